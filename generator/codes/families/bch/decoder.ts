/** A BCH decoder: half the syndromes and iterations of Reed-Solomon's, and no Forney step. Inside, a lane is a bit. */
import { range } from '../../../algebra/integers.js';
import { chunks } from '../../../algebra/lists.js';
import { estimateBlock } from '../../../dft/best-block.js';
import type { Assembly } from '../../../hardware/part.js';
import type { Signal } from '../../../netlist/ir.js';
import { estimateAdditions } from '../../../optimiser/matrix.js';
import type { Bch } from '../../../options/types.js';
import { beatsOf } from '../../../stream/stream.js';
import { bitForms } from '../../closed-form/bits.js';
import type { Adapter } from '../../codec.js';
import { assembleDecoder, checkingDecoder, type Decoder } from '../../decoder/decoder.js';
import { unitsFor, wordJumpOf, type DecoderPlan, type DecoderRequest } from '../../decoder/request.js';
import { deliveryOf } from '../../decoder/steps/finders/delivery.js';
import { centredDegrees, rootFinder } from '../../decoder/steps/finders/roots.js';
import { binaryCells, binarySolver } from '../../decoder/steps/solvers/binary.js';
import { solveKeyEquation } from '../../decoder/steps/solvers/key-equation.js';
import { planSolvers, solverGates } from '../../decoder/steps/solvers/plan.js';
import { accumulate, plainWord, type Syndromes } from '../../decoder/steps/syndromes.js';
import { firstDegreeOf, searchBlock, type SearchOrder } from '../../search.js';
import { planSyndromes } from '../../syndromes.js';
import type { Family } from '../family.js';
import { bitsOf, symbolsOf } from './bits.js';
import { bitHorner, conjugateSyndromes, leadersOf } from './syndromes.js';

/** The plan's code leaves out an extended word's last bit and the padding. Its beats include them. */
export function bitPlan(request: DecoderRequest, bch: Bch): DecoderPlan {
  const { code, bus } = request;
  const size = bch.symbolBits;
  const beats = beatsOf(code.length, bus.lanes);
  return {
    ...request,
    code: { ...code, length: bch.dataBits + bch.parityBits, nroots: 2 * bch.t },
    bus: { ...bus, lanes: bus.lanes * size, sent: bus.sent * size },
    beats,
    interval: beats,
    capacity: code.correct ?? bch.t,
    isShort: false,
    units: unitsFor(request),
  };
}

/** The first beat of the search is centred on degree zero, where the constants are sparse. */
function searchOrderOf({ code, bus, beats }: DecoderPlan): SearchOrder & { origin: number } {
  const order = {
    length: code.length,
    rotation: code.rotation,
    lanes: Math.min(bus.lanes, code.length),
    beats,
    backwards: !bus.cutThrough,
  };
  return { ...order, origin: (order.lanes >> 1) - firstDegreeOf(order) };
}

/** Its sums are the syndromes of the coset leaders, and then an extended word's weight. */
function bitSyndromes(plan: DecoderPlan, { t, extended, inverted }: Bch): Syndromes {
  const { dft, code, bus, beats } = plan;
  const word = { length: code.length, size: 1, origin: searchOrderOf(plan).origin };
  const loop = planSyndromes(bitHorner(dft, word, leadersOf(dft.transform.n, t)), bus.lanes, beats, wordJumpOf(plan));
  const weighing = extended
    ? planSyndromes(bitHorner(dft, { ...word, length: word.length + 1 }, [0]), bus.lanes)
    : undefined;
  const comment = `One syndrome of each cyclotomic coset${extended ? ", and the word's weight" : ''}, by Horner's rule over the beats.`;
  const sumsOf: typeof loop.build = (assembly, given) => {
    const beat = inverted ? { ...given, data: chunks(assembly.not('true_bits', given.data.flat()), 1) } : given;
    return [
      ...loop.build(assembly, beat),
      ...assembly.prefixed('weight_', () => weighing?.build(assembly, beat) ?? []),
    ];
  };
  return { ...loop, build: (chain, frames) => ({ ...plainWord(plan), ...accumulate(chain, comment, sumsOf, frames) }) };
}

/** Puts a codec of bits on lanes of `size` bits. Errors that are shown stay above their symbol. */
export const onSymbols =
  (size: number): Adapter =>
  (codec) => ({
    ...codec,
    input: { ...codec.input, lanes: codec.input.lanes / size },
    build(chain, frames) {
      const sent = codec.build(chain, { ...frames, data: chunks(bitsOf(frames.data), 1) });
      const planes = sent.data[0].map((_, plane) =>
        symbolsOf(
          sent.data.map((lane) => lane[plane]),
          size,
        ),
      );
      return { ...sent, data: planes[0].map((_, lane) => planes.flatMap((symbols) => symbols[lane])) };
    },
  });

function bitDecoder(plan: DecoderPlan, bch: Bch): Decoder {
  const { t, extended } = bch;
  const syndromes = bitSyndromes(plan, bch);
  if (plan.capacity === 0) return checkingDecoder(plan, syndromes, 1);
  const allSyndromes = (assembly: Assembly, sums: readonly Signal[]): { syndromes: Signal[]; odd: Signal } => {
    const syndrome = conjugateSyndromes(assembly, plan.units, t, sums);
    return { syndromes: range(2 * t - 1).map((k) => syndrome(k + 1)), odd: extended ? sums.at(-1)! : [] };
  };
  return assembleDecoder(plan, {
    syndromes,
    keyEquation: solveKeyEquation(plan, binarySolver(plan, t, allSyndromes)),
    finder: rootFinder(plan, deliveryOf(plan), searchOrderOf(plan)),
  });
}

/** In XOR gates, for each bit of a loop: its register, its load and its constant multiplier. */
const LOOP_GATES = 6;

export const bchFamily = (bch: Bch): Family => ({
  symbolBits: bch.symbolBits,
  estimate(request, limit) {
    const plan = bitPlan(request, bch);
    const { dft, capacity, beats, blocks } = plan;
    const [{ m }, { lanes }] = [dft.transform.field, plan.bus];
    const loops = (bch.parityBits + capacity * m) * LOOP_GATES + estimateAdditions(bch.parityBits, lanes);
    if (capacity === 0) return loops;
    const solvers = solverGates(planSolvers(bch.t, binaryCells(bch.t, capacity), beats, m, 'unlimited'), m);
    if (solvers + loops > limit) return solvers + loops;
    return (
      solvers +
      loops +
      lanes * m +
      estimateBlock(searchBlock(dft, centredDegrees(capacity), searchOrderOf(plan)), blocks)
    );
  },
  wordDecoders: () => [
    (request) => {
      const decoder = bitDecoder(bitPlan(request, bch), bch);
      return { ...decoder, codec: onSymbols(bch.symbolBits)(decoder.codec) };
    },
  ],
  frameDecoders: () => [],
  closedForms: (request) => bitForms(request, bch),
});
