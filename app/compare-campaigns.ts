// Sets two campaigns, or two of their runs, side by side. Each verdict is the campaign's own: nothing is judged here.
import { existsSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { holds } from '../campaign/files.js';
import { existingCampaign } from '../campaign/index.js';
import type { StoredRun } from '../campaign/records.js';
import type { Trace } from '../core/trace/events.js';
import { InputError } from '../io/input-error.js';
import { writeOutput } from '../io/output-file.js';
import { compareTraces, type Line } from '../logs/compare/index.js';
import { readTraceFile } from '../logs/trace-file.js';
import {
  campaignsPage,
  CHANGES,
  type CampaignSide,
  type Change,
  type ComparedCampaigns,
  type ComparedTest,
  type ComparedVariant,
  type TestSide,
} from '../reports/comparison-campaigns.js';
import { differencesOf, type Compared } from '../reports/comparison.js';
import { buildReport, inOrder, type Report } from '../reports/model.js';
import { onBoardText } from '../reports/run-view.js';
import { isComparable, rulesOf, type CompareRules } from './compare.js';
import { abortable, advance, type JobOptions } from './job.js';

export interface CompareCampaignsOptions extends CompareRules, JobOptions {
  /** The path of a page to write, which shows the campaigns side by side. */
  html?: string | undefined;
}

/** A stored run: the campaign's folder, and the run's id. */
export interface RunPlace {
  dir: string;
  run: string;
}

type Result = Report['results'] extends Map<string, infer Value> ? Value : never;

interface Stored {
  dir: string;
  run: StoredRun;
}

interface Side {
  report: Report;
  counting: Set<string>;
}

function traceOf({ dir, run }: Stored): Trace {
  const path = join(dir, run.log);
  if (!holds(dir, { path: run.log, sha256: run.logSha256, bytes: run.logBytes }))
    throw new InputError(`${path}: the log is missing or has been changed; "esc verify" says more.`);
  const trace = readTraceFile(path);
  if (!isComparable(trace)) throw new InputError(`${dir}: the run ${run.id} has no log.`);
  return trace;
}

function markSteps(
  lines: readonly Line[],
  side: 'a' | 'b',
  { events }: Trace,
  { judgement }: StoredRun,
): void {
  const steps = new Map(
    judgement.steps
      .toReversed()
      .flatMap(({ step, evidence }) => evidence.map(({ event }) => [events[event]?.at, step] as const)),
  );
  for (const { [side]: seen, message, channel } of lines) {
    // One event of the display holds many things, and a step is about only some of them.
    const step = seen && (message !== undefined || channel === 'telegrams') ? steps.get(seen.at) : undefined;
    if (seen && step !== undefined) seen.step = step;
  }
}

function compareStored(a: Stored, b: Stored, rules: CompareRules): Compared {
  const [traceA, traceB] = [traceOf(a), traceOf(b)];
  const comparison = compareTraces(traceA, traceB, rulesOf(rules));
  markSteps(comparison.lines, 'a', traceA, a.run);
  markSteps(comparison.lines, 'b', traceB, b.run);
  return { a: join(a.dir, a.run.log), b: join(b.dir, b.run.log), ...comparison, warnings: [] };
}

function storedAt({ dir, run: id }: RunPlace): Stored {
  const run = existingCampaign(dir)
    .runs()
    .find((one) => one.id === id);
  if (!run) throw new InputError(`${dir}: it has no run "${id}".`);
  return { dir, run };
}

/** Compares the logs of two stored runs, which may be in the same folder. The result is plain JSON data. */
export function compareRuns(
  a: RunPlace,
  b: RunPlace,
  options: CompareRules & JobOptions = {},
): Promise<Compared> {
  return abortable(options, () => Promise.resolve(compareStored(storedAt(a), storedAt(b), options)));
}

/** By test and line. A test that each campaign has run on just one other line is paired too. */
function pairResults(a: Report['results'], b: Report['results']): [Result | undefined, Result | undefined][] {
  const alone = (own: typeof a, other: typeof a): Result[] =>
    [...own].flatMap(([key, result]) => (other.has(key) ? [] : result));
  const [aloneA, aloneB] = [alone(a, b), alone(b, a)];
  const pairs = [...a].map(([key, result]): [Result, Result | undefined] => {
    const [inA = [], inB = []] = [aloneA, aloneB].map((all) =>
      all.filter(({ test }) => test === result.test),
    );
    return [result, b.get(key) ?? (inA.length === 1 && inB.length === 1 ? inB[0] : undefined)];
  });
  const paired = new Set(pairs.map(([, result]) => result));
  return [
    ...pairs,
    ...aloneB.flatMap((result): [undefined, Result][] => (paired.has(result) ? [] : [[undefined, result]])),
  ];
}

function variantsOf(a: Stored[], b: Stored[], rules: CompareRules): ComparedVariant[] {
  return [...new Set([...a, ...b].map(({ run }) => run.variant))].map((variant) => {
    // Where a variant has two outcomes, the first is the failure that decides.
    const [inA, inB] = [a, b].map((all) => all.find(({ run }) => run.variant === variant));
    const runs = {
      ...(variant !== undefined && { variant }),
      ...(inA && { runA: inA.run.id }),
      ...(inB && { runB: inB.run.id }),
    };
    if (!inA || !inB) return { ...runs, problem: `only ${inA ? 'A' : 'B'} has a run.` };
    try {
      return { ...runs, logs: differencesOf(compareStored(inA, inB, rules)) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...runs, problem: error.message };
    }
  });
}

const failedSteps = ({ outcomes }: Result): string =>
  outcomes
    .flatMap(({ run, initial, steps }) =>
      [initial, ...steps].flatMap(({ step, verdict }) =>
        verdict === 'failed' ? `${run.variant} ${step}` : [],
      ),
    )
    .sort()
    .join();

/** A pass in a rehearsal does not show that a failure in the lab or on the line has been repaired. */
const isRehearsed = ({ outcomes }: Result): boolean =>
  outcomes.every(({ run }) => run.environment === 'simulated');

function changeOf(
  a: Result | undefined,
  b: Result | undefined,
  variants: readonly ComparedVariant[],
): Change {
  if (!a || !b) return a ? 'only-a' : 'only-b';
  if (a.verdict === 'passed' && b.verdict === 'failed') return 'regression';
  if (a.verdict === 'failed' && b.verdict === 'passed' && (isRehearsed(a) || !isRehearsed(b)))
    return 'repair';
  if (a.verdict !== b.verdict || failedSteps(a) !== failedSteps(b)) return 'other-verdict';
  if (variants.some(({ logs }) => logs?.equivalent === false)) return 'other-logs';
  return variants.length > 0 && variants.every(({ logs }) => logs) ? 'same' : 'not-compared';
}

function testSide({ line, verdict, reason, outcomes }: Result, { counting }: Side): TestSide {
  return {
    line,
    verdict,
    ...(reason !== undefined && { reason }),
    environments: [...new Set(outcomes.map(({ run }) => run.environment))],
    counts: outcomes.every(({ run }) => counting.has(run.id)),
  };
}

function compareTest(
  [a, b]: [Result | undefined, Result | undefined],
  sides: [Side, Side],
  rules: CompareRules,
): ComparedTest {
  const stored = ({ outcomes }: Result, { report }: Side): Stored[] =>
    outcomes.map(({ run }) => ({ dir: report.dir, run }));
  const variants = a && b ? variantsOf(stored(a, sides[0]), stored(b, sides[1]), rules) : [];
  const { test, outcomes } = (b ?? a) as Result;
  return {
    test,
    title: outcomes[0]?.run.title ?? '',
    change: changeOf(a, b, variants),
    ...(a && { a: testSide(a, sides[0]) }),
    ...(b && { b: testSide(b, sides[1]) }),
    variants,
  };
}

function sideOf(dir: string): Side {
  // The sources may have gigabytes and are not read here. Each trace that is compared is checked by its content.
  const report = buildReport(existingCampaign(dir), { depth: 'size', language: 'en' });
  if (report.results.size === 0) throw new InputError(`${dir}: the campaign has no run to compare.`);
  return { report, counting: new Set(report.runs.flatMap(({ run, counts }) => (counts ? run.id : []))) };
}

function campaignSide({ report: { dir, results, headline, status } }: Side): CampaignSide {
  const runs = [...results.values()].flatMap(({ outcomes }) => outcomes.map(({ run }) => run));
  const onBoards = runs.flatMap((run) => {
    const { fault } = run.onBoard;
    return run.watch ? [] : onBoardText(run) + (fault === undefined ? '' : `, with the fault ${fault}`);
  });
  return { dir, onBoards: [...new Set(onBoards)], headline: headline.text, complete: status.complete };
}

/** The page may lie in a campaign's folder, but must not replace one of the campaign's own files. */
function refuseOwnFile(path: string, dirs: readonly string[]): void {
  for (const name of dirs.map((dir) => relative(dir, path))) {
    const isInside = name.split(sep)[0] !== '..' && !isAbsolute(name);
    const isFree = /\.html?$/i.test(name) && name !== 'report.html' && !name.startsWith(`sources${sep}`);
    if (isInside && !isFree && existsSync(path))
      throw new InputError(`${path}: this is a file of the campaign; name another file.`);
  }
}

/** Compares the verdicts of two campaigns, and the logs of the runs that decide them. The result is plain JSON data. */
export function compareCampaigns(
  a: string,
  b: string,
  options: CompareCampaignsOptions = {},
): Promise<ComparedCampaigns> {
  return abortable(options, async () => {
    const { html } = options;
    if (html !== undefined) refuseOwnFile(html, [a, b]);
    const sides: [Side, Side] = [sideOf(a), sideOf(b)];
    const pairs = pairResults(sides[0].report.results, sides[1].report.results);
    const first = ([one, other]: (typeof pairs)[number]) => (one ?? other)?.outcomes[0];
    pairs.sort((x, y) => {
      const [one, other] = [first(x), first(y)];
      return one && other ? inOrder(one, other) : 0;
    });
    const found: ComparedTest[] = [];
    for (const pair of pairs) {
      advance(options, {
        stage: 'comparing',
        done: found.push(compareTest(pair, sides, options)),
        total: pairs.length,
      });
      // A server that calls this must be able to answer meanwhile, and to hear that the job is aborted.
      await setImmediate();
    }
    const changes = (Object.keys(CHANGES) as Change[]).map(
      (change) => [change, found.filter((test) => test.change === change)] as const,
    );
    const warnings = sides.flatMap(({ report: { dir, status } }) =>
      status.damage.map(
        ({ path, problem }) => `${join(dir, path)} is damaged (${problem}), so a verdict may be wrong.`,
      ),
    );
    const compared: ComparedCampaigns = {
      equivalent: warnings.length === 0 && found.every(({ change }) => change === 'same'),
      a: campaignSide(sides[0]),
      b: campaignSide(sides[1]),
      counts: Object.fromEntries(changes.map(([change, tests]) => [change, tests.length])) as Record<
        Change,
        number
      >,
      tests: changes.flatMap(([, tests]) => tests),
      warnings,
    };
    if (html !== undefined) writeOutput(html, campaignsPage(compared), []);
    return compared;
  });
}
