import { isHeldBefore } from '../campaign/attempt.js';
import { preferReal } from '../campaign/declare.js';
import type { Campaign } from '../campaign/index.js';
import { resultKey, resultsOf, type Outcome, type Result } from '../campaign/outcome.js';
import { attemptKey, entriesOf } from '../campaign/records.js';
import type { Language, Settings } from '../campaign/settings.js';
import { countingRuns, outsideStatements, statusOf, type Status } from '../campaign/status.js';
import { strayLogs, type Depth } from '../campaign/verify.js';
import { allLines } from '../esc-types/catalogue.js';
import { packageVersion } from '../io/package-path.js';
import type { TestVerdict } from '../core/judge/result.js';
import { once } from '../io/once.js';
import { allTests, isLineTest, shortId } from '../matrix/index.js';
import { CURRENT_REVISION, hasUnclassifiedChanges } from '../matrix/revisions.js';
import { onBoardText, runLabel, runView, timeText, type Fact, type RunView } from './run-view.js';
import { obstacles, testsNotRun, type NotRun } from './tables.js';
import { wordsIn, type Words } from './words.js';

/** The Check Report. Every format is a function of this. */
export interface Report {
  dir: string;
  /** How closely the folder's files were checked. */
  depth: Depth;
  language: Language;
  words: Words;
  writtenAt: string;
  status: Status;
  headline: { text: string; tone: 'complete' | 'incomplete' | 'open' };
  /** What stands in the way of the whole campaign. */
  obstacles: string[];
  /** What does not stand in its way, but must be read with the answer. */
  cautions: string[];
  notices: string[];
  particulars: Fact[];
  /** By `resultKey`: from the runs that count, or else from those that do not. */
  results: Map<string, Result>;
  /** Of the tests owed; where no ESC Type is named, of `results`. */
  tally: { verdict: TestVerdict | 'open'; count: number }[];
  /** In the specification's order. Every lab and line attempt, and the latest of each rehearsal. */
  runs: RunView[];
  notRun: NotRun[];
}

const testOrder = once(() => new Map(allTests().map(({ id }, index) => [id, index])));
const lineOrder = once(() => new Map(allLines().map(({ id }, index) => [id, index])));

export function inOrder({ run: a }: Pick<Outcome, 'run'>, { run: b }: Pick<Outcome, 'run'>): number {
  const by = (order: Map<string, number>, x: string, y: string): number =>
    (order.get(x) ?? order.size) - (order.get(y) ?? order.size) || (x < y ? -1 : Number(x > y));
  return (
    by(testOrder(), a.test, b.test) ||
    by(lineOrder(), a.line, b.line) ||
    by(new Map(), a.variant ?? '', b.variant ?? '')
  );
}

function headlineOf({ types, complete, outcomes, dues }: Status, words: Words): Report['headline'] {
  // The specification foresees that for NTR_001 alone (§6.70).
  const waived = dues.filter(
    ({ test, verdict }) => verdict === 'not-applicable' && shortId(test) !== 'NTR_001',
  );
  const reserve = waived.length > 0 ? `, ${words.withWaivers} (${waived.length})` : '';
  if (complete) return { text: words.campaignComplete + reserve, tone: reserve ? 'open' : 'complete' };
  if (types.length > 0) return { text: words.campaignIncomplete, tone: 'incomplete' };
  const rehearsed = outcomes.length > 0 && outcomes.every(({ run }) => run.environment === 'simulated');
  return { text: rehearsed ? words.rehearsalOnly : words.noEscType, tone: 'open' };
}

/** What an assessor must not have to search the runs for. */
function cautionsOf(status: Status, settings: Settings | undefined, words: Words): string[] {
  const { outcomes, excluded, dues, types } = status;
  const listed = (heading: string, names: string[]): string[] =>
    names.length > 0 ? [`${heading}: ${[...new Set(names)].join(', ')}`] : [];
  const counting = outcomes.filter(({ run }) => !excluded.has(run.id));
  const outside = outcomes.filter(({ run }) => run.environment !== 'simulated' && outsideStatements(run));
  const failed = [...resultsOf([...counting, ...outside]).values()].filter(
    (result) =>
      result.verdict === 'failed' &&
      !dues.some((due) => due.result && resultKey(due.result) === resultKey(result)),
  );
  // A lab's clock may have been reset, so this is the assessor's to weigh.
  const outOfOrder = dues
    .flatMap(({ verdict, result }) => (verdict === 'passed' && result?.outcomes) || [])
    .filter(({ run }) =>
      counting.some(
        (it) =>
          it.verdict === 'failed' && attemptKey(it.run) === attemptKey(run) && isHeldBefore(run, it.run),
      ),
    );
  const unnamed = counting.filter(
    ({ run }) =>
      settings &&
      !(run.subject?.onBoard && run.subject.software && (run.subject.vehicle || !isLineTest(run.test))),
  );
  return [
    ...listed(
      words.faultRuns,
      outcomes.flatMap(({ run }) => run.onBoard.fault ?? []),
    ),
    ...listed(
      words.failedElsewhere,
      types.length > 0 ? failed.map(({ test, line }) => `${shortId(test)} · ${line}`) : [],
    ),
    ...listed(
      words.outOfOrder,
      outOfOrder.map(({ run }) => runLabel(run)),
    ),
    ...listed(
      words.unnamedRuns,
      unnamed.map(({ run }) => runLabel(run)),
    ),
  ];
}

function noticesOf(
  { outcomes, types, official, entries }: Status,
  settings: Settings | undefined,
  words: Words,
): string[] {
  const revisions = [
    settings?.revision,
    ...outcomes.map(({ run }) => run.revision),
    ...entriesOf(entries, 'extension').map(({ from }) => from.revision),
  ];
  return [
    outcomes.some(({ run }) => run.environment === 'simulated') && words.rehearsal,
    types.length === 0 && words.initAdvice,
    official ? `${words.official} ${official.name}` : words.derived,
    revisions.some((revision) => revision && hasUnclassifiedChanges(revision)) && words.unclassified,
  ].filter((notice) => notice !== false);
}

function particularsOf(
  settings: Settings | undefined,
  status: Status,
  writtenAt: string,
  words: Words,
): Fact[] {
  const onBoards = new Set(
    preferReal(status.outcomes).flatMap(({ run }) => (run.watch ? [] : onBoardText(run))),
  );
  const facts: [string, string | undefined][] = [
    [words.applicant, settings?.applicant],
    [words.statement, settings && (settings.statement === 'ic' ? words.ic : words.vehicleStatement)],
    [words.onBoard, settings?.onBoard.name],
    [words.software, settings?.onBoard.software],
    [words.genericApplication, settings?.onBoard.genericApplication],
    [words.vehicle, settings?.vehicle],
    [words.laboratory, settings?.lab],
    [settings ? words.ranAgainst : words.onBoard, [...onBoards].join('; ')],
    [
      words.specification,
      `RFI DTCPNE ST AV 03 001 1, Allegato 2, rev. ${settings?.revision ?? CURRENT_REVISION}`,
    ],
    [words.written, `${timeText(writtenAt)}, esc-check ${packageVersion()}`],
  ];
  return facts.flatMap(([label, text]) => (text ? { label, text } : []));
}

function tallyOf(tests: readonly { verdict: TestVerdict | 'open' }[]): Report['tally'] {
  const always = ['passed', 'failed', 'inconclusive'] as const;
  return [...always, ...(['not-executed', 'not-applicable', 'open'] as const)]
    .map((verdict) => ({ verdict, count: tests.filter((test) => test.verdict === verdict).length }))
    .filter(({ count }, index) => count > 0 || index < always.length);
}

export function buildReport(campaign: Campaign, options: { depth: Depth; language?: Language }): Report {
  const language = options.language ?? campaign.settings?.language ?? 'en';
  const words = wordsIn(language);
  const status = statusOf(campaign, options.depth);
  const { outcomes, excluded } = status;
  // A refresh may meet another process between a trace and its record.
  const strays = options.depth === 'content' ? strayLogs(campaign) : [];
  const writtenAt = new Date().toISOString();

  const counting = countingRuns(status);
  const counts = ({ run }: Outcome): boolean => counting.has(run.id);
  // The weakest first, so that a rehearsal never stands in front of a real run.
  const classes = [
    outcomes.filter(({ run }) => run.environment === 'simulated'),
    outcomes.filter((it) => it.run.environment !== 'simulated' && !counts(it)),
    outcomes.filter(counts),
  ];
  const results = new Map(classes.flatMap((ofClass) => [...resultsOf(ofClass)]));
  const latest = new Set(
    classes.flatMap((all) => [...new Map(all.map((it) => [attemptKey(it.run), it])).values()]),
  );
  // A failure that no repeat has lifted is no thing of the past.
  for (const result of results.values()) for (const outcome of result.outcomes) latest.add(outcome);
  const runs = outcomes
    .filter((it) => latest.has(it) || it.run.environment !== 'simulated' || it.entries.length > 0)
    .toReversed()
    .sort(inOrder)
    .map((it) => {
      const reason = excluded.get(it.run.id);
      const carried = reason !== undefined && counts(it);
      return runView(it, { superseded: !latest.has(it), carried, excluded: reason }, words);
    });

  return {
    ...{ dir: campaign.dir, depth: options.depth, language, words, writtenAt, status, results, runs },
    tally: tallyOf(status.types.length > 0 ? status.dues : [...results.values()]),
    headline: headlineOf(status, words),
    obstacles: obstacles(status, words),
    cautions: cautionsOf(status, campaign.settings, words),
    notices: [
      ...noticesOf(status, campaign.settings, words),
      ...(strays.length > 0 ? [`${words.strays}: ${strays.join(', ')}`] : []),
    ],
    particulars: particularsOf(campaign.settings, status, writtenAt, words),
    notRun: testsNotRun(status, results, words),
  };
}
