import { synthesize } from '../../flow/synth.js';
import { grouped } from '../../flow/table.js';
import { countXorGates } from '../../flow/yosys-stats.js';
import { generate, UsageError, type DesignOptions, type Report } from '../../generator/index.js';
import { code, table, twoAtOnce, type Section } from '../section.js';

const ARCHITECTURES = ['prime-factor', 'additive', 'cse', 'structured', 'direct'] as const;

/** The report with Yosys's count of the XOR gates, which must agree; nothing for a design past its size limit. */
export async function counted(options: DesignOptions): Promise<Report | undefined> {
  try {
    const generated = generate(options);
    const xor2 = await countXorGates(generated);
    if (xor2 !== generated.report.xor2)
      throw new Error(`Yosys counts ${xor2} XOR gates in ${generated.report.command}`);
    return generated.report;
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

export const gates: Section = async () => {
  const rows = [];
  for (const m of [4, 6, 8, 10, 12]) {
    const reports = await twoAtOnce(ARCHITECTURES, (arch) => counted({ m, arch }));
    rows.push([2 ** m - 1, ...reports.map((report) => report && `${grouped(report.xor2)} (${report.depth})`)]);
  }
  const variants: DesignOptions[] = [
    { arch: 'prime-factor' },
    { arch: 'prime-factor', effort: 999 },
    { arch: 'prime-factor', optimize: 'depth' },
    { arch: 'additive' },
    { arch: 'additive', effort: 50_000 },
    { arch: 'additive', optimize: 'depth' },
    { arch: 'cse' },
    { mvp: 'cse' },
    {},
    { optimize: 'depth' },
  ];
  const reports = await twoAtOnce(variants, async (options) => (await counted({ m: 8, ...options }))!);
  return {
    'gates.md': table(['n', ...ARCHITECTURES.map(code)], rows),
    'operations.md': table(
      ['options', 'multiplications', 'additions', 'weighted cost', 'XOR2', 'depth'],
      reports.map((report) => [
        code(report.command),
        report.multiplications,
        report.additions,
        report.weightedCost,
        report.xor2,
        report.depth,
      ]),
    ),
  };
};

export const folding: Section = async () => {
  const designs: DesignOptions[] = [
    ...[8, 4, 2, 1].map((parallel) => ({ parallel })),
    ...[8, 4, 1].map((parallel) => ({ parallel, fold: 'mvp' as const })),
    { maxDepth: 6, interface: 'valid' },
    { arch: 'prime-factor', interface: 'handshake' },
    ...[4, 1].map((parallel) => ({ arch: 'prime-factor' as const, parallel })),
  ];
  const results = await twoAtOnce(designs, async (options) => {
    const generated = generate({ m: 8, ...options });
    return { ...generated.report, ...(await synthesize(generated, { target: 'generic' })) };
  });
  const rows = results.map(({ command, arch, area, flipFlops, depth, latency, interval }) => {
    const unfolded = results.find((result) => result.arch === arch)!;
    return [code(command), area, Number((area / unfolded.area).toFixed(2)), flipFlops, depth, latency, interval];
  });
  return {
    'folding.md': table(['options', 'transistors', 'of unfolded', 'flip-flops', 'depth', 'latency', 'interval'], rows),
  };
};

export const fields: Section = async () => {
  const designs = [{ poly: 0x11b }, { poly: 0x187 }, { poly: 0x12d }, { m: 7 }, { m: 9 }, { m: 10 }];
  const rows = await twoAtOnce(designs, async (options) => {
    const kept = (await counted({ ...options, arch: 'auto' }))!;
    const searched = generate({ ...options, arch: 'prime-factor', effort: 999 }).report;
    return [code(kept.command), kept.xor2, kept.depth, searched.xor2];
  });
  return { 'fields.md': table(['options', 'XOR2', 'depth', 'XOR2 at `--effort 999`'], rows) };
};
