/**
 * A codec is a chain of steps, each a module. Unless a released latency forbids it, each step is pipelined for the
 * clock.
 */
import type { Assembly, Tally } from '../hardware/part.js';
import { submodule, type ModuleSpec, type Wires } from '../hardware/submodule.js';
import { Strobe, Timed } from '../hardware/timing.js';
import { ONE, type Net } from '../netlist/ir.js';
import type { StepFitter } from '../stream/clock-budget.js';
import { PORT_MEANINGS } from './port-meanings.js';
import { Sideband } from './sideband.js';

export interface Step<In, Out> {
  readonly comment: string;
  /** `chain` is for steps inside it. */
  build(this: void, assembly: Assembly, inputs: In, chain: Chain): Out;
}

/** A few steps that go together, and the field operations that they do for one word. */
export interface Section<In, Out> {
  readonly tally: Tally;
  build(this: void, chain: Chain, inputs: In): Out;
}

const staysAwake = (key: string, wire: unknown): boolean =>
  wire instanceof Strobe || wire instanceof Sideband || key === 'received';

export class Chain {
  constructor(
    readonly assembly: Assembly,
    private readonly fit?: StepFitter,
    private readonly awake?: Net,
  ) {}

  /** Its steps' work on data stands still while `awake` is low. Their control, sidebands and received words go on. */
  sleepingUnless(awake: Net): Chain {
    return new Chain(this.assembly, this.fit, awake);
  }

  /**
   * Builds a step. Pipeline stages delay all its outputs, and are added to their times. It stalls while `moves` is low.
   */
  step<In extends Wires<In>, Out extends Wires<Out>>(name: string, step: Step<In, Out>, inputs: In, moves = ONE): Out {
    let stages = 0;
    const finish: ModuleSpec['finish'] = (module, wires) => {
      const strobes = module.outputs.filter((_, at) => wires[at] instanceof Strobe).map((port) => port.name);
      const fitted = this.fit?.(module, strobes, moves !== ONE || this.awake !== undefined);
      stages = fitted?.cuts ?? 0;
      return fitted?.module ?? module;
    };
    const outputs = Object.entries(this.module(name, step, inputs, { finish, moves }));
    return Object.fromEntries(
      outputs.map(([key, wire]) => [key, wire instanceof Timed ? wire.later(stages) : wire]),
    ) as Out;
  }

  /** A module that gets no stages of its own, such as one that holds a memory. */
  module<In extends Wires<In>, Out extends Wires<Out>>(
    name: string,
    { comment, build }: Step<In, Out>,
    inputs: In,
    more: Pick<ModuleSpec, 'finish' | 'moves'> = {},
  ): Out {
    const { fit, awake } = this;
    const sleep = awake === undefined ? undefined : { awake, staysAwake };
    // The steps inside it will get its enable too.
    const innerFit: typeof fit = fit && sleep ? (module, strobes) => fit(module, strobes, true) : fit;
    return submodule(
      this.assembly,
      { name, comment, meanings: PORT_MEANINGS, sleep, ...more },
      inputs,
      (assembly, inner) => build(assembly, inner, new Chain(assembly, innerFit)),
    );
  }
}
