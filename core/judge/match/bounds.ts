// Where the evidence of an attempt must end. That is the end of the mission, unless the test itself ends the mission or
// restarts the on-board.
import type { TraceHeader } from '../../trace/events.js';
import type { Episode, EpisodeSpan } from '../episodes/episode.js';
import type { Observation } from '../normalise/observation.js';
import type { Plan, Statement } from '../plan.js';
import type { Horizon } from './ruling.js';

interface Phase {
  /** How many restarts the test has had before the sentence. */
  restarts: number;
  /** The test has ended the mission, so the sentence is about what comes after that. */
  isOver: boolean;
}

function phasesOf({ steps }: Plan): { phases: Phase[]; hasPowerCycle: boolean } {
  let phase: Phase = { restarts: 0, isOver: false };
  let hasPowerCycle = false;
  const phases = steps
    .flatMap(({ statements }) => statements)
    .map(({ claim }) => {
      const mission = claim?.type === 'action' ? claim.mission : undefined;
      if (mission === 'ends') phase = { ...phase, isOver: true };
      else if (mission && phase.isOver) phase = { restarts: phase.restarts + 1, isOver: false };
      hasPowerCycle ||= mission === 'powers on' && phase.restarts > 0;
      return phase;
    });
  return { phases, hasPowerCycle };
}

/** How many episodes after its first an attempt at the plan needs. MA_018 needs one, for its new start of mission. */
export const restartsIn = (plan: Plan): number => phasesOf(plan).phases.at(-1)?.restarts ?? 0;

/**
 * Whether a silence in the log shows that the power is off. On the radio, an on-board with power is often silent too.
 */
const showsPower = ({ observes }: TraceHeader): boolean =>
  observes.includes('dmi') || observes.includes('train');

export class AttemptBounds {
  readonly observation: Observation;
  /** The index of the last event of the first episode. */
  readonly lastOfFirstEpisode: number;
  private readonly phases: Phase[];
  /** For each episode: the horizon at the end of its mission, and at its own end. */
  private readonly ends: { mission: Horizon; episode: Horizon }[];

  /** `barriers` are the kinds of restart that end an attempt even where the test includes a new mission. */
  constructor(plan: Plan, episode: Episode, barriers: readonly EpisodeSpan['begins'][] = ['power']) {
    const { phases, hasPowerCycle } = phasesOf(plan);
    const wanted = episode.following.slice(0, phases.at(-1)?.restarts ?? 0);
    const barrier = wanted.findIndex(({ parts }) => barriers.includes(parts.begins) && !hasPowerCycle);
    const sequels = barrier < 0 ? wanted : wanted.slice(0, barrier);
    this.phases = phases;
    this.observation = episode.observation(sequels.length);
    this.lastOfFirstEpisode = episode.parts.trace.events.length - 1;
    const { events } = this.observation.trace;
    let last = -1;
    this.ends = [episode, ...sequels].map(
      ({ parts: { trace, carried, missionEnd, lastSignOfLife } }, index) => {
        last += trace.events.length - (index === 0 ? 0 : carried);
        const end = lastSignOfLife ?? events[last];
        const isEndUnknown = index < episode.following.length && !showsPower(trace.header);
        const whole = { last, nowS: end?.t ?? 0, closed: true, isEndUnknown };
        const mission = missionEnd && {
          last: events.lastIndexOf(missionEnd, last),
          nowS: missionEnd.t,
          closed: true,
        };
        return { episode: whole, mission: mission ?? whole };
      },
    );
  }

  /** The horizon of each sentence. If another attempt follows, `before` is the index at which it begins. */
  horizonsOf({ steps }: Plan, startIndex: number, before = Infinity): (statement: Statement) => Horizon {
    const statements = steps.flatMap((step) => step.statements);
    const next = this.observation.seen[before];
    return (statement) => {
      const { restarts = 0, isOver = false } = this.phases[statements.indexOf(statement)] ?? {};
      const end = this.ends[Math.min(restarts, this.ends.length - 1)];
      const isInMission = !isOver && restarts < this.ends.length && (end?.mission.last ?? 0) > startIndex;
      const horizon = (isInMission ? end?.mission : end?.episode) ?? { last: -1, nowS: 0, closed: true };
      return next && before <= horizon.last ? { last: before - 1, nowS: next.t, closed: true } : horizon;
    };
  }
}
