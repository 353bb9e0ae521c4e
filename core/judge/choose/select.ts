// Sorts the candidates for one test into attempts and open questions, and names the attempt that stands.
import type { Candidate } from '../match/attempts.js';
import type { Judgement, OpenQuestion } from '../result.js';
import { wordsOf } from '../words.js';
import { isAccusing, isRoutine, weightOf } from './explain.js';
import { standing } from './standing.js';

export interface Selection {
  /** In order of time. */
  attempts: Candidate[];
  /** Absent where the log has no attempt. */
  stands: Candidate | undefined;
  /** Each is a failed attempt if it is an attempt at all. */
  questions: Candidate[];
  /** What begins like the test, but only leads up to an attempt at it. */
  preparations: Candidate[];
}

const isDoubtful = (one: Candidate): boolean => one.otherwise !== undefined || one.denied !== undefined;
/** Its initial conditions do not seem to hold, and it is a right run of another test. Nobody's word outweighs both. */
const isOtherTest = (one: Candidate): boolean => one.denied !== undefined && one.otherwise?.is === 'test';
/** It has more of the test in it than chance would give. */
const isSubstantial = (one: Candidate): boolean =>
  one.course === 'complete' || isAccusing(one) || !isRoutine(one);

/** The heaviest. Of two that are equal, one whose initial conditions hold, and then the later. */
function likeliest(candidates: readonly Candidate[]): Candidate | undefined {
  const undenied = candidates.filter(({ denied }) => denied === undefined);
  return (undenied.length > 0 ? undenied : candidates).toSorted((a, b) => weightOf(a) - weightOf(b)).at(-1);
}

/**
 * `isVouched` tells the candidates that lie where a person says that the test was run. If the log has no finished
 * attempt, the likeliest of these is the attempt, even where it could be read in another way.
 */
export function select(all: readonly Candidate[], isVouched: (candidate: Candidate) => boolean): Selection {
  const marked = all.filter(({ isMarked }) => isMarked);
  const candidates = marked.length > 0 ? marked : all;
  const chosen = new Set(candidates.filter((one) => !isDoubtful(one) && isSubstantial(one)));
  if (![...chosen].some((one) => one.course === 'complete' || isAccusing(one))) {
    const meant = likeliest(
      candidates.filter((one) => !isDoubtful(one) || (isVouched(one) && !isOtherTest(one))),
    );
    if (meant) chosen.add(meant);
  }
  const attempts = candidates.filter((one) => chosen.has(one));
  const leadsUp = (one: Candidate): boolean =>
    attempts.some(({ fromS, episode }) => {
      if (fromS <= one.fromS) return false;
      // A start of mission with the wrong position is how the right one is brought about.
      if (one.denied !== undefined) return episode.number <= one.episode.number + 1;
      return episode.number === one.episode.number && isRoutine(one);
    });
  const rest = candidates.filter((one) => !chosen.has(one) && isDoubtful(one));
  const grade = ({ judgement }: Candidate) => judgement;
  const finished = attempts.filter((one) => one.course === 'complete' || isAccusing(one));
  return {
    attempts,
    stands: finished.length > 0 ? standing(attempts, grade) : likeliest(attempts),
    questions: rest.filter((one) => isAccusing(one) && !leadsUp(one)),
    preparations: rest.filter((one) => one.denied !== undefined && leadsUp(one)),
  };
}

export function questionOf({
  trace,
  fromS,
  judgement,
  otherwise,
}: Pick<Candidate, 'trace' | 'fromS' | 'judgement' | 'otherwise'>): OpenQuestion {
  const { clock, at = '' } = trace.events.find(({ t }) => t >= fromS) ?? {};
  const { steps } = judgement;
  const failed = steps.find(({ blame }) => blame === 'on-board');
  const step = failed ?? steps.find(({ checks }) => checks.some(({ cutShort }) => cutShort));
  const { why, reason = '' } = failed ?? step?.checks.find(({ cutShort }) => cutShort) ?? {};
  const check = why && step?.checks.find((one) => one.reason === reason);
  const { text, details, names } = check ?? {};
  return {
    ...(text !== undefined && { sentence: { text, ...(details && { details }), ...(names && { names }) } }),
    ...{ time: fromS, ...(clock !== undefined && { clock }), at },
    ...{ otherwise: otherwise ?? { is: 'preparation' }, step: step?.step ?? '', why, reason },
  };
}

/** A test with an open question has not passed, whatever its steps say. */
export function withQuestions(judgement: Judgement, candidates: readonly Candidate[]): Judgement {
  return withMoreQuestions(judgement, candidates.map(questionOf));
}

export function withMoreQuestions(judgement: Judgement, more: readonly OpenQuestion[]): Judgement {
  if (more.length === 0) return judgement;
  const questions = [...(judgement.questions ?? []), ...more];
  if (judgement.verdict !== 'passed' && judgement.why?.rule !== 'open-question')
    return { ...judgement, questions };
  const why = { rule: 'open-question', count: questions.length } as const;
  return { ...judgement, verdict: 'inconclusive', why, reason: wordsOf(why), questions };
}
