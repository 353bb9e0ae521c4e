// Gives a run another train, other balise groups and another on-board clock than the bench's.
import {
  CodecError,
  decodeTelegram,
  encodeMessage,
  encodeTelegram,
  UNKNOWN_LRBG,
} from '../../core/etcs/index.js';
import { T_TRAIN_UNKNOWN } from '../../core/etcs/peek.js';
import { MessageContent } from '../../core/judge/normalise/content.js';
import { Observation, type Seen } from '../../core/judge/normalise/observation.js';
import type { Trace, TraceEvent } from '../../core/trace/events.js';

export interface Identities {
  engine: number;
  /** Added to each NID_BG. */
  groupShift: number;
  /** Added to each T_TRAIN. */
  clockShift: number;
}

const GROUPS = 2 ** 14;
const UNKNOWN_GROUP = GROUPS - 1;

/** Of a value of NID_BG or of NID_LRBG. */
export function shiftedGroup(id: number, shift: number): number {
  const own = id % GROUPS;
  return own === UNKNOWN_GROUP ? id : id - own + ((own + shift) % UNKNOWN_GROUP);
}

function renamed<T>(value: T, { engine, groupShift, clockShift }: Identities): T {
  const change = (key: string, raw: unknown): unknown => {
    if (typeof raw !== 'number') return raw;
    if (key === 'NID_ENGINE') return engine;
    if (key === 'NID_BG') return shiftedGroup(raw, groupShift);
    if (key.startsWith('T_TRAIN'))
      return raw === T_TRAIN_UNKNOWN ? raw : (raw + clockShift) % T_TRAIN_UNKNOWN;
    const isGroup = ['NID_LRBG', 'NID_PRVLRBG', 'NID_LTRBG'].includes(key) && raw !== UNKNOWN_LRBG;
    return isGroup ? shiftedGroup(raw, groupShift) : raw;
  };
  return JSON.parse(JSON.stringify(value), change) as T;
}

function renamedEvent({ event, content }: Seen, identities: Identities): TraceEvent {
  try {
    if (event.kind === 'balise')
      return { ...event, hex: encodeTelegram(renamed(decodeTelegram(event.hex).telegram, identities)) };
    if (event.kind === 'radio' && content instanceof MessageContent)
      return { ...event, hex: encodeMessage(renamed(content.message, identities), content.version) };
  } catch (error) {
    // A faulty on-board may send what cannot be encoded again.
    if (!(error instanceof CodecError)) throw error;
  }
  return event;
}

export function withIdentities(trace: Trace, identities: Identities): Trace {
  return { ...trace, events: new Observation(trace).seen.map((seen) => renamedEvent(seen, identities)) };
}
