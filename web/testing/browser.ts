// A real browser, and a workbench that is started as a user starts it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { escCommand } from '../../dev/testing/esc.js';
import { needsTool, toolPath } from '../../reports/testing/sample.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export const needsChromium = needsTool(...NAMES);

export const launch = () => chromium.launch({ executablePath: toolPath(...NAMES) ?? NAMES[0] });

/** A page of a small laptop. `troubles` gets its errors, and whatever it asks of another address than `own`. */
export async function newPage(browser, own, options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 720 },
    locale: 'en-GB',
    ...options,
  });
  context.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 90_000));
  const page = await context.newPage();
  const troubles = [];
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on(
    'console',
    (message) => message.text().includes('Content Security') && troubles.push(message.text()),
  );
  page.on(
    'request',
    (request) =>
      /^(blob|data):/.test(request.url()) || request.url().startsWith(own) || troubles.push(request.url()),
  );
  return { page, troubles };
}

/** Holds the screen against axe-core. With SCREENSHOTS naming a folder, it also saves a picture there. */
export async function look(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
  await page.evaluate(`window.axe ?? (function () { ${AXE} }).call(window)`);
  const { violations } = await page.evaluate(`axe.run({ resultTypes: ['violations'] })`);
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`),
    name,
  ).to.deep.equal([]);
}

export async function openWorkbench(dir, ...more) {
  const child = spawn(process.execPath, [...escCommand, 'open', dir, '--no-browser', ...more], {
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const [printed] = await Promise.race([
    once(child.stdout, 'data'),
    once(child, 'close').then(() => [errors]),
  ]);
  const address = new URL(String(printed).trim());
  const stop = async () =>
    child.exitCode === null && child.signalCode === null && child.kill('SIGKILL') && once(child, 'close');
  return { address: address.href, origin: address.origin, token: address.searchParams.get('token'), stop };
}

export const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });
export const link = (page, name) => page.getByRole('link', { name, exact: typeof name === 'string' }).first();
export const seen = (page, text) => page.getByText(text).first().waitFor();
