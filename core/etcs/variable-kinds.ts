// The kinds of variable that the table in variables.ts is written with.

export type Unit = 'm' | 'km/h' | 's' | 'm/s²' | '‰' | 'A' | 't' | 'days' | 'bits' | 'bytes' | '%' | '';

export type Labels = Readonly<Record<number, string | undefined>>;

export interface Variable {
  readonly bits: number;
  /** Special values and enumerations. */
  readonly labels?: Labels;
  /** Words for the values that `labels` does not list. */
  readonly label?: (raw: number) => string | undefined;
  /** A factor has the empty unit. */
  readonly unit?: Unit;
  /** The quantity in `unit`. It never falls as `raw` rises, unless `signed`. */
  readonly value?: (raw: number) => number;
  /** The quantity is in steps of Q_SCALE. */
  readonly scaled?: boolean;
  readonly signed?: boolean;
  /** Binary coded decimal, filled with F. */
  readonly digits?: boolean;
  readonly isSpare?: (raw: number) => boolean;
  /** The definition that replaces this one where X = 1 (Subset-026 6.5.1.5). */
  readonly x1?: Variable;
}

export const plain = (bits: number, labels: Labels = {}): Variable => ({ bits, labels });

/** Every value without a label is spare. */
export const choice = (bits: number, labels: Labels): Variable => ({
  bits,
  labels,
  ...(Object.values(labels).filter(Boolean).length < 2 ** bits && {
    isSpare: (raw: number) => labels[raw] === undefined,
  }),
});

export const flag = (off: string, on: string): Variable => choice(1, [off, on]);

/** Values above `highest` are spare unless they have a label. */
export function measure(
  bits: number,
  step: number,
  unit: Unit,
  labels: Labels = {},
  highest?: number,
): Variable {
  return {
    bits,
    unit,
    labels,
    // Dividing gives the nearest double: 3 * 0.05 is not 0.15, but 3 / 20 is.
    value: step < 1 ? (raw) => raw / Math.round(1 / step) : (raw) => raw * step,
    ...(highest !== undefined && { isSpare: (raw: number) => raw > highest && labels[raw] === undefined }),
  };
}

export const distance = (topValue?: string): Variable => ({
  ...measure(15, 1, 'm', { 32767: topValue }),
  scaled: true,
});

export const speed = (labels: Labels = {}): Variable => measure(7, 5, 'km/h', labels, 120);

export const seconds = (bits: number, topValue?: string): Variable =>
  measure(bits, 1, 's', { [2 ** bits - 1]: topValue });

/** One name for each bit, lowest first. Higher bits are spare, and so is zero when `none` is not given. */
export const bitset = (bits: number, names: readonly string[], none?: string): Variable => ({
  bits,
  labels: { 0: none },
  label: (raw) => names.filter((_, bit) => raw & (1 << bit)).join(' + '),
  isSpare: (raw) => raw >= 1 << names.length || (raw === 0 && none === undefined),
});

/** Whether a digit of a binary coded decimal of up to 32 bits is A to E. */
export function hasSpareDigit(raw: number): boolean {
  for (let rest = raw; rest !== 0; rest >>>= 4) if ((rest & 15) > 9 && (rest & 15) < 15) return true;
  return false;
}

export const digits = (bits: number, labels: Labels = {}): Variable => ({
  bits,
  labels,
  digits: true,
  isSpare: hasSpareDigit,
});

export const baliseGroup = (labels: Labels = {}): Variable => ({
  bits: 24,
  labels,
  label: (raw) => `NID_C ${raw >> 14}, NID_BG ${raw & 0x3fff}`,
});
