import { packetOf, toMetres, type TrackMessage } from '../../../core/etcs/index.js';
import { emptied } from '../edits.js';
import type { Fault, Inside, Tampering } from '../fault.js';

const ANSWERS = [137, 138];

/** Takes no notice of an authority that ends in rear of the one before. */
function keepsLongerAuthority(inside: Inside): Tampering {
  const groupsM = new Map<number, number>();
  let endM = -Infinity;
  return {
    says(message) {
      const report = packetOf(message, 0);
      if (report && !groupsM.has(report.NID_LRBG))
        groupsM.set(report.NID_LRBG, inside.odometry.distanceM - toMetres(report.D_LRBG, report.Q_SCALE));
      return undefined;
    },
    hears(message) {
      const [authority, groupM] = [packetOf(message, 15), groupsM.get(message.NID_LRBG)];
      if (message.NID_MESSAGE !== 3 || !authority || groupM === undefined) return undefined;
      const length = authority.sections.reduce(
        (sum, { L_SECTION }) => sum + L_SECTION,
        authority.L_ENDSECTION,
      );
      const newEndM = groupM + toMetres(length, authority.Q_SCALE);
      // The slack is for the odometer's error between two groups.
      if (inside.dmi.mode === 'FS' && newEndM < endM - 100) return emptied(message);
      endM = newEndM;
      return undefined;
    },
  };
}

export const faults: Fault[] = [
  {
    name: 'grants-every-shortening',
    defect:
      'It grants a request to shorten the MA although it is past the indication limit (Subset-026 3.8.6.1).',
    aims: { DIT_001: '7', DIT_004: '2', RCG_002: '2' },
    tamper: () => ({
      says: (message) => (message.NID_MESSAGE === 138 ? { ...message, NID_MESSAGE: 137 } : undefined),
    }),
  },
  {
    name: 'refuses-every-shortening',
    defect: 'It refuses a request to shorten the MA although it has room to stop (Subset-026 3.8.6.1).',
    aims: { DIT_002: '4', DIT_003: '2', RCG_001: '2', RCG_002: '5' },
    tamper: () => ({
      says: (message) => (message.NID_MESSAGE === 137 ? { ...message, NID_MESSAGE: 138 } : undefined),
    }),
  },
  {
    name: 'answers-shortening-with-wrong-t-train',
    defect:
      'Messages 137 and 138 quote their own time stamp, not that of the request (Subset-026 8.6.5, 8.6.6).',
    aims: { DIT_001: '7', DIT_002: '4', DIT_003: '2', DIT_004: '2' },
    tamper: () => ({
      says: (message) =>
        message.NID_MESSAGE === 137 || message.NID_MESSAGE === 138
          ? { ...message, T_TRAIN_REF: message.T_TRAIN }
          : undefined,
    }),
  },
  {
    name: 'answers-one-shortening-only',
    defect: 'It leaves every request to shorten the MA after the first unanswered (Subset-026 3.8.6.1).',
    aims: { RCG_001: '6', RCG_002: '5' },
    tamper() {
      let answers = 0;
      return { says: ({ NID_MESSAGE }) => (ANSWERS.includes(NID_MESSAGE) && ++answers > 1 ? [] : undefined) };
    },
  },
  {
    name: 'shortens-although-refusing',
    defect: 'It takes the proposed MA even where it refuses the request (Subset-026 3.8.6.1).',
    aims: { RCG_002: ['5', '6'] },
    tamper: () => ({
      hears(message) {
        if (message.NID_MESSAGE !== 9) return undefined;
        const order: TrackMessage = { ...message, NID_MESSAGE: 3, M_ACK: 0, T_TRAIN: message.T_TRAIN + 1 };
        return [message, order];
      },
    }),
  },
  {
    name: 'keeps-longer-authority',
    defect: 'In FS it acknowledges a shorter MA and goes on with the longer one (Subset-026 3.8.5.1).',
    aims: { DIT_001: '14', DIT_004: '3', MA_002: '5', RV_002: '2' },
    tamper: keepsLongerAuthority,
  },
];
