// Message 146 answers exactly those messages that ask for it (Subset-026 3.16.3.5).
import { T_TRAIN_UNKNOWN } from '../../etcs/peek.js';
import { stampsApartS } from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import type { Session } from '../session.js';

const KEPT = 64;

interface Stamp {
  T_TRAIN: number;
  t: number;
}

function keep<T>(list: T[], item: T): void {
  if (list.push(item) > 2 * KEPT) list.splice(0, KEPT);
}

export const acknowledgements: MonitorFactory = (log, referee) => {
  const asked: Stamp[] = [];
  const answered: Stamp[] = [];
  const latest = new Map<Session, number>();
  const count = (list: Stamp[], T_TRAIN: number): number =>
    list.reduce((sum, one) => sum + Number(one.T_TRAIN === T_TRAIN), 0);
  return {
    track({ NID_MESSAGE: message, M_ACK, T_TRAIN }, session, isSound) {
      const t = log.nowS;
      const before = message === 32 ? undefined : latest.get(session);
      // Subset-026 3.16.3.3.3: the on-board discards a message whose stamp is not new.
      const isInSequence = before === undefined || stampsApartS(T_TRAIN, before) > 0;
      if (isInSequence && T_TRAIN !== T_TRAIN_UNKNOWN) latest.set(session, T_TRAIN);
      if (M_ACK !== 1) return;
      keep(asked, { T_TRAIN, t });
      if (!isSound || !isInSequence || !session.isUp) return;
      const ruling = (): boolean | undefined =>
        count(answered, T_TRAIN) > 0 || (session.isUpSince(t) ? false : undefined);
      referee.expect('ack-missing', referee.answerS, ruling, { message, T_TRAIN, limitS: referee.answerS });
    },
    train(message) {
      if (message.NID_MESSAGE !== 146) return;
      const { T_TRAIN_REF: T_TRAIN } = message;
      const t = log.nowS;
      keep(answered, { T_TRAIN, t });
      const nth = count(answered, T_TRAIN);
      referee.expect(
        'ack-unrequested',
        0,
        () => count(asked, T_TRAIN) >= nth || (log.isSettling(t) && 'gap'),
        { T_TRAIN },
      );
    },
  };
};
