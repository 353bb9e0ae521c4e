// The files of a day as people hand them in, without the browser.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { zipSync } from 'fflate';
import { nextStepsOf } from '../../campaign/next-steps.js';
import { log, saved, textOf } from '../../dev/testing/campaign-cases.js';
import { needsShared } from '../../dev/testing/shared.js';
import { check, emptyCampaign, statusIn } from '../../dev/testing/small-campaign.js';
import { checkLogs } from '../check/index.js';
import { addToDay, tryMapping } from './files.js';
import { Inbox } from './inbox.js';
import { saveMapping } from './mappings.js';
import { previewDay, recordDay } from './preview.js';

const SHEET = 'test,start\nMEI_001,14:02:10\nMEI_001,15:40:00\n';
const ACME = { columns: { date: 'Tag', time: 'Wann', direction: 'Wohin', hex: 'Inhalt' } };
const ofAcme = () => textOf('good.csv').replace(/.*/, 'Tag;Wann;Wohin;Nummer;Inhalt');

function newDay() {
  const inbox = new Inbox(emptyCampaign());
  inbox.update({ line: 'MOCH' });
  const add = (name, content) => {
    const path = inbox.stagingPath(name);
    if (content === undefined) copyFileSync(log(name), path);
    else writeFileSync(path, content);
    return addToDay(inbox, path);
  };
  return { inbox, add };
}

const roles = ({ files }) => files.map(({ name, role }) => `${name}: ${role}`);

describe('the files of a day', needsShared, () => {
  it('keep two logs of one name, and one log that is dropped twice', async () => {
    const { add } = newDay();
    await add('log.csv', textOf('good.csv'));
    await add('log.csv', textOf('bad.csv'));
    expect(roles(await add('log.csv', textOf('good.csv')))).to.have.members([
      'log.csv: log',
      'log (2).csv: log',
    ]);
  });

  it('include the run sheet in a zip', async () => {
    const { inbox, add } = newDay();
    const zip = zipSync({
      'day/rbc.csv': readFileSync(log('pass-then-fail.csv')),
      'day/sheet.csv': Buffer.from(SHEET),
    });
    expect(roles(await add('day.zip', zip))).to.have.members(['day.zip: log', 'sheet.csv: run sheet']);
    expect((await previewDay(inbox)).rows.map(({ result }) => result.verdict)).to.deep.equal([
      'inconclusive',
      'failed',
    ]);
  });

  it('get the mapping that reads them, and a mapping that does not is refused', async () => {
    const { inbox, add } = newDay();
    saveMapping(inbox, 'Acme', ACME);
    const plain = await add('good.csv');
    expect([roles(plain), plain.mapping]).to.deep.equal([['good.csv: log'], undefined]);
    expect(await tryMapping(inbox, 'good.csv', ACME).catch(String)).to.include('unknown column "Tag"');
    inbox.clear();
    const mapped = await add('acme.csv', ofAcme());
    expect(roles(mapped)).to.deep.equal(['acme.csv: log']);
  });

  it('cannot lose a failure with its row, and keep the sheet that was handed in', async () => {
    const { inbox, add } = newDay();
    await add('pass-then-fail.csv');
    await add('sheet.csv', SHEET);
    const rows = (await previewDay(inbox)).rows.map(({ row }) => row);
    inbox.update({ rows: [{ ...rows[0], end: '14:04' }] });
    expect(await recordDay(inbox).catch(String)).to.include('MEI_001 has failed at');
    inbox.update({ rows: rows.slice(1) });
    await recordDay(inbox);
    expect(readdirSync(join(inbox.dir, 'sources')).filter((name) => name.includes('sheet'))).to.have.lengthOf(
      2,
    );
  });
});

describe('a mapping with a part of the DMI', needsShared, () => {
  for (const [words, meaning] of [
    ['Modo FS', 'mode FS'],
    ['Livello 2', 'level 2'],
  ])
    it(`leaves the test to be found, if it has only "${meaning}"`, async () => {
      const rows = textOf('good.csv').trimEnd().split(/\r?\n/);
      const text = [
        `${rows[0]};Evento`,
        `05/03/2026;14:02:09,000;;;;${words}`,
        ...rows.slice(1).map((row) => `${row};`),
      ].join('\n');
      const mapping = saved('m.yaml', `columns: { event: Evento }\nevents: { ${words}: ${meaning} }\n`);
      const { runs } = await checkLogs(saved('log.csv', text), { tests: ['MEI_001'], line: 'MOCH', mapping });
      expect(runs[0].stands.judgement.initial.verdict).to.equal('passed');
    });
});

describe('what to do next', needsShared, () => {
  it('is to repeat a run that the log cuts short, and not to ask a witness', async () => {
    const dir = emptyCampaign();
    await check(dir, saved('short.csv', textOf('good.csv').split('\n').slice(0, 12).join('\n')));
    expect(nextStepsOf(statusIn(dir)).map(({ is }) => is)).to.deep.equal(['repeat', 'run']);
  });
});
