// Which temporary speed restrictions a train holds, by the packets that it was sent (Subset-026 3.11.5).
import type { Content } from '../../core/judge/normalise/content.js';
import type { Seen } from '../../core/judge/normalise/observation.js';
import type { Context } from '../../core/judge/plan.js';
import { spotIn } from './spots.js';

const RESTRICTION = 65;
const REVOCATION = 66;
const NOT_REVOCABLE = 255;

/** The NID_TSR of the slowest revocable restrictions that the train has not left behind before the event. */
export function mostRestrictive({ index, situation }: Seen, context: Context): number[] {
  const front = situation.report?.content && spotIn(situation.report.content, 'front end', context);
  const speeds = new Map<number, number>();
  for (const { content } of context.seen.slice(0, index)) {
    if (!content?.packetIds.some((id) => id === RESTRICTION || id === REVOCATION)) continue;
    for (const packet of content.packets) {
      const id = packet.first('NID_TSR') ?? NOT_REVOCABLE;
      if (id === NOT_REVOCABLE) continue;
      const alone = Object.create(content, { packets: { value: [packet] } }) as Content;
      const end = spotIn(alone, 'end of TSR', context);
      const isPassed = end !== undefined && end.frame === front?.frame && end.atM < front.atM;
      if (packet.id === REVOCATION || isPassed) speeds.delete(id);
      else speeds.set(id, packet.first('V_TSR') ?? Infinity);
    }
  }
  const lowest = Math.min(...speeds.values());
  return [...speeds].flatMap(([id, speed]) => (speed === lowest ? id : []));
}
