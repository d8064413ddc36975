import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Generated } from '../generator/generate.js';
import { UsageError } from '../generator/options/errors.js';
import { CheckError } from '../system/errors.js';
import { withScratch } from '../system/scratch.js';
import { expectSuccess, gistOf, type RunOptions } from '../system/tools.js';
import { runYosys } from '../system/yosys.js';
import { compareWithMatrix } from './proof/compare.js';
import { readGates, WORD_CELLS, type Gates, type YosysDesign } from './proof/gates.js';
import { checkHandshake, defaultSatCycles } from './proof/handshake.js';
import { runSymbolically } from './proof/run.js';

export interface ProveOptions {
  /** Verilog text to prove in place of the generated one. */
  readonly rtl?: string;
  /** Cycles of the handshake check; 0 leaves it out. By default small designs alone are checked. */
  readonly satCycles?: number;
  /** Seconds for each run of Yosys. */
  readonly timeout?: number;
}

/** What was proved. */
export interface Proof {
  /** Symbolic vectors run back to back. */
  readonly vectors: number;
  /** The length of that run; 0 for combinational logic. */
  readonly cycles: number;
  /** Cycles for which the handshake was checked under every stall pattern; 0 if it was not. */
  readonly satCycles: number;
}

/** Yosys's output for more gates than this does not fit in a JavaScript string. */
const MOST_GATES = 2.5e6;
const MOST_BYTES = 5e8;

async function gatesOf(top: string, foreign: boolean, options: RunOptions): Promise<Gates> {
  const script = [
    'read_verilog rtl.v',
    `hierarchy -check -top ${top}`,
    // No pass here optimises, since that could settle an undefined bit in the design's favour.
    ...['proc -noopt', 'memory_collect', 'memory_map', 'async2sync', 'dffunmap'],
    `techmap c:* ${WORD_CELLS.map((type) => `t:${type} %d`).join(' ')}`,
    'setattr -unset src',
    'write_json gates.json',
  ];
  const outcome = await runYosys(script, options);
  if (!outcome.ok && foreign && !outcome.crashed && /ERROR/.test(outcome.log)) {
    throw new CheckError(`Yosys cannot read the RTL as module ${top}:${gistOf(outcome)}`);
  }
  expectSuccess('yosys', outcome);
  const path = join(options.cwd, 'gates.json');
  if (statSync(path).size > MOST_BYTES) throw new UsageError('the RTL is past the size limit of prove; use verify');
  return readGates(JSON.parse(readFileSync(path, 'utf8')) as YosysDesign, top);
}

/** Proves the Verilog equal to the golden model for all data, or throws a CheckError. See docs/verification.md. */
export async function prove(
  generated: Generated,
  { rtl, satCycles: asked, timeout }: ProveOptions = {},
): Promise<Proof> {
  const { design, report } = generated;
  if (report.xor2 > MOST_GATES) {
    throw new UsageError(
      `${report.xor2} XOR gates are past the size limit of ${MOST_GATES} for prove; try --arch prime-factor, or use verify`,
    );
  }
  const satCycles = design.interface === 'comb' ? 0 : (asked ?? defaultSatCycles(generated));
  return withScratch({ 'rtl.v': rtl ?? generated.verilog }, async (cwd) => {
    const run = runSymbolically(await gatesOf(design.name, rtl !== undefined, { cwd, timeout }), generated);
    compareWithMatrix(run, design);
    if (satCycles > 0) await checkHandshake(generated, satCycles + 1, { cwd, timeout });
    return { vectors: run.results.length, cycles: run.cycles, satCycles };
  });
}
