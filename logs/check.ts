// Judges logs: reads them, finds the attempts, and says which of them stand.
import { findLine } from '../esc-types/catalogue.js';
import { lineNames, profileNamed } from '../esc-types/profiles.js';
import { InputError } from '../input/input-error.js';
import { judge, withoutPreparation } from '../judge/index.js';
import { Observation } from '../judge/observation.js';
import type { Plan } from '../judge/plan.js';
import { findTest, shortId } from '../matrix/index.js';
import type { Scenario } from '../steps/plans.js';
import type { Trace, TraceEvent, TraceHeader } from '../trace/events.js';
import type { Origin } from './log.js';
import { attemptsAt, type Found, standing, trimmed } from './attempts.js';
import { mergeLogs, type NamedTrace } from './merge.js';
import { Log, type LogOptions, statedHeader } from './open.js';
import { MAX_HELD_EVENTS } from './order.js';
import { Repertoire } from './repertoire.js';
import { sift } from './sift.js';
import { PAUSE_S, STRETCH_EVENTS, stretchesOf } from './stretches.js';

const MAX_ATTEMPTS = 1000;

export interface CheckOptions extends LogOptions {
  /** None: the test that the log names, else whichever of the line's it holds. */
  tests?: string[];
  variant?: string;
  /** In place of RFI's tests. */
  suite?: Scenario[];
  /** With the user's own line profiles. */
  folders?: string[];
}

/** The attempts at one variant of one test, in order of time. */
export interface TestFindings {
  plan: Plan;
  /** All that the test has on the line. */
  variants: string[];
  attempts: Found[];
  stands: Found;
}

export interface Checked {
  line: string;
  findings: TestFindings[];
  /** Tests whose first steps alone are in the log, where no test was named. */
  begun: string[];
  /** What the first log's clock read at time 0, if it tells the time of day. */
  origin?: Origin;
  /** What would be a failed attempt if that test was meant, where no test was named. */
  doubtful: Found[];
  warnings: string[];
}

interface Input {
  batches: AsyncIterable<TraceEvent[]> | Iterable<TraceEvent[]>;
  header(): TraceHeader;
  warnings(): string[];
}

function single(log: Log): Input {
  return { batches: log.batches(), header: () => log.header(), warnings: () => log.account.warnings() };
}

/** Runs of the bench can share most of their messages, and joined they would fail a right on-board. */
function refuseOtherRuns(logs: NamedTrace[]): void {
  const runOf = ({ header: { test, variant, seed } }: NamedTrace): string =>
    JSON.stringify([test, variant, seed]);
  const [first, ...rest] = logs.filter(
    ({ header }) => header.test !== undefined && header.seed !== undefined,
  );
  const other = first && rest.find((log) => runOf(log) !== runOf(first));
  if (other)
    throw new InputError(`${other.path}: it is of another run than ${first.path}; check each by itself.`);
}

async function joined(first: Log, paths: string[]): Promise<Input> {
  const traceOf = async (log: Log): Promise<NamedTrace> => {
    const events = await log.all(
      MAX_HELD_EVENTS,
      'logs that are joined are held in memory, so export a shorter time',
    );
    return { path: log.path, events, header: log.header() };
  };
  const base = await traceOf(first);
  const { from, to, ...options } = first.options;
  const engine = options.engine ?? [...first.picker.trains.keys()][0];
  const logs = paths.map((path) => new Log(path, { ...options, engine, start: undefined }));
  const others: NamedTrace[] = [];
  for (const log of logs) others.push(await traceOf(log));
  refuseOtherRuns([base, ...others]);
  const { trace, warnings } = mergeLogs([base, ...others]);
  const fromS = from === undefined ? -Infinity : (base.events[0]?.t ?? 0) - 1;
  const toS = to === undefined ? Infinity : (base.events.at(-1)?.t ?? 0);
  return {
    batches: [trace.events.filter(({ t }) => t >= fromS && t <= toS)],
    header: () => trace.header,
    warnings: () => [...[first, ...logs].flatMap(({ account }) => account.warnings()), ...warnings],
  };
}

/** With no attempt to be found, the judge still says what it looked for. */
function missing(plan: Plan, trace: Trace): Found {
  const [fromS, toS] = [trace.events[0]?.t ?? 0, trace.events.at(-1)?.t ?? 0];
  return { plan, trace, fromS, toS, judgement: judge(plan, trace), warnings: [] };
}

async function search(
  input: Input,
  tests: Plan[][],
  { isOpen, isStartGiven }: { isOpen: boolean; isStartGiven: boolean },
): Promise<{ found: Found[]; doubtful: Found[]; begun: Set<string>; isCut: boolean }> {
  const found: Found[] = [];
  const doubtful: Found[] = [];
  const begun = new Set<string>();
  const isMarked = (): boolean => input.header().test !== undefined && input.header().seed !== undefined;
  let wholeTrace: Trace | undefined;
  for await (const { events, fromS, beforeS, isWhole } of stretchesOf(
    input.batches,
    tests.flat(),
    isMarked,
  )) {
    const trace = { header: input.header(), events };
    const observation = new Observation(trace);
    const all = tests
      .flatMap((plans) => attemptsAt(plans, trace, observation, isStartGiven))
      .filter((one) => one.fromS >= fromS && one.fromS < beforeS);
    const sifted = isOpen ? sift(all) : { held: all, doubtful: [], begun: [] };
    for (const { plan } of sifted.begun) begun.add(plan.test);
    doubtful.push(...sifted.doubtful.map(trimmed));
    if (found.length + doubtful.length + sifted.held.length > MAX_ATTEMPTS)
      throw new InputError(
        `The log holds more than the limit of ${MAX_ATTEMPTS} attempts; take a part with --from and --to.`,
      );
    if (isWhole) wholeTrace = trace;
    found.push(...(isWhole && sifted.held.length === 1 ? sifted.held : sifted.held.map(trimmed)));
  }
  const absent = isOpen
    ? []
    : tests.flatMap(([plan]) => (plan && !found.some((one) => one.plan.test === plan.test) ? plan : []));
  const searched = wholeTrace ?? { header: input.header(), events: [] };
  return {
    found: [...found, ...absent.map((plan) => missing(plan, searched))],
    doubtful,
    begun,
    isCut: !wholeTrace,
  };
}

function findingsFor(plan: Plan, found: Found[], repertoire: Repertoire): TestFindings | [] {
  const all = found.filter((one) => one.plan === plan).sort((a, b) => a.fromS - b.fromS);
  const attempts = withoutPreparation(all);
  const stands = standing(attempts);
  if (!stands) return [];
  for (const { fromS, denied } of all.filter((one) => !attempts.includes(one)))
    stands.warnings.push(
      `What starts at ${fromS} s is taken for the preparation, since the test needs that ${denied}; --to or --start makes it the attempt.`,
    );
  if (stands.denied !== undefined)
    stands.warnings.push(
      `The test needs that ${stands.denied}, and only the on-board's messages could show it: if that was not so, this is a log of another test.`,
    );
  const variants = repertoire.variantsOf(plan.test, plan.line);
  if (findTest(plan.test)?.lines.has(plan.line) === false)
    for (const { warnings } of attempts)
      warnings.push(
        `The matrix does not list ${shortId(plan.test)} on line ${plan.line}; it is judged all the same.`,
      );
  return { plan, variants, attempts, stands };
}

/** The line and the tests that the options name, or else the log itself. */
async function subjectOf(path: string, { line, tests = [], suite, folders }: CheckOptions) {
  const stated = await statedHeader(path);
  const lineName = line ?? stated.line;
  if (lineName === undefined)
    throw new InputError(`${path}: the log does not say which line it is from; give --line.`);
  if (line === undefined && !lineNames(folders).includes(lineName.toUpperCase()) && !findLine(lineName))
    throw new InputError(`${path}: it is from the unknown line "${lineName}"; give --data, or --line.`);
  const own = tests.length > 0 ? undefined : stated.test;
  if (own !== undefined && !suite && !findTest(own))
    throw new InputError(
      `${path}: it is a run of "${own}", which is none of RFI's tests; give --suite, or --test.`,
    );
  // A suite may be held against the trace of any other test.
  const isKnown = own !== undefined && (suite?.some(({ test }) => test === own) ?? true);
  return { stated, profile: profileNamed(lineName, folders), names: isKnown ? [own] : tests };
}

export async function checkLogs(
  [path, ...others]: [string, ...string[]],
  options: CheckOptions,
): Promise<Checked> {
  const repertoire = new Repertoire(options.suite, options.folders);
  const { stated, profile, names } = await subjectOf(path, options);
  const { line } = profile;
  const named = [...new Set(names.map((name) => repertoire.testNamed(name)))];
  if ((options.variant ?? options.start) !== undefined && named.length !== 1)
    throw new InputError('--variant and --start go with one --test.');
  const isOpen = named.length === 0;
  const tests = (isOpen ? repertoire.testsOn(line) : named).map((test) =>
    repertoire.plansOf(test, line, options.variant),
  );

  const first = new Log(path, { ...options, line, version: profile.systemVersion });
  const input = others.length === 0 ? single(first) : await joined(first, others);
  const { found, doubtful, begun, isCut } = await search(input, tests, {
    isOpen,
    isStartGiven: options.start !== undefined,
  });

  const { systemVersion, environment } = input.header();
  const warnings = [
    ...input.warnings(),
    stated.line !== undefined &&
      stated.line !== line &&
      `${path}: it was recorded on line ${stated.line}, and is judged for ${line}.`,
    systemVersion !== first.options.version &&
      `${path}: it is in system version ${systemVersion}, but line ${line} has ${first.options.version}.`,
    options.environment &&
      environment === 'simulated' &&
      `${path}: it is a simulated run, and stays one despite --environment.`,
    isCut &&
      `${path}: with over ${STRETCH_EVENTS} events it is judged in stretches, in which a test may pause for up to ${PAUSE_S / 60} minutes.`,
  ].filter((warning) => typeof warning === 'string');
  // A pass is never recorded without the failures of the same test.
  const hasPassed = ({ plan }: Found): boolean =>
    found.some((one) => one.plan === plan && one.judgement.verdict === 'passed');
  const findings = tests
    .flat()
    .flatMap((plan) => findingsFor(plan, [...found, ...doubtful.filter(hasPassed)], repertoire));
  for (const { plan } of [...findings, ...doubtful]) begun.delete(plan.test);
  return {
    line,
    findings: findings.sort((a, b) => a.stands.fromS - b.stands.fromS),
    begun: [...begun],
    origin: first.facts.origin,
    doubtful: doubtful.filter((one) => !hasPassed(one)).sort((a, b) => a.fromS - b.fromS),
    warnings,
  };
}
