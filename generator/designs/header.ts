/** The comment at the head of the file. */
import { hex } from '../algebra/integers.js';
import { distinct, groupBy, maxOf } from '../algebra/lists.js';
import { formatPolynomial } from '../algebra/polynomial.js';
import { countCells, transistorsOf } from '../cost/count.js';
import {
  askedStyleOf,
  isActiveLow,
  isSynchronous,
  memoriesIn,
  modulesOf,
  type Memory,
  type Netlist,
} from '../netlist/ir.js';
import { CCSDS_DUAL_BASIS } from '../options/presets.js';
import { isRegisterCopy } from '../passes/register-copies.js';
import { bchOf, hasDualBasis, isCodec, isShards, passesBeatsOn } from '../options/symbols.js';
import type { CodecTask, Design } from '../options/types.js';
import type { Framing } from '../stream/ports.js';
import { beatsOf, runOf } from '../stream/stream.js';
import { PRINTERS } from '../hdl/index.js';
import { byChannel, portsOf, resetPort, type PortInfo } from '../hdl/ports.js';
import { render, VERSION } from '../hdl/templates.js';
import { commandOf } from '../options/table.js';
import { describeEstimate } from './device-notes.js';
import { costOf } from './requests.js';
import { framingOf, kindOf } from './kinds/index.js';
import type { Report } from './report.js';

const PORT_MEANINGS: Readonly<Record<string, string>> = {
  clk: 'the clock; everything happens on its rising edge',
  in_valid: 'in_data holds a vector',
  in_ready: 'the vector is taken on this edge, if in_valid is high',
  in_data: 'the input symbols',
  out_valid: 'out_data holds a result',
  out_ready: 'the result is taken on this edge; until then it holds still',
  out_data: 'the output symbols',
  in_erased: 'high for each symbol that is erased',
  out_roots: 'bit i is high where symbol i of the output data is zero',
  s_axis_tdata: 'one beat of the input frame',
  s_axis_tvalid: 'a beat is on offer',
  s_axis_tready: 'the beat is taken on this edge, if it is valid',
  s_axis_tlast: "marks the frame's last beat",
  m_axis_tdata: 'one beat of the output frame',
  m_axis_tvalid: 'a beat is on offer',
  m_axis_tready: 'the beat is taken on this edge; until then it holds still',
  m_axis_tlast: "marks the frame's last beat",
  s_axis_tkeep: 'ignored',
  m_axis_tkeep: 'high for each byte that holds part of a symbol',
  s_axis_tuser: 'high for each lane whose symbol is erased',
  frame_error: 'pulses once for each frame with an early or late tlast',
  out_errors: 'packed as m_axis_tdata is: the received word XOR the corrected word',
};

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function runOrder({ inputs, outputs, beat }: Framing): string[] {
  const [coming, leaving] = [inputs, outputs]
    .map((symbols) => runOf(symbols, beat))
    .map(({ frames, beats }) => `${counted(frames, 'frame')} in ${counted(beats, 'beat')}`);
  return [
    `Frames follow one another with no empty lane, at ${counted(beat, 'symbol')} a beat, and tlast ends a run of them.`,
    `A run is ${coming} on the input, and ${leaving} on the output.`,
    'After a wrong tlast, the frames that were whole leave, and zeros and tlast end their run. Both sides start again in lane 0.',
  ];
}

const RUN_MEANINGS: Readonly<Record<string, string>> = {
  s_axis_tdata: 'one beat of the input run',
  s_axis_tlast: "marks the run's last beat",
  m_axis_tdata: 'one beat of the output run',
  m_axis_tlast: "marks the run's last beat",
  frame_error: 'pulses once for each run with an early or late tlast',
};

function varyingMeanings({ varying, erasures, beat }: Framing): Record<string, string> {
  if (!varying) return {};
  const count = "the count of parity symbols, read on a frame's first beat";
  return {
    frame_error: 'pulses once for each frame whose shape is not allowed',
    ...(varying.readsKeep && { s_axis_tkeep: "read on a frame's last beat: whole symbols, from lane 0 up" }),
    ...(varying.countBits > 0 && {
      s_axis_tuser: erasures ? `${PORT_MEANINGS.s_axis_tuser}; from bit ${beat} up, ${count}` : count,
    }),
  };
}

const SHARD_MEANINGS: Readonly<Record<string, string>> = {
  s_axis_tuser: "high for each shard that is missing, shard 0 lowest; read on a frame's first beat",
  m_axis_tuser: 'high on every beat of a frame that cannot be rebuilt',
  frame_error: 'stays low, since a frame may have any length',
};

function statusMeanings(design: Design): Record<string, string> {
  const { task } = design;
  if (isShards(task)) return SHARD_MEANINGS;
  if (task.kind !== 'decoder') return {};
  const frame = framingOf(design).gapless ? 'for the frame in lane 0, ' : '';
  const whose = task.interleave > 1 ? "each word's status, word 0 lowest" : "the word's status";
  const meaning = `${frame}${whose}: bit 0 is high if it failed, and the bits above it count the ${task.bch ? 'bits' : 'symbols'} changed`;
  return { out_status: meaning, m_axis_tuser: meaning };
}

function bitOrder({ m, task }: Design): string[] {
  const bch = bchOf(task);
  if (bch?.symbolBits === 8)
    return [`A symbol is a byte, whose ${bch.msbFirst ? 'high' : 'low'} bit comes first. The status counts bits.`];
  if (bch || m === 1) return ['A symbol is one bit.'];
  if (!hasDualBasis(task)) return ['Bit b of a symbol is the coefficient of x^b.'];
  const dualBits = `in the CCSDS dual basis: bits 0 to 7 stand for ${CCSDS_DUAL_BASIS.map(hex).join(' ')}.`;
  return isCodec(task)
    ? [`Symbols are ${dualBits}`]
    : [`Input symbols are ${dualBits}`, 'Bit b of an output symbol is the coefficient of x^b.'];
}

function fullShapeText(task: Design['task']): string {
  if (!isCodec(task) || !(task.variableLength ?? task.parities)) return '';
  return `${task.variableLength ? ' of the longest word' : ''}${task.parities ? ' with the most parity' : ''}`;
}

function wordOrder({ layout: { lowestFirst, parityFirst }, bch }: CodecTask): string {
  const [first, second] = parityFirst ? ['parity', 'message'] : ['message', 'parity'];
  if (bch?.checks && !bch.checks.generator)
    return `The ${first} comes before the ${second}${lowestFirst ? ', and each goes from its last bit to its first' : ''}.`;
  return lowestFirst === parityFirst
    ? `Symbols go ${lowestFirst ? 'lowest' : 'highest'} degree first, so the ${first} comes before the ${second}.`
    : `The ${first} comes before the ${second}, and each goes ${lowestFirst ? 'lowest' : 'highest'} degree first.`;
}

function symbolOrder(design: Design): string[] {
  const { task, beat } = design;
  const framing = framingOf(design);
  const { m } = framing;
  const bitsFrom = (low: string): string => PRINTERS[design.language].bits(low, m);
  const order = (reversed: boolean): string => (reversed ? 'highest index first' : 'in port order');
  const bits = bitOrder(design);
  const degrees = isCodec(task) ? [wordOrder(task)] : [];
  const factors =
    task.kind === 'convolve'
      ? [`${beat ? 'An input beat' : 'in_data'} holds its symbols of a, and above them as many of b.`]
      : [];
  if (beat === undefined) return [`Symbol i of a port is bits ${bitsFrom(`i*${m}`)}.`, ...factors, ...degrees, ...bits];
  if (isShards(task)) {
    return [
      `A frame is any number of beats, each with ${counted(beat, 'symbol')} of every shard on that port.`,
      `Symbol l of the port's shard number s, from 0, is bits ${bitsFrom(`(s*${beat}+l)*${framing.laneBits}`)}.`,
      ...bits,
    ];
  }
  const [inputBeats, outputBeats] = [framing.inputs, framing.outputs].map((symbols) => beatsOf(symbols, beat));
  const lanes =
    beat > 1
      ? `Lane l of a beat is bits ${bitsFrom(`l*${framing.laneBits}`)}, and lane 0 comes first.`
      : `A beat's symbol is bits ${bitsFrom('0')}.`;
  const mayBeShort = beat > 1 && Boolean(framing.varying || framing.inputs % beat || framing.outputs % beat);
  return [
    ...(framing.gapless
      ? [lanes, ...runOrder(framing)]
      : [
          `A frame${fullShapeText(task)} is ${counted(inputBeats, 'beat')} in and ${outputBeats} out, at ${counted(beat, 'symbol')} a beat.`,
          mayBeShort ? `${lanes} A short last beat uses the low lanes.` : lanes,
        ]),
    ...factors,
    ...(isCodec(task)
      ? degrees
      : [`Input symbols go ${order(framing.reverseInputs)}; output symbols go ${order(framing.reverseOutputs)}.`]),
    ...bits,
  ];
}

/** The two edges that the latency is counted between. */
export function latencyMeaning({ beat, task }: Design): string {
  if (beat === undefined) return 'an input transfer to the earliest transfer of its output';
  if (isShards(task)) return 'an input beat to its output beat';
  if (task.kind === 'decoder' && task.variableLength)
    return "the longest frame's last input beat to its first output beat";
  return `a frame's ${passesBeatsOn(task) ? 'first' : 'last'} input beat to its first output beat`;
}

/** The modules of each of the paper's figures. Fitting to LUTs may have merged some into others. */
const FIGURES: readonly (readonly [string, RegExp])[] = [
  ['Fig. 2, the transform', /^(reorder|conv\d+|addnet)$/],
  ['Fig. 3, the addition network', /^(pad_reorder|preadd|mvp(\d+|_unit\d+)|postadd)$/],
  ['Fig. 4, each product', /^mvp.*_(combine|lut|select)$/],
];

function figuresOf({ top }: Netlist): string[] {
  const names = modulesOf(top).flatMap(({ cells }) =>
    cells.flatMap((cell) => (cell.kind === 'instance' ? cell.module.name : [])),
  );
  return FIGURES.flatMap(([figure, pattern]) => {
    const present = distinct(names.filter((name) => pattern.test(name)).map((name) => name.replace(/\d+/, 'N')));
    return present.length > 0 ? `${figure}: ${present.join(', ')}` : [];
  });
}

const RAM_TITLES = { block: ' in block RAM', distributed: ' in distributed RAM', registers: ' in flip-flops', any: '' };

const shapeOf = (memory: Memory): string =>
  `${memory.depth} x ${memory.width}${RAM_TITLES[askedStyleOf(memory) ?? 'any']}`;

/** A line for each block of the top that is a memory or holds some. */
function memoriesOf({ top }: Netlist): string[] {
  const holders = top.cells
    .map((cell) => ({ name: cell.name, shapes: memoriesIn({ cells: [cell] }).map(shapeOf) }))
    .filter(({ shapes }) => shapes.length > 0);
  const width = maxOf(holders.map(({ name }) => name.length));
  return holders.map(({ name, shapes }) => {
    const counts = [...groupBy(shapes, (shape) => shape)].map(([shape, { length }]) => `${length} of ${shape}`);
    return `${name.padEnd(width)}  ${counts.join(', ')}`;
  });
}

/** A decoder's blocks are listed as its steps, in the order that a word passes them. */
function stepsOf({ top, reset }: Netlist, design: Design): string[] {
  const steps = top.cells.flatMap((cell) => (cell.kind === 'instance' && !isRegisterCopy(cell) ? [cell] : []));
  const cost = costOf(design);
  const width = maxOf(steps.map(({ name }) => name.length));
  return steps.flatMap(({ name, module }) => {
    const netlist = { top: module, reset };
    const size = cost.luts
      ? counted(cost.luts(netlist), 'LUT')
      : counted(transistorsOf(countCells(netlist)), 'transistor');
    return [`${name.padEnd(width)}  ${module.comment.split('\n')[0]}`, `${' '.repeat(width)}  ${size}`];
  });
}

/** The top's ports, channel by channel, each with what it means. */
export function explainedPorts(design: Design, netlist: Netlist): (PortInfo & { readonly meaning: string })[] {
  const { reset } = design;
  const resetMeaning = `${isSynchronous(reset) ? '' : 'a'}synchronous reset, active ${isActiveLow(reset) ? 'low' : 'high'}; drops what is in flight`;
  const meanings: Readonly<Record<string, string>> = {
    ...PORT_MEANINGS,
    ...(framingOf(design).gapless && RUN_MEANINGS),
    ...varyingMeanings(framingOf(design)),
    ...statusMeanings(design),
    ...(design.interface !== 'axis' && { out_errors: 'the received word XOR the corrected word' }),
    [resetPort(reset)]: resetMeaning,
    ...(design.options.alwaysReady && { m_axis_tvalid: 'a beat is there, and the sink must take it on this edge' }),
  };
  return byChannel(portsOf(netlist)).map((port) => ({ ...port, meaning: meanings[port.name] }));
}

const unitOfInterval = ({ task, beat, options }: Design): string =>
  isShards(task) ? 'beats' : options.gapless ? 'runs of codewords' : beat === undefined ? 'vectors' : 'frames';

/** Icarus cannot read a comment of some 16,000 characters, which a large matrix would make. */
const LONGEST_LINE = 4000;

/** A command as the lines of a comment. */
export const commandLines = (command: string): string[] =>
  command.length <= LONGEST_LINE
    ? [command]
    : ['(join these lines, with nothing between)', ...command.match(/.{0,110}\S(?=\S|$)/g)!];

export function headerOf(design: Design, netlist: Netlist, report: Report): string {
  const { label, unit } = PRINTERS[design.language];
  const ports = explainedPorts(design, netlist);
  const labels = ports.map(({ name, width }) => label(name, width));
  const labelWidth = maxOf(labels.map(({ length }) => length));
  return render('header', {
    report,
    unit,
    version: VERSION,
    command: commandLines(commandOf(design.options)),
    ...kindOf(design).describe(design),
    isBinary: design.m === 1,
    polynomial: formatPolynomial(design.poly),
    poly: hex(design.poly),
    alpha: hex(design.alpha),
    order: symbolOrder(design),
    latencyMeaning: design.interface !== 'comb' && latencyMeaning(design),
    steps: design.task.kind === 'decoder' && stepsOf(netlist, design),
    figures: report.arch === 'structured' && !isCodec(design.task) && figuresOf(netlist),
    memories: report.memoryBits > 0 && memoriesOf(netlist),
    unitOfInterval: unitOfInterval(design),
    operations: `${counted(report.multiplications, 'multiplication')} and ${counted(report.additions, 'addition')}`,
    luts:
      report.luts !== undefined &&
      `about ${counted(report.luts, `LUT${costOf(design).lutInputs}`)} in ${counted(report.lutLevels!, 'level')}` +
        (design.options.lutStyle === 'nets' ? ', if synthesis leaves the kept nets as they are' : ''),
    device: design.device ? `${counted(report.blockRams!, 'block RAM')}; ${describeEstimate(design, report)}` : false,
    ports: ports.map(({ direction, meaning }, at) => ({
      direction: direction.padEnd(6),
      label: labels[at].padEnd(labelWidth),
      meaning,
    })),
  });
}
