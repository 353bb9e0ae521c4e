import { test } from 'node:test';
import { expect } from 'chai';
import { inBatches } from './batch-order.js';

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

test('every run is in exactly one batch, and no batch is empty', () => {
  for (const count of [0, 1, 2, 33, 199, 200, 201, 456, 831]) {
    const batches = inBatches(upTo(count));
    expect(batches.flat().sort((a, b) => a - b)).to.deep.equal(upTo(count));
    expect(batches.filter((batch) => batch.length === 0)).to.deep.equal([]);
  }
});

test("one line's runs keep their order", () => {
  expect(inBatches(upTo(60)).flat()).to.deep.equal(upTo(60));
});

test('of the whole catalogue, each thread first gets runs from end to end', () => {
  for (const sample of inBatches(upTo(456)).slice(0, 2)) {
    expect(sample[0]).to.be.below(20);
    expect(sample.at(-1)).to.be.above(436);
  }
});
