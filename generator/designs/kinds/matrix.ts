/** The kind `matrix`: a constant matrix times a vector. */
import { invertMatrix, type FieldMatrix } from '../../algebra/field-matrix.js';
import { Field } from '../../algebra/field.js';
import { matrixDatapath } from '../../dft/direct.js';
import { estimateAdditions } from '../../optimiser/matrix.js';
import { UsageError } from '../../options/errors.js';
import { formatIndexList } from '../../options/index-list.js';
import { formatMatrix, resolveMatrix } from '../../options/matrix-options.js';
import type { DesignSettings, MatrixTask } from '../../options/types.js';
import { SymbolBasis } from '../../transforms/symbol-basis.js';
import { refused, type Candidate, type Kind } from '../kind.js';
import { withoutTransform } from '../whole-vector.js';

/** `entriesOf` gives a row for each output port and a column for each input port. It is called only to build. */
export function constantMatrix(design: DesignSettings, entriesOf: (field: Field) => FieldMatrix): Candidate {
  const { m, poly, inputs, outputs } = design;
  return withoutTransform(design, estimateAdditions(outputs.length * m, inputs.length * m), (search) => {
    const source = new SymbolBasis(new Field(poly));
    return matrixDatapath({ ...search, source }, entriesOf(source.field), inputs, outputs);
  });
}

/** A matrix with more entries is left to the command, at the head of the file. */
const MOST_SHOWN = { rows: 32, characters: 100 };

/** The rows in hex, under `lead`, if they are few enough to read. */
export function shownRows(lead: string, rows: FieldMatrix, m: number): string[] {
  const digits = Math.ceil(m / 4);
  const lines = rows.map((row) => `  ${row.map((entry) => entry.toString(16).padStart(digits, '0')).join(' ')}`);
  return lines.length <= MOST_SHOWN.rows && lines[0].length <= MOST_SHOWN.characters ? [lead, ...lines] : [];
}

export const matrixKind: Kind = {
  specify: resolveMatrix,
  canonical: ({ m, task }) => ({ matrix: formatMatrix((task as MatrixTask).rows, m) }),
  defaultArch: 'auto',
  defaultName: ({ inputs, outputs }) => `matrix${outputs.length}x${inputs.length}`,
  smallerSuggestion: () => 'a smaller matrix works',
  check({ parallel, fold }) {
    if (parallel ?? fold)
      throw new UsageError(`a matrix has no repeated block to fold; drop ${parallel ? '--parallel' : '--fold'}`);
  },
  candidates(design, arch) {
    if (arch !== 'direct') return [refused(arch, `--arch ${arch} builds a DFT, and no other matrix`)];
    const { task, inputs, outputs } = design;
    const { rows, inverse } = task as MatrixTask;
    return [
      constantMatrix(design, (field) => {
        const whole = inverse ? invertMatrix(field, rows)! : rows;
        return outputs.map((row) => inputs.map((column) => whole[row][column]));
      }),
    ];
  },
  describe({ m, n, task, inputs, outputs }) {
    const { rows, inverse } = task as MatrixTask;
    return {
      title: `${inverse ? 'inverse of a ' : ''}${rows.length} x ${n} constant matrix`,
      definition: [
        `y = ${inverse ? 'X^-1' : 'X'} x, where X is the command's --matrix, whose rows are parted by colons.`,
        `The input symbols are x[j] for j = ${formatIndexList(inputs)}, in that order${inputs.length < n ? '; every other x[j] is zero' : ''}.`,
        `The output symbols are y[i] for i = ${formatIndexList(outputs)}, in that order.`,
        ...shownRows('X, in hex:', rows, m),
      ],
    };
  },
};
