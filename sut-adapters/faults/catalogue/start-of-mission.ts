import { toMetres, UNKNOWN_LRBG } from '../../../core/etcs/index.js';
import { emptied, withoutPackets, withPacket } from '../edits.js';
import type { Fault } from '../fault.js';

// Q_STATUS, Subset-026 7.5.1.134
const VALID = 1;
const UNKNOWN = 2;
/** The distance that sets a text no condition. */
const NO_LIMIT = 32767;

export const faults: Fault[] = [
  {
    name: 'forgets-position-between-missions',
    defect:
      'Message 157 calls the position unknown although a valid one is stored (Subset-026 5.4.3.2, A33).',
    aims: { SOM_001: '14', SOM_005: '3', SOM_009: '14', SOM_011: '3' },
    tamper: () => ({
      says: (message) =>
        message.NID_MESSAGE === 157
          ? { ...withPacket(message, 0, () => ({ NID_LRBG: UNKNOWN_LRBG })), Q_STATUS: UNKNOWN }
          : undefined,
    }),
  },
  {
    name: 'reports-group-ahead-as-in-rear',
    defect:
      'In message 157 the front end is always beyond the reference group, even after backing over it (Subset-026 3.6.5.1.2).',
    aims: { SOM_001: '15', SOM_009: '15' },
    tamper: () => ({
      says: (message) =>
        message.NID_MESSAGE === 157
          ? withPacket(message, 0, ({ Q_DIRLRBG }) => ({ Q_DLRBG: Q_DIRLRBG }))
          : undefined,
    }),
  },
  {
    name: 'calls-every-position-valid',
    defect: 'Message 157 marks even an unknown position as valid (Subset-026 5.4.3.2, A34).',
    aims: { SOM_002: '3', SOM_010: '14', SOM_012: '3', SOM_013: '3' },
    tamper: () => ({
      says: (message) => (message.NID_MESSAGE === 157 ? { ...message, Q_STATUS: VALID } : undefined),
    }),
  },
  {
    name: 'trusts-position-after-power-off',
    defect:
      'On power-up it keeps its position valid, with nothing to show that the train has not moved (Subset-026 4.11.1.3).',
    aims: { SOM_006: '3', SOM_014: '3' },
    tamper: () => ({ takes: (input) => (input.kind === 'power' ? { ...input, moved: false } : undefined) }),
  },
  {
    name: 'keeps-invalid-position',
    defect:
      'It takes message 41 as confirming an invalid position, which it must delete (Subset-026 5.4.3.2, A24).',
    aims: { SOM_006: '7', SOM_014: '12' },
    tamper() {
      let isInvalid = false;
      return {
        says(message) {
          if (message.NID_MESSAGE === 157) isInvalid = ![VALID, UNKNOWN].includes(message.Q_STATUS);
          return undefined;
        },
        hears: (message) =>
          isInvalid && message.NID_MESSAGE === 41 ? { ...message, NID_MESSAGE: 43 } : undefined,
      };
    },
  },
  {
    name: 'withholds-train-number',
    defect: 'It does not tell the RBC the train number that the driver has entered (Subset-026 3.18.4.5.4).',
    aims: { SOM_009: '24', SOM_010: '27', SOM_011: '7', SOM_012: '8', SOM_013: '8', SOM_014: '8' },
    tamper: () => ({ says: (message) => withoutPackets(message, 5) }),
  },
  {
    name: 'shows-no-text-in-stand-by',
    defect: 'It rejects plain texts while in mode SB (Subset-026 4.8.4).',
    aims: { SOM_009: '27', SOM_010: '29', SOM_011: '10', SOM_012: '11', SOM_013: '11', SOM_014: '11' },
    lines: ['NOPD', 'PVVOG', 'SRMOD', 'LTCL', 'ROCAVE', 'TRRI'],
    tamper: (inside) => ({
      hears: (message) => (inside.dmi.mode === 'SB' ? withoutPackets(message, 72) : undefined),
    }),
  },
  {
    name: 'rejects-sr-without-reference-group',
    defect: 'It takes no notice of an SR authorisation whose LRBG is unknown (Subset-026 5.4.3.2, S21).',
    aims: { SOM_002: '19', SOM_010: '35', SOM_012: '14', SR_002: '5' },
    tamper: () => ({
      hears: (message) =>
        message.NID_MESSAGE === 2 && message.NID_LRBG === UNKNOWN_LRBG ? emptied(message) : undefined,
    }),
  },
  {
    name: 'skips-on-sight-in-first-authority',
    defect:
      'From SB or SR it goes straight to FS, whatever the mode profile says (Subset-026 5.9.2.2, 5.9.5.1).',
    aims: {
      SOM_001: '33',
      SOM_002: '25',
      SOM_009: '28',
      SOM_011: '14',
      SOM_012: '16',
      MA_001: '11',
      MA_018: '7',
    },
    tamper: (inside) => ({
      hears: (message) =>
        inside.dmi.mode === 'SB' || inside.dmi.mode === 'SR' ? withoutPackets(message, 80) : undefined,
    }),
  },
  {
    name: 'leaves-on-sight-with-rear-end',
    defect:
      'It stays in OS until the rear of the train has left the area, not the front (Subset-026 5.9.6.1.1).',
    aims: { SOM_002: '28', SOM_011: '15', SOM_012: '17', MA_001: '13', MA_018: '9', PL_005: '6' },
    tamper() {
      let lengthM = 0;
      return {
        setup(setup) {
          ({ lengthM } = setup.train);
          return setup;
        },
        hears: (message) =>
          withPacket(message, 80, ({ modes, Q_SCALE }) => ({
            modes: modes.map((mode) => ({
              ...mode,
              L_MAMODE: mode.L_MAMODE + Math.round(lengthM / toMetres(1, Q_SCALE)),
            })),
          })),
      };
    },
  },
  {
    name: 'shows-text-before-its-place',
    defect: 'It shows a text on reception, wherever the display is to start (Subset-026 3.12.3.4.2).',
    aims: { SOM_002: '27', MA_001: '12' },
    tamper: () => ({ hears: (message) => withPacket(message, 72, () => ({ D_TEXTDISPLAY: NO_LIMIT })) }),
  },
  {
    name: 'shows-text-beyond-its-length',
    defect: 'It does not end the display of a text by distance (Subset-026 3.12.3.4.3).',
    aims: { SOM_009: '29' },
    lines: ['NOPD', 'PVVOG'],
    tamper: () => ({ hears: (message) => withPacket(message, 72, () => ({ L_TEXTDISPLAY: NO_LIMIT })) }),
  },
];
