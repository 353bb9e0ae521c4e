// The radio block centre. It works only when a message, a command, the interlocking or a timer gives it cause.
import type { Area } from '../../../esc-types/layout-types.js';
import { baliseGroupId, nidRadioOf, type TrainMessage } from '../../../core/etcs/index.js';
import type { OperatorCommand } from '../../../core/trace/actions.js';
import type { Equipment, GroupContent } from '../equipment.js';
import { RadioEndpoint, type Session, type SessionUser } from '../radio.js';
import { named, needsRoute, type Circuit, type Group, type Signal } from '../track.js';
import { Consents } from './borders.js';
import { groupContent } from './groups.js';
import type { MissionMemory } from './mission.js';
import { showTrain } from './operator-view.js';
import { RestrictionList } from './restrictions.js';
import { answerRelease, answerTunnelStop } from './shortening.js';
import { answerShunting, isInside } from './shunting.js';
import type { RbcSite } from './site.js';
import { Supervisor } from './supervisor.js';

export class Rbc implements Equipment, SessionUser {
  readonly contact: { id: number; number: string };
  readonly endpoints: RadioEndpoint[];

  private readonly restrictions: RestrictionList;
  private readonly consents: Consents;
  private readonly memory: MissionMemory = {};
  private readonly shuntingAreas = new Set<Area>();
  private readonly occupied = new Set<Circuit>();
  private supervisor?: Supervisor;
  private seenRevision = -1;
  private dueS = Infinity;

  constructor(private readonly site: RbcSite) {
    const { profile, rules, board, track } = site;
    const { systemVersion, NID_C } = profile;
    this.contact = { id: baliseGroupId(NID_C, rules.rbc.NID_RBC), number: nidRadioOf(rules.rbc.telephone) };
    const settings = { party: 'RBC', ...this.contact, systemVersion, ...rules.session } as const;
    this.endpoints = [new RadioEndpoint(settings, board, this)];
    this.restrictions = new RestrictionList(site);
    this.consents = new Consents(site);
    for (const item of ['alarm', 'SR check', 'shunting']) board.show(item, 'none');
    board.show('release timer', 'stopped');
    for (const signal of track.layout.signals) {
      if (needsRoute(signal)) board.show(`release consent ${signal.name}`, 'none');
      if (signal.escapePoint) board.show(`stop consent ${signal.name}`, 'none');
    }
    for (const { name } of track.layout.shuntingAreas ?? []) board.show(`shunting area ${name}`, 'inactive');
    this.update();
  }

  contentOf(group: Group): GroupContent | undefined {
    return groupContent(this.site, group);
  }

  opened(session: Session): void {
    this.supervisor = new Supervisor(this.site, session, this.restrictions, this.memory);
    this.site.board.show('alarm', 'none');
    this.update();
  }

  received(message: TrainMessage): void {
    const { supervisor } = this;
    if (!supervisor) return;
    this.watchCircuits();
    supervisor.hear(message);
    if (message.NID_MESSAGE === 130) answerShunting(this.site, supervisor.train, this.shuntingAreas, message);
    this.update();
  }

  closed(): void {
    this.supervisor = undefined;
    this.site.board.show('release timer', 'stopped');
    this.update();
  }

  obey(order: OperatorCommand): void {
    const { site, supervisor } = this;
    const { signals, shuntingAreas } = site.track.layout;
    this.restrictions.obey(order);
    if ('signal' in order) this.obeyAt(named('signal', order.signal, signals), order);
    if (order.command === 'emergency stop') supervisor?.stops.stopUnconditionally('operator');
    if (order.command === 'revoke emergency stop') supervisor?.stops.revokeOperatorStop();
    if (order.command === 'activate shunting area')
      this.activate(named('shunting area', order.area, shuntingAreas));
    this.update();
  }

  private obeyAt(signal: Signal, order: OperatorCommand): void {
    const { site } = this;
    const shortening = this.supervisor?.shortening;
    if (order.command === 'expect train') {
      this.memory.expected = { number: order.number, signal };
    } else if (order.command === 'set route' && needsRoute(signal)) {
      site.board.show(`release consent ${signal.name}`, 'none');
    } else if (order.command === 'release route' && site.interlocking.releasing.has(signal)) {
      if (shortening) shortening.release(signal);
      else answerRelease(site, signal, true);
    } else if (order.command === 'request tunnel stop') {
      const escapePoints = site.track.layout.signals.filter(({ escapePoint }) => escapePoint);
      const escape = named('escape point', signal.name, escapePoints);
      if (shortening) shortening.stopInTunnel(escape);
      else answerTunnelStop(site, escape, true);
    }
  }

  private activate(area: Area): void {
    const { supervisor, site } = this;
    this.shuntingAreas.add(area);
    site.board.show(`shunting area ${area.name}`, 'active');
    if (
      site.rules.shunting.stopsTrain &&
      supervisor?.train.mode === 'FS' &&
      isInside(supervisor.train, area)
    ) {
      supervisor.stops.stopUnconditionally('rule');
    }
  }

  step(timeS: number): void {
    if (this.seenRevision !== this.site.interlocking.revision || timeS >= this.dueS) this.update();
  }

  private watchCircuits(): void {
    const { track, interlocking } = this.site;
    for (const circuit of track.circuits) {
      if (!interlocking.isOccupied(circuit)) this.occupied.delete(circuit);
      else if (!this.occupied.has(circuit)) {
        this.occupied.add(circuit);
        if (track.sectionAt(circuit.fromM).entry === this.memory.holding) this.memory.holding = undefined;
        this.supervisor?.stops.occupied(circuit);
      }
    }
  }

  private update(): void {
    const { site, supervisor } = this;
    this.seenRevision = site.interlocking.revision;
    this.watchCircuits();
    supervisor?.update();
    this.consents.update(supervisor?.train, supervisor?.issuer.acknowledged ?? false);
    showTrain(site, this.memory, supervisor);
    this.dueS = supervisor?.dueS ?? Infinity;
  }
}
