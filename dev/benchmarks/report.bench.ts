// Writing and opening the report of the whole catalogue. CHROMIUM names the browser, if it is not Debian's.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { packagePath } from '../../io/package-path.js';
import { existingCampaign } from '../../campaign/index.js';
import { FORMATS } from '../../reports/formats.js';
import { refreshReports, writeReports } from '../../reports/index.js';

async function measure(name: string, work: () => Promise<unknown>): Promise<void> {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(cpu);
  const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;
  console.log(
    `${name.padEnd(10)}${seconds(performance.now() - start)} (CPU ${seconds((user + system) / 1000)})`,
  );
}

const dir = mkdtempSync(join(tmpdir(), 'esc-report-'));
try {
  spawnSync(process.execPath, [packagePath('dist', 'cli', 'esc.js'), 'run', '--all', '--out', dir], {
    stdio: 'ignore',
  });
  const page = join(dir, 'report.html');
  console.log(
    `${existingCampaign(dir).runs().length} runs, a page of ${(statSync(page).size / 1e6).toFixed(1)} MB`,
  );
  for (const format of FORMATS.filter((name) => name !== 'allure-page')) {
    await measure(format, () => writeReports(existingCampaign(dir), { formats: [format], depth: 'content' }));
  }
  await measure('refresh', () => refreshReports(existingCampaign(dir)));

  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
  const tab = await browser.newPage();
  const start = performance.now();
  await tab.goto(pathToFileURL(page).href);
  await tab.screenshot();
  console.log(
    `${'open'.padEnd(10)}${((performance.now() - start) / 1000).toFixed(1)} s, to the first picture`,
  );
  await browser.close();
} finally {
  rmSync(dir, { recursive: true, force: true });
}
