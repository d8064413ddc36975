/** A bounded check of the handshake under every pattern of stalls and resets, by Yosys's SAT engine. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../../generator/algebra/integers.js';
import type { Generated } from '../../generator/generate.js';
import { render } from '../../generator/verilog/templates.js';
import { CheckError } from '../../system/errors.js';
import { expectSuccess, type RunOptions } from '../../system/tools.js';
import { runYosys } from '../../system/yosys.js';
import { goldenModel, type Vector } from '../golden.js';
import { harnessView, streamsOf, symbolAt, type Side } from '../ports.js';
import { randomVectors } from '../vectors.js';

/** By the harness's signal that is high when the rule is broken. */
const RULES = {
  invented: 'an output that no input accounts for',
  corrupted: 'an output is wrong, lost, repeated or out of order',
  withdrawn: 'an offered output was withdrawn',
  starved: 'a result is never offered, or its valid waits for ready',
  blocked: 'an empty design takes no input',
  overfull: 'more vectors are taken than the design can hold',
};

/** The solver's time grows quickly with the cycles, and steadily with the gates. */
const SMALL = { cycles: 24, cellCycles: 30_000 };

/** Enough to fill the design, stall it and drain it. 0 where the design is too large for that, or has no clock. */
export function defaultSatCycles({ design, report }: Generated): number {
  const cycles = 2 * (report.latency + report.interval) + 4;
  const cells = report.xor2 + report.mux2 + report.flipFlops;
  return design.interface !== 'comb' && cycles <= SMALL.cycles && cycles * cells <= SMALL.cellCycles ? cycles : 0;
}

/** Every beat of a vector, as one Verilog constant. */
function beatsLiteral(side: Side, m: number, vector: Vector): string {
  const bits = range(side.beats).flatMap((beat) =>
    range(side.width).map((bit) => ((vector[symbolAt(side, beat, Math.floor(bit / m)) ?? -1] ?? 0) >> (bit % m)) & 1),
  );
  return `${bits.length}'b${bits.reverse().join('')}`;
}

/** The design's Verilog is rtl.v in `options.cwd`. */
export async function checkHandshake(generated: Generated, cycles: number, options: RunOptions): Promise<void> {
  const { design } = generated;
  const { input, output } = streamsOf(generated);
  const [first] = randomVectors({ m: design.m, symbols: input.symbols }, 1, 1);
  // One changed symbol changes every output, so the two results are told apart in every beat.
  const vectors = [first, first.with(0, first[0] ^ 1)].map((vector, at) => ({
    at,
    input: beatsLiteral(input, design.m, vector),
    output: beatsLiteral(output, design.m, goldenModel(design).transform(vector)),
  }));
  const top = `${design.name}_handshake_check`;
  writeFileSync(join(options.cwd, 'check.v'), render('handshake.v', { ...harnessView(generated), top, vectors }));
  const traced = ['rst', 'in_valid', 'in_ready', 'out_valid', 'out_ready'];
  const outcome = await runYosys(
    [
      'read_verilog rtl.v check.v',
      `prep -flatten -top ${top}`,
      'memory_map',
      'async2sync',
      'opt -fast',
      `tee -q -o sat.txt sat -seq ${cycles} -set-at 1 rst 1 -prove-skip 1 -prove broken 0 -show ${[...traced, ...Object.keys(RULES)].join(' -show ')}`,
    ],
    options,
  );
  expectSuccess('yosys', outcome);
  const path = join(options.cwd, 'sat.txt');
  const log = existsSync(path) ? readFileSync(path, 'utf8') : '';
  if (/no model found: SUCCESS/.test(log)) return;
  const waveOf = (signal: string): string =>
    [...log.matchAll(new RegExp(`^\\s+\\d+\\s+\\\\${signal}\\s+([01])`, 'gm'))].map((match) => match[1]).join('');
  const [broken] = Object.entries(RULES)
    .map(([signal, rule]) => ({ rule, cycle: waveOf(signal).indexOf('1', 1) }))
    .filter(({ cycle }) => cycle >= 0)
    .sort((a, b) => a.cycle - b.cycle);
  if (!broken) expectSuccess('yosys', { ...outcome, ok: false, log });
  const waves = traced.map((signal) => `\n  ${signal.padEnd(10)} ${waveOf(signal).slice(0, broken.cycle + 1)}`);
  throw new CheckError(`handshake, cycle ${broken.cycle}: ${broken.rule}, after${waves.join('')}`);
}
