// The supervision of the speed: when an overspeed is shown, when it is braked, and when that ends (Subset-026 3.13.10).
import type { Mode, TrackPacket } from '../../etcs/index.js';
import type { DmiState } from '../../trace/dmi.js';
import { BRAKE_S, REACTION_S, SAMPLE_S, speedErrorKmh, tenths } from '../limits.js';
import type { MonitorFactory } from '../monitor.js';
import type { Ruling } from '../referee.js';

/** dV_ebi (Subset-026 3.13.9.2.3 and A.3.1). Above the ceiling speed by this much, one brake or the other is due. */
const interventionKmh = (ceilingKmh: number): number =>
  ceilingKmh + 7.5 + Math.min(Math.max(ceilingKmh - 110, 0) * 0.075, 7.5);

const NATIONAL_SPEED: Partial<Record<Mode, (values: TrackPacket<3>) => number>> = {
  OS: ({ V_NVONSIGHT }) => V_NVONSIGHT * 5,
  SH: ({ V_NVSHUNT }) => V_NVSHUNT * 5,
  UN: ({ V_NVUNFIT }) => V_NVUNFIT * 5,
};
/** In other modes, a recorder's last figures and status may be left over from the mode before. */
const SUPERVISED: readonly (Mode | undefined)[] = ['FS', 'LS', 'OS', 'SR', 'SH', 'UN', 'RV'];
const USE_NATIONAL_VALUE = 127;

const showsOverspeed = (dmi: DmiState | undefined): boolean =>
  dmi?.status !== undefined && dmi.status !== 'normal' && dmi.status !== 'indication';

export const supervision: MonitorFactory = (log, referee) => {
  /** The highest V_MAMODE that the trackside has given, which prevails over the national value. */
  let profileKmh = 0;
  let isAwaitingBrake = false;
  let isAwaitingStatus = false;
  let isAwaitingRelease = false;
  /** When the DMI last showed an overspeed, and when a brake command last ended. */
  let overspeedS = -Infinity;
  let releasedS = -Infinity;
  /** The brake that is on was commanded for overspeed. */
  let isIntervening = false;

  function modeLimitKmh(mode: Mode | undefined): number | undefined {
    const read = mode && NATIONAL_SPEED[mode];
    const nationalKmh = read && log.isFromStandBy ? log.highest(read) : undefined;
    return nationalKmh && Math.max(nationalKmh, profileKmh);
  }

  function checkBrake(speedKmh: number, ceilingKmh: number): void {
    const t = log.nowS;
    if (isAwaitingBrake) return;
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

  /** The highest that the ceiling speed may be. Within a braking curve the DMI does not show it. */
  function highestCeilingKmh(): number | undefined {
    const { dmi, mode } = log;
    if (!SUPERVISED.includes(mode)) return undefined;
    if (dmi?.permittedKmh === undefined) return modeLimitKmh(mode);
    return dmi.monitoring === 'CSM' ? dmi.permittedKmh : undefined;
  }

  function checkStatus(speedKmh: number, ceilingKmh: number): void {
    const { dmi, mode, nowS: t } = log;
    if (showsOverspeed(dmi)) return referee.check('overspeed-shown', true);
    // A recorder has whole km/h.
    const marginKmh = speedErrorKmh(speedKmh) + (referee.isUnbroken ? 0 : 1);
    if (isAwaitingStatus || speedKmh <= ceilingKmh + marginKmh) return;
    if (!dmi?.status || !referee.shows('status', 'overspeed'))
      return referee.check('overspeed-shown', 'channel');
    isAwaitingStatus = true;
    const ruling = (): Ruling => {
      isAwaitingStatus = false;
      const sinceS = t - REACTION_S - referee.clockS;
      if (showsOverspeed(log.dmi) || overspeedS >= sinceS) return true;
      return log.isSteadySince(sinceS) && highestCeilingKmh() === ceilingKmh ? false : undefined;
    };
    const values = { speedKmh: tenths(speedKmh), limitKmh: ceilingKmh, mode: mode ?? '?' };
    referee.expect('overspeed-shown', REACTION_S, ruling, values);
  }

  /**
   * Subset-026 tables 6, 10 and 11. The service brake ends at the permitted speed, and the emergency brake at the latest
   * when the train stands. `permittedKmh` is a figure that is known to hold at present.
   */
  function checkRelease(permittedKmh = 0): void {
    const { brake, nowS: t } = log;
    if (!isIntervening || isAwaitingRelease) return;
    const speedKmh = log.motion.range(t - REACTION_S - referee.clockS, t)?.highKmh ?? Infinity;
    const isWithin = !brake.emergency && speedKmh + speedErrorKmh(speedKmh) + 1 < permittedKmh;
    if (speedKmh > 0 && !isWithin) return;
    isAwaitingRelease = true;
    const ruling = (): Ruling => {
      isAwaitingRelease = false;
      if (releasedS >= t || !log.isBraking) return true;
      const { dmi } = log;
      // With any other status, the brake is on for another reason, or for none that this rule knows.
      if (dmi?.status !== 'intervention' || !log.isSteadySince(t) || !SUPERVISED.includes(log.mode))
        return undefined;
      const highKmh = log.motion.range(t, log.nowS)?.highKmh ?? Infinity;
      if (highKmh > 0 && (log.brake.emergency || highKmh > (dmi.permittedKmh ?? 0))) return undefined;
      return (isIntervening = false);
    };
    // A recorder's speed of 0 may still be a creeping train.
    const limitS = BRAKE_S + REACTION_S + (speedKmh === 0 && !referee.isUnbroken ? SAMPLE_S : 0);
    const values = { speedKmh: Math.round(speedKmh), brake: brake.emergency ? 'emergency' : 'service' };
    referee.expect('intervention-ends', limitS, ruling, values);
  }

  return {
    alive() {
      if (isIntervening && log.motion.speedKmh === 0) checkRelease();
    },
    packet(packet) {
      if (packet.NID_PACKET !== 80) return;
      for (const { V_MAMODE } of packet.modes)
        if (V_MAMODE !== USE_NATIONAL_VALUE) profileKmh = Math.max(profileKmh, V_MAMODE * 5);
    },
    speed(signedKmh) {
      const [speedKmh, ceilingKmh] = [Math.abs(signedKmh), highestCeilingKmh()];
      checkRelease(log.dmi?.monitoring === 'CSM' ? log.dmi.permittedKmh : log.dmi?.targetKmh);
      if (ceilingKmh === undefined || speedKmh <= ceilingKmh) return;
      checkBrake(speedKmh, ceilingKmh);
      checkStatus(speedKmh, ceilingKmh);
    },
    brake(now, before) {
      if ((before.service && !now.service) || (before.emergency && !now.emergency)) releasedS = log.nowS;
      if (isIntervening && !log.isBraking && !isAwaitingRelease) referee.check('intervention-ends', true);
      isIntervening = log.isBraking && log.dmi?.status === 'intervention';
    },
    dmi(dmi, before) {
      const t = log.nowS;
      const { mode, permittedKmh, status } = dmi;
      if (showsOverspeed(before)) overspeedS = t;
      if (status === 'intervention' && before?.status !== status) isIntervening = log.isBraking;
      if (dmi.monitoring === 'TSM' && permittedKmh !== before?.permittedKmh) checkRelease(permittedKmh);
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
    },
  };
};
