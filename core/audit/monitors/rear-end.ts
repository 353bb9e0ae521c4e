// The report that is due when the min safe rear end has left a level 2 area (Subset-026 3.6.5.1.4 f).
//
// A log does not give the place of the border. But the new level is reported at once, so the border lies a little
// behind the front end of that report. One of the later reports must then have its min safe rear end about there.
import type { Mode } from '../../etcs/index.js';
import { ANTENNA_M, KMH, REACTION_S, REPORT_S, SAMPLE_S, stampsApartS } from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import { isRadioLevel, type Report } from '../picture.js';

/** Subset-026 4.5.2 */
const REPORTED_IN: readonly (Mode | undefined)[] = ['FS', 'LS', 'SR', 'OS', 'UN', 'TR', 'SN'];
/** The position in a report may be so old (Subset-041 5.3.1.3). */
const STALE_S = 1;

/** All distances count from the front end of the first report in the new level. */
interface Exit {
  level: string;
  /** When that report came. */
  t: number;
  lengthM: number;
  /** How far the border may lie behind that front end. */
  behindM: number;
  last: Report;
  frontM: number;
  /** The error of `frontM`. */
  unsureM: number;
  /** The train's own movement at the last report, if the log has it. */
  runM: number;
}

/** V_TRAIN may be rounded down. */
const highestMs = (...reports: Report[]): number =>
  (Math.max(...reports.map(({ speedKmh }) => speedKmh)) + 5) * KMH;

export const rearEnd: MonitorFactory = (log, referee) => {
  const { rbc } = log;
  let exit: Exit | undefined;

  function begin(report: Report, before: Report): void {
    const lengthM = log.trainLengthM;
    // A level that the driver selects at standstill has no border.
    if (!rbc.isUpSince(before.t) || report.speedKmh === 0) return;
    if (lengthM === undefined || Number.isNaN(report.aheadM + report.overM))
      return referee.check('report-of-rear', 'unknown-state');
    exit = {
      level: before.level ?? '2',
      t: report.t,
      lengthM,
      behindM: ANTENNA_M + highestMs(report) * REACTION_S,
      last: report,
      frontM: 0,
      unsureM: 2 * report.stepM,
      runM: log.motion.runM(report.t),
    };
  }

  function moveOn(way: Exit, report: Report): void {
    const { last } = way;
    const movedM = log.between(last.packet.NID_LRBG, report.packet.NID_LRBG) + report.aheadM - last.aheadM;
    if (Number.isNaN(movedM)) {
      // Without linking, only the speeds tell how far apart the two groups are.
      const spanS = stampsApartS(report.T_TRAIN, last.T_TRAIN);
      way.frontM += ((last.speedKmh + report.speedKmh) / 2) * KMH * spanS;
      way.unsureM += (5 * KMH + spanS / 4) * spanS + highestMs(last, report) * STALE_S;
    } else way.frontM += movedM;
    way.last = report;
    way.runM = log.motion.runM(report.t);
  }

  function rule(holds: boolean | 'unknown-state', { level, t }: Exit, rearM: number): void {
    referee.check('report-of-rear', holds, { level, beyondM: Math.round(rearM) }, t);
    exit = undefined;
  }

  return {
    // In level 1 there may be no later report at all, and only the train's movement shows that one is missing.
    alive() {
      if (!exit || !referee.has('train')) return;
      if (!rbc.isUpSince(exit.t) || !REPORTED_IN.includes(log.mode)) return void (exit = undefined);
      const runM = log.motion.runM(log.nowS) - exit.runM;
      const rearM = exit.frontM + 0.85 * runM - exit.last.overM - exit.lengthM;
      const lateS = STALE_S + REPORT_S + referee.clockS + (referee.isUnbroken ? 0 : SAMPLE_S);
      const speedMs = Math.max(highestMs(exit.last), (log.motion.speedKmh ?? 0) * KMH);
      // A later group may have a wider confidence interval, which puts the min safe rear end further back.
      if (rearM > exit.unsureM + speedMs * lateS + 63) rule(false, exit, rearM);
    },
    report(report, before) {
      if (!before || !report.level || isRadioLevel(report.level)) return void (exit = undefined);
      if (isRadioLevel(before.level)) begin(report, before);
      else if (exit) moveOn(exit, report);
      if (!exit) return;
      if (!rbc.isUpSince(exit.t) || !REPORTED_IN.includes(report.mode)) return void (exit = undefined);
      const rearM = exit.frontM - report.overM - exit.lengthM;
      if (Number.isNaN(rearM)) return rule('unknown-state', exit, 0);
      if (rearM < -exit.behindM - exit.unsureM) return;
      // At a new LRBG the confidence interval shrinks, and the min safe rear end jumps forward.
      const jumpM = before.packet.NID_LRBG === report.packet.NID_LRBG ? 0 : 2 * before.overM;
      const lateM = highestMs(before, report) * (REACTION_S + STALE_S) + jumpM + exit.unsureM;
      rule(rearM <= lateM, exit, rearM);
    },
  };
};
