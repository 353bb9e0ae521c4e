// The frames of Euroradio's safety layer: Subset-037-2 6.2.5. The first byte of each has three bits for the kind of
// sender, four for the kind of frame, and one that is 0 in frames from the side that opened the connection.
import { bitsAt, messageNumberOf, statedBytesOf } from '../../core/etcs/peek.js';
import type { Party } from '../../core/trace/events.js';

export type SafetyFrame = { isFromCaller: boolean } & (
  | { type: 'data'; message: string }
  /** The first two frames of the set-up name their sender. */
  | { type: 'AU1' | 'AU2'; sender: Party; id: number }
  | { type: 'AU3' | 'AR' | 'DI' }
);

/** By their code in table 8. */
export const PARTIES: readonly Party[] = ['RIU', 'RBC', 'SSB'];
const MAC_BYTES = 8;
const DATA = 0b0101;
/** The other frames by their code in table 7, with their lengths and their direction flags from tables 8 to 13. */
const CONTROL_FRAMES: Record<
  number,
  { type: Exclude<SafetyFrame['type'], 'data'>; bytes: number; flag?: 0 | 1 }
> = {
  0b0001: { type: 'AU1', bytes: 13, flag: 0 },
  0b0010: { type: 'AU2', bytes: 21, flag: 1 },
  0b0011: { type: 'AU3', bytes: 9, flag: 0 },
  0b1001: { type: 'AR', bytes: 9, flag: 1 },
  0b1000: { type: 'DI', bytes: 3 },
};
const ONLY_SAFETY_FEATURE = 1;

/** The length of the frame that begins with these four bytes, if a frame can. */
export function safetyFrameBytes(hex: string): number | undefined {
  const first = messageNumberOf(hex);
  return first >> 1 === DATA
    ? 1 + statedBytesOf(hex.slice(2, 8)) + MAC_BYTES
    : CONTROL_FRAMES[(first >> 1) & 15]?.bytes;
}

/**
 * The frame that the bytes are, if any. AU3, AR and DI are so short that a message that was cut can look like one. They
 * count only if `isExpected`, which means that the log has shown other frames.
 */
export function safetyFrameOf(hex: string, isExpected: boolean): SafetyFrame | undefined {
  if (safetyFrameBytes(hex) !== hex.length / 2) return undefined;
  const first = messageNumberOf(hex);
  const isFromCaller = (first & 1) === 0;
  const control = CONTROL_FRAMES[(first >> 1) & 15];
  if (!control)
    return hex.length > 2 * (MAC_BYTES + 3)
      ? { type: 'data', isFromCaller, message: hex.slice(2, -2 * MAC_BYTES) }
      : undefined;
  const { type, flag = first & 1 } = control;
  if (flag !== (first & 1)) return undefined;
  if (type !== 'AU1' && type !== 'AU2')
    return isExpected && first >> 5 === 0 ? { type, isFromCaller } : undefined;
  const sender = PARTIES[first >> 5];
  const isValid = sender !== undefined && bitsAt(hex, 32, 8) === ONLY_SAFETY_FEATURE;
  return isValid ? { type, isFromCaller, sender, id: bitsAt(hex, 8, 24) } : undefined;
}
