// The example adapters, and what JSON-RPC 2.0 asks of them and of our own server.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { expect } from 'chai';
import { esc, escCommand, scratchFolder } from '../../dev/testing/esc.js';
import { packagePath } from '../../io/package-path.js';
import { needsPython } from './testing/unruly.js';

const needsCompiler = {
  skip: process.env.CI !== 'true' && spawnSync('cc', ['--version']).status !== 0 && 'cc is missing',
};

const close = (id) => ({ jsonrpc: '2.0', id, method: 'close' });
/** Each line, and its answer as `id code`. They follow the examples in section 7 of the specification. */
const LINES = [
  ['{"jsonrpc": "2.0", "method": "foobar, "params": "bar", "baz]', 'null -32700'],
  ['[{"jsonrpc": "2.0", "method": "close", "id": "1"}, {"jsonrpc": "2.0", "method"]', 'null -32700'],
  ['{"jsonrpc": "2.0", "method": 1, "params": "bar"}', 'null -32600'],
  ['{"jsonrpc": "2.0", "method": "close", "params": "bar"}', 'null -32600'],
  ['{"jsonrpc": "2.0", "method": "close", "id": {}}', 'null -32600'],
  ['{"jsonrpc": "1.0", "method": "close"}', 'null -32600'],
  ...['null', '0', 'false', '"close"', '[]'].map((line) => [line, 'null -32600']),
  ['[1]', ['null -32600']],
  ['[null, []]', ['null -32600', 'null -32600']],
  ['{"jsonrpc": "2.0", "method": "foobar", "id": "1"}', '1 -32601'],
  ['{"jsonrpc": "2.0", "method": "foobar"}', undefined],
  [JSON.stringify(close(null)), 'null ok'],
  [JSON.stringify([close(1)]), ['1 ok']],
  [JSON.stringify([close(), close()]), undefined],
  [JSON.stringify([close(1), close(), { foo: 'boo' }, close('b')]), ['1 ok', 'null -32600', 'b ok']],
];

function expectJsonRpc(program, ...args) {
  const input = LINES.map(([line]) => `${line}\n`).join('');
  const gist = (answer) =>
    Array.isArray(answer) ? answer.map(gist) : `${answer.id} ${answer.error?.code ?? 'ok'}`;
  const answers = execFileSync(program, args, { input, encoding: 'utf8' }).trim().split('\n');
  expect(answers.map((line) => gist(JSON.parse(line)))).to.eql(
    LINES.map(([, answer]) => answer).filter(Boolean),
  );
}

it('the reference answers invalid requests and batches as JSON-RPC says', () =>
  expectJsonRpc(process.execPath, escCommand[0], 'serve-reference', '--stdio'));

it('so does the Python example', needsPython, () =>
  expectJsonRpc('python3', packagePath('examples', 'python', 'adapter.py')),
);

describe('the C example', needsCompiler, () => {
  const program = join(scratchFolder(), 'adapter');
  const run = (...args) => esc(['run', '--sut', `exec:"${program}"`, ...args, '--out', scratchFolder()]);

  before(() => {
    const flags = ['-std=c99', '-Wall', '-Wextra', '-Werror', '-pedantic'];
    execFileSync('cc', [...flags, '-o', program, packagePath('examples', 'c', 'adapter.c')]);
  });

  it('answers as JSON-RPC says', () => expectJsonRpc(program));

  it('starts a mission on the bench', () => {
    const { status, stdout } = run('--suite', packagePath('examples', 'c'), '--line', 'CHIASSO');
    expect([status, stdout]).to.satisfy(() => status === 0 && stdout.includes('1 passed'), stdout);
  });

  it('is told at once of the tests that need what it lacks', () => {
    const { status, stdout } = run('--line', 'MOCH');
    expect(status).to.equal(3);
    expect(stdout)
      .to.match(/^0 passed, 0 failed/m)
      .and.to.include('needs level 2');
  });
});
