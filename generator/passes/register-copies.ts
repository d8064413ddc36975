/** Copies the registers that have many loads, so that a placer can put a copy near each group of them. */
import { range, sum } from '../algebra/integers.js';
import { groupBy, maxOf, remember } from '../algebra/lists.js';
import type { Fabric } from '../cost/fabric.js';
import { loadsAtPort, MOST_LOADS } from '../cost/loads.js';
import { Builder } from '../netlist/builder.js';
import { driversOf, isWordCell, netsFrom, ONE, partName, readsOf, rewired, valueOf } from '../netlist/ir.js';
import type { Cell, Module, Net, Register } from '../netlist/ir.js';

/** A place where a cell reads a net, and the loads behind it. */
interface Pin {
  readonly net: Net;
  readonly cell: number;
  readonly operand: number;
  readonly bit: number;
  readonly loads: number;
}

/** Neighbouring flip-flops share an enable, so each is this share of a load. */
const ENABLE_LOAD = 1 / 8;

const COPY = 'register_copy';

export const isRegisterCopy = (cell: Cell): boolean => cell.kind === 'instance' && cell.module.name.startsWith(COPY);

/** Synthesis would merge a copy with its original, unless it is in a module that stays whole. */
function copyModule({ enable, reset, resetValue }: Register, width: number): Module {
  const builder = new Builder();
  const data = builder.input('data', width);
  const [loads] = enable === ONE ? [ONE] : builder.input('enable', 1);
  const copy = builder.state('copy', width, { enable: loads, reset, resetValue });
  copy.drive(data);
  builder.output('value', copy.value);
  const name = `${COPY}${width}${enable === ONE ? '' : '_enable'}${reset ? `_reset${resetValue}` : ''}`;
  const comment = 'A copy of a register that has many loads. It stays whole, so that synthesis does not merge the two.';
  return { ...builder.finish(name, comment), staysWhole: true };
}

/** Each pin's copy, where 0 is the original. Pins that follow one another share a copy, since their cells lie together. */
function shared(pins: readonly Pin[], staying: number): number[] {
  const total = staying + sum(pins.map(({ loads }) => loads));
  const share = total / Math.ceil(total / MOST_LOADS);
  let [copy, taken] = [0, staying];
  return pins.map(({ loads }) => {
    if (taken > 0 && taken + loads / 2 > share) [copy, taken] = [copy + 1, 0];
    taken += loads;
    return copy;
  });
}

class Copier {
  private readonly done = new Map<Module, Module>();
  private readonly loadsByNet = new Map<Module, Float64Array>();
  private readonly copyModules = new Map<string, Module>();

  constructor(private readonly fabric: Fabric) {}

  private pinsOf({ cells }: Module): Pin[] {
    const loadsAt = (cell: Cell, operand: number, bit: number, width: number): number => {
      if (cell.kind === 'instance') return this.loadsOf(cell.module)[cell.module.inputs[operand].nets[bit]];
      if (cell.kind === 'memory') return loadsAtPort(cell, operand, this.fabric);
      if (cell.kind === 'register' && operand === 1) return ENABLE_LOAD * cell.width;
      return isWordCell(cell) ? 1 : cell.width / width;
    };
    return cells.flatMap((cell, position) =>
      readsOf(cell).flatMap((signal, operand) =>
        signal.map((net, bit) => ({
          net,
          cell: position,
          operand,
          bit,
          loads: loadsAt(cell, operand, bit, signal.length),
        })),
      ),
    );
  }

  private loadsOf(module: Module): Float64Array {
    return remember(this.loadsByNet, module, () => {
      const loads = new Float64Array(module.netCount);
      for (const pin of this.pinsOf(module)) loads[pin.net] += pin.loads;
      return loads;
    });
  }

  visit(module: Module): Module {
    return remember(this.done, module, () => {
      const copied = this.withCopies(module);
      const cells = copied.cells.map((cell) =>
        cell.kind === 'instance' && !isRegisterCopy(cell) ? { ...cell, module: this.visit(cell.module) } : cell,
      );
      return { ...copied, cells };
    });
  }

  /** For each register bit of the module, the pins that each of its copies takes. */
  private plan(module: Module): Map<Net, Pin[][]> {
    const [drivers, loads] = [driversOf(module), this.loadsOf(module)];
    const leaving = new Set(module.outputs.flatMap(({ nets }) => nets));
    // A cell before the register could read no instance that follows it.
    const movable = this.pinsOf(module).filter(
      ({ net, cell }) =>
        loads[net] > MOST_LOADS && module.cells[drivers[net]]?.kind === 'register' && cell > drivers[net],
    );
    return new Map(
      [...groupBy(movable, ({ net }) => net)].map(([net, pins]) => {
        const staying = loads[net] - sum(pins.map((pin) => pin.loads)) + Number(leaving.has(net));
        const copies = shared(pins, staying);
        return [net, range(maxOf(copies)).map((copy) => pins.filter((_, at) => copies[at] === copy + 1))];
      }),
    );
  }

  private withCopies(module: Module): Module {
    const plan = this.plan(module);
    if (plan.size === 0) return module;
    let { netCount } = module;
    const newNets = (width: number): Net => (netCount += width) - width;
    const reads = module.cells.map((cell) => readsOf(cell).map((signal) => [...signal]));
    const copiesOf = (register: Register): Cell[] => {
      const { name, first, width, data, enable, reset, resetValue = 0n } = register;
      const countOf = (bit: number): number => plan.get(first + bit)?.length ?? 0;
      const copied = range(width).filter((bit) => countOf(bit) > 0);
      if (copied.length === 0) return [];
      // The register's data may be made later, and only a wire may read that.
      const next = netsFrom(newNets(copied.length), copied.length);
      const operands = [copied.map((bit) => data[bit])];
      const wire: Cell = { kind: 'wire', name: `${name}_next`, first: next[0], width: next.length, operands };
      const instances = range(maxOf(copied.map(countOf))).map((copy): Cell => {
        const bits = copied.filter((bit) => copy < countOf(bit));
        const start = newNets(bits.length);
        bits.forEach((bit, at) => {
          for (const pin of plan.get(first + bit)![copy]) reads[pin.cell][pin.operand][pin.bit] = start + at;
        });
        const own = valueOf(bits.map((bit) => Number((resetValue >> BigInt(bit)) & 1n)));
        return {
          kind: 'instance',
          name: `${partName(name, bits, width)}_copy${copy + 1}`,
          first: start,
          width: bits.length,
          module: remember(this.copyModules, `${bits.length} ${enable === ONE} ${reset} ${own}`, () =>
            copyModule({ ...register, resetValue: own }, bits.length),
          ),
          inputs: [bits.map((bit) => next[copied.indexOf(bit)]), ...(enable === ONE ? [] : [[enable]])],
        };
      });
      return [wire, ...instances];
    };
    const added = module.cells.map((cell) => (cell.kind === 'register' ? copiesOf(cell) : []));
    const cells = module.cells.flatMap((cell, at) => [rewired(cell, cell.first, reads[at]), ...added[at]]);
    return { ...module, cells, netCount };
  }
}

/** Only the loads within a register's own module, and below it, are shared out. */
export const copyRegisters = (top: Module, fabric: Fabric): Module => new Copier(fabric).visit(top);
