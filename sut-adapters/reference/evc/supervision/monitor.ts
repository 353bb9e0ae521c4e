import { distanceToM, preIndication, requestReference, type ApproachLocation } from './approach.js';
import { Commands, Exceeded, exceededCeiling, exceededTarget } from './commands.js';
import { DisplayedTarget, isIndicated } from './displayed-target.js';
import { KMH_PER_MS, limitsAbove } from './margins.js';
import { lowestSpeedKmh } from './mrsp.js';
import { Release } from './release-speed.js';
import type { Target } from './target.js';
import { supervisedTargets } from './targets.js';
import type {
  MonitoringType,
  Supervision,
  SupervisionSetup,
  SupervisionStatus,
  TrainState,
} from './types.js';

/** All that is worked out once for a setup. */
interface SupervisedTargets {
  readonly setup: SupervisionSetup;
  readonly release: Release | undefined;
  readonly request: ApproachLocation | undefined;
  readonly preIndications: ReadonlyMap<Target, ApproachLocation> | undefined;
  /** Beyond it the min safe front end trips the train (Subset-026 3.13.10.2.6 and 3.13.10.2.7). */
  readonly tripM: number;
  targets: readonly Target[];
}

function planFor(setup: SupervisionSetup): SupervisedTargets {
  const { authority, baseline, mrsp, level1, train } = setup;
  const targets = supervisedTargets(setup);
  const end = authority && targets[0];
  return {
    setup,
    targets,
    release: Release.of(setup, targets),
    request: end && requestReference(end, mrsp, baseline),
    preIndications:
      baseline === 'MR1'
        ? new Map(targets.map((target) => [target, preIndication(target, mrsp)]))
        : undefined,
    tripM: (end?.place.eoaM ?? end?.place.locationM ?? Infinity) + (level1 ? train.antennaToFrontM : 0),
  };
}

// Subset-026 3.13.8.2.3
function isPassed({ place }: Target, state: TrainState): boolean {
  return place.kind === 'speed' && place.locationM <= state.maxSafeFrontM;
}

/** Ceiling, target and release speed monitoring (Subset-026 3.13.10). */
export class SpeedMonitor {
  private plan: SupervisedTargets | undefined;
  private targetsChanged = false;
  private commands = new Commands();
  private readonly displayed = new DisplayedTarget();
  private ceiling = limitsAbove(0);
  private intervalM = 0;
  private readonly result: Supervision = {
    monitoring: 'CSM',
    status: 'normal',
    ceilingKmh: 0,
    permittedKmh: 0,
    interventionKmh: 0,
    targetKmh: undefined,
    targetDistanceM: undefined,
    targetSource: undefined,
    releaseKmh: undefined,
    indicationDistanceM: undefined,
    tractionCutOff: false,
    serviceBrake: false,
    emergencyBrake: false,
    authorityPassed: false,
  };

  /** Works out the curves. The status and the commands carry over, so a repeated setup changes nothing. */
  configure(setup: SupervisionSetup): void {
    this.plan = planFor(setup);
    this.targetsChanged = true;
  }

  /** Drops the status and the commands, for when the monitoring stops being active. The setup stays. */
  reset(): void {
    this.commands = new Commands();
    this.displayed.clear();
    this.result.monitoring = 'CSM';
    this.result.status = 'normal';
  }

  /** One cycle. The result is the same object every time: copy what has to outlast the next call. */
  update(state: TrainState): Readonly<Supervision> {
    const plan = this.configured();
    const { result, commands, displayed } = this;
    const ceilingKmh = lowestSpeedKmh(plan.setup.mrsp, state.minSafeFrontM, state.maxSafeFrontM);
    if (ceilingKmh !== this.ceiling.permittedKmh) this.ceiling = limitsAbove(ceilingKmh);
    plan.release?.update(state);
    this.measureTargets(plan, state);

    const shownBefore = displayed.current;
    const monitoring = this.nextMonitoring(plan, state);
    this.targetsChanged = false;
    if (monitoring === 'CSM') this.showCeiling(plan, state);
    else this.showTarget(plan, state, monitoring);

    const exceeded = this.exceeded(plan, state.speedKmh, monitoring);
    commands.update(exceeded, monitoring, state.speedKmh, plan.setup);
    result.monitoring = monitoring;
    result.status = commands.status ?? this.calmStatus(plan, state, exceeded, shownBefore);
    result.ceilingKmh = ceilingKmh;
    result.tractionCutOff = commands.tractionCutOff;
    result.serviceBrake = commands.serviceBrake;
    result.emergencyBrake = commands.emergencyBrake;
    result.authorityPassed = state.minSafeFrontM > plan.tripM;
    return result;
  }

  /** Whether it is time to ask for a new authority, T_MAR seconds before braking (Subset-026 3.13.11.8). */
  authorityRequestDue(state: TrainState, T_MAR: number): boolean {
    const { request, setup } = this.configured();
    if (!request) return false;
    const ceilingKmh = lowestSpeedKmh(setup.mrsp, state.minSafeFrontM, state.maxSafeFrontM);
    const { warningKmh } = ceilingKmh === this.ceiling.permittedKmh ? this.ceiling : limitsAbove(ceilingKmh);
    return distanceToM(request, state) < (warningKmh / KMH_PER_MS) * T_MAR;
  }

  /**
   * Whether the train has passed the permitted limit, for `speedKmh`, of the extra stop with this source. There the
   * speed of a level crossing takes the place of the stop in rear of it (Subset-026 3.13.9.3.5.11).
   */
  permittedLimitPassed(source: string, speedKmh: number, state: TrainState): boolean {
    return this.configured().targets.some((target) => {
      if (target.place.kind !== 'stop' || target.place.source !== source) return false;
      target.measure(state, speedKmh);
      return target.toPermittedM < 0;
    });
  }

  private configured(): SupervisedTargets {
    if (!this.plan) throw new Error('The speed monitor has not been configured.');
    return this.plan;
  }

  private measureTargets(plan: SupervisedTargets, state: TrainState): void {
    let anyPassed = false;
    for (const target of plan.targets) {
      target.measure(state);
      anyPassed ||= isPassed(target, state);
    }
    if (anyPassed) {
      plan.targets = plan.targets.filter((target) => !isPassed(target, state));
      this.targetsChanged = true;
    }
    if (this.targetsChanged) this.displayed.carryOver(plan.targets, this.intervalM);
    this.intervalM = state.maxSafeFrontM - state.minSafeFrontM;
  }

  // Subset-026 table 16
  private nextMonitoring(plan: SupervisedTargets, state: TrainState): MonitoringType {
    const { release, setup } = plan;
    if (release && release.toStartM(state) < 0) return 'RSM';
    const { monitoring } = this.result;
    if (monitoring === 'RSM' && !this.targetsChanged) return 'RSM';
    if (this.approachesTarget(plan, state)) return 'TSM';
    // Release 2 stays with a target until it is removed. In MR1 the pre-indication location decides alone.
    if (!this.displayed.current || setup.baseline === 'MR1') return 'CSM';
    return monitoring === 'RSM' && !release ? 'TSM' : monitoring;
  }

  private approachesTarget({ targets, preIndications }: SupervisedTargets, state: TrainState): boolean {
    for (const target of targets) {
      const location = preIndications?.get(target);
      if (isIndicated(target, state.speedKmh) || (location && distanceToM(location, state) < 0)) return true;
    }
    return false;
  }

  private exceeded(
    { targets, release }: SupervisedTargets,
    speedKmh: number,
    monitoring: MonitoringType,
  ): number {
    // Subset-026 table 13
    if (monitoring === 'RSM' && release) return speedKmh > release.speedKmh ? Exceeded.ebi : Exceeded.nothing;
    let exceeded = exceededCeiling(this.ceiling, speedKmh);
    if (monitoring === 'TSM') {
      for (const target of targets) exceeded = Math.max(exceeded, exceededTarget(target, speedKmh));
    }
    return exceeded;
  }

  /** The status while no permitted speed is exceeded. Only MR1 knows a normal status in TSM. */
  private calmStatus(
    plan: SupervisedTargets,
    state: TrainState,
    exceeded: number,
    shownBefore?: Target,
  ): SupervisionStatus {
    const { monitoring, status } = this.result;
    if (monitoring === 'CSM') return 'normal';
    if (monitoring === 'RSM' || plan.setup.baseline === 'R2' || exceeded === Exceeded.indication) {
      return 'indication';
    }
    // Subset-026 3.4.0, 3.13.10.4.14
    const shown = this.displayed.current;
    if (status !== 'indication' || !shown || shown !== shownBefore) return 'normal';
    return shown.place.kind === 'stop' || state.speedKmh > shown.place.speedKmh ? 'indication' : 'normal';
  }

  // Subset-026 3.13.10.3
  private showCeiling({ targets, release }: SupervisedTargets, state: TrainState): void {
    const { result } = this;
    this.displayed.clear();
    result.permittedKmh = this.ceiling.permittedKmh;
    result.interventionKmh = this.ceiling.sbiKmh;
    result.targetKmh = result.targetDistanceM = result.targetSource = result.releaseKmh = undefined;
    let nearestM = release && state.speedKmh < release.speedKmh ? release.toStartM(state) : Infinity;
    for (const target of targets) {
      if (state.speedKmh >= target.limits.permittedKmh) nearestM = Math.min(nearestM, target.toIndicationM);
    }
    result.indicationDistanceM = nearestM < Infinity ? nearestM : undefined;
  }

  // Subset-026 3.13.10.4.3 to 3.13.10.4.8, and 3.13.10.5.1 to 3.13.10.5.3
  private showTarget(
    { targets, release, setup }: SupervisedTargets,
    state: TrainState,
    monitoring: MonitoringType,
  ): void {
    const { result, displayed } = this;
    let { permittedKmh, sbiKmh } = this.ceiling;
    for (const target of targets) {
      target.measureSpeeds(state);
      permittedKmh = Math.min(permittedKmh, target.permittedKmh);
      sbiKmh = Math.min(sbiKmh, target.interventionKmh);
    }
    const released = monitoring === 'RSM' ? release : undefined;
    if (released) displayed.current = released.target;
    else displayed.choose(targets, state.speedKmh, setup.baseline);
    const shown = displayed.current;
    result.permittedKmh = permittedKmh;
    result.interventionKmh = released ? released.speedKmh : sbiKmh;
    result.targetKmh = shown?.place.speedKmh;
    result.targetDistanceM = shown?.distanceM(state);
    result.targetSource = shown?.place.source;
    result.releaseKmh = release && shown === release.target ? release.speedKmh : undefined;
    result.indicationDistanceM = undefined;
  }
}
