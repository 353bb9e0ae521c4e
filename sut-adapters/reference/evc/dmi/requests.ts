import type { Request } from '../../../../core/trace/dmi.js';
import type { Status } from '../status.js';

/** Between two requests, so that the driver sees that the second is a new one. */
const PAUSE_S = 1;

const keyOf = (request: Request): string => JSON.stringify(request);

/** The question whether the track ahead is free has a place of its own on the DMI, and waits for nothing. */
const isAcknowledgement = ({ kind }: Request): boolean => kind !== 'track ahead free';

/** Which of the pending requests the driver sees, by the on-board's habits. */
export class RequestQueue {
  private waiting: string[] = [];
  private shown: string | undefined;
  private pausedUntilS = 0;

  constructor(private readonly status: Status) {}

  get locksMenus(): boolean {
    return this.status.habits.locksMenus && this.waiting.length > 0;
  }

  /** A request that waits for its turn cannot be acknowledged. */
  hides(request: Request): boolean {
    if (!this.status.habits.queuesRequests || !isAcknowledgement(request)) return false;
    return (
      this.shown === undefined || (this.shown !== keyOf(request) && this.waiting.includes(keyOf(request)))
    );
  }

  /** Takes all that is pending, in every cycle, and returns what is shown. */
  update(pending: Request[]): Request[] {
    if (pending.length === 0 && this.waiting.length === 0) return pending;
    const { nowS, habits } = this.status;
    const ranked = habits.asksModeFirst
      ? pending.toSorted((a, b) => Number(b.kind === 'mode') - Number(a.kind === 'mode'))
      : pending;
    const keys = ranked.filter(isAcknowledgement).map(keyOf);
    this.waiting = [...new Set([...this.waiting.filter((key) => keys.includes(key)), ...keys])];
    if (!habits.queuesRequests) return ranked;
    if (this.shown !== undefined && this.shown !== this.waiting[0]) this.pausedUntilS = nowS + PAUSE_S;
    this.shown = nowS < this.pausedUntilS ? undefined : this.waiting[0];
    return ranked.filter((request) => !isAcknowledgement(request) || keyOf(request) === this.shown);
  }
}
