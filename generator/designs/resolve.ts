/** Options to a checked design. Nothing after this checks them again. */
import { hex } from '../algebra/integers.js';
import { distinct } from '../algebra/lists.js';
import { checkCircuitOptions, resolvePipelining } from '../options/circuit-options.js';
import { defaultPartOf, isFamilyName } from '../options/devices.js';
import { polynomialNotes } from '../options/field-options.js';
import { formatIndexList } from '../options/index-list.js';
import { DEFAULT_EFFORT } from '../options/names.js';
import { checkBeat, checkName, checkTimescale, resolveInterface } from '../options/port-options.js';
import { presetNotes } from '../options/preset-notes.js';
import { withRecipe } from '../options/recipes.js';
import { bchOf } from '../options/symbols.js';
import { checkEach, checkNeeds, SPECIFYING_KEYS } from '../options/table.js';
import type { Design, DesignOptions, Specification } from '../options/types.js';
import { candidatesOf } from './candidates.js';
import type { Candidate } from './kind.js';
import { kindAskedFor } from './kinds/index.js';

/** Checks only what is computed, for callers that build no circuit. */
export function specify(given: DesignOptions): Specification {
  const options = checkEach(given);
  const kind = kindAskedFor(options);
  checkNeeds(options, SPECIFYING_KEYS);
  return kind.specify(options);
}

/** What was taken from options that may have been meant otherwise. */
export function optionNotes(given: DesignOptions, specification: Specification): string[] {
  const { m, n, poly, task } = specification;
  const options = checkEach(given);
  const notes = [
    ...polynomialNotes({ ...options, m: given.m === undefined && given.code === undefined ? undefined : m }, poly),
    ...presetNotes(options, specification),
  ];
  if (!('prim' in task) || task.prim < n || bchOf(task)) return notes;
  const { prim } = task;
  return [
    ...notes,
    `--prim ${prim} is an exponent, and is taken modulo ${n}: beta is alpha^${prim % n}; for the field's polynomial, write --poly ${prim}`,
  ];
}

/** The design, and the ways to build it, which take seconds to find for a long stream. */
export function resolveWithCandidates(given: DesignOptions): { design: Design; candidates: Candidate[] } {
  const options = checkEach(given);
  const kind = kindAskedFor(options);
  checkNeeds(options);
  const specification = kind.specify(options);
  const pipelining = resolvePipelining(options);
  checkCircuitOptions(options);
  const { parallel, fold } = options;
  const { task } = specification;
  const ports = resolveInterface(options);
  const device = isFamilyName(options.for)
    ? { family: options.for, part: options.part ?? defaultPartOf(options.for) }
    : undefined;
  const settings = withRecipe({
    ...specification,
    mvp: options.mvp ?? 'four-russians',
    parallel,
    fold,
    pipelining,
    technology: options.for,
    device,
    clockMHz: options.clock,
    ram: device ? (options.ram ?? 'auto') : options.ram === 'auto' ? undefined : options.ram,
    goal: options.optimize === 'depth' ? 'depth' : 'area',
    effort: options.effort ?? DEFAULT_EFFORT,
    interface: ports,
    beat: ports === 'axis' ? checkBeat(options, specification) : undefined,
    reset: options.reset ?? 'sync',
    language: options.lang ?? 'verilog',
    name: checkName(options.name ?? kind.defaultName(specification), options),
    options: checkEach({
      ...options,
      // The command rebuilds the circuit, which a clock shapes only with a device.
      clock: device && options.clock,
      poly: options.poly === undefined ? undefined : hex(specification.poly),
      root: options.root === undefined || task.kind !== 'dft' ? undefined : task.root,
      inputs: options.inputs === undefined ? undefined : formatIndexList(specification.inputs),
      outputs: options.outputs === undefined ? undefined : formatIndexList(specification.outputs),
      parities: 'parities' in task && task.parities ? formatIndexList(task.parities) : undefined,
      timescale: options.timescale === undefined ? undefined : checkTimescale(options),
      ...kind.canonical?.(specification, options),
    }),
  });
  kind.check?.(settings);
  const candidates = candidatesOf(settings);
  return { design: { ...settings, candidates: distinct(candidates.map(({ arch }) => arch)) }, candidates };
}

export const resolveDesign = (given: DesignOptions): Design => resolveWithCandidates(given).design;
