/** How many random mutants a default run of `verify` catches. */
import { generate } from '../../generator/designs/generate.js';
import type { DesignOptions } from '../../generator/options/types.js';
import { behaveAlike, mutantsOf, simulated } from '../mutants.js';
import { code, table, twoAtOnce, type Section } from '../section.js';

const MUTANTS = 60;

/** For ABC, on each mutant that passes. */
const SECONDS = 10;

const DESIGNS: readonly (readonly [kind: string, options: DesignOptions])[] = [
  ['transform', { m: 4 }],
  ['folded transform', { m: 4, parallel: 2 }],
  ['streamed transform', { m: 4, beat: 1, fold: 'stream' }],
  ['syndromes', { m: 4, syndromes: true, nroots: 4, beat: 2 }],
  ['Chien search', { m: 4, chien: true, nroots: 4, beat: 2 }],
  ['Reed-Solomon encoder', { m: 4, encoder: true, nroots: 4, beat: 2 }],
  ['Reed-Solomon decoder', { m: 4, decoder: true, nroots: 6, beat: 2 }],
  ['varying shapes', { m: 4, encoder: true, nroots: 6, variableLength: 8, parities: '2,6' }],
  ['gapless', { m: 4, encoder: true, nroots: 4, beat: 2, gapless: true }],
  ['BCH decoder', { m: 5, decoder: true, bch: 3, extended: true, beat: 8 }],
  ['layout', { m: 4, decoder: true, length: 12, nroots: 4, parityFirst: true, mask: 0x5a5, beat: 3 }],
  ['code of checks', { code: 'ccsds-tc-63-56', decoder: true }],
  ['closed form', { code: 'secded-72-64', decoder: true, interface: 'comb' }],
];

export const mutants: Section = async () => {
  const rows = [];
  for (const [kind, options] of DESIGNS) {
    const generated = generate(options);
    const fates = await twoAtOnce(mutantsOf(generated, MUTANTS, 1), async ({ rtl, line }) => {
      const outcome = await simulated(generated, rtl);
      if (outcome !== 'passed') return outcome;
      const isAlike = await behaveAlike(generated, rtl, SECONDS);
      const fate = isAlike === undefined ? 'undecided' : isAlike ? 'equivalent' : 'missed';
      if (!isAlike) console.log(`${kind}, ${fate}: ${line.trim().slice(0, 200)}`);
      return fate;
    });
    const counts = ['caught', 'missed', 'undecided', 'equivalent'].map(
      (fate) => fates.filter((each) => each === fate).length,
    );
    const [caught, missed, undecided] = counts;
    const share = `${Math.floor((100 * caught) / (caught + missed + undecided))}%`;
    rows.push([kind, code(generated.report.command), ...counts, share]);
  }
  return {
    'mutants.md': table(['kind', 'design', 'caught', 'missed', 'undecided', 'equivalent', 'share caught'], rows),
  };
};
