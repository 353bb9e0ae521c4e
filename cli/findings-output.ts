// How `run`, `check` and `audit` print a finding.
import type { AuditFinding } from '../core/audit/finding.js';
import { clauseText, findingText, timeText } from '../core/audit/words/index.js';

/** The others are in the report. */
const MAX_SHOWN = 5;

/** `36.8 s, on-board, report-direction (Subset-026 3.6.5.1.2): The front end went… (run.jsonl:52)` */
export const findingLine = (finding: AuditFinding): string =>
  `${timeText(finding)}, ${finding.side}, ${finding.rule} (${clauseText(finding.clause)}): ${findingText(finding)}${finding.at && ` (${finding.at})`}`;

/** The notes under one run. */
export function findingNotes(findings: readonly AuditFinding[] = []): string[] {
  const more = findings.length - MAX_SHOWN;
  return [
    ...findings.slice(0, MAX_SHOWN).map((finding) => `Finding at ${findingLine(finding)}`),
    ...(more > 0 ? [`The report has ${more} more.`] : []),
  ];
}

/** What to say of a whole command's findings, if there are any. */
export function findingSummary(count: number, isStrict: boolean | undefined): string | undefined {
  if (count === 0) return undefined;
  const effect = isStrict ? 'With --strict, that is a failure.' : 'Findings change no verdict.';
  return `${count} ${count === 1 ? 'finding' : 'findings'} against the standard. ${effect}`;
}
