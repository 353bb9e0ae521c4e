import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { expect } from 'chai';
import { esc, scratchFolder } from '../dev/testing/esc.js';

test('an empty value is refused by its name, and nothing is written to the current folder', () => {
  const cwd = scratchFolder();
  for (const [args, message] of [
    [['init', ''], 'The argument <dir> is empty.'],
    [['list', '--data', ''], 'The value of --data is empty.'],
    [['matrix', 'import', ''], 'The argument <file> is empty.'],
  ])
    expect(esc(args, { cwd })).to.include({ status: 2, stderr: `esc: ${message}\n` });
  expect(readdirSync(cwd)).to.deep.equal([]);
});

test('a particular of a campaign may be left empty', () => {
  expect(esc(['init', scratchFolder(), '--vehicle', '']).status).to.equal(0);
});
