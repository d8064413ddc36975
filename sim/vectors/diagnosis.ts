/** Why no word of a file decodes, where another reading of it would. */
import { range, sum } from '../../generator/algebra/integers.js';
import { groupBy } from '../../generator/algebra/lists.js';
import { CCSDS_POLY } from '../../generator/options/presets.js';
import { symbolBitsOf, wordBitsOf } from '../../generator/options/symbols.js';
import { flagOf } from '../../generator/options/table.js';
import type { CodecTask, Specification } from '../../generator/options/types.js';
import { variesInShape } from '../../generator/options/word-shapes.js';
import { decoderModel, encoderModel } from '../models/codec.js';
import { asLeaving } from '../models/layout.js';
import { ERASED, withParity, type Answer, type Vector } from '../models/model.js';
import { codeOfFrame } from '../models/shapes.js';

/** The first frames of a file are enough to tell. */
export const SAMPLE_FRAMES = 16;

/**
 * A weak code decodes much random data. A note is given only if the probability of chance, over all readings, is below
 * this.
 */
const MOST_CHANCE = 0.01;

interface Trial {
  readonly frame: Vector;
  readonly answer: Answer;
}

/** The share of all words that are within so many symbols of a codeword. */
function chanceOf(symbolBits: number, task: CodecTask, frame: Vector, changed: number): number {
  const { bch, puncture } = task;
  const shape = codeOfFrame(task, frame);
  const [length, nroots, m] = bch
    ? [wordBitsOf(bch), wordBitsOf(bch) - bch.dataBits, 1]
    : [shape.length - puncture, shape.nroots - puncture, symbolBits];
  const logOfShare = (errors: number): number =>
    sum(range(errors).map((at) => Math.log(((length - at) / (at + 1)) * (2 ** m - 1))));
  return Math.min(1, sum(range(changed + 1).map((errors) => Math.exp(logOfShare(errors) - nroots * m * Math.LN2))));
}

/** The probability that chance gives a product of shares this small, by Fisher's method. */
function combinedChance(shares: readonly number[]): number {
  const surprise = -sum(shares.map((share) => Math.log(Math.max(share, Number.MIN_VALUE))));
  let logOfTerm = -surprise;
  return sum(shares.map((_, at) => Math.exp((logOfTerm += at === 0 ? 0 : Math.log(surprise / at)))));
}

/** Frames that need the same corrections have the same syndromes, so together they show no more than one does. */
function independent(trials: readonly Trial[]): Trial[] {
  const keyOf = ({ frame, answer }: Trial): string => {
    const corrections = answer.symbols.map((symbol, at) => symbol ^ (frame[at] % ERASED));
    return corrections.some(Boolean) ? `corrected ${corrections}` : `unchanged ${frame}`;
  };
  return [...groupBy(trials, keyOf).values()].map(([first]) => first);
}

/** Another reading of the file: the options that differ, and the code that they make. */
interface Reading {
  readonly changes: readonly string[];
  readonly task: CodecTask;
  /** What is done to each frame, where no option can say it. */
  readonly reread?: (frame: Vector) => Vector;
}

type Change = (reading: Reading) => Reading;

const toggled = (flag: string, isSet: boolean, { changes }: Reading): string[] => [
  ...changes,
  `${isSet ? 'without' : 'with'} ${flag}`,
];

const inLayout =
  (key: 'lowestFirst' | 'parityFirst'): Change =>
  (reading) => {
    const { layout } = reading.task;
    const task = { ...reading.task, layout: { ...layout, [key]: !layout[key] } };
    return { ...reading, task, changes: toggled(flagOf(key), layout[key], reading) };
  };

const otherByteOrder: Change = (reading) => {
  const { layout } = reading.task;
  const [now, other] = layout.lsbFirst ? ['--lsb-first', '--msb-first'] : ['--msb-first', '--lsb-first'];
  const task = { ...reading.task, layout: { ...layout, lsbFirst: !layout.lsbFirst } };
  return { ...reading, task, changes: [...reading.changes, `with ${other} in place of ${now}`] };
};

const otherPolarity: Change = (reading) => {
  const bch = reading.task.bch!;
  const task = { ...reading.task, bch: { ...bch, inverted: !bch.inverted } };
  return { ...reading, task, changes: toggled('--inverted', bch.inverted, reading) };
};

const otherBasis: Change = (reading) => {
  const { dualBasis } = reading.task;
  return {
    ...reading,
    task: { ...reading.task, dualBasis: !dualBasis },
    changes: toggled('--dual-basis', dualBasis, reading),
  };
};

const rereading =
  (text: string, change: (frame: Vector) => Vector): Change =>
  (reading) => ({
    ...reading,
    changes: [...reading.changes, text],
    reread: (frame) => change(reading.reread?.(frame) ?? frame),
  });

/** The reading as it is, and with every mix of the changes that are often mistaken. Those with the fewest come first. */
function readingsOf(specification: Specification): Reading[] {
  const m = symbolBitsOf(specification);
  const task = { ...(specification.task as CodecTask), stripParity: false };
  const flipped = (symbol: number): number =>
    range(m).reduce((bits, bit) => (bits << 1) | ((symbol >> bit) & 1), 0) + (symbol & ERASED);
  const changes: (Change | false)[] = [
    ...(variesInShape(task)
      ? [rereading('with its symbols in reverse order', (frame) => frame.toReversed())]
      : [inLayout('lowestFirst'), inLayout('parityFirst')]),
    task.bch
      ? m > 1 && otherByteOrder
      : rereading('with the bits of each symbol in reverse order', (frame) => frame.map(flipped)),
    task.bch ? otherPolarity : specification.poly === CCSDS_POLY && otherBasis,
  ];
  return changes
    .reduce<Reading[]>(
      (readings, change) => (change ? [...readings, ...readings.map(change)] : readings),
      [{ changes: [], task }],
    )
    .toSorted((a, b) => a.changes.length - b.changes.length);
}

/** With the mask on the parity that makes the first word a codeword. That word then shows nothing. */
function withMaskOf(specification: Specification, reading: Reading, first: Vector): Reading {
  const task = { ...reading.task, interleave: 1, layout: { ...reading.task.layout, mask: [] } };
  const word = (reading.reread?.(first) ?? first)
    .filter((_, at) => at % reading.task.interleave === 0)
    .map((symbol) => symbol % ERASED);
  const message = asLeaving({ ...task, stripParity: true }, word).slice(0, task.length - task.nroots);
  const codeword = encoderModel({ ...specification, task: { ...task, kind: 'encoder' } }).transform(message);
  const mask = word.map((symbol, at) => symbol ^ codeword[at]);
  const value = mask.reduce((number, symbol) => (number << BigInt(symbolBitsOf(specification))) | BigInt(symbol), 0n);
  const change = value === 0n ? 'without --mask' : `with --mask 0x${value.toString(16)}`;
  return {
    ...reading,
    task: { ...reading.task, layout: { ...task.layout, mask } },
    changes: [...reading.changes, change],
  };
}

/** The probability that so many frames would decode so well by chance, or 1 if most of them fail. */
function chanceOfReading(
  specification: Specification,
  { task, reread = (frame) => frame }: Reading,
  frames: readonly Vector[],
): number {
  const { run } = decoderModel({ ...specification, task });
  const trials = frames
    .map((frame) => withParity(reread(frame), frame.parity))
    .map((frame) => ({ frame, answer: run(frame) }));
  const statuses = trials.flatMap(({ answer }) => answer.statuses);
  if (2 * statuses.filter((status) => status === 'failed').length > statuses.length || trials.length === 0) return 1;
  const m = symbolBitsOf(specification);
  return combinedChance(
    independent(trials).flatMap(({ frame, answer }) =>
      answer.statuses.map((status) => (status === 'failed' ? 1 : chanceOf(m, task, frame, status))),
    ),
  );
}

const describe = ({ changes }: Reading): string =>
  changes.join(' and ').replace(/(?<=\bwith --[a-z-]+) and with (?=--)/g, ' ');

/** For a decoder's frames, all of whose words have failed. */
export function explainFailures(specification: Specification, all: readonly Vector[]): string | undefined {
  const frames = all.slice(0, SAMPLE_FRAMES);
  const readings = readingsOf(specification);
  const others = frames.filter((frame) => frame.join() !== frames[0].join());
  const mayMask = !variesInShape(specification.task) && others.length > 0;
  const isLikely = (reading: Reading, tried: readonly Vector[]): boolean =>
    chanceOfReading(specification, reading, tried) * readings.length * (mayMask ? 2 : 1) <= MOST_CHANCE;
  const found =
    readings.find((reading) => isLikely(reading, frames)) ??
    (mayMask ? readings : [])
      .map((reading) => withMaskOf(specification, reading, frames[0]))
      .find((reading) => isLikely(reading, others));
  if (!found) return undefined;
  const start = 'every word failed, but the file decodes';
  // `--parity-first` only rotates a word of a cyclic code at its full length, so no syndrome shows it.
  const isReversed = found.task.layout.lowestFirst !== readings[0].task.layout.lowestFirst;
  const rotated = inLayout('parityFirst')(found);
  return isReversed &&
    found.task.layout.parityFirst === readings[0].task.layout.parityFirst &&
    isLikely(rotated, frames)
    ? `${start} ${describe(rotated)}, or ${describe(found)}, which takes other symbols for the message`
    : `${start} ${describe(found)}`;
}
