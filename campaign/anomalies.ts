// What calls for a log analysis on a test of §7, besides a failed step (§4.3.2).
import type { AuditFinding, Intervention } from '../core/audit/finding.js';
import { isLineTest } from '../matrix/index.js';
import type { StoredRun } from './records.js';

/**
 * No table of §7 expects a brake or a trip, since those tests are run as in normal service. A brake in mode SB is an
 * on-board's own test, and the brake of a trip is listed as that trip.
 */
export function unexpectedInterventions({ test, interventions = [] }: StoredRun): Intervention[] {
  if (!isLineTest(test)) return [];
  const hasTrip = interventions.some(({ kind }) => kind === 'trip');
  return interventions.filter(
    ({ kind, mode, cause }) =>
      kind === 'trip' || (!(mode === 'SB' && !cause) && !(hasTrip && cause === 'trip')),
  );
}

/** In order of time. A test of §6 has none. */
export function anomaliesOf(run: StoredRun): (AuditFinding | Intervention)[] {
  const findings = isLineTest(run.test) ? (run.findings ?? []).filter(({ side }) => side === 'on-board') : [];
  return [...unexpectedInterventions(run), ...findings].sort((a, b) => a.time - b.time);
}

/** Whether §4.3.2 asks for a log analysis of the run, whether it has one yet or not. */
export const callsForAnalysis = ({ run, deviates }: { run: StoredRun; deviates: boolean }): boolean =>
  isLineTest(run.test) && (deviates || anomaliesOf(run).length > 0);
