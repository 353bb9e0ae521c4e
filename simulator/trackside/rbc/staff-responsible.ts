import type { TrackPacket } from '../../../core/etcs/index.js';
import { BOTH_WAYS, IN_METRES, SPECIAL_DISTANCE } from '../packets/values.js';
import type { Outgoing } from '../radio.js';
import type { Signal } from '../track.js';
import type { RbcSite } from './site.js';
import type { Train } from './train.js';

/** Traffic management expects this train on the track in rear of the signal. */
export interface ExpectedTrain {
  number: string;
  signal: Signal;
}

// Subset-026 A.3.1
const MAX_LISTED_GROUPS = 15;

/** Whether a train of unknown place may move. */
export function checkStaffResponsible(site: RbcSite, train: Train, expected?: ExpectedTrain): boolean {
  const { track, interlocking, rules } = site;
  const { check } = rules.staffResponsible;
  if (check === 'none') return true;
  if (!expected || Number(expected.number) !== Number(train.number)) return false;
  const { signal } = expected;
  const isThere = track
    .sectionAt(signal.atM - 1)
    .circuits.some((circuit) => interlocking.isOccupied(circuit));
  return isThere && (check === 'train number' || interlocking.aspectOf(signal) === 'clear');
}

/** The groups on the train's track and on the route ahead, without the one at the route's end. */
function groupsOnRoute({ track, profile: { NID_C } }: RbcSite, { signal }: ExpectedTrain): TrackPacket<63> {
  const { fromM } = track.sectionAt(signal.atM - 1);
  const { toM } = track.sectionOf(signal);
  const groups = track.groups.filter(({ atM }) => atM >= fromM && atM < toM).slice(0, MAX_LISTED_GROUPS);
  return {
    NID_PACKET: 63,
    ...BOTH_WAYS,
    // Subset-026 7.5.1.121: the LRBG is unknown, so the first group must name its country.
    baliseGroups: groups.map(({ NID_BG }, index) =>
      index === 0 ? { Q_NEWCOUNTRY: 1, NID_C, NID_BG } : { Q_NEWCOUNTRY: 0, NID_BG },
    ),
  };
}

/** The answer to Start when no authority can be given. */
export function staffResponsibleMessage(site: RbcSite, train: Train, expected?: ExpectedTrain): Outgoing {
  const { check, refusedM } = site.rules.staffResponsible;
  const message = { NID_MESSAGE: 2, ...IN_METRES, D_SR: SPECIAL_DISTANCE } as const;
  if (train.position) return message;
  if (!checkStaffResponsible(site, train, expected)) return { ...message, D_SR: refusedM };
  return expected && check === 'route' ? { ...message, packets: [groupsOnRoute(site, expected)] } : message;
}
