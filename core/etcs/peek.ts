// Looks into a message's hex without decoding it, so that a huge log can be read quickly.

const digitAt = (hex: string, index: number): number => {
  const code = hex.charCodeAt(index);
  return code > 57 ? (code | 32) - 87 : code & 15;
};

/** The value of up to 32 bits. Bits beyond the end count as 0. */
export function bitsAt(hex: string, offset: number, width: number): number {
  const last = (offset + width - 1) >> 2;
  let value = digitAt(hex, offset >> 2) & (15 >> (offset & 3));
  for (let index = (offset >> 2) + 1; index <= last; index++) value = value * 16 + digitAt(hex, index);
  return Math.floor(value / (1 << (4 * last + 4 - offset - width)));
}

// Subset-026 8.4.4.6.1 and 8.4.4.7.1
export const messageNumberOf = (hex: string): number => digitAt(hex, 0) * 16 + digitAt(hex, 1);
export const statedBytesOf = (hex: string): number => bitsAt(hex, 8, 10);
export const tTrainOf = (hex: string): number => bitsAt(hex, 18, 32);
export const engineOf = (hex: string): number => bitsAt(hex, 50, 24);
export const isFromTrain = (hex: string): boolean => digitAt(hex, 0) >= 8;
/** Of a message from the track. */
export const lrbgOf = (hex: string): number => bitsAt(hex, 51, 24);
/** Of message 32. */
export const mVersionOf32 = (hex: string): number => bitsAt(hex, 75, 7);
/** Of a telegram. */
export const mVersionOfTelegram = (hex: string): number => bitsAt(hex, 1, 7);
export const T_TRAIN_UNKNOWN = 2 ** 32 - 1;

// Subset-026 7.4.3.1: where the first packet and its Q_LENGTH lie in a position report, and M_MODE after them.
const FIRST_PACKET_AT = 74;
const Q_LENGTH_AT = 170;
const MODE_AT = 181;
const L_TRAININT_BITS = 15;

/** M_MODE and M_LEVEL as one number, of a message 136 or 150. There is none unless its first packet is packet 0. */
export function modeAndLevelOf(hex: string): number | undefined {
  if (bitsAt(hex, FIRST_PACKET_AT, 8) !== 0) return undefined;
  const hasLength = bitsAt(hex, Q_LENGTH_AT, 2) % 3 !== 0;
  return bitsAt(hex, MODE_AT + (hasLength ? L_TRAININT_BITS : 0), 7);
}
