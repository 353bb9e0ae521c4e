// MA requests (Subset-026 3.8.2), train data (3.18.3) and what else the driver's actions must tell the RBC.
import { nidOperationalOf, type Mode, type TrackPacket, type TrainMessage } from '../../etcs/index.js';
import { EVER, RADIO_S, REPORT_S, stampsApartS, tenths } from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import { hasAuthority, isRadioLevel } from '../picture.js';
import type { Ruling } from '../referee.js';

/** The bits of Q_MARQSTREASON. */
const REASON = { start: 1, perturbation: 2, timer: 4, deleted: 8, trackAheadFree: 16 };
const NO_REPETITION = 255;
const TAKES_PARAMETERS: readonly (Mode | undefined)[] = ['SB', 'FS', 'LS', 'SR', 'OS', 'UN', 'SN'];
/** An MA, an SR authorisation, or another message after which a request may have lost its reason. */
const ANSWERS = [2, 3, 33, 9, 15, 16, 27, 28, 40];

export const requests: MonitorFactory = (log, referee) => {
  const { rbc } = log;
  let parameters: TrackPacket<57> | undefined;
  let last:
    | { t: number; T_TRAIN: number; reasons: number | undefined; speedKmh: number; isAfterAnswer: boolean }
    | undefined;
  /** The stamp of the latest answer, until the on-board acknowledges it and so shows that it has it. */
  let unconfirmed: number | undefined;
  let isOpen = false;
  let textS = -Infinity;
  /** The request whose position report comes next. */
  let pending: TrainMessage<132> | undefined;

  function checkReason(reasons: number, mode: Mode | undefined): void {
    const t = log.nowS;
    const isStarting = mode === 'SB' || mode === 'PT' || mode === 'SR';
    const isImpossible =
      reasons === 0 ||
      (reasons & REASON.start && hasAuthority(mode)) ||
      (reasons & (REASON.perturbation | REASON.timer) && mode === 'SB') ||
      (reasons & REASON.perturbation && parameters?.T_MAR === 255) ||
      (reasons & REASON.timer && parameters?.T_TIMEOUTRQST === 1023) ||
      (reasons & REASON.trackAheadFree && referee.has('balise') && log.isFromStandBy && !log.got(EVER, 90)) ||
      // In SB nothing but Start leads to a request.
      (!(reasons & REASON.start) &&
        (mode === 'SB' || (isStarting && !last && log.did(t - REPORT_S, 'press start'))));
    // New parameters, or the MA that answers the request, may have crossed it.
    const isCrossed = log.got(t - 2 * REPORT_S, 57) && !isStarting;
    referee.check(
      'request-reason',
      isImpossible ? (isCrossed && !(reasons & REASON.start) ? undefined : false) : true,
      { Q_MARQSTREASON: reasons, mode: mode ?? '?' },
    );
  }

  return {
    alive() {
      if (!isOpen || !last || !parameters || parameters.T_CYCRQST === NO_REPETITION) return;
      const { T_CYCRQST: cycleS } = parameters;
      const waitedS = log.nowS - last.t;
      if (waitedS <= cycleS + REPORT_S + referee.clockS) return;
      isOpen = false;
      // A request that crossed an MA on the air is answered by it.
      const isAnswered = rbc.had(last.isAfterAnswer ? last.t + 1e-3 : last.t - 2 * RADIO_S - 1, ...ANSWERS);
      if (
        isAnswered ||
        !rbc.isUpSince(last.t) ||
        !log.isSteadySince(last.t - REPORT_S) ||
        log.got(last.t, 57)
      )
        return;
      referee.check(
        'request-repeated',
        referee.hasBothDirections ? false : 'one-direction',
        { cycleS, waitedS: tenths(waitedS) },
        last.t,
      );
    },
    report({ message, mode, speedKmh, T_TRAIN, t }) {
      if (message !== 132 || !pending) return;
      const reasons = pending.Q_MARQSTREASON;
      if (reasons !== undefined) checkReason(reasons, mode);
      if (
        isOpen &&
        last &&
        parameters &&
        !rbc.had(last.t - 2 * REPORT_S, ...ANSWERS) &&
        !log.got(last.t - 2 * REPORT_S, 57)
      ) {
        referee.check('request-repeated', true);
        const afterS = stampsApartS(T_TRAIN, last.T_TRAIN);
        const { T_CYCRQST: cycleS } = parameters;
        // Only these reasons last. Each of the others may arise again at any time.
        const isRepeat =
          reasons === last.reasons && (reasons === REASON.perturbation || reasons === REASON.timer);
        if (isRepeat && log.isSteadySince(last.t) && speedKmh === last.speedKmh)
          referee.check(
            'request-too-soon',
            cycleS !== NO_REPETITION && afterS >= cycleS - 1.5,
            { afterS: tenths(afterS), cycleS },
            last.t,
          );
      }
      last = { t, T_TRAIN, reasons, speedKmh, isAfterAnswer: unconfirmed === undefined };
      isOpen = true;
    },
    track({ NID_MESSAGE, T_TRAIN }, session) {
      if (session !== rbc || !ANSWERS.includes(NID_MESSAGE)) return;
      unconfirmed = T_TRAIN;
      if (last) last.isAfterAnswer = false;
    },
    train(message, session) {
      if (message.NID_MESSAGE === 146 && message.T_TRAIN_REF === unconfirmed) unconfirmed = undefined;
      pending = message.NID_MESSAGE === 132 ? message : undefined;
      if (message.NID_MESSAGE === 155 && session === rbc) parameters = last = undefined;
    },
    packet(packet) {
      if ((packet.NID_PACKET === 72 || packet.NID_PACKET === 76) && packet.Q_TEXTCONFIRM !== 0)
        textS = log.nowS;
      if (packet.NID_PACKET === 57) parameters = TAKES_PARAMETERS.includes(log.mode) ? packet : undefined;
    },
    level(to) {
      if (to === '1') parameters = undefined;
    },
    driver(action) {
      const t = log.nowS;
      if (!rbc.isUpSince(t - REPORT_S) || !isRadioLevel(log.level)) return;
      const sent = (id: number) => (): Ruling =>
        rbc.had(t - referee.clockS, id) || (rbc.isUpSince(t) && log.isSteadySince(t) ? false : undefined);
      const button = action.action === 'press' ? action.button : undefined;
      // A bench's driver may press a button that is not enabled, and a recorder has only those that were.
      const isEnabled = !referee.isUnbroken || (button !== undefined && log.dmi?.buttons.includes(button));
      // A text to acknowledge may have come at that moment, and locked the button.
      if (button === 'start' && isEnabled)
        referee.expect(
          'request-on-start',
          referee.answerS,
          () => (textS >= t - REPORT_S && !rbc.had(t, 132) ? undefined : sent(132)()),
          { limitS: referee.answerS },
        );
      if (button === 'shunting' && isEnabled)
        referee.expect('driver-reported', referee.answerS, sent(130), { message: 130 });
      if (
        action.action === 'acknowledge' &&
        action.request.kind === 'track ahead free' &&
        (log.dmi || !referee.isUnbroken)
      )
        referee.expect('driver-reported', referee.answerS, sent(149), { message: 149 });
    },
  };
};

const RUNNING: readonly (Mode | undefined)[] = ['FS', 'LS', 'SR', 'OS', 'UN', 'SN'];

export const trainData: MonitorFactory = (log, referee) => {
  const { rbc } = log;
  let entered: { digits: string; t: number } | undefined;
  /** The number before it, which a message that is on its way may still have. */
  let before: string | undefined;
  /** The length in a recorder's record of the train data. */
  let enteredM: number | undefined;
  let enteredS = -Infinity;

  /** When train data were entered for which no message has been expected yet. */
  let unsentS: number | undefined;

  function expectData(t: number): void {
    const ruling = (): Ruling =>
      rbc.had(t - referee.clockS, 129) || (rbc.isUpSince(t + 1e-3) ? false : undefined);
    referee.expect('train-data-sent', referee.answerS, ruling, { limitS: referee.answerS });
  }

  return {
    train({ NID_MESSAGE, packets }, session) {
      if (session !== rbc) return;
      if (NID_MESSAGE === 159 && RUNNING.includes(log.mode) && log.dmi && !rbc.isShared) expectData(log.nowS);
      for (const packet of packets) {
        if (packet.NID_PACKET === 11) {
          const lengthM = enteredM ?? referee.header.train?.lengthM;
          const fits = lengthM === undefined ? 'unknown-state' : Math.abs(packet.L_TRAIN - lengthM) <= 1;
          referee.check('train-length', fits, { L_TRAIN: packet.L_TRAIN, lengthM: lengthM ?? '?' });
        }
        const number =
          packet.NID_PACKET === 5 || packet.NID_PACKET === 11 ? packet.NID_OPERATIONAL : undefined;
        if (number === undefined || !entered || log.got(entered.t, 140)) continue;
        const isOnItsWay = log.nowS - entered.t < REPORT_S && before !== undefined;
        const seen = number.toString(16).padStart(8, '0').replaceAll('f', '');
        if (!isOnItsWay)
          referee.check(
            'train-number',
            number === nidOperationalOf(entered.digits),
            { seen, entered: entered.digits },
            entered.t,
          );
      }
    },
    driver(action) {
      if (action.action === 'enter train number' && /^\d{1,8}$/.test(action.number)) {
        before = entered?.digits;
        entered = { digits: action.number, t: log.nowS };
      }
      enteredM =
        action.trainData?.L_TRAIN ??
        (action.action === 'enter train data' && log.nowS > enteredS + REPORT_S ? undefined : enteredM);
      if (action.trainData) enteredS = log.nowS;
      const isEnabled = !referee.isUnbroken || log.dmi?.buttons.includes('train data');
      if (
        action.action === 'enter train data' &&
        isEnabled &&
        rbc.isUpSince(log.nowS - 1) &&
        log.mode !== 'NL'
      )
        unsentS = log.nowS;
      // In a start of mission the data may wait for the train number (Subset-026 5.4.3.2, S13).
      if (
        unsentS !== undefined &&
        ((log.mode ?? 'SB') !== 'SB' || entered || (action.action === 'press' && action.button === 'start'))
      ) {
        expectData(unsentS);
        unsentS = undefined;
      }
      if (action.action === 'close desk') entered = unsentS = undefined;
    },
  };
};
