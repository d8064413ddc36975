/** What a proof covered, in words. */
import { isShards } from '../../generator/options/symbols.js';
import type { CodecTask, Design } from '../../generator/options/types.js';
import { variesInShape } from '../../generator/options/word-shapes.js';
import { MOST_SYNDROMES } from './every-syndrome.js';
import type { Proof } from './prove.js';
import { isSearchable } from './stalls.js';

const FREEZING =
  'Covered: stalls by the sink, in any state and with any data. A stall changes no state, so it only delays that run.';

/** What a neighbour can do to a design, but for what the proof covered. */
const disturbances = ({ interface: ports, options, task }: Design, { stallsFreeze }: Proof): string[] => [
  ...(stallsFreeze || ports === 'valid' || options.alwaysReady ? [] : ['stalls']),
  'pauses in the input',
  ...(ports === 'axis' && !isShards(task) ? ['bad frames'] : []),
];

const otherShapes = ({ task }: Design): string[] =>
  variesInShape(task) ? ['any word but the longest with the most parity'] : [];

function linearCoverage(design: Design, proof: Proof): string[] {
  const { name } = design;
  const { vectors, cycles, satCycles, unbounded, stallsFreeze } = proof;
  if (cycles === 0) return [`PASS: ${name} is proved equal to its definition.`, 'Covered: every input.'];
  const run = `Covered: ${vectors} vectors of any data, back to back for ${cycles} cycles after one edge of reset from any state, with the stated latency and interval.`;
  if (design.task.kind === 'convolve') {
    const handshake = `Covered: the handshake under every pattern of stalls, resets and bad frames, ${unbounded ? 'in runs of any length' : `for ${satCycles} cycles`}.`;
    return [
      `PASS: ${name} equals its definition in the runs below.`,
      run,
      ...(stallsFreeze ? [FREEZING] : []),
      ...(satCycles > 0 ? [handshake] : []),
      `Not covered: the data in longer runs, and under ${disturbances(design, proof).join(', ')}. verify samples them.`,
    ];
  }
  const stalls = 'Covered: every output, for any data, under every pattern of stalls, resets and bad frames';
  if (unbounded) return [`PASS: ${name} is proved equal to its definition.`, run, `${stalls}, in runs of any length.`];
  const covered = [`PASS: ${name} equals its definition in the runs below.`, run, ...(stallsFreeze ? [FREEZING] : [])];
  if (satCycles > 0)
    return [...covered, `${stalls} for ${satCycles} cycles.`, 'Not covered: longer runs. verify samples them.'];
  const gaps = [...otherShapes(design), 'longer runs', ...disturbances(design, proof)];
  return [
    ...covered,
    `Not covered: ${gaps.join(', ')}. verify samples them${isSearchable(design) ? ', and --sat-cycles N checks them' : ''}.`,
  ];
}

function decoderCoverage(design: Design, proof: Proof): string[] {
  const { name, task } = design;
  const { vectors, cycles, modules, syndromes, everyWord, everyWordFrames, satCycles, unbounded, stallsFreeze } = proof;
  const isClocked = cycles > 0;
  const stalls = unbounded ? 'in runs of any length' : `for ${satCycles} cycles`;
  const wordGap = syndromes
    ? `other messages${(task as CodecTask).erasures ? ', erasures' : ''}${isClocked ? ' and other orders of words' : ''}`
    : `how those modules are joined and steered, and so that any word is decoded (every syndrome is run only where there are at most ${MOST_SYNDROMES}, in short words)`;
  const flowGaps = [
    `the data and the status under ${disturbances(design, proof).join(', ')}`,
    ...(everyWordFrames ? ['the data in longer runs'] : []),
    ...(unbounded ? [] : [satCycles > 0 ? 'the handshake in longer runs' : 'the handshake under the same']),
  ];
  const gaps = [...otherShapes(design), ...(everyWord ? [] : [wordGap]), ...(isClocked ? flowGaps : [])];
  const lines = [
    everyWord
      ? `PASS: ${name} is proved for every word${isClocked ? `, in back-to-back runs of ${everyWordFrames ? `up to ${everyWordFrames} frames` : 'any length'}` : ''}.`
      : `PASS: ${name} is proved in the parts below, and not as a whole.`,
    everyWord
      ? `Covered: all ${syndromes} syndromes, and that adding a codeword to the input adds it to the output and changes nothing else.`
      : `Covered: its ${modules} linear and field-arithmetic modules, each for every input, with any registers in them taken as wires.`,
    isClocked &&
      `Covered: the handshake of ${vectors} frames of any data, back to back after one edge of reset from any state, with the stated latency and interval.`,
    stallsFreeze && FREEZING,
    satCycles > 0 && `Covered: the handshake under every pattern of stalls, resets and bad frames, ${stalls}.`,
    !everyWord && syndromes && `Covered: all ${syndromes} syndromes, each in one word with no erasure.`,
    gaps.length > 0 && `Not covered: ${gaps.join('; ')}. verify samples them.`,
  ];
  return lines.filter((line) => typeof line === 'string');
}

function shardCoverage(design: Design, proof: Proof): string[] {
  const { name, n } = design;
  const { patterns, everyPatternUpTo: upTo, stallsFreeze } = proof;
  const which =
    upTo === n
      ? `all ${patterns} patterns`
      : `${patterns} patterns, with every one of up to ${upTo} missing shards among them`;
  const gaps = [
    ...(upTo === n ? [] : ['the other patterns']),
    'one pattern after another',
    'longer frames',
    ...disturbances(design, proof),
  ];
  return [
    `PASS: ${name} equals its definition in the runs below.`,
    `Covered: ${which}. Each has a frame of two beats of any data, after one edge of reset from any state, with the stated wait and latency.`,
    ...(stallsFreeze ? [FREEZING] : []),
    `Not covered: ${gaps.join(', ')}. verify samples them.`,
  ];
}

const COVERAGES: Readonly<Record<string, typeof linearCoverage | undefined>> = {
  decoder: decoderCoverage,
  'shard decoder': shardCoverage,
};

export const coverageOf = (design: Design, proof: Proof): string[] => [
  ...(COVERAGES[design.task.kind] ?? linearCoverage)(design, proof),
  ...(design.language === 'vhdl' ? ["Trusted: GHDL's translation of the VHDL. verify simulates the VHDL itself."] : []),
];
