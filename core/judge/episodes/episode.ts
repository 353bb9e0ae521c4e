import type { Trace, TraceEvent } from '../../trace/events.js';
import { Observation } from '../normalise/observation.js';
import { LIMITS } from '../rulebook.js';

/** Where an episode lies in its log. */
export interface EpisodeSpan {
  /** Counted from 0. The parts of a very long episode have the same number. */
  number: number;
  /** What separates it from the episode before. After a `pause`, the log cannot tell whether the power was off. */
  begins: 'log' | 'power' | 'mission' | 'pause';
  fromS: number;
  toS: number;
  /** It is one part of an episode that is too long to be judged whole. */
  isPart?: boolean;
}

export interface EpisodeData extends EpisodeSpan {
  /** The episode's events. Before them stand the earlier events that set a state which still holds. */
  trace: Trace;
  /** How many of the events are from before the episode. */
  carried: number;
  /** The event with which the driver ended the mission or switched off. */
  missionEnd?: TraceEvent | undefined;
  /** The on-board's last event, if a restart follows. Time that passes after it misses no deadline. */
  lastSignOfLife?: TraceEvent | undefined;
  /** The parts of a very long episode overlap. An attempt belongs to this part only if it starts in this period. */
  owns?: { fromS: number; beforeS: number };
}

/** One mission of the on-board, from a restart to the next. No rule of the judge can look outside it. */
export class Episode {
  /** The episodes that follow, as far as a test may need them. */
  following: Episode[] = [];
  /**
   * Set if one of several joined logs begins or ends within the episode. It is the whole episode, with only the
   * channels that were recorded all the time.
   */
  fallback: Episode | undefined;
  private readonly observations: Observation[] = [];

  constructor(
    readonly parts: EpisodeData,
    observation?: Observation,
  ) {
    if (observation) this.observations[0] = observation;
  }

  /** The decoded events of this episode, and of the given number of following episodes. */
  observation(sequels = 0): Observation {
    const { header, events } = this.parts.trace;
    const later = () =>
      this.following.slice(0, sequels).flatMap(({ parts }) => parts.trace.events.slice(parts.carried));
    return (this.observations[sequels] ??= new Observation(
      sequels === 0 ? this.parts.trace : { header, events: [...events, ...later()] },
      this.parts.carried,
    ));
  }
}

/** A whole trace as one episode. The bench knows where its test starts, so its own record needs no splitting. */
export function wholeEpisode(trace: Trace, observation?: Observation): Episode {
  const [fromS, toS] = [trace.events[0]?.t ?? 0, trace.events.at(-1)?.t ?? 0];
  return new Episode({ number: 0, begins: 'log', fromS, toS, trace, carried: 0 }, observation);
}

/**
 * For each episode, by its number, the number of the first episode of its run. Episodes that follow one another at once
 * are one run, such as the mission that brings the train to its place and the start of mission that is then tested.
 */
export function runsOf(episodes: readonly EpisodeSpan[]): Map<number, number> {
  const runs = new Map<number, number>();
  episodes.forEach(({ number, fromS }, index) => {
    const before = episodes[index - 1];
    const isSameRun = before !== undefined && fromS - before.toS < LIMITS.sameRun.s;
    runs.set(number, isSameRun ? (runs.get(before.number) ?? number) : number);
  });
  return runs;
}
