import type { Baseline } from '../../../../core/trace/events.js';
import type { Functions } from '../functions.js';
import { hasAuthority, type Mode } from '../status.js';
import {
  canGrantShortening,
  mostRestrictiveSpeedProfile,
  SpeedMonitor,
  supervisedEnd,
  type AuthorityEnd,
  type CeilingSpeed,
  type ExtraTarget,
  type SpeedRestriction,
  type Supervision,
  type SupervisionSetup,
} from '../supervision/index.js';
import { furthestM } from '../track/authority.js';
import type { ModeArea } from '../track/mode-profile.js';

/** All that is supervised. */
export type Supervised = Pick<
  Functions,
  | 'status'
  | 'position'
  | 'trainData'
  | 'values'
  | 'authority'
  | 'description'
  | 'modeProfile'
  | 'restrictions'
  | 'adhesion'
  | 'crossings'
  | 'suitability'
  | 'reversing'
  | 'staffResponsible'
  | 'shunting'
  | 'override'
  | 'levels'
  | 'stm'
>;

// Subset-026 4.5.2
const MONITORED_MODES: ReadonlySet<Mode> = new Set(['FS', 'LS', 'OS', 'SR', 'SH', 'UN', 'RV']);

/** Gathers what the mode supervises, and runs the speed and distance monitoring on it (Subset-026 3.13). */
export class SpeedSupervision {
  /** Undefined in a mode without monitoring. */
  result: Readonly<Supervision> | undefined;
  setup: SupervisionSetup | undefined;
  /** The EOA or LOA that the driver sees, which may be a temporary one. */
  end: { readonly locationM: number; readonly speedKmh: number } | undefined;
  private readonly monitor = new SpeedMonitor();
  private stale = true;
  private tripM = Infinity;
  private borderKmh: number | undefined;

  constructor(
    private readonly on: Supervised,
    private readonly baseline: Baseline,
  ) {}

  /** Subset-026 3.13.10.2.6 and 3.13.10.2.7, for the authority's end and the temporary ones. */
  get endPassed(): boolean {
    const { position, status } = this.on;
    this.refresh();
    return (status.level.level === '1' ? position.minSafeAntennaM : position.minSafeFrontM) > this.tripM;
  }

  /** Something that is supervised has changed. */
  invalidate(): void {
    this.stale = true;
  }

  update(): void {
    const { crossings, position } = this.on;
    this.stale ||= this.borderKmh !== this.stmSpeedKmh();
    this.refresh();
    this.result = this.setup && this.monitor.update(position);
    if (!this.result || !this.end || !crossings.update(this.monitor, this.displayedStopM())) return;
    this.invalidate();
    this.refresh();
    this.result = this.monitor.update(position);
  }

  brakingWithin(T_MAR: number): boolean {
    return this.end !== undefined && this.monitor.authorityRequestDue(this.on.position, T_MAR);
  }

  /** Subset-026 3.8.6.1 b) */
  canShortenTo(end: AuthorityEnd, areas: readonly ModeArea[]): boolean {
    const extraTargets = this.profileStop(end, areas);
    return canGrantShortening(
      { ...this.gather(), authority: supervisedEnd(end), extraTargets },
      this.on.position,
    );
  }

  /** Where the displayed target is, if it is the nearest stop. */
  private displayedStopM(): number | undefined {
    return this.result?.targetKmh === 0 ? this.end?.locationM : undefined;
  }

  private refresh(): void {
    if (!this.stale) return;
    const { status, authority, crossings, suitability } = this.on;
    this.stale = false;
    this.borderKmh = this.stmSpeedKmh();
    this.setup = MONITORED_MODES.has(status.mode) ? this.gather() : undefined;
    if (this.setup) this.monitor.configure(this.setup);
    else this.monitor.reset();
    const end = hasAuthority(status.mode) ? authority.end : undefined;
    const stopsM =
      this.setup?.extraTargets?.map((t) => (t.kind === 'stop' ? t.eoaM : undefined) ?? Infinity) ?? [];
    const stopM = Math.min(...stopsM);
    this.end =
      end &&
      (stopM <= end.endM
        ? { locationM: stopM, speedKmh: 0 }
        : { locationM: end.endM, speedKmh: end.speedKmh ?? 0 });
    this.tripM = end
      ? Math.min(end.endM, suitability.closestM, ...crossings.stops().map((s) => s.locationM))
      : Infinity;
  }

  private gather(): SupervisionSetup {
    const { status, position, trainData, values, authority, description, restrictions, adhesion } = this.on;
    const end = hasAuthority(status.mode) ? authority.end : undefined;
    const { lrbg, accuracyM } = position;
    return {
      baseline: this.baseline,
      train: trainData.train,
      nationalValues: values.current,
      mrsp: mostRestrictiveSpeedProfile(this.speedRestrictions(), trainData.train, this.ceilings()),
      gradients: end && description.gradients,
      defaultTsrGradientPermille: restrictions.defaultGradientPermille,
      reducedAdhesion: adhesion.reduced,
      authority: end && supervisedEnd(end),
      extraTargets: end ? this.temporaryStops(end) : this.endOfSrDistance(),
      level1: status.level.level === '1',
      reference: lrbg && { locationM: lrbg.atM, accuracyM },
    };
  }

  private speedRestrictions(): SpeedRestriction[] {
    const { status, values, authority, description, modeProfile, restrictions, crossings, levels } = this.on;
    if (status.mode === 'SH' || status.mode === 'RV') return [];
    const speedKmh = this.stmSpeedKmh();
    // Subset-035 10.12.1.1
    const border =
      levels.order && speedKmh !== undefined
        ? [{ fromM: levels.order.atM, toM: Infinity, speedKmh, source: 'STM' }]
        : [];
    if (!hasAuthority(status.mode)) return [...restrictions.restrictions, ...border];
    return [
      ...description.restrictions(values.current),
      ...restrictions.restrictions,
      ...authority.signalSpeeds,
      ...modeProfile.restrictions(),
      ...crossings.restrictions(),
      ...border,
    ];
  }

  private stmSpeedKmh(): number | undefined {
    const ntc = this.on.levels.announced?.ntc;
    return ntc === undefined ? undefined : this.on.stm.maxSpeedKmh(ntc);
  }

  // Subset-026 3.11.7 and 3.11.10. The speeds of OS and LS come with their areas.
  private ceilings(): CeilingSpeed[] {
    const { status, values, shunting, reversing, override } = this.on;
    const { V_NVSTFF, V_NVSHUNT, V_NVUNFIT, V_NVSUPOVTRP } = values.current;
    const limits: Partial<Record<Mode, number>> = {
      SR: V_NVSTFF,
      SH: shunting.speedKmh ?? V_NVSHUNT,
      UN: V_NVUNFIT,
      RV: reversing.speedKmh,
    };
    return [
      { speedKmh: limits[status.mode] ?? Infinity, source: status.mode },
      { speedKmh: override.active ? V_NVSUPOVTRP : Infinity, source: 'override' },
    ];
  }

  private endOfSrDistance(): ExtraTarget[] {
    const svlM = this.on.status.mode === 'SR' ? this.on.staffResponsible.endM : Infinity;
    return svlM < Infinity ? [{ kind: 'stop', source: 'SR', svlM }] : [];
  }

  // Subset-026 5.16.1.1 and 3.12.2.4
  private temporaryStops(end: AuthorityEnd): ExtraTarget[] {
    const { crossings, suitability, modeProfile } = this.on;
    const stops = [...crossings.stops(), { source: 'unsuitable route', locationM: suitability.closestM }]
      .filter(({ locationM }) => locationM <= furthestM(end))
      .map(({ source, locationM }): ExtraTarget => ({
        kind: 'stop',
        source,
        eoaM: locationM,
        svlM: locationM,
      }));
    return [...stops, ...this.profileStop(end, modeProfile.areas)];
  }

  // Subset-026 5.7.3.4, 5.9.3.5 and 5.19.3.5
  private profileStop(end: AuthorityEnd, areas: readonly ModeArea[]): ExtraTarget[] {
    const area = this.on.modeProfile.nextIn(areas);
    if (!area || area.fromM > end.endM) return [];
    const svlM = area.startIsSvl ? area.fromM : furthestM({ ...end, speedKmh: 0 });
    return [{ kind: 'stop', source: area.mode, eoaM: area.fromM, svlM }];
  }
}
