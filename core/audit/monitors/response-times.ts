// The response times of Subset-041 5.2. Where a radio message starts the time, the radio's delay is added to it.
import { LEVELS } from '../../trace/dmi.js';
import { EVER, ANSWER_S, BRAKE_S, REACTION_S, tenths } from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import { hasAuthority, isRadioLevel } from '../picture.js';
import type { Ruling } from '../referee.js';
import { ordersStop } from './causes.js';
import { TRIPPED_BY_STOP } from './stops.js';

/** The time starts when the antenna has left the group, and a log's times are rounded. */
const LEAVING_S = 0.5;
const DESK_S = 3;
const NOW = 32767;

export const responseTimes: MonitorFactory = (log, referee) => {
  const { rbc } = log;
  let promptS = -Infinity;
  let overrideS = -Infinity;
  return {
    track({ NID_MESSAGE }, session, isSound) {
      const t = log.nowS;
      if (NID_MESSAGE !== 16 || session !== rbc || !isSound || !rbc.isUp) return;
      if (!isRadioLevel(log.level) || !TRIPPED_BY_STOP.includes(log.mode)) return;
      const isOwed = (): false | undefined =>
        rbc.isUpSince(t) && (log.mode === 'TR' || TRIPPED_BY_STOP.includes(log.mode)) ? false : undefined;
      referee.expect('stop-brake-time', BRAKE_S + referee.radioS, () => log.emergencySince(t) || isOwed(), {
        limitS: BRAKE_S,
        radioS: referee.radioS,
      });
      referee.expect(
        'stop-display-time',
        REACTION_S + referee.radioS,
        () => log.mode === 'TR' || log.did(t, 'acknowledge TR') || isOwed(),
        { limitS: REACTION_S, radioS: referee.radioS },
      );
    },
    group(group) {
      const { mode, level, nowS: t } = log;
      if (!group.isSound || group.mayBeCovered || !mode || log.motion.speedKmh === undefined) return;
      // A group that linking does not announce may be ignored.
      const isTaken = !hasAuthority(mode) || log.links.get(group.id)?.orientation === group.direction;
      if (!isTaken || (log.motion.speedKmh < 0 && mode !== 'SH')) return;
      const mayBeOverridden =
        log.dmi?.symbols.includes('override') !== false ||
        !referee.shows('symbols', 'override') ||
        log.did(t - ANSWER_S, 'press override');
      // In level 2 an MA from a balise is rejected, and the list for SR may let the train pass (Subset-026 4.6.3 [54]).
      const isValid =
        mode === 'SH' ? level !== 'NTC' && level !== '0' : level === '1' && TRIPPED_BY_STOP.includes(mode);
      if (
        isValid &&
        !mayBeOverridden &&
        ordersStop(group, mode) &&
        !log.got(EVER, 63) &&
        !group.packets.some(({ NID_PACKET }) => NID_PACKET === 41)
      ) {
        const wasOverridden = overrideS >= t - REACTION_S - referee.clockS;
        if (!wasOverridden)
          referee.expect('balise-brake-time', BRAKE_S + LEAVING_S, () => log.emergencySince(t), {
            limitS: BRAKE_S,
          });
      }
      for (const packet of group.packets) {
        const [only, other] = packet.NID_PACKET === 41 && packet.D_LEVELTR === NOW ? packet.levels : [];
        const to = only && !other ? LEVELS[only.M_LEVELTR] : undefined;
        if (!to || to === level || !level || !['FS', 'LS', 'SR', 'OS', 'UN', 'SN'].includes(mode)) continue;
        referee.expect('balise-display-time', REACTION_S + LEAVING_S, (): Ruling => log.level === to, {
          level: to,
          limitS: REACTION_S,
        });
      }
    },
    mode(to, from, isShown) {
      // Only an MA from the RBC leads from these modes to FS in level 2, so it is the start of the time.
      if (
        !isShown ||
        to !== 'FS' ||
        !isRadioLevel(log.level) ||
        log.levelSinceS === log.nowS ||
        !['SB', 'SR', 'PT'].includes(from)
      )
        return;
      const sentS = log.packetS[15] ?? -Infinity;
      const afterS = log.nowS - sentS;
      if (afterS < 60 && !log.got(sentS, 80) && log.levelSinceS < sentS)
        referee.check(
          'authority-display-time',
          afterS <= REACTION_S + referee.radioS + referee.clockS,
          { afterS: tenths(afterS), limitS: REACTION_S, radioS: referee.radioS },
          sentS,
        );
    },
    dmi({ prompt, symbols }, before) {
      if (prompt === 'driver id') promptS = log.nowS;
      if (symbols.includes('override') || before?.symbols.includes('override')) overrideS = log.nowS;
    },
    driver({ action }) {
      const t = log.nowS;
      // The start of mission waits for the end of a session (Subset-026 5.4.3.2 S0), and a self-test may take any time.
      const isIdle = [rbc, log.riu].every(({ state }) => state === 'none' || state === 'closed');
      if (action !== 'open desk' || !isIdle || !log.did(EVER, 'close desk') || log.wasIn('TR', EVER)) return;
      const ruling = (): Ruling =>
        referee.shows('prompt')
          ? promptS >= t || (log.did(t, 'close desk') || (log.mode ?? 'SB') !== 'SB' ? undefined : false)
          : 'channel';
      referee.expect('desk-display-time', DESK_S + LEAVING_S, ruling, { limitS: DESK_S });
    },
  };
};
