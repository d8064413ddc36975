// Takes the README's picture of the page, with the Chromium that is named.
import { argv } from 'node:process';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const browser = await chromium.launch({ executablePath: argv[2] });
const page = await browser.newPage({ viewport: { width: 1280, height: 820 }, offline: true });
await page.goto(`${pathToFileURL('dist/page.html').href}#code=dvb-204-188&decoder&for=lut6&max-levels=4&beat=4`);
await page.locator('#result').waitFor({ timeout: 120_000 });
await page.screenshot({ path: 'docs/page.png' });
await browser.close();
