// The editions of Subset-027, as tables. docs/reference/recorders.md says which fields rest on which source.
// An edition lists only the records that are read. A record that it does not list is skipped and counted.
import { type Mode, MODES } from '../../core/etcs/index.js';
import type { DmiAction } from '../../core/trace/actions.js';
import type { DmiState, Notice } from '../../core/trace/dmi.js';
import type { RecorderEdition } from '../log.js';
import { DRIVER_ACTIONS, levelSelections, STATUS_MESSAGES } from './codes.js';
import { fields, type Layout, repeated, unless, when } from './layout.js';

/** Subset-027 4.2.1.1. An edition of Baseline 2 lists a number only where it has the same meaning. */
export const RECORD = {
  general: 1,
  trainData: 2,
  emergencyBrake: 3,
  serviceBrake: 4,
  toRiu: 5,
  telegram: 6,
  fromRiu: 8,
  fromRbc: 9,
  toRbc: 10,
  driver: 11,
  baliseError: 12,
  radioError: 13,
  showFixedText: 16,
  hideFixedText: 17,
  showText: 18,
  hideText: 19,
  monitoring: 20,
  symbols: 21,
  status: 23,
  ntc: 26,
  setVbc: 28,
  cab: 38,
  direction: 39,
  tractionCutOff: 43,
  lssma: 44,
  proprietary: 255,
} as const;

export interface Edition {
  name: RecorderEdition;
  /** It begins with NID_MESSAGE and L_MESSAGE. Editions that have the same header are told apart by their records. */
  header: Layout;
  /** What one step of V_TRAIN in the header stands for. */
  kmhPerStep: number;
  /** By M_MODE. */
  modes: readonly (Mode | undefined)[];
  lastRecord: number;
  /** The variables after the header. A message, a telegram or a text follows them. */
  records: Record<number, Layout>;
  /** The rest of the train data, which depends on the brake model. There are several if the sources leave a doubt. */
  brakeData: readonly Layout[];
  driverActions: Record<number, DmiAction | undefined>;
  /** By M_SDMTYPE. */
  monitorings: readonly DmiState['monitoring'][];
  /** By the bits of SYSTEM_STATUS_MESSAGE, from bit 1. */
  statusMessages: readonly (Notice | undefined)[];
  /** The bits of DMI_SYMB_STATUS that have another meaning than in `codes.ts`. */
  otherSymbolBits: readonly number[];
  /** For a set of bits whose width the sources do not settle: how much wider than in `records` it may be. */
  doubtfulWidths: Record<number, readonly number[]>;
}

const TIME = fields({ YEAR: 7, MONTH: 4, DAY: 5, HOUR: 5, MINUTES: 6, SECONDS: 6, TTS: 5 });
const POSITION = fields({
  Q_SCALE: 2,
  NID_LRBG: 24,
  D_LRBG: 15,
  Q_DIRLRBG: 2,
  Q_DLRBG: 2,
  L_DOUBTOVER: 15,
  L_DOUBTUNDER: 15,
});
export const opening = (lengthBits: number): Layout => [
  ...fields({ NID_MESSAGE: 8, L_MESSAGE: lengthBits }),
  ...TIME,
];

const NOTHING: Layout = [];
const BRAKE = fields({ M_BRAKE_COMMAND_STATE: 1 });
const TEXTS = {
  [RECORD.showFixedText]: fields({ Q_TEXT: 8 }),
  [RECORD.hideFixedText]: fields({ Q_TEXT: 8 }),
  [RECORD.showText]: fields({ L_TEXT: 8 }),
  [RECORD.hideText]: fields({ L_TEXT: 8 }),
};
const MONITORING = {
  M_SDMTYPE: 2,
  M_SDMSUPSTAT: 3,
  V_PERM: 10,
  V_SBI: 10,
  V_TARGET: 10,
  D_TARGET: 15,
  V_RELEASE: 10,
};

/**
 * 4.2.4.2. N_BRAKE_CONF has four bits for the values 1 to 16, and the standard does not say how, so both ways are tried.
 * `reaction` is what stands before the build-up time of each brake.
 */
function brakeData(before: Layout, reaction: Layout, lambdaTimes: Layout): Layout[] {
  const buildUp = [...reaction, ...fields({ T_BRAKE: 12, N_BRAKE_SECTIONS: 3 })];
  const section = fields({ V_BRAKE_COMP: 10, A_BRAKE_COMP: 8 });
  const lambda = [...fields({ M_BRAKE_LAMBDA_CONF: 3 }), ...reaction, ...lambdaTimes];
  const gamma = [
    ...[...fields({ M_BRAKE_GAMMA_CONF: 4 }), ...buildUp],
    repeated('N_BRAKE_SECTIONS', [...section, ...fields({ M_KDRY_RST: 10 * 5, M_KWET_RST: 5 })]),
    ...[...buildUp, repeated('N_BRAKE_SECTIONS', section)],
  ];
  return [1, 0].map((plus) => [
    ...[...before, ...fields({ Q_BRAKE_CAPT_TYPE: 1 })],
    when('Q_BRAKE_CAPT_TYPE', 0, [
      ...fields({ M_BRAKE_PERCENTAGE: 8, N_BRAKE_CONF: 4 }),
      repeated('N_BRAKE_CONF', lambda, plus),
    ]),
    when('Q_BRAKE_CAPT_TYPE', 1, [...fields({ N_BRAKE_CONF: 4 }), repeated('N_BRAKE_CONF', gamma, plus)]),
    ...fields({ M_LOADINGGAUGE: 8, N_AXLE: 10, M_AXLELOADCAT: 7, N_ITER: 5 }),
    repeated('N_ITER', [...fields({ M_VOLTAGE: 4 }), unless('M_VOLTAGE', 0, fields({ NID_CTRACTION: 10 }))]),
    ...[...fields({ N_ITER: 5 }), repeated('N_ITER', fields({ NID_NTC: 8 })), ...fields({ M_AIRTIGHT: 2 })],
  ]);
}

const V3_1_0: Edition = {
  name: '3.1.0',
  header: [
    ...opening(11),
    ...POSITION,
    ...fields({ V_TRAIN: 10, DRIVER_ID: 128, NID_ENGINE: 24, M_VERSION: 7, M_LEVEL: 3, M_MODE: 4 }),
  ],
  kmhPerStep: 1,
  modes: MODES,
  lastRecord: 44,
  records: {
    [RECORD.general]: NOTHING,
    [RECORD.trainData]: fields({
      ...{ V_MAXTRAIN: 7, NC_CDTRAIN: 4, NC_TRAIN: 15, L_TRAIN: 12 },
      ...{ T_TRACTION_CUT_OFF: 12, M_BRAKE_POSITION: 2, M_NOM_ROT_MASS: 5 },
    }),
    [RECORD.emergencyBrake]: BRAKE,
    [RECORD.serviceBrake]: BRAKE,
    [RECORD.toRiu]: fields({ NID_C: 10, NID_RIU: 14 }),
    [RECORD.telegram]: NOTHING,
    [RECORD.fromRiu]: fields({ NID_C: 10, NID_RIU: 14 }),
    [RECORD.fromRbc]: fields({ NID_C: 10, NID_RBC: 14 }),
    [RECORD.toRbc]: fields({ NID_C: 10, NID_RBC: 14 }),
    [RECORD.driver]: fields({ M_DRIVERACTIONS: 8 }),
    ...TEXTS,
    [RECORD.monitoring]: fields(MONITORING),
    [RECORD.symbols]: fields({ DMI_SYMB_STATUS: 87 }),
    [RECORD.status]: fields({ SYSTEM_STATUS_MESSAGE: 23 }),
    [RECORD.ntc]: fields({ NID_NTC: 8 }),
    [RECORD.setVbc]: fields({ NID_VBCMK: 6, NID_C: 10, T_VBC: 8 }),
    [RECORD.cab]: [
      ...fields({ M_CAB_A_STATUS: 1, Q_CAB_B: 1 }),
      when('Q_CAB_B', 1, fields({ M_CAB_B_STATUS: 1 })),
    ],
    [RECORD.direction]: fields({ M_DIRECTION_CONTROLLER: 2 }),
    [RECORD.tractionCutOff]: fields({ M_TCO_COMMAND_STATE: 1 }),
    [RECORD.lssma]: fields({ V_LSSMA: 10 }),
    [RECORD.proprietary]: NOTHING,
  },
  brakeData: brakeData(
    fields({
      ...{
        M_REGENERATIVEBRAKE: 2,
        M_EDDYCURRENTBRAKE: 2,
        M_MAGNETICSHOEBRAKE: 2,
        M_ELECTROPNEUMATICBRAKE: 2,
      },
      ...{ Q_TRACTIONCUTOFFINTERFACE: 1, Q_SERVICEBRAKEINTERFACE: 1, Q_SERVICEBRAKEFEEDBACK: 1 },
    }),
    NOTHING,
    fields({ T_BRAKE_SERVICE: 12 }),
  ),
  driverActions: DRIVER_ACTIONS,
  // The second is pre-indication monitoring, which supervises the ceiling speed only.
  monitorings: ['CSM', 'CSM', 'TSM', 'RSM'],
  statusMessages: STATUS_MESSAGES,
  otherSymbolBits: [],
  doubtfulWidths: {},
};

const V3_3_0: Edition = {
  ...V3_1_0,
  name: '3.3.0',
  lastRecord: 49,
  records: { ...V3_1_0.records, [RECORD.monitoring]: fields({ ...MONITORING, M_TTI: 4 }) },
  // The interfaces to the brakes have moved to record 47.
  brakeData: brakeData(NOTHING, NOTHING, fields({ T_BRAKE_SERVICE: 12 })),
  monitorings: ['CSM', 'TSM', 'RSM'],
  // Up to five more bits fit in the last byte of either record.
  doubtfulWidths: { [RECORD.symbols]: [1, 2, 3, 4, 5], [RECORD.status]: [1, 2, 3, 4, 5] },
};

const V4_0_0: Edition = {
  ...V3_3_0,
  name: '4.0.0',
  // The first position is from the SOLR. If the LRBG is another balise group, the position from that one is used.
  header: [
    ...[...opening(11), ...POSITION, ...fields({ Q_LRBG: 2 }), when('Q_LRBG', 2, POSITION)],
    ...fields({ V_TRAIN: 10, DRIVER_ID: 128, NID_ENGINE: 24, M_VERSION: 7, M_LEVEL: 3, M_MODE: 5 }),
  ],
  lastRecord: 54,
  records: {
    ...V3_3_0.records,
    [RECORD.symbols]: fields({ DMI_SYMB_STATUS: 110 }),
    [RECORD.status]: fields({ SYSTEM_STATUS_MESSAGE: 31 }),
  },
  brakeData: brakeData(
    NOTHING,
    fields({ T_BRAKE_REACT: 12 }),
    fields({ T_BRAKE_SERVICE: 12, T_BRAKE_SERVICE_MOVING: 12 }),
  ),
  // Level 3 is gone, and so are the acknowledgements of levels 1 and 2.
  driverActions: { ...DRIVER_ACTIONS, 7: undefined, 8: undefined, 9: undefined, 37: undefined },
  statusMessages: [...STATUS_MESSAGES, undefined, 'PT distance exceeded'],
  otherSymbolBits: [5, 11, 13, 14, 15],
  // 4.2.4.23 gives the variable 29 bits in one table, and 31 in the next.
  doubtfulWidths: { [RECORD.status]: [-2] },
};

const V2_2_4: Edition = {
  name: '2.2.4',
  header: [
    ...opening(11),
    ...POSITION,
    ...fields({ V_TRAIN: 7, DRIVER_ID: 64, NID_ENGINE: 24, M_LEVEL: 3, M_MODE: 4 }),
  ],
  kmhPerStep: 5,
  // The codes of LS and PS have other meanings in Baseline 2.
  modes: MODES.map((mode) => (mode === 'LS' || mode === 'PS' ? undefined : mode)),
  lastRecord: 27,
  records: {
    [RECORD.general]: NOTHING,
    [RECORD.trainData]: fields({ V_MAXTRAIN: 7, NC_TRAIN: 15, L_TRAIN: 12 }),
    [RECORD.emergencyBrake]: BRAKE,
    [RECORD.serviceBrake]: BRAKE,
    [RECORD.telegram]: NOTHING,
    [RECORD.fromRbc]: NOTHING,
    [RECORD.toRbc]: NOTHING,
    [RECORD.driver]: fields({ M_DRIVERACTIONS: 8 }),
    ...TEXTS,
    [RECORD.ntc]: fields({ NID_NTC: 8 }),
  },
  brakeData: [],
  // The codes 28 to 32 differ between 2.2.4 and 2.2.9, which have one header.
  driverActions: {
    ...Object.fromEntries(
      Object.entries(DRIVER_ACTIONS).filter(([code]) => Number(code) < 28 && code !== '13'),
    ),
    ...levelSelections(33),
  },
  monitorings: [],
  statusMessages: [],
  otherSymbolBits: [],
  doubtfulWidths: {},
};

const V2_0_0: Edition = {
  ...V2_2_4,
  name: '2.0.0',
  header: [
    ...opening(10),
    ...POSITION,
    ...fields({ V_TRAIN: 7, DRIVER_ID: 32, NID_OPERATIONAL: 32, M_LEVEL: 3, M_MODE: 4 }),
  ],
  lastRecord: 25,
  records: Object.fromEntries(Object.entries(V2_2_4.records).filter(([id]) => Number(id) <= RECORD.toRbc)),
  driverActions: {},
};

export const EDITIONS: Record<RecorderEdition, Edition> = {
  '3.1.0': V3_1_0,
  '3.3.0': V3_3_0,
  '4.0.0': V4_0_0,
  '2.2.4': V2_2_4,
  '2.0.0': V2_0_0,
};

/** The editions that have one header. */
export type Family = readonly [Edition, ...Edition[]];
export const FAMILIES: readonly Family[] = [[V3_1_0, V3_3_0], [V4_0_0], [V2_2_4], [V2_0_0]];
