import { test } from 'node:test';
import { expect } from 'chai';
import { MovementProtection, type PermittedMovement } from './index.js';

/** The first of the locations at which the brake is commanded. */
function brakedAt(permitted: PermittedMovement, locationsM: number[], D_NVROLL = 2): number | undefined {
  const protection = new MovementProtection();
  return locationsM.find((atM) => protection.update(atM, 1, permitted, D_NVROLL));
}

test('movement against the permitted direction counts from the furthest point reached', () => {
  expect(brakedAt('forward', [100, 150, 149, 148, 147.9])).to.equal(147.9);
  expect(brakedAt('forward', [100, 98.5, 99.5, 97.9])).to.equal(97.9);
  expect(brakedAt('backward', [100, 50, 52, 52.1])).to.equal(52.1);
});

test('a train that must stand is braked either way', () => {
  expect(brakedAt('none', [100, 102, 98, 97.9])).to.equal(97.9);
  expect(brakedAt('none', [100, 102.1])).to.equal(102.1);
});

test('nothing is braked when all is permitted or D_NVROLL is infinite', () => {
  expect(brakedAt('both', [100, 0, 200])).to.equal(undefined);
  expect(brakedAt('none', [100, 0, 200], Infinity)).to.equal(undefined);
});

test('the brake is released by an acknowledgement at standstill, and the distance starts anew', () => {
  const protection = new MovementProtection();
  protection.update(0, 0, 'none', 2);
  expect(protection.update(3, 5, 'none', 2)).to.equal(true);
  expect(protection.awaitsAcknowledgement).to.equal(false);
  protection.acknowledge();
  expect(protection.update(4, 2, 'both', 2)).to.equal(true);
  expect(protection.update(5, 0, 'none', 2)).to.equal(true);
  expect(protection.awaitsAcknowledgement).to.equal(true);
  protection.acknowledge();
  expect([7, 7.1].map((atM) => protection.update(atM, 1, 'none', 2))).to.deep.equal([false, true]);
});
