// The workbench with a large campaign and with a long log. CHROMIUM names the browser, if it is not Debian's.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { existingCampaign, type StoredRun } from '../../campaign/index.js';
import type { TraceEvent } from '../../core/trace/events.js';
import { packagePath } from '../../io/package-path.js';
import { readTraceFile, serialiseTrace } from '../../logs/trace-file.js';
import { campaignOf } from './copies.js';

const EVENTS = 100_000;
const FRAMES = 200;
const MAX_GROWTH = 2;

const ESC = packagePath('dist', 'cli', 'esc.js');
const root = mkdtempSync(join(tmpdir(), 'esc-workbench-'));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });

/** `work` gets the page, and the seconds since the command was given. */
async function inWorkbench<T>(
  dir: string,
  work: (page: Page, elapsedS: () => number) => Promise<T>,
): Promise<T> {
  const page = await browser.newPage();
  page.setDefaultTimeout(300_000);
  const startMs = performance.now();
  const server = spawn(process.execPath, [ESC, 'open', dir, '--no-browser'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  try {
    await page.goto(String((await once(server.stdout, 'data'))[0]).trim());
    return await work(page, () => (performance.now() - startMs) / 1000);
  } finally {
    await page.close();
    server.kill();
  }
}

function firstScreenS(size: number, runs: readonly StoredRun[]): Promise<number> {
  const dir = campaignOf(join(root, String(size)), size, runs);
  spawnSync(process.execPath, [ESC, 'report', dir, '--format', 'junit']);
  return inWorkbench(dir, async (page, elapsedS) => {
    await page.waitForSelector('#grid a');
    const firstS = elapsedS();
    await page.waitForSelector('.next');
    console.log(
      `${size} runs: the first screen after ${firstS.toFixed(1)} s, and the folder is checked after ${elapsedS().toFixed(1)} s`,
    );
    return firstS;
  });
}

function longLog(path: string): string {
  const { header, events } = readTraceFile(path);
  const lengthS = (events.at(-1)?.t ?? 0) + 10;
  const repeated = Array.from({ length: EVENTS }, (_, index): TraceEvent => {
    const event = events[index % events.length] as TraceEvent;
    return { ...event, t: event.t + lengthS * Math.floor(index / events.length) };
  });
  writeFileSync(join(root, 'long.jsonl'), serialiseTrace({ header, events: repeated }));
  return join(root, 'long.jsonl');
}

/** Scrolls by ten rows in every frame, and gives the time of each. */
const SCROLL = `(async () => {
  const [rows, times] = [document.querySelector('.rows'), []];
  rows.scrollTop = rows.scrollHeight / 2;
  for (let last = performance.now(); times.length < ${FRAMES}; ) {
    rows.scrollTop += 240;
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - last);
    last = performance.now();
  }
  return times.sort((a, b) => a - b);
})()`;

try {
  const catalogue = join(root, 'catalogue');
  spawnSync(process.execPath, [ESC, 'run', '--all', '--out', catalogue]);
  const runs = existingCampaign(catalogue).runs();
  const growth = (await firstScreenS(5000, runs)) / (await firstScreenS(500, runs));
  console.log(`The large campaign takes ${growth.toFixed(2)} times as long (at most ${MAX_GROWTH}).`);
  if (!(growth <= MAX_GROWTH)) process.exitCode = 1;

  const log = longLog(join(catalogue, runs.find(({ test }) => test.endsWith('DPOL_001'))?.log ?? ''));
  await inWorkbench(catalogue, async (page, elapsedS) => {
    await page.evaluate(`location.hash = '#/day'`);
    await page.setInputFiles('[type=file]', log);
    await page.waitForSelector('.files li');
    const startS = elapsedS();
    await page.evaluate(`location.hash = '#/log?rows=all'`);
    await page.waitForSelector('.row');
    const openS = elapsedS() - startS;
    const times = await page.evaluate<number[]>(SCROLL);
    console.log(
      `${EVENTS} events: shown after ${openS.toFixed(1)} s, with ${await page.locator('.row').count()} rows drawn. While scrolling, ` +
        `a frame takes ${times[FRAMES / 2]?.toFixed(0)} ms (median), and 95 % take at most ${times[FRAMES * 0.95]?.toFixed(0)} ms.`,
    );
  });
} finally {
  await browser.close();
  rmSync(root, { recursive: true, force: true });
}
