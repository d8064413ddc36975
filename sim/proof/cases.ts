/**
 * One cycle of a circuit in any state, with a few control nets given. A value is a constant, a net that those do not
 * reach, or a gate on values. Equal gates get equal numbers, so equal numbers are equal functions of the state.
 */
import { range } from '../../generator/algebra/integers.js';
import { remember } from '../../generator/algebra/lists.js';
import { feedersOf, Kind, type Gates } from './gates.js';

export type Value = number;

/** Each net's value in one case. */
export type Case = (net: number) => Value;

export class Cases {
  private readonly numbers = new Map<string, Value>();
  /** 1 for each net that a given one reaches within the cycle, or a gate on constants, as a comparison with a number has. */
  private readonly reached: Uint8Array;

  constructor(
    private readonly gates: Gates,
    given: readonly number[],
  ) {
    const { length } = gates.kinds;
    // The readers of each net, as linked lists in flat arrays, since a design may have millions.
    const [heads, links, readers] = [new Int32Array(length).fill(-1), [] as number[], [] as number[]];
    const known = [...given];
    for (let net = 0; net < length; net++) {
      if (gates.kinds[net] <= Kind.wire || gates.kinds[net] === Kind.flipFlop) continue;
      const feeders = feedersOf(gates, net);
      if (feeders.every((feeder) => feeder <= 1)) known.push(net);
      for (const feeder of feeders) {
        if (feeder <= 1) continue;
        links.push(heads[feeder]);
        heads[feeder] = readers.push(net) - 1;
      }
    }
    this.reached = new Uint8Array(length);
    for (const stack = known; stack.length > 0;) {
      const net = stack.pop()!;
      if (this.reached[net]) continue;
      this.reached[net] = 1;
      for (let link = heads[net]; link >= 0; link = links[link]) stack.push(readers[link]);
    }
  }

  /** `levels` has a level for each of the given nets. */
  given(levels: ReadonlyMap<number, number>): Case {
    const values = new Map(levels);
    const at: Case = (net) => (this.reached[net] ? remember(values, net, () => this.evaluate(net, at)) : net);
    return at;
  }

  /** The cycle after `before`, with the same inputs. */
  after(before: Case): Case {
    const { kinds, operands } = this.gates;
    const values = new Map<number, Value>();
    const compute = (net: number): Value => {
      if (kinds[net] === Kind.flipFlop) return before(operands[3 * net]);
      return kinds[net] < Kind.wire ? before(net) : this.evaluate(net, at);
    };
    const at: Case = (net) => remember(values, net, () => compute(net));
    return at;
  }

  private evaluate(net: number, at: Case): Value {
    const kind = this.gates.kinds[net];
    if (kind === Kind.read) return this.numbered(`${net} at`, feedersOf(this.gates, net).map(at));
    const [a, b, c] = range(3).map((side) => this.gates.operands[3 * net + side]);
    const x = at(a);
    if (kind === Kind.mux && x <= 1) return at(x === 1 ? c : b);
    if (kind === Kind.not && x <= 1) return x ^ 1;
    if (kind === Kind.and || kind === Kind.or) {
      const dominant = Number(kind === Kind.or);
      const y = x === dominant ? x : at(b);
      if (y === dominant || x <= 1) return y;
      if (y <= 1) return x;
    }
    if ((kind === Kind.xor || kind === Kind.xnor) && x <= 1 && at(b) <= 1)
      return x ^ at(b) ^ Number(kind === Kind.xnor);
    return this.numbered(String(kind), [x, at(b), at(c)]);
  }

  private numbered(gate: string, operands: readonly Value[]): Value {
    return remember(this.numbers, `${gate} ${operands.join()}`, () => this.gates.kinds.length + this.numbers.size);
  }
}
