// Whether a candidate in which the on-board seems to have erred may be something else than an attempt at its test.
import { messageNumberOf } from '../../etcs/peek.js';
import type { Candidate } from '../match/attempts.js';
import { mandatoryClaims } from '../plan.js';
import type { OpenQuestion } from '../result.js';
import { LIMITS, messageRule } from '../rulebook.js';

/** Up to this share of a test's expectations, routine traffic may have met them by chance. */
const CHANCE_SHARE = 0.5;

/** The on-board did something that the table does not allow, if this is an attempt at the test. */
export const isAccusing = ({ course }: Candidate): boolean => course === 'failed' || course === 'suspect';

/** By how much of the log they account for. Evidence after a failure may be chance, and counts for half. */
export const weightOf = ({ fit: { beforeFailure, whole } }: Candidate): number =>
  (beforeFailure.weight + whole.weight) / 2;

export const overlap = (a: Candidate, b: Candidate): boolean => a.fromS <= b.toS && b.fromS <= a.toS;

/** Any journey has what the candidate has found. */
export const isRoutine = ({ fit: { beforeFailure, share } }: Candidate): boolean =>
  (beforeFailure.traffic === 'cyclic' || beforeFailure.traffic === 'routine') && share <= CHANCE_SHARE;

/** A packet may be a line's habit, and a button a driver's. A distinctive message is always somebody's doing. */
export const isProvoked = ({ fit }: Candidate): boolean =>
  [...fit.beforeFailure.events.keys()].some(
    (event) => event.kind === 'radio' && messageRule(messageNumberOf(event.hex)).traffic === 'distinctive',
  );

export const missionSteps = ({ plan }: Candidate) =>
  mandatoryClaims(plan).flatMap((claim) => (claim.type === 'action' && claim.mission) || []);

/** The test begins with a start of mission. */
export const isOpening = (one: Candidate): boolean => missionSteps(one)[0] === 'begins';

/** `other` has all that is distinctive about the candidate, and goes on with nothing wrong where the candidate breaks. */
export function explains(other: Candidate, candidate: Candidate): boolean {
  const [theirs, own] = [other.fit.beforeFailure, candidate.fit.beforeFailure];
  if (other.denied !== undefined || isRoutine(other) || theirs.lastS < own.lastS) return false;
  const distinctive = [...own.events].filter(([, traffic]) => traffic === 'distinctive');
  if (!distinctive.every(([event]) => theirs.events.has(event))) return false;
  if (other.course === 'complete')
    return theirs.traffic === 'distinctive' || weightOf(other) >= weightOf(candidate) || isRoutine(candidate);
  return theirs.weight > weightOf(candidate);
}

/** `rivals` gives the candidates for the other tests of the line, in the same episode. */
export function otherwiseOf(
  candidate: Candidate,
  rivals: () => Candidate[],
): OpenQuestion['otherwise'] | undefined {
  if (candidate.isMarked) return undefined;
  const [rival] = rivals()
    .filter((other) => explains(other, candidate))
    .sort((a, b) => weightOf(b) - weightOf(a));
  if (rival) {
    const { test, variant } = rival.plan;
    return { is: 'test', test, ...(variant !== undefined && { variant }) };
  }
  if (candidate.denied !== undefined) return { is: 'preparation' };
  // Every run begins with a start of mission, and the driver may take it another way than this test does.
  const { isWrongInAnyTest, hasWrongMessage, lacksAction } = candidate.fit;
  const isCommon = isOpening(candidate) && !isProvoked(candidate);
  if (isCommon && !isWrongInAnyTest && !hasWrongMessage) return { is: 'preparation' };
  return (isRoutine(candidate) || lacksAction) && !isWrongInAnyTest ? { is: 'routine' } : undefined;
}

/** The better reading first: one that nothing contradicts, then the one that accounts for more. */
export function byFit(a: Candidate, b: Candidate): number {
  const isWhole = ({ course, denied }: Candidate): number =>
    Number(course === 'complete' && denied === undefined);
  return isWhole(b) - isWhole(a) || weightOf(b) - weightOf(a);
}

/**
 * The candidates for one test in one episode, less those that only misread another of them. A search begins at each
 * possible first message, and for each variant, so one real attempt gives several candidates.
 */
export function withoutMisreadings(candidates: readonly Candidate[]): Candidate[] {
  const kept: Candidate[] = [];
  for (const candidate of candidates.toSorted(byFit)) {
    const isMisreading = kept.some((better) => {
      const isInside = candidate.fromS >= better.fromS && candidate.fromS <= better.toS + LIMITS.reaction.s;
      if (better.plan !== candidate.plan || !isAccusing(candidate))
        return (
          overlap(better, candidate) ||
          (isInside && candidate.course !== 'complete' && !isAccusing(candidate))
        );
      // A failure is dropped only for a reading that has the same events and finds nothing wrong with them.
      const shares = [...candidate.fit.beforeFailure.events.keys()].some((event) =>
        better.fit.whole.events.has(event),
      );
      return isAccusing(better) ? overlap(better, candidate) : shares && explains(better, candidate);
    });
    if (!isMisreading) kept.push(candidate);
  }
  return kept.sort((a, b) => a.fromS - b.fromS);
}
