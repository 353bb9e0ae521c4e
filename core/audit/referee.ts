// Keeps the score of every rule, and decides whether a rule can be judged at all.
//
// A monitor says `check` for what it can tell at once, and `expect` for what it can tell only after a wait. A wait is
// also the way to ask for a cause: two events of nearly the same time may stand in either order in a log, so the
// monitor waits a moment and then looks back.
//
// A wait ends only when the on-board shows that it is still running. If the log ends, has a gap, or shows a restart
// first, the rule could not be judged, and there is no finding.
import type { SystemVersion } from '../etcs/index.js';
import type { DmiState, Notice } from '../trace/dmi.js';
import type { Channel, Coverage, TraceEvent, TraceHeader } from '../trace/events.js';
import {
  FindingList,
  type AuditResult,
  type Intervention,
  type Obstacle,
  type Place,
  type RuleOutcome,
  type Values,
} from './finding.js';
import { ANSWER_S, RADIO_S } from './limits.js';
import { RULE_IDS, RULES, SUBJECTS, type Rule, type RuleId } from './rules.js';

/** The rule holds, is broken, cannot be judged, or turned out not to apply (undefined). */
export type Ruling = boolean | Obstacle | undefined;

/** An event, and its index in the log. */
export interface Occasion {
  event: TraceEvent;
  index: number;
}

interface Wait extends Occasion {
  dueS: number;
  rule: RuleId;
  ruling: () => Ruling;
  values: Values | (() => Values) | undefined;
}

interface Score extends Pick<RuleOutcome, 'judged' | 'unjudged'> {
  /** A channel that the rule needs is not being recorded. */
  isLacking: boolean;
  versions: Rule['versions'];
}

const MAX_INTERVENTIONS = 1000;
/** A log whose times stand still would otherwise fill the memory with waits. */
const MAX_WAITS = 2000;

// A string that was cut out of a chunk of the file would hold the whole chunk in memory.
const copy = (text: string): string => ` ${text}`.slice(1);

export function placeOf({ event: { t, clock, at }, index }: Occasion): Place {
  return { time: t, ...(clock !== undefined && { clock: copy(clock) }), at: copy(at ?? ''), event: index };
}

/** Our own bench records every channel all the time, so its silence is no gap. */
export const isBenchTrace = ({ environment, seed, observes }: TraceHeader): boolean =>
  environment === 'simulated' && seed !== undefined && observes.includes('connection');

/** The channels in which an event that the log lacks did not happen. */
export const wholeChannels = ({ observes, incomplete }: TraceHeader): Channel[] =>
  incomplete ? observes.filter((channel) => !incomplete.includes(channel)) : observes;

export class Referee {
  /** The event that the monitors are looking at. */
  now: Occasion = { event: { kind: 'mark', mark: 'start', t: 0 }, index: 0 };
  version: SystemVersion;
  /** How wrong the difference of two times may be, because of the log's clock or the joining of two logs. */
  clockS = 0;
  isClockUseless = false;
  hasBothDirections = false;
  /** The on-board has broken a rule since the picture began. */
  hasOnBoardErred = false;
  /** Before this time, no wait is over. */
  nextDueS = Infinity;
  private waits: Wait[] = [];
  private readonly findings = new FindingList();
  private readonly interventions: Intervention[] = [];
  private readonly scores = new Map<RuleId, Score>();
  private channels = new Set<Channel>();

  constructor(
    public header: TraceHeader,
    private readonly coverage?: Coverage,
  ) {
    this.version = header.systemVersion;
    for (const id of RULE_IDS)
      this.scores.set(id, { judged: 0, unjudged: {}, isLacking: false, versions: RULES[id].versions });
  }

  get isUnbroken(): boolean {
    return isBenchTrace(this.header);
  }

  /** The radio's delay, one way. That of our own bench is known, so less is allowed there. */
  get radioS(): number {
    return this.isUnbroken ? RADIO_S / 2 : RADIO_S;
  }

  /** The time for an answer that has no limit of its own. */
  get answerS(): number {
    return this.isUnbroken ? ANSWER_S / 2 : ANSWER_S;
  }

  /** Notes which channels are being recorded at this time. Returns whether that has changed. */
  findChannels(t: number): boolean {
    const { coverage, channels } = this;
    const recorded = wholeChannels(this.header).filter(
      (channel) => !coverage || coverage[channel]?.some(([from, to]) => from <= t && t <= to),
    );
    if (channels.size > 0 && recorded.length === channels.size && recorded.every((one) => channels.has(one)))
      return false;
    this.channels = new Set(recorded);
    for (const [id, score] of this.scores) score.isLacking = !RULES[id].needs.every((one) => this.has(one));
    return true;
  }

  has(channel: Channel): boolean {
    return this.channels.has(channel);
  }

  /** Whether the log would show this part of the DMI, as in `shows('symbols', 'override')`. */
  shows(field: keyof DmiState, value?: string): boolean {
    const { dmiLacks, dmiLacksValues } = this.header;
    if (!this.has('dmi') || dmiLacks?.includes(field)) return false;
    return value === undefined || !dmiLacksValues?.includes(`${field}:${value}`);
  }

  /** Whether the log would show each of these. If not, the one that it lacks may have been on the DMI. */
  showsNotices(notices: readonly Notice[]): boolean {
    return notices.every((notice) => this.shows('notices', notice));
  }

  /** `causeS` is the time of another event that the finding is about. */
  check(rule: RuleId, ruling: Ruling, values?: Values | (() => Values), causeS?: number): void {
    this.rule(rule, ruling, this.now, values, causeS);
  }

  /** Asks for the ruling when the time is up. The clock's error is added to it. */
  expect(rule: RuleId, withinS: number, ruling: () => Ruling, values?: Values | (() => Values)): void {
    if (this.scores.get(rule)?.isLacking) return this.rule(rule, 'channel', this.now);
    if (this.waits.length >= MAX_WAITS) return this.rule(rule, 'coarse-clock', this.now);
    const { event, index } = this.now;
    const dueS = event.t + withinS + this.clockS;
    this.waits.push({ event, index, dueS, rule, ruling, values });
    if (dueS < this.nextDueS) this.nextDueS = dueS;
  }

  /** Notes a brake or a trip. The monitor fills in its cause when it knows it. */
  intervention(kind: Intervention['kind'], mode: Intervention['mode']): Intervention {
    const noted = { kind, ...(mode && { mode }), ...placeOf(this.now) };
    if (this.interventions.length < MAX_INTERVENTIONS) this.interventions.push(noted);
    return noted;
  }

  /** Ends the waits whose time was up before `t`. */
  settle(t: number): void {
    const { waits } = this;
    this.waits = [];
    this.nextDueS = Infinity;
    for (const wait of waits) {
      if (wait.dueS < t) {
        const ruling = wait.ruling();
        const isOneSided = !this.hasBothDirections && RULES[wait.rule].needs.includes('radio');
        this.rule(wait.rule, ruling === false && isOneSided ? 'one-direction' : ruling, wait, wait.values);
      } else {
        this.waits.push(wait);
        if (wait.dueS < this.nextDueS) this.nextDueS = wait.dueS;
      }
    }
  }

  /** Ends all waits before their time. What has come already counts, and what has not is not held against anyone. */
  interrupt(by: Obstacle): void {
    for (const wait of this.waits.splice(0)) {
      const ruling = wait.ruling();
      this.rule(wait.rule, ruling === false ? by : ruling, wait);
    }
    this.nextDueS = Infinity;
  }

  result(): AuditResult {
    const rules = [...this.scores].map(([rule, { judged, unjudged }]): RuleOutcome => {
      const lacks = RULES[rule].needs.filter((channel) => !wholeChannels(this.header).includes(channel));
      const isHindered = lacks.length > 0 || Object.keys(unjudged).length > 0;
      const status = judged > 0 ? 'exercised' : isHindered ? 'could-not-judge' : 'not-exercised';
      return { rule, status, judged, unjudged, ...(lacks.length > 0 && { lacks }) };
    });
    return { findings: this.findings.all(), rules, interventions: this.interventions };
  }

  private rule(
    rule: RuleId,
    given: Ruling,
    occasion: Occasion,
    values?: Wait['values'],
    causeS?: number,
  ): void {
    const score = this.scores.get(rule);
    if (given === undefined || !score) return;
    const { versions } = score;
    let ruling = given;
    if (score.isLacking) ruling = 'channel';
    else if (versions && !versions.includes(this.version)) ruling = 'version';
    else if (ruling === false && this.isClockUseless && !(rule in SUBJECTS.language)) ruling = 'coarse-clock';
    if (typeof ruling === 'string') return void (score.unjudged[ruling] = (score.unjudged[ruling] ?? 0) + 1);
    score.judged++;
    if (!ruling) this.find(rule, occasion, values, causeS);
  }

  private find(rule: RuleId, occasion: Occasion, values: Wait['values'], causeS: number | undefined): void {
    const { clause, side, per } = RULES[rule];
    this.hasOnBoardErred ||= side === 'on-board';
    const stated = (typeof values === 'function' ? values() : values) ?? {};
    const place = placeOf(occasion);
    const times =
      causeS === undefined || causeS === place.time || !Number.isFinite(causeS)
        ? [place.time]
        : [place.time, causeS];
    this.findings.add(
      { rule, clause, side, ...place, values: stated, times },
      per?.map((name) => stated[name]).join(),
    );
  }
}
