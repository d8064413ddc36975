/** What the bench's templates know of a design. */
import { sum } from '../../generator/algebra/integers.js';
import type { Generated } from '../../generator/designs/generate.js';
import { commandLines } from '../../generator/designs/header.js';
import { portsOf } from '../../generator/hdl/ports.js';
import { isSynchronous } from '../../generator/netlist/ir.js';
import { countBitsOf } from '../../generator/options/symbols.js';
import type { CodecTask, Specification } from '../../generator/options/types.js';
import { countsOf, frameSizesOf, inputSizesOf } from '../../generator/options/word-shapes.js';
import { beatsOf } from '../../generator/stream/stream.js';
import { inWholeRuns, type Streams } from '../ports.js';
import { phasesOf, timingOf } from './phases.js';
import type { BadFrames } from './script/index.js';

/** The bench holds these as vectors, even where a port has one bit. */
const LANE_ROLES = /_(data|user|keep|roots|errors)$/;

/** The outputs beside the data, and the variable that holds what each should be. */
const SIDEBANDS = { out_roots: 'wanted_roots', out_errors: 'wanted_errors', out_user: 'wanted_status' };

/** Input frames of `least` to `most` symbols, in steps of `step`, from which `growth` more symbols leave. */
interface Shape {
  readonly parity: number;
  readonly least: number;
  readonly most: number;
  readonly step: number;
  readonly growth: number;
}

function shapesOf({ input, output, varying }: Streams, task: CodecTask): Shape[] {
  if (!varying)
    return [{ parity: -1, least: input.symbols, most: input.symbols, step: 1, growth: output.symbols - input.symbols }];
  return countsOf(task).map((parity) => {
    const { inputs, outputs } = frameSizesOf(task, { length: task.length, parity });
    return { parity, ...inputSizesOf(task, parity), step: task.interleave, growth: outputs - inputs };
  });
}

function statusOf(task: Specification['task']): { words: number; bits: number } {
  if (task.kind === 'decoder') return { words: task.interleave, bits: 1 + countBitsOf(task) };
  return { words: Number(task.kind === 'shard decoder'), bits: 1 };
}

function portsView({ design, netlist }: Generated, { ports, input, output, varying }: Streams): object {
  const { task, language } = design;
  const has = (role: string): boolean => ports[role] !== undefined;
  const widths = portsOf(netlist);
  const connections = Object.keys(ports).map((role, at) => ({
    role,
    port: ports[role],
    width: widths[at].width,
    isLowReset: role === 'rst_n',
    isLaneOfOne: widths[at].width === 1 && LANE_ROLES.test(role),
  }));
  const held = connections.filter(({ role }) => /^out_(?!valid|ready)/.test(role));
  const hasPattern = task.kind === 'shard decoder';
  const erasures = hasPattern || (task.kind === 'decoder' && task.erasures);
  const cutThrough = task.kind === 'decoder' && task.cutThrough;
  const countBits = varying?.countBits ?? 0;
  return {
    connections,
    widths,
    held: {
      roles: held.map(({ role }) => role).join(language === 'vhdl' ? ' & ' : ', '),
      bits: sum(held.map(({ width }) => width)),
    },
    sidebands: Object.entries(SIDEBANDS)
      .filter(([role]) => has(role))
      .map(([role, wanted]) => ({ role, wanted, port: ports[role], onlyAtEnd: cutThrough && role === 'out_user' })),
    status: statusOf(task),
    clocked: has('clk'),
    resetsLow: has('rst_n'),
    synchronous: isSynchronous(design.reset),
    hasInReady: has('in_ready'),
    hasOutReady: has('out_ready'),
    framed: has('in_last'),
    roots: has('out_roots'),
    errors: has('out_errors'),
    keep: has('out_keep') && output.width / 8,
    readsKeep: varying?.readsKeep ?? false,
    readsCame: has('out_errors') || varying !== undefined,
    userBits: has('in_user') && (hasPattern ? input.channels : erasures ? input.lanes : 0) + countBits,
    hasPattern,
    countBits,
    erasures,
    cutThrough,
  };
}

export function viewOf(generated: Generated, streams: Streams, script?: BadFrames): object {
  const { design, report } = generated;
  const { input, output, varying } = streams;
  const shapes = shapesOf(streams, design.task as CodecTask);
  const longestOutput = Math.max(...shapes.map(({ most, growth }) => most + growth));
  const { words } = statusOf(design.task);
  return {
    ...streams,
    ...portsView(generated, streams),
    report,
    command: commandLines(report.command),
    noun: design.task.kind === 'decoder' ? 'word' : 'vector',
    timescale: design.options.timescale ?? false,
    output: varying ? { ...output, beats: beatsOf(longestOutput, output.lanes) } : output,
    varying: varying !== undefined,
    hasChannels: input.channels > 1 || output.channels > 1,
    patternCycles: report.patternCycles ?? 0,
    run: inWholeRuns(streams, 1),
    shapes,
    fullCount: shapes.at(-1)!.parity,
    allowedShapes: varying
      ? 'with its count of parity, that is no shape of this design'
      : `it takes ${input.symbols}, ${output.symbols} and ${words}`,
    longestLine: [...(script?.inputs ?? []), ...(script?.expected ?? [])].reduce(
      (longest, { symbols }) => Math.max(longest, symbols.length),
      Math.max(shapes[0].most, longestOutput),
    ),
    script: script ?? false,
    phases: phasesOf(generated, streams, script),
    timing: timingOf(generated, streams),
  };
}
