import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../io/input-error.js';
import { writeAllureResults } from './allure.js';
import type { Report } from './model.js';

const KEPT = 'the results in allure-results are written all the same';

function allureLibraries(): string {
  const manifest = createRequire(import.meta.url).resolve('allure-commandline/package.json');
  return join(dirname(manifest), 'dist', 'lib');
}

export function writeAllurePage(report: Report): string {
  const results = writeAllureResults(report);
  const { JAVA_HOME } = process.env;
  const java = JAVA_HOME ? join(JAVA_HOME, 'bin', 'java') : 'java';
  if (spawnSync(java, ['-version']).status !== 0) {
    throw new InputError(
      `The Allure page needs Java, and "${java}" does not run: install Java or set JAVA_HOME; ${KEPT}.`,
    );
  }
  const libraries = allureLibraries();
  const folder = resolve(report.out, 'allure-report');
  rmSync(folder, { recursive: true, force: true });
  // Java is called directly: the package's own launcher passes paths through a shell on Windows.
  const classPath = [join(libraries, '*'), join(libraries, 'config')].join(
    process.platform === 'win32' ? ';' : ':',
  );
  const command = ['generate', resolve(results), '--single-file', '--output', folder];
  const { stderr, stdout } = spawnSync(java, ['-cp', classPath, 'io.qameta.allure.CommandLine', ...command], {
    encoding: 'utf8',
    env: { ...process.env, ALLURE_NO_ANALYTICS: 'true', APP_HOME: dirname(libraries) },
  });
  const page = join(report.out, 'allure-report', 'index.html');
  if (!existsSync(page)) {
    throw new InputError(`Allure wrote no page (${(stderr || stdout).trim().split('\n')[0]}); ${KEPT}.`);
  }
  return page;
}
