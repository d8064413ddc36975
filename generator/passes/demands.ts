/** The first half of a rebuild: for each instance, which of its nets are wanted in which pipeline stages. */
import { remember } from '../algebra/lists.js';
import type { Flat, Scope } from '../netlist/flatten.js';
import { driversOf, isWordCell, ONE, readsOf } from '../netlist/ir.js';
import type { Cell, Instance, Module, Net, Signal } from '../netlist/ir.js';

export interface Placement {
  readonly live: Uint8Array;
  readonly stages: Uint8Array;
  /** The stage at which each output port of the top is wanted. */
  readonly outputStages: readonly number[];
  /** Nodes whose delay registers the reset clears. */
  readonly cleared?: Uint8Array;
}

/** For each of some bits, the stages in which it is wanted. */
export type Wanted = Map<number, Set<number>>;

interface Wiring {
  readonly drivers: Int32Array;
  /** For each input net, its port and bit. */
  readonly pins: ReadonlyMap<Net, readonly [number, number]>;
  readonly outputNets: Signal;
}

const wirings = new WeakMap<Module, Wiring>();

const wiringOf = (module: Module): Wiring =>
  remember(wirings, module, () => ({
    drivers: driversOf(module),
    pins: new Map(
      module.inputs.flatMap(({ nets }, port) => nets.map((net, bit) => [net, [port, bit] as const] as const)),
    ),
    outputNets: module.outputs.flatMap(({ nets }) => nets),
  }));

/** One instance. A demand travels through ports and wires to the net's driver, whose readers share its delays. */
export class Site {
  readonly children = new Map<Instance, Site>();
  /** Nets that only pass a value on: inputs below the top, and wires. */
  readonly passing: Wanted = new Map();
  /** By position among all the module's output bits. */
  readonly leaving: Wanted = new Map();
  /** For each net that is driven here, the last stage that wants it. */
  readonly lastStages: Uint8Array;
  private readonly wiring: Wiring;

  constructor(
    readonly scope: Scope,
    readonly placement: Placement,
    readonly parent?: { readonly site: Site; readonly instance: Instance },
  ) {
    this.wiring = wiringOf(scope.module);
    this.lastStages = new Uint8Array(scope.module.netCount);
    for (const [instance, child] of scope.children) {
      this.children.set(instance, new Site(child, placement, { site: this, instance }));
    }
  }

  /** The parent's net that feeds this input net. */
  connectionOf(net: Net): Net {
    const [port, bit] = this.wiring.pins.get(net)!;
    return this.parent!.instance.inputs[port][bit];
  }

  stageOf(net: Net): number {
    return this.placement.stages[this.scope.nodes[net]];
  }

  liveBits({ first, width }: Cell): number[] {
    const bits: number[] = [];
    for (let bit = 0; bit < width; bit++) if (this.placement.live[this.scope.nodes[first + bit]]) bits.push(bit);
    return bits;
  }

  /** The one stage of an instance that keeps all its bits and gets no register. Undefined for any other. */
  onlyStage(): number | undefined {
    const [stage] = this.leaving.values().next().value ?? [];
    return stage !== undefined && this.isWholeIn(stage) ? stage : undefined;
  }

  private isWholeIn(stage: number): boolean {
    const { module, nodes } = this.scope;
    const isJustThere = (stages?: Set<number>): boolean => stages?.size === 1 && stages.has(stage);
    return (
      this.wiring.outputNets.every((_, bit) => isJustThere(this.leaving.get(bit))) &&
      module.inputs.every(({ nets }) => nets.every((net) => isJustThere(this.passing.get(net)))) &&
      module.cells.every((cell) => {
        if (cell.kind === 'instance') return this.children.get(cell)!.isWholeIn(stage);
        for (let net = cell.first; net < cell.first + cell.width; net++) {
          const isKept =
            cell.kind === 'wire'
              ? isJustThere(this.passing.get(net))
              : this.placement.live[nodes[net]] && this.stageOf(net) === stage && this.lastStages[net] <= stage;
          if (!isKept) return false;
        }
        return true;
      })
    );
  }

  demand(net: Net, stage: number): void {
    if (this.scope.nodes[net] <= ONE) return;
    const position = this.wiring.drivers[net];
    const driver = position < 0 ? undefined : this.scope.module.cells[position];
    if (driver?.kind === 'instance') {
      const child = this.children.get(driver)!;
      const bit = net - driver.first;
      if (isNew(child.leaving, bit, stage)) child.demand(child.wiring.outputNets[bit], stage);
    } else if (driver?.kind === 'wire') {
      if (isNew(this.passing, net, stage)) this.demand(driver.operands[0][net - driver.first], stage);
    } else if (!driver && this.parent) {
      if (isNew(this.passing, net, stage)) this.parent.site.demand(this.connectionOf(net), stage);
    } else this.lastStages[net] = Math.max(this.lastStages[net], stage);
  }

  /** Each live cell, here and below, wants its operands in its own stage. */
  demandOperands(): void {
    for (const cell of this.scope.module.cells) {
      if (cell.kind === 'instance' || cell.kind === 'wire') continue;
      const [reads, bits] = [readsOf(cell), this.liveBits(cell)];
      if (!isWordCell(cell)) {
        for (const bit of bits)
          for (const signal of reads) this.demand(signal[bit] ?? signal[0], this.stageOf(cell.first + bit));
      } else if (bits.length > 0) {
        for (const net of reads.flat()) this.demand(net, this.stageOf(cell.first));
      }
    }
    for (const child of this.children.values()) child.demandOperands();
  }
}

function isNew(wanted: Wanted, index: number, stage: number): boolean {
  const stages = remember(wanted, index, () => new Set<number>());
  return stages.size < stages.add(stage).size;
}

export function demandsOf({ root: scope }: Flat, placement: Placement): Site {
  const root = new Site(scope, placement);
  scope.module.outputs.forEach(({ nets }, port) => {
    for (const net of nets) root.demand(net, placement.outputStages[port]);
  });
  root.demandOperands();
  return root;
}
