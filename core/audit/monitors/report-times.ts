// When a position report is due (Subset-026 3.6.5.1.4 and 3.6.5.1.5). Any message with a position counts as one.
import type { Mode, TrackPacket } from '../../etcs/index.js';
import { ANSWER_S, KMH, RADIO_S, REACTION_S, REPORT_S, stampsApartS, tenths } from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import { groupName, isRadioLevel, metres, type Report } from '../picture.js';
import type { RuleId } from '../rules.js';
import type { Values } from '../finding.js';

// Subset-026 4.5.2 and 4.8.4. In PT the parameters are taken only after message 6, which a log may lack.
const FOLLOWS_PARAMETERS: readonly (Mode | undefined)[] = [
  'SB',
  'FS',
  'LS',
  'SR',
  'OS',
  'NL',
  'UN',
  'TR',
  'PT',
  'SN',
  'RV',
];
const TAKES_PARAMETERS: readonly (Mode | undefined)[] = [
  'SB',
  'FS',
  'LS',
  'SR',
  'OS',
  'NL',
  'UN',
  'SN',
  'RV',
];
const REPORTS_STANDSTILL: readonly (Mode | undefined)[] = ['FS', 'LS', 'SR', 'OS', 'RV'];
const EVERY_GROUP = 1;
/** More than any on-board's own cycle can explain. */
const LITTLE_LATE_S = 0.9;
const NEVER = { T_CYCLOC: 255, D_CYCLOC: 32767 };

export const reportTimes: MonitorFactory = (log, referee) => {
  const { rbc } = log;
  let parameters: TrackPacket<58> | undefined;
  /** The cycle counts from here. */
  let sinceS = -Infinity;
  const recent: Report[] = [];
  let last136: Report | undefined;
  let wasLate = false;

  /** A report may be older than the display of what it reports, but not than the group that calls for it. */
  function expectReport(
    rule: RuleId,
    fits: (report: Report) => boolean,
    values: Values,
    isOfGroup = false,
  ): void {
    const t = log.nowS;
    if (!rbc.isUpSince(t - REPORT_S)) return;
    const earlyS = isOfGroup ? 0 : REACTION_S;
    // A mode that is shown at the very time of a group was in force before it, and may ignore that group.
    const steadyS = isOfGroup ? t : t + 1e-3;
    const ruling = (): boolean | undefined =>
      recent.some((report) => report.t >= t - earlyS - referee.clockS && fits(report)) ||
      (rbc.isUpSince(t) && log.isSteadySince(steadyS) ? false : undefined);
    referee.expect(rule, REPORT_S, ruling, { ...values, limitS: REPORT_S });
  }

  /** The on-board's own stamps have no delay of the radio in them, so they show a smaller excess than `alive` can. */
  function checkCycle(report: Report, before: Report): void {
    if (
      !parameters ||
      parameters.T_CYCLOC === NEVER.T_CYCLOC ||
      before.t < sinceS ||
      !rbc.isUpSince(before.t)
    )
      return;
    const waitedS = stampsApartS(report.T_TRAIN, before.T_TRAIN);
    const cycleS = parameters.T_CYCLOC;
    // Stamps that disagree with the log's clock are another rule's matter.
    if (report.t - before.t < waitedS - REPORT_S - referee.clockS) return;
    // An on-board may count the cycle from any report, or keep a timer for message 136 alone. One that is only a little
    // late by the first reading is let off, unless it is also clearly late by the second.
    const aloneS =
      report.message === 136 && last136 && last136.t >= sinceS && rbc.isUpSince(last136.t)
        ? stampsApartS(report.T_TRAIN, last136.T_TRAIN)
        : 0;
    wasLate ||= waitedS > cycleS + LITTLE_LATE_S;
    if (wasLate && aloneS > cycleS + REACTION_S)
      return referee.check('report-cycle', false, { waitedS: tenths(aloneS), cycleS }, last136?.t);
    referee.check(
      'report-cycle',
      waitedS <= cycleS + REACTION_S,
      () => ({ waitedS: tenths(waitedS), cycleS }),
      before.t,
    );
  }

  function checkDistance(report: Report, before: Report): void {
    if (
      !parameters ||
      parameters.D_CYCLOC === NEVER.D_CYCLOC ||
      before.t < sinceS ||
      !rbc.isUpSince(before.t)
    )
      return;
    const cycleM = metres(parameters.D_CYCLOC, parameters.Q_SCALE);
    const runM = Math.abs(
      log.between(before.packet.NID_LRBG, report.packet.NID_LRBG) + report.aheadM - before.aheadM,
    );
    const marginM =
      (Math.max(report.speedKmh, before.speedKmh) + 5) * KMH * REACTION_S +
      before.overM +
      before.underM +
      2 * report.stepM;
    if (!Number.isNaN(runM + marginM))
      referee.check(
        'report-distance',
        runM <= cycleM + marginM,
        { runM: Math.round(runM), cycleM },
        before.t,
      );
  }

  return {
    alive() {
      if (!parameters || parameters.T_CYCLOC === NEVER.T_CYCLOC) return;
      if (!rbc.isUp || !FOLLOWS_PARAMETERS.includes(log.mode)) return void (sinceS = log.nowS);
      const waitedS = log.nowS - Math.max(sinceS, rbc.disturbedS, log.report?.t ?? -Infinity);
      // Both reports have crossed the same radio, so only the difference of their delays counts.
      if (waitedS <= parameters.T_CYCLOC + RADIO_S + 1 + referee.clockS) return;
      referee.check(
        'report-cycle',
        false,
        { waitedS: tenths(waitedS), cycleS: parameters.T_CYCLOC },
        log.report?.t,
      );
      sinceS = log.nowS;
    },
    report(report, before) {
      if (recent.push(report) > 32) recent.splice(0, 16);
      if (before) checkCycle(report, before);
      if (report.message === 136) last136 = report;
      if (before && FOLLOWS_PARAMETERS.includes(before.mode)) checkDistance(report, before);
    },
    packet(packet, source) {
      if (packet.NID_PACKET !== 58 || source.by !== 'radio') return;
      const isSame =
        parameters?.T_CYCLOC === packet.T_CYCLOC &&
        parameters.D_CYCLOC === packet.D_CYCLOC &&
        parameters.M_LOC === packet.M_LOC;
      if (!isSame) parameters = TAKES_PARAMETERS.includes(log.mode) ? packet : undefined;
      // An on-board may start its cycle again with each packet, once that has reached it.
      sinceS = log.nowS + RADIO_S;
    },
    train({ NID_MESSAGE }, session) {
      if (session !== rbc) return;
      if (NID_MESSAGE === 155) parameters = undefined;
      if (NID_MESSAGE !== 159 || rbc.isShared) return;
      const t = log.nowS;
      // A report that comes before message 159 is another rule's matter.
      const askedS = Math.min(t - referee.clockS, Math.max(rbc.lastS[155] ?? t, t - ANSWER_S));
      const ruling = (): boolean | undefined =>
        (log.report?.t ?? -Infinity) >= askedS || (rbc.isUpSince(t) ? false : undefined);
      referee.expect('report-of-session', referee.answerS, ruling, { limitS: referee.answerS });
    },
    mode(to, from, isShown) {
      if (isShown) expectReport('report-of-mode', ({ mode }) => mode === to, { from, to });
    },
    level(to, from, isShown) {
      // Subset-026 4.9.1.3
      if (to === '1') parameters = undefined;
      const isReported = isRadioLevel(to) || isRadioLevel(from);
      if (isShown && isReported && log.mode !== 'SB')
        expectReport('report-of-level', ({ level }) => level === to, { from, to });
    },
    speed(speedKmh, beforeKmh) {
      if (speedKmh !== 0 || !beforeKmh || !REPORTS_STANDSTILL.includes(log.mode) || !isRadioLevel(log.level))
        return;
      const t = log.nowS;
      if (!rbc.isUpSince(t - REPORT_S)) return;
      // A recorder's speed of 0 may still be a creeping train, and its sample may come seconds after the stop.
      const [earlyS, lateS] = referee.isUnbroken ? [REACTION_S, REPORT_S] : [8, ANSWER_S];
      const isStanding = (): boolean => log.motion.range(t, log.nowS)?.highKmh === 0;
      const ruling = (): boolean | undefined =>
        recent.some((report) => report.t >= t - earlyS && report.speedKmh === 0) ||
        (rbc.isUpSince(t) && isStanding() ? false : undefined);
      referee.expect('report-at-standstill', lateS, ruling, { limitS: lateS });
    },
    group({ id, isSound, mayBeCovered, telegrams, direction }) {
      const isReference = isSound && !mayBeCovered && direction !== undefined && telegrams[0]?.Q_LINK === 1;
      const isExpected = log.links.get(id)?.orientation === direction || log.mode === 'SR';
      if (parameters?.M_LOC !== EVERY_GROUP || !isReference || !isExpected || !isRadioLevel(log.level))
        return;
      if (REPORTS_STANDSTILL.includes(log.mode) && log.mode !== 'RV')
        expectReport('report-at-group', () => true, { group: groupName(id) }, true);
    },
  };
};
