// How the driver works the controls: as fast as told, within what the DMI and the road allow.
import type { Mode } from '../../core/etcs/index.js';
import type { TrainDescription } from '../../sut-adapters/train.js';
import type { DmiState } from '../../core/trace/dmi.js';
import type { Road } from '../trackside/contract.js';
import { KMH, type Controls, type Motion } from './motion.js';

export interface DrivingOrder {
  speedKmh: number;
  toM?: number | undefined;
  /** Heeds neither the DMI's speeds nor the signals. */
  regardless?: boolean;
}

/** The modes in which the driver, and not ETCS, answers for the lineside signals. */
const LINESIDE_MODES: (Mode | undefined)[] = ['LS', 'SN', 'UN'];
const HALTING_MODES: (Mode | undefined)[] = ['TR', 'SF'];
/** Under RFI's 30 km/h, for the modes whose speed the DMI hides. */
const CAUTION_KMH = 25;
const CRAWL_KMH = 2;
/**
 * The lowest speed that a position report can give is first met from below, and after some metres from above. An
 * on-board then reports it at some time, whether it rounds up or down.
 */
const LOWEST_REPORTED_KMH = 5;
const SETTLING_M = 20;
const ABOVE_THE_MARK_KMH = 0.3;
const WALKING_KMH = 3.9;
const RESTART_KMH = 12;
const ARRIVED_M = 3;
const SHORT_OF_SIGNAL_M = 15;
/** A DMI may show the distance to a target in such steps, and may round it up. */
const COARSE_STEP_M = 10;
/** While a call takes unusually long. The tables take it for granted that the session is open at the next group. */
const WAITING_KMH = 15;
/** A national system shows the driver no curve, so the driver brakes early. */
const NATIONAL_BRAKING = 0.8;
const BLIND_BRAKING = 0.4;
const RESPONSE_S = 0.6;

export class Driver {
  sense = 0;
  isWaitingForRadio = false;
  private order: DrivingOrder | undefined;
  /** Lowered by each overspeed warning where the DMI shows no speed. */
  private warnedKmh = Infinity;
  private orderFromM: number | undefined;
  private mode: Mode | undefined;
  /** Stopping or standing at a stop target, which a driver does not inch towards. */
  private halted = false;
  private hasSeenMetres = false;
  private readonly comfortMs2: number;

  constructor(
    private readonly train: TrainDescription,
    braking: number,
    /** The DMI is only guessed, so the driver goes by the road too, and brakes earlier than any curve asks. */
    private readonly blind = false,
  ) {
    this.comfortMs2 = train.dynamics.serviceBrakeMs2 * braking * (blind ? BLIND_BRAKING : 1);
  }

  get driving(): boolean {
    return this.order !== undefined;
  }

  follow(order: DrivingOrder | undefined): void {
    this.order = order;
    this.orderFromM = undefined;
    this.warnedKmh = Infinity;
    this.halted = false;
  }

  controls(motion: Motion, dmi: DmiState, road: Road): Controls {
    const { sense } = this;
    const speedKmh = Math.abs(motion.speedMs) / KMH;
    if (dmi.mode !== this.mode) this.enter(dmi.mode);
    const wantedKmh = this.order && sense !== 0 ? this.wantedKmh(this.order, motion, speedKmh, dmi, road) : 0;
    if (wantedKmh < CRAWL_KMH) this.halted = true;
    else if (wantedKmh >= (dmi.targetKmh === 0 ? RESTART_KMH : WALKING_KMH)) this.halted = false;
    const arrived = this.halted && Math.abs((this.order?.toM ?? Infinity) - motion.frontM) < ARRIVED_M;
    if (arrived || HALTING_MODES.includes(dmi.mode)) this.order = undefined;
    if (this.halted) return { sense, effortMs2: -this.train.dynamics.serviceBrakeMs2 };
    const slopeMs2 = (sense * road.gradientPerMille) / 100;
    const gapMs = (wantedKmh - speedKmh) * KMH;
    // Power is eased off early, since the permitted speed drops while the train gathers speed.
    return { sense, effortMs2: slopeMs2 + gapMs / (gapMs > 0 ? 4 * RESPONSE_S : RESPONSE_S) };
  }

  private enter(mode: Mode | undefined): void {
    this.mode = mode;
    this.warnedKmh = Infinity;
    this.halted = false;
  }

  /** The speed from which a target `distanceM` ahead is reached in comfort. */
  private approachKmh(distanceM: number, targetKmh: number, speedKmh: number): number {
    const leftM = Math.max(distanceM - speedKmh * KMH * RESPONSE_S, 0);
    const brakingMs2 = this.comfortMs2 * (this.mode === 'SN' ? NATIONAL_BRAKING : 1);
    return Math.sqrt((targetKmh * KMH) ** 2 + 2 * brakingMs2 * leftM) / KMH;
  }

  private wantedKmh(
    order: DrivingOrder,
    motion: Motion,
    speedKmh: number,
    dmi: DmiState,
    road: Road,
  ): number {
    this.orderFromM ??= motion.frontM;
    const hasSettled =
      order.speedKmh === LOWEST_REPORTED_KMH && Math.abs(motion.frontM - this.orderFromM) > SETTLING_M;
    let kmh = order.speedKmh + (hasSettled ? ABOVE_THE_MARK_KMH : 0);
    if (order.toM !== undefined)
      kmh = Math.min(kmh, this.approachKmh((order.toM - motion.frontM) * this.sense, 0, speedKmh));
    if (order.regardless) return kmh;
    const shortOfM = order.toM === undefined ? SHORT_OF_SIGNAL_M : 1;
    kmh = Math.min(kmh, under(this.train.maxSpeedKmh), this.isWaitingForRadio ? WAITING_KMH : Infinity);

    const { permittedKmh, releaseKmh = 0, targetKmh, targetDistanceM, status } = dmi;
    if (permittedKmh !== undefined) {
      kmh = Math.min(kmh, under(Math.max(permittedKmh, releaseKmh)));
    } else if (status === 'overspeed' || status === 'warning') {
      this.warnedKmh = Math.min(this.warnedKmh, under(speedKmh));
    }
    if (targetKmh === 0 && targetDistanceM !== undefined && (permittedKmh !== undefined || this.blind)) {
      this.hasSeenMetres ||= targetDistanceM % COARSE_STEP_M !== 0;
      const doubtM = this.hasSeenMetres || order.toM !== undefined ? 0 : COARSE_STEP_M;
      kmh = Math.min(kmh, this.approachKmh(targetDistanceM - shortOfM - doubtM, 0, speedKmh));
    }
    if (LINESIDE_MODES.includes(dmi.mode) || (this.blind && dmi.mode === 'FS')) {
      kmh = Math.min(kmh, under(road.speedKmh));
      for (const { atM, speedKmh: aheadKmh } of road.ahead) {
        const distanceM = atM - motion.frontM - (aheadKmh === 0 ? shortOfM : 0);
        kmh = Math.min(kmh, this.approachKmh(distanceM, under(aheadKmh), speedKmh));
      }
    } else if (dmi.mode === 'FS' && dmi.level?.level === '1') {
      // The DMI's distance has the odometer's error, and the signal is there to be seen.
      const stop = road.ahead.find((one) => one.speedKmh === 0);
      if (stop) kmh = Math.min(kmh, this.approachKmh(stop.atM - motion.frontM - shortOfM, 0, speedKmh));
    } else if (permittedKmh === undefined && order.speedKmh === Infinity) {
      kmh = Math.min(kmh, CAUTION_KMH);
    }
    return Math.min(kmh, this.warnedKmh);
  }
}

const under = (limitKmh: number): number => Math.max(limitKmh - 5, limitKmh * 0.8);
