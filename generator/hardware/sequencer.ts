import type { Builder } from '../netlist/builder.js';
import { ONE, type Net } from '../netlist/ir.js';
import { delayedFlag } from './logic.js';

/** The control of a core: each accepted vector sends a token down a chain of flip-flops, one for each cycle. */
export class Sequencer {
  /** High when a vector would be accepted. */
  readonly idle: Net = ONE;
  private readonly tokens: Net[];

  constructor(
    private readonly builder: Builder,
    valid: Net,
    interval: number,
  ) {
    this.tokens = [valid];
    if (interval === 1) return;
    const busy = builder.control('busy', 1, 'A vector is at the shared units, so the next must wait.');
    this.idle = builder.not('idle', busy.value)[0];
    this.tokens = [...builder.and('start', [valid], [this.idle])];
    if (interval === 2) this.tokens.push(busy.value[0]);
    busy.drive([interval === 2 ? this.tokens[0] : this.window('busy', busy.value[0], 1, interval - 1)]);
  }

  /** High `cycle` edges after a vector is accepted. */
  token(cycle: number): Net {
    while (this.tokens.length <= cycle) {
      const comment = 'taken_dK is high K edges after a vector is taken.';
      this.tokens.push(delayedFlag(this.builder, `taken_d${this.tokens.length}`, this.tokens.at(-1)!, 1, comment));
    }
    return this.tokens[cycle];
  }

  /** Like `token`, but cycle 0 is all the idle time, which keeps the input's valid off the wide multiplexers. */
  phase(cycle: number): Net {
    return cycle === 0 ? this.idle : this.token(cycle);
  }

  /** High from cycle `first` to cycle `last`, where `first` is at least 1. */
  during(name: string, comment: string, first: number, last: number): Net {
    if (first === last) return this.token(first);
    const flag = this.builder.control(name, 1, comment);
    flag.drive([this.window(name, flag.value[0], first, last)]);
    return flag.value[0];
  }

  private window(name: string, flag: Net, first: number, last: number): Net {
    const { builder } = this;
    const stays = builder.and(`${name}_stays`, [flag], builder.not(`${name}_goes_on`, [this.token(last)]));
    return builder.or(`${name}_next`, stays, [this.token(first - 1)])[0];
  }
}
