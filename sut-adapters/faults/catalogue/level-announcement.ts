import type { LevelChoice } from '../../../core/trace/dmi.js';
import { misreadsPacket } from '../edits.js';
import type { Fault, Tampering } from '../fault.js';

const NOW = 32767;

/** Changes each order for a level further on: where it takes effect, and how far before that the driver is asked. */
const announcing = (
  edit: (distance: number, window: number) => [distance: number, window: number],
): Tampering =>
  misreadsPacket(41, ({ D_LEVELTR, levels }) => {
    if (D_LEVELTR === NOW || D_LEVELTR === 0) return {};
    const [distance, window] = edit(D_LEVELTR, levels[0]?.L_ACKLEVELTR ?? 0);
    return { D_LEVELTR: distance, levels: levels.map((level) => ({ ...level, L_ACKLEVELTR: window })) };
  });

const EXITS = { L2NTC_001: '26', L2NTC_002: '29', LINEA_L2NTC_002: '9' };

export const faults: Fault[] = [
  {
    name: 'changes-level-before-border',
    defect:
      'It changes level soon after it has asked for the acknowledgement, short of the border (Subset-026 5.10.1.5).',
    // On some lines of the other entries into level 2, a right odometer may be as far out.
    aims: {
      NTCL2_001: '27',
      NTCL2_004: '28',
      L1L2_001: '16',
      ...{ L1NTC_003: '4', LINEA_L1NTC_006: '12', LINEA_L1NTC_008: '10' },
      ...{
        NTCL1_001: '16',
        NTCL1_002: '4',
        LINEA_NTCL1_003: '4',
        LINEA_NTCL1_005: '7',
        LINEA_NTCL1_007: '7',
      },
      ...EXITS,
    },
    tamper: () =>
      announcing((distance, window) => {
        const early = Math.min(distance, Math.round(window * 0.75));
        return [distance - early, window - early];
      }),
  },
  {
    name: 'asks-for-level-on-announcement',
    defect: 'It asks for the acknowledgement of a level as soon as that is announced (Subset-026 5.10.4.1).',
    aims: {
      NTCL2_004: '26',
      ...EXITS,
      ...{ L1NTC_001: '1', L1NTC_003: '1', LINEA_L1NTC_008: '7', LINEA_NTCL1_005: '4', LINEA_NTCL1_007: '4' },
    },
    tamper: () => announcing((distance) => [distance, distance]),
  },
  {
    name: 'asks-for-level-only-at-border',
    defect:
      'It takes L_ACKLEVELTR for zero, so the driver is asked only at the border (Subset-026 5.10.4.1).',
    aims: {
      NTCL2_004: '26',
      ...EXITS,
      ...{
        L1NTC_001: '4',
        LINEA_L1NTC_004: '10',
        LINEA_NTCL1_005: '5',
        LINEA_NTCL1_007: '5',
        L1NTC_003: ['2', '3'],
        LINEA_L1NTC_008: ['8', '9'],
      },
    },
    tamper: () => announcing((distance) => [distance, 0]),
  },
  {
    name: 'hides-announced-level',
    defect: 'The DMI does not show that a level is announced (Subset-026 5.10.1.3).',
    aims: {
      L1L2_001: '15',
      L2L1_001: '1',
      NTR_001: '1',
      ...{
        L1NTC_003: '1',
        NTCL1_001: '14',
        NTCL1_002: '2',
        LINEA_NTCL1_003: '3',
        LINEA_L1NTC_006: ['9', '11'],
      },
    },
    tamper: () => ({ shows: ({ announcedLevel, ...rest }) => announcedLevel && rest }),
  },
  {
    name: 'shows-level-that-it-left',
    defect: 'The DMI goes on showing the level in which the mission began (Subset-026 4.7.2).',
    aims: {
      NTCL2_002: '22',
      NTCL2_003: '20',
      NTCL2_004: '29',
      L1L2_001: '16',
      L2L1_001: '2',
      L2NTC_001: '27',
      L2NTC_002: '30',
      LINEA_L2NTC_002: '10',
      ...{
        L1NTC_001: '7',
        L1NTC_003: '4',
        LINEA_L1NTC_004: '12',
        LINEA_L1NTC_006: '12',
        LINEA_L1NTC_008: '10',
      },
    },
    tamper() {
      let level: LevelChoice | undefined;
      return {
        shows(dmi) {
          if (dmi.mode === 'SB') level = dmi.level;
          return level && dmi.level && { ...dmi, level };
        },
      };
    },
  },
];
