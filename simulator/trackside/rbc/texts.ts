import type { Text } from '../../../esc-types/profile-types.js';
import { plainText } from '../packets/orders.js';
import { distance } from '../packets/values.js';
import type { Train } from './train.js';

/** Sends nothing on a line that has no such text. `windowM` is where the on-sight window begins. */
export function sendText({ session, position }: Train, text: Text | undefined, windowM?: number): void {
  if (!text) return;
  // Without a position the train could not tell where the display begins.
  const placed = position ? text : { ...text, from: undefined };
  const distanceM = position && windowM && text.from === 'window' ? distance(position.group.atM, windowM) : 0;
  session.send({ NID_MESSAGE: 24, packets: [plainText(placed, distanceM)] }, { ack: text.ack ?? true });
}
