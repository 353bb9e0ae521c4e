// A program written for the second release. It uses every job that the release added, and must keep working unchanged.
import { dirname, join } from 'node:path';
import { fileURLToPath, URL } from 'node:url';
import * as esc from 'esc-check';

const scratch = dirname(process.argv[2]);
const print = (...values) => console.log(values.join(' '));
const own = (name) => fileURLToPath(new URL(name, import.meta.url));
const [good, bad] = [own('good.csv'), own('bad.csv')];
const [out, rehearsed] = [join(scratch, 'campaign'), join(scratch, 'rehearsal')];

const { trace, warnings } = await esc.readLog(good, { line: 'TRRI' });
print(trace.events.filter(({ kind }) => kind === 'radio').length, Array.isArray(warnings));
print(esc.auditTrace(trace).findings.map(esc.findingText).length, (await esc.auditLogs(good, { line: 'TRRI' })).findings.length);
print((await esc.compareLogs(good, good)).equivalent, (await esc.compareLogs(good, bad)).equivalent);
print(typeof (await esc.draftSurvey(good, { line: 'TRRI' })));

const { verdict, runs, runIds, missingRows, proposals } = await esc.checkLogs(good, { tests: ['MEI_001'], line: 'TRRI', out });
print(verdict, runs[0].test, runs[0].stands.judgement.course, runIds.length, missingRows.length, proposals.length);

const { questions, needs } = esc.witnessQuestions(out, { language: 'it' });
print(questions[0].role, questions[0].run === runIds[0], typeof questions[0].text, needs.length);
await esc.answerWitnessQuestions(out, questions.map(({ id }) => ({ id, seen: true, by: 'Test engineer' })));
const campaign = esc.openCampaign(out);
print(campaign.runs()[0].verdict, campaign.status().complete, campaign.traceOf(runIds[0]).header.line);

const run = { dir: out, run: runIds[0] };
print((await esc.compareRuns(run, run)).equivalent, (await esc.compareCampaigns(out, out)).tests.length);
const written = await esc.writeReport(out, { formats: ['junit'] });
print(written.complete, written.files.some((file) => file.endsWith('junit.xml')));

const { causes } = await esc.runTests({ tests: ['EOM_001'], line: 'TRRI', out: rehearsed, onRun: () => print('run') });
print(causes.map(esc.causeText).length);
print((await esc.labPack({ dir: own('campaign') })).procedures.length > 0);
