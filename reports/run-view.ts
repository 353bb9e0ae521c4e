import { logTimeText } from '../campaign/attempt.js';
import type { Outcome, StepOutcome } from '../campaign/outcome.js';
import { questionText } from '../campaign/questions.js';
import type { Entry, StoredRun } from '../campaign/records.js';
import type { CheckResult, Column, Evidence } from '../core/judge/result.js';
import { formOf, shortId } from '../matrix/index.js';
import type { Environment } from '../core/trace/events.js';
import type { Words } from './words.js';

export const COLUMNS: readonly Column[] = ['action', 'SST', 'SSB', 'messages'];

export interface StepView extends StepOutcome {
  label: string;
  nearest: Evidence[];
  /** Why it has not passed, and what people have said about it. */
  remarks: string[];
}

export interface Fact {
  label: string;
  text: string;
  /** A file of the folder. */
  file?: string;
}

export interface RunView extends Omit<Outcome, 'initial' | 'steps'> {
  /** The test's id with the letter of its form. */
  name: string;
  /** `MEI_001 · NOPD` */
  label: string;
  /** The initial conditions first, where the table has any. */
  steps: StepView[];
  facts: Fact[];
  remarks: string[];
  /** Why it is not the run that decides, or where it came from. */
  tags: string[];
  superseded: boolean;
  counts: boolean;
}

export const testName = (test: string, line: string): string => test + (formOf(test, line) ?? '');

export function runLabel({ test, line, variant }: StoredRun): string {
  return `${shortId(testName(test, line))}${variant ? ` (${variant})` : ''} · ${line}`;
}

/** `2026-12-21 12:30:05 UTC` */
export const timeText = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 19)} UTC`;

export const stampOf = ({ clock, time }: Pick<Evidence, 'clock' | 'time'>): string =>
  clock ?? `${Number(time.toFixed(3))} s`;

/** What the evidence is, in a word or two: `msg 150`. */
export function evidenceKind({ kind, message }: Evidence): string {
  if (message !== undefined) return `msg ${message}`;
  return kind === 'dmi' ? 'DMI' : kind === 'balise' ? 'tlg' : kind;
}

/** What §4.2.3 asks for: `26.5 s, msg 150, T_TRAIN 4182650`. */
export function evidenceText(evidence: Evidence, afterStamp = ', '): string {
  const tTrain = evidence.tTrain === undefined ? '' : `, T_TRAIN ${evidence.tTrain}`;
  return `${stampOf(evidence)}${afterStamp}${evidenceKind(evidence)}${tTrain}`;
}

export const checkText = ({ text, details = [] }: CheckResult): string =>
  [text, ...details.map((row) => `  ${row}`)].join('\n');

export const environmentWord = (environment: Environment, words: Words): string =>
  environment === 'line' ? words.onLine : words[environment];

/** A log seldom names its on-board, so a real run goes by the campaign's, with its own word beside it. */
export function onBoardText({ onBoard, subject, environment }: StoredRun): string {
  const { name, version, baseline } = onBoard;
  const own = [name, version, baseline && `Baseline 3 ${baseline}`].filter(Boolean).join(', ');
  if (environment === 'simulated' || !subject?.onBoard) return own;
  return `${subject.onBoard} ${subject.software} (${own})`;
}

/** `Log analysis: no cause lies in compatibility` */
export function entryHeading(entry: Entry, words: Words): string {
  switch (entry.kind) {
    case 'witness':
      return `${words.witness}: ${entry.confirmed ? words.confirmed : words.denied}`;
    case 'answer':
      return `${words.answerGiven}: ${words[entry.answer]}`;
    case 'remark':
      return entry.stops ? words.givenUp : words.remark;
    case 'decision':
      return `${words.question} ${entry.question}: ${entry.wasAttempt ? words.wasAttempt : words.wasNoAttempt}`;
    case 'analysis':
      return `${words.analysis}: ${entry.compatibility ? words.compatibility : words.noCompatibility}`;
    case 'waiver':
      return entry.verdict === 'owed' ? `${words.waiver}: ${words.withdrawn}` : words[entry.verdict];
    case 'extension':
      return `${words.extension}, §4.4${entry.case ? ` ${words.case} ${entry.case}` : ''}`;
    default:
      return words[entry.kind];
  }
}

export const signature = ({ by, recordedAt }: { by: string; recordedAt: string }): string =>
  [by, timeText(recordedAt)].filter(Boolean).join(', ');

/** An entry's own words, after the sentence or the record that they are about. */
export function entryText(entry: Entry): string {
  const about = entry.kind === 'answer' ? `"${entry.sentence}"` : entry.kind === 'join' && entry.record;
  return [about, 'text' in entry && entry.text].filter(Boolean).join('. ');
}

function said(entries: Outcome['entries'], step: string | undefined, words: Words): string[] {
  return entries
    .filter((entry) => ('step' in entry ? entry.step : undefined) === step)
    .map(
      (entry) =>
        `${entryHeading(entry, words)} (${signature(entry)})${entryText(entry) && `: ${entryText(entry)}`}`,
    );
}

function stepView(step: StepOutcome, label: string, { entries }: Outcome, words: Words): StepView {
  const blame = step.verdict === 'failed' && step.blame ? ` [${words.erred}: ${words[step.blame]}]` : '';
  const unseen = step.checks.flatMap(({ verdict, reason }) => (verdict === 'unobserved' && reason) || []);
  const reasons = new Set([...(step.reason ? [step.reason + blame] : []), ...unseen]);
  return {
    ...step,
    label,
    nearest: step.checks.flatMap(({ nearest }) => nearest ?? []),
    remarks: [...reasons, ...said(entries, step.step, words)],
  };
}

const sheetRowText = ({ at, start, end, remark }: NonNullable<StoredRun['sheetRow']>): string =>
  `${at.replace(/^.*[\\/]/, '')}, ${[start, end].filter(Boolean).join(' – ')}${remark ? `: ${remark}` : ''}`;

function factsOf({ run, entries }: Outcome, words: Words): Fact[] {
  const kept = (label: string, file: string, sha256: string): Fact => ({
    label,
    file,
    text: `SHA-256 ${sha256}`,
  });
  const train = run.train === undefined ? '' : `, ${words.train} ${run.train}`;
  const seed = run.seed === undefined ? '' : `, ${words.seed.toLowerCase()} ${run.seed}`;
  return [
    { label: words.onBoard, text: onBoardText(run) },
    { label: words.environment, text: environmentWord(run.environment, words) + seed + train },
    { label: words.recorded, text: `${timeText(run.recordedAt)}, esc-check ${run.tool}` },
    ...(run.heldAt ? [{ label: words.heldAt, text: logTimeText(run.heldAt) }] : []),
    ...(run.sheetRow ? [{ label: words.runSheet, text: sheetRowText(run.sheetRow) }] : []),
    ...(run.watch ? [{ label: words.record, text: `${run.id}, ${run.watch.by}` }] : []),
    ...run.sources.map(({ path, sha256 }) => kept(words.source, path, sha256)),
    ...(run.watch ? [] : [kept(words.log, run.log, run.logSha256)]),
    ...entries.flatMap(({ kind, sources }) =>
      sources.map(({ path, sha256 }) => kept(words[kind], path, sha256)),
    ),
  ].filter((fact, index, all) => !fact.file || all.findIndex(({ file }) => file === fact.file) === index);
}

export interface Standing {
  superseded: boolean;
  carried: boolean;
  /** Why it does not count. */
  excluded?: string;
}

export function runView(
  outcome: Outcome,
  { superseded, carried, excluded }: Standing,
  words: Words,
): RunView {
  const { initial, steps, ...rest } = outcome;
  const { run } = outcome;
  const rehearsal = run.environment === 'simulated';
  const counts = carried || excluded === undefined;
  const stated = initial.checks.length > 0 || initial.verdict !== 'not-applicable';
  return {
    ...rest,
    name: testName(run.test, run.line),
    label: runLabel(run),
    steps: [
      ...(stated ? [stepView(initial, words.initial, outcome, words)] : []),
      ...steps.map((step) => stepView(step, step.step, outcome, words)),
    ],
    facts: factsOf(outcome, words),
    remarks: [
      ...(run.onBoard.fault === undefined
        ? []
        : [`${words.fault}: ${run.onBoard.fault}. ${words.faultRemark}`]),
      ...(outcome.reason ? [outcome.reason] : []),
      ...(counts || rehearsal ? [] : [`${words.notCounted}: ${excluded}.`]),
      ...outcome.questions.map(
        (one) =>
          `${one.decision ? words.question : words.openQuestion} ${one.number}: ${questionText(run.test, one)}`,
      ),
      ...run.warnings.map((warning) => `${words.warning}: ${warning}`),
      ...said(outcome.entries, undefined, words),
    ],
    tags: [
      ...(counts ? [] : [rehearsal ? words.rehearsalTag : words.notCounted]),
      ...(run.onBoard.fault === undefined ? [] : [`${words.fault}: ${run.onBoard.fault}`]),
      ...(run.watch ? [words.noLog] : []),
      ...(carried ? [words.carried] : []),
      ...(superseded ? [words.superseded] : []),
    ],
    superseded,
    counts,
  };
}
