// The program in which a user's adapter module runs, so that nothing that it does can take the bench down.
// It speaks the protocol on descriptor 3, with one method more: `load` tells whether the module can be used at all.
import { Socket } from 'node:net';
import { loadScript } from '../../io/script.js';
import type { OnBoardAdapter } from '../contract.js';
import { rpcFor, serve } from './server.js';

const METHODS = ['open', 'step', 'close'] as const;

type Maker = (() => unknown) & (new () => unknown) & { prototype?: Partial<OnBoardAdapter> };

/** A default export, also where TypeScript has compiled it to CommonJS. */
function defaultOf(exported: unknown): unknown {
  const inner = (exported as { default?: unknown } | undefined)?.default;
  return inner === undefined || inner === exported ? exported : defaultOf(inner);
}

async function load(): Promise<Maker> {
  const maker = defaultOf(await loadScript(process.argv[2] ?? ''));
  if (typeof maker === 'function') return maker as Maker;
  if (typeof (maker as Partial<OnBoardAdapter> | null)?.open === 'function') return (() => maker) as Maker;
  throw new Error('its default export must be a function that returns an adapter, a class, or an adapter');
}

async function create(): Promise<OnBoardAdapter> {
  const maker = await load();
  const isClass = /^class\b/.test(Function.prototype.toString.call(maker)) || maker.prototype?.open;
  const adapter = (isClass ? new maker() : await maker()) as Partial<OnBoardAdapter> | undefined;
  const missing = METHODS.find((method) => typeof adapter?.[method] !== 'function');
  if (missing) throw new Error(`the module's adapter has no method "${missing}"`);
  return adapter as OnBoardAdapter;
}

const rpc = rpcFor(create);
rpc.addMethod('load', async () => void (await load()));
const channel = new Socket({ fd: 3 });
await serve(rpc, channel, channel);
process.exit();
