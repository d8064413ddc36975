import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Generated } from '../generator/generate.js';
import { CheckError, ToolError } from '../system/errors.js';
import { writeFiles } from '../system/files.js';
import { withScratch } from '../system/scratch.js';
import { expectSuccess, gistOf } from '../system/tools.js';
import { makeBench, VCD_FILE } from './bench.js';
import type { Vector } from './golden.js';
import { SIMULATORS, type SimulatorName } from './simulators.js';
import { DEFAULT_COUNT, randomVectors } from './vectors.js';

export interface VerifyOptions {
  readonly simulator?: SimulatorName;
  /** Without `vectors`, `count` are drawn from `seed`. The seed also sets the stalls. */
  readonly vectors?: readonly Vector[];
  readonly count?: number;
  readonly seed?: number;
  /** Verilog text to check in place of the generated one. */
  readonly rtl?: string;
  /** Where to write the waveform, pass or fail. */
  readonly vcd?: string;
  /** Seconds for each tool. */
  readonly timeout?: number;
}

/** Simulates the Verilog against the golden model. Returns the bench's PASS line, or throws a CheckError. */
export async function verify(generated: Generated, options: VerifyOptions = {}): Promise<string> {
  const { simulator = 'icarus', count = DEFAULT_COUNT, seed = 1, rtl, vcd, timeout } = options;
  const { m, inputs, name } = generated.design;
  const bench = makeBench(
    generated,
    options.vectors ?? randomVectors({ m, symbols: inputs.length }, count, seed),
    seed,
  );
  const simulation = { top: bench.top, sources: ['rtl.v', bench.source], trace: vcd !== undefined };
  return withScratch({ ...bench.files, 'rtl.v': rtl ?? generated.verilog }, async (cwd) => {
    const built = await SIMULATORS[simulator].build(simulation, { cwd, timeout });
    if (!built.ok && rtl !== undefined && !built.crashed && /rtl\.v|_tb\.v/.test(built.log)) {
      throw new CheckError(`the RTL does not compile as module ${name} with this design's ports:${gistOf(built)}`);
    }
    expectSuccess(simulator, built);
    const ran = await SIMULATORS[simulator].run(simulation, { cwd, timeout });
    if (vcd !== undefined && existsSync(join(cwd, VCD_FILE))) writeFiles([[vcd, readFileSync(join(cwd, VCD_FILE))]]);
    const failure = /^FAIL: (.*)$/m.exec(ran.stdout);
    if (failure) throw new CheckError(failure[1]);
    const pass = /^PASS: .*$/m.exec(ran.stdout);
    if (pass && ran.ok) return pass[0];
    if (ran.timedOut)
      throw new CheckError(
        `the simulation did not end within ${timeout} s; look for a combinational loop, or raise --timeout`,
      );
    const Fault = rtl !== undefined && (ran.ok || /converge/.test(ran.log)) ? CheckError : ToolError;
    throw new Fault(`the ${simulator} simulation ended without a verdict:${gistOf(ran)}`);
  });
}
