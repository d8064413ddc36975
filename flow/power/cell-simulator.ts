/** Simulates mapped cells with their own delays, and adds up the energy. A pulse shorter than a cell's delay does not pass it. */
import { resetPort } from '../../generator/hdl/ports.js';
import { isActiveLow, ONE, type ResetStyle } from '../../generator/netlist/ir.js';
import type { Simulator } from '../../sim/power/player.js';
import type { MappedNetlist } from './mapped-netlist.js';

/** Delays are rounded to this. */
const TICK_NS = 0.001;

const NEVER = -1;

export class CellSimulator implements Simulator {
  readonly runs = 1;
  /** In pJ: charging the nets that cells drive, inside the cells, and both of those at the flip-flops' clock pins. */
  readonly totals = { switching: 0, internal: 0, clock: 0 };
  /** The latest change after an edge. */
  settlingNs = 0;
  private readonly values: Uint8Array;
  /** For each cell, its pins and its state, one to a bit. */
  private readonly levels: Int32Array;
  /** The nets that are to change at each tick. One whose `dueTicks` says otherwise has been called off. */
  private readonly agenda: (number[] | undefined)[] = [];
  private readonly dueTicks: Int32Array;
  private readonly dueEnergies: Float64Array;
  private readonly flipFlops: readonly number[];

  constructor(
    private readonly netlist: MappedNetlist,
    private readonly resetStyle: ResetStyle,
  ) {
    const { cells, pins } = netlist;
    this.values = new Uint8Array(pins.length);
    this.dueTicks = new Int32Array(pins.length).fill(NEVER);
    this.dueEnergies = new Float64Array(pins.length);
    this.levels = new Int32Array(cells.length);
    this.flipFlops = [...cells.keys()].filter((cell) => cells[cell].type.flipFlop);
    for (const cell of this.flipFlops) this.setState(cell, 0);
    cells.forEach((_, cell) => this.respond(cell, 0, 0));
    this.change(ONE, 0, false);
    this.settle(false);
  }

  output(port: string, bit: number): number {
    return this.values[this.netlist.ports.get(port)![bit]];
  }

  cycle(inputs: ReadonlyMap<string, Int32Array>, reset: boolean, counted: number): void {
    const { cells, ports, switchingEnergies } = this.netlist;
    const isCounted = counted !== 0;
    for (const cell of this.flipFlops) {
      const { type, inputEnergies } = cells[cell];
      const { clock, next } = type.flipFlop!;
      const [falling, rising] = inputEnergies[clock] ?? [];
      const levels = this.levels[cell];
      if (isCounted) this.totals.clock += (rising?.(levels | (1 << clock)) ?? 0) + (falling?.(levels) ?? 0);
      this.setState(cell, next(levels));
      this.respond(cell, clock, 0);
    }
    if (isCounted) for (const net of ports.get('clk') ?? []) this.totals.clock += 2 * switchingEnergies[net];
    const drive = (port: string, levelOf: (bit: number) => number): void =>
      ports.get(port)?.forEach((net, bit) => levelOf(bit) !== this.values[net] && this.change(net, 0, isCounted));
    for (const [port, bits] of inputs) drive(port, (bit) => bits[bit] & 1);
    drive(resetPort(this.resetStyle), () => Number(reset !== isActiveLow(this.resetStyle)));
    this.settle(isCounted);
  }

  private setState(cell: number, state: number): void {
    const { length } = this.netlist.cells[cell].nets;
    this.levels[cell] = (this.levels[cell] & ~(3 << length)) | ((state ? 1 : 2) << length);
  }

  private settle(isCounted: boolean): void {
    const { agenda, dueTicks, totals } = this;
    for (let tick = 0; tick < agenda.length; tick++) {
      for (const net of agenda[tick] ?? []) {
        if (dueTicks[net] !== tick) continue;
        dueTicks[net] = NEVER;
        if (isCounted) {
          totals.switching += this.netlist.switchingEnergies[net];
          totals.internal += this.dueEnergies[net];
          this.settlingNs = Math.max(this.settlingNs, tick * TICK_NS);
        }
        this.change(net, tick, isCounted);
      }
    }
    agenda.length = 0;
  }

  private change(net: number, tick: number, isCounted: boolean): void {
    const edge = (this.values[net] ^= 1);
    for (const [cell, pin] of this.netlist.pins[net]) {
      const { type, inputEnergies } = this.netlist.cells[cell];
      this.levels[cell] ^= 1 << pin;
      if (type.pins[pin].value) continue;
      if (isCounted) this.totals.internal += inputEnergies[pin]?.[edge](this.levels[cell]) ?? 0;
      if (!type.flipFlop) this.respond(cell, pin, tick);
    }
  }

  /** Schedules the changes of a cell's outputs that follow from a change of one pin, or calls them off. */
  private respond(cell: number, from: number, tick: number): void {
    const { nets, outputs } = this.netlist.cells[cell];
    for (const { pin, value, responses } of outputs) {
      const [net, edge] = [nets[pin], value(this.levels[cell])];
      if (edge === this.values[net]) this.dueTicks[net] = NEVER;
      else if (this.dueTicks[net] === NEVER) {
        const { delay, energy } = responses[from];
        const due = tick + Math.max(1, Math.round(delay[edge] / TICK_NS));
        this.dueTicks[net] = due;
        this.dueEnergies[net] = energy[edge](this.levels[cell]);
        (this.agenda[due] ??= []).push(net);
      }
    }
  }
}
