import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { expect } from 'chai';
import { strFromU8, unzipSync } from 'fflate';
import { DomUtils, parseDocument } from 'htmlparser2';
import { allOutcomes } from '../campaign/declare.js';
import { openCampaign } from '../campaign/index.js';
import { addRun, newCampaign, passAll } from '../campaign/testing/runs.js';
import { readTable } from '../io/table/index.js';
import { refusal } from '../logs/testing/files.js';
import { esc, scratchFolder } from '../dev/testing/esc.js';
import { refreshReports, writeReports } from './index.js';
import { AWKWARD, mixedCampaign, needsTool } from './testing/sample.js';
import { questionsAbout } from './questions.js';
import { readSheet, witnessTable, writeSheet } from './witness-sheet.js';

const campaign = mixedCampaign();
const read = (name: string, dir = campaign.dir) => readFileSync(join(dir, name), 'utf8');
const tagsOf = (text: string, name: string, xmlMode = false) =>
  DomUtils.getElementsByTagName(name, parseDocument(text, { xmlMode }));

describe('the formats of the report', () => {
  before(() =>
    writeReports(campaign, { formats: ['html', 'pdf', 'xlsx', 'junit', 'allure'], depth: 'content' }),
  );

  it('results.json has the stable shape, with the latest run of each test', () => {
    const { format, runs, complete } = JSON.parse(read('results.json'));
    const run = runs.find(({ test }: { test: string }) => test === 'RFI_ESC_TEST_EOM_001');
    expect({ format, complete, runs: runs.length }).to.deep.equal({ format: 1, complete: false, runs: 5 });
    expect(run).to.include({ line: 'TRRI', verdict: 'passed', attempts: 2 }).and.not.have.property('variant');
    expect(existsSync(join(campaign.dir, run.log))).to.equal(true);
    expect(run.steps[0]).to.include({ step: '1', verdict: 'passed' });
    expect(run.steps[0].evidence[0]).to.deep.include({
      time: 2.5,
      message: 16,
      packets: [],
      tTrain: 4711,
      at: `${run.log}:4`,
    });
  });

  it('the page holds what §4.2.3 asks for without a script, and asks nothing of the network', () => {
    const page = read('report.html');
    for (const text of [
      'The campaign is not complete',
      'T_TRAIN 4711',
      '2.5 s',
      'No slot in the lab.',
      'Acme EVC',
      'rehearsal',
      'Measured: inconclusive',
      'Not yet run: absent',
    ]) {
      expect(page.includes(text), text).to.equal(true);
    }
    const files = tagsOf(page, 'a').flatMap(({ attribs }) =>
      attribs.href?.startsWith('#') ? [] : (attribs.href ?? ''),
    );
    expect(files).to.have.length(6);
    for (const file of files) expect(existsSync(join(campaign.dir, file)), file).to.equal(true);
    expect(page).not.to.match(/\bsrc="|url\(|@import/);
    const isData = ({ attribs }) => ['text/plain', 'application/json'].includes(attribs.type);
    expect(tagsOf(page, 'script').filter((tag) => !isData(tag))).to.have.length(1);
    expect(tagsOf(page, 'marquee')).to.deep.equal([]);
  });

  it('JUnit passes only what passed, and holds no markup of a user', () => {
    const xml = read('junit.xml');
    const problems = tagsOf(xml, 'testcase', true).map(({ attribs, children }) => {
      const [first] = children;
      return `${attribs.name?.slice(13)} ${first && 'name' in first ? first.name : ''}`;
    });
    expect(problems.filter((it) => it.endsWith('system-out'))).to.have.members([
      'EOM_001 system-out',
      'MEI_001 system-out',
      'NTR_001 (failed) system-out',
    ]);
    expect(problems).to.include.members([
      'SH_001 failure',
      'OV_001 error',
      'NTR_001 error',
      'SH_002 skipped',
    ]);
    expect(tagsOf(xml, 'testsuites', true)[0]?.attribs).to.include({ failures: '1', errors: '3' });
    expect(tagsOf(xml, 'marquee', true)).to.deep.equal([]);
    expect(xml).not.to.include('\u0007');
  });

  it('Allure passes only what passed, and is not piled up by a second writing', async () => {
    await writeReports(campaign, { formats: ['allure'], depth: 'size' });
    const results = readdirSync(join(campaign.dir, 'allure-results'))
      .filter((name) => name.endsWith('-result.json'))
      .map((name) => JSON.parse(read(join('allure-results', name))));
    const statuses = (test: string) =>
      results
        .filter(({ name }) => name.includes(test))
        .map(({ status }) => status)
        .sort();
    expect(statuses('EOM_001')).to.have.members(['failed', 'passed']);
    expect(['OV_001', 'SH_002'].map(statuses)).to.deep.equal([['broken', 'skipped'], ['skipped']]);
  });

  it('says what is missing for the Allure page', () => {
    const { status, stderr } = esc(['report', campaign.dir, '--format', 'allure-page'], {
      env: { ...process.env, JAVA_HOME: scratchFolder() },
    });
    expect(status).to.equal(2);
    expect(stderr).to.include('needs Java');
  });

  it('the workbook has a row for each step, and no formula', async () => {
    const path = join(campaign.dir, 'report.xlsx');
    const { header, rows } = await readTable(path, { sheet: 'Steps', isHeader: () => true, expected: '' });
    expect(rows.map(({ cells }) => cells[header.cells.indexOf('T_TRAIN')])).to.include('4711');
    const parts = Object.values(unzipSync(readFileSync(path)))
      .map((part) => strFromU8(part))
      .join();
    expect(parts)
      .to.include('=SUM(A1)')
      .and.not.match(/<f[ >]|<marquee/)
      .and.not.include('\u0007');
  });

  it('the PDF opens with the answer, and has the steps and a long note whole', needsTool('pdftotext'), () => {
    const pages = spawnSync('pdftotext', ['-raw', join(campaign.dir, 'report.pdf'), '-'], {
      encoding: 'utf8',
    }).stdout.split('\f');
    expect(pages[0]).to.include('The campaign is not complete').and.include('RFI_B3_L2p_MM_01');
    const ofRun = pages.slice(pages.findIndex((page) => page.startsWith('RFI_ESC_TEST_SH_001'))).join();
    expect(ofRun).to.include('T_TRAIN 4711').and.include('<marquee>').and.include('the very end');
  });

  it('speaks Italian, and names what was carried over or rehearsed', async () => {
    const { dir } = passAll(newCampaign({ language: 'it' }));
    await refreshReports(openCampaign(dir));
    expect(read('report.html', dir)).to.include('<h1>La campagna è completa').and.include('>Superato<');
    const rehearsal = openCampaign(scratchFolder());
    addRun(rehearsal, 'MEI_001', { environment: 'simulated' });
    const { report } = await refreshReports(rehearsal);
    expect(report.headline.text).to.include('Rehearsal');
    expect(report.notRun.map(({ test }) => test)).to.include('RFI_ESC_TEST_EOM_001');
  });
});

describe('the witness sheet', () => {
  const open = newCampaign();
  const run = addRun(open, 'MEI_001', { steps: ['unobserved', 'passed', 'unobserved'] });
  const sheetOf = (...rows: string[]) => {
    const path = join(scratchFolder(), 'sheet.csv');
    writeFileSync(
      path,
      ['Run;Step;Seen (yes/no);By;Remark', ...rows.map((row) => `${run.id};${row}`)].join('\n'),
    );
    return readSheet(path, allOutcomes(open));
  };

  for (const name of ['sheet.xlsx', 'sheet.csv']) {
    it(`witnesses nothing when ${name} comes back as it went out`, async () => {
      const path = join(scratchFolder(), name);
      await writeSheet(path, witnessTable(questionsAbout(allOutcomes(open), 'en'), 'en'));
      expect(await readSheet(path, allOutcomes(open), 'Test engineer')).to.deep.include({
        declarations: [],
        blank: 2,
        known: 0,
      });
      expect(await refusal(writeSheet(path, witnessTable([], 'en')))).to.include('exists already');
    });
  }

  it('puts no formula into a CSV', async () => {
    const dir = scratchFolder();
    await writeSheet(join(dir, 'sheet.csv'), { ...witnessTable([], 'en'), rows: [[AWKWARD]] });
    expect(read('sheet.csv', dir)).to.include(`"'=SUM(A1)`);
  });

  it('reads yes and no, and refuses a row that it cannot record', async () => {
    const { declarations } = await sheetOf('1;Sì;Test engineer;', '3;no;Test engineer;No symbol.');
    expect(declarations.map((it) => 'confirmed' in it && it.confirmed)).to.deep.equal([true, false]);
    expect(await refusal(sheetOf('1;yes;Test engineer;', '2;yes;Test engineer;'))).to.match(
      /:3: Step 2 .* is passed/,
    );
    expect(await refusal(sheetOf('1;perhaps;Test engineer;'))).to.include('yes or no');
    expect(await refusal(sheetOf('1;yes;;'))).to.include('name is empty');
    expect(await refusal(sheetOf('1;yes;A;', '1;no;B;Dark.'))).to.include('same step');
  });
});
