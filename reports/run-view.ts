import { doubtText } from '../campaign/doubts.js';
import { copyOf } from '../campaign/evidence.js';
import type { Outcome, StepOutcome } from '../campaign/outcome.js';
import { isOpen } from '../campaign/questions.js';
import { filesOf, type Entry, type StoredRun } from '../campaign/records.js';
import { timingText } from '../campaign/timing.js';
import type { CheckResult, Column, Evidence } from '../core/judge/result.js';
import { formOf, shortId } from '../matrix/index.js';
import type { Environment } from '../core/trace/events.js';
import type { Language } from '../core/trace/language.js';
import { sayAnswered, sayOpenQuestion, sayStored, sayVariant } from '../steps/wording/index.js';
import { findingViews, type FindingView } from './findings.js';
import { inLanguage, type CitedEvidence } from './in-language.js';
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
  /** Those of its files that are changed or missing. The first of `remarks` says so. */
  damage: string[];
  /** When it was run. */
  date: string;
  /** The initial conditions first, where the table has any. */
  steps: StepView[];
  facts: Fact[];
  /** What the audit has found, and the unexpected brakes of a line test. */
  findings: FindingView[];
  remarks: string[];
  /** Why it is not the run that decides, or where it came from. */
  tags: string[];
  superseded: boolean;
  counts: boolean;
}

export const testName = (test: string, line: string): string => test + (formOf(test, line) ?? '');

export function runLabel({ test, line, variant }: StoredRun, language: Language = 'en'): string {
  return `${shortId(testName(test, line))}${variant ? ` (${sayVariant(variant, language)})` : ''} · ${line}`;
}

/** `2026-12-21 12:30:05 UTC` */
export const timeText = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 19)} UTC`;

export const stampOf = ({ clock, time }: Pick<Evidence, 'clock' | 'time'>): string =>
  clock ?? `${Number(time.toFixed(3))} s`;

/** What the evidence is, in a word or two: `msg 150`. */
export function evidenceKind({ kind, message, kindWord }: CitedEvidence): string {
  if (message !== undefined) return `msg ${message}`;
  return kind === 'dmi' ? 'DMI' : kind === 'balise' ? 'tlg' : (kindWord ?? kind);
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
  const own = [name, version, baseline && (baseline === 'B4' ? 'Baseline 4' : `Baseline 3 ${baseline}`)]
    .filter(Boolean)
    .join(', ');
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
    case 'withdrawal':
      return entry.undone ? words.withdrawalUndone : words.withdrawal;
    case 'dating':
      return `${words.dating}: ${[timingText({ days: entry.day === undefined ? [] : [entry.day], secondOfDay: entry.secondOfDay }), entry.after && `${words.after} ${entry.after.join(', ')}`].filter(Boolean).join(', ')}`;
    case 'extension':
      return `${words.extension}, §4.4${entry.case ? ` ${words.case} ${entry.case}` : ''}`;
    default:
      return words[entry.kind];
  }
}

export const signature = ({ by, recordedAt }: { by: string; recordedAt: string }): string =>
  [by, timeText(recordedAt)].filter(Boolean).join(', ');

/** An entry's own words, after the sentence or the record that they are about. */
export function entryText(entry: Entry, language: Language = 'en'): string {
  const about =
    (entry.kind === 'answer' && `"${sayAnswered(entry.sentence, language)}"`) ||
    (entry.kind === 'join' && entry.record) ||
    (entry.kind === 'confirmation' &&
      entry.doubts.map((doubt) => sayStored(doubtText(doubt), language)).join('; '));
  return [about, 'text' in entry && entry.text].filter(Boolean).join('. ');
}

function said(entries: Outcome['entries'], step: string | undefined, words: Words): string[] {
  return entries
    .filter((entry) => ('step' in entry ? entry.step : undefined) === step)
    .map(
      (entry) =>
        `${entryHeading(entry, words)} (${signature(entry)})${entryText(entry) && `: ${entryText(entry, words.language)}`}`,
    );
}

function stepView(step: StepOutcome, label: string, { run, entries }: Outcome, words: Words): StepView {
  const inCopy = (it: Evidence): Evidence =>
    run.sources.length > 0 ? { ...it, at: copyOf(it.at, run) } : it;
  const blame = step.verdict === 'failed' && step.blame ? ` [${words.erred}: ${words[step.blame]}]` : '';
  const unseen = step.checks.flatMap(({ verdict, reason }) => (verdict === 'unobserved' && reason) || []);
  const reasons = new Set([...(step.reason ? [step.reason + blame] : []), ...unseen]);
  return {
    ...step,
    label,
    evidence: step.evidence.map(inCopy),
    nearest: step.checks.flatMap(({ nearest }) => (nearest ? inCopy(nearest) : [])),
    remarks: [...reasons, ...said(entries, step.step, words)],
  };
}

const sheetRowText = ({ at, start, end, remark }: NonNullable<StoredRun['sheetRow']>): string =>
  `${at.replace(/^.*[\\/]/, '')}, ${[start, end].filter(Boolean).join(' – ')}${remark ? `: ${remark}` : ''}`;

/** A rehearsal is run at the moment when it is recorded. */
function dateOf({ run, timing }: Outcome, words: Words): string {
  if (run.environment === 'simulated') return timeText(run.recordedAt);
  const text = timingText(timing)?.replace(' or ', words.language === 'it' ? ' o ' : ' or ') ?? words.unknown;
  return timing.isDeclared ? `${text} (${words.stated})` : text;
}

/** The options as they are typed on the command line. */
const optionsText = (options: NonNullable<StoredRun['options']>): string =>
  Object.entries(options)
    .flatMap(([name, values]) => {
      const flag = `--${name.replace(/^tests$/, 'test').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
      return [values]
        .flat()
        .flatMap((value) => (value === false ? [] : value === true ? flag : `${flag} ${value}`));
    })
    .join(' ');

const SOURCE_WORDS = { 'run sheet': 'runSheet', mapping: 'mapping', survey: 'survey' } as const;

const isAboutFile = (remark: string, { sources }: StoredRun): boolean =>
  sources.some(({ original }) => remark.startsWith(original));

function factsOf(outcome: Outcome, words: Words): Fact[] {
  const { run, entries } = outcome;
  const options = optionsText(run.options ?? {});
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
    ...(run.environment === 'simulated' ? [] : [{ label: words.runDate, text: dateOf(outcome, words) }]),
    ...(options ? [{ label: words.options, text: options }] : []),
    ...(run.sheetRow ? [{ label: words.runSheet, text: sheetRowText(run.sheetRow) }] : []),
    ...(run.watch ? [{ label: words.record, text: `${run.id}, ${run.watch.by}` }] : []),
    ...run.sources.map(({ path, sha256, role }) =>
      kept(words[role ? SOURCE_WORDS[role] : 'source'], path, sha256),
    ),
    ...(run.watch ? [] : [kept(words.log, run.log, run.logSha256)]),
    ...entries.flatMap(({ kind, sources }) =>
      sources.map(({ path, sha256 }) => kept(words[kind], path, sha256)),
    ),
    ...run.warnings.flatMap((text, index) =>
      isAboutFile(text, run) || run.routineWarnings?.includes(index) ? { label: words.reading, text } : [],
    ),
  ].filter((fact, index, all) => !fact.file || all.findIndex(({ file }) => file === fact.file) === index);
}

export interface Standing {
  superseded: boolean;
  carried: boolean;
  /** Why it does not count. */
  excluded?: string;
  /** The paths of the campaign's files that are changed or missing. */
  damaged?: ReadonlySet<string>;
}

export function runView(
  outcome: Outcome,
  { superseded, carried, excluded, damaged }: Standing,
  words: Words,
): RunView {
  outcome = inLanguage(outcome, words.language);
  const { initial, steps, ...rest } = outcome;
  const { run } = outcome;
  const rehearsal = run.environment === 'simulated';
  const counts = carried || excluded === undefined;
  const stated = initial.checks.length > 0 || initial.verdict !== 'not-applicable';
  const damage = filesOf(run).flatMap(({ path }) => (damaged?.has(path) ? path : []));
  return {
    ...rest,
    damage,
    name: testName(run.test, run.line),
    label: runLabel(run),
    date: dateOf(outcome, words),
    steps: [
      ...(stated ? [stepView(initial, words.initial, outcome, words)] : []),
      ...steps.map((step) => stepView(step, step.step, outcome, words)),
    ],
    facts: factsOf(outcome, words),
    findings: findingViews(run, words.language),
    remarks: [
      ...(damage.length > 0 ? [`${words.runDamaged}: ${damage.join(', ')}`] : []),
      ...(run.onBoard.fault === undefined
        ? []
        : [`${words.fault}: ${run.onBoard.fault}. ${words.faultRemark}`]),
      ...(outcome.reason ? [outcome.reason] : []),
      ...(counts || rehearsal ? [] : [`${words.notCounted}: ${sayStored(excluded, words.language)}.`]),
      ...outcome.questions.map(
        (one) =>
          `${isOpen(one) ? words.openQuestion : words.question} ${one.number}: ${sayOpenQuestion(run.test, one, words.language)}`,
      ),
      // Rows that could not be read may have held evidence, so what is said about such a file is no routine remark.
      ...run.warnings
        .filter((_, index) => !run.routineWarnings?.includes(index))
        .filter((warning) => !isAboutFile(warning, run) || run.options?.skipUnreadable)
        .map((warning) => `${words.warning}: ${warning}`),
      ...said(outcome.entries, undefined, words),
    ],
    tags: [
      ...(damage.length > 0 ? [words.damaged] : []),
      ...(counts
        ? []
        : [rehearsal ? words.rehearsalTag : outcome.withdrawal ? words.withdrawal : words.notCounted]),
      ...(run.onBoard.fault === undefined ? [] : [`${words.fault}: ${run.onBoard.fault}`]),
      ...(run.environment === 'line' ? [words.onLine] : []),
      ...(run.watch ? [words.noLog] : []),
      ...(carried ? [words.carried] : []),
      ...(superseded ? [words.superseded] : []),
    ],
    superseded,
    counts,
  };
}
