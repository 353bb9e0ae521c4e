// What `esc check` prints. It answers the question "can we go home?".
import { doubtText, testLabel } from '../app/check/draft.js';
import type { CheckOutcome } from '../app/check/index.js';
import type { WitnessJoining } from '../app/check/join.js';
import { describeAttempt } from '../app/check/record.js';
import type { Checked, CheckedRun, MissingRow } from '../app/check/types.js';
import { questionText } from '../campaign/questions.js';
import { groupBy } from '../campaign/records.js';
import { isCutShort } from '../campaign/testimony.js';
import { needOf } from '../campaign/witness-questions.js';
import type { AuditFinding } from '../core/audit/finding.js';
import type { Course, Judgement } from '../core/judge/result.js';
import { momentText } from '../core/judge/words.js';
import { NEED_WORDS } from '../reports/questions.js';
import { counted } from './campaign-text.js';
import { findingNotes } from './findings-output.js';
import { failureNotes, printable } from './outcome.js';

const INDENT = ' '.repeat(13);
/** More questions than this about one run are in the report and in `esc show`. */
const MAX_QUESTIONS = 3;

const REPEAT: Record<Course, string | undefined> = {
  complete: undefined,
  failed: 'REPEAT after a correction',
  suspect: 'REPEAT: it ended while the on-board still owed something',
  diverged: 'REPEAT: it did not go as the table says',
  aborted: 'REPEAT: it was aborted',
  'not-found': 'REPEAT: it is not in the log',
};

const mustBeRepeated = ({ course = 'complete' }: Judgement): boolean => REPEAT[course] !== undefined;

/** `7 passed, 2 await a witness, 1 not reached` */
function stepCounts({ steps }: Judgement): string {
  const states = steps.map((step) =>
    step.verdict === 'unobserved' && isCutShort(step) ? 'not-reached' : step.verdict,
  );
  const count = (state: string): number => states.filter((one) => one === state).length;
  return [
    `${counted(count('passed'), 'step')} passed`,
    count('failed') > 0 && `${count('failed')} failed`,
    `${count('unobserved')} awaiting a witness`,
    `${count('not-reached')} not reached`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** Those of every attempt. Two attempts in one mission share their part of the log, and so their findings. */
export function findingsOf({ attempts, stands }: CheckedRun): AuditFinding[] {
  const all = [...attempts, stands].flatMap(({ findings = [] }) => findings);
  return [...new Map(all.map((one) => [JSON.stringify([one.rule, one.time, one.values]), one])).values()];
}

function runLines(run: CheckedRun, labelWidth: number): string[] {
  const { stands, attempts, warnings, test } = run;
  const { judgement, start } = stands;
  const { verdict, course = 'complete', questions = [], reason } = judgement;
  const when =
    course === 'not-found' ? '' : `${/\d\d:\d\d:\d\d/.exec(start.clock ?? '')?.[0] ?? momentText(start)}  `;
  const head = `${verdict.padEnd(12)} ${labelOf(run).padEnd(labelWidth)}  ${when}${stepCounts(judgement)}`;
  // With a run sheet, other passages that fit just as well are on record, and need no line here.
  const isWorthListing =
    attempts.length > 1 && (!run.row || attempts.some((one) => mustBeRepeated(one.judgement)));
  const need = needOf({ judgement });
  const notes = [
    ...(course === 'complete' ? [] : [reason ?? '', ...failureNotes(judgement)]),
    ...(need && need !== 'repeat' ? [`No witness can complete this run. ${NEED_WORDS.en[need]}`] : []),
    ...(isWorthListing ? attempts.map((one) => describeAttempt(one, run)) : []),
    ...questions
      .slice(0, MAX_QUESTIONS)
      .map((one, index) => `Question ${index + 1}: ${questionText(test, one)}`),
    ...(questions.length > MAX_QUESTIONS ? [`"esc show" lists all ${questions.length} questions.`] : []),
    ...findingNotes(findingsOf(run)),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  return [[head, REPEAT[course]].filter(Boolean).join('. '), ...notes.map((note) => INDENT + note)];
}

const labelOf = (run: CheckedRun): string => `${testLabel(run)} on ${run.line}`;

function whyMissing({ why }: MissingRow): string {
  switch (why.is) {
    case 'unreadable':
      return `The row cannot be used: ${why.problem}.`;
    case 'outside-log':
      return `The logs show nothing of the on-board near that time. They run from ${why.logFrom} to ${why.logTo}.`;
    case 'channel-missing':
      return 'The logs show none of the messages or telegrams with which this test can begin. Add the recorder download.';
    case 'not-started':
      return `${why.reason}${why.looksLike ? ` What was run at that time looks like ${testLabel(why.looksLike)}.` : ''}`;
  }
}

function summary({ runs, missingRows, proposals }: Checked): string {
  const judgements = runs.map(({ stands }) => stands.judgement);
  // A test that a later row has repeated with success need not be run a third time.
  const last = [...new Map(runs.map((run) => [labelOf(run), run])).values()];
  const repeats = last.filter(({ stands }) => mustBeRepeated(stands.judgement)).map(testLabel);
  const lacking = last.filter(({ stands }) => !mustBeRepeated(stands.judgement) && needOf(stands));
  const waiting = judgements.filter(
    (one) =>
      !needOf({ judgement: one }) &&
      [one.initial, ...one.steps].some(({ verdict }) => verdict === 'unobserved'),
  );
  const questions = judgements.flatMap((one) => one.questions ?? []).length + proposals.length;
  return [
    `${counted(runs.length, 'run')}: ${judgements.filter(({ verdict }) => verdict === 'passed').length} passed, ${judgements.filter(({ verdict }) => verdict === 'failed').length} failed, ${waiting.length} awaiting a witness.`,
    repeats.length > 0
      ? `To repeat: ${repeats.join(', ')}.`
      : runs.length > 0 && 'None of them must be repeated.',
    lacking.length > 0 && `To check again with another log: ${lacking.map(testLabel).join(', ')}.`,
    missingRows.length > 0 && `${counted(missingRows.length, 'row')} of the run sheet gave no run.`,
    questions > 0 && `${counted(questions, 'question')} to answer.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeCheck(checked: Checked): string {
  const { runs, missingRows, proposals, warnings, line } = checked;
  const labelWidth = Math.max(0, ...runs.map((run) => labelOf(run).length));
  const isEmpty =
    runs.length + missingRows.length === 0 && proposals.every(({ tests }) => tests.length === 0);
  return [
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...runs.flatMap((run) => runLines(run, labelWidth)),
    ...(checked.aborted ?? []).map(
      ({ start }) =>
        `aborted      What starts at ${momentText(start)} was cut off with nothing wrong in it, and then repeated.`,
    ),
    ...missingRows.map(
      (row) =>
        `not found    ${row.test}${row.start ? ` at ${row.start}` : ''} (${row.at}). ${whyMissing(row)}`,
    ),
    ...proposals.map(
      (proposal) => `question     What was run at ${momentText(proposal.start)}? ${doubtText(proposal)}`,
    ),
    isEmpty ? `The log holds none of the tests of line ${line}.` : summary(checked),
  ]
    .map(printable)
    .join('\n');
}

export function notCountedLines({ notCounted }: CheckOutcome): string[] {
  return [...groupBy(notCounted, ({ reason }) => reason)].map(
    ([reason, { length }]) =>
      `${length === 1 ? 'One run does' : `${length} runs do`} not count toward a Statement: ${reason}.`,
  );
}

/** `isDeclared`: somebody has stated that the log belongs to a witness record. */
export function joiningLines(
  joinings: readonly WitnessJoining[],
  dir: string,
  isDeclared: boolean,
): string[] {
  return joinings.flatMap(({ joined, waiting }) => [
    ...joined.flatMap(({ record, how, verdict, reason }) => [
      `Joined with the witness record ${record}. ${how}`,
      `  With its answers, the run is ${verdict}${reason ? `. ${reason}` : ''}`,
    ]),
    ...waiting.flatMap(({ record, why, run, denial }) => [
      `Not joined with the witness record ${record}: ${why}.`,
      ...(denial === undefined ? [] : [`  It holds a no, which stays on record. ${denial}`]),
      ...(run === undefined
        ? []
        : [
            `  If they are one attempt: esc witness ${dir} --join ${record.slice(-8)} --run ${run.slice(-8)} --by NAME`,
          ]),
    ]),
    ...(isDeclared && joined.length + waiting.length === 0 ? ['No witness record waits for this log.'] : []),
  ]);
}
