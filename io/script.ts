// Loads a user's own TypeScript or JavaScript, wherever it lies and wherever this package is installed.
import { readFileSync, realpathSync } from 'node:fs';
import Module, { createRequire, register } from 'node:module';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { entryPoint, isModule, isTypeScript, meant, tsNode } from './script-hooks.js';

const require = createRequire(import.meta.url);

export const isScript = (path: string): boolean => /(?<!\.d)\.[cm]?[jt]s$/.test(path);

type Resolve = (request: string, parent: { filename?: string } | null, ...rest: unknown[]) => string;

let prepared: Promise<void> | undefined;

/** `esc-check` must be the copy that is running, for `import` and `require` alike, even where none is installed. */
async function prepare(): Promise<void> {
  register(`./script-hooks${extname(import.meta.url)}`, import.meta.url);
  for (const name of ['esc-check', 'esc-check/etcs']) {
    const exports: unknown = await import(entryPoint(name) ?? name);
    require.cache[name] = Object.assign(new Module(name), { exports, loaded: true });
  }
  // Node 20 has no public hook for `require`.
  const loader = Module as unknown as { _resolveFilename: Resolve };
  const resolve = loader._resolveFilename;
  loader._resolveFilename = (request, parent, ...rest) => {
    if (entryPoint(request)) return request;
    const name = parent?.filename ? meant(request, pathToFileURL(parent.filename).href) : request;
    return resolve.call(Module, name, parent, ...rest);
  };
}

let registered = false;

/** What the script exports. TypeScript is only transpiled, as CommonJS or as a module by Node's own rules. */
export async function loadScript(given: string): Promise<unknown> {
  await (prepared ??= prepare());
  const path = realpathSync(given);
  if (!isTypeScript(path) || isModule(path, readFileSync(path, 'utf8')))
    return import(pathToFileURL(path).href);
  if (!registered) tsNode('commonjs', true);
  registered = true;
  return require(path);
}
