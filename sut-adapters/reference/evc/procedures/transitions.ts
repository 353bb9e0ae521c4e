import type { LevelChoice } from '../../../../core/trace/dmi.js';
import type { Functions } from '../functions.js';
import { LIMITED_ATTEMPTS } from '../radio/rbc-link.js';
import { hasAuthority, isRadioLevel, sameLevel, type Mode } from '../status.js';
import type { Transition } from '../tables/mode-transitions.js';
import { deleteOnEntering } from './deletion.js';
import type { Reception } from './reception.js';

// Subset-026 5.4.6.1
const MISSION_MODES: readonly Mode[] = ['FS', 'LS', 'SR', 'OS', 'NL', 'UN', 'SN'];

/** Carries out changes of mode and level, with all that follows from them. */
export class Transitions {
  private onMission = false;

  constructor(
    private readonly on: Functions,
    private readonly current: { mode: Mode; level: LevelChoice },
    private readonly reception: Reception,
  ) {}

  /** Takes the level transition and the mode transitions that are due. */
  settle(): void {
    const { levels, modes, modeProfile, supervision, position, reports } = this.on;
    for (;;) {
      const order = levels.update();
      if (order) {
        this.switchLevel(order.choice, order.borderM ?? position.estimatedFrontM);
        reports.reportEvent('level ordered');
      }
      this.reception.dropStaleSets();
      if (modeProfile.update()) supervision.invalidate();
      const transition = modes.next();
      if (!transition) return;
      this.enter(transition);
    }
  }

  /** Subset-026 5.10.3.15, and S2 of the start of mission. */
  selectLevel(choice: LevelChoice): void {
    const { levels, rbc, reports, mission, status } = this.on;
    const leavesRadio = isRadioLevel(status.level.level) && !isRadioLevel(choice.level);
    levels.validity = 'valid';
    if (!sameLevel(choice, status.level)) {
      levels.clear();
      this.switchLevel(choice, Infinity);
      reports.reportEvent('level selected');
    }
    if (leavesRadio) rbc.repeatUntil('termination order', () => reports.request());
    if (mission.step) mission.levelEntered();
    else if (isRadioLevel(choice.level)) rbc.open();
  }

  /** Subset-026 5.4.3.2.2, and A.3.4.1.2 k) */
  closeDeskInStartOfMission(): void {
    const { mission, start, rbc, levels } = this.on;
    mission.end();
    start.clear();
    rbc.terminate();
    levels.dropRequest();
    deleteOnEntering(this.on, 'SB', 'SB');
  }

  private switchLevel(choice: LevelChoice, borderM: number): void {
    const { levels, modes, reports, requests, trackAheadFree, restrictions, rbc, infill, contact, override } =
      this.on;
    const [fromRadio, toRadio] = [isRadioLevel(this.current.level.level), isRadioLevel(choice.level)];
    this.current.level = choice;
    levels.validity = 'valid';
    modes.levelSwitched(choice.level);
    if (fromRadio !== toRadio) reports.leaveAreaAt(fromRadio ? borderM : Infinity);
    // Subset-026 4.9.1.3, 3.9.3.16, 3.5.3.8 d), 3.16.3.4.1.1 and 5.8.3.7.2
    if (choice.level === '1') for (const store of [requests, reports, trackAheadFree]) store.clear();
    else infill.terminate();
    if (!toRadio) restrictions.inhibited = false;
    if (fromRadio && !toRadio) rbc.abortOpening();
    if (toRadio && !rbc.established) contact.restart();
    if (choice.level === 'NTC') override.shown = false;
    this.on.supervision.invalidate();
    this.reception.releaseBuffer();
  }

  private enter(transition: Transition): void {
    const { on } = this;
    const [from, to] = [this.current.mode, transition.to];
    const area = on.modeProfile.areas.find(({ mode }) => mode === 'SH');
    on.shunting.speedKmh =
      transition.condition === 5 || transition.condition === 6 ? undefined : area?.speedKmh;
    this.current.mode = to;
    deleteOnEntering(on, to, from);
    on.modes.entered(transition);
    on.protections.enterMode();
    on.start.clear();
    on.supervision.invalidate();
    if (!hasAuthority(to)) on.requests.answered();
    if (from === 'PT') on.rbc.answered('recognition of trip exit');
    if (to === 'SR') on.staffResponsible.enter();
    else on.override.forgetFormerEnd();
    // Subset-026 5.8.4.1 i)
    if (to !== 'SR' && to !== 'UN' && to !== 'SN') on.override.end();
    if (to === 'NP') return this.powerOff();
    if (to === 'SB') on.levels.dropRequest();
    if (from === 'SB') {
      // Subset-026 5.4.3.2: E10, E12 and E30 to E32
      if (to !== 'SL') on.position.deleteIfInvalid();
      on.mission.end();
    }
    if (from !== 'NP') this.report(from, to);
  }

  private report(from: Mode, to: Mode): void {
    const { rbc, reports, infill, status, levels } = this.on;
    if (this.onMission && (to === 'SB' || to === 'SH')) return this.endMission();
    this.onMission ||= MISSION_MODES.includes(to);
    reports.request();
    infill.reportMode();
    if (!isRadioLevel(status.level.level) || levels.validity !== 'valid') return;
    // Subset-026 5.6.4.2 and 5.11.4.1.1
    if (to === 'SH') rbc.repeatUntil('termination order', () => reports.request());
    else if (to === 'PT') rbc.repeatUntil('recognition of trip exit', () => reports.request());
    // Subset-026 3.5.3.4 g) after a start of mission; otherwise c), and 4.4.6.1.10 b)
    rbc.open(from === 'SB' && to !== 'SL' ? Infinity : LIMITED_ATTEMPTS);
  }

  /** Subset-026 5.5.3 */
  private endMission(): void {
    const { rbc, reports, infill } = this.on;
    this.onMission = false;
    infill.terminate();
    rbc.abortOpening();
    reports.cancel();
    rbc.repeatUntil('termination order', () => rbc.report({ NID_MESSAGE: 150 }));
  }

  /** Subset-026 4.10, column NP */
  private powerOff(): void {
    const { radio, infill, position, levels, mission, notices, groupChecks } = this.on;
    this.onMission = groupChecks.braking = false;
    radio.switchOff();
    infill.terminate();
    position.invalidate();
    levels.invalidate();
    levels.dropRequest();
    mission.end();
    notices.clear();
  }
}
