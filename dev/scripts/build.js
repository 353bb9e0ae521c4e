// Compiles to an empty dist/, since commands and faults are found by listing their folders. Types are checked apart.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' });
chmodSync('dist/cli/esc.js', 0o755);

// report.html is one file, so each page is one script and one style sheet that import nothing.
const licences = ['preact', 'uplot'].map(
  (name) => `${name}: ${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`,
);
await build({
  entryPoints: ['web/browser/report.tsx', 'web/browser/workbench.tsx'],
  outdir: 'dist/web/pages',
  banner: { js: `/*! This script includes these libraries.\n\n${licences.join('\n')}*/` },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
});

// The data that we ship is parsed and validated once, here.
const { prepared } = await import('../../dist/io/prepared.js');
await prepared.record(async () => {
  const { lineNames, loadProfile } = await import('../../dist/esc-types/profiles.js');
  const { layoutNames, loadLayout } = await import('../../dist/esc-types/layouts.js');
  const { trainNames, loadTrain } = await import('../../dist/esc-types/trains.js');
  for (const name of lineNames()) loadProfile(name);
  for (const name of layoutNames()) loadLayout(name);
  for (const name of trainNames()) loadTrain(name);
});
