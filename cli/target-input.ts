import { ICE40_PARTS, TARGET_NAMES, type PartName, type SynthOptions } from '../flow/targets/target.js';
import { UsageError } from '../generator/index.js';
import { readSource } from '../system/files.js';
import { valueFlag, type Arguments, type Flags } from './flags.js';

const PART_NAMES = Object.keys(ICE40_PARTS) as PartName[];

export const targetFlags = (help: string): Flags => ({
  target: valueFlag(`${TARGET_NAMES.join(', ')} ${help}`),
  liberty: valueFlag('the cell library, for asic'),
  part: valueFlag(`the device, for ice40: ${PART_NAMES.join(', ')} [default: ${PART_NAMES[0]}]`),
});

export function chooseTarget(args: Arguments): SynthOptions | undefined {
  const [target, liberty, part] = [
    args.choice('target', TARGET_NAMES),
    args.text('liberty'),
    args.choice('part', PART_NAMES),
  ];
  if (liberty !== undefined && target !== 'asic')
    throw new UsageError('--liberty goes with --target asic; add that, or drop it');
  if (part !== undefined && target !== 'ice40')
    throw new UsageError('--part goes with --target ice40; add that, or drop it');
  return (
    target && {
      target,
      liberty: liberty === undefined ? undefined : readSource(liberty),
      part: target === 'ice40' ? (part ?? PART_NAMES[0]) : undefined,
    }
  );
}
