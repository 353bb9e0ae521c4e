// An anomaly on a line test, from the log to the reports.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawnSync } from 'node:child_process';
import { before, describe, it } from 'node:test';
import { expect } from 'chai';
import { strFromU8, unzipSync } from 'fflate';
import { anomaliesOf } from '../../campaign/anomalies.js';
import { existingCampaign } from '../../campaign/index.js';
import { statusOf } from '../../campaign/status.js';
import { newCampaign } from '../../campaign/testing/runs.js';
import { scratchFolder } from '../../dev/testing/esc.js';
import { asLabLog, rehearse } from '../../dev/testing/rehearsal.js';
import { serialiseTrace } from '../../logs/trace-file.js';
import { needsTool } from '../../reports/testing/sample.js';
import { createFaulty, faultNamed } from '../../sut-adapters/faults/index.js';
import { checkLogs } from '../check/index.js';
import { addAnalysis } from '../declare.js';
import { writeReport } from '../report.js';
import { draftAnalysis } from './draft-analysis.js';

const test = 'LINEA_NTCL2_001';
const owed = (dir) => statusOf(existingCampaign(dir)).paperwork.map(({ needs }) => needs);
const latest = (dir) => JSON.parse(readFileSync(join(dir, 'results.json'), 'utf8')).runs[0];

async function campaignWith(faultName, settings = {}) {
  const fault = faultName && (await faultNamed(faultName));
  const { trace } = await rehearse(test, 'NOPD', fault ? { adapter: () => createFaulty(fault) } : {});
  const path = join(scratchFolder(), 'line.jsonl');
  writeFileSync(path, serialiseTrace(asLabLog([trace])));
  const { dir } = newCampaign({
    ...settings,
    onBoard: { name: 'theirs', software: '1', genericApplication: '' },
  });
  const { toAnalyse } = await checkLogs(path, { tests: [test], line: 'NOPD', environment: 'line', out: dir });
  expect(toAnalyse).to.have.lengthOf(faultName ? 1 : 0);
  return dir;
}

describe('a brake with no cause on a line test', () => {
  let dir;
  before(async () => {
    dir = await campaignWith('brakes-for-no-reason');
    await writeReport(dir, { formats: ['pdf', 'xlsx', 'junit', 'allure'] });
  });
  const TEXT = 'commanded the emergency brake in mode FS';

  it('leaves the verdict alone, and is owed an analysis', () => {
    expect(latest(dir).verdict).to.equal('passed');
    expect(owed(dir)).to.deep.equal(['analysis']);
  });

  it('is in results.json, JUnit, Allure and the workbook', () => {
    const { findings, interventions } = latest(dir);
    const finding = findings.find(({ rule }) => rule === 'brake-cause');
    expect(finding.text).to.include(TEXT);
    expect(finding.copy).to.match(/^sources\/.*line\.jsonl:\d+$/);
    expect(interventions.map(({ kind, cause }) => [kind, cause])).to.deep.equal([['emergency', undefined]]);
    const allure = join(dir, 'allure-results');
    const sheets = Object.values(unzipSync(readFileSync(join(dir, 'report.xlsx')))).map((file) =>
      strFromU8(file),
    );
    for (const texts of [
      [readFileSync(join(dir, 'junit.xml'), 'utf8')],
      readdirSync(allure).map((name) => readFileSync(join(allure, name), 'utf8')),
      sheets,
    ])
      expect(texts.some((text) => text.includes(TEXT))).to.equal(true);
  });

  it('is in the PDF', needsTool('pdftotext'), () => {
    const { stdout } = spawnSync('pdftotext', [join(dir, 'report.pdf'), '-'], { encoding: 'utf8' });
    expect(stdout.replace(/\s+/g, ' ')).to.include(TEXT);
  });

  it('gets a draft with the events around it, and what the reference does', async () => {
    const draft = (await draftAnalysis(dir, { test })).join('\n');
    expect(draft).to.include('Emergency brake, for which the log shows no cause.');
    expect(draft).to.include('our reference on-board does not brake');
    expect(draft).to.match(/^ {2}> [\d.]+ s {2}Brake command: emergency/m);
    expect(draft).to.not.match(/^2\. /m);
  });

  it('passes with a cause outside compatibility, and fails with one in it', async () => {
    for (const [compatibility, verdict] of [
      [false, 'passed'],
      [true, 'failed'],
    ]) {
      await addAnalysis(dir, { test, by: 'Project lead', text: 'See the draft.', compatibility });
      expect([latest(dir).verdict, owed(dir)]).to.deep.equal([verdict, []]);
    }
  });
});

it('a finding against the on-board is owed an analysis too, in the language of the campaign', async () => {
  const dir = await campaignWith('reverses-direction-of-movement', { language: 'it' });
  expect(owed(dir)).to.deep.equal(['analysis']);
  expect((await draftAnalysis(dir, { test })).join('\n')).to.include('La testa del treno è passata da');
});

it('a right run is owed none, and has nothing to draft', async () => {
  const dir = await campaignWith(undefined);
  expect([owed(dir), latest(dir).findings]).to.deep.equal([[], []]);
  expect(await draftAnalysis(dir, { test }).catch(({ message }) => message)).to.include('nothing to analyse');
});

it("a test of §6, a finding against the trackside and an on-board's own brake test are no anomalies", () => {
  const brake = { kind: 'emergency', time: 1, mode: 'FS' };
  const run = {
    test: `RFI_ESC_TEST_${test}`,
    findings: [{ side: 'trackside', time: 2 }],
    interventions: [{ ...brake, mode: 'SB' }],
  };
  expect(anomaliesOf(run)).to.deep.equal([]);
  expect(anomaliesOf({ ...run, interventions: [brake] })).to.deep.equal([brake]);
  expect(anomaliesOf({ ...run, test: 'RFI_ESC_TEST_MEI_001', interventions: [brake] })).to.deep.equal([]);
});
