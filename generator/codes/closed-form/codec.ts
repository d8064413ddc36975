/** Codecs with no state, which take a whole word at once. */
import type { TransformArchitecture } from '../../dft/index.js';
import { registered } from '../../hardware/logic.js';
import type { Assembly, Tally } from '../../hardware/part.js';
import { delay, type Strobe } from '../../hardware/timing.js';
import { ONE, type Signal } from '../../netlist/ir.js';
import { estimateAdditions } from '../../optimiser/matrix.js';
import type { Codec } from '../codec.js';
import type { Decoder } from '../decoder/decoder.js';
import type { DecoderRequest } from '../decoder/request.js';

export interface ClosedForm {
  readonly arch: TransformArchitecture;
  readonly tally: Tally;
  /** The errors are zero if the word fails. */
  decode(assembly: Assembly, word: readonly Signal[]): { errors: Signal[]; status: Signal };
}

interface Result {
  readonly result: readonly Signal[];
  readonly status: Signal;
}

/** One step, which with a clock ends in a register. */
export function statelessCodec(
  lanes: number,
  isClocked: boolean,
  { name, comment }: { readonly name: string; readonly comment: string },
  work: (assembly: Assembly, word: readonly Signal[]) => Result,
): Codec {
  const build = (
    assembly: Assembly,
    given: { whole: readonly Signal[]; valid: Strobe },
  ): Result & { valid: Strobe } => {
    const { result, status } = work(assembly, given.whole);
    if (!isClocked) return { result, status, valid: given.valid };
    const held = { comment: 'The output register.' };
    return {
      result: result.map((symbol, at) => registered(assembly, `result${at}`, symbol, held)),
      status: registered(assembly, 'result_status', status, held),
      valid: delay(assembly, 'result_valid', given.valid, 1, held.comment),
    };
  };
  return {
    input: { lanes, beats: 1 },
    interval: 1,
    stages: Number(isClocked),
    build(chain, { data, complete, sideband }) {
      const ports = { whole: data, valid: isClocked ? complete : complete.on([ONE]) };
      const { result, status, valid } = chain.step(name, { comment, build }, ports);
      return { data: result, user: status, valid, last: valid.on([ONE]), sideband };
    },
  };
}

/** Past this many positions, testing them all takes too many gates for the levels that it saves. */
const MOST_SEARCHED_FOR_TWO = 1024;

/** Whether two errors may be found by testing every position, which is shallower than dividing, and larger. */
export const triesSearch = ({ budget }: DecoderRequest, positions: number): boolean =>
  budget.savesDepth && positions <= MOST_SEARCHED_FOR_TWO;

/** In XOR gates, for each bit of the word. */
const CORRECTING_GATES = 4;

export const estimateClosedForm = ({ code }: DecoderRequest, symbolBits: number): number =>
  estimateAdditions(code.nroots * symbolBits, code.length * symbolBits) + CORRECTING_GATES * code.length * symbolBits;

export function closedDecoder({ code, bus: { sent, showErrors }, budget }: DecoderRequest, form: ClosedForm): Decoder {
  const step = { name: 'closed_form', comment: 'The syndromes, the errors in closed form, and their correction.' };
  const codec = statelessCodec(code.length, budget.isClocked, step, (assembly, word) => {
    const { errors, status } = form.decode(assembly, word);
    const corrected = word
      .slice(0, sent)
      .map((symbol, at) => [...assembly.xor(`corrected${at}`, symbol, errors[at]), ...(showErrors ? errors[at] : [])]);
    return { result: corrected, status };
  });
  return { codec, arch: form.arch, tally: form.tally, isClosedForm: true };
}
