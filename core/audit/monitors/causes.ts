// Every brake and every trip has a cause in the log (Subset-026 3.14.1 and 4.6.3; RFI §4.3.2).
//
// The display usually states the cause. It is believed unless the rest of the log shows that it cannot be true: an
// "emergency stop" needs a message 16, and an overspeed needs a speed that is near the permitted one.
import type { Mode } from '../../etcs/index.js';
import type { DmiState, Notice } from '../../trace/dmi.js';
import type { Cause } from '../finding.js';
import {
  EVER,
  ACKNOWLEDGE_S,
  ANSWER_S,
  RADIO_S,
  REACTION_S,
  REPORT_S,
  SAMPLE_S,
  speedErrorKmh,
} from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import { hasAuthority, isRadioLevel, type Group } from '../picture.js';
import type { Ruling } from '../referee.js';
import { TRIP_REASONS } from './modes.js';

/** The last distance to the end that was shown may be some seconds old, and the trip comes by the min safe front end. */
const NEAR_THE_END_M = 100;
const KEPT_S = 20;
const BRAKE_REASONS: Notice[] = [
  'balise read error',
  'communication error',
  'runaway movement',
  'RV distance exceeded',
];

/** A group that trips a train in this mode, unless the override is active (Subset-026 4.6.3 [18], [49], [54]). */
export function ordersStop({ packets }: Group, mode: Mode | undefined): boolean {
  return packets.some(
    (packet) =>
      (packet.NID_PACKET === 12 && packet.V_MAIN === 0 && mode !== 'SH') ||
      (packet.NID_PACKET === 137 && packet.Q_SRSTOP === 0 && mode === 'SR') ||
      (packet.NID_PACKET === 132 && packet.Q_ASPECT === 0 && mode === 'SH'),
  );
}

const distanceToEndM = ({ planning, targetKmh, targetDistanceM }: DmiState): number | undefined =>
  planning?.at(-1)?.distanceM ?? (targetKmh === 0 ? targetDistanceM : undefined);

export const causes: MonitorFactory = (log, referee) => {
  const { rbc } = log;
  const displays: { t: number; dmi: DmiState }[] = [];
  /** The latest time in which the display asked to acknowledge a mode or level that was already in force. */
  let lastRequest = { fromS: Infinity, toS: -Infinity };
  let silence = { forS: 0, untilS: -Infinity };

  /** Every state of the display from a moment before `t` until now. */
  function shownAround(t: number): DmiState[] {
    const first = displays.findLastIndex((one) => one.t <= t - REACTION_S - referee.clockS);
    return displays
      .slice(Math.max(first, 0))
      .filter((one) => one.t <= t + REPORT_S + referee.clockS)
      .map(({ dmi }) => dmi);
  }

  const states = (shown: DmiState[], ...notices: Notice[]): boolean =>
    shown.some((dmi) => notices.some((notice) => dmi.notices.includes(notice)));

  /** Undefined if the log does not give T_NVCONTACT. */
  function isRadioSilent(t: number): boolean | undefined {
    if (log.nationalValues.length === 0 || !referee.has('radio')) return undefined;
    const limitS = Math.min(...log.nationalValues.map(({ T_NVCONTACT }) => T_NVCONTACT));
    const forS = Math.max(t - rbc.heardS, silence.untilS >= t - REPORT_S ? silence.forS : 0);
    // The time counts from the message's own stamp, which is older than its arrival.
    return forS >= limitS - 2 * RADIO_S - referee.clockS || rbc.disturbedS > t - limitS;
  }

  function isTooFast(shown: DmiState[], t: number): boolean {
    const highKmh =
      log.motion.range(t - REACTION_S - referee.clockS, t + referee.clockS)?.highKmh ?? Infinity;
    const isAbove = ({ permittedKmh = 0, releaseKmh = Infinity }: DmiState): boolean =>
      highKmh + speedErrorKmh(highKmh) >= Math.min(permittedKmh, releaseKmh);
    // Where times are whole seconds, a short intervention may show only as the warning before it.
    const intervenes = ({ status }: DmiState): boolean =>
      status === 'intervention' || (status === 'warning' && referee.clockS > 0);
    return shown.some(intervenes) && shown.some(isAbove);
  }

  function causeOfBrake(t: number, askedS: number): Cause | undefined {
    const shown = shownAround(t);
    const isIn = (...modes: Mode[]): boolean => shown.some(({ mode }) => mode && modes.includes(mode));
    if (isIn('TR')) return 'trip';
    if (isIn('SF')) return 'failure';
    if (isTooFast(shown, t)) return 'overspeed';
    if (t - askedS >= ACKNOWLEDGE_S - REACTION_S - referee.clockS) return 'unacknowledged';
    if (shown.some(({ requests }) => requests.some(({ kind }) => kind === 'text' || kind === 'notice')))
      return 'text';
    if (states(shown, 'runaway movement', 'PT distance exceeded', 'RV distance exceeded')) return 'movement';
    if (states(shown, 'communication error') && isRadioSilent(t) !== false) return 'radio-silence';
    if (states(shown, 'balise read error')) return 'balise-error';
    if (isIn('SN') || states(shown, 'NTC failed', 'NTC not available')) return 'national-system';
    return undefined;
  }

  /** Whether the brake may have a cause that this log does not record. */
  function mayBeHidden(t: number): boolean {
    const shown = shownAround(t);
    if (!referee.shows('status') || !referee.showsNotices(BRAKE_REASONS) || !referee.shows('requests'))
      return true;
    if (shown.some(({ mode }) => mode === undefined)) return true;
    const mayHaveText = referee.shows('texts')
      ? shown.some(({ texts }) => texts.length > 0)
      : log.got(EVER, 72);
    if (!referee.shows('requests', 'text') && (mayHaveText || log.got(EVER, 76))) return true;
    return !referee.shows('notices', 'PT distance exceeded') && shown.some(({ mode }) => mode === 'PT');
  }

  function causeOfTrip(t: number, from: Mode, before: DmiState | undefined): Cause | undefined {
    const shown = shownAround(t);
    const sinceS = t - ANSWER_S - referee.clockS;
    const group = log.group && log.group.t >= sinceS ? log.group : undefined;
    const isAtBorder = log.levelSinceS >= sinceS;
    const isUnknown = log.isSettling(t);
    if (rbc.had(isAtBorder ? EVER : sinceS, 16)) return 'emergency-stop';
    if (group && ordersStop(group, from)) return 'stop-order';
    if (states(shown, 'SR stop order', 'SH stop order') && (group || isUnknown)) return 'stop-order';
    if (states(shown, 'no MA at level transition') && isAtBorder) return 'no-authority';
    if (states(shown, 'communication error') && isRadioSilent(t) !== false) return 'radio-silence';
    if (states(shown, 'balise read error')) return 'balise-error';
    if (states(shown, 'trackside not compatible')) return 'version';
    if (states(shown, 'SR distance exceeded') && from === 'SR') return 'sr-distance';
    if (states(shown, 'no track description')) return 'no-description';
    const leftM = (before && distanceToEndM(before)) ?? 0;
    const isShortened = rbc.had(sinceS, 3, 9, 15, 33) || log.got(sinceS, 12) || !hasAuthority(from);
    if (
      states(shown, 'unauthorised passing') &&
      (leftM < NEAR_THE_END_M + Math.abs(log.motion.speedKmh ?? 0) * 2 || isShortened || log.got(EVER, 12))
    )
      return 'end-of-authority';
    return from === 'SN' ? 'national-system' : undefined;
  }

  /** Whether the log leaves room for a linking error or a bad group. Without linking, only a bad group is an error. */
  function mayBeBaliseError(t: number, isLinked: boolean): Ruling {
    if (log.flawedGroupS >= t - 2 * ANSWER_S || isLinked) return true;
    return log.group && log.group.t >= t - ANSWER_S ? false : 'unknown-state';
  }

  return {
    dmi(dmi, before) {
      const t = log.nowS;
      displays.push({ t, dmi });
      while ((displays[1]?.t ?? t) < t - KEPT_S) displays.shift();
      const isOverdue = dmi.requests.some(
        (one) =>
          (one.kind === 'mode' && one.mode === dmi.mode && one.mode !== 'TR') ||
          (one.kind === 'level' && one.level === dmi.level?.level),
      );
      if (!isOverdue) lastRequest.toS = Math.min(lastRequest.toS, t);
      else if (lastRequest.toS < Infinity) lastRequest = { fromS: t, toS: Infinity };
      if (
        !before ||
        !dmi.notices.includes('balise read error') ||
        before.notices.includes('balise read error')
      )
        return;
      // Linking is checked only with an MA (Subset-026 3.4.4.2.1.1).
      const isLinked = hasAuthority(before.mode) || hasAuthority(dmi.mode);
      referee.expect('balise-error-cause', REACTION_S, () => mayBeBaliseError(t, isLinked), {
        mode: before.mode ?? '?',
      });
    },
    track(_, session) {
      if (session === rbc && log.nowS - rbc.heardS > REPORT_S)
        silence = { forS: log.nowS - rbc.heardS, untilS: log.nowS };
    },
    brake(now, before) {
      const t = log.nowS;
      const kind =
        now.emergency && !before.emergency
          ? 'emergency'
          : now.service && !before.service && !now.emergency
            ? 'service'
            : undefined;
      if (!kind) return;
      const noted = referee.intervention(kind, log.mode);
      const { mode, motion } = log;
      const speedKmh = Math.round(Math.abs(motion.speedKmh ?? 0));
      const ruling = (): Ruling => {
        const askedS = lastRequest.toS >= t - REACTION_S - referee.clockS ? lastRequest.fromS : Infinity;
        const cause = causeOfBrake(t, askedS);
        if (cause) noted.cause = cause;
        // An on-board tests its brakes when it starts, and holds a train in SB.
        if (cause || mode === 'SB') return cause === 'national-system' ? 'channel' : cause && true;
        const isFleeting =
          referee.clockS > 0 &&
          log.brakedS >= t &&
          log.brakedS <= t + 1 &&
          shownAround(t).some(({ monitoring }) => monitoring === 'TSM');
        if (isFleeting) return 'coarse-clock';
        return mode === undefined || log.isSettling(t) ? 'gap' : mayBeHidden(t) && 'channel';
      };
      referee.expect('brake-cause', SAMPLE_S + 0.5, ruling, { brake: kind, mode: mode ?? '?', speedKmh });
    },
    mode(to, from, isShown) {
      if (to !== 'TR') return;
      const t = log.nowS;
      const noted = referee.intervention('trip', from);
      const before = displays.at(-1)?.dmi;
      // The radio alone shows this cause, even where the rule cannot be judged.
      if (rbc.had(t - ANSWER_S, 16)) noted.cause = 'emergency-stop';
      const ruling = (): Ruling => {
        const cause = causeOfTrip(t, from, before);
        if (cause) noted.cause = cause;
        const isOneSided = isRadioLevel(log.level) && (!referee.has('radio') || !referee.hasBothDirections);
        if (cause) return cause !== 'national-system' || 'channel';
        if (!isShown || isOneSided || !referee.showsNotices(TRIP_REASONS)) return 'channel';
        return log.isSettling(t) && 'gap';
      };
      referee.expect('trip-cause', REPORT_S, ruling, { from });
    },
  };
};
