import type { TraceEvent } from '../../core/trace/events.js';

export type ComparedChannel =
  'messages' | 'telegrams' | 'connections' | 'brakes' | 'modes' | 'DMI' | 'class B';

/** One thing that happens in a log: a message, a telegram, or a change of a state. */
export interface Item {
  event: TraceEvent;
  channel: ComparedChannel;
  /** Two logs must have the same order only within one lane. The two directions, for example, may cross in the air. */
  lane: string;
  /** A number that is equal for all items with the same meaning. */
  meaning: number;
  /** Items that differ in meaning are still paired, as `changed`, if they have the same sort. */
  sort: number;
  /** It comes when the clock or the train's speed has it come, so its place among the other lanes means nothing. */
  isUnordered: boolean;
  /** The message that it answers. */
  question?: Item | undefined;
}

/** Gives equal texts equal numbers, which are quicker to align. */
export class Numbering {
  private readonly numbers = new Map<string, number>();

  of(text: string): number {
    const number = this.numbers.get(text) ?? this.numbers.size;
    this.numbers.set(text, number);
    return number;
  }
}

export function byLane<T extends Item>(items: readonly T[]): Map<string, T[]> {
  const lanes = new Map<string, T[]>();
  for (const item of items) {
    const lane = lanes.get(item.lane);
    if (lane) lane.push(item);
    else lanes.set(item.lane, [item]);
  }
  return lanes;
}
