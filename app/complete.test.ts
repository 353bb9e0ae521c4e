// Ordinary mistakes, none of which may end in a complete campaign until a named person has answered for it.
import { spawnSync } from 'node:child_process';
import fs, { copyFileSync, cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { allOutcomes, unwitnessed } from '../campaign/declare.js';
import { existingCampaign } from '../campaign/index.js';
import { completeCampaign, edit, log, meiIn, saved, textOf } from '../dev/testing/campaign-cases.js';
import { esc, scratchFolder } from '../dev/testing/esc.js';
import { needsShared } from '../dev/testing/shared.js';
import {
  check,
  emptyCampaign,
  firstPage,
  isComplete,
  MOCH_TYPE,
  SAYS,
  smallCampaign,
  statusIn,
  witnessAndNote,
} from '../dev/testing/small-campaign.js';
import { allEscTypes } from '../esc-types/catalogue.js';
import { readOfficialMatrix } from '../matrix/import.js';
import { mergeCampaigns, verifyCampaign } from './campaign.js';
import { confirmRuns, dateRun, withdraw } from './correct.js';
import { addNote, witnessSteps } from './declare.js';
import { exportLog } from './read.js';
import { writeReport } from './report.js';

/** The same attempt as `good.csv`, in other files. */
const savedAgain = async () => [
  log('good-resaved.csv'),
  log('good-nodate.csv'),
  saved('utc.csv.gz', gzipSync(textOf('good.csv').replaceAll(';14:', ';13:'))),
  saved('exported.csv', (await exportLog(log('good.csv'), 'csv', { line: 'MOCH' })).content),
];

/** Does the work in a process that dies at its nth rename into the folder of that name. */
async function killedAt(context, folder, nth, work) {
  const rename = fs.renameSync;
  let count = 0;
  const mock = context.mock.method(fs, 'renameSync', (from, to) => {
    if (count >= nth || (to.includes(folder) && ++count === nth)) throw new Error('killed');
    rename(from, to);
  });
  syncBuiltinESMExports();
  expect(await work().catch(String)).to.include('killed');
  mock.mock.restore();
  syncBuiltinESMExports();
}

describe('a pass and a failure', needsShared, () => {
  async function both(bad, good) {
    const dir = smallCampaign();
    const ids = [await check(dir, bad), await check(dir, good)];
    witnessAndNote(dir);
    return [dir, ...ids];
  }

  it('count in the order in which they were run', async () => {
    const [dir] = await both(log('bad.csv'), log('good.csv'));
    expect(meiIn(dir).reason).to.include('was run before this one');
    await check(dir, saved('next-day.csv', textOf('good.csv').replaceAll('05/03', '06/03')));
    witnessAndNote(dir);
    expect(isComplete(dir)).to.equal(true);
  });

  it('wait for a date or an order where the logs have no date', async () => {
    const later = saved('later.csv', textOf('good-nodate.csv').replaceAll('\n14:', '\n17:'));
    const [dir, bad, good] = await both(log('bad-nodate.csv'), later);
    expect(meiIn(dir).verdict).to.equal('failed');
    await dateRun(dir, { run: bad, on: '2026-03-05', ...SAYS });
    expect(isComplete(dir)).to.equal(false);
    await dateRun(dir, { run: good, on: '2026-03-05', ...SAYS });
    expect(isComplete(dir)).to.equal(true);
    await dateRun(dir, { run: bad, after: [good], ...SAYS });
    expect(isComplete(dir)).to.equal(false);
    expect(esc(['date', dir, '--run', good, '--after', bad, '--by', 'Project lead']).stdout).to.include(
      ': complete',
    );
    expect(esc(['date', dir, '--run', good, '--on', '05/03/2026', '--by', 'Project lead']).stderr).to.include(
      'is not a date',
    );
  });

  it('leave a withdrawn failure on the first page, once for each real attempt', async () => {
    const [dir, bad] = await both(log('bad.csv'), log('good.csv'));
    await check(dir, log('bad.csv'));
    expect(
      esc(['withdraw', dir, '--test', 'MEI_001', '--by', 'Project lead', '--reason', 'x']).stderr,
    ).to.include('choose one');
    expect(esc(['withdraw', dir, '--run', bad, '--by', 'Project lead', '--reason', ' ']).status).to.equal(2);
    expect(
      esc(['withdraw', dir, '--run', bad, '--by', 'Project lead', '--reason', 'Another train.']).status,
    ).to.equal(0);
    expect(isComplete(dir)).to.equal(true);
    expect(firstPage(dir)).to.include('withdrawn (1): MEI_001 · MOCH (Project lead)');
    await withdraw(dir, { run: bad, undo: true, ...SAYS });
    expect(isComplete(dir)).to.equal(false);
  });

  it('are not told apart by a stray space or a capital in the settings', async () => {
    const dir = smallCampaign();
    const settings = join(dir, 'campaign.yaml');
    edit(settings, '"4.2.1"', '"V4.2.1 "');
    await check(dir, log('bad.csv'));
    edit(settings, '"V4.2.1 "', '"4.2.1"');
    await check(dir, log('good.csv'));
    witnessAndNote(dir);
    expect(meiIn(dir).verdict).to.equal('failed');
  });

  it('need a note, and a place on the first page, if the failure was with another software', async () => {
    const dir = smallCampaign();
    const settings = join(dir, 'campaign.yaml');
    edit(settings, '"4.2.1"', '"4.21"');
    const run = await check(dir, log('bad.csv'));
    edit(settings, '"4.21"', '"4.2.1"');
    await check(dir, log('good.csv'));
    witnessAndNote(dir, { notes: false });
    expect(isComplete(dir)).to.equal(false);
    await addNote(dir, { run, ...SAYS });
    expect(isComplete(dir)).to.equal(true);
    expect(firstPage(dir)).to.match(/do not count \(1\): MEI_001 · MOCH .*"4\.21"/);
  });
});

describe('one attempt in several files', needsShared, () => {
  it('cannot be witnessed anew after a witness has refuted it', async () => {
    const dir = smallCampaign();
    const run = await check(dir, log('good.csv'));
    const { step } = unwitnessed(allOutcomes(existingCampaign(dir)).at(-1)).at(-1);
    await witnessSteps(dir, { run, steps: [step], confirmed: false, ...SAYS });
    for (const path of await savedAgain()) await check(dir, path);
    await check(dir, saved('next-day.csv', textOf('good.csv').replaceAll('05/03', '06/03')));
    witnessAndNote(dir);
    expect(meiIn(dir).verdict).to.equal('failed');
  });

  it('settles a test for one ESC Type', async () => {
    const lines = ['MOCH', 'LTCL', 'TRRI'];
    const dir = emptyCampaign(
      lines.map((line) => allEscTypes().find((type) => type.lines.includes(line)).id),
    );
    const paths = await savedAgain();
    for (const [index, line] of lines.entries()) await check(dir, paths[index], { line });
    witnessAndNote(dir);
    const { outcomes, excluded } = statusIn(dir);
    expect(outcomes.map(({ verdict }) => verdict)).to.deep.equal(['passed', 'passed', 'passed']);
    expect(outcomes.flatMap(({ run }) => (excluded.has(run.id) ? [] : run.line))).to.deep.equal(['TRRI']);
  });
});

describe('a log from elsewhere', needsShared, () => {
  const eomIn = (dir) => statusIn(dir).dues.find(({ test }) => test.endsWith('EOM_001'));
  const withHeader = (changes) => {
    const [header, ...rest] = textOf('other-onboard-other-line.jsonl').split('\n');
    const own = { ...JSON.parse(header), line: 'MOCH', onBoard: { name: 'ACME-EVC', version: 'v4.2.1' } };
    return saved('trace.jsonl', [JSON.stringify({ ...own, ...changes }), ...rest].join('\n'));
  };

  for (const [about, changes] of Object.entries({
    'on-board': { onBoard: { name: 'Other EVC' } },
    software: { onBoard: { name: 'Acme EVC', version: '4.2.10' } },
    reference: { onBoard: { name: 'esc-check reference' } },
    line: { line: 'NOPD' },
    'system-version': { systemVersion: '2.0' },
  })) {
    it(`does not count until its ${about} is confirmed`, async () => {
      const dir = emptyCampaign();
      await check(dir, withHeader(changes), { tests: ['EOM_001'] });
      expect(statusIn(dir).outcomes[0].doubts.map((doubt) => doubt.about)).to.deep.equal([about]);
      expect(eomIn(dir).verdict).to.equal('open');
      await confirmRuns(dir, { all: true, ...SAYS });
      expect(eomIn(dir).verdict).to.equal('passed');
      expect(firstPage(dir)).to.include('count by a confirmation');
    });
  }

  it('is not one that only writes the name differently', async () => {
    const dir = emptyCampaign();
    await check(dir, withHeader({}), { tests: ['EOM_001'] });
    expect(eomIn(dir).verdict).to.equal('passed');
  });

  it('is said so by the check, and its NID_ENGINE is named once it counts', async () => {
    const dir = emptyCampaign();
    await check(dir, log('good.csv'));
    const other = withHeader({ onBoard: { name: 'Other EVC' } });
    // NID_ENGINE ends with bit 74 of a message from the train.
    edit(other, /("from":"SSB","to":"RBC","hex":"[\da-f]{14})../gi, '$1ab');
    expect(esc(['check', other, '--test', 'EOM_001', '--out', dir]).stdout).to.include('does not count');
    expect(
      esc(['confirm', dir, '--test', 'EOM_001', '--by', 'Project lead', '--reason', 'x']).status,
    ).to.equal(0);
    expect(firstPage(dir)).to.match(/NID_ENGINE: \d+ \(MEI_001 · MOCH\), \d+ \(EOM_001 · MOCH\)/);
  });
});

describe('a folder', needsShared, () => {
  it('misses its newest run, with or without the trace, until the check is repeated', async () => {
    const dir = await completeCampaign();
    const run = await check(dir, log('bad.csv'));
    for (const path of [`runs/${run}.json`, `logs/${run}.jsonl`]) {
      rmSync(join(dir, path));
      expect(statusIn(dir)).to.include({ complete: false });
      expect(verifyCampaign(dir).damage[0].detail).to.include('MEI_001 on MOCH, failed');
    }
    await check(dir, log('bad.csv'));
    expect(verifyCampaign(dir).damage).to.deep.equal([]);
  });

  it('misses its newest declaration, until a person gives it up in sight of all', async () => {
    const dir = await completeCampaign();
    await addNote(dir, { test: 'MEI_001', ...SAYS });
    const name = readdirSync(join(dir, 'entries')).find((it) => it.startsWith('note'));
    rmSync(join(dir, 'entries', name));
    expect(isComplete(dir)).to.equal(false);
    await withdraw(dir, { lost: `entries/${name}`, ...SAYS });
    expect(isComplete(dir)).to.equal(true);
    expect(firstPage(dir)).to.include('given up as lost (1)');
  });

  it('is not whole after a merge that was killed before its last run', async (context) => {
    const [first, second, out] = [await completeCampaign(), emptyCampaign(), scratchFolder()];
    await check(second, log('bad.csv'));
    await killedAt(context, join(out, 'logs'), 3, () => mergeCampaigns([first, second], out));
    expect(meiIn(out).verdict).to.equal('passed');
    expect(isComplete(out)).to.equal(false);
    await mergeCampaigns([first, second], out);
    expect(verifyCampaign(out).damage).to.deep.equal([]);
    expect(meiIn(out).verdict).to.equal('failed');
  });

  it('has no report that says complete after a check died, and knows an old report by its content', async (context) => {
    const dir = await completeCampaign();
    await writeReport(dir, { formats: ['html', 'pdf', 'xlsx', 'junit', 'allure'] });
    const before = scratchFolder();
    cpSync(dir, before, { recursive: true });
    expect(verifyCampaign(before).staleReports).to.deep.equal([]);
    await killedAt(context, 'results.json', 1, () => check(dir, log('bad.csv')));
    expect(['results.json', 'report.html'].filter((name) => existsSync(join(dir, name)))).to.deep.equal([]);
    for (const name of ['results.json', 'report.html']) copyFileSync(join(before, name), join(dir, name));
    expect(verifyCampaign(dir).staleReports).to.have.length(6);
    expect(esc(['verify', dir]).status).to.equal(1);
    edit(join(before, 'campaign.yaml'), 'Acme Rail', 'Acme Trains');
    expect(verifyCampaign(before).staleReports).to.have.length(6);
  });

  it("ignores a synchronising service's identical copies", async () => {
    const dir = await completeCampaign();
    for (const folder of ['runs', 'entries', 'ledger', 'logs', 'sources'])
      for (const name of readdirSync(join(dir, folder)))
        copyFileSync(
          join(dir, folder, name),
          join(dir, folder, name.replace(/\.\w+$/, ' (conflicted copy)$&')),
        );
    expect(verifyCampaign(dir)).to.deep.include({ damage: [], strayLogs: [], staleReports: [] });
    expect(isComplete(dir)).to.equal(true);
  });

  it('survives git with autocrlf, and names and mends the line ends if git was not told', async () => {
    const cloned = (dir) => {
      const copy = join(scratchFolder(), 'clone');
      const settings = [
        'core.autocrlf=true',
        'user.name=Test',
        'user.email=test@example.org',
        'commit.gpgsign=false',
      ];
      for (const args of [['init'], ['add', '-f', '.'], ['commit', '-m', 'Campaign'], ['clone', '.', copy]])
        expect(
          spawnSync('git', [...settings.flatMap((it) => ['-c', it]), ...args], { cwd: dir }).status,
        ).to.equal(0);
      return copy;
    };
    expect(verifyCampaign(cloned(await completeCampaign()))).to.deep.include({
      damage: [],
      staleReports: [],
    });
    const bare = await completeCampaign();
    rmSync(join(bare, '.gitattributes'));
    const copy = cloned(bare);
    expect(esc(['verify', copy]).stdout).to.include('only its line ends differ');
    expect(esc(['verify', copy, '--restore-line-ends']).status).to.equal(0);
    expect(isComplete(copy)).to.equal(true);
  });

  it('is only read by a report that goes elsewhere', async (context) => {
    const [dir, out] = [await completeCampaign(), join(scratchFolder(), 'report')];
    const open = fs.openSync;
    const mock = context.mock.method(fs, 'openSync', (path, flags, mode) => {
      if (String(path).startsWith(dir) && /[wa]/.test(flags))
        throw Object.assign(new Error(), { code: 'EROFS' });
      return open(path, flags, mode);
    });
    syncBuiltinESMExports();
    const refused = await writeReport(dir).catch(String);
    const { files } = await writeReport(dir, { out, formats: ['html', 'pdf', 'xlsx', 'junit', 'allure'] });
    mock.mock.restore();
    syncBuiltinESMExports();
    expect(refused).to.include('read-only');
    expect(files.filter((file) => file.startsWith(out) && existsSync(file))).to.have.length(5);
    expect(readFileSync(join(out, 'junit.xml'), 'utf8')).to.match(
      /<testcase name="\w+MEI_001".* time="[1-9]/,
    );
  });
});

describe('the official matrix', needsShared, () => {
  it('marks every column of a merged cell', async () => {
    const { matrix } = await readOfficialMatrix(log('matrix-merged-x.xlsx'));
    const marked = matrix.marks.filter(({ test }) => test.endsWith('MEI_001')).map(({ column }) => column);
    expect(marked).to.include(MOCH_TYPE).and.have.members(matrix.columns);
  });
});
