// The level transition orders into and out of level 1.
import type { LevelArea } from '../../../esc-types/layout-types.js';
import type { TrackPacket } from '../../../core/etcs/index.js';
import { levelOrder, nationalValues } from '../packets/orders.js';
import { distance, NOMINAL, SPECIAL_DISTANCE } from '../packets/values.js';
import type { Group } from '../track.js';
import { tasksOf, type Level1Site } from './site.js';

/** Subset-041 5.3.1.1: how far the on-board's position may be out. */
const odometryErrorM = (distanceM: number): number => 5 + 0.05 * distanceM;

/** The packet 44 that is passed on to the national system of its NID_NTC. */
const FOR_NATIONAL_SYSTEM = 102;

const borderBeyond = ({ track }: Level1Site, group: Group): LevelArea | undefined =>
  track.layout.levels.find(({ fromM }) => fromM > group.atM);

function orderFrom(
  site: Level1Site,
  announcer: Group,
  border: LevelArea,
  referenceM: number,
): TrackPacket<41> {
  const { ackM, late } = border.level === '1' ? site.rules.entry : site.rules.exit;
  const atM = border.fromM + (late ? odometryErrorM(border.fromM - announcer.atM) : 0);
  return levelOrder(distance(referenceM, atM), [border], ackM);
}

export function announcement(site: Level1Site, group: Group): TrackPacket[] {
  const border = borderBeyond(site, group);
  if (!border) return [];
  const order = orderFrom(site, group, border, group.atM);
  return border.level === '1' ? [order, nationalValues(site.profile)] : [order];
}

/** The last announcement once more, counted from the border's own group. */
export function announcementAsInfill(site: Level1Site, borderGroup: Group): TrackPacket<41>[] {
  const border = borderBeyond(site, borderGroup);
  const announcer = site.track.groups.findLast(
    (group) => group.atM < borderGroup.atM && tasksOf(site, group).includes('announcement'),
  );
  return border && announcer ? [orderFrom(site, announcer, border, borderGroup.atM)] : [];
}

/** We do not have the national systems' telegrams, so packet 44 is its header alone. */
export function borderOrders({ rules }: Level1Site, border: LevelArea): TrackPacket[] {
  const order = levelOrder(rules.immediateOrder === 'now' ? SPECIAL_DISTANCE : 0, [border], 0);
  if (border.level !== 'NTC') return [order];
  return [
    order,
    { NID_PACKET: 44, ...NOMINAL, NID_XUSER: FOR_NATIONAL_SYSTEM, NID_NTC: border.ntc, OTHER_DATA: '' },
  ];
}
