import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { expect } from 'chai';
import { InputError } from '../../io/input-error.js';
import { esc, scratchFolder } from '../../dev/testing/esc.js';
import { select } from './selection.js';

const BACKGROUND = `Background:
Given the layout "l2-line"
And the train stands 300 m before SV1
And the driver takes the train into mode FS`;

const scenario = (heading, message = 150) =>
  `${heading}\n* step 1\nWhen the driver closes the desk\nThen the on-board sends message ${message}`;

function suiteOf(...features) {
  const folder = scratchFolder();
  features.forEach((parts, index) =>
    writeFileSync(join(folder, `${index}.feature`), ['Feature: Mine', ...parts, ''].join('\n')),
  );
  return folder;
}

test('scenarios under a Rule run, with its background', () => {
  const suite = suiteOf([
    'Rule: A mission ends',
    BACKGROUND,
    scenario('Scenario: RIGHT'),
    scenario('Scenario: WRONG', 130),
  ]);
  const { status, stdout, stderr } = esc(['run', '--suite', suite, '--out', scratchFolder()]);
  expect(status, stderr).to.equal(1);
  expect(stdout).to.match(/passed +RIGHT.*failed +WRONG/s);
});

test('two scenarios of one name are refused, since a pass would hide a failure', () => {
  const outline = [scenario('Scenario Outline: MINE', '<n>'), 'Examples:', '| n |', '| 130 |', '| 150 |'];
  const plain = [BACKGROUND, scenario('Scenario: MINE')];
  const tagged = (lines) => [BACKGROUND, `@only:${lines}`, scenario('Scenario: MINE')];
  for (const [features, message] of [
    [[[BACKGROUND, ...outline]], /0.feature:13: "MINE" is also the name at .*0.feature:12/],
    [[plain, plain], /1.feature:6: "MINE" is also the name at .*0.feature:6/],
    [[tagged('DD'), plain], /also the name/],
    [[plain, tagged('DD')], /also the name/],
    [[tagged('BOFI,DD'), tagged('DD')], /also the name/],
  ])
    expect(() => select({ suite: suiteOf(...features) })).to.throw(InputError, message);
});

test('a tag keeps a scenario of a suite to its lines, so that another line may use its name', () => {
  const suite = suiteOf([
    BACKGROUND,
    '@only:BOFI',
    scenario('Scenario: MINE'),
    '@only:NOPD',
    scenario('Scenario: MINE', 130),
  ]);
  const chosen = (more) =>
    select({ suite, ...more }).jobs.map(({ line, scenario }) => [line, scenario.fileLine]);
  expect(chosen({})).to.deep.equal([
    ['BOFI', 7],
    ['NOPD', 12],
  ]);
  expect(chosen({ line: 'NOPD' })).to.deep.equal([['NOPD', 12]]);
  expect(chosen({ line: 'NOPD', test: ['mine'] })).to.deep.equal([['NOPD', 12]]);
  expect(() => chosen({ line: 'DD', test: ['mine'] })).to.throw(InputError, /no test matches/);
});

test('the tag gives way only where both the test and the line are named', () => {
  const suite = suiteOf([BACKGROUND, '@only:BOFI', scenario('Scenario: MINE')]);
  expect(() => select({ suite, line: 'DD' })).to.throw(InputError, /no test matches/);
  expect(select({ suite, line: 'DD', test: ['MINE'] }).jobs.map(({ line }) => line)).to.deep.equal(['DD']);
});
