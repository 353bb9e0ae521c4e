// What a log cannot show must never be held against the on-board or the trackside.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { judgeLogs } from '../app/check/judge-logs.js';
import { linesOf } from '../matrix/index.js';
import { runPlan } from '../simulator/run.js';
import { plansFor } from '../steps/plans.js';
import { createReference } from '../sut-adapters/reference/index.js';
import { saved } from './testing/files.js';
import { shaped } from './testing/frames.js';
import { iso } from './testing/messages.js';
import { WRITERS } from './testing/writers.js';

async function runOf(name: string) {
  const test = `RFI_ESC_TEST_${name}`;
  const [plan] = plansFor(test, linesOf(test)[0]);
  const { trace } = await runPlan(plan, { adapter: createReference, seed: 3 });
  const options = { tests: [test], variant: plan.variant, line: plan.line, layout: trace.header.layout };
  const judged = async (content: string | Uint8Array) =>
    (await judgeLogs([saved(content)], { ...options, skipUnreadable: true })).runs[0].stands.judgement;
  return { trace, judged };
}

describe('a right run blames nobody', () => {
  for (const name of ['NTCL2_001', 'RSD_001'])
    it(`if any one shaped telegram of ${name} is damaged`, async () => {
      const { trace, judged } = await runOf(name);
      const sent = trace.events.filter((event) => 'hex' in event);
      const reasons: string[] = [];
      for (const lost of sent.filter(({ kind }) => kind === 'balise').slice(0, 8)) {
        const damaged = shaped(lost.hex).replace(/(?<=^.{30})./, (digit) => (digit === '5' ? '4' : '5'));
        const rows = sent.map(
          (one) =>
            `${iso(one.t)},${one.from ?? 'balise'},${one.to ?? 'SSB'},${one === lost ? damaged : one.hex}\n`,
        );
        const { steps, reason } = await judged(`time,from,to,hex\n${rows.join('')}`);
        const blamed = steps.flatMap(({ checks }) => checks.flatMap(({ blame }) => blame ?? []));
        expect(
          blamed.filter((side) => side !== 'bench'),
          reason,
        ).to.be.empty;
        reasons.push(reason);
      }
      expect(reasons.join()).to.include('The log has a damaged telegram here');
    });

  it('if a sentence is about the moment of a symbol that the recorder does not show', async () => {
    const { trace, judged } = await runOf('SH_004');
    const { verdict, steps } = await judged(WRITERS['recorder with sets 1 bits wider'].write(trace));
    expect([verdict, steps[3].verdict]).to.deep.equal(['inconclusive', 'unobserved']);
  });
});
