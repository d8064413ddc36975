/**
 * Rebuilds a hierarchy from decisions made on its flat graph: which nodes live, and in which pipeline stage.
 *
 * A value's delay registers sit beside its driver, so all its readers share them, and a port is split by the stages
 * at which it is read. Instances that come out alike share one definition again.
 */
import { range } from '../algebra/integers.js';
import { groupBy, remember, sortedSet } from '../algebra/lists.js';
import { Builder } from '../netlist/builder.js';
import type { Flat, Scope } from '../netlist/flatten.js';
import { ONE, readsOf, type Cell, type Instance, type Module, type Net, type Signal } from '../netlist/ir.js';

export interface Placement {
  readonly live: Uint8Array;
  readonly stages: Uint8Array;
  /** The stage at which each output port of the top is wanted. */
  readonly outputStages: readonly number[];
  /** Nodes whose delay registers the reset clears. */
  readonly cleared?: Uint8Array;
}

export const MOST_STAGES = 256;

/** The top keeps its ports as they are. */
export function rebuild(flat: Flat, placement: Placement): Module {
  const root = new Site(flat.root, placement);
  flat.root.module.outputs.forEach(({ nets }, port) => {
    for (const net of nets) root.demand(net, placement.outputStages[port]);
  });
  root.demandOperands();
  return root.build(new Map()).module;
}

/** A net at a stage, or a port's bit at a stage, as one number. */
const keyOf = (index: number, stage: number): number => index * MOST_STAGES + stage;

/** A new port: the bits of an old one that cross at one stage. */
interface Slice {
  readonly name: string;
  readonly stage: number;
  /** Input nets of the old module, or positions among all its output bits. */
  readonly indices: readonly number[];
}

interface Built {
  readonly module: Module;
  readonly inputs: readonly Slice[];
  readonly outputs: readonly Slice[];
}

interface Wiring {
  readonly drivers: readonly (Cell | undefined)[];
  /** For each input net, its port and bit. */
  readonly pins: ReadonlyMap<Net, readonly [number, number]>;
  readonly outputNets: Signal;
}

const wirings = new WeakMap<Module, Wiring>();

function wiringOf(module: Module): Wiring {
  return remember(wirings, module, () => {
    const drivers = new Array<Cell | undefined>(module.netCount).fill(undefined);
    for (const cell of module.cells) drivers.fill(cell, cell.first, cell.first + cell.width);
    const pins = module.inputs.flatMap(({ nets }, port) =>
      nets.map((net, bit) => [net, [port, bit] as const] as const),
    );
    return { drivers, pins: new Map(pins), outputNets: module.outputs.flatMap(({ nets }) => nets) };
  });
}

/** One instance: first what is demanded of it, then its new module. */
class Site {
  private readonly wiring: Wiring;
  private readonly children = new Map<Instance, Site>();
  private readonly inputStages = new Map<Net, Set<number>>();
  private readonly outputStages = new Map<number, Set<number>>();
  private readonly lastStages: Uint8Array;

  constructor(
    private readonly scope: Scope,
    private readonly placement: Placement,
    private readonly parent?: { site: Site; instance: Instance },
  ) {
    this.wiring = wiringOf(scope.module);
    this.lastStages = new Uint8Array(scope.module.netCount);
    for (const [instance, child] of scope.children)
      this.children.set(instance, new Site(child, placement, { site: this, instance }));
  }

  demand(net: Net, stage: number): void {
    if (this.scope.nodes[net] <= ONE) return;
    const driver = this.wiring.drivers[net];
    if (driver?.kind === 'instance') {
      const child = this.children.get(driver)!;
      const position = net - driver.first;
      if (note(child.outputStages, position, stage)) child.demand(child.wiring.outputNets[position], stage);
    } else if (driver?.kind === 'wire') this.demand(driver.operands[0][net - driver.first], stage);
    else if (driver || !this.parent) this.lastStages[net] = Math.max(this.lastStages[net], stage);
    else if (note(this.inputStages, net, stage)) this.parent.site.demand(this.connectionOf(net), stage);
  }

  demandOperands(): void {
    for (const cell of this.scope.module.cells) {
      if (cell.kind === 'instance' || cell.kind === 'wire') continue;
      const reads = readsOf(cell);
      for (const bit of this.liveBits(cell)) {
        for (const signal of reads) this.demand(signal[bit] ?? signal[0], this.stageOf(cell.first + bit));
      }
    }
    for (const child of this.children.values()) child.demandOperands();
  }

  build(definitions: Map<string, Module>): Built {
    const { module, nodes } = this.scope;
    const { cleared } = this.placement;
    const builder = new Builder();
    const values = new Map<number, Net>();
    const define = (nets: Signal, stage: number, signal: Signal): void =>
      nets.forEach((net, bit) => values.set(keyOf(net, stage), signal[bit]));
    const read = (net: Net, stage: number): Net => {
      if (nodes[net] <= ONE) return nodes[net];
      const driver = this.wiring.drivers[net];
      return driver?.kind === 'wire'
        ? read(driver.operands[0][net - driver.first], stage)
        : values.get(keyOf(net, stage))!;
    };
    const delay = (name: string, nets: Signal): void => {
      const first = nets.reduce((least, net) => Math.min(least, this.stageOf(net)), MOST_STAGES);
      const last = nets.reduce((most, net) => Math.max(most, this.lastStages[net]), 0);
      for (let stage = first + 1; stage <= last; stage++) {
        const crossing = nets.filter((net) => this.stageOf(net) < stage && stage <= this.lastStages[net]);
        if (crossing.length === 0) continue;
        const options = { reset: crossing.some((net) => cleared?.[nodes[net]]) };
        const data = crossing.map((net) => read(net, stage - 1));
        define(crossing, stage, builder.register(`${name}_d${stage - first}`, data, options));
      }
    };

    const inputs = this.parent
      ? module.inputs.flatMap(({ name, nets }) => slices(name, nets, this.inputStages))
      : module.inputs.map(({ name, nets }) => ({ name, stage: 0, indices: nets }));
    for (const { name, stage, indices } of inputs) define(indices, stage, builder.input(name, indices.length));
    if (!this.parent) for (const { name, nets } of module.inputs) delay(name, nets);

    const loops: (() => void)[] = [];
    for (const cell of module.cells) {
      if (cell.kind === 'wire') continue;
      if (cell.kind === 'instance') {
        const child = this.children.get(cell)!;
        if (child.outputStages.size === 0) continue;
        const built = child.build(definitions);
        const connections = built.inputs.map(({ indices, stage }) =>
          indices.map((net) => read(child.connectionOf(net), stage)),
        );
        const results = builder.instance(cell.name, built.module, connections);
        built.outputs.forEach(({ indices, stage }, at) =>
          define(
            indices.map((position) => cell.first + position),
            stage,
            results[at],
          ),
        );
        continue;
      }
      const bits = this.liveBits(cell);
      for (const [stage, group] of groupBy(bits, (bit) => this.stageOf(cell.first + bit))) {
        const nets = group.map((bit) => cell.first + bit);
        const pick = (signal: Signal): Signal => group.map((bit) => read(signal[bit], stage));
        if (cell.kind === 'register') {
          const state = builder.state(cell.name, nets.length, { enable: read(cell.enable, stage), reset: cell.reset });
          loops.push(() => state.drive(pick(cell.data)));
          define(nets, stage, state.value);
        } else {
          const operands = cell.operands.map((signal, at) =>
            cell.kind === 'mux' && at === 0 ? [read(signal[0], stage)] : pick(signal),
          );
          define(nets, stage, builder.gate(cell.kind, cell.name, operands));
        }
      }
      delay(
        cell.name,
        bits.map((bit) => cell.first + bit),
      );
    }
    for (const close of loops) close();

    let position = 0;
    const outputs = module.outputs.flatMap(({ name, nets }, port) => {
      const indices = nets.map(() => position++);
      return this.parent
        ? slices(name, indices, this.outputStages)
        : [{ name, stage: this.placement.outputStages[port], indices }];
    });
    for (const { name, stage, indices } of outputs)
      builder.output(
        name,
        indices.map((at) => read(this.wiring.outputNets[at], stage)),
      );
    return { module: share(builder.finish(module.name, module.comment), definitions), inputs, outputs };
  }

  /** The parent's net that feeds this input net. */
  private connectionOf(net: Net): Net {
    const [port, bit] = this.wiring.pins.get(net)!;
    return this.parent!.instance.inputs[port][bit];
  }

  private stageOf(net: Net): number {
    return this.placement.stages[this.scope.nodes[net]];
  }

  private liveBits(cell: Cell): number[] {
    return range(cell.width).filter((bit) => this.placement.live[this.scope.nodes[cell.first + bit]]);
  }
}

/** Records a demand, and says whether it is new. */
function note(demands: Map<number, Set<number>>, index: number, stage: number): boolean {
  const stages = remember(demands, index, () => new Set<number>());
  return stages.size < stages.add(stage).size;
}

function slices(name: string, indices: readonly number[], demands: ReadonlyMap<number, ReadonlySet<number>>): Slice[] {
  const stages = sortedSet(indices.flatMap((index) => [...(demands.get(index) ?? [])]));
  return stages.map((stage) => ({
    name: stage === stages[0] ? name : `${name}_late${stage - stages[0]}`,
    stage,
    indices: indices.filter((index) => demands.get(index)?.has(stage)),
  }));
}

const identities = new WeakMap<Module, number>();

function share(module: Module, definitions: Map<string, Module>): Module {
  const cells = module.cells.map((cell) =>
    cell.kind === 'instance' ? { ...cell, module: identities.get(cell.module) } : cell,
  );
  return remember(definitions, JSON.stringify({ ...module, cells }), () => {
    identities.set(module, definitions.size);
    return module;
  });
}
