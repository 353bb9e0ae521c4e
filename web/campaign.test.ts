// A whole campaign in Chromium, from an empty folder to the PDF, with no command but `esc open`.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { expect } from 'chai';
import { answerWitnessQuestions, witnessQuestions } from '../app/witness.js';
import { esc, scratchFolder } from '../dev/testing/esc.js';
import { needsShared, sharedPath } from '../dev/testing/shared.js';
import { resultsIn } from '../dev/testing/small-campaign.js';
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

const DAY = ['rbc.csv', 'recorder.jru', 'run-sheet.csv'].map((name) =>
  sharedPath('cases', 'days', 'nopd', name),
);
const WITNESS = 'Test engineer';

/** Four seconds of video, which the browser records from a canvas. */
const RECORD_VIDEO = `(async () => {
  const canvas = Object.assign(document.createElement('canvas'), { width: 320, height: 180 });
  const pen = canvas.getContext('2d');
  const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm' });
  const timer = setInterval(() => (pen.fillStyle = '#123', pen.fillRect(0, 0, 320, 180), pen.fillStyle = '#fff', pen.fillText(Date.now(), 120, 90)), 100);
  recorder.start();
  setTimeout(() => recorder.stop(), 4000);
  const { data } = await new Promise((resolve) => (recorder.ondataavailable = resolve));
  clearInterval(timer);
  return [...new Uint8Array(await data.arrayBuffer())];
})()`;

describe('a campaign in the workbench', { skip: needsShared.skip || needsChromium.skip }, () => {
  const dir = join(scratchFolder(), 'campaign');
  let browser, page, troubles, workbench;
  const tab = (name) =>
    page.getByRole('navigation', { name: 'Sections' }).getByRole('link', { name }).click();
  const download = async (name) =>
    (await Promise.all([page.waitForEvent('download'), link(page, name).click()]))[0].path();
  const textOf = (pdf) => spawnSync('pdftotext', ['-l', '2', pdf, '-'], { encoding: 'utf8' }).stdout;
  const openCount = async () => Number(/\d+/.exec(await button(page, /^Everybody/).innerText())[0]);

  before(async () => {
    [browser, workbench] = await Promise.all([launch(), openWorkbench(dir)]);
    ({ page, troubles } = await newPage(browser, 'http://127.0.0.1:'));
    await page.goto(workbench.address);
  });
  after(() => Promise.all([browser?.close(), workbench?.stop()]));

  it('is started from a form', async () => {
    for (const [label, text] of Object.entries({
      Applicant: 'Acme Rail',
      'On-board': 'Acme EVC',
      Software: '4.10',
    }))
      await page.getByLabel(label, { exact: true }).fill(text);
    await button(page, 'Start the campaign').click();
    await seen(page, 'Choose at least one ESC Type.');
    await page.getByLabel('RFI_B3_L2s_HR_01').check();
    await look(page, 'start');
    await button(page, 'Start the campaign').click();
    await seen(page, 'The campaign is not complete');
    await look(page, 'empty-campaign');
    expect(page.url()).not.to.include('token');
  });

  it('prints the lab pack', async () => {
    await link(page, 'Print the lab pack').click();
    await button(page, 'Write the lab pack').click();
    expect(textOf(await download(/lab-pack\.pdf/))).to.include('MEI_001');
    await tab('Overview');
  });

  it("takes a day's files, and stores nothing until they are recorded", async () => {
    await link(page, /^Run the tests that are owed/).click();
    await seen(page, 'Drop the files of a day here');
    await look(page, 'no-files');
    await page.locator('[type=file]').setInputFiles(DAY.toReversed());
    await seen(page, 'Choose the line, and the logs are judged.');
    await page.locator('.files li', { hasText: 'rbc.csv' }).getByText('this log’s clock').waitFor();
    await page.getByLabel(/^Line/).selectOption('NOPD');
    await button(page, 'Record 26 runs').waitFor();
    await look(page, 'day');
    await page.locator('.strip').evaluate((strip) => strip.scrollIntoView());
    await look(page, 'day-runs');
    expect(readdirSync(join(dir, 'runs'))).to.deep.equal([]);
    await page.reload();
    await button(page, 'Record 26 runs').click();
    await seen(page, 'Runs recorded just now: 26.');
    await link(page, /^Ask the witnesses/).waitFor();
    await look(page, 'overview');
  });

  it('goes to the time of a question in a video, and keeps the frame with the answer', async () => {
    await link(page, /^Ask the witnesses/).click();
    await page.getByLabel('Your name').fill(WITNESS);
    await button(page, /^Driver/).click();
    await look(page, 'witness');
    const { lookFrom, run } = witnessQuestions(dir).questions.find(({ role }) => role === 'driver');
    const blank = await browser.newPage();
    const buffer = Buffer.from(await blank.evaluate(RECORD_VIDEO));
    await blank.close();
    await page
      .locator('[accept="video/*"]')
      .setInputFiles({ name: 'dmi.webm', mimeType: 'video/webm', buffer });
    await page
      .getByLabel('The log’s time in this frame')
      .fill(new Date(Date.parse(`1970-01-01T${lookFrom.timeOfDay}Z`) - 2000).toISOString().slice(11, 19));
    await page.keyboard.press('Enter');
    await seen(page, `This frame is at ${lookFrom.timeOfDay} by the log.`);
    expect(await page.locator('video').evaluate((video) => video.currentTime)).to.equal(2);
    await page.keyboard.press('f');
    await page.locator('.picture img').waitFor();
    await look(page, 'witness-video');
    await link(page, 'See this moment in the log').click();
    await page.locator('.viewer').waitFor();
    await page.goBack();
    await page.locator('.picture img').waitFor();
    await page.locator('.question').press('y');
    await seen(page, /^Saved: /);
    const entry = JSON.parse(
      readFileSync(join(dir, 'entries', readdirSync(join(dir, 'entries'))[0]), 'utf8'),
    ).record;
    expect(entry).to.include({ run, by: WITNESS });
    expect(readFileSync(join(dir, entry.sources[0].path)).toString('hex', 0, 2)).to.equal('ffd8');
  });

  it('loses no saved answer when the server is killed, and saves none while it is gone', async () => {
    await button(page, /^Everybody/).click();
    const count = await openCount();
    await workbench.stop();
    await page.locator('.question').press('y');
    await page.locator('.question [role=alert]').waitFor();
    await look(page, 'server-gone');
    workbench = await openWorkbench(dir, '--port', new URL(workbench.origin).port);
    await page.goto(`${workbench.address}#/witness`);
    expect(await openCount()).to.equal(count);
  });

  it('is completed from the keyboard', async () => {
    await page.locator('.question:focus').waitFor();
    while ((await openCount()) > 0) {
      const question = await page.locator('.question:focus').elementHandle();
      await page.keyboard.press('y');
      await question.waitForElementState('hidden');
    }
    await link(page, 'See what is left to do').click();
    await seen(page, 'The campaign is complete');
  });

  it('ends in a complete PDF, and in a zip that compares as equal', async () => {
    await link(page, 'Write the report and hand it in').click();
    await button(page, 'Write the report').click();
    expect(textOf(await download(/report\.pdf/)))
      .to.include('The campaign is complete')
      .and.include('Acme EVC');
    await look(page, 'hand-in');
    const buffer = readFileSync(await download(/The zipped folder/));
    await tab('Compare');
    await page
      .locator('[accept=".zip"]')
      .setInputFiles({ name: 'other.zip', mimeType: 'application/zip', buffer });
    await seen(page, '= Equivalent');
    await look(page, 'compare-campaigns');
    expect(esc(['verify', dir]).status).to.equal(0);
    expect(troubles).to.deep.equal([]);
  });

  it('has the result of the command line', async () => {
    const other = scratchFolder();
    esc([
      'init',
      other,
      '--esc-type',
      'RFI_B3_L2s_HR_01',
      '--applicant',
      'Acme Rail',
      '--on-board',
      'Acme EVC',
      '--software',
      '4.10',
    ]);
    esc(['check', DAY[0], DAY[1], '--run-sheet', DAY[2], '--line', 'NOPD', '--out', other]);
    await answerWitnessQuestions(
      other,
      witnessQuestions(other).questions.map(({ id }) => ({ id, seen: true, by: WITNESS })),
    );
    const essence = ({ complete, tests, runs }) => ({
      ...{ complete, tests },
      runs: runs.map(({ test, variant, verdict, sources, steps }) => ({
        ...{ test, variant, verdict, sources: sources.map(({ path }) => path) },
        steps: steps.map((step) => [step.verdict, step.evidence.map(({ time, copy }) => [time, copy])]),
      })),
    });
    expect(essence(resultsIn(dir)))
      .to.deep.equal(essence(resultsIn(other)))
      .and.include({ complete: true });
  });
});
