import { test } from 'node:test';
import { expect } from 'chai';
import { InputError } from '../io/input-error.js';
import { planFrom } from '../dev/testing/feature.js';

const MISTAKES: [what: string, steps: string, message: RegExp][] = [
  [
    'an undefined sentence',
    '* step 1\nThen the RBC shouts',
    /feature:4: "the RBC shouts" is not in the vocabulary/,
  ],
  ['a step that checks nothing', '* step 1\nWhen 5 s pass', /feature:3: step 1 checks nothing/],
  ['a step twice', '* step 1\nWhen the driver drives on\n* step 1', /feature:5: step 1 comes twice/],
  ['an unknown line', '* step 1, not on NOPX', /unknown line "NOPX"; the nearest is "NOPD"/],
  ['an unknown name', '* step 1\nThen the on-board acknowledges "the stop"', /unknown name "the stop"/],
  [
    'a misspelt variable',
    '* step 1\nThen the RBC sends message 3:\n| M_MAMOD | 0 |',
    /the nearest is "M_MAMODE"/,
  ],
  [
    'a value that the variable lacks',
    '* step 1\nThen the RBC sends message 3:\n| M_MAMODE | TR |',
    /"TR" is no value of M_MAMODE/,
  ],
  [
    'a wrong unit',
    '* step 1\nThen the RBC sends message 2:\n| D_SR | 5 km/h |',
    /D_SR is not measured in km\/h/,
  ],
  ['a message of the other side', '* step 1\nThen the RBC sends message 136', /the RBC has no message 136/],
  ['an invariant with no window', '* step 1\nThen the on-board commands no brake', /goes with an invariant/],
  ['a deadline for a person', '* step 1\nWhen within 5 s the driver drives on', /an action has no deadline/],
  ['a table with no colon', '* step 1\nThen the RBC sends message 2\n| M_ACK | 1 |', /needs a colon/],
  [
    'a doc string',
    '* step 1\nThen the RBC sends message 2\n"""\nM_ACK 1\n"""',
    /feature:4: no sentence takes a doc string/,
  ],
  [
    'a table under a step marker',
    '* step 1\n| M_ACK | 1 |\nThen the RBC sends message 2',
    /feature:3: a table belongs under a sentence/,
  ],
  ['an action as a condition', 'Given the driver drives on', /move it to the background/],
  ['broken Gherkin', '* step 1\nThen the DMI shows:\n| a | b |\n| c |', /feature:6: not valid Gherkin/],
];

for (const [what, steps, message] of MISTAKES) {
  test(`${what} is refused with its place`, () => {
    expect(() => planFrom(steps)).to.throw(InputError, message);
  });
}

test('a row holds only on its lines', () => {
  const steps =
    '* step 1\nThen the RBC sends message 16:\n| NID_EM | 0 | on NOPD, DD |\n| NID_EM | > 0 | elsewhere |\n| M_ACK | 1 | not on DD |';
  const details = (line) => planFrom(steps, line).steps[0].statements[0].details;
  expect(details('DD')).to.deep.equal(['NID_EM: 0']);
  expect(details('BOFI')).to.deep.equal(['NID_EM: > 0', 'M_ACK: 1']);
});
