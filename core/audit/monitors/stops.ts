// Emergency stops, shortening, the end of authority and the loss of contact (Subset-026 3.8.6, 3.10 and 3.16.3.4).
import type { Mode, TrackMessage, TrackPacket, TrainMessage } from '../../etcs/index.js';
import { factsOf } from '../../etcs/versions.js';
import { shiftM } from '../follower.js';
import { EVER, ANSWER_S, BRAKE_S, KMH, RADIO_S, REPORT_S } from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import { hasAuthority, isRadioLevel, metres, type Picture, type Report } from '../picture.js';
import type { Ruling } from '../referee.js';

const UNCONDITIONAL = 2;
/** Subset-026 4.8.4 */
export const TRIPPED_BY_STOP: readonly (Mode | undefined)[] = ['FS', 'LS', 'SR', 'OS'];

/** The length of an MA, from the place from which its message counts. */
export const authorityLengthM = ({ sections, L_ENDSECTION, Q_SCALE }: TrackPacket<12 | 15>): number =>
  metres(
    sections.reduce((sum, { L_SECTION }) => sum + L_SECTION, L_ENDSECTION),
    Q_SCALE,
  );

/** How far the min safe front end lies beyond a place. NaN if the log does not link the two groups. */
const beyondM = (log: Picture, { packet, aheadM, overM }: Report, group: number, distanceM: number): number =>
  log.between(group, packet.NID_LRBG) + aheadM - overM - distanceM;

export const stops: MonitorFactory = (log, referee) => {
  const { rbc } = log;
  const orders = new Map<number, { message: TrackMessage<15 | 16>; t: number }>();
  const answeredS = new Map<number, number>();
  /** The NID_EM of the stops that were neither rejected nor revoked. */
  const inForce = new Set<number>();
  const requests: number[] = [];
  const quoted: number[] = [];
  let answer: TrainMessage<147> | undefined;

  function expectCause(message: number, isCaused: () => boolean): void {
    const isEarly = log.isSettling(log.nowS);
    referee.expect('answer-unasked', 0, () => isCaused() || (isEarly && 'gap'), { message });
  }

  function checkAnswer({ NID_EM, Q_EMERGENCYSTOP }: TrainMessage<147>, report: Report): void {
    const order = orders.get(NID_EM);
    if (!order || report.t - order.t > ANSWER_S) return;
    const { message } = order;
    const values = { message: message.NID_MESSAGE, Q_EMERGENCYSTOP };
    if (message.NID_MESSAGE === 16 || Q_EMERGENCYSTOP === UNCONDITIONAL)
      return referee.check(
        'stop-answer',
        (message.NID_MESSAGE === 16) === (Q_EMERGENCYSTOP === UNCONDITIONAL),
        { ...values, expected: message.NID_MESSAGE === 16 ? 'unconditional' : 'conditional' },
        order.t,
      );
    const stopM = shiftM(message, message.Q_DIR) + metres(message.D_EMERGENCYSTOP, message.Q_SCALE);
    const passedM = beyondM(log, report, message.NID_LRBG, stopM);
    if (Number.isNaN(passedM)) return referee.check('stop-answer', 'unknown-state');
    // The report is made a moment after the decision, perhaps from another group.
    const marginM =
      (report.speedKmh + 5) * KMH * 1.5 +
      2 * report.stepM +
      (report.packet.NID_LRBG === message.NID_LRBG ? 2 : report.overM + 10);
    if (Math.abs(passedM) <= marginM) return;
    const isRejected = Q_EMERGENCYSTOP === factsOf(rbc.version).emergencyStopRejected;
    referee.check(
      'stop-answer',
      isRejected === passedM > 0,
      { ...values, expected: passedM > 0 ? 'rejected' : 'accepted' },
      order.t,
    );
  }

  return {
    track(message, session, isSound) {
      const t = log.nowS;
      const id = message.NID_MESSAGE;
      if (id === 9 && requests.push(message.T_TRAIN) > 16) requests.shift();
      if (id === 15 || id === 16) orders.set(message.NID_EM, { message, t });
      if (id === 15 || id === 16) inForce.add(message.NID_EM);
      if (id === 18) inForce.delete(message.NID_EM);
      if ((id !== 9 && id !== 15 && id !== 16) || session !== rbc || !isSound || !rbc.isUp) return;
      const isAccepted =
        isRadioLevel(log.level) && (id === 16 ? TRIPPED_BY_STOP.includes(log.mode) : hasAuthority(log.mode));
      if (!isAccepted) return;
      // The mode may have changed while the message was on its way.
      const { mode } = log;
      const isOwed = (): false | undefined =>
        rbc.isUpSince(t) &&
        (log.mode === mode || log.modeSinceS > t + 2 * REPORT_S || (id === 16 && log.mode === 'TR'))
          ? false
          : undefined;
      if (id === 9) {
        const { T_TRAIN } = message;
        // An MA is rejected while an emergency stop is in force (Subset-026 3.10.2.4).
        if (inForce.size === 0 && !rbc.had(t - 2 * REPORT_S, 18))
          referee.expect('shortening-answered', referee.answerS, () => quoted.includes(T_TRAIN) || isOwed(), {
            T_TRAIN,
            limitS: referee.answerS,
          });
        return;
      }
      const { NID_EM } = message;
      // A stop that is repeated after the trip is rightly rejected, so an earlier answer will do.
      const isAnswered = (): boolean => (answeredS.get(NID_EM) ?? -Infinity) >= t - 2 * REPORT_S;
      referee.expect('stop-acknowledged', referee.answerS, () => isAnswered() || isOwed(), {
        message: id,
        NID_EM,
        limitS: referee.answerS,
      });
      if (id === 16)
        referee.expect(
          'stop-trips',
          referee.answerS,
          (): Ruling => log.wasIn('TR', t - referee.clockS) || isOwed(),
          { mode: mode ?? '?' },
        );
    },
    train(message) {
      const t = log.nowS;
      answer = message.NID_MESSAGE === 147 ? message : undefined;
      if (message.NID_MESSAGE === 147) {
        answeredS.set(message.NID_EM, t);
        if (message.Q_EMERGENCYSTOP === factsOf(rbc.version).emergencyStopRejected)
          inForce.delete(message.NID_EM);
        expectCause(147, () => orders.has(message.NID_EM));
      } else if (message.NID_MESSAGE === 137 || message.NID_MESSAGE === 138) {
        if (quoted.push(message.T_TRAIN_REF) > 16) quoted.shift();
        expectCause(message.NID_MESSAGE, () => requests.includes(message.T_TRAIN_REF));
      } else if (message.NID_MESSAGE === 149 && referee.has('driver'))
        expectCause(149, () => log.did(t - ANSWER_S, 'acknowledge track ahead free'));
    },
    report(report) {
      if (answer) checkAnswer(answer, report);
    },
  };
};

const NO_LIMIT = 255;
const NO_REACTION = 2;

export const authorityEnd: MonitorFactory = (log, referee) => {
  const { rbc } = log;
  /** The on-board may have rejected an MA, so the train must be beyond the end of each of the last few. */
  let ends: { group: number; distanceM: number }[] = [];
  let judgedS = -Infinity;
  return {
    packet(packet, source) {
      if (packet.NID_PACKET !== 15 || source.by !== 'radio') return;
      const { message } = source;
      ends = [
        ...ends.slice(-1),
        { group: message.NID_LRBG, distanceM: shiftM(message, packet.Q_DIR) + authorityLengthM(packet) },
      ];
    },
    level() {
      if (!isRadioLevel(log.level)) ends = [];
    },
    report(report) {
      if (!hasAuthority(report.mode) || !isRadioLevel(report.level) || ends.length === 0 || rbc.isShared)
        return;
      const passedM = Math.min(...ends.map(({ group, distanceM }) => beyondM(log, report, group, distanceM)));
      const marginM = (report.speedKmh + 5) * KMH * BRAKE_S + 2 * report.stepM + 2;
      if (!Number.isNaN(passedM))
        referee.check('end-of-authority-trips', passedM <= marginM, () => ({
          passedM: Math.round(passedM),
          mode: report.mode ?? '?',
        }));
    },
    alive() {
      const silentS = log.nowS - Math.max(rbc.heardS, log.modeSinceS, log.levelSinceS);
      if (silentS < REPORT_S || judgedS === rbc.heardS || !hasAuthority(log.mode) || !isRadioLevel(log.level))
        return;
      const limitS = log.highest(({ T_NVCONTACT, M_NVCONTACT }) =>
        M_NVCONTACT === NO_REACTION ? NO_LIMIT : T_NVCONTACT,
      );
      if (
        limitS === undefined ||
        limitS === NO_LIMIT ||
        silentS <= limitS + RADIO_S + BRAKE_S + referee.clockS
      )
        return;
      judgedS = rbc.heardS;
      // In a radio hole the contact is not supervised (Subset-026 3.16.3.4.1.3), and a standing train may be left alone.
      if (log.got(EVER, 68) || !log.motion.speedKmh) return;
      referee.check(
        'contact-reaction',
        log.brakedSince(rbc.heardS) || (referee.hasBothDirections ? false : 'one-direction'),
        { limitS },
        rbc.heardS,
      );
    },
    brake() {
      if (
        log.isBraking &&
        log.nowS - rbc.heardS >= (log.highest(({ T_NVCONTACT }) => T_NVCONTACT) ?? Infinity) - RADIO_S
      )
        referee.check('contact-reaction', true);
    },
  };
};
