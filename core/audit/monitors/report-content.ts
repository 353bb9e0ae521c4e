// Whether a position report agrees with the one before it, with the linking, and with what else the log shows.
import { UNKNOWN_LRBG, type Mode } from '../../etcs/index.js';
import type { Level } from '../../trace/dmi.js';
import {
  ANTENNA_M,
  KMH,
  REACTION_S,
  REPORT_S,
  SAMPLE_S,
  speedErrorKmh,
  stampsApartS,
  tenths,
} from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import { groupName, hasAuthority, remember, type Report } from '../picture.js';

/** No train speeds up or slows down faster than this for long. */
const ACCELERATION_MS2 = 1.5;
/** Subset-026 A.3.2 */
const DEFAULT_ACCURACY_M = 12;
const MAX_ACCURACY_M = 63;
/** Two reports further apart than this say little about each other. */
const COMPARABLE_S = 35;

interface Passage {
  t: number;
  direction: number | undefined;
  /** Where the train was at the first and the last telegram. */
  runM: [number, number];
  isForward: boolean | undefined;
}

export const reportContent: MonitorFactory = (log, referee) => {
  const passages = new Map<number, Passage>();
  const levelSeenS = new Map<Level, number>();
  const shownS = new Map<Mode, number>();
  /** The group that must be the LRBG by now. */
  let due: { id: number; t: number } | undefined;
  /** How far the train has run to and fro with this LRBG, if the log has seen all of that. */
  let travelledM = NaN;
  /** The front end may now lie behind the place that it had when the train's integrity was last confirmed. */
  let mayHaveReversed = false;
  let ntcSinceS = -Infinity;

  function checkAgainst(report: Report, before: Report): void {
    const { packet, speedKmh, stepM } = report;
    const spanS = stampsApartS(report.T_TRAIN, before.T_TRAIN);
    const isSameGroup = packet.NID_LRBG === before.packet.NID_LRBG;
    const movedM = report.aheadM - before.aheadM;
    if (!isSameGroup || Number.isNaN(movedM) || packet.NID_PACKET !== before.packet.NID_PACKET) return;
    // Another desk may have been opened, which turns the train round.
    if (report.mode === 'SB' || before.mode === 'SB' || spanS <= 0 || spanS > COMPARABLE_S) return;
    const roundingM = stepM + before.stepM;
    const meanM = ((speedKmh + before.speedKmh) / 2) * KMH * spanS;
    // Each position may be up to a second old (Subset-041 5.3.1.3), and each speed is rounded to 5 km/h.
    const marginM =
      (ACCELERATION_MS2 * spanS ** 2) / 4 +
      5 * KMH * spanS +
      Math.max(speedKmh, before.speedKmh) * KMH +
      0.05 * meanM +
      roundingM +
      2;
    const values = (): Record<string, number> => ({
      movedM: Math.round(Math.abs(movedM)),
      spanS: tenths(spanS),
      fromKmh: before.speedKmh,
      toKmh: speedKmh,
    });
    referee.check('report-movement', Math.abs(Math.abs(movedM) - meanM) <= marginM, values, before.t);
    const { Q_DIRTRAIN, Q_DIRLRBG } = packet;
    if (
      speedKmh === 0 ||
      before.speedKmh === 0 ||
      Q_DIRTRAIN !== before.packet.Q_DIRTRAIN ||
      Math.abs(movedM) <= roundingM + 2
    )
      return;
    if (Q_DIRLRBG !== before.packet.Q_DIRLRBG) return;
    referee.check(
      'report-direction',
      Q_DIRTRAIN === (movedM > 0 ? Q_DIRLRBG : 1 - Q_DIRLRBG),
      () => ({ Q_DIRTRAIN, Q_DIRLRBG, fromM: before.aheadM, toM: report.aheadM }),
      before.t,
    );
  }

  function checkOrientation({ packet, mode }: Report): void {
    const { NID_PACKET, NID_LRBG, Q_DIRLRBG } = packet;
    if (NID_PACKET !== 0 || NID_LRBG === UNKNOWN_LRBG || !hasAuthority(mode)) return;
    const passage = passages.get(NID_LRBG);
    const expected =
      passage?.isForward && passage.direction !== undefined
        ? passage.direction
        : log.links.get(NID_LRBG)?.orientation;
    if (expected !== undefined)
      referee.check(
        'report-orientation',
        Q_DIRLRBG === expected,
        () => ({ group: groupName(NID_LRBG), Q_DIRLRBG, expected }),
        passage?.t,
      );
  }

  function checkDoubt({ packet, overM, underM, stepM, aheadM }: Report): void {
    if (Number.isNaN(overM + underM)) return;
    const link = log.links.get(packet.NID_LRBG);
    const national = log.nationalValues.map(({ Q_NVLOCACC = DEFAULT_ACCURACY_M }) => Q_NVLOCACC);
    // The linking may have been rejected or deleted, and the national value then applies. Whatever the accuracy of
    // the group is, no odometer is free of error after some distance.
    const isKnown = link !== undefined && national.length > 0;
    const leastM = Math.min(link?.lowAccuracyM ?? Infinity, DEFAULT_ACCURACY_M, ...national);
    const lowM = isKnown ? leastM : 0;
    const isZero = overM + underM === 0 && Math.abs(aheadM) > 100;
    const values = (limitM: number) => () => ({
      overM: tenths(overM),
      underM: tenths(underM),
      limitM: Math.round(limitM),
      group: groupName(packet.NID_LRBG),
    });
    referee.check(
      'doubt-too-small',
      !isZero && Math.min(overM, underM) + stepM > lowM,
      values(Math.max(lowM, 1)),
    );
    if (Number.isNaN(travelledM)) return;
    const accuracyM =
      national.length > 0
        ? Math.max(link?.highAccuracyM ?? 0, DEFAULT_ACCURACY_M, ...national)
        : MAX_ACCURACY_M;
    const highM = accuracyM + 5 + 0.055 * (travelledM + ANTENNA_M) + stepM;
    referee.check('doubt-too-large', Math.max(overM, underM) <= highM, values(highM));
  }

  function checkSpeed({ t, speedKmh }: Report): void {
    const fromS = t - 1 - REPORT_S - referee.clockS;
    // A logger may write a speed that it sampled some seconds before.
    const staleS = referee.isUnbroken ? 0 : SAMPLE_S;
    let nearestKmh = 0;
    const ruling = (): boolean | undefined => {
      const range = log.motion.range(fromS, t + staleS + referee.clockS, true);
      if (!range) return undefined;
      nearestKmh = Math.min(Math.max(speedKmh, range.lowKmh), range.highKmh);
      // Between two samples the train may have sped up and slowed down again.
      const unseenKmh = (Math.min(log.motion.unsampledS(t), SAMPLE_S / 2) * ACCELERATION_MS2) / 2 / KMH;
      return Math.abs(speedKmh - nearestKmh) <= 5 + speedErrorKmh(nearestKmh) + unseenKmh;
    };
    referee.expect('report-speed', staleS + SAMPLE_S + 0.5, ruling, () => ({
      speedKmh,
      trueKmh: tenths(nearestKmh),
    }));
  }

  function checkPosition({ t, packet, aheadM, overM, underM, stepM, mode }: Report): void {
    const passage = passages.get(packet.NID_LRBG);
    if (!passage || mode === 'SB' || packet.NID_PACKET !== 0 || Number.isNaN(aheadM + overM + underM)) return;
    if (log.undirectedS >= passage.t - SAMPLE_S) return referee.check('report-position', 'channel');
    let trueM = 0;
    const ruling = (): boolean => {
      const runs = [log.motion.runM(t - 1 - REPORT_S - referee.clockS), log.motion.runM(t + referee.clockS)];
      const lowM = Math.min(...runs) - Math.max(...passage.runM);
      const highM = Math.max(...runs) - Math.min(...passage.runM) + ANTENNA_M;
      // Between two samples the place of the train is a guess, and a recorder's distance is the sum of its speeds.
      const marginM = 25 + stepM + (referee.isUnbroken ? 0 : 0.05 * Math.abs(highM) + referee.clockS * 50);
      trueM = Math.min(Math.max(aheadM, lowM), highM);
      return aheadM - overM <= highM + marginM && aheadM + underM >= lowM - marginM;
    };
    referee.expect('report-position', SAMPLE_S + 0.5, ruling, () => ({
      group: groupName(packet.NID_LRBG),
      aheadM: Math.round(aheadM),
      trueM: Math.round(trueM),
    }));
  }

  function checkState({ t, mode, level }: Report): void {
    if (!mode || !level || !log.dmi?.mode) return;
    const fromS = t - REPORT_S - referee.clockS;
    const ruling = (): boolean | undefined => {
      if (!log.dmi?.mode || (mode === 'SB' && log.modeSinceS >= fromS)) return undefined;
      const isModeShown = log.mode === mode || (shownS.get(mode) ?? -Infinity) >= fromS;
      // A mode that lasts for one cycle of the on-board is reported, and may never reach the display.
      if (!isModeShown && log.modeSinceS >= fromS && log.report?.mode === log.mode) return undefined;
      return (
        isModeShown && (!log.level || log.level === level || (levelSeenS.get(level) ?? -Infinity) >= fromS)
      );
    };
    const shown = { shownMode: log.dmi.mode, shownLevel: log.level ?? '?' };
    referee.expect('report-state', REACTION_S, ruling, { mode, level, ...shown });
  }

  function checkNationalSystem({ t, packet: { NID_NTC } }: Report): void {
    const shown = log.dmi?.level?.ntc;
    if (NID_NTC === undefined) return;
    if (shown === undefined)
      return referee.check('report-ntc', log.level === 'NTC' ? 'unknown-state' : undefined);
    if (NID_NTC === shown) return referee.check('report-ntc', true);
    // Around a change from one national system to another, either the report or the display may be the first.
    const ruling = (): false | undefined => (ntcSinceS < t - REPORT_S - referee.clockS ? false : undefined);
    referee.expect('report-ntc', REACTION_S, ruling, { NID_NTC, shown });
  }

  /** The safe length reaches from the front end to where the rear end was at least, so it has the whole train in it. */
  function checkIntegrity({ packet: { L_TRAININT, Q_DIRTRAIN, Q_DIRLRBG }, mode }: Report): void {
    mayHaveReversed ||= mode === 'RV' || mode === 'PT' || mode === 'SH' || Q_DIRTRAIN === 1 - Q_DIRLRBG;
    if (L_TRAININT === undefined) return;
    if (mayHaveReversed) return referee.check('report-integrity', 'unknown-state');
    const leastM = log.trainLengthM ?? 1;
    referee.check('report-integrity', L_TRAININT >= leastM, { L_TRAININT, leastM });
  }

  return {
    report(report, before) {
      const { NID_LRBG } = report.packet;
      const isSameGroup = before?.packet.NID_LRBG === NID_LRBG;
      const isFollowed =
        before !== undefined && report.t - before.t <= COMPARABLE_S && hasAuthority(report.mode);
      if (!isFollowed) travelledM = NaN;
      else
        travelledM = isSameGroup
          ? travelledM + Math.abs(report.aheadM - before.aheadM)
          : Math.abs(report.aheadM);
      if (before) checkAgainst(report, before);
      checkOrientation(report);
      checkDoubt(report);
      if (referee.has('train')) checkSpeed(report);
      if (referee.has('train')) checkPosition(report);
      checkState(report);
      checkNationalSystem(report);
      checkIntegrity(report);
      if (due && report.t > due.t + REPORT_S + referee.clockS && hasAuthority(report.mode)) {
        const values = { group: groupName(due.id), reported: groupName(NID_LRBG) };
        referee.check(
          'report-lrbg',
          NID_LRBG === due.id || (passages.get(NID_LRBG)?.t ?? 0) > due.t,
          values,
          due.t,
        );
      }
    },
    group({ id, t, firstS, direction, isSound, mayBeCovered, telegrams }) {
      const { motion } = log;
      const isUndirected = log.undirectedS >= firstS - SAMPLE_S;
      const isForward = motion.speedKmh === undefined || isUndirected ? undefined : motion.speedKmh > 0;
      if (motion.speedKmh !== undefined)
        remember(passages, id, { t, direction, isForward, runM: [motion.runM(firstS), motion.runM(t)] });
      const isExpected =
        isSound &&
        !mayBeCovered &&
        telegrams[0]?.Q_LINK === 1 &&
        log.links.get(id)?.orientation === direction;
      if (isExpected && direction !== undefined && hasAuthority(log.mode) && isForward) due = { id, t };
      else if (telegrams[0]?.Q_LINK === 1) due = undefined;
    },
    mode(_, from, isShown) {
      if (isShown) shownS.set(from, log.nowS);
      due = undefined;
    },
    dmi({ mode, level, notices }, before) {
      if (level?.ntc !== before?.level?.ntc) ntcSinceS = log.nowS;
      // The desk is closed, and the next may be at the other end.
      if (!mode) passages.clear();
      // A group outside its window is rightly rejected. Whether the error had a cause is another rule's matter.
      if (notices.includes('balise read error')) due = undefined;
    },
    train({ packets }) {
      if (packets.some(({ NID_PACKET }) => NID_PACKET === 4)) due = undefined;
    },
    level(_, from) {
      levelSeenS.set(from, log.nowS);
    },
  };
};
