import { test } from 'node:test';
import { assert, expect } from 'chai';
import { runPlan } from '../simulator/run.js';
import { createReference } from '../sut-adapters/reference/index.js';
import { planFrom } from '../dev/testing/feature.js';
import { definitionsOf, Given, Then, When } from './own.js';
import { Vocabulary } from './vocabulary.js';

const BACKGROUND = 'Given the layout "l2-line"\nAnd the train stands 300 m before SV1';
const plan = (...sentences) =>
  planFrom(['* step 1', ...sentences.map((one) => `* ${one}`)].join('\n'), 'NOPD', BACKGROUND, vocabulary);
const judged = async (...sentences) =>
  (await runPlan(plan(...sentences), { adapter: createReference })).judgement;

async function expectVerdict(sentences, verdict, reason = '') {
  const judgement = await judged(...sentences);
  expect(judgement.verdict, judgement.reason).to.equal(verdict);
  expect(judgement.reason ?? '').to.include(reason);
}

const CHECKS = {
  'returns nothing': () => undefined,
  'is asynchronous': async () => true,
  throws: ({ missing }) => missing.field,
  asserts: () => assert.fail('not so'),
};
const SOM = 'the driver begins a start of mission';

function defineSteps() {
  When('the cab is readied', async (bench) => {
    await bench.act({ action: 'power on' });
    await bench.act({ action: 'open desk' });
  });
  When('nothing is done', () => undefined);
  When('the wait is not awaited', (bench) => void bench.wait(5));
  When('the tool breaks', () => assert.fail('no cable'));
  Given('{int} minute(s) go(es) by', (bench, minutes) => bench.wait(minutes * 60));
  Then(/^the display is in (\w+)$/, (mode) => ({
    that: 'holds',
    channel: 'dmi',
    check: ({ event }) => event.dmi.mode === mode || `it is in ${event.dmi.mode}`,
  }));
  Then('the display stays in {word}', (mode) => ({
    that: 'keeps holding',
    channel: 'dmi',
    check: ({ event }) => event.dmi.mode === mode,
  }));
  Then('message {int} {}', (id, that) => ({
    that,
    channel: 'radio',
    check: ({ message }) => message.NID_MESSAGE === id,
  }));
  Then('a check that {string} {}', (name, that) => ({ that, channel: 'radio', check: CHECKS[name] }));
  Then('all is well', () => undefined);
  Then('all is asserted', async () => assert.isTrue(true));
  Then('the driver switches off', () => ({ that: 'comes', channel: 'driver', check: () => true }));
}
const vocabulary = new Vocabulary(await definitionsOf('this test', defineSteps));

test("a suite's sentences are known to no other suite", () => {
  expect(() => planFrom('* step 1\n* the cab is readied')).to.throw('is not in the vocabulary');
});

test("a user's action works the bench, and the judge rules on a user's expectation", async () => {
  const { verdict, steps } = await judged('the cab is readied', 'the display is in SB');
  expect(verdict).to.equal('passed');
  expect(steps[0].checks.map(({ evidence }) => evidence.length)).to.deep.equal([1, 1]);
  await expectVerdict(['the cab is readied', 'within 9 s the display is in FS'], 'failed', 'it is in SB');
});

test('events must follow their cause, and invariants must last', async () => {
  await expectVerdict(
    [SOM, 'message 155 comes', 'message 159 comes', 'for 9 s message 155 never comes'],
    'passed',
  );
  await expectVerdict([SOM, 'message 159 comes', 'message 155 comes'], 'failed', 'message 155');
  await expectVerdict([SOM, 'for 60 s message 155 never comes'], 'failed', 'it came');
  await expectVerdict([SOM, 'message 155 comes', 'for 9 s the display stays in SB'], 'passed');
  await expectVerdict([SOM, 'message 155 comes', 'for 9 s the display stays in SR'], 'failed');
});

test('a check that gives no answer is never a pass, nor held against the on-board', async () => {
  for (const name of ['returns nothing', 'is asynchronous', 'throws']) {
    await expectVerdict([SOM, `a check that "${name}" comes`], 'inconclusive', 'the step');
    await expectVerdict([SOM, `for 30 s a check that "${name}" never comes`], 'inconclusive', 'the step');
  }
  await expectVerdict([SOM, 'within 30 s a check that "asserts" comes'], 'failed', 'not so');
});

test('an action that does nothing, throws or is not awaited makes the run inconclusive', async () => {
  await expectVerdict(['nothing is done'], 'inconclusive', 'did nothing on the bench');
  await expectVerdict(['the tool breaks'], 'inconclusive', 'no cable');
  await expectVerdict(['the wait is not awaited'], 'inconclusive', 'must await');
  await expectVerdict(
    ['the cab is readied', '99 minutes go by', 'the display is in SB', 'message 155 comes'],
    'inconclusive',
    'not 5940',
  );
});

test('a step that checks nothing, or fits two definitions, is refused before the run', () => {
  expect(() => plan('1 minute goes by')).to.throw('step 1 checks nothing');
  expect(() => plan('all is well')).to.throw('the step checks nothing');
  expect(() => plan('all is asserted')).to.throw('the step checks nothing');
  expect(() => plan('message 155 cames')).to.throw('the nearest is "comes"');
  expect(() => plan('the driver switches off')).to.throw('fits both');
});
