// When the on-board must brake, and when it may release (Subset-026 3.13.10, 3.14 and 4.4).
import type { Mode, TrackPacket } from '../../etcs/index.js';
import type { DmiState } from '../../trace/dmi.js';
import { ACKNOWLEDGE_S, BRAKE_S, KMH, REACTION_S, SAMPLE_S, speedErrorKmh, tenths } from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import { metres } from '../picture.js';
import type { Ruling } from '../referee.js';

/** dV_ebi (Subset-026 3.13.9.2.3 and A.3.1). Above the ceiling speed by this much, one brake or the other is due. */
const interventionKmh = (ceilingKmh: number): number =>
  ceilingKmh + 7.5 + Math.min(Math.max(ceilingKmh - 110, 0) * 0.075, 7.5);

const NATIONAL_SPEED: Partial<Record<Mode, (values: TrackPacket<3>) => number>> = {
  OS: ({ V_NVONSIGHT }) => V_NVONSIGHT * 5,
  SH: ({ V_NVSHUNT }) => V_NVSHUNT * 5,
  UN: ({ V_NVUNFIT }) => V_NVUNFIT * 5,
};
const USE_NATIONAL_VALUE = 127;
const INFINITE = 32767;

const overdueRequest = ({ requests, mode, level }: DmiState): string | undefined =>
  requests.some((one) => one.kind === 'mode' && one.mode === mode && mode !== 'TR')
    ? mode
    : requests.some((one) => one.kind === 'level' && one.level === level?.level) && mode !== 'SB'
      ? level?.level
      : undefined;

export const brakes: MonitorFactory = (log, referee) => {
  /** The highest V_MAMODE that the trackside has given, which prevails over the national value. */
  let profileKmh = 0;
  let furthestM = NaN;
  let isOverspeedEmergency = false;
  let isAwaitingBrake = false;
  /** When the DMI last showed the brake symbol. */
  let symbolS = -Infinity;

  function modeLimitKmh(mode: Mode | undefined): number | undefined {
    const read = mode && NATIONAL_SPEED[mode];
    const nationalKmh = read && log.isFromStandBy ? log.highest(read) : undefined;
    return nationalKmh && Math.max(nationalKmh, profileKmh);
  }

  function checkOverspeed(speedKmh: number): void {
    const { dmi, mode, nowS: t } = log;
    const ceilingKmh =
      dmi?.permittedKmh === undefined
        ? modeLimitKmh(mode)
        : dmi.monitoring === 'CSM'
          ? dmi.permittedKmh
          : undefined;
    if (ceilingKmh === undefined || isAwaitingBrake || speedKmh <= ceilingKmh) return;
    if (log.isBraking) return referee.check('overspeed-brake', true);
    if (speedKmh <= interventionKmh(ceilingKmh) + speedErrorKmh(speedKmh)) return;
    isAwaitingBrake = true;
    const ruling = (): Ruling => {
      isAwaitingBrake = false;
      return (
        log.brakedSince(t) ||
        (log.isSteadySince(t) && (log.dmi?.permittedKmh ?? 0) <= ceilingKmh ? false : undefined)
      );
    };
    referee.expect('overspeed-brake', BRAKE_S + REACTION_S, ruling, {
      speedKmh: Math.round(speedKmh),
      limitKmh: ceilingKmh,
    });
  }

  /** Standstill supervision in SB, the distance to move back in PT, and reverse movement protection with an MA. */
  function checkMovement(speedKmh: number): void {
    const { mode, nowS: t } = log;
    const runM = log.motion.runM(t);
    const isForwardOnly = mode === 'FS' || mode === 'LS' || mode === 'OS' || mode === 'SR';
    if (log.isBraking || Number.isNaN(furthestM) || (isForwardOnly && runM > furthestM)) furthestM = runM;
    // A recorder has the direction from the controller, which says nothing of a train that rolls.
    if (!mode || speedKmh === 0 || (mode !== 'SB' && mode !== 'PT' && !(isForwardOnly && speedKmh < 0)))
      return;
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
    packet(packet) {
      if (packet.NID_PACKET !== 80) return;
      for (const { V_MAMODE } of packet.modes)
        if (V_MAMODE !== USE_NATIONAL_VALUE) profileKmh = Math.max(profileKmh, V_MAMODE * 5);
    },
    speed(speedKmh) {
      checkOverspeed(Math.abs(speedKmh));
      checkMovement(speedKmh);
    },
    mode(to) {
      furthestM = log.motion.runM(log.nowS);
      isOverspeedEmergency = false;
      if (to === 'TR') expectTripBrake();
    },
    dmi(dmi, before) {
      const t = log.nowS;
      const { mode, permittedKmh, status } = dmi;
      if (before?.symbols.includes('brake')) symbolS = t;
      const limitKmh =
        permittedKmh === undefined || permittedKmh === before?.permittedKmh ? undefined : modeLimitKmh(mode);
      if (limitKmh !== undefined && permittedKmh !== undefined) {
        // A recorder writes the mode and the speeds in separate records.
        const ruling = (): Ruling =>
          permittedKmh <= limitKmh ||
          (log.mode === mode && (log.dmi?.permittedKmh ?? 0) > limitKmh ? false : undefined);
        referee.expect('mode-speed', REACTION_S, ruling, { mode: mode ?? '?', permittedKmh, limitKmh });
      }
      if (!before) return;
      if (status === 'intervention' && before.status !== status) {
        const values = {
          speedKmh: Math.round(Math.abs(log.motion.speedKmh ?? 0)),
          limitKmh: permittedKmh ?? '?',
        };
        referee.expect(
          'overspeed-brake',
          BRAKE_S,
          () => log.brakedSince(t - REACTION_S - referee.clockS),
          values,
        );
      }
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
