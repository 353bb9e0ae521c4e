import { test } from 'node:test';
import { expect } from 'chai';
import { clockGapS, stampsBetween, wrappedStamp } from './train-clock.js';

test('the clock goes from its highest value to 0, and never shows "unknown"', () => {
  expect([4294967294, 4294967295, 4294967296, -1].map(wrappedStamp)).to.eql([4294967294, 0, 1, 4294967294]);
});

test('stamps are compared across the wrap', () => {
  expect([stampsBetween(4294967290, 5), stampsBetween(5, 4294967290), stampsBetween(7, 9)]).to.eql([
    10, -10, 2,
  ]);
  expect(clockGapS(42949672.9, 0.05)).to.be.closeTo(0.1, 1e-6);
  expect(clockGapS(100, 900)).to.equal(800);
});
