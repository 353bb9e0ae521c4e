// A test as an operator is led through it: what to do, what to look for, and what is left to the log.
import { sentencesOf } from '../../campaign/testimony.js';
import type { Statement } from '../../core/judge/plan.js';
import type { CheckResult, Column, Judgement, StepResult } from '../../core/judge/result.js';
import type { ScriptedPlan } from '../../simulator/script.js';
import type { Channel } from '../../core/trace/events.js';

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

function isVisible({ claim }: Statement): boolean {
  if (!claim || claim.type === 'review') return false;
  if (claim.type === 'action') return true;
  return ('channels' in claim ? claim.channels : [claim.channel]).some((it) => !AIR_GAP.includes(it));
}

function shown(label: string, { text, details = [] }: Statement): string[] {
  const rows = details.filter((row) => !row.endsWith('(in rehearsal)'));
  const sentence = text.replace(/^(not )?on [A-Z][A-Z_, ]*, /, '');
  return [`  ${label.padEnd(9)}${sentence}`, ...rows.map((row) => `${' '.repeat(13)}${row}`)];
}

const stepsOf = ({ initial, steps }: ScriptedPlan): ScriptedPlan['steps'] => [
  { step: INITIAL, statements: initial },
  ...steps,
];

/** The sentences that the judge gives a verdict on. */
const judged = (statements: readonly Statement[]): Statement[] =>
  statements.filter(({ claim, excluded }) => claim !== undefined || excluded !== undefined);

function preparation({ scriptLines }: ScriptedPlan): string[] {
  const given = (phase: string): Statement[] =>
    scriptLines.flatMap(
      (cue) => (cue.phase === phase && cue.instruction?.excluded === undefined && cue.instruction) || [],
    );
  const way = given('background').flatMap((statement) => shown('', statement));
  return [
    ...(way.length > 0
      ? ['', 'One way to get there. Names and distances are those of our own layout.', ...way]
      : []),
    '',
    'Initial conditions',
    ...given('initial').flatMap((statement) => ('configure' in statement ? shown('Set up', statement) : [])),
  ];
}

function headingOf({ step, excluded, optional, condition }: ScriptedPlan['steps'][number]): string {
  const when = optional ? 'optional' : condition && `only if ${condition.text}`;
  return `Step ${step}${excluded ? `: ${excluded}` : when ? ` (${when}; answer "not seen" if it is not taken)` : ''}`;
}

export function scriptOf(plan: ScriptedPlan): Script {
  const questions: Question[] = [];
  let lines: string[] = [];
  for (const planStep of stepsOf(plan)) {
    const { step, statements } = planStep;
    lines.push(...(step === INITIAL ? preparation(plan) : ['', headingOf(planStep)]));
    const sentences = sentencesOf(judged(statements));
    for (const statement of statements.filter(({ excluded }) => excluded === undefined)) {
      const isDone = !statement.claim || statement.claim.type === 'action';
      lines.push(...shown(isDone ? 'Do' : isVisible(statement) ? 'Look' : 'In log', statement));
      if (!isVisible(statement)) continue;
      const sentence = sentences[judged(statements).indexOf(statement)] ?? statement.text;
      questions.push({
        step,
        sentence,
        column: statement.column,
        lines,
        prompt: isDone ? 'Done?' : 'Is it so?',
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
