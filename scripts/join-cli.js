// Joins the command's hundred modules into a few files, so that it starts sooner.
// The library stays as tsc wrote it, and other packages are not copied in.
import { chmodSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';

const COMMAND = 'dist/cli/main.js';

await build({
  input: COMMAND,
  platform: 'node',
  external: (name) => !name.startsWith('.') && !isAbsolute(name),
  output: { dir: 'dist/cli', chunkFileNames: 'chunks/[name].js' },
});
chmodSync(COMMAND, 0o755);
