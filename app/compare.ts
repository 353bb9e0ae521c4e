import { InputError } from '../io/input-error.js';
import { writeOutput } from '../io/output-file.js';
import type { Aspect } from '../logs/compare/aspects.js';
import { compareTraces } from '../logs/compare/index.js';
import { Log } from '../logs/open.js';
import { MAX_HELD_EVENTS } from '../logs/order.js';
import { asPage, type Compared } from '../reports/comparison.js';
import { abortable } from './job.js';
import { logOptionsOf, type ReadOptions } from './read.js';

export interface CompareOptions extends ReadOptions {
  /** What is compared too, though it is ignored by default. */
  also?: Aspect[] | undefined;
  /** By how much the time from a message to its answer may differ. The default is 2 s. */
  toleranceS?: number | undefined;
  /** How the second log is read, where that differs from the first. */
  b?: Pick<ReadOptions, 'engine' | 'mapping' | 'from' | 'to'>;
  /** The path of a page to write, which shows the logs side by side. */
  html?: string | undefined;
}

const TOLERANCE_S = 2;

async function load(path: string, options: ReadOptions) {
  const log = new Log(path, logOptionsOf(options));
  const events = await log.all(MAX_HELD_EVENTS, 'compare a part with --from and --to');
  if (!events.some((event) => 'hex' in event))
    throw new InputError(`${path}: it holds no message or telegram to compare.`);
  return { header: log.header(), events, log };
}

/** Compares the messages and telegrams of two logs by their meaning. */
export function compareLogs(a: string, b: string, options: CompareOptions = {}): Promise<Compared> {
  const { also, toleranceS = TOLERANCE_S, html } = options;
  const {
    engine = options.engine,
    mapping = options.mapping,
    from = options.from,
    to = options.to,
  } = options.b ?? {};
  return abortable(options, async () => {
    const first = await load(a, options);
    const second = await load(b, { ...options, engine, mapping, from, to });
    // A log that starts in mid-session has no message 32, but the other may.
    for (const [one, other] of [
      [first, second],
      [second, first],
    ] as const)
      if (one.log.version.isAssumed) one.header.systemVersion = other.header.systemVersion;

    const warnings = [first, second].flatMap(({ log }) => log.account.warnings());
    const compared = { a, b, ...compareTraces(first, second, { also, toleranceS }), warnings };
    if (html !== undefined) writeOutput(html, asPage(compared), [a, b]);
    return compared;
  });
}
