// The shared cases: whole days of a lab, and logs with aborted attempts and neighbouring tests.
import { existsSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { shortId } from '../../matrix/index.js';
import { needsShared, sharedPath } from '../../dev/testing/shared.js';
import { judgeLogs } from './judge-logs.js';

function listed(folder) {
  const path = sharedPath('cases', folder, 'expected.json');
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : [];
}

describe('the cases of verdicts', needsShared, () => {
  for (const { logs, test, line, args = [], expect: label, why } of listed('verdicts')) {
    it(why, async () => {
      const paths = logs.map((name) => sharedPath('cases', 'verdicts', name));
      const { runs } = await judgeLogs(paths, { line, tests: test ? [test] : [], from: args[1] });
      const [{ verdict, course, steps }] = runs.map(({ stands }) => stands.judgement);
      // Steps 1 and 3 of PL_005 (§6.81) are about signals, which no recorder shows. The step in question is the last.
      if (logs[0] === 'scale-10m.jru')
        expect([course, steps.at(-1).verdict]).to.deep.equal(['complete', 'passed']);
      else if (label === 'found' || label === 'not-failed') expect(course).to.equal('complete');
      else if (label === 'not-passed') expect(verdict).to.not.equal('passed');
      else expect(verdict).to.equal(label);
      expect(runs).to.have.lengthOf(1);
    });
  }
});

describe('the days', needsShared, () => {
  for (const { day, line, logs, runs: expected, wrongOnBoard, mustFail } of listed('days')) {
    const paths = logs.map((name) => sharedPath('cases', 'days', day, name));
    const tests = new Set(expected.map(([test]) => test));

    it(`${day} gives one run for each row of its sheet`, async () => {
      const { runs } = await judgeLogs(paths, {
        line,
        runSheet: sharedPath('cases', 'days', day, 'run-sheet.csv'),
      });
      expect(runs.map(({ test, variant = '' }) => [shortId(test), variant])).to.deep.equal(expected);
      for (const { test, stands } of runs) {
        const { verdict, course } = stands.judgement;
        if (!wrongOnBoard) expect(course, test).to.equal('complete');
        else if (mustFail.includes(shortId(test))) expect(verdict, test).to.equal('failed');
        else expect(verdict, test).to.not.equal('passed');
      }
    });

    it(`${day} gives, with no sheet, only tests that were run`, async () => {
      const { runs } = await judgeLogs(paths, { line });
      const found = new Set(runs.map(({ test }) => shortId(test)));
      expect([...tests]).to.include.members([...found]);
      expect(runs.map(({ stands }) => stands.judgement.verdict)).to.not.include(
        wrongOnBoard ? 'passed' : 'failed',
      );
      if (!wrongOnBoard) expect(runs.length / expected.length).to.be.at.least(0.8);
    });
  }
});
