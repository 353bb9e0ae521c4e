// Made-up radio traffic, for the tests and the benchmarks.
import { encodeMessage, type Mode, MODES } from '../core/etcs/index.js';

export const LRBG = 4_195_511;

/** One train and its RBC. Every function takes the time in seconds and gives a timed message in version 2.1. */
export function talk({ engine = 70_431, clockS = 40_000, lrbg = LRBG } = {}) {
  const T_TRAIN = (t: number) => Math.round((clockS + t) * 100) % (2 ** 32 - 1);
  const up = (t: number, NID_MESSAGE: number, rest = {}) => ({
    t,
    hex: encodeMessage({ NID_MESSAGE, T_TRAIN: T_TRAIN(t), NID_ENGINE: engine, ...rest } as never, '2.1'),
  });
  const down = (t: number, NID_MESSAGE: number, rest = {}) => ({
    t,
    hex: encodeMessage(
      { NID_MESSAGE, T_TRAIN: T_TRAIN(t), M_ACK: 0, NID_LRBG: lrbg, ...rest } as never,
      '2.1',
    ),
  });
  const position = (mode: Mode, D_LRBG = 310) => ({
    packets: [
      {
        ...{
          NID_PACKET: 0,
          Q_SCALE: 1,
          NID_LRBG: lrbg,
          D_LRBG,
          Q_DIRLRBG: 1,
          Q_DLRBG: 1,
          L_DOUBTOVER: 20,
          L_DOUBTUNDER: 20,
        },
        ...{ Q_LENGTH: 0, V_TRAIN: 0, Q_DIRTRAIN: 1, M_MODE: MODES.indexOf(mode), M_LEVEL: 3 },
      },
    ],
  });
  const terminate = {
    NID_PACKET: 42,
    Q_DIR: 2,
    Q_RBC: 0,
    NID_C: 256,
    NID_RBC: 1,
    NID_RADIO: '18446744073709551615',
    Q_SLEEPSESSION: 0,
  };
  const report = (t: number, mode: Mode = 'FS', distanceM?: number) => up(t, 136, position(mode, distanceM));
  return {
    up,
    down,
    position,
    report,
    ack: (t: number, ofS: number) => up(t, 146, { T_TRAIN_REF: T_TRAIN(ofS) }),
    /** Message 3 and its acknowledgement. */
    authority: (t: number, lengthM = 2000) => {
      const timers = { Q_SECTIONTIMER: 0, Q_ENDTIMER: 0, Q_DANGERPOINT: 0, Q_OVERLAP: 0 };
      const packet = {
        NID_PACKET: 15,
        Q_DIR: 1,
        Q_SCALE: 1,
        V_EMA: 0,
        T_EMA: 1023,
        sections: [],
        L_ENDSECTION: lengthM,
        ...timers,
      };
      return [down(t, 3, { M_ACK: 1, packets: [packet] }), up(t + 1, 146, { T_TRAIN_REF: T_TRAIN(t) })];
    },
    /** Reports and keep-alives. */
    idle: (fromS: number, toS: number) =>
      Array.from({ length: Math.floor((toS - fromS) / 8) }, (_, n) => [
        report(fromS + 8 * n),
        down(fromS + 8 * n + 4, 24),
      ]).flat(),
    /** A report in FS, then five seconds later the four messages of EOM_001. */
    endOfMission: (t: number) => [
      report(t - 5),
      up(t, 150, position('SB')),
      down(t + 1, 24, { packets: [terminate] }),
      up(t + 2, 156),
      down(t + 3, 39),
    ],
  };
}

export type Timed = { t: number; hex: string };

const START_MS = Date.UTC(2026, 2, 4, 9, 15);
export const iso = (t: number): string => new Date(START_MS + Math.round(t * 1000)).toISOString();
export const isUp = ({ hex }: Timed): boolean => parseInt(hex.slice(0, 2), 16) >= 128;

export const csvRow = (message: Timed): string =>
  `${iso(message.t)},${isUp(message) ? 'SSB,RBC' : 'RBC,SSB'},${message.hex}\n`;
export const CSV_HEADINGS = 'time,from,to,hex\n';
export const csv = (messages: Timed[]): string =>
  CSV_HEADINGS +
  messages
    .toSorted((a, b) => a.t - b.t)
    .map(csvRow)
    .join('');
