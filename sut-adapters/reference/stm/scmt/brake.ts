import type { Logbook } from './logbook.js';
import type { Block } from './modes.js';
import type { Now } from './now.js';

export type Requester = Block | 'error' | 'SSC' | 'SSC infill';

/**
 * The emergency brake and its recovery. The block that specifies them (Allegato 12) is not among our documents. Ours
 * holds until the driver rearms it with RF, which is offered at standstill or once each requester has let go.
 */
export class EmergencyBrake {
  /** RF is pressed unasked, which brakes for as long as it lasts (V3A15.54, V3A15.55). */
  unaskedRearm = false;
  /** Whether each requester still holds on. */
  private readonly requests = new Map<Requester, boolean>();

  constructor(
    private readonly now: Now,
    private readonly logbook: Logbook,
  ) {}

  get applied(): boolean {
    return this.requests.size > 0;
  }

  get rearmable(): boolean {
    return this.applied && (this.now.standstill || ![...this.requests.values()].includes(true));
  }

  isFor(requester: Requester): boolean {
    return this.requests.has(requester);
  }

  apply(requester: Requester, cause: number): void {
    if (!this.applied) this.logbook.beginIntervention('D', cause);
    this.requests.set(requester, true);
  }

  /** V3A15.144, V3A15.157, V3A15.158, SyRS-0132 */
  letGo(test: (requester: Requester) => boolean): void {
    for (const requester of this.requests.keys()) if (test(requester)) this.requests.set(requester, false);
  }

  rearm(): void {
    if (this.applied) this.logbook.endIntervention('D');
    this.requests.clear();
    this.unaskedRearm = false;
  }
}
