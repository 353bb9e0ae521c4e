import type { TrackPacket } from '../../../../core/etcs/index.js';
import type { Odometry } from '../../../contract.js';
import type { Source } from '../status.js';
import { located } from '../track/profiles.js';
import { groupIds, numberOf, ROUNDING_M } from '../values.js';
import type { Orientation, Position } from './position.js';

const REACTIONS = ['trip', 'brake', 'none'] as const;
export type Reaction = (typeof REACTIONS)[number];

/** Q_LINKREACTION or M_NVCONTACT. */
export const reactionOf = (raw: number): Reaction => REACTIONS[raw] ?? 'none';

export interface Link {
  readonly id: number;
  readonly atM: number;
  readonly accuracyM: number;
  readonly orientation: Orientation;
  readonly reaction: Reaction;
}

/** A group is announced as "unknown, with repositioning information" (Subset-026 3.4.4.2.2). */
export const announcesRepositioning = ({ id }: Link): boolean => numberOf(id) === 16383;

export function linksOf(packet: TrackPacket<5>, source: Source): Link[] {
  const ids = groupIds(packet.links, source.country);
  return located(packet.links, 'D_LINK', source.originM, packet.Q_SCALE).map(([link, atM], index) => ({
    id: ids[index] ?? 0,
    atM,
    accuracyM: link.Q_LOCACC,
    orientation: link.Q_LINKORIENTATION === 1 ? 'nominal' : 'reverse',
    reaction: reactionOf(link.Q_LINKREACTION),
  }));
}

/** The balise groups that are announced and still to come (Subset-026 3.4.4). */
export class Linking {
  private links: readonly Link[] = [];

  constructor(private readonly position: Position) {}

  /** The group whose expectation window is supervised. Without one, no linking is used. */
  get expected(): Link | undefined {
    return this.links[0];
  }

  find(id: number): Link | undefined {
    return this.links.find((link) => link.id === id);
  }

  /** Subset-026 3.7.3.1 m) and n) */
  accept(packet: TrackPacket<5>, source: Source): void {
    const links = linksOf(packet, source);
    if (source.infill) {
      this.links = [...this.links.filter(({ atM }) => atM <= source.originM + ROUNDING_M), ...links];
      return;
    }
    const { lrbg } = this.position;
    const lrbgIndex = links.findIndex(({ id }) => id === lrbg?.id);
    this.links = links.slice(lrbgIndex + 1).filter((link) => !this.windowPassed(link));
  }

  /** Subset-026 3.4.4.4.3 and 3.4.4.4.4 */
  inWindow(link: Link, odometry: Odometry): boolean {
    const { position } = this;
    const antennaM = position.antennaAtM(odometry);
    const early = antennaM + position.underReadingM(odometry) < link.atM - link.accuracyM;
    const late = antennaM - position.overReadingM(odometry) > link.atM + link.accuracyM;
    return !late && (!early || announcesRepositioning(link));
  }

  windowPassed(link: Link): boolean {
    return this.position.minSafeAntennaM > link.atM + link.accuracyM;
  }

  /** Subset-026 3.4.4.4.6 */
  expectNext(): void {
    this.links = this.links.slice(1);
  }

  deleteBeyond(locationM: number): void {
    this.links = this.links.filter(({ atM }) => atM <= locationM + ROUNDING_M);
  }

  clear(): void {
    this.links = [];
  }
}
