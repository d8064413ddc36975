import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect } from 'vitest';
import { generate } from '../../generator/index.js';
import { PACKAGE_ROOT } from '../../generator/hdl/templates.js';

/** Installs `source` in a new project, then uses the command, the library and its types from there. */
export async function expectUsable(cwd, source) {
  writeFileSync(join(cwd, 'package.json'), '{"type": "module"}');
  await execa('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', '--omit=optional', source], { cwd });
  const run = async (...args) =>
    (await execa(join(cwd, 'node_modules/.bin/gen-cfft'), args, { cwd, stripFinalNewline: false })).stdout;
  expect(await run('--m', '3')).toBe(generate({ m: 3 }).verilog);
  expect(await run('page')).toContain('<script id="worker"');
  expect(await run('verify', '--m', '3')).toMatch(/^PASS/);
  expect(await run('explore', '--m', '3', '--arch', 'direct', '--pipeline', '1')).toMatch(/--arch direct --pipeline 1/);

  const program = `import { generate, type Report } from 'gen-cfft';
    import { goldenModel } from 'gen-cfft/sim';
    const { design, report }: { design: Parameters<typeof goldenModel>[0]; report: Report } = generate({ m: 2 });
    console.log(report.module, goldenModel(design).transform([0, 1, 0]).join());`;
  writeFileSync(join(cwd, 'use.ts'), program);
  await execa(
    join(PACKAGE_ROOT, 'node_modules/.bin/tsc'),
    ['--strict', '--module', 'nodenext', '--target', 'es2022', 'use.ts'],
    { cwd },
  );
  expect((await execa(process.execPath, ['use.js'], { cwd })).stdout).toBe('cfft3 1,2,3');
}
