/**
 * A systematic encoder: the remainder of the message by the generator, W symbols a clock. A frame of I interleaved words
 * is a multiple of g(x^I), so that is all that interleaving changes.
 */
import { range } from '../algebra/integers.js';
import type { Brief } from '../dft/architecture.js';
import { matrixStage, matrixTally } from '../dft/direct.js';
import { conversion } from '../dft/inner-basis.js';
import { endOf, run } from '../hardware/counters.js';
import { delayedFlag, select, unless } from '../hardware/logic.js';
import { definePart, numbered, Tally } from '../hardware/part.js';
import { ONE, ZERO, zeros, type Net, type Signal } from '../netlist/ir.js';
import type { Code } from '../options/types.js';
import type { Machine } from '../stream/core.js';
import { beatsOf, lastLanesOf } from '../stream/stream.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';
import type { Transform } from '../transforms/transform.js';

/** What one symbol adds to the remainder, for each of the `lanes` places before the message's end. Highest degree first. */
function remainders({ field, kernel }: Transform, { nroots, fcr }: Code, depth: number, lanes: number): number[][] {
  const generator = range(nroots).reduce(
    (product, k) =>
      [...product, 0].map(
        (coefficient, at) => coefficient ^ field.multiply(product[at - 1] ?? 0, field.power(kernel, fcr + k)),
      ),
    [1],
  );
  const first = range(nroots * depth).map((at) => ((at + 1) % depth === 0 ? generator[(at + 1) / depth] : 0));
  const rows = [first];
  while (rows.length < lanes) {
    const [top, ...rest] = rows.at(-1)!;
    rows.push(first.map((coefficient, at) => (rest[at] ?? 0) ^ field.multiply(top, coefficient)));
  }
  return rows.reverse();
}

export function encoder(brief: Brief, code: Code, depth: number, beat: number): { machine: Machine; tally: Tally } {
  const { field } = brief.transform;
  const { m } = field;
  const [parity, symbols] = [code.nroots * depth, (code.length - code.nroots) * depth];
  const [lanes, outLanes] = [Math.min(beat, symbols), Math.min(beat, symbols + parity)];
  const [beats, lastLanes] = [beatsOf(symbols, beat), lastLanesOf(symbols, beat)];
  const tailBeats = beatsOf(symbols + parity, beat) - beats;

  const polynomial = new SymbolBasis(field);
  const columns = remainders(brief.transform, code, depth, lanes);
  const entries = range(parity).map((row) => columns.map((column) => column[row]));
  // No register can go inside the loop, so in a pipelined design it must be shallow.
  const cost = brief.pipelined && beats > 1 ? { ...brief.cost, goal: 'depth' as const } : brief.cost;
  const spec = {
    name: 'divide',
    comment: 'What one beat adds to the remainder.',
    inputs: numbered('x', lanes),
    outputs: numbered('y', parity),
  };
  const divide = definePart(
    spec,
    m,
    matrixStage({ ...brief, cost, source: polynomial }, entries, range(lanes), range(parity)),
  );
  const [fromDual, toDual] = [
    conversion('from_dual', brief.source, polynomial, brief),
    conversion('to_dual', polynomial, brief.source, brief),
  ];

  const build: Machine['build'] = (assembly, { data, valid, last, atLast, complete, live, started }) => {
    const good = assembly.wire('message_taken', 1);
    const tail =
      tailBeats > 0
        ? run(
            assembly,
            'parity_beat',
            good.value[0],
            tailBeats,
            'Counts the beats of parity, for which the input waits.',
          )
        : undefined;
    const [idle] = assembly.not('idle', [tail?.step ?? ZERO]);
    const [taken] = assembly.and('taken', [valid], [idle]);
    good.drive(assembly.and('message_ends', [complete], [idle]));

    const message = fromDual(assembly, data);
    const spill = message.slice(lastLanes).map((symbol, at) => {
      const comment = 'The last lanes wait a beat, so that a short last beat fills the loop.';
      return assembly.mask(
        `spilled${at}`,
        started,
        assembly.register(`spill${at}`, symbol, { enable: taken, comment }),
      );
    });
    const remainder = range(parity).map((at) =>
      assembly.state(`remainder${at}`, m, { enable: taken, comment: 'The remainder so far, highest degree first.' }),
    );
    const carried = remainder.map(({ value }, at) => assembly.mask(`carried${at}`, started, value));
    const feedback = [...spill, ...message.slice(0, lastLanes)].map((symbol, lane) =>
      assembly.xor(`feedback${lane}`, symbol, carried[lane] ?? zeros(m)),
    );
    assembly
      .place('divide', divide, feedback)
      .forEach((added, at) => remainder[at].drive(assembly.xor(`next${at}`, carried[at + lanes] ?? zeros(m), added)));

    const comment = 'The beat that is leaving.';
    const late = (name: string, flag: Net): Net =>
      flag === ZERO ? ZERO : delayedFlag(assembly, name, flag, 1, comment);
    const held = data.map((symbol, lane) => assembly.register(`held${lane}`, symbol, { comment }));
    const [passed] = assembly.and('passed', [taken], [live]);
    const [cut] = assembly.and('cut_short', [passed], assembly.xor('tlast_wrong', [last], [atLast]));
    const [sending, merging, whole] = [
      late('sending_message', passed),
      beats > 1 ? late('message_ending', atLast) : ONE,
      late('message_whole', good.value[0]),
    ];
    const index = assembly.register('parity_index', tail?.index ?? [], { comment });

    // Lane l of the b-th beat from the message's last on holds this symbol of the parity.
    const parityAt = (b: number, lane: number): Signal => remainder[b * beat + lane - lastLanes]?.value ?? zeros(m);
    const checks = range(outLanes).map((lane) => {
      const first = assembly.mask(`first_parity${lane}`, whole, parityAt(0, lane));
      if (!tail) return first;
      const later = select(
        assembly,
        `later_parity${lane}`,
        index,
        range(tailBeats).map((b) => parityAt(b + 1, lane)),
      );
      return lane < lastLanes ? later : assembly.mux(`parity${lane}`, sending, first, later);
    });
    const [inMessage, beforeLast] = [
      tail ? sending : ONE,
      unless(assembly, 'full_beat', tail ? sending : ONE, merging),
    ];
    return {
      idle,
      data: toDual(assembly, checks).map((check, lane) =>
        assembly.mux(`lane${lane}`, lane < lastLanes ? inMessage : beforeLast, held[lane] ?? check, check),
      ),
      valid: assembly.or('sending', [sending], [late('sending_parity', tail?.step ?? ZERO)])[0],
      last: late(
        'sending_last',
        assembly.or('frame_over', [cut], tail ? [endOf(assembly, 'parity_ends', tail)] : good.value)[0],
      ),
      user: [],
    };
  };
  const tally = new Tally().include(matrixTally(entries, polynomial), beats);
  return { machine: { input: { lanes, beats }, latency: 1, interval: beats + tailBeats, build }, tally };
}
