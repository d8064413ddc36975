/** What the kinds `decoder` and `encoder` share. */
import { range } from '../../algebra/integers.js';
import { chunks } from '../../algebra/lists.js';
import { formatPowers } from '../../algebra/polynomial.js';
import { laidOut } from '../../codes/adapters/layout/index.js';
import { coreLanesOf, gapless, type GaplessBus } from '../../codes/adapters/gapless/index.js';
import { inputOf, type VaryingBus } from '../../codes/adapters/varying/measure.js';
import { trimsOutput } from '../../codes/adapters/varying/trim.js';
import type { Adapter } from '../../codes/codec.js';
import type { TransformRequest } from '../../dft/architecture.js';
import { parseGenerator } from '../../options/check-options.js';
import { coreTaskOf, parseMask } from '../../options/layout-options.js';
import { formatMatrix } from '../../options/matrix-options.js';
import { CHECK_PRESETS } from '../../options/presets.js';
import { syndromeIndices } from '../../options/code-options.js';
import { formatIndexList } from '../../options/index-list.js';
import { laneBitsOf, readsKeep } from '../../options/port-options.js';
import { symbolBitsOf, wordBitsOf } from '../../options/symbols.js';
import type {
  Bch,
  Checks,
  Code,
  CodecTask,
  Design,
  DesignOptions,
  DesignSettings,
  Specification,
} from '../../options/types.js';
import { longestInputOf, variesInShape } from '../../options/word-shapes.js';
import { tableLimitsOf } from '../../stream/clock-budget.js';
import type { Framing } from '../../stream/ports.js';
import { transformRequestOf, kernelText, clockBudgetOf } from '../requests.js';
import type { Kind } from '../kind.js';
import { depthLimitOf } from '../streamed.js';

export const codecTaskOf = ({ task }: Specification): CodecTask => task as CodecTask;

/** With the code that the hardware works on. */
export const coreDesignOf = (design: DesignSettings): DesignSettings => ({
  ...design,
  task: coreTaskOf(codecTaskOf(design), design.n),
});

/** Puts a core of so many lanes on the wire. */
export const layoutAdapterOf = (design: DesignSettings, lanes: number, rotation = 0): Adapter =>
  laidOut({ task: codecTaskOf(design), lanes, rotation, bits: symbolBitsOf(design), depthLimit: depthLimitOf(design) });

export function canonicalCodec(
  specification: Specification,
  { matrix, generator, mask }: DesignOptions,
): DesignOptions {
  const inHex = (value: bigint): string => `0x${value.toString(16)}`;
  return {
    matrix: matrix === undefined ? undefined : formatMatrix(codecTaskOf(specification).bch!.checks!.rows, 1),
    generator: generator === undefined ? undefined : inHex(parseGenerator(generator)),
    mask: mask === undefined ? undefined : inHex(parseMask(mask)),
  };
}

const CHECK_FAMILIES = {
  matrix: { name: 'linear', title: 'Linear' },
  generator: { name: 'cyclic', title: 'Cyclic' },
  hsiao: { name: 'hsiao', title: 'Hsiao' },
};

const familyOf = ({ checks }: Bch): { name: string; title: string } =>
  checks ? CHECK_FAMILIES[checks.source] : { name: 'bch', title: 'BCH' };

/** Only a bus of more than one symbol can be made narrower. */
export function smallerCodec({ beat }: DesignSettings): string {
  const narrower = beat === undefined ? '--interface axis with a narrow --beat' : beat > 1 && 'a narrower --beat';
  return narrower ? `${narrower} is smaller, and so is a code with less parity` : 'use a code with less parity';
}

export function codecName(specification: Specification): string {
  const { length, nroots, kind, bch } = codecTaskOf(specification);
  return bch
    ? `${familyOf(bch).name}${wordBitsOf(bch)}_${bch.dataBits}_${kind}`
    : `rs${length}_${length - nroots}_${kind}`;
}

/** The levels of a tree that adds so many terms, `size` at a time. */
export const levelsToAdd = (terms: number, size = 2): number =>
  terms <= 1 ? 0 : 1 + levelsToAdd(Math.ceil(terms / size), size);

/** The transform from one word of `code` to its syndromes. */
export function syndromeRequestOf(design: DesignSettings, code?: Code): TransformRequest {
  const core = coreDesignOf(design);
  return transformRequestOf({ ...core, ...syndromeIndices(code ?? codecTaskOf(core), design.n) });
}

/** For a design whose words vary in shape. */
export function varyingBusOf(design: DesignSettings): VaryingBus | undefined {
  const { m, options, beat = 1 } = design;
  if (!variesInShape(design.task)) return undefined;
  const task = codecTaskOf(design);
  // Lanes that no frame reaches need no logic, but for the check of their tkeep.
  const lanes = design.recipe.dropsSpareLanes ? Math.min(beat, (task.length - task.puncture) * task.interleave) : beat;
  const keepBits = readsKeep(options) ? laneBitsOf(m, options) / 8 : 0;
  return { task, lanes, spareLanes: beat - lanes, keepBits, depthLimit: depthLimitOf(design) };
}

export function codecFraming(design: DesignSettings): Partial<Framing> {
  const bus = varyingBusOf(design);
  if (!bus) return { marksLanes: gaplessBusOf(design) !== undefined };
  const countBits = inputOf(bus).sideband?.parity ?? 0;
  return {
    marksLanes: bus.task.kind === 'encoder' || trimsOutput(bus),
    varying: { longestInput: longestInputOf(bus.task), readsKeep: bus.keepBits > 0, countBits },
  };
}

/** For a gapless design. Where every frame fills its last beat, it is the plain one. */
export function gaplessBusOf(design: DesignSettings): GaplessBus | undefined {
  const { options, beat: lanes = 1 } = design;
  const [inputs, outputs] = [design.inputs.length, design.outputs.length];
  if (!options.gapless || (inputs % lanes === 0 && outputs % lanes === 0)) return undefined;
  const tableLimits = design.recipe.readsTablesAhead ? tableLimitsOf(clockBudgetOf(design)!) : undefined;
  return { lanes, inputs, outputs, tkeep: options.tkeep ?? false, depthLimit: depthLimitOf(design), tableLimits };
}

/** The lanes of a codec's core, and the adapter that puts it on the design's bus and in its layout. */
export function gearingOf(design: DesignSettings, rotation = 0): { lanes: number; adapter: Adapter } {
  const bus = gaplessBusOf(design);
  const lanes = bus ? coreLanesOf(bus) : (design.beat ?? design.inputs.length);
  const onWire = layoutAdapterOf(design, lanes, rotation);
  return { lanes, adapter: bus ? (codec) => gapless(bus)(onWire(codec)) : onWire };
}

function describeShapes({ length, variableLength, parities, puncture }: CodecTask): string[] {
  const lines = [
    variableLength && `tlast sets each word's length, from one message symbol up to ${length} symbols in all.`,
    parities &&
      `A word has the count of parity symbols that comes with its first beat: ${formatIndexList(parities)}. With p of them, its roots are the first p.`,
    puncture &&
      `The last ${puncture === 1 ? 'parity symbol is' : `${puncture} parity symbols are`} not sent. Lengths include what is punctured.`,
  ];
  return lines.filter((line) => typeof line === 'string');
}

/** A row of a matrix is printed in lines of so many bits. */
const BITS_A_LINE = 96;

function describeChecks({ rows, generator }: Checks): string[] {
  if (generator) {
    const terms = generator.flatMap((bit, at) => (bit ? [generator.length - 1 - at] : []));
    return [`The code is binary, and a codeword is a multiple of ${formatPowers(terms)}.`];
  }
  return [
    'The code is binary. Parity bit i is row i of this matrix times the message, whose first bit is on the left:',
    ...chunks(range(rows[0].length), BITS_A_LINE).flatMap((columns, at, { length }) => [
      ...(length > 1 ? [`  columns ${columns[0]} to ${columns.at(-1)}`] : []),
      ...rows.map((row) => `  ${row.slice(at * BITS_A_LINE, (at + 1) * BITS_A_LINE).join('')}`),
    ]),
  ];
}

function describeBch({ t, parityBits, extended, symbolBits, inverted, checks }: Bch): string[] {
  const lines = [
    ...(checks
      ? describeChecks(checks)
      : [
          `The code is binary, and a codeword is zero at alpha^1 to alpha^${2 * t}. Its generator has degree ${parityBits}.`,
        ]),
    extended && "One more bit, last, makes the word's weight even.",
    (parityBits + Number(extended)) % symbolBits !== 0 &&
      'Zeros fill the last byte of the parity. A decoder passes them on unread.',
    inverted && 'Every bit is then inverted, so a word of all ones is a codeword.',
  ];
  return lines.filter((line) => typeof line === 'string');
}

function describeMask(design: Design): string[] {
  const { layout, stripParity } = codecTaskOf(design);
  if (layout.mask.length === 0) return [];
  const mask = design.options.mask === undefined ? CHECK_PRESETS[design.options.code!]!.mask : "the command's --mask";
  return [
    `On the wire, ${mask} is added to each word, with its lowest bits on the last symbol.${stripParity ? ' The message leaves without it.' : ''}`,
  ];
}

export function describeCodec(design: Design, behaviour: readonly string[]): ReturnType<Kind['describe']> {
  const { length, nroots, fcr, kind, interleave, bch } = codecTaskOf(design);
  return {
    title: `${bch ? `${familyOf(bch).title}(${wordBitsOf(bch)},${bch.dataBits})` : `RS(${length},${length - nroots})`} ${kind}`,
    definition: [
      ...(bch
        ? describeBch(bch)
        : [`A codeword is zero at beta^(${fcr}+k), for k < ${nroots}, with beta = ${kernelText(design)}.`]),
      ...(interleave > 1
        ? [`A frame is ${interleave} words, and its symbol j belongs to word j mod ${interleave}.`]
        : []),
      ...describeShapes(codecTaskOf(design)),
      ...describeMask(design),
      ...behaviour,
    ],
  };
}
