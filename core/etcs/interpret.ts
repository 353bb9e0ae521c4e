// Raw values as a person reads them, and back.
import { canonicalName } from './names.js';
import type { Raw } from './types.js';
import { SHORT_NUMBER, toMetres } from './units.js';
import type { Unit, Variable } from './variable-kinds.js';
import { variableIn } from './variables.js';
import type { SystemVersion } from './versions.js';

export interface ValueContext {
  version: SystemVersion;
  /** The raw Q_SCALE in force. Without it, a scaled distance has no quantity. */
  scale?: number | undefined;
}

export interface Interpretation<R extends Raw = Raw> {
  raw: R;
  quantity?: { value: number; unit: Unit };
  label?: string;
}

const SPARE = 'spare';

function variableNamed(name: string, { version }: ValueContext): Variable | undefined {
  const canonical = canonicalName(name);
  return canonical && variableIn(version, canonical);
}

function quantityOf({ value, scaled }: Variable, raw: number, scale: number | undefined): number | undefined {
  if (!value || !scaled) return value?.(raw);
  return scale === 0 || scale === 1 || scale === 2 ? toMetres(value(raw), scale) : undefined;
}

function digitsLabel({ bits, labels, isSpare }: Variable, raw: Raw): string | undefined {
  if (!/^\d+$/.test(String(raw))) return undefined;
  if (raw === SHORT_NUMBER) return 'short number';
  const hex = BigInt(raw)
    .toString(16)
    .padStart(bits / 4, '0');
  if (/[a-e]/.test(hex) || (bits <= 32 && isSpare?.(Number(raw)))) return SPARE;
  const digits = hex.replaceAll('f', '');
  return labels?.[Number(raw)] ?? (digits === '' ? 'no number' : `number ${digits}`);
}

/** A special or spare value has a label and no quantity. An unknown name or a plain identity has neither. */
export function interpret<R extends Raw>(name: string, raw: R, context: ValueContext): Interpretation<R> {
  const variable = variableNamed(name, context);
  if (variable?.digits) {
    const label = digitsLabel(variable, raw);
    return label === undefined ? { raw } : { raw, label };
  }
  if (!variable || typeof raw !== 'number') return { raw };
  const label = variable.isSpare?.(raw) ? SPARE : (variable.labels?.[raw] ?? variable.label?.(raw));
  if (label !== undefined) return { raw, label };
  const value = quantityOf(variable, raw, context.scale);
  return value === undefined ? { raw } : { raw, quantity: { value, unit: variable.unit ?? '' } };
}

/** `6 (30 km/h)`, `7 (TR)`, or the bare number where there is no more to say. */
export function describeValue(name: string, raw: Raw, context: ValueContext): string {
  const { quantity, label } = interpret(name, raw, context);
  const meaning = label ?? (quantity && `${quantity.value} ${quantity.unit}`.trim());
  return meaning === undefined ? String(raw) : `${raw} (${meaning})`;
}

/**
 * Reads `6`, `0x06`, `30 km/h`, `TR` or `6 (30 km/h)`. Gives undefined for a text that is no value of the variable,
 * such as `32 km/h`, or whose two halves disagree. NID_RADIO is read only as far as a number can hold it.
 */
export function rawFromText(name: string, text: string, context: ValueContext): number | undefined {
  const variable = variableNamed(name, context);
  if (!variable) return undefined;
  const [, number, meaning] = /^(\d+|0x[\da-f]+)\s*(?:\((.*)\))?$/i.exec(text.trim()) ?? [];
  if (number === undefined) return rawOfMeaning(name, variable, text, context);
  const raw = Number(number);
  if (!Number.isSafeInteger(raw) || raw >= 2 ** variable.bits) return undefined;
  if (meaning === undefined || describeValue(name, raw, context) === `${raw} (${meaning})`) return raw;
  // Other decoders have other words, so only a meaning that we know for another value counts against the number.
  return (rawOfMeaning(name, variable, meaning, context) ?? raw) === raw ? raw : undefined;
}

function rawOfMeaning(
  name: string,
  variable: Variable,
  text: string,
  context: ValueContext,
): number | undefined {
  const wanted = text.trim().replace(/\s+/g, ' ').toLowerCase();
  if (wanted === '' || wanted === SPARE) return undefined;
  const isWanted = (raw: number) =>
    Number.isSafeInteger(raw) &&
    raw < 2 ** variable.bits &&
    interpret(name, raw, context).label?.toLowerCase() === wanted;
  return labelCandidates(variable, wanted).find(isWanted) ?? rawOfQuantity(name, variable, wanted, context);
}

/** The values that could have this label. */
function labelCandidates({ bits, labels = {}, label, digits }: Variable, wanted: string): number[] {
  const listed = Object.keys(labels).map(Number);
  const [first = '', second] = wanted.match(/\d+/g) ?? [];
  if (digits)
    return first.length > bits / 4 ? listed : [...listed, parseInt(first.padEnd(bits / 4, 'f'), 16)];
  if (!label) return listed;
  if (bits <= 15) return Array.from({ length: 2 ** bits }, (_, raw) => raw);
  return second === undefined ? listed : [...listed, Number(first) * 2 ** 14 + Number(second)];
}

function rawOfQuantity(
  name: string,
  variable: Variable,
  text: string,
  context: ValueContext,
): number | undefined {
  const [, number, unit] = /^(-?\d+(?:\.\d+)?) ?(\D*2?)$/.exec(text) ?? [];
  if (number === undefined || unit?.replace('2', '²') !== variable.unit?.toLowerCase()) return undefined;
  const wanted = Number(number);
  const half = 2 ** (variable.bits - 1);
  let [low, high] = !variable.signed ? [0, 2 * half - 1] : wanted < 0 ? [half, 2 * half - 1] : [0, half - 1];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if ((quantityOf(variable, middle, context.scale) ?? Infinity) < wanted) low = middle + 1;
    else high = middle;
  }
  return interpret(name, low, context).quantity?.value === wanted ? low : undefined;
}
