// The English for each rule. Nothing reads these sentences back, so they may be reworded freely.
import type { Channel } from '../trace/events.js';
import type { Doubt, Mismatch, Moment, Reason } from './reasons.js';

/** The sentence of the feature that a reason is about. */
interface Sentence {
  text: string;
  details?: string[] | undefined;
}

const CHANNEL_WORDS: Record<Channel, string> = {
  radio: 'radio messages',
  balise: 'balise telegrams',
  connection: 'the safe connection',
  dmi: 'the DMI',
  brake: 'the brake commands',
  train: "the train's movement",
  driver: "the driver's actions",
  operator: "the operator's commands",
  trackside: "the trackside's state and displays",
  'class-b': 'the class B system',
};

/** `09:15:20.4` or `26.5 s` */
export const momentText = ({ time, clock }: Moment): string => clock ?? `${Number(time.toFixed(3))} s`;

const at = (moment: Moment): string => `at ${momentText(moment)}`;
const mismatchText = (seen: Mismatch): string => `${at(seen)}, ${seen.problems.join('; ')}`;
const causeText = (cause: Moment | undefined): string => (cause ? `the event ${at(cause)}` : 'the start');

function doubtText(doubt: Doubt): string {
  if (typeof doubt === 'string') return doubt;
  switch (doubt.doubt) {
    case 'listed-before-cause':
      return 'it has the time of its cause, and stands before it';
    case 'first-state-unknown':
      return 'the source does not show how things stood at first';
    case 'report-too-old':
      return 'the last position report is too old to tell';
    case 'after-pause':
      return `it came after more than ${doubt.limitS} s, which a pause of the driver may explain`;
    case 'late-if-caused':
      return `it came over ${doubt.limitS} s after ${causeText(doubt.cause)}, which is late if that was its cause`;
  }
}

function absenceText(
  reason: Extract<Reason, { rule: 'missing' | 'skipped' | 'ends-without-evidence' }>,
): string {
  const { nearest, instead, halt } = reason;
  const unasked = reason.rule === 'missing' && reason.unasked;
  const others = instead?.map((event) => `${event.text} ${at(event)}`).join('; ');
  return [
    nearest && `The nearest: ${mismatchText(nearest)}.`,
    others && `What came instead: ${others}.`,
    reason.rule === 'missing' && !nearest && !others && 'Nothing of the kind came.',
    unasked && `"${unasked}" has M_ACK 0, so none was owed.`,
    halt?.by === 'trip' && `The on-board tripped the train ${at(halt)}: find out why.`,
    halt?.by === 'brake' && `The on-board was braking ${at(halt)}, and never released: find out why.`,
  ]
    .map((sentence) => (sentence ? ` ${sentence}` : ''))
    .join('');
}

function ruleText(reason: Reason, { text, details }: Sentence): string {
  const expected = `Expected that ${text}${details ? ` (${details.join('; ')})` : ''}`;
  switch (reason.rule) {
    case 'excluded':
    case 'run-ended':
      return reason.text;
    case 'condition-unmet':
      return `The step applies only if ${reason.condition}.`;
    case 'optional-step-not-taken':
      return 'The step is optional, and the log does not show it taken.';
    case 'optional-event-missing':
      return `"${reason.name}" was optional and not seen.`;
    case 'no-initial-conditions':
      return 'The table states none that a log could show.';
    case 'shown-by-what-follows':
      return 'What follows shows it.';
    case 'channel-missing':
      return `The source does not show ${reason.channels.map((one) => CHANNEL_WORDS[one]).join(' or ')}.`;
    case 'event-unobserved':
      return `"${reason.name}" was not observed.`;
    case 'action-unshown':
      return `The log does not show that ${text}, and nothing that follows does.`;
    case 'condition-unshown':
      return `The log does not show that, before the test, ${text}.${reason.isReportOld ? ' The last position report is too old to tell.' : ''}`;
    case 'partly-checked':
      return `Not all can be checked: ${reason.doubts.map(doubtText).join('; ')}.`;
    case 'period-start-unknown':
      return 'The log does not show from when this must hold.';
    case 'period-unshown':
      return 'The log does not show the whole time in which this must hold.';
    case 'breach-at-period-end':
      return `Seen: ${mismatchText(reason.seen)}. The time in which this must hold ends at that moment, or just before.`;
    case 'ends-without-evidence':
      return `${expected} after ${causeText(reason.cause)}, and the run ends without it.${absenceText(reason)}`;
    case 'ends-within-period':
      return `The run ends before the ${reason.forS} s are over.`;
    case 'follows-failure':
      return 'It cannot be judged, because of the failure before it.';
    case 'wrong-value':
      return `${expected}. Seen: ${mismatchText(reason.seen)}.`;
    case 'stays-wrong':
      return `${expected}. Seen: ${mismatchText(reason.seen)}. It stayed wrong for ${Math.round(reason.forS)} s, and never came right.`;
    case 'never-in-place':
      return `${expected}. The train went through that place without it. Seen there: ${mismatchText(reason.seen)}.`;
    case 'forbidden-event':
      return `${expected}. Seen: it came ${at(reason.seen)}.`;
    case 'missing':
      return `${expected} ${reason.limitS === undefined ? 'after' : `within ${reason.limitS} s of`} ${causeText(reason.cause)}.${absenceText(reason)}`;
    case 'skipped':
      return `${expected} after ${causeText(reason.cause)}, and the test went on without it.${absenceText(reason)}`;
    case 'undecodable':
      return `${reason.carrier === 'message' ? `A message from the ${reason.side}` : 'A telegram'} does not decode: ${reason.error}`;
    case 'unsupported-version':
      return `The log is in system version ${reason.version}, which esc-check cannot read. This is no error of the on-board.`;
    case 'not-found':
      return `The log does not show the test starting${reason.conditions.length > 0 ? ` while ${reason.conditions.join(' and ')}` : ''}.`;
    case 'open-question':
      return `Every step has passed, but ${reason.count === 1 ? 'another part of the log' : `${reason.count} other parts of the log`} may be a failed attempt at this test. A run sheet or "esc answer" settles that.`;
  }
}

export function wordsOf(reason: Reason, sentence: Sentence = { text: '' }): string {
  const guess = reason.isAfterGuess ? ' The driver could not see the DMI, which may be the cause.' : '';
  return ruleText(reason, sentence) + guess;
}
