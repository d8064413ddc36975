import type { Generated } from '../../generator/designs/generate.js';
import type { Design } from '../../generator/options/types.js';
import { CheckError } from '../../system/errors.js';
import { frameBitAt, fullShapeLevels, isKept, streamsOf, symbolAt, type Streams } from '../ports.js';
import type { Gates } from './gates.js';
import { Terms, type Term } from './terms.js';
import { Unrolling } from './unrolling.js';

/** The design's ports by their roles, in the current cycle. */
export class Pins {
  cycle = 0;
  readonly streams: Streams;
  readonly unrolling: Unrolling;

  constructor(
    private readonly gates: Gates,
    generated: Generated,
    /** What the cycles are counted from. */
    private readonly origin = 'reset',
  ) {
    this.streams = streamsOf(generated);
    this.unrolling = new Unrolling(gates, new Terms(generated.design.task.kind === 'convolve'));
  }

  require(holds: boolean, rule: string): void {
    if (!holds)
      throw new CheckError(this.streams.ports.clk ? `cycle ${this.cycle} after ${this.origin}: ${rule}` : rule);
  }

  drive(role: string, high: boolean): void {
    for (const net of this.netsOf(role)) this.unrolling.set(net, this.cycle, Number(high));
  }

  driveFullShape(design: Design): void {
    for (const [role, bit, high] of fullShapeLevels(this.streams, design))
      this.unrolling.set(this.netsOf(role)[bit], this.cycle, Number(high));
  }

  /** A control output, or `absent` where the interface has none. */
  flag(role: string, absent: boolean): boolean {
    const [term = Number(absent)] = this.linear(role);
    this.require(term <= 1, `${this.streams.ports[role]} depends on the data`);
    return term === 1;
  }

  /** Beats are counted from reset. */
  offer(beat: number): void {
    const { streams, unrolling } = this;
    const { input, m } = streams;
    this.netsOf('in_data').forEach((net, bit) => {
      const place = frameBitAt(streams, input, beat, bit);
      if (place) unrolling.set(net, this.cycle, unrolling.terms.variable(place.frame * input.symbols * m + place.bit));
    });
  }

  checkKeep(last: boolean): void {
    const isRight = this.linear('out_keep').every((term, byte) => term === Number(isKept(this.streams, last, byte)));
    this.require(isRight, 'tkeep does not mark the bytes that hold symbols');
  }

  collect(results: readonly Term[][], beat: number): void {
    const { streams, unrolling } = this;
    const { m, laneBits } = streams;
    const bits = this.linear('out_data');
    bits.forEach((term, bit) => {
      const place = frameBitAt(streams, streams.output, beat, bit);
      if (place === undefined)
        this.require(term === 0, `${streams.ports.out_data}[${bit}] is padding, but is not zero`);
      else results[place.frame][place.bit] = term;
    });
    this.netsOf('out_roots').forEach((net, lane) => {
      const found = unrolling.terms.alternatives(unrolling.get(net, this.cycle) ^ 1);
      const wanted = new Set(
        symbolAt(streams.output, beat % streams.output.beats, lane) === undefined
          ? [1]
          : bits.slice(lane * laneBits, lane * laneBits + m),
      );
      const same = found.size === wanted.size && [...found].every((term) => wanted.has(term));
      this.require(same, `out_roots[${lane}], from net ${this.gates.nameOf(net)}, is not the NOR of its symbol's bits`);
    });
  }

  private linear(role: string): Term[] {
    return this.netsOf(role).map((net, bit, { length }) => {
      const term = this.unrolling.get(net, this.cycle);
      const fault = this.unrolling.terms.faultOf(term);
      if (!fault) return term;
      const [output, source] = [
        `${this.streams.ports[role]}${length > 1 ? `[${bit}]` : ''}`,
        this.gates.nameOf(fault.net),
      ];
      const cause = fault.unknown ? 'has no defined value' : 'is not linear in the data';
      this.require(false, `net ${source} ${cause}, and reaches ${output}`);
      return term;
    });
  }

  netsOf(role: string): readonly number[] {
    return this.gates.ports.get(this.streams.ports[role] ?? '')?.nets ?? [];
  }
}
