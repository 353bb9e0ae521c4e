// What a message means, with what differs between any two runs left out.
import {
  CodecError,
  decodeMessage,
  decodeTelegram,
  describeValue,
  messageName,
  type SystemVersion,
  versionOf,
  wireVariablesOf,
  type WireVariable,
} from '../../core/etcs/index.js';
import type { EventOf, Trace } from '../../core/trace/events.js';
import { messageNumberOf, tTrainOf } from '../../core/etcs/peek.js';
import type { Aspect } from './aspects.js';

/** These variables follow from the others, so they are not compared. */
const DERIVED = ['L_MESSAGE', 'L_PACKET', 'L_TEXT'];
const IDENTITIES = ['NID_ENGINE', 'NID_OPERATIONAL', 'NID_RADIO'];
const ODOMETRY = [
  'Q_SCALE',
  'D_LRBG',
  'Q_DLRBG',
  'L_DOUBTOVER',
  'L_DOUBTUNDER',
  'L_TRAININT',
  'V_TRAIN',
  'Q_DIRTRAIN',
];
/** An RBC sends these again until they are answered. */
const REPEATED = [3, 15, 16, 33];
/** For an answer that quotes no T_TRAIN, the messages that it may answer. */
const MAY_ANSWER: Record<number, number[]> = {
  32: [155],
  39: [156],
  40: [157],
  41: [157],
  147: [15, 16],
  154: [32],
  159: [32],
};

/** Subset-026 5.5.3.1.3: the RBC answers the end of mission with the order to end the session, and the on-board obeys. */
function questionOf(
  item: ComparedMessage,
  latest: Map<number, ComparedMessage>,
  last: ComparedMessage | undefined,
): ComparedMessage | undefined {
  if (item.number === 24 && !item.isCyclic) return last?.number === 150 ? last : undefined;
  if (item.number === 156) return last?.number === 24 ? last : undefined;
  const candidates = (MAY_ANSWER[item.number] ?? []).flatMap((number) => latest.get(number) ?? []);
  return candidates.sort((a, b) => a.event.t - b.event.t).at(-1);
}

export interface ComparedMessage {
  event: EventOf<'radio' | 'balise'>;
  version: SystemVersion;
  /** NID_MESSAGE, or -1 for a telegram. */
  number: number;
  /** Two logs must have the same order only within one lane, because the two directions may cross in the air. */
  lane: string;
  isCyclic: boolean;
  /** A number that is equal for all items with the same meaning. */
  meaning: number;
  /** The message that it answers. */
  question?: ComparedMessage;
}

export function titleOf({ event, number }: ComparedMessage): string {
  if (event.kind === 'balise') return 'balise telegram';
  return `${event.from} → ${event.to} message ${number} (${messageName(number) ?? 'unknown'})`;
}

function wireOf({ event, version }: Pick<ComparedMessage, 'event' | 'version'>): {
  wire: WireVariable[];
  version: SystemVersion;
} {
  const asText = (key: string, raw: string): WireVariable => ({ name: key, key, raw, bits: 0, path: [] });
  try {
    const read =
      event.kind === 'radio' ? { ...decodeMessage(event.hex, version), version } : decodeTelegram(event.hex);
    const wire = wireVariablesOf('message' in read ? read.message : read.telegram, read.version);
    for (const { kind, raw } of read.findings)
      if (kind === 'unknown-packet') wire.push(asText('unknown packet', String(raw)));
    return { wire, version: read.version };
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    return { wire: [asText('bits that do not decode', event.hex)], version };
  }
}

/** Gives the items of two logs their meanings. */
export class Meanings {
  private readonly ids = new Map<string, number>();

  constructor(private readonly aspects: readonly Aspect[]) {}

  itemsOf({ header, events }: Trace, withTelegrams: boolean): ComparedMessage[] {
    const items: ComparedMessage[] = [];
    const byStamp = new Map<string, ComparedMessage>();
    const latest = new Map<number, ComparedMessage>();
    const dropped = new WeakSet<ComparedMessage>();
    /** The last message that was neither cyclic nor an acknowledgement. */
    let last: ComparedMessage | undefined;
    let version = header.systemVersion;
    for (const event of events) {
      if (event.kind !== 'radio' && (event.kind !== 'balise' || !withTelegrams)) continue;
      const { wire } = wireOf({ event, version });
      const item = this.itemOf(event, version, wire);
      const { number } = item;
      const stamp = (isUp: boolean, tTrain: unknown): string => `${isUp} ${String(tTrain)}`;
      const quoted = wire.find(({ key }) => key === 'T_TRAIN_REF');
      item.question = quoted ? byStamp.get(stamp(number < 128, quoted.raw)) : questionOf(item, latest, last);
      item.meaning = this.idOf(
        `${item.lane} ${this.kept(item, wire)
          .map(({ raw }) => raw)
          .join()}`,
      );
      if (event.kind === 'radio') byStamp.set(stamp(number >= 128, tTrainOf(event.hex)), item);
      if (number === 32)
        version = versionOf(Number(wire.find(({ name }) => name === 'M_VERSION')?.raw)) ?? version;
      if (number === 155) latest.clear();

      const key = item.isCyclic ? 1000 + number : number;
      // The acknowledgement of a keep-alive or of a repeated message is a repeat too.
      const isRepeat =
        ((item.isCyclic || REPEATED.includes(number)) && latest.get(key)?.meaning === item.meaning) ||
        (number === 146 &&
          item.question !== undefined &&
          (dropped.has(item.question) || item.question.isCyclic));
      if (isRepeat && !this.aspects.includes('repeats')) {
        dropped.add(item);
        continue;
      }
      if (number === 18) for (const stop of [15, 16]) latest.delete(stop);
      latest.set(key, item);
      if (number >= 0 && number !== 146 && !item.isCyclic) last = item;
      items.push(item);
    }
    return items;
  }

  /** The variables that count, by place and name, as a person reads them. */
  variablesOf(item: ComparedMessage): Map<string, string> {
    const { wire, version } = wireOf(item);
    const variables = new Map<string, string>();
    const counts = new Map<string, number>();
    let scale: number | undefined;
    for (const { name, key, raw, path } of this.kept(item, wire)) {
      if (name === 'Q_SCALE') scale = Number(raw);
      const place = [...path, key].join(', ');
      const count = name === 'X_TEXT' ? 1 : (counts.get(place) ?? 0) + 1;
      counts.set(place, count);
      const text =
        name === 'X_TEXT'
          ? (variables.get(place) ?? '') + String.fromCharCode(Number(raw))
          : describeValue(name, raw, { version, scale });
      variables.set(count > 1 ? `${place} #${count}` : place, text);
    }
    return variables;
  }

  private itemOf(
    event: ComparedMessage['event'],
    version: SystemVersion,
    wire: WireVariable[],
  ): ComparedMessage {
    const number = event.kind === 'radio' ? messageNumberOf(event.hex) : -1;
    const isCyclic =
      number === 132 || number === 136 || (number === 24 && wire.every(({ path }) => path.length === 0));
    const lane = event.kind === 'radio' ? `${event.from} ${event.to} ${isCyclic ? number : ''}` : 'balise';
    return { event, version, number, lane, isCyclic, meaning: -1 };
  }

  private kept(item: ComparedMessage, wire: WireVariable[]): WireVariable[] {
    const { aspects } = this;
    const isPosition = ({ name, path }: WireVariable): boolean =>
      (item.isCyclic && (name === 'NID_LRBG' || name === 'NID_PRVLRBG' || name === 'Q_DIRLRBG')) ||
      (item.number >= 128 && (path[0] === 'packet 0' || path[0] === 'packet 1') && ODOMETRY.includes(name));
    return wire.flatMap((variable) => {
      const { name, key } = variable;
      if (name === 'T_TRAIN' && !aspects.includes('clocks'))
        return key === 'T_TRAIN'
          ? []
          : {
              ...variable,
              raw: item.question
                ? `that of message ${item.question.number}`
                : 'that of no message in the log',
            };
      const isIgnored =
        DERIVED.includes(name) ||
        (IDENTITIES.includes(name) && !aspects.includes('identities')) ||
        (!aspects.includes('positions') && isPosition(variable));
      return isIgnored ? [] : variable;
    });
  }

  private idOf(text: string): number {
    const id = this.ids.get(text) ?? this.ids.size;
    this.ids.set(text, id);
    return id;
  }
}
