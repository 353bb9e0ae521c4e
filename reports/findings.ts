// The audit's findings, and the unexpected brakes of a line test, as every format of the report shows them.
import { unexpectedInterventions } from '../campaign/anomalies.js';
import { copyOf } from '../campaign/evidence.js';
import type { StoredRun } from '../campaign/records.js';
import type { AuditFinding, Place } from '../core/audit/finding.js';
import { clauseText, findingText, interventionText, timeText } from '../core/audit/words/index.js';
import type { Language, Words } from '../core/trace/language.js';
import type { Table } from './tables.js';

export interface FindingView extends Place {
  /** The id of the rule. It is absent for a brake or a trip, which breaks none by itself. */
  rule?: string;
  /** `on-board` or `SSB` */
  side: string;
  clause: string;
  text: string;
  /** The times of the events that it is about. */
  times: number[];
}

const WORDS = {
  heading: { en: 'Findings', it: 'Rilievi' },
  finding: { en: 'Finding', it: 'Rilievo' },
  run: { en: 'Run', it: 'Esecuzione' },
  time: { en: 'Time', it: 'Istante' },
  side: { en: 'Side', it: 'Parte' },
  clause: { en: 'Clause', it: 'Paragrafo' },
  place: { en: 'Place in the log', it: 'Posizione nel log' },
  'on-board': { en: 'on-board', it: 'SSB' },
  trackside: { en: 'trackside', it: 'SST' },
} satisfies Record<string, Words>;

/** In order of time, with places that point to the campaign's own copies of the logs. */
export function findingViews(
  run: StoredRun | Pick<StoredRun, 'findings' | 'sources'>,
  language: Language,
): FindingView[] {
  const placeOf = ({ time, clock, at, event }: Place): Place => ({
    time,
    ...(clock !== undefined && { clock }),
    at: copyOf(at, run),
    event,
  });
  const findings = (run.findings ?? []).map((one) => ({
    ...placeOf(one),
    ...{ rule: one.rule, side: WORDS[one.side][language], clause: clauseText(one.clause), times: one.times },
    text: findingText(one, language),
  }));
  const brakes = ('test' in run ? unexpectedInterventions(run) : []).map((one) => ({
    ...placeOf(one),
    ...{ side: WORDS['on-board'][language], clause: 'RFI §4.3.2', times: [one.time] },
    text: interventionText(one, language),
  }));
  return [...brakes, ...findings].sort((a, b) => a.time - b.time);
}

const ruleText = ({ rule, clause }: FindingView): string => (rule ? `${rule}, ${clause}` : clause);

/** One line for a format that has no tables. */
export const findingLine = (view: FindingView, language: Language): string =>
  `${WORDS.finding[language]}, ${timeText(view)}, ${view.side} (${ruleText(view)}): ${view.text} (${view.at})`;

type Listed = { run: StoredRun; label: string; findings: FindingView[] };

/** Of all runs. It has no rows if there is no finding. */
export function findingsTable(runs: readonly Listed[], language: Language): Table {
  const widths = { run: 20, time: 14, side: 10, clause: 22, finding: 48, place: 26 };
  return {
    heading: WORDS.heading[language],
    columns: Object.entries(widths).map(([word, width]) => ({
      label: WORDS[word as keyof typeof widths][language],
      width,
    })),
    rows: runs.flatMap(({ run, label, findings }) =>
      findings.map((one) => [
        { text: label, run: run.id },
        timeText(one),
        one.side,
        ruleText(one),
        one.text,
        one.at,
      ]),
    ),
  };
}

/** For `results.json`. A run that was not audited has neither key. */
export function findingsJson(run: StoredRun): object {
  const withCopy = ({ at }: Place): object => (copyOf(at, run) === at ? {} : { copy: copyOf(at, run) });
  return {
    findings: run.findings?.map((one: AuditFinding) => ({
      ...one,
      ...withCopy(one),
      text: findingText(one),
    })),
    interventions: run.interventions?.map((one) => ({ ...one, ...withCopy(one) })),
  };
}
