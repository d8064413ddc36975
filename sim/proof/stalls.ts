/**
 * Every pattern of stalls and bad frames, breadth first, with symbolic data. Frames are renumbered as they leave, so a
 * design has finitely many states, and once no new one turns up the proof holds for runs of any length.
 */
import type { Generated } from '../../generator/designs/generate.js';
import { framingOf } from '../../generator/designs/kinds/index.js';
import type { Design } from '../../generator/options/types.js';
import { CheckError } from '../../system/errors.js';
import type { Gates } from './gates.js';
import { BrokenRule, EMPTY_LEDGER, Protocol, type Choice, type Scoreboard } from './protocol.js';

export interface Exploration {
  /** Every pattern of this many cycles was checked. */
  readonly cycles: number;
  /** And so was every longer one. */
  readonly complete: boolean;
}

export interface SearchLimits {
  readonly cycles: number;
  /** It stops after evaluating about this many nets. */
  readonly work: number;
}

/** Bounds the memory: the bits of all the states that are kept. */
const MOST_STATE_BITS = 1e8;

interface Visit {
  readonly state: Int32Array;
  readonly scoreboard: Scoreboard;
  readonly from?: { readonly visit: Visit; readonly choice: Choice };
}

function failure(rule: string, visit: Visit, choice: Choice, framed: boolean): CheckError {
  const choices = [choice];
  for (let { from } = visit; from; { from } = from.visit) choices.unshift(from.choice);
  const wave = (name: string, key: keyof Choice): string =>
    `\n  ${name.padEnd(10)} ${choices.map((each) => Number(each[key])).join('')}`;
  const waves = [wave('in_valid', 'valid'), framed ? wave('in_last', 'last') : '', wave('out_ready', 'ready')];
  return new CheckError(`handshake, cycle ${choices.length}: ${rule}, after a reset and${waves.join('')}`);
}

export function isSearchable(design: Design): boolean {
  const { gapless, varying, anyLength } = framingOf(design);
  return !gapless && !varying && !anyLength;
}

export function exploreStalls(
  gates: Gates,
  generated: Generated,
  followsData: boolean,
  limits: SearchLimits,
): Exploration {
  const protocol = new Protocol(gates, generated, followsData);
  const seen = new Set<string>();
  let frontier: Visit[] = [{ state: protocol.afterReset(), scoreboard: EMPTY_LEDGER }];
  let cycles = 0;
  for (; frontier.length > 0 && cycles < limits.cycles; cycles++) {
    const found: Visit[] = [];
    for (const visit of frontier) {
      if (protocol.stepper.work > limits.work || seen.size * visit.state.length > MOST_STATE_BITS)
        return { cycles, complete: false };
      for (const choice of protocol.choices) {
        try {
          const { state, scoreboard } = protocol.step(visit.state, visit.scoreboard, choice);
          const key = `${Object.values(scoreboard).join(';')};${Buffer.from(state.buffer).toString('latin1')}`;
          if (seen.size < seen.add(key).size) found.push({ state, scoreboard, from: { visit, choice } });
        } catch (error) {
          throw error instanceof BrokenRule
            ? failure(error.message, visit, choice, generated.design.interface === 'axis')
            : error;
        }
      }
    }
    frontier = found;
  }
  return { cycles, complete: frontier.length === 0 };
}
