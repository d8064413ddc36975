import type { DesignOptions } from '../../generator/options/types.js';
import { code, reportsOf, table, twoAtOnce, type Section } from '../section.js';
import { counted } from './area.js';

export const luts: Section = async () => {
  const designs: DesignOptions[] = [
    { m: 10, arch: 'auto', for: 'lut6' },
    ...(['auto', 'additive'] as const).flatMap((arch) => [
      { m: 8, arch },
      { m: 8, arch, for: 'lut6' as const },
    ]),
    { m: 8, arch: 'auto', for: 'lut6', optimize: 'depth' },
    { m: 8, arch: 'auto', for: 'lut6', maxLevels: 3, interface: 'valid' },
    { m: 8, parallel: 4, for: 'lut6' },
    ...[{ m: 8, poly: 0x187 }, { m: 6 }].flatMap((field) =>
      [undefined, 'lut6' as const].map((aim) => ({ ...field, arch: 'auto' as const, for: aim })),
    ),
  ];
  const rows = (await reportsOf(designs, 'xilinx')).map(({ command, arch, luts: estimate, synthesis }) => [
    code(command),
    code(arch),
    synthesis!.luts,
    estimate,
    synthesis!.depth,
    synthesis!.flipFlops,
  ]);
  return { 'luts.md': table(['options', 'architecture', 'LUT6', "the report's `luts`", 'levels', 'flip-flops'], rows) };
};

export const stages: Section = async () => {
  const pipelined = { m: 8, arch: 'auto', maxDepth: 6, interface: 'valid' } as const;
  const reports = await reportsOf([pipelined, { ...pipelined, optimize: 'depth' }, { ...pipelined, for: 'gates' }]);
  const rows = reports.map(({ command, transistors, xor2, flipFlops, latency }) => [
    code(command),
    transistors,
    xor2,
    flipFlops,
    latency,
  ]);
  return { 'stages.md': table(['options', 'transistors', 'XOR2', 'flip-flops', 'latency'], rows) };
};

export const primes: Section = async () => {
  const variants: DesignOptions[] = [
    { arch: 'prime-factor' },
    { mvp: 'cse' },
    { arch: 'structured' },
    { arch: 'cse' },
    { arch: 'additive' },
  ];
  const reports = await twoAtOnce(variants, async (options) => (await counted({ m: 7, ...options }))!);
  return {
    'primes.md': table(
      ['options', 'XOR2', 'depth'],
      reports.map(({ command, xor2, depth }) => [code(command), xor2, depth]),
    ),
  };
};
