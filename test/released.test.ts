/** data/released.json records what the releases built. Add to it; never change or remove an entry. */
import { expect, test } from 'vitest';
import * as library from '../generator/index.js';
import { portsOf } from '../generator/hdl/ports.js';
import * as sim from '../sim/index.js';
import RELEASED from './data/released.json' with { type: 'json' };

test('the exports stay', () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(RELEASED.exports));
  expect(Object.keys(sim)).toEqual(expect.arrayContaining(RELEASED.simExports));
});

test.each(RELEASED.designs)('$options keeps its name, ports and timing', ({ options, ...released }) => {
  const { report, netlist } = library.generate(options);
  const ports = portsOf(netlist).map(
    ({ name, direction, width }) => `${direction === 'input' ? '<' : '>'}${name}:${width}`,
  );
  expect([report.module, ports.join(' ')]).toEqual([released.module, released.ports]);
  expect(Object.keys(report)).toEqual(expect.arrayContaining(RELEASED.reportKeys));
  expect(report.interval).toBeLessThanOrEqual(released.interval);
  const arch = options.arch ?? (options.syndromes || options.chien ? 'auto' : 'structured');
  if (arch !== 'auto' || report.interface !== 'axis') expect(report.latency).toBe(released.latency);
});
