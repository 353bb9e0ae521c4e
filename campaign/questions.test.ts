import { test } from 'node:test';
import { expect } from 'chai';
import { withAnswers } from './questions.js';

const question = (rule, wasAttempt) => ({
  ...{ time: 1, step: '2', reason: 'Wrong.', why: { rule } },
  decision: wasAttempt === undefined ? undefined : { by: 'Test engineer', wasAttempt },
});
const verdictWith = (...questions) =>
  withAnswers({ verdict: 'passed' }, { judgement: { steps: [] } }, questions).verdict;

test('a pass holds only when every question is answered with no', () => {
  expect(verdictWith(question('wrong-value', false), question('missing', false))).to.equal('passed');
  expect(verdictWith(question('wrong-value', false), question('missing'))).to.equal('inconclusive');
});

test('a yes makes the worst of the confirmed attempts count', () => {
  expect(verdictWith(question('ends-without-evidence', true))).to.equal('inconclusive');
  expect(verdictWith(question('ends-without-evidence', true), question('wrong-value', true))).to.equal(
    'failed',
  );
});
