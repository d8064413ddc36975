/** Finds the memories in Verilog text, so that the bench can watch their ports in a file that it did not print. */
import { remember } from '../../generator/algebra/lists.js';
import { partsOf } from '../rtl.js';

const WATCHED_PORTS = ['write', 'write_address', 'read', 'read_address'];

/** The path of each memory instance below `top`. A netlist that was flattened has none. */
export function memoryPaths(rtl: string, top: string): string[] {
  const modules = [...partsOf(rtl).code.matchAll(/\bmodule\s+(\w+)([^]*?)\bendmodule\b/g)];
  const bodies = new Map(modules.map(([, name, body]) => [name, body]));
  const known = new Map<string, string[]>();
  const pathsIn = (module: string): string[] =>
    remember(known, module, () => {
      // A module that holds itself is for the simulator to refuse.
      known.set(module, []);
      return [...(bodies.get(module) ?? '').matchAll(/\b(\w+)\s+(\w+)\s*\(([^;]*)/g)].flatMap(
        ([, child, name, pins]) =>
          child.startsWith(`${top}_ram_`) && WATCHED_PORTS.every((port) => new RegExp(`\\.${port}\\b`).test(pins))
            ? [name]
            : pathsIn(child).map((path) => `${name}.${path}`),
      );
    });
  return pathsIn(top);
}
