import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { drawPlot, logAxis } from '../../flow/plot.js';
import { rank } from '../../flow/sweep/rank.js';
import { summaryFiles } from '../../flow/sweep/summary.js';
import { generate } from '../../generator/index.js';
import { open } from '../support/browser.js';
import { newFolder, succeeds } from '../support/cli.js';

const rows = rank(
  [{}, { parallel: 2 }, { parallel: 1, pipeline: 2 }, { arch: 'direct', pipeline: 3 }].map(
    (options) => generate({ m: 5, effort: 0, ...options }).report,
  ),
);

function pageFor(designs, failures = []) {
  const path = join(newFolder(), 'index.html');
  writeFileSync(path, summaryFiles(designs, failures)['index.html']);
  return open(path);
}

test('the page stands alone, plots, sorts, selects and copies', async () => {
  const { page, faults } = await pageFor(rows);
  const points = page.locator('.plots svg').first().locator('a circle');
  expect(await points.count()).toBe(4);

  const column = (await page.locator('th').allInnerTexts()).indexOf('area') + 1;
  const areas = async () =>
    (await page.locator(`td:nth-child(${column})`).allInnerTexts()).map((text) => Number(text.replaceAll(',', '')));
  const heading = page.getByRole('button', { name: /^area/ });
  await heading.click();
  expect(await areas()).toEqual(rows.map(({ area }) => area));
  await heading.click();
  expect(await areas()).toEqual(rows.map(({ area }) => area).reverse());

  const { command } = rows.find(({ parallel }) => parallel === 2);
  await points.filter({ hasText: command }).click();
  const shown = page.locator('section[id]:visible');
  expect(await shown.locator('code').innerText()).toBe(command);
  expect(await shown.innerText()).toMatch(/conv5[^]*addnet[^]*registers/);
  await shown.getByRole('button').click();
  await shown.getByText('Copied').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(command);
  expect(faults).toEqual([]);
});

test('text from a result file stays text', async () => {
  const text = `=1+1"></title></script><img src=x onerror="document.title='run'">`;
  const odd = rows.map((row) => ({
    ...row,
    command: text,
    arch: text,
    blocks: [{ name: text, instances: 1, transistors: 1 }],
  }));
  const { page, faults } = await pageFor(odd, [{ command: text, error: text }]);
  expect([await page.locator('img').count(), faults]).toEqual([0, []]);
  expect(await page.locator('.failure code').innerText()).toBe(text);
  expect(summaryFiles(odd, [])['results.csv']).toContain(`\n"'=1+1""`);
});

test('complexity gives its table, and a plot that a browser reads', async () => {
  const folder = newFolder();
  const [svg, json] = ['plot.svg', 'table.json'].map((name) => join(folder, name));
  const { stdout } = await succeeds('complexity --to 4 --effort 0 -o', [svg, '--report', json]);
  expect(stdout).toMatch(/4 +15 +5 +15 < 20 < 30 +structured +16 /);
  const table = JSON.parse(readFileSync(json, 'utf8'));
  const { multiplications, additions } = generate({ m: 4, arch: 'additive', effort: 0 }).report;
  expect(table).toHaveLength(12);
  expect(table[8]).toMatchObject({
    arch: 'additive',
    multiplications,
    additions,
    weightedCost: 7 * multiplications + additions,
  });
  expect(table[8].multiplicationBound).toBe(Math.round(2827 * (15 / 1023) * (Math.log(15) / Math.log(1023)) ** 0.585));
  const { page } = await open(svg);
  expect([await page.locator('parsererror').count(), await page.locator('circle').count()]).toEqual([0, 24]);
});

test('a wide logarithmic axis labels every tick', () => {
  const ticks = [7, 63, 511, 4095];
  const svg = drawPlot([], { x: { ...logAxis('n', ticks), ticks, tickFormat: String } });
  for (const tick of ticks) expect(svg).toContain(`>${tick}</text>`);
});
