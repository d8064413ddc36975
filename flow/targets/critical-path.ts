/** A timing tool's critical path, with each net under a name that it has in the RTL. */
import { minBy } from '../../generator/algebra/lists.js';
import { rounded, type PathStep } from './target.js';

interface YosysNet {
  readonly bits: readonly (number | string)[];
}

interface Segment {
  readonly type: string;
  readonly delay: number;
  readonly net?: string;
}

interface PlacerReport {
  readonly critical_paths?: readonly {
    readonly from: string;
    readonly to: string;
    readonly path: readonly Segment[];
  }[];
}

/** The wrapper's instance of the design. */
const DESIGN = 'dut.';

/** Yosys's own names hold a dollar sign or a cell's type, and no name of ours has a capital. A LUT's pins say little. */
const isOwnName = (name: string): boolean => /^dut\.[a-z\d_.[\]]+$/.test(name) && !/_lut\.(x\d|y|value)$/.test(name);

/** A net has a name in each module that it passes. The outermost is the one that a reader finds first. */
function namerOf(nets: Readonly<Record<string, YosysNet>>): (net: string) => string | undefined {
  const bitOf = (net: string): number | string | undefined => {
    const [, word, index] = /^(.*)\[(\d+)\]$/.exec(net) ?? [];
    return Object.hasOwn(nets, net) ? nets[net].bits[0] : nets[word]?.bits[Number(index)];
  };
  const own = Object.entries(nets).filter(([name]) => isOwnName(name));
  return (net) => {
    const bit = bitOf(net);
    const names = own.flatMap(([name, { bits }]) => {
      const at = bit === undefined ? -1 : bits.indexOf(bit);
      return at < 0 ? [] : bits.length > 1 ? `${name}[${at}]` : name;
    });
    if (names.length === 0) return undefined;
    return minBy(names, (name) => 1000 * name.split('.').length + name.length).slice(DESIGN.length);
  };
}

/** From nextpnr's report, and the netlist that it was given. Nets that synthesis made are left out. */
export function placedPath(report: string, netlist: string, top: string): PathStep[] {
  const { critical_paths: paths = [] } = JSON.parse(report) as PlacerReport;
  const clocked = paths.find(({ from, to }) => from === to && from !== '<async>');
  const { modules } = JSON.parse(netlist) as { modules: Record<string, { netnames: Record<string, YosysNet> }> };
  const nameOf = namerOf(modules[top].netnames);
  const steps: PathStep[] = [];
  let time = 0;
  for (const { type, delay, net } of clocked?.path ?? []) {
    time += delay;
    const name = type === 'routing' && net !== undefined ? nameOf(net) : undefined;
    if (name !== undefined) steps.push({ name, arrivalNs: rounded(time) });
  }
  return steps;
}

/** From OpenSTA's report with nets, and the netlist that it was given. The gates in between are ABC's, and have no names of ours. */
export function timedPath(log: string, netlist: string): PathStep[] {
  const slackOf = (path: string): number => Number(/(-?[\d.]+)\s+slack/.exec(path)?.[1] ?? Infinity);
  const worst = minBy(log.split(/^(?=Startpoint)/m), slackOf);
  const nets = [...worst.matchAll(/([\d.]+) [v^] .*\n +\d+ +(\S+) \(net\)/g)];
  const steps = nets.map(([, time, name]) => ({ name, arrivalNs: Number(time) }));
  const flipFlop = /^Endpoint: (_\d+_)/m.exec(worst)?.[1];
  const register = flipFlop && new RegExp(` ${flipFlop} \\([^;]*?\\.QN?\\(\\\\?([^\\s)]+)`).exec(netlist)?.[1];
  const arrivalNs = Number(/([\d.]+) +data arrival time/.exec(worst)?.[1]);
  return [...steps, ...(register ? [{ name: register, arrivalNs }] : [])].filter(({ name }) => !/^_|\$/.test(name));
}
