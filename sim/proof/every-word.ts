/**
 * Shows that a decoder sees only the syndromes: adding a codeword to its input adds that codeword to its output, and
 * changes nothing else. Any word is a codeword plus one that the run of every syndrome had, so with that run it is proved
 * for every word.
 */
import { range } from '../../generator/algebra/integers.js';
import { remember } from '../../generator/algebra/lists.js';
import type { Generated } from '../../generator/designs/generate.js';
import { countBitsOf, wordBitsOf } from '../../generator/options/symbols.js';
import type { CodecTask, Design } from '../../generator/options/types.js';
import { CheckError } from '../../system/errors.js';
import { encoderModel } from '../models/codec.js';
import { bitAt, streamsOf, type Streams } from '../ports.js';
import { CodewordFlow, isDatum, isLost, type Datum } from './codeword-flow.js';
import type { Gates } from './gates.js';
import { LANES } from './lanes.js';

export interface WordProof {
  /** For a decoder whose every syndrome was run: it is proved for every word. */
  readonly everyWord: boolean;
  /** If that holds only so far: the frames that were followed from a reset. */
  readonly everyWordFrames: number;
}

/** For each bit of a received word, the codewords of a basis that have it. A bit of padding counts as a codeword. */
function codewordBits(design: Design, m: number): bigint[] {
  const task = design.task as CodecTask;
  const [message, sent] = [task.length - task.nroots, task.length - task.puncture];
  const { response } = encoderModel({
    ...design,
    task: { ...task, kind: 'encoder', interleave: 1, stripParity: false },
    inputs: range(message),
    outputs: range(sent),
  });
  const flips = range(sent * m).map(() => 0n);
  for (const bit of range(message * m))
    response(Math.floor(bit / m), 1 << (bit % m)).forEach((symbol, at) => {
      for (let b = 0; symbol >> b; b++) if ((symbol >> b) & 1) flips[at * m + b] |= 1n << BigInt(bit);
    });
  const padding = task.bch ? sent * m - wordBitsOf(task.bch) : 0;
  for (const bit of range(padding))
    flips[(sent - 1) * m + (task.layout.lsbFirst ? m - 1 - bit : bit)] |= 1n << BigInt(message * m + bit);
  return flips;
}

type Place = Pick<Datum, 'word' | 'flips'>;

/** Offers frames of any words to a decoder, and checks what leaves it. */
class WordRun {
  readonly flow: CodewordFlow;
  private readonly task: CodecTask;
  private readonly streams: Streams;
  private readonly codewords: Record<'input' | 'output', readonly bigint[]>;
  private readonly functions = new Map<string, number>();

  constructor(
    private readonly gates: Gates,
    generated: Generated,
    isSteady: boolean,
  ) {
    [this.task, this.streams] = [generated.design.task as CodecTask, streamsOf(generated)];
    const input = codewordBits(generated.design, this.streams.m);
    // A message that leaves alone is as the encoder took it, so each of its bits is in one codeword of the basis.
    this.codewords = { input, output: this.task.stripParity ? input.map((_, bit) => 1n << BigInt(bit)) : input };
    this.flow = new CodewordFlow(gates, isSteady);
    this.drive({ rst: 1, rst_n: 0 });
    this.flow.settle();
    this.flow.tick();
    this.drive({ rst: 0, rst_n: 1, in_valid: 1, out_ready: 1 });
  }

  /** Beats are counted from the reset. */
  offer(beat: number): void {
    const { beats } = this.streams.input;
    this.drive({ in_last: beat % beats === beats - 1 ? 1 : 0 });
    this.netsOf('in_data').forEach((net, bit) => {
      const place = this.placeOf('input', beat, bit);
      const id = this.flow.idOf(`input ${beat % beats} ${bit}`);
      this.flow.values[net] = place ? { ...place, id, age: 0 } : { lost: net };
    });
  }

  get hasBeat(): boolean {
    return this.netsOf('out_valid').every((net) => this.flow.values[net] === 1);
  }

  checkBeat(beat: number, age: number): void {
    const { task, streams } = this;
    const { beats } = streams.output;
    const check = (role: string, wantedOf: (bit: number) => Place | undefined): void =>
      this.netsOf(role).forEach((net, bit) =>
        this.checkBit(net, `${streams.ports[role]}[${bit}]`, beat % beats, age, wantedOf(bit)),
      );
    const outputAt = (bit: number): Place | undefined => this.placeOf('output', beat, bit);
    check('out_data', outputAt);
    check('out_errors', (bit) => outputAt(bit) && { ...outputAt(bit)!, flips: 0n });
    const firstWord = Math.floor(beat / beats) * task.interleave;
    if (!task.cutThrough || beat % beats === beats - 1)
      check('out_user', (bit) => ({ word: firstWord + Math.floor(bit / (1 + countBitsOf(task))), flips: 0n }));
  }

  private checkBit(net: number, port: string, beat: number, wantedAge: number, wanted?: Place): void {
    const value = this.flow.values[net];
    if (isLost(value))
      throw new CheckError(
        `net ${this.gates.nameOf(value.lost)} is not a function of one word's syndromes, and reaches ${port}`,
      );
    const { id, flips, word, age } = isDatum(value)
      ? value
      : { id: value, flips: 0n, word: wanted?.word, age: wantedAge };
    if (flips !== (wanted?.flips ?? 0n))
      throw new CheckError(`${port} is wrong once some codeword is added to the input`);
    if (word !== wanted?.word || age !== wantedAge) throw new CheckError(`${port} follows another word than its own`);
    if (remember(this.functions, `${port} ${beat}`, () => id) !== id)
      throw new CheckError(`${port} is not the same function of every word`);
  }

  /** The word that a bit of a data port carries, and the codewords that have that bit. */
  private placeOf(side: 'input' | 'output', beat: number, bit: number): Place | undefined {
    const [{ m, [side]: bus }, { interleave }] = [this.streams, this.task];
    const place = bitAt(this.streams, bus, beat % bus.beats, bit);
    if (place === undefined) return undefined;
    const symbol = Math.floor(place / m);
    return {
      word: Math.floor(beat / bus.beats) * interleave + (symbol % interleave),
      flips: this.codewords[side][Math.floor(symbol / interleave) * m + (place % m)],
    };
  }

  private netsOf(role: string): readonly number[] {
    return this.gates.ports.get(this.streams.ports[role] ?? '')?.nets ?? [];
  }

  private drive(levels: Record<string, 0 | 1>): void {
    for (const [role, level] of Object.entries(levels))
      for (const net of this.netsOf(role)) this.flow.values[net] = level;
  }
}

/** For frames of one beat. Once the state stops changing, every later cycle is like that one. */
function followSteadyFlow(gates: Gates, generated: Generated): void {
  const { latency } = generated.report;
  const run = new WordRun(gates, generated, true);
  run.offer(0);
  for (let cycle = 0; cycle <= 2 * latency + 2; cycle++) {
    run.flow.settle();
    if (cycle >= latency) run.checkBeat(0, latency);
    if (!run.flow.tick() && cycle >= latency) return;
  }
  throw new CheckError('the state of the decoder does not settle under a steady flow of words');
}

function followFrames(gates: Gates, generated: Generated, frames: number, cycles: number): void {
  const run = new WordRun(gates, generated, false);
  const beats = frames * streamsOf(generated).output.beats;
  for (let cycle = 0, sent = 0; sent < beats; cycle++) {
    if (cycle > cycles)
      throw new CheckError(`the output has stopped by cycle ${cycle}, or its valid depends on the data`);
    run.offer(cycle);
    run.flow.settle();
    if (run.hasBeat) run.checkBeat(sent++, 0);
    run.flow.tick();
  }
}

const FEWEST_FRAMES = 4;

/** About a minute of gates times cycles. */
const MOST_WORK = 3e7;

/** It is empty for a design that it does not apply to. Throws a CheckError if it applies and does not hold. */
export function proveEveryWord(gates: Gates, generated: Generated, syndromes: number): Partial<WordProof> {
  const { design, report } = generated;
  const { input, gapless } = streamsOf(generated);
  if (syndromes === 0 || gapless) return {};
  if (report.closedForm && input.beats === 1) {
    followSteadyFlow(gates, generated);
    return { everyWord: true };
  }
  // Each syndrome was run in one of these frames.
  const frames = Math.max(FEWEST_FRAMES, Math.ceil(syndromes / LANES));
  const cycles = (frames + 2) * input.beats + report.latency;
  if (!(design.task as CodecTask).bch?.checks || cycles * gates.kinds.length > MOST_WORK) return {};
  followFrames(gates, generated, frames, cycles);
  return { everyWord: true, everyWordFrames: frames };
}
