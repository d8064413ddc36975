import { chunks } from '../../generator/algebra/lists.js';
import { transistorsOf } from '../../generator/cost/count.js';
import type { DesignOptions } from '../../generator/options/types.js';
import { code, reportsOf, table, type Section } from '../section.js';

export const syndromes: Section = async () => {
  const designs = ['ccsds-255-223', 'dvb-204-188', 'kp4-544-514'].flatMap((name) =>
    [undefined, 'direct' as const].map((arch) => ({ code: name, syndromes: true, arch })),
  );
  const rows = (await reportsOf(designs)).map(({ command, arch, xor2 }) => [code(command), code(arch), xor2]);
  return { 'syndromes.md': table(['options', 'architecture', 'XOR2'], rows) };
};

/** As Yosys maps them for Xilinx. */
async function codecTable(designs: readonly DesignOptions[]): Promise<string> {
  const rows = (await reportsOf(designs, 'xilinx')).map(({ command, synthesis, memoryBits, firstBeatLatency }) => [
    code(command),
    synthesis!.luts,
    synthesis!.depth,
    synthesis!.flipFlops,
    synthesis!.blockRams,
    memoryBits,
    firstBeatLatency,
  ]);
  return table(['options', 'LUT6', 'levels', 'flip-flops', 'block RAMs', 'bits of RAM', 'first in to first out'], rows);
}

const atLevels = (maxLevels: number): DesignOptions => ({ for: 'lut6', maxLevels });

export const rate: Section = async () => ({
  'rate.md': await codecTable([
    { code: 'kp4-544-514', decoder: true, beat: 32, ...atLevels(4) },
    { code: 'kp4-544-514', decoder: true, beat: 32, ...atLevels(4), cutThrough: true },
    { code: 'kr4-528-514', decoder: true, beat: 33, ...atLevels(4) },
    { code: 'kr4-528-514', decoder: true, beat: 33, ...atLevels(4), cutThrough: true },
    { code: 'kr4-528-514', decoder: true, beat: 33, ...atLevels(4), alwaysReady: true },
    { code: 'kr4-528-514', decoder: true, beat: 32, ...atLevels(4), gapless: true },
    { code: 'kr4-528-514', encoder: true, beat: 33, ...atLevels(3) },
    { code: 'dvb-204-188', decoder: true, ...atLevels(3) },
    { code: 'dvb-204-188', decoder: true, ...atLevels(3), alwaysReady: true },
    { code: 'dvb-204-188', decoder: true, ...atLevels(4), erasures: true },
    { code: 'ccsds-255-223', decoder: true, ...atLevels(4) },
  ]),
});

export const decoders: Section = async () => ({
  'decoders.md': await codecTable([
    { code: 'g709-255-239', decoder: true, interleave: 16, beat: 16 },
    { code: 'dvb-204-188', decoder: true, beat: 8 },
    { code: 'dvb-204-188', decoder: true },
    { code: 'dvb-204-188', encoder: true },
    { code: 'dvb-204-188', encoder: true, beat: 8 },
  ]),
});

/** Transistors without the memories, which stalls do not change. */
export const stalls: Section = async () => {
  const designs = [{ code: 'dvb-204-188' }, { code: 'ccsds-255-223', beat: 4 }, { code: 'kr4-528-514', beat: 33 }];
  const reports = await reportsOf(
    designs.flatMap((options) => [false, true].map((alwaysReady) => ({ ...options, decoder: true, alwaysReady }))),
  );
  const rows = chunks(reports, 2).map((pair) => {
    const [stalling, free] = pair.map((report) => transistorsOf({ ...report, memoryBits: 0 }));
    return [code(pair[0].command), stalling, free, `${Math.round(100 * (1 - free / stalling))}%`];
  });
  return { 'stalls.md': table(['options', 'transistors of logic', 'with `--always-ready`', 'saved'], rows) };
};

export const wide: Section = async () => {
  const designs = [
    { code: 'kp4-544-514', beat: 68 },
    { code: 'dvb-204-188', beat: 204 },
  ].flatMap((options) => [undefined, 'direct' as const].map((arch) => ({ ...options, decoder: true, arch })));
  const steps = ['syndromes', 'key_equation', 'chien', 'forney', 'correction'];
  const rows = (await reportsOf(designs)).map(({ command, blocks, transistors, xor2, latency }) => [
    code(command),
    ...steps.map((step) => blocks.find(({ name }) => name === step)!.transistors),
    transistors,
    xor2,
    latency,
  ]);
  return { 'wide.md': table(['options', ...steps.map(code), 'all', 'XOR2', 'latency'], rows) };
};

/** Each against the plain decoder of its code and bus. */
export const shapes: Section = async () => {
  const groups = [
    { plain: { code: 'g709-255-239' }, variableLength: 160, parities: '2..16' },
    { plain: { code: 'g709-255-239', ...atLevels(4) }, variableLength: 160, parities: '2..16' },
    { plain: { code: 'ccsds-255-223', beat: 4, ...atLevels(4) }, variableLength: 160, parities: '16,32' },
  ];
  const designs = groups.map(({ plain, variableLength, parities }) =>
    [{}, { variableLength }, { variableLength, parities }, { puncture: 4 }, { correct: 0 }].map((shape) => ({
      ...plain,
      ...shape,
      decoder: true,
    })),
  );
  const rows = chunks(await reportsOf(designs.flat(), 'xilinx'), designs[0].length).flatMap((reports) =>
    reports.map(({ command, synthesis, firstBeatLatency }) => [
      code(command),
      synthesis!.luts,
      (synthesis!.luts! / reports[0].synthesis!.luts!).toFixed(2),
      synthesis!.depth,
      synthesis!.flipFlops,
      firstBeatLatency,
    ]),
  );
  return { 'shapes.md': table(['options', 'LUT6', 'of plain', 'levels', 'flip-flops', 'first in to first out'], rows) };
};

/** Sizes are the reports'. */
export const layouts: Section = async () => {
  const plain: DesignOptions[] = [
    { code: 'dvb-204-188' },
    { code: 'dvb-204-188', beat: 3 },
    { code: 'dvb-204-188', beat: 8 },
    { code: 'dvb-204-188', ...atLevels(4) },
    { m: 8, length: 52, nroots: 16, puncture: 12 },
    { poly: 0x201b, bch: 8, dataBits: 4176, msbFirst: true },
    { poly: 0x201b, bch: 8, dataBits: 4176, msbFirst: true, for: 'lut6' },
  ];
  const changes: DesignOptions[] = [
    { lowestFirst: true },
    { parityFirst: true },
    { lowestFirst: true, parityFirst: true },
    { mask: '0x9e3779b9' },
  ];
  const designs = plain.flatMap((options) =>
    [{}, ...changes].map((change) => ({ ...options, ...change, decoder: true })),
  );
  const rows = chunks(await reportsOf(designs), 1 + changes.length).map((reports) => {
    const [size, ...others] = reports.map(({ luts, transistors }) => luts ?? transistors);
    return [code(reports[0].command), size, ...others.map((other) => (other / size).toFixed(2))];
  });
  return {
    'layouts.md': table(
      ['options', 'plain', '`--lowest-first`', '`--parity-first`', 'both', 'a mask of 32 bits'],
      rows,
    ),
  };
};

const NAND_1024 = { code: 'nand-1024-40', beat: 32 };
const DVB_S2 = { code: 'dvb-s2-normal', dataBits: 32208, beat: 8 };

export const bch: Section = async () => {
  const codes = [
    { code: 'nand-512-8', beat: 8 },
    { code: 'nand-512-4', beat: 16 },
    NAND_1024,
    DVB_S2,
    { code: 'p25-63-16' },
  ];
  const designs = codes.flatMap((options) =>
    [{ decoder: true }, { encoder: true }].map((kind) => ({ ...options, ...kind })),
  );
  return {
    'bch.md': await codecTable([
      { ...designs[0], ...atLevels(3) },
      ...designs.map((options): DesignOptions => ({ ...options, for: 'lut6' })),
    ]),
  };
};

export const words: Section = async () => {
  const comb = { decoder: true, interface: 'comb', for: 'lut6' } as const;
  const chipkill = { m: 8, length: 18, nroots: 2, ...comb };
  const reports = await reportsOf(
    [
      { m: 5, nroots: 2, ...comb },
      chipkill,
      { ...chipkill, fcr: 1 },
      { ...chipkill, decoder: false, encoder: true },
      { m: 4, nroots: 4, ...comb },
      { m: 4, nroots: 4, ...comb, interface: 'valid', maxLevels: 4 },
      { m: 8, length: 36, nroots: 4, ...comb },
      { code: 'secded-72-64', ...comb },
      { code: 'pocsag-32-21', ...comb },
    ],
    'xilinx',
  );
  const rows = reports.map(({ command, synthesis, latency }) => [
    code(command),
    synthesis!.luts,
    synthesis!.depth,
    synthesis!.flipFlops,
    latency,
  ]);
  return { 'words.md': table(['options', 'LUT6', 'levels', 'flip-flops', 'latency'], rows) };
};

export const shallow: Section = async () => {
  const codes: DesignOptions[] = [
    { hsiao: true, dataBits: 64, stripParity: true },
    { hsiao: true, dataBits: 128, stripParity: true },
    { code: 'secded-72-64', stripParity: true },
    { code: 'pocsag-32-21' },
    { m: 7, bch: 2, dataBits: 64 },
    { m: 4, nroots: 4 },
    { m: 8, length: 36, nroots: 4 },
  ];
  const designs = codes.flatMap((options) =>
    [undefined, 'depth' as const].map((optimize): DesignOptions => ({
      ...options,
      decoder: true,
      interface: 'comb',
      for: 'lut6',
      optimize,
    })),
  );
  const rows = chunks(await reportsOf(designs, 'xilinx'), 2).map((pair) => [
    code(pair[0].command),
    ...pair.flatMap(({ synthesis }) => [synthesis!.luts, synthesis!.depth]),
  ]);
  return { 'shallow.md': table(['options', 'LUT6', 'levels', 'LUT6 for depth', 'levels for depth'], rows) };
};
