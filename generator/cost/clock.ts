/** The clock that a design in LUTs should reach on a device, by static timing with a model of the wires. */
import { flatten, isState, Op, outputNodes, type Flat } from '../netlist/flatten.js';
import { ONE, type Memory, type Netlist } from '../netlist/ir.js';
import type { CellDelays, WireDelays } from '../options/devices.js';
import { countCells } from './count.js';
import { ramStyleOf, type Fabric } from './fabric.js';
import { loadsOf, portOfEachPin, READ_ADDRESS, WRITE_DATA, type Loads } from './loads.js';
import { pack, type Packing } from './luts.js';

export interface Delays {
  readonly cells: CellDelays;
  readonly wires: WireDelays;
}

export interface CriticalPath {
  readonly nanoseconds: number;
  /** It goes from a block RAM to a flip-flop with no LUT between, so no further stage can shorten it. */
  readonly isBareRead: boolean;
}

/** The size of design that `WireDelays` are for. Below the least, wires get no shorter. */
const SIZES = { reference: 1000, least: 100 };

/** A design between registers, as `synth` places it. */
export class TimingGraph {
  private readonly flat: Flat;
  private readonly packing: Packing;
  private readonly fanOut: Loads;
  private readonly size: number;

  constructor(
    netlist: Netlist,
    private readonly fabric: Fabric,
  ) {
    const flat = (this.flat = flatten(netlist.top));
    this.packing = pack(flat, fabric);
    this.size = Math.max(SIZES.least, this.packing.luts, countCells(netlist).flipFlops);
    this.fanOut = loadsOf(flat, fabric);
  }

  private isBlock({ depth }: Memory): boolean {
    return ramStyleOf(depth, this.fabric) === 'block';
  }

  /** Every wire is taken as `wireScale` times as slow as the model has it. */
  criticalPath({ cells, wires }: Delays, wireScale = 1): CriticalPath {
    const { flat } = this;
    const { loads, enables } = this.fanOut;
    const { ops, starts, operands, words } = flat;
    const { delays: levels, setups } = this.packing;
    const scale = wireScale * (this.size / SIZES.reference) ** wires.growth;
    const wireOf = (node: number): number =>
      scale *
      (wires.wire +
        Math.max(wires.fanOut * Math.log2(loads[node] || 1), wires.enableFanOut * Math.log2(enables[node] || 1)));
    const [level, ramWire] = [cells.lut + scale * wires.wire, scale * wires.blockRamWire];

    const launch = cells.flipFlop + scale * wires.detour;

    // When each node's cell settles, and when its value reaches the loads.
    const [settles, reaches] = [new Float64Array(flat.size), new Float64Array(flat.size)];
    const isBareRead = new Uint8Array(flat.size);
    for (const node of flat.order) {
      if (node <= ONE) continue;
      const cell = words.get(node);
      if (ops[node] === Op.tap) {
        settles[node] = settles[operands[starts[node]]];
        isBareRead[node] = isBareRead[operands[starts[node]]];
      } else if (cell?.kind === 'memory' && this.isBlock(cell)) {
        settles[node] = cells.blockRamRead + ramWire + levels[node] * level;
        isBareRead[node] = 1;
      } else if (ops[node] === Op.source || isState(ops[node])) {
        settles[node] = launch;
      } else {
        let latest = 0;
        for (let at = starts[node]; at < starts[node + 1]; at++) latest = Math.max(latest, reaches[operands[at]]);
        // A gate with no level of its own lies inside the cell that reads it.
        settles[node] = reaches[node] = latest;
        if (levels[node] === 0) continue;
        const isChain = cell?.kind === 'add' || cell?.kind === 'less';
        settles[node] += cells.lut + (levels[node] - 1) * level + (isChain ? cell.operands[0].length * cells.carry : 0);
      }
      reaches[node] = settles[node] + wireOf(node);
    }

    let worst: CriticalPath = { nanoseconds: launch + level, isBareRead: false };
    const end = (node: number, nanoseconds: number): void => {
      if (node > ONE && nanoseconds > worst.nanoseconds) worst = { nanoseconds, isBareRead: isBareRead[node] === 1 };
    };
    // A LUT that feeds only a flip-flop shares its cell, and needs no wire.
    const intoFlipFlop = (node: number): void => {
      const isBeside = levels[node] > 0 && !isBareRead[node] && loads[node] + enables[node] === 1;
      end(node, isBeside ? settles[node] : reaches[node]);
    };
    outputNodes(flat).forEach(intoFlipFlop);
    for (const node of flat.order) {
      const [first, cell] = [starts[node], words.get(node)];
      if (ops[node] === Op.register) {
        intoFlipFlop(operands[first]);
        end(operands[first + 1], reaches[operands[first + 1]] + setups[first + 1] * level);
      } else if (cell?.kind === 'memory') {
        const isBlock = this.isBlock(cell);
        portOfEachPin(cell).forEach((port, at) => {
          const own = isBlock ? ramWire + cells.blockRamSetup : port === READ_ADDRESS ? cells.lut : 0;
          const decoding = port === WRITE_DATA ? 0 : setups[first + at] * level;
          end(operands[first + at], reaches[operands[first + at]] + own + decoding);
        });
      }
    }
    return worst;
  }
}

/** About the most levels that a period can hold: those of nets with two loads, with no margin. */
export const mostLevelsIn = (nanoseconds: number, { cells, wires }: Delays): number =>
  Math.floor((nanoseconds - cells.flipFlop - wires.detour) / (cells.lut + wires.wire + wires.fanOut));
