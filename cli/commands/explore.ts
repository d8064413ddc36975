import { valueFlag, switchFlag, POOL_FLAGS, type Command } from '../flags.js';
import { targetFlags } from '../target-input.js';

export const exploreCommand: Command = {
  usage: 'explore',
  summary: 'sweep architectures, folds and pipelines, and mark the Pareto front',
  takesDesign: true,
  flags: {
    output: valueFlag('the folder for the results; a sweep resumes from it [default: explore-out]', { alias: 'o' }),
    ...targetFlags('[default: no tool; the counts of the netlist]'),
    power: switchFlag('also count the energy of each design, as toggles + enabled for one vector'),
    'max-area': valueFlag("name the fastest design within this area, in the table's unit"),
    'min-throughput': valueFlag("name the smallest design with this throughput, in the table's unit"),
    'min-mhz': valueFlag('name the smallest design that reaches this clock, with --target ice40, ecp5 or asic'),
    'max-latency': valueFlag('allow at most this latency, in clocks'),
    'max-interval': valueFlag('allow at most this many clocks between vectors'),
    'max-energy': valueFlag('allow at most this energy for one vector; it implies --power'),
    ...POOL_FLAGS,
    fresh: switchFlag('build every design again, even if the folder has its result'),
    'emit-jobs': switchFlag('print a command line for each design still to build, and build none'),
    gather: switchFlag('use the results in the folder, and build none'),
    job: switchFlag('build the one design that the options give; the emitted lines use this'),
  },
  examples: [
    ['$0 explore --m 8 --max-area 300000 -o sweep', 'the default sweep'],
    ['$0 explore --m 4 --pipeline 1..6 --parallel none --target ice40', 'circuit options and --beat take lists'],
    ['$0 explore --m 5 --arch auto --for ecp5 --clock 100,200,300', 'area against the clock'],
    ['$0 explore --m 10 --emit-jobs | parallel', 'then gather with: explore --m 10'],
  ],
  run: async (args) => (await import('../sweep.js')).explore(args),
};
