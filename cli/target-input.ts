import { joinLibraries } from '../flow/targets/liberty.js';
import { ICE40_PARTS, TARGET_NAMES, type PartName, type SynthOptions } from '../flow/targets/target.js';
import { UsageError } from '../generator/index.js';
import { readSource } from '../system/files.js';
import { valueFlag, type Arguments, type Flags } from './flags.js';

const PART_NAMES = Object.keys(ICE40_PARTS) as PartName[];

export const targetFlags = (help: string): Flags => ({
  target: valueFlag(`${TARGET_NAMES.join(', ')} ${help}`),
  liberty: valueFlag('the cell library, for asic; repeat it for several files, which may be gzipped'),
  'dont-use': valueFlag('leave out the cells of this name, in which * is any text; it may be repeated'),
  part: valueFlag(`the device, for ice40: ${PART_NAMES.join(', ')} [default: ${PART_NAMES[0]}]`),
});

export function chooseTarget(args: Arguments): SynthOptions | undefined {
  const [target, liberty, part] = [
    args.choice('target', TARGET_NAMES),
    args.list('liberty'),
    args.choice('part', PART_NAMES),
  ];
  const dontUse = args.list('dont-use');
  if (dontUse.length > 0 && liberty.length === 0)
    throw new UsageError('--dont-use names cells of a library; add --liberty FILE');
  if (liberty.length > 0 && target !== 'asic')
    throw new UsageError('--liberty goes with --target asic; add that, or drop it');
  if (part !== undefined && target !== 'ice40')
    throw new UsageError('--part goes with --target ice40; add that, or drop it');
  return (
    target && {
      target,
      liberty: liberty.length === 0 ? undefined : joinLibraries(liberty.map(readSource), dontUse),
      part: target === 'ice40' ? (part ?? PART_NAMES[0]) : undefined,
    }
  );
}
