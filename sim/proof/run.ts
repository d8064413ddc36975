/** Drives the gates with symbolic vectors, back to back from reset, and checks all but the values of the sums. */
import { range } from '../../generator/algebra/integers.js';
import type { Generated } from '../../generator/generate.js';
import { portsOf } from '../../generator/verilog/ports.js';
import { CheckError } from '../../system/errors.js';
import { streamsOf, symbolAt, type Streams } from '../ports.js';
import { Kind, type Gates } from './gates.js';
import type { Term, Terms } from './terms.js';
import { Unrolling } from './unrolling.js';

export interface Run {
  readonly terms: Terms;
  /** For each vector, the bits of its result in port order. Input bit b of vector v is variable v * inputBits + b. */
  readonly results: readonly (readonly Term[])[];
  readonly cycles: number;
}

function checkPortsAndClock(gates: Gates, { netlist }: Generated): void {
  const wanted = portsOf(netlist);
  for (const { name, direction, width } of wanted) {
    const port = gates.ports.get(name);
    if (port?.direction !== direction || port.nets.length !== width) {
      throw new CheckError(
        `the RTL has no ${width}-bit ${direction} ${name}; give the options that it was generated with`,
      );
    }
  }
  const extra = [...gates.ports.keys()].find((name) => !wanted.some((port) => port.name === name));
  if (extra)
    throw new CheckError(
      `the RTL has a port ${extra} that this design lacks; give the options that it was generated with`,
    );
  const clock = gates.ports.get('clk')?.nets[0];
  const stray = gates.kinds.findIndex((kind, net) => kind === Kind.flipFlop && gates.operands[3 * net + 1] !== clock);
  if (stray >= 0) throw new CheckError(`register ${gates.nameOf(stray)} is not clocked by the port clk`);
}

/** The design's ports by their roles, in the current cycle. */
class Pins {
  cycle = 0;
  readonly streams: Streams;
  readonly unrolling: Unrolling;
  private readonly m: number;

  constructor(
    private readonly gates: Gates,
    generated: Generated,
  ) {
    this.streams = streamsOf(generated);
    this.unrolling = new Unrolling(gates);
    this.m = generated.design.m;
  }

  require(holds: boolean, rule: string): void {
    if (!holds) throw new CheckError(this.streams.ports.clk ? `cycle ${this.cycle} after reset: ${rule}` : rule);
  }

  drive(role: string, high: boolean): void {
    for (const net of this.netsOf(role)) this.unrolling.set(net, this.cycle, Number(high));
  }

  /** A control output, or `absent` where the interface has none. */
  flag(role: string, absent: boolean): boolean {
    const [term = Number(absent)] = this.linear(role);
    this.require(term <= 1, `${this.streams.ports[role]} depends on the data`);
    return term === 1;
  }

  offer(vector: number, beat: number): void {
    const { input } = this.streams;
    this.netsOf('in_data').forEach((net, bit) => {
      const symbol = symbolAt(input, beat, Math.floor(bit / this.m));
      if (symbol === undefined) return;
      this.unrolling.set(
        net,
        this.cycle,
        this.unrolling.terms.variable((vector * input.symbols + symbol) * this.m + (bit % this.m)),
      );
    });
  }

  collect(result: Term[], beat: number): void {
    const { m, streams, unrolling } = this;
    const bits = this.linear('out_data');
    bits.forEach((term, bit) => {
      const symbol = symbolAt(streams.output, beat, Math.floor(bit / m));
      if (symbol === undefined)
        this.require(term === 0, `${streams.ports.out_data}[${bit}] is padding, but is not zero`);
      else result[symbol * m + (bit % m)] = term;
    });
    this.netsOf('out_roots').forEach((net, lane) => {
      const found = unrolling.terms.alternatives(unrolling.get(net, this.cycle) ^ 1);
      const wanted = new Set(
        symbolAt(streams.output, beat, lane) === undefined ? [1] : bits.slice(lane * m, (lane + 1) * m),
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

  private netsOf(role: string): readonly number[] {
    return this.gates.ports.get(this.streams.ports[role] ?? '')?.nets ?? [];
  }
}

export function runSymbolically(gates: Gates, generated: Generated): Run {
  checkPortsAndClock(gates, generated);
  const pins = new Pins(gates, generated);
  const { terms } = pins.unrolling;
  if (generated.design.interface !== 'comb')
    return { terms, results: runFromReset(pins, generated), cycles: pins.cycle };
  const result: Term[] = [];
  pins.offer(0, 0);
  pins.collect(result, 0);
  return { terms, results: [result], cycles: 0 };
}

function runFromReset(pins: Pins, { report: { latency, interval } }: Generated): Term[][] {
  const { input, output } = pins.streams;
  // Enough that one vector passes with the design full ahead of it and behind it.
  const results = range(2 * Math.ceil(latency / interval) + 1).map((): Term[] => []);
  while (results.length < 3) results.push([]);
  const reset = (active: boolean): void => {
    pins.drive('rst', active);
    pins.drive('rst_n', !active);
  };
  reset(true);
  const firstResult = input.beats + latency;
  const end = firstResult + results.length * interval + latency + 2;
  for (let sent = 0; ++pins.cycle < end;) {
    const [vector, beat] = [Math.floor(sent / input.beats), sent % input.beats];
    const valid = vector < results.length;
    reset(false);
    pins.drive('out_ready', true);
    pins.drive('in_valid', valid);
    if (valid) pins.drive('in_last', beat === input.beats - 1);
    if (pins.flag('in_ready', true) && valid) {
      pins.offer(vector, beat);
      sent++;
    }
    const [due, dueBeat] = [Math.floor((pins.cycle - firstResult) / interval), (pins.cycle - firstResult) % interval];
    const expected = due >= 0 && due < results.length && dueBeat < output.beats;
    const timing = `latency ${latency} and interval ${interval}`;
    pins.require(
      pins.flag('out_valid', true) === expected,
      `the output is ${expected ? 'not ' : ''}valid, against ${timing}`,
    );
    pins.require(!pins.flag('frame_error', false), 'frame_error is high after good frames');
    if (!expected) continue;
    pins.require(pins.flag('out_last', true) === (dueBeat === output.beats - 1), 'tlast is misplaced');
    pins.collect(results[due], dueBeat);
  }
  return results;
}
