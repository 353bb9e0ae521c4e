// Tells what each file of a day is, and reads its logs.
import { basename, relative } from 'node:path';
import { auditTrace } from '../../core/audit/index.js';
import type { Language } from '../../core/trace/language.js';
import { InputError } from '../../io/input-error.js';
import { readMapping, type Mapping } from '../../logs/mapping.js';
import { readSurvey } from '../../logs/survey.js';
import { serialiseTrace } from '../../logs/trace-file.js';
import { findingViews } from '../../reports/findings.js';
import type { FindingData } from '../../reports/view/run.js';
import type { JobOptions } from '../job.js';
import { inspectLog, readLog, type ReadOptions } from '../read.js';
import type { Day, DayFile, Inbox } from './inbox.js';
import { mappingNames, mappingPath, sampleOf, saveMapping, trialOf } from './mappings.js';
import { addSheetWithin, asSheet, ifReadable } from './sheets.js';

/** A browser draws more events than this too slowly. */
export const MAX_VIEWED_EVENTS = 500_000;

export function readOptionsOf(inbox: Inbox, { files, line, mapping, reading }: Day): ReadOptions {
  const survey = files.find(({ role }) => role === 'survey');
  return {
    ...{ ...reading, line },
    mapping: mapping === undefined ? undefined : mappingPath(inbox.dir, mapping),
    layout: survey && inbox.pathOf(survey.name),
  };
}

export function logsOf(inbox: Inbox, { files }: Day): string[] {
  const logs = files.filter(({ role }) => role === 'log');
  if (logs.length === 0) throw new InputError('The day has no log yet.');
  return logs.map(({ name }) => inbox.pathOf(name));
}

async function asLog(path: string, options: ReadOptions): Promise<DayFile> {
  const name = basename(path);
  try {
    const inspection = await inspectLog(path, options);
    if (Object.keys(inspection.events).length + inspection.unknownEvents.length > 0)
      return { name, role: 'log', inspection };
    const [skipped] = inspection.skipped;
    throw new InputError(`${name}: the log holds no event${skipped ? ` (skipped: ${skipped.reason})` : ''}.`);
  } catch (error) {
    if (!(error instanceof InputError) || options.signal?.aborted || !(await sampleOf(path))) throw error;
    return { name, role: 'unmapped', problem: error.message };
  }
}

/**
 * Reads a new log with the day's mapping, or else with none, or with another of the campaign's. The day takes the first
 * that reads all its logs. If none does, and no table of the day uses the old one, the file is of a new supplier.
 */
async function withBestMapping(
  inbox: Inbox,
  path: string,
  job: JobOptions,
): Promise<{ file: DayFile; mapping: string | undefined }> {
  const day = inbox.read();
  const logs = day.files.filter(({ role }) => role === 'log');
  const read = (one: string, mapping: string | undefined): Promise<DayFile> =>
    asLog(one, { ...readOptionsOf(inbox, { ...day, mapping }), ...job });
  const reads = async (one: string, mapping: string | undefined): Promise<DayFile | undefined> => {
    const file = await ifReadable(() => read(one, mapping));
    return file?.role === 'log' ? file : undefined;
  };
  for (const mapping of new Set([day.mapping, undefined, ...mappingNames(inbox.dir)])) {
    let file = await reads(path, mapping);
    if (mapping !== day.mapping)
      for (const { name } of logs) file &&= (await reads(inbox.pathOf(name), mapping)) && file;
    if (file) return { file, mapping };
  }
  const mapping = logs.some(({ inspection }) => inspection?.columns) ? day.mapping : undefined;
  return { file: await read(path, mapping), mapping };
}

/** Takes a received file into the day. If it is nothing that we can use, it throws, and the day stays as it was. */
export async function addToDay(inbox: Inbox, stagedPath: string, job: JobOptions = {}): Promise<Day> {
  const [name, path] = [basename(stagedPath), relative(process.cwd(), stagedPath)];
  if (/\.(ya?ml|json)$/i.test(name)) {
    if (await ifReadable(() => readSurvey(path))) return inbox.accept(stagedPath, { name, role: 'survey' });
    const mapping = await (/\.json$/i.test(name) ? ifReadable(() => readMapping(path)) : readMapping(path));
    if (mapping) {
      saveMapping(inbox, name.replace(/\.\w+$/, ''), mapping);
      return inbox.accept(stagedPath, { name, role: 'mapping' });
    }
  }
  const sheet = await asSheet(path);
  if (sheet) return inbox.accept(stagedPath, sheet);
  const { file, mapping } = await withBestMapping(inbox, path, job);
  job.signal?.throwIfAborted();
  if (!inbox.read().files.some(({ role }) => role === 'run sheet')) await addSheetWithin(inbox, path);
  inbox.update({ mapping });
  return inbox.accept(stagedPath, file);
}

/** Throws if the mapping does not read the file, so that a kept mapping is never replaced by a broken one. */
export async function tryMapping(
  inbox: Inbox,
  name: string,
  mapping: Mapping,
  job: JobOptions = {},
): Promise<void> {
  const trial = trialOf(inbox, mapping);
  try {
    const { problem } = await asLog(inbox.pathOf(name), {
      ...readOptionsOf(inbox, inbox.read()),
      mapping: trial,
      ...job,
    });
    if (problem !== undefined) throw new InputError(problem);
  } finally {
    inbox.discard(trial);
  }
}

/** Reads the logs again, after the mapping or the options have changed. */
export async function inspectDay(inbox: Inbox, job: JobOptions = {}): Promise<Day> {
  const day = inbox.read();
  const options = { ...readOptionsOf(inbox, day), ...job };
  const read = new Map<string, DayFile>();
  for (const { name } of day.files.filter(({ role }) => role === 'log' || role === 'unmapped')) {
    const file = await asLog(inbox.pathOf(name), options).catch((error: unknown): DayFile => {
      if (!(error instanceof InputError) || job.signal?.aborted) throw error;
      return { name, role: 'unmapped', problem: error.message };
    });
    read.set(name, file);
  }
  return inbox.update({ files: inbox.read().files.map((file) => read.get(file.name) ?? file) });
}

export interface LogData {
  /** In the form of a trace file. */
  trace: string;
  /** The `file:line` of each event. */
  places: string[];
  findings: FindingData[];
}

/** One log of the day, or else all of them joined, for the viewer. */
export async function viewDayLog(
  inbox: Inbox,
  name: string | undefined,
  language: Language,
  job: JobOptions = {},
): Promise<LogData> {
  const day = inbox.read();
  const paths = name === undefined ? logsOf(inbox, day) : inbox.pathOf(name);
  const { trace } = await readLog(paths, { ...readOptionsOf(inbox, day), ...job });
  if (trace.events.length > MAX_VIEWED_EVENTS)
    throw new InputError(
      `The viewer shows up to ${MAX_VIEWED_EVENTS} events, and this log has ${trace.events.length}.`,
    );
  return {
    trace: serialiseTrace(trace),
    places: trace.events.map(({ at = '' }) => at),
    findings: findingViews({ findings: auditTrace(trace).findings, sources: [] }, language),
  };
}
