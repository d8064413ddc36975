/** Both sides of an erasure code. A lane holds one symbol of each shard, and the lanes share only the pattern's solution. */
import { range } from '../algebra/integers.js';
import { chunks } from '../algebra/lists.js';
import { matrixStage, matrixTally } from '../dft/direct.js';
import type { Search } from '../dft/search.js';
import { delayedFlag, select, unless } from '../hardware/logic.js';
import type { Assembly, Tally } from '../hardware/part.js';
import { submodule } from '../hardware/submodule.js';
import { ONE, ZERO, type Signal } from '../netlist/ir.js';
import type { Machine, MachineOutput } from '../stream/core.js';
import { SymbolBasis } from '../transforms/symbol-basis.js';
import { patternControl, patternCyclesOf } from './schedule.js';
import { solver, type SolverRequest } from './solver.js';

export interface ShardRequest extends SolverRequest {
  readonly lanes: number;
  readonly search: Search;
}

interface Built {
  readonly machine: Machine;
  /** For one symbol of each shard. */
  readonly tally: Tally;
}

type Beat = Pick<MachineOutput, 'data' | 'user' | 'valid' | 'last'>;

function inRegisters(assembly: Assembly, name: string, comment: string, { data, user, valid, last }: Beat): Beat {
  return {
    data: data.map((lane, at) => assembly.register(`${name}${at}`, lane, { comment })),
    user: assembly.register(`${name}_side`, user, { comment }),
    valid: delayedFlag(assembly, `${name}_valid`, valid, 1, comment),
    last: delayedFlag(assembly, `${name}_last`, assembly.and(`${name}_ends`, [valid], [last])[0], 1, comment),
  };
}

const leaving = (assembly: Assembly, beat: Beat): Beat => inRegisters(assembly, 'result', 'The output register.', beat);

/** `matrix` times each lane's symbols. */
function eachLane(
  { units, search }: ShardRequest,
  matrix: SolverRequest['matrix'],
): (assembly: Assembly, lanes: readonly Signal[]) => Signal[][] {
  const { field } = units;
  const [columns, rows] = [range(matrix[0].length), range(matrix.length)];
  const stage = matrixStage({ ...search, source: new SymbolBasis(field) }, matrix, columns, rows);
  return (assembly, lanes) =>
    lanes.map((lane, at) => assembly.prefixed(`lane${at}_`, () => stage(assembly, chunks(lane, field.m))));
}

export function shardEncoder(request: ShardRequest): Built {
  const { matrix, lanes, units } = request;
  const parityOf = eachLane(request, matrix);
  const machine: Machine = {
    input: { lanes, beats: 1 },
    interval: 1,
    stages: 1,
    build(assembly, input) {
      const data = parityOf(assembly, input.data).map((symbols) => symbols.flat());
      return { ...leaving(assembly, { ...input, data }), idle: ONE, fault: ZERO, latency: 1 };
    },
  };
  return { machine, tally: matrixTally(matrix, new SymbolBasis(units.field)) };
}

const MEANINGS = {
  start: 'a new pattern is being loaded',
  stores: 'the last cycle of a step',
  shard: 'the data shard that is in hand',
  movesOn: 'the last cycle for that shard',
  term: 'counts the steps of forming',
  tooMany: 'more data shards are missing than there are parity shards',
  missingParity: 'high for each parity shard that is missing',
  entries: 'the matrix from the syndromes to the missing shards, row by row',
  rows: 'for each data shard that is missing, its row of that matrix',
  failed: 'the missing shards cannot be rebuilt',
};

/** The first `outputs` shards leave. */
export function shardDecoder(request: ShardRequest, outputs: number): Built & { patternCycles: number } {
  const { matrix, lanes, units, search } = request;
  const { m } = units.field;
  const counts = { data: matrix[0].length, parity: matrix.length, m };
  const checks = matrix.map((row, at) => [...row, ...range(counts.parity).map((column) => Number(column === at))]);
  const syndromesOf = eachLane(request, checks);
  // An FPGA's flip-flops zero the missing shards with no LUT.
  const holdsInput = search.cost.lutInputs !== undefined;
  const machine: Machine = {
    input: { lanes, beats: 1, countBits: counts.data + counts.parity },
    interval: 1,
    stages: 1,
    build(assembly, input) {
      const offer = { valid: input.valid, last: input.last, pattern: input.count! };
      const { idle, missing, isSolved, schedule } = patternControl(assembly, counts, offer);
      const comment = 'Inverts the columns of the missing shards, by Gauss-Jordan elimination.';
      const solution = submodule(
        assembly,
        { name: 'solver', comment, meanings: MEANINGS },
        { ...schedule, missingParity: missing.slice(counts.data) },
        (inner, given) => solver(inner, request, given, given.missingParity),
      );
      const factors = chunks(
        solution.entries.map((entry, at) => units.factor(assembly, `entry${at}`, entry)),
        counts.parity,
      );
      const failed = assembly.and('cannot_rebuild', [isSolved], [solution.failed]);
      const rebuilds = missing.map((flag, shard) => unless(assembly, `rebuilds${shard}`, flag, failed[0]));

      const zeroed = input.data.map((lane, at) =>
        chunks(lane, m).flatMap((symbol, shard) => assembly.cleared(`lane${at}_shard${shard}`, missing[shard], symbol)),
      );
      const taken = {
        data: zeroed,
        user: [],
        valid: assembly.and('beat_in', [input.valid], [idle])[0],
        last: input.last,
      };
      const beat = holdsInput
        ? inRegisters(assembly, 'present', 'The beat, with zeros for its missing shards.', taken)
        : taken;
      const data = syndromesOf(assembly, beat.data).map((syndromes, lane) => {
        const values = factors.map((row, at) =>
          units.products(
            assembly,
            `lane${lane}_value${at}`,
            row.map((factor, column) => [syndromes[column], factor]),
          ),
        );
        return chunks(beat.data[lane], m)
          .slice(0, outputs)
          .flatMap((symbol, shard) => {
            const name = `lane${lane}_out${shard}`;
            const value =
              shard < counts.data
                ? select(assembly, `${name}_value`, solution.rows[shard], values)
                : values[shard - counts.data];
            return assembly.mux(name, rebuilds[shard], value, symbol);
          });
      });
      return {
        ...leaving(assembly, { ...beat, data, user: failed }),
        idle,
        fault: ZERO,
        latency: 1 + Number(holdsInput),
      };
    },
  };
  const tally = matrixTally(checks, new SymbolBasis(units.field));
  tally.addMultiplications(m, counts.parity ** 2);
  tally.additions += counts.parity * (counts.parity - 1);
  return { machine, tally, patternCycles: patternCyclesOf(counts) };
}
