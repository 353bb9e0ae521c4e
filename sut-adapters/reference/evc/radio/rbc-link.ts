import { baliseGroupId, type TrackPacket } from '../../../../core/etcs/index.js';
import type { RadioPeer } from '../../../contract.js';
import type { Position } from '../location/position.js';
import type { Status } from '../status.js';
import type { Radio } from './radio.js';
import { Repetition } from './repetition.js';
import type { MessageBody, Session, SessionListener } from './session.js';

/** What the on-board repeats a message for. */
type Answer = 'termination order' | 'shunting answer' | 'recognition of trip exit';

const LAST_KNOWN_RBC = 16383;
// Subset-026 A.3.1
export const LIMITED_ATTEMPTS = 3;

/** The session with the RBC, and the RBC's contact information. */
export class RbcLink {
  contact: RadioPeer | undefined;
  private session: Session | undefined;
  private awaited: Answer | undefined;
  private readonly repetition: Repetition;

  constructor(
    private readonly status: Status,
    private readonly radio: Radio,
    private readonly position: Position,
    private readonly listener: SessionListener,
  ) {
    this.repetition = new Repetition(status);
  }

  get established(): Session | undefined {
    return this.session?.state === 'established' ? this.session : undefined;
  }

  /** A session is established or being established. */
  get live(): boolean {
    return this.session?.live ?? false;
  }

  /** Subset-026 3.5.3.4.1 and 3.5.3.5.2 */
  open(attempts = Infinity): void {
    const { contact, session } = this;
    if (!contact || (session?.live && session.peer.id === contact.id)) return;
    this.terminate();
    this.session = this.radio.open(contact, this.listener, attempts);
  }

  terminate(): void {
    this.session?.terminate();
  }

  /** Subset-026 3.5.3.8 */
  abortOpening(): void {
    if (!this.established) this.terminate();
  }

  /** Subset-026 3.5.3.5, 3.5.3.13 and 4.4.8.1.5.1 */
  acceptOrder({ Q_RBC, NID_C, NID_RBC, NID_RADIO, Q_SLEEPSESSION }: TrackPacket<42>): void {
    const { mode } = this.status;
    const id = NID_RBC === LAST_KNOWN_RBC ? this.contact?.id : baliseGroupId(NID_C, NID_RBC);
    if (id === undefined) return;
    if (Q_RBC === 0) return this.session?.peer.id === id ? this.terminate() : undefined;
    // Subset-026 7.5.1.131
    if (mode === 'SL' && Q_SLEEPSESSION === 0) return;
    if (NID_RBC !== LAST_KNOWN_RBC) this.contact = { party: 'RBC', id, number: NID_RADIO };
    if (mode !== 'SH') this.open();
  }

  /** Sends a message with the position report before its other packets. Returns its T_TRAIN. */
  report(body: MessageBody): number {
    this.established?.send(
      Object.assign({}, body, { packets: [this.position.report(), ...(body.packets ?? [])] }),
    );
    return this.radio.clock.lastStamp;
  }

  /** Sends until the answer comes, and terminates the session if it never does (Subset-026 5.5.4, 5.6.4, 5.11.4). */
  repeatUntil(answer: Answer, send: () => void, failed?: () => void): void {
    if (!this.established) return;
    this.awaited = answer;
    this.repetition.start(send, () => {
      failed?.();
      this.terminate();
    });
  }

  awaits(answer: Answer): boolean {
    return this.awaited === answer;
  }

  answered(answer: Answer): void {
    if (this.awaited !== answer) return;
    this.awaited = undefined;
    this.repetition.stop();
  }

  update(): void {
    if (!this.awaited) return;
    if (this.established) this.repetition.update();
    else this.answered(this.awaited);
  }
}
