/** The options that say how a design meets its surroundings. */
import { WIDEST_VECTOR } from '../netlist/ir.js';
import { STREAM, streamRefusal } from './conditions.js';
import { isFamilyName } from './devices.js';
import { quoted, UsageError } from './errors.js';
import { KEYWORDS, VHDL_KEYWORDS, VHDL_LIBRARY_NAMES } from './keywords.js';
import type { InterfaceName } from './names.js';
import { beatUnitOf, channelsOf, symbolBitsOf } from './symbols.js';
import { firstGiven } from './table.js';
import type { DesignOptions, Specification } from './types.js';

const PORT_NAME = /^(clk|rst|rst_n|frame_error|(in|out)_(data|valid|ready|roots)|[sm]_axis_t(data|valid|ready|last))$/;

/** The last tkeep gives a frame's length, so each symbol must have bytes of its own. */
export const readsKeep = ({ variableLength, beat = 1 }: DesignOptions): boolean =>
  variableLength !== undefined && beat > 1;

export const hasKeep = (options: DesignOptions): boolean => Boolean(options.tkeep) || readsKeep(options);

function vhdlRefusal(name: string): string | undefined {
  const folded = name.toLowerCase();
  if (/^_|__|_$/.test(name)) return 'has an underscore at an end, or two in a row, which VHDL does not allow';
  if (VHDL_KEYWORDS.has(folded)) return 'is a VHDL keyword, in any letter case';
  return VHDL_LIBRARY_NAMES.has(folded) ? "is a name in VHDL's own libraries, in any letter case" : undefined;
}

export function checkName(name: string, options: DesignOptions): string {
  const { erasures, parities, decoder, showErrors, shards } = options;
  const tkeep = hasKeep(options);
  const fault = (cause: string): UsageError =>
    new UsageError(`--name ${quoted(String(name))} ${cause}; choose a name such as my_dft`);
  if (typeof name !== 'string' || !/^[A-Za-z_]\w{0,63}$/.test(name)) {
    throw fault('is not an identifier of up to 64 letters, digits and underscores that starts with no digit');
  }
  const isVhdl = options.lang === 'vhdl';
  const refusal = isVhdl && vhdlRefusal(name);
  if (refusal) throw fault(refusal);
  // Yosys reads VHDL as Verilog, so these are ruled out in both.
  if (KEYWORDS.has(name)) throw fault('is a Verilog or SystemVerilog keyword');
  const optional = [
    tkeep && 's_axis_tkeep',
    tkeep && 'm_axis_tkeep',
    (erasures || parities || (shards && decoder)) && 's_axis_tuser',
    showErrors && 'out_errors',
    decoder && 'm_axis_tuser',
    ...((options.interface ?? 'axis') === 'axis' ? [] : [decoder && 'out_status', erasures && 'in_erased']),
  ];
  const seen = isVhdl ? name.toLowerCase() : name;
  if (PORT_NAME.test(seen) || optional.includes(seen)) throw fault('is the name of a port');
  return name;
}

export function resolveInterface(options: DesignOptions): InterfaceName {
  const { interface: given, fold, pipeline, skid } = options;
  const isForClock = isFamilyName(options.for) && options.clock !== undefined;
  const clocked = pipeline || isForClock || firstGiven(options, ['parallel', 'maxDepth', 'maxLevels']);
  const streamed = fold === 'stream' || firstGiven(options, ['beat', 'tkeep', 'byteLanes', 'alwaysReady']);
  if (fold === 'stream' && !STREAM.holds(options)) throw new UsageError(streamRefusal('--fold stream'));
  if (skid && options.alwaysReady)
    throw new UsageError('--skid cuts the path from m_axis_tready, which --always-ready leaves out; give one of them');
  return given ?? (streamed || options.decoder || options.encoder ? 'axis' : clocked || skid ? 'handshake' : 'comb');
}

/** The bits from one symbol of a beat to the next. */
export const laneBitsOf = (m: number, options: DesignOptions): number =>
  options.byteLanes || readsKeep(options) ? 8 * Math.ceil(m / 8) : m;

/** The lanes of a beat. */
export function checkBeat(options: DesignOptions, specification: Specification): number {
  const unit = beatUnitOf(specification.task);
  const { beat = unit } = options;
  const channels = Math.max(...Object.values(channelsOf(specification)));
  const laneBits = channels * laneBitsOf(symbolBitsOf(specification), options);
  const bits = (beat / unit) * laneBits;
  if (bits <= WIDEST_VECTOR) return beat / unit;
  throw new UsageError(
    `--beat ${beat} makes tdata ${bits} bits wide, past the ${WIDEST_VECTOR} that Verilog tools must accept; ` +
      `use --beat ${Math.floor(WIDEST_VECTOR / laneBits)} or less`,
  );
}

const TIME_UNITS = ['fs', 'ps', 'ns', 'us', 'ms', 's'];

export function checkTimescale({ timescale: given }: DesignOptions): string {
  const text = String(given).replaceAll(' ', '');
  const times = text.split('/').map((time) => /^1(0{0,2})([fpnum]?s)$/.exec(time));
  const [unit, precision] = times.map((time) => (time ? time[1].length + 3 * TIME_UNITS.indexOf(time[2]) : NaN));
  if (times.length === 2 && unit >= precision) return text;
  throw new UsageError(
    `--timescale ${quoted(String(given))} is not a unit and a precision that is no coarser; write it as 1ns/1ps, with 1, 10 or 100 of ${TIME_UNITS.join(', ')}`,
  );
}
