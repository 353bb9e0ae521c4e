import type { DmiState } from '../../../core/trace/dmi.js';
import { ignoresPackets, withPacket } from '../edits.js';
import type { Fault } from '../fault.js';

const asksForReversing = (request: DmiState['requests'][number]): boolean =>
  request.kind === 'mode' && request.mode === 'RV';

const withoutRequest = (dmi: DmiState): DmiState => ({
  ...dmi,
  requests: dmi.requests.filter((request) => !asksForReversing(request)),
});

export const faults: Fault[] = [
  {
    name: 'ignores-reversing-area',
    defect: 'It takes no notice of a reversing area (Subset-026 3.15.4.4).',
    aims: { RV_001: '2', RV_002: '6' },
    tamper: () => ignoresPackets(138, 139),
  },
  {
    name: 'offers-no-reversing-on-sight',
    defect: 'It offers mode RV from FS, and not from OS (Subset-026 4.6.2).',
    aims: { RV_002: '7' },
    tamper: () => ({ shows: (dmi) => (dmi.mode === 'OS' ? withoutRequest(dmi) : undefined) }),
  },
  {
    name: 'reverses-unacknowledged',
    defect: 'It enters mode RV without asking the driver (Subset-026 5.13.1.4).',
    aims: { RV_001: '3', RV_002: '7' },
    tamper: (inside) => ({
      tick() {
        const request = inside.dmi.requests.find(asksForReversing);
        if (request) inside.feed({ kind: 'driver', action: 'acknowledge', request });
      },
      shows: withoutRequest,
    }),
  },
  {
    name: 'reverses-at-own-speed',
    defect: 'In mode RV it allows 40 km/h whatever the trackside gave (Subset-026 3.15.4.5).',
    aims: { RV_001: '4', RV_002: '8' },
    tamper: () => ({ hears: (message) => withPacket(message, 139, () => ({ V_REVERSE: 40 / 5 })) }),
  },
  {
    name: 'counts-reversing-from-area-start',
    defect:
      'It counts the distance to reverse from the start of the area, not its end (Subset-026 3.15.4.2).',
    aims: { RV_001: '5', RV_002: '9' },
    tamper: () => ({
      hears(message) {
        const area = message.packets.find((packet) => packet.NID_PACKET === 138);
        return withPacket(message, 139, ({ D_REVERSE }) => ({
          D_REVERSE: D_REVERSE + (area?.L_REVERSEAREA ?? 0),
        }));
      },
    }),
  },
  {
    name: 'freezes-reversing-distance',
    defect: 'The distance left to reverse stays as it was when mode RV began (Subset-026 4.7.2).',
    aims: { RV_001: '5', RV_002: '9' },
    tamper() {
      let firstM: number | undefined;
      return {
        shows(dmi) {
          firstM = dmi.mode === 'RV' ? (firstM ?? dmi.targetDistanceM) : undefined;
          return firstM === undefined ? undefined : { ...dmi, targetDistanceM: firstM };
        },
      };
    },
  },
];
