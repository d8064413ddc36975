/** The candidates that transform a whole vector at once, folded or not. */
import { sum } from '../algebra/integers.js';
import { combinational, fullSizeOf, type Datapath, type TransformRequest } from '../dft/architecture.js';
import { ARCHITECTURES, type TransformArchitecture } from '../dft/index.js';
import type { Search } from '../dft/search.js';
import { allZero } from '../hardware/logic.js';
import { Tally } from '../hardware/part.js';
import { Sequencer } from '../hardware/sequencer.js';
import { ONE, type Signal } from '../netlist/ir.js';
import type { ArchitectureName, Fold } from '../options/names.js';
import { channelsOf } from '../options/symbols.js';
import type { DesignSettings } from '../options/types.js';
import type { Machine } from '../stream/core.js';
import type { Transform } from '../transforms/transform.js';
import { fabricOf, transformOf, transformRequestOf } from './requests.js';
import { refused, type Candidate, type Engine } from './kind.js';

/** Pipelining works on every gate at once, and the `mvp` fold adds a multiplexer for most. */
export const FLATTENING_LIMIT = 3e6;

/** The search for sums takes time, and each becomes a line of its own. */
const LUT_LIMIT = 1.2e6;

const millions = (gates: number): string => `${Number((gates / 1e6).toPrecision(2))} million`;

/** Why so many gates are too many, if they are. A fold builds only `share` of them. */
export function sizeRefusal(
  design: DesignSettings,
  what: string,
  gates: number,
  limit: number,
  share = 1,
): string | undefined {
  const past = (built: number, most: string): string =>
    `${what} would take about ${millions(built)} gates, past ${most}`;
  if (gates > limit) return past(gates, `its size limit of ${millions(limit)}`);
  if (fabricOf(design) && gates * share > LUT_LIMIT)
    return past(gates * share, `the size limit of ${millions(LUT_LIMIT)} for --for ${design.technology}`);
  if ((design.pipelining || design.fold === 'mvp') && gates * share > FLATTENING_LIMIT)
    return past(
      gates * share,
      `the size limit of ${millions(FLATTENING_LIMIT)} for ${design.pipelining ? 'pipelining' : '--fold mvp'}`,
    );
  return undefined;
}

/** Why an architecture with these folds cannot take the design's circuit options, if it cannot. */
export function optionRefusal(
  design: DesignSettings,
  arch: ArchitectureName,
  folds: readonly Fold[],
): string | undefined {
  if (design.options.mvp !== undefined && arch !== 'structured')
    return `--mvp applies inside --arch structured, not ${arch}`;
  if (design.parallel !== undefined && folds.length === 0) return `--arch ${arch} has nothing that --parallel can fold`;
  if (design.fold === undefined || folds.includes(design.fold)) return undefined;
  return `--arch ${arch} has no --fold ${design.fold}${folds.length > 0 ? `, only --fold ${folds.join(' and --fold ')}` : ''}`;
}

/** A datapath with its control and its output register. With `roots`, each output that is zero is flagged. */
function machineOf(datapath: Datapath, design: DesignSettings, roots: boolean): Machine {
  // The register that sends a frame beat by beat is an output register already.
  const wantsRegister = design.interface !== 'comb' && design.outputs.length <= (design.beat ?? Infinity);
  const addsRegister = design.pipelining ? roots || !datapath.endsInRegisters : wantsRegister && datapath.latency === 0;
  const latency = datapath.latency + Number(addsRegister);
  return {
    input: { lanes: design.inputs.length / channelsOf(design).input, beats: 1 },
    interval: datapath.interval,
    stages: Number(addsRegister),
    build(assembly, { data, complete }) {
      const sequencer = new Sequencer(assembly, complete, datapath.interval);
      const results = datapath.build(assembly, data, sequencer);
      const held = (name: string, signal: Signal): Signal =>
        addsRegister ? assembly.register(name, signal, { comment: 'The output register.' }) : signal;
      return {
        idle: sequencer.idle,
        valid: sequencer.token(latency),
        latency,
        last: ONE,
        user: held('roots', roots ? results.map((symbol, at) => allZero(assembly, `root${at}`, symbol)) : []),
        data: results.map((symbol, at) => held(`result${at}`, symbol)),
      };
    },
  };
}

const wiring = ({ m, outputs }: DesignSettings): Datapath =>
  combinational((_, inputs) => outputs.map((_, at) => inputs[at % inputs.length].slice(0, m)), new Tally());

function engineOf(design: DesignSettings, arch: ArchitectureName, datapath: Datapath, fold?: Fold): Engine {
  const { tally, copies } = datapath;
  const machine = machineOf(datapath, design, design.task.kind === 'chien' && design.interface !== 'axis');
  return { machine, takesVectors: true, givesVectors: true, arch, fold, copies, tally };
}

/** `--arch direct` for a design that is no DFT, and takes about so many gates. */
export function withoutTransform(design: DesignSettings, gates: number, plan: (search: Search) => Datapath): Candidate {
  const arch = 'direct';
  return {
    arch,
    gates,
    refusal: optionRefusal(design, arch, []) ?? sizeRefusal(design, `--arch ${arch}`, gates, ARCHITECTURES[arch].limit),
    plan: (search) => engineOf(design, arch, plan(search)),
    control: () => engineOf(design, arch, wiring(design)),
  };
}

/** A design that is DFTs and some logic around them. */
export interface Embedding {
  readonly transforms: readonly Transform[];
  /** An estimate of that logic. */
  readonly otherGates: number;
  /** `request` is for the first of the transforms, and `plan` builds any. */
  datapath(request: TransformRequest, plan: (transform: Transform) => Datapath): Datapath;
}

const itself = (design: DesignSettings): Embedding => ({
  transforms: [transformOf(design)],
  otherGates: 0,
  datapath: ({ transform }, plan) => plan(transform),
});

export function wholeVector(
  design: DesignSettings,
  arch: TransformArchitecture,
  embedding = itself(design),
): Candidate {
  const architecture = ARCHITECTURES[arch];
  const { folds, limit } = architecture;
  const { m, parallel, fold = folds[0] } = design;
  const misfit = optionRefusal(design, arch, folds);
  if (misfit) return refused(arch, misfit);
  const folding = parallel === undefined ? undefined : { fold, parallel };
  const requests = embedding.transforms.map((transform) => ({ ...transformRequestOf(design, transform), folding }));
  const total = (gatesOf: (request: TransformRequest) => number): number =>
    sum(requests.map(gatesOf)) + embedding.otherGates;
  const size = total((request) => fullSizeOf(architecture, request));
  const share = parallel !== undefined && fold === 'planes' ? Math.min(1, parallel / m) : 1;
  const planned = (search: Partial<Search>): Engine => {
    const request = { ...requests[0], ...search };
    const datapath = embedding.datapath(request, (transform) => architecture.plan({ ...request, transform }));
    return engineOf(design, arch, datapath, folding?.fold);
  };
  return {
    arch,
    gates: design.recipe.ranksPartialTransforms ? total((request) => architecture.estimate(request)) : size,
    refusal: sizeRefusal(design, `--arch ${arch}`, size, limit, share),
    kept: requests.length === 1 && architecture.isKept?.(requests[0]),
    plan: planned,
    control: () => (parallel === undefined ? engineOf(design, arch, wiring(design)) : planned({ effort: 0 })),
  };
}
