/** A simulator for `play` that runs the IR's own evaluator beside another, and records what leaves. */
import { expect } from 'vitest';
import { Evaluator } from '../../generator/netlist/evaluate.js';
import { valueOf } from '../../generator/netlist/ir.js';

/** It follows the first run. `seen` has the outputs of each cycle after the reset, on which the two agreed. */
export function inLockstep({ netlist: { top } }, simulator) {
  const evaluator = new Evaluator(top);
  const seen = [];
  let wasReset = false;
  function cycle(inputs, reset, counted) {
    simulator.cycle(inputs, reset, counted);
    evaluator.tick(wasReset);
    wasReset = reset;
    const levels = [...inputs].map(([name, bits]) => [name, valueOf([...bits].map((bit) => bit & 1))]);
    const outputs = evaluator.evaluate(Object.fromEntries(levels));
    if (reset) return;
    const isValid = (outputs.m_axis_tvalid ?? outputs.out_valid ?? 1n) === 1n;
    for (const { name, nets } of top.outputs.filter((port) => isValid || /valid|ready/.test(port.name)))
      expect(valueOf(nets.map((_, bit) => simulator.output(name, bit) & 1)), name).toBe(outputs[name]);
    seen.push(outputs);
  }
  return { runs: simulator.runs, output: (port, bit) => simulator.output(port, bit), cycle, seen };
}
