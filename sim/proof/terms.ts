/** Symbolic bits. A term is twice a node's number, plus 1 if it is inverted. Terms 0 and 1 are the constants. */
export type Term = number;

export const Node = { constant: 0, variable: 1, sum: 2, any: 3, opaque: 4, unknown: 5 } as const;

/** Data bits, their sums, and whatever else gates make of them. Operands come before the nodes that use them. */
export class Terms {
  readonly kinds: number[] = [Node.constant];
  /** A sum's operands are nodes and an OR's are terms. A variable keeps its number on the left. */
  readonly left: number[] = [0];
  readonly right: number[] = [0];
  /** For each node, the first one behind it that is not a linear form in the data; 0 if there is none. */
  private readonly faults: number[] = [0];
  private readonly nets = new Map<number, number>();

  /** With `allowsProducts`, an OR of data is no fault, and whoever reads the terms must check its degree. */
  constructor(private readonly allowsProducts = false) {}

  variable(index: number): Term {
    return this.add(Node.variable, index, 0, 0);
  }

  /** A bit that could be anything: a register before reset, data that is not valid, an undriven net. */
  unknown(net: number): Term {
    return this.faulty(Node.unknown, net);
  }

  xor(a: Term, b: Term): Term {
    if (a <= 1 || b <= 1) return a ^ b;
    const fault = this.faults[a >> 1] || this.faults[b >> 1];
    if (a >> 1 === b >> 1 && !fault) return a ^ b;
    return this.add(Node.sum, a >> 1, b >> 1, fault) ^ ((a ^ b) & 1);
  }

  or(a: Term, b: Term, net: number): Term {
    if (a === 1 || b === 1) return 1;
    if (a === 0 || b === 0 || a === b) return a || b;
    if (!this.allowsProducts) return this.faulty(Node.any, net, a, b);
    this.nets.set(this.kinds.length, net);
    return this.add(Node.any, a, b, this.faults[a >> 1] || this.faults[b >> 1]);
  }

  /** A choice that the data, or an unknown bit, steers. */
  opaque(select: Term, net: number): Term {
    return this.faulty(Node.opaque, net, select);
  }

  /** Why a term is not a linear form in the data, if it is not. */
  faultOf(term: Term): { net: number; unknown: boolean } | undefined {
    const fault = this.faults[term >> 1];
    return fault ? { net: this.nets.get(fault)!, unknown: this.kinds[fault] === Node.unknown } : undefined;
  }

  /** The net that an OR was made on, where products are allowed. */
  netOf(node: number): number {
    return this.nets.get(node)!;
  }

  /** The terms whose OR this term is. */
  alternatives(term: Term): Set<Term> {
    const found = new Set([term]);
    for (const member of found) {
      if (member & 1 || this.kinds[member >> 1] !== Node.any) continue;
      found
        .add(this.left[member >> 1])
        .add(this.right[member >> 1])
        .delete(member);
    }
    return found;
  }

  private faulty(kind: number, net: number, a: Term = 0, b: Term = 0): Term {
    const earlier = this.faults[a >> 1] || this.faults[b >> 1];
    if (!earlier) this.nets.set(this.kinds.length, net);
    return this.add(kind, a, b, earlier || this.kinds.length);
  }

  private add(kind: number, left: number, right: number, fault: number): Term {
    this.left.push(left);
    this.right.push(right);
    this.faults.push(fault);
    return 2 * (this.kinds.push(kind) - 1);
  }
}
