import type { Text } from '../../../esc-types/profile-types.js';
import { plainText } from '../packets/orders.js';
import { distance } from '../packets/values.js';
import type { Position, Train } from './train.js';

/** A text with a length and no `from` begins at the train's front, or at the reference group if that lies ahead. */
function startOf({ from }: Text, { group, frontM }: Position, windowM = group.atM): number {
  if (from === undefined) return Math.floor(frontM);
  return from === 'window' ? windowM : group.atM;
}

/** Sends nothing on a line that has no such text. `windowM` is where the on-sight window begins. */
export function sendText({ session, position }: Train, text: Text | undefined, windowM?: number): void {
  if (!text) return;
  // Without a position the train could not tell where the display begins or ends.
  const placed = position ? text : { ...text, from: undefined, lengthM: undefined };
  const distanceM = position ? distance(position.group.atM, startOf(text, position, windowM)) : 0;
  session.send({ NID_MESSAGE: 24, packets: [plainText(placed, distanceM)] }, { ack: text.ack ?? true });
}
