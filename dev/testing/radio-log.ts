// Radio logs written out message by message, for the judge's tests.
import { encodeMessage, MODES } from '../../core/etcs/index.js';
import { plansFor } from '../../steps/plans.js';

export const NID_LRBG = 256 * 2 ** 14 + 7;
export const stamp = (t) => Math.round(t * 100);

export const position = (mode, V_TRAIN) => ({
  ...{
    NID_PACKET: 0,
    Q_SCALE: 1,
    NID_LRBG,
    D_LRBG: 100,
    Q_DIRLRBG: 1,
    Q_DLRBG: 1,
    L_DOUBTOVER: 5,
    L_DOUBTUNDER: 5,
  },
  ...{ Q_LENGTH: 0, V_TRAIN, Q_DIRTRAIN: 1, M_MODE: MODES.indexOf(mode), M_LEVEL: 3 },
});
const event = (t, from, to, message) => ({
  t,
  kind: 'radio',
  from,
  to,
  hex: encodeMessage({ T_TRAIN: stamp(t), ...message }, '2.1'),
});
export const up = (t, NID_MESSAGE, rest = {}) =>
  event(t, 'SSB', 'RBC', { NID_MESSAGE, NID_ENGINE: 1, ...rest });
export const down = (t, NID_MESSAGE, rest = {}) =>
  event(t, 'RBC', 'SSB', { NID_MESSAGE, M_ACK: 0, NID_LRBG, ...rest });
export const report = (t, mode, speed = 0) => up(t, 136, { packets: [position(mode, speed)] });
export const ack = (t, of) => up(t, 146, { T_TRAIN_REF: stamp(of) });
export const stopAnswer = (t, Q_EMERGENCYSTOP = 2) =>
  up(t, 147, { NID_EM: 0, Q_EMERGENCYSTOP, packets: [position('TR', 10)] });
export const authority = (L_ENDSECTION) => ({
  ...{ NID_PACKET: 15, Q_DIR: 1, Q_SCALE: 1, V_EMA: 0, T_EMA: 1023, sections: [], L_ENDSECTION },
  ...{ Q_SECTIONTIMER: 0, Q_ENDTIMER: 0, Q_DANGERPOINT: 0, Q_OVERLAP: 0 },
});

export function log(events, header = {}) {
  const all = events
    .flat()
    .filter(Boolean)
    .sort((a, b) => a.t - b.t);
  const base = { kind: 'header', format: 1, line: 'NOPD', systemVersion: '2.1', environment: 'lab' };
  return { header: { ...base, onBoard: { name: 'theirs' }, observes: ['radio'], ...header }, events: all };
}

/** An emergency stop and its revocation, `at` seconds into the log. */
export function emergency(change = {}, at = 0) {
  return Object.values({
    before: report(at, 'FS', 20),
    stop: down(at + 10, 16, { NID_EM: 0 }),
    trip: report(at + 11, 'TR', 20),
    answer: stopAnswer(at + 12),
    stand: report(at + 30, 'TR'),
    postTrip: report(at + 40, 'PT'),
    recognition: down(at + 41, 6, { M_ACK: 1 }),
    firstAck: ack(at + 42, at + 41),
    revocation: down(at + 60, 18, { M_ACK: 1, NID_EM: 0 }),
    secondAck: ack(at + 61, at + 60),
    after: report(at + 90, 'PT'),
    ...change,
  });
}

export const [MEI] = plansFor('RFI_ESC_TEST_MEI_001', 'NOPD');
export const verdicts = ({ steps }) => steps.map(({ verdict }) => verdict);
export const failure = ({ verdict, steps }) => {
  const { step, blame } = steps.find((one) => one.verdict === 'failed') ?? {};
  return [verdict, step, blame];
};
export const ALL_BUT_THE_DMI = ['passed', 'passed', 'unobserved', ...Array(7).fill('passed')];
