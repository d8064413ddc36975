/**
 * A gapless encoder whose messages are shorter than a beat. All those that end in a beat are encoded at once, and their
 * codewords join a register of the beats that have yet to leave.
 */
import { gcd, range, widthOf } from '../../algebra/integers.js';
import { chunks, maxOf } from '../../algebra/lists.js';
import type { TransformRequest } from '../../dft/architecture.js';
import { conversion } from '../../dft/inner-basis.js';
import { incremented, equalTo, unless } from '../../hardware/logic.js';
import { lookAhead, type TableLimits } from '../../hardware/look-ahead.js';
import { Tally } from '../../hardware/part.js';
import { shiftUp } from '../../hardware/shifters.js';
import type { Builder } from '../../netlist/builder.js';
import { constant, ONE, resized, ZERO, zeros, type Net, type Signal } from '../../netlist/ir.js';
import type { CodecTask } from '../../options/types.js';
import type { Machine } from '../../stream/core.js';
import { beatsOf, runOf } from '../../stream/stream.js';
import { SymbolBasis } from '../../transforms/symbol-basis.js';
import { frameMaskOf, withMask } from '../adapters/layout/masking.js';
import type { ParityMap } from './divisor.js';
import { finished } from './parity.js';
import type { GaplessBus } from '../adapters/gapless/index.js';
import { planWindow } from '../adapters/gapless/window.js';

/** What happens when one beat of the input is taken. */
interface Turn {
  /** The messages that end in it, and the symbols from the first of them to the newest. */
  readonly messages: number;
  readonly unread: number;
  /** The symbols of the output before their codewords, and after. */
  readonly from: number;
  readonly to: number;
}

/** Until both sides end a run together. */
function turnsOf({ lanes, inputs, outputs }: GaplessBus): Turn[] {
  const frames = lanes / gcd(lanes, gcd(inputs, outputs));
  return range((frames * inputs) / lanes).map((beat) => {
    const [before, after] = [beat, beat + 1].map((beats) => Math.floor((beats * lanes) / inputs));
    return {
      messages: after - before,
      unread: (beat + 1) * lanes - before * inputs,
      from: before * outputs,
      to: after * outputs,
    };
  });
}

/** A one for each beat that a turn adds to the output, then a one for each of them that has tlast. */
function beatsAdded({ lanes, outputs }: GaplessBus, from: number, to: number, breaks: boolean, most: number): Signal {
  const first = Math.floor(from / lanes);
  const count = (breaks ? beatsOf(to, lanes) : Math.floor(to / lanes)) - first;
  const ends = (at: number): boolean => (breaks && at === count - 1) || ((first + at + 1) * lanes) % outputs === 0;
  return [...range(most).map((at) => Number(at < count)), ...range(most).map((at) => Number(at < count && ends(at)))];
}

/** With no limit on depth, any table takes one stage. */
const ONE_STAGE = { tableBits: Infinity, selectBits: 1 };

/** Each field of the row for the beat on offer. */
function currentRow(
  builder: Builder,
  rows: readonly Signal[][],
  step: Net,
  breaks: Net,
  limits: TableLimits = ONE_STAGE,
): Signal[] {
  if (rows.length === 1) return rows[0];
  const width = widthOf(rows.length - 1);
  const turn = builder.control('turn', width, 'Counts the beats until both sides end a run.', { enable: step });
  const [restarts] = builder.or('turn_wraps', [breaks], [equalTo(builder, 'turn_last', turn.value, rows.length - 1)]);
  turn.drive(builder.cleared('turn_next', restarts, incremented(builder, 'turn_after', turn.value)));
  const bits = rows.map((fields) => fields.flat());
  const row = [...lookAhead(builder, 'plan', bits, { index: turn.value, step, restarts }, limits)];
  return rows[0].map(({ length }) => row.splice(0, length));
}

export function shortMessageEncoder(
  dft: TransformRequest,
  divisor: ParityMap,
  task: CodecTask,
  bus: GaplessBus,
): { machine: Machine; tally: Tally } {
  const { lanes, inputs, outputs, tkeep, tableLimits } = bus;
  const [{ field }, { interleave: depth, layout }] = [dft.transform, task];
  const masks = frameMaskOf(task).map((symbol) => constant(symbol, divisor.symbolBits));
  const inCoreOrder = (symbols: readonly Signal[]): Signal[] =>
    symbols.map((bits) => (layout.lsbFirst ? bits.toReversed() : bits));
  const turns = turnsOf(bus);
  const window = planWindow(turns.map(({ unread }) => unread));
  const messages = maxOf(turns.map((turn) => turn.messages));
  const most = maxOf(turns.map(({ from, to }) => beatsOf(to, lanes) - Math.floor(from / lanes)));
  const stride = gcd(lanes, outputs);
  const rows = turns.map(({ from, to, ...turn }, at) => [
    beatsAdded(bus, from, to, false, most),
    beatsAdded(bus, from, to, true, most),
    beatsAdded(bus, from, from, true, most),
    [Number(turn.messages === messages)],
    constant(window.settings[at], window.bits),
    constant((from % lanes) / stride, widthOf(lanes / stride - 1)),
  ]);
  const divide = divisor.entry(dft, depth, inputs);
  const polynomial = new SymbolBasis(field);
  const fromDual = conversion('from_dual', dft.source, polynomial, dft);
  const toDual = conversion('to_dual', polynomial, dft.source, dft);

  const build: Machine['build'] = (assembly, { data, valid, last, atLast, live }) => {
    const owed = assembly.control('owed', most + 1, 'A one for each whole beat that has yet to leave.');
    const lasts = assembly.control('owed_last', most + 1, 'High for each of them that has tlast.');
    // One output beat is kept in reserve, to cover an input beat that completes none.
    const [sending, inHand, isFull = ZERO] = owed.value;
    const [idle] = assembly.not('idle', [isFull]);
    const taken = assembly.reduce('and', 'taken', [valid, live, idle]);
    const [wrong] = assembly.xor('tlast_wrong', [last], [atLast]);
    const [plain, early, missing, [hasAll], setting, offset] = currentRow(assembly, rows, taken, wrong, tableLimits);
    const added = assembly.mux('added', wrong, assembly.mux('added_at_break', last, early, missing), plain);
    chunks(assembly.mask('added_now', taken, added), most).forEach((marks, at) => {
      const [{ value, drive }, name] = at === 0 ? [owed, 'owed'] : [lasts, 'owed_last'];
      const behind = assembly.mux(`${name}_added`, inHand, [ZERO, ...marks], [...marks, ZERO]);
      drive(assembly.or(`${name}_next`, [...value.slice(1), ZERO], behind));
    });

    const newest = data.slice(2 * lanes - window.reach).flat();
    const history = assembly.register('history', newest, { enable: taken, comment: 'The end of the beat before.' });
    const cut = window.cut(assembly, [...chunks(history, divisor.symbolBits), ...data], setting, messages * inputs);
    const [isWhole] = assembly.not('whole', [unless(assembly, 'tlast_missing', atLast, last)]);
    const codewords = chunks(cut, inputs).flatMap((message, at) =>
      assembly.prefixed(`word${at}_`, () => {
        const remainder = assembly.place('divide', divide, fromDual(assembly, inCoreOrder(message)));
        const parity = toDual(assembly, finished(assembly, divisor, remainder, depth).slice(0, outputs - inputs));
        const [isReal] = assembly.and('real', [isWhole], [at === messages - 1 ? hasAll : ONE]);
        return withMask(assembly, 'masked', [...message, ...inCoreOrder(parity)], masks).map((symbol, lane) =>
          assembly.mask(`symbol${lane}`, isReal, tkeep ? [...symbol, ONE] : symbol),
        );
      }),
    );

    const { length: width } = codewords[0];
    const placed = (name: string, groups: readonly Signal[]): Signal => {
      const count = (most * lanes) / stride;
      const bits = resized(shiftUp(assembly, name, groups, offset, count).flat(), count * groups[0].length);
      const beat = zeros(bits.length / most);
      return assembly.mux(`${name}_behind`, inHand, [...beat, ...bits], [...bits, ...beat]);
    };
    const fresh = chunks(placed('placed', chunks(codewords.flat(), stride * width)), stride * width);
    const written = placed(
      'written',
      range((most * lanes) / stride).map(() => [taken]),
    );
    const pending = assembly.state('pending', (most + 1) * lanes * width, {
      comment: 'The symbols that have yet to leave, the next in the low bits.',
    });
    const after = [...pending.value.slice(lanes * width), ...pending.value.slice(-lanes * width)];
    const staying = chunks(assembly.mux('staying', sending, after, pending.value), stride * width);
    pending.drive(staying.flatMap((old, at) => assembly.mux(`pending_next${at}`, written[at], fresh[at], old)));
    const leaving = chunks(pending.value, width).slice(0, lanes);
    return {
      idle,
      data: leaving.map((symbol) => symbol.slice(0, divisor.symbolBits)),
      user: leaving.flatMap((symbol) => symbol.slice(divisor.symbolBits)),
      valid: sending,
      // If the first input beat completes no output beat, the output waits for the second.
      latency: turns[0].to < lanes ? 2 : 1,
      last: lasts.value[0],
    };
  };
  return {
    machine: {
      input: { lanes, beats: runOf(inputs, lanes).beats },
      interval: runOf(outputs, lanes).beats,
      build,
    },
    tally: new Tally().include(divide.tally),
  };
}
