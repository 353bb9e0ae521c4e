import { test } from 'node:test';
import { expect } from 'chai';
import { at } from './fixtures.js';
import { OverlapTimer, supervisedEnd } from './index.js';

const dangerPoint = { locationM: 5020, releaseSpeed: 15 };
const overlap = { locationM: 5200, releaseSpeed: 40, timerStartM: 4500, timeoutS: 60 };

test('the SvL is the end of the overlap, else the danger point, else the EOA', () => {
  expect(supervisedEnd({ endM: 5000, dangerPoint, overlap })).to.include({ svlM: 5200, releaseSpeed: 40 });
  expect(supervisedEnd({ endM: 5000, dangerPoint })).to.include({ eoaM: 5000, svlM: 5020, releaseSpeed: 15 });
  expect(supervisedEnd({ endM: 5000 })).to.include({ svlM: 5000, releaseSpeed: undefined });
  expect(supervisedEnd({ endM: 5000, speedKmh: 60, overlap })).to.deep.equal({
    kind: 'LOA',
    locationM: 5000,
    speedKmh: 60,
  });
});

function startedAt100S(timed = overlap): OverlapTimer {
  const timer = new OverlapTimer();
  timer.accept(timed, at(0, 0));
  expect(timer.update(timed, at(4480, 0, { errorM: 10, timeS: 90 }))).to.equal(false);
  expect(timer.update(timed, at(4491, 30, { errorM: 10, timeS: 100 }))).to.equal(false);
  return timer;
}

test('the overlap is lost when its time is out', () => {
  const timer = startedAt100S();
  expect([160, 160.1].map((timeS) => timer.update(overlap, at(4900, 30, { timeS })))).to.deep.equal([
    false,
    true,
  ]);
});

test('the overlap is lost at standstill, even with no time-out', () => {
  const untimed = { ...overlap, timeoutS: Infinity };
  expect(startedAt100S(untimed).update(untimed, at(4900, 0, { timeS: 101 }))).to.equal(true);
});

test('a repeated authority keeps the timer running, with the new time-out', () => {
  const timer = startedAt100S();
  const repeated = { ...overlap, timeoutS: 30 };
  timer.accept(repeated, at(4600, 30, { timeS: 110 }));
  expect([130, 131].map((timeS) => timer.update(repeated, at(4700, 30, { timeS })))).to.deep.equal([
    false,
    true,
  ]);
});

test('a longer authority stops the timer', () => {
  const timer = startedAt100S();
  const next = { ...overlap, timerStartM: 7000 };
  timer.accept(next, at(4600, 30, { timeS: 110 }));
  expect(timer.update(next, at(4700, 0, { timeS: 500 }))).to.equal(false);
});

test('an overlap whose timer should already have started is lost at once', () => {
  const timer = new OverlapTimer();
  const untimed = { ...overlap, timeoutS: Infinity };
  timer.accept(untimed, at(4600, 30));
  expect(timer.update(untimed, at(4600, 30))).to.equal(true);
});
