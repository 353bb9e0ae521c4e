// Entering mode LS, and what the driver must acknowledge in it.
import { packetOf, type Telegram } from '../../../core/etcs/index.js';
import { acknowledgesItself, ignoresPackets, withoutPackets, withPacket } from '../edits.js';
import type { Fault } from '../fault.js';

const LS = 2;
const ANY_ONE_CONDITION = 0;

const ordersLs = (telegram: Telegram): boolean => packetOf(telegram, 80)?.modes[0]?.M_MAMODE === LS;

export const faults: Fault[] = [
  {
    name: 'takes-ls-for-fs',
    defect: 'It ignores a mode profile for LS, and runs in FS (Subset-026 5.19.2).',
    aims: {
      ...{ ACK_001: '2', L1L1_002: '2', LINEA_L1NTC_008: '4', LINEA_NTCL1_005: '7', LINEA_NTCL1_007: '7' },
      ...{ MA_008: '3', NTCL1_002: '4' },
    },
    tamper: () => ({ reads: (telegram) => (ordersLs(telegram) ? withoutPackets(telegram, 80) : undefined) }),
  },
  {
    name: 'enters-ls-unacknowledged',
    defect: 'It does not ask the driver to acknowledge LS (Subset-026 5.19.2.3).',
    aims: {
      ...{ ACK_001: '2', L1L1_002: '3', LINEA_L1NTC_008: '4', LINEA_NTCL1_005: '7', LINEA_NTCL1_007: '7' },
      ...{ MA_008: '3', NTCL1_002: '4' },
    },
    tamper: (inside) => acknowledgesItself(inside, 'LS'),
  },
  {
    name: 'brakes-until-ls-is-acknowledged',
    defect: 'It gives the driver no time to acknowledge LS before it brakes (Subset-026 5.19.2.4).',
    aims: {
      ...{ L1L1_002: '3', LINEA_L1NTC_008: '10', LINEA_NTCL1_005: '9', LINEA_NTCL1_007: '9' },
      ...{ MA_008: '4', NTCL1_002: '5' },
    },
    tamper: (inside) => ({
      brakes: (commands) =>
        inside.dmi.mode === 'LS' && inside.dmi.requests.some(({ kind }) => kind === 'mode')
          ? { ...commands, service: true }
          : undefined,
    }),
  },
  {
    name: 'ignores-fixed-text',
    defect: 'It shows no fixed text (Subset-026 3.12.3).',
    aims: { ACK_001: '3' },
    tamper: () => ignoresPackets(76),
  },
  {
    name: 'brakes-at-first-limit-of-text',
    defect:
      'It brakes for an unacknowledged text at the first end condition, where all must hold (Subset-026 3.12.3.4.7).',
    aims: { ACK_001: '4' },
    tamper: () => ({
      reads: (telegram) => withPacket(telegram, 76, () => ({ Q_TEXTDISPLAY: ANY_ONE_CONDITION })),
    }),
  },
  {
    name: 'ignores-lssma-order',
    defect: 'It does not show the LSSMA when the trackside orders it (Subset-026 4.4.19.1.4.3).',
    aims: { ACK_001: '2' },
    tamper: () => ignoresPackets(180),
  },
];
