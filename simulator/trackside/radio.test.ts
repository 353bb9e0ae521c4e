import { test } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { CLOCK_OFFSET, outline, ProbeTrain } from '../../dev/testing/probe-train.js';

test('a call with another id or number is refused', () => {
  const train = new ProbeTrain('NOPD', 'l2-line');
  const { call } = train;
  for (const wrong of [{ id: 5 }, { number: '5' }, { party: 'RIU' as const }]) {
    expect(train.trackside.step(1, [{ ...call, ...wrong }])).to.eql([
      { kind: 'disconnected', connection: 1 },
    ]);
  }
  expect(train.feed(call).connected).to.equal(true);
});

test("time stamps grow strictly and are never ahead of the train's clock", () => {
  const train = new ProbeTrain('TOMI', 'l2-line').intoFullSupervision('SV1').wait(30);
  train.log.reduce((before, { timeS, message }) => {
    expect(message.T_TRAIN).to.be.above(before);
    expect(CLOCK_OFFSET + timeS * 100 - message.T_TRAIN).to.be.within(0, 50);
    return message.T_TRAIN;
  }, 0);
});

test('the link is never silent for as long as T_NVCONTACT, emergency stops aside', () => {
  const train = new ProbeTrain('BOFI', 'l2-line').intoFullSupervision('SV1').wait(2);
  const { timeS } = train.order({ command: 'emergency stop' }).wait(60);
  const log = train.log.filter(({ message }) => message.NID_MESSAGE !== 16);
  const timesS = [...log.map((entry) => entry.timeS), timeS];
  expect(Math.max(...timesS.slice(1).map((nextS, index) => nextS - timesS[index]))).to.be.below(3.5);
});

test('a message is repeated until any of its copies is acknowledged, and five times at most', () => {
  const train = new ProbeTrain('NOPD', 'l2-line').intoFullSupervision('SV1');
  train.acknowledges = false;
  const [first, ...repeats] = train.order({ command: 'close signal', signal: 'SV5' }).wait(11).news();
  expect(repeats.map(outline)).to.eql([outline(first), outline(first)]);
  expect(train.say(146, { T_TRAIN_REF: first.T_TRAIN }).wait(20).heard()).to.eql([]);
  expect(train.order({ command: 'close signal', signal: 'SV4' }).wait(60).heard()).to.eql([3, 3, 3, 3, 3]);
});

test('the end of a mission ends the session and then the connection', () => {
  const train = new ProbeTrain('NOPD', 'l2-line').intoFullSupervision('SV1');
  train.mode = 'SB';
  expect(train.say(150).news().map(outline)).to.eql(['24 [42]']);
  expect(train.say(156).heard()).to.eql([39]);
  expect(train.wait(2).connected).to.equal(false);
  expect(train.shown).to.include({ session: 'none', train: 'not shown', MA: 'none' });
});

test('no bytes from the train make the RBC throw', () => {
  const ids = fc.constantFrom(129, 130, 132, 136, 137, 138, 146, 147, 149, 150, 157, 3, 0);
  const frames = fc.tuple(ids, fc.uint8Array({ minLength: 8, maxLength: 40 })).map(([id, bytes]) => {
    const length = bytes.length + 3;
    return Buffer.from([id, length >> 2, (length & 3) << 6, ...bytes]).toString('hex');
  });
  const train = new ProbeTrain('NOPD', 'l2-line').intoFullSupervision('SV1');
  fc.assert(
    fc.property(
      fc.oneof(frames, fc.string()),
      (hex) => void train.feed({ kind: 'radio', connection: 1, hex }),
    ),
    { seed: 1, numRuns: 2000 },
  );
  expect(train.shown).to.include({ session: 'established', alarm: 'unreadable message' });
});
