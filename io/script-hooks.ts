// Node's module hooks for users' scripts. They run in a thread of their own.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, type LoadHook, type ResolveHook } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileFunction } from 'node:vm';
import type * as TsNode from 'ts-node';

const ENTRY_POINTS = new Map([
  ['esc-check', '../index'],
  ['esc-check/etcs', '../core/etcs/index'],
]);

export function entryPoint(name: string): string | undefined {
  const path = ENTRY_POINTS.get(name);
  return path && new URL(path + extname(import.meta.url), import.meta.url).href;
}

export const isTypeScript = (path: string): boolean => /\.[cm]?ts$/.test(path);

type Kind = 'commonjs' | 'esnext';

const services = new Map<Kind, TsNode.Service>();

/** The user's tsconfig.json is left unread: it describes their build, which need not be one that Node can run. */
export function tsNode(module: Kind, forRequire = false): TsNode.Service {
  // The compiler takes most of a second to load, which a plain script should not pay.
  const { create, register } = createRequire(import.meta.url)('ts-node') as typeof TsNode;
  const service =
    services.get(module) ??
    create({
      transpileOnly: true,
      skipProject: true,
      projectSearchDir: dirname(fileURLToPath(import.meta.url)),
      pretty: false,
      compilerOptions: { module, target: 'es2022', moduleResolution: 'bundler', esModuleInterop: true },
    });
  services.set(module, service);
  return forRequire ? register(service) : service;
}

function packageType(folder: string): unknown {
  const path = join(folder, 'package.json');
  if (existsSync(path)) return (JSON.parse(readFileSync(path, 'utf8').trim()) as { type?: unknown }).type;
  return dirname(folder) === folder ? undefined : packageType(dirname(folder));
}

/** Outside a package of modules, a file is one only if it needs to be: for `import.meta`, or a top-level `await`. */
export function isModule(path: string, source: string): boolean {
  if (extname(path) !== '.ts') return extname(path) === '.mts';
  if (packageType(dirname(path)) === 'module') return true;
  const code = tsNode('commonjs').compile(source, path);
  try {
    compileFunction(code);
    return false;
  } catch {
    return true;
  }
}

/** TypeScript lets `./codec.js` and `./codec` stand for codec.ts. */
export function meant(specifier: string, parentUrl: string): string {
  if (!specifier.startsWith('.') || !isTypeScript(parentUrl)) return specifier;
  const completed = ['.ts', '.js', '/index.ts'].map((end) => specifier + end);
  const names = [specifier.replace(/\.([cm]?)js$/, '.$1ts'), ...completed];
  return (
    names.find((name) => /\.[cm]?[jt]s$/.test(name) && existsSync(new URL(name, parentUrl))) ?? specifier
  );
}

export const resolve: ResolveHook = (specifier, context, next) => {
  const own = entryPoint(specifier);
  return own ? { url: own, shortCircuit: true } : next(meant(specifier, context.parentURL ?? ''), context);
};

export const load: LoadHook = (url, context, next) => {
  if (!url.startsWith('file:') || !/\.m?ts$/.test(url)) return next(url, context);
  const path = fileURLToPath(url);
  return {
    format: 'module',
    source: tsNode('esnext').compile(readFileSync(path, 'utf8'), path),
    shortCircuit: true,
  };
};
