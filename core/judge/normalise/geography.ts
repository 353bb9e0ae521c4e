import { baliseGroupId } from '../../etcs/index.js';
import type { Survey } from '../../trace/events.js';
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
}

const LINKING = 5;
const UNKNOWN_GROUP = 16383;

/** Where balise groups and named places lie: by the survey if there is one, else by the linking seen so far. */
export class Geography {
  private readonly groups = new Map<number, Spot>();
  private readonly unreadLinking: Content[] = [];

  constructor(readonly survey: Survey | undefined) {
    for (const { atM, ids } of Object.values(survey?.baliseGroups ?? {})) {
      for (const id of ids) this.groups.set(id, { frame: 'survey', atM });
    }
  }

  place(name: string): Spot | undefined {
    const atM = this.survey?.places[name] ?? this.survey?.baliseGroups[name]?.atM;
    return typeof atM === 'number' ? { frame: 'survey', atM } : undefined;
  }

  group(id: number): Spot {
    if (!this.groups.has(id)) {
      for (const content of this.unreadLinking.splice(0)) this.readLinking(content);
    }
    return this.spotOrNewFrame(id);
  }

  /** Keeps a trackside message or telegram for its linking, which is read only when a group is missing. */
  note(content: Content): void {
    if (content.packetIds.includes(LINKING)) this.unreadLinking.push(content);
  }

  private spotOrNewFrame(id: number): Spot {
    const spot = this.groups.get(id) ?? { frame: id, atM: 0 };
    this.groups.set(id, spot);
    return spot;
  }

  private readLinking(content: Content): void {
    for (const linking of content.packets) {
      if (linking.id === LINKING && linking.reference) this.follow(linking, linking.reference);
    }
  }

  private follow(linking: Part, { group, shiftM }: NonNullable<Part['reference']>): void {
    const { frame, atM: originM } = this.spotOrNewFrame(group);
    let atM = originM + shiftM;
    let country = Math.floor(group / 2 ** 14);
    for (const [name, raw] of linking.variables) {
      if (name === 'D_LINK') atM += linking.metres(Number(raw));
      else if (name === 'NID_C') country = Number(raw);
      else if (name === 'NID_BG' && raw !== UNKNOWN_GROUP) {
        const id = baliseGroupId(country, Number(raw));
        if (!this.groups.has(id)) this.groups.set(id, { frame, atM });
      }
    }
  }
}
