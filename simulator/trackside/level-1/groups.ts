// What the groups of role "level 1" send: first for their signal, then for each of their tasks.
import type { GroupTask } from '../../../esc-types/level-1-types.js';
import { mVersionOf, nidMnOf, type TrackPacket } from '../../../core/etcs/index.js';
import type { GroupContent } from '../equipment.js';
import { conditionalLevelOrder, nationalValues, plainText } from '../packets/orders.js';
import { speedRestriction } from '../packets/track-description.js';
import { BOTH_WAYS, distance, NOMINAL, NOMINAL_IN_METRES } from '../packets/values.js';
import type { Group, Signal } from '../track.js';
import { lssmaOrders, modeProfileOf, movementAuthority, warningOf } from './authority-packets.js';
import { authorityOf, bufferStopAuthority, signalAuthority, type Authority } from './authority.js';
import { announcement, borderOrders } from './borders.js';
import { brakingDistance, isLinked, linkToBufferStop, spanOf, trackDescription } from './description.js';
import { infillArea, infillOf } from './infill.js';
import { levelFrom, nextMainGroup, signalBeyond, signalOf, tasksOf, type Level1Site } from './site.js';

type Content = (site: Level1Site, group: Group) => TrackPacket[];

const STOP = 0;
const GO = 1;
export const DEFAULT_INFORMATION: TrackPacket<254> = { NID_PACKET: 254, ...NOMINAL };

/** The line's habitual packets. */
function habits(
  site: Level1Site,
  group: Group,
  endM?: number,
  ids = site.rules.authority.packets,
): TrackPacket[] {
  const packets = {
    3: () => nationalValues(site.profile),
    46: () => conditionalLevelOrder([{ level: '1' }]),
    52: () => brakingDistance(site, spanOf(site, group, endM)),
    70: (): TrackPacket<70> => ({ NID_PACKET: 70, ...NOMINAL_IN_METRES, Q_TRACKINIT: 1, D_TRACKINIT: 0 }),
  };
  return ids.map((id) => packets[id]());
}

const withAuthority = (site: Level1Site, group: Group, authority: Authority): TrackPacket[] => [
  movementAuthority(site, group, authority, false),
  ...modeProfileOf(site, group, authority),
  ...lssmaOrders(site, authority),
  ...trackDescription(site, group, authority.endM),
];

/** Around a repositioning, a line with radio infill does not brake for a balise that was not read. */
const tolerance = ({ rules }: Level1Site): TrackPacket[] =>
  rules.radioInfill ? [{ NID_PACKET: 145, ...NOMINAL }] : [];

function signalPackets(site: Level1Site, group: Group, signal: Signal): TrackPacket[] {
  const authority = signalAuthority(site, signal);
  const border = levelFrom(site, signal);
  const packets: TrackPacket[] = [
    ...withAuthority(site, group, authority),
    ...warningOf(site, signal, authority),
    { NID_PACKET: 137, ...NOMINAL, Q_SRSTOP: authority.isStop ? STOP : GO },
    ...(site.plan.approximateEnds?.[signal.name] === undefined ? [] : tolerance(site)),
    ...(site.failedEncoders.has(signal) ? [DEFAULT_INFORMATION] : []),
  ];
  if (!border)
    return [...packets, ...habits(site, group, authority.endM), ...infillArea(site, group, 'establish')];
  if (border.level === '1') {
    return [...packets, ...borderOrders(site, border), ...habits(site, group, authority.endM, [3, 52])];
  }
  // A train that is tripped at the signal must stay in level 1.
  return authority.isStop ? packets : [...packets, ...borderOrders(site, border)];
}

const line: Content = (site, group) => {
  const authority = authorityOf(site, group);
  return authority ? [...withAuthority(site, group, authority), ...habits(site, group, authority.endM)] : [];
};

/** An infill group has just told the train all that the RIU could, so the RIU's area starts a little further on. */
const AFTER_INFILL_GROUP_M = 50;

const infill: Content = (site, group) => {
  const main = nextMainGroup(site, group);
  const authority = main && authorityOf(site, main);
  if (!main || !authority) return [];
  const area = infillArea(site, group, 'establish', AFTER_INFILL_GROUP_M);
  return [...area, ...lssmaOrders(site, authority), ...infillOf(site, main)];
};

const repositioning: Content = (site, group) => {
  const next = signalBeyond(site, group.atM);
  if (!next) return [];
  return [
    { NID_PACKET: 16, ...NOMINAL_IN_METRES, L_SECTION: distance(group.atM, next.atM) },
    ...trackDescription(site, group),
    ...infillArea(site, group, 'establish'),
    ...tolerance(site),
  ];
};

const bufferStop: Content = (site, group) => {
  const end = signalBeyond(site, group.atM);
  if (!end) return [];
  const packets = withAuthority(site, group, bufferStopAuthority(site, end));
  const isLast = !packets.some(({ NID_PACKET }) => NID_PACKET === 5);
  return isLast ? [...packets, ...linkToBufferStop(site, group, end.atM)] : packets;
};

const restriction: Content = (site, group) => {
  const all = (site.plan.restrictions ?? []).map((area, index) => ({ ...area, NID_TSR: index + 1 }));
  const area = all.find(({ toM }) => toM > group.atM);
  if (!area) return [];
  const text = plainText({ ...site.rules.restrictionText, lengthM: distance(group.atM, area.fromM) });
  return [speedRestriction(area, group.atM), text, brakingDistance(site, spanOf(site, group))];
};

const registration: Content = ({ rules: { radioInfill } }) =>
  radioInfill ? [{ NID_PACKET: 45, ...NOMINAL, NID_MN: nidMnOf(radioInfill.network) }] : [];

const foreignValues: Content = ({ profile, rules: { foreign } }) =>
  foreign ? [nationalValues({ ...profile, NID_C: foreign.NID_C }, foreign.nationalValues)] : [];

const coverOrder: Content = ({ profile: { NID_C }, rules: { cover } }) =>
  cover
    ? [{ NID_PACKET: 6, ...BOTH_WAYS, Q_VBCO: 1, NID_VBCMK: cover.NID_VBCMK, NID_C, T_VBC: cover.T_VBC }]
    : [];

const TASKS: Record<GroupTask, Content> = {
  distant: (site, group) => [...line(site, group), ...infillArea(site, group, 'establish')],
  line,
  infill,
  description: (site, group) => [...trackDescription(site, group), ...habits(site, group)],
  repositioning,
  'buffer stop': bufferStop,
  restriction,
  'shunting limit': () => [{ NID_PACKET: 132, ...NOMINAL, Q_ASPECT: STOP }],
  registration,
  announcement,
  disconnection: (site, group) => infillArea(site, group, 'terminate'),
  'national values': ({ profile }) => [nationalValues(profile)],
  'foreign values': foreignValues,
  'cover order': coverOrder,
  // It is meant for older on-boards, and stops any that does not ignore it.
  covered: ({ rules }) => (rules.cover ? [{ NID_PACKET: 137, ...NOMINAL, Q_SRSTOP: STOP }] : []),
};

function headerOf(site: Level1Site, group: Group): Omit<GroupContent, 'packets'> {
  const { cover, foreign } = site.rules;
  const tasks = tasksOf(site, group);
  const header = { Q_LINK: isLinked(site, group) ? 1 : 0 };
  if (foreign && tasks.includes('foreign values')) return { ...header, NID_C: foreign.NID_C };
  if (!cover || !tasks.includes('covered')) return header;
  const { NID_VBCMK } = cover;
  return cover.marker === 0
    ? { ...header, leading: [{ NID_PACKET: 0, NID_VBCMK }] }
    : { ...header, leading: [{ NID_PACKET: 200, ...BOTH_WAYS, NID_VBCMK }], M_VERSION: mVersionOf('1.1') };
}

/** Subset-026 8.4.1.4: of two packets of a kind the first stays. Infill is a message of its own in this. */
function withoutRepeats(packets: TrackPacket[]): TrackPacket[] {
  const seen = new Set<number>();
  return packets.filter(({ NID_PACKET }) => {
    if (NID_PACKET === 136) seen.clear();
    return NID_PACKET === 88 || (!seen.has(NID_PACKET) && seen.add(NID_PACKET));
  });
}

export function groupContent(site: Level1Site, group: Group): GroupContent {
  const signal = signalOf(site, group);
  const packets = [
    ...(signal ? signalPackets(site, group, signal) : []),
    ...tasksOf(site, group).flatMap((task) => TASKS[task](site, group)),
  ];
  return { ...headerOf(site, group), packets: withoutRepeats(packets) };
}
