export const UNKNOWN_LRBG = 0xffffff;

/** NID_RADIO's order to dial the short number that is stored on board. */
export const SHORT_NUMBER = String(2n ** 64n - 1n);

/** The 24-bit identity of a balise group, as in NID_LRBG. */
export const baliseGroupId = (NID_C: number, NID_BG: number): number => NID_C * 2 ** 14 + NID_BG;

/** D_REF is two's complement (Subset-026 7.5.1.17); objects hold its 16 bits unsigned. */
export const signedDRef = (raw: number): number => (raw >= 0x8000 ? raw - 0x10000 : raw);

export function toMetres(raw: number, Q_SCALE: number): number {
  if (Q_SCALE === 0) return raw / 10;
  if (Q_SCALE === 1) return raw;
  if (Q_SCALE === 2) return raw * 10;
  throw new RangeError(`Q_SCALE = ${Q_SCALE} is no distance scale.`);
}

function codedDigits(digits: string, count: number): bigint {
  if (!/^\d+$/.test(digits) || digits.length > count)
    throw new RangeError(`"${digits}" is not a number of 1 to ${count} digits.`);
  return BigInt(`0x${digits.padEnd(count, 'F')}`);
}

/** The raw NID_RADIO of a telephone number. */
export const nidRadioOf = (digits: string): string => String(codedDigits(digits, 16));

/** The raw NID_OPERATIONAL of a train running number. */
export const nidOperationalOf = (digits: string): number => Number(codedDigits(digits, 8));

/** The raw NID_MN of a radio network's number. */
export const nidMnOf = (digits: string): number => Number(codedDigits(digits, 6));
