// The shared cases: runs with one defect each, runs of another on-board, and days on which nothing was wrong.
import { existsSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { needsShared, sharedPath } from '../../dev/testing/shared.js';
import { judgeLogs } from '../check/judge-logs.js';
import { auditLogs } from './index.js';

function listed(folder) {
  const path = sharedPath('cases', folder, 'expected.json');
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : [];
}

/** For each case, every rule that it breaks. */
const RULES = {
  'dirtrain-inverted': ['report-direction'],
  'zero-doubt': ['doubt-too-small'],
  'cycle-doubled': ['report-cycle'],
  'mode-report-late': ['report-of-mode'],
  'ack-unrequested': ['ack-unrequested'],
  't-train-not-increasing': ['t-train-increases'],
  'ma-request-not-repeated': ['request-repeated'],
  'ma-request-wrong-reason': ['request-reason'],
  'train-length-wrong': ['train-length'],
  'trip-ack-while-moving': ['trip-acknowledgement'],
  'gradient-sign': ['replay-speed'],
  'os-ack-no-brake': ['acknowledgement-brake'],
  'talks-after-156': ['talks-after-termination'],
  'transient-illegal-mode': ['mode-in-level', 'report-state'],
  'brake-on-line-test': ['brake-cause', 'brake-shown'],
};

describe('the cases of the audit', needsShared, () => {
  for (const { log, line, defect, needs } of listed('audit')) {
    it(defect, async () => {
      const { findings } = await auditLogs(sharedPath('cases', 'audit', log), {
        line,
        replay: needs === 'replay',
      });
      expect([...new Set(findings.map(({ rule }) => rule))]).to.have.members(
        RULES[log.replace(/\.\w+$/, '')],
      );
    });
  }
});

describe('the runs of another on-board', needsShared, () => {
  const judged = async ({ logs, test, line }) =>
    (await judgeLogs([sharedPath('cases', 'foreign', logs[0])], { tests: [test], line })).runs[0].stands;

  for (const one of listed('foreign').filter(({ expect: label }) => label === 'not-trackside')) {
    it(`${one.why}, which is not the trackside's fault`, async () => {
      const { judgement } = await judged(one);
      const checks = judgement.steps.flatMap((step) => [step, ...step.checks]);
      expect(judgement.verdict).to.equal('inconclusive');
      expect(checks.map(({ blame }) => blame)).to.not.include('trackside');
      expect(judgement.reason).to.include('so the trackside is not blamed');
    });
  }

  it('passes MEI_001, with a finding for packet 5 in message 129', async () => {
    const { judgement, findings } = await judged({
      logs: ['MEI_001-MOCH.jsonl'],
      test: 'MEI_001',
      line: 'MOCH',
    });
    expect(judgement.verdict).to.equal('passed');
    expect(findings.find(({ rule }) => rule === 'train-packets').values).to.deep.equal({
      message: 129,
      packet: '5',
      problem: 'forbidden',
    });
  });
});

describe('the right days', needsShared, () => {
  for (const { day, line, logs } of listed('days').filter(({ wrongOnBoard }) => !wrongOnBoard)) {
    const paths = logs.map((name) => sharedPath('cases', 'days', day, name));
    it(`${day} has no finding, in either log or in both`, async () => {
      for (const some of [[paths[0]], [paths[1]], paths])
        expect((await auditLogs(some, { line, replay: some === paths })).findings).to.deep.equal([]);
    });
  }
});
