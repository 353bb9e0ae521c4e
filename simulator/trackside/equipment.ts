import type { LineProfile } from '../../esc-types/profile-types.js';
import type { TrackPacket } from '../../core/etcs/index.js';
import type { OperatorCommand } from '../../core/trace/actions.js';
import type { Board } from './board.js';
import type { Interlocking } from './interlocking.js';
import type { RadioEndpoint } from './radio.js';
import type { Group, Track } from './track.js';

/** What the equipment of every level shares. */
export interface Site {
  profile: LineProfile;
  track: Track;
  interlocking: Interlocking;
  board: Board;
}

/** What a group sends now. */
export interface GroupContent {
  /** Spread over the group's balises in this order. */
  packets: TrackPacket[];
  /** By default the group's own. */
  NID_BG?: number;
  /** By default the line's. */
  NID_C?: number;
  M_VERSION?: number;
  /** By default 255, which fits every telegram. */
  M_MCOUNT?: number;
  /** By default 1. */
  Q_LINK?: number;
  /** Opens every telegram of the group, as the marker of a virtual balise cover must. */
  leading?: TrackPacket[];
}

/** The equipment of one ETCS level. */
export interface Equipment {
  readonly endpoints: readonly RadioEndpoint[];
  /** Undefined for a group that is not its own. */
  contentOf(group: Group): GroupContent | undefined;
  /** Gets every command, after the interlocking. */
  obey(order: OperatorCommand): void;
  /** Runs in every step, after the inputs, so it must be cheap while nothing changes. */
  step(timeS: number): void;
}
