import { MODES, packetOf } from '../../../core/etcs/index.js';
import {
  acknowledgesItself,
  emptied,
  ignoresMessages,
  ignoresPackets,
  misreadsPacket,
  withoutPackets,
  withPacket,
} from '../edits.js';
import type { Fault } from '../fault.js';

const INFINITE = 32767;

export const faults: Fault[] = [
  {
    name: 'enters-sr-unacknowledged',
    defect: 'It starts a mission in SR without asking the driver (Subset-026 5.4.3.2, S24).',
    aims: {
      SOM_007: '9',
      SOM_001: '29',
      SOM_002: '19',
      SOM_005: '11',
      SOM_006: '9',
      SR_002: '5',
      SR_005: '8',
    },
    tamper: (inside) => acknowledgesItself(inside, 'SR'),
  },
  {
    name: 'ignores-sr-distance',
    defect: 'It sets no limit to the distance in SR, whatever message 2 gives (Subset-026 4.4.11.1.3).',
    aims: { SOM_014: '14' },
    tamper: () => ({
      hears: (message) => (message.NID_MESSAGE === 2 ? { ...message, D_SR: INFINITE } : undefined),
    }),
  },
  {
    name: 'rejects-sr-of-no-distance',
    defect:
      'It takes no notice of an SR authorisation over 0 m, and goes on waiting (Subset-026 5.4.3.2, S21).',
    aims: { SOM_010: '35' },
    tamper: () => ({
      hears: (message) => (message.NID_MESSAGE === 2 && message.D_SR === 0 ? emptied(message) : undefined),
    }),
  },
  {
    name: 'rejects-sr-with-balise-list',
    defect: 'It takes no notice of an SR authorisation that has packet 63 (Subset-026 8.7.1).',
    aims: { SR_002: '5' },
    tamper: () => ({ hears: (message) => (packetOf(message, 63) ? emptied(message) : undefined) }),
  },
  {
    name: 'shows-no-text-from-balise',
    defect: 'It takes plain texts by radio only (Subset-026 3.12.3.1.1).',
    aims: { TSR_004: '8', SR_003: '3' },
    tamper: () => ({ reads: (telegram) => withoutPackets(telegram, 72) }),
  },
  {
    name: 'passes-stop-marker-in-sr',
    defect: 'It does not trip on "stop if in SR" (Subset-026 4.6.3, condition 54).',
    aims: { SR_003: '4', SR_005: '3' },
    tamper: () => ignoresPackets(137),
  },
  {
    name: 'ignores-recognition-of-trip-exit',
    defect: 'It takes no notice of message 6, and so offers no Start after a trip (Subset-026 5.11.2.2).',
    aims: { SR_005: '6' },
    tamper: () => ignoresMessages(6),
  },
  {
    name: 'offers-no-override-in-stand-by',
    defect: 'In mode SB the driver cannot select Override (Subset-026 5.8.2.1).',
    aims: { SOM_013: '12' },
    tamper: () => ({
      shows: (dmi) =>
        dmi.mode === 'SB' ? { ...dmi, buttons: dmi.buttons.filter((one) => one !== 'override') } : undefined,
    }),
  },
  {
    name: 'reports-old-mode-during-override',
    defect:
      'While the override is active, its reports keep the mode that it has left (Subset-026 3.6.5.1.4).',
    aims: { OV_001: '1', SOM_013: '13' },
    tamper(inside) {
      let M_MODE = MODES.indexOf('SB');
      let overrides = false;
      return {
        takes(input) {
          if (input.kind !== 'driver' || input.action !== 'press' || input.button !== 'override')
            return undefined;
          M_MODE = MODES.indexOf(inside.dmi.mode ?? 'SB');
          overrides = true;
          return undefined;
        },
        tick() {
          overrides &&= inside.dmi.symbols.includes('override');
        },
        says: (message) => (overrides ? withPacket(message, 0, () => ({ M_MODE })) : undefined),
      };
    },
  },
  {
    name: 'ends-override-too-soon',
    defect:
      'It counts T_NVOVTRP in steps of 10 ms, as T_TRAIN, and so trips at the signal (Subset-026 5.8.4.1).',
    aims: { OV_002: '14', OV_003: '3', OV_001: '2', SR_004: '5' },
    tamper: () => misreadsPacket(3, ({ T_NVOVTRP }) => ({ T_NVOVTRP: Math.ceil(T_NVOVTRP / 100) })),
  },
  {
    name: 'keeps-override-past-stop-marker',
    defect: 'The override outlasts "stop if in SR", until its time or distance is over (Subset-026 5.8.4.1).',
    aims: { SR_004: '6' },
    tamper: (inside) => ({
      reads: (telegram) =>
        inside.dmi.symbols.includes('override') ? withoutPackets(telegram, 137) : undefined,
    }),
  },
];
