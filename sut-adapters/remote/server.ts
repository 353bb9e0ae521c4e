// The answering side of the protocol: any adapter behind a pair of streams, or behind a port.
import { once } from 'node:events';
import { createServer, type Server } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import {
  createJSONRPCErrorResponse,
  JSONRPCErrorCode,
  JSONRPCErrorException,
  JSONRPCServer,
} from 'json-rpc-2.0';
import { messageOf } from '../../io/input-error.js';
import type { AdapterFactory, OnBoardAdapter } from '../contract.js';
import { answerTo } from './answer.js';
import { LineSplitter, MAX_LINE } from './lines.js';
import { PROTOCOL } from './protocol.js';
import { conform } from './schema.js';

function paramsOf<Shape extends 'OpenParams' | 'StepParams'>(shape: Shape, params: unknown) {
  try {
    return conform(shape, params);
  } catch (error) {
    throw new JSONRPCErrorException(messageOf(error), JSONRPCErrorCode.InvalidParams);
  }
}

/** Each `open` gets a fresh adapter. What an adapter throws goes to the caller, and with its stack to stderr. */
export function rpcFor(create: AdapterFactory): JSONRPCServer {
  const rpc = new JSONRPCServer({
    errorListener: (_text, error) => void (error instanceof JSONRPCErrorException || console.error(error)),
  });
  rpc.mapErrorToJSONRPCErrorResponse = (id, error: unknown) =>
    createJSONRPCErrorResponse(
      id,
      error instanceof JSONRPCErrorException ? error.code : JSONRPCErrorCode.InternalError,
      messageOf(error),
    );
  let adapter: OnBoardAdapter | undefined;
  const close = async (): Promise<void> => {
    const last = adapter;
    adapter = undefined;
    await last?.close();
  };
  rpc.addMethod('close', close);
  rpc.addMethod('open', async (params) => {
    const { setup } = paramsOf('OpenParams', params);
    await close();
    adapter = await create();
    return { ...(await adapter.open(setup)), protocol: PROTOCOL };
  });
  rpc.addMethod('step', async (params) => {
    const { timeS, inputs } = paramsOf('StepParams', params);
    if (!adapter) throw new JSONRPCErrorException('"open" must come first', JSONRPCErrorCode.InvalidRequest);
    return { outputs: await adapter.step(timeS, inputs) };
  });
  return rpc;
}

/** Answers line by line until the input ends, then closes the adapter. */
export async function serve(rpc: JSONRPCServer, input: Readable, output: Writable): Promise<void> {
  const splitter = new LineSplitter();
  const answer = async (line: string): Promise<void> => {
    const response = await answerTo(rpc, line);
    if (response && !output.write(`${JSON.stringify(response)}\n`)) await once(output, 'drain');
  };
  try {
    for await (const text of input.setEncoding('utf8').iterator({ destroyOnReturn: false })) {
      for (const line of splitter.add(text as string)) await answer(line);
      if (splitter.rest.length > MAX_LINE) throw new Error('a line is longer than 1 MiB');
    }
    for (const line of splitter.add('\n')) await answer(line);
  } finally {
    await rpc.receive({ jsonrpc: '2.0', method: 'close' });
  }
}

/** Each connection has an on-board of its own, and whatever goes wrong ends that connection alone. */
export async function listen(create: AdapterFactory, host: string, port: number): Promise<Server> {
  const server = createServer({ noDelay: true, allowHalfOpen: true }, (socket) => {
    socket.on('error', () => socket.destroy());
    serve(rpcFor(create), socket, socket).then(
      () => socket.end(),
      () => socket.destroy(),
    );
  });
  await once(server.listen(port, host), 'listening');
  return server;
}
