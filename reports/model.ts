import { languageOf } from '../campaign/language.js';
import { preferReal } from '../campaign/declare.js';
import type { Campaign } from '../campaign/index.js';
import { inOrderOfRun } from '../campaign/order.js';
import { resultsOf, type Outcome, type Result } from '../campaign/outcome.js';
import { attemptKey, entriesOf, groupBy } from '../campaign/records.js';
import { reportStamp } from '../campaign/report-stamps.js';
import type { Language, Settings } from '../campaign/settings.js';
import { countingRuns, statusOf, type Status } from '../campaign/status.js';
import { strayLogs, straySources, type Depth } from '../campaign/verify.js';
import { allLines } from '../esc-types/catalogue.js';
import { packageVersion } from '../io/package-path.js';
import type { TestVerdict } from '../core/judge/result.js';
import { once } from '../io/once.js';
import { allTests, shortId } from '../matrix/index.js';
import { CURRENT_REVISION, hasUnclassifiedChanges } from '../matrix/revisions.js';
import { cautionsOf } from './cautions.js';
import { runIn } from './in-language.js';
import { onBoardText, runView, timeText, type Fact, type RunView } from './run-view.js';
import { obstacles, testsNotRun, type NotRun } from './tables.js';
import { wordsIn, type Words } from './words.js';

/** The Check Report. Every format is a function of this. */
export interface Report {
  dir: string;
  /** The folder that the report is written to. */
  out: string;
  /** Says which records the report was made from. Every format carries it, for `esc verify` to find. */
  stamp: string;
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
  tally: { verdict: TestVerdict | 'open'; count: number; detail?: string }[];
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
    preferReal(status.outcomes).flatMap(({ run }) =>
      run.watch ? [] : onBoardText(runIn(run, words.language)),
    ),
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
    [words.records, status.recordsId],
    [words.written, `${timeText(writtenAt)}, esc-check ${packageVersion()}`],
  ];
  return facts.flatMap(([label, text]) => (text ? { label, text } : []));
}

function tallyOf(
  tests: readonly { verdict: TestVerdict | 'open'; result?: Result }[],
  words: Words,
): Report['tally'] {
  const passes = tests.flatMap(({ verdict, result }) => (verdict === 'passed' && result) || []);
  const isWitnessed = ({ initial, steps }: Outcome): boolean =>
    [initial, ...steps].some(({ verdict }) => verdict === 'witnessed');
  const detail = [
    [passes.filter(({ outcomes }) => outcomes.some(isWitnessed)).length, words.withWitness],
    [passes.filter(({ lifted }) => lifted.length > 0).length, words.afterFailure],
  ]
    .flatMap(([count, text]) => (count === 0 ? [] : `${count} ${text}`))
    .join(', ');
  const always = ['passed', 'failed', 'inconclusive'] as const;
  return [...always, ...(['not-executed', 'not-applicable', 'open'] as const)]
    .map((verdict) => ({
      verdict,
      count: tests.filter((test) => test.verdict === verdict).length,
      ...(verdict === 'passed' && detail && { detail }),
    }))
    .filter(({ count }, index) => count > 0 || index < always.length);
}

export function buildReport(
  campaign: Campaign,
  options: { depth: Depth; language?: Language; out?: string },
): Report {
  const language = options.language ?? languageOf(campaign);
  const words = wordsIn(language);
  const status = statusOf(campaign, options.depth);
  const { outcomes, excluded } = status;
  // A refresh may meet another process between a trace and its record.
  const strays = options.depth === 'content' ? strayLogs(campaign) : [];
  const unused = options.depth === 'content' ? straySources(campaign) : [];
  const writtenAt = new Date().toISOString();

  const counting = countingRuns(status);
  const counts = ({ run }: Outcome): boolean => counting.has(run.id);
  // The weakest first, so that a rehearsal never stands in front of a real run.
  const classes = [
    outcomes.filter(({ run }) => run.environment === 'simulated'),
    outcomes.filter((it) => it.run.environment !== 'simulated' && !counts(it)),
    outcomes.filter(counts),
  ];
  const results = new Map(
    classes.flatMap((ofClass) => [...resultsOf(ofClass.filter(({ withdrawal }) => !withdrawal))]),
  );
  const attempts = classes.flatMap((all) =>
    [...groupBy(all, ({ run }) => attemptKey(run)).values()].map(inOrderOfRun),
  );
  const latest = new Set(attempts.flatMap((all) => all.at(-1) ?? []));
  // A failure that no repeat has lifted is no thing of the past.
  for (const result of results.values()) for (const outcome of result.outcomes) latest.add(outcome);
  const damaged = new Set(status.damage.map(({ path }) => path));
  const runs = attempts
    .flat()
    .filter((it) => latest.has(it) || it.run.environment !== 'simulated' || it.entries.length > 0)
    .toReversed()
    .sort(inOrder)
    .map((it) => {
      const reason = excluded.get(it.run.id);
      const carried = reason !== undefined && counts(it);
      return runView(it, { superseded: !latest.has(it), carried, excluded: reason, damaged }, words);
    });

  return {
    ...{ dir: campaign.dir, depth: options.depth, language, words, writtenAt, status, results, runs },
    out: options.out ?? campaign.dir,
    stamp: reportStamp(status.recordsId, status.complete),
    tally: tallyOf(
      status.types.length > 0 ? status.dues : [...results.values()].map((result) => ({ ...result, result })),
      words,
    ),
    headline: headlineOf(status, words),
    obstacles: obstacles(status, words),
    cautions: [
      ...cautionsOf(status, campaign.settings, words),
      ...(unused.length > 0 ? [`${words.straySources}: ${unused.join(', ')}`] : []),
    ],
    notices: [
      ...noticesOf(status, campaign.settings, words),
      ...(strays.length > 0 ? [`${words.strays}: ${strays.join(', ')}`] : []),
    ],
    particulars: particularsOf(campaign.settings, status, writtenAt, words),
    notRun: testsNotRun(status, results, words),
  };
}
