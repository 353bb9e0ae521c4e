import { resolveEscType } from '../esc-types/catalogue.js';
import type { TestVerdict } from '../core/judge/result.js';
import type { OfficialMatrix } from '../matrix/applicability.js';
import { makePlan, type Due, type NotOwed, type Option, type PlanRequest } from '../matrix/plan.js';
import { exclusionsOf, type Exclusion } from './counting.js';
import type { Campaign } from './index.js';
import { outcomesOf, resultKey, resultsOf, type Outcome, type Result } from './outcome.js';
import { paperworkOf, type Paperwork } from './paperwork.js';
import { entriesOf, type Entry, type EntryOf } from './records.js';
import { differences, subjectOf, unfilled } from './settings.js';
import type { Damage } from './record-store.js';
import { findDamage, type Depth } from './verify.js';

export { outsideStatements } from './counting.js';
export type { Paperwork } from './paperwork.js';

export interface DueStatus extends Due {
  /** `open`: no run counts and nobody has said why. */
  verdict: TestVerdict | 'open';
  settled: boolean;
  reason?: string;
  /** The runs that decide it. */
  result?: Result;
  /** Where a pass came from, if not from this test on one of its own lines. */
  origin?: string;
  waiver?: EntryOf<'waiver'>;
}

export interface TypeStatus {
  escType: string;
  complete: boolean;
  dues: DueStatus[];
  paperwork: Paperwork[];
}

/** The state of a campaign at one moment. */
export interface Status {
  complete: boolean;
  types: TypeStatus[];
  dues: DueStatus[];
  notOwed: NotOwed[];
  paperwork: Paperwork[];
  damage: Damage[];
  /** Keys of the settings that are still empty. */
  unfilled: string[];
  official?: OfficialMatrix;
  entries: Entry[];
  /** Every attempt, oldest first. */
  outcomes: Outcome[];
  /** Why a run, by its id, does not count toward a Statement on its own. */
  exclusions: Map<string, Exclusion>;
  /** The same, in English words. */
  excluded: Map<string, string>;
  /** Names the content of the records and settings from which this status was worked out. */
  recordsId: string;
}

interface CampaignFacts {
  counted: Map<string, Result>;
  outcomes: Outcome[];
  exclusions: Map<string, Exclusion>;
  waivers: EntryOf<'waiver'>[];
  /** The extensions that were made for the on-board and vehicle that the settings name now. */
  extensions: EntryOf<'extension'>[];
}

type DueVerdict = Omit<DueStatus, keyof Due | 'settled'>;

const fromResult = (result: Result): DueVerdict => ({
  // The judge's "not applicable" does not settle a test that is owed. Only a person can declare that.
  verdict: result.verdict === 'not-applicable' ? 'not-executed' : result.verdict,
  reason: result.reason,
  result,
});

function carriedOver(due: Due, { extensions, outcomes }: CampaignFacts): DueVerdict | undefined {
  for (const extension of extensions.toReversed()) {
    for (const { test, runs, escTypes } of extension.carried) {
      if (!due.options.some((option) => option.test === test)) continue;
      if (!due.escTypes.some((id) => escTypes.includes(id))) continue;
      const [result] = resultsOf(
        outcomes.filter(({ run, withdrawal }) => runs.includes(run.id) && !withdrawal),
      ).values();
      if (result?.verdict !== 'passed') continue;
      const how = extension.case ? `case ${extension.case} of §4.4` : '§4.4';
      return { ...fromResult(result), origin: `carried over from an earlier campaign, ${how}` };
    }
  }
  return undefined;
}

function waiverOf(due: Due, waivers: readonly EntryOf<'waiver'>[]): EntryOf<'waiver'> | undefined {
  const byLine = due.lines.map((line) => {
    const waiver = waivers.findLast((it) => it.test === due.test && (it.line ?? line) === line);
    return waiver?.verdict === 'owed' ? undefined : waiver;
  });
  // While one of its lines is left, the test can still be run there.
  if (byLine.includes(undefined)) return undefined;
  return byLine.find((waiver) => waiver?.verdict === 'not-executed') ?? byLine[0];
}

function verdictOfDue(due: Due, facts: CampaignFacts): DueVerdict {
  const tried = due.options.flatMap((option): (DueVerdict & { option: Option })[] => {
    const result = facts.counted.get(resultKey(option));
    return result ? [{ ...fromResult(result), origin: option.because, option }] : [];
  });
  const own = tried.filter(({ option }) => !option.because);
  const lines = due.escTypes.flatMap((id) => resolveEscType(id).lines);
  const isSuspect = own.some(({ result }) =>
    result?.outcomes.some(({ run, verdict }) => verdict !== 'passed' && run.judgement.course === 'suspect'),
  );
  const decided =
    // A failure on one of the ESC Type's own lines has priority over any pass and any waiver.
    tried.find(({ verdict, option }) => verdict === 'failed' && lines.includes(option.line)) ??
    tried.find(({ verdict }) => verdict === 'passed') ??
    // A pass of an earlier campaign never outranks an attempt of this one in which the on-board sent a wrong value.
    (isSuspect ? undefined : carriedOver(due, facts));
  if (decided) return decided;

  const waiver = waiverOf(due, facts.waivers);
  if (waiver && waiver.verdict !== 'owed') {
    return { verdict: waiver.verdict, reason: waiver.text, waiver, result: own[0]?.result };
  }
  if (own[0]) return own[0];
  const reasons = facts.outcomes
    .filter(({ run }) => due.options.some(({ test, line }) => run.test === test && run.line === line))
    .flatMap(({ run }) => facts.exclusions.get(run.id) ?? []);
  const reason = (reasons.findLast(({ rule }) => rule !== 'rehearsal') ?? reasons[0])?.text;
  return tried[0] ?? { verdict: 'open', reason: reason && `Its run does not count: ${reason}.` };
}

/** Extending again from the same campaign replaces the earlier decision. */
function latestExtensions(extensions: readonly EntryOf<'extension'>[]): EntryOf<'extension'>[] {
  return [...new Map(extensions.map((it) => [JSON.stringify(it.from), it])).values()];
}

/** The ids of the runs that count toward the Statement, by themselves or carried over. */
export function countingRuns({ outcomes, excluded, dues }: Status): Set<string> {
  const deciding = dues.flatMap(({ result }) => result?.outcomes ?? []);
  return new Set(
    [...outcomes.filter(({ run }) => !excluded.has(run.id)), ...deciding].map(({ run }) => run.id),
  );
}

/** The matrix that was imported last. */
function officialMatrix(entries: readonly Entry[]): OfficialMatrix | undefined {
  return entriesOf(entries, 'matrix').at(-1)?.matrix;
}

/** What is owed, what is settled and by which runs. `request` overrides the campaign's settings. */
export function statusOf(campaign: Campaign, depth: Depth, request: Partial<PlanRequest> = {}): Status {
  const { settings } = campaign;
  const records = campaign.records();
  const { entries } = records;
  const outcomes = outcomesOf(campaign, records);
  const extensions = entriesOf(entries, 'extension');
  const exclusions = exclusionsOf(outcomes, settings, new Set(extensions.flatMap(({ runs }) => runs)));
  const excluded = new Map([...exclusions].map(([id, { text }]) => [id, text]));
  const counting = outcomes.filter(({ run }) => !excluded.has(run.id));
  const facts: CampaignFacts = {
    counted: resultsOf(counting),
    outcomes,
    exclusions,
    waivers: entriesOf(entries, 'waiver'),
    extensions: latestExtensions(extensions).filter(
      ({ to }) => settings && differences(to, subjectOf(settings)).length === 0,
    ),
  };

  const escTypes = request.escTypes ?? settings?.escTypes ?? [];
  const official = request.official ?? officialMatrix(entries);
  const plan = makePlan({
    escTypes,
    statement: request.statement ?? settings?.statement ?? 'ic',
    alsoSought: [
      ...(request.alsoSought ?? []),
      ...(settings?.alsoSought ?? []),
      ...(settings?.escTypes ?? []),
    ],
    official,
  });
  const dues = plan.dues.map((due): DueStatus => {
    const { verdict, reason, result, origin, waiver } = verdictOfDue(due, facts);
    const settled = verdict === 'passed' || verdict === 'not-applicable';
    return { ...due, verdict, settled, reason, result, origin, waiver };
  });

  const paperwork = paperworkOf(outcomes, exclusions);
  const damage = findDamage(campaign, depth, records);
  const empty = settings ? unfilled(settings) : [];
  const sound = settings !== undefined && damage.length === 0 && empty.length === 0;
  const types = escTypes.map((escType): TypeStatus => {
    const own = dues.filter((due) => due.escTypes.includes(escType));
    const keys = new Set(own.flatMap(({ options }) => options.map(resultKey)));
    const { lines } = resolveEscType(escType);
    const open = paperwork.filter(({ run }) => lines.includes(run.line) || keys.has(resultKey(run)));
    const shown = own.some(({ verdict }) => verdict === 'passed');
    const complete = sound && shown && own.every(({ settled }) => settled) && open.length === 0;
    return { escType, complete, dues: own, paperwork: open };
  });
  const complete = types.length > 0 && types.every((type) => type.complete) && paperwork.length === 0;
  const { notOwed } = plan;
  return {
    complete,
    types,
    dues,
    notOwed,
    paperwork,
    damage,
    unfilled: empty,
    official,
    entries,
    outcomes,
    exclusions,
    excluded,
    recordsId: campaign.idOf(records),
  };
}
