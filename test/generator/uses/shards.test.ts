import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { range } from '../../../generator/algebra/integers.js';
import { chunks } from '../../../generator/algebra/lists.js';
import { generate } from '../../../generator/index.js';
import { ERASED, goldenModel, prove, verify } from '../../../sim/index.js';
import { inFrames, withLoss } from '../../../sim/vectors/lost-shards.js';
import { refusalOf } from '../../support/arbitraries.js';
import { checkEverything } from '../../support/checks.js';
import { succeeds } from '../../support/cli.js';
import { replaced, stuckAt, withFault } from '../../support/faults.js';
import { runShards, withLibraries } from '../../support/shards.js';
import { FAST, SLOW } from '../../support/tiers.js';

const CAUCHY = { scheme: 'isal-cauchy', decoder: true };

/** Splits a file with ISA-L, and sends the shards through a decoder once for each loss. */
async function throughDecoder(options, size, losses) {
  const generated = generate({ ...CAUCHY, ...options });
  const { dataShards, parityShards } = generated.design.task;
  const data = chunks([...readFileSync(process.execPath).subarray(1e6, 1e6 + dataShards * size)], size);
  const shards = [...data, ...(await withLibraries((encode) => encode('isal-cauchy', data, parityShards)))];
  return {
    shards,
    frames: await runShards(
      generated,
      losses.map((lost) => ({ shards, lost })),
    ),
  };
}

test("ISA-L's shards come back, or are flagged", async () => {
  const { shards, frames } = await throughDecoder({ shards: '3+2', beat: 4, effort: 0 }, 64, [[], [0, 4], [0, 1, 2]]);
  const zeros = range(3).map(() => shards[0].map(() => 0));
  expect(frames).toEqual([
    { shards, failed: [0] },
    { shards, failed: [0] },
    { shards: [...zeros, ...shards.slice(3)], failed: [1] },
  ]);
});

test('a file that ISA-L has split into 14 shards loses four, and gets them back', SLOW, async () => {
  const losses = [
    [0, 3, 9, 12],
    [4, 5, 6, 7],
    [10, 11, 12, 13],
  ];
  const { shards, frames } = await throughDecoder(
    { shards: '10+4', beat: 16, for: 'lut6', maxLevels: 4 },
    1024,
    losses,
  );
  expect(new Set(shards.flat()).size).toBeGreaterThan(100);
  expect(frames).toEqual(losses.map(() => ({ shards, failed: [0] })));
});

test('10+4 is proved under every loss of up to four shards', SLOW, async () => {
  const generated = generate({ ...CAUCHY, shards: '10+4', beat: 2, for: 'lut6', maxLevels: 3, alwaysReady: true });
  const { patterns, everyPatternUpTo } = await prove(generated);
  expect([patterns > 1471, everyPatternUpTo]).toEqual([true, 4]);
});

test.each([
  { shards: '250+5', decoder: true },
  { shards: '3+12', decoder: true },
  { shards: '200+55', encoder: true },
])('%j', SLOW, async (options) =>
  expect(await verify(generate({ ...options, scheme: 'zfec', effort: 0 }), { count: 6 })).toMatch(/^PASS/),
);

test('an encoder passes every check', () =>
  checkEverything({ shards: '4+2', scheme: 'raid6', encoder: true, beat: 2, effort: 0 }));

describe.each(['verilog', 'vhdl'])('mutants in %s', (lang) => {
  const generated = generate({ shards: '2+2', m: 3, matrix: '2,1;1,3', decoder: true, beat: 2, effort: 0, lang });
  test.each([
    ['a missing shard that is read', stuckAt('missing_parity', 0, /^lane1_shard/), /expected/, /output symbol/],
    [
      'a failure that is not flagged',
      stuckAt('cannot_rebuild', 0, 'result_side'),
      /m_axis_tuser expected/,
      /m_axis_tuser is low/,
    ],
    [
      'a pattern that is read on every beat',
      stuckAt('in_frame', 0, /^first_beat/),
      /control output is X/,
      /no defined value/,
    ],
    [
      'a wait at every frame',
      replaced('pattern_differs', (differs, { or, not }) => or(differs, not('solved'))),
      /waits for longer/,
      /waits for longer/,
    ],
    ['a pivot that may be used twice', stuckAt('rows_taken', 0), /expected/, /with shards .* missing/],
  ])('verify and prove find %s', lang === 'vhdl' ? SLOW : {}, async (name, fault, simulated, proved) => {
    const rtl = withFault(generated, fault);
    const vectors = [[], [], [0], [0], [0], [0], [0, 1], [2], [0, 2, 3]].map((lost, at) =>
      withLoss([at % 8, 5, 6, 7], lost),
    );
    await expect(verify(generated, { rtl, vectors })).rejects.toThrow(simulated);
    await expect(prove(generated, { rtl })).rejects.toThrow(proved);
  });
});

test('a new pattern starts a new frame, and zeros fill a last beat', FAST, () =>
  expect(
    inFrames(
      [
        [1, 2],
        [3, 4],
        [5, 6],
        [ERASED + 7, 8],
      ],
      2,
    ),
  ).toEqual([
    [
      [1, 2],
      [3, 4],
      [5, 6],
      [0, 0],
    ],
    [
      [ERASED + 7, 8],
      [ERASED, 0],
    ],
  ]),
);

test('model reads a ? after a missing shard', async () => {
  const { stdout } = await succeeds('model --shards 2+2 --scheme raid6 --decoder', [], {
    input: '00? 02 03 00?\n0? 0? 0? 09\n',
  });
  expect(stdout).toBe('01 02 03 05 # corrected 2\n00 00 00 09 # failed\n');
});

test('a note names a loss that isal-rs cannot rebuild, only where there is one', FAST, () => {
  const notesOf = (shards) => generate({ shards, scheme: 'isal-rs', encoder: true, effort: 0 }).notes;
  expect(['10+4', '21+4', '5+5'].flatMap(notesOf)).toEqual([]);
  for (const shards of ['22+4', '6+5']) {
    const { design } = generate({ shards, scheme: 'isal-rs', decoder: true, effort: 0 });
    const lost = /that of ([\d,]+) cannot/.exec(notesOf(shards)[0])[1].split(',').map(Number);
    expect(lost).toHaveLength(design.task.parityShards);
    expect(goldenModel(design).run(withLoss(range(design.n), lost)).statuses).toEqual(['failed']);
  }
});

test.each([
  [{ scheme: undefined }, /--shards needs a matrix/],
  [{ matrix: '1,1' }, /give one of them/],
  [{ scheme: undefined, matrix: '1,1' }, /--matrix is 1 x 2, and --shards 4\+2 takes 2 x 4/],
  [{ shards: '4' }, /is not K\+P/],
  [{ shards: '4+0' }, /at least one of each/],
  [{ shards: '250+6' }, /size limit of 255/],
  [{ shards: '4+3', scheme: 'raid6' }, /has two parity shards/],
  [{ m: 4 }, /defined over 0x11d/],
  [{ decoder: false }, /add --encoder or --decoder/],
  [{ interface: 'valid' }, /only on axis/],
  [{ erasures: true }, /--erasures has no meaning with --shards/],
  [{ gapless: true }, /--gapless has no meaning with --shards/],
  [{ beat: 2000 }, /use --beat 1365 or less/],
  [{ shards: undefined, m: 8, nroots: 4 }, /add --shards K\+P/],
])('refuses %j', FAST, (options, cause) => expect(refusalOf({ ...CAUCHY, shards: '4+2', ...options })).toMatch(cause));
