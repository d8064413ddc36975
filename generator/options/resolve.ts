/** Options to a checked design. Nothing after this checks them again. */
import { DEFAULT_EFFORT } from '../architectures/context.js';
import { hex } from '../architectures/part.js';
import { KEYWORDS } from '../verilog/keywords.js';
import { resolveCandidates } from './candidates.js';
import { quoted, UsageError } from './errors.js';
import { formatIndexList } from './index-list.js';
import { resolveSpecification } from './specification.js';
import { checkEach } from './table.js';
import type { Design, DesignOptions, InterfaceName, Specification } from './types.js';

const PORT_NAME = /^(clk|rst|rst_n|frame_error|(in|out)_(data|valid|ready|roots)|[sm]_axis_t(data|valid|ready|last))$/;

function checkName(name: string): string {
  const fault = (cause: string): UsageError =>
    new UsageError(`--name ${quoted(String(name))} ${cause}; choose a name such as my_dft`);
  if (typeof name !== 'string' || !/^[A-Za-z_]\w{0,63}$/.test(name)) {
    throw fault('is not an identifier of up to 64 letters, digits and underscores that starts with no digit');
  }
  if (KEYWORDS.has(name)) throw fault('is a Verilog or SystemVerilog keyword');
  if (PORT_NAME.test(name)) throw fault('is the name of a port');
  return name;
}

function resolveInterface({ interface: given, beat, parallel, pipeline, maxDepth }: DesignOptions): InterfaceName {
  const clocked =
    parallel !== undefined ? '--parallel' : pipeline ? '--pipeline' : maxDepth ? '--max-depth' : undefined;
  if (given === 'comb' && clocked)
    throw new UsageError(`${clocked} needs a clock, which --interface comb lacks; use --interface valid or handshake`);
  if (beat !== undefined && (given ?? 'axis') !== 'axis')
    throw new UsageError('--beat is the width of a stream; use --interface axis, or drop --beat');
  return given ?? (beat !== undefined ? 'axis' : clocked ? 'handshake' : 'comb');
}

function checkCircuitOptions({ pipeline, maxDepth, parallel, fold, mvp }: DesignOptions): void {
  if (pipeline && maxDepth)
    throw new UsageError('--pipeline and --max-depth each set the number of stages; give one of them');
  if (fold !== undefined && parallel === undefined)
    throw new UsageError(`--fold ${fold} needs a number of copies; add --parallel P`);
  if (fold === 'mvp' && mvp === 'cse') {
    throw new UsageError(
      '--mvp cse builds a different circuit for each matrix, which --fold mvp cannot share; use --fold planes, or --mvp four-russians',
    );
  }
}

/** Checks only what is computed, for callers that build no circuit. */
export const specify = (options: DesignOptions): Specification => resolveSpecification(checkEach(options));

export function resolveDesign(given: DesignOptions): Design {
  const options = checkEach(given);
  const specification = resolveSpecification(options);
  checkCircuitOptions(options);
  const { pipeline, maxDepth, parallel, fold } = options;
  const ports = resolveInterface(options);
  const draft: Omit<Design, 'candidates'> = {
    ...specification,
    mvp: options.mvp ?? 'four-russians',
    parallel,
    fold,
    pipelining: pipeline ? { stages: pipeline } : maxDepth ? { maxDepth } : undefined,
    goal: options.optimize ?? 'area',
    effort: options.effort ?? DEFAULT_EFFORT,
    interface: ports,
    beat: ports === 'axis' ? (options.beat ?? 1) : undefined,
    reset: options.reset ?? 'sync',
    name: checkName(options.name ?? `cfft${specification.n}`),
    options: checkEach({
      ...options,
      poly: options.poly === undefined ? undefined : hex(specification.poly),
      root: options.root === undefined || specification.task.kind !== 'dft' ? undefined : specification.task.root,
      inputs: options.inputs === undefined ? undefined : formatIndexList(specification.inputs),
      outputs: options.outputs === undefined ? undefined : formatIndexList(specification.outputs),
    }),
  };
  const arch = options.arch ?? (specification.task.kind === 'dft' ? 'structured' : 'auto');
  return { ...draft, candidates: resolveCandidates(draft, arch) };
}
