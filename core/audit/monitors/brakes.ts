// When the on-board must brake, and when it may release (Subset-026 3.14 and 4.4). Overspeed is in `supervision.ts`.
import type { DmiState } from '../../trace/dmi.js';
import { ACKNOWLEDGE_S, BRAKE_S, KMH, REACTION_S, SAMPLE_S, tenths } from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import { metres } from '../picture.js';
import type { Ruling } from '../referee.js';

const INFINITE = 32767;

const overdueRequest = ({ requests, mode, level }: DmiState): string | undefined =>
  requests.some((one) => one.kind === 'mode' && one.mode === mode && mode !== 'TR')
    ? mode
    : requests.some((one) => one.kind === 'level' && one.level === level?.level) && mode !== 'SB'
      ? level?.level
      : undefined;

export const brakes: MonitorFactory = (log, referee) => {
  let furthestM = NaN;
  let isOverspeedEmergency = false;
  /** When the DMI last showed the brake symbol. */
  let symbolS = -Infinity;

  /** Standstill supervision in SB, the distance to move back in PT, and reverse movement protection with an MA. */
  function checkMovement(speedKmh: number): void {
    const { mode, nowS: t } = log;
    const runM = log.motion.runM(t);
    const isForwardOnly = mode === 'FS' || mode === 'LS' || mode === 'OS' || mode === 'SR';
    if (log.isBraking || Number.isNaN(furthestM) || (isForwardOnly && runM > furthestM)) furthestM = runM;
    // A recorder has the direction from the controller, which says nothing of a train that rolls.
    if (!mode || speedKmh === 0 || (mode !== 'SB' && mode !== 'PT' && !(isForwardOnly && speedKmh < 0)))
      return;
    // In PT the limit depends on the direction.
    if (mode === 'PT' && !log.hasDirection) return referee.check('movement-brake', 'channel');
    const isReversing = mode === 'PT' && runM < furthestM;
    const limitM = log.highest(({ D_NVROLL, D_NVPOTRP, Q_SCALE }) =>
      isReversing ? metres(D_NVPOTRP, Q_SCALE) : D_NVROLL === INFINITE ? Infinity : metres(D_NVROLL, Q_SCALE),
    );
    if (limitM === undefined) return referee.check('movement-brake', 'unknown-state');
    const movedM = Math.abs(runM - furthestM);
    const isWithin =
      movedM <= 1.1 * limitM + 5 + Math.abs(speedKmh) * KMH * (BRAKE_S + REACTION_S + referee.clockS);
    referee.check('movement-brake', isWithin, { mode, movedM: Math.round(movedM), limitM });
    if (!isWithin) furthestM = runM;
  }

  function expectTripBrake(): void {
    const t = log.nowS;
    // The display may be slower than the brake, when the driver has acknowledged and the trip is over.
    const ruling = (): Ruling => {
      if (log.mode !== 'TR' || log.modeSinceS > t) return undefined;
      return (
        log.brake.emergency ||
        (log.did(t - REACTION_S, 'acknowledge TR') && log.emergencySince(log.modeSinceS))
      );
    };
    referee.expect('trip-brake', REACTION_S, ruling);
  }

  return {
    speed(speedKmh) {
      checkMovement(speedKmh);
    },
    mode(to) {
      furthestM = log.motion.runM(log.nowS);
      isOverspeedEmergency = false;
      if (to === 'TR') expectTripBrake();
    },
    dmi(dmi, before) {
      const t = log.nowS;
      if (before?.symbols.includes('brake')) symbolS = t;
      if (!before) return;
      const what = overdueRequest(dmi);
      if (what === undefined || what === overdueRequest(before)) return;
      const ruling = (): Ruling => {
        const isAcknowledged =
          log.did(t, `acknowledge ${what}`, 'acknowledge level') ||
          !log.dmi ||
          overdueRequest(log.dmi) !== what;
        return log.brakedSince(t + ACKNOWLEDGE_S - REACTION_S) || (isAcknowledged ? undefined : false);
      };
      // The time has run since the change itself, and the display comes at least a moment after that.
      referee.expect('acknowledgement-brake', ACKNOWLEDGE_S + BRAKE_S - 0.1, ruling, { what });
    },
    brake(now, before) {
      const t = log.nowS;
      if (now.emergency && !before.emergency)
        isOverspeedEmergency = before.service && log.dmi?.status === 'intervention';
      if (before.emergency && !now.emergency) {
        if (log.mode === 'TR') expectTripBrake();
        // With Q_NVEMRRLS 0, an emergency brake for overspeed holds until the train stands.
        else if (isOverspeedEmergency && log.highest(({ Q_NVEMRRLS }) => Q_NVEMRRLS) === 0) {
          const lowKmh = (): number =>
            log.motion.range(t - REACTION_S - referee.clockS, t + referee.clockS)?.lowKmh ?? 0;
          referee.expect(
            'emergency-release',
            SAMPLE_S + 0.5,
            () => lowKmh() <= 3 || (Math.abs(log.modeSinceS - t) > REACTION_S ? false : undefined),
            () => ({ speedKmh: tenths(lowKmh()) }),
          );
        }
      }
      if (
        !log.isBraking ||
        before.service ||
        before.emergency ||
        !log.dmi?.mode ||
        log.mode === 'SN' ||
        log.mode === 'SB'
      )
        return;
      const ruling = (): Ruling =>
        log.isBraking && log.brakedS < t + 1e-3 && log.dmi?.mode
          ? log.dmi.symbols.includes('brake') || symbolS >= t - REACTION_S
          : undefined;
      referee.expect('brake-shown', REACTION_S, () =>
        referee.shows('symbols', 'brake') ? ruling() : 'channel',
      );
    },
  };
};
