import { beatsOf, dataWidth } from '../generator/architectures/interfaces/axis.js';
import { framingOf } from '../generator/elaborate.js';
import type { Generated } from '../generator/generate.js';
import { portsOf } from '../generator/verilog/ports.js';

/** Benches and proofs see every interface as two streams, under the names that `handshake` uses. */
const ROLES: Readonly<Record<string, string>> = {
  s_axis_tdata: 'in_data',
  s_axis_tvalid: 'in_valid',
  s_axis_tready: 'in_ready',
  s_axis_tlast: 'in_last',
  m_axis_tdata: 'out_data',
  m_axis_tvalid: 'out_valid',
  m_axis_tready: 'out_ready',
  m_axis_tlast: 'out_last',
};

export interface Side {
  readonly symbols: number;
  readonly lanes: number;
  readonly beats: number;
  readonly width: number;
  readonly reversed: boolean;
}

export interface Streams {
  readonly input: Side;
  readonly output: Side;
  /** The design's port for each role that it has. */
  readonly ports: Readonly<Record<string, string | undefined>>;
}

export function streamsOf({ design, netlist }: Generated): Streams {
  const { m, beat } = design;
  const framing = framingOf(design);
  const side = (symbols: number, reversed: boolean): Side => ({
    symbols,
    lanes: beat ?? symbols,
    beats: beatsOf(symbols, framing.beat),
    width: beat === undefined ? symbols * m : dataWidth(beat, m),
    reversed,
  });
  return {
    input: side(framing.inputs, framing.reverseInputs),
    output: side(framing.outputs, framing.reverseOutputs),
    ports: Object.fromEntries(portsOf(netlist).map(({ name }) => [ROLES[name] ?? name, name])),
  };
}

/** The position in the vector of a lane's symbol, or undefined past the end of the frame. */
export function symbolAt({ symbols, lanes, reversed }: Side, beat: number, lane: number): number | undefined {
  const sent = beat * lanes + lane;
  return lane >= lanes || sent >= symbols ? undefined : reversed ? symbols - 1 - sent : sent;
}

/** What the Verilog templates of the bench and of the handshake check share. */
export function harnessView(generated: Generated): object {
  const { input, output, ports } = streamsOf(generated);
  const has = (role: string): boolean => ports[role] !== undefined;
  return {
    report: generated.report,
    input,
    output,
    connections: Object.entries(ports).map(([role, port]) => ({ port, value: role === 'rst_n' ? '!rst' : role })),
    clocked: has('clk'),
    hasInReady: has('in_ready'),
    hasOutReady: has('out_ready'),
    framed: has('in_last'),
    roots: has('out_roots'),
  };
}
