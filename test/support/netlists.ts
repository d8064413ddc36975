/** Random clocked netlists, with every kind of cell, instances, and loops closed through wires. */
import { range } from '../../generator/algebra/integers.js';
import { Random } from '../../generator/algebra/random.js';
import { Builder } from '../../generator/netlist/builder.js';
import { Evaluator } from '../../generator/netlist/evaluate.js';
import { constant, ONE, ZERO } from '../../generator/netlist/ir.js';

const WIDTH = 3;

/** State is set by the reset, or cleared while `run` is low, so that what follows a warm-up does not depend on power-up. */
function randomModule(random, name, children) {
  const builder = new Builder();
  const [run] = builder.input('run', 1);
  const pool = [ZERO, ONE, ...builder.input('a', WIDTH), ...builder.input('b', WIDTH)];
  const bit = () => random.pick(pool.slice(random.below(4) === 0 ? 0 : -8));
  const word = (width = WIDTH) => range(width).map(bit);
  const [idle] = builder.not('idle', [run]);
  const closers = [];
  const loop = (label, options) => {
    const enable = builder.wire(`${label}_enable`, 1);
    const state = builder.state(label, WIDTH, { ...options, enable: enable.value[0] });
    closers.push(() => {
      enable.drive(builder.or(`${label}_loads`, [bit()], [idle]));
      state.drive(builder.mask(`${label}_next`, run, word()));
    });
    return state.value;
  };
  const makers = [
    ...['xor', 'and', 'or'].map((kind) => (label) => builder.gate(kind, label, [word(), word()])),
    (label) => builder.gate('not', label, [word()]),
    (label) => builder.gate('mux', label, [[bit()], word(), word()]),
    (label) => builder.add(label, word(), random.below(2) ? word() : constant(random.below(8), WIDTH)),
    (label) => [builder.equal(label, word(), word()), builder.less(`${label}_less`, word(), word())],
    (label) =>
      builder.table(
        label,
        word(),
        range(5 + random.below(4)).map(() => random.below(8)),
        WIDTH,
      ),
    (label) => builder.register(label, word()),
    (label) => loop(label, {}),
    (label) => loop(label, { reset: true, resetValue: BigInt(random.below(8)) }),
    (label) => {
      // During the warm-up a counter clears both words.
      const sweep = builder.control(`${label}_sweep`, 1, 'Toggles.');
      sweep.drive(builder.not(`${label}_toggled`, sweep.value));
      const [enable] = builder.or(`${label}_writes`, [bit()], [idle]);
      const write = {
        enable,
        address: builder.mux(`${label}_at`, run, [bit()], sweep.value),
        data: builder.mask(`${label}_data`, run, word()),
      };
      return builder.memory(label, 2, { write, read: { enable: ONE, address: [bit()] } });
    },
    ...children.flatMap((child) =>
      range(2).map(() => (label) => builder.instance(label, child, [[run], word(), word()]).flat()),
    ),
  ];
  for (let at = 4 + random.below(8); at > 0; at--) {
    pool.push(...random.pick(makers)(`cell${at}`));
    if (random.below(3) === 0) closers.pop()?.();
  }
  for (const close of closers) close();
  builder.output('y', word());
  builder.output('z', word(2));
  return builder.finish(name, 'A random module.');
}

export function randomNetlist(seed) {
  const random = new Random(seed);
  const leaf = randomModule(random, 'leaf', []);
  return randomModule(random, 'top', [leaf, randomModule(random, 'middle', [leaf])]);
}

export const WARM_UP = 60;

/** A reset, a warm-up with `run` low, and then anything. */
export function randomStimulus(seed) {
  const random = new Random(seed);
  return range(WARM_UP + 40).map((cycle) => ({
    run: BigInt(cycle >= WARM_UP),
    a: BigInt(random.below(8)),
    b: BigInt(random.below(8)),
  }));
}

export function trace(module, stimulus) {
  const evaluator = new Evaluator(module);
  return stimulus.map((inputs, cycle) => {
    const outputs = evaluator.evaluate(inputs);
    evaluator.tick(cycle === 0);
    return outputs;
  });
}
