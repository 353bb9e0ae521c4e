import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { chromium, type Browser, type Page } from 'playwright-core';
import { refreshReports } from '../index.js';
import { mixedCampaign, needsTool, toolPath } from '../testing/sample.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

describe('the page in Chromium', needsTool(...NAMES), () => {
  let browser: Browser | undefined;
  let page: Page;
  const troubles: string[] = [];
  const shownRuns = () => page.locator('.run:visible summary b').allTextContents();

  before(async () => {
    const url = pathToFileURL((await refreshReports(mixedCampaign())).reportPath).href;
    browser = await chromium.launch({ executablePath: toolPath(...NAMES) ?? NAMES[0] });
    page = await browser.newPage({ offline: true });
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on(
      'request',
      (request) =>
        /^(blob|data):/.test(request.url()) || request.url() === url || troubles.push(request.url()),
    );
    await page.goto(url);
  });
  after(() => browser?.close());

  it('opens with the answer', async () => {
    expect(await page.locator('h1').innerText()).to.equal('The campaign is not complete');
    expect(await page.locator('table.plain').first().innerText()).to.include('Failed (1): SH_001');
  });

  it('filters and searches', async () => {
    await page.selectOption('[name=verdict]', 'failed');
    expect(await shownRuns()).to.deep.equal(['EOM_001 · TRRI', 'SH_001 · TRRI']);
    await page.fill('[name=search]', 'Long NOTE');
    expect(await shownRuns()).to.deep.equal(['SH_001 · TRRI']);
    expect(await page.locator('#grid tbody tr:visible').count()).to.equal(1);
    await page.selectOption('[name=verdict]', '');
    await page.fill('[name=search]', '');
    expect(await shownRuns()).to.have.length(6);
  });

  it('goes from the grid to a run, its plot, and the variables of a message', async () => {
    await page.click('#grid [data-test=RFI_ESC_TEST_MEI_001] a');
    await page.click('.run[open] button:has-text("Unconditional")');
    expect(await page.innerText('.run[open] .variables')).to.include('NID_EM = 3');
    expect(await page.locator('.run[open] .plot text.mode').allTextContents()).to.deep.equal(['FS', 'TR']);
    expect(await page.locator('.run[open] .plot .curve').count()).to.equal(2);
  });

  it("shows a step's evidence on a click", async () => {
    await page.click('.run[open] .step[data-step="1"]');
    expect(await page.innerText('.shown-evidence'))
      .to.include('T_TRAIN = 4711')
      .and.match(/\.jsonl:4/);
    expect(await page.locator('.run[open] .event.marked, .run[open] .plot circle').count()).to.equal(2);
  });

  it("has made no request, met no error and taken no user's text for markup", async () => {
    expect(troubles).to.deep.equal([]);
    expect(await page.locator('marquee').count()).to.equal(0);
    expect(await page.innerText('.front')).to.include('<marquee>');
  });
});
