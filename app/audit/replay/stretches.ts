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
  private mode: string | undefined;
  /** The log says when the power comes on, or it goes on at standstill, so that its silence means no power. */
  private showsPower = false;
  private isPeriodic = false;
  /** Where the last silence ended, while it is not yet known whether the on-board was restarted in it. */
  private afterSilence: number | undefined;

  /** `isUnbroken`: the log is our bench's, which says when the power goes and has no gaps. */
  *take(events: readonly TraceEvent[], isUnbroken: boolean): Generator<Stretch> {
    for (const event of events) {
      const index = this.index++;
      if (event.kind === 'fault' && event.inLog) yield this.finish();
      if (!FED.has(event.kind) && !(event.kind === 'fault' && event.awaited)) continue;
      const count = this.stretch.events.length;
      const isOnBoard = event.kind !== 'radio' && event.kind !== 'mark';
      if (!isUnbroken && isOnBoard && event.t - this.lastS >= SILENCE_S) {
        // Where a moving train went in the silence is not known. A standing one may have been in a filtered download.
        if (this.isMoving) yield this.cut(count);
        else if (!this.showsPower && (this.isPeriodic || (this.mode ?? 'SB') !== 'SB'))
          this.afterSilence = count;
      } else if (count >= MAX_EVENTS) yield this.cut(count);
      if (!isUnbroken && event.kind === 'driver' && event.action === 'power on') {
        this.showsPower = true;
        if (this.mode !== undefined) yield this.finish();
      }
      if (event.kind === 'train' && event.speedKmh === 0 && !this.isMoving && event.t - this.lastS >= 4)
        this.isPeriodic ||= event.t - this.lastS < SILENCE_S;
      if (event.kind === 'dmi') this.mode = event.dmi.mode ?? this.mode;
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
