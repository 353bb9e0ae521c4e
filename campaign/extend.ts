// Extending the results of an earlier campaign (§4.4).
import { join, resolve } from 'node:path';
import { resolveEscType } from '../esc-types/catalogue.js';
import { InputError } from '../io/input-error.js';
import { caseOf, CHANGES, type Change } from '../matrix/extension-cases.js';
import { isLineTest } from '../matrix/index.js';
import type { Due } from '../matrix/plan.js';
import { impactSince } from '../matrix/revisions.js';
import { stated } from './declare.js';
import type { Campaign } from './index.js';
import { lackingIn } from './merge.js';
import { resultKey, resultsOf, type Result } from './outcome.js';
import { entriesOf } from './records.js';
import { differences, SETTINGS_FILE, subjectOf, type Settings } from './settings.js';
import { statusOf, type Status } from './status.js';

export interface ExtensionRequest {
  /** The changes that the applicant states, besides those that the settings of the two campaigns show. */
  changed: readonly Change[];
  /** Tests that the applicant's analysis wants run again. */
  repeat: readonly string[];
  /** Tests whose pass on another ESC Type the analysis covers. */
  across: readonly string[] | 'all';
}

export interface Proposal {
  campaign: Campaign;
  earlier: Campaign;
  changed: Change[];
  case?: string;
  carried: { due: Due; result: Result }[];
  /** Tests that passed in the earlier campaign, and must still be run again. */
  again: { due: Due; why: string }[];
}

function settingsOf({ dir, settings }: Campaign): Settings {
  if (!settings) throw new InputError(`${join(dir, SETTINGS_FILE)}: no such file; "esc init" writes it.`);
  return settings;
}

function changesBetween(before: Settings, now: Settings, stated: readonly Change[]): Change[] {
  const keys = differences(subjectOf(before), subjectOf(now)).map(({ key }) => key);
  const found = new Set(stated);
  if (keys.includes('vehicle') || (before.vehicle === '' && now.vehicle !== '')) found.add('vehicle');
  if (keys.includes('genericApplication')) found.add('application');
  if (keys.some((key) => key !== 'vehicle') && !found.has('application') && !found.has('constituent')) {
    found.add(before.onBoard.genericApplication === '' ? 'constituent' : 'application');
  }
  if (now.escTypes.some((id) => !before.escTypes.includes(id))) found.add('esc-type');
  return CHANGES.filter((change) => found.has(change));
}

/** What the earlier campaign had on record: its own runs, and what it had carried over in turn. */
function earlierResults({ outcomes, excluded, dues }: Status, revision: Settings['revision']): Result[] {
  const outdated = ({ run }: Result['outcomes'][number]): boolean =>
    excluded.get(run.id) === impactSince(run.revision ?? revision, run.test);
  const own = resultsOf(outcomes.filter((it) => !excluded.has(it.run.id) || outdated(it)));
  return [
    ...own.values(),
    ...dues.flatMap(({ result }) => (result && own.get(resultKey(result)) === undefined ? result : [])),
  ];
}

function reasonToRepeat(
  due: Due,
  result: Result,
  results: Result[],
  before: Status,
  settings: Settings,
): string | undefined {
  const [impact] = result.outcomes.flatMap(
    ({ run }) => impactSince(run.revision ?? settings.revision, run.test) ?? [],
  );
  if (impact) return impact;
  const lines = due.escTypes.flatMap((id) => resolveEscType(id).lines);
  const failed = results.find(
    (it) => it.test === result.test && it.verdict === 'failed' && lines.includes(it.line),
  );
  if (failed) return `it had failed on ${failed.line}`;
  const open = before.paperwork.find(({ run }) => run.test === result.test);
  return open && `the earlier campaign lacks the ${open.needs} on ${open.run.id}`;
}

/** Finds the case of §4.4, and which tests are carried over and which are run again. It writes nothing. */
export function propose(campaign: Campaign, earlier: Campaign, request: ExtensionRequest): Proposal {
  if (resolve(campaign.dir) === resolve(earlier.dir)) {
    throw new InputError(
      `${campaign.dir}: a campaign cannot extend itself; make the new one with "esc init".`,
    );
  }
  const [now, then] = [settingsOf(campaign), settingsOf(earlier)];
  const changed = changesBetween(then, now, request.changed);
  const before = statusOf(earlier, 'size');
  const results = earlierResults(before, then.revision);
  const passes = results.filter(({ verdict }) => verdict === 'passed');
  // A failure that was found later in the earlier campaign must be able to take back what was carried over.
  const isRepeated = entriesOf(campaign.entries(), 'extension').some(
    ({ from }) => differences(from, subjectOf(then)).length === 0,
  );
  if (passes.length === 0 && !isRepeated)
    throw new InputError(`${earlier.dir}: no run in it has passed and counts toward a Statement.`);

  const proposal: Proposal = {
    campaign,
    earlier,
    changed,
    case: caseOf(changed, then.onBoard.genericApplication !== ''),
    carried: [],
    again: [],
  };
  for (const due of statusOf(campaign, 'size').dues) {
    const direct = passes.find((it) => due.options.some((option) => resultKey(option) === resultKey(it)));
    // A line test is valid only for its own kind of line (§4.3.1). `due.options` already lists all such lines.
    const result = direct ?? passes.find(({ test }) => test === due.test && !isLineTest(test));
    if (!result) continue;
    const covered = direct !== undefined || request.across === 'all' || request.across.includes(due.test);
    const why =
      reasonToRepeat(due, result, results, before, then) ??
      (request.repeat.some((test) => test === due.test || test === result.test)
        ? 'the applicant repeats it'
        : undefined) ??
      (covered
        ? undefined
        : `it passed on ${result.line}, of another ESC Type; name it with --across if the analysis covers it`);
    if (why) proposal.again.push({ due, why });
    else proposal.carried.push({ due, result });
  }
  return proposal;
}

/** Records the justification, then copies the runs that it covers with their logs and declarations. */
export function extend(
  proposal: Proposal,
  says: { by?: string; text?: string; attachments: readonly string[] },
): void {
  const { campaign, earlier, changed } = proposal;
  const then = settingsOf(earlier);
  const keys = new Set(proposal.carried.map(({ result }) => resultKey(result)));
  const runs = earlier.runs().filter((run) => run.environment !== 'simulated' && keys.has(resultKey(run)));
  const ids = runs.map(({ id }) => id);
  const entries = earlier.entries().filter((it) => 'run' in it && ids.includes(it.run));
  const carried = proposal.carried.map(({ due, result }) => ({
    test: result.test,
    line: result.line,
    runs: result.outcomes.map(({ run }) => run.id),
    escTypes: due.escTypes,
  }));
  campaign.enter(
    {
      ...{ kind: 'extension', case: proposal.case, changed, runs: ids, carried },
      entries: entries.map(({ id }) => id),
      by: stated(says.by, 'The name (--by)'),
      text: stated(says.text, 'The justification'),
      from: { ...subjectOf(then), escTypes: then.escTypes, revision: then.revision },
      to: subjectOf(settingsOf(campaign)),
    },
    says.attachments,
  );
  const offered = [...entries, ...runs].map((record) => ({ record, from: earlier }));
  campaign.adopt(lackingIn(campaign, offered));
}
