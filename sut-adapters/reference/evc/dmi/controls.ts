import { baliseGroupId } from '../../../../core/etcs/index.js';
import { factsOf } from '../../../../core/etcs/versions.js';
import type { DmiAction } from '../../../../core/trace/actions.js';
import { BUTTONS, type Button, type LevelChoice, type Request } from '../../../../core/trace/dmi.js';
import type { Functions } from '../functions.js';
import type { Transitions } from '../procedures/transitions.js';
import { hasAuthority, isRadioLevel, type Mode } from '../status.js';
import { RequestQueue } from './requests.js';

// Subset-026 4.7.2, input information
const MODES: Record<Button, string> = {
  start: 'SB SR PT',
  'train data': 'SB FS LS SR OS UN SN',
  'train number': 'SB FS LS SR OS NL UN SN',
  level: 'SB FS LS SR OS NL UN SN',
  shunting: 'SB FS LS SR OS UN PT SN',
  'exit shunting': 'SH',
  'non-leading': 'SB SH FS LS SR OS',
  override: 'SB SH FS LS SR OS UN PT SN',
  'show speeds': 'SH SR OS',
  'set VBC': 'SB',
};

/** What the driver may do at the DMI, and what it leads to. An input that is not enabled has no effect. */
export class Controls {
  /** The driver has asked for the speeds that SH, SR and OS do not show by themselves. */
  showsSpeeds = false;
  readonly requests: RequestQueue;
  private mode: Mode = 'NP';
  private ofMode: readonly Button[] = [];

  constructor(
    private readonly on: Functions,
    private readonly transitions: Transitions,
  ) {
    this.requests = new RequestQueue(on.status);
  }

  buttons(): Button[] {
    const { status, mission, start, shunting, modes, dataReports } = this.on;
    if (status.mode !== this.mode) {
      this.mode = status.mode;
      this.ofMode = BUTTONS.filter((button) => MODES[button].includes(status.mode));
      this.showsSpeeds = false;
    }
    if (!status.deskOpen) return [];
    // The speeds are called up on the speed dial, which is no menu.
    if (this.requests.locksMenus) return this.ofMode.filter((button) => button === 'show speeds');
    // Subset-026 5.4.3.2 S1, and 5.4.5.3: the rest waits for S10 or S20.
    if (mission.step === 'driver id') return ['train number', 'set VBC'];
    const choosing = status.mode === 'SB' || status.mode === 'PT';
    if (status.mode === 'SB' && mission.step !== 'ready') return [];
    if (dataReports.awaitsNumber) return ['train number'];
    if (shunting.awaitsAnswer || (choosing && (start.awaitsAnswer || modes.proposed))) return [];
    return this.ofMode.filter((button) => this.enabled(button));
  }

  take(input: DmiAction): void {
    const { status, mission, trainData, dataReports, stm, covers, supervision } = this.on;
    if (!status.deskOpen) return;
    const buttons = this.buttons();
    supervision.invalidate();
    switch (input.action) {
      case 'enter driver id':
        return mission.driverIdEntered();
      case 'select level':
        if (mission.prompt === 'level' || buttons.includes('level')) this.selectLevel(input);
        return;
      case 'enter RBC contact':
        if (this.takesContact(buttons)) this.enterContact(input);
        return;
      case 'enter train data':
        if (!buttons.includes('train data')) return;
        trainData.validate(input.brakePercentage);
        stm.takeTrainData({ brakePercentage: input.brakePercentage });
        return dataReports.sendData();
      case 'enter train number':
        if (buttons.includes('train number')) dataReports.enterNumber(input.number);
        return;
      case 'set VBC':
        if (buttons.includes('set VBC')) covers.order(input);
        return;
      case 'press':
        if (buttons.includes(input.button)) this.press(input.button);
        return;
      case 'acknowledge':
        if (!this.requests.hides(input.request)) this.acknowledge(input.request);
        return;
    }
  }

  /** Subset-026 5.8.3. One that a national system has started is not shown. */
  startOverride(byDriver: boolean): void {
    const { status, override, staffResponsible, supervision, position, modes } = this.on;
    const standing = status.mode === 'SB' || status.mode === 'PT';
    const formerEndM = standing ? position.estimatedFrontM : supervision.end?.locationM;
    override.start(formerEndM, status.mode === 'SR' ? staffResponsible.endM : Infinity, byDriver);
    if (standing || status.mode === 'SR' || hasAuthority(status.mode)) staffResponsible.useNationalDistance();
    modes.raise(37);
  }

  private enabled(button: Button): boolean {
    const { status, position, trainData, values, rbc, modes } = this.on;
    const radio = isRadioLevel(status.level.level);
    const dataKnown = trainData.valid && trainData.number !== undefined;
    switch (button) {
      case 'start':
        return position.standstill && dataKnown && this.mayStart(radio);
      case 'shunting':
        return position.standstill && (!radio || (rbc.established !== undefined && this.releasedFromTrip()));
      case 'non-leading':
        return position.standstill && modes.signals.nonLeading;
      case 'override':
        // Subset-026 5.8.2.1
        if (position.speedKmh > values.current.V_NVALLOWOVTRP) return false;
        return status.mode === 'SH' || (dataKnown && (radio || status.mode !== 'SB'));
      case 'train data':
      case 'level':
      case 'exit shunting':
        return position.standstill;
      default:
        return true;
    }
  }

  // Subset-026 5.4.3.2 S11, 5.4.5.3 h), 4.4.11.1.6 and 5.11.2.2 S140
  private mayStart(radio: boolean): boolean {
    const { status, rbc, dataReports } = this.on;
    if (!radio) return status.mode !== 'SR';
    if (!rbc.established) return status.mode === 'SB';
    return !dataReports.unacknowledged && this.releasedFromTrip();
  }

  // Subset-026 5.11.2.2 S120 and S130
  private releasedFromTrip(): boolean {
    const { status, modes, emergencyStops } = this.on;
    return status.mode !== 'PT' || (modes.tripExitRecognised && !emergencyStops.pending);
  }

  private press(button: Button): void {
    const { start, shunting, modes, stm } = this.on;
    if (button === 'start') start.select();
    if (button === 'shunting' && stm.tripped) modes.raise(35);
    if (button === 'shunting') shunting.select();
    if (button === 'exit shunting') modes.raise(19);
    if (button === 'non-leading') modes.raise(46);
    if (button === 'override') this.startOverride(true);
    if (button === 'show speeds') this.showsSpeeds = !this.showsSpeeds;
  }

  // Subset-026 3.18.4.2: the levels that the on-board is fitted for.
  private selectLevel({ level, ntc }: LevelChoice): void {
    const { nationalSystems } = this.on.trainData.train;
    const system = ntc ?? nationalSystems[0];
    if (level !== 'NTC' && level !== '3') this.transitions.selectLevel({ level });
    if (level === 'NTC' && system !== undefined && nationalSystems.includes(system)) {
      this.transitions.selectLevel({ level, ntc: system });
    }
  }

  // Subset-026 4.7.2 and 3.18.4.3.2: wherever the level can be changed, and in PT.
  private takesContact(buttons: readonly Button[]): boolean {
    const { mission, status, position } = this.on;
    if (status.mode === 'PT') return position.standstill;
    return mission.prompt === 'RBC contact' || buttons.includes('level');
  }

  // Subset-026 5.4.3.2 S3, and 3.5.3.4 h)
  private enterContact({ id, number }: { id: number; number: string }): void {
    const { status, rbc, mission } = this.on;
    if (!isRadioLevel(status.level.level)) return;
    rbc.contact = { party: 'RBC', id, number };
    if (mission.step) mission.contactEntered();
    else rbc.open();
  }

  private acknowledge(request: Request): void {
    const { modes, levels, texts, protections, trackAheadFree, rbc } = this.on;
    switch (request.kind) {
      case 'mode':
        return modes.acknowledge(request.mode);
      case 'level':
        return levels.acknowledge(request);
      case 'brake':
        return protections.acknowledge();
      case 'track ahead free':
        return trackAheadFree.acknowledge();
      default:
        // Subset-026 3.12.3.5.2 and 6.6.3.4.1.2
        for (const { NID_TEXTMESSAGE, NID_C = 0, NID_RBC = 0 } of texts.acknowledge(request)) {
          const session = rbc.established;
          if (NID_TEXTMESSAGE === undefined || session?.peer.id !== baliseGroupId(NID_C, NID_RBC)) continue;
          if (factsOf(session.version).hasTextAcknowledgement)
            rbc.report({ NID_MESSAGE: 158, NID_TEXTMESSAGE });
        }
    }
  }
}
