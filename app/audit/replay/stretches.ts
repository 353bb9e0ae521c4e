// Cuts a log into the stretches that are replayed one by one. Only one stretch is held in memory.
import type { TraceEvent } from '../../../core/trace/events.js';
import { detached } from '../../../logs/open.js';

/** A recorder writes every 5 s while it has power. */
const SILENCE_S = 20;
const MAX_EVENTS = 200_000;
const FED = new Set([
  'radio',
  'balise',
  'connection',
  'dmi',
  'brake',
  'train',
  'driver',
  'class-b',
  'class-b-input',
  'mark',
]);

export interface Stretch {
  events: TraceEvent[];
  /** For each event, its index in the log. */
  indexes: number[];
}

export class StretchCutter {
  private stretch: Stretch = { events: [], indexes: [] };
  private index = 0;
  private lastS = Infinity;
  private isMoving = false;
  /** Where the last silence ended, while it is not yet known whether the on-board was restarted in it. */
  private afterSilence: number | undefined;

  /** `isUnbroken`: the log is our bench's, which says when the power goes and has no gaps. */
  *take(events: readonly TraceEvent[], isUnbroken: boolean): Generator<Stretch> {
    for (const event of events) {
      const index = this.index++;
      if (event.kind === 'fault' && event.inLog) yield this.finish();
      if (!FED.has(event.kind)) continue;
      const count = this.stretch.events.length;
      const isOnBoard = event.kind !== 'radio' && event.kind !== 'mark';
      if (!isUnbroken && isOnBoard && event.t - this.lastS >= SILENCE_S) {
        // Where a moving train went in the silence is not known. A standing one may have been in a filtered download.
        if (this.isMoving) yield this.cut(count);
        else this.afterSilence = count;
      } else if (count >= MAX_EVENTS) yield this.cut(count);
      if (isOnBoard) this.lastS = event.t;
      if (event.kind === 'train') this.isMoving = event.speedKmh !== 0;
      if (event.kind === 'dmi' && this.afterSilence !== undefined) {
        const at = this.afterSilence;
        this.afterSilence = undefined;
        if ((event.dmi.mode ?? 'SB') === 'SB') yield this.cut(at);
      }
      this.stretch.events.push(detached(event));
      this.stretch.indexes.push(index);
    }
  }

  finish(): Stretch {
    return this.cut(this.stretch.events.length);
  }

  private cut(at: number): Stretch {
    const { events, indexes } = this.stretch;
    this.stretch = { events: events.splice(at), indexes: indexes.splice(at) };
    this.afterSilence = undefined;
    return { events, indexes };
  }
}
