import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { MAIN, newFolder } from '../support/cli.js';
import { blocksOf } from '../support/docs.js';

test("the codec guide's commands run", async () => {
  const cwd = newFolder();
  mkdirSync(join(cwd, 'bin'));
  symlinkSync(MAIN, join(cwd, 'bin', 'gen-cfft'));
  const env = { PATH: `${join(cwd, 'bin')}:${process.env.PATH}` };
  const { stdout } = await execa('bash', ['-ec', blocksOf('docs/codecs.md', 'sh')], { cwd, env });
  expect(stdout.match(/^01 02 03 .*# corrected \d$/gm).map((line) => line.at(-1))).toEqual(['0', '1']);
  expect(stdout.match(/^PASS/gm)).toHaveLength(4);
  expect(readFileSync(join(cwd, 'dvb_syndromes.v'), 'utf8')).toContain('architecture horner');
});
