import type { TrackPacket } from '../../../../core/etcs/index.js';
import type { NationalValues } from '../national-values.js';
import { hasAuthority, isEtcsLevel, type Raise, type Status } from '../status.js';
import type { GroupMessage } from './group-reader.js';
import { announcesRepositioning, type Link, type Linking, type Reaction } from './linking.js';
import type { Orientation, Position } from './position.js';

/** A balise group whose message may be used. */
export interface FoundGroup {
  readonly originM: number;
  readonly orientation: Orientation;
  /** It was announced as the one with repositioning information. */
  readonly repositions: boolean;
}

export interface GroupFaults {
  /** M_ERROR, for the RBC. */
  report(M_ERROR: number): void;
  missed(id: number): void;
}

const LINKING_ERROR = 0;
const LINKED_MESSAGE_ERROR = 1;
const UNLINKED_MESSAGE_ERROR = 2;
const DOUBLE_LINKING_ERROR = 7;
const DOUBLE_REPOSITIONING_ERROR = 8;

/** Subset-026 3.6.3.1.3 and 3.6.3.1.4 */
export function validFor(orientation: Orientation, Q_DIR: number | undefined): boolean {
  return Q_DIR === 2 || (orientation !== 'unknown' && Q_DIR === Number(orientation === 'nominal'));
}

function carries(
  { telegrams }: GroupMessage,
  id: TrackPacket['NID_PACKET'],
  orientation: Orientation,
): boolean {
  return telegrams.flat().some(({ NID_PACKET, Q_DIR }) => NID_PACKET === id && validFor(orientation, Q_DIR));
}

/** Subset-026 3.4.4.4.2.1 */
const meetsRepositioning = (group: GroupMessage, link: Link): boolean =>
  announcesRepositioning(link) &&
  group.linked &&
  group.orientation === link.orientation &&
  carries(group, 16, group.orientation);

/** The linking and message consistency checks of Subset-026 3.16.2, and the brake that they may command. */
export class GroupChecks {
  /** Commanded until standstill (Subset-026 3.14.1.6). */
  braking = false;
  private missedInARow = 0;
  /** The announcement that the LRBG has met as a repositioning group. */
  private repositioned: Link | undefined;

  constructor(
    private readonly status: Status,
    private readonly position: Position,
    private readonly linking: Linking,
    private readonly values: NationalValues,
    private readonly raise: Raise,
    private readonly faults: GroupFaults,
  ) {}

  /** Decides whether a group counts, and makes it the LRBG if it can be. */
  check(group: GroupMessage): FoundGroup | undefined {
    if (this.isSecondRepositioning(group)) {
      this.braking = true;
      return void this.faults.report(DOUBLE_REPOSITIONING_ERROR);
    }
    const expected = this.expected();
    if (group.linked && expected) return this.checkLinked(group, expected);
    if (group.fault) {
      // Subset-026 3.16.2.4.4.1 b) and 3.16.2.5.1.1 b)
      const inhibited =
        group.fault === 'incomplete' && group.telegrams.flat().some((p) => p.NID_PACKET === 145);
      this.rejectMessage(group.linked ? LINKED_MESSAGE_ERROR : UNLINKED_MESSAGE_ERROR, inhibited);
      return undefined;
    }
    const originM = this.position.antennaAtM(group.odometry);
    const { orientation } = group;
    if (group.linked) this.becomeLrbg(group, originM, orientation, this.values.current.Q_NVLOCACC);
    return { originM, orientation, repositions: false };
  }

  /** Subset-026 3.16.2.2.1 */
  unreadable(): void {
    const expected = this.expected();
    // In an expectation window it is the linking that reacts, when the window ends.
    if (!expected || !this.linking.inWindow(expected, this.position.odometry)) {
      this.rejectMessage(UNLINKED_MESSAGE_ERROR, false);
    }
  }

  /** Subset-026 3.16.2.3.1 b) and 3.16.2.7.1.1 */
  superviseWindow(): void {
    const { expected } = this.linking;
    if (!expected || !this.linking.windowPassed(expected)) return;
    if (!this.expected()) return this.linking.expectNext();
    this.giveUp(expected, LINKING_ERROR);
    if (++this.missedInARow < 2) return;
    this.missedInARow = 0;
    this.braking = true;
    this.faults.report(DOUBLE_LINKING_ERROR);
  }

  /** Whether the brake has just brought the train to a stand, where its authority now ends (3.16.2.6.2). */
  stopped(): boolean {
    if (!this.braking || !this.position.standstill) return false;
    this.braking = false;
    return true;
  }

  /** Subset-026 4.5.2: linking is checked in the modes that have an authority. */
  private expected(): Link | undefined {
    const { mode, level } = this.status;
    return hasAuthority(mode) && isEtcsLevel(level.level) ? this.linking.expected : undefined;
  }

  /** Subset-026 3.16.2.7.2: one of the two must be cross-talk from another track. */
  private isSecondRepositioning(group: GroupMessage): boolean {
    const { repositioned, linking } = this;
    if (!repositioned || !hasAuthority(this.status.mode) || linking.find(group.id)) return false;
    return linking.inWindow(repositioned, group.odometry) && meetsRepositioning(group, repositioned);
  }

  private checkLinked(group: GroupMessage, expected: Link): FoundGroup | undefined {
    const { linking } = this;
    const repositions = meetsRepositioning(group, expected);
    if (!repositions && expected.id !== group.id) {
      // Subset-026 3.16.2.4.3 and 3.16.2.3.1 c)
      if (!linking.find(group.id)) return undefined;
      this.giveUp(expected, LINKING_ERROR);
      return linking.expected && this.checkLinked(group, linking.expected);
    }
    this.missedInARow = 0;
    if (!linking.inWindow(expected, group.odometry)) return this.giveUp(expected, LINKING_ERROR);
    if (group.fault) return this.giveUp(expected, LINKED_MESSAGE_ERROR);
    if (group.orientation !== 'unknown' && group.orientation !== expected.orientation) {
      this.raise(66);
      return this.giveUp({ ...expected, reaction: 'none' }, LINKING_ERROR);
    }
    linking.expectNext();
    const originM = repositions ? this.position.antennaAtM(group.odometry) : expected.atM;
    this.becomeLrbg(group, originM, expected.orientation, expected.accuracyM);
    if (repositions) this.repositioned = expected;
    return { originM, orientation: expected.orientation, repositions };
  }

  private becomeLrbg(group: GroupMessage, atM: number, orientation: Orientation, accuracyM: number): void {
    const { id, passedForward, odometry } = group;
    this.repositioned = undefined;
    this.position.passGroup({ id, atM, orientation, passedForward }, odometry, accuracyM);
    if (this.linking.expected?.id === id) this.linking.expectNext();
  }

  private giveUp(link: Link, M_ERROR: number): undefined {
    this.linking.expectNext();
    this.react(link.reaction);
    this.faults.report(M_ERROR);
    this.faults.missed(link.id);
  }

  private react(reaction: Reaction): void {
    if (reaction === 'trip') this.raise(17);
    if (reaction === 'brake') this.braking = true;
  }

  /** Subset-026 3.16.2.4.4 and 3.16.2.5.1, with the exceptions of 4.4 */
  private rejectMessage(M_ERROR: number, inhibited: boolean): void {
    const { mode, level } = this.status;
    const reacts = isEtcsLevel(level.level) && !['PT', 'RV', 'NL', 'SL', 'TR'].includes(mode);
    if (reacts && !inhibited) this.braking = true;
    this.faults.report(M_ERROR);
  }
}
