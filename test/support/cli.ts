import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, onTestFinished } from 'vitest';
import { PACKAGE_ROOT } from '../../generator/hdl/templates.js';
import { requireTool } from '../../system/tools.js';

export const MAIN = join(PACKAGE_ROOT, 'dist/cli/main.js');
export const LIBERTY = '/usr/share/qflow/tech/osu018/osu018_stdcells.lib';

/** Runs the built command. `line` is split at spaces, and `more` is passed as it is. */
export const cli = (line, more = [], options = {}) =>
  execa(process.execPath, [MAIN, ...line.split(' ').filter(Boolean), ...more], {
    reject: false,
    stripFinalNewline: false,
    input: '',
    ...options,
  });

export async function succeeds(line, more = [], options = {}) {
  const result = await cli(line, more, options);
  expect(result.exitCode, result.stderr).toBe(0);
  return result;
}

export function expectFailure({ exitCode, stdout, stderr }, status, cause) {
  expect({ exitCode, stdout }, stderr).toEqual({ exitCode: status, stdout: '' });
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/\n\s+at |internal error/);
}

/** Every test folder has a name that would break a shell, a Tcl script or a Makefile. */
export function newFolder() {
  const parent = mkdtempSync(join(tmpdir(), 'cfft-test-'));
  onTestFinished(() => rmSync(parent, { recursive: true, force: true }));
  const folder = join(parent, `it's a "folder" $x; {y}`);
  mkdirSync(folder);
  return folder;
}

/** Options for a process that finds only these programs. */
export function withOnly(...programs) {
  const folder = newFolder();
  for (const program of programs) symlinkSync(requireTool(program), join(folder, program));
  return { env: { PATH: folder } };
}
