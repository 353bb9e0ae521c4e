// A balise telegram as it crosses the air gap: Subset-036 4.3. The user bits are scrambled, each ten of them become an
// 11-bit word, and check bits are added. From left to right, a shaped telegram has:
//
// | Shaped data     | Control bits | Scrambling bits | Extra shaping bits | Check bits |
// | 913 or 231 bits | 3            | 12              | 10                 | 85         |
import { CodecError } from './codec-error.js';
import { LONG_TELEGRAM_BITS, SHORT_TELEGRAM_BITS } from './messages.js';

/** The lower half of the valid words of Annex B2, in octal. The upper half is their complements. */
const LOWER_WORDS = `
  101-135 141-176 201 206 211 214 216-220 222-226 231 233 244-246 253 257-261 272-276 301 303 315 317-321 332 334
  341-344 346 352-353 357-360 374 376 401 403-413 416-420 424-427 432-433 442-443 445 456-461 464-465 470-472 474-476
  501-507 516-525 530-535 544-563 571 573 576 601-602 604-605 610-630 634-635 644-663 666-667 672 674-676 701 712-713
  716-723 730-735 742-761 764-767 772-773 776 1001 1004-1005 1016-1025 1030-1035 1043-1047 1054 1057-1062 1075-1076
  1101-1103 1110 1114-1133 1142-1147 1151-1160 1164 1166-1167 1176 1201 1214 1217-1233 1243-1245 1253-1261 1272-1276
  1301-1303 1305-1307 1317-1321 1332 1334-1335 1342-1345 1350-1353 1355-1361 1364-1365 1370-1374 1376 1401 1403
  1406-1407 1414-1420 1424-1425 1431 1433-1435 1443 1445 1456-1460 1462 1474-1476 1501-1505 1516-1520 1524 1532-1533
  1544 1546 1550-1554 1557-1563 1566-1567 1576 1601 1603-1626 1630-1633 1635 1643-1645 1650-1661 1672 1674-1676 1701
  1720 1744-1775`
  .trim()
  .split(/\s+/)
  .flatMap((range) => {
    const [first = 0, last = first] = range.split('-').map((octal) => parseInt(octal, 8));
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });

/** The word for each value of ten bits (4.3.2.3). */
export const WORDS = [...LOWER_WORDS, ...LOWER_WORDS.map((word) => 2047 - word).reverse()];
const VALUE_OF_WORD = new Map(WORDS.map((word, value) => [word, value]));

const polynomial = (...powers: number[]): bigint => powers.reduce((sum, n) => sum | (1n << BigInt(n)), 0n);

/** The polynomials are those of 4.3.2.4: `g` checks the parity, and `f` shows where the telegram begins. */
export const SHAPES = [
  {
    bits: 1023,
    userBits: LONG_TELEGRAM_BITS,
    f: polynomial(10, 9, 7, 6, 4, 3, 2, 1, 0),
    g: polynomial(
      ...[75, 73, 72, 71, 67, 62, 61, 60, 57, 56, 55, 52, 51, 49, 46, 45, 44, 43, 41, 37],
      ...[35, 34, 33, 31, 30, 28, 26, 24, 21, 17, 16, 15, 13, 12, 11, 9, 4, 1, 0],
    ),
  },
  {
    bits: 341,
    userBits: SHORT_TELEGRAM_BITS,
    f: polynomial(10, 8, 7, 5, 3, 1, 0),
    g: polynomial(
      ...[75, 72, 71, 70, 69, 68, 66, 65, 64, 63, 60, 55, 54, 49, 47, 46, 45, 44, 43, 42, 41, 39],
      ...[38, 37, 36, 34, 33, 32, 31, 30, 27, 25, 22, 19, 17, 13, 12, 11, 10, 6, 3, 1, 0],
    ),
  },
] as const;
type Shape = (typeof SHAPES)[number];

/** The remainder of a division of polynomials. The dividend is written as 0 and 1. */
export function remainderOf(bits: string, divisor: bigint): bigint {
  const top = 1n << BigInt(divisor.toString(2).length - 1);
  let rest = 0n;
  for (const bit of bits) {
    rest = (rest << 1n) | (bit === '1' ? 1n : 0n);
    if (rest >= top) rest ^= divisor;
  }
  return rest;
}

export const bitsOfHex = (hex: string): string =>
  hex.replace(/./g, (digit) => parseInt(digit, 16).toString(2).padStart(4, '0'));

/** The last byte is filled up with zeros. */
export const hexOfBits = (bits: string): string =>
  bits
    .padEnd(Math.ceil(bits.length / 8) * 8, '0')
    .replace(/.{4}/g, (four) => parseInt(four, 2).toString(16))
    .toUpperCase();

const wordsOf = (bits: string): number[] => (bits.match(/.{11}/g) ?? []).map((word) => parseInt(word, 2));

/** The shift register of 4.3.2.2, steps 2 and 3. It is fed with the scrambled bits, in either direction. */
export function scrambled(bits: string, scramblingBits: number, way: 'scramble' | 'descramble'): string {
  let state = Math.imul(2_801_775_573, scramblingBits);
  return bits.replace(/./g, (input) => {
    const output = (state >>> 31) ^ Number(input);
    state = (state << 1) ^ ((way === 'scramble' ? output : Number(input)) ? 0xea000001 : 0);
    return String(output);
  });
}

/** Step 1 of 4.3.2.2 puts the sum of all blocks of ten bits in place of the first. A `sign` of -1 undoes that. */
export function withFirstBlockSummed(bits: string, sign: 1 | -1): string {
  const [first = 0, ...others] = (bits.match(/.{10}/g) ?? []).map((block) => parseInt(block, 2));
  const sum = others.reduce((total, block) => total + sign * block, first) & 1023;
  return sum.toString(2).padStart(10, '0') + bits.slice(10);
}

/** A balise repeats its telegram without a pause, so a recording may begin at any bit (4.3.4.1, step 4). */
function fromItsBeginning(bits: string, { f, g }: Shape): string | undefined {
  const wanted = remainderOf(g.toString(2), f);
  let rest = remainderOf(bits, f);
  for (let shift = 0; shift < bits.length; shift++) {
    if (rest === wanted) return bits.slice(shift) + bits.slice(0, shift);
    rest <<= 1n;
    if (rest >= 1024n) rest ^= f;
  }
  return undefined;
}

const shapeOf = (hex: string): Shape | undefined =>
  SHAPES.find(({ bits }) => Math.ceil(bits / 4) === hex.length);

/** Whether the hex is as long as a shaped telegram: 86 or 256 digits. */
export const hasShapedLength = (hex: string): boolean => hex.length === 86 || hex.length === 256;

/** Whether nearly all its words are valid, as in a shaped telegram that is damaged or cut. In other data half are. */
export function resemblesShaped(hex: string): boolean {
  const words = wordsOf(bitsOfHex(hex.slice(0, 256)));
  return words.length >= 20 && words.filter((word) => VALUE_OF_WORD.has(word)).length >= 0.85 * words.length;
}

/** The user bits of a shaped telegram, as hex. The bits that fill its last digit may stand at either end. */
export function deshapeTelegram(hex: string): string {
  const refuse = (problem: string): CodecError => new CodecError('shaped telegram', 0, problem);
  const shape = shapeOf(hex);
  if (!shape) throw refuse(`it has ${hex.length} hex digits, but must have 86 or 256`);
  const all = bitsOfHex(hex);
  const checked = [all.slice(0, shape.bits), all.slice(-shape.bits)].find(
    (bits) => remainderOf(bits, shape.g) === 0n,
  );
  const bits = checked && fromItsBeginning(checked, shape);
  if (!bits) throw refuse('it does not agree with its check bits');
  const values = wordsOf(bits).map((word) => VALUE_OF_WORD.get(word));
  if (values.includes(undefined)) throw refuse('it has a word that Subset-036 does not allow');
  const control = bits.slice(-110, -107);
  // 4.3.4.2 leaves it open whether an on-board uses an inverted telegram, so we cannot tell what it has received.
  if (control.startsWith('1')) throw refuse('its inversion bit is set');
  if (control !== '001') throw refuse('its control bits give an unknown format');
  const data = values.slice(0, shape.userBits / 10).map((value = 0) => value.toString(2).padStart(10, '0'));
  const plain = scrambled(data.join(''), parseInt(bits.slice(-107, -95), 2), 'descramble');
  return hexOfBits(withFirstBlockSummed(plain, -1));
}
