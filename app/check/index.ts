// The job behind `esc check`: it judges logs, and stores the runs in a campaign.
import { openCampaign } from '../../campaign/index.js';
import type { TestVerdict } from '../../core/judge/result.js';
import { InputError } from '../../io/input-error.js';
import { isRegularFile } from '../../logs/open.js';
import { refreshReports } from '../../reports/index.js';
import { loadSuite } from '../../steps/suite.js';
import { abortable, advance } from '../job.js';
import { logOptionsOf, pathsOf, type LogPaths, type ReadOptions } from '../read.js';
import { refuseToOverwrite, writeDraftSheet } from './draft.js';
import { joinWitnessRecords, type WitnessJoining } from './join.js';
import { judgeLogs } from './judge-logs.js';
import { recordRun } from './record.js';
import type { Checked } from './types.js';

/** Each option is the flag of the same name on the command line. */
export interface CheckOptions extends ReadOptions {
  /** The tests to judge. Without them and without a run sheet, the tests in the log are recognised. */
  tests?: string[] | undefined;
  variant?: string | undefined;
  /** The path of a run sheet. */
  runSheet?: string | undefined;
  /** `class-b`, or a folder of your own features, in place of RFI's tests. */
  suite?: string | undefined;
  start?: string | undefined;
  environment?: 'lab' | 'line' | undefined;
  /** The campaign folder to add the runs to. Without it, nothing is stored. */
  out?: string | undefined;
  /** The path of a run sheet to write. */
  draftRunSheet?: string | undefined;
  joinedBy?: string | undefined;
}

export interface CheckOutcome extends Checked {
  /** What the check comes to: `failed` if a run has failed, and `passed` only if all have and nothing is in doubt. */
  verdict: Extract<TestVerdict, 'passed' | 'failed' | 'inconclusive'>;
  /** For each of `runs`, the id of its record in the campaign. It is empty if nothing was stored. */
  runIds: string[];
  /** For each of `runs`, what became of the witness records that were waiting for its log. */
  joinings: WitnessJoining[];
  reportPath?: string;
}

function verdictOf({ missingRows, proposals }: Checked, verdicts: TestVerdict[]): CheckOutcome['verdict'] {
  if (verdicts.includes('failed')) return 'failed';
  const isOpen = verdicts.length === 0 || missingRows.length + proposals.length > 0;
  return !isOpen && verdicts.every((verdict) => verdict === 'passed') ? 'passed' : 'inconclusive';
}

export function checkLogs(logs: LogPaths, options: CheckOptions = {}): Promise<CheckOutcome> {
  return abortable(options, async () => {
    const { tests, variant, runSheet, start, environment, out, draftRunSheet, joinedBy, signal } = options;
    const paths = pathsOf(logs);
    if (joinedBy?.trim() === '') throw new InputError('The name (--joined-by) is empty.');
    if (draftRunSheet !== undefined) refuseToOverwrite(draftRunSheet);
    const suite = options.suite === undefined ? undefined : await loadSuite(options.suite);
    const sources = [...paths, ...(runSheet === undefined ? [] : [runSheet])].filter(isRegularFile);
    const checked = await judgeLogs(paths, {
      ...logOptionsOf(options),
      ...{ tests, variant, runSheet, start, environment, suite, signal, folders: options.data },
    });
    const { runs } = checked;
    if (draftRunSheet !== undefined) await writeDraftSheet(draftRunSheet, checked);
    if (out === undefined || runs.length === 0) {
      const verdicts = runs.map(({ stands }) => stands.judgement.verdict);
      return { ...checked, verdict: verdictOf(checked, verdicts), runIds: [], joinings: [] };
    }

    // An abort between two runs could store a pass without the failure that follows it, so this is the last chance.
    advance(options, { stage: 'storing', done: 0, total: runs.length });
    const campaign = openCampaign(out);
    const stored = runs.map((run, index) => {
      const records = recordRun(campaign, run, checked, sources);
      options.onProgress?.({ stage: 'storing', done: index + 1, total: runs.length });
      return records;
    });
    const joinings = stored.map((records) => joinWitnessRecords(campaign, records, joinedBy));
    const { reportPath } = await refreshReports(campaign);
    const verdict = verdictOf(
      checked,
      joinings.flatMap(({ verdicts }) => verdicts),
    );
    return {
      ...checked,
      verdict,
      runIds: stored.flatMap((records) => records.at(-1)?.id ?? []),
      joinings,
      reportPath,
    };
  });
}
