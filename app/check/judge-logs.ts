// Judges logs. The tests in them are named by a run sheet, by the user or by the log itself, or else recognised.
import type { Doubt } from '../../campaign/records.js';
import { engineOf, isFromTrain } from '../../core/etcs/peek.js';
import { findLine } from '../../esc-types/catalogue.js';
import { lineNames, profileNamed } from '../../esc-types/profiles.js';
import { InputError } from '../../io/input-error.js';
import { LONG_EPISODE } from '../../core/judge/episodes/long-episode.js';
import { isContainer } from '../../logs/containers/members.js';
import { isRegularFile, statedHeader, type LogOptions } from '../../logs/open.js';
import { readRunSheet, type RunSheet } from '../../logs/run-sheet/read.js';
import { openLogs } from '../../logs/stream.js';
import { findTest } from '../../matrix/index.js';
import { TestCatalogue } from '../../steps/catalogue.js';
import type { Suite } from '../../steps/suite.js';
import { auditAttempt } from '../audit/attempt.js';
import { checkByName } from './by-name.js';
import { checkBySheet } from './by-sheet.js';
import { allFailures, askAbout } from './left-out.js';
import { LogSearch } from './search.js';
import type { Checked, CheckedRun, Findings } from './types.js';
import { checkUnnamed } from './unnamed.js';

export interface JudgeOptions extends LogOptions {
  /** None: those of the run sheet, or the test that the log names, or else whichever of the line's it holds. */
  tests?: string[];
  variant?: string;
  /** The path of a run sheet. */
  runSheet?: string;
  /** In place of RFI's tests. */
  suite?: Suite | undefined;
  signal?: AbortSignal | undefined;
  /** With the user's own line profiles. */
  folders?: string[];
  /** The survey of a line, for logs that have none and are given none. */
  surveyOf?: (line: string) => LogOptions['layout'];
}

/** The line and the tests that the options name, or else the sheet or the log itself. */
async function subjectOf(path: string, { line, tests = [], suite, folders }: JudgeOptions, sheet?: RunSheet) {
  const stated = await statedHeader(path);
  const given = line ?? sheet?.rows.find((row) => row.line !== undefined)?.line;
  const lineName = given ?? stated.line;
  if (lineName === undefined)
    throw new InputError(`${path}: the log does not say which line it is from; give --line.`);
  if (given === undefined && !lineNames(folders).includes(lineName.toUpperCase()) && !findLine(lineName))
    throw new InputError(`${path}: it is from the unknown line "${lineName}"; give --data, or --line.`);
  const own = tests.length > 0 || sheet ? undefined : stated.test;
  if (own !== undefined && !suite && !findTest(own))
    throw new InputError(
      `${path}: it is a run of "${own}", which is none of RFI's tests; give --suite, or --test.`,
    );
  // A suite may be held against the trace of any other test.
  const isKnown = own !== undefined && (suite?.scenarios.some(({ test }) => test === own) ?? true);
  return { stated, profile: profileNamed(lineName, folders), names: isKnown ? [own] : tests };
}

/** Reads the logs again without the window, and asks about the failed attempts in the rest of them. */
async function searchOutsideWindow(
  paths: readonly [string, ...string[]],
  options: JudgeOptions,
  { catalogue, line }: LogSearch,
  runs: CheckedRun[],
): Promise<Doubt[]> {
  if (runs.length === 0 || (options.from ?? options.to ?? options.start) === undefined) return [];
  if (!paths.every((path) => isContainer(path) || isRegularFile(path)))
    return [{ about: 'window', cause: 'a pipe can be read only once' }];
  // The window may be what picked one train out of several.
  const message = runs
    .flatMap(({ stands }) => stands.trace.events)
    .find((event) => event.kind === 'radio' && isFromTrain(event.hex));
  const engine = options.engine ?? (message?.kind === 'radio' ? engineOf(message.hex) : undefined);
  try {
    const whole = {
      ...options,
      from: undefined,
      to: undefined,
      start: undefined,
      engine,
      skipUnreadable: true,
    };
    const search = new LogSearch(await openLogs(paths, whole), catalogue, line, options.signal);
    askAbout(await allFailures(search, runs), runs);
    return [];
  } catch (error) {
    if (!(error instanceof InputError) || options.signal?.aborted) throw error;
    return [{ about: 'window', cause: error.message.replace(/\.$/, '') }];
  }
}

export async function judgeLogs(
  paths: readonly [string, ...string[]],
  options: JudgeOptions,
): Promise<Checked> {
  const [path] = paths;
  const { runSheet, variant, start, folders } = options;
  if (runSheet !== undefined && (options.tests?.length || (variant ?? start) !== undefined))
    throw new InputError('--run-sheet names the tests, so it does not go with --test, --variant or --start.');
  const catalogue = new TestCatalogue(options.suite, folders);
  const sheet = runSheet === undefined ? undefined : await readRunSheet(runSheet);
  const { stated, profile, names } = await subjectOf(path, options, sheet);
  const { line, systemVersion: version } = profile;
  const named = [...new Set(names.map((name) => catalogue.testNamed(name)))];
  if ((variant ?? start) !== undefined && named.length !== 1)
    throw new InputError('--variant and --start go with one --test.');
  const tests = named.map((test) => catalogue.plansOf(test, line, variant));

  const layout = options.layout ?? (stated.layout ? undefined : options.surveyOf?.(line));
  const stream = await openLogs(paths, { ...options, line, version, layout });
  const search = new LogSearch(stream, catalogue, line, options.signal);
  const found: Findings = sheet
    ? await checkBySheet(search, sheet, folders)
    : tests.length > 0
      ? { runs: await checkByName(search, tests, start !== undefined), missingRows: [], proposals: [] }
      : await checkUnnamed(search, (options.environment ?? stated.environment) === 'line');

  for (const attempt of new Set(found.runs.flatMap(({ attempts, stands }) => [...attempts, stands])))
    Object.assign(attempt, auditAttempt(attempt.trace, attempt.judgement, stream.coverage));

  const { systemVersion, environment } = stream.header();
  const unsearched = await searchOutsideWindow(
    paths,
    { ...options, line, version, layout },
    search,
    found.runs,
  );
  const statedLines = new Set([stated.line]);
  for (const other of paths.slice(1)) statedLines.add((await statedHeader(other)).line);
  for (const run of found.runs) {
    const expected = profileNamed(run.line, folders).systemVersion;
    const doubts: Doubt[] = [
      ...[...statedLines].flatMap((name) =>
        name && name.toUpperCase() !== run.line.toUpperCase()
          ? { about: 'line' as const, stated: name, expected: run.line }
          : [],
      ),
      ...(systemVersion === expected
        ? []
        : [{ about: 'system-version' as const, stated: systemVersion, expected }]),
      ...unsearched,
    ];
    if (doubts.length > 0) run.doubts = doubts;
  }
  const warnings = [
    ...stream.warnings(),
    ...(sheet?.warnings ?? []),
    stated.line !== undefined &&
      stated.line !== line &&
      `${path}: it was recorded on line ${stated.line}, and is judged for ${line}.`,
    systemVersion !== version &&
      `${path}: it is in system version ${systemVersion}, but line ${line} has ${version}.`,
    options.environment &&
      environment === 'simulated' &&
      `${path}: it is a simulated run, and stays one despite --environment.`,
    search.hasLongEpisode &&
      `${path}: it has over ${LONG_EPISODE.events} events without a restart, so it is judged in parts, in which a test may pause for up to ${LONG_EPISODE.pauseS / 60} minutes.`,
  ].filter((warning) => typeof warning === 'string');
  found.runs.sort((a, b) => a.stands.fromS - b.stands.fromS);
  return { ...found, line, origin: stream.origin(), episodes: search.spans, warnings };
}
