// What an audit gives. All of it is data: `words/` makes sentences of it.
import type { Mode } from '../etcs/index.js';
import type { Channel } from '../trace/events.js';
import type { DepartureId, RuleId } from './rules.js';

export type AuditSide = 'on-board' | 'trackside';

/** What the words of a rule need: numbers, and names such as a mode or a variable. */
export type Values = Record<string, string | number>;

/** An event of the log. */
export interface Place {
  time: number;
  /** The time as the log wrote it, where that is not plain seconds. */
  clock?: string;
  /** `file:line`. It is empty for a trace that has not been stored yet. */
  at: string;
  /** The index in the trace's events. */
  event: number;
}

/** A breach of the standard, or a difference from our reference. The place and the values are those of the first. */
export interface AuditFinding extends Place {
  rule: RuleId | DepartureId;
  clause: string;
  side: AuditSide;
  count: number;
  values: Values;
  /** The times of the events that it is about: its own, its cause, and its first repeats. */
  times: number[];
}

export type Obstacle =
  /** The log lacks a channel, or that part of the DMI. */
  | 'channel'
  /** The log has the messages of one side only. */
  | 'one-direction'
  | 'version'
  | 'gap'
  | 'restart'
  | 'log-ends'
  | 'coarse-clock'
  /** The log does not show a value that the rule needs, such as the national values. */
  | 'unknown-state'
  /** The trackside is not judged on what may follow from a breach by the on-board. */
  | 'earlier-breach';

export interface RuleOutcome {
  rule: RuleId;
  /** `exercised`: the rule was applied at least once. `not-exercised`: the log gave no occasion for it. */
  status: 'exercised' | 'not-exercised' | 'could-not-judge';
  judged: number;
  /** How many occasions could not be judged, for each reason. */
  unjudged: Partial<Record<Obstacle, number>>;
  /** The channels that the rule needs and the log lacks. */
  lacks?: Channel[];
}

export type Cause =
  | 'trip'
  | 'overspeed'
  | 'unacknowledged'
  | 'text'
  | 'movement'
  | 'radio-silence'
  | 'balise-error'
  | 'national-system'
  | 'failure'
  | 'emergency-stop'
  | 'stop-order'
  | 'end-of-authority'
  | 'sr-distance'
  | 'no-authority'
  | 'no-description'
  | 'version';

/** A brake command or a trip, with its cause if the log shows one. */
export interface Intervention extends Place {
  kind: 'service' | 'emergency' | 'trip';
  /** The mode in which it began. */
  mode?: Mode;
  cause?: Cause;
}

export interface AuditResult {
  /** In order of time. */
  findings: AuditFinding[];
  rules: RuleOutcome[];
  /** The first thousand. */
  interventions: Intervention[];
}

const MAX_TIMES = 12;
/** A rule whose values tell its findings apart gives at most so many. The rest count as repeats of the last. */
const MAX_KINDS = 20;

/** Collects findings, and makes one finding with a count of all that have the same rule and `kind`. */
export class FindingList {
  private readonly byRule = new Map<string, Map<string, AuditFinding>>();

  add(finding: Omit<AuditFinding, 'count'>, kind = ''): void {
    const kinds = this.byRule.get(finding.rule) ?? new Map<string, AuditFinding>();
    this.byRule.set(finding.rule, kinds);
    const first = kinds.get(kind) ?? (kinds.size >= MAX_KINDS ? [...kinds.values()].at(-1) : undefined);
    if (!first) return void kinds.set(kind, { ...finding, count: 1 });
    first.count++;
    if (first.times.length < MAX_TIMES && !first.times.includes(finding.time)) first.times.push(finding.time);
  }

  all(): AuditFinding[] {
    return [...this.byRule.values()].flatMap((kinds) => [...kinds.values()]).sort((a, b) => a.time - b.time);
  }
}
