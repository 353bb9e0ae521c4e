// report.html in Chromium, opened as a file.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { checkLogs } from '../app/check/index.js';
import { writeReport } from '../app/report.js';
import { openCampaign } from '../campaign/index.js';
import { addRun } from '../campaign/testing/runs.js';
import { scratchFolder } from '../dev/testing/esc.js';
import { rehearse } from '../dev/testing/rehearsal.js';
import { allLines } from '../esc-types/catalogue.js';
import { packagePath } from '../io/package-path.js';
import { mixedCampaign } from '../reports/testing/sample.js';
import { launch, link, look, needsChromium, newPage, seen } from './testing/browser.js';

const addressOf = async (dir, options) => pathToFileURL((await writeReport(dir, options)).files[0]).href;

describe('report.html', needsChromium, () => {
  let browser, page, troubles, mixed, wide;
  const texts = (selector) => page.locator(selector).allTextContents();
  /** The page draws a moment after its address has changed. */
  const settled = () =>
    page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 60))));
  const visit = (address) => page.goto(address).then(settled);

  before(async () => {
    const campaign = openCampaign(scratchFolder());
    for (const { id: line } of allLines())
      for (const test of ['DIT_002', 'DIT_001', 'SH_001'])
        addRun(campaign, test, {
          line,
          environment: 'simulated',
          steps: [test === 'SH_001' && line === 'DD' ? 'failed' : 'passed'],
        });
    addRun(campaign, 'MEI_001', {
      line: 'NOPD',
      ...(await rehearse('MEI_001', 'NOPD')),
      plan: undefined,
      observation: undefined,
    });
    [mixed, wide, browser] = [
      await addressOf(mixedCampaign().dir),
      await addressOf(campaign.dir),
      await launch(),
    ];
    ({ page, troubles } = await newPage(browser, 'file:', { offline: true }));
  });
  after(() => browser?.close());

  it('opens with the answer, whose counts and missing tests are links', async () => {
    await visit(mixed);
    expect(await page.locator('h1').innerText()).to.equal('The campaign is not complete');
    await look(page, 'report');
    await link(page, /1 Failed/)
      .click()
      .then(settled);
    expect(await texts('#grid tbody b')).to.deep.equal(['SH_001']);
    await page.locator('table.plain').first().getByRole('link', { name: 'SR_004' }).click().then(settled);
    expect(await texts('#grid tbody b')).to.deep.equal(['SR_004']);
  });

  it("keeps the tests that are still owed on a line, searches notes, and takes no user's text for markup", async () => {
    await visit(`${mixed}#/?line=TRRI`);
    expect(await texts('#grid tbody b')).to.include('SR_004');
    await page.fill('[name=search]', 'Long NOTE').then(settled);
    expect(await texts('#runs a')).to.deep.equal(['SH_001 · TRRI']);
    expect(await page.innerText('.front')).to.include('<marquee>');
    expect(await page.locator('marquee').count()).to.equal(0);
  });

  it('filters rows, columns and cells', async () => {
    await visit(`${wide}#/?q=DIT_002+DD`);
    expect(await texts('#runs a')).to.deep.equal(['DIT_002 · DD']);
    expect(await texts('#grid thead span')).to.deep.equal(['DD']);
    await visit(`${wide}#/?q=DIT-002`);
    expect(await texts('#runs a')).to.have.length(23);
    await visit(`${wide}#/?q=Novara`);
    expect(await texts('#grid thead span'))
      .to.include('NOPD')
      .and.not.include('DD');
    await visit(`${wide}#/?verdict=failed`);
    expect(await texts('#grid .mark')).to.deep.equal(['✗']);
  });

  it('shows all lines on a small screen, and the grid is one stop of the Tab key', async () => {
    await visit(`${wide}#/?at=tests`);
    const last = await page.locator('#grid thead th').last().boundingBox();
    expect(last.x + last.width).to.be.at.most(1280);
    expect(await page.locator('#grid a[tabindex="0"]').count()).to.equal(1);
    await page.locator('#grid tbody tr').last().locator('a').first().focus();
    await page.mouse.wheel(0, 2000).then(settled);
    for (let row = 0; row < 4; row++) await page.keyboard.press('ArrowUp');
    const heading = await page.locator('#grid thead th').last().boundingBox();
    expect((await page.locator('#grid a:focus').boundingBox()).y).to.be.at.least(heading.y + heading.height);
  });

  it('has an address for a run, a step and the filters, which survives reload, Back and Forward', async () => {
    await visit(`${wide}#/?q=MEI`);
    await page.click('#runs a');
    await page
      .locator('.step-list')
      .getByRole('link', { name: /^Step 4/ })
      .click();
    await page.reload();
    expect(await page.innerText('.step-list .chosen')).to.include('Step 4');
    expect(await page.innerText('.row[aria-selected=true]')).to.include('147');
    expect(await page.innerText('.variables')).to.include('Q_EMERGENCYSTOP');
    await page.goBack();
    await page.goBack().then(settled);
    expect(await page.inputValue('[name=search]')).to.equal('MEI');
    expect(await texts('#runs a')).to.deep.equal(['MEI_001 · NOPD']);
    await page.goForward();
    await page.locator('.viewer').waitFor();
  });

  it('moves every pane with one cursor, and is passed in a few presses of Tab', async () => {
    const picture = () => page.locator('.plot canvas').evaluate((canvas) => canvas.toDataURL());
    await page.locator('.rows').press('Home').then(settled);
    const [atStart, display] = [await picture(), await page.innerText('.dmi')];
    await page
      .locator('.step-list')
      .getByRole('link', { name: /^Step 3/ })
      .click();
    await page.locator('.row.of-brake', { hasText: 'emergency' }).click().then(settled);
    expect(await page.innerText('.variables')).to.include('emergency = true');
    expect(await page.innerText('.step-list .chosen')).to.include('Step 3');
    await page.keyboard.press('ArrowDown').then(settled);
    expect(await page.innerText('.dmi'))
      .to.include('TR')
      .and.not.equal(display);
    const atBrake = await picture();
    await page.getByLabel('Zoom in').click().then(settled);
    expect(new Set([atStart, atBrake, await picture()]).size).to.equal(3);
    await look(page, 'viewer');
    await page
      .locator('.plot .u-over')
      .click({ position: { x: 5, y: 30 } })
      .then(settled);
    expect(await page.innerText('.dmi')).not.to.include('TR');
    expect(
      await page.locator('.viewer :is(a, button, select, [tabindex]):not([tabindex="-1"])').count(),
    ).to.be.below(16);
  });

  it("links to the source's line from another folder, and warns in a run whose source has changed", async () => {
    const [dir, log] = [scratchFolder(), join(scratchFolder(), 'rbc.csv')];
    writeFileSync(log, readFileSync(packagePath('examples', 'lab-day', 'rbc.csv')));
    const [id] = (await checkLogs(log, { tests: ['EOM_001'], line: 'NOPD', out: dir })).runIds;
    await visit(`${await addressOf(dir, { out: scratchFolder() })}#${id}`);
    const line = await page.innerText('.detail .source');
    const source = page.locator('.detail header a');
    const copy = fileURLToPath(await source.evaluate((it) => it.href));
    expect(
      readFileSync(copy, 'utf8').split(/\r?\n/)[Number((await source.innerText()).split(':')[1]) - 1],
    ).to.equal(line);
    appendFileSync(copy, 'more');
    await visit(`${await addressOf(dir)}#/run/${id}`);
    await seen(page, 'These files of the run are changed or missing');
  });

  it('can be read without scripts, and asks nothing of the network', async () => {
    const plain = (await newPage(browser, 'file:', { javaScriptEnabled: false })).page;
    await plain.goto(mixed);
    await plain.locator('summary', { hasText: 'MEI_001' }).click();
    expect(await plain.innerText('main'))
      .to.include('The campaign is not complete')
      .and.include('T_TRAIN 4711')
      .and.include('No slot in the lab.');
    expect(troubles).to.deep.equal([]);
  });
});
