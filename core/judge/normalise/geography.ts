import { baliseGroupId } from '../../etcs/index.js';
import type { Anchor, Survey } from '../../trace/events.js';
import { groupIdOf, placeParts, type SiteKind, type SiteThing } from '../../trace/site.js';
import type { Content, Part } from './content.js';

/**
 * A place on the track. Two places can be compared only if they have the same `frame`, which is either the survey or
 * one chain of linked balise groups.
 */
export interface Spot {
  frame: 'survey' | number;
  atM: number;
  /** The unit, by Q_SCALE, of the distances from which the place was worked out. */
  stepM?: number | undefined;
  /** How far the true place may be from it, since a position report rounds its distances to that unit. */
  uncertainM?: number | undefined;
  /** It rests on this place of the feature lying where the log would have it, which a person must still confirm. */
  unconfirmed?: { place: string; at: Anchor; kind?: SiteKind };
}

/** What the names of a feature stand for in one attempt on a real site. */
export interface Ties {
  /** The site's own name for each of them. */
  names: ReadonlyMap<string, string>;
  /** Where the log puts a place, such as `start of TC3B`. */
  spots: ReadonlyMap<string, Spot>;
}

const LINKING = 5;
const UNKNOWN_GROUP = 16383;
/** A place this near to a balise group is at that group. */
const AT_GROUP_M = 5;

const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** Where balise groups and named places lie: by the survey if there is one, else by the linking seen so far. */
export class Geography {
  readonly ties: Ties | undefined;
  private readonly groups = new Map<number, Spot>();
  private readonly unreadLinking: Content[] = [];

  constructor(readonly survey: Survey | undefined) {
    for (const { atM, ids } of Object.values(survey?.baliseGroups ?? {})) {
      for (const id of ids) this.groups.set(id, { frame: 'survey', atM });
    }
  }

  /** The same track, on which a feature's names stand for these things. */
  withTies(ties: Ties): Geography {
    return Object.create(this, { ties: { value: ties } }) as Geography;
  }

  /** The site's name for a name of the feature. Without a tie, the site is taken to use the same name. */
  nameOf(name: string): string {
    return this.ties?.names.get(name) ?? name;
  }

  /** Where a place of the feature lies. */
  place(place: string): Spot | undefined {
    if (!this.ties) return this.measured(place);
    const { name, part } = placeParts(place);
    const own = this.ties.names.get(name);
    // A site may well have a signal S2 that is not the feature's S2, so its things are reached by ties alone.
    if (own === undefined) return this.measured(place) ?? this.ties.spots.get(place);
    return this.surveyed(part === undefined ? own : `${part} of ${own}`) ?? this.ties.spots.get(place);
  }

  /** Where a place lies that is given by the site's own name. */
  surveyed(place: string): Spot | undefined {
    const measured = this.measured(place);
    if (measured || !this.survey?.site) return measured;
    const { name, part } = placeParts(place);
    const thing = this.thing(name);
    return thing && this.spotOf(thing, part);
  }

  thing(name: string): SiteThing | undefined {
    return this.survey?.site?.find((thing) => isSameName(thing.name, name));
  }

  spotOf({ group, offsetM = 0, lengthM, pointsM }: SiteThing, part = 'start'): Spot | undefined {
    const furtherM = { start: 0, end: lengthM, points: pointsM }[part];
    if (group === undefined || furtherM === undefined) return undefined;
    return this.at({ group: groupIdOf(group), offsetM: offsetM + furtherM });
  }

  /** The values of NID_LRBG that a balise group of the feature has. */
  idsOf(name: string): number[] | undefined {
    const own = this.nameOf(name);
    const ids = this.survey?.baliseGroups[own]?.ids;
    if (ids) return ids;
    const thing = this.ties?.names.has(name) ? this.thing(own) : undefined;
    if (thing?.is === 'balise group' && thing.group !== undefined) return [groupIdOf(thing.group)];
    const spot = this.ties?.spots.get(name);
    const group = spot && this.nearestGroup(spot, (offsetM) => offsetM === 0);
    return group && [group.group];
  }

  group(id: number): Spot {
    if (!this.groups.has(id) || this.groups.get(id)?.frame !== 'survey') this.readLinking();
    return this.spotOrNewFrame(id);
  }

  at({ group, offsetM }: Anchor): Spot {
    const { frame, atM } = this.group(group);
    return { frame, atM: atM + offsetM };
  }

  /**
   * The place as a distance from the last balise group in rear of it. Linking that leads to the place always has that
   * group, so the same place gets the same anchor in every run.
   */
  anchorOf(spot: Spot): Anchor | undefined {
    return this.nearestGroup(spot, (offsetM) => offsetM > AT_GROUP_M) ?? this.nearestGroup(spot, () => true);
  }

  /** Keeps a trackside message or telegram for its linking, which is read only when the survey lacks a group. */
  note(content: Content): void {
    if (content.packetIds.includes(LINKING)) this.unreadLinking.push(content);
  }

  private measured(place: string): Spot | undefined {
    const atM = this.survey?.places[place] ?? this.survey?.baliseGroups[place]?.atM;
    return typeof atM === 'number' ? { frame: 'survey', atM } : undefined;
  }

  private nearestGroup({ frame, atM }: Spot, accepts: (offsetM: number) => boolean): Anchor | undefined {
    let nearest: Anchor | undefined;
    for (const [group, spot] of this.groups) {
      const offsetM = Math.round(atM - spot.atM);
      if (
        spot.frame === frame &&
        accepts(offsetM) &&
        Math.abs(offsetM) < Math.abs(nearest?.offsetM ?? Infinity)
      )
        nearest = { group, offsetM };
    }
    return nearest;
  }

  private spotOrNewFrame(id: number): Spot {
    const spot = this.groups.get(id) ?? { frame: id, atM: 0 };
    this.groups.set(id, spot);
    return spot;
  }

  private readLinking(): void {
    for (let content; (content = this.unreadLinking.shift());) {
      for (const linking of content.packets) {
        if (linking.id === LINKING && linking.reference) this.follow(linking, linking.reference);
      }
    }
  }

  private follow(linking: Part, { group, shiftM }: NonNullable<Part['reference']>): void {
    let offsetM = shiftM;
    let country = Math.floor(group / 2 ** 14);
    for (const [name, raw] of linking.variables) {
      if (name === 'D_LINK') offsetM += linking.metres(Number(raw));
      else if (name === 'NID_C') country = Number(raw);
      else if (name === 'NID_BG' && raw !== UNKNOWN_GROUP) {
        const { frame, atM } = this.spotOrNewFrame(group);
        this.link(baliseGroupId(country, Number(raw)), { frame, atM: atM + offsetM });
      }
    }
  }

  /** A group that two chains of linking share makes one chain of them. */
  private link(id: number, spot: Spot): void {
    const known = this.groups.get(id);
    if (!known) return void this.groups.set(id, spot);
    if (known.frame === spot.frame) return;
    const [from, to] = known.frame === 'survey' ? [spot, known] : [known, spot];
    for (const [group, { frame, atM }] of this.groups) {
      if (frame === from.frame) this.groups.set(group, { frame: to.frame, atM: atM - from.atM + to.atM });
    }
  }
}
