/** The interfaces that take a whole vector at once: `comb`, `valid` and `handshake`. */
import { chunks } from '../../algebra/lists.js';
import type { Builder } from '../../netlist/builder.js';
import { ONE } from '../../netlist/ir.js';
import { placeCore, type Core, type CoreRequest } from './core.js';

export function wrapVector(
  builder: Builder,
  core: Core,
  { m, inputs, roots, registered, stalls, folded }: CoreRequest,
): void {
  const valid = registered ? builder.input('in_valid', 1)[0] : ONE;
  const symbols = chunks(builder.input('in_data', inputs * m), m);
  const advance = stalls ? builder.wire('advance', 1) : undefined;
  const results = placeCore(builder, core, { symbols, control: { valid, advance: advance?.value[0] ?? ONE } });
  // The whole core stands still while a result waits.
  advance?.drive(builder.or('output_free', builder.not('output_empty', [results.done]), builder.input('out_ready', 1)));
  if (stalls || folded) builder.output('in_ready', builder.and('accepting', [results.idle], advance?.value ?? [ONE]));
  if (registered) builder.output('out_valid', [results.done]);
  builder.output('out_data', results.symbols.flat());
  if (roots) builder.output('out_roots', results.roots);
}
