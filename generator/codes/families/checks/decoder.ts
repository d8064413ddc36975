/** A decoder of one bit, for a code that is given by its checks: the syndrome is the column of the bit that is wrong. */
import { allZero, flipped, registered } from '../../../hardware/logic.js';
import { Tally, type Assembly } from '../../../hardware/part.js';
import { resized, ZERO, type Signal } from '../../../netlist/ir.js';
import { estimateAdditions } from '../../../optimiser/matrix.js';
import type { ClosedForm } from '../../closed-form/codec.js';
import { positionAt, type ErrorPosition } from '../../closed-form/positions.js';
import { closedFormStatus } from '../../closed-form/status.js';
import { assembleDecoder, type Decoder } from '../../decoder/decoder.js';
import type { DecoderRequest } from '../../decoder/request.js';
import {
  leavingAfter,
  readingBeats,
  statusWhileLeaving,
  type Checked,
  type Finder,
} from '../../decoder/steps/finders/finder.js';
import type { Received } from '../../decoder/steps/solvers/algorithm.js';
import { accumulate, plainWord } from '../../decoder/steps/syndromes.js';
import { binaryPart, bitsOf, symbolsOf } from '../bch/bits.js';
import { bitPlan, onSymbols } from '../bch/decoder.js';
import type { Family } from '../family.js';
import {
  accumulated,
  bitOf,
  columnsAt,
  columnStreamOf,
  matrixOf,
  sumOf,
  withParityFirst,
  type CheckedCode,
} from './columns.js';

interface Judged {
  readonly syndrome: Signal;
  readonly hits: ErrorPosition['hits'];
  readonly status: Signal;
}

/** `sums` are the checks of the bits as they came. */
function judged(
  assembly: Assembly,
  code: CheckedCode,
  { code: { correct, countBits }, budget }: DecoderRequest,
  sums: Signal,
): Judged {
  const ofOnes = code.inverted ? sumOf(code.columns) : 0n;
  const syndrome = flipped(assembly, 'true_syndrome', sums, (row) => bitOf(ofOnes, row) === 1);
  if (correct === 0) return { syndrome, hits: [], status: closedFormStatus(assembly, syndrome, ZERO, [], countBits) };
  // A clean word is taken as one more position, so each bit of the status is one function of the syndrome.
  const clean = code.columns.length;
  const { hits, lookUp } = positionAt(assembly, 'hits', syndrome, [...code.columns, 0n], budget.depthLimit);
  const failed = assembly.not(
    'failed',
    lookUp('explained', 1, () => 1),
  );
  const changed = lookUp('changed', 1, (position) => Number(position !== clean));
  return { syndrome, hits: hits.slice(0, clean), status: [...failed, ...resized(changed, countBits)] };
}

function tallyOf({ columns, width }: CheckedCode): Tally {
  const tally = new Tally();
  tally.additions = matrixOf(columns, width).rows.flat().length - width;
  return tally;
}

function closedForm(request: DecoderRequest, code: CheckedCode): ClosedForm {
  const { columns, width, symbolBits } = code;
  const spec = { name: 'syndromes', comment: 'The checks of a word.' };
  const part = binaryPart(request.dft, spec, matrixOf(columns, width), [columns.length], [width]);
  return {
    arch: 'direct',
    tally: tallyOf(code),
    decode(assembly, symbols) {
      const bits = bitsOf(symbols);
      const [sums] = assembly.place('syndromes', part, [bits.slice(0, columns.length)]);
      const { hits, status } = judged(assembly, code, request, sums);
      return {
        errors: symbolsOf(resized(hits, bits.length), symbolBits),
        status,
      };
    },
  };
}

function streamDecoder(request: DecoderRequest, plain: CheckedCode): Decoder {
  const code = request.code.rotation > 0 ? withParityFirst(plain) : plain;
  const plan = bitPlan({ ...request, budget: { ...request.budget, sleeps: false } }, code);
  const stream = { ...columnStreamOf(code, plan.bus.lanes, plan.budget.depthLimit), beats: plan.beats };
  type Found = Checked & { readonly syndrome: Signal };
  const check = (assembly: Assembly, { start, sums, sideband }: Received): Found => {
    const { syndrome, status } = judged(assembly, code, request, sums[0]);
    return { start, sideband, status, syndrome: request.code.correct === 0 ? [] : syndrome };
  };
  const finder: Finder<Found, Found> = {
    tally: new Tally(),
    build: (_, found) => found,
    correct({ assembly }, found) {
      const beat = readingBeats(assembly, plan, found);
      const timeline = leavingAfter(assembly, plan, found.start);
      // A lane that holds no bit has the column zero, and so has a clean word.
      const [isCorrected, ...syndrome] = timeline.keep(
        'held_syndrome',
        [found.status[1], ...found.syndrome],
        beat.valid.time,
        'Held while its word is read.',
      );
      const hits = columnsAt(assembly, stream, beat.index).map((column, lane) =>
        syndrome.length === 0 ? ZERO : allZero(assembly, `hit${lane}`, assembly.xor(`miss${lane}`, syndrome, column)),
      );
      const errors = registered(assembly, 'errors', assembly.mask('hits', isCorrected, hits), {
        comment: 'The bit that is wrong.',
      });
      return {
        beat,
        errors: errors.map((error) => [error]),
        ...statusWhileLeaving(timeline, found, beat),
      };
    },
  };
  const decoder = assembleDecoder(plan, {
    syndromes: {
      arch: 'direct',
      tally: tallyOf(code),
      build: (chain, frames) => ({
        ...plainWord(plan),
        ...accumulate(
          chain,
          'The checks of a word, beat by beat.',
          (assembly, beat) => [accumulated(assembly, stream, beat.data.flat(), beat)],
          frames,
        ),
      }),
    },
    keyEquation: {
      tally: new Tally(),
      build: (chain, received) =>
        chain.step(
          'check',
          { comment: "A word fails unless its syndrome is zero, or some bit's column.", build: check },
          received,
        ),
    },
    finder,
  });
  return { ...decoder, codec: onSymbols(code.symbolBits)(decoder.codec) };
}

export const checksFamily = (code: CheckedCode): Family => ({
  symbolBits: code.symbolBits,
  estimate: () => 3 * estimateAdditions(code.width, code.columns.length),
  wordDecoders: () => [(request) => streamDecoder(request, code)],
  frameDecoders: () => [],
  closedForms: () => [(request) => closedForm(request, code)],
});
