// What a driver who cannot see the DMI takes it to show: from what the trackside has sent, and from the mode that the
// on-board reports. It only steers the driver. It is never recorded, so the judge cannot take it for evidence.
import {
  baliseGroupId,
  CodecError,
  decodeMessage,
  decodeTelegram,
  isTrackMessage,
  MODES,
  packetOf,
  signedDRef,
  toMetres,
  type Mode,
  type TrackMessage,
  type TrackPacket,
} from '../../core/etcs/index.js';
import type { DriverAction } from '../../core/trace/actions.js';
import { BLANK_DMI, LEVELS, type DmiState, type Level, type Request } from '../../core/trace/dmi.js';
import type { Trace, TraceEvent } from '../../core/trace/events.js';
import { isSameRequest as same } from './attention.js';
import { NO_DISTANCE_M } from './written-order.js';

/** RFI's speed for the modes in which the driver answers for the way ahead. */
const CAUTION_KMH = 30;
const CAUTIOUS_MODES: (Mode | undefined)[] = [undefined, 'SB', 'SR', 'OS', 'SH', 'PT', 'RV'];
const PROFILE_MODES = ['OS', 'SH', 'LS'] as const;
const STARTING_MODES: Partial<Record<Level, Mode>> = { '0': 'UN', NTC: 'SN', '1': 'SR' };
/** How far the on-board's idea of its place may be from the truth. */
const DOUBT_M = 15;
/** D_LEVELTR's value for "now". */
const NOW = 32767;

/** A request that appears somewhere in a stretch. The driver keeps trying until the end of it. */
interface Expected {
  request: Request;
  fromM: number;
  toM: number;
  tried?: boolean;
}

export class Guess {
  private read = 0;
  private frontM = 0;
  private mode: Mode | undefined;
  private level: Level | undefined;
  private endM: number | undefined;
  private held = false;
  private braking = false;
  private expected: Expected[] = [];

  constructor(private readonly trace: Trace) {}

  dmi(frontM: number, standing: boolean): DmiState {
    this.frontM = frontM;
    for (let event; (event = this.trace.events[this.read]); this.read++) {
      try {
        this.take(event);
      } catch (error) {
        if (!(error instanceof CodecError)) throw error;
      }
    }
    const { mode, endM } = this;
    const requests = this.expected.filter(({ fromM }) => fromM <= frontM).map(({ request }) => request);
    if (mode === 'TR' && standing) requests.push({ kind: 'mode', mode });
    if (this.braking && standing) requests.push({ kind: 'brake' });
    return {
      ...BLANK_DMI,
      requests,
      ...(mode && { mode }),
      ...(CAUTIOUS_MODES.includes(mode) && { permittedKmh: this.held ? 0 : CAUTION_KMH }),
      ...((mode === 'FS' || mode === 'OS') &&
        endM !== undefined && { targetKmh: 0, targetDistanceM: endM - frontM }),
    };
  }

  /** Whether the driver has acknowledged it, perhaps before it was there. */
  tried(request: Request): boolean {
    return this.expected.some((one) => one.tried && same(one.request, request));
  }

  private expect(request: Request, fromM = -Infinity, toM = fromM): void {
    this.expected = [...this.expected.filter((one) => !same(one.request, request)), { request, fromM, toM }];
  }

  private take(event: TraceEvent): void {
    if (event.kind === 'driver') this.takeAction(event);
    else if (event.kind === 'brake') this.braking = event.service || event.emergency;
    else if (event.kind === 'balise') {
      const { NID_C, NID_BG, packets } = decodeTelegram(event.hex).telegram;
      this.takePackets(
        packets.filter((packet) => !('Q_DIR' in packet) || packet.Q_DIR !== 0),
        this.placeOf(baliseGroupId(NID_C, NID_BG)),
      );
    } else if (event.kind === 'radio') {
      const { message } = decodeMessage(event.hex, this.trace.header.systemVersion);
      if (isTrackMessage(message)) return this.takeMessage(message);
      const report = packetOf(message, 0) ?? packetOf(message, 1);
      if (report) this.enter(MODES[report.M_MODE]);
    }
  }

  private enter(mode: Mode | undefined): void {
    if (mode === 'TR') this.expected = [];
    this.mode = mode;
  }

  private takeAction(action: DriverAction): void {
    const starting = this.level && STARTING_MODES[this.level];
    if (action.action === 'open desk' || action.action === 'close desk')
      [this.mode, this.expected] = ['SB', []];
    else if (action.action === 'select level') this.level = action.level;
    else if (action.action === 'press' && action.button === 'override')
      [this.mode, this.held] = ['SR', false];
    else if (action.action === 'press' && action.button === 'shunting' && starting) this.mode = 'SH';
    else if (action.action === 'press' && action.button === 'start' && starting)
      this.expect({ kind: 'mode', mode: starting });
    else if (action.action === 'acknowledge') {
      const { request } = action;
      const known = this.expected.find((one) => same(one.request, request));
      this.expected = this.expected.filter((one) => one !== known);
      if (known && this.frontM < known.toM) this.expected.push({ ...known, tried: true });
      else if (request.kind === 'mode' && request.mode === 'TR') this.mode = 'PT';
      else if (request.kind === 'mode' && this.level !== '2') this.mode = request.mode;
    }
  }

  private placeOf(group: number): number {
    const groups = Object.values(this.trace.header.layout?.baliseGroups ?? {});
    return groups.find(({ ids }) => ids.includes(group))?.atM ?? this.frontM;
  }

  private takeMessage(message: TrackMessage): void {
    if (message.NID_MESSAGE === 2) {
      this.held = toMetres(message.D_SR, message.Q_SCALE) < NO_DISTANCE_M;
      this.expect({ kind: 'mode', mode: 'SR' });
    }
    const shiftM = 'D_REF' in message ? toMetres(signedDRef(message.D_REF ?? 0), message.Q_SCALE) : 0;
    const fromM = this.placeOf(message.NID_LRBG) + shiftM;
    if (message.NID_MESSAGE === 34)
      this.expect(
        { kind: 'track ahead free' },
        fromM + toMetres(message.D_TAFDISPLAY, message.Q_SCALE) + DOUBT_M,
      );
    this.takePackets(message.packets ?? [], fromM);
  }

  private takePackets(packets: readonly TrackPacket[], fromM: number): void {
    for (const packet of packets) {
      // What follows is infill, about a signal that the driver will pass later.
      if (packet.NID_PACKET === 136) return;
      const metres = (raw: number): number => toMetres(raw, 'Q_SCALE' in packet ? packet.Q_SCALE : 1);
      if (packet.NID_PACKET === 12 || packet.NID_PACKET === 15) {
        const length = packet.sections.reduce((sum, { L_SECTION }) => sum + L_SECTION, packet.L_ENDSECTION);
        // In level 1 the driver goes by the signals.
        this.endM = packet.NID_PACKET === 15 && packet.V_EMA === 0 ? fromM + metres(length) : undefined;
        if (packet.NID_PACKET === 12 && packet.V_MAIN > 0 && this.level === '1') this.mode = 'FS';
      } else if (packet.NID_PACKET === 80) {
        let atM = fromM;
        for (const { D_MAMODE, M_MAMODE, L_ACKMAMODE, L_MAMODE } of packet.modes) {
          atM += metres(D_MAMODE);
          const mode = PROFILE_MODES[M_MAMODE];
          const inside = atM <= this.frontM + DOUBT_M;
          if (!mode || (inside && (mode === this.mode || atM + metres(L_MAMODE) < this.frontM))) continue;
          this.expect(
            { kind: 'mode', mode },
            atM - metres(L_ACKMAMODE) + (inside ? 0 : DOUBT_M),
            inside && this.level !== '1' ? -Infinity : atM + 3 * DOUBT_M,
          );
          if (inside && this.level === '1') this.mode = mode;
        }
      } else if (packet.NID_PACKET === 41) this.takeOrder(packet, fromM);
      else if (packet.NID_PACKET === 72 && packet.Q_TEXTCONFIRM !== 0) {
        const atM = packet.D_TEXTDISPLAY === NOW ? -Infinity : fromM + metres(packet.D_TEXTDISPLAY) + DOUBT_M;
        this.expect({ kind: 'text', text: packet.X_TEXT }, atM);
      }
    }
  }

  private takeOrder({ D_LEVELTR, Q_SCALE, levels: [first] }: TrackPacket<41>, fromM: number): void {
    const level = first && LEVELS[first.M_LEVELTR];
    if (!level) return;
    const atM = D_LEVELTR === NOW ? this.frontM : fromM + toMetres(D_LEVELTR, Q_SCALE);
    const request: Request = {
      kind: 'level',
      level,
      ...(first.NID_NTC !== undefined && { ntc: first.NID_NTC }),
    };
    this.expect(request, atM - toMetres(first.L_ACKLEVELTR, Q_SCALE) + DOUBT_M, atM + DOUBT_M);
    if (D_LEVELTR === NOW || D_LEVELTR === 0) this.level = level;
  }
}
