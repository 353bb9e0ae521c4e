// Mode and level transitions, their acknowledgements, trip and override (Subset-026 4.6, 5.8 and 5.10).
import type { Mode } from '../../etcs/index.js';
import type { DmiState, Level, Notice } from '../../trace/dmi.js';
import {
  EVER,
  ACKNOWLEDGE_S,
  ANSWER_S,
  KMH,
  REACTION_S,
  REPORT_S,
  SAMPLE_S,
  SETTLING_S,
  tenths,
} from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import { hasAuthority, isRadioLevel, metres } from '../picture.js';
import type { Ruling } from '../referee.js';

/** Subset-026 4.6.2: where each mode can lead. Every mode can also lead to IS, and nearly every one to SF. */
const LEADS_TO: Record<Mode, string> = {
  SB: 'SH FS LS SR OS SL NL UN TR SN',
  PS: 'SB SH SL',
  SH: 'SB PS NL TR',
  FS: 'SB SH LS SR OS NL UN TR SN RV',
  LS: 'SB SH FS SR OS NL UN TR SN RV',
  SR: 'SB SH FS LS OS NL UN TR SN',
  OS: 'SB SH FS LS SR NL UN TR SN RV',
  SL: 'SB',
  NL: 'SB',
  UN: 'SB SH FS LS SR OS TR SN',
  TR: 'SH UN PT SN',
  PT: 'SB SH FS LS SR OS',
  SN: 'SB SH FS LS SR OS UN TR',
  RV: 'SB',
  // Only by way of NP.
  SF: 'SB',
  IS: 'SB',
};

/** The levels of the modes that do not exist in all (Subset-026 4.4). */
const LEVELS_OF: Partial<Record<Mode, readonly Level[]>> = {
  UN: ['0'],
  SN: ['NTC'],
  ...Object.fromEntries(['FS', 'LS', 'SR', 'OS', 'PT', 'RV'].map((mode) => [mode, ['1', '2', '3']])),
};

export const TRIP_REASONS: readonly Notice[] = [
  'unauthorised passing',
  'balise read error',
  'emergency stop',
  'SR stop order',
  'SH stop order',
  'no MA at level transition',
  'communication error',
  'SR distance exceeded',
  'trackside not compatible',
  'no track description',
];
/** Below this speed, equipment may take the train to stand. */
const CREEPING_KMH = 3;

const asksForMode = (dmi: DmiState | undefined, mode: Mode): boolean =>
  dmi?.requests.some((request) => request.kind === 'mode' && request.mode === mode) ?? false;

export const modes: MonitorFactory = (log, referee) => {
  const askedS = new Map<string, number>();
  let override: { t: number; runM: number } | undefined;
  /** An acknowledgement before this time belongs to the level transition before. */
  let lastLevelS = -Infinity;

  function checkPair(mode: Mode | undefined, level: Level | undefined): boolean | undefined {
    return mode && level && (LEVELS_OF[mode]?.includes(level) ?? true);
  }

  function checkTransition(from: Mode, to: Mode): void {
    referee.check('mode-transition', to === 'SF' || to === 'IS' || LEADS_TO[from].includes(to), { from, to });
  }

  /** Whether the log has what Subset-026 4.6.3 asks for this transition. `sinceS` allows for the delay of the display. */
  function conditionOf(to: Mode, from: Mode, sinceS: number): Ruling {
    const byDriver = (...actions: string[]): Ruling =>
      referee.has('driver') ? log.did(sinceS, ...actions) : 'channel';
    const isRadio = isRadioLevel(log.level);
    const byTrack = (...packets: number[]): Ruling =>
      log.got(EVER, ...packets) ||
      (!referee.has(isRadio ? 'radio' : 'balise') ? 'channel' : !log.isFromStandBy && 'unknown-state');
    const isFromNational = from === 'UN' || from === 'SN';
    if (to === 'FS') return byTrack(12, 15);
    if (to === 'OS' || to === 'LS') return byTrack(80);
    if (to === 'PT' || from === 'TR') return byDriver('acknowledge TR');
    if (to === 'SR') return isFromNational ? undefined : byDriver('acknowledge SR', 'press override');
    if (to === 'RV' || (from === 'SB' && (to === 'SN' || to === 'UN'))) return byDriver(`acknowledge ${to}`);
    if (to === 'NL') return byDriver('press non-leading');
    if (to !== 'SH' || log.got(EVER, 80)) return undefined;
    if (!log.isFromStandBy && !log.rbc.had(sinceS, 28) && !log.did(sinceS, 'press shunting'))
      return 'unknown-state';
    return isRadio
      ? referee.has('radio')
        ? log.rbc.had(sinceS, 28)
        : 'channel'
      : byDriver('press shunting');
  }

  function expectStandstill(
    rule: 'mode-at-standstill' | 'trip-acknowledgement' | 'override-speed',
    limitKmh: number,
    values: object = {},
  ): void {
    const t = log.nowS;
    let speedKmh = 0;
    const ruling = (): Ruling => {
      const range = log.motion.range(t - REACTION_S - referee.clockS, t + referee.clockS);
      speedKmh = range?.lowKmh ?? 0;
      return range && speedKmh <= limitKmh + CREEPING_KMH;
    };
    referee.expect(rule, SAMPLE_S + 0.5, ruling, () => ({ ...values, speedKmh: tenths(speedKmh) }));
  }

  function followOverride(dmi: DmiState, before: DmiState): void {
    const isShown = dmi.symbols.includes('override');
    if (isShown && !before.symbols.includes('override')) {
      const limit = log.highest(({ V_NVALLOWOVTRP }) => V_NVALLOWOVTRP * 5);
      if (limit === undefined) referee.check('override-speed', 'unknown-state');
      else if (log.did(log.nowS - REPORT_S, 'press override'))
        expectStandstill('override-speed', limit, { limitKmh: limit });
    }
    if (!isShown && before.symbols.includes('override') && override) {
      referee.check('override-ends', true);
      override = undefined;
    }
  }

  return {
    alive() {
      if (!override || !log.dmi?.symbols.includes('override')) return;
      const limitS = log.highest(({ T_NVOVTRP }) => T_NVOVTRP);
      const limitM = log.highest(({ D_NVOVTRP, Q_SCALE }) => metres(D_NVOVTRP, Q_SCALE));
      if (limitS === undefined || limitM === undefined) return;
      const [forS, runM] = [log.nowS - override.t, Math.abs(log.motion.runM(log.nowS) - override.runM)];
      const lateS = REPORT_S + referee.clockS;
      if (
        forS <= limitS + lateS &&
        !(runM > 1.1 * limitM + 15 + Math.abs(log.motion.speedKmh ?? 0) * KMH * lateS)
      )
        return;
      referee.check(
        'override-ends',
        false,
        { forS: Math.round(forS), runM: Math.round(runM), limitS, limitM },
        override.t,
      );
      override = undefined;
    },
    driver(action) {
      if (action.action === 'press' && action.button === 'override')
        override = { t: log.nowS, runM: log.motion.runM(log.nowS) };
    },
    report({ mode, level, t, message }, before) {
      referee.check('mode-in-level', checkPair(mode, level), () => ({
        mode: mode ?? '?',
        level: level ?? '?',
      }));
      // Each change of mode is reported while the session is up, so the reports follow the table as the display does.
      if (
        before?.mode &&
        mode &&
        mode !== before.mode &&
        message !== 157 &&
        log.rbc.isUpSince(before.t) &&
        t > before.t
      )
        checkTransition(before.mode, mode);
    },
    mode(to, from, isShown) {
      const t = log.nowS;
      if (isShown) checkTransition(from, to);
      else if (!log.rbc.isUpSince(t - SETTLING_S)) return;
      const isEarly = log.isSettling(t);
      const sinceS = t - ANSWER_S - referee.clockS;
      const ruling = (): Ruling => {
        const found = conditionOf(to, from, sinceS);
        return found === false && (isEarly || (isRadioLevel(log.level) && !referee.hasBothDirections))
          ? 'gap'
          : found;
      };
      referee.expect('mode-condition', 0, ruling, { from, to });
      if (!isShown) return;
      if (from === 'TR' || to === 'NL' || to === 'RV' || (to === 'SH' && log.did(sinceS, 'press shunting')))
        expectStandstill('mode-at-standstill', 0, { from, to });
      if (to === 'TR' && from !== 'SN') {
        const isStated = (): boolean =>
          log.dmi?.notices.some((notice) => TRIP_REASONS.includes(notice)) ?? false;
        referee.expect(
          'trip-reason',
          REACTION_S,
          () =>
            isStated() ||
            (!referee.showsNotices(TRIP_REASONS) ? 'channel' : log.mode === 'TR' ? false : undefined),
        );
      }
      if (
        to === 'OS' ||
        to === 'LS' ||
        (to === 'SH' && hasAuthority(from) && !log.did(t - 60, 'press shunting'))
      ) {
        // The driver may have acknowledged in advance, and the mode then changes at once.
        const isAsked = (): Ruling =>
          log.did(sinceS, `acknowledge ${to}`) ||
          asksForMode(log.dmi, to) ||
          (askedS.get(to) ?? -Infinity) >= sinceS ||
          (log.mode === to ? isEarly && 'gap' : undefined);
        referee.expect(
          'mode-acknowledgement',
          REACTION_S,
          () => (referee.shows('requests', 'mode') ? isAsked() : 'channel'),
          { mode: to },
        );
      }
    },
    level(to, from, isShown) {
      const t = log.nowS;
      if (!isShown) return;
      const isSelected = (): boolean => log.did(t - ANSWER_S - referee.clockS, 'select level');
      referee.expect(
        'level-condition',
        0,
        () => isSelected() || log.got(EVER, 41, 46) || (!log.isFromStandBy && 'unknown-state'),
        { from, to },
      );
      // Subset-026 5.10.4.4
      const isOwed =
        (from === 'NTC' || to === 'NTC' || to === '0') &&
        log.mode !== 'NL' &&
        log.mode !== 'SL' &&
        log.mode !== 'SB';
      if (!isOwed || isSelected()) return;
      const sinceS = Math.max(lastLevelS, t - 600);
      lastLevelS = t + ACKNOWLEDGE_S;
      const isAsked = (): Ruling =>
        log.did(sinceS, 'acknowledge level') ||
        (askedS.get('level') ?? -Infinity) >= sinceS ||
        (log.startS > t - 120 && !log.isFromStandBy && 'gap');
      referee.expect(
        'level-acknowledgement',
        REACTION_S,
        () =>
          referee.shows('requests', `level ${to}`) && referee.shows('requests', 'level')
            ? isAsked()
            : 'channel',
        { from, to },
      );
    },
    dmi(dmi, before) {
      const { mode, level } = dmi;
      const t = log.nowS;
      for (const request of dmi.requests)
        askedS.set(request.kind === 'mode' ? request.mode : request.kind, t);
      if (mode !== before?.mode || level?.level !== before?.level?.level) {
        // A display may draw the two symbols one after the other.
        const fits = checkPair(mode, level?.level);
        if (fits === false)
          referee.expect(
            'mode-in-level',
            REACTION_S,
            () => (log.isSteadySince(t + 1e-3) ? false : undefined),
            { mode: mode ?? '?', level: level?.level ?? '?' },
          );
        else referee.check('mode-in-level', fits);
      }
      if (!before) return;
      if (asksForMode(dmi, 'TR') && !asksForMode(before, 'TR')) expectStandstill('trip-acknowledgement', 0);
      followOverride(dmi, before);
    },
  };
};
