import { joinLibraries } from '../flow/targets/liberty.js';
import { TARGET_NAMES, type SynthOptions, type TargetName } from '../flow/targets/target.js';
import { UsageError, type DesignOptions } from '../generator/index.js';
import {
  defaultPartOf,
  familyOfPart,
  isFamilyName,
  PART_NAMES,
  type FamilyName,
} from '../generator/options/devices.js';
import { readSource } from '../system/files.js';
import { valueFlag, type Arguments, type Flags } from './flags.js';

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
});

/** The family that `--for` names, if it names one alone. */
export function familyOf(args: Arguments): FamilyName | undefined {
  const name = args.text('for')?.toLowerCase();
  return isFamilyName(name) ? name : undefined;
}

/** A `--part` that is only the target's is no option of the design. */
export function designBesideTarget(args: Arguments): DesignOptions {
  const part = args.choice('part', PART_NAMES);
  return { ...args.design, part: part && familyOfPart(part) === familyOf(args) ? part : undefined };
}

export function chooseTarget(args: Arguments, byDefault?: TargetName): SynthOptions | undefined {
  const [target, given] = [args.choice('target', TARGET_NAMES) ?? byDefault, args.choice('part', PART_NAMES)];
  if (args.list('liberty').length > 0 && target !== 'asic')
    throw new UsageError('--liberty goes with --target asic; add that, or drop it');
  const family = given && familyOfPart(given);
  if (family && family !== target && family !== familyOf(args))
    throw new UsageError(
      `--part goes with --target ${family} or --for ${family}, for the ${given}; add one, or drop it`,
    );
  const liberty = chooseLibrary(args);
  const part = family === target ? given : isFamilyName(target) ? defaultPartOf(target) : undefined;
  return target && { target, liberty, part };
}
