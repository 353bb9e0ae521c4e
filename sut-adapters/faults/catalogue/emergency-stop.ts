import type { Fault } from '../fault.js';

export const faults: Fault[] = [
  {
    name: 'trips-without-emergency-brake',
    defect: 'In mode TR it commands the service brake alone (Subset-026 4.4.13.1.2).',
    aims: { MEI_001: '3' },
    tamper: (inside) => ({
      brakes: (commands) =>
        inside.dmi.mode === 'TR' ? { ...commands, service: true, emergency: false } : undefined,
    }),
  },
  {
    name: 'acknowledges-with-wrong-t-train',
    defect:
      'Message 146 quotes its own time stamp, not that of the message it answers (Subset-026 3.16.3.5.3).',
    aims: { MEI_001: '8' },
    tamper: (inside) => ({
      // Only after a trip, so that a mission can start.
      says: (message) =>
        message.NID_MESSAGE === 146 && inside.dmi.mode === 'PT'
          ? { ...message, T_TRAIN_REF: message.T_TRAIN }
          : undefined,
    }),
  },
];
