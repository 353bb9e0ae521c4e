// What must be asked of whom before a run can pass. These are data: `steps/wording/questions.ts` puts them into words.
import { createHash } from 'node:crypto';
import type { ProblemOf } from '../core/judge/problems.js';
import type { CheckResult, Look, StepResult } from '../core/judge/result.js';
import { indicationOf } from '../core/trace/site.js';
import { isLineTest } from '../matrix/index.js';
import { unwitnessed } from './declare.js';
import { hasStarted, type Outcome } from './outcome.js';
import { groupBy, type StoredRun } from './records.js';
import { isCutShort, sentencesOf, unanswered } from './testimony.js';

export const ROLES = ['driver', 'signaller', 'RBC operator', 'test engineer'] as const;
export type Role = (typeof ROLES)[number];

type Moment = NonNullable<Look['moment']>;

/** One sentence that the log could not show. */
export interface OpenSentence {
  outcome: Outcome;
  step: string;
  check: CheckResult;
  /** Its name in an answer. */
  sentence: string;
  /** When to look: at a moment, or else after and before the nearest moments that the log has. */
  at?: Moment | undefined;
  after?: Moment | undefined;
  before?: Moment | undefined;
}

/** One question. It is about one step, or else about places of the site, which may settle steps of several runs. */
export interface OpenMatter {
  role: Role;
  sentences: [OpenSentence, ...OpenSentence[]];
  places?: ProblemOf<'place-unconfirmed'>[];
}

/** What a run lacks that no witness can make up for. */
export type Need = 'longer log' | 'recorder' | 'radio log' | 'repeat';

const stepsOf = ({ judgement: { initial, steps } }: StoredRun): StepResult[] => [initial, ...steps];

/** Nobody can see a telegram or a message, and nobody can vouch for what a run never came to. */
export function needOf(run: Pick<StoredRun, 'judgement' | 'watch'>): Need | undefined {
  const { course, verdict, initial, steps } = run.judgement;
  if (run.watch) return 'radio log';
  if (verdict === 'passed') return undefined;
  if (course === 'aborted') return 'longer log';
  const all = [initial, ...steps];
  if (course ? course !== 'complete' : all.some((step) => step.verdict === 'failed')) return 'repeat';
  if (all.some(isCutShort)) return 'longer log';
  const lacked = all
    .flatMap(({ checks }) => checks)
    .flatMap(({ verdict, why }) =>
      verdict === 'unobserved' && why?.rule === 'channel-missing' ? why.channels.slice(0, 1) : [],
    );
  return lacked.includes('balise') ? 'recorder' : lacked.includes('radio') ? 'radio log' : undefined;
}

const OF_INTERLOCKING = ['signal', 'route', 'track circuit', 'crossing', 'shunting area', 'shunting route'];

/** Who can see it. A record of the first release does not say where a sentence is seen, so its column must do. */
export function roleFor({
  look,
  column,
  text,
  details = [],
  why,
}: Pick<CheckResult, 'column' | 'text' | 'details' | 'why'> & { look?: Pick<Look, 'at'> | undefined }): Role {
  const isCommand = /(^|[ ,])the operator /.test(text);
  const byColumn = {
    action: isCommand ? 'operator' : 'driver',
    SST: 'trackside',
    SSB: 'dmi',
    messages: 'radio',
  };
  const at = look?.at ?? byColumn[column];
  const isOfSite = (doubt: unknown): boolean => (doubt as { is?: string }).is === 'place-unknown';
  if (at === 'train' && why?.rule === 'partly-checked' && why.doubts.every(isOfSite)) return 'test engineer';
  if (at === 'radio' || at === 'balise') return 'test engineer';
  // A line with radio infill has no RBC.
  const isOfRiu = [text, ...details].some((words) => /\bRIU\b/.test(words));
  if (isOfRiu && (at === 'connection' || at === 'trackside')) return 'signaller';
  if (at === 'connection') return 'RBC operator';
  if (at === 'operator') return / (TSR|emergency stop|train at)\b/.test(text) ? 'RBC operator' : 'signaller';
  if (at !== 'trackside') return 'driver';
  const kinds = details.map((detail) => indicationOf(detail.replace(/: .*/, '')).kind);
  return kinds.length > 0 && kinds.every((kind) => OF_INTERLOCKING.includes(kind))
    ? 'signaller'
    : 'RBC operator';
}

/** The sentences of one step by who is asked. The RBC's operator sees the interlocking's state too. */
export function byRole<T>(items: readonly T[], roleOf: (item: T) => Role): [Role, T[]][] {
  const hasOperator = items.some((item) => roleOf(item) === 'RBC operator');
  const groups = groupBy(items, (item) =>
    hasOperator && roleOf(item) === 'signaller' ? 'RBC operator' : roleOf(item),
  );
  return [...groups] as [Role, T[]][];
}

/** An action that the log lacks may lie minutes after the evidence before it. Then only its effect tells its time. */
const LONGEST_PERIOD_S = 60;

function timed(run: StoredRun, check: CheckResult): Pick<OpenSentence, 'at' | 'after' | 'before'> {
  const [own] = check.evidence;
  const isEvent = own?.kind === 'radio' || own?.kind === 'balise';
  const checks = stepsOf(run).flatMap((step) => step.checks);
  const index = checks.indexOf(check);
  const isInitial = index < run.judgement.initial.checks.length;
  const at = isEvent && !isInitial ? own : check.look?.moment;
  if (at) return { at };
  const timesOf = (some: CheckResult[]): Moment[] =>
    some
      .filter(({ verdict, why }) => verdict === 'passed' || why?.rule === 'partly-checked')
      .flatMap(({ evidence, verdict }) =>
        evidence.filter(({ kind }) => verdict === 'passed' || kind === 'radio' || kind === 'balise'),
      );
  const first = run.judgement.initial.checks.length;
  const earlier = timesOf(checks.slice(first, index));
  const after = earlier.length === 0 ? undefined : (check.look?.after ?? earlier.at(-1));
  const before = timesOf(checks.slice(Math.max(index + 1, first))).find(
    ({ time }) => time > (after?.time ?? -Infinity),
  );
  const isAction = check.column === 'action' || check.look?.at === 'trackside';
  return after && before && isAction && before.time - after.time > LONGEST_PERIOD_S && !check.look?.after
    ? { before }
    : { after, before };
}

/** The sentences of a run that a witness could still confirm. */
export function openSentences(outcome: Outcome): OpenSentence[] {
  return unwitnessed(outcome).flatMap((open) => {
    const names = sentencesOf(open.checks);
    return unanswered(open, outcome.entries).map((check) => ({
      ...{ outcome, step: open.step, check, sentence: names[open.checks.indexOf(check)] ?? check.text },
      ...timed(outcome.run, check),
    }));
  });
}

/** The places that are all that the log could not tell about a sentence. */
export function unconfirmedPlaces({ why }: CheckResult): ProblemOf<'place-unconfirmed'>[] | undefined {
  if (why?.rule !== 'partly-checked') return undefined;
  const places = why.doubts.flatMap((one) =>
    typeof one === 'object' && 'is' in one && one.is === 'place-unconfirmed' ? one : [],
  );
  const distinct = new Map(places.map(({ is, place, at, kind }) => [place, { is, place, at, kind }]));
  return places.length === why.doubts.length ? [...distinct.values()] : undefined;
}

export const fingerprint = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 6);

export function placeKey({ outcome, check }: Pick<OpenSentence, 'outcome' | 'check'>): string | undefined {
  const places = unconfirmedPlaces(check);
  return places && fingerprint(JSON.stringify([outcome.run.line, places]));
}

/** A run that must be repeated is not worth a question. A line test that has deviated may still pass by an analysis. */
const isWorthAsking = ({ run, deviates }: Outcome): boolean =>
  hasStarted(run) && (needOf(run) === undefined || (deviates && isLineTest(run.test)));

export const awaitsWitness = (outcome: Outcome): boolean =>
  isWorthAsking(outcome) && unwitnessed(outcome).length > 0;

/** The questions about these runs, in their order. */
export function openMatters(outcomes: readonly Outcome[]): OpenMatter[] {
  const all = outcomes.filter(isWorthAsking).flatMap(openSentences);
  const keyOf = (one: OpenSentence): string => placeKey(one) ?? `${one.outcome.run.id} ${one.step}`;
  return [...groupBy(all, keyOf).values()].flatMap((group): OpenMatter[] => {
    const places = group[0] && unconfirmedPlaces(group[0].check);
    if (places) return [{ role: 'test engineer', sentences: group as OpenMatter['sentences'], places }];
    return byRole(group, ({ check }) => roleFor(check)).map(([role, sentences]) => ({
      role,
      sentences: sentences as OpenMatter['sentences'],
    }));
  });
}
