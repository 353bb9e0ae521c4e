import { createServer } from 'node:net';
import { once } from 'node:events';
import { describe, test } from 'node:test';
import { expect } from 'chai';
import { rehearse } from '../../dev/testing/rehearsal.js';
import { createReference } from '../reference/index.js';
import { selectAdapter } from '../select.js';
import { rpcFor, serve } from './server.js';
import { eventually, needsPython, unruly } from './testing/unruly.js';

/** Two runs in a row, as in a campaign. */
async function twoRuns(sut, timeoutS?) {
  const chosen = await selectAdapter(sut, { timeoutS });
  try {
    const run = () => rehearse('SOM_013', 'ROCAVE', { adapter: chosen.create });
    return [await run(), await run()];
  } finally {
    await chosen.dispose();
  }
}

function expectAdapterFault({ judgement, trace }, ...texts) {
  expect(judgement.verdict).to.equal('inconclusive');
  expect([judgement.initial, ...judgement.steps].map(({ blame }) => blame)).to.include('adapter');
  const fault = trace.events.find(({ kind }) => kind === 'fault');
  for (const text of texts) {
    expect(fault.reason).to.include(text);
    expect(judgement.reason).to.include(text);
  }
  expect(fault.reason.length).to.be.below(4000);
}

const FAULTS = {
  crash: ['ended with status 3', 'Its last output: {"jsonrpc"', 'It printed: about to crash'],
  abort: ['ended by SIGKILL'],
  hang: ['no answer to "step" came within 4 s', 'about to hang'],
  'endless line': ['floods', 'Its last output: xxx'],
  'endless notifications': ['floods'],
  'endless errors': ['no answer', 'error\nerror'],
  'many outputs': ['floods'],
  rubbish: ['no JSON-RPC 2.0 message', 'Segmentation fault'],
  'wrong id': ['a call that was not made'],
  error: ['it reported: the rack is on fire'],
  'no hex': ['breaks the contract: outputs.', '.hex'],
  'crash at close': ['did not close', 'status 4'],
};

describe('an adapter as a process', { ...needsPython, concurrency: 2 }, () => {
  for (const [fault, texts] of Object.entries(FAULTS)) {
    test(`${fault}: that run is inconclusive, a fresh process passes the next, and none is left`, async () => {
      const adapter = unruly(fault);
      const [first, second] = await twoRuns(adapter.sut, texts[0].startsWith('no answer') ? 4 : undefined);
      expectAdapterFault(first, ...texts);
      expect(second.judgement.verdict).to.equal('passed');
      expect(adapter.starts()).to.equal(2);
      await eventually(() => adapter.alive().length === 0);
    });
  }

  test("bits that do not decode are the on-board's failure, and the process goes on serving", async () => {
    const adapter = unruly('bad bits');
    const [{ judgement }] = await twoRuns(adapter.sut);
    expect(judgement.verdict).to.equal('failed');
    expect(judgement.reason).to.include('A message from the on-board does not decode');
    expect(adapter.starts()).to.equal(1);
  });

  test('a fault after the last evidence still counts', async () => {
    const [{ trace }] = await twoRuns(unruly('none').sut);
    const lastS = trace.events.at(-1).t;
    expectAdapterFault((await twoRuns(unruly('crash', lastS).sut))[0], 'status 3');
    expect((await twoRuns(unruly('bad bits', lastS).sut))[0].judgement.verdict).to.equal('failed');
  });

  test('it may leave after each run', async () => {
    const adapter = unruly('leaves');
    const runs = await twoRuns(adapter.sut);
    expect(runs.map(({ judgement }) => judgement.verdict)).to.deep.equal(['passed', 'passed']);
    expect(adapter.starts()).to.equal(2);
  });

  test('another version of the protocol is refused', async () => {
    expectAdapterFault((await twoRuns(unruly('protocol 2').sut))[0], 'it speaks protocol 2');
  });
});

/** The reference on a port, where `upset` happens to the first connection in the middle of a run. */
async function upsetServer(upset) {
  let connections = 0;
  const server = createServer((socket) => {
    const isFirst = ++connections === 1;
    const create = () => {
      const onBoard = createReference();
      return {
        ...onBoard,
        step: (timeS, inputs) => (isFirst && timeS > 11 ? upset(socket) : onBoard.step(timeS, inputs)),
      };
    };
    socket.on('error', () => undefined);
    serve(rpcFor(create), socket, socket).catch(() => undefined);
  }).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, sut: `tcp:127.0.0.1:${server.address().port}` };
}

for (const [how, text] of [
  ['destroy', 'it closed the connection'],
  ['resetAndDestroy', 'the connection was lost (ECONNRESET)'],
]) {
  test(`after "${text}" the next run connects anew`, async () => {
    const { server, sut } = await upsetServer((socket) => new Promise(() => socket[how]()));
    const [first, second] = await twoRuns(sut);
    server.close();
    expectAdapterFault(first, text, 'Its last output');
    expect(second.judgement.verdict).to.equal('passed');
  });
}

test('a port on which nobody listens any more makes each run inconclusive', async () => {
  const { server, sut } = await upsetServer(() => []);
  await once(server.close(), 'close');
  for (const run of await twoRuns(sut)) expectAdapterFault(run, 'cannot be reached (ECONNREFUSED)');
});
