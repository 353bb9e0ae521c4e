import type { Logbook } from './logbook.js';
import { elapsedS, type Now } from './now.js';

/**
 * Leave to pass one signal at danger. Its block (Allegato 13) is not among our documents: ours times the leave,
 * is stabilised by the signal, and ends at the next one.
 */
export class SuperoRosso {
  state: 'timing' | 'stabilised' | undefined;
  /** It was started by the ETCS override, whose icon MO03 it asks for (NRD_SSB_SE_B01_0017, NRD_SSB_SE_B01_0018). */
  byEtcs = false;
  /** Absent while the ETCS override does the timing. */
  private sinceS: number | undefined;

  constructor(
    private readonly now: Now,
    private readonly logbook: Logbook,
  ) {}

  get timing(): boolean {
    return this.state === 'timing';
  }

  start(byEtcs: boolean): void {
    if (!this.timing) this.logbook.noteSuperoRosso(true);
    this.state = 'timing';
    this.byEtcs = byEtcs;
    this.sinceS = byEtcs ? undefined : this.now.timeS;
  }

  /** NRD_SSB_SE_B01_0014, NRD_SSB_SE_B01_0015 */
  etcsOverrideEnded(): void {
    if (this.timing && this.sinceS === undefined) this.reset();
  }

  /** NRD_SSB_SE_B01_0019: from the border on, SCMT's own time holds. */
  takeOverTiming(): void {
    this.sinceS ??= this.now.timeS;
  }

  /** Returns whether the train may pass. */
  passSignal(atDanger: boolean): boolean {
    const authorised = atDanger && this.timing;
    this.reset();
    if (authorised) this.state = 'stabilised';
    return authorised || !atDanger;
  }

  step(): void {
    const { now, sinceS } = this;
    if (this.timing && sinceS !== undefined && elapsedS(now, sinceS) >= now.settings.superoRossoS)
      this.reset();
  }

  reset(): void {
    if (this.timing) this.logbook.noteSuperoRosso(false);
    this.state = this.sinceS = undefined;
    this.byEtcs = false;
  }
}
