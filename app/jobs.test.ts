// The jobs of the library, as a program uses them.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { esc, scratchFolder } from '../dev/testing/esc.js';
import { checkLogs, openCampaign, readLog, runTests } from '../index.js';
import { packagePath } from '../io/package-path.js';

const [rbc, recorder, runSheet] = ['rbc.csv', 'recorder.jru', 'run-sheet.csv'].map((name) =>
  packagePath('examples', 'lab-day', name),
);
const rejection = (work) =>
  work.then(
    () => 'it went on',
    (error) => error,
  );

it('the example program runs', () => {
  const out = join(scratchFolder(), 'campaign');
  const program = packagePath('examples', 'library', 'check-day.mjs');
  const { stdout, stderr } = spawnSync(process.execPath, [program, out], { encoding: 'utf8' });
  expect(stdout, stderr).to.include('the same messages').and.include('Stored 4 runs.');
  expect(stdout)
    .to.include('RFI_ESC_TEST_MEI_001: passed, complete')
    .and.include('3 runs wait for a witness.');
  expect(existsSync(join(out, 'report.xlsx'))).to.equal(true);
});

describe('a job', () => {
  it('reports how much of each file it has read', async () => {
    const last = new Map();
    await readLog([rbc, recorder], { onProgress: ({ file, done, total }) => last.set(file, done / total) });
    expect([...last]).to.deep.equal([
      [rbc, 1],
      [recorder, 1],
    ]);
  });

  for (const stage of ['reading', 'storing'])
    it(`stores nothing if a check is aborted as it begins ${stage}`, async () => {
      const [out, controller] = [join(scratchFolder(), 'campaign'), new AbortController()];
      const onProgress = (progress) => progress.stage === stage && controller.abort(new Error('Enough.'));
      const error = await rejection(
        checkLogs([rbc, recorder], { line: 'NOPD', runSheet, out, onProgress, signal: controller.signal }),
      );
      expect(error).to.equal(controller.signal.reason);
      expect(existsSync(out)).to.equal(false);
    });

  it('keeps the runs that have ended if a rehearsal is aborted, and goes on from them', async () => {
    const [out, controller] = [scratchFolder(), new AbortController()];
    const options = { line: 'NOPD', tests: ['MEI_001', 'EOM_001', 'OV_001'], out };
    const error = await rejection(
      runTests({ ...options, signal: controller.signal, onRun: () => controller.abort() }),
    );
    expect([error.name, openCampaign(out).runs().length]).to.deep.equal(['AbortError', 1]);
    expect((await runTests({ ...options, resume: true })).runs).to.have.lengthOf(3);
    const campaign = openCampaign(out);
    expect(campaign.runs().map(({ verdict }) => verdict)).to.deep.equal(['passed', 'passed', 'passed']);
    expect(campaign.traceOf(campaign.runs()[0].id).header.test).to.equal('RFI_ESC_TEST_MEI_001');
  });

  it('shares nothing with another that runs at the same time', async () => {
    const results = await Promise.all(
      ['NOPD', 'BOFI'].map((line) => runTests({ line, tests: ['MEI_001', 'EOM_001'], out: scratchFolder() })),
    );
    expect(
      results.map(({ runs }) => runs.map(({ line, judgement }) => `${line} ${judgement.verdict}`).join()),
    ).to.deep.equal(['NOPD passed,NOPD passed', 'BOFI passed,BOFI passed']);
  });
});

it("a suite's own steps work when there are enough runs for two threads", () => {
  const folder = scratchFolder();
  cpSync(packagePath('examples', 'own-suite'), folder, { recursive: true });
  const feature = readFileSync(join(folder, 'stop-twice.feature'), 'utf8');
  for (let copy = 1; copy < 80; copy++)
    writeFileSync(
      join(folder, `${copy}.feature`),
      feature.replace('Scenario: STOP_TWICE', `Scenario: COPY_${copy}`),
    );
  const { status, stdout, stderr } = esc(['run', '--suite', '.', '--data', 'data', '--out', 'out'], {
    cwd: folder,
  });
  expect([status, stderr]).to.deep.equal([0, '']);
  expect(stdout).to.include('80 passed');
});
