import { isConstant, ONE, type Module, type Net, type Signal } from '../netlist/ir.js';
import { sleepOf } from '../passes/sleep.js';
import { addStall, stallNamed } from '../passes/stall.js';
import { Assembly } from './part.js';

/** Nets with attached facts, such as their time. The facts pass through a port together with the nets. */
export interface Bundle {
  readonly nets: Signal;
  /** For the comment on its port. */
  readonly contents?: string;
  on(nets: Signal): Bundle;
}

/** Named values that cross a module's edge: bits, signals, lists of symbols and bundles. */
export type Wires<T> = { readonly [name in keyof T]: Net | Signal | readonly Signal[] | Bundle };

type Wire = Net | Bundle | readonly Wire[];

const isBundle = (wire: Wire): wire is Bundle => typeof wire === 'object' && 'nets' in wire;

const netsOf = (wire: Wire): Signal =>
  typeof wire === 'number' ? [wire] : isBundle(wire) ? wire.nets : wire.flatMap(netsOf);

const variableNets = (wire: Wire): Net[] => netsOf(wire).filter((net) => !isConstant(net));

/** The same shape and the same constants, on other nets. */
function onNets(wire: Wire, nets: Signal): Wire {
  let next = 0;
  const moved = (net: Net): Net => (isConstant(net) ? net : nets[next++]);
  const visit = (part: Wire): Wire =>
    typeof part === 'number' ? moved(part) : isBundle(part) ? part.on(part.nets.map(moved)) : part.map(visit);
  return visit(wire);
}

const portName = (key: string): string => key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

export interface ModuleSpec {
  readonly name: string;
  readonly comment: string;
  /** For the comments on its ports, by their keys. */
  readonly meanings?: Readonly<Record<string, string>>;
  /** Changes the module, but not its ports. `outputs` has what each output port carries. */
  finish?(module: Module, outputs: readonly Wire[]): Module;
  /** While it is low, the module stands still. */
  readonly moves?: Net;
  /** While `awake` is low, it stands still but for its control and what the wires that `staysAwake` carry. */
  readonly sleep?: { readonly awake: Net; staysAwake(key: string, wire: Wire): boolean };
}

/**
 * Builds `body` as a module of its own, with a port for each key of what it takes and gives. Constants pass through
 * without a port, so the body can fold them.
 */
export function submodule<In extends Wires<In>, Out extends Wires<Out>>(
  parent: Assembly,
  { name, comment, meanings = {}, finish = (module) => module, moves = ONE, sleep }: ModuleSpec,
  inputs: In,
  body: (assembly: Assembly, inputs: In) => Out,
): Out {
  const assembly = new Assembly();
  const described = (key: string, wire: Wire): { comment?: string } => ({
    comment: (isBundle(wire) && wire.contents) || meanings[key],
  });
  const given = Object.entries<Wire>(inputs);
  const inner = given.map(([key, wire]) => {
    const { length } = variableNets(wire);
    return [key, onNets(wire, length > 0 ? assembly.input(portName(key), length, described(key, wire)) : [])];
  });
  const results = Object.entries<Wire>(body(assembly, Object.fromEntries(inner) as In));
  const driven = results.filter(([, wire]) => variableNets(wire).length > 0);
  const outputName = (key: string): string => `${portName(key)}${key in inputs ? '_out' : ''}`;
  for (const [key, wire] of driven) assembly.output(outputName(key), variableNets(wire), described(key, wire));
  const namesAwake = (wires: [string, Wire][], nameOf: (key: string) => string): string[] =>
    wires.filter(([key, wire]) => sleep?.staysAwake(key, wire)).map(([key]) => nameOf(key));
  const awakePorts = [...namesAwake(given, portName), ...namesAwake(driven, outputName)];
  const connections = given.map(([, wire]) => variableNets(wire)).filter(({ length }) => length > 0);
  const place = (): Signal[] => {
    const module = finish(
      assembly.finish(name, comment),
      driven.map(([, wire]) => wire),
    );
    const sleeping = sleep
      ? addStall(
          module,
          sleepOf(module, (port) => awakePorts.includes(port.name)),
        )
      : module;
    const held = moves === ONE ? sleeping : addStall(sleeping, stallNamed('moves'));
    const enables = [...(sleeping === module ? [] : [[sleep!.awake]]), ...(held === sleeping ? [] : [[moves]])];
    return parent.instance(name, held, [...connections, ...enables]);
  };
  const ports = driven.length > 0 ? place() : [];
  return Object.fromEntries(
    results.map((entry) => [entry[0], onNets(entry[1], ports[driven.indexOf(entry)] ?? [])]),
  ) as Out;
}
