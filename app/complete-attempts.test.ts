// Ways in which a failed attempt could be left out of a campaign, or seem to come before a pass.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { allOutcomes, unwitnessed } from '../campaign/declare.js';
import { existingCampaign } from '../campaign/index.js';
import { completeCampaign, edit, log, meiIn, saved, textOf } from '../dev/testing/campaign-cases.js';
import { needsShared } from '../dev/testing/shared.js';
import {
  check,
  emptyCampaign,
  firstPage,
  isComplete,
  resultsIn,
  SAYS,
  smallCampaign,
  statusIn,
  witnessAndNote,
} from '../dev/testing/small-campaign.js';
import { buildReport } from '../reports/model.js';
import { extendCampaign, verifyCampaign } from './campaign.js';
import { withdraw } from './correct.js';
import { addNote, answerQuestions, witnessSteps } from './declare.js';

const failThenPass = () =>
  textOf('bad.csv').replaceAll(';15:', ';11:') + textOf('good.csv').replace(/.*\n/, '');

describe('a failed attempt that was left out', needsShared, () => {
  const sheet = () => saved('sheet.csv', 'test,start,end\nMEI_001,14:02,14:04\n');
  for (const [how, options] of [
    ['--to', () => ({ to: '15:00:00' })],
    ['a run sheet', () => ({ runSheet: sheet() })],
  ]) {
    it(`by ${how} is an open question, even after the pass was checked from another file`, async () => {
      const dir = smallCampaign();
      const run = await check(dir, log('pass-then-fail.csv'), options());
      await check(dir, log('good.csv'));
      witnessAndNote(dir);
      expect(statusIn(dir).paperwork.map(({ needs }) => needs)).to.deep.equal(['answer']);
      expect(meiIn(dir).settled).to.equal(false);
      await withdraw(dir, { run, questions: [1], ...SAYS });
      expect(isComplete(dir)).to.equal(true);
      expect(firstPage(dir)).to.match(/declared no attempt \(1\): MEI_001/);
    });
  }

  it('fails the test once a person says that it was an attempt', async () => {
    const dir = smallCampaign();
    const run = await check(dir, log('pass-then-fail.csv'), { to: '15:00:00' });
    await answerQuestions(dir, { run, wasAttempt: true, ...SAYS });
    await check(dir, log('good.csv'));
    await check(dir, log('pass-then-fail.csv'), { to: '15:00:00' });
    witnessAndNote(dir);
    expect(meiIn(dir).verdict).to.equal('failed');
  });

  it('needs no answer once it is stored itself', async () => {
    const dir = smallCampaign();
    const path = saved('fail-then-pass.csv', failThenPass());
    await check(dir, path, { from: '13:00' });
    witnessAndNote(dir);
    expect(isComplete(dir)).to.equal(false);
    await check(dir, path, { to: '13:00' });
    witnessAndNote(dir);
    expect(isComplete(dir)).to.equal(true);
    expect(firstPage(dir)).to.include('Failed first');
  });

  it('is on record with the options, the mapping and the survey of its check', async () => {
    const dir = smallCampaign();
    const layout = saved('site.yaml', 'places: {}\nbaliseGroups: {}\n');
    const mapping = saved('supplier.yaml', 'columns:\n  hex: Dati\n');
    await check(dir, log('pass-then-fail.csv'), { to: '15:00:00', dates: 'day-first', layout, mapping });
    const run = resultsIn(dir).runs.find(({ test }) => test.endsWith('MEI_001'));
    expect(run.options).to.include({ to: '15:00:00', dates: 'day-first' });
    expect(run.sources.map(({ role }) => role)).to.deep.equal([undefined, 'mapping', 'survey']);
    expect(run.runAt).to.match(/^2026-03-05 14:02/);
    const { at, copy } = run.steps.flatMap(({ evidence }) => evidence)[0];
    expect(copy).to.equal(run.sources[0].path + /:\d+$/.exec(at)[0]);
  });

  for (const row of ['MIE_001', 'SH_001'])
    it(`is an open question if its row says ${row}`, async () => {
      const dir = smallCampaign();
      await check(dir, log('pass-then-fail.csv'), { to: '15:00:00' });
      const runSheet = saved('sheet.csv', `test,start\nMEI_001,14:02:10\n${row},15:40:00\n`);
      await check(dir, log('pass-then-fail.csv'), { runSheet });
      witnessAndNote(dir);
      expect(statusIn(dir).paperwork.map(({ needs }) => needs)).to.deep.equal(['answer', 'answer']);
    });

  for (const [how, setAside] of [
    ['withdrawn', (dir, run) => withdraw(dir, { run, ...SAYS })],
    ['of other software', (dir) => edit(join(dir, 'campaign.yaml'), '4.2.1', '4.21')],
    ['checked again for another line', (dir) => check(dir, log('good.csv'), { line: 'BZTN' })],
  ])
    it(`still needs an answer if its run is ${how}`, async () => {
      const dir = smallCampaign();
      const run = await check(dir, log('pass-then-fail.csv'), { to: '15:00:00' });
      await setAside(dir, run);
      await check(dir, log('good.csv'));
      witnessAndNote(dir);
      const owed = () => statusIn(dir).paperwork.map((one) => [one.run.id, one.needs]);
      expect(owed()).to.deep.equal([[run, 'answer']]);
      await answerQuestions(dir, { run, wasAttempt: false, ...SAYS });
      expect(owed()).to.deep.equal([]);
    });

  it('is lifted by the pass after it, with a note', async () => {
    const dir = smallCampaign();
    const run = await check(dir, saved('day.csv', failThenPass()), { from: '13:00' });
    witnessAndNote(dir);
    await answerQuestions(dir, { run, wasAttempt: true, ...SAYS });
    expect(statusIn(dir).paperwork.map(({ needs }) => needs)).to.deep.equal(['note']);
    await addNote(dir, { run, ...SAYS });
    expect(isComplete(dir)).to.equal(true);
    expect(firstPage(dir)).to.include('Failed first');
  });
});

describe('two logs in different time zones', needsShared, () => {
  const at = (name, hour, zone) =>
    saved(
      name,
      textOf(name)
        .replace('Data;Ora', 'Time')
        .replace(/05\/03\/2026;\d\d([\d:]+),/g, `2026-03-05T${hour}$1.`)
        .replace(/(\.\d+);/g, `$1${zone};`),
    );

  // The failure is at 13:40 UTC, which is 14:40 in Italy.
  for (const [hour, zone, verdict] of [
    ['14', '+01:00', 'failed'],
    ['15', '+01:00', 'passed'],
    ['15', '', 'failed'],
    ['16', '', 'passed'],
  ])
    it(`give ${verdict} for a pass at ${hour}:02${zone}`, async () => {
      const dir = smallCampaign();
      await check(dir, at('bad.csv', '13', 'Z'));
      await check(dir, at('good.csv', hour, zone));
      witnessAndNote(dir);
      expect(meiIn(dir).verdict).to.equal(verdict);
    });
});

describe('files that are checked together', needsShared, () => {
  it('are refused if they show different attempts at one time', async () => {
    const error = await check(smallCampaign(), [log('good.csv'), log('bad.csv')]).catch(String);
    expect(error).to.match(/bad\.csv:10: this message has the same T_TRAIN as the one at .*good\.csv:10/);
  });

  it('are not on one time axis just because the first file is the same', async () => {
    const stamped = (text, byte) => text.replaceAll(' 0F ', ` ${byte} `);
    const morning = textOf('good.csv').split('\n').slice(0, 3).join('\n').replaceAll(';14:', ';09:');
    const dir = smallCampaign();
    await check(dir, [log('good.csv'), saved('morning.csv', stamped(morning, '05'))]);
    await check(dir, [log('good.csv'), saved('later.csv', stamped(textOf('bad.csv'), '12'))]);
    witnessAndNote(dir);
    expect(meiIn(dir).verdict).to.equal('failed');
  });
});

describe('a failure that is on record', needsShared, () => {
  it('stands against an export of the same attempt without one kind of message', async () => {
    const dir = smallCampaign();
    const run = await check(dir, log('good.csv'));
    const { step } = unwitnessed(allOutcomes(existingCampaign(dir)).at(-1)).at(-1);
    await witnessSteps(dir, { run, steps: [step], confirmed: false, ...SAYS });
    await check(
      dir,
      saved(
        'filtered.csv',
        textOf('good.csv')
          .replace(/.*;24;.*\n/g, '')
          .replaceAll(';14:', ';15:'),
      ),
    );
    witnessAndNote(dir);
    expect(meiIn(dir).reason).to.include('another check of the same attempt');
  });

  it('takes back a pass that was carried over, when the extension is made again', async () => {
    const [earlier, dir] = [await completeCampaign(), emptyCampaign()];
    edit(join(dir, 'campaign.yaml'), '4.2.1', '4.3');
    const extend = () => extendCampaign(dir, { from: earlier, by: SAYS.by, justification: SAYS.text });
    await extend();
    expect(meiIn(dir).settled).to.equal(true);
    await check(earlier, log('bad.csv'));
    await withdraw(earlier, { test: 'EOM_001', ...SAYS });
    await extend();
    expect(meiIn(dir).settled).to.equal(false);
  });

  it('leaves its log on the first page, when its record, its trace and the ledger are deleted', async () => {
    const dir = await completeCampaign();
    const run = await check(dir, log('bad.csv'));
    for (const path of [`runs/${run}.json`, `logs/${run}.jsonl`, 'ledger'])
      rmSync(join(dir, path), { recursive: true });
    const copy = `sources/${readdirSync(join(dir, 'sources')).find((name) => name.endsWith('bad.csv'))}`;
    expect(verifyCampaign(dir).straySources).to.deep.equal([copy]);
    expect(buildReport(existingCampaign(dir), { depth: 'content' }).cautions.join()).to.include(copy);
  });
});
