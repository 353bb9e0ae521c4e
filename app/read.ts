// The jobs that read one log and judge nothing.
import { statSync } from 'node:fs';
import type { Trace } from '../core/trace/events.js';
import { lineNames, profileNamed } from '../esc-types/profiles.js';
import { InputError } from '../io/input-error.js';
import { EXPORTS } from '../logs/export.js';
import * as inspecting from '../logs/inspect.js';
import { type DateOrder, RECORDER_EDITIONS, type RecorderEdition, type TimeUnit } from '../logs/log.js';
import { readMapping } from '../logs/mapping.js';
import { detached, type LogOptions } from '../logs/open.js';
import { MAX_HELD_EVENTS } from '../logs/order.js';
import { openLogs } from '../logs/stream.js';
import { readSurvey } from '../logs/survey.js';
import { abortable, advance, type JobOptions } from './job.js';

/** How to read a log. Each option is the flag of the same name on the command line. */
export interface ReadOptions extends JobOptions {
  line?: string | undefined;
  /** Folders with your own lines, families and layouts. */
  data?: string[] | undefined;
  /** The path of a mapping file. */
  mapping?: string | undefined;
  /** The path of a survey. */
  layout?: string | undefined;
  engine?: number | undefined;
  from?: string | undefined;
  to?: string | undefined;
  sheet?: string | undefined;
  dates?: DateOrder | undefined;
  timeUnit?: TimeUnit | undefined;
  /** A zone such as `Europe/Rome`, or an offset such as `+01:00`. */
  timeZone?: string | undefined;
  /** The edition of Subset-027, in place of the one that is detected. */
  recorderEdition?: RecorderEdition | undefined;
  sort?: boolean | undefined;
  skipUnreadable?: boolean | undefined;
}

/** One log, its parts, or several logs of the same time. A path may be that of a folder or a zip. */
export type LogPaths = string | readonly string[];

export function pathsOf(logs: LogPaths): [string, ...string[]] {
  const [first, ...others] = [logs].flat();
  if (first === undefined) throw new InputError('Name at least one log.');
  return [first, ...others];
}

/** The options for the readers, with the files that they name loaded. */
export function logOptionsOf(options: ReadOptions): LogOptions {
  const { mapping, layout, line, data, engine, from, to, sheet, dates, timeUnit, sort, skipUnreadable } =
    options;
  const { timeZone, recorderEdition } = options;
  if (recorderEdition !== undefined && !RECORDER_EDITIONS.includes(recorderEdition))
    throw new InputError(
      `--recorder-edition: esc-check cannot read edition ${recorderEdition} of Subset-027; it reads ${RECORDER_EDITIONS.join(', ')}.`,
    );
  // A wrong folder is refused even where no line is looked up in it.
  if (data) lineNames(data);
  const profile = line === undefined ? undefined : profileNamed(line, data);
  return {
    ...{ engine, from, to, sheet, dates, timeUnit, timeZone, recorderEdition, sort, skipUnreadable },
    ...(mapping !== undefined && { mapping: readMapping(mapping) }),
    ...(layout !== undefined && { layout: readSurvey(layout) }),
    ...(profile && { line: profile.line, version: profile.systemVersion }),
    progress(file) {
      let total: number | undefined;
      return (done) =>
        advance(options, { stage: 'reading', file, done, total: (total ??= statSync(file).size) });
    },
  };
}

export interface ReadResult {
  trace: Trace;
  /** What was skipped or assumed. */
  warnings: string[];
}

/** Reads a log in any form that `esc check` reads. Several logs are joined on the clock of the first. */
export function readLog(logs: LogPaths, options: ReadOptions = {}): Promise<ReadResult> {
  return abortable(options, async () => {
    const paths = pathsOf(logs);
    const stream = await openLogs(paths, logOptionsOf(options));
    const events: Trace['events'] = [];
    for await (const batch of stream.batches) {
      for (const event of batch) events.push(detached(event));
      if (events.length > MAX_HELD_EVENTS)
        throw new InputError(
          `${paths[0]}: more than the limit of ${MAX_HELD_EVENTS} events; take a part with --from and --to.`,
        );
    }
    return { trace: { header: stream.header(), events }, warnings: stream.warnings() };
  });
}

/** What a log holds, and what was skipped in it. */
export const inspectLog = (path: string, options: ReadOptions = {}): Promise<inspecting.Inspection> =>
  abortable(options, () => inspecting.inspectLog(path, logOptionsOf(options)));

/** The text of a mapping file, for a person to complete. */
export const draftMapping = (path: string, options: ReadOptions = {}): Promise<string> =>
  abortable(options, () => inspecting.draftMapping(path, logOptionsOf(options)));

export async function exportLog(
  path: string,
  format: keyof typeof EXPORTS,
  options: ReadOptions & { edition?: RecorderEdition | undefined } = {},
): Promise<{ content: string | Buffer; warnings: string[] }> {
  const { trace, warnings } = await readLog(path, options);
  const { observes } = trace.header;
  // Every record states the mode and the speed, which would have to be made up.
  if (format.startsWith('jru') && !(observes.includes('dmi') && observes.includes('train')))
    throw new InputError(
      `${path}: recorder data needs the DMI and the train's speed, which this log lacks; use --format csv or pcap.`,
    );
  return { content: EXPORTS[format](trace, options.edition), warnings };
}
