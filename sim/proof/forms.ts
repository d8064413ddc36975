/**
 * Symbolic bits in a canonical form, so that two states of a circuit can be told to be the same. A value is twice a
 * node's number, plus 1 if it is inverted. 0 and 1 are the constants.
 */
import { remember, sortedSet } from '../../generator/algebra/lists.js';

export type Form = number;

/** A bit that could be anything. */
export const UNKNOWN: Form = 2;

export const inverted = (form: Form): Form => (form === UNKNOWN ? UNKNOWN : form ^ 1);

/** A node is a sum of variables, one bit for each, or the OR of some forms. */
export class Forms {
  private readonly nodes: (bigint | readonly Form[] | undefined)[] = [0n, undefined];
  private readonly numbers = new Map<string, number>([['0', 0]]);
  private readonly sums = new Map<number, Form>();
  private readonly removals = new Map<number, Map<Form, Form>>();

  /** Variable v is bit v mod `frameBits` of the frame floor(v / `frameBits`) places from the oldest. */
  constructor(private readonly frameBits: number) {}

  sum(variables: bigint): Form {
    return this.intern(variables.toString(32), variables);
  }

  xor(a: Form, b: Form): Form {
    if (a === UNKNOWN || b === UNKNOWN) return UNKNOWN;
    if (a <= 1 || b <= 1) return a ^ b;
    const key = (a >> 1) * 2 ** 26 + (b >> 1);
    let sum = this.sums.get(key);
    if (sum === undefined) {
      const [x, y] = [this.nodes[a >> 1], this.nodes[b >> 1]];
      this.sums.set(key, (sum = typeof x === 'bigint' && typeof y === 'bigint' ? this.sum(x ^ y) : UNKNOWN));
    }
    return (a ^ b) & 1 ? inverted(sum) : sum;
  }

  or(a: Form, b: Form): Form {
    if (a === 1 || b === 1) return 1;
    if (a === UNKNOWN || b === UNKNOWN) return UNKNOWN;
    if (a === 0 || b === 0 || a === b) return a || b;
    const members = sortedSet(
      [a, b].flatMap((form) =>
        form & 1 || typeof this.nodes[form >> 1] === 'bigint' ? [form] : (this.nodes[form >> 1] as Form[]),
      ),
    );
    // Only a flag for a zero symbol needs an OR of data. Anything more tangled is as good as unknown.
    return members.every((form) => typeof this.nodes[form >> 1] === 'bigint')
      ? this.intern(`|${members.join()}`, members)
      : UNKNOWN;
  }

  /** The form once the frame at `place` is gone: unknown if it depends on that frame, and with the later ones renumbered. */
  without(form: Form, place: number): Form {
    if (form <= UNKNOWN) return form;
    return remember(
      remember(this.removals, place, () => new Map()),
      form,
      () => {
        const node = this.nodes[form >> 1]!;
        const [low, size] = [BigInt(place * this.frameBits), BigInt(this.frameBits)];
        const plain =
          typeof node !== 'bigint'
            ? node.reduce((any, member) => this.or(any, this.without(member, place)), 0)
            : BigInt.asUintN(this.frameBits, node >> low) !== 0n
              ? UNKNOWN
              : this.sum(BigInt.asUintN(Number(low), node) | ((node >> (low + size)) << low));
        return form & 1 ? inverted(plain) : plain;
      },
    );
  }

  private intern(key: string, node: bigint | readonly Form[]): Form {
    return 2 * remember(this.numbers, key, () => this.nodes.push(node) - 1);
  }
}
