// The job behind `esc audit`: it holds logs against the standard, and replays them through the reference on-board.
import { Auditor, type AuditResult } from '../../core/audit/index.js';
import { loadTrain } from '../../esc-types/trains.js';
import { InputError } from '../../io/input-error.js';
import { openLogs } from '../../logs/stream.js';
import { abortable } from '../job.js';
import { logOptionsOf, pathsOf, type LogPaths, type ReadOptions } from '../read.js';
import type { ReplayResult } from './replay/index.js';

/** Each option is the flag of the same name on the command line. */
export interface AuditOptions extends ReadOptions {
  replay?: boolean | undefined;
  /** The name or the file of the train, with its braking model. */
  train?: string | undefined;
}

export interface AuditOutcome extends AuditResult {
  /** Its departures are among the `findings` too. */
  replay?: ReplayResult;
  /** What was skipped or assumed in reading the logs. */
  warnings: string[];
}

/** Several logs are of the same time, and are joined on the clock of the first. */
export function auditLogs(logs: LogPaths, options: AuditOptions = {}): Promise<AuditOutcome> {
  return abortable(options, async () => {
    if (options.train !== undefined && !options.replay) throw new InputError('--train goes with --replay.');
    const train = options.train === undefined ? undefined : loadTrain(options.train);
    const stream = await openLogs(pathsOf(logs), logOptionsOf(options));
    const header = (): ReturnType<typeof stream.header> => ({
      ...stream.header(),
      ...(train && { train: { name: train.name, lengthM: train.lengthM } }),
    });
    const auditor = new Auditor(header, stream.coverage);
    // The reference takes a moment to load, and most audits do without it.
    const replay = options.replay ? new (await import('./replay/index.js')).Replay(header, train) : undefined;
    for await (const batch of stream.batches) {
      options.signal?.throwIfAborted();
      auditor.push(batch);
      replay?.push(batch);
    }
    const [result, replayed] = [auditor.finish(), replay?.finish()];
    const findings = [...result.findings, ...(replayed?.departures ?? [])].sort((a, b) => a.time - b.time);
    return { ...result, findings, ...(replayed && { replay: replayed }), warnings: stream.warnings() };
  });
}
