// The engineering rules that a log can show (Subset-040 4.2 and 4.3), and the consistency of a balise group.
import type { TrackPacket } from '../../etcs/index.js';
import { disagreement } from '../air-gap.js';
import type { MonitorFactory } from '../monitor.js';
import { groupName } from '../picture.js';

const MAX_BYTES = 500;
const INFINITE = 32767;

/**
 * The length of a packet's list, and the most that Subset-040 4.3.2.1 allows. Its limits are those of N_ITER, which
 * does not count the first element of most lists.
 */
function listOf(packet: TrackPacket): [count: number, most: number] | undefined {
  switch (packet.NID_PACKET) {
    case 12:
    case 15:
      return [packet.sections.length, 5];
    case 49:
    case 63:
      return [packet.baliseGroups.length, 15];
    case 58:
      return [packet.locations.length, 15];
    case 5:
      return [packet.links.length - 1, 29];
    case 80:
      return [packet.modes.length - 1, 2];
    case 67:
      return [packet.conditions.length - 1, 4];
    case 68:
      return packet.conditions && [packet.conditions.length - 1, 19];
    case 51:
      return packet.restrictions && [packet.restrictions.length - 1, 14];
    default:
      return undefined;
  }
}

export const engineering: MonitorFactory = (log, referee) => ({
  track({ NID_MESSAGE: message }, _session, _isSound, bytes) {
    referee.check('message-length', bytes <= MAX_BYTES, () => ({ message, bytes, limit: MAX_BYTES }));
  },
  packet(packet, source) {
    const list = listOf(packet);
    if (list)
      referee.check('list-length', list[0] <= list[1], () => ({
        packet: packet.NID_PACKET,
        count: list[0],
        limit: list[1],
      }));
    if (packet.NID_PACKET !== 80) return;
    // Each D_MAMODE counts from the start of the area before.
    const { modes } = packet;
    const overlaps = modes.some(
      ({ L_MAMODE, M_MAMODE }, index) =>
        M_MAMODE !== 1 && (modes[index + 1]?.D_MAMODE ?? INFINITE) < L_MAMODE,
    );
    const isAtStop =
      source.by === 'balise' && source.group.packets.some((one) => one.NID_PACKET === 12 && one.V_MAIN === 0);
    referee.check('mode-profile', !overlaps && !isAtStop, { problem: overlaps ? 'overlap' : 'at-stop' });
  },
  group({ id, telegrams, packets }) {
    const group = groupName(id);
    const variable = disagreement(telegrams);
    referee.check('group-consistent', variable === undefined, { group, variable: variable ?? '' });
    const isAnnounced = log.links.has(id) || packets.some(({ NID_PACKET }) => NID_PACKET === 5);
    if (isAnnounced) referee.check('unlinked-announced', telegrams[0]?.Q_LINK === 1, { group });
  },
});
