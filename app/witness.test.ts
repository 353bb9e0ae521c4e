// From the lab pack, through the logs, to the last answer.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, it } from 'node:test';
import { expect } from 'chai';
import { makeLabDay, saveLabDay, type LabDay } from '../dev/lab-day/index.js';
import { scratchFolder } from '../dev/testing/esc.js';
import { readTable } from '../io/table/index.js';
import { timeOfDayText } from '../logs/joined-clock.js';
import { resolveTest, shortId } from '../matrix/index.js';
import { ticksOf } from '../reports/lab-pack/model.js';
import { columns } from '../reports/tables.js';
import { workbookOf } from '../reports/workbook.js';
import { initCampaign, openCampaign } from './campaign.js';
import { checkLogs } from './check/index.js';
import { addNote } from './declare.js';
import { labPack } from './lab-pack/index.js';
import { writeReport } from './report.js';
import {
  answerWitnessQuestions,
  exportWitnessSheet,
  importWitnessSheet,
  witnessQuestions,
} from './witness.js';

const [line, escType] = ['NOPD', ['RFI_B3_L2s_HR_01']];
let day: LabDay;
let logs: ReturnType<typeof saveLabDay>;

before(async () => {
  const tests = ['DIT_001', 'DIT_002', 'MA_002', 'NTR_001'].map(resolveTest);
  day = await makeLabDay({ line, seed: 2, tests, abortShare: 0, site: {} });
  logs = saveLabDay(day, scratchFolder());
});

async function checked(out = scratchFolder(), runSheet = logs.sheet): Promise<string> {
  await checkLogs([logs.radio, logs.recorder], { line, runSheet, out });
  return out;
}

const verdictOf = (dir: string, test: string) =>
  openCampaign(dir)
    .runs()
    .findLast((run) => shortId(run.test) === test)?.verdict;
const refusal = (job: Promise<unknown>) => job.then(() => '', String);

it('a question has its role, its time of day and figures, and nobody is asked about an addition', async () => {
  const dir = await checked();
  const { questions, needs } = witnessQuestions(dir);
  const [planning, ...others] = questions.filter(({ role }) => role === 'driver');
  expect([needs, others]).to.deep.equal([[], []]);
  expect(planning?.text).to.match(
    /\d\d:\d\d:\d\d, did the DMI show the planning area ending about [\d,]+ m ahead\?/,
  );
  expect(planning?.lookFrom?.timeS).to.be.a('number');
  const italian = witnessQuestions(dir, { language: 'it' }).questions.find(({ id }) => id === planning?.id);
  expect(italian?.text).to.include('il DMI mostrava la fine della pianificazione circa');
  const checks = openCampaign(dir)
    .runs()
    .flatMap(({ judgement }) => judgement.steps.flatMap((step) => step.checks));
  expect(checks.filter(({ isAddition, verdict }) => isAddition && verdict === 'unobserved')).to.deep.equal(
    [],
  );
});

it('a place is asked about once, and the answer serves later checks under its own name', async () => {
  const dir = await checked();
  const place = witnessQuestions(dir, {}).questions.find(
    ({ places, test }) => places && shortId(test) === 'DIT_001',
  );
  expect(place?.also.map(({ test }) => shortId(test))).to.deep.equal(['DIT_002']);
  await answerWitnessQuestions(dir, [{ id: place?.id ?? '', seen: true, by: 'A', name: 'PROT NO' }]);
  expect(readFileSync(join(dir, 'surveys', 'NOPD.yaml'), 'utf8')).to.include('SV3: PROT NO');
  await checked(dir);
  const later = witnessQuestions(dir, { test: 'DIT_001' }).questions;
  expect(later.filter(({ places }) => places)).to.deep.equal([]);
  expect(later[0]?.text).to.include('signal PROT NO at stop');
});

it('a no needs a remark, blames the side that was asked about, and is not undone by a later yes', async () => {
  const dir = await checked();
  const { questions } = witnessQuestions(dir);
  const id =
    questions.find(({ test, role }) => shortId(test) === 'DIT_002' && role === 'RBC operator')?.id ?? '';
  expect(await refusal(answerWitnessQuestions(dir, [{ id, seen: false, by: 'A' }]))).to.include('remark');
  await answerWitnessQuestions(dir, [{ id, seen: false, by: 'A', remark: 'It stayed clear.' }]);
  expect(await refusal(answerWitnessQuestions(dir, [{ id, seen: true, by: 'B' }]))).to.include('has said no');
  const rest = questions.filter((one) => one.id !== id).map((one) => ({ id: one.id, seen: true, by: 'B' }));
  await answerWitnessQuestions(dir, rest);
  expect(['DIT_001', 'DIT_002', 'MA_002'].map((test) => verdictOf(dir, test))).to.deep.equal([
    'passed',
    'inconclusive',
    'passed',
  ]);
  expect(await answerWitnessQuestions(dir, rest)).to.include({ recorded: 0, known: rest.length });
});

it('an Italian sheet comes back, and so does one of the first release', async () => {
  const dir = await checked();
  const [path, old] = [join(dir, 'foglio.csv'), join(dir, 'old.csv')];
  const { questions } = await exportWitnessSheet(dir, path, { language: 'it', test: 'DIT_001' });
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(?<=[?.]"),"",""/g, ',"sì","A"'));
  expect(await importWitnessSheet(dir, path)).to.include({ recorded: questions.length, blank: 0 });
  const steps = new Map(
    witnessQuestions(dir, { test: 'MA_002' }).questions.map(({ step, run }) => [step, run]),
  );
  const rows = [...steps].map(([step, run]) => `MA_002,NOPD,${step},whatever it said,yes,B,,${run}\n`);
  writeFileSync(old, `Test,Line,Step,To confirm,Seen (yes/no),By,Remark,Run\n${rows.join('')}`);
  await importWitnessSheet(dir, old);
  expect([verdictOf(dir, 'DIT_001'), verdictOf(dir, 'MA_002')]).to.deep.equal(['passed', 'passed']);
});

it('a run that needs a telegram asks for the recorder, and not for a witness', async () => {
  const own = await makeLabDay({ line, seed: 2, tests: [resolveTest('NTCL2_003')], abortShare: 0 });
  const { radio, sheet } = saveLabDay(own, scratchFolder());
  const out = scratchFolder();
  await checkLogs(radio, { line, runSheet: sheet, out });
  const { questions, needs } = witnessQuestions(out);
  expect([questions, needs.map(({ need }) => need)]).to.deep.equal([[], ['recorder']]);
});

/** Each sheet of the form as a table, with `fill` applied to its rows. */
async function refilled(
  path: string,
  sheets: Record<string, (row: Record<string, string>) => object>,
): Promise<string> {
  const tables = Object.entries(sheets).map(async ([sheet, fill]) => {
    const { header, rows } = await readTable(path, {
      sheet,
      isHeader: (cells) => cells.length > 3,
      expected: '',
    });
    const filled = rows.map(({ cells }) => {
      const row = Object.fromEntries(header.cells.map((label, index) => [label, cells[index] ?? '']));
      return Object.values({ ...row, ...fill(row) }) as string[];
    });
    return {
      heading: sheet,
      columns: columns(...header.cells.map((label): [string, number] => [label, 9])),
      rows: filled,
    };
  });
  const out = join(scratchFolder(), 'filled.xlsx');
  writeFileSync(out, await workbookOf(await Promise.all(tables)));
  return out;
}

it("the pack's form serves as run sheet and as witness sheet, and the next pack has what is left", async () => {
  const dir = scratchFolder();
  const settings = {
    applicant: 'A',
    onBoard: 'X',
    software: '1',
    genericApplication: '',
    vehicle: '',
    lab: '',
  };
  initCampaign(dir, { ...settings, escType, statement: 'ic', language: 'it' });
  const path = join(dir, 'modulo.xlsx');
  const { procedures } = await labPack({ dir, line, out: path });
  const setups = procedures.map(({ setup }) => JSON.stringify(setup));
  expect(procedures.filter(({ changes }) => changes.length > 0)).to.have.length(new Set(setups).size);
  const starts = day.runs.map(({ plan, fromS }) => ({ plan, time: timeOfDayText(fromS) }));
  const filled = await refilled(path, {
    'Foglio delle corse': ({ Prova, Variante = '' }) => ({
      Inizio:
        starts.find(
          ({ plan }) =>
            shortId(plan.test) === Prova && /absent/.test(plan.variant ?? '') === /assente/.test(Variante),
        )?.time ?? '',
    }),
    Testimoni: () => ({ 'Visto (sì/no)': 'sì', Testimone: 'A' }),
  });
  await checked(dir, filled);
  expect(openCampaign(dir).runs()).to.have.length(5);
  expect((await importWitnessSheet(dir, filled)).waiting).to.be.above(30);
  // What is left is about the site, which needs nobody to watch the run.
  expect([...new Set(witnessQuestions(dir).questions.map(({ role }) => role))]).to.deep.equal([
    'test engineer',
  ]);

  const left = await labPack({ dir, out: join(dir, 'resto.pdf') });
  expect(left.procedures).to.have.length(procedures.length - 5);
  expect(left.waiting).to.have.members(['DIT_001', 'DIT_002', 'MA_002']);
  expect(existsSync(join(dir, 'resto.pdf'))).to.equal(true);
  expect(await refusal(labPack({ dir, out: path }))).to.include('exists already');
});

it('with an event log, the pack leaves only the driver something to tick', async () => {
  const { procedures } = await labPack({ escType, line, eventLog: true });
  expect([...new Set(procedures.flatMap(ticksOf).map(({ role }) => role))]).to.deep.equal(['driver']);
  expect(await refusal(labPack({ escType, line: 'DONO' }))).to.include('DONO is no line of');
});

it('the language of a report lasts, with settings and without', async () => {
  const [bare, named] = [await checked(), scratchFolder()];
  const settings = {
    applicant: 'A',
    onBoard: 'X',
    software: '1',
    genericApplication: '',
    vehicle: '',
    lab: '',
  };
  initCampaign(named, { ...settings, escType, statement: 'ic', language: 'en' });
  for (const dir of [bare, await checked(named)]) {
    await writeReport(dir, { language: 'it', formats: ['html', 'junit'] });
    await addNote(dir, { test: 'DIT_001', by: 'A', text: 'Nota.' });
    expect(readFileSync(join(dir, 'report.html'), 'utf8')).to.match(/<html lang="it"/);
    expect(readFileSync(join(dir, 'junit.xml'), 'utf8'))
      .to.include('Il log non mostra')
      .and.include('NTR_001 (classe B assente)')
      .and.not.match(/does not show|class B|, (train|driver) \(|Step Condizioni/);
  }
  expect(readFileSync(join(named, 'campaign.yaml'), 'utf8')).to.include('# Who asks for the Statement.');
});
