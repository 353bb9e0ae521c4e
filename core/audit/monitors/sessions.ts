// Time stamps, identities, and the opening and closing of sessions (Subset-026 3.5 and 3.16.3).
import { UNKNOWN_LRBG, type TrackPacket, type TrainMessage } from '../../etcs/index.js';
import { T_TRAIN_UNKNOWN } from '../../etcs/peek.js';
import { ANSWER_S, RADIO_S, REACTION_S, REPORT_S, stampsApartS, tenths } from '../limits.js';
import type { MonitorFactory, Source } from '../monitor.js';
import type { Session } from '../session.js';

/** The clocks are compared over at most this time, so that a logger's own drift cannot add up. */
const RATE_SPAN_S = 120;
/** A logger's clock is no better than the 0.1 % that the on-board's must keep. */
const DRIFT = 0.002;
/** Subset-037 allows 40 s for the safe connection. */
const CONNECTION_S = 45;
/** The on-board waits 15 s for message 39, also after its last repeat of message 156 (Subset-026 A.3.1). */
const TERMINATION_S = 10;

export const timeStamps: MonitorFactory = (log, referee) => {
  const last = new Map<Session, { t: number; T_TRAIN: number }>();
  let anchor: { t: number; T_TRAIN: number } | undefined;
  let engine: number | undefined;
  return {
    train({ NID_MESSAGE: message, T_TRAIN, NID_ENGINE }, session) {
      const t = log.nowS;
      const first = (engine ??= NID_ENGINE);
      referee.check('engine-identity', NID_ENGINE === first, () => ({ message, seen: NID_ENGINE, first }));
      const before = message === 155 ? undefined : last.get(session);
      const now = { t, T_TRAIN };
      last.set(session, now);
      if (before && !session.isShared) {
        // A logger may list the messages of one instant in any order, but two of them never have the same stamp.
        const isTie = before.t === t && !referee.isUnbroken && T_TRAIN !== before.T_TRAIN;
        const isLater = T_TRAIN !== T_TRAIN_UNKNOWN && stampsApartS(T_TRAIN, before.T_TRAIN) > 0;
        referee.check(
          't-train-increases',
          isLater || (isTie ? 'coarse-clock' : false),
          () => ({ message, seen: T_TRAIN, before: before.T_TRAIN }),
          before.t,
        );
      }
      if (!anchor || message === 155) return void (anchor = now);
      const [logS, trainS] = [t - anchor.t, stampsApartS(T_TRAIN, anchor.T_TRAIN)];
      const isInStep = Math.abs(trainS - logS) <= REPORT_S + referee.clockS + DRIFT * logS;
      if (isInStep && logS < RATE_SPAN_S / 6) return;
      referee.check(
        't-train-rate',
        isInStep,
        () => ({ logS: tenths(logS), trainS: tenths(trainS) }),
        anchor.t,
      );
      if (!isInStep || logS > RATE_SPAN_S) anchor = now;
    },
  };
};

/** What the on-board may send before the session is established. */
const OPENING = [146, 154, 155, 156, 159];
const MISSION_MODES = ['FS', 'LS', 'SR', 'OS', 'NL', 'UN', 'SN'];
const STATUS_UNKNOWN = 2;

export const sessions: MonitorFactory = (log, referee) => {
  function followOrder({ Q_RBC }: TrackPacket<42>, source: Source): void {
    const { rbc, nowS: t } = log;
    // With the desk closed, only the reports tell the mode.
    const mode = log.mode ?? log.report?.mode;
    const isAccepted = mode !== undefined && mode !== 'PT' && mode !== 'SL' && !rbc.isShared;
    if (!isAccepted || (source.by === 'balise' && source.group.mayBeCovered)) return;
    // An order from a balise may be meant for another RBC, which a log cannot tell.
    if (Q_RBC === 0 && rbc.isUp && source.by === 'radio') {
      const ruling = (): boolean | undefined =>
        rbc.had(t - referee.clockS, 156) || (rbc.isUpSince(t) ? false : undefined);
      referee.expect('termination-ordered', referee.answerS, ruling, { limitS: referee.answerS });
    }
    const isIdle = rbc.state === 'closed' || (rbc.state === 'none' && log.isFromStandBy && rbc.calledS < 0);
    if (Q_RBC !== 1 || source.by !== 'balise' || !isIdle || mode === 'SH' || mode === 'SB') return;
    // Only the request for the connection is the on-board's own. Without it, a dead network looks like a deaf on-board.
    const isSeen = referee.has('connection');
    const limitS = isSeen ? REPORT_S : CONNECTION_S;
    const hasCalled = (): boolean => rbc.calledS >= t - referee.clockS || rbc.had(t, 155);
    referee.expect('session-ordered', limitS, () => hasCalled() || (isSeen ? false : 'channel'), { limitS });
  }

  function checkState({ NID_MESSAGE: message }: TrainMessage, session: Session): void {
    const t = log.nowS;
    if (session.isShared) return;
    if (session.state === 'opening' && !OPENING.includes(message))
      referee.expect(
        'talks-before-session',
        0,
        () => session.had(t, 159) && !session.had(t + referee.clockS + 1e-3, 159) && !referee.isUnbroken,
        { message },
      );
    else if (message === 159) referee.check('talks-before-session', true);
    if (
      (session.state === 'terminating' || session.state === 'closed') &&
      message !== 155 &&
      message !== 156
    ) {
      const endS = session.lastS[156] ?? -Infinity;
      const isTie = !referee.isUnbroken && t - endS <= referee.clockS;
      const isNext = session.state === 'closed' && !referee.isUnbroken && t - endS > ANSWER_S;
      referee.check('talks-after-termination', isTie ? 'coarse-clock' : isNext && 'gap', { message }, endS);
    }
  }

  return {
    train(message, session) {
      checkState(message, session);
      const [position] = message.packets;
      if (message.NID_MESSAGE !== 157 || !position || !('NID_LRBG' in position)) return;
      const { Q_STATUS } = message;
      const fits = (Q_STATUS === STATUS_UNKNOWN) === (position.NID_LRBG === UNKNOWN_LRBG);
      referee.check('start-of-mission-status', fits, { Q_STATUS, NID_LRBG: position.NID_LRBG });
    },
    track({ NID_MESSAGE }, session) {
      const t = log.nowS;
      if (NID_MESSAGE === 39) referee.check('talks-after-termination', true);
      if (NID_MESSAGE !== 32 || session.state !== 'opening' || session.isShared) return;
      const ruling = (): boolean | undefined =>
        session.had(t - referee.clockS, 159, 154) || (session.disturbedS > t ? undefined : false);
      referee.expect('session-established', referee.answerS, ruling, { limitS: referee.answerS });
    },
    connection({ state, from, t }, session) {
      const afterS = t - (session.lastS[156] ?? -Infinity);
      if (state !== 'released' || from !== 'SSB' || session.isShared || afterS > TERMINATION_S) return;
      // A logger at the RBC may write the release before it writes its own answer.
      const ruling = (): boolean => session.had(t - afterS - referee.clockS, 39);
      referee.expect('release-too-soon', referee.radioS, ruling, { afterS: tenths(afterS) });
    },
    packet(packet, source) {
      if (packet.NID_PACKET === 42) followOrder(packet, source);
    },
    mode(to, from) {
      const { rbc, nowS: t } = log;
      if ((to !== 'SB' && to !== 'SH') || !MISSION_MODES.includes(from) || !rbc.isUp) return;
      endsMission(t, to);
    },
    driver({ action }) {
      if (action === 'close desk' && log.rbc.isUp && MISSION_MODES.includes(log.mode ?? ''))
        endsMission(log.nowS, 'SB');
    },
  };

  function endsMission(t: number, mode: string): void {
    const { rbc } = log;
    const ruling = (): boolean | undefined =>
      rbc.had(t - REACTION_S - RADIO_S - referee.clockS, 150) ||
      (rbc.isUpSince(t) || rbc.had(t, 156) ? false : undefined);
    referee.expect('end-of-mission', referee.answerS, ruling, { mode });
  }
};
