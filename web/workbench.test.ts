// The workbench away from the straight path: no run sheet, a supplier's own columns, bad files, failures, and Italian.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { esc, scratchFolder } from '../dev/testing/esc.js';
import { rehearse } from '../dev/testing/rehearsal.js';
import { emptyCampaign, resultsIn } from '../dev/testing/small-campaign.js';
import { packagePath } from '../io/package-path.js';
import { AWKWARD } from '../reports/testing/sample.js';
import {
  button,
  launch,
  link,
  look,
  needsChromium,
  newPage,
  openWorkbench,
  seen,
} from './testing/browser.js';
import { launchFirefox, needsFirefox } from './testing/firefox.js';

const file = (name, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});
const sample = (name) => packagePath('examples', 'lab-day', name);

/** MEI_001 without the acknowledgement of the stop, in columns and words that no reader knows. */
async function strangeLog() {
  const { trace } = await rehearse('MEI_001', 'NOPD');
  const rows = trace.events
    .filter(({ kind, hex }) => kind === 'radio' && !hex.startsWith('93'))
    .map(({ t, from, hex }) => `${t.toFixed(2)};${from === 'SSB' ? 'hinauf' : 'hinab'};${hex};`);
  return ['Wann;Wohin;Inhalt;Bemerkung', '0.00;;;Schicht beginnt', ...rows].join('\n');
}

describe('the workbench', needsChromium, () => {
  let browser, page, troubles, workbench, dir;
  const visit = (address) => page.goto(`${workbench.origin}/#/${address}`);
  const drop = (...files) => page.locator('.drop [type=file]').setInputFiles(files);
  async function state(text, label) {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.getByLabel('Your name').fill('Project lead');
    await button(page, 'Save').click();
    await page.locator('.statement').waitFor({ state: 'detached' });
  }

  before(async () => {
    dir = emptyCampaign(['RFI_B3_L2s_HR_01']);
    [browser, workbench] = await Promise.all([launch(), openWorkbench(dir)]);
    ({ page, troubles } = await newPage(browser, workbench.origin));
    await page.goto(`${workbench.address}#/day`);
  });
  after(() => Promise.all([browser?.close(), workbench?.stop()]));

  it('says what is wrong with a bad file, and keeps the good one of that name', async () => {
    await drop(sample('rbc.csv'));
    await seen(page, 'Nothing was skipped.');
    await drop(file('rbc.csv', ''), file('<b>photo.png', [0x89, 0x50, 0x4e, 0x47, 0, 1, 2, 3]));
    await seen(page, '_b_photo.png: found no');
    await seen(page, 'rbc.csv: the file is empty.');
    await look(page, 'bad-file');
    expect(readdirSync(join(dir, '.inbox', 'day'))).to.deep.equal(['rbc.csv']);
    expect(readFileSync(join(dir, '.inbox', 'day', 'rbc.csv'))).to.deep.equal(
      readFileSync(sample('rbc.csv')),
    );
  });

  it('can cancel long work', async () => {
    await page.getByLabel(/^Line/).selectOption('NOPD');
    await button(page, 'Cancel').click();
    await button(page, 'Judge the logs').click();
    await look(page, 'busy');
  });

  it('proposes the runs of a day without a run sheet, and records them once its questions are answered', async () => {
    await seen(page, /^Questions to answer first/);
    expect(await button(page, /^Record/).isDisabled()).to.equal(true);
    await page.locator('.strip').evaluate((strip) => strip.scrollIntoView());
    await look(page, 'proposal');
    while ((await button(page, /^No, row/).count()) > 0)
      await button(page, /^No, row/)
        .first()
        .click();
    const start = await page.getByLabel('Start, row 1', { exact: true }).inputValue();
    await page.getByLabel('Start, row 1', { exact: true }).fill('03:00');
    await page.getByLabel('End, row 1', { exact: true }).fill('03:10');
    await page.keyboard.press('Tab');
    await seen(page, 'The logs show nothing near that time.');
    await page.getByLabel('Start, row 1', { exact: true }).fill(start);
    await page.getByLabel('End, row 1', { exact: true }).fill('');
    await page.keyboard.press('Tab');
    await link(page, 'View, row 1').click();
    await page.locator('.viewer .row[aria-selected=true]').waitFor();
    await page.locator('.detail .source').waitFor();
    expect(await page.locator('.dmi .area.lacking').count()).to.be.at.least(5);
    await look(page, 'log');
    await button(page, 'Zoom in').click();
    expect(page.url()).to.match(/zoom=[\d.]+_[\d.]+/);
    const line = await page.locator('.detail .source').innerText();
    await link(page, /^rbc\.csv:\d+$/).click();
    expect(await page.locator('.excerpt mark').innerText()).to.equal(line);
    await look(page, 'source');
    await page.goBack();
    await page.locator('.viewer').waitFor();
    await page.goBack();
    const count = await page
      .locator('.sheet select')
      .first()
      .waitFor()
      .then(() => page.locator('.sheet tbody tr').count());
    await button(page, /^Record/).click();
    await seen(page, `Runs recorded just now: ${count}.`);
    expect(resultsIn(dir).runs.every(({ sheetRow }) => sheetRow)).to.equal(true);
  });

  it("maps a supplier's columns and words, and keeps the mapping", async () => {
    await visit('day');
    await drop(file('supplier.csv', await strangeLog()));
    await link(page, 'Map columns and words').click();
    for (const [heading, role] of Object.entries({
      Wann: 'time',
      Wohin: 'direction',
      Inhalt: 'hex',
      Bemerkung: 'event',
    }))
      await page.getByLabel(heading).selectOption(role);
    await page.getByLabel('hinauf').selectOption('SSB->RBC');
    await page.getByLabel('hinab').selectOption('RBC->SSB');
    await page.getByLabel('Name of the supplier').fill('Acme');
    await button(page, 'Save the mapping').click();
    await page.getByLabel('Meaning: Schicht beginnt').fill('no such meaning');
    await button(page, 'Save the mapping').click();
    await page.getByRole('alert').waitFor();
    await look(page, 'mapping');
    await page.getByLabel('Meaning: Schicht beginnt').fill('ignore');
    await button(page, 'Save the mapping').click();
    await seen(page, /equally well: .*MEI_001/);
    await page.getByLabel('Test, row 1').selectOption('MEI_001');
    await button(page, 'No, row 1').click();
    await button(page, /^Bring back MEI_001/).click();
    await button(page, 'Yes, row 1').dblclick();
    await seen(page, 'To repeat: MEI_001.');
    expect(readFileSync(join(dir, 'mappings', 'Acme.yaml'), 'utf8')).to.include('hinauf: SSB->RBC');
    await button(page, 'Record the run').click();
  });

  it('takes a note and a withdrawal, and shows their text as text', async () => {
    await link(page, 'Write the execution notes').click();
    await page.locator('.viewer').waitFor();
    await look(page, 'note');
    await page
      .getByLabel('Photos or documents')
      .setInputFiles(file('desk.html', '<script>alert(1)</script>'));
    await state(AWKWARD, 'Execution note');
    await seen(page, '<marquee>');
    expect(await page.locator('marquee').count()).to.equal(0);
    await look(page, 'failed-run');
    const [download] = await Promise.all([page.waitForEvent('download'), link(page, /desk\.html/).click()]);
    expect(download.suggestedFilename()).to.match(/desk\.html$/);
    await link(page, 'Withdraw').click();
    await state('It was a trial of the cabling.', 'Reason');
    await visit('');
    await seen(page, 'Failures that were withdrawn (1)');
  });

  it('takes a waiver, compares two runs, and shows what a command has changed', async () => {
    await visit('owed?do=waive');
    await page.locator('[name=test]').selectOption('NTR_001');
    await page.getByLabel('It does not apply').check();
    await look(page, 'waiver');
    await state('SCMT cannot be failed on its own.', 'Reason');
    await visit('declarations');
    await seen(page, 'SCMT cannot be failed on its own.');
    esc([
      'waive',
      dir,
      '--test',
      'OV_001',
      '--as',
      'not-executed',
      '--by',
      'Project lead',
      '--reason',
      'From the terminal.',
    ]);
    await seen(page, 'From the terminal.');
    await look(page, 'declarations');
    await visit('compare');
    await page.getByLabel('Run A').selectOption({ index: 1 });
    await page.getByLabel('Run B').selectOption({ index: 2 });
    await seen(page, '≠ Not equivalent');
    await look(page, 'compare-runs');
  });

  it('speaks Italian, and the report follows', async () => {
    await visit('settings');
    await page.getByLabel('Language of screens').selectOption('it');
    await button(page, 'Salva le impostazioni').click();
    await seen(page, 'La campagna non è completa');
    await look(page, 'italian');
    expect(readFileSync(join(dir, 'campaign.yaml'), 'utf8')).to.include('# Who asks for the Statement.');
    expect(readFileSync(join(dir, 'report.html'), 'utf8')).to.include('<html lang="it">');
    await page.locator('#runs a').first().click();
    await page.locator('.viewer').waitFor();
    await look(page, 'italian-run');
    expect(troubles).to.deep.equal([]);
  });
});

describe('the sample day in Firefox', needsFirefox, () => {
  it('is recorded, and a run is shown in the workbench and in report.html', async (context) => {
    const dir = join(scratchFolder(), 'sample');
    const [workbench, firefox] = await Promise.all([openWorkbench(dir, '--sample'), launchFirefox()]);
    context.after(() => Promise.all([workbench.stop(), firefox.close()]));
    await firefox.go(workbench.address);
    await firefox.click('.footer .primary:enabled');
    for (const next of [pathToFileURL(join(dir, 'report.html')).href, undefined]) {
      await firefox.click('#runs a');
      expect(await firefox.textOf('.viewer:has(canvas) .variables')).to.include('NID_MESSAGE');
      if (next) await firefox.go(next);
    }
  });
});
