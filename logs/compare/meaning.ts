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
import { factsOf } from '../../core/etcs/versions.js';
import type { Aspect, Ignorable } from './aspects.js';
import { groupsIn } from './groups.js';
import type { Item, Numbering } from './item.js';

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
const PLACES = ['NID_LRBG', 'NID_PRVLRBG', 'Q_DIRLRBG', 'D_REF', 'D_EMERGENCYSTOP'];
/** An RBC sends these again until they are answered, and an RIU sends message 37 in every cycle. */
const REPEATED = [3, 15, 16, 33, 37];
/** These give no place that counts from their NID_LRBG, which only repeats the train's last report. */
const PLACELESS = [6, 8, 16, 18, 27, 28, 37, 39, 40, 41, 43];
/** These report the train's state by themselves. A message 136 that says the same after them is a repeat. */
const REPORTS_STATE = [136, 150, 157];
/** The on-board's answers, which may overtake its other messages. */
const ANSWERS = [137, 138, 146, 147];
const POSITION_REPORTS = ['packet 0', 'packet 1'];
const TEXT_PACKETS = ['packet 72', 'packet 76'];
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

export interface ComparedMessage extends Item {
  event: EventOf<'radio' | 'balise'>;
  version: SystemVersion;
  /** NID_MESSAGE, or -1 for a telegram. */
  number: number;
  isCyclic: boolean;
  question?: ComparedMessage | undefined;
  /** The balise groups that it names, if groups are being paired. */
  groups: number[];
  /** Which emergency stop of the log it is about, counted from 1. */
  stop?: number | undefined;
  /** It is a conditional stop that the train has rejected because it had passed the place, or it is that rejection. */
  isPassedStop?: boolean;
  /** For a keep-alive message, the time since the RBC's message before it. */
  silenceS?: number;
}

export const isMessage = (item: Item): item is ComparedMessage => 'number' in item;

export interface Rules {
  also: readonly Aspect[];
  ignore: readonly Ignorable[];
  /** The name by which a balise group of this log is compared, if not by its number. */
  groupName?: (id: number) => string;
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

const valueIn = (wire: readonly WireVariable[], wanted: string): number =>
  Number(wire.find(({ name }) => name === wanted)?.raw);

function laneOf(
  { event, number, isCyclic, question }: ComparedMessage,
  wire: readonly WireVariable[],
): string {
  if (event.kind === 'balise') return 'balise';
  const direction = `${event.from} ${event.to}`;
  if (isCyclic) return `${direction} cyclic ${number}`;
  if (ANSWERS.includes(number))
    return `${direction} answers ${question?.lane.endsWith('texts') ? 'texts' : ''}`;
  const isText =
    number === 24 && wire.every(({ path: [packet] }) => !packet || TEXT_PACKETS.includes(packet));
  return isText ? `${direction} texts` : direction;
}

/** Gives the messages and telegrams of one log their meanings. */
export class Meanings {
  constructor(
    private readonly rules: Rules,
    private readonly numbering: Numbering,
  ) {}

  itemsOf({ header, events }: Trace, withTelegrams: boolean): ComparedMessage[] {
    const items: ComparedMessage[] = [];
    const byStamp = new Map<string, ComparedMessage>();
    const latest = new Map<number, ComparedMessage>();
    const dropped = new WeakSet<ComparedMessage>();
    /** The last message that was neither cyclic nor an acknowledgement. */
    let last: ComparedMessage | undefined;
    let version = header.systemVersion;
    let heardS = NaN;
    /** The meaning of a plain message 136 that would tell the RBC nothing new. */
    let reported: number | undefined;
    for (const event of events) {
      if (event.kind !== 'radio' && (event.kind !== 'balise' || !withTelegrams)) continue;
      const { wire } = wireOf({ event, version });
      const item = this.itemOf(event, version, wire);
      const { number } = item;
      const stamp = (isUp: boolean, tTrain: unknown): string => `${isUp} ${String(tTrain)}`;
      const quoted = wire.find(({ key }) => key === 'T_TRAIN_REF');
      item.question = quoted ? byStamp.get(stamp(number < 128, quoted.raw)) : questionOf(item, latest, last);
      item.lane = laneOf(item, wire);
      this.interpret(item, wire);
      if (event.kind === 'radio') byStamp.set(stamp(number >= 128, tTrainOf(event.hex)), item);
      if (number === 24 && item.isCyclic) item.silenceS = event.t - heardS;
      if (event.kind === 'radio' && event.from === 'RBC') heardS = event.t;
      if (number === 32) version = versionOf(valueIn(wire, 'M_VERSION')) ?? version;
      if (number === 155) {
        latest.clear();
        reported = undefined;
      }

      const key = item.isCyclic ? 1000 + number : number;
      // The acknowledgement of a keep-alive or of a repeated message is a repeat too.
      const isRepeat =
        ((item.isCyclic || REPEATED.includes(number)) && latest.get(key)?.meaning === item.meaning) ||
        item.meaning === reported ||
        (number === 146 &&
          item.question !== undefined &&
          (dropped.has(item.question) || item.question.isCyclic));
      if (isRepeat && !this.rules.also.includes('repeats')) {
        dropped.add(item);
        continue;
      }
      if (number === 18) for (const stop of [15, 16]) latest.delete(stop);
      latest.set(key, item);
      if (REPORTS_STATE.includes(number)) reported = this.asReport(item, wire).meaning;
      if (number === 150 || number === 157) latest.delete(1136);
      if (number >= 0 && number !== 146 && !item.isCyclic) last = item;
      items.push(item);
    }
    this.interpretStops(items);
    return items;
  }

  /** The variables that count, as they were sent. */
  keptOf(item: ComparedMessage): WireVariable[] {
    return this.kept(item, wireOf(item).wire);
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
    const channel = event.kind === 'radio' ? 'messages' : 'telegrams';
    return {
      event,
      channel,
      version,
      number,
      lane: '',
      isCyclic,
      isUnordered: isCyclic,
      meaning: -1,
      sort: number,
      groups: [],
    };
  }

  private interpret(item: ComparedMessage, wire: WireVariable[]): void {
    item.groups = [];
    const values = this.kept(item, wire, item.groups).map(({ raw }) => raw);
    item.meaning = this.numbering.of(`${item.lane} ${values.join()}`);
  }

  /** The message 136 that would have the same position report. */
  private asReport({ event, version }: ComparedMessage, wire: WireVariable[]): ComparedMessage {
    const report = wire.flatMap((variable) => {
      if (variable.name === 'NID_MESSAGE') return { ...variable, raw: 136 };
      const [packet] = variable.path;
      return variable.name === 'Q_STATUS' || (packet && !POSITION_REPORTS.includes(packet)) ? [] : variable;
    });
    const item = { ...this.itemOf(event, version, wire), number: 136, isCyclic: true };
    item.lane = laneOf(item, report);
    this.interpret(item, report);
    return item;
  }

  /**
   * An RBC may send a conditional stop at each track circuit that the train itself occupies, unless a report has come
   * first. So runs differ in how many there are, and then in the NID_EM of every later stop.
   */
  private interpretStops(items: readonly ComparedMessage[]): void {
    const about = items.flatMap((item) => {
      if (![15, 16, 18, 147].includes(item.number)) return [];
      const { wire } = wireOf(item);
      return { item, wire, id: valueIn(wire, 'NID_EM') };
    });
    const orders = new Map<number, ComparedMessage>();
    for (const { item, wire, id } of about) {
      if (item.number === 15 || item.number === 16) orders.set(id, item);
      const order = orders.get(id);
      const isRejection = valueIn(wire, 'Q_EMERGENCYSTOP') === factsOf(item.version).emergencyStopRejected;
      if (isRejection && order?.number === 15) order.isPassedStop = item.isPassedStop = true;
    }
    const counted = new Map<number, number>();
    let count = 0;
    for (const { item, wire, id } of about) {
      if (item.isPassedStop) {
        item.isUnordered = true;
        item.lane += ' passed stops';
      } else {
        if ((item.number === 15 || item.number === 16) && !counted.has(id)) counted.set(id, ++count);
        item.stop = counted.get(id);
      }
      this.interpret(item, wire);
    }
  }

  private isPosition(item: ComparedMessage, { name, path }: WireVariable): boolean {
    if (name === 'NID_LRBG' && path.length === 0 && PLACELESS.includes(item.number)) return true;
    if ((item.isCyclic || item.isPassedStop) && PLACES.includes(name)) return true;
    return item.number >= 128 && POSITION_REPORTS.includes(path[0] ?? '') && ODOMETRY.includes(name);
  }

  private isIgnored(item: ComparedMessage, variable: WireVariable): boolean {
    const { also, ignore } = this.rules;
    const { name, path } = variable;
    return (
      DERIVED.includes(name) ||
      (IDENTITIES.includes(name) && !also.includes('identities')) ||
      (!also.includes('positions') && this.isPosition(item, variable)) ||
      (ignore.includes('train-data') &&
        item.number >= 128 &&
        path[0] === 'packet 11' &&
        name !== 'NID_PACKET') ||
      (ignore.includes('versions') && item.number === 159 && path.length > 0)
    );
  }

  /** The variables that count. The balise groups among them are added to `named`. */
  private kept(item: ComparedMessage, wire: WireVariable[], named: number[] = []): WireVariable[] {
    const { also, groupName } = this.rules;
    const groups = groupName && groupsIn(wire);
    return wire.flatMap((variable) => {
      const { name, key } = variable;
      if (name === 'T_TRAIN' && !also.includes('clocks')) {
        const raw = item.question
          ? `that of message ${item.question.number}`
          : 'that of no message in the log';
        return key === 'T_TRAIN' ? [] : { ...variable, raw };
      }
      if (name === 'NID_EM' && !also.includes('identities')) {
        if (item.isPassedStop) return [];
        if (item.stop !== undefined)
          return { ...variable, raw: `that of emergency stop ${item.stop} in the log` };
      }
      if (this.isIgnored(item, variable)) return [];
      if (!groupName || !groups?.has(variable)) return variable;
      const id = groups.get(variable);
      if (id === undefined) return [];
      named.push(id);
      return { ...variable, raw: groupName(id) };
    });
  }
}
