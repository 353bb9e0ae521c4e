// The framing of juridical data: Subset-027 3.1.0, 4.2.2 and 4.2.3.
import { isCompatible } from '../../core/etcs/versions.js';
import { RowError } from '../account.js';
import { bitsAt } from '../../core/etcs/peek.js';

/** Subset-027 4.2.1.1 */
export const RECORD = {
  general: 1,
  emergencyBrake: 3,
  serviceBrake: 4,
  toRiu: 5,
  telegram: 6,
  fromRiu: 8,
  fromRbc: 9,
  toRbc: 10,
  driver: 11,
  showFixedText: 16,
  hideFixedText: 17,
  showText: 18,
  hideText: 19,
  monitoring: 20,
  symbols: 21,
  status: 23,
  ntc: 26,
  setVbc: 28,
  cab: 38,
  direction: 39,
  tractionCutOff: 43,
  lssma: 44,
  proprietary: 255,
} as const;
const LAST_STANDARD_RECORD = 44;

// The driver's id is 16 characters. It is never read, and is written as unknown.
const HEADER = {
  NID_MESSAGE: 8,
  L_MESSAGE: 11,
  YEAR: 7,
  MONTH: 4,
  DAY: 5,
  HOUR: 5,
  MINUTES: 6,
  SECONDS: 6,
  TTS: 5,
  Q_SCALE: 2,
  NID_LRBG: 24,
  D_LRBG: 15,
  Q_DIRLRBG: 2,
  Q_DLRBG: 2,
  L_DOUBTOVER: 15,
  L_DOUBTUNDER: 15,
  V_TRAIN: 10,
  DRIVER_ID: 128,
  NID_ENGINE: 24,
  M_VERSION: 7,
  M_LEVEL: 3,
  M_MODE: 4,
};
const FIELDS = Object.entries(HEADER) as [keyof typeof HEADER, number][];
const HEADER_BITS = FIELDS.reduce((sum, [, bits]) => sum + bits, 0);
const UNKNOWN_DRIVER = BigInt(`0x${'3f'.repeat(16)}`);

export type RecordHeader = Record<Exclude<keyof typeof HEADER, 'DRIVER_ID'>, number>;
export type Field = readonly [value: number | bigint, bits: number];

export const STANDSTILL = 1023;
export const TICKS_PER_S = 20;

export const bytesOfRecord = (contentBits: number): number => Math.ceil((HEADER_BITS + contentBits) / 8);
export const MIN_RECORD_BYTES = bytesOfRecord(0);

export function headerOf(hex: string): RecordHeader {
  const header: Record<string, number> = {};
  let offset = 0;
  for (const [name, bits] of FIELDS) {
    if (name !== 'DRIVER_ID') header[name] = bitsAt(hex, offset, bits);
    offset += bits;
  }
  return header as RecordHeader;
}

export const recordBytesOf = (hex: string): number => bitsAt(hex, 8, 11);

/** Whether these bytes could open a record. It tells juridical data from other files, and shows lost framing. */
export function isRecord(hex: string): boolean {
  const { NID_MESSAGE: id, L_MESSAGE, M_VERSION, M_LEVEL, MONTH, HOUR, TTS } = headerOf(hex);
  const isListed = (id >= 1 && id <= LAST_STANDARD_RECORD) || id === RECORD.proprietary;
  const isTime = MONTH > 0 && (HOUR < 24 || HOUR === 31) && (TTS < TICKS_PER_S || TTS === 31);
  return (
    isListed &&
    isTime &&
    L_MESSAGE >= MIN_RECORD_BYTES &&
    M_LEVEL <= 4 &&
    isCompatible(M_VERSION) &&
    (M_VERSION & 15) < 4
  );
}

/** Reads what follows the header. */
export class RecordContent {
  private offset = HEADER_BITS;

  constructor(private readonly hex: string) {}

  get leftBits(): number {
    return this.hex.length * 4 - this.offset;
  }

  read(bits: number): number {
    if (bits > this.leftBits)
      throw new RowError(`record ${bitsAt(this.hex, 0, 8)} is too short for its contents`);
    this.offset += bits;
    return bitsAt(this.hex, this.offset - bits, bits);
  }

  bytes(count: number): Buffer {
    return Buffer.from(Array.from({ length: count }, () => this.read(8)));
  }

  /** All that is left, with the last byte filled up with ones. */
  rest(): Buffer {
    const whole = this.bytes(this.leftBits >> 3);
    const bits = this.leftBits;
    return bits === 0
      ? whole
      : Buffer.concat([whole, Buffer.of((this.read(bits) << (8 - bits)) | (255 >> bits))]);
  }

  /** The numbers of the bits that are set, from 1 for the least significant. */
  bitSet(bits: number): number[] {
    return Array.from({ length: bits }, (_, index) => (this.read(1) ? bits - index : 0)).filter(Boolean);
  }
}

export const bytesField = (bytes: Buffer): Field => [BigInt(`0x0${bytes.toString('hex')}`), bytes.length * 8];

export const bitSetField = (numbers: number[], bits: number): Field => [
  numbers.reduce((set, number) => set | (1n << BigInt(number - 1)), 0n),
  bits,
];

export function encodeRecord(header: Omit<RecordHeader, 'L_MESSAGE'>, content: readonly Field[]): Buffer {
  const contentBits = content.reduce((sum, [, bits]) => sum + bits, 0);
  const L_MESSAGE = bytesOfRecord(contentBits);
  const values = { ...header, L_MESSAGE, DRIVER_ID: UNKNOWN_DRIVER };
  const padding: Field = [0, L_MESSAGE * 8 - HEADER_BITS - contentBits];
  const fields = [...FIELDS.map(([name, bits]): Field => [values[name], bits]), ...content, padding];
  const record = fields.reduce(
    (all, [value, bits]) => (all << BigInt(bits)) | BigInt.asUintN(bits, BigInt(value)),
    0n,
  );
  return Buffer.from(record.toString(16).padStart(L_MESSAGE * 2, '0'), 'hex');
}
