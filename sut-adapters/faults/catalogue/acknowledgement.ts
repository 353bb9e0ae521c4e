import type { Fault } from '../fault.js';

export const faults: Fault[] = [
  {
    name: 'acknowledges-with-wrong-t-train',
    defect:
      'Message 146 quotes its own time stamp, not that of the message it answers (Subset-026 3.16.3.5.3).',
    aims: { SOM_010: '7' },
    tamper: () => ({
      says: (message) =>
        message.NID_MESSAGE === 146 ? { ...message, T_TRAIN_REF: message.T_TRAIN } : undefined,
    }),
  },
];
