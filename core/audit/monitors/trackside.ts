// What the RBC and the RIU owe the train (Subset-026 3.5, 3.6.2, 3.7 and 3.16.3).
import { UNKNOWN_LRBG, type TrackMessage, type TrackPacket, type TrainMessage } from '../../etcs/index.js';
import { T_TRAIN_UNKNOWN } from '../../etcs/peek.js';
import { shiftM } from '../follower.js';
import { EVER, RADIO_S, REACTION_S, SETTLING_S, stampsApartS, tenths, TRACK_ANSWER_S } from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import { groupName, metres, remember } from '../picture.js';
import type { Ruling } from '../referee.js';
import type { Session } from '../session.js';
import { authorityLengthM } from './stops.js';

/** For a message of the train, the messages of which one must answer it. */
const ANSWERS: Record<number, number[] | undefined> = { 155: [32], 156: [39], 129: [8], 130: [27, 28] };
const POSITION_VALID = 1;
const END_OF_PROFILE = { V_STATIC: 127, G_A: 255 };

/** Where a profile ends. One with no end mark goes on (Subset-026 3.6.3.2.2). */
function profileEndM(packet: TrackPacket<21 | 27>): number {
  const steps =
    packet.NID_PACKET === 21
      ? packet.gradients.map(({ D_GRADIENT, G_A }) => [D_GRADIENT, G_A === END_OF_PROFILE.G_A] as const)
      : packet.speeds.map(
          ({ D_STATIC, V_STATIC }) => [D_STATIC, V_STATIC === END_OF_PROFILE.V_STATIC] as const,
        );
  return steps.at(-1)?.[1]
    ? metres(
        steps.reduce((sum, [distance]) => sum + distance, 0),
        packet.Q_SCALE,
      )
    : Infinity;
}

export const tracksideDuties: MonitorFactory = (log, referee) => {
  const last = new Map<Session, { T_TRAIN: number; t: number }>();
  const reported = new Map<number, true>();
  const quotable: number[] = [];
  /** The on-board's latest message, which tells what its clock shows. */
  let own: { T_TRAIN: number; t: number } | undefined;

  /** After a breach by the on-board, the trackside may lack what it needs, so it is not blamed. */
  const unlessExcused = (ruling: Ruling): Ruling =>
    ruling === false && referee.hasOnBoardErred ? 'earlier-breach' : ruling;

  function expectAnswer(
    message: number,
    session: Session,
    answers: string,
    isAnswered: (t: number) => boolean,
  ): void {
    const t = log.nowS;
    const ruling = (): Ruling =>
      isAnswered(t - referee.clockS) ||
      (session.disturbedS > t || session.isShared ? undefined : unlessExcused(false));
    referee.expect('track-answer', TRACK_ANSWER_S, ruling, { message, answers, limitS: TRACK_ANSWER_S });
  }

  function expectAnswerTo(message: TrainMessage, session: Session): void {
    const id = message.NID_MESSAGE;
    const answers = id === 157 && message.Q_STATUS !== POSITION_VALID ? [40, 41, 43] : ANSWERS[id];
    if (answers) expectAnswer(id, session, answers.join('/'), (t) => session.had(t, ...answers));
    if (id === 150) expectAnswer(id, session, '24 (42)', (t) => log.got(t, 42));
  }

  function checkStamp({ NID_MESSAGE: message, T_TRAIN }: TrackMessage, session: Session): void {
    const t = log.nowS;
    // Emergency stops may overtake other messages (Subset-026 3.16.3.3.3.1).
    if (T_TRAIN === T_TRAIN_UNKNOWN || message === 15 || message === 16 || session.isShared) return;
    const before = message === 32 ? undefined : last.get(session);
    last.set(session, { T_TRAIN, t });
    if (before) {
      const isTie = before.t === t && !referee.isUnbroken && T_TRAIN !== before.T_TRAIN;
      const isLater = stampsApartS(T_TRAIN, before.T_TRAIN) > 0;
      referee.check(
        'track-t-train-increases',
        unlessExcused(isLater || (isTie && 'coarse-clock')),
        () => ({ message, seen: T_TRAIN, before: before.T_TRAIN }),
        before.t,
      );
    }
    if (!own || t - own.t > 60) return;
    const aheadS = stampsApartS(T_TRAIN, own.T_TRAIN) - (t - own.t);
    referee.check(
      'track-t-train-ahead',
      unlessExcused(aheadS <= RADIO_S + REACTION_S + referee.clockS),
      () => ({ message, aheadS: tenths(aheadS) }),
      own.t,
    );
  }

  function checkDescription(message: TrackMessage, authority: TrackPacket<15>): void {
    const lengthM = authorityLengthM(authority);
    for (const id of [21, 27] as const) {
      const profile = message.packets.find(
        (one): one is TrackPacket<21 | 27> =>
          one.NID_PACKET === id && (one.Q_DIR === authority.Q_DIR || one.Q_DIR === 2),
      );
      // Without the packet, the on-board uses what it has stored. It has nothing if no packet has ever come.
      if (!profile && (log.got(EVER, id) || !log.isFromStandBy)) continue;
      const endM = profile ? profileEndM(profile) : 0;
      const values = (): Record<string, number> => ({
        packet: id,
        endM: Math.round(endM + shiftM(message, authority.Q_DIR)),
        lengthM: Math.round(lengthM + shiftM(message, authority.Q_DIR)),
      });
      referee.check('authority-described', endM >= lengthM - 1e-6, values);
    }
  }

  return {
    train(message, session) {
      const { NID_MESSAGE, T_TRAIN } = message;
      own = { T_TRAIN, t: log.nowS };
      if ((NID_MESSAGE === 129 || NID_MESSAGE === 130) && quotable.push(T_TRAIN) > 16) quotable.shift();
      expectAnswerTo(message, session);
    },
    report({ packet, mode }, before) {
      remember(reported, packet.NID_LRBG, true);
      if (mode === 'PT' && before?.mode === 'TR') expectAnswer(136, log.rbc, '6', (t) => log.rbc.had(t, 6));
    },
    track(message, session, isSound) {
      const { NID_MESSAGE: id, NID_LRBG } = message;
      const t = log.nowS;
      checkStamp(message, session);
      const endS = session.lastS[39] ?? -Infinity;
      if (session.state === 'closed' && id !== 32 && id !== 38 && id !== 39)
        referee.check(
          'track-after-termination',
          referee.isUnbroken || (t - endS > referee.clockS && t - endS < SETTLING_S)
            ? unlessExcused(false)
            : 'gap',
          { message: id },
          endS,
        );
      else if (id === 39) referee.check('track-after-termination', true);
      const isWhole = session.isSeenWhole && !session.isShared;
      if ('T_TRAIN_REF' in message && isWhole) {
        const { T_TRAIN_REF } = message;
        referee.expect('track-quotes', 0, () => unlessExcused(quotable.includes(T_TRAIN_REF)), {
          message: id,
          T_TRAIN: T_TRAIN_REF,
        });
      }
      if (session !== log.rbc) return;
      if (NID_LRBG !== UNKNOWN_LRBG && isWhole && id !== 32 && id !== 39 && log.report) {
        if (reported.has(NID_LRBG)) referee.check('track-lrbg', true);
        else
          referee.expect('track-lrbg', 0, () => unlessExcused(reported.has(NID_LRBG)), {
            message: id,
            group: groupName(NID_LRBG),
          });
      }
      if (!isSound || (id !== 3 && id !== 33)) return;
      for (const packet of message.packets) if (packet.NID_PACKET === 15) checkDescription(message, packet);
    },
  };
};
