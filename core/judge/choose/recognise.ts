// Which test an episode is, where nobody has said. It counts for one test at most, and only where that is certain.
//
// Most of an episode is preparation, and the preparation is often a whole test of its own: every run begins with a
// start of mission, and SH_001 begins after an emergency stop. So the test is the last thing of weight that is done.
import type { Episode } from '../episodes/episode.js';
import type { Candidate } from '../match/attempts.js';
import type { Seen } from '../normalise/observation.js';
import { LIMITS, messageRule } from '../rulebook.js';
import { isAccusing, isOpening, isProvoked, missionSteps, overlap, weightOf } from './explain.js';

export type RecognitionDoubt =
  'several-tests' | 'several-variants' | 'unfinished' | 'too-common' | 'may-be-preparation';

export interface Recognition {
  /** The likeliest reading, if anything in the episode looks like a test. */
  best: Candidate | undefined;
  /** It is absent where that reading is certain. */
  doubt?: RecognitionDoubt | undefined;
  /** The readings that come close to it. */
  rivals: Candidate[];
  /** Whole tests, and distinctive failures, earlier in the episode. They are its preparation, or tests of their own. */
  earlier: Candidate[];
}

/** A rival with this much of the best reading's weight leaves the choice open. */
const CLOSE = 0.9;
/** A reading with nothing distinctive in it must weigh this much, which a journey does not reach by chance. */
const MIN_WEIGHT = 8;
/** To be certain, a reading of routine messages alone must weigh more still. */
const CERTAIN_WEIGHT = 12;
/** The log must be able to show this share of the test, and must show nearly all that it can. */
const MIN_COVERAGE = 0.5;
const MIN_SHARE = 0.8;
/** A reading that was cut off or has failed is a rival from this weight on, if it has found something of its own. */
const UNFINISHED_RIVAL = 0.6;

const isDistinctive = ({ fit }: Candidate): boolean => fit.beforeFailure.traffic === 'distinctive';
const isSubstantial = (one: Candidate): boolean =>
  isDistinctive(one) ||
  (one.course !== 'diverged' &&
    (one.fit.beforeFailure.weight >= MIN_WEIGHT || (isEnding(one) && one.course === 'complete')));
const isSameTest = (a: Candidate, b: Candidate): boolean => a.plan.test === b.plan.test;

/** A whole reading goes on where this one stops, and has all that is distinctive about it. */
function isOutdone(one: Candidate, whole: Candidate): boolean {
  const { events, lastS } = one.fit.beforeFailure;
  if (one.course === 'complete' || whole.course !== 'complete') return false;
  if ([...events].some(([event, traffic]) => traffic === 'distinctive' && !whole.fit.whole.events.has(event)))
    return false;
  if (one.course === 'diverged') return whole.toS >= lastS;
  // A short test may be no more than the beginning of a longer one that was given up.
  if (one.course === 'aborted' && weightOf(one) > weightOf(whole) && one.fit.share >= MIN_SHARE) return false;
  if (!isDistinctive(one)) return whole.toS >= lastS && (isOpening(one) || isDistinctive(whole));
  return one.course === 'aborted' && whole.toS > lastS + LIMITS.reaction.s;
}

/** Any test may be followed by the end of the mission, so that is the test only where there is no other. */
const isEnding = (one: Candidate): boolean =>
  !isDistinctive(one) && one.fit.beforeFailure.traffic === 'procedure' && missionSteps(one).join() === 'ends';

const stateOf = ({ situation: { dmi, report } }: Seen): string =>
  dmi?.event.kind === 'dmi'
    ? `${dmi.event.dmi.mode} ${dmi.event.dmi.level?.level}`
    : `${report?.content?.packets[0]?.first('M_MODE')} ${report?.content?.packets[0]?.first('M_LEVEL')}`;

/** Whether the episode has more in it after the candidate than its end, or than the rest of a journey. */
function goesOnAfter(candidate: Candidate, episode: Episode): boolean {
  const { seen } = episode.observation();
  const [fromS, toS] = [candidate.toS + LIMITS.reaction.s, episode.parts.missionEnd?.t ?? Infinity];
  return seen.some((one) => {
    const before = seen[one.index - 1];
    if (one.t <= fromS || one.t >= toS || !before) return false;
    // A start of mission that is under test is not followed by a journey.
    const isJourney =
      one.event.kind === 'balise' ||
      one.content?.id === 3 ||
      one.situation.report?.content?.group !== before.situation.report?.content?.group;
    if (isJourney && isOpening(candidate) && !isDistinctive(candidate)) return true;
    return messageRule(one.content?.id ?? 136).traffic === 'distinctive' || stateOf(before) !== stateOf(one);
  });
}

/** `later` is something else that was done after the candidate. */
function isFollowedBy(candidate: Candidate, later: Candidate): boolean {
  // The last evidence of one may be the first of the next, if the next then goes on.
  const sharedS = later.toS > candidate.toS + LIMITS.reaction.s ? LIMITS.reaction.s / 3 : 1;
  if (later.fit.beforeFailure.firstS < candidate.toS - sharedS || later.toS <= candidate.toS) return false;
  if (isEnding(later)) return isOpening(candidate);
  const isSure = later.course === 'complete' || !isDistinctive(candidate) || isProvoked(later);
  return (
    (isDistinctive(later) && isSure) ||
    (!isDistinctive(candidate) && (later.course === 'complete' || isOpening(candidate)))
  );
}

/** The better reading first. One that was cut off or has failed is better if it accounts for clearly more. */
const scoreOf = (one: Candidate): number =>
  one.course === 'complete' ? weightOf(one) : CLOSE * one.fit.beforeFailure.weight;

/** It has found something that `best` leaves unexplained and nearly as much in all, or else just as much. */
function isRival(other: Candidate, best: Candidate): boolean {
  if (other.plan === best.plan || (isDistinctive(best) && !isDistinctive(other))) return false;
  const hasOwn = [...other.fit.beforeFailure.events].some(
    ([event, traffic]) => traffic !== 'cyclic' && !best.fit.whole.events.has(event),
  );
  if (best.course !== 'complete' && other.course === 'complete' && !isEnding(other)) return true;
  if (best.course !== 'complete')
    return other.fit.beforeFailure.weight >= CLOSE * best.fit.beforeFailure.weight;
  if (other.course === 'complete') {
    // The less of a test the log can show, the less a difference in weight says.
    const close = isSameTest(other, best) || isProvoked(best) ? 1 : Math.min(CLOSE, best.fit.coverage);
    return scoreOf(other) >= (hasOwn ? Math.min(close, CLOSE) : close) * scoreOf(best);
  }
  return other.fit.beforeFailure.weight >= (hasOwn ? UNFINISHED_RIVAL : 1) * scoreOf(best);
}

function doubtAbout(best: Candidate, rivals: Candidate[], episode: Episode): RecognitionDoubt | undefined {
  if (rivals.some((one) => !isSameTest(one, best))) return 'several-tests';
  const { share, coverage, isWrongInAnyTest, beforeFailure } = best.fit;
  const isSureFailure =
    best.course === 'failed' && isProvoked(best) && (isWrongInAnyTest || share >= MIN_SHARE);
  if (!isSureFailure && (best.course !== 'complete' || share < MIN_SHARE)) return 'unfinished';
  const isRoutine = beforeFailure.traffic === 'cyclic' || beforeFailure.traffic === 'routine';
  if (
    !isSubstantial(best) ||
    (isRoutine && beforeFailure.weight < CERTAIN_WEIGHT) ||
    (coverage <= MIN_COVERAGE && !isProvoked(best))
  )
    return 'too-common';
  const next = episode.following[0]?.parts;
  const isFollowed =
    next !== undefined && next.fromS > best.toS && next.fromS - episode.parts.toS < LIMITS.sameRun.s;
  if (isFollowed && !isProvoked(best)) return 'may-be-preparation';
  return rivals.length > 0 ? 'several-variants' : undefined;
}

/** `candidates` are those of every test of the line. */
export function recognise(candidates: readonly Candidate[], episode: Episode): Recognition {
  const undenied = candidates.filter(({ denied }) => denied === undefined);
  const substantial = undenied.filter(isSubstantial);
  const isPassedBy = (one: Candidate): boolean =>
    substantial.some((later) => isFollowedBy(one, later)) || goesOnAfter(one, episode);
  const latest = substantial.filter((one) => !isPassedBy(one));
  const last = latest.filter((one) => !latest.some((whole) => isOutdone(one, whole)));
  const slight = undenied.filter(
    (one) => one.course === 'complete' && !isSubstantial(one) && !isPassedBy(one),
  );
  const rank = (one: Candidate): number => (isEnding(one) ? 0 : 1);
  const readings = (last.length > 0 ? last : slight).sort(
    (a, b) => rank(b) - rank(a) || scoreOf(b) - scoreOf(a),
  );
  const [best] = readings;
  const earlier = substantial.filter(
    (one) =>
      (one.course === 'complete' || (isDistinctive(one) && isAccusing(one))) &&
      one !== best &&
      (!best || one.toS <= best.fit.whole.firstS + 1),
  );
  if (!best) return { best, rivals: [], earlier };
  // A failure ends its candidate early, so the episode seems to go on after it. A missing answer is still a rival.
  const hidden = substantial.filter(
    (one) =>
      one.fit.isWrongInAnyTest &&
      isProvoked(one) &&
      overlap(one, best) &&
      !isSameTest(one, best) &&
      best.course === 'complete',
  );
  const rivals = [...new Set([...readings.filter((other) => isRival(other, best)), ...hidden])];
  return { best, rivals, earlier, doubt: doubtAbout(best, rivals, episode) };
}

/**
 * Second thoughts, once the whole log is known. A run that was given up early looks like the test that its preparation
 * is, or like a shorter test that begins in the same way. So where several episodes look like one test, none of them is
 * certain, unless a distinctive message tells the test and it prepares no other.
 */
export function withSecondThoughts<T extends Recognition>(recognitions: readonly T[]): T[] {
  const preparing = new Set(recognitions.flatMap(({ earlier }) => earlier.map(({ plan }) => plan.test)));
  const certain = recognitions.flatMap(({ best, doubt }) =>
    best?.course === 'complete' && !doubt ? best : [],
  );
  return recognitions.map((one) => {
    const { best } = one;
    if (!best || !certain.includes(best) || (isProvoked(best) && !preparing.has(best.plan.test))) return one;
    return certain.some((other) => other !== best && other.plan === best.plan)
      ? { ...one, doubt: 'may-be-preparation' }
      : one;
  });
}
