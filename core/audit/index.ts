// The standard's rules over any trace. See docs/reference/audit.md.
export { Auditor, auditTrace } from './auditor.js';
export type * from './finding.js';
export { DEPARTURES, RULE_IDS, RULES, SUBJECTS, type DepartureId, type Rule, type RuleId } from './rules.js';
export * from './words/index.js';
