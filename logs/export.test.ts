import { describe, it } from 'node:test';
import { expect } from 'chai';
import type { Judgement } from '../core/judge/result.js';
import { linesOf, shortId } from '../matrix/index.js';
import { runPlan } from '../simulator/run.js';
import { availableTests, plansFor } from '../steps/plans.js';
import { createReference } from '../sut-adapters/reference/index.js';
import type { Trace } from '../core/trace/events.js';
import { judgeLogs, type JudgeOptions } from '../app/check/judge-logs.js';
import { EXPORTS } from './export.js';
import { saved } from './testing/files.js';

/** Where the log lacks the action that a sentence follows, an earlier one of these serves as well. */
const CYCLIC: unknown[] = [132, 136];

/** For each sentence that rests on the air gap, its messages and telegrams. */
function airGapOf({ steps }: Judgement): Map<string, string> {
  const entries = steps.flatMap(({ step, checks }) =>
    checks.flatMap(({ text, column, evidence }, index): [string, string][] => {
      const seen = evidence.filter(({ kind }) => kind === 'radio' || kind === 'balise');
      const cited = seen.map(
        ({ message, packets, tTrain }) =>
          `${message ?? 'telegram'} [${packets}] ${CYCLIC.includes(message) ? '' : (tTrain ?? '')}`,
      );
      return column === 'action' || seen.length === 0
        ? []
        : [[`step ${step}.${index + 1}, ${text}`, cited.join('; ')]];
    }),
  );
  return new Map(entries);
}

describe("the reference's run, exported and judged as a supplier's log", () => {
  for (const [index, test] of availableTests().entries())
    it(`${shortId(test)} has no failed step, and the same air-gap evidence`, async () => {
      // The tests take their lines in turn, so that every line's habits come up.
      const plans = linesOf(test).flatMap((line) => plansFor(test, line));
      const plan = plans[index % plans.length];
      if (!plan) throw new Error('The test has no scenario on any of its lines.');
      const { trace, judgement } = await runPlan(plan, { adapter: createReference });
      expect(judgement.verdict, `the run itself: ${judgement.reason}`).to.equal('passed');

      const problems: string[] = [];
      const unmarked = { ...trace, events: trace.events.filter(({ kind }) => kind !== 'mark') };
      for (const format of ['jru', 'csv'] as const) {
        const check = async (form: string, exported: Trace, options: JudgeOptions) => {
          const log = saved(EXPORTS[format](exported));
          const [found] = (await judgeLogs([log], { tests: [test], line: plan.line, ...options })).runs;
          for (const { step, verdict, reason } of found?.attempts.flatMap((one) => one.judgement.steps) ?? [])
            if (verdict === 'failed') problems.push(`${format} ${form}: step ${step} failed: ${reason}`);
          return found?.stands.judgement;
        };
        await check('with no start mark', unmarked, {});
        await check('alone', trace, {});
        // Which balise group is which takes the layout.
        const again = await check('with the layout', trace, { layout: trace.header.layout });
        const cited = again && airGapOf(again);
        const [sentence = '', evidence] =
          [...airGapOf(judgement)].find(([key, own]) => cited?.get(key) !== own) ?? [];
        if (evidence)
          problems.push(
            `${format}: ${sentence}: ${cited?.get(sentence) ?? again?.reason} in place of ${evidence}`,
          );
      }
      expect(problems, problems.join('\n')).to.have.length(0);
    });
});
