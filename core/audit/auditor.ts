// Holds a log against the standard, event by event. Its memory does not grow with the log.
//
// The follower keeps one picture of the state that the log shows. The monitors apply their rules to it, and the
// referee keeps the score. At a restart of the on-board, or a gap in the log, the picture and the monitors start anew.
import { messageNumberOf, tTrainOf } from '../etcs/peek.js';
import type { Coverage, Trace, TraceEvent, TraceHeader } from '../trace/events.js';
import type { AuditResult, Obstacle } from './finding.js';
import { Follower } from './follower.js';
import { GAP_S, stampsApartS } from './limits.js';
import { MONITORS } from './monitors/index.js';
import { Picture } from './picture.js';
import { Referee } from './referee.js';

/** Two loggers may both have written a message. No equipment repeats the same bits so soon. */
const ECHO_S = 2;
/** After so many times that are all whole minutes, the clock is taken to have no seconds. */
const MINUTE_TIMES = 4;

/** Finds out how fine a clock is: it has only whole seconds until two of its times differ by a fraction. */
class Resolution {
  isFine = false;
  private firstS: number | undefined;
  private lastS = NaN;
  private minutes = 0;

  get hasOnlyMinutes(): boolean {
    return this.minutes >= MINUTE_TIMES;
  }

  take(t: number): void {
    if (t === this.lastS) return;
    const sinceS = (this.lastS = t) - (this.firstS ??= t);
    this.isFine ||= Math.abs(sinceS - Math.round(sinceS)) > 0.005;
    this.minutes += sinceS % 60 === 0 ? 1 : -Infinity;
  }
}

export class Auditor {
  private readonly referee: Referee;
  private follower: Follower | undefined;
  private index = 0;
  private lastS = -Infinity;
  private isPowered = true;
  private isUnbroken = false;
  /** Joined logs may have a different clock for the radio and for the rest. */
  private readonly clocks = { radio: new Resolution(), other: new Resolution() };
  private hasOtherEvents = false;
  private readonly directions = { train: false, track: false };
  private readonly recent: { hex: string; t: number }[] = [];
  private sent: { hex: string; t: number } | undefined;

  /** `header` tells what is known of the log so far. `coverage` is that of joined logs. */
  constructor(
    private readonly header: () => TraceHeader,
    private readonly coverage?: Coverage,
  ) {
    this.referee = new Referee(header(), coverage);
  }

  push(events: readonly TraceEvent[]): void {
    const { referee } = this;
    referee.header = this.header();
    this.isUnbroken = referee.isUnbroken;
    referee.findChannels(events[0]?.t ?? this.lastS);
    for (const event of events) this.take(event, this.index++);
  }

  finish(): AuditResult {
    this.referee.header = this.header();
    this.referee.interrupt('log-ends');
    return this.referee.result();
  }

  private take(event: TraceEvent, index: number): void {
    const { referee } = this;
    if (event.kind === 'radio' && !this.isUnbroken && this.isEcho(event.hex, event.t)) return;
    if (!this.isUnbroken) this.readClock(event);
    const broken = this.breakAt(event);
    if (broken) this.startAnew(broken, event.t);
    const follower = this.follower ?? this.startAnew('gap', event.t);
    referee.now = { event, index };
    follower.log.nowS = event.t;
    if (this.isSignOfLife(event)) {
      if (event.t > referee.nextDueS) referee.settle(event.t);
      follower.alive();
    }
    if (event.kind === 'radio') {
      if (event.from === 'SSB') this.sent = event;
      this.directions[event.from === 'SSB' ? 'train' : 'track'] = true;
      referee.hasBothDirections ||= this.directions.train && this.directions.track;
    }
    // A recorder that has no message at all has lost neither direction.
    else
      referee.hasBothDirections ||=
        this.isUnbroken || (event.kind === 'dmi' && !this.directions.train && !this.directions.track);
    this.lastS = event.t;
    if (this.isPowered || event.kind === 'train') follower.take(event);
  }

  private isEcho(hex: string, t: number): boolean {
    const { recent } = this;
    while (recent.length > 8 || (recent[0]?.t ?? t) < t - ECHO_S) recent.shift();
    for (const earlier of recent) if (earlier.hex === hex) return true;
    recent.push({ hex, t });
    return false;
  }

  private readClock({ kind, t }: TraceEvent): void {
    const { radio, other } = this.clocks;
    if (kind === 'mark') return;
    this.hasOtherEvents ||= kind !== 'radio';
    (kind === 'radio' ? radio : other).take(t);
    const hasRadio = this.directions.train || kind === 'radio';
    const isFine = (radio.isFine || !hasRadio) && (other.isFine || !this.hasOtherEvents);
    // Two logs are aligned by their messages, each of which is late in one of them.
    this.referee.clockS = (isFine ? 0 : 1) + (this.coverage ? 1.5 : 0);
    this.referee.isClockUseless = radio.hasOnlyMinutes || other.hasOnlyMinutes;
  }

  private isSignOfLife(event: TraceEvent): boolean {
    if (this.isUnbroken) return this.isPowered;
    const { kind } = event;
    if (kind === 'radio' || kind === 'connection') return event.from === 'SSB';
    return kind === 'dmi' || kind === 'brake' || kind === 'train' || kind === 'balise';
  }

  private breakAt(event: TraceEvent): Obstacle | undefined {
    const { referee, sent } = this;
    if (event.kind === 'driver' && (event.action === 'power on' || event.action === 'power off')) {
      this.isPowered = event.action === 'power on';
      return 'restart';
    }
    if (event.kind === 'fault' && event.inLog) return 'gap';
    if (this.isUnbroken) return undefined;
    // A log may say that the power went, and not that it came back.
    this.isPowered ||= event.t > this.lastS + GAP_S;
    if (this.coverage && referee.findChannels(event.t)) return 'gap';
    const silentS = event.t - this.lastS;
    if (silentS > GAP_S && silentS > (this.follower?.log.cycleS ?? 0) + GAP_S / 3) return 'gap';
    if (event.kind !== 'radio' || messageNumberOf(event.hex) !== 155 || !sent) return undefined;
    // The on-board opens a session, and its clock has not run on as the log's has, or it was silent in a session.
    const driftS = stampsApartS(tTrainOf(event.hex), tTrainOf(sent.hex)) - (event.t - sent.t);
    const isAbandoned =
      !referee.has('dmi') && event.t - sent.t > GAP_S && this.follower?.log.rbc.state === 'open';
    return Math.abs(driftS) > GAP_S || isAbandoned ? 'restart' : undefined;
  }

  private startAnew(by: Obstacle, t: number): Follower {
    const { referee } = this;
    const old = this.follower?.log;
    referee.interrupt(by);
    referee.hasOnBoardErred = false;
    const log = new Picture(t, old?.rbc.version ?? referee.header.systemVersion);
    if (old && this.isUnbroken) log.motion = old.motion;
    // A brake command is written only when it changes.
    if (old && by === 'gap') log.brake = old.brake;
    if (old) log.riu.version = old.riu.version;
    log.rbc.isForeign = old?.rbc.isForeign ?? referee.header.unsupportedVersion !== undefined;
    this.sent = undefined;
    return (this.follower = new Follower(log, referee, MONITORS));
  }
}

export function auditTrace({ header, events }: Trace, coverage?: Coverage): AuditResult {
  const auditor = new Auditor(() => header, coverage);
  auditor.push(events);
  return auditor.finish();
}
