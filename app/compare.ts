import type { Trace } from '../core/trace/events.js';
import { InputError } from '../io/input-error.js';
import { writeOutput } from '../io/output-file.js';
import type { Aspect, Ignorable } from '../logs/compare/aspects.js';
import { compareTraces } from '../logs/compare/index.js';
import { Log } from '../logs/open.js';
import { MAX_HELD_EVENTS } from '../logs/order.js';
import { asPage, type Compared } from '../reports/comparison.js';
import { abortable } from './job.js';
import { logOptionsOf, type ReadOptions } from './read.js';

/** What counts as a difference. */
export interface CompareRules {
  /** What is compared too, though it is ignored by default. */
  also?: Aspect[] | undefined;
  /** By how much the time from a message to its answer may differ. The default is 2 s. */
  toleranceS?: number | undefined;
  /** What is not compared, though it is by default. */
  ignore?: Ignorable[] | undefined;
  /** Pairs the balise groups by where they come in the logs, for two labs that number them differently. */
  pairGroups?: boolean | undefined;
}

export interface CompareOptions extends ReadOptions, CompareRules {
  /** How the second log is read, where that differs from the first. */
  b?: Pick<ReadOptions, 'engine' | 'mapping' | 'from' | 'to'>;
  /** The path of a page to write, which shows the logs side by side. */
  html?: string | undefined;
}

const TOLERANCE_S = 2;

export const rulesOf = ({ also, ignore, pairGroups, toleranceS = TOLERANCE_S }: CompareRules) => ({
  also,
  ignore,
  pairGroups,
  toleranceS,
});

export const isComparable = ({ events }: Pick<Trace, 'events'>): boolean =>
  events.some(({ kind }) => ['radio', 'balise', 'dmi', 'brake', 'class-b'].includes(kind));

async function load(path: string, options: ReadOptions) {
  const log = new Log(path, logOptionsOf(options));
  const events = await log.all(MAX_HELD_EVENTS, 'compare a part with --from and --to');
  if (!isComparable({ events }))
    throw new InputError(`${path}: it holds no message, telegram, brake or display to compare.`);
  return { header: log.header(), events, log };
}

/** Compares two logs by their meaning, on the channels that both have. */
export function compareLogs(a: string, b: string, options: CompareOptions = {}): Promise<Compared> {
  const { html } = options;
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
    const compared = { a, b, ...compareTraces(first, second, rulesOf(options)), warnings };
    if (html !== undefined) writeOutput(html, asPage(compared), [a, b]);
    return compared;
  });
}
