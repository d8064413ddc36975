/**
 * Rebuilds a hierarchy from decisions made on its flat graph: which nodes live, and in which pipeline stage. A port or a
 * wire is split by the stages in which it is read. Instances that come out alike share one definition again.
 */
import { range } from '../algebra/integers.js';
import { groupBy, remember } from '../algebra/lists.js';
import { Builder, type Forward } from '../netlist/builder.js';
import type { Flat } from '../netlist/flatten.js';
import { isConstant, isWordCell, netsFrom, ONE, partName, valueOf } from '../netlist/ir.js';
import type {
  Cell,
  Gate,
  Instance,
  Lut,
  Module,
  Net,
  Port,
  PortNotes,
  Register,
  Signal,
  WordCell,
} from '../netlist/ir.js';
import { demandsOf, type Placement, type Site, type Wanted } from './demands.js';

const PIPELINE_COMMENT = 'Pipeline registers: NAME_sK is NAME as stage K sees it.';

/** The top keeps its ports as they are. */
export const rebuild = (flat: Flat, placement: Placement): Module =>
  new Rebuilder(demandsOf(flat, placement), new Definitions()).build().module;

/** The bits of an old port or wire that are wanted in one stage. */
interface Slice {
  readonly name: string;
  /** What tells it from the slice of the earliest stage. */
  readonly suffix: string;
  readonly stage: number;
  readonly bits: readonly number[];
}

/** A new module, and what each of its ports carries: the old module's input nets, or positions among its output bits. */
interface Built {
  readonly module: Module;
  readonly inputs: readonly { readonly stage: number; readonly nets: Signal }[];
  readonly outputs: readonly { readonly stage: number; readonly positions: readonly number[] }[];
}

function slicesOf(name: string, keys: readonly number[], wanted: Wanted): Slice[] {
  const byStage = new Map<number, number[]>();
  keys.forEach((key, bit) => wanted.get(key)?.forEach((stage) => remember(byStage, stage, () => []).push(bit)));
  const stages = [...byStage.keys()].sort((a, b) => a - b);
  return stages.map((stage) => {
    const bits = byStage.get(stage)!;
    const suffix = stage === stages[0] ? '' : `_s${stage}`;
    return { name: (stages.length > 1 ? partName(name, bits, keys.length) : name) + suffix, suffix, stage, bits };
  });
}

const whole = ({ name, nets }: Port, stage: number): Slice[] => [{ name, suffix: '', stage, bits: range(nets.length) }];

const pick = <T>(items: readonly T[], bits: readonly number[]): T[] => bits.map((bit) => items[bit]);

/** Such as "0 to 3, 7". */
function listed(bits: readonly number[]): string {
  const firsts = bits.filter((bit, at) => bits[at - 1] !== bit - 1);
  const lasts = bits.filter((bit, at) => bits[at + 1] !== bit + 1);
  return firsts.map((first, at) => (first === lasts[at] ? first : `${first} to ${lasts[at]}`)).join(', ');
}

/** A port that has lost bits says which it has. */
function notesOf({ nets, channel, comment, origins, element }: Port, { suffix, bits }: Slice): PortNotes {
  const isWhole = bits.length === nets.length;
  const kept = isWhole ? undefined : `only bit${bits.length > 1 ? 's' : ''} ${listed(bits)} of ${nets.length}`;
  return {
    channel,
    comment: comment && kept ? `${comment.replace(/\.$/, '')}; ${kept}` : (comment ?? kept),
    origins: origins && pick(origins, bits),
    element: element && isWhole ? { ...element, vector: element.vector + suffix } : undefined,
  };
}

/** Builds the new module of one instance. */
class Rebuilder {
  private readonly builder = new Builder();
  /** For each stage, the new net of each old net, or -1. */
  private readonly values: Int32Array[] = [];
  /** Registers and wires, which are driven once all that they read exists. */
  private readonly loops: (() => void)[] = [];
  /** The LUTs of each word that has no delays yet. */
  private readonly words: Map<string | undefined, Lut[]>;

  constructor(
    private readonly site: Site,
    private readonly definitions: Definitions,
  ) {
    const luts = site.scope.module.cells.filter((cell) => cell.kind === 'lut');
    this.words = groupBy(luts, ({ word }) => word?.name);
  }

  build(): Built {
    const { module } = this.site.scope;
    const inputs = module.inputs.flatMap((port) => this.addInput(port));
    for (const cell of module.cells) this.addCell(cell);
    for (const close of this.loops) close();
    let next = 0;
    const outputs = module.outputs.flatMap((port, at) =>
      this.addOutput(
        port,
        at,
        port.nets.map(() => next++),
      ),
    );
    const rebuilt = { ...module, ...this.builder.finish(module.name, module.comment), claim: this.claim() };
    return { module: this.definitions.share(rebuilt), inputs, outputs };
  }

  /** An input that is constant gets no port, so the claim must say what it is tied to. */
  private claim(): Module['claim'] {
    const { module, nodes } = this.site.scope;
    const tied = module.inputs.flatMap(({ nets, origins = [] }) =>
      origins.flatMap((origin, bit) => (isConstant(nodes[nets[bit]]) ? [[origin, nodes[nets[bit]]] as const] : [])),
    );
    return module.claim && { ...module.claim, tied: [...(module.claim.tied ?? []), ...tied] };
  }

  private addInput(port: Port): Built['inputs'] {
    const { parent, passing } = this.site;
    const added = (parent ? slicesOf(port.name, port.nets, passing) : whole(port, 0)).map((slice) => {
      const { name, stage, bits } = slice;
      const nets = pick(port.nets, bits);
      this.define(nets, stage, this.builder.input(name, bits.length, notesOf(port, slice)));
      return { stage, nets };
    });
    if (!parent) this.delay({ name: port.name, first: port.nets[0], width: port.nets.length }, port.nets);
    return added;
  }

  private addOutput(port: Port, index: number, positions: readonly number[]): Built['outputs'] {
    const { parent, leaving, placement } = this.site;
    const slices = parent ? slicesOf(port.name, positions, leaving) : whole(port, placement.outputStages[index]);
    return slices.map((slice) => {
      const { name, stage, bits } = slice;
      this.builder.output(name, this.read(pick(port.nets, bits), stage), notesOf(port, slice));
      return { stage, positions: pick(positions, bits) };
    });
  }

  private addCell(cell: Cell): void {
    if (cell.kind === 'instance') return this.addInstance(cell);
    if (cell.kind === 'wire') return this.addWire(cell);
    const live = this.site.liveBits(cell);
    for (const [stage, bits] of groupBy(live, (bit) => this.site.stageOf(cell.first + bit))) {
      const nets = bits.map((bit) => cell.first + bit);
      const part = partName(cell.name, bits, cell.width);
      const name = bits.length === live.length ? cell.name : part === cell.name ? `${part}_in_stage${stage}` : part;
      if (isWordCell(cell)) this.define(nets, stage, pick(this.word(cell, stage), bits));
      else if (cell.kind === 'register') this.define(nets, stage, this.register({ ...cell, name }, bits, stage));
      else this.define(nets, stage, this.gate({ ...cell, name }, bits, stage));
    }
    if (cell.kind === 'lut' && cell.word) this.delayWord(cell.word.name);
    else
      this.delay(
        cell,
        live.map((bit) => cell.first + bit),
      );
  }

  private addInstance(cell: Instance): void {
    const child = this.site.children.get(cell)!;
    if (child.leaving.size === 0) return;
    const only = child.onlyStage();
    const build = (): Built => new Rebuilder(child, this.definitions).build();
    const { module, inputs, outputs } =
      only === undefined ? build() : remember(this.definitions.whole, cell.module, build);
    const connections = inputs.map(({ nets, stage }) =>
      this.read(
        nets.map((net) => child.connectionOf(net)),
        only ?? stage,
      ),
    );
    const results = this.builder.instance(cell.name, module, connections);
    outputs.forEach(({ positions, stage }, at) =>
      this.define(
        positions.map((position) => cell.first + position),
        only ?? stage,
        results[at],
      ),
    );
  }

  private addWire(cell: Gate): void {
    const nets = netsFrom(cell.first, cell.width);
    for (const { name, stage, bits } of slicesOf(cell.name, nets, this.site.passing)) {
      this.define(
        pick(nets, bits),
        stage,
        this.later(this.builder.wire(name, bits.length), pick(cell.operands[0], bits), stage),
      );
    }
  }

  private gate({ kind, name, operands }: Gate, bits: readonly number[], stage: number): Signal {
    const isSelect = (at: number): boolean => kind === 'mux' && at === 0;
    return this.builder.gate(
      kind,
      name,
      operands.map((signal, at) => this.read(isSelect(at) ? signal : pick(signal, bits), stage)),
    );
  }

  private word(cell: WordCell, stage: number): Signal {
    return this.builder.word({ ...cell, operands: cell.operands.map((signal) => this.read(signal, stage)) });
  }

  private register(cell: Register, bits: readonly number[], stage: number): Signal {
    const { name, reset, resetValue, control, comment } = cell;
    const state = this.builder.state(name, bits.length, {
      enable: this.read([cell.enable], stage)[0],
      reset,
      resetValue: resetValue && valueOf(bits.map((bit) => Number((resetValue >> BigInt(bit)) & 1n))),
      control,
      comment,
    });
    return this.later(state, pick(cell.data, bits), stage);
  }

  private later({ value, drive }: Forward, source: Signal, stage: number): Signal {
    this.loops.push(() => drive(this.read(source, stage)));
    return value;
  }

  /** Carries nets from the stages that make them to the last that want them. */
  private delay(
    { name, first, width }: Pick<Cell, 'name' | 'first' | 'width'>,
    nets: Signal,
    bitOf = (net: Net): number => net - first,
  ): void {
    const { site } = this;
    const last = nets.reduce((most, net) => Math.max(most, site.lastStages[net]), 0);
    const made = nets.reduce((least, net) => Math.min(least, site.stageOf(net)), last);
    for (let stage = made + 1; stage <= last; stage++) {
      const crossing = nets.filter((net) => site.stageOf(net) < stage && stage <= site.lastStages[net]);
      if (crossing.length === 0) continue;
      const reset = crossing.some((net) => site.placement.cleared?.[site.scope.nodes[net]]);
      const label = `${partName(name, crossing.map(bitOf), width)}_s${stage}`;
      const state = this.builder.state(label, crossing.length, { reset, comment: PIPELINE_COMMENT });
      this.define(crossing, stage, this.later(state, crossing, stage - 1));
    }
  }

  /** The first of a word's LUTs makes the registers for all of them. Those that the reset clears stay apart. */
  private delayWord(name: string): void {
    const { placement, scope } = this.site;
    const live = (this.words.get(name) ?? []).filter(({ first }) => placement.live[scope.nodes[first]]);
    this.words.delete(name);
    for (const luts of groupBy(live, ({ first }) => placement.cleared?.[scope.nodes[first]]).values()) {
      const bits = new Map(
        luts.toSorted((a, b) => a.word!.bit - b.word!.bit).map(({ first, word }) => [first, word!.bit]),
      );
      this.delay({ ...luts[0], ...luts[0].word }, [...bits.keys()], (net) => bits.get(net)!);
    }
  }

  private define(nets: Signal, stage: number, signal: Signal): void {
    const values = (this.values[stage] ??= new Int32Array(this.site.scope.module.netCount).fill(-1));
    for (let bit = 0; bit < nets.length; bit++) values[nets[bit]] = signal[bit];
  }

  private read(nets: Signal, stage: number): Signal {
    const { nodes, module } = this.site.scope;
    return nets.map((net) => {
      const value = nodes[net] === 0 || nodes[net] === ONE ? nodes[net] : this.values[stage]?.[net];
      if (value >= 0) return value;
      throw new RangeError(`in module ${module.name}, net ${net} is read before it is driven; pass it through a wire`);
    });
  }
}

/** Gives modules that are alike one identity. */
class Definitions {
  /** Most instances stay as they are, in whatever stage, so each of their modules is rebuilt once. */
  readonly whole = new Map<Module, Built>();
  private readonly byText = new Map<string, Module>();
  private readonly numbers = new Map<object, number>();

  share(module: Module): Module {
    const numberOf = (object: object): number => remember(this.numbers, object, () => this.numbers.size);
    const cells = module.cells.map((cell) => {
      if (cell.kind === 'instance') return { ...cell, module: numberOf(cell.module) };
      if (cell.kind === 'table') return { ...cell, values: cell.values.join() };
      return cell.kind === 'register' ? { ...cell, resetValue: String(cell.resetValue ?? 0) } : cell;
    });
    return remember(this.byText, JSON.stringify({ ...module, cells }), () => module);
  }
}
