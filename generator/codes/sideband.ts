import type { Bundle } from '../hardware/submodule.js';
import type { Signal } from '../netlist/ir.js';

const FIELDS = {
  lastLane: "the word's last lane",
  lastBeat: 'its last beat',
  busLastBeat: "the frame's last beat on the bus",
  sentLastBeat: 'the last beat that leaves',
  sentLastLane: 'the last lane that leaves',
  parity: 'the count of parity symbols',
  damaged: 'high for a word that is not clean',
};

export type SidebandField = keyof typeof FIELDS;

/** Named values that travel with a frame. Every step carries them all, and those that no later step reads are pruned. */
export class Sideband implements Bundle {
  private readonly names: SidebandField[];

  constructor(private readonly fields: Partial<Record<SidebandField, Signal>> = {}) {
    this.names = (Object.keys(FIELDS) as SidebandField[]).filter((name) => this.get(name).length > 0);
  }

  /** Cuts fields of these widths from the low bits up. */
  static from(nets: Signal, widths: Partial<Record<SidebandField, number>>): Sideband {
    const left = [...nets];
    return new Sideband(Object.fromEntries(Object.entries(widths).map(([name, bits]) => [name, left.splice(0, bits)])));
  }

  /** Empty if the field is the same for every frame. */
  get(name: SidebandField): Signal {
    return this.fields[name] ?? [];
  }

  get nets(): Signal {
    return this.names.flatMap((name) => this.get(name));
  }

  get contents(): string {
    return `from the low bits: ${this.names.map((name) => FIELDS[name]).join(', ')}`;
  }

  on(nets: Signal): Sideband {
    return Sideband.from(nets, Object.fromEntries(this.names.map((name) => [name, this.get(name).length])));
  }

  with(name: SidebandField, value: Signal): Sideband {
    return new Sideband({ ...this.fields, [name]: value });
  }

  /** All the fields, after one register or delay. */
  through(delay: (nets: Signal) => Signal): Sideband {
    return this.on(delay(this.nets));
  }
}
