// The options that every command that reads logs has. This file is loaded at start-up, so it imports little.
import { setFlagsFromString } from 'node:v8';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { JobOptions, Progress } from '../app/job.js';
import type { ReadOptions } from '../app/read.js';
import { DATE_ORDERS, RECORDER_EDITIONS, TIME_UNITS } from '../logs/log.js';
import { withCursor } from './output.js';

export type ReadFlags = Omit<ReadOptions, keyof JobOptions>;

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
    .option('--time-zone <zone>', "the zone of the lab's clocks, such as Europe/Rome")
    .option(
      '--recorder-edition <edition>',
      `of Subset-027: ${RECORDER_EDITIONS.join(', ')} (default: detected)`,
    )
    .option('--sort', 'sort the rows by their time')
    .option('--skip-unreadable', 'go on without the rows that cannot be read, and say so');
}

/** Does some reading with a bar on standard error for each large file. Off a terminal, it is a line every ten seconds. */
export async function reading<T>(work: (job: JobOptions) => Promise<T>): Promise<T> {
  // Left alone, V8 lets the garbage of a long log grow to four times what is in use.
  setFlagsFromString('--heap-growing-percent=50');
  const { SingleBar } = await import('cli-progress');
  const format = 'Reading [{bar}] {percentage}% of {total} MB';
  const bar = new SingleBar({
    format,
    stream: withCursor(process.stderr),
    noTTYOutput: true,
    notTTYSchedule: 10_000,
    clearOnComplete: true,
    barsize: 30,
    linewrap: true,
  });
  let shown: string | undefined;
  const onProgress = ({ stage, file, done, total }: Progress): void => {
    if (stage !== 'reading' || total < BAR_FROM_BYTES) return;
    if (shown !== file) bar.start(Math.floor(total / 1e6), 0);
    shown = done < total ? file : undefined;
    bar.update(Math.floor(done / 1e6));
    if (done >= total) bar.stop();
  };
  try {
    return await work({ onProgress });
  } finally {
    bar.stop();
  }
}
