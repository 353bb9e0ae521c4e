// Turns an authority into messages 3, 33 and 9.
import type { TrackPacket } from '../../../core/etcs/index.js';
import * as description from '../packets/track-description.js';
import {
  chained,
  distance,
  IN_METRES,
  INFINITE_TIME,
  NOMINAL_IN_METRES,
  rawSpeed,
} from '../packets/values.js';
import type { Outgoing } from '../radio.js';
import type { Authority, OnSight } from './authority.js';
import { currentNumber, parameterPackets, type RbcSite } from './site.js';
import type { Position } from './train.js';

const RELEASE_SPEEDS = { zero: 0, 'on board': 126, national: 127 };
const NATIONAL_SPEED = 127;
/** The track description reaches this far beyond the furthest place that the train may come to. */
const DESCRIPTION_MARGIN_M = 50;
/** The entry's section timer stops this far beyond the border. */
const TIMER_STOP_M = 50;

function sections({ rules, track }: RbcSite, { border, endM }: Authority, referenceM: number) {
  const { splitAtBorder, sectionTimerS } = rules.entry;
  const borderM = border === 'entry' && splitAtBorder ? track.entry?.signal.atM : undefined;
  if (borderM === undefined || borderM >= endM) {
    return { sections: [], L_ENDSECTION: distance(referenceM, endM), Q_SECTIONTIMER: 0 };
  }
  return {
    sections: [{ L_SECTION: distance(referenceM, borderM), Q_SECTIONTIMER: 0 }],
    L_ENDSECTION: distance(borderM, endM),
    Q_SECTIONTIMER: sectionTimerS === undefined ? 0 : 1,
    T_SECTIONTIMER: sectionTimerS,
    D_SECTIONTIMERSTOPLOC: TIMER_STOP_M,
  };
}

function movementAuthority(site: RbcSite, authority: Authority, referenceM: number): TrackPacket<15> {
  const { endM, dangerPoint, overlap } = authority;
  return {
    NID_PACKET: 15,
    ...NOMINAL_IN_METRES,
    V_EMA: rawSpeed(authority.speedKmh),
    T_EMA: INFINITE_TIME,
    ...sections(site, authority, referenceM),
    Q_ENDTIMER: 0,
    Q_DANGERPOINT: dangerPoint ? 1 : 0,
    ...(dangerPoint && {
      D_DP: distance(endM, dangerPoint.atM),
      V_RELEASEDP: RELEASE_SPEEDS[dangerPoint.release],
    }),
    Q_OVERLAP: overlap ? 1 : 0,
    ...(overlap && {
      D_STARTOL: overlap.timer?.startM ?? 0,
      T_OL: overlap.timer?.timeS ?? INFINITE_TIME,
      D_OL: distance(endM, overlap.atM),
      V_RELEASEOL: RELEASE_SPEEDS[overlap.release],
    }),
  };
}

function modeProfile(onSight: readonly OnSight[], referenceM: number): TrackPacket<80>[] {
  const joined: OnSight[] = [];
  for (const stretch of onSight.filter(({ toM }) => toM > referenceM)) {
    const last = joined.at(-1);
    if (last && stretch.fromM <= last.toM) last.toM = Math.max(last.toM, stretch.toM);
    else joined.push({ ...stretch, fromM: Math.max(stretch.fromM, referenceM) });
  }
  const modes = chained(referenceM, joined, ({ fromM }) => fromM).map(([D_MAMODE, { fromM, toM, ackM }]) => ({
    D_MAMODE,
    M_MAMODE: 0,
    V_MAMODE: NATIONAL_SPEED,
    L_MAMODE: distance(fromM, toM),
    L_ACKMAMODE: ackM,
    Q_MAMODE: 0,
  }));
  return modes.length > 0 ? [{ NID_PACKET: 80, ...NOMINAL_IN_METRES, modes }] : [];
}

function crossings({ rules, track }: RbcSite, authority: Authority, referenceM: number): TrackPacket<88>[] {
  return authority.crossings.map(({ name, fromM, toM, isProtected }) => ({
    NID_PACKET: 88,
    ...NOMINAL_IN_METRES,
    NID_LX: 1 + (track.layout.crossings ?? []).findIndex((crossing) => crossing.name === name),
    D_LX: distance(referenceM, fromM),
    L_LX: distance(Math.max(referenceM, fromM), toM),
    Q_LXSTATUS: isProtected ? 0 : 1,
    V_LX: rawSpeed(rules.crossings.speedKmh),
    Q_STOPLX: 1,
    L_STOPLX: rules.crossings.stopM,
  }));
}

function trackDescription(
  site: RbcSite,
  authority: Authority,
  groupM: number,
  referenceM: number,
): TrackPacket[] {
  const { layout, groups } = site.track;
  const { axleLoad, linking } = site.rules.authority;
  const { endM, dangerPoint, overlap } = authority;
  const granted = { fromM: referenceM, toM: endM };
  const furthestM = Math.max(endM, dangerPoint?.atM ?? 0, overlap?.atM ?? 0);
  const described = { fromM: referenceM, toM: furthestM + DESCRIPTION_MARGIN_M };
  const linked = groups
    .filter(({ atM }) => atM > Math.max(groupM, referenceM) && atM <= endM)
    .map((group) => ({ atM: group.atM, NID_BG: currentNumber(site, group) }));
  return [
    description.speedProfile(layout.speeds, described),
    description.gradientProfile(layout.gradients, described),
    ...description.linking(referenceM, linked, linking),
    ...(axleLoad ? [description.axleLoadProfile(axleLoad, described)] : []),
    ...description.phaseChanges(layout, granted),
    ...description.reversing(layout, granted),
    ...crossings(site, authority, referenceM),
  ];
}

/** `further` makes the packets that others add, from the place that the message's distances count from. */
export function authorityMessage(
  site: RbcSite,
  authority: Authority,
  { group, frontM }: Position,
  { fromM = group.atM, further }: { fromM?: number; further: (referenceM: number) => TrackPacket[] },
): Outgoing {
  const referenceM = Math.floor(Math.min(fromM, frontM));
  const packets = [
    movementAuthority(site, authority, referenceM),
    ...trackDescription(site, authority, group.atM, referenceM),
    ...modeProfile(authority.onSight, referenceM),
    ...parameterPackets(site, site.rules.authority.packets),
    ...further(referenceM),
  ];
  const shiftM = referenceM - Math.floor(group.atM);
  // Subset-026 7.5.1.17: D_REF is in two's complement.
  return shiftM === 0
    ? { NID_MESSAGE: 3, packets }
    : { NID_MESSAGE: 33, ...IN_METRES, D_REF: shiftM & 0xffff, packets };
}

export function shorteningRequest(site: RbcSite, authority: Authority, { group }: Position): Outgoing {
  const packets = [
    movementAuthority(site, authority, group.atM),
    ...modeProfile(authority.onSight, group.atM),
  ];
  return { NID_MESSAGE: 9, packets };
}
