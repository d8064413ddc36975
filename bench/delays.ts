/** `make delays`: places sample designs, and prints the wire delays that fit them best, for generator/options/devices.ts. */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { synthesize } from '../flow/synth.js';
import type { Synthesis } from '../flow/targets/target.js';
import { range, sum } from '../generator/algebra/integers.js';
import { minBy } from '../generator/algebra/lists.js';
import { TimingGraph } from '../generator/cost/clock.js';
import { buildAtLevels, withRegisterCopies } from '../generator/designs/clocking.js';
import { finished } from '../generator/designs/generate.js';
import { fabricOf } from '../generator/designs/requests.js';
import { resolveDesign, type DesignOptions, type Generated } from '../generator/index.js';
import { FAMILIES, type WireDelays } from '../generator/options/devices.js';
import { makeFolder, readSource, writeFiles } from '../system/files.js';
import { toJson } from '../system/json.js';
import { code, OUT, table, twoAtOnce } from './section.js';

/** By default those of up to three levels have their registers copied, as a fast clock would. */
type Sample = readonly [options: DesignOptions, levels: number, copies?: boolean];

const AUTO = { arch: 'auto', interface: 'valid' } as const;
const DVB = { code: 'dvb-204-188' };

/** These are also placed on the slower parts. */
const ON_EVERY_PART: readonly Sample[] = [
  [{ m: 5, ...AUTO }, 2],
  [{ m: 6, nroots: 6, decoder: true, beat: 2 }, 4],
];

const SAMPLES: readonly Sample[] = [
  ...ON_EVERY_PART,
  [{ m: 4, ...AUTO }, 1],
  [{ m: 4, ...AUTO, interface: 'handshake' }, 3],
  [{ m: 5, ...AUTO }, 6],
  [{ m: 6, ...AUTO, interface: 'handshake' }, 3],
  [{ m: 6, ...AUTO }, 12],
  [{ m: 5, parallel: 2 }, 3],
  [{ m: 6, arch: 'auto', beat: 4 }, 2],
  [{ m: 8, arch: 'auto', beat: 1 }, 3],
  [{ m: 8, arch: 'auto', beat: 3 }, 4],
  [{ ...DVB, decoder: true }, 2],
  [{ ...DVB, decoder: true, beat: 2 }, 7],
  [{ ...DVB, encoder: true, beat: 4 }, 2],
  [{ ...DVB, syndromes: true, beat: 8 }, 3],
  [{ ...DVB, chien: true, beat: 4 }, 2],
  [{ m: 9, bch: 4, decoder: true, beat: 8 }, 3],
  [{ code: 'secded-72-64', decoder: true, interface: 'valid' }, 4],
];

/** These do not fit an iCE40. They show how wires grow, and what a stall with thousands of loads takes. */
const LARGE_SAMPLES: readonly Sample[] = [
  [{ m: 8, arch: 'auto', beat: 12 }, 2, false],
  [{ m: 8, arch: 'auto', beat: 10 }, 3],
  [{ code: 'ccsds-255-223', decoder: true, beat: 4 }, 4],
];

const SLOWER_PARTS = { ice40: ['lp8k', 'up5k'], ecp5: ['45k-7', '25k-6'] };

/** The margin is the least with which this share of the samples reach their estimate. */
const CLOSING_SHARE = 0.94;

/** Now and then nextpnr-ice40 never finishes routing. Another seed is then tried. */
const MOST_SECONDS = { ice40: 200, ecp5: 3600 };

type Placeable = keyof typeof SLOWER_PARTS;

const PLACED = join(OUT, 'placed');

interface Placed {
  readonly name: string;
  readonly levels: number;
  readonly graph: TimingGraph;
  readonly nanoseconds: number;
}

/** Placing takes most of the time, so each result is kept until its circuit changes. */
async function placeOnce(generated: Generated): Promise<Synthesis> {
  const { family, part } = generated.design.device!;
  const circuit = `${part} ${generated.verilog.replace(/\/\/.*/g, '')}`;
  const path = join(PLACED, `${createHash('sha256').update(circuit).digest('hex').slice(0, 16)}.json`);
  const withSeed = (seed: number): Promise<Synthesis> =>
    synthesize(generated, { target: family, part, seed, timeout: MOST_SECONDS[family as Placeable] });
  if (!existsSync(path)) await writeFiles([[path, toJson(await withSeed(1).catch(() => withSeed(2)))]]);
  return JSON.parse(readSource(path)) as Synthesis;
}

async function place(
  [sample, levels, copies = levels <= 3]: Sample,
  family: Placeable,
  part?: string,
): Promise<Placed> {
  const options = { ...sample, for: family, part, clock: 100, effort: 200 };
  const plain = buildAtLevels(resolveDesign(options), levels);
  const generated = finished(options, copies ? withRegisterCopies(plain) : plain);
  const name = generated.report.command.replace(/ --(for|clock|effort) \S+/g, '');
  const { delayNs, note } = await placeOnce(generated);
  if (delayNs === undefined) throw new Error(`${name}: ${note}`);
  return { name, levels, graph: new TimingGraph(generated.netlist, fabricOf(generated.design)!), nanoseconds: delayNs };
}

/** Descends on the squares of the errors' logarithms, a constant at a time. */
function fitted(start: WireDelays, errorOf: (wires: WireDelays) => number): WireDelays {
  const keys = Object.keys(start) as (keyof WireDelays)[];
  let best = start;
  for (const step of [0.1, 0.03, 0.01]) {
    for (let before; best !== before;) {
      before = best;
      const moved = (key: keyof WireDelays, by: number): WireDelays => ({
        ...best,
        [key]: Math.max(0, Number((best[key] + by).toFixed(2))),
      });
      const trades = keys.flatMap((up) =>
        keys.map((down) => (up === down ? moved(up, step) : { ...moved(up, step), [down]: moved(down, -step)[down] })),
      );
      best = minBy([best, ...keys.map((key) => moved(key, -step)), ...trades], errorOf);
    }
  }
  return best;
}

async function fit(family: Placeable): Promise<void> {
  const { cells, wires: start } = FAMILIES[family];
  const placed = await twoAtOnce([...SAMPLES, ...(family === 'ecp5' ? LARGE_SAMPLES : [])], (sample) =>
    place(sample, family),
  );
  const estimateOf = ({ graph }: Placed, wires: WireDelays, scale = 1): number =>
    graph.criticalPath({ cells, wires }, scale).nanoseconds;
  const wires = fitted(start, (tried) =>
    sum(placed.map((each) => Math.log(estimateOf(each, tried) / each.nanoseconds) ** 2)),
  );
  const wireMargin = range(100)
    .map((percent) => (100 + percent) / 100)
    .find(
      (scale) =>
        placed.filter((each) => estimateOf(each, wires, scale) >= each.nanoseconds).length >=
        CLOSING_SHARE * placed.length,
    );
  const slowdowns: Record<string, number> = {};
  for (const part of SLOWER_PARTS[family]) {
    const slower = await twoAtOnce(ON_EVERY_PART, (sample) => place(sample, family, part));
    const ratios = slower.map(({ nanoseconds }, at) => nanoseconds / placed[at].nanoseconds);
    slowdowns[part] = Number((sum(ratios) / ratios.length).toFixed(2));
  }
  const rows = placed.map((each) => [
    code(each.name),
    each.levels,
    ...[each.nanoseconds, estimateOf(each, wires)].map((ns) => Math.round(1000 / ns)),
  ]);
  console.log(`## ${family}\n\n${table(['design', 'levels', 'placed, MHz', 'estimated'], rows)}`);
  console.log({ wires, wireMargin, slowdowns });
}

makeFolder(PLACED);
const asked = process.argv.slice(2);
for (const family of ['ecp5', 'ice40'] as const) if (asked.length === 0 || asked.includes(family)) await fit(family);
