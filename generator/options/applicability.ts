/** Which options are worth offering beside those that are set. The others are refused, or fixed by a preset, or do nothing. */
import { BCH_PRESETS, CCSDS_POLY, CODE_PRESETS } from './presets.js';
import { OPTION_KEYS } from './table.js';
import type { DesignOptions } from './types.js';

function applicability(options: DesignOptions): Record<keyof DesignOptions, boolean> {
  const { code, decoder = false, arch, interface: ports } = options;
  const codec = decoder || Boolean(options.encoder);
  const transform = !codec && !options.syndromes && !options.chien;
  const named = !transform && code !== undefined;
  const bchPreset = named && Object.hasOwn(BCH_PRESETS, code) ? BCH_PRESETS[code] : undefined;
  const bch = codec && (named ? bchPreset !== undefined : options.bch !== undefined);
  const reedSolomon = !transform && !bch;
  const stream = (ports ?? 'axis') === 'axis';
  const clocked = ports !== 'comb';
  const inLuts = options.for === 'lut6' || options.for === 'lut4';
  const all = <Key extends keyof DesignOptions>(applies: boolean, ...keys: Key[]): Record<Key, boolean> =>
    Object.fromEntries(keys.map((key) => [key, applies])) as Record<Key, boolean>;
  return {
    ...all(
      true,
      'syndromes',
      'chien',
      'decoder',
      'encoder',
      'arch',
      'for',
      'optimize',
      'effort',
      'interface',
      'lang',
      'name',
    ),
    ...all(!named, 'm', 'poly', 'alpha'),
    ...all(transform, 'n', 'root', 'inverse', 'inputs', 'outputs'),
    ...all(!transform, 'code', 'length'),
    ...all(reedSolomon && !named, 'nroots', 'fcr', 'prim'),
    dualBasis: reedSolomon && (!named || CODE_PRESETS[code]?.poly === CCSDS_POLY),
    erasures: decoder && reedSolomon,
    ...all(decoder, 'stripParity', 'correct', 'showErrors'),
    cutThrough: decoder && stream,
    interleave: codec,
    ...all(codec && reedSolomon && stream, 'variableLength', 'parities'),
    puncture: codec && reedSolomon,
    gapless: codec && stream,
    bch: codec && (named ? bch && bchPreset!.dataBits === undefined : options.nroots === undefined || bch),
    ...all(bch, 'dataBits', 'extended', 'msbFirst', 'inverted'),
    mvp: !codec && ['structured', 'auto'].includes(arch ?? 'auto'),
    ...all(!codec && clocked, 'parallel', 'fold'),
    ...all(clocked, 'pipeline', 'reset'),
    maxDepth: clocked && !inLuts,
    maxLevels: clocked && inLuts,
    ...all(stream, 'beat', 'alwaysReady', 'tkeep', 'byteLanes'),
    skid: clocked && ports !== 'valid',
    timescale: options.lang !== 'vhdl',
  };
}

export function applicableKeys(options: DesignOptions): (keyof DesignOptions)[] {
  const applies = applicability(options);
  return OPTION_KEYS.filter((key) => applies[key]);
}
