// Puts each event into the picture, and tells the monitors of it.
import {
  baliseGroupId,
  isTrackMessage,
  MODES,
  packetOf,
  signedDRef,
  UNKNOWN_LRBG,
  type Mode,
  type Telegram,
  type TrackMessage,
  type TrackPacket,
  type TrainMessage,
} from '../etcs/index.js';
import { isCompatible, mVersionOf, nearestVersion } from '../etcs/versions.js';
import { LEVELS, NO_BRAKE, type DmiState, type Level } from '../trace/dmi.js';
import type { EventOf, TraceEvent } from '../trace/events.js';
import { groupOf, readMessage, readTelegram } from './air-gap.js';
import { actionName, type Monitor, type MonitorFactory, type Source } from './monitor.js';
import { metres, remember, type Picture, type Report } from './picture.js';
import type { Occasion, Referee } from './referee.js';
import type { Session } from './session.js';

const UNKNOWN_DISTANCE = 32767;
const UNKNOWN_DIRECTION = 2;
/** The balises of a group lie at most 12 m apart (Subset-040 4.1.1.2). A group that is still open after this is incomplete. */
const GROUP_M = 30;
const GROUP_S = 30;
/** In these modes the on-board does not let the train reverse. A tripped train only brakes. */
const FORWARD_ONLY: readonly (Mode | undefined)[] = ['FS', 'LS', 'OS', 'SR', 'TR'];

function reportOf({ NID_MESSAGE, T_TRAIN, packets }: TrainMessage, t: number): Report | undefined {
  const packet = packets.find((one) => one.NID_PACKET === 0 || one.NID_PACKET === 1);
  if (!packet) return undefined;
  const { Q_SCALE, NID_LRBG, D_LRBG, Q_DIRLRBG, Q_DLRBG, L_DOUBTOVER, L_DOUBTUNDER } = packet;
  const stepM = metres(1, Q_SCALE);
  const isLocated = NID_LRBG !== UNKNOWN_LRBG && D_LRBG !== UNKNOWN_DISTANCE;
  const isDirected = Q_DIRLRBG < UNKNOWN_DIRECTION && Q_DLRBG < UNKNOWN_DIRECTION;
  return {
    t,
    message: NID_MESSAGE,
    T_TRAIN,
    packet,
    mode: MODES[packet.M_MODE],
    level: LEVELS[packet.M_LEVEL],
    speedKmh: packet.V_TRAIN * 5,
    stepM,
    aheadM: isLocated && isDirected ? D_LRBG * stepM * (Q_DIRLRBG === Q_DLRBG ? 1 : -1) : NaN,
    overM: isLocated && L_DOUBTOVER !== UNKNOWN_DISTANCE ? L_DOUBTOVER * stepM : NaN,
    underM: isLocated && L_DOUBTUNDER !== UNKNOWN_DISTANCE ? L_DOUBTUNDER * stepM : NaN,
  };
}

/** From a message's LRBG to the place from which its distances count, in the direction `Q_DIR` (Subset-026 7.5.1.17). */
export function shiftM(message: TrackMessage, Q_DIR: number): number {
  if (!('D_REF' in message) || message.D_REF === undefined) return 0;
  return metres(signedDRef(message.D_REF), message.Q_SCALE) * (Q_DIR === 0 ? -1 : 1);
}

type Hooks = { [Name in keyof Monitor]-?: Required<Pick<Monitor, Name>>[] };

export class Follower {
  private readonly on: Hooks;
  private passage:
    | {
        telegrams: [Telegram, ...Telegram[]];
        firstS: number;
        last: Occasion;
        runM: number;
        areSound: boolean;
      }
    | undefined;
  /** By NID_LRBG, the Q_DIRLRBG that the on-board has reported. */
  private readonly facing = new Map<number, number>();

  constructor(
    readonly log: Picture,
    private readonly referee: Referee,
    factories: readonly MonitorFactory[],
  ) {
    const monitors = factories.map((create) => create(log, referee));
    const names = [
      'alive',
      'train',
      'track',
      'connection',
      'report',
      'group',
      'packet',
      'mode',
      'level',
      'dmi',
      'brake',
      'speed',
      'driver',
    ] as const;
    this.on = Object.fromEntries(names.map((name) => [name, monitors.filter((one) => name in one)])) as Hooks;
  }

  alive(): void {
    for (const monitor of this.on.alive) monitor.alive();
  }

  take(event: TraceEvent): void {
    const { log, passage } = this;
    if (
      passage &&
      (event.t - passage.last.event.t > GROUP_S ||
        Math.abs(log.motion.runM(event.t) - passage.runM) >
          GROUP_M + Math.abs(log.motion.speedKmh ?? 0) * this.referee.clockS)
    )
      this.closeGroup();
    switch (event.kind) {
      case 'radio':
        return this.takeMessage(event);
      case 'balise':
        return this.takeTelegram(event);
      case 'connection':
        return this.takeConnection(event);
      case 'dmi':
        return this.takeDmi(event.dmi);
      case 'brake': {
        const before = log.brake;
        if (log.isBraking) log.brakedS = event.t;
        if (before.emergency) log.emergencyS = event.t;
        log.brake = event;
        for (const monitor of this.on.brake) monitor.brake(event, before);
        return;
      }
      case 'train': {
        const before = log.motion.speedKmh;
        log.motion.take(event, this.referee.isUnbroken);
        log.hasDirection ||= this.referee.isUnbroken || event.speedKmh < 0;
        if (!log.hasDirection && event.speedKmh > 0 && !FORWARD_ONLY.includes(log.mode))
          log.undirectedS = event.t;
        for (const monitor of this.on.speed) monitor.speed(event.speedKmh, before);
        return;
      }
      case 'driver':
        log.hasDirection ||= event.action === 'set direction';
        log.driverS.set(actionName(event), event.t);
        for (const monitor of this.on.driver) monitor.driver(event);
        return;
      default:
    }
  }

  private takeConnection(change: EventOf<'connection'>): void {
    const { state, from, to, t } = change;
    const session = from === 'RIU' || to === 'RIU' ? this.log.riu : this.log.rbc;
    for (const monitor of this.on.connection) monitor.connection(change, session);
    session.isConnected = state === 'confirmed';
    session.disturbedS = t;
    if (state === 'requested') session.calledS = t;
  }

  private takeMessage(event: EventOf<'radio'>): void {
    const { log, referee } = this;
    const session = event.from === 'RIU' || event.to === 'RIU' ? log.riu : log.rbc;
    const read = readMessage(event, session, referee);
    referee.version = session.version;
    if (!read) return void (session.disturbedS = event.t);
    const { message, isSound } = read;
    if (isTrackMessage(message)) this.takeTrackMessage(message, session, isSound, event.hex.length / 2);
    else {
      if (message.NID_MESSAGE === 155) session.isAnnounced = false;
      if (message.NID_MESSAGE === 129) log.trainLengthM = packetOf(message, 11)?.L_TRAIN;
      for (const monitor of this.on.train) monitor.train(message, session);
      const report = session === log.rbc ? reportOf(message, event.t) : undefined;
      if (report) this.takeReport(report);
    }
    session.follow(message.NID_MESSAGE, event.t);
  }

  private takeTrackMessage(message: TrackMessage, session: Session, isSound: boolean, bytes: number): void {
    if (message.NID_MESSAGE === 32) session.isForeign = !isCompatible(message.M_VERSION);
    if (message.NID_MESSAGE === 32 && isCompatible(message.M_VERSION)) {
      session.version = nearestVersion(message.M_VERSION);
      session.isNewer = message.M_VERSION > mVersionOf(session.version);
      session.isAnnounced = true;
    }
    for (const monitor of this.on.track) monitor.track(message, session, isSound, bytes);
    if (!isSound || message.packets.length === 0) return;
    const facing = this.facing.get(message.NID_LRBG) ?? UNKNOWN_DIRECTION;
    const source: Source = { by: 'radio', message, session };
    for (const packet of message.packets) {
      if (packet.Q_DIR === 1 - facing) continue;
      if (packet.NID_PACKET === 5 && session.party === 'RBC')
        this.takeLinking(packet, message.NID_LRBG, shiftM(message, packet.Q_DIR));
      if (packet.NID_PACKET === 131 || packet.NID_PACKET === 143) session.isShared = true;
      this.takePacket(packet, source);
    }
  }

  private takePacket(packet: TrackPacket, source: Source): void {
    const { log } = this;
    log.packetS[packet.NID_PACKET] = log.nowS;
    if (packet.NID_PACKET === 58) log.cycleS = packet.T_CYCLOC % 255;
    if (packet.NID_PACKET === 3) {
      const text = JSON.stringify(packet);
      log.nationalValues = [
        ...log.nationalValues.filter((one) => JSON.stringify(one) !== text).slice(-3),
        packet,
      ];
    }
    for (const monitor of this.on.packet) monitor.packet(packet, source);
  }

  private takeLinking({ links, Q_SCALE }: TrackPacket<5>, from: number, startM: number): void {
    let [NID_C, distanceM] = [from >> 14, startM];
    for (const link of links) {
      NID_C = link.NID_C ?? NID_C;
      distanceM += metres(link.D_LINK, Q_SCALE);
      const id = baliseGroupId(NID_C, link.NID_BG);
      const before = this.log.links.get(id);
      remember(this.log.links, id, {
        from,
        distanceM,
        orientation: link.Q_LINKORIENTATION,
        lowAccuracyM: Math.min(link.Q_LOCACC, before?.lowAccuracyM ?? Infinity),
        highAccuracyM: Math.max(link.Q_LOCACC, before?.highAccuracyM ?? 0),
      });
    }
  }

  private takeReport(report: Report): void {
    const { log } = this;
    const before = log.report;
    log.report = report;
    if (report.mode) log.modeSeenS.set(report.mode, report.t);
    remember(this.facing, report.packet.NID_LRBG, report.packet.Q_DIRLRBG);
    // A report may still be on its way when the desk is closed, so only SB is believed while the display is dark.
    const isDark = log.dmi !== undefined && log.dmi.mode === undefined;
    if (!log.dmi || (isDark && report.mode === 'SB')) this.takeState(report.mode, report.level, false);
    for (const monitor of this.on.report) monitor.report(report, before);
  }

  private takeState(mode: Mode | undefined, level: Level | undefined, isShown: boolean): void {
    const { log } = this;
    const [fromMode, fromLevel] = [log.mode, log.level];
    if (mode === fromMode && level === fromLevel) return;
    log.isFromStandBy ||= mode === 'SB';
    if (fromMode) log.modeSeenS.set(fromMode, log.nowS);
    if (mode !== fromMode) log.modeSinceS = log.nowS;
    if (level !== fromLevel) log.levelSinceS = log.nowS;
    [log.mode, log.level] = [mode, level];
    if (level && fromLevel && level !== fromLevel)
      for (const monitor of this.on.level) monitor.level(level, fromLevel, isShown);
    if (mode && fromMode && mode !== fromMode)
      for (const monitor of this.on.mode) monitor.mode(mode, fromMode, isShown);
  }

  private takeDmi(dmi: DmiState): void {
    const { log, referee } = this;
    // A table of events may show some of the DMI and not the mode, which the reports must then tell.
    if (!referee.shows('mode')) return;
    const before = log.dmi;
    log.dmi = dmi;
    // A recorder does not write that the brakes are off when it starts.
    if (!before && dmi.mode === 'SB' && log.brakedS === -Infinity) log.brake = NO_BRAKE;
    const isLost = dmi.mode && before?.symbols.includes('radio up') && !dmi.symbols.includes('radio up');
    if (isLost && !referee.has('connection')) {
      for (const session of [log.rbc, log.riu]) [session.disturbedS, session.isConnected] = [log.nowS, false];
    }
    this.takeState(dmi.mode, dmi.level?.level, before?.mode !== undefined);
    for (const monitor of this.on.dmi) monitor.dmi(dmi, before);
  }

  private takeTelegram({ hex, t }: EventOf<'balise'>): void {
    const { log, referee } = this;
    const read = readTelegram(hex, referee);
    if (!read) return void (log.flawedGroupS = t);
    const { telegram, isSound } = read;
    const isSameGroup = (one: Telegram): boolean =>
      one.NID_C === telegram.NID_C && one.NID_BG === telegram.NID_BG;
    if (this.passage?.telegrams.some((one) => !isSameGroup(one) || one.N_PIG === telegram.N_PIG))
      this.closeGroup();
    const { passage } = this;
    const telegrams: [Telegram, ...Telegram[]] = passage ? [...passage.telegrams, telegram] : [telegram];
    this.passage = {
      telegrams,
      firstS: passage?.firstS ?? t,
      last: referee.now,
      runM: log.motion.runM(t),
      areSound: isSound && (passage?.areSound ?? true),
    };
    if (telegrams.length > telegram.N_TOTAL) this.closeGroup();
  }

  private closeGroup(): void {
    const { log, referee, passage } = this;
    if (!passage) return;
    this.passage = undefined;
    const { now } = referee;
    referee.now = passage.last;
    const group = groupOf(passage.telegrams, passage.firstS, passage.last.event.t, passage.areSound);
    log.group = group;
    if (!group.isSound) log.flawedGroupS = log.nowS;
    for (const monitor of this.on.group) monitor.group(group);
    for (const packet of group.isSound ? group.packets : []) {
      if (packet.NID_PACKET === 5) this.takeLinking(packet, group.id, 0);
      this.takePacket(packet, { by: 'balise', group });
    }
    referee.now = now;
  }
}
