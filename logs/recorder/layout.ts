// The notation in which `editions.ts` describes records, and the reading and writing of bits by it.
import { RowError } from '../account.js';

/** A variable with its bits, variables that are there only if another has a value, or variables that are repeated. */
type Item =
  | { name: string; bits: number }
  | { when: string; isMet: (value: number) => boolean; items: Layout }
  | { times: string; plus: number; items: Layout };
export type Layout = readonly Item[];
export type Values = Record<string, number>;

export const fields = (widths: Record<string, number>): Layout =>
  Object.entries(widths).map(([name, bits]) => ({ name, bits }));
export const when = (name: string, value: number, items: Layout): Item => ({
  when: name,
  isMet: (given) => given === value,
  items,
});
export const unless = (name: string, value: number, items: Layout): Item => ({
  when: name,
  isMet: (given) => given !== value,
  items,
});
/** `plus` is for a count that is written as one less than it is. */
export const repeated = (times: string, items: Layout, plus = 0): Item => ({ times, plus, items });

/** The bits of a layout's variables, without those that depend on others. */
export const leastBitsOf = (layout: Layout): number =>
  layout.reduce((sum, item) => sum + ('bits' in item ? item.bits : 0), 0);

/** A wider variable, such as the driver's name or a set of bits, is passed over. */
const MAX_NUMBER_BITS = 24;

/** Reads one record, from its first bit. */
export class RecordBits {
  constructor(
    readonly bytes: Buffer,
    public offset = 0,
  ) {}

  get leftBits(): number {
    return this.bytes.length * 8 - this.offset;
  }

  /** Fills `values`, and says whether the record was long enough. */
  readInto(values: Values, layout: Layout): boolean {
    for (const item of layout) {
      if ('bits' in item) {
        if (item.bits > this.leftBits) return false;
        if (item.bits <= MAX_NUMBER_BITS) values[item.name] = this.peek(this.offset, item.bits);
        this.offset += item.bits;
        continue;
      }
      const count =
        'when' in item ? Number(item.isMet(values[item.when] ?? 0)) : (values[item.times] ?? 0) + item.plus;
      for (let left = count; left > 0; left--) if (!this.readInto(values, item.items)) return false;
    }
    return true;
  }

  /** Up to 24 bits. Those beyond the end count as ones, with which a telegram is filled up. */
  peek(offset: number, bits: number): number {
    const { bytes } = this;
    const at = offset >> 3;
    const word =
      ((bytes[at] ?? 255) << 24) |
      ((bytes[at + 1] ?? 255) << 16) |
      ((bytes[at + 2] ?? 255) << 8) |
      (bytes[at + 3] ?? 255);
    return (word << (offset & 7)) >>> (32 - bits);
  }

  take(count: number): Buffer {
    if (count > Math.ceil(this.leftBits / 8))
      throw new RowError(`record ${this.bytes[0]} is too short for its contents`);
    const taken = Buffer.allocUnsafe(count);
    for (let index = 0; index < count; index++, this.offset += 8) taken[index] = this.peek(this.offset, 8);
    return taken;
  }

  /** The numbers of the bits that are set, from 1 for the least significant. */
  bitSet(offset: number, bits: number): number[] {
    const set: number[] = [];
    for (let index = 0; index < bits; index++) if (this.peek(offset + index, 1) === 1) set.push(bits - index);
    return set;
  }
}

export type Field = readonly [value: number | bigint, bits: number];

/** The fields of a layout. A variable that has no value is 0. */
export function fieldsOf(layout: Layout, values: Record<string, number | bigint | undefined>): Field[] {
  return layout.flatMap((item): Field[] => {
    if ('bits' in item) return [[values[item.name] ?? 0, item.bits]];
    const count =
      'when' in item
        ? Number(item.isMet(Number(values[item.when] ?? 0)))
        : Number(values[item.times] ?? 0) + item.plus;
    return Array.from({ length: count }, () => fieldsOf(item.items, values)).flat();
  });
}

export const bytesField = (bytes: Buffer): Field => [BigInt(`0x0${bytes.toString('hex')}`), bytes.length * 8];

export const bitSetOf = (numbers: number[]): bigint =>
  numbers.reduce((set, number) => set | (1n << BigInt(number - 1)), 0n);

/** The last byte is filled up with zeros. */
export function bytesOf(all: readonly Field[]): Buffer {
  const bits = all.reduce((sum, [, width]) => sum + width, 0);
  const length = Math.ceil(bits / 8);
  const number = all.reduce(
    (left, [value, width]) => (left << BigInt(width)) | BigInt.asUintN(width, BigInt(value)),
    0n,
  );
  return Buffer.from((number << BigInt(length * 8 - bits)).toString(16).padStart(length * 2, '0'), 'hex');
}
