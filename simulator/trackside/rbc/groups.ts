// What the balise groups of a level 2 line send, by their role.
import type { GroupRole } from '../../../esc-types/layout-types.js';
import { mVersionOf, type TrackPacket } from '../../../core/etcs/index.js';
import type { GroupContent } from '../equipment.js';
import { conditionalLevelOrder, levelOrder, nationalValues, plainText } from '../packets/orders.js';
import { distance, NOMINAL } from '../packets/values.js';
import type { Group } from '../track.js';
import { currentNumber, leadsIn, sessionOrder, type RbcSite } from './site.js';

export const LEVEL_2 = { level: '2' } as const;

type Content = (site: RbcSite, group: Group) => TrackPacket[];

function announcement(
  site: RbcSite,
  group: Group,
  by: 'connection group' | 'announcement group',
): TrackPacket[] {
  const { entry } = site.track;
  const { announcedBy, ackM } = site.rules.entry;
  if (!entry || !announcedBy.includes(by)) return [];
  if (group.switchedNID_BG !== undefined && !leadsIn(site)) return [];
  return [levelOrder(distance(group.atM, entry.signal.atM), [LEVEL_2], ackM)];
}

const call = (site: RbcSite): TrackPacket => ({ ...sessionOrder(site, 'establish'), ...NOMINAL });

const speedInStaffResponsible: Content = ({ profile, rules }) => {
  const { reducedKmh } = rules.staffResponsible;
  const text = rules.texts.staffResponsibleSpeed;
  if (reducedKmh === undefined) return [];
  const values = { ...nationalValues(profile, { V_NVSTFF: reducedKmh }), ...NOMINAL };
  return text ? [values, { NID_PACKET: 145, ...NOMINAL }, { ...plainText(text), ...NOMINAL }] : [values];
};

const stopMarker: Content = ({ profile, rules }) =>
  rules.staffResponsible.reducedKmh === undefined
    ? []
    : [{ NID_PACKET: 137, ...NOMINAL, Q_SRSTOP: 0 }, nationalValues(profile)];

const entryBorder: Content = (site) => {
  const { borderPacket, ackM } = site.rules.entry;
  const others = site.track.entry ? [site.track.entry.other] : [];
  const order =
    borderPacket === 41 ? levelOrder(0, [LEVEL_2], ackM) : conditionalLevelOrder([LEVEL_2, ...others]);
  return [nationalValues(site.profile), order, call(site)];
};

const CONTENTS: Record<GroupRole, Content | undefined> = {
  location: () => [],
  'national values': ({ profile }) => [nationalValues(profile)],
  'SR speed': speedInStaffResponsible,
  'stop marker': stopMarker,
  connection: (site, group) => [...announcement(site, group, 'connection group'), call(site)],
  'switched connection': (site) => (leadsIn(site) ? [call(site)] : []),
  announcement: (site, group) => announcement(site, group, 'announcement group'),
  'consent reset': () => [],
  'entry border': entryBorder,
  'exit border': ({ track, rules }) =>
    track.exit ? [levelOrder(0, [track.exit.other], rules.exit.ackM)] : [],
  'level 1': undefined,
};

export function groupContent(site: RbcSite, group: Group): GroupContent | undefined {
  const packets = CONTENTS[group.role]?.(site, group);
  const M_VERSION = mVersionOf(site.profile.systemVersion);
  return packets && { packets, NID_BG: currentNumber(site, group), M_VERSION };
}
