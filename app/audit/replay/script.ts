// One stretch of a log, sorted into what went into the on-board and what came out of it.
import {
  CodecError,
  decodeMessage,
  decodeTelegram,
  baliseGroupId,
  encodeMessage,
  isTrainMessage,
  packetOf,
  packetsOf,
  UNKNOWN_LRBG,
  type Telegram,
  type TrackMessage,
  type RadioMessage,
  type SystemVersion,
  type TrainMessage,
} from '../../../core/etcs/index.js';
import { isCompatible, nearestVersion } from '../../../core/etcs/versions.js';
import type { Occasion } from '../../../core/audit/referee.js';
import type { EventOf, Party, TraceEvent, TraceHeader } from '../../../core/trace/events.js';
import { Linking, placeByLayout, placeByLinking, type Passages } from './balises.js';
import { Movement } from './movement.js';
import type { Stretch } from './stretches.js';

const NO_LIMIT = 32767;
const LAST_KNOWN_RBC = 16383;

export interface Sent {
  t: number;
  to: Party;
  message: TrainMessage;
}

/** Undefined if it cannot be decoded, which the rules report. */
export function decoded(hex: string, version: SystemVersion): RadioMessage | undefined {
  try {
    return decodeMessage(hex, version).message;
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}

function telegramOf(hex: string): Telegram | undefined {
  try {
    return decodeTelegram(hex).telegram;
  } catch (error) {
    if (error instanceof CodecError) return undefined;
    throw error;
  }
}

export class Script {
  readonly events: TraceEvent[];
  readonly movement: Movement;
  readonly balises: Passages;
  readonly sent: (Sent & Occasion)[] = [];
  /** For each message of the trackside, the version in which the on-board answers it. */
  readonly versions = new Map<TraceEvent, SystemVersion>();
  /** The first RBC that the trackside names, which the driver is taken to have called. */
  rbcId: number | undefined;
  /** Messages whose meaning the standard leaves open, in the reading that lets the train go on. */
  readonly readings = new Map<TraceEvent, string>();
  /** Texts that end after a distance and have no place to start from, which Subset-040 4.2.4.10 does not allow. */
  readonly vagueTexts = new Set<string>();
  /** The NID_C of the first telegram. */
  private readonly country: number | undefined;
  /** Every T_CYCLOC that the RBC gives. */
  readonly cyclesS = new Set<number>();
  /** When the RBC sent an MA or an SR authorisation. */
  readonly authoritiesS: number[] = [];
  /** When the trackside first gave national values. */
  valuesS = Infinity;
  hasBrakingDistance = false;
  /** The kinds of action of the driver that the stretch has. */
  readonly actions = new Set<string>();
  private readonly linking = new Linking();

  constructor(
    readonly stretch: Stretch,
    readonly header: TraceHeader,
    /** The log is our bench's. */
    readonly isMeasured: boolean,
    antennaToFrontM: number,
  ) {
    this.events = stretch.events;
    this.movement = new Movement(this.events, isMeasured);
    const reads = this.events.flatMap((event) =>
      event.kind === 'balise' ? { event, telegram: telegramOf(event.hex) } : [],
    );
    this.country = reads[0]?.telegram?.NID_C;
    for (const { event, telegram } of reads) if (telegram) this.learn(telegram, event.t);
    const versions = new Map<Party, SystemVersion>();
    this.events.forEach((event, at) => {
      if (event.kind === 'driver') this.actions.add(event.action);
      if (event.kind !== 'radio') return;
      const peer = event.from === 'SSB' ? event.to : event.from;
      const version = versions.get(peer) ?? header.systemVersion;
      const message = decoded(event.hex, version);
      if (!message) return;
      if (isTrainMessage(message))
        return void this.sent.push({ t: event.t, to: peer, message, ...this.occasion(at) });
      if (message.NID_MESSAGE === 32 && isCompatible(message.M_VERSION))
        versions.set(peer, nearestVersion(message.M_VERSION));
      this.versions.set(event, versions.get(peer) ?? version);
      if ([2, 3, 33].includes(message.NID_MESSAGE)) this.authoritiesS.push(event.t);
      this.learn(message, event.t);
      this.readLeniently(event, message, version);
    });
    this.balises = isMeasured
      ? placeByLayout(reads, this.movement, header.layout, antennaToFrontM)
      : placeByLinking(reads, this.movement, this.linking);
  }

  get endS(): number {
    return this.events.at(-1)?.t ?? 0;
  }

  /** Where our bench gave up waiting, if it did. That ends a run, so only the end mark can follow. */
  get stop(): EventOf<'fault'> | undefined {
    return this.events.slice(-2).find((event) => event.kind === 'fault');
  }

  occasion(at: number): Occasion {
    return {
      event: this.events[at] ?? { kind: 'mark', mark: 'end', t: this.endS },
      index: this.stretch.indexes[at] ?? 0,
    };
  }

  hasBaliseBetween(fromS: number, toS: number): boolean {
    return this.events.some(({ kind, t }) => kind === 'balise' && t >= fromS && t <= toS);
  }

  /** Whether the driver selected Start in vain, and did so again. */
  isPressedInVain(press: TraceEvent): boolean {
    const again = this.events.find(
      (one) => one.t > press.t && one.kind === 'driver' && one.action === 'press' && one.button === 'start',
    );
    return (
      again !== undefined &&
      again.t < press.t + 10 &&
      !this.sent.some(({ t, message }) => t >= press.t && t <= again.t && message.NID_MESSAGE === 132)
    );
  }

  private readLeniently(event: TraceEvent, message: TrackMessage, version: SystemVersion): void {
    for (const text of packetsOf(message, 72))
      if (text.D_TEXTDISPLAY === NO_LIMIT && text.L_TEXTDISPLAY !== NO_LIMIT)
        this.vagueTexts.add(text.X_TEXT);
    // Without an LRBG, "the same country" names none. An on-board may take it to be the country that it is in.
    const [first] = packetOf(message, 63)?.baliseGroups ?? [];
    if (message.NID_LRBG !== UNKNOWN_LRBG || first?.Q_NEWCOUNTRY !== 0 || this.country === undefined) return;
    Object.assign(first, { Q_NEWCOUNTRY: 1, NID_C: this.country });
    this.readings.set(event, encodeMessage(message, version));
  }

  /** What a message or a telegram tells of the line. */
  private learn(carrier: TrackMessage | Telegram, t: number): void {
    const [order, parameters] = [packetOf(carrier, 42), packetOf(carrier, 58)];
    if (order && order.NID_RBC !== LAST_KNOWN_RBC) this.rbcId ??= baliseGroupId(order.NID_C, order.NID_RBC);
    if (parameters) this.cyclesS.add(parameters.T_CYCLOC);
    if (packetOf(carrier, 3)) this.valuesS = Math.min(this.valuesS, t);
    this.hasBrakingDistance ||= packetOf(carrier, 52)?.restrictions !== undefined;
    this.linking.take(carrier);
  }
}
