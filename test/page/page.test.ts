/** The generator as a web page, in Chromium with the network off. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { generate } from '../../generator/index.js';
import { diagramOf } from '../../page/blocks.js';
import { open } from '../support/browser.js';
import { cli, newFolder, succeeds } from '../support/cli.js';
import { SLOW } from '../support/tiers.js';

async function openPage(settings, edit = (html) => html) {
  const path = join(newFolder(), 'page.html');
  await succeeds('page -o', [path]);
  writeFileSync(path, edit(readFileSync(path, 'utf8')));
  return open(path, settings);
}

/** Waits for a design, and gives its command. */
const commandOn = (page, wanted = /gen-cfft/) => page.locator('#command:visible', { hasText: wanted }).innerText();

const field = (page, label) => page.getByLabel(label, { exact: true });

const generateOn = (page) => page.getByRole('button', { name: 'Generate' }).click();

async function fill(page, values) {
  for (const [label, value] of Object.entries(values)) {
    const control = field(page, label);
    await control.evaluate((found) => found.closest('details')?.setAttribute('open', ''));
    await control.fill(value);
  }
}

/** Whether its top left corner is on the screen, and under nothing else. */
const isInView = (locator) =>
  locator.evaluate((found) => {
    const { left, top } = found.getBoundingClientRect();
    return found.contains(document.elementFromPoint(left + 5, top + 5));
  });

async function expectDownloadsOfBundle(page) {
  const folder = newFolder();
  await succeeds(`bundle ${(await commandOn(page)).replace('gen-cfft', '')} -o`, [folder]);
  const written = readdirSync(folder).filter((name) => !name.startsWith('.'));
  const expectSame = (name, bytes) => expect(readFileSync(join(folder, name)).equals(bytes), name).toBe(true);
  const names = [];
  for (const link of await page.locator('#downloads a').all()) {
    const [download] = await Promise.all([page.waitForEvent('download'), link.click()]);
    const [name, bytes] = [download.suggestedFilename(), readFileSync(await download.path())];
    names.push(name);
    if (name.endsWith('.zip')) {
      const entries = unzipSync(bytes);
      const paths = written.map((file) => `${name.replace('.zip', '')}/${file}`);
      expect(Object.keys(entries).sort()).toEqual(paths.toSorted());
      written.forEach((file, at) => expectSame(file, entries[paths[at]]));
    } else expectSame(name, bytes);
  }
  return names;
}

test("from the bare page, the headline transform's files are the command line's, and nothing is loaded", async () => {
  const { page, faults } = await openPage();
  await fill(page, { '--parallel': '4' });
  await generateOn(page);
  expect(await commandOn(page, /parallel/)).toBe('gen-cfft --m 8 --parallel 4');
  expect(await page.locator('#result').innerText()).toMatch(
    /latency, in clocks\s+4[^]*from an input transfer[^]*run make in the folder cfft255[^]*15 × conv8[^]*in_data\s+in\s+2,040/,
  );
  const hidden = await page.getByRole('img').evaluate((svg) => {
    const [drawn, shown] = [svg.getBBox(), svg.viewBox.baseVal];
    return [shown.x - drawn.x, drawn.x + drawn.width - shown.x - shown.width].filter((past) => past > 0);
  });
  expect(hidden).toEqual([]);
  expect(await expectDownloadsOfBundle(page)).toEqual(['cfft255.v', 'cfft255.json', 'cfft255.zip']);
  await page.getByRole('button', { name: 'Copy' }).click();
  await page.getByText('Copied').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('gen-cfft --m 8 --parallel 4');
  expect(faults).toEqual([]);
});

test('a polynomial alone sets the field, and an edit makes its result stale until it is undone', async () => {
  const { page } = await openPage();
  await fill(page, { '--poly': '0x13' });
  await generateOn(page);
  expect(await commandOn(page, /poly/)).toBe('gen-cfft --poly 0x13');
  const state = async () => [
    await page.locator('#stale').isVisible(),
    await isInView(page.locator('#downloads a').first()),
  ];
  expect(await state()).toEqual([false, true]);
  await fill(page, { '--beat': '2' });
  expect(await state()).toEqual([true, false]);
  await fill(page, { '--beat': '' });
  expect(await state()).toEqual([false, true]);
});

test.each([1280, 360])('at %i pixels, the result, the error and the focus stay in view', async (width) => {
  const { page } = await openPage({ hash: '#m=3', width });
  await commandOn(page);
  expect(await isInView(page.locator('#title'))).toBe(true);

  await page.locator('form details').evaluateAll((all) => all.forEach((details) => (details.open = true)));
  await field(page, 'design').focus();
  const focused = page.locator(':focus');
  while ((await focused.getAttribute('id')) !== 'generate') {
    expect(await isInView(focused), await focused.evaluate(({ outerHTML }) => outerHTML)).toBe(true);
    await page.keyboard.press('Tab');
  }

  const marked = () => page.locator('[aria-invalid]').evaluateAll((all) => all.map(({ name }) => name));
  await fill(page, { '--name': '1st' });
  await page.keyboard.press('Enter');
  await page.getByRole('alert').filter({ hasText: '--name' }).waitFor();
  expect([await isInView(page.getByRole('alert')), await marked()]).toEqual([true, ['name']]);
  await fill(page, { '--name': 'first' });
  await page.keyboard.press('Enter');
  await commandOn(page, /first/);
  expect([await isInView(page.locator('#title')), await marked()]).toEqual([true, []]);
});

test('an address in any letter case fills the form', async () => {
  const { page } = await openPage({ hash: '#code=USB4-198-194&lang=VHDL&effort=0' });
  expect(await commandOn(page)).toBe('gen-cfft --decoder --code usb4-198-194 --effort 0 --lang vhdl');
  const values = await Promise.all(['design', '--code', '--lang'].map((label) => field(page, label).inputValue()));
  expect(values).toEqual(['decoder', 'usb4-198-194', 'vhdl']);
});

test('a decoder tells of its progress before it searches', () => {
  const tasks = [];
  generate({ m: 4, nroots: 6, decoder: true, effort: 0 }, { onProgress: ({ task }) => tasks.push(task) });
  expect(tasks[0]).toMatch(/comparing circuits|building the circuit/);
});

test('a page that did load something would be noticed', async () => {
  const { faults } = await openPage({ hash: '#m=2' }, (html) => html.replace('<main>', '<img src="logo.png"><main>'));
  expect(faults.join()).toMatch(/logo\.png/);
});

test('a preset gives a decoder, on a phone, and its address gives it again', SLOW, async () => {
  const { page, faults } = await openPage({ hash: '#m=3&inverse', width: 360 });
  const shown = (...labels) => Promise.all(labels.map((label) => field(page, label).isVisible()));
  await field(page, '--code').selectOption('usb4-198-194');
  await field(page, '--for').selectOption('lut6');
  await page.getByText('Circuit', { exact: true }).click();
  await field(page, '--effort').fill('20');
  expect(await shown('--m', '--inverse', '--max-depth', '--max-levels')).toEqual([false, false, false, true]);
  await field(page, '--beat').fill('2');
  await field(page, '--lang').selectOption('vhdl');
  await generateOn(page);
  const command = 'gen-cfft --decoder --code usb4-198-194 --for lut6 --effort 20 --beat 2 --lang vhdl';
  expect(await commandOn(page, /usb4/)).toBe(command);
  expect(await page.getByRole('img').getAttribute('aria-label')).toMatch(/^syndromes: \d+ LUTs; key_equation/);
  expect(await expectDownloadsOfBundle(page)).toContain('rs198_194_decoder.vhd');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  const shared = await openPage({ hash: new URL(page.url()).hash });
  expect(await commandOn(shared.page)).toBe(command);
  expect(await field(shared.page, '--beat').inputValue()).toBe('2');
  await page.goBack();
  expect(await commandOn(page, /inverse/)).toBe('gen-cfft --m 3 --inverse');
  expect(faults).toEqual([]);
});

test('the form leads with a device and a clock, and the result with the estimate', async () => {
  const { page } = await openPage({ hash: '#m=4&effort=0' });
  expect(await page.locator('legend').first().textContent()).toBe('Device and clock');
  await field(page, '--for').selectOption('ice40');
  const offered = await field(page, '--part').locator('option:not([hidden])').allTextContents();
  expect(offered).toEqual(['default', 'hx8k', 'lp8k', 'up5k', 'hx1k']);
  await field(page, '--for').selectOption('xilinx');
  await field(page, '--clock').fill('156.25');
  await generateOn(page);
  expect(await commandOn(page, /clock/)).toBe('gen-cfft --m 4 --for xilinx --clock 156.25 --effort 0');
  expect(await page.locator('#figures dt').first().textContent()).toBe('MHz, estimated and unchecked');
  await expectDownloadsOfBundle(page);
});

test('errors are those of the command line, and markup in them stays text', async () => {
  const markup = `"></script><img/src=x/onerror=alert(1)>`;
  const { page, faults } = await openPage({ hash: '#m=8&n=16' });
  const expectError = async (...args) => {
    const { stderr } = await cli('--m 8', args);
    const cause = stderr.replace('gen-cfft: ', '').trim();
    expect(await page.getByRole('alert').filter({ hasText: cause }).innerText()).toBe(cause);
  };
  await expectError('--n', '16');
  await field(page, '--n').fill('');
  await page.getByText('File', { exact: true }).click();
  await field(page, '--name').fill(markup);
  await page.keyboard.press('Enter');
  await expectError('--name', markup);
  await page.reload();
  await expectError('--name', markup);
  expect(await field(page, '--name').inputValue()).toBe(markup);
  expect([await page.locator('img').count(), await page.locator('#result').isVisible(), faults]).toEqual([
    0,
    false,
    [],
  ]);
});

test('a long search shows its progress, and is cancelled by keyboard alone, as another is then made', async () => {
  const { page } = await openPage({ hash: '#m=8&arch=cse&effort=1000000' });
  const tabTo = async (id) => {
    for (let presses = 0; presses < 80; presses++) {
      if (await page.evaluate((wanted) => document.activeElement.matches(wanted), id)) return;
      await page.keyboard.press('Tab');
    }
    throw new Error(`Tab does not reach ${id}`);
  };
  await page
    .getByRole('status')
    .filter({ hasText: /optimising|choosing/ })
    .waitFor();
  expect(await page.getByRole('progressbar').isVisible()).toBe(true);
  expect(await page.locator('#warning').innerText()).toMatch(/may take a minute or more/);
  const ended = page.workers()[0].waitForEvent('close');
  await tabTo('#cancel');
  await page.keyboard.press('Space');
  await ended;
  expect(await page.getByRole('status').innerText()).toBe('Cancelled.');

  for (const [id, text] of [
    ['#option-poly', 'x^3+x+1'],
    ['#option-m', '3'],
    ['#option-effort', '0'],
  ]) {
    await tabTo(id);
    await page.keyboard.type(text);
  }
  await page.keyboard.press('Enter');
  expect(await commandOn(page)).toBe('gen-cfft --m 3 --poly 0xb --arch cse --effort 0');
  await tabTo('#downloads a');
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
  expect(download.suggestedFilename()).toBe('cfft7.v');
});

test('the diagram follows the data, and its sizes add up', () => {
  const generated = generate({ m: 4, nroots: 4, decoder: true, effort: 0 });
  const { blocks, rest } = diagramOf(generated);
  expect(blocks.map(({ name, sources }) => `${sources.sort()} > ${name}`)).toEqual([
    ' > s_axis_tdata',
    's_axis_tdata > syndromes',
    'syndromes > key_equation',
    'key_equation > chien',
    'chien > forney',
    'forney,s_axis_tdata > correction',
    'correction > m_axis_tdata',
  ]);
  expect([...blocks, ...rest].reduce((total, { size = 0 }) => total + size, 0)).toBe(generated.report.transistors);
});

test('a matrix is typed as rows, and shards need no field', async () => {
  const { page, faults } = await openPage();
  await fill(page, { '--matrix': '2,3;1,1' });
  await generateOn(page);
  expect(await commandOn(page, /matrix/)).toBe('gen-cfft --m 8 --matrix 2,3:1,1');
  expect(new URL(page.url()).hash).toContain('matrix=2%2C3');
  await field(page, 'design').selectOption('decoder');
  await fill(page, { '--shards': '2+2' });
  await generateOn(page);
  expect(await commandOn(page, /shards/)).toBe('gen-cfft --matrix 2,3:1,1 --decoder --shards 2+2');
  expect(await expectDownloadsOfBundle(page)).toContain('shards2_2_decoder.zip');
  expect(faults).toEqual([]);
});
