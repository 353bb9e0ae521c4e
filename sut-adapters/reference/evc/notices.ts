import type { Notice } from '../../../core/trace/dmi.js';
import type { Status } from './status.js';

const DISPLAY_TIME_S = 30;

/** The notices that tell of an event, and go away by themselves. */
export class Notices {
  private shown: { notice: Notice; untilS: number }[] = [];

  constructor(private readonly status: Status) {}

  show(notice: Notice): void {
    const { nowS } = this.status;
    this.shown = this.shown.filter((entry) => entry.notice !== notice && entry.untilS > nowS);
    this.shown.push({ notice, untilS: nowS + DISPLAY_TIME_S });
  }

  addTo(notices: Notice[]): void {
    for (const { notice, untilS } of this.shown) if (untilS > this.status.nowS) notices.push(notice);
  }

  clear(): void {
    this.shown = [];
  }
}
