import { packetOf } from '../../../core/etcs/index.js';
import { emptied, withoutPackets } from '../edits.js';
import type { Fault } from '../fault.js';

const AUTHORITIES = [3, 33];

export const faults: Fault[] = [
  {
    name: 'ignores-order-to-call-rbc',
    defect: 'It does not call the RBC that a balise group names in packet 42 (Subset-026 3.5.3.4).',
    aims: {
      NTCL2_001: '2',
      NTCL2_002: '3',
      NTCL2_003: '2',
      NTCL2_004: '1',
      LINEA_NTCL2_001: '3',
      L1L2_001: '6',
    },
    tamper: () => ({ reads: (telegram) => withoutPackets(telegram, 42) }),
  },
  {
    name: 'sends-train-data-only-in-level-2',
    defect: 'It keeps its train data from an RBC that it calls from another level (Subset-026 3.18.3.4).',
    aims: {
      NTCL2_001: '15',
      NTCL2_002: '8',
      NTCL2_003: '8',
      NTCL2_004: '9',
      LINEA_NTCL2_001: '8',
      L1L2_001: '11',
    },
    tamper: (inside) => ({
      says: ({ NID_MESSAGE }) => (NID_MESSAGE === 129 && inside.dmi.level?.level !== '2' ? [] : undefined),
    }),
  },
  {
    name: 'reports-no-position-in-level-ntc',
    defect: 'It sends no position report while it is in level NTC (Subset-026 3.6.5.1.4).',
    aims: {
      NTCL2_001: '18',
      NTCL2_002: '12',
      NTCL2_003: '12',
      NTCL2_004: '13',
      LINEA_NTCL2_001: '12',
      L2NTC_001: '26',
      L2NTC_002: '29',
      LINEA_L2NTC_002: '9',
    },
    tamper: () => ({
      says: (message) =>
        message.NID_MESSAGE === 136 && packetOf(message, 0)?.M_LEVEL === 1 ? [] : undefined,
    }),
  },
  {
    name: 'drops-authority-given-before-entry',
    defect:
      'It acknowledges an MA that comes ahead of level 2, and does not keep it for the border (Subset-026 4.8.5).',
    aims: {
      NTCL2_001: '27',
      NTCL2_002: '21',
      NTCL2_003: '19',
      NTCL2_004: '28',
      LINEA_NTCL2_001: '17',
      L1L2_001: '16',
    },
    tamper: (inside) => ({
      hears(message) {
        if (!AUTHORITIES.includes(message.NID_MESSAGE) || inside.dmi.level?.level === '2') return undefined;
        const order = packetOf(message, 41);
        return { ...emptied(message), packets: order ? [order] : [] };
      },
    }),
  },
];
