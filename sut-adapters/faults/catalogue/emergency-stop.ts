import type { Fault } from '../fault.js';

export const faults: Fault[] = [
  {
    name: 'trips-without-emergency-brake',
    defect: 'In mode TR it commands the service brake alone (Subset-026 4.4.13.1.2).',
    aims: { MEI_001: '3', SH_004: '3', SH_005: '2' },
    tamper: (inside) => ({
      brakes: (commands) =>
        inside.dmi.mode === 'TR' ? { ...commands, service: true, emergency: false } : undefined,
    }),
  },
];
