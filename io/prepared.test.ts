import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { expect } from 'chai';
import { PreparedAnswers } from './prepared.js';

const folder = mkdtempSync(join(tmpdir(), 'esc-prepared-'));
after(() => rmSync(folder, { recursive: true }));

async function recorded(inputs, value) {
  const file = join(folder, `${inputs[0]}.json`);
  const building = new PreparedAnswers(file);
  await building.record(() => building.answer(inputs, () => value));
  return new PreparedAnswers(file);
}

test('a recorded answer is given without the work, as a copy of its own', async () => {
  const answers = await recorded(['text', 'schema'], { speeds: [30] });
  answers.answer(['text', 'schema'], expect.fail).speeds.push(60);
  expect(answers.answer(['text', 'schema'], expect.fail)).to.deep.equal({ speeds: [30] });
});

test('a change in any input is worked out anew', async () => {
  const answers = await recorded(['ab', 'c'], 'old');
  for (const inputs of [
    ['ab ', 'c'],
    ['ab', 'd'],
    ['a', 'bc'],
  ])
    expect(answers.answer(inputs, () => 'new')).to.equal('new');
});

test('a value that JSON would change is not recorded', async () => {
  const answers = await recorded(['limit'], { limitM: Infinity });
  expect(answers.answer(['limit'], () => 'worked out')).to.equal('worked out');
});

test('without a file, everything is worked out', () => {
  expect(new PreparedAnswers(join(folder, 'none.json')).answer(['text'], () => 1)).to.equal(1);
});
