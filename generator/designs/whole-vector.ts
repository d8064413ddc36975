/** The candidates that transform a whole vector at once, folded or not. */
import { fullSizeOf, type Datapath } from '../dft/architecture.js';
import { ARCHITECTURES, type TransformArchitecture } from '../dft/index.js';
import { allZero } from '../hardware/logic.js';
import { Tally } from '../hardware/part.js';
import { Sequencer } from '../hardware/sequencer.js';
import { ONE, type Signal } from '../netlist/ir.js';
import type { ArchitectureName, Fold } from '../options/names.js';
import type { DesignSettings } from '../options/types.js';
import type { Machine } from '../stream/core.js';
import { fabricOf, transformRequestOf } from './requests.js';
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

/** A datapath with its control and its output register. */
function machineOf(datapath: Datapath, design: DesignSettings, roots: boolean): Machine {
  // The register that sends a frame beat by beat is an output register already.
  const wantsRegister = design.interface !== 'comb' && design.outputs.length <= (design.beat ?? Infinity);
  const addsRegister = design.pipelining ? roots || !datapath.endsInRegisters : wantsRegister && datapath.latency === 0;
  const latency = datapath.latency + Number(addsRegister);
  return {
    input: { lanes: design.inputs.length, beats: 1 },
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

const wiring = ({ outputs }: DesignSettings): Datapath => ({
  tally: new Tally(),
  interval: 1,
  latency: 0,
  endsInRegisters: false,
  build: (_, inputs) => outputs.map((_, at) => inputs[at % inputs.length]),
});

/** With `roots`, each output that is zero is flagged. */
export function wholeVector(design: DesignSettings, arch: TransformArchitecture, roots = false): Candidate {
  const architecture = ARCHITECTURES[arch];
  const { folds, limit } = architecture;
  const { m, parallel, fold = folds[0] } = design;
  const misfit = optionRefusal(design, arch, folds);
  if (misfit) return refused(arch, misfit);
  const request = { ...transformRequestOf(design), folding: parallel === undefined ? undefined : { fold, parallel } };
  const size = fullSizeOf(architecture, request);
  const share = parallel !== undefined && fold === 'planes' ? Math.min(1, parallel / m) : 1;
  const engineOf = (datapath: Datapath): Engine => {
    const { tally, copies } = datapath;
    const machine = machineOf(datapath, design, roots && design.interface !== 'axis');
    return { machine, takesVectors: true, givesVectors: true, arch, fold: request.folding?.fold, copies, tally };
  };
  return {
    arch,
    gates: design.recipe.ranksPartialTransforms ? architecture.estimate(request) : size,
    refusal: sizeRefusal(design, `--arch ${arch}`, size, limit, share),
    kept: architecture.isKept?.(request),
    plan: (search) => engineOf(architecture.plan({ ...request, ...search })),
    control: () => engineOf(parallel === undefined ? wiring(design) : architecture.plan({ ...request, effort: 0 })),
  };
}
