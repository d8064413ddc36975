/** From blocks that come in bursts on a power of two of lanes, to a frame with no pause on as many lanes or fewer. */
import { gcd, mod, range, widthOf } from '../algebra/integers.js';
import { counter, firstOf, run, type Counter } from '../hardware/counters.js';
import { delayedFlag, equalTo, incremented, isBelow, unless } from '../hardware/logic.js';
import type { Builder } from '../netlist/builder.js';
import { constant, ONE, resized, type Net, type Signal } from '../netlist/ir.js';
import type { Flow } from './permutation.js';
import { beatsOf, lastLanesOf } from './stream.js';

export interface Narrowing {
  /** The symbols of a block, a power of two, and those of a frame. The rest of the last block is dropped. */
  readonly blockSize: number;
  readonly symbols: number;
  /** On the way out. */
  readonly lanes: number;
}

/** Edges from the first symbol into the FIFO to the first out. */
export const NARROWING_LATENCY = 2;

/** The cycle in which a frame's last block starts. Each starts in the cycle in which its first symbol is wanted. */
export const lastStartOf = ({ blockSize, symbols, lanes }: Narrowing): number =>
  Math.floor(((beatsOf(symbols, blockSize) - 1) * blockSize) / lanes);

/** A pulse for each block of a frame, from that for the first. */
export function blockStarts(builder: Builder, narrowing: Narrowing, first: Net): Net {
  const lastStart = lastStartOf(narrowing);
  if (lastStart === 0) return first;
  const common = gcd(narrowing.blockSize, narrowing.lanes);
  const [size, step] = [narrowing.blockSize / common, narrowing.lanes / common];
  const width = widthOf(size);
  const comment = 'Counts the symbols that are wanted. It carries into its top bit as each block is due.';
  const wanted = builder.control('wanted', width, comment);
  const further = builder.add('wanted_after', resized(wanted.value.slice(0, -1), width), constant(step, width));
  wanted.drive(builder.mux('wanted_next', first, constant(2 * step - 1, width), further));
  const more = run(builder, 'blocks', first, lastStart, 'Counts the cycles until the last block starts.').step;
  return builder.or('block_starts', [first], builder.and('block_due', [more], wanted.value.slice(-1)))[0];
}

/** Zeros in the lanes that a short last beat leaves empty. */
const padded = (builder: Builder, { symbols, lanes }: Narrowing, data: readonly Signal[], last: Net): Signal[] =>
  data
    .slice(0, lanes)
    .map((symbol, lane) =>
      lane < lastLanesOf(symbols, lanes) ? symbol : builder.cleared(`lane${lane}`, last, symbol),
    );

const framePosition = (builder: Builder, { blockSize, symbols }: Narrowing, { data, valid }: Flow): Counter =>
  counter(
    builder,
    'cycle',
    (beatsOf(symbols, blockSize) * blockSize) / data.length,
    valid,
    'Counts the cycles of a frame that come in.',
  );

/** Where each cycle that comes in is a beat as it stands, only those past the frame's end are dropped. This takes no time. */
export function truncated(builder: Builder, narrowing: Narrowing, input: Flow): Flow & { last: Net } {
  const beats = beatsOf(narrowing.symbols, narrowing.lanes);
  const cycle = framePosition(builder, narrowing, input);
  const last = cycle.length === beats ? cycle.last : equalTo(builder, 'last_beat', cycle.index, beats - 1);
  const inFrame = cycle.length === beats ? ONE : isBelow(builder, 'in_frame', cycle.index, beats);
  return {
    data: padded(builder, narrowing, input.data, last),
    valid: builder.and('beat_valid', [input.valid], [inFrame])[0],
    last,
  };
}

/** Two blocks are enough, but for the few cycles by which the reader lags. */
const LEAST_DEPTH = 8;

export const narrowingDepth = ({ blockSize }: Narrowing, banks: number): number =>
  Math.max(LEAST_DEPTH, (2 * blockSize) / banks);

/** A FIFO with a bank for each lane that comes in. The blocks must start as `blockStarts` says. */
export function narrowed(builder: Builder, narrowing: Narrowing, { data, valid }: Flow): Flow & { last: Net } {
  const { symbols, lanes } = narrowing;
  const banks = data.length;
  const [beats, depth] = [beatsOf(symbols, lanes), narrowingDepth(narrowing, banks)];
  const written = framePosition(builder, narrowing, { data, valid });
  const row = counter(builder, 'write_row', depth, valid, 'The row that every bank writes.').index;
  const [starts] = builder.and('frame_starts', [valid], [firstOf(builder, 'write_first', written)]);
  const reader = run(builder, 'beat', starts, beats, 'Counts the beats that leave.');

  const comment = "The banks that hold the beat, and the one with its lane 0. Both move on by the beat's lanes.";
  const isWanted = (bank: number, beat: number, count: number): boolean => mod(bank - beat * lanes, banks) < count;
  const wanted = builder.control('banks_wanted', banks, comment);
  const turn = builder.control('first_bank', widthOf(banks - 1), comment);
  const atFirst = range(banks).map((bank) => Number(isWanted(bank, 0, lanes)));
  const rotated = range(banks).map((bank) => wanted.value[mod(bank - lanes, banks)]);
  wanted.drive(builder.mux('banks_wanted_next', starts, atFirst, rotated));
  const turned = builder.add('first_bank_after', turn.value, constant(lanes, turn.value.length));
  turn.drive(builder.cleared('first_bank_next', starts, turned));

  const stored = data.map((symbol, bank) => {
    const [inBeat] = builder.and(`bank${bank}_in_beat`, [reader.step], [wanted.value[bank]]);
    const isInLast = isWanted(bank, beats - 1, lastLanesOf(symbols, lanes));
    const enable = isInLast ? inBeat : unless(builder, `read${bank}`, inBeat, reader.last);
    const [moves] = builder.or(`read_row${bank}_moves`, [starts], [wanted.value[bank]]);
    const address = builder.control(`read_row${bank}`, row.length, 'The row that each bank reads.', { enable: moves });
    const after = incremented(builder, `read_row${bank}_after`, address.value);
    address.drive(builder.mux(`read_row${bank}_next`, starts, row, after));
    const ports = { write: { enable: valid, address: row, data: symbol }, read: { enable, address: address.value } };
    return builder.memory(`bank${bank}`, depth, ports, 'The banks of the FIFO.');
  });

  const arriving = 'The control of a read, as its data arrives.';
  const last = delayedFlag(builder, 'read_last', reader.last, 1, arriving);
  const fixedBits = widthOf(gcd(lanes, banks)) - 1;
  const inOrder = builder
    .register('read_turn', turn.value.slice(fixedBits), { comment: arriving })
    .reduceRight(
      (banked, select, bit) =>
        banked.map((symbol, lane) =>
          builder.mux(`turn${bit}_${lane}`, select, banked[(lane + 2 ** (bit + fixedBits)) % banks], symbol),
        ),
      stored,
    );
  return {
    data: padded(builder, narrowing, inOrder, last),
    valid: delayedFlag(builder, 'read_valid', reader.step, 1, arriving),
    last,
  };
}
