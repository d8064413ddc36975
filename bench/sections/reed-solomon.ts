import { minBy } from '../../generator/algebra/lists.js';
import { ARCHITECTURES } from '../../generator/architectures/index.js';
import { circuitAround } from '../../generator/elaborate.js';
import { CODE_PRESETS, generate, resolveDesign, transistorsOf, type DesignOptions } from '../../generator/index.js';
import { contextOf } from '../../generator/options/context.js';
import { code, table, twoAtOnce, type Section } from '../section.js';
import { counted } from './area.js';

export const syndromes: Section = async () => {
  const variants: DesignOptions[] = [{}, { arch: 'direct' }, { arch: 'horner', beat: 1 }, { arch: 'horner', beat: 32 }];
  const designs = ['ccsds-255-223', 'dvb-204-188', 'kp4-544-514'].flatMap((name) =>
    variants.map((options) => ({ code: name, syndromes: true, ...options })),
  );
  const rows = await twoAtOnce(designs, async (options) => {
    const { arch, xor2, transistors, inputSymbols, interval } = (await counted(options))!;
    const rate = inputSymbols / interval;
    return [options.code, code(arch), Number(rate.toFixed(1)), xor2, transistors, Math.round(transistors / rate)];
  });
  return {
    'syndromes.md': table(
      ['code', 'architecture', 'symbols a clock', 'XOR2', 'transistors', 'per symbol per clock'],
      rows,
    ),
  };
};

/** The area of one datapath on a stream of any width, or Infinity where it cannot keep up. */
function areaByWidth(options: DesignOptions): (beat: number) => number {
  const design = resolveDesign(options);
  const [arch] = design.candidates;
  const datapath = ARCHITECTURES[arch].plan(contextOf(design, arch));
  return (beat) =>
    datapath.interval > Math.ceil(design.inputs.length / beat)
      ? Infinity
      : transistorsOf(circuitAround(resolveDesign({ ...options, beat }), arch, datapath).cells);
}

/** Bisects for the width from which `wins`. */
function firstWidth(most: number, wins: (beat: number) => boolean): number | undefined {
  let [losing, winning] = [0, most + 1];
  while (winning - losing > 1) {
    const beat = (losing + winning) >> 1;
    if (wins(beat)) winning = beat;
    else losing = beat;
  }
  return winning <= most ? winning : undefined;
}

export const crossover: Section = async () => {
  const rows = Object.entries(CODE_PRESETS).map(([name, { length }]) => {
    const stream = { code: name, syndromes: true, beat: 1 };
    const known: number[] = [];
    const horner = (beat: number): number =>
      (known[beat] ??= generate({ ...stream, arch: 'horner', beat }).report.transistors);
    const best = (folds: readonly (number | undefined)[]): (string | number | undefined)[] => {
      const rivals = (['prime-factor', 'cse'] as const).flatMap((arch) =>
        folds.map((parallel) => ({
          flags: `--arch ${arch}${parallel ? ` --parallel ${parallel}` : ''}`,
          area: areaByWidth({ ...stream, arch, parallel }),
        })),
      );
      // A fold stops keeping up past some width, so the search ends there.
      const widths = rivals.map(({ flags, area }) => {
        const tooFast = firstWidth(length, (beat) => area(beat) === Infinity) ?? length + 1;
        return { flags, width: firstWidth(tooFast - 1, (beat) => area(beat) < horner(beat)) };
      });
      const { flags, width } = minBy(widths, (rival) => rival.width ?? Infinity);
      return [width, width === undefined ? undefined : code(flags)];
    };
    return [name, ...best([undefined]), ...best([1, 2, 4])];
  });
  return { 'crossover.md': table(['code', 'unfolded, from W =', 'with', 'folded, from W =', 'with'], rows) };
};
