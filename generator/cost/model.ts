/** What "smaller" and "deeper" mean. Whatever chooses between circuits is given one of these. */
import type { Flat } from '../netlist/flatten.js';
import type { Netlist } from '../netlist/ir.js';
import type { Timing } from '../netlist/timing.js';
import { scoreOf, type Goal } from '../optimiser/anneal.js';
import { countCells, transistorsOf } from './count.js';
import { gateTiming, logicDepth } from './depth.js';
import type { Fabric } from './fabric.js';

export interface CostModel {
  /** How area is traded against depth. */
  readonly goal: Goal;
  /** The inputs of a look-up table, where area and depth are counted in those. */
  readonly lutInputs?: number;
  readonly fabric?: Fabric;
  luts?(netlist: Netlist): number;
  area(netlist: Netlist): number;
  depth(netlist: Netlist): number;
  timing(flat: Flat): Timing;
}

/** Transistors, and two-input gates. */
export const GATES: CostModel = {
  goal: 'area',
  area: (netlist) => transistorsOf(countCells(netlist)),
  depth: logicDepth,
  timing: gateTiming,
};

/** Lower is better. */
export const meritOf = ({ goal }: CostModel, area: number, depth: number): number =>
  scoreOf(area, Math.max(1, depth), goal);
