// What does not keep a campaign from being complete, but must be read on its first page.
import { isSameAttempt } from '../campaign/fingerprint.js';
import { resultKey, resultsOf, type Outcome, type Result } from '../campaign/outcome.js';
import { attemptKey, entriesOf, groupBy, isRehearsal } from '../campaign/records.js';
import type { Settings } from '../campaign/settings.js';
import { outsideStatements, type Status } from '../campaign/status.js';
import { isLineTest, shortId } from '../matrix/index.js';
import { sayStored } from '../steps/wording/index.js';
import { runLabel } from './run-view.js';
import type { Words } from './words.js';

const listed = (heading: string, names: readonly string[]): string[] =>
  names.length > 0 ? [`${heading}: ${[...new Set(names)].join(', ')}`] : [];

const counted = (heading: string, names: readonly string[]): string[] =>
  names.length > 0 ? [`${heading} (${names.length}): ${names.join('; ')}`] : [];

const labelOf = ({ run }: Outcome, { language }: Words): string => runLabel(run, language);
const resultLabel = ({ test, line }: Result): string => `${shortId(test)} · ${line}`;

const hasFailed = ({ verdict, run }: Outcome): boolean =>
  verdict === 'failed' || run.judgement.verdict === 'failed';

/** One for each real attempt, however often its log was checked. */
const distinct = (outcomes: readonly Outcome[]): Outcome[] =>
  [...groupBy(outcomes, ({ run }) => attemptKey(run)).values()].flatMap((repeats) =>
    repeats.filter((one, index) => !repeats.slice(0, index).some((other) => isSameAttempt(one, other))),
  );

function failureCautions({ outcomes, exclusions, dues, types }: Status, words: Words): string[] {
  const real = outcomes.filter(({ run }) => !isRehearsal(run));
  const counting = real.filter(({ run }) => !exclusions.has(run.id) || outsideStatements(run));
  const deciding = new Set(dues.flatMap(({ result }) => (result ? resultKey(result) : [])));
  const results = [...resultsOf(counting.filter(({ withdrawal }) => !withdrawal)).values()];
  const failures = real.filter(hasFailed);
  const uncounted = failures.filter((it) => !it.withdrawal && !counting.includes(it));
  const dismissed = counting.flatMap((it) =>
    it.questions.flatMap(({ decision }) =>
      decision?.run === it.run.id && !decision.wasAttempt ? `${labelOf(it, words)} (${decision.by})` : [],
    ),
  );
  const outranked = results.flatMap((result) => result.outranked);
  return [
    ...listed(words.failedFirst, results.filter(({ lifted }) => lifted.length > 0).map(resultLabel)),
    ...[...groupBy(outranked, ({ why }) => why).values()].flatMap(([first, ...others]) =>
      first
        ? listed(
            words[first.why],
            [first, ...others].map(({ pass }) => labelOf(pass, words)),
          )
        : [],
    ),
    ...listed(
      words.failedElsewhere,
      results
        .filter(
          (result) => types.length > 0 && result.verdict === 'failed' && !deciding.has(resultKey(result)),
        )
        .map(resultLabel),
    ),
    ...counted(
      words.withdrawnFailures,
      distinct(failures.filter(({ withdrawal }) => withdrawal)).map(
        (it) => `${labelOf(it, words)} (${it.withdrawal?.by})`,
      ),
    ),
    ...(dismissed.length > 0 ? listed(`${words.dismissedQuestions} (${dismissed.length})`, dismissed) : []),
    ...counted(
      words.uncountedFailures,
      distinct(uncounted).map(
        (it) => `${labelOf(it, words)} (${sayStored(exclusions.get(it.run.id)?.text ?? '', words.language)})`,
      ),
    ),
  ];
}

function originCautions(
  { outcomes, exclusions, entries }: Status,
  settings: Settings | undefined,
  words: Words,
): string[] {
  const counting = outcomes.filter(({ run }) => !exclusions.has(run.id));
  const engines = groupBy(
    counting.flatMap((outcome) => outcome.fingerprint.engines.map((engine) => ({ engine, outcome }))),
    ({ engine }) => String(engine),
  );
  const engineText = ([engine, uses]: [string, { outcome: Outcome }[]]): string => {
    const labels = [...new Set(uses.map(({ outcome }) => labelOf(outcome, words)))];
    return `${engine} (${labels.slice(0, 3).join(', ')}${labels.length > 3 ? `, +${labels.length - 3}` : ''})`;
  };
  const isUnnamed = ({ run: { subject, test } }: Outcome): boolean =>
    !(subject?.onBoard && subject.software && (subject.vehicle || !isLineTest(test)));
  return [
    ...listed(
      words.faultRuns,
      outcomes.flatMap(({ run }) => run.onBoard.fault ?? []),
    ),
    ...listed(words.severalEngines, engines.size > 1 ? [...engines].map(engineText) : []),
    ...listed(
      words.unconfirmedRuns,
      outcomes
        .filter(({ run }) => exclusions.get(run.id)?.rule === 'unconfirmed')
        .map((it) => labelOf(it, words)),
    ),
    ...listed(
      words.confirmedRuns,
      counting
        .filter((it) => entriesOf(it.entries, 'confirmation').length > 0)
        .map((it) => labelOf(it, words)),
    ),
    ...listed(words.unnamedRuns, settings ? counting.filter(isUnnamed).map((it) => labelOf(it, words)) : []),
    ...counted(
      words.lostRecords,
      entriesOf(entries, 'loss').map(({ path, about, by }) => `${about ?? path} (${by})`),
    ),
  ];
}

export const cautionsOf = (status: Status, settings: Settings | undefined, words: Words): string[] => [
  ...failureCautions(status, words),
  ...originCautions(status, settings, words),
];
