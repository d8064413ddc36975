import { joinLibraries } from '../flow/targets/liberty.js';
import { ICE40_PARTS, TARGET_NAMES, type PartName, type SynthOptions } from '../flow/targets/target.js';
import { UsageError } from '../generator/index.js';
import { readSource } from '../system/files.js';
import { valueFlag, type Arguments, type Flags } from './flags.js';

const PART_NAMES = Object.keys(ICE40_PARTS) as PartName[];

export const libertyFlags = (purpose: string): Flags => ({
  liberty: valueFlag(`the cell library, ${purpose}; repeat it for several files, which may be gzipped`),
  'dont-use': valueFlag('leave out the cells of this name, in which * is any text; it may be repeated'),
});

/** The text of one library, joined from all that are named. */
export function chooseLibrary(args: Arguments): string | undefined {
  const [paths, dontUse] = [args.list('liberty'), args.list('dont-use')];
  if (paths.length > 0) return joinLibraries(paths.map(readSource), dontUse);
  if (dontUse.length > 0) throw new UsageError('--dont-use names cells of a library; add --liberty FILE');
  return undefined;
}

export const targetFlags = (help: string): Flags => ({
  target: valueFlag(`${TARGET_NAMES.join(', ')} ${help}`),
  ...libertyFlags('for asic'),
  part: valueFlag(`the device, for ice40: ${PART_NAMES.join(', ')} [default: ${PART_NAMES[0]}]`),
});

export function chooseTarget(args: Arguments): SynthOptions | undefined {
  const [target, part] = [args.choice('target', TARGET_NAMES), args.choice('part', PART_NAMES)];
  if (args.list('liberty').length > 0 && target !== 'asic')
    throw new UsageError('--liberty goes with --target asic; add that, or drop it');
  if (part !== undefined && target !== 'ice40')
    throw new UsageError('--part goes with --target ice40; add that, or drop it');
  const liberty = chooseLibrary(args);
  return target && { target, liberty, part: target === 'ice40' ? (part ?? PART_NAMES[0]) : undefined };
}
