import { MODES, toMetres, type TrackPacket } from '../../../../core/etcs/index.js';
import { LEVELS, type DmiState, type Notice, type Request } from '../../../../core/trace/dmi.js';
import type { Position } from '../location/position.js';
import type { Source, Status } from '../status.js';
import { SPECIAL_DISTANCE, timeoutS } from '../values.js';

type TextPacket = TrackPacket<72 | 76>;

interface Text {
  readonly packet: TextPacket;
  readonly content: Extract<Request, { kind: 'text' | 'notice' }>;
  readonly startM: number | undefined;
  /** Set when the start condition is met. */
  started?: { readonly timeS: number; readonly endM: number | undefined };
  /** The train has been in the mode, or in the level, whose leaving is an end event. */
  wasInMode?: boolean;
  wasInLevel?: boolean;
  ended?: boolean;
  awaitsAcknowledgement: boolean;
}

const FIXED_TEXTS: readonly Notice[] = ['crossing not protected', 'acknowledgement'];
const ANY_MODE = 15;
const ANY_LEVEL = 5;
const SERVICE_BRAKE = 2;
const EMERGENCY_BRAKE = 3;

/** Q_TEXTDISPLAY asks for one or all of the events that are used; undefined if none is. */
function combined(
  { Q_TEXTDISPLAY }: TextPacket,
  events: readonly (boolean | undefined)[],
): boolean | undefined {
  const used = events.filter((event) => event !== undefined);
  if (used.length === 0) return undefined;
  return Q_TEXTDISPLAY === 1 ? !used.includes(false) : used.includes(true);
}

const wording = (content: Text['content']) => (content.kind === 'text' ? content.text : content.notice);

/** Plain and fixed texts from the trackside (Subset-026 3.12.3). */
export class Texts {
  private texts: readonly Text[] = [];

  constructor(
    private readonly status: Status,
    private readonly position: Position,
  ) {}

  get serviceBrake(): boolean {
    return this.brakes(SERVICE_BRAKE);
  }

  get emergencyBrake(): boolean {
    return this.brakes(EMERGENCY_BRAKE);
  }

  accept(packet: TextPacket, { originM }: Source): void {
    const { D_TEXTDISPLAY, Q_SCALE, NID_TEXTMESSAGE } = packet;
    // Subset-026 3.12.3.5.3
    const pending = (text: Text) =>
      text.awaitsAcknowledgement && text.packet.NID_TEXTMESSAGE === NID_TEXTMESSAGE;
    if (NID_TEXTMESSAGE !== undefined && this.texts.some(pending)) return;
    const content: Text['content'] =
      packet.NID_PACKET === 72
        ? { kind: 'text', text: packet.X_TEXT }
        : { kind: 'notice', notice: FIXED_TEXTS[packet.Q_TEXT] ?? 'acknowledgement' };
    const startM =
      D_TEXTDISPLAY === SPECIAL_DISTANCE ? undefined : originM + toMetres(D_TEXTDISPLAY, Q_SCALE);
    this.texts = [
      ...this.texts,
      { packet, content, startM, awaitsAcknowledgement: packet.Q_TEXTCONFIRM !== 0 },
    ];
  }

  update(): void {
    for (const text of this.texts) {
      const fresh = !text.started;
      if (fresh && !this.start(text)) continue;
      text.ended ||= this.endsNow(text);
      // Subset-026 3.12.3.4.4 and 3.12.3.4.7.1
      if (text.ended && (fresh || !text.awaitsAcknowledgement)) this.remove(text);
    }
  }

  /** Returns the packets of the texts that were acknowledged. Equal texts show, and are acknowledged, as one. */
  acknowledge(request: Text['content']): TextPacket[] {
    const texts = this.texts.filter(
      ({ started, awaitsAcknowledgement, content }) =>
        started &&
        awaitsAcknowledgement &&
        content.kind === request.kind &&
        wording(content) === wording(request),
    );
    for (const text of texts) {
      text.awaitsAcknowledgement = false;
      // Subset-026 3.12.3.4.3.2; in version 1 there is no Q_CONFTEXTDISPLAY (6.6.2.1.1).
      if (text.packet.Q_CONFTEXTDISPLAY !== 1) this.remove(text);
    }
    return texts.map(({ packet }) => packet);
  }

  addTo({ texts, notices, requests }: DmiState): void {
    for (const { started, content, awaitsAcknowledgement } of this.texts) {
      if (!started) continue;
      const repeated =
        content.kind === 'text' ? texts.includes(content.text) : notices.includes(content.notice);
      if (!repeated && content.kind === 'text') texts.push(content.text);
      if (!repeated && content.kind === 'notice') notices.push(content.notice);
      const asked =
        repeated && requests.some((r) => r.kind === content.kind && wording(r) === wording(content));
      if (awaitsAcknowledgement && !asked) requests.push(content);
    }
  }

  /** Subset-026 A.3.4.1.3 [8] */
  deleteBeyond(locationM: number): void {
    this.texts = this.texts.filter(({ startM = -Infinity }) => startM <= locationM);
  }

  clear(): void {
    this.texts = [];
  }

  private brakes(Q_TEXTCONFIRM: number): boolean {
    for (const { ended, awaitsAcknowledgement, packet } of this.texts) {
      if (ended && awaitsAcknowledgement && packet.Q_TEXTCONFIRM === Q_TEXTCONFIRM) return true;
    }
    return false;
  }

  private remove(text: Text): void {
    this.texts = this.texts.filter((other) => other !== text);
  }

  private inMode(raw: number): boolean | undefined {
    return raw === ANY_MODE ? undefined : MODES[raw] === this.status.mode;
  }

  private inLevel(raw: number, ntc: number | undefined): boolean | undefined {
    const { level } = this.status;
    return raw === ANY_LEVEL ? undefined : LEVELS[raw] === level.level && ntc === level.ntc;
  }

  // Subset-026 3.12.3.4.2 and 3.12.3.4.6
  private start(text: Text): boolean {
    const { packet, startM } = text;
    const frontM = this.position.estimatedFrontM;
    const events = [
      startM === undefined ? undefined : frontM >= startM,
      this.inMode(packet.M_MODETEXTDISPLAY),
      this.inLevel(packet.M_LEVELTEXTDISPLAY, packet.NID_NTC),
    ];
    if (combined(packet, events) === false) return false;
    // The length counts from the start location. Without one, the end location is never reached.
    const isLimited = packet.L_TEXTDISPLAY !== SPECIAL_DISTANCE;
    const endM = isLimited
      ? (startM ?? Infinity) + toMetres(packet.L_TEXTDISPLAY, packet.Q_SCALE)
      : undefined;
    text.started = { timeS: this.status.nowS, endM };
    return true;
  }

  // Subset-026 3.12.3.4.3
  private endsNow(text: Text): boolean {
    const { packet, started } = text;
    if (!started) return false;
    const endS = started.timeS + timeoutS(packet.T_TEXTDISPLAY);
    const inMode = this.inMode(packet.M_MODETEXTDISPLAY_END);
    const inLevel = this.inLevel(packet.M_LEVELTEXTDISPLAY_END, packet.NID_NTC_END);
    text.wasInMode ||= inMode;
    text.wasInLevel ||= inLevel;
    const events = [
      started.endM === undefined ? undefined : this.position.estimatedFrontM > started.endM,
      endS === Infinity ? undefined : this.status.nowS >= endS,
      inMode === undefined ? undefined : text.wasInMode && !inMode,
      inLevel === undefined ? undefined : text.wasInLevel && !inLevel,
    ];
    return combined(packet, events) ?? false;
  }
}
