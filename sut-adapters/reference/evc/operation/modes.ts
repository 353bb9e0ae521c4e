import type { Level, Notice } from '../../../../core/trace/dmi.js';
import type { TrainInputs } from '../../../contract.js';
import type { Functions } from '../functions.js';
import { ACKNOWLEDGEMENT_TIME_S, hasAuthority, isEtcsLevel, isRadioLevel, type Mode } from '../status.js';
import {
  transitionsFrom,
  type ModeCondition,
  type ModeEvent,
  type ModeState,
  type Transition,
} from '../tables/mode-transitions.js';
import type { ProfileMode } from '../track/mode-profile.js';
import { ROUNDING_M } from '../values.js';

/** What the conditions of Subset-026 4.6.3 look at. */
export type ModeInputs = Pick<
  Functions,
  | 'status'
  | 'position'
  | 'trainData'
  | 'authority'
  | 'description'
  | 'modeProfile'
  | 'reversing'
  | 'staffResponsible'
  | 'override'
  | 'emergencyStops'
  | 'start'
  | 'protections'
  | 'supervision'
  | 'stm'
>;

/** Subset-026 4.4.13.1.3. A national trip has the national system's own indication. */
const TRIP_REASONS: Partial<Record<ModeCondition, Notice>> = {
  12: 'unauthorised passing',
  16: 'unauthorised passing',
  17: 'balise read error',
  18: 'unauthorised passing',
  20: 'emergency stop',
  36: 'SR stop order',
  39: 'no MA at level transition',
  41: 'communication error',
  42: 'SR distance exceeded',
  43: 'unauthorised passing',
  49: 'SH stop order',
  52: 'SH stop order',
  54: 'SR stop order',
  65: 'trackside not compatible',
  66: 'balise read error',
  67: 'unauthorised passing',
  69: 'no track description',
};

/** The condition that the driver's acknowledgement of a proposed mode fulfils. */
const ACKNOWLEDGEMENTS: Partial<Record<Mode, ModeEvent>> = {
  SR: 8,
  OS: 15,
  SH: 50,
  SN: 58,
  RV: 59,
  UN: 60,
  LS: 70,
};

/** A mode profile has put the train into its mode without asking. */
const ENTERED_UNASKED: Partial<Record<ModeCondition, ProfileMode>> = {
  34: 'OS',
  40: 'OS',
  73: 'OS',
  51: 'SH',
  61: 'SH',
  71: 'LS',
  72: 'LS',
  74: 'LS',
};

/** The mode transitions (Subset-026 4.6) and the acknowledgement of modes. */
export class Modes {
  tripReason: Notice | undefined;
  /** A mode that has been entered and that the driver has still to acknowledge. */
  unacknowledged: { readonly mode: ProfileMode; readonly sinceS: number } | undefined;
  /** In level 2, the RBC has recognised the exit from TR. */
  tripExitRecognised = false;
  signals: Pick<TrainInputs, 'sleeping' | 'nonLeading'> = { sleeping: false, nonLeading: false };
  private readonly raised = new Set<ModeCondition>();
  private switchedTo: Level | undefined;
  private readonly states: Partial<Record<ModeCondition, () => boolean>>;
  private exits: { transition: Transition; holds: (() => boolean) | undefined }[] = [];
  /** Those that need no event. */
  private stateExits: typeof this.exits = [];

  constructor(private readonly on: ModeInputs) {
    this.states = { ...this.operatingConditions(), ...this.authorityConditions() } satisfies Record<
      ModeState,
      unknown
    >;
    this.prepare(on.status.mode);
  }

  /** The mode that the driver enters by acknowledging, or TR while the trip awaits its acknowledgement. */
  get proposed(): Exclude<Mode, 'NP'> | undefined {
    const { status, position, modeProfile, reversing, protections, start } = this.on;
    if (status.mode === 'TR') return position.standstill ? 'TR' : undefined;
    // Subset-026 5.13.1.4
    if (protections.direction === 'backward' && reversing.permitted) return 'RV';
    if (hasAuthority(status.mode)) return modeProfile.offered;
    if (status.mode !== 'SB' && status.mode !== 'PT') return undefined;
    // Subset-026 5.7.4, 5.9.5 and 5.19.5
    return modeProfile.required?.mode ?? start.proposed;
  }

  /** Subset-026 5.7.2.4, 5.9.2.4 and 5.19.2.4 */
  get braking(): boolean {
    return this.on.status.nowS - (this.unacknowledged?.sinceS ?? Infinity) > ACKNOWLEDGEMENT_TIME_S;
  }

  raise(event: ModeEvent): void {
    this.raised.add(event);
  }

  levelSwitched(level: Level): void {
    this.switchedTo = level;
  }

  acknowledge(mode: Mode): void {
    if (this.unacknowledged?.mode === mode) this.unacknowledged = undefined;
    else if (this.proposed === mode) this.raise(ACKNOWLEDGEMENTS[mode] ?? this.afterTrip());
  }

  /** The transition to take now, if any. The events are used up either way. */
  next(): Transition | undefined {
    const { raised } = this;
    const found =
      raised.size === 0
        ? this.stateExits.find(({ holds }) => holds?.())
        : this.exits.find(({ transition, holds }) => (holds ? holds() : raised.has(transition.condition)));
    if (raised.size > 0) raised.clear();
    this.switchedTo = undefined;
    return found?.transition;
  }

  entered({ to, condition }: Transition): void {
    this.prepare(to);
    if (to !== 'PT') this.tripReason = to === 'TR' ? TRIP_REASONS[condition] : undefined;
    this.tripExitRecognised = false;
    const mode = ENTERED_UNASKED[condition];
    this.unacknowledged = mode && { mode, sinceS: this.on.status.nowS };
  }

  private prepare(mode: Mode): void {
    this.exits = transitionsFrom(mode).map((transition) => ({
      transition,
      holds: this.states[transition.condition],
    }));
    this.stateExits = this.exits.filter(({ holds }) => holds);
  }

  // Subset-026 5.11.2.2, D080 to D090
  private afterTrip(): ModeEvent {
    const { level } = this.on.status.level;
    if (isEtcsLevel(level)) return 7;
    if (!this.on.trainData.valid) return 68;
    return level === '0' ? 62 : 63;
  }

  private operatingConditions() {
    const { status, position, override, staffResponsible, emergencyStops, stm } = this.on;
    const toRadioLevel = () => this.switchedTo !== undefined && isRadioLevel(this.switchedTo);
    return {
      2: () => status.deskOpen,
      3: () => !this.signals.sleeping && position.standstill,
      14: () => this.signals.sleeping && position.standstill && !status.deskOpen,
      21: () => this.switchedTo === '0',
      27: () => !status.deskOpen,
      28: () => !status.deskOpen,
      38: () => this.switchedTo !== undefined && this.switchedTo !== 'NTC' && stm.tripped,
      42: () => position.estimatedFrontM > staffResponsible.endM && !override.active,
      44: () => this.switchedTo === '1' && override.active,
      45: () => toRadioLevel() && override.active && !emergencyStops.unconditional,
      47: () => !this.signals.nonLeading && position.standstill,
      56: () => this.switchedTo === 'NTC',
    };
  }

  private authorityConditions() {
    const { status, position, trainData, authority, description, modeProfile, supervision } = this.on;
    const entering = () => this.switchedTo !== undefined && isEtcsLevel(this.switchedTo);
    // An MA is accepted only with its SSP and gradient, and one with a trip order is not stored.
    const full = () => authority.end !== undefined && !modeProfile.required;
    // One group may bring a mode profile and order level NTC. [56] has the same priority, and only SN fits that level.
    const inArea = (mode: ProfileMode) =>
      modeProfile.required?.mode === mode && isEtcsLevel(status.level.level);
    return {
      10: () => trainData.valid && full(),
      12: () => status.level.level === '1' && supervision.endPassed,
      16: () => isRadioLevel(status.level.level) && supervision.endPassed,
      25: () => entering() && full(),
      31: () => full() && isRadioLevel(status.level.level),
      32: () => full() && status.level.level === '1',
      34: () => entering() && inArea('OS'),
      39: () => entering() && authority.end === undefined,
      40: () => inArea('OS'),
      51: () => inArea('SH'),
      61: () => entering() && inArea('SH'),
      69: () => description.startM < Infinity && position.estimatedFrontM < description.startM - ROUNDING_M,
      71: () => entering() && inArea('LS'),
      72: () => inArea('LS'),
      73: () => inArea('OS'),
      74: () => inArea('LS'),
    };
  }
}
