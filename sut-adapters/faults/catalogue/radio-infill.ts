// Asking a radio infill unit for infill, and using what it sends.
import { packetOf, type TrackMessage } from '../../../core/etcs/index.js';
import { emptied, fromTrack, withoutPackets, withPacket } from '../edits.js';
import type { Fault, Tampering } from '../fault.js';

const ENTER = 0;
const EXIT = 1;

/** Drops each message 37 that the rule picks out. */
const dropsInfill = (drops: (message: TrackMessage) => boolean): Tampering => ({
  hears: (message) => (message.NID_MESSAGE === 37 && drops(message) ? emptied(message) : undefined),
});

const isStop = (message: TrackMessage): boolean => packetOf(message, 12)?.V_MAIN === 0;

export const faults: Fault[] = [
  {
    name: 'never-ends-infill-request',
    defect: 'It does not tell the RIU that it has read the main group (Subset-026 3.9.3.10 b).',
    aims: {
      ...{ DEG_001: '2', DPOL_003: '2', L1NTC_001: '2', MA_005: '2', MA_006: '2', MA_021: '1' },
      ...{ OV_002: '4', PL_001: '3', PL_002: '1', TSR_004: '5' },
    },
    tamper: () => ({
      says: (message) => (message.NID_MESSAGE === 153 && message.Q_INFILL === EXIT ? [] : undefined),
    }),
  },
  {
    name: 'asks-infill-for-group-in-rear',
    defect: 'It asks for the infill of its LRBG, not of the next main group (Subset-026 3.9.3.11 c).',
    aims: { ALP_001: '1', CLTO_001: '3', LINEA_NTCL1_003: '8', NTCL1_001: '22', RSD_001: '1' },
    tamper: () => ({
      says: (message) =>
        message.NID_MESSAGE === 153 && message.Q_INFILL === ENTER
          ? { ...message, NID_BG: (packetOf(message, 0)?.NID_LRBG ?? 0) % 2 ** 14 }
          : undefined,
    }),
  },
  {
    name: 'is-silent-to-riu-outside-fs',
    defect: 'It sends no message 153 in the modes that take no infill (Subset-026 3.9.3.10).',
    aims: { MA_006: '13', OV_002: '14', PL_002: '9' },
    tamper: (inside) => ({
      says: ({ NID_MESSAGE }) =>
        NID_MESSAGE === 153 && (inside.dmi.mode === 'OS' || inside.dmi.mode === 'SR') ? [] : undefined,
    }),
  },
  {
    name: 'takes-only-first-infill',
    defect: 'It takes later infill for the same group for a repeat (Subset-026 3.8.5.1 b).',
    aims: { DPOL_003: '8', MA_005: '8', MA_006: '8', OV_002: '10' },
    tamper() {
      let last: number | undefined;
      return dropsInfill((message) => last === (last = packetOf(message, 136)?.NID_BG));
    },
  },
  {
    name: 'ignores-restrictive-infill',
    defect: 'It lets infill extend its authority, but never shorten it (Subset-026 3.8.5.1 b).',
    aims: { DEG_001: '7', DPOL_003: '8', OV_002: '10' },
    tamper: () => dropsInfill(isStop),
  },
  {
    name: 'keeps-release-speed-of-closed-signal',
    defect: 'It works out a release speed where infill gives one of zero (Subset-026 3.13.9.4.3).',
    aims: { DPOL_003: '9' },
    tamper: () => ({
      hears: (message) =>
        withPacket(message, 12, ({ V_RELEASEDP }) => (V_RELEASEDP === 0 ? { V_RELEASEDP: 126 } : {})),
    }),
  },
  {
    name: 'ignores-mode-profile-in-infill',
    defect: 'It takes the authority of a message 37 without its mode profile (Subset-026 3.12.4).',
    aims: { MA_006: '8', PL_002: '6' },
    tamper: () => ({
      hears: (message) => (message.NID_MESSAGE === 37 ? withoutPackets(message, 80) : undefined),
    }),
  },
  {
    name: 'offers-on-sight-with-infill',
    defect: 'In level 1 it asks for OS as soon as it knows of the area (Subset-026 5.9.3.2 a).',
    aims: { MA_006: '9' },
    tamper: () => ({
      hears: (message) =>
        message.NID_MESSAGE === 37
          ? withPacket(message, 80, ({ modes }) => ({
              modes: modes.map((one) => ({ ...one, L_ACKMAMODE: 5000 })),
            }))
          : undefined,
    }),
  },
  {
    name: 'hides-default-information',
    defect: 'It does not tell the driver of default information (Subset-026 3.16.2.4.9).',
    aims: { DEG_001: '8' },
    tamper: () => fromTrack((carrier) => withoutPackets(carrier, 254)),
  },
  {
    name: 'acknowledges-nothing-to-riu',
    defect: 'In level 1 it sends no message 146 (Subset-026 3.16.3.5).',
    aims: { DEG_001: '6' },
    tamper: (inside) => ({
      says: ({ NID_MESSAGE }) => (NID_MESSAGE === 146 && inside.dmi.level?.level === '1' ? [] : undefined),
    }),
  },
];
