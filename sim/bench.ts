import type { Generated } from '../generator/generate.js';
import { render } from '../generator/verilog/templates.js';
import { goldenModel, type Vector } from './golden.js';
import { harnessView } from './ports.js';
import { formatVectors } from './vectors.js';

export interface Bench {
  readonly top: string;
  /** The bench's Verilog file, among `files`. */
  readonly source: string;
  readonly files: Readonly<Record<string, string>>;
}

export const VCD_FILE = 'waves.vcd';

/** A self-checking Verilog bench, with the vectors and their golden outputs beside it. */
export function makeBench(generated: Generated, vectors: readonly Vector[], seed: number): Bench {
  const { design } = generated;
  const top = `${design.name}_tb`;
  const [inputFile, expectedFile] = [`${design.name}_inputs.hex`, `${design.name}_expected.hex`];
  const view = {
    ...harnessView(generated),
    top,
    inputFile,
    expectedFile,
    vcdFile: VCD_FILE,
    count: vectors.length,
    seed: seed >>> 0,
  };
  return {
    top,
    source: `${top}.v`,
    files: {
      [`${top}.v`]: render('bench.v', view),
      [inputFile]: formatVectors(vectors, design.m),
      [expectedFile]: formatVectors(vectors.map(goldenModel(design).transform), design.m),
    },
  };
}
