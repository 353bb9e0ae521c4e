// Where things lie in a level 1 area.
import type { GroupTask, Level1Layout, Level1Rules } from '../../../esc-types/level-1-types.js';
import type { LevelArea } from '../../../esc-types/layout-types.js';
import type { Site } from '../equipment.js';
import { lastBaliseM, SIGNAL_REACH_M, stepAt, type Group, type Signal } from '../track.js';

export interface Level1Site extends Site {
  rules: Level1Rules;
  plan: Level1Layout;
  /** The signals whose encoder has failed. */
  failedEncoders: Set<Signal>;
}

export const tasksOf = ({ plan }: Level1Site, group: Group): GroupTask[] => plan.tasks?.[group.name] ?? [];

export function signalOf({ track }: Level1Site, group: Group): Signal | undefined {
  if (group.role !== 'level 1') return undefined;
  return track.layout.signals.find(
    ({ atM }) => atM >= group.atM && atM <= lastBaliseM(group) + SIGNAL_REACH_M,
  );
}

export const signalBeyond = ({ track }: Level1Site, atM: number): Signal | undefined =>
  track.sectionAt(atM).exit;

export const groupsBeyond = ({ track }: Level1Site, group: Group): Group[] =>
  track.groups.filter(({ atM }) => atM > group.atM);

/** A group for which infill can be asked. */
export const isMainGroup = (site: Level1Site, group: Group): boolean =>
  signalOf(site, group) !== undefined || tasksOf(site, group).includes('distant');

export const nextMainGroup = (site: Level1Site, group: Group): Group | undefined =>
  groupsBeyond(site, group).find((other) => isMainGroup(site, other));

/** The level that begins at a signal, if it stands at a border. */
export const levelFrom = ({ track }: Level1Site, signal: Signal): LevelArea | undefined =>
  track.layout.levels.find(({ fromM }) => fromM === signal.atM);

export const leadsToClassB = (site: Level1Site, signal: Signal): boolean =>
  levelFrom(site, signal)?.level === 'NTC';

export const isBufferStop = ({ plan, track }: Level1Site, signal: Signal): boolean =>
  plan.endsAtBufferStop === true && signal === track.layout.signals.at(-1);

export const lineSpeedKmh = ({ track }: Level1Site, atM: number): number =>
  stepAt(track.layout.speeds, atM).speedKmh;
