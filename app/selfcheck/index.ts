// Puts the checks themselves to the proof: wrong on-boards must fail, and right ones pass. See docs/reference/faults.md.
import { linesOf, resolveTest, shortId } from '../../matrix/index.js';
import { advance, type JobOptions } from '../job.js';
import { share } from '../workers.js';
import { availableTests, usualLineAmong } from '../../steps/plans.js';
import { allFaults, faultNamed, type Fault } from '../../sut-adapters/faults/index.js';
import { proveRules, ruleFaults, type RuleFault, type RuleResult } from './rules.js';
import { MODULE, work, type Task, type Trial } from './trials.js';

export interface SelfcheckOptions extends JobOptions {
  /** By default, all. */
  tests?: string[] | undefined;
  /** By default, all. */
  faults?: string[] | undefined;
  /** How many right on-boards to try. Each has a seed of its own. */
  seeds: number;
  /** The lowest of these seeds. By default, 1. */
  firstSeed?: number | undefined;
  /** Else a fault meets each test on one line, and each seed takes the test's next line. */
  allLines?: boolean | undefined;
}

type Place = Pick<Trial, 'test' | 'line' | 'variant'>;

export interface FaultResult {
  name: string;
  defect: string;
  /** `aimed`: the test exists to show this fault, and failed at the step that should show it. */
  caughtBy: (Place & { step: string; aimed: boolean })[];
  /** The tests that exist to show it, and did not at the right step. */
  missedBy: (Place & { reason: string })[];
}

export interface Selfcheck {
  faults: FaultResult[];
  /** For each rule of the audit, the fault that is made for it. */
  rules: RuleResult[];
  /** Each run of a right on-board that did not pass, or in which the audit has a finding. */
  falseAlarms: Trial[];
  /** The tests that caught no fault of their own purpose. */
  idleTests: string[];
  runs: { wrong: number; right: number };
}

const MAX_THREADS = 8;

const stepsAimedAt = ({ aims }: Fault, test: string): string[] => [aims[shortId(test)] ?? []].flat();
const showsOn = ({ lines }: Fault, line: string): boolean => lines?.includes(line) ?? true;

export function tasksFor(test: string, faults: readonly Fault[], options: SelfcheckOptions): Task[] {
  const { seeds, firstSeed = 1, allLines } = options;
  const lines = linesOf(test);
  const lineFor = (fault: Fault): string => {
    const aimed = stepsAimedAt(fault, test).length > 0;
    return usualLineAmong(aimed ? lines.filter((line) => showsOn(fault, line)) : lines);
  };
  const allSeeds = Array.from({ length: seeds }, (_, index) => firstSeed + index);
  return lines
    .map((line, index) => ({
      test,
      line,
      faults: faults.filter((fault) => allLines || lineFor(fault) === line).map(({ name }) => name),
      seeds: allSeeds.filter((seed) => allLines || seed % lines.length === index),
    }))
    .filter((task) => task.faults.length + task.seeds.length > 0);
}

function resultOf(fault: Fault, tasks: readonly Task[], all: readonly Trial[]): FaultResult {
  const { name, defect } = fault;
  const trials = all.filter((trial) => trial.fault === name);
  const caughtBy = trials
    .filter(({ verdict }) => verdict === 'failed')
    .map(({ test, line, variant, step = '' }) => ({
      ...{ test, line, variant, step },
      aimed: stepsAimedAt(fault, test).includes(step),
    }));
  const missedBy = tasks
    .filter(
      ({ test, line, faults }) =>
        faults.includes(name) && stepsAimedAt(fault, test).length > 0 && showsOn(fault, line),
    )
    .filter(
      (task) => !caughtBy.some(({ test, line, aimed }) => aimed && test === task.test && line === task.line),
    )
    .map(({ test, line }) => {
      const own = trials.filter((trial) => trial.test === test && trial.line === line);
      const trial = own.find(({ verdict }) => verdict !== 'passed') ?? own[0];
      const seen = trial
        ? `the test ${trial.verdict === 'inconclusive' ? 'was inconclusive' : trial.verdict}. ${trial.reason ?? ''}`
        : 'the fault changed nothing.';
      return {
        test,
        line,
        reason: `Step ${stepsAimedAt(fault, test).join(' or ')} should fail, but ${seen}`.trim(),
      };
    });
  return { name, defect, caughtBy, missedBy };
}

export async function selfcheck(options: SelfcheckOptions): Promise<Selfcheck> {
  const tests = [...new Set(options.tests?.map(resolveTest) ?? availableTests())];
  const forRules = await ruleFaults();
  const names = options.faults?.map((name) => name.toLowerCase());
  const forTests = names?.filter((name) => !forRules.some((fault) => fault.name === name));
  const faults = [...new Set(await (forTests ? Promise.all(forTests.map(faultNamed)) : allFaults()))];
  const isChosen = ({ name, shows }: RuleFault): boolean =>
    names?.includes(name) ?? tests.includes(resolveTest(shows.test));
  const rules = await proveRules(forRules.filter(isChosen), options.signal);
  const tasks = tests.flatMap((test) => tasksFor(test, faults, options));
  const trials: Trial[] = [];
  let done = 0;
  await share<Task, Trial[]>({
    ...{ module: MODULE, tasks, work, threads: MAX_THREADS },
    take(some) {
      trials.push(...some);
      advance(options, { stage: 'running', done: ++done, total: tasks.length });
    },
  });
  trials.sort((a, b) => a.test.localeCompare(b.test) || a.line.localeCompare(b.line));

  const results = faults.map((fault) => resultOf(fault, tasks, trials));
  const guarded = new Set(
    results.flatMap(({ caughtBy }) => caughtBy.flatMap(({ test, aimed }) => (aimed ? test : []))),
  );
  const right = trials.filter(({ fault }) => fault === undefined);
  return {
    faults: results,
    rules,
    falseAlarms: right.filter(({ verdict, findings }) => verdict !== 'passed' || findings),
    idleTests: options.faults ? [] : tests.filter((test) => !guarded.has(test)),
    runs: { wrong: trials.length - right.length, right: right.length },
  };
}

/** A fault need be caught only where all tests were run, or where it was asked for by name. */
export function uncaught({ faults }: Selfcheck, options: SelfcheckOptions): string[] {
  if (options.tests && !options.faults) return [];
  return faults.filter(({ caughtBy }) => caughtBy.length === 0).map(({ name }) => name);
}
