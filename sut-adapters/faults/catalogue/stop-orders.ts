// Emergency stop messages, their answers and their revocation.
import { encodeMessage, type TrackMessage } from '../../../core/etcs/index.js';
import { factsOf, factsOfX } from '../../../core/etcs/versions.js';
import { NO_BRAKE } from '../../../core/trace/dmi.js';
import type { Fault, Tampering } from '../fault.js';

const FARTHEST = 32767;
const ACCEPTED = 0;
const UNCONDITIONAL = 2;
/** An identity that the on-board's answers do not let out. */
const HIDDEN_STOP = 15;

const stopsAt = (D_EMERGENCYSTOP: number): Tampering => ({
  hears: (message) => (message.NID_MESSAGE === 15 ? { ...message, D_EMERGENCYSTOP } : undefined),
});

const answers = (code: (right: number) => number): Tampering => ({
  says: (message) =>
    message.NID_MESSAGE === 147 ? { ...message, Q_EMERGENCYSTOP: code(message.Q_EMERGENCYSTOP) } : undefined,
});

export const faults: Fault[] = [
  {
    name: 'accepts-passed-stop',
    defect:
      'It reports a conditional stop as accepted although it has passed the location (Subset-026 3.10.2.2).',
    aims: { MEC_001: '3' },
    tamper: () => answers((right) => (right === UNCONDITIONAL ? right : ACCEPTED)),
  },
  {
    name: 'rejects-stop-in-other-version',
    defect:
      'It reports a rejected conditional stop with the Q_EMERGENCYSTOP of the other system version (Subset-026 7.5.1.107, chapter 6).',
    aims: { MEC_001: '3' },
    tamper: (inside) =>
      answers((right) => {
        const { emergencyStopRejected: own, needsTranslation } = factsOf(inside.version);
        const other = factsOfX(needsTranslation ? 2 : 1).emergencyStopRejected;
        return right === own ? other : right;
      }),
  },
  {
    name: 'rejects-every-conditional-stop',
    defect: 'It takes the location of a conditional stop for one that it has passed (Subset-026 3.10.2.2).',
    aims: { MEC_002: '2', MEC_003: '3', MEC_004: '2' },
    tamper: () => stopsAt(0),
  },
  {
    name: 'accepts-stop-and-keeps-authority',
    defect: 'It accepts a conditional stop and does not move its end of authority (Subset-026 3.10.2.2).',
    aims: { MEC_003: '4', MEC_004: '3' },
    tamper: () => stopsAt(FARTHEST),
  },
  {
    name: 'trips-on-accepted-stop',
    defect: 'It trips the train for a conditional stop that lies ahead (Subset-026 3.10.2.2).',
    aims: { MEC_003: ['1', '4'], MEC_004: ['3', '4'] },
    tamper(inside) {
      let connection = 0;
      let latest: TrackMessage | undefined;
      return {
        takes: (input) => void (input.kind === 'radio' && (connection = input.connection)),
        hears: (message) => void (latest = message),
        says(message) {
          if (message.NID_MESSAGE !== 147 || !latest) return undefined;
          if (message.NID_EM === HIDDEN_STOP) return [];
          if (message.Q_EMERGENCYSTOP !== ACCEPTED) return undefined;
          const header = { T_TRAIN: latest.T_TRAIN + 1, M_ACK: 0, NID_LRBG: latest.NID_LRBG };
          const hex = encodeMessage({ NID_MESSAGE: 16, ...header, NID_EM: HIDDEN_STOP }, inside.version);
          inside.feed({ kind: 'radio', connection, hex });
          return undefined;
        },
      };
    },
  },
  {
    name: 'shows-conditional-stop-without-braking',
    defect: 'It shows the target of a conditional stop, and does not brake for it (Subset-026 3.13.10.4).',
    aims: { MEC_004: '4' },
    tamper(inside) {
      let ordered = false;
      return {
        hears: ({ NID_MESSAGE }) => void (ordered ||= NID_MESSAGE === 15),
        brakes: () => (ordered && inside.dmi.mode === 'FS' ? NO_BRAKE : undefined),
      };
    },
  },
  {
    name: 'answers-stop-without-tripping',
    defect: 'It acknowledges an unconditional stop, and does not trip the train (Subset-026 3.10.2.3).',
    aims: { MEI_001: '2', MEC_002: '4' },
    tamper(inside) {
      const unconditional = new Set<number>();
      return {
        hears(message) {
          if (message.NID_MESSAGE !== 16) return undefined;
          unconditional.add(message.NID_EM);
          const shift = factsOf(inside.version).hasShiftedEmergencyStop ? { D_REF: 0 } : {};
          return { ...message, ...shift, NID_MESSAGE: 15, Q_SCALE: 1, Q_DIR: 2, D_EMERGENCYSTOP: FARTHEST };
        },
        says: (message) =>
          message.NID_MESSAGE === 147 && unconditional.has(message.NID_EM)
            ? { ...message, Q_EMERGENCYSTOP: UNCONDITIONAL }
            : undefined,
      };
    },
  },
  {
    name: 'answers-unconditional-stop-as-conditional',
    defect:
      'Its answer to an unconditional stop has the value for an accepted conditional one (Subset-026 7.5.1.107).',
    aims: { MEI_001: '3', MEC_002: '6' },
    tamper: () => answers((right) => (right === UNCONDITIONAL ? ACCEPTED : right)),
  },
  {
    name: 'hides-emergency-stop',
    defect:
      'It does not tell the driver that the trackside has ordered an emergency stop (Subset-026 4.7.2).',
    aims: { MEI_001: '3', MEC_002: '4', MEC_004: '3' },
    tamper: () => ({
      shows: (dmi) => ({ ...dmi, notices: dmi.notices.filter((notice) => notice !== 'emergency stop') }),
    }),
  },
  {
    name: 'leaves-stop-revocation-unanswered',
    defect: 'It does not acknowledge the revocation of an emergency stop (Subset-026 3.16.3.5).',
    aims: { MEI_001: '10', MEC_002: '11', MEC_003: '6' },
    tamper: () => ({
      hears: (message) => (message.NID_MESSAGE === 18 ? { ...message, M_ACK: 0 } : undefined),
    }),
  },
];
