// The options that every command that reads logs has. This file is loaded at start-up, so it imports little.
import { statSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DATE_ORDERS, type DateOrder, TIME_UNITS, type TimeUnit } from '../logs/log.js';
import type { LogOptions } from '../logs/open.js';
import type { Progress } from '../io/table/source.js';

export interface ReadFlags {
  line?: string;
  data?: string[];
  mapping?: string;
  layout?: string;
  engine?: number;
  from?: string;
  to?: string;
  sheet?: string;
  dates?: DateOrder;
  timeUnit?: TimeUnit;
  sort?: boolean;
  skipUnreadable?: boolean;
}

/** A smaller file is read before a bar could be seen. */
const BAR_FROM_BYTES = 20e6;

export function engineNumber(text: string): number {
  if (!/^(\d+|0x[\da-f]+)$/i.test(text) || Number(text) >= 2 ** 24)
    throw new InvalidArgumentError('NID_ENGINE is a whole number from 0 to 16777215.');
  return Number(text);
}

export function withReadOptions(command: Command): Command {
  return command
    .optionsGroup('Reading:')
    .option('--engine <NID_ENGINE>', 'the train to pick out of a log that has several', engineNumber)
    .option('--from <time>', 'leave out what is earlier: seconds, 09:15:20 or 2026-03-04T09:15:20')
    .option('--to <time>', 'leave out what is later')
    .option('--mapping <file>', "a supplier's columns and words (YAML or JSON)")
    .option('--sheet <name>', 'the sheet of a workbook')
    .addOption(new Option('--dates <order>', 'how to read 03/04/2026').choices(DATE_ORDERS))
    .addOption(new Option('--time-unit <unit>', 'what a bare number counts').choices(Object.keys(TIME_UNITS)))
    .option('--sort', 'sort the rows by their time')
    .option('--skip-unreadable', 'go on without the rows that cannot be read, and say so');
}

/** A bar on standard error for each large file: redrawn on a terminal, else a line every ten seconds. */
async function progressBars(): Promise<{ progress: (path: string) => Progress; stop(): void }> {
  const { SingleBar } = await import('cli-progress');
  const format = 'Reading [{bar}] {percentage}% of {total} MB';
  const bar = new SingleBar({
    format,
    noTTYOutput: true,
    notTTYSchedule: 10_000,
    clearOnComplete: true,
    barsize: 30,
    linewrap: true,
  });
  const progress = (path: string): Progress => {
    let totalBytes: number | undefined;
    return (readBytes) => {
      if (totalBytes === undefined && (totalBytes = statSync(path).size) >= BAR_FROM_BYTES)
        bar.start(Math.floor(totalBytes / 1e6), 0);
      if (totalBytes >= BAR_FROM_BYTES) bar.update(Math.floor(readBytes / 1e6));
      if (readBytes >= totalBytes) bar.stop();
    };
  };
  return { progress, stop: () => bar.stop() };
}

/** Does some reading with the files that the flags name loaded, and with a progress bar. */
export async function reading<T>(
  { mapping, layout, line, data, ...flags }: ReadFlags,
  work: (options: LogOptions) => Promise<T>,
): Promise<T> {
  const options: LogOptions = { ...flags };
  if (mapping !== undefined) options.mapping = (await import('../logs/mapping.js')).readMapping(mapping);
  if (layout !== undefined) options.layout = (await import('../logs/trace-file.js')).readSurvey(layout);
  // A wrong folder is refused even where no line is looked up in it.
  if (data) (await import('../esc-types/profiles.js')).lineNames(data);
  if (line !== undefined) {
    const profile = (await import('../esc-types/profiles.js')).profileNamed(line, data);
    options.line = profile.line;
    options.version = profile.systemVersion;
  }
  // Left alone, V8 lets the garbage of a long log's stretches grow to four times what is in use.
  setFlagsFromString('--heap-growing-percent=50');
  const bars = await progressBars();
  try {
    return await work({ ...options, progress: bars.progress });
  } finally {
    bars.stop();
  }
}
