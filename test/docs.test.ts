import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { generate } from '../generator/index.js';
import { PACKAGE_ROOT } from '../generator/hdl/templates.js';
import { succeeds } from './support/cli.js';
import { blocksOf, read } from './support/docs.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(PACKAGE_ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

test("the library's example runs", async () => {
  const { stdout } = await execa(process.execPath, ['--input-type=module'], {
    cwd: PACKAGE_ROOT,
    input: blocksOf('docs/library.md', 'js'),
    env: { NO_COLOR: '1' },
  });
  expect(stdout).toMatch(/1, 2, 4, 3,\s+6, 7, 5[^]*5763421\nPASS/);
});

test('every flag and report key is documented', async () => {
  const manual = PAGES.map(read).join('\n');
  const helps = await Promise.all(
    ['', 'model', 'verify', 'prove', 'bundle', 'synth', 'power', 'explore', 'complexity', 'page'].map((command) =>
      succeeds(`${command} --help`),
    ),
  );
  const flags = new Set(helps.flatMap(({ stdout }) => stdout.match(/--[a-z-]+/g)));
  expect([...flags].filter((flag) => !new RegExp(`${flag}\\b`).test(manual))).toEqual([]);
  expect(
    Object.keys(generate({ m: 2, for: 'xilinx' }).report).filter(
      (key) => !read('docs/formats.md').includes(`\`${key}\``),
    ),
  ).toEqual([]);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const anchorsOf = (path) =>
    read(path)
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .replace(/^#+ |[^\w -]/g, '')
          .toLowerCase()
          .replaceAll(' ', '-'),
      );
  const broken = [...read(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(join(PACKAGE_ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test.each([
  ['rtl-out/cfft7.v', { m: 3 }],
  ['rtl-out/cfft7.vhd', { m: 3, lang: 'vhdl' }],
  ['rtl-out/cfft15.v', { m: 4, beat: 4, maxDepth: 8 }],
])('%s is current; `make baselines` rewrites it', (path, options) => expect(read(path)).toBe(generate(options).rtl));
