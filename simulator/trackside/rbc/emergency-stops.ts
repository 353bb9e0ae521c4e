// Subset-026 3.10: the operator's stop, and the stops that guard the track circuits just ahead of the train.
import type { ShadowedCircuit } from '../../../esc-types/profile-types.js';
import type { TrainMessage } from '../../../core/etcs/index.js';
import { factsOf } from '../../../core/etcs/versions.js';
import { distance, NOMINAL_IN_METRES } from '../packets/values.js';
import { needsRoute, type Circuit } from '../track.js';
import { currentSection } from './authority.js';
import type { Issuer } from './issuer.js';
import type { RbcSite } from './site.js';
import type { Train } from './train.js';

interface Stop {
  NID_EM: number;
  /** The track circuit that a conditional stop guards. */
  circuit?: Circuit;
  state: 'sent' | 'accepted' | 'revoking';
  /** Only the operator revokes it. */
  held: boolean;
}

const HIGHEST_NID_EM = 15;
const keyOf = ({ NID_EM }: Stop): string => `stop ${NID_EM}`;

export class EmergencyStops {
  private stops: Stop[] = [];
  private lastId = 0;

  constructor(
    private readonly site: RbcSite,
    private readonly train: Train,
    private readonly issuer: Issuer,
  ) {}

  /** No authority is sent meanwhile (Subset-026 3.10.2.4). */
  get inForce(): boolean {
    return this.stops.length > 0;
  }

  get shown(): string {
    if (this.stops.some(({ circuit }) => !circuit)) return 'unconditional';
    return this.inForce ? 'conditional' : 'none';
  }

  private nextId(): number {
    this.lastId = (this.lastId % HIGHEST_NID_EM) + 1;
    return this.lastId;
  }

  stopUnconditionally(by: 'operator' | 'rule'): void {
    const earlier = this.stops.find(({ circuit, state }) => !circuit && state !== 'revoking');
    if (earlier) {
      earlier.held ||= by === 'operator';
      return;
    }
    const NID_EM = this.site.rules.emergency.unconditionalId === 'zero' ? 0 : this.nextId();
    const stop: Stop = { NID_EM, state: 'sent', held: by === 'operator' };
    this.stops = [...this.stops.filter((other) => other.NID_EM !== NID_EM), stop];
    this.train.session.send({ NID_MESSAGE: 16, NID_EM }, { awaitsAnswer: true, key: keyOf(stop) });
  }

  revokeOperatorStop(): void {
    for (const stop of this.stops) if (stop.held && stop.state !== 'revoking') this.revoke(stop);
  }

  private revoke(stop: Stop): void {
    stop.state = 'revoking';
    const then = (): void => this.drop(stop);
    this.train.session.send({ NID_MESSAGE: 18, NID_EM: stop.NID_EM }, { ack: true, key: keyOf(stop), then });
  }

  private drop(stop: Stop): void {
    this.stops = this.stops.filter((other) => other !== stop);
  }

  private isAmong(kinds: readonly ShadowedCircuit[], circuit: Circuit): boolean {
    const { entry, circuits } = this.site.track.sectionAt(circuit.fromM);
    const is = {
      'first of section': circuits[0] === circuit,
      points: circuit.pointsM !== undefined,
      route: entry !== undefined && needsRoute(entry),
    };
    return kinds.some((kind) => is[kind]);
  }

  /** The RBC cannot tell who has occupied the next circuit. It takes it for the train, and lets the train check. */
  occupied(circuit: Circuit): void {
    const { site, train } = this;
    const { position, authority } = train;
    if (!position || !authority || circuit.index <= train.reach || circuit.fromM >= authority.endM) return;
    const isNext = circuit.index === train.reach + 1;
    const inOwnSection = circuit.fromM < currentSection(site, train, position).toM;
    if (isNext) train.reach = circuit.index;
    if (train.mode !== 'FS' || train.level !== '2') return;
    if (isNext ? !this.isAmong(site.rules.emergency.conditionalAt, circuit) : !inOwnSection) return;
    const stop: Stop = { NID_EM: this.nextId(), circuit, state: 'sent', held: false };
    const D_EMERGENCYSTOP = distance(position.group.atM, circuit.fromM - site.rules.emergency.marginM);
    this.stops.push(stop);
    train.session.send(
      { NID_MESSAGE: 15, NID_EM: stop.NID_EM, ...NOMINAL_IN_METRES, D_REF: 0, D_EMERGENCYSTOP },
      { awaitsAnswer: true, key: keyOf(stop) },
    );
  }

  answered({ NID_EM, Q_EMERGENCYSTOP }: TrainMessage<147>): void {
    const { site, train } = this;
    const stop = this.stops.find((candidate) => candidate.NID_EM === NID_EM && candidate.state === 'sent');
    if (!stop) return;
    train.session.settle(keyOf(stop));
    stop.state = 'accepted';
    if (!stop.circuit) return;
    const rejected = Q_EMERGENCYSTOP === factsOf(site.profile.systemVersion).emergencyStopRejected;
    if (rejected) return this.drop(stop);
    // The train has moved its own end of authority, and a revocation does not move it back.
    this.issuer.sendAgain();
    train.reach = Math.min(train.reach, stop.circuit.index - 1);
    if (this.isAmong(site.rules.emergency.unconditionalAt, stop.circuit)) this.stopUnconditionally('rule');
  }

  /** Revokes the RBC's own stops one by one, once the train stands and any trip is over. */
  update(tripIsOver: boolean): void {
    const { position, isSupervised, session } = this.train;
    this.stops = this.stops.filter(
      (stop) => stop.state === 'accepted' || stop.held || session.awaits(keyOf(stop)),
    );
    if (this.stops.some(({ state }) => state !== 'accepted')) return;
    const stands = isSupervised && position?.speedKmh === 0 && this.shown === 'conditional';
    const next = this.stops.find(({ held }) => !held);
    if (next && (stands || tripIsOver)) this.revoke(next);
  }
}
