import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { expect } from 'chai';
import { InputError } from '../io/input-error.js';
import { packagePath } from '../io/package-path.js';
import { scratchFolder } from '../dev/testing/esc.js';
import { layoutNames, loadLayout } from './layouts.js';
import { lineNames, loadProfile } from './profiles.js';

function folderWith(files: Record<string, string>): string[] {
  const root = scratchFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(join(root, path, '..'), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return [root];
}

test('every shipped profile and layout loads, in any letter case', () => {
  for (const line of lineNames()) expect(loadProfile(line.toLowerCase()).line).to.equal(line);
  for (const name of layoutNames()) expect(loadLayout(name.toUpperCase()).name).to.equal(name);
  expect(lineNames()).to.include.members(['NOPD', 'BOFI']);
});

test('the schemas are those of the types', () => {
  const script = packagePath('dev', 'scripts', 'schemas.js');
  const { status, stderr } = spawnSync(process.execPath, [script, '--check'], { encoding: 'utf8' });
  expect(status, stderr).to.equal(0);
});

test("a user's line joins its family key by key, and null takes a value away", () => {
  const text = 'title: Mine\nextends: hitachi-high-speed\nlevel2:\n  exit: { ackM: 70, cancel: null }\n';
  const folders = folderWith({ 'lines/Nopd.yaml': text, 'lines/new.yml': text });
  const { title, systemVersion, level2 } = loadProfile('NOPD', folders);
  expect([title, systemVersion]).to.eql(['Mine', '1.0']);
  expect(level2?.exit).to.include({ ackM: 70, beyondM: 0 }).and.not.have.property('cancel');
  expect(lineNames(folders)).to.include('NEW');
  expect(loadProfile('NOPD').title).to.not.equal('Mine');
});

test('a broken profile is blamed on the file and line that state the value', () => {
  const cases: [Record<string, string>, RegExp][] = [
    [{ 'lines/x.yaml': 'title: X\nextends: hitachy\n' }, /x\.yaml:2: extends: .*nearest is "hitachi"/],
    [
      { 'lines/x.yaml': 'title: X\nextends: hitachi\nlevel2:\n  exti: {}\n' },
      /x\.yaml:4: .*nearest is "exit"/,
    ],
    [{ 'lines/x.yaml': 'extends: hitachi\n' }, /x\.yaml:1: "title" is missing/],
    [{ 'lines/x.yaml': 'title: X\nextends: hitachi\nneighbour: NOPX\n' }, /x\.yaml:3: .*nearest is "NOPD"/],
    [{ 'lines/x.yaml': 'extends: f\n', 'families/f.yaml': 'extends: f\n' }, /f\.yaml:1: .*extends itself/],
    [
      { 'lines/x.yaml': 'title: X\nextends: f\n', 'families/f.yaml': 'extends: hitachi\nNID_C: 2000\n' },
      /f\.yaml:2: NID_C: must be <= 1023/,
    ],
  ];
  for (const [files, message] of cases) {
    expect(() => loadProfile('X', folderWith(files))).to.throw(InputError, message);
  }
  expect(() => loadProfile('NOPX')).to.throw(InputError, 'unknown line "NOPX"; the nearest is "NOPD".');
  expect(() => loadProfile('NOPD', ['no-such-folder'])).to.throw(InputError, 'no such file or folder');
});

test('a broken layout says where and why', () => {
  const good = readFileSync(packagePath('esc-types', 'layouts', 'l2-exit.yaml'), 'utf8');
  const cases: [string, string, RegExp][] = [
    ['SV2, atM: 2200', 'SV2, atM: 900', /x\.yaml:\d+: signals\.1\.atM: must lie beyond 1000/],
    ['name: SV2', 'name: SV1', /"SV1" is used twice/],
    ['name: SV2', 'name: A to B', /signals\.1\.name/],
    ['kind: exit', 'kind: block', /a signal of kind exit must stand/],
    ['kind: exit', 'kind: exti', /nearest is "exit"/],
    ['TC0, fromM: 0', 'TC0, fromM: 5', /must start at 0/],
  ];
  for (const [from, to, message] of cases) {
    const folders = folderWith({ 'layouts/x.yaml': good.replace(from, to) });
    expect(() => loadLayout('x', folders)).to.throw(InputError, message);
  }
});
