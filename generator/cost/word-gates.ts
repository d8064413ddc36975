/** The gates that a word cell is counted as. They are never printed: a user's tool builds its own. */
import { range } from '../algebra/integers.js';
import { remember } from '../algebra/lists.js';
import { Builder } from '../netlist/builder.js';
import { isConstant, ONE, readsOf, ZERO } from '../netlist/ir.js';
import type { Formula, Memory, Module, Net, Signal, Table, WordCell } from '../netlist/ir.js';

export type Combinational = Exclude<WordCell, Memory>;

/** Exclusive OR, in which a constant one is an inverter. */
const differences = (builder: Builder, a: Signal, b: Signal): Signal =>
  a.map((x, bit) => {
    const y = b[bit];
    return (x === ONE || y === ONE ? builder.not('n', [x === ONE ? y : x]) : builder.xor('x', [x], [y]))[0];
  });

/** The carry out of each bit, by Sklansky's prefix tree. */
function carries(builder: Builder, generates: Signal, passes: Signal): Signal {
  const [g, p] = [[...generates], [...passes]];
  for (let span = 1; span < g.length; span *= 2) {
    for (const bit of range(g.length).filter((at) => at & span)) {
      const below = (bit & ~(span - 1)) - 1;
      [g[bit]] = builder.or('g', [g[bit]], builder.and('c', [p[bit]], [g[below]]));
      [p[bit]] = builder.and('p', [p[bit]], [p[below]]);
    }
  }
  return g;
}

/** A tree of multiplexers for each bit, with equal subtrees shared. */
function tableGates(builder: Builder, { values, width }: Table, address: Signal): Signal {
  const known = new Map<string, Net>();
  const choose = (select: Net, ifOne: Net, ifZero: Net): Net =>
    remember(known, `${select} ${ifOne} ${ifZero}`, () => {
      if (ifOne === ZERO && ifZero === ONE) return builder.not('n', [select])[0];
      return builder.mux('m', select, [ifOne], [ifZero])[0];
    });
  return range(width).map((bit) => {
    let level: Net[] = values.map((value) => Number((value >> BigInt(bit)) & 1n));
    for (const select of address) {
      const below = level;
      level = range(Math.ceil(below.length / 2)).map((at) => choose(select, below[2 * at + 1] ?? ZERO, below[2 * at]));
    }
    return level[0];
  });
}

function formulaGates(builder: Builder, formula: Formula, operands: readonly Signal[]): Signal {
  if (typeof formula === 'number') return operands[formula];
  const [kind, ...parts] = formula;
  return builder.gate(
    kind,
    'f',
    parts.map((part) => formulaGates(builder, part, operands)),
  );
}

function build(builder: Builder, cell: Combinational, operands: readonly Signal[]): Signal {
  const [a, b] = operands;
  if (cell.kind === 'table') return tableGates(builder, cell, a);
  if (cell.kind === 'lut') return formulaGates(builder, cell.formula, operands);
  if (cell.kind === 'equal') {
    const same = a.map((x, bit) => (b[bit] === ONE ? x : builder.not('e', differences(builder, [x], [b[bit]]))[0]));
    return [builder.reduce('and', 'equal', same)];
  }
  // a < b exactly when ~a + b overflows.
  const left = cell.kind === 'less' ? a.map((net) => builder.not('n', [net])[0]) : a;
  const halves = differences(builder, left, b);
  const passes = halves.map((half, bit) => (isConstant(b[bit]) ? builder.or('p', [left[bit]], [b[bit]])[0] : half));
  const carried = carries(
    builder,
    left.flatMap((x, bit) => builder.and('g', [x], [b[bit]])),
    passes,
  );
  return cell.kind === 'less' ? carried.slice(-1) : differences(builder, halves, [ZERO, ...carried.slice(0, -1)]);
}

function withoutUnread(module: Module): Module {
  const read = new Set(module.outputs[0].nets);
  const cells = module.cells.toReversed().filter((gate) => {
    if (!read.has(gate.first)) return false;
    for (const net of readsOf(gate).flat()) read.add(net);
    return true;
  });
  return { ...module, cells: cells.reverse() };
}

const [byShape, byValues] = [new Map<string, Module>(), new WeakMap<object, Module>()];

/** A module of one-bit gates, with one input for each operand, whose constant bits it ignores, and one output. */
export function gatesOf(cell: Combinational): Module {
  const make = (): Module => {
    const builder = new Builder();
    const operands = cell.operands.map((signal, at) =>
      builder
        .input(`x${at}`, signal.length)
        .map((net, bit) => (cell.kind !== 'table' && isConstant(signal[bit]) ? signal[bit] : net)),
    );
    builder.output('y', build(builder, cell, operands));
    return withoutUnread(builder.finish(cell.kind, ''));
  };
  if (cell.kind === 'table') return remember(byValues, cell.values, make);
  const shape = cell.operands.map((signal) => signal.map((net) => Math.min(net, ONE + 1)).join(''));
  return remember(byShape, `${cell.kind === 'lut' ? JSON.stringify(cell.formula) : cell.kind} ${shape.join()}`, make);
}
