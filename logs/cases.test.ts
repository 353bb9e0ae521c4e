// The shared cases of file forms and editions.
import { existsSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { judgeLogs } from '../app/check/judge-logs.js';
import { deshapeTelegram } from '../core/etcs/shaping.js';
import { needsShared, sharedPath } from '../dev/testing/shared.js';

const pathOf = (name: string) => sharedPath('cases', 'forms', name);
const cases = existsSync(pathOf('expected.json'))
  ? JSON.parse(readFileSync(pathOf('expected.json'), 'utf8'))
  : [];

/** The verdict of each step of each attempt, with its messages and the time from the first of them. */
function outline({ attempts }, isCoarse: boolean) {
  return attempts.map(({ judgement: { steps } }) => {
    const firstS = steps.flatMap(({ evidence }) => evidence)[0].time;
    const cited = ({ message, tTrain, time }) =>
      [message, tTrain, isCoarse ? '' : (time - firstS).toFixed(2)].join(' ');
    return steps.map(
      ({ step, verdict, evidence }) => `${step} ${verdict}: ${evidence.map(cited).join(', ')}`,
    );
  });
}

describe('the cases of forms', needsShared, () => {
  for (const { logs, test, line, expect: label, sameAs, why } of cases)
    it(why, async () => {
      const runOf = async (names: string[]) =>
        (await judgeLogs(names.map(pathOf), { line, tests: [test] })).runs[0];
      const run = await runOf(logs);
      const { verdict, course, steps, reason } = run.stands.judgement;
      if (label === 'same') {
        // The packets of this capture are stamped in whole seconds.
        const isCoarse = logs[0] === 'udp.pcap';
        expect(run.attempts).to.not.be.empty;
        expect(outline(run, isCoarse)).to.deep.equal(outline(await runOf([sameAs]), isCoarse));
      } else if (label === 'passed') expect(verdict, reason).to.equal('passed');
      else if (logs[0] === 'version-3.0.csv') {
        expect(verdict).to.equal('inconclusive');
        expect(reason).to.include('system version 3.0');
      } else {
        expect(course, reason).to.equal('complete');
        expect(steps.map((step) => step.verdict)).to.not.include.members(['failed']);
      }
    });

  it('every shaped telegram of another encoder gives its user bits', () => {
    const pairs = readFileSync(pathOf('shaped-pairs.csv'), 'utf8').trim().split(/\r?\n/).slice(1);
    expect(pairs).to.not.be.empty;
    for (const [plain, shaped] of pairs.map((pair) => pair.split(',')))
      expect(deshapeTelegram(shaped)).to.equal(plain);
  });
});
