import type { Generated } from '../../generator/designs/generate.js';
import { UsageError } from '../../generator/options/errors.js';
import { LONGEST_DFT } from '../../generator/options/table.js';
import { withScratch } from '../../system/scratch.js';
import { verilogOf } from '../translation.js';
import { compareWithProducts } from './bilinear.js';
import { checkClaims } from './claims.js';
import { compareWithMatrix } from './compare.js';
import { withoutCopies } from './copies.js';
import { proveEveryPattern, type PatternProof } from './every-pattern.js';
import { runEverySyndrome } from './every-syndrome.js';
import { proveEveryWord, type WordProof } from './every-word.js';
import { checkFreezing } from './freezing.js';
import { readGates, type Gates, type YosysDesign } from './gates.js';
import { checkPortable } from './portability.js';
import { readDesign } from './reading.js';
import { runSymbolically } from './run.js';
import { exploreStalls, isSearchable } from './stalls.js';
import { checkStructure } from './structure.js';

export interface ProveOptions {
  /** Text in the design's language, to prove in place of the generated one. */
  readonly rtl?: string;
  /** Cycles of the search through stalls; 0 leaves it out. By default it goes as far as a few seconds allow. */
  readonly satCycles?: number;
  /** Seconds for each run of Yosys. */
  readonly timeout?: number;
}

/** What was proved. */
export interface Proof extends Partial<PatternProof>, Partial<WordProof> {
  /** Symbolic vectors run back to back. */
  readonly vectors: number;
  /** The length of that run; 0 for combinational logic. */
  readonly cycles: number;
  /** Cycles for which every output was checked under every stall pattern; 0 if none was. */
  readonly satCycles: number;
  /** That holds for any number of cycles. */
  readonly unbounded: boolean;
  /** In any state and with any data, a stall by the sink changes nothing, so it only delays that run. */
  readonly stallsFreeze: boolean;
  /** For a decoder, whose data is not followed from port to port: the modules proved, and the syndromes run. */
  readonly modules?: number;
  readonly syndromes?: number;
}

/** Yosys's output for more gates than this does not fit in a JavaScript string. */
const MOST_GATES = 2.5e6;

/**
 * How many nets the search through stalls may evaluate: by default, by default for a small design, and with
 * `--sat-cycles`.
 */
const WORK = { large: 2e7, small: 2e8, asked: 1e10 };

/** A small design is filled, stalled and drained within these cycles, and cycles times cells. */
const SMALL = { cycles: 24, cellCycles: 30_000 };

/** Past this many cells the search would not get through one frame. */
const LARGEST_SEARCHED = 10_000;

function searchStalls(
  gates: Gates,
  generated: Generated,
  followsData: boolean,
  asked?: number,
): Pick<Proof, 'satCycles' | 'unbounded'> {
  const { latency, interval, xor2, mux2, flipFlops, memoryBits } = generated.report;
  const cells = xor2 + mux2 + flipFlops + memoryBits;
  if (
    generated.design.interface === 'comb' ||
    !isSearchable(generated.design) ||
    asked === 0 ||
    (asked === undefined && cells > LARGEST_SEARCHED)
  )
    return { satCycles: 0, unbounded: false };
  const enough = 2 * (latency + interval) + 4;
  const size = enough <= SMALL.cycles && enough * cells <= SMALL.cellCycles ? 'small' : 'large';
  const { cycles, complete } = exploreStalls(gates, generated, followsData, {
    cycles: asked ?? Infinity,
    work: WORK[asked ? 'asked' : size],
  });
  if (complete) return { satCycles: asked ?? Math.max(cycles, enough), unbounded: true };
  // A search that ends before any result has left is worth no mention.
  return { satCycles: asked || cycles > latency + interval ? cycles : 0, unbounded: false };
}

function proveDecoding(
  read: YosysDesign,
  gates: Gates,
  generated: Generated,
): Pick<Proof, 'modules' | 'syndromes' | keyof WordProof> {
  const modules = checkClaims(read, generated);
  const syndromes = runEverySyndrome(gates, generated);
  return { modules, syndromes, ...proveEveryWord(gates, generated, syndromes) };
}

/** The search through stalls follows only the handshake of these. */
const NOT_LINEAR: readonly string[] = ['decoder', 'convolve'];

/** What leaves when nothing stalls. */
function proveResults(
  read: YosysDesign,
  gates: Gates,
  generated: Generated,
): Omit<Proof, 'satCycles' | 'unbounded' | 'stallsFreeze'> {
  const { design } = generated;
  const { kind } = design.task;
  if (kind === 'shard decoder') return proveEveryPattern(gates, generated);
  const run = runSymbolically(gates, generated, kind !== 'decoder');
  const length = { vectors: run.results.length, cycles: run.cycles };
  if (kind === 'decoder') return { ...length, ...proveDecoding(read, gates, generated) };
  if (kind === 'convolve') compareWithProducts(run, design, gates);
  else compareWithMatrix(run, design);
  return length;
}

/** Proves the RTL equal to the golden model, as far as the result says, or throws a CheckError. See docs/verification.md. */
export async function prove(generated: Generated, { rtl, satCycles, timeout }: ProveOptions = {}): Promise<Proof> {
  const { design, report } = generated;
  if (report.xor2 > MOST_GATES) {
    throw new UsageError(
      `${report.xor2} XOR gates are past the size limit of ${MOST_GATES} for prove; try --arch prime-factor, or use verify`,
    );
  }
  if (report.fold === 'stream' && design.inputs.length > LONGEST_DFT)
    throw new UsageError(`a stream of more than ${LONGEST_DFT} symbols is past the size limit of prove; use verify`);
  if (satCycles && !isSearchable(design))
    throw new UsageError(
      '--sat-cycles follows only frames of one shape that start in lane 0; drop it, and let verify sample the others',
    );
  if (rtl !== undefined) checkPortable(rtl, design.language);
  const read = await withScratch({ 'rtl.v': await verilogOf(generated, rtl, timeout) }, (cwd) =>
    readDesign(design.name, rtl !== undefined, { cwd, timeout }),
  );
  const gates = readGates(read, design.name);
  checkStructure(gates, generated);
  return {
    ...proveResults(read, gates, generated),
    ...searchStalls(gates, generated, !NOT_LINEAR.includes(design.task.kind), satCycles),
    stallsFreeze: checkFreezing(withoutCopies(gates, generated.netlist.top), generated),
  };
}
