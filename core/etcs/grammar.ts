// The tables resolved for one system version: what the encoder and the decoders walk.
import { CodecError } from './codec-error.js';
import type { Definition, Layout } from './layout.js';
import {
  BALISE_HEADER,
  LOOP_HEADER,
  TRACK_HEADER,
  TRACK_MESSAGES,
  TRAIN_HEADER,
  TRAIN_MESSAGES,
} from './messages.js';
import { OTHER_DATA, variableOfKey, type VariableKey } from './names.js';
import { TRACK_PACKETS } from './track-packets.js';
import { TRAIN_PACKETS } from './train-packets.js';
import type { CarrierKind, Direction } from './types.js';
import { variableIn } from './variables.js';
import { perVersion, type SystemVersion } from './versions.js';

/** An object being read or written. */
export type Scope = Record<string, unknown>;

/** All kinds share one shape, which keeps the decoder's loop fast. */
export interface Step {
  readonly kind: 'number' | 'radio-number' | 'text' | 'other-data' | 'list' | 'one-or-more' | 'condition';
  /** Where the value lies in the object. For a condition, where its qualifier lies. */
  readonly key: string;
  /** The standard's name of the variable. */
  readonly name: string;
  readonly bits: number;
  readonly isSpare: ((raw: number) => boolean) | undefined;
  readonly holds: ((raw: number) => boolean) | undefined;
  readonly steps: readonly Step[];
}

const step = (kind: Step['kind'], key: string, rest: Partial<Step> = {}): Step => ({
  kind,
  key,
  name: rest.name ?? key,
  bits: rest.bits ?? 0,
  isSpare: rest.isSpare,
  holds: rest.holds,
  steps: rest.steps ?? [],
});

function variableStep(key: VariableKey, version: SystemVersion): Step {
  const name = variableOfKey(key);
  const { bits, isSpare } = variableIn(version, name);
  const kind = name === 'NID_RADIO' ? 'radio-number' : name === 'X_TEXT' ? 'text' : 'number';
  return step(kind, key, { name, bits, isSpare });
}

function resolve(layout: Layout, version: SystemVersion): Step[] {
  return layout.flatMap((field) => {
    if (field === OTHER_DATA) return step('other-data', field);
    if (typeof field === 'string') return variableStep(field, version);
    if ('element' in field) {
      const kind = field.firstApartIn.includes(version) ? 'one-or-more' : 'list';
      return step(kind, field.key, { steps: resolve(field.element, version) });
    }
    if (!field.versions.includes(version)) return [];
    const steps = resolve(field.fields, version);
    return field.qualifier
      ? step('condition', field.qualifier.key, { holds: field.qualifier.holds, steps })
      : steps;
  });
}

/** Indexed by NID_MESSAGE or NID_PACKET. */
type StepsById = readonly (readonly Step[] | undefined)[];

function resolveAll(table: Record<number, Definition>, header: Layout, version: SystemVersion): StepsById {
  return Array.from({ length: 256 }, (_, id) => {
    const definition = table[id];
    return definition?.versions.includes(version)
      ? resolve([...header, ...definition.fields], version)
      : undefined;
  });
}

export interface Grammar {
  readonly version: SystemVersion;
  readonly direction: Direction;
  readonly messages: StepsById;
  readonly packets: StepsById;
}

export const trackGrammar = perVersion<Grammar>((version) => ({
  version,
  direction: 'track-to-train',
  messages: resolveAll(TRACK_MESSAGES, TRACK_HEADER, version),
  packets: resolveAll(TRACK_PACKETS, [], version),
}));

const trainGrammar = perVersion<Grammar>((version) => ({
  version,
  direction: 'train-to-track',
  messages: resolveAll(TRAIN_MESSAGES, TRAIN_HEADER, version),
  packets: resolveAll(TRAIN_PACKETS, [], version),
}));

// Subset-026 8.5.2 and 8.5.3
export const directionOf = (NID_MESSAGE: number): Direction =>
  NID_MESSAGE < 128 ? 'track-to-train' : 'train-to-track';

export function expectKind(NID_MESSAGE: number, kind: CarrierKind): void {
  const actual = `radio-${directionOf(NID_MESSAGE)}`;
  if (kind !== actual)
    throw new CodecError('NID_MESSAGE', 0, `message ${NID_MESSAGE} is ${actual}, not ${kind}`);
}

export const messageGrammar = (NID_MESSAGE: number, version: SystemVersion): Grammar =>
  directionOf(NID_MESSAGE) === 'track-to-train' ? trackGrammar(version) : trainGrammar(version);

// What frames the tables' contents is the same in every version, so it can be read before the version is known.
const framing = (key: VariableKey) => variableStep(key, '2.1');
export const NID_MESSAGE = framing('NID_MESSAGE');
export const L_MESSAGE = framing('L_MESSAGE');
export const NID_PACKET = framing('NID_PACKET');
export const Q_DIR = framing('Q_DIR');
export const L_PACKET = framing('L_PACKET');
export const N_ITER = framing('N_ITER');
export const L_TEXT = framing('L_TEXT');
export const HEADERS = { balise: resolve(BALISE_HEADER, '2.1'), loop: resolve(LOOP_HEADER, '2.1') };

/** Whether the fields under a condition are present. */
export const isMet = (condition: Step, scope: Scope, outer: Scope): boolean =>
  condition.holds?.((scope[condition.key] ?? outer[condition.key]) as number) ?? false;

export const lacks = (what: 'message' | 'packet', id: unknown, { version, direction }: Grammar): string =>
  `system version ${version} has no ${direction} ${what} ${String(id)}`;
