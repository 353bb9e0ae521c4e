// Every rule of the audit. `monitors/` applies them, `words/` words them, and docs/reference/audit.md explains them.
import { X2, type SystemVersion } from '../etcs/versions.js';
import type { Channel } from '../trace/events.js';
import type { AuditSide } from './finding.js';

export interface Rule {
  /** Of Subset-026 3.6.0, unless it names another document. */
  clause: string;
  side: AuditSide;
  /** The log must have all of these. */
  needs: readonly Channel[];
  /** Absent if it holds in all. */
  versions?: readonly SystemVersion[];
  /** Its findings are told apart by these values. Otherwise all are repeats of the first. */
  per?: readonly string[];
}

type More = Pick<Rule, 'versions' | 'per'>;
const rule =
  (side: AuditSide) =>
  (clause: string, needs: Channel[], more: More = {}): Rule => ({ clause, side, needs, ...more });
const onBoard = rule('on-board');
const trackside = rule('trackside');

// A rule that needs no channel works on whichever the log has: it knows the mode from the DMI or from the reports.
export const SUBJECTS = {
  language: {
    'train-unreadable': onBoard('8.4.4', ['radio'], { per: ['message'] }),
    'train-spare-value': onBoard('3.16.1.1', ['radio'], { per: ['variable'] }),
    'train-packets': onBoard('8.4.4.4', ['radio'], { per: ['message', 'packet'] }),
    'track-unreadable': trackside('8.4', [], { per: ['carrier'] }),
    'track-spare-value': trackside('3.16.1.1', [], { per: ['variable'] }),
    'track-packets': trackside('8.4.4.4', [], { per: ['carrier', 'packet'] }),
  },
  sessions: {
    't-train-increases': onBoard('3.16.3.3.2', ['radio']),
    't-train-rate': onBoard('Subset-041 5.3.2.1', ['radio']),
    'engine-identity': onBoard('8.4.4.7.1', ['radio']),
    'session-established': onBoard('3.5.3.7 d', ['radio']),
    'talks-before-session': onBoard('3.5.3.7', ['radio'], { per: ['message'] }),
    'session-ordered': onBoard('3.5.3.4 b', ['radio', 'balise']),
    'termination-ordered': onBoard('3.5.5.1 a', ['radio']),
    'talks-after-termination': onBoard('3.5.5.3', ['radio']),
    'release-too-soon': onBoard('3.5.5.2 c', ['radio', 'connection']),
    'ack-missing': onBoard('3.16.3.5.1', ['radio']),
    'ack-unrequested': onBoard('3.16.3.5.1', ['radio']),
    'start-of-mission-status': onBoard('5.4.3.2', ['radio']),
    'end-of-mission': onBoard('5.5.3.1.3', ['radio']),
  },
  reports: {
    'report-cycle': onBoard('3.6.5.1.5 a', ['radio']),
    'report-distance': onBoard('3.6.5.1.5 b', ['radio']),
    'report-at-group': onBoard('3.6.5.1.5 d', ['radio', 'balise']),
    'report-at-standstill': onBoard('3.6.5.1.4 a', ['radio', 'train']),
    'report-of-mode': onBoard('3.6.5.1.4 b', ['radio', 'dmi']),
    'report-of-level': onBoard('3.6.5.1.4 g', ['radio', 'dmi']),
    'report-of-rear': onBoard('3.6.5.1.4 f', ['radio']),
    'report-of-session': onBoard('3.6.5.1.4 h', ['radio']),
    'report-state': onBoard('3.6.5.1.4.1', ['radio', 'dmi']),
    'report-ntc': onBoard('3.6.5.1.2', ['radio', 'dmi']),
    'report-integrity': onBoard('3.6.5.2.4', ['radio']),
    'report-speed': onBoard('3.6.5.1.2', ['radio', 'train']),
    'report-movement': onBoard('3.6.5.1.2', ['radio']),
    'report-direction': onBoard('3.6.5.1.2', ['radio']),
    'report-orientation': onBoard('3.6.5.1.2', ['radio']),
    'report-position': onBoard('3.6.4.2', ['radio', 'balise', 'train']),
    'report-lrbg': onBoard('3.6.2.2.2 a', ['radio', 'balise']),
    'doubt-too-small': onBoard('3.6.4.1, 3.6.4.2', ['radio']),
    'doubt-too-large': onBoard('Subset-041 5.3.1.1', ['radio']),
  },
  requests: {
    'request-on-start': onBoard('3.8.2.7', ['radio', 'driver']),
    'request-repeated': onBoard('3.8.2.4', ['radio']),
    'request-too-soon': onBoard('3.8.2.4', ['radio'], { versions: X2 }),
    'request-reason': onBoard('3.8.2.8', ['radio'], { versions: X2 }),
    'train-data-sent': onBoard('3.18.3.4', ['radio']),
    'train-data-validated': onBoard('4.10, 5.4.3.2', ['driver']),
    'train-length': onBoard('3.18.3.4, 7.4.3.5', ['radio']),
    'train-number': onBoard('3.18.4.5.4', ['radio', 'driver']),
    'driver-reported': onBoard('3.15.5.4, 5.6.2.2', ['radio', 'driver'], { per: ['message'] }),
  },
  stops: {
    'stop-acknowledged': onBoard('3.10.1.4', ['radio']),
    'stop-answer': onBoard('3.10.2.2', ['radio']),
    'stop-trips': onBoard('3.10.2.3', ['radio']),
    'shortening-answered': onBoard('3.8.6.1 c', ['radio']),
    'answer-unasked': onBoard('3.8.6.1, 3.10.1.4, 3.15.5.4', ['radio'], { per: ['message'] }),
    'end-of-authority-trips': onBoard('4.6.3 [16]', ['radio']),
    'contact-reaction': onBoard('3.16.3.4.1', ['radio', 'brake']),
  },
  modes: {
    'mode-transition': onBoard('4.6.2', [], { per: ['from', 'to'] }),
    'mode-in-level': onBoard('3.6.5.1.8, 4.6.2', [], { per: ['mode', 'level'] }),
    'mode-condition': onBoard('4.6.3', [], { per: ['to'] }),
    'mode-at-standstill': onBoard('4.6.3', ['dmi', 'train'], { per: ['to'] }),
    'level-condition': onBoard('5.10.1, 5.10.3', ['balise', 'dmi', 'driver']),
    'mode-acknowledgement': onBoard('5.7.3.6, 5.9.3.7, 5.19.3.7', ['dmi', 'driver'], { per: ['mode'] }),
    'level-acknowledgement': onBoard('5.10.4.4', ['dmi', 'driver']),
    'trip-acknowledgement': onBoard('4.4.13.1.4', ['dmi', 'train']),
    'trip-reason': onBoard('4.4.13.1.3', ['dmi']),
    'override-speed': onBoard('5.8.2.1', ['dmi', 'train']),
    'override-ends': onBoard('5.8.4.1', ['dmi', 'train', 'driver']),
  },
  brakes: {
    'brake-cause': onBoard('3.14.1, RFI §4.3.2', ['brake', 'dmi'], { per: ['brake'] }),
    'trip-cause': onBoard('4.6.3, RFI §4.3.2', ['balise', 'dmi']),
    'balise-error-cause': onBoard('3.16.2', ['balise', 'dmi']),
    'trip-brake': onBoard('4.4.13.1.2', ['brake', 'dmi']),
    'acknowledgement-brake': onBoard('5.7.3.7, 5.9.3.8, 5.10.4.2, 5.19.3.8', ['brake', 'dmi']),
    'overspeed-brake': onBoard('3.13.10.3', ['brake', 'dmi', 'train']),
    'overspeed-shown': onBoard('3.13.10.3', ['dmi', 'train']),
    'intervention-ends': onBoard('3.13.10.3, 3.13.10.4', ['brake', 'dmi', 'train']),
    'mode-speed': onBoard('3.11.7', ['dmi'], { per: ['mode'] }),
    'movement-brake': onBoard('3.14.3, 3.14.4, 4.4.14.1.3', ['brake', 'dmi', 'train'], { per: ['mode'] }),
    'emergency-release': onBoard('3.13.10.3, 3.13.10.4', ['brake', 'dmi', 'train']),
    'brake-shown': onBoard('4.7.2', ['brake', 'dmi']),
  },
  'response times': {
    'stop-brake-time': onBoard('Subset-041 5.2.1.6', ['radio', 'brake']),
    'stop-display-time': onBoard('Subset-041 5.2.1.6', ['radio', 'dmi']),
    'balise-brake-time': onBoard('Subset-041 5.2.1.1', ['balise', 'brake', 'dmi', 'driver']),
    'balise-display-time': onBoard('Subset-041 5.2.1.3', ['balise', 'dmi']),
    'authority-display-time': onBoard('Subset-041 5.2.1.4', ['radio', 'dmi']),
    'desk-display-time': onBoard('Subset-041 5.2.1.11', ['dmi', 'driver']),
  },
  trackside: {
    'track-t-train-increases': trackside('3.16.3.3.2', ['radio']),
    'track-t-train-ahead': trackside('3.16.3.2.2', ['radio']),
    'track-answer': trackside('3.5.3.7, 3.5.5.2, 3.18.3.4.1, 5.5.3, 5.6.2, 5.11.2', ['radio'], {
      per: ['message'],
    }),
    'track-quotes': trackside('8.7.4, 8.7.10, 8.7.11', ['radio'], { per: ['message'] }),
    'track-after-termination': trackside('3.5.5.4', ['radio']),
    'track-lrbg': trackside('3.6.2.2.2 b', ['radio']),
    'authority-described': trackside('3.7.2.2', ['radio'], { per: ['packet'] }),
    'group-consistent': trackside('3.16.2.4', ['balise'], { per: ['group'] }),
    'message-length': trackside('Subset-040 4.2.2.1', ['radio']),
    'list-length': trackside('Subset-040 4.3.2.1', [], { per: ['packet'] }),
    'mode-profile': trackside('Subset-040 4.2.4.6.1', [], { per: ['problem'] }),
    'unlinked-announced': trackside('Subset-040 4.2.4.8', ['balise'], { per: ['group'] }),
  },
} satisfies Record<string, Record<string, Rule>>;

export type Subject = keyof typeof SUBJECTS;
export type RuleId = { [S in Subject]: keyof (typeof SUBJECTS)[S] }[Subject];

export const RULES = Object.assign({}, ...Object.values(SUBJECTS)) as Record<RuleId, Rule>;
export const RULE_IDS = Object.keys(RULES) as RuleId[];

/** What a replay compares, with the clause to read when the on-board differs from our reference in it. */
export const DEPARTURES = {
  'replay-mode': '4.6',
  'replay-level': '5.10',
  'replay-brake': '3.13.10, 3.14',
  'replay-speed': '3.13.10',
  'replay-target': '3.13.8, 3.15.10',
  'replay-display': '4.7.2',
  'replay-message-missing': '8.6',
  'replay-message-extra': '8.6',
  'replay-message-value': '8.6',
} as const;

export type DepartureId = keyof typeof DEPARTURES;
