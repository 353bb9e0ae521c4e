// Looks for false alarms of the audit: `npm run audit-sweep -- FIRST_SEED [LAST_SEED] [--replay] [--days] [--line CASE]`.
// Each seed runs the whole catalogue on the reference on-board. With --days, it makes up a right lab day on each line.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { auditLogs } from '../app/audit/index.js';
import { replayTrace } from '../app/audit/replay/index.js';
import { auditTrace, findingText, timeText, type AuditFinding } from '../core/audit/index.js';
import { allLines } from '../esc-types/catalogue.js';
import { shortId, testsOn } from '../matrix/index.js';
import { runPlan } from '../simulator/run.js';
import { plansFor } from '../steps/plans.js';
import { createReference } from '../sut-adapters/reference/index.js';
import { makeLabDay } from './lab-day/index.js';

const options = {
  line: { type: 'string' },
  replay: { type: 'boolean' },
  days: { type: 'boolean' },
  keep: { type: 'string' },
} as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const [first = 1, last = first] = positionals.map(Number);
const folder = values.keep ?? mkdtempSync(join(tmpdir(), 'esc-audit-'));
const sums = { logs: 0, withFindings: 0, withDepartures: 0 };

function count(name: string, findings: readonly AuditFinding[]): void {
  for (const finding of findings)
    console.log(`${name}: ${timeText(finding)} ${finding.rule}: ${findingText(finding)}`);
  sums.logs++;
  sums.withFindings += Number(findings.some(({ rule }) => !rule.startsWith('replay-')));
  sums.withDepartures += Number(findings.some(({ rule }) => rule.startsWith('replay-')));
}

async function sweepRuns(line: string, seed: number): Promise<void> {
  for (const plan of testsOn(line).flatMap((test) => plansFor(test, line))) {
    const { trace } = await runPlan(plan, { adapter: createReference, seed });
    const departures = values.replay ? replayTrace(trace).departures : [];
    count(`${shortId(plan.test)} on ${line}, seed ${seed}`, [...auditTrace(trace).findings, ...departures]);
  }
}

async function sweepDay(line: string, seed: number): Promise<void> {
  const day = await makeLabDay({ line, seed });
  const [radio, recorder] = [join(folder, `${line}-${seed}.csv`), join(folder, `${line}-${seed}.jru`)];
  writeFileSync(radio, day.radioLog);
  writeFileSync(recorder, day.recorder);
  const hasRadio = day.radioLog.trim().includes('\n');
  const sources = { recorder: [recorder], ...(hasRadio && { radio: [radio], both: [radio, recorder] }) };
  for (const [source, logs] of Object.entries(sources)) {
    const { findings } = await auditLogs(logs, { line, replay: values.replay && source === 'recorder' });
    count(`${line}, seed ${seed}, ${source}`, findings);
  }
}

for (let seed = first; seed <= last; seed++) {
  for (const { id } of allLines().filter(({ id }) => id === (values.line ?? id)))
    await (values.days ? sweepDay : sweepRuns)(id, seed);
}
if (!values.keep) rmSync(folder, { recursive: true });
console.log(
  `${sums.logs} logs, ${sums.withFindings} with a finding of a rule${values.replay ? `, ${sums.withDepartures} with a departure` : ''}`,
);
if (sums.withFindings + sums.withDepartures > 0) process.exitCode = 1;
