// Computes the authority that the state of the track allows. Every place is absolute.
import { factsOf } from '../../../core/etcs/versions.js';
import { stepAt, type Crossing, type Section, type Signal, type TrackRange } from '../track.js';
import { exitShiftM, type RbcSite } from './site.js';
import { protectionAt, type EndProtection } from './stopping-point.js';
import type { Position, Train } from './train.js';

export interface OnSight extends TrackRange {
  cause: 'start' | 'occupation' | 'crossing';
  /** The acknowledgement is asked for this far before it. */
  ackM: number;
}

export interface Authority extends EndProtection {
  signal: Signal;
  endM: number;
  /** Above 0 it ends in a limit of authority. */
  speedKmh: number;
  onSight: OnSight[];
  crossings: (Crossing & { isProtected: boolean })[];
  /** It leads over this border of the level 2 area, or up to it. */
  border?: 'entry' | 'exit';
  /** Its timed overlap has been withdrawn. */
  stoodAtEnd: boolean;
}

export interface Bounds {
  /** It ends at this signal at the latest, and there at 0 km/h. */
  limit?: Signal;
  /** The on-sight stretch of a first authority. */
  start?: OnSight;
}

/** The section from which an authority is built: the one that the train's front has entered. */
export function currentSection({ track }: RbcSite, train: Train, position: Position): Section {
  const reachedM = Math.max(position.frontM, track.circuits[train.reach]?.fromM ?? 0);
  const { authority } = train;
  // A train may be on the first track circuit before its report of level 2 arrives.
  if (train.isEntering && track.entry && !(authority && reachedM > track.entry.signal.atM))
    return track.sectionAt(track.entry.signal.atM - 1);
  return track.sectionAt(authority ? Math.min(reachedM, authority.signal.atM - 1) : position.frontM);
}

class Planner {
  private readonly current: Section;
  private readonly held?: Authority;
  private readonly onSight: OnSight[];

  constructor(
    private readonly site: RbcSite,
    private readonly train: Train,
    private readonly position: Position,
    private readonly bounds: Bounds,
  ) {
    this.current = currentSection(site, train, position);
    this.held = train.authority;
    // What the train has entered stays as it was granted, since the train itself now occupies it.
    const entered = this.held?.onSight.filter(({ fromM }) => fromM < this.current.toM) ?? [];
    this.onSight = bounds.start ? [bounds.start] : entered;
  }

  plan(): Authority | undefined {
    let signal = this.current.exit;
    for (const section of this.site.track.sections.slice(this.current.index + 1)) {
      if (signal === this.bounds.limit || !this.admit(section)) break;
      signal = section.exit;
    }
    if (!signal) return undefined;
    const onSight = this.onSight.filter(({ toM }) => toM > this.position.minFrontM);
    return Object.assign({}, this.ending(signal), { onSight, crossings: this.crossingsUpTo(signal) });
  }

  private holds(section: Section): boolean {
    return this.held !== undefined && this.held.signal.atM >= section.toM;
  }

  private inWindowOf(section: Section): boolean {
    const { minFrontM } = this.position;
    return this.train.isSupervised && minFrontM >= section.fromM - this.site.rules.onSight.windowM;
  }

  private admit(section: Section): boolean {
    const { track, interlocking, rules } = this.site;
    const state = interlocking.stateOf(section);
    if (state === 'none' || !track.isLevel2(section.fromM)) return false;
    if (!this.holds(section) && !this.mayAdd(section)) return false;
    if (state === 'OS') {
      if (!this.mayRunOnSight(section)) return false;
      this.onSight.push(this.occupiedStretch(section));
      return true;
    }
    for (const crossing of section.crossings) {
      if (interlocking.crossingState(crossing) !== 'overridden') continue;
      const { fromM, toM } = crossing;
      this.onSight.push({ cause: 'crossing', fromM, toM, ackM: rules.crossings.ackM });
    }
    return true;
  }

  private mayAdd(section: Section): boolean {
    const { authority, onSight } = this.site.rules;
    const isNext = section.index === this.current.index + 1;
    if (!isNext && section.toM - this.position.frontM > authority.maxLengthM) return false;
    const last = this.onSight.at(-1);
    const followsOccupied = last?.cause === 'occupation' && last.toM === section.fromM;
    return !followsOccupied || onSight.continues || this.inWindowOf(section);
  }

  private mayRunOnSight(section: Section): boolean {
    if (this.held?.onSight.some(({ cause, toM }) => cause === 'occupation' && toM === section.toM))
      return true;
    // A section that was granted in FS is first taken back.
    if (this.holds(section) || this.train.isEntering) return false;
    const { granted } = this.site.rules.onSight;
    if (granted === 'in window') return this.held !== undefined && this.inWindowOf(section);
    return granted === 'at once' || section.index > this.current.index + 1;
  }

  private occupiedStretch(section: Section): OnSight {
    const { from, acknowledgedBefore, windowM } = this.site.rules.onSight;
    const goesOn = this.onSight.some(({ toM }) => toM >= section.fromM);
    const fromM = (from === 'joint' && !goesOn ? section.circuits[0]?.fromM : undefined) ?? section.fromM;
    const ackM = windowM + (acknowledgedBefore === 'signal' ? fromM - section.fromM : 0);
    return { cause: 'occupation', fromM, toM: section.toM, ackM };
  }

  private ending(signal: Signal): Omit<Authority, 'onSight' | 'crossings'> {
    const { track, interlocking, rules } = this.site;
    const atExit = signal === track.exit?.signal;
    if (atExit && signal !== this.bounds.limit && interlocking.aspectOf(signal) === 'clear') {
      const { speedKmh } = stepAt(track.layout.speeds, signal.atM);
      return {
        signal,
        endM: signal.atM + (exitShiftM(this.site) ?? rules.exit.beyondM),
        speedKmh,
        border: 'exit',
        stoodAtEnd: false,
      };
    }
    const same = this.held?.signal === signal ? this.held : undefined;
    const { dangerPoint, overlap } = protectionAt(this.site, signal);
    const { speedKmh, frontM } = this.position;
    const stands =
      speedKmh === 0 && overlap?.timer !== undefined && frontM >= signal.atM - overlap.timer.startM;
    const stoodAtEnd = rules.authority.withdrawsOverlap && (stands || same?.stoodAtEnd === true);
    const leaves = atExit && signal !== this.bounds.limit && rules.exit.announcedAtStop;
    return {
      signal,
      // An end that the train has agreed to short of the signal stays.
      endM: Math.min(signal.atM, same?.endM ?? Infinity),
      speedKmh: 0,
      dangerPoint,
      overlap: stoodAtEnd ? undefined : overlap,
      border: this.train.isEntering ? 'entry' : leaves ? 'exit' : undefined,
      stoodAtEnd,
    };
  }

  private crossingsUpTo(signal: Signal): Authority['crossings'] {
    const { track, interlocking, profile } = this.site;
    if (!factsOf(profile.systemVersion).hasLevelCrossings) return [];
    return (track.layout.crossings ?? [])
      .filter(({ fromM, toM }) => fromM <= signal.atM && toM > this.position.minFrontM)
      .map((crossing) => {
        const granted = this.held?.crossings.find(({ name }) => name === crossing.name);
        if (granted && crossing.fromM < this.current.toM) return granted;
        return { ...crossing, isProtected: interlocking.crossingState(crossing) === 'protected' };
      });
  }
}

/** Undefined where no signal lies ahead of the train. */
export function planAuthority(site: RbcSite, train: Train, bounds: Bounds = {}): Authority | undefined {
  return train.position && new Planner(site, train, train.position, bounds).plan();
}

/** Both tell a train at this place the same. */
export function isSameAuthority(a: Authority, b: Authority, { minFrontM }: Position): boolean {
  const ahead = ({ toM }: TrackRange): boolean => toM > minFrontM;
  const meaning = ({ onSight, crossings, endM, speedKmh, dangerPoint, overlap, border }: Authority): string =>
    JSON.stringify([
      onSight.filter(ahead),
      crossings.filter(ahead),
      endM,
      speedKmh,
      dangerPoint,
      overlap,
      border,
    ]);
  return meaning(a) === meaning(b);
}
