import { gcd } from '../algebra/integers.js';
import type { Builder } from '../netlist/builder.js';
import type { Net, Signal } from '../netlist/ir.js';

/** Beats on their way from a source to a sink. One moves on an edge with valid and ready high. */
export interface Stream {
  /** One symbol for each lane. */
  readonly data: readonly Signal[];
  /** Side bands, which travel with the data. */
  readonly user: Signal;
  readonly valid: Net;
  readonly last: Net;
  /** The sink calls this once, with its ready. */
  readonly accept: (ready: Net) => void;
}

/** Turns a stream into a stream. */
export interface Block<In extends Stream = Stream, Out extends Stream = Stream> {
  /** Edges from a frame's last input beat to its first output beat. */
  readonly latency: number;
  /** The fewest edges from one frame to the next. */
  readonly interval: number;
  connect(builder: Builder, input: In): Out;
}

export const chained = <A extends Stream, B extends Stream, C extends Stream>(
  first: Block<A, B>,
  second: Block<B, C>,
): Block<A, C> => ({
  latency: first.latency + second.latency,
  interval: Math.max(first.interval, second.interval),
  connect: (builder, input) => second.connect(builder, first.connect(builder, input)),
});

export const PASS_THROUGH: Block = { latency: 0, interval: 1, connect: (_, input) => input };

export const beatsOf = (symbols: number, lanes: number): number => Math.ceil(symbols / lanes);

/** The lanes that a frame's last beat fills. */
export const lastLanesOf = (symbols: number, lanes: number): number => symbols - (beatsOf(symbols, lanes) - 1) * lanes;

/** A ready that can be read before the sink gives it. */
export function laterReady(builder: Builder, name: string): { ready: Net; accept: Stream['accept'] } {
  const { value, drive } = builder.wire(name, 1);
  return { ready: value[0], accept: (ready) => drive([ready]) };
}

/** On a bus with no empty lanes, the fewest frames that end on a beat's last lane. */
export function runOf(symbols: number, lanes: number): { frames: number; beats: number } {
  const common = gcd(symbols, lanes);
  return { frames: lanes / common, beats: symbols / common };
}

type Lanes = Pick<Stream, 'data' | 'user'>;

/** Each symbol with its lane's flag above it, if there are flags, so that a gearbox moves both as one. */
export const withFlags = ({ data, user }: Lanes): Signal[] =>
  data.map((symbol, lane) => [...symbol, ...user.slice(lane, lane + 1)]);

export const apartFromFlags = (flagged: readonly Signal[], m: number): Lanes => ({
  data: flagged.map((symbol) => symbol.slice(0, m)),
  user: flagged.flatMap((symbol) => symbol.slice(m)),
});
