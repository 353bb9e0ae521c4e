// The STM control function (Subset-035 chapter 10), with an STM for each national system of the train.
//
// In each cycle, powered or not, the EVC hands over what has happened (`take`, `takeUserData`, `takeTrainData`),
// calls `step` once its own mode and level are settled, and then reads the rest.
import { SCMT, type ClassBInput, type ClassBState, type StmState } from '../../../core/trace/class-b.js';
import { NO_BRAKE, type BrakeCommands, type LevelChoice, type Notice } from '../../../core/trace/dmi.js';
import type { Setup } from '../../contract.js';
import {
  type EtcsStatus,
  type Mode,
  type NationalSystem,
  type UserData,
  type ValidatedTrainData,
} from './national-system.js';
import { PlainSystem } from './plain-system.js';
import { Scmt } from './scmt/scmt.js';
import { isAvailable, orderFor, stateAfter, type Situation } from './states.js';

export type { EtcsStatus };

interface Stm {
  readonly ntc: number;
  readonly system: NationalSystem;
  state: StmState;
  /** An order that came over the bus from the bench. */
  foreignOrder?: StmState | undefined;
  shown?: string;
}

const NOTHING: readonly ClassBState[] = [];
/** More orders than the longest chain, from NP to DA. */
const MAX_ORDERS_A_CYCLE = 8;

/** Subset-035 10.3.3.8.1: an STM asks for cold standby only once the mode is NL, and must be given the time. */
const NON_LEADING_GRACE_S = 5;

/** NID_NTC in level NTC; -1 in any other level; -2 for none. */
function levelKey(level: LevelChoice | undefined): number {
  if (!level) return -2;
  return level.level === 'NTC' ? (level.ntc ?? -1) : -1;
}

export class StmControl {
  /** What the STMs and the control function command. A new object on each change. */
  brake: BrakeCommands = NO_BRAKE;
  /** What the DMI must tell the driver (10.3.3.8, 10.14). A new array on each change. */
  notices: readonly Notice[] = [];

  private readonly installed: readonly number[];
  private readonly stms: readonly Stm[];
  private seen = { mode: 'NP' as Mode, cab: 'none', override: false, level: -2, announced: -2 };
  private pending = false;
  private dataValidated = false;
  private isolated: readonly number[] = [];
  /** When the driver must be told of a missing STM in mode NL. */
  private nonLeadingDueS = Infinity;
  private isNonLeadingSettled = false;

  constructor({ train, classB }: Pick<Setup, 'train' | 'classB'>) {
    this.installed = train.nationalSystems;
    this.stms = (classB === 'absent' ? [] : this.installed).map((ntc) => ({
      ntc,
      state: 'NP',
      system: ntc === SCMT ? new Scmt(train, classB === 'failed') : new PlainSystem(classB === 'failed'),
    }));
  }

  /** A `class-b` input of the adapter contract. */
  take(input: ClassBInput): void {
    const stm = this.stmOf(input.ntc);
    if (stm && input.input === 'order') stm.foreignOrder = input.state;
    else stm?.system.take(input);
    this.pending = true;
  }

  /** The isolation input of the train interface. */
  takeIsolation(isolated: readonly number[] = []): void {
    this.pending ||= isolated.join() !== this.isolated.join();
    this.isolated = isolated;
  }

  /** Each packet 44 that is accepted, unless it is infill information (10.11.1.1). */
  takeUserData(header: UserData): void {
    for (const { system } of this.stms) system.takeUserData(header);
    this.pending = true;
  }

  /** Each time the driver validates the train data (10.7.4.1). */
  takeTrainData(data: ValidatedTrainData = {}): void {
    for (const { system } of this.stms) system.takeTrainData(data);
    this.pending = this.dataValidated = true;
  }

  /** Returns the adapter's `class-b` outputs: one for each change. */
  step(timeS: number, etcs: EtcsStatus): readonly ClassBState[] {
    const before = this.seen;
    const changed = this.notice(etcs) || this.pending;
    this.pending = false;
    if (etcs.mode !== before.mode)
      this.nonLeadingDueS = etcs.mode === 'NL' ? timeS + NON_LEADING_GRACE_S : Infinity;
    if (this.isNonLeadingSettled !== timeS >= this.nonLeadingDueS) {
      this.isNonLeadingSettled = !this.isNonLeadingSettled;
      this.command(etcs);
    }
    let outputs: ClassBState[] | undefined;
    if (!changed) {
      for (const stm of this.stms) if (stm.system.step(timeS, etcs, false)) this.show(stm, (outputs ??= []));
      if (!outputs) return NOTHING;
    }
    outputs ??= [];
    const isDue =
      changed || outputs.length > 0 || this.stms.some(({ system }) => system.request !== undefined);
    if (isDue) this.giveOrders(timeS, etcs, before, outputs);
    this.command(etcs);
    return outputs;
  }

  /** Whether level NTC with this NID_NTC is available for use (10.1.1.3). */
  isAvailable(ntc: number): boolean {
    return isAvailable(this.stmOf(ntc)?.state ?? 'NP');
  }

  /** The restriction that starts at an announced border to this system, if any (10.12.1.1, 10.12.1.3). */
  maxSpeedKmh(ntc: number): number | undefined {
    if (!this.installed.includes(ntc)) return undefined;
    return this.isAvailable(ntc) ? this.stmOf(ntc)?.system.maxSpeedKmh : 0;
  }

  /** A national trip procedure is active (10.13), as of the last `step`. */
  get tripped(): boolean {
    return this.stms.some(({ state, system }) => state === 'DA' && system.tripped);
  }

  /** True once when the active STM has started its own override: ETCS then starts or restarts its own (10.10.2). */
  takeOverrideReport(): boolean {
    for (const { state, system } of this.stms) if (system.takeOverrideReport() && state === 'DA') return true;
    return false;
  }

  private stmOf(ntc: number): Stm | undefined {
    return this.stms.find((stm) => stm.ntc === ntc);
  }

  private notice(etcs: EtcsStatus): boolean {
    const { seen } = this;
    const { mode, cab, override } = etcs;
    const level = levelKey(etcs.level);
    const announced = levelKey(etcs.announcedLevel);
    const same = mode === seen.mode && cab === seen.cab && override === seen.override;
    if (same && level === seen.level && announced === seen.announced) return false;
    this.seen = { mode, cab, override, level, announced };
    if (mode === 'NP') this.dataValidated = false;
    return true;
  }

  private giveOrders(
    timeS: number,
    etcs: EtcsStatus,
    before: typeof this.seen,
    outputs: ClassBState[],
  ): void {
    for (let round = 0, busy = true; busy && round < MAX_ORDERS_A_CYCLE; round++) {
      busy = false;
      for (const stm of this.stms) {
        const order =
          stm.foreignOrder ?? orderFor(stm.state, this.situation(stm, round === 0 ? before : this.seen));
        stm.foreignOrder = undefined;
        if (order) {
          stm.state = stateAfter(stm.state, order);
          stm.system.enter(stm.state, timeS, etcs);
        }
        stm.system.step(timeS, etcs, true);
        this.show(stm, outputs);
        busy ||= order !== undefined || stm.system.request !== undefined;
      }
    }
  }

  private situation(stm: Stm, before: typeof this.seen): Situation {
    const { mode, cab, override, level, announced } = this.seen;
    const others = this.stms.filter((other) => other !== stm);
    const otherLevel = level >= 0 ? 'other NTC' : 'other';
    const otherAnnouncement = announced === -2 ? 'none' : 'other';
    return {
      mode,
      newMode: mode === before.mode ? undefined : mode,
      cabActive: cab !== 'none',
      override,
      level: level === stm.ntc ? 'X' : otherLevel,
      announced: announced === stm.ntc ? 'X' : otherAnnouncement,
      crossedBorder: level === stm.ntc && before.level !== stm.ntc && before.announced === stm.ntc,
      request: stm.system.request,
      tripped: stm.system.tripped,
      otherInHotStandby: others.some(({ state }) => state === 'HS'),
      otherActive: others.some(({ state }) => state === 'DA'),
    };
  }

  private show(stm: Stm, outputs: ClassBState[]): void {
    const view = stm.system.takeView();
    const text = JSON.stringify({ ntc: stm.ntc, state: stm.state, ...view });
    if (text === stm.shown) return;
    // A copy, without the undefined fields.
    const state = JSON.parse(text) as ClassBState;
    outputs.push(state);
    // These two are told once, and do not last.
    const { records, sounds } = view;
    stm.shown =
      records || sounds ? JSON.stringify({ ...state, records: undefined, sounds: undefined }) : text;
  }

  private command({ mode }: EtcsStatus): void {
    const { level } = this.seen;
    // 10.3.3.5 and 10.3.3.8: an STM that is known to be isolated is not missed.
    const missing =
      this.installed.includes(level) && !this.isAvailable(level) && !this.isolated.includes(level);
    // 10.3.3.3: a tripped STM that is to hand over to another holds the train.
    const handingOver = this.stms.some(({ ntc, state }) => state === 'DA' && ntc !== level);
    const commands = (name: keyof BrakeCommands): boolean =>
      this.stms.some(({ system }) => system.brake[name]);
    const brake = {
      service: commands('service'),
      emergency: commands('emergency') || handingOver || (missing && mode === 'SN'), // 10.3.3.4
      tractionCutOff: commands('tractionCutOff'),
    };
    if (JSON.stringify(brake) !== JSON.stringify(this.brake)) this.brake = brake;

    const absent = this.dataValidated && this.stms.length < this.installed.length;
    const notices: Notice[] = [];
    if (absent || this.stms.some(({ state }) => state === 'FA')) notices.push('NTC failed');
    if (missing && (mode === 'SN' || this.isNonLeadingSettled)) notices.push('NTC not available');
    if (notices.join() !== this.notices.join()) this.notices = notices;
  }
}
