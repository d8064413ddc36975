import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { chromium } from 'playwright-core';
import { afterAll, onTestFinished } from 'vitest';

let browser;

afterAll(() => browser?.close());

/** Opens a file with the network off. `faults` collects script errors, and whatever the page tries to load. */
export async function open(path, { hash = '', width = 1280 } = {}) {
  browser ??= await chromium.launch({
    executablePath: (await execa('sh', ['-c', 'command -v chromium'])).stdout,
    args: ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'],
  });
  const context = await browser.newContext({
    offline: true,
    viewport: { width, height: 800 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  onTestFinished(() => context.close());
  context.setDefaultTimeout(120_000);
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on(
    'request',
    (request) => request.isNavigationRequest() || /^blob:/.test(request.url()) || faults.push(request.url()),
  );
  await page.goto(pathToFileURL(path).href + hash);
  return { page, faults };
}
