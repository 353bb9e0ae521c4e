// Start and end of mission, and the way of a train without an authority to its first.
import type { SessionRules } from '../../../esc-types/profile-types.js';
import type { TrainMessage } from '../../../core/etcs/index.js';
import { distance, NOMINAL_IN_METRES } from '../packets/values.js';
import type { Section, Signal } from '../track.js';
import type { OnSight } from './authority.js';
import type { Issuer } from './issuer.js';
import { parameterPackets, sessionOrder, type RbcSite } from './site.js';
import { checkStaffResponsible, staffResponsibleMessage, type ExpectedTrain } from './staff-responsible.js';
import { protectionAt } from './stopping-point.js';
import { sendText } from './texts.js';
import type { Position, Train } from './train.js';

/** What the RBC keeps from one session to the next. */
export interface MissionMemory {
  expected?: ExpectedTrain;
  /** The signal before which the last mission ended in FS, and when. */
  endedBefore?: { signal: Signal; timeS: number };
  /** The signal that is still tied to the train of that mission. */
  holding?: Signal;
}

type Occasion = SessionRules['parameters'][number]['after'];

const VALID = 1;
/** An on-board may report its position a moment before its message 157. */
const AWAITS_START_S = 10;

export class Mission {
  private readonly occasions = new Set<Occasion>();
  private hasPrompted = false;
  private hasStarted = false;
  /** Since when the session has brought only reports of SB or SL. */
  private idleSinceS?: number;
  private trip: 'none' | 'recognised' | 'over' = 'none';
  /** The request for track ahead free that is open. A change of mode takes it off the DMI. */
  private asked?: { signal?: Signal; mode: Train['mode'] };
  private confirmed = false;
  private supervisedBefore?: Signal;

  constructor(
    private readonly site: RbcSite,
    private readonly train: Train,
    private readonly issuer: Issuer,
    private readonly memory: MissionMemory,
  ) {
    this.sendParameters('session');
  }

  /** The train is in PT and has acknowledged message 6. */
  get isTripOver(): boolean {
    return this.trip === 'over';
  }

  /** When `dismissIfIdle` must run. */
  get dueS(): number {
    return this.train.leaving ? Infinity : (this.idleSinceS ?? Infinity) + AWAITS_START_S;
  }

  /** A call that only reports a mode (Subset-026 3.5.3.4 c) holds back the start of mission (5.4.3.2 S0). */
  dismissIfIdle(): void {
    if (this.train.session.timeS >= this.dueS) this.dismiss();
  }

  private followIdleness({ NID_MESSAGE }: TrainMessage): void {
    const { mode, session } = this.train;
    this.hasStarted ||= NID_MESSAGE === 157 || NID_MESSAGE === 129;
    const idle = !this.hasStarted && (mode === 'SB' || mode === 'SL');
    this.idleSinceS = idle ? (this.idleSinceS ?? session.timeS) : undefined;
  }

  private sendParameters(occasion: Occasion): void {
    if (this.occasions.has(occasion)) return;
    this.occasions.add(occasion);
    for (const { after, packets, ack } of this.site.rules.session.parameters) {
      if (after !== occasion) continue;
      this.train.session.send({ NID_MESSAGE: 24, packets: parameterPackets(this.site, packets) }, { ack });
    }
  }

  hear(message: TrainMessage): void {
    const { train } = this;
    // A request may bring the new level first. The parameters still answer the report, as in RFI's tables.
    const isReport = message.NID_MESSAGE === 136 || message.NID_MESSAGE === 157;
    if (isReport && train.position && train.level === '2') this.sendParameters('location');
    this.followMode();
    this.followIdleness(message);
    switch (message.NID_MESSAGE) {
      case 157:
        this.hasPrompted = false;
        // Subset-026 5.4.3.2 D22
        if (message.Q_STATUS !== VALID) train.session.send({ NID_MESSAGE: 41 }, { ack: true });
        break;
      case 129:
        return this.acceptData(message.T_TRAIN);
      case 136:
        return this.askTrackAhead();
      case 149:
        return this.trackAheadFree();
      case 150:
        return this.end();
      default:
    }
  }

  // Subset-026 5.11.2.2 S120
  private followMode(): void {
    const { mode, session, position, authority } = this.train;
    if (mode !== 'PT') this.trip = 'none';
    else if (this.trip === 'none') {
      this.trip = 'recognised';
      session.send({ NID_MESSAGE: 6 }, { ack: true, then: () => (this.trip = 'over') });
    }
    if (mode === 'SB') return;
    const inFullSupervision = mode === 'FS' && position && authority;
    this.supervisedBefore = inFullSupervision ? this.site.track.sectionAt(position.frontM).exit : undefined;
  }

  private acceptData(T_TRAIN_REF: number): void {
    const { train } = this;
    train.data = 'received';
    const then = (): void => void (train.data = 'accepted');
    train.session.send({ NID_MESSAGE: 8, T_TRAIN_REF }, { ack: true, key: 'train data', then });
    this.sendParameters('train data');
  }

  // Subset-026 5.5.3.1.3
  private end(): void {
    const { train, memory, supervisedBefore: signal } = this;
    memory.endedBefore = signal && { signal, timeS: train.session.timeS };
    memory.holding = this.site.rules.firstAuthority.signalHoldsTrain ? signal : undefined;
    this.dismiss();
  }

  private dismiss(): void {
    const { train } = this;
    train.leaving = true;
    train.session.send({ NID_MESSAGE: 24, packets: [sessionOrder(this.site, 'terminate')] });
  }

  isInWindow({ minFrontM, frontM }: Position): boolean {
    const { windowM, anywhereAfterStart } = this.site.rules.firstAuthority;
    if (anywhereAfterStart && this.train.mode === 'SB') return true;
    return minFrontM >= this.site.track.sectionAt(frontM).toM - windowM;
  }

  /** The train's section, if a first authority could lead out of it. */
  private wayOut(): Section | undefined {
    const { track, interlocking, rules } = this.site;
    const { position, level, data } = this.train;
    if (!position || level !== '2' || data !== 'accepted' || !this.isInWindow(position)) return undefined;
    if (position.frontM < position.group.atM && !rules.firstAuthority.shiftsReference) return undefined;
    const section = track.sectionAt(position.frontM);
    if (!section.exit || section.exit === this.memory.holding || !track.isLevel2(position.frontM))
      return undefined;
    if (section.exit === this.train.overriding) return undefined;
    const pointsAhead = section.circuits.some(({ pointsM = -Infinity }) => pointsM > position.minFrontM);
    if (pointsAhead && !interlocking.isLocked(section)) return undefined;
    return interlocking.stateOf(track.sectionOf(section.exit)) === 'none' ? undefined : section;
  }

  // Subset-026 3.15.5
  private askTrackAhead(): void {
    const { rules, interlocking, track } = this.site;
    const { position, mode, authority, session } = this.train;
    const { by, windowM } = rules.firstAuthority;
    const startsOnSight = mode === 'OS' && authority?.onSight[0]?.cause === 'start';
    const waits =
      !authority && !this.train.leaving && (mode === 'SR' || mode === 'SB' || this.trip === 'over');
    if (!position || !(by === 'both' ? startsOnSight : by === 'track ahead free' && waits)) return;
    const signal = this.wayOut()?.exit;
    if (!signal || interlocking.stateOf(track.sectionOf(signal)) !== 'FS') return;
    if (this.asked?.signal === signal && this.asked.mode === mode) return;
    this.asked = { signal, mode };
    const D_TAFDISPLAY = distance(position.group.atM, signal.atM - windowM);
    const L_TAFDISPLAY = distance(position.group.atM + D_TAFDISPLAY, signal.atM);
    session.send(
      { NID_MESSAGE: 34, ...NOMINAL_IN_METRES, D_REF: 0, D_TAFDISPLAY, L_TAFDISPLAY },
      { ack: true },
    );
  }

  private trackAheadFree(): void {
    const { authority } = this.train;
    if (!this.asked || this.wayOut()?.exit !== this.asked.signal) return;
    this.asked = undefined;
    if (!authority) this.confirmed = true;
    else
      this.issuer.send({ ...authority, onSight: authority.onSight.filter(({ cause }) => cause !== 'start') });
  }

  /** Runs while the train has no authority and nothing forbids one. */
  update(): void {
    const { train } = this;
    const { position, mode } = train;
    const section = this.wayOut();
    if (train.data !== 'accepted' || this.trip === 'recognised') return;
    if (mode === 'SB' && !this.hasPrompted && train.number !== undefined) this.prompt(section);
    if (!section) this.confirmed = false;
    const onSight = this.site.rules.firstAuthority.by !== 'track ahead free';
    if (position && section && (onSight ? mode === 'SR' || train.starting : this.confirmed)) {
      this.issuer.grant(position, onSight ? this.startStretch(section, position) : undefined);
      this.confirmed &&= !train.authority;
    } else if (train.starting) {
      train.starting = false;
      train.session.send(staffResponsibleMessage(this.site, train, this.memory.expected), {
        ack: true,
        key: 'SR',
      });
    }
  }

  private prompt(wayOut?: Section): void {
    const { site, train } = this;
    const { texts } = site.rules;
    if (train.position && !wayOut) return;
    this.hasPrompted = true;
    if (train.position) return sendText(train, texts.ready);
    site.board.show('alarm', 'train not located');
    sendText(train, texts.notLocated);
    const allowed = checkStaffResponsible(site, train, this.memory.expected);
    site.board.show('SR check', allowed ? 'positive' : 'negative');
    sendText(train, allowed ? texts.staffResponsibleAllowed : texts.staffResponsibleRefused);
  }

  private startStretch({ exit, toM }: Section, position: Position): OnSight | undefined {
    const { firstAuthority: rules, onSight } = this.site.rules;
    const { endedBefore } = this.memory;
    const recent =
      endedBefore && this.train.session.timeS - endedBefore.timeS <= (rules.resumesWithinS ?? -1);
    if (recent && this.train.mode === 'SB' && endedBefore.signal === exit && exit.kind === 'starting')
      return undefined;
    const { group, minFrontM, frontM } = position;
    const fromGroupM = frontM < group.atM ? minFrontM : group.atM;
    const dangerPoint =
      exit && rules.to === 'danger point' ? protectionAt(this.site, exit).dangerPoint : undefined;
    return {
      cause: 'start',
      fromM: Math.floor(rules.from === 'rear' ? minFrontM - this.train.lengthM : fromGroupM),
      toM: dangerPoint?.atM ?? toM,
      ackM: onSight.windowM,
    };
  }
}
