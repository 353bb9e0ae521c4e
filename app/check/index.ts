// The job behind `esc check`: it judges logs, and stores the runs in a campaign.
import { existsSync } from 'node:fs';
import { openCampaign } from '../../campaign/index.js';
import { surveyPath } from '../../campaign/survey.js';
import type { TestVerdict } from '../../core/judge/result.js';
import type { Survey } from '../../core/trace/events.js';
import { InputError } from '../../io/input-error.js';
import { filesBehind, isContainer } from '../../logs/containers/members.js';
import { isRegularFile } from '../../logs/open.js';
import { readSurvey } from '../../logs/survey.js';
import { refreshReports } from '../../reports/index.js';
import { loadSuite } from '../../steps/suite.js';
import { abortable, advance } from '../job.js';
import { logOptionsOf, pathsOf, type LogPaths, type ReadOptions } from '../read.js';
import { refuseToOverwrite, writeDraftSheet } from './draft.js';
import { joinWitnessRecords, type WitnessJoining } from './join.js';
import { judgeLogs } from './judge-logs.js';
import { recordRuns, type Provenance } from './record.js';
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
  /** Stores nothing, but judges as if it did, with the survey that the campaign has. */
  dryRun?: boolean | undefined;
  /** The path of a run sheet to write. */
  draftRunSheet?: string | undefined;
  joinedBy?: string | undefined;
  /** The run sheet as it was handed in, if `runSheet` is a corrected copy. The campaign keeps both. */
  originalSheet?: string | undefined;
}

export interface CheckOutcome extends Checked {
  /** What the check comes to: `failed` if a run has failed, and `passed` only if all have and nothing is in doubt. */
  verdict: Extract<TestVerdict, 'passed' | 'failed' | 'inconclusive'>;
  /** For each of `runs`, the id of its record in the campaign. It is empty if nothing was stored. */
  runIds: string[];
  /** For each of `runs`, what became of the witness records that were waiting for its log. */
  joinings: WitnessJoining[];
  reportPath?: string;
  /** The stored runs that do not count toward a Statement until a person has answered for them. */
  notCounted: { runId: string; reason: string }[];
  /** The ids of the stored runs that need a log analysis (§4.3.2). */
  toAnalyse: string[];
}

function verdictOf({ missingRows, proposals }: Checked, verdicts: TestVerdict[]): CheckOutcome['verdict'] {
  if (verdicts.includes('failed')) return 'failed';
  const isOpen = verdicts.length === 0 || missingRows.length + proposals.length > 0;
  return !isOpen && verdicts.every((verdict) => verdict === 'passed') ? 'passed' : 'inconclusive';
}

/** These say what to do with the result, and not how the logs are read or judged. */
const NOT_RECORDED = ['out', 'draftRunSheet', 'joinedBy', 'dryRun'];

function provenanceOf(paths: readonly string[], options: CheckOptions): Provenance {
  const others = [
    [options.runSheet, 'run sheet'],
    [options.originalSheet, 'run sheet'],
    [options.mapping, 'mapping'],
    [options.layout, 'survey'],
  ] as const;
  const isPlain = (value: unknown): value is string | number | boolean | string[] =>
    Array.isArray(value) || ['string', 'number', 'boolean'].includes(typeof value);
  const given = Object.entries(options).flatMap(([name, value]) =>
    isPlain(value) && !NOT_RECORDED.includes(name) ? [[name, value] as const] : [],
  );
  return {
    sources: [
      ...filesBehind(paths),
      ...others.flatMap(([path, role]) => (path !== undefined && isRegularFile(path) ? { path, role } : [])),
    ],
    // One zip can give different logs, by the member that is named.
    options: { ...Object.fromEntries(given), ...(paths.some(isContainer) && { within: paths.join(', ') }) },
  };
}

export function checkLogs(logs: LogPaths, options: CheckOptions = {}): Promise<CheckOutcome> {
  return abortable(options, async () => {
    const { tests, variant, runSheet, start, environment, out, draftRunSheet, joinedBy, signal } = options;
    const paths = pathsOf(logs);
    if (joinedBy?.trim() === '') throw new InputError('The name (--joined-by) is empty.');
    if (draftRunSheet !== undefined) refuseToOverwrite(draftRunSheet);
    const suite = options.suite === undefined ? undefined : await loadSuite(options.suite);
    let { layout } = options;
    const ownSurvey = (line: string): Survey | undefined => {
      if (out === undefined || !existsSync(surveyPath(out, line))) return undefined;
      return readSurvey((layout = surveyPath(out, line)));
    };
    const checked = await judgeLogs(paths, {
      ...logOptionsOf(options),
      surveyOf: ownSurvey,
      ...{ tests, variant, runSheet, start, environment, suite, signal, folders: options.data },
    });
    const { runs } = checked;
    if (draftRunSheet !== undefined) await writeDraftSheet(draftRunSheet, checked);
    if (out === undefined || options.dryRun || runs.length === 0) {
      const verdicts = runs.map(({ stands }) => stands.judgement.verdict);
      return {
        ...checked,
        verdict: verdictOf(checked, verdicts),
        runIds: [],
        joinings: [],
        notCounted: [],
        toAnalyse: [],
      };
    }

    // The runs are stored together, so this is the last chance to abort.
    advance(options, { stage: 'storing', done: 0, total: runs.length });
    const campaign = openCampaign(out);
    const stored = recordRuns(campaign, checked, provenanceOf(paths, { ...options, layout }));
    options.onProgress?.({ stage: 'storing', done: runs.length, total: runs.length });
    const joinings = stored.map((records) => joinWitnessRecords(campaign, records, joinedBy));
    const { reportPath, report } = await refreshReports(campaign);
    const runIds = stored.flatMap((records) => records.at(-1)?.id ?? []);
    const notCounted = runIds.flatMap((runId) => {
      const exclusion = report.status.exclusions.get(runId);
      return exclusion?.rule === 'unconfirmed' || exclusion?.rule === 'refuted'
        ? { runId, reason: exclusion.text }
        : [];
    });
    const verdict = verdictOf(
      checked,
      joinings.flatMap(({ verdicts }) => verdicts),
    );
    return {
      ...checked,
      verdict,
      runIds,
      notCounted,
      toAnalyse: report.status.paperwork.flatMap(({ run, needs }) =>
        needs === 'analysis' && stored.flat().some(({ id }) => id === run.id) ? run.id : [],
      ),
      joinings,
      reportPath,
    };
  });
}
