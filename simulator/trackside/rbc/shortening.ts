// Cooperative shortening (Subset-026 3.8.6), to free a route or to stop a train at a tunnel's escape point.
import type { TrainMessage } from '../../../core/etcs/index.js';
import type { Signal } from '../track.js';
import { shorteningRequest } from './authority-message.js';
import { currentSection, planAuthority, type Authority } from './authority.js';
import type { Issuer } from './issuer.js';
import type { RbcSite } from './site.js';
import type { Train } from './train.js';

const KEY = 'shortening';

interface Request {
  dueS: number;
  answered(granted: boolean): void;
}

export function answerRelease({ board, interlocking }: RbcSite, signal: Signal, granted: boolean): void {
  board.show(`release consent ${signal.name}`, granted ? 'accepted' : 'refused');
  if (granted) interlocking.freeRoute(signal);
}

export function answerTunnelStop({ board, interlocking }: RbcSite, signal: Signal, granted: boolean): void {
  board.show(`stop consent ${signal.name}`, granted ? 'accepted' : 'refused');
  if (granted) interlocking.close(signal);
}

export class Shortening {
  private request?: Request;
  private readonly refused = new Set<Signal>();

  constructor(
    private readonly site: RbcSite,
    private readonly train: Train,
    private readonly issuer: Issuer,
  ) {}

  /** No other authority is sent while the train has yet to answer. */
  get isOpen(): boolean {
    return this.request !== undefined;
  }

  get dueS(): number {
    return this.request?.dueS ?? Infinity;
  }

  /** Where a signal stands in relation to the train and its authority. */
  private placeOf(signal: Signal): 'outside' | 'passed' | 'ahead' {
    const { authority, position } = this.train;
    if (!authority || !position || authority.signal.atM <= signal.atM) return 'outside';
    const section = currentSection(this.site, this.train, position);
    if (signal.atM >= section.toM) return 'ahead';
    return signal === section.entry ? 'passed' : 'outside';
  }

  private ask(plan: Authority, timerS: number | undefined, answered: Request['answered']): void {
    const { position, session } = this.train;
    if (!position) return answered(false);
    this.request = { answered, dueS: session.timeS + (timerS ?? Infinity) };
    session.send(shorteningRequest(this.site, plan, position), { awaitsAnswer: true, key: KEY });
    if (timerS !== undefined) this.site.board.show('release timer', 'running');
  }

  private close(granted: boolean): void {
    const { request, train } = this;
    this.request = undefined;
    train.session.settle(KEY);
    this.site.board.show('release timer', 'stopped');
    request?.answered(granted);
  }

  hear(message: TrainMessage<137 | 138>): void {
    if (this.train.session.settle(KEY, message.T_TRAIN_REF)) this.close(message.NID_MESSAGE === 137);
  }

  /** Silence is a refusal. */
  update(): void {
    const { session, authority } = this.train;
    if (this.request && (session.timeS >= this.dueS || !session.awaits(KEY) || !authority)) this.close(false);
  }

  release(signal: Signal): void {
    const { site, train, issuer } = this;
    const place = this.placeOf(signal);
    const plan =
      place === 'ahead' && !this.isOpen ? planAuthority(site, train, { limit: signal }) : undefined;
    if (!plan) return answerRelease(site, signal, place === 'outside');
    const { first, shortByM, timerS, confirms } = site.rules.release;
    const shorter = { ...plan, endM: plan.endM - shortByM };
    const ask = (): void =>
      this.ask(shorter, timerS, (granted) => {
        const then = (): void => answerRelease(site, signal, granted);
        if (!train.authority || !confirms.includes(granted ? 'granted' : 'refused')) return then();
        issuer.send(granted ? shorter : plan, { then });
      });
    if (first === 'authority') return issuer.send(plan, { then: ask });
    ask();
    issuer.send(plan);
  }

  /** A refusal moves the request on to the next escape point, and an acceptance back to the one before. */
  stopInTunnel(signal: Signal): void {
    const { site, train } = this;
    const place = this.placeOf(signal);
    const plan =
      place === 'ahead' && !this.isOpen ? planAuthority(site, train, { limit: signal }) : undefined;
    if (!plan) return answerTunnelStop(site, signal, place === 'outside');
    const escapes = site.track.layout.signals.filter(({ escapePoint }) => escapePoint);
    const moveTo = (next?: Signal): void => {
      if (next && !this.refused.has(next) && this.placeOf(next) === 'ahead') this.stopInTunnel(next);
      else this.refused.clear();
    };
    this.ask(plan, undefined, (granted) => {
      answerTunnelStop(site, signal, granted);
      if (granted)
        return this.issuer.send(plan, {
          then: () => moveTo(escapes.findLast(({ atM }) => atM < signal.atM)),
        });
      this.refused.add(signal);
      moveTo(escapes.find(({ atM }) => atM > signal.atM));
    });
  }
}
