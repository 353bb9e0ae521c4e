import { baliseGroupId, toMetres, type TrackPacket } from '../../../../core/etcs/index.js';
import type { RadioPeer } from '../../../contract.js';
import type { Position } from '../location/position.js';
import type { Notices } from '../notices.js';
import type { Source } from '../status.js';
import { countryOf, numberOf } from '../values.js';
import type { Radio } from './radio.js';
import type { Session, SessionListener } from './session.js';

interface Order {
  readonly riu: RadioPeer;
  readonly establish: boolean;
  readonly atM: number;
  /** The group at the next main signal. */
  readonly groupId: number;
}

const ENTER = 0;
const EXIT = 1;

const peerOf = ({ NID_C, NID_RIU, NID_RADIO }: TrackPacket<133 | 143>): RadioPeer => ({
  party: 'RIU',
  id: baliseGroupId(NID_C, NID_RIU),
  number: NID_RADIO,
});

/** The sessions with radio infill units, and the requests for infill (Subset-026 3.9.3). */
export class RadioInfill {
  private orders: readonly Order[] = [];
  /** The infill area that the train is in. The RIU is told of its end even if the mode has deleted the order. */
  private area: { readonly session: Session; readonly groupId: number; told: boolean } | undefined;
  private sessions: readonly Session[] = [];
  private readonly listener: SessionListener;

  constructor(
    private readonly radio: Radio,
    private readonly position: Position,
    notices: Notices,
  ) {
    this.listener = {
      established: () => undefined,
      incompatible: () => notices.show('trackside not compatible'),
      // Subset-026 3.9.3.14 and 3.16.3.1.1.2
      error: (session, M_ERROR) =>
        session.send({ NID_MESSAGE: 136, packets: [position.report(), { NID_PACKET: 4, M_ERROR }] }),
    };
  }

  acceptArea(packet: TrackPacket<133>, { originM }: Source): void {
    const order = {
      riu: peerOf(packet),
      establish: packet.Q_RIU === 1,
      atM: originM + toMetres(packet.D_INFILL, packet.Q_SCALE),
      groupId: baliseGroupId(packet.NID_C_MAIN, packet.NID_BG),
    };
    const replaced = ({ riu, establish }: Order) => establish === order.establish && riu.id === order.riu.id;
    this.orders = [...this.orders.filter((stored) => !replaced(stored)), order];
  }

  /** Subset-026 3.9.3.6 */
  acceptNeighbour(packet: TrackPacket<143>): void {
    const riu = peerOf(packet);
    if (packet.Q_RIU === 0) return this.sessionWith(riu)?.terminate();
    if (this.sessions.filter(({ live }) => live).length > 1) this.terminateAllBut(riu, this.area?.session);
    this.open(riu);
  }

  /** A group has been read or missed (Subset-026 3.9.3.10 b). */
  passGroup(id: number): void {
    this.orders = this.orders.filter(({ establish, groupId }) => !establish || groupId !== id);
    if (this.area?.groupId !== id) return;
    if (this.area.told) this.request(this.area.session, id, EXIT);
    this.area = undefined;
  }

  /** RFI's addition to Subset-026: its RIU sends no infill to a train whose mode cannot use it. */
  reportMode(): void {
    for (const session of this.sessions)
      session.send({ NID_MESSAGE: 136, packets: [this.position.report()] });
  }

  update(): void {
    for (const order of this.orders) if (this.position.estimatedFrontM >= order.atM) this.execute(order);
    const { area } = this;
    if (!area || area.told || area.session.state !== 'established') return;
    area.told = true;
    this.request(area.session, area.groupId, ENTER);
  }

  /** Subset-026 3.9.3.16 and 5.5.3.1.2 */
  terminate(): void {
    this.clear();
    this.area = undefined;
    for (const session of this.sessions) session.terminate();
  }

  deleteBeyond(locationM: number): void {
    this.orders = this.orders.filter(({ atM }) => atM <= locationM);
  }

  clear(): void {
    this.orders = [];
  }

  // Subset-026 3.9.3.5
  private execute(order: Order): void {
    const { riu, groupId } = order;
    this.orders = this.orders.filter((other) => other !== order);
    if (!order.establish) return this.sessionWith(riu)?.terminate();
    this.terminateAllBut(riu);
    const session = this.open(riu);
    if (this.area?.session !== session || this.area.groupId !== groupId)
      this.area = { session, groupId, told: false };
  }

  private sessionWith({ id }: RadioPeer): Session | undefined {
    return this.sessions.find(({ live, peer }) => live && peer.id === id);
  }

  private open(riu: RadioPeer): Session {
    const session = this.sessionWith(riu) ?? this.radio.open(riu, this.listener);
    this.sessions = [...this.sessions.filter((other) => other.live && other !== session), session];
    return session;
  }

  private terminateAllBut({ id }: RadioPeer, kept?: Session): void {
    for (const session of this.sessions) if (session.peer.id !== id && session !== kept) session.terminate();
  }

  private request(session: Session, groupId: number, Q_INFILL: number): void {
    const group = { NID_C: countryOf(groupId), NID_BG: numberOf(groupId) };
    session.send({ NID_MESSAGE: 153, ...group, Q_INFILL, packets: [this.position.report()] });
  }
}
