/** A design as the gates that `power` counts: those of its report, with each LUT as one. */
import { remember } from '../../generator/algebra/lists.js';
import { gatesOf } from '../../generator/cost/word-gates.js';
import { blockOf } from '../../generator/designs/report.js';
import { flatten, isState, nodeCounts, Op, type Flat } from '../../generator/netlist/flatten.js';
import { partsOf } from '../../generator/netlist/formulas.js';
import {
  isSynchronous,
  isWordCell,
  ONE,
  type Cell,
  type Formula,
  type Module,
  type Netlist,
} from '../../generator/netlist/ir.js';

/** The value of a gate, from the values of all nodes and its place in the list of operands. */
export type Rule = (values: Int32Array, operands: Int32Array, at: number) => number;

export interface GateGraph {
  readonly flat: Flat;
  /** Past the flat nodes come the reset, and then the multiplexers of enables and resets. */
  readonly size: number;
  readonly reset: number;
  readonly starts: Int32Array;
  readonly operands: Int32Array;
  /** Only gates have one. */
  readonly rules: readonly (Rule | undefined)[];
  readonly blockNames: readonly string[];
  readonly blocks: Int32Array;
}

function ruleOf(formula: Formula): Rule {
  if (typeof formula === 'number') return (values, operands, at) => values[operands[at + formula]];
  const [a, b, c] = partsOf(formula).map(ruleOf);
  const rules: Record<(typeof formula)[0], Rule> = {
    not: (values, operands, at) => ~a(values, operands, at),
    xor: (values, operands, at) => a(values, operands, at) ^ b(values, operands, at),
    and: (values, operands, at) => a(values, operands, at) & b(values, operands, at),
    or: (values, operands, at) => a(values, operands, at) | b(values, operands, at),
    mux(values, operands, at) {
      const select = a(values, operands, at);
      return (select & b(values, operands, at)) | (~select & c(values, operands, at));
    },
  };
  return rules[formula[0]];
}

const GATE_RULES: Readonly<Record<number, Rule | undefined>> = {
  [Op.xor]: (values, operands, at) => values[operands[at]] ^ values[operands[at + 1]],
  [Op.and]: ruleOf(['and', 0, 1]),
  [Op.or]: ruleOf(['or', 0, 1]),
  [Op.not]: ruleOf(['not', 0]),
  [Op.mux]: ruleOf(['mux', 0, 1, 2]),
};

/** Adders, comparisons and tables become gates. */
function lowered(module: Module, done = new Map<Module, Module>()): Module {
  const lower = (cell: Cell): Cell => {
    if (cell.kind === 'instance') return { ...cell, module: lowered(cell.module, done) };
    if (!isWordCell(cell) || cell.kind === 'lut' || cell.kind === 'memory') return cell;
    const { name, first, width, operands } = cell;
    return { kind: 'instance', name, first, width, module: gatesOf(cell), inputs: operands };
  };
  return remember(done, module, () => ({ ...module, cells: module.cells.map(lower) }));
}

/** An FPGA's flip-flop has its enable and its reset built in, so `inLuts` they need no multiplexers. */
export function gateGraphOf({ top, reset: style }: Netlist, inLuts: boolean): GateGraph {
  const gates = lowered(top);
  const flat = flatten(gates);
  const blockNames = ['inputs'];
  const blocks = new Array<number>(flat.size).fill(0);
  let end = flat.size;
  for (const [at, count] of [...nodeCounts(gates).entries()].reverse()) {
    const name = blockOf(top.cells[at]);
    blocks.fill(blockNames.includes(name) ? blockNames.indexOf(name) : blockNames.push(name) - 1, end - count, end);
    end -= count;
  }

  const lutRules = new Map<Formula, Rule>();
  const rules = Array.from(flat.ops, (op, node) => {
    const cell = isState(op) ? undefined : flat.words.get(node);
    return cell?.kind === 'lut' ? remember(lutRules, cell.formula, () => ruleOf(cell.formula)) : GATE_RULES[op];
  });
  const [starts, operands] = [[...flat.starts], [...flat.operands]];
  const addNode = (block: number, rule?: Rule, ...reads: number[]): number => {
    starts.push(operands.push(...reads));
    blocks.push(block);
    return rules.push(rule) - 1;
  };
  const reset = addNode(0);
  for (const [first, cell] of inLuts ? [] : flat.registers) {
    for (let node = first; node < first + cell.width; node++) {
      const [data, enable] = flat.operands.subarray(flat.starts[node]);
      const next = enable === ONE ? data : addNode(blocks[node], GATE_RULES[Op.mux], enable, data, node);
      const resetValue = Number(((cell.resetValue ?? 0n) >> BigInt(node - first)) & 1n);
      if (cell.reset && isSynchronous(style)) addNode(blocks[node], GATE_RULES[Op.mux], reset, resetValue, next);
    }
  }
  // Synthesis swaps a multiplexer's inputs in place of an inverter on its select, so that inverter takes no time.
  rules.forEach((rule, node) => {
    const at = starts[node];
    if (rule !== GATE_RULES[Op.mux] || rules[operands[at]] !== GATE_RULES[Op.not]) return;
    operands.splice(at, 3, operands[starts[operands[at]]], operands[at + 2], operands[at + 1]);
  });
  return {
    flat,
    size: rules.length,
    reset,
    starts: Int32Array.from(starts),
    operands: Int32Array.from(operands),
    rules,
    blockNames,
    blocks: Int32Array.from(blocks),
  };
}
