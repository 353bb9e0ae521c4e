// Checks the sample day and writes its report: `node check-day.mjs CAMPAIGN_FOLDER`.
import { fileURLToPath, URL } from 'node:url';
import { checkLogs, compareLogs, openCampaign, readLog, writeReport } from 'esc-check';

const sample = (name) => fileURLToPath(new URL(`../lab-day/${name}`, import.meta.url));
const [rbc, recorder] = [sample('rbc.csv'), sample('recorder.jru')];
const out = process.argv[2] ?? 'campaign';

const { trace } = await readLog(rbc, { line: 'NOPD' });
console.log(`The RBC's log has ${trace.events.length} events.`);

const { equivalent } = await compareLogs(rbc, recorder, { line: 'NOPD' });
console.log(`The recorder has ${equivalent ? 'the same' : 'other'} messages.`);

const checked = await checkLogs([rbc, recorder], {
  line: 'NOPD',
  runSheet: sample('run-sheet.csv'),
  out,
  onProgress({ stage, done, total }) {
    if (stage === 'storing' && done === total) console.log(`Stored ${total} runs.`);
  },
});
for (const { test, stands } of checked.runs)
  console.log(`${test}: ${stands.judgement.verdict}, ${stands.judgement.course}`);

const waiting = openCampaign(out)
  .runs()
  .filter(({ judgement }) => judgement.steps.some(({ verdict }) => verdict === 'unobserved'));
console.log(`${waiting.length} runs wait for a witness.`);

const { files } = await writeReport(out, { formats: ['html', 'xlsx'] });
console.log(`Wrote ${files.join(' and ')}.`);
