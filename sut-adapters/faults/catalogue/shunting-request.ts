import { ignoresMessages, withoutPackets } from '../edits.js';
import type { Fault } from '../fault.js';

export const faults: Fault[] = [
  {
    name: 'offers-no-shunting-in-post-trip',
    defect: 'In mode PT the driver cannot select Shunting (Subset-026 5.6.2.2, E015).',
    aims: { SH_001: '1' },
    tamper: () => ({
      shows: (dmi) =>
        dmi.mode === 'PT' ? { ...dmi, buttons: dmi.buttons.filter((one) => one !== 'shunting') } : undefined,
    }),
  },
  {
    name: 'shunts-although-refused',
    defect: 'It takes any answer to its request for shunting as a grant (Subset-026 5.6.2.2, S050).',
    aims: { SH_001: '2' },
    tamper: () => ({
      hears: (message) => (message.NID_MESSAGE === 27 ? { ...message, NID_MESSAGE: 28 } : undefined),
    }),
  },
  {
    name: 'hides-shunting-refusal',
    defect: 'It does not tell the driver that shunting was refused (Subset-026 5.6.2.2, A220).',
    aims: { SH_001: '2' },
    tamper: () => ({
      shows: (dmi) => ({ ...dmi, notices: dmi.notices.filter((one) => one !== 'SH refused') }),
    }),
  },
  {
    name: 'shows-no-text-in-post-trip',
    defect: 'It rejects plain texts in mode PT, even after message 6 (Subset-026 4.8.4).',
    aims: { SH_001: '5' },
    lines: ['TOMI', 'TRBR', 'DD', 'NOPD', 'PVVOG', 'SRMOD'],
    tamper: (inside) => ({
      hears: (message) => (inside.dmi.mode === 'PT' ? withoutPackets(message, 72) : undefined),
    }),
  },
  {
    name: 'ignores-shunting-grant',
    defect: 'It acknowledges message 28 and does not change to SH (Subset-026 5.6.2.2, A050).',
    aims: { SH_002: '6' },
    tamper: () => ignoresMessages(28),
  },
];
