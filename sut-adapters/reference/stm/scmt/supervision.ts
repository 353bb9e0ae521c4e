import type { Blocks } from './blocks.js';
import { findOverspeed, type Limit, type Overspeed } from './limits.js';
import { CAUSE } from './logbook.js';
import { isRunning, runs } from './modes.js';
import type { Operation } from './operation.js';

/** Runs the blocks that the mode switches on, and brakes for them. */
export class Supervision {
  overspeed: Overspeed | undefined;
  private limits: Limit[] = [];

  constructor(
    private readonly blocks: Blocks,
    private readonly operation: Operation,
  ) {}

  /** V3A15.146 to V3A15.149 */
  get vehicleKmh(): number | undefined {
    const { now, data } = this.blocks;
    const { mode } = this.operation;
    return runs(mode, 'vehicle') && now.inCharge && !now.standingBy ? data.vehicleKmh(mode) : undefined;
  }

  /** The cheap check between two full cycles. */
  get outdated(): boolean {
    return this.find()?.level !== this.overspeed?.level;
  }

  /** `watchesDriver`: the vigilance function is in use. */
  step(watchesDriver: boolean): void {
    const { now, brake, cabSignal, vigilance, superoRosso, logbook } = this.blocks;
    superoRosso.step();
    logbook.followAnomaly();
    this.followCodes();
    if (cabSignal.overdue && now.inCharge) brake.apply('codes', CAUSE.code);
    vigilance.step(watchesDriver);
    if (vigilance.overdue) brake.apply('vigilance', CAUSE.vigilance);
    if (now.standingBy) brake.letGo((of) => of === 'vehicle');
    this.superviseSpeed();
  }

  followCodes(): void {
    const { now, wiring, cabSignal, ssc, brake, superoRosso } = this.blocks;
    const { working } = this.operation;
    if (working !== 'Introduzione dati')
      cabSignal.take(now.reading && runs(working, 'codes') ? wiring.code : undefined);
    if (superoRosso.timing) ssc.barInfill(); // SyRS-0136
    if (ssc.step(cabSignal.code, wiring.infill)) brake.apply('SSC infill', CAUSE.unknown); // SyRS-0129
    if (wiring.infill) brake.letGo((of) => of === 'SSC infill'); // SyRS-0132
  }

  private superviseSpeed(): void {
    const { now, plans, ssc, brake, logbook } = this.blocks;
    const { vehicleKmh = Infinity } = this;
    // NRD_SSB_SE_10: nothing is latched while ETCS has the train.
    this.limits = now.inCharge ? [{ of: 'vehicle', speedKmh: vehicleKmh }] : [];
    if (now.inCharge && isRunning(this.operation.mode)) this.limits.push(...plans.limits(), ...ssc.limits());
    const before = this.overspeed;
    this.overspeed = this.find();
    if (this.overspeed && !before) logbook.beginIntervention('C', this.overspeed.cause);
    if (!this.overspeed && before) logbook.endIntervention('C');
    if (this.overspeed?.level === 'brake') brake.apply(this.overspeed.of, this.overspeed.cause);
  }

  private find(): Overspeed | undefined {
    return findOverspeed(this.limits, this.blocks.now, this.blocks.data.decelerationMs2);
  }
}
