/** A self-checking bench and its files. TypeScript writes what is sent and what must leave; the bench only plays it. */
import type { Generated } from '../../generator/designs/generate.js';
import { PRINTERS } from '../../generator/hdl/index.js';
import { render } from '../../generator/hdl/templates.js';
import { isPlain } from '../../generator/options/layout-options.js';
import type { Design } from '../../generator/options/types.js';
import { goldenModel } from '../models/index.js';
import { asLeaving } from '../models/layout.js';
import { withParity, type Vector } from '../models/model.js';
import { streamsOf, type Side } from '../ports.js';
import { inFrames } from '../vectors/lost-shards.js';
import { formatAnswers, formatVectors, reversesOnWire } from '../vectors/write.js';
import { memoryPaths } from './memories.js';
import { badFramesOf, formatScript } from './script/index.js';
import type { Sample } from './script/lines.js';
import { viewOf } from './view.js';

export interface Bench {
  readonly top: string;
  /** The bench's own file, among `files`. */
  readonly source: string;
  readonly files: Readonly<Record<string, string>>;
}

export const VCD_FILE = 'waves.vcd';

export interface BenchOptions {
  /** Of the stalls and the bad frames. */
  readonly seed: number;
  /** Of the vector files; port order otherwise. */
  readonly wireOrder?: boolean;
  /** The RTL that it will run, if that is not the generated one. */
  readonly rtl?: string;
}

const turned = <T extends readonly number[]>(symbols: T, { reversed }: Side): T | number[] =>
  reversed ? symbols.toReversed() : symbols;

/** `out_errors` is checked against the input. Where a message leaves from another place or unmasked, that takes a file of its own. */
function uncorrectedOf({ task }: Design): ((frame: Vector) => Vector) | undefined {
  if (task.kind !== 'decoder' || !task.showErrors || !task.stripParity || isPlain(task.layout)) return undefined;
  return (frame) => withParity(asLeaving(task, frame), frame.parity);
}

/** The bench is in the design's language. */
export function makeBench(
  generated: Generated,
  given: readonly Vector[],
  { seed, wireOrder = false, rtl }: BenchOptions,
): Bench {
  const { design, report } = generated;
  const { name, language } = design;
  const top = `${name}_tb`;
  const { extension } = PRINTERS[language];
  const source = `${top}.${extension}`;
  const streams = streamsOf(generated);
  const { m, ports } = streams;
  const vectors = streams.anyLength ? inFrames(given, streams.input.frames).flat() : given;
  const samples = vectors.map(goldenModel(design).run).map((answer, vector): Sample => ({
    vector,
    input: turned(vectors[vector], streams.input),
    output: { ...answer, symbols: turned(answer.symbols, streams.output) },
  }));
  const script = ports.in_last ? badFramesOf(design, streams, samples, seed) : undefined;
  // From here on, a side is reversed if its files are not in the order of its lanes.
  const filed = (side: Side, which: 'inputs' | 'outputs'): Side => ({
    ...side,
    reversed: side.reversed !== (wireOrder && reversesOnWire(design, which)),
  });
  const [input, output] = [filed(streams.input, 'inputs'), filed(streams.output, 'outputs')];
  const uncorrected = uncorrectedOf(design);
  const view = {
    ...viewOf(generated, { ...streams, input, output }, script),
    top,
    cameFile: uncorrected ? 'uncorrected' : 'inputs',
    vcdFile: VCD_FILE,
    seed: seed >>> 0,
    dice: { high: seed >>> 16, low: seed & 0xffff },
    // In VHDL each memory watches itself.
    memories: language === 'verilog' && report.memoryBits > 0 ? memoryPaths(rtl ?? generated.verilog, name) : [],
  };
  const parts = ['head', 'files', 'beats', ports.clk ? 'clocked' : 'combinational'];
  return {
    top,
    source,
    files: {
      [source]: parts.map((part) => render(`bench/${part}.${extension}`, view)).join('\n'),
      [`${name}_inputs.hex`]: formatVectors(
        samples.map((sample) => turned(sample.input, input)),
        m,
      ),
      [`${name}_expected.hex`]: formatAnswers(
        samples.map((sample) => ({ ...sample.output, symbols: turned(sample.output.symbols, output) })),
        m,
      ),
      ...(uncorrected && {
        [`${name}_uncorrected.hex`]: formatVectors(vectors.map(uncorrected), m),
        ...(script && {
          [`${name}_bad_uncorrected.hex`]: formatScript(
            script.inputs.map((line) => (line.keys.lost ? line : { ...line, symbols: uncorrected(line.symbols) })),
            input,
            m,
          ),
        }),
      }),
      ...(script && {
        [`${name}_bad_inputs.hex`]: formatScript(script.inputs, input, m),
        [`${name}_bad_expected.hex`]: formatScript(script.expected, output, m),
      }),
    },
  };
}
