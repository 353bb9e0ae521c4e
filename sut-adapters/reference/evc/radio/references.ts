import { packetOf, UNKNOWN_LRBG } from '../../../../core/etcs/index.js';
import type { MessageBody } from './session.js';

// Subset-026 3.6.2.2.2 c)
const REMEMBERED_REPORTS = 8;
const VALID = 1;

/** The values of NID_LRBG that the trackside of one session may use. We accept no more than the standard demands. */
export class References {
  private reported: number[] = [];
  private mayBeUnknown = true;

  /** Takes note of a message that the on-board sends. */
  sent(body: MessageBody): void {
    const carrier = { packets: body.packets ?? [] };
    const id = (packetOf(carrier, 0) ?? packetOf(carrier, 1))?.NID_LRBG;
    if (id === undefined) return;
    // Subset-026 3.6.2.2.2.3
    this.mayBeUnknown ||= id === UNKNOWN_LRBG || (body.NID_MESSAGE === 157 && body.Q_STATUS !== VALID);
    if (id === UNKNOWN_LRBG || id === this.reported.at(-1)) return;
    this.reported = [...this.reported.filter((other) => other !== id), id].slice(-REMEMBERED_REPORTS);
  }

  /** Whether the content of a message with this NID_LRBG may be used. */
  accepts(NID_LRBG: number): boolean {
    if (NID_LRBG === UNKNOWN_LRBG) return this.mayBeUnknown;
    if (!this.reported.includes(NID_LRBG)) return false;
    this.mayBeUnknown = false;
    return true;
  }
}
