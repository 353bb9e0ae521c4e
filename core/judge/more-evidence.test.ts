// More evidence never weakens a verdict: a further channel lifts no failure, and leaving one out makes no pass.
import { test } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { linesOf, resolveTest } from '../../matrix/index.js';
import { judge } from '../../app/library.js';
import { runPlan } from '../../simulator/run.js';
import { plansFor } from '../../steps/plans.js';
import { allFaults, createFaulty } from '../../sut-adapters/faults/index.js';
import { createReference } from '../../sut-adapters/reference/index.js';
import { asLabLog } from '../../dev/testing/rehearsal.js';
import { CHANNELS } from '../trace/events.js';

test('a verdict on some channels holds on more of them', async () => {
  const aims = (await allFaults()).flatMap((fault) =>
    Object.keys(fault.aims).map((name) => ({ fault, name })),
  );
  const others = CHANNELS.filter((channel) => channel !== 'radio');
  const decided = { passed: 0, failed: 0, inconclusive: 0 };
  const property = fc.asyncProperty(
    fc.constantFrom(...aims),
    fc.nat(),
    fc.integer({ min: 0, max: 3 }),
    fc.shuffledSubarray(others, { minLength: others.length }),
    async ({ fault, name }, pick, rightIfZero, order) => {
      const lines = linesOf(resolveTest(name)).filter((line) => fault.lines?.includes(line) ?? true);
      const [plan] = plansFor(resolveTest(name), lines[pick % lines.length]);
      const { trace } = await runPlan(plan, {
        adapter: rightIfZero === 0 ? createReference : () => createFaulty(fault),
      });
      let before = 'inconclusive';
      for (let count = 0; count <= order.length; count++) {
        const channels = ['radio', ...order.slice(0, count)];
        const { verdict, reason } = judge(plan, asLabLog([trace], channels));
        if (before !== 'inconclusive')
          expect(
            verdict,
            `${fault.name}, ${name} on ${plan.line}, ${channels.join(' ')}: ${reason}`,
          ).to.equal(before);
        if (rightIfZero === 0)
          expect(verdict, `${name} on ${plan.line}, ${channels.join(' ')}: ${reason}`).to.not.equal('failed');
        decided[(before = verdict)]++;
      }
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.ESC_SEED ?? 15),
    numRuns: Number(process.env.ESC_RUNS ?? 120),
    endOnFailure: true,
  });
  expect(Math.min(decided.passed, decided.failed)).to.be.above(20);
});
