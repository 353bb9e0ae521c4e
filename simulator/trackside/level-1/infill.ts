// What is sent ahead of a main group, by radio or by an infill group, and the order to call the RIU.
import { nidRadioOf, type TrackPacket } from '../../../core/etcs/index.js';
import { NOMINAL, NOMINAL_IN_METRES } from '../packets/values.js';
import type { Group } from '../track.js';
import { modeProfileOf, movementAuthority } from './authority-packets.js';
import { authorityOf } from './authority.js';
import { announcementAsInfill } from './borders.js';
import { trackDescription } from './description.js';
import { leadsToClassB, nextMainGroup, signalOf, type Level1Site } from './site.js';

function atExit(site: Level1Site, main: Group): TrackPacket[] {
  const signal = signalOf(site, main);
  const announces = site.rules.radioInfill?.announcesExit && signal && leadsToClassB(site, signal);
  return announces ? announcementAsInfill(site, main) : [];
}

// Subset-026 3.9.3.12 b)
export function infillOf(site: Level1Site, main: Group): TrackPacket[] {
  const authority = authorityOf(site, main);
  if (!authority) return [];
  return [
    { NID_PACKET: 136, ...NOMINAL, Q_NEWCOUNTRY: 1, NID_C: site.profile.NID_C, NID_BG: main.NID_BG },
    movementAuthority(site, main, authority, true),
    ...modeProfileOf(site, main, authority),
    ...trackDescription(site, main, authority.endM),
    ...(authority.isStop ? [] : atExit(site, main)),
  ];
}

/** The infill area starts `aheadM` beyond the group. Nothing on a line without an RIU. */
export function infillArea(
  site: Level1Site,
  group: Group,
  order: 'establish' | 'terminate',
  aheadM = 0,
): TrackPacket<133>[] {
  const { radioInfill } = site.rules;
  const { NID_C } = site.profile;
  const main = order === 'establish' ? nextMainGroup(site, group) : group;
  if (!radioInfill || !main) return [];
  const unit = { NID_C, NID_RIU: radioInfill.NID_RIU, NID_RADIO: nidRadioOf(radioInfill.telephone) };
  const area = { D_INFILL: aheadM, NID_C_MAIN: NID_C, NID_BG: main.NID_BG };
  return [{ NID_PACKET: 133, ...NOMINAL_IN_METRES, Q_RIU: order === 'establish' ? 1 : 0, ...unit, ...area }];
}
