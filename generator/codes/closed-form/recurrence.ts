/** The syndromes that a closed form did not use must follow the recurrence of the locator that it found. */
import type { FieldUnits } from '../../hardware/field-units.js';
import type { Assembly } from '../../hardware/part.js';
import { ZERO, type Net, type Signal } from '../../netlist/ir.js';
import { anyOf } from './status.js';

export interface SpareSyndromes {
  readonly units: FieldUnits;
  readonly syndrome: (index: number) => Signal;
  /** The indices of those that were not used. */
  readonly spare: readonly number[];
}

/** High if one breaks the recurrence of a monic locator with these lower terms. */
export function breaksRecurrence(
  assembly: Assembly,
  { units, syndrome, spare }: SpareSyndromes,
  terms: () => Signal[],
): Net {
  if (spare.length === 0) return ZERO;
  const factors = terms().map((term, at) => units.factor(assembly, `term${at + 1}`, term));
  const residues = spare.map((j) => {
    const products = factors.map((factor, back) => [syndrome(j - 1 - back), factor] as const);
    return assembly.xor(`residue${j}`, syndrome(j), units.products(assembly, `foreseen${j}`, products));
  });
  return anyOf(assembly, 'breaks_recurrence', residues.flat());
}

/** Bits that are all zero if each follows the recurrence of a locator that is not monic. `terms` are all of its terms. */
export function residuesOf(
  assembly: Assembly,
  { units, syndrome, spare }: SpareSyndromes,
  terms: readonly Signal[],
): Signal {
  const factors = terms.map((term, at) => units.factor(assembly, `term${at}`, term));
  return spare.flatMap((j) =>
    units.products(
      assembly,
      `residue${j}`,
      factors.map((factor, back) => [syndrome(j - back), factor]),
    ),
  );
}
