import { test } from 'node:test';
import { expect } from 'chai';
import { schemaProblem } from './data-file.js';

test('a right value of the wrong type is told how to be written', () => {
  expect(schemaProblem({ enum: ['2.1'] }, 2.1).cause).to.equal('write it as text, "2.1"');
  expect(schemaProblem({ enum: [0, 1] }, '1').cause).to.equal('write it without quotes, 1');
  expect(schemaProblem({ enum: ['lab', 'line'] }, 'lap').cause).to.include('the nearest is "lab"');
});
