// What the radio tells of the on-board before a test: its session and its position. A log may begin late and shows no
// loss of power, so both also look at what the on-board sends next.
import { UNKNOWN_LRBG } from '../core/etcs/index.js';
import { clockGapS } from '../core/etcs/train-clock.js';
import type { Seen } from '../core/judge/normalise/observation.js';
import type { Context, Row } from '../core/judge/plan.js';
import { LIMITS } from '../core/judge/rulebook.js';
import { findingOf } from './rows/words.js';
import type { Sentence } from './sentence.js';

/** Q_STATUS, Subset-026 7.5.1.134 */
const VALID = 1;

const INITIATION = 155;
/** The messages that open a session. A coarse clock may put the RBC's reply first. */
const OPENINGS = [INITIATION, 32];
const ENDINGS = [39, 156];

function following({ index }: Seen, { seen }: Context, test: (one: Seen) => boolean): Seen | undefined {
  for (let at = index + 1, one; (one = seen[at]); at++) if (test(one)) return one;
  return undefined;
}

const isRadio = ({ event }: Seen): boolean => event.kind === 'radio';

/** The session was never ended, as when the power is cut, and the on-board opens a new one. */
function isAbandoned(now: Seen, context: Context): boolean {
  const [last, next] = [now.situation.session, following(now, context, isRadio)];
  return last !== undefined && next?.content?.id === INITIATION && next.t - last.t > LIMITS.silence.s;
}

const isValid = ({ content }: Seen): boolean =>
  content?.group !== UNKNOWN_LRBG && (content?.head.first('Q_STATUS') ?? VALID) === VALID;

const clockOffsetS = ({ content, t }: Seen): number => (content?.head.first('T_TRAIN') ?? 0) / 100 - t;

const nextReport = (now: Seen, context: Context): Seen | undefined =>
  following(now, context, (one) => one.situation.report === one);

/** The last report, unless the log shows that the position may have been lost or found since. */
function reportInForce(now: Seen, next: Seen | undefined, context: Context): Seen | undefined {
  const { report } = now.situation;
  if (!report) return undefined;
  const since = context.seen.slice(report.index + 1, next?.index ?? now.index + 1);
  const isOutdated = isValid(report)
    ? since.some(({ event }) => event.kind === 'driver' && event.action.startsWith('power')) ||
      since.some((one) => isRadio(one) && isAbandoned(one, context)) ||
      isAbandoned(report, context) ||
      (next !== undefined && clockGapS(clockOffsetS(next), clockOffsetS(report)) > LIMITS.clockStep.s)
    : since.some(({ event }) => event.kind === 'balise');
  return isOutdated ? undefined : report;
}

export const conditionSentences: Sentence[] = [
  {
    pattern: 'the on-board has (a|no) session',
    it: ([article]) => `il SSB ${article === 'a' ? 'ha una sessione aperta' : 'non ha sessioni aperte'}`,
    column: 'SSB',
    mean([article]) {
      const wanted = article === 'a';
      // If the log starts later, its first message decides: a session was already open unless that is 155 or its reply.
      const subject = (seen: Seen, _channel: unknown, context: Context): Seen =>
        seen.situation.session ?? context.seen.find(isRadio) ?? seen;
      const row: Row = (seen, context) => {
        const { event, content, index } = subject(seen, 'radio', context);
        const isOpen =
          event.kind === 'radio' && !(index > seen.index ? OPENINGS : ENDINGS).includes(content?.id ?? 0);
        const holds = wanted ? isOpen : !isOpen || isAbandoned(seen, context);
        return findingOf(holds, () => ({ is: 'session', isOpen }));
      };
      const isDenied = wanted ? isAbandoned : undefined;
      return {
        claim: { type: 'state', side: 'on-board', channels: ['radio'], subject, isDenied, rows: [row] },
      };
    },
  },
  {
    pattern: 'the on-board (knows|does not know) its position',
    it: ([verb]) => `il SSB ${verb === 'knows' ? '' : 'non '}conosce la propria posizione`,
    column: 'SSB',
    mean([verb]) {
      const wanted = verb === 'knows';
      // The last report or the next may show the condition. So an on-board whose next report contradicts its last one
      // is still tested, and fails.
      const confirmingReport = (seen: Seen, context: Context): Seen | undefined => {
        const next = nextReport(seen, context);
        return [reportInForce(seen, next, context), next].find((one) => one && isValid(one) === wanted);
      };
      // Only the on-board's reports show the position, and they are under test. So this row never fails the initial
      // conditions, which would hide a wrong report.
      const row: Row = (seen, context) =>
        confirmingReport(seen, context) ? undefined : { unknown: { is: 'no-report', isValid: wanted } };
      return {
        claim: {
          type: 'state',
          side: 'on-board',
          channels: ['radio'],
          subject: (seen, _channel, context) => confirmingReport(seen, context) ?? seen,
          isDenied: (seen, context) =>
            !confirmingReport(seen, context) && nextReport(seen, context) !== undefined,
          rows: [row],
        },
      };
    },
  },
];
