import type { DesignOptions } from '../../generator/index.js';
import { code, table, twoAtOnce, type Section } from '../section.js';
import { counted } from './area.js';

export const syndromes: Section = async () => {
  const variants: DesignOptions[] = [{}, { arch: 'direct' }, { arch: 'horner', beat: 1 }, { arch: 'horner', beat: 32 }];
  const designs = ['ccsds-255-223', 'dvb-204-188', 'kp4-544-514'].flatMap((name) =>
    variants.map((options) => ({ code: name, syndromes: true, ...options })),
  );
  const rows = await twoAtOnce(designs, async (options) => {
    const { arch, xor2, transistors, inputSymbols, interval } = (await counted(options))!;
    const rate = inputSymbols / interval;
    return [options.code, code(arch), Number(rate.toFixed(1)), xor2, transistors, Math.round(transistors / rate)];
  });
  return {
    'syndromes.md': table(
      ['code', 'architecture', 'symbols a clock', 'XOR2', 'transistors', 'per symbol per clock'],
      rows,
    ),
  };
};
