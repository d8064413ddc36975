import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../../generator/algebra/integers.js';
import type { Generated } from '../../generator/designs/generate.js';
import { PRINTERS } from '../../generator/hdl/index.js';
import { CheckError, ToolError } from '../../system/errors.js';
import { writeFiles } from '../../system/files.js';
import { withScratch } from '../../system/scratch.js';
import { expectSuccess, gistOf } from '../../system/tools.js';
import { goldenModel } from '../models/index.js';
import type { Vector } from '../models/model.js';
import { checkLanguage, checkPorts, partsOf } from '../rtl.js';
import type { Drawn } from '../vectors/draw.js';
import { vectorsFor } from '../vectors/for-design.js';
import { chooseSimulator, isWorthSplitting } from './choice.js';
import { isLongRun } from './cycles.js';
import { makeBench, VCD_FILE } from './files.js';
import { requireSimulator, SIMULATORS, type SimulatorName } from './simulators.js';

export interface VerifyOptions {
  /** By default Icarus, or Verilator for a large job; for VHDL, GHDL. */
  readonly simulator?: SimulatorName;
  /** Told which simulator runs, and why if that is worth saying. */
  readonly onSimulator?: (simulator: SimulatorName, note?: string) => void;
  /** Without `vectors`, `count` are drawn from `seed`. The seed also sets the stalls. */
  readonly vectors?: readonly Vector[];
  readonly count?: number;
  readonly seed?: number;
  /** Text in the design's language, to check in place of the generated one. */
  readonly rtl?: string;
  /** Where to write the waveform, pass or fail. */
  readonly vcd?: string;
  /** Seconds for each tool. */
  readonly timeout?: number;
}

/** Describes the errors in the word that a decoder got wrong. For a user's word they come from the golden model. */
function damageOf(
  failure: string,
  { design }: Generated,
  vectors: readonly Vector[],
  stories?: readonly string[],
): string {
  const index = Number(/^word (\d+)/.exec(failure)?.[1]);
  if (!vectors[index]) return '';
  if (stories) return `; the word has ${stories[index]}`;
  const { symbols, statuses } = goldenModel(design).run(vectors[index]);
  const wrong = range(symbols.length).filter((at) => symbols[at] !== vectors[index][at]);
  if (statuses.includes('failed')) return '; the word has too many errors to correct';
  return `; the word has ${wrong.length > 0 ? `errors or erasures at ${wrong.join(', ')}` : 'no errors'}`;
}

/** Simulates the RTL against the golden model. Returns the bench's PASS line, or throws a CheckError. */
export async function verify(generated: Generated, options: VerifyOptions = {}): Promise<string> {
  const { count, seed = 1, rtl, vcd, timeout } = options;
  const { name, language } = generated.design;
  if (options.simulator) requireSimulator(language, options.simulator);
  if (rtl !== undefined) checkLanguage(rtl, language);
  if (rtl !== undefined && language === 'verilog') partsOf(rtl);
  const { vectors, stories }: Drawn = options.vectors
    ? { vectors: [...options.vectors] }
    : vectorsFor(generated, count, seed);
  const given = options.simulator ?? (language === 'vhdl' ? 'ghdl' : undefined);
  const { simulator, note } = given ? { simulator: given } : chooseSimulator(generated.report, vectors.length);
  options.onSimulator?.(simulator, note);
  const bench = makeBench(generated, vectors, { seed, rtl });
  const source = `rtl.${PRINTERS[language].extension}`;
  const simulation = {
    top: bench.top,
    sources: [source, bench.source],
    trace: vcd !== undefined,
    isLong: isLongRun(generated.report, vectors.length),
    isSplit: isWorthSplitting(generated.report, vectors.length),
  };
  return withScratch({ ...bench.files, [source]: rtl ?? generated.rtl }, async (cwd) => {
    if (rtl !== undefined) {
      const alone = await SIMULATORS[simulator].elaborate(name, { cwd, timeout });
      if (!alone.ok && !alone.crashed)
        throw new CheckError(`the RTL does not compile as module ${name}:${gistOf(alone)}`);
      expectSuccess(simulator, alone);
      checkPorts(SIMULATORS[simulator].ports(cwd, alone), generated);
    }
    const built = await SIMULATORS[simulator].build(simulation, { cwd, timeout });
    if (!built.ok && rtl !== undefined && !built.crashed && /rtl\.v|_tb\.v/.test(built.log)) {
      throw new CheckError(`the RTL does not compile as module ${name} with this design's ports:${gistOf(built)}`);
    }
    expectSuccess(simulator, built);
    const ran = await SIMULATORS[simulator].run(simulation, { cwd, timeout });
    if (vcd !== undefined && existsSync(join(cwd, VCD_FILE)))
      await writeFiles([[vcd, readFileSync(join(cwd, VCD_FILE))]]);
    // VHDL has checks of its own: assertions, and the bounds of an index.
    const failure =
      /^FAIL: (.*)$/m.exec(ran.stdout) ??
      /(?:\(assertion (?:error|failure)\): |:error: (?=index|bound))(.*)/.exec(ran.log);
    if (failure) throw new CheckError(failure[1] + damageOf(failure[1], generated, vectors, stories));
    const pass = /^PASS: .*$/m.exec(ran.stdout);
    if (pass && ran.ok) return pass[0];
    if (ran.timedOut)
      throw new CheckError(
        `the simulation did not end within ${timeout} s; look for a combinational loop, or raise --timeout`,
      );
    const Fault = rtl !== undefined && (ran.ok || /converge/.test(ran.log)) ? CheckError : ToolError;
    throw new Fault(`the ${simulator} simulation ended with neither PASS nor FAIL:${gistOf(ran)}`);
  });
}
