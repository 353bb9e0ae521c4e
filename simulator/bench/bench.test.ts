import { test } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { loadTrain } from '../../esc-types/trains.js';
import { runPlan } from '../run.js';
import { createReference } from '../../sut-adapters/reference/index.js';
import { planFrom } from '../../dev/testing/feature.js';
import { rehearse } from '../../dev/testing/rehearsal.js';
import { serialiseTrace } from '../../logs/trace-file.js';
import { KMH, Motion } from './motion.js';

const IN_FS =
  'Given the layout "l2-line"\nAnd the train stands 300 m before SV1\nAnd the driver takes the train into mode FS';
const play = (steps, options = {}) =>
  runPlan(planFrom(steps, 'NOPD', IN_FS), { adapter: createReference, ...options });

test('the emergency brake builds up and stops the train where physics says', () => {
  const train = loadTrain('regional');
  const { emergencyBrakeMs2: a, brakeDelayS: delay } = train.dynamics;
  const motion = new Motion(train, 0, { error: 0.02, scale: 1 });
  const v = (motion.speedMs = 100 * KMH);
  while (motion.speedMs > 0)
    motion.advance(
      0.01,
      { sense: 1, effortMs2: 1 },
      { emergency: true, service: false, tractionCutOff: false },
      0,
    );
  expect(motion.frontM).to.be.closeTo((v * v) / (2 * a) + (v * delay) / 2 - (a * delay * delay) / 24, 0.5);
});

test('the same seed gives the same trace, and another seed another', async () => {
  const [a, b, c] = await Promise.all(
    [3, 3, 4].map(async (seed) => (await rehearse('MEI_001', 'NOPD', { seed })).trace),
  );
  expect(serialiseTrace(a)).to.equal(serialiseTrace(b));
  expect(c.events).to.not.deep.equal(a.events);
});

test('a driver who obeys the DMI gets through any restriction and stops at the signal unbraked', async () => {
  const journey = fc.record({
    train: fc.constantFrom('regional', 'high-speed', 'freight'),
    baseline: fc.constantFrom('MR1', 'R2'),
    speed: fc.integer({ min: 2, max: 20 }).map((fives) => fives * 5),
    seed: fc.nat(1000),
  });
  const unbraked = async ({ speed, ...options }) => {
    const { judgement } = await play(
      `* step 1
      When the operator closes signal SV4
      And the operator sets TSR T of ${speed} km/h from SV3 to 100 m beyond SV3
      And the driver drives on
      Then the train comes to a stand between 150 m before SV4 and SV4
      And since "the start" the on-board commands no brake`,
      options,
    );
    expect(judgement.verdict, judgement.reason).to.equal('passed');
  };
  await fc.assert(fc.asyncProperty(journey, unbraked), { seed: 1, numRuns: 25 });
});

test('a driver who ignores the DMI is braked by the on-board', async () => {
  const { judgement } = await play(`* step 1
    When the operator closes signal SV3
    And the driver drives on at 140 km/h regardless
    Then the on-board commands the brake:
      | front end | before SV3 |`);
  expect(judgement.verdict, judgement.reason).to.equal('passed');
});

test('a DMI that never offers what the driver needs fails the on-board', async () => {
  const { judgement } = await play('* step 1\nWhen the driver acknowledges mode RV');
  expect(judgement.verdict).to.equal('failed');
  expect(judgement.reason).to.include('did not let the driver acknowledge mode RV');
});

test('an adapter that dies, at any moment, is never a pass or a failure', async () => {
  const { trace } = await rehearse('MEI_001', 'NOPD');
  const lastS = trace.events.findLast(({ kind }) => kind === 'radio').t;
  for (const diesAtS of [0, 1, 20, lastS - 25, lastS - 8]) {
    const adapter = () => {
      const inner = createReference();
      const alive = (timeS) => {
        if (timeS >= diesAtS) throw new Error('out of memory');
      };
      return {
        open: (setup) => (alive(0), inner.open(setup)),
        step: async (timeS, inputs) => (alive(timeS), inner.step(timeS, inputs)),
        close: () => inner.close(),
      };
    };
    const { judgement } = await rehearse('MEI_001', 'NOPD', { adapter });
    expect(judgement.verdict, `at ${diesAtS} s`).to.equal('inconclusive');
    expect(judgement.reason).to.include('out of memory');
  }
});

test('a driver who acknowledges freely is not held to acknowledge the same request again', async () => {
  const { judgement } = await play(
    `* step 1
    Given the driver acknowledges whatever is asked
    When the operator orders an emergency stop
    Then within 60 s the DMI shows:
      | mode | PT |
    When after "the start" the driver acknowledges mode TR`,
  );
  expect(judgement.verdict, judgement.reason).to.equal('passed');
});
