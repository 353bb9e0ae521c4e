// Installs the package outside the checkout, from the tarball and from a git URL, and runs the catalogue with each.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL, URL } from 'node:url';

const root = mkdtempSync(join(tmpdir(), 'esc-package-'));
const NOT_SOURCE = ['.git', 'node_modules', 'dist', 'out'];

const run = (cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
    stdio: ['ignore', 'pipe', 'inherit'],
  });

function folder(name) {
  mkdirSync(join(root, name));
  return join(root, name);
}

function tarball() {
  const to = folder('tarball');
  run('.', 'npm', 'pack', '--loglevel=error', '--pack-destination', to);
  return join(to, readdirSync(to)[0]);
}

/** The files as they stand, committed or not. */
function gitUrl() {
  const repository = folder('repository');
  cpSync('.', repository, { recursive: true, filter: (path) => !NOT_SOURCE.includes(relative('.', path)) });
  run(repository, 'git', 'init', '--quiet');
  run(repository, 'git', 'add', '.');
  run(
    repository,
    'git',
    '-c',
    'user.name=check',
    '-c',
    'user.email=check@example.invalid',
    'commit',
    '--quiet',
    '-m',
    'Check',
  );
  return `git+${pathToFileURL(repository)}`;
}

/** The workbench serves its page, and does a job in a process of its own. */
async function checkWorkbench(command, cwd) {
  const child = spawn(command, ['open', 'sample', '--sample', '--no-browser'], {
    cwd,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const { origin, search } = new URL(String((await once(child.stdout, 'data'))[0]).trim());
    const ask = async (path, options) => (await globalThis.fetch(origin + path + search, options)).text();
    assert.match(await ask('/workbench.js'), /Start a campaign/);
    const job = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{}' };
    assert.match(await ask('/api/jobs/record', job), /"runIds":\["MEI_001/);
  } finally {
    child.kill();
  }
}

async function check(name, source) {
  // Spaces and brackets, which a glob or a shell would misread.
  const project = folder(`${name} [lab] (x86)`);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error', source);

  const installed = join(project, 'node_modules', 'esc-check');
  const files = readdirSync(installed, { recursive: true }).filter(
    (path) => !path.startsWith('node_modules'),
  );
  assert.deepEqual(
    files.filter((path) => /\.test\.|\.bench\.|testing|editor-steps/.test(path)),
    [],
  );
  assert.ok(existsSync(join(installed, 'dist', 'index.d.ts')), 'the types are missing');

  const elsewhere = folder(`work with ${name}`);
  const esc = (...args) => run(elsewhere, join(project, 'node_modules', '.bin', 'esc'), ...args);
  esc('run', '--all', '--out', 'out');
  const { runs } = JSON.parse(readFileSync(join(elsewhere, 'out', 'results.json'), 'utf8'));
  assert.deepEqual([...new Set(runs.map(({ verdict }) => verdict))], ['passed']);
  assert.equal(new Set(runs.map(({ test }) => test)).size, 96);
  const { test, line, log } = runs[0];
  esc('check', join('out', log), '--test', test, '--line', line, '--out', 'again');
  esc('report', 'again', '--format', 'html,pdf,xlsx,junit,allure');
  // The Allure page is left to CI where Java is missing, as in the tests.
  if (process.env.CI === 'true' || spawnSync('java', ['-version']).status === 0) {
    esc('report', 'again', '--format', 'allure-page');
  }
  esc('doctor', '--sut', `exec:"${join(project, 'node_modules', '.bin', 'esc')}" serve-reference --stdio`);
  await checkWorkbench(join(project, 'node_modules', '.bin', 'esc'), elsewhere);
  console.log(`From the ${name}: ${runs.length} runs passed.`);
}

try {
  await check('tarball', tarball());
  await check('git URL', gitUrl());
} finally {
  rmSync(root, { recursive: true, force: true });
}
