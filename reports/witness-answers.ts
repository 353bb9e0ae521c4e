// Turns the answer to a question into declarations. An answer confirms only what its question asked.
import { stated, witness } from '../campaign/declare.js';
import type { Outcome, StepOutcome } from '../campaign/outcome.js';
import { entriesOf, type Declaration } from '../campaign/records.js';
import type { ConfirmedPlace } from '../campaign/survey.js';
import { sentencesOf, standingDenials } from '../campaign/testimony.js';
import { fingerprint, openSentences, placeKey, unconfirmedPlaces } from '../campaign/witness-questions.js';
import type { CheckResult } from '../core/judge/result.js';
import { InputError } from '../io/input-error.js';
import { askedRows } from '../steps/wording/questions.js';
import { SITE_CODE } from './questions.js';

export interface Reply {
  outcome: Outcome;
  step: string;
  /** The code of the question. Without it, the reply is about the whole step, as on the sheets of earlier releases. */
  code?: string | undefined;
  seen: boolean;
  by: string | undefined;
  remark: string;
  /** What the place that the question is about is called on the site. */
  name?: string | undefined;
}

export interface Replies {
  declarations: Declaration[];
  places: ConfirmedPlace[];
  /** The replies that add something. */
  recorded: number;
  /** The replies that say what is on record already, or what the log shows. */
  known: number;
}

export const noReplies = (): Replies => ({ declarations: [], places: [], recorded: 0, known: 0 });

interface Asked {
  outcome: Outcome;
  step: StepOutcome;
  check: CheckResult;
  sentence: string;
}

const sentencesIn = (outcome: Outcome): Asked[] =>
  [outcome.initial, ...outcome.steps].flatMap((step) => {
    const names = sentencesOf(step.checks);
    return step.checks.map((check, index) => ({ outcome, step, check, sentence: names[index] ?? '' }));
  });

/** The sentences that a code names. `isWhole`: it asked about every row that the log could not tell. */
function askedBy(
  code: string,
  { outcome, step }: Reply,
  all: readonly Outcome[],
): (Asked & { isWhole: boolean })[] {
  if (code.startsWith(SITE_CODE)) {
    const same = all.flatMap(sentencesIn).filter((one) => SITE_CODE + placeKey(one) === code);
    return same.map((one) => ({ ...one, isWhole: true }));
  }
  const own = sentencesIn(outcome).filter((one) => one.step.step === step);
  return code
    .slice(1)
    .split('-')
    .flatMap((part) => {
      const [print, bits = '0'] = part.split('.');
      const one = own.find(({ sentence }) => fingerprint(sentence) === print);
      if (!one)
        throw new InputError(
          `Step ${step} of ${outcome.run.id} has no question ${code}; export the sheet again.`,
        );
      const isAsked = (row: number): boolean => Math.floor(parseInt(bits, 16) / 2 ** row) % 2 === 1;
      return { ...one, isWhole: askedRows(one.check).every(isAsked) };
    });
}

/** A no to one question says nothing about another question of the same step. */
function refuseToOverrule(outcome: Outcome, step: string, code?: string): void {
  const denial = standingDenials(outcome.entries, step).find(
    (it) => code === undefined || it.kind === 'answer' || (it.question ?? code) === code,
  );
  if (denial)
    throw new InputError(
      `${denial.by} has said no to step ${step}; only "esc witness --step" corrects that.`,
    );
}

/** A sheet that is imported again must not undo what has been said since. */
const isOnRecord = (
  { entries }: Outcome,
  step: string,
  { seen, by, remark }: Reply,
  sentence?: string,
): boolean =>
  [
    ...entriesOf(entries, 'witness').filter(({ confirmed }) => confirmed === seen),
    ...entriesOf(entries, 'answer').filter((it) => seen && it.answer === 'yes' && it.sentence === sentence),
  ].some((it) => it.step === step && it.by === by?.trim() && it.text === remark.trim());

function confirmations(asked: readonly Asked[], reply: Reply): Declaration[] {
  const says = { by: stated(reply.by, 'The name'), text: reply.remark.trim() };
  const fresh = asked.filter(
    ({ outcome, step, sentence }) => !isOnRecord(outcome, step.step, reply, sentence),
  );
  for (const { outcome, step } of fresh) refuseToOverrule(outcome, step.step, reply.code);
  return fresh.flatMap(({ outcome, step: { step }, check, sentence }): Declaration[] => {
    const open = openSentences(outcome).filter((one) => one.step === step);
    if (!open.some((one) => one.check === check)) return [];
    const isAll = open.every((one) => asked.some((other) => other.check === one.check));
    if (isAll) return open[0]?.check === check ? [witness(outcome, step, { ...says, confirmed: true })] : [];
    return [
      { kind: 'answer', run: outcome.run.id, step, sentence, column: check.column, answer: 'yes', ...says },
    ];
  });
}

/** A no stands even against a log that shows the step, and blames the side that the question was about. */
function denials(asked: readonly Asked[], reply: Reply): Declaration[] {
  const says = {
    by: stated(reply.by, 'The name'),
    text: stated(reply.remark, 'The remark on what was seen instead'),
  };
  const steps = new Map(asked.map(({ step, outcome }) => [step, outcome]));
  return [...steps].flatMap(([step, outcome]): Declaration[] => {
    if (!['passed', 'unobserved'].includes(step.measured) || isOnRecord(outcome, step.step, reply)) return [];
    const columns = asked.flatMap((one) =>
      one.step !== step ? [] : reply.code?.startsWith(SITE_CODE) ? 'SST' : one.check.column,
    );
    return [
      {
        kind: 'witness',
        run: outcome.run.id,
        step: step.step,
        confirmed: false,
        columns,
        question: reply.code,
        ...says,
      },
    ];
  });
}

function declarationsFor(reply: Reply, all: readonly Outcome[], places: ConfirmedPlace[]): Declaration[] {
  const { outcome, step, code, seen, by, remark, name } = reply;
  if (code === undefined) {
    if (isOnRecord(outcome, step, reply)) return [];
    if (seen) refuseToOverrule(outcome, step);
    return [witness(outcome, step, { by, confirmed: seen, text: remark })];
  }
  const asked = askedBy(code, reply, all);
  if (code.startsWith(SITE_CODE) && asked.length === 0)
    throw new InputError(`This campaign has no question ${code}; export the sheet again.`);
  if (!seen) return denials(asked, reply);
  const declarations = confirmations(
    asked.filter(({ isWhole }) => isWhole),
    reply,
  );
  for (const {
    outcome: { run },
    check,
  } of code.startsWith(SITE_CODE) && declarations.length > 0 ? asked : []) {
    const own = unconfirmedPlaces(check) ?? [];
    places.push(
      ...own.map((one) => ({
        ...one,
        test: run.test,
        line: run.line,
        name: own.length === 1 ? name : undefined,
      })),
    );
  }
  return declarations;
}

export function addReply(replies: Replies, reply: Reply, all: readonly Outcome[]): void {
  const declarations = declarationsFor(reply, all, replies.places);
  replies.declarations.push(...declarations);
  replies[declarations.length > 0 ? 'recorded' : 'known']++;
}
