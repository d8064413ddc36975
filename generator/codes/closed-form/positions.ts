/** Where in a word one error is. */
import { range } from '../../algebra/integers.js';
import { chunks, distinct } from '../../algebra/lists.js';
import type { Assembly } from '../../hardware/part.js';
import { lookUpTable } from '../../hardware/sequences.js';
import type { Net, Signal } from '../../netlist/ir.js';

export interface ErrorPosition {
  /** A flag for each position of the word. At most one is high. */
  readonly hits: Signal;
  /** A number that goes with the position that is hit, or zero if none is. */
  lookUp(name: string, width: number, valueOf: (position: number) => number): Signal;
}

export const isFound = (errorAt: ErrorPosition, name: string): Net => errorAt.lookUp(name, 1, () => 1)[0];

export const positionOfHits = (assembly: Assembly, hits: Signal): ErrorPosition => ({
  hits,
  lookUp: (name, width, valueOf) =>
    range(width).map((bit) => {
      const chosen = hits.filter((_, position) => (valueOf(position) >> bit) & 1);
      return assembly.reduce('or', width > 1 ? `${name}_bit${bit}` : name, chosen);
    }),
});

/** High if some bit is. The tree is of full LUTs, since one of two-input gates maps to more levels. */
function anyInGroups(assembly: Assembly, name: string, bits: Signal, lutInputs = Infinity): Net {
  if (bits.length <= lutInputs) return assembly.reduce('or', name, bits);
  const groups = chunks(bits, lutInputs).map((group, at) => assembly.reduce('or', `${name}_group${at}`, group));
  return anyInGroups(assembly, `${name}_of_groups`, groups, lutInputs);
}

/** Whether a quadratic's `roots` among the positions are as many as its errors: two if it `isPair`, and otherwise one. */
export function areAllFound(assembly: Assembly, roots: Signal, isPair: Net, lutInputs?: number): Net {
  const [isOdd] = assembly.sum(
    'odd_roots',
    roots.map((root) => [root]),
  );
  const [isEven] = assembly.and(
    'two_roots',
    [anyInGroups(assembly, 'any_root', roots, lutInputs)],
    assembly.not('even_roots', [isOdd]),
  );
  return assembly.mux('all_roots_found', isPair, [isEven], [isOdd])[0];
}

/** For each key, whether the bits spell it. Each half is decoded once, for all the keys. */
function matches(assembly: Assembly, name: string, bits: Signal, keys: readonly bigint[]): Signal {
  if (bits.length === 1) {
    const levels = [keys.includes(0n) ? assembly.not(name, bits)[0] : bits[0], bits[0]];
    return keys.map((key) => levels[Number(key)]);
  }
  const [wanted, half] = [distinct(keys), bits.length >> 1];
  const found = assembly.and(
    name,
    matches(
      assembly,
      `${name}_lo`,
      bits.slice(0, half),
      wanted.map((key) => BigInt.asUintN(half, key)),
    ),
    matches(
      assembly,
      `${name}_hi`,
      bits.slice(half),
      wanted.map((key) => key >> BigInt(half)),
    ),
  );
  const byKey = new Map(wanted.map((key, at) => [key, found[at]]));
  return keys.map((key) => byKey.get(key)!);
}

/**
 * A table is smaller than an OR of the hits while it has at most this many rows for each position, and this many
 * address bits.
 */
const TABLE = { rowsAPosition: 16, addressBits: 10 };

/** The position whose locator is `x`. `depthLimit` is in gates. */
export function positionAt(
  assembly: Assembly,
  name: string,
  x: Signal,
  locators: readonly (number | bigint)[],
  depthLimit: number,
): ErrorPosition {
  const errorAt = positionOfHits(assembly, matches(assembly, name, x, locators.map(BigInt)));
  if (x.length > TABLE.addressBits || 2 ** x.length > TABLE.rowsAPosition * locators.length) return errorAt;
  return {
    ...errorAt,
    lookUp(label, width, valueOf) {
      const values = range(2 ** x.length).fill(0);
      locators.forEach((locator, position) => (values[Number(locator)] = valueOf(position)));
      return lookUpTable(assembly, label, x, values, width, depthLimit);
    },
  };
}
