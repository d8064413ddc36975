/** The script of bad frames that a bench plays: random ones among good ones, and then a sweep. */
import { Random } from '../../../generator/algebra/random.js';
import type { CodecTask, Specification } from '../../../generator/options/types.js';
import { beatsOf } from '../../../generator/stream/stream.js';
import type { Side, Streams } from '../../ports.js';
import { SMALL_DESIGN_COUNT } from '../../vectors/draw.js';
import { isSmall } from '../../vectors/small-sets.js';
import { formatAnswers } from '../../vectors/write.js';
import { anyLengths } from './any-lengths.js';
import { Script, type Faults, type IsQuick, type Line, type Sample } from './lines.js';
import { wrongFrames, wrongRuns } from './wrong-lengths.js';
import { wrongShapes } from './wrong-shapes.js';

/** A quarter of the vectors go under stalls, and at least 12. Up to so many of those have bad frames among them. */
const MOST_AMONG_BAD = 64;

/** Every wrong length is sent if that takes about this many beats or fewer. A beat of more lanes than these counts as several. */
const SWEEP = { beats: 20_000, lanes: 128 };

export interface BadFrames {
  readonly inputs: readonly Line[];
  readonly expected: readonly Line[];
  readonly badFrames: number;
  /** The input lines before the sweep, which are sent under stalls, and how many of them are good frames. */
  readonly stalledLines: number;
  readonly stalledFrames: number;
}

function faultsOf(script: Script, design: Specification, streams: Streams, vectors: number): Faults {
  const { input, varying, gapless } = streams;
  const beats = varying ? beatsOf(varying.longestInput, input.lanes) : input.beats;
  // A run of few vectors is meant to be short. A good frame follows each bad one.
  const isQuick: IsQuick = (frames) =>
    isSmall(design) &&
    vectors >= SMALL_DESIGN_COUNT &&
    2 * frames * beats * Math.ceil(input.lanes / SWEEP.lanes) <= SWEEP.beats;
  if (streams.anyLength) return anyLengths(script, streams);
  if (varying) return wrongShapes(script, design.task as CodecTask, streams, isQuick);
  return (gapless ? wrongRuns : wrongFrames)(script, streams, isQuick);
}

export function badFramesOf(
  design: Specification,
  streams: Streams,
  samples: readonly Sample[],
  seed: number,
): BadFrames {
  const script = new Script((index) => samples[index % samples.length]);
  const faults = faultsOf(script, design, streams, samples.length);
  const random = new Random(seed);
  const each = streams.anyLength ? streams.input.frames : 1;
  const wanted = each * Math.min(MOST_AMONG_BAD, Math.max(12, Math.floor(samples.length / each / 4)));
  // Each kind comes in turn, and at least once. Two bad frames may follow one another.
  for (let turn = 0; script.goodFrames < wanted || turn < faults.kinds.length;) {
    if (random.below(10) < Math.max(1, faults.kinds.length - 1)) faults.kinds[turn++ % faults.kinds.length](random);
    else faults.addGood();
  }
  faults.addGood();
  const [stalledLines, stalledFrames] = [script.inputs.length, script.goodFrames];
  for (const add of faults.sweep) {
    const before = script.badFrames;
    add();
    if (script.badFrames > before) faults.addGood();
  }
  while (!faults.isAtRest()) faults.addGood();
  return { inputs: script.inputs, expected: script.expected, badFrames: script.badFrames, stalledLines, stalledFrames };
}

/** As a vector file, with each line's keys before its symbols. */
export function formatScript(lines: readonly Line[], { reversed }: Side, m: number): string {
  const texts = formatAnswers(
    lines.map(({ symbols, statuses = [] }) => ({ symbols: reversed ? symbols.toReversed() : symbols, statuses })),
    m,
  ).split('\n');
  return lines
    .map(({ keys }, at) => {
      const given = Object.entries(keys).filter(([, value]) => value !== undefined && value !== false);
      return `${given.map(([name, value]) => `${name}=${Number(value)} `).join('')}${texts[at]}\n`;
    })
    .join('');
}
