// What the signaller knows and tells the driver, whatever the DMI shows.
import { decodeMessage, toMetres, type SystemVersion } from '../../core/etcs/index.js';
import { messageNumberOf } from '../../core/etcs/peek.js';
import type { TraceEvent } from '../../core/trace/events.js';

/** An authorisation for less than this is one to stay. */
export const NO_DISTANCE_M = 10;

/** Whether the RBC has authorised SR for no distance, and the driver has not overridden that or ended the mission. */
export function isHeldInSr(events: readonly TraceEvent[], version: SystemVersion): boolean {
  const last = events.findLast((event) =>
    event.kind === 'radio'
      ? event.from === 'RBC' && messageNumberOf(event.hex) === 2
      : event.kind === 'driver' &&
        (event.action === 'open desk' || ('button' in event && event.button === 'override')),
  );
  if (last?.kind !== 'radio') return false;
  const { message } = decodeMessage(last.hex, version);
  return message.NID_MESSAGE === 2 && toMetres(message.D_SR, message.Q_SCALE) < NO_DISTANCE_M;
}
