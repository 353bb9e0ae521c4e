// The compiled package, used from folders that know nothing of it. No loader of the test run takes part.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { expect } from 'chai';
import { packagePath } from '../io/package-path.js';
import { eventually, needsPython, unruly } from '../sut-adapters/remote/testing/unruly.js';
import { escCommand, scratchFolder } from '../dev/testing/esc.js';

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

async function esc(cwd, ...args) {
  const child = spawn(process.execPath, [...escCommand, ...args], { cwd });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const [status] = await once(child, 'close');
  return { status, output };
}

const RUN = ['run', '--test', 'SOM_013', '--out', 'out', '--sut'];
const runsIn = (folder) => JSON.parse(readFileSync(join(folder, 'out', 'results.json'), 'utf8')).runs;

const TYPESCRIPT = {
  'adapter.ts': `import { createReference, OnBoardAdapter } from 'esc-check';
    import { MODES } from 'esc-check/etcs';
    import { Kind } from './kind.js';
    import { say } from './lib/say';
    export default (): OnBoardAdapter => (say(MODES[Kind.First]), createReference());`,
  'kind.ts': 'export enum Kind { First }',
  'lib/say.ts': 'export const say = (text: string): void => console.log(text);',
};

const MODULES = {
  'TypeScript with no package.json': TYPESCRIPT,
  'TypeScript in a package of modules': { ...TYPESCRIPT, 'package.json': '{"type":"module"}' },
  'TypeScript in a CommonJS package with a tsconfig.json, as a class': {
    'adapter.ts': `const { createReference } = require('esc-check');
      export default class { private evc = createReference(); here = __dirname;
        open = this.evc.open; step = this.evc.step; close = this.evc.close; }`,
    'package.json': '{"type":"commonjs"}',
    'tsconfig.json': '{"extends":"./gone.json"}',
  },
  'TypeScript with a top-level await and no package.json': {
    'adapter.ts': `const { createReference } = await import('esc-check'); export default createReference();`,
  },
  CommonJS: { 'adapter.js': `module.exports = async () => require('esc-check').createReference();` },
  'a JavaScript module with no package.json': {
    'adapter.js': `export { createReference as default } from 'esc-check';`,
  },
};

const strikingOnce = (fault) => `const fs = require('fs');
  module.exports = () => {
    const evc = require('esc-check').createReference();
    return { ...evc, step(timeS, inputs) {
      if (timeS === 11 && !fs.existsSync('struck')) { fs.writeFileSync('struck', ''); console.log('last words'); ${fault} }
      return evc.step(timeS, inputs);
    } };
  };`;

describe('an adapter as a module', { concurrency: 2 }, () => {
  for (const [name, files] of Object.entries(MODULES)) {
    test(name, async () => {
      const { status, output } = await esc(
        folderWith(files),
        'doctor',
        '--sut',
        `./${Object.keys(files)[0]}`,
      );
      expect(status, output).to.equal(0);
      expect(output).to.include('decodes as message 155');
    });
  }

  const FAULTS = {
    'process.exit(0);': 'ended with status 0',
    'for (;;);': 'no answer to "step" came within 8 s',
    'throw new Error("no rack");': 'it reported: no rack',
    'return [{ kind: "dmi" }];': '"dmi" is missing',
  };
  for (const [fault, cause] of Object.entries(FAULTS)) {
    test(`${fault} costs one run of the campaign`, async () => {
      const folder = folderWith({ 'adapter.js': strikingOnce(fault) });
      const timeout = cause.startsWith('no answer') ? ['--timeout', '8'] : [];
      const { status, output } = await esc(folder, ...RUN, 'adapter.js', ...timeout);
      expect(status, output).to.equal(3);
      const [struck, ...others] = runsIn(folder).sort((a, b) => a.verdict.localeCompare(b.verdict));
      expect(others.map(({ verdict }) => verdict)).to.deep.equal(['passed', 'passed', 'passed']);
      expect(output).to.include(cause);
      expect(readFileSync(join(folder, 'out', struck.log), 'utf8')).to.include('last words');
    });
  }

  test('one that cannot be loaded is bad input', async () => {
    const folder = folderWith({ 'broken.ts': '\nexport default (: => 1', 'empty.js': '' });
    const [broken, empty] = [await esc(folder, ...RUN, 'broken.ts'), await esc(folder, ...RUN, 'empty.js')];
    expect([broken.status, empty.status]).to.deep.equal([2, 2]);
    expect(broken.output).to.match(/broken\.ts\(2,\d+\)/);
    expect(empty.output).to.include('empty.js: its default export must be');
  });
});

test("the example suite runs a user's steps on a user's line, and the report has it", async () => {
  const folder = folderWith({ 'node_modules/other/other.feature': 'not Gherkin' });
  cpSync(packagePath('examples', 'own-suite'), folder, { recursive: true });
  const { status, output } = await esc(folder, 'run', '--suite', '.', '--data', 'data', '--out', 'out');
  expect(status, output).to.equal(0);
  expect(runsIn(folder)).to.have.length(1);
  expect(runsIn(folder)[0]).to.include({ test: 'STOP_TWICE', line: 'TEST_RING', verdict: 'passed' });
  expect(readFileSync(join(folder, 'out', 'report.html'), 'utf8')).to.include('the emergency brake stays on');
});

test('a mistake about --data is bad input', async () => {
  const folder = folderWith({
    'ring.yaml': '',
    'data/lines/ring.yaml': 'title: Ring\nextends: hitachi-baseline-3',
  });
  const misplaced = await esc(folder, 'run', '--data', '.', '--test', 'EOM_001', '--out', 'out');
  const unowed = await esc(folder, 'run', '--data', 'data', '--line', 'ring', '--out', 'out');
  expect([misplaced.status, unowed.status]).to.deep.equal([2, 2]);
  expect(misplaced.output).to.include('none of the folders lines, families and layouts');
  expect(unowed.output).to.include('the matrix asks for no test on RING');
});

test('serve-reference listens on loopback, and a campaign runs against it', async () => {
  const server = spawn(process.execPath, [...escCommand, 'serve-reference', '--port', '0']);
  try {
    const [address] = /tcp:127\.0\.0\.1:\d+/.exec(String(await once(server.stdout, 'data')));
    const { status, output } = await esc(scratchFolder(), ...RUN, address);
    expect(status, output).to.equal(0);
  } finally {
    server.kill();
  }
});

for (const [parallel, processes] of [
  [false, 1],
  [true, Math.min(availableParallelism(), 2)],
]) {
  test(`a long campaign uses ${processes} of an adapter whose "parallel" is ${parallel}`, async () => {
    const scenarios = Array.from(
      { length: 60 },
      (_, index) => `Scenario: T${index}\n* step 1\n* the driver switches on`,
    );
    const folder = folderWith({
      'many.feature': `Feature: Many\nBackground:\n* the layout "l2-line"\n* the train stands at SV1\n${scenarios.join('\n')}`,
      // The first process waits in its 20th run for a second, so that it cannot finish the work alone.
      'adapter.js': `const fs = require('fs');
        fs.appendFileSync('started', 'x');
        let runs = 0;
        module.exports = { step: () => [], close() {}, async open() {
          if (++runs === 20) while (fs.statSync('started').size < ${processes}) await new Promise((go) => setTimeout(go, 50));
          return { name: 'idle', shows: [], parallel: ${parallel} };
        } };`,
    });
    const { status, output } = await esc(
      folder,
      'run',
      '--suite',
      '.',
      '--sut',
      'adapter.js',
      '--timeout',
      '90',
      '--out',
      'out',
    );
    expect(status, output).to.equal(0);
    expect(runsIn(folder)).to.have.length(60);
    expect(readFileSync(join(folder, 'started'), 'utf8')).to.have.length(processes);
  });
}

for (const signal of ['SIGINT', 'SIGKILL']) {
  test(`after ${signal} to esc, neither a hanging adapter nor its child is left`, needsPython, async () => {
    const adapter = unruly('hang');
    const child = spawn(process.execPath, [...escCommand, ...RUN, adapter.sut], {
      cwd: scratchFolder(),
      stdio: 'ignore',
    });
    await eventually(() => adapter.alive().length === 2);
    child.kill(signal);
    expect((await once(child, 'exit'))[1]).to.equal(signal);
    await eventually(() => adapter.alive().length === 0);
  });
}
