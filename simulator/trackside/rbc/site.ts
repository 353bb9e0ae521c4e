import type { Level2Rules, ParameterPacket } from '../../../esc-types/profile-types.js';
import { nidRadioOf, type TrackPacket } from '../../../core/etcs/index.js';
import type { Site } from '../equipment.js';
import { nationalValues } from '../packets/orders.js';
import { BOTH_WAYS, IN_METRES } from '../packets/values.js';
import type { Group } from '../track.js';

export interface RbcSite extends Site {
  rules: Level2Rules;
}

export function parameterPackets(
  { profile, rules }: RbcSite,
  ids: readonly ParameterPacket[],
): TrackPacket[] {
  const { requests, reports } = rules.session;
  return ids.map((NID_PACKET) => {
    if (NID_PACKET === 57) return { NID_PACKET, ...BOTH_WAYS, ...requests };
    if (NID_PACKET === 58) return { NID_PACKET, ...BOTH_WAYS, ...IN_METRES, ...reports, locations: [] };
    return nationalValues(profile);
  });
}

export function sessionOrder({ profile, rules }: RbcSite, order: 'establish' | 'terminate'): TrackPacket<42> {
  return {
    NID_PACKET: 42,
    ...BOTH_WAYS,
    Q_RBC: order === 'establish' ? 1 : 0,
    NID_C: profile.NID_C,
    NID_RBC: rules.rbc.NID_RBC,
    NID_RADIO: nidRadioOf(rules.rbc.telephone),
    Q_SLEEPSESSION: 0,
  };
}

/** The junction's route, if there is a junction, leads into level 2. */
export const leadsIn = ({ track, interlocking }: RbcSite): boolean =>
  !track.junction || interlocking.isOpen(track.junction);

/** The NID_BG that a group sends now. */
export const currentNumber = (site: RbcSite, group: Group): number =>
  (leadsIn(site) ? group.switchedNID_BG : undefined) ?? group.NID_BG;

/** How far beyond the exit signal the level changes, where it is not at the signal. */
export const exitShiftM = ({ track, rules }: RbcSite): number | undefined =>
  track.exit?.other.level === '1' ? rules.exit.beyondToLevel1M : undefined;
