// A test as an operator is led through it: what to do, what to look for, and what is left to the log.
import { sentencesOf } from '../../campaign/testimony.js';
import type { Statement } from '../../core/judge/plan.js';
import type { CheckResult, Column, Judgement, StepResult } from '../../core/judge/result.js';
import type { ScriptedPlan } from '../../simulator/script.js';
import { conditionText } from '../../core/judge/words.js';
import type { Channel } from '../../core/trace/events.js';
import type { Language, Words } from '../../core/trace/language.js';
import { CLUES } from '../../steps/setup.js';
import { saySentence, sayStored } from '../../steps/wording/index.js';

const INITIAL = 'initial';

export interface Question {
  step: string;
  sentence: string;
  column: Column;
  /** What is shown before it: the steps since the last question, as far as its own sentence. */
  lines: string[];
  prompt: string;
}

export interface Script {
  questions: Question[];
  /** What follows the last question. */
  rest: string[];
}

/** Nobody can see bits, so no yes may vouch for them. */
const AIR_GAP: Channel[] = ['radio', 'balise'];

function isVisible({ claim, isAddition }: Statement): boolean {
  if (!claim || isAddition || claim.type === 'review') return false;
  if (claim.type === 'action') return true;
  return ('channels' in claim ? claim.channels : [claim.channel]).some((it) => !AIR_GAP.includes(it));
}

const ENGLISH = {
  ...{ do: 'Do', look: 'Look', log: 'In log', setUp: 'Set up', done: 'Done?', so: 'Is it so?' },
  initial: 'Initial conditions',
  way: 'One way to get there. Names and distances are those of our own layout.',
  optional: 'optional',
  onlyIf: 'only if',
  notTaken: 'answer "not seen" if it is not taken',
};

export const SCRIPT_WORDS: Words<typeof ENGLISH> = {
  en: ENGLISH,
  it: {
    ...{ do: 'Esegui', look: 'Osserva', log: 'Nel log', setUp: 'Prepara', done: 'Fatto?', so: 'È così?' },
    initial: 'Condizioni iniziali',
    way: 'Un modo per arrivarci. Nomi e distanze sono quelli del nostro tracciato.',
    optional: 'facoltativo',
    onlyIf: 'solo se',
    notTaken: 'rispondere "not seen" se non viene eseguito',
  },
};

function shown(
  label: string,
  { text, details = [], addedRows = [] }: Statement,
  language: Language,
): string[] {
  const asked = details.filter((row, index) => !row.endsWith('(in rehearsal)') && !addedRows.includes(index));
  const bare = text.replace(/^(not )?on [A-Z][A-Z_, ]*, /, '');
  const { text: sentence, details: rows } = saySentence({ text: bare, details: asked }, language);
  return [`  ${label.padEnd(9)}${sentence}`, ...rows.map((row) => `${' '.repeat(13)}${row}`)];
}

const stepsOf = ({ initial, steps }: ScriptedPlan): ScriptedPlan['steps'] => [
  { step: INITIAL, statements: initial },
  ...steps,
];

/** The sentences that the judge gives a verdict on. */
const judged = (statements: readonly Statement[]): Statement[] =>
  statements.filter(({ claim, excluded }) => claim !== undefined || excluded !== undefined);

function preparation({ scriptLines }: ScriptedPlan, language: Language): string[] {
  const words = SCRIPT_WORDS[language];
  const given = (phase: string): Statement[] =>
    scriptLines.flatMap(
      (cue) => (cue.phase === phase && cue.instruction?.excluded === undefined && cue.instruction) || [],
    );
  const way = given('background').flatMap((statement) => shown('', statement, language));
  return [
    ...(way.length > 0 ? ['', words.way, ...way] : []),
    '',
    words.initial,
    ...given('initial').flatMap((statement) =>
      'configure' in statement && statement.text !== CLUES ? shown(words.setUp, statement, language) : [],
    ),
  ];
}

function headingOf(
  { step, excluded, optional, condition }: ScriptedPlan['steps'][number],
  language: Language,
): string {
  const words = SCRIPT_WORDS[language];
  const when = optional
    ? words.optional
    : condition && `${words.onlyIf} ${conditionText(condition.text, { language })}`;
  return `Step ${step}${excluded ? `: ${sayStored(excluded, language)}` : when ? ` (${when}; ${words.notTaken})` : ''}`;
}

export function scriptOf(plan: ScriptedPlan, language: Language = 'en'): Script {
  const words = SCRIPT_WORDS[language];
  const questions: Question[] = [];
  let lines: string[] = [];
  for (const planStep of stepsOf(plan)) {
    const { step, statements } = planStep;
    lines.push(...(step === INITIAL ? preparation(plan, language) : ['', headingOf(planStep, language)]));
    const sentences = sentencesOf(judged(statements));
    for (const statement of statements.filter(({ excluded }) => excluded === undefined)) {
      const isDone = !statement.claim || statement.claim.type === 'action';
      if (statement.isAddition && !isDone) continue;
      lines.push(
        ...shown(isDone ? words.do : isVisible(statement) ? words.look : words.log, statement, language),
      );
      if (!isVisible(statement)) continue;
      const sentence = sentences[judged(statements).indexOf(statement)] ?? statement.text;
      questions.push({
        step,
        sentence,
        column: statement.column,
        lines,
        prompt: isDone ? words.done : words.so,
      });
      lines = [];
    }
  }
  return { questions, rest: lines };
}

/** The verdict of a record before its log: nothing is measured, so nothing has passed (§4.2.3). */
export function unjudged(plan: ScriptedPlan): Judgement {
  const [initial, ...steps] = stepsOf(plan).map(({ step, excluded, statements }): StepResult => {
    const checks = judged(statements).map(({ text, details, column, excluded: reason }): CheckResult => ({
      ...{ text, details, column, reason, evidence: [] },
      verdict: reason === undefined ? 'unobserved' : 'not-applicable',
    }));
    const applies = checks.some(({ verdict }) => verdict === 'unobserved');
    return {
      step,
      verdict: applies ? 'unobserved' : 'not-applicable',
      reason: excluded,
      evidence: [],
      checks,
    };
  });
  const reason = 'The witness record waits for its log.';
  return { verdict: 'inconclusive', reason, initial: initial as StepResult, steps };
}
