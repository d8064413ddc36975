/** `--matrix` takes a file as well as the rows themselves. The generator is given only rows. */
import { existsSync } from 'node:fs';
import type { FieldMatrix } from '../generator/algebra/field-matrix.js';
import { resolveMatrixField } from '../generator/options/matrix-options.js';
import { checkEach } from '../generator/options/table.js';
import type { DesignOptions } from '../generator/options/types.js';
import { readBytes } from '../system/files.js';
import { note } from './terminal.js';

/** Any other text is rows, whose faults the generator names. */
const namesFile = (text: string): boolean => existsSync(text) || !/[,;:]|^[\da-fx\s]*$/i.test(text);

/** The rows of the file that `--matrix` names, if it names one. */
export async function matrixInFile({ matrix, m, poly, shards }: DesignOptions): Promise<FieldMatrix | undefined> {
  if (typeof matrix !== 'string' || !namesFile(matrix)) return undefined;
  const field = resolveMatrixField(checkEach({ m, poly, shards }));
  const { parseMatrixFile } = await import('../sim/vectors/matrix-files.js');
  return parseMatrixFile(readBytes(matrix), field, { source: matrix, onNote: note });
}
