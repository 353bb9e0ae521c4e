import { packetOf } from '../../../core/etcs/index.js';
import { fromTrack, withoutPackets } from '../edits.js';
import type { Fault } from '../fault.js';

export const faults: Fault[] = [
  {
    name: 'keeps-old-national-values',
    defect: 'Once it has national values, it takes no new ones (Subset-026 3.18.2.8.1).',
    aims: { L1L1_002: '7', SR_003: '3', SR_004: '2', SR_005: '2' },
    tamper() {
      let hasValues = false;
      return fromTrack((carrier) => {
        if (hasValues) return withoutPackets(carrier, 3);
        hasValues = carrier.packets.some(({ NID_PACKET }) => NID_PACKET === 3);
        return carrier;
      });
    },
  },
  {
    name: 'ignores-national-values-by-radio',
    defect:
      'It takes national values from balises only, and so starts with the defaults (Subset-026 3.18.2.2).',
    aims: { SOM_001: '29' },
    tamper: () => ({ hears: (message) => withoutPackets(message, 3) }),
  },
  {
    name: 'drops-national-values-at-stop-marker',
    defect: 'It discards national values that come together with "stop if in SR" (Subset-026 3.18.2.8.1).',
    aims: { SR_004: '6', SR_005: '8' },
    tamper: () => ({
      reads: (telegram) => (packetOf(telegram, 137) ? withoutPackets(telegram, 3) : undefined),
    }),
  },
];
