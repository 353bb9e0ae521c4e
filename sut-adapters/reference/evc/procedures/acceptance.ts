// Applies the tables of Subset-026 4.8, with their exceptions, to one piece of information.
import { packetOf, type TrackPacket } from '../../../../core/etcs/index.js';
import type { Functions } from '../functions.js';
import { isEtcsLevel, isRadioLevel } from '../status.js';
import type { Rule } from '../tables/acceptance.js';
import { NOT_REVOCABLE } from '../track/temporary-restrictions.js';
import { SPECIAL_DISTANCE } from '../values.js';
import type { Context } from './information.js';

type State = Pick<
  Functions,
  'status' | 'levels' | 'dataReports' | 'emergencyStops' | 'restrictions' | 'modes' | 'trainData'
>;
type Rejects = (state: State, packet: TrackPacket | undefined, context: Context) => boolean;

const isAnnouncement = (packet: TrackPacket | undefined) =>
  packet?.NID_PACKET === 41 && packet.D_LEVELTR !== 0 && packet.D_LEVELTR !== SPECIAL_DISTANCE;

const ordersLevelNow = (packet: TrackPacket) =>
  packet.NID_PACKET === 46 || (packet.NID_PACKET === 41 && !isAnnouncement(packet));

/** The exceptions of 4.8.3 that reject. [4] is checked with the authority, [12] with the text. */
const LEVEL_EXCEPTIONS: Readonly<Record<number, Rejects>> = {
  3: ({ dataReports }) => dataReports.unacknowledged,
  5: ({ emergencyStops }) => emergencyStops.pending,
  8: ({ restrictions }, packet) =>
    restrictions.inhibited && packet?.NID_PACKET === 65 && packet.NID_TSR !== NOT_REVOCABLE,
  9: ({ levels }) => !levels.order || !isRadioLevel(levels.order.choice.level),
  // An announced place that the train has just passed is still to be acted on. In SH the later order counts (5.10.1.6.1).
  11: ({ levels, status }, _, context) =>
    packetOf(context, 41) !== undefined || (!!levels.order && !(levels.immediate && status.mode === 'SH')),
  13: ({ levels }, _, { packets }) =>
    !packets.some(ordersLevelNow) || !levels.order || !isEtcsLevel(levels.order.choice.level),
};

/** The exceptions of 4.8.4 that reject. */
const MODE_EXCEPTIONS: Readonly<Record<number, Rejects>> = {
  1: ({ modes }) => !modes.tripExitRecognised,
  2: ({ status }) => !status.deskOpen,
  4: ({ trainData }) => !trainData.valid,
  5: (_, packet) => !isAnnouncement(packet),
  7: (_, packet) => isAnnouncement(packet),
};

/** `buffer`: it belongs to the level that is announced, and waits for it. */
export function verdict(
  state: State,
  rule: Rule | undefined,
  packet: TrackPacket | undefined,
  context: Context,
): 'accept' | 'buffer' | 'reject' {
  if (!rule) return 'reject';
  const { status, levels } = state;
  const byLevel = rule.byLevel(status.level.level, context.medium === 'RBC');
  if (!byLevel.accepted) {
    const next = levels.announced?.level;
    const waits =
      next !== undefined && isEtcsLevel(next) && byLevel.exceptions.includes(next === '1' ? 1 : 2);
    return waits ? 'buffer' : 'reject';
  }
  const byMode = rule.byMode(status.mode);
  const rejected =
    !byMode.accepted ||
    byLevel.exceptions.some((id) => LEVEL_EXCEPTIONS[id]?.(state, packet, context)) ||
    byMode.exceptions.some((id) => MODE_EXCEPTIONS[id]?.(state, packet, context));
  return rejected ? 'reject' : 'accept';
}
