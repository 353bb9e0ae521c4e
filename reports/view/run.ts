// One run as plain data for the viewer.
import { copyOf, placesOf } from '../../campaign/evidence.js';
import type { CheckResult, Evidence } from '../../core/judge/result.js';
import type { FindingView } from '../findings.js';
import { evidenceKind, stampOf, type Fact, type RunView, type StepView } from '../run-view.js';
import type { Verdict } from '../tables.js';

export interface Cited {
  /** The index in the trace's events. */
  event: number;
  stamp: string;
  /** `msg 150, T_TRAIN 4182650` */
  what: string;
  /** It is no evidence, but came nearest to what was expected. */
  isNearest?: true;
}

export interface StepData {
  step: string;
  label: string;
  verdict: Verdict;
  measured: Verdict;
  checks: Pick<CheckResult, 'text' | 'details' | 'column' | 'verdict'>[];
  cited: Cited[];
  remarks: string[];
}

export type FindingData = Pick<FindingView, 'event' | 'time' | 'clock' | 'side' | 'clause' | 'text'>;

export interface RunData extends Pick<
  RunView,
  'name' | 'label' | 'date' | 'tags' | 'remarks' | 'reason' | 'damage'
> {
  id: string;
  title: string;
  verdict: Verdict;
  measured: Verdict;
  facts: Fact[];
  steps: StepData[];
  findings: FindingData[];
  /** The trace's file in the campaign folder. A witness record has none. */
  log?: string;
  /** By the index of an event: its `file:line` in the campaign's copy of the source. */
  places: Record<number, string>;
}

function citedOf(evidence: Evidence): Cited {
  const tTrain = evidence.tTrain === undefined ? '' : `, T_TRAIN ${evidence.tTrain}`;
  return { event: evidence.event, stamp: stampOf(evidence), what: evidenceKind(evidence) + tTrain };
}

function stepData({
  step,
  label,
  verdict,
  measured,
  checks,
  evidence,
  nearest,
  remarks,
}: StepView): StepData {
  return {
    ...{ step, label, verdict, measured, remarks },
    checks: checks.map(({ text, details, column, verdict }) => ({ text, details, column, verdict })),
    cited: [...evidence.map(citedOf), ...nearest.map((it): Cited => ({ ...citedOf(it), isNearest: true }))],
  };
}

export function runData(view: RunView): RunData {
  const { run, name, label, verdict, date, tags, remarks, reason, facts, steps, damage } = view;
  const { findings } = view;
  const cited = [...steps.flatMap(({ evidence, nearest }) => [...evidence, ...nearest]), ...findings];
  return {
    ...{ id: run.id, name, label, title: run.title, verdict, date, tags, remarks, reason, facts, damage },
    measured: run.judgement.verdict,
    steps: steps.map(stepData),
    findings,
    ...(!run.watch && { log: run.log }),
    places: Object.fromEntries([
      ...placesOf(run),
      ...(run.sources.length > 0 ? cited.map(({ event, at }) => [event, copyOf(at, run)] as const) : []),
    ]),
  };
}
