/** From a binary matrix to a small XOR circuit. The same code serves bits and whole symbols. */
import { range } from '../algebra/integers.js';
import { maxOf, minBy } from '../algebra/lists.js';
import { columnStrip, transposeMatrix, weightOf, type BinaryMatrix } from '../algebra/matrix.js';
import { Random } from '../algebra/random.js';
import { anneal, programScore, type Goal } from './anneal.js';
import { checkBinary } from './check.js';
import { extractPairs } from './pair-extraction.js';
import { buildProgram, transposeProgram, type Program } from './program.js';
import { extractDifferences } from './row-differences.js';

export interface MatrixSearch {
  readonly goal?: Goal;
  /** Moves of the random walk; they also pay for restarts. With 0, the result is one greedy construction. */
  readonly steps?: number;
  readonly seed?: number;
}

/** Pair extraction takes time in proportion to ones x columns, so wider matrices are cut into strips. */
const STRIP_WORK = 6e7;

export const stripCount = (ones: number, columns: number): number =>
  Math.min(Math.ceil((ones * columns) / STRIP_WORK), Math.ceil(columns / 32));

/** About how many additions `optimiseMatrix` needs for a matrix that is half ones; fitted to its results. */
export const estimateAdditions = (rows: number, columns: number): number =>
  (rows * columns) / (2 + 0.6 * (31 - Math.clz32(Math.min(rows, columns))));

export function optimiseMatrix(
  matrix: BinaryMatrix,
  { goal = 'area', steps = 0, seed = 1 }: MatrixSearch = {},
): Program {
  const random = new Random(seed);
  const methods = goal === 'area' ? AREA_METHODS : DEPTH_METHODS;
  const work = weightOf(matrix) * (4 + Math.max(matrix.columns, matrix.rows.length) / 16) + 200;
  const attempts = 1 + Math.min(23, Math.floor(steps / work));
  const starts = range(attempts).map((attempt) => methods[attempt % methods.length](matrix, random));
  const best = minBy(starts, (program) => programScore(program, goal));
  return checkBinary(anneal(best, steps, goal, random), matrix);
}

/** The fewest levels in which the matrix can be computed. */
const leastDepth = ({ rows }: BinaryMatrix): number =>
  32 - Math.clz32(Math.max(1, maxOf(rows.map((r) => r.length))) - 1);

type Method = (matrix: BinaryMatrix, random: Random) => Program;

const transposed =
  (method: Method): Method =>
  (matrix, random) =>
    transposeProgram(method(transposeMatrix(matrix), random));

const inStrips =
  (method: Method): Method =>
  (matrix, random) => {
    const strips = stripCount(weightOf(matrix), matrix.columns);
    if (strips <= 1) return method(matrix, random);
    const edge = (strip: number): number => Math.floor((strip * matrix.columns) / strips);
    return buildProgram(matrix.columns, (builder, x) => {
      const parts = range(strips).map((strip) => {
        const [first, end] = [edge(strip), edge(strip + 1)];
        return builder.apply(method(columnStrip(matrix, first, end), random), x.slice(first, end));
      });
      return matrix.rows.map((_, row) => builder.sum(parts.map((part) => part[row])));
    });
  };

const pairsWithin = (slack: number): Method =>
  inStrips((matrix, random) => extractPairs(matrix, random, leastDepth(matrix) + slack));

const pairs = inStrips((matrix, random) => extractPairs(matrix, random));
const differences: Method = (matrix, random) =>
  matrix.rows.length <= 128 && matrix.columns <= 128 ? extractDifferences(matrix, random) : pairs(matrix, random);

/** Pair extraction does best with more rows than columns. */
const tall: Method = (matrix, random) =>
  (matrix.columns > 2 * matrix.rows.length ? transposed(pairs) : pairs)(matrix, random);

const AREA_METHODS = [tall, differences, transposed(differences), transposed(tall)];
const DEPTH_METHODS = [pairsWithin(0), pairsWithin(1)];
