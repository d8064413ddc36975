/** Runs the generator off the page's thread. Cancelling ends the whole worker. */
import { smallerDesignNotes } from '../generator/designs/advice.js';
import { generate } from '../generator/designs/generate.js';
import { explainedPorts } from '../generator/designs/header.js';
import { kindOf } from '../generator/designs/kinds/index.js';
import { PRINTERS } from '../generator/hdl/index.js';
import { UsageError } from '../generator/options/errors.js';
import { makeBench } from '../sim/bench/files.js';
import { drawVectors } from '../sim/vectors/draw.js';
import { messageOf } from '../system/errors.js';
import { toJson } from '../system/json.js';
import { diagramOf } from './blocks.js';
import type { Download, Reply, Result, TypedOptions } from './messages.js';

const reply = (message: Reply): void => postMessage(message);

const start = (task: string): void => reply({ progress: { task, done: 0, total: 1 } });

/** That of `bundle`, when it is given none. */
const SEED = 1;

const download = (name: string, purpose: string, pieces: Iterable<string>): Download => ({
  name,
  purpose,
  content: new Blob([...pieces], { type: 'application/octet-stream' }),
});

function resultOf(options: TypedOptions): Result {
  const generated = generate(options, { onProgress: (progress) => reply({ progress }) });
  const { design, netlist, report } = generated;
  start('printing');
  const rtl = download(`${design.name}.${PRINTERS[design.language].extension}`, 'RTL', generated.rtlPieces());
  start('writing the bench');
  const bench = makeBench(generated, drawVectors(design, undefined, SEED).vectors, { seed: SEED });
  return {
    title: `${kindOf(design).describe(design).title} over GF(2^${design.m})`,
    report,
    notes: [...generated.notes, ...smallerDesignNotes(generated)],
    ports: explainedPorts(design, netlist),
    diagram: diagramOf(generated),
    downloads: [
      rtl,
      download(`${design.name}.json`, 'report', [toJson(report)]),
      ...Object.entries(bench.files).map(([name, text]) =>
        download(name, name === bench.source ? 'bench' : 'vectors', [text]),
      ),
    ],
  };
}

addEventListener('message', ({ data }: MessageEvent<TypedOptions>) => {
  try {
    reply({ result: resultOf(data) });
  } catch (error) {
    reply({ error: `${error instanceof UsageError ? '' : 'internal error: '}${messageOf(error)}` });
  }
});
