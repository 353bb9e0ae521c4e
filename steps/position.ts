// Whether the on-board has a valid position, which is what tells one start of mission from another.
import { UNKNOWN_LRBG } from '../etcs/index.js';
import type { Seen } from '../judge/observation.js';
import type { Context, Row } from '../judge/plan.js';
import type { Sentence } from './sentence.js';

/** Q_STATUS, Subset-026 7.5.1.134 */
const VALID = 1;
/** T_TRAIN that leaves the log's clock by more than this has been started anew. */
const CLOCK_STEP_S = 30;

const isValid = ({ content }: Seen): boolean =>
  content?.group !== UNKNOWN_LRBG && (content?.head.first('Q_STATUS') ?? VALID) === VALID;

const clockOffsetS = ({ content, t }: Seen): number => (content?.head.first('T_TRAIN') ?? 0) / 100 - t;

function nextReport({ index }: Seen, { seen }: Context): Seen | undefined {
  for (let at = index + 1, one; (one = seen[at]); at++) if (one.situation.report === one) return one;
  return undefined;
}

/** The last report, unless the log shows that the position may have been lost or found since. */
function reportInForce(now: Seen, next: Seen | undefined, { seen }: Context): Seen | undefined {
  const { report } = now.situation;
  if (!report) return undefined;
  const since = seen.slice(report.index + 1, next?.index ?? now.index + 1);
  const isOutdated = isValid(report)
    ? since.some(({ event }) => event.kind === 'driver' && event.action === 'power off') ||
      (next !== undefined && Math.abs(clockOffsetS(next) - clockOffsetS(report)) > CLOCK_STEP_S)
    : since.some(({ event }) => event.kind === 'balise');
  return isOutdated ? undefined : report;
}

export const positionSentences: Sentence[] = [
  {
    pattern: 'the on-board (knows|does not know) its position',
    column: 'SSB',
    mean([verb]) {
      const wanted = verb === 'knows';
      // Either report will do. An on-board that goes back on its last one is thus tested, and fails.
      const witness = (seen: Seen, context: Context): Seen | undefined => {
        const next = nextReport(seen, context);
        return [reportInForce(seen, next, context), next].find((one) => one && isValid(one) === wanted);
      };
      // Only the on-board's word is to be had, and that is under test: it must never excuse a wrong report.
      const row: Row = (seen, context) =>
        witness(seen, context)
          ? undefined
          : { unknown: `no report shows ${wanted ? 'a valid' : 'an invalid or unknown'} position` };
      return {
        claim: {
          type: 'state',
          side: 'on-board',
          channels: ['radio'],
          subject: (seen, _channel, context) => witness(seen, context) ?? seen,
          isDenied: (seen, context) => !witness(seen, context) && nextReport(seen, context) !== undefined,
          rows: [row],
        },
      };
    },
  },
];
