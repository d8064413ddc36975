// Compiles the templates when the package is built, so that a run needs only Handlebars's small runtime.
import { writeFileSync } from 'node:fs';
import { compiledTemplates } from './templates.js';

writeFileSync('dist/templates.cjs', `module.exports = ${compiledTemplates(/./)};\n`);
