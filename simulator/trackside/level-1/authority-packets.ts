// An authority as packets 12 and 80, with what limited supervision adds to them.
import type { TrackPacket } from '../../../core/etcs/index.js';
import { plainText } from '../packets/orders.js';
import { chained, distance, INFINITE_TIME, NOMINAL, NOMINAL_IN_METRES, rawSpeed } from '../packets/values.js';
import type { Group, Signal, TrackRange } from '../track.js';
import type { Authority } from './authority.js';
import { spanOf } from './description.js';
import { lineSpeedKmh, signalOf, type Level1Site } from './site.js';

const CALCULATED_ON_BOARD = 126;
const NATIONAL_SPEED = 127;
const ON_SIGHT = 0;
const LIMITED_SUPERVISION = 2;
const ACKNOWLEDGEMENT_TEXT = 1;
const CONFIRM_OR_SERVICE_BRAKE = 2;

/** The speed profile holds the lower speeds, so V_MAIN need only not be below any of them. */
function signalledKmh(site: Level1Site, group: Group, { isStop, endM }: Authority): number {
  if (isStop) return 0;
  const fromM = signalOf(site, group)?.atM ?? group.atM;
  const later = site.track.layout.speeds.filter((step) => step.fromM > fromM && step.fromM < endM);
  return Math.max(lineSpeedKmh(site, fromM), ...later.map(({ speedKmh }) => speedKmh));
}

/** A section is timed until the train is in it. The train is already in the first, unless that comes as infill. */
export function movementAuthority(
  site: Level1Site,
  group: Group,
  authority: Authority,
  asInfill: boolean,
): TrackPacket<12> {
  const { jointsM, endM, endSpeedKmh, stoppingPoint, isStop, onSight } = authority;
  const { sectionTimerS } = site.rules.authority;
  const timer = (index: number) =>
    sectionTimerS === undefined || isStop || onSight || (index === 0 && !asInfill)
      ? { Q_SECTIONTIMER: 0 }
      : { Q_SECTIONTIMER: 1, T_SECTIONTIMER: sectionTimerS, D_SECTIONTIMERSTOPLOC: 0 };
  const release = stoppingPoint?.release ?? 0;
  return {
    NID_PACKET: 12,
    ...NOMINAL_IN_METRES,
    V_MAIN: rawSpeed(signalledKmh(site, group, authority)),
    V_EMA: rawSpeed(endSpeedKmh),
    T_EMA: INFINITE_TIME,
    sections: chained(group.atM, jointsM, (atM) => atM).map(([L_SECTION], index) => ({
      L_SECTION,
      ...timer(index),
    })),
    L_ENDSECTION: distance(jointsM.at(-1) ?? group.atM, endM),
    ...timer(jointsM.length),
    Q_ENDTIMER: 0,
    Q_DANGERPOINT: stoppingPoint ? 1 : 0,
    D_DP: stoppingPoint?.dangerPointM,
    V_RELEASEDP: release === 'on board' ? CALCULATED_ON_BOARD : rawSpeed(release),
    Q_OVERLAP: 0,
  };
}

function modeProfile(
  span: TrackRange,
  M_MAMODE: number,
  V_MAMODE: number,
  L_ACKMAMODE: number,
): TrackPacket<80> {
  const mode = { D_MAMODE: 0, M_MAMODE, V_MAMODE, L_MAMODE: distance(span.fromM, span.toM), L_ACKMAMODE };
  return { NID_PACKET: 80, ...NOMINAL_IN_METRES, modes: [{ ...mode, Q_MAMODE: 0 }] };
}

export function modeProfileOf(site: Level1Site, group: Group, authority: Authority): TrackPacket<80>[] {
  const { onSight, isStop } = authority;
  if (onSight) {
    const span = { fromM: group.atM, toM: onSight.toM };
    return [modeProfile(span, ON_SIGHT, rawSpeed(onSight.speedKmh), onSight.ackM)];
  }
  const { limitedSupervisionFrom: from } = site.plan;
  const ackM = from && from.signal === signalOf(site, group)?.name ? from.ackM : undefined;
  if (isStop || (!site.rules.limitedSupervision && ackM === undefined)) return [];
  // It reaches as far as the track description, since repositioning may lengthen the authority.
  return [modeProfile(spanOf(site, group, authority.endM), LIMITED_SUPERVISION, NATIONAL_SPEED, ackM ?? 0)];
}

/** Subset-026 4.4.19.1.4.8: the marker must come with every mode profile for LS. */
export function lssmaOrders(site: Level1Site, { endM, endSpeedKmh, isStop }: Authority): TrackPacket[] {
  if (!site.rules.limitedSupervision?.togglesLssma || isStop) return [];
  const Q_LSSMA = endSpeedKmh < lineSpeedKmh(site, endM) ? 1 : 0;
  return [
    { NID_PACKET: 181, ...NOMINAL },
    { NID_PACKET: 180, ...NOMINAL, Q_LSSMA, T_LSSMA: 0 },
  ];
}

export function warningOf(site: Level1Site, signal: Signal, authority: Authority): TrackPacket<76>[] {
  const warning = site.rules.limitedSupervision?.warning;
  if (!warning?.at.includes(signal.kind) || authority.isStop || authority.endSpeedKmh > 0) return [];
  const conditions = plainText({ ...warning, text: '', from: 'group', allConditions: true, important: true });
  return [
    { ...conditions, NID_PACKET: 76, Q_TEXTCONFIRM: CONFIRM_OR_SERVICE_BRAKE, Q_TEXT: ACKNOWLEDGEMENT_TEXT },
  ];
}
