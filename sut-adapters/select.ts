import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, messageOf } from '../io/input-error.js';
import { isScript } from '../io/script.js';
import type { AdapterFactory } from './contract.js';
import { createReference } from './reference/index.js';
import { RemoteOnBoard } from './remote/client.js';
import { splitCommand } from './remote/command.js';
import { Link, Refusal } from './remote/link.js';
import { ownProgram, processWire } from './remote/process.js';
import type { Remark } from './remote/screen.js';
import { socketWire } from './remote/wire.js';

const DEFAULT_TIMEOUT_S = 20;

/** An on-board for the length of a command. A foreign one serves one run at a time. */
export interface SelectedAdapter {
  create: AdapterFactory;
  /** Whether it may be selected once more and both be used at once. A foreign one says so in its first run. */
  isParallel(): boolean;
  /** Ends whatever process or connection has served the runs. */
  dispose(): Promise<void>;
}

export interface AdapterOptions {
  /** How long a foreign adapter may take over one call. */
  timeoutS?: number | undefined;
  /** Told of what a foreign adapter sends and the bench passes over. */
  remark?: Remark;
}

type Connect = () => Promise<Link>;

function tcp(address: string, timeoutS: number): Connect {
  const [, bracketed, host = bracketed, digits] = /^(?:\[(.+)\]|([^:/\s]+)):(\d{1,5})$/.exec(address) ?? [];
  const port = Number(digits);
  if (host === undefined || port < 1 || port > 65535)
    throw new InputError(`--sut: "tcp:${address}" must be tcp:HOST:PORT, with a port from 1 to 65535.`);
  return () => Promise.resolve(new Link(socketWire(host, port), timeoutS));
}

function exec(command: string, timeoutS: number): Connect {
  const [program, ...args] = splitCommand(command);
  return async () => new Link(await processWire(program, args), timeoutS);
}

function hosted(path: string, timeoutS: number): Connect {
  if (!isScript(path))
    throw new InputError(
      `--sut: "${path}" is none of reference, witness, exec:COMMAND, tcp:HOST:PORT and a .ts or .js file.`,
    );
  if (!existsSync(path)) throw new InputError(`--sut: ${path}: no such file.`);
  const args = ['--enable-source-maps', ...ownProgram('module-host'), resolve(path)];
  return async () => {
    // Starting Node and the compiler is our time, which a short limit must not cut.
    const link = new Link(await processWire(process.execPath, args, true), DEFAULT_TIMEOUT_S + timeoutS);
    try {
      await link.call('load', {});
    } catch (error) {
      // A module that hangs or exits leaves the link broken, which the run reports like any other fault.
      if (!(error instanceof Refusal)) return link;
      await link.end(false);
      throw new InputError(`--sut: ${path}: ${messageOf(error).replace(/\.$/, '')}.`);
    }
    link.allow(timeoutS);
    return link;
  };
}

/** The on-board that `--sut` names. A program or a module that cannot be started at all is bad input. */
export async function selectAdapter(sut: string, options: AdapterOptions = {}): Promise<SelectedAdapter> {
  if (sut === 'reference')
    return { create: createReference, isParallel: () => true, dispose: () => Promise.resolve() };
  const { timeoutS = DEFAULT_TIMEOUT_S, remark } = options;
  const [, scheme, rest = sut] = /^(exec|tcp):(.*)$/s.exec(sut) ?? [];
  const connect = (scheme === 'tcp' ? tcp : scheme === 'exec' ? exec : hosted)(rest, timeoutS);
  const onBoard = new RemoteOnBoard(connect, await connect(), remark);
  return {
    create: () => onBoard,
    isParallel: () => onBoard.identity?.parallel === true,
    dispose: () => onBoard.dispose(),
  };
}
