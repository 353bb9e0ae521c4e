// What one correct run may have and another may lack, because of when something happened to be sent or recorded.
// Each rule looks only at items that have found no partner. A paired item is always compared in full.
import type { Trace } from '../../core/trace/events.js';
import type { Aspect } from './aspects.js';
import type { Item } from './item.js';
import { isMessage } from './meaning.js';
import type { Pair } from './pairs.js';

/** Two recordings never stop at quite the same moment. One may go on for this long after the other. */
const TAIL_S = 6.5;
/** A message or the display may be this much later in one run than in another. */
const LATE_S = 1.5;
/** These come as the train moves on: a conditional stop, infill, and the request for an authority. */
const ROUTINE = [15, 37, 132];

interface Side {
  /** The time at which the recording stops. */
  endS: number;
  /** The longest time for which a train in a session heard nothing from the RBC. */
  longestSilenceS: number;
}

function sideOf({ events }: Trace): Side {
  let [longestSilenceS, heardS] = [0, NaN];
  for (const event of events) {
    if (event.kind !== 'radio' || event.from !== 'RBC') continue;
    if (event.t - heardS > longestSilenceS) longestSilenceS = event.t - heardS;
    heardS = event.t;
  }
  return { endS: events.at(-1)?.t ?? 0, longestSilenceS };
}

export class Chance {
  private readonly counts = new Map<string, number>();
  private readonly sides: [Side, Side];

  constructor(
    traces: readonly [Trace, Trace],
    private readonly also: readonly Aspect[],
  ) {
    this.sides = [sideOf(traces[0]), sideOf(traces[1])];
  }

  /** Leaves out the unpaired items that chance explains. `pairs` are in order. */
  sift<T extends Item>(pairs: readonly Pair<T>[]): Pair<T>[] {
    /** How far the clock of B is ahead of that of A, by the latest pair. */
    let aheadS = NaN;
    return pairs.filter(([inA, inB]) => {
      if (inA && inB && !inA.isUnordered) aheadS = inB.event.t - inA.event.t;
      const item = inA ?? inB;
      if (!item || (inA && inB)) return true;
      const [own, other] = inA ? this.sides : [this.sides[1], this.sides[0]];
      const { t } = item.event;
      const isAfterOther = t > own.endS - TAIL_S && t + (inA ? aheadS : -aheadS) > other.endS - LATE_S;
      const reason = this.reasonFor(item, other, isAfterOther);
      if (reason) this.counts.set(reason, (this.counts.get(reason) ?? 0) + 1);
      return !reason;
    });
  }

  /** What was left out, for the user. */
  remarks(): string[] {
    return [...this.counts].map(([reason, count]) => `${reason} (${count})`);
  }

  private reasonFor(item: Item, other: Side, isAfterOther: boolean): string | undefined {
    const isRoutine = isMessage(item) ? ROUTINE.includes(item.number) : item.channel === 'DMI';
    if (isRoutine && isAfterOther) return 'routine events just after the end of the other log';
    if (!isMessage(item)) return undefined;
    if (item.isPassedStop && !this.also.includes('positions'))
      return 'messages about a conditional stop that the train had already passed';
    const isNeedless = item.silenceS !== undefined && other.longestSilenceS <= item.silenceS + LATE_S;
    if (isNeedless && !this.also.includes('repeats'))
      return 'keep-alive messages that the other log had no need of';
    return undefined;
  }
}
