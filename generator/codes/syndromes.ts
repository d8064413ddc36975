/** Syndromes by Horner's rule over the beats of a word, or of a frame of interleaved words. */
import { mod, range, widthOf } from '../algebra/integers.js';
import { distinct } from '../algebra/lists.js';
import type { TransformRequest } from '../dft/architecture.js';
import type { TransformArchitecture } from '../dft/index.js';
import { Tally, type Assembly } from '../hardware/part.js';
import { constant, ONE, resized, ZERO, type Signal } from '../netlist/ir.js';
import type { MachineInput } from '../stream/core.js';
import { beatsOf, lastLanesOf } from '../stream/stream.js';
import { placeShare, shareBlock, type Horner } from './horner.js';
import { isAtJump, jumping, type Jump } from './rotation.js';

export const syndromeBlock = (dft: TransformRequest, lanes: number): TransformRequest =>
  shareBlock(dft, lanes, lanes - lastLanesOf(dft.transform.inputs.length, lanes));

/** For each root, high if a word with this count of parity does not have it. */
export const unusedRoots = (assembly: Assembly, counts: readonly number[], parity: Signal): Signal =>
  range(counts.at(-1)!).map((k) =>
    k < counts[0] ? ZERO : assembly.less(`lacks_root${k}`, parity, constant(k + 1, parity.length)),
  );

export interface SyndromeLoop<More = unknown> {
  readonly arch: TransformArchitecture;
  readonly tally: Tally;
  /** The syndromes, in the cycle after a word's last beat. */
  build(
    this: void,
    assembly: Assembly,
    beat: Pick<MachineInput, 'data' | 'valid' | 'started' | 'atLast'> & More,
  ): Signal[];
}

/**
 * Those that are `unused` are zero. With more `beats` than the word needs, what comes after it is not read. A word with a
 * `jump` needs the `index` of each beat.
 */
export function planSyndromes(
  horner: Horner,
  lanes: number,
  beats = beatsOf(horner.length, lanes),
  jump?: Jump,
): SyndromeLoop<{ unused?: Signal; index?: Signal }> {
  const lastLanes = horner.length - (beats - 1) * lanes;
  // The sums are scaled just before the first symbol past the jump. If that is within a beat, the lanes before it come first.
  const late = jump?.lanesPast.length || lanes;
  const early = lanes - late;
  const scaledAt = jump && { ...jump, step: jump.step + Number(early === 0) };
  const adding = early > 0 ? 'the later lanes of a beat add' : 'one beat adds';
  const share = horner.share('beat_syndromes', `What ${adding} to each syndrome.`, late, lanes - lastLanes);
  const earlyShare =
    early > 0 && horner.share('early_syndromes', 'What the earlier lanes add.', early, early - lastLanes);
  const feedback = beats > 1 ? horner.steps(lanes) : [];
  const acrossJump = jump ? horner.steps(-jump.rise) : [];
  const tally = new Tally().include(share.part.tally, beats);
  if (earlyShare) tally.include(earlyShare.part.tally, beats);
  for (const part of feedback) tally.include(part.tally, beats - 1).additions += beats - 1;

  const comment = 'The syndromes of the beats so far.';
  return {
    arch: share.arch,
    tally,
    build(assembly, { data, valid, started, atLast, unused = [], index = [] }) {
      const [notLast] = lastLanes < lanes ? assembly.not('not_last', [atLast]) : [ONE];
      const kept = data.map((symbol, lane) =>
        lane < lastLanes ? symbol : assembly.mask(`lane${lane}`, notLast, symbol),
      );
      const jumps = isAtJump(assembly, scaledAt, index);
      const earlySums = earlyShare ? placeShare(assembly, 'early', earlyShare, kept.slice(0, early)) : [];
      return placeShare(assembly, 'beat', share, kept.slice(early)).map((added, k): Signal => {
        const used = (sum: Signal): Signal => assembly.cleared(`used${k}`, unused[k] ?? ZERO, sum);
        if (beats === 1) return assembly.register(`syndrome${k}`, used(added), { comment });
        const { value, drive } = assembly.state(`syndrome${k}`, horner.widths[k], { enable: valid, comment });
        const [scaled] = assembly.place(`scale${k}`, feedback[k], [value]);
        const carried = assembly.mask(`carried${k}`, started, scaled);
        const before = earlyShare ? assembly.xor(`before_jump${k}`, carried, earlySums[k]) : carried;
        drive(used(assembly.xor(`next${k}`, jumping(assembly, `jumped${k}`, jumps, acrossJump[k], before), added)));
        return value;
      });
    },
  };
}

/**
 * The syndromes of a frame of `words` interleaved words, word after word. Every `words`-th lane is one word's in each
 * beat, but not the same word's, so the sums move from slot to slot to meet their symbols.
 */
export function planFrameSyndromes(
  horner: Horner,
  words: number,
  lanes: number,
): SyndromeLoop<Pick<MachineInput, 'index'>> {
  const symbols = horner.length * words;
  const [beats, lastLanes] = [beatsOf(symbols, lanes), lastLanesOf(symbols, lanes)];
  const paddingOf = (word: number): number => Math.ceil((beats * lanes - word) / words) - horner.length;
  const padding = paddingOf(words - 1);
  const lanesOf = (slot: number): number[] => range(lanes).filter((lane) => lane % words === slot);
  const counts = distinct(range(words).map((slot) => lanesOf(slot).length)).filter(Boolean);
  const shares = new Map(
    counts.map((count) => {
      const name = counts.length > 1 ? `syndromes_of${count}` : 'beat_syndromes';
      const comment = "What a word's symbols in one beat add to each of its syndromes.";
      return [count, { ...horner.share(name, comment, count, padding), feedback: horner.steps(count) }];
    }),
  );
  const unpad = paddingOf(0) > padding ? horner.steps(-1) : [];
  const tally = new Tally();
  for (const { part, feedback } of range(words).flatMap((slot) => shares.get(lanesOf(slot).length) ?? []))
    for (const each of [part, ...feedback]) tally.include(each.tally, beats).additions += each === part ? 0 : beats - 1;

  return {
    arch: shares.get(counts[0])!.arch,
    tally,
    build(assembly, { data, valid, started, atLast, index }) {
      const [notLast] = lastLanes < lanes ? assembly.not('not_last', [atLast]) : [ONE];
      const comment = 'The syndromes of the beats so far, in the order in which the words come in the next beat.';
      const sums = range(words).map((slot) =>
        horner.widths.map((width, k) => assembly.state(`slot${slot}_syndrome${k}`, width, { enable: valid, comment })),
      );
      range(words).forEach((slot) => {
        const next = sums[mod(slot - lanes, words)];
        const share = shares.get(lanesOf(slot).length);
        if (!share) return next.forEach(({ drive }, k) => drive(sums[slot][k].value));
        const opening = Math.ceil((words - slot) / lanes);
        const [goesOn] =
          opening === 1
            ? [started]
            : assembly.not(`slot${slot}_goes_on`, [
                assembly.less(`slot${slot}_opens`, resized(index, widthOf(beats)), constant(opening, widthOf(beats))),
              ]);
        const own = lanesOf(slot).map((lane) =>
          lane < lastLanes ? data[lane] : assembly.mask(`lane${lane}`, notLast, data[lane]),
        );
        placeShare(assembly, `slot${slot}_beat`, share, own).forEach((added, k) => {
          const [scaled] = assembly.place(`slot${slot}_scale${k}`, share.feedback[k], [sums[slot][k].value]);
          next[k].drive(
            assembly.xor(`slot${slot}_next${k}`, assembly.mask(`slot${slot}_carried${k}`, goesOn, scaled), added),
          );
        });
      });
      return range(words).flatMap((word) =>
        sums[mod(word - beats * lanes, words)].map(({ value }, k) =>
          paddingOf(word) > padding ? assembly.place(`word${word}_unpad${k}`, unpad[k], [value])[0] : value,
        ),
      );
    },
  };
}
