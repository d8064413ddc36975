/** `make bench`: runs the named sections, or all of them. */
import { join } from 'node:path';
import { makeFolder, writeFiles } from '../system/files.js';
import { OUT, type Section } from './section.js';
import { fields, folding, gates } from './sections/area.js';
import { mutants } from './sections/checks.js';
import { bch, decoders, layouts, rate, shallow, shapes, stalls, syndromes, wide, words } from './sections/codecs.js';
import { closure, curves, devices } from './sections/devices.js';
import { fmax } from './sections/fpga.js';
import { plots } from './sections/plots.js';
import { power } from './sections/power.js';
import { speed } from './sections/speed.js';
import { clocks, streams, widths } from './sections/streams.js';
import { luts, primes, stages } from './sections/technology.js';
import { matrices, products, uses } from './sections/uses.js';
import { waiting } from './sections/waiting.js';

const SECTIONS: Readonly<Record<string, Section>> = {
  speed,
  waiting,
  gates,
  fields,
  primes,
  folding,
  stages,
  luts,
  power,
  streams,
  widths,
  syndromes,
  rate,
  decoders,
  shapes,
  layouts,
  stalls,
  wide,
  bch,
  words,
  shallow,
  uses,
  products,
  matrices,
  devices,
  closure,
  curves,
  clocks,
  fmax,
  plots,
  mutants,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined) {
  console.error(`there is no section ${unknown}; choose from ${Object.keys(SECTIONS).join(', ')}`);
  process.exit(2);
}
makeFolder(OUT);
for (const name of names) {
  console.log(`## ${name}\n`);
  const files = Object.entries(await SECTIONS[name]());
  await writeFiles(files.map(([file, content]) => [join(OUT, file), content]));
  for (const [file, content] of files) console.log(file.endsWith('.svg') ? `wrote ${join(OUT, file)}\n` : content);
}
