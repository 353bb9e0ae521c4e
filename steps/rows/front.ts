// Where the front of the train is, by an event of the train or of the DMI.
import type { Spot } from '../../core/judge/normalise/geography.js';
import type { Context } from '../../core/judge/plan.js';
import type { TraceEvent } from '../../core/trace/events.js';

export const NO_FRONT = { unknown: { is: 'log-lacks', what: 'train place' } } as const;

export function frontIn(event: TraceEvent | undefined, { geography }: Context): Spot | undefined {
  if (event?.kind !== 'train' && event?.kind !== 'dmi') return undefined;
  if (event.frontM !== undefined) return { frame: 'survey', atM: event.frontM };
  return event.front && geography.at(event.front);
}
