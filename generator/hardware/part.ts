/** Modules that know the field operations they stand for, and that drop the ports they do not need. */
import { range, sum } from '../algebra/integers.js';
import { Builder } from '../netlist/builder.js';
import { isZero, netsFrom, readNets, zeros, type Claim, type Module, type Port, type Signal } from '../netlist/ir.js';

/** Field operations before bit-level optimisation. */
export class Tally {
  additions = 0;
  /** Multiplications, by the degree of the subfield that holds the constant. */
  readonly bySubfield = new Map<number, number>();

  get multiplications(): number {
    return sum([...this.bySubfield.values()]);
  }

  addMultiplications(degree: number, count = 1): void {
    this.bySubfield.set(degree, (this.bySubfield.get(degree) ?? 0) + count);
  }

  include(other: Tally, times = 1): this {
    this.additions += other.additions * times;
    for (const [degree, count] of other.bySubfield) this.addMultiplications(degree, count * times);
    return this;
  }
}

/** A bare name is one symbol wide. */
export type PortSpec =
  string | ({ readonly name: string; readonly width?: number } & Pick<Port, 'comment' | 'element'>);

export interface PartSpec {
  readonly name: string;
  readonly comment: string;
  readonly inputs: readonly PortSpec[];
  readonly outputs: readonly PortSpec[];
  readonly claim?: Claim;
  /** One of the paper's blocks, which stays a module even if it is only wires. */
  readonly named?: boolean;
}

export interface Part {
  readonly module: Module;
  readonly tally: Tally;
  readonly width: number;
  /** The positions, in the spec, of the inputs that the module reads. */
  readonly used: readonly number[];
  /** For each output of the spec, its port, or -1 where it is always zero. */
  readonly ports: readonly number[];
  /** It only passes wires on, and gets no instance. */
  readonly dissolves: boolean;
}

/** Builds logic into an assembly. */
export type Stage = (assembly: Assembly, inputs: readonly Signal[]) => Signal[];

export class Assembly extends Builder {
  readonly tally = new Tally();

  place(name: string, part: Part, inputs: readonly Signal[]): Signal[] {
    this.tally.include(part.tally);
    const connections = part.used.map((at) => inputs[at]);
    const results =
      part.module.outputs.length === 0
        ? []
        : part.dissolves
          ? this.inline(part.module, connections)
          : this.instance(name, part.module, connections);
    return part.ports.map((port) => results[port] ?? zeros(part.width));
  }

  /** A balanced tree of word-wide additions. */
  sum(name: string, terms: readonly Signal[]): Signal {
    const queue = [...terms];
    for (let at = 0; at + 1 < queue.length; at += 2) {
      queue.push(this.xor(at + 2 === queue.length ? name : `${name}_part${at / 2}`, queue[at], queue[at + 1]));
    }
    return queue[queue.length - 1];
  }
}

const inFull = (port: PortSpec): Exclude<PortSpec, string> => (typeof port === 'string' ? { name: port } : port);

/** Symbols are `width` bits wide. */
export function definePart(spec: PartSpec, width: number, body: Stage): Part {
  const assembly = new Assembly();
  const originsOf = (first: number, count: number): Pick<Port, 'origins'> | undefined =>
    spec.claim && { origins: netsFrom(first, count) };
  let inputBits = 0;
  const inputs = spec.inputs.map((port) => {
    const { name, width: bits = width, ...notes } = inFull(port);
    return assembly.input(name, bits, { ...notes, ...originsOf((inputBits += bits) - bits, bits) });
  });
  let [portCount, outputBits] = [0, 0];
  const ports = body(assembly, inputs).map((signal, at) => {
    const origins = originsOf((outputBits += signal.length) - signal.length, signal.length);
    if (isZero(signal)) return -1;
    const { name, comment, element } = inFull(spec.outputs[at]);
    assembly.output(name, signal, { comment, element, ...origins });
    return portCount++;
  });
  const module = { ...assembly.finish(spec.name, spec.comment), claim: spec.claim };
  const read = readNets(module);
  const used = range(spec.inputs.length).filter((at) => module.inputs[at].nets.some((net) => read[net]));
  return {
    module: { ...module, inputs: used.map((at) => module.inputs[at]) },
    tally: assembly.tally,
    width,
    used,
    ports,
    dissolves: module.cells.length === 0 && !spec.named,
  };
}

/** `prefix0`, `prefix1`, ... for a count, or one name for each index of a list. */
export const numbered = (prefix: string, indices: number | readonly number[]): string[] =>
  (typeof indices === 'number' ? range(indices) : indices).map((index) => `${prefix}${index}`);

/** The ports of a vector's symbols, which are printed as one. `indices` says where each lies in it, or counts them. */
export function vectorOf(vector: string, indices: number | readonly number[], comment?: string): PortSpec[] {
  const prefix = /\d$/.test(vector) ? `${vector}_` : vector;
  return (typeof indices === 'number' ? range(indices) : indices).map((index) => ({
    name: `${prefix}${index}`,
    element: { vector, index, comment },
  }));
}

/** In a sketch, it stands in for a linear block. It reads every input, so that no loop before it is pruned. */
export const placeholder =
  (outputs: number): Stage =>
  (assembly, inputs) =>
    range(outputs).map((output) => {
      const own = inputs.filter((_, at) => at % outputs === output);
      return assembly.sum(`y${output}`, own.length > 0 ? own : [inputs[output % inputs.length]]);
    });
