// Orders that come by balise alone: covers, the limit of shunting, and the conditional change of level.
import { acknowledgesItself, ignoresPackets, withoutPackets, withPacket } from '../edits.js';
import type { Fault } from '../fault.js';

export const faults: Fault[] = [
  {
    name: 'reads-covered-balise',
    defect: 'It obeys a telegram whose marker matches a stored virtual balise cover (Subset-026 3.15.9.3).',
    aims: { VBC_001: '2' },
    tamper: () => ({ reads: (telegram) => withoutPackets(telegram, 0, 200) }),
  },
  {
    name: 'stores-cover-of-wrong-country',
    defect: 'It stores a virtual balise cover without its country (Subset-026 3.15.9.3).',
    aims: { VBC_001: '2' },
    tamper: () => ({ reads: (telegram) => withPacket(telegram, 6, () => ({ NID_C: 0 })) }),
  },
  {
    name: 'ignores-cover-from-driver',
    defect: 'It does not store a virtual balise cover that the driver enters (Subset-026 3.15.9.4).',
    aims: { LINEA_L1NTC_006: '4' },
    lines: ['CHIASSO'],
    tamper: () => ({
      takes: (input) => (input.kind === 'driver' && input.action === 'set VBC' ? [] : undefined),
    }),
  },
  {
    name: 'passes-shunting-limit',
    defect: 'In SH it does not trip at "danger for shunting" (Subset-026 4.4.8.1.1).',
    aims: { SH_004: '3', SH_005: '2' },
    tamper: () => ignoresPackets(132),
  },
  {
    name: 'leaves-trip-unacknowledged',
    defect: 'At a standstill it goes from TR to PT without the driver (Subset-026 4.4.13.1.4).',
    aims: { SH_004: '4', SH_005: '3' },
    tamper: (inside) => acknowledgesItself(inside, 'TR'),
  },
  {
    name: 'ignores-conditional-level-order',
    defect: 'It stays in a level that a conditional order does not list (Subset-026 5.10.3.14.3).',
    aims: { CLTO_001: '2' },
    tamper: () => ignoresPackets(46),
  },
];
