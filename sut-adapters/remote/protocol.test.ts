import { readFileSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { Ajv } from 'ajv';
import { expect } from 'chai';
import fc from 'fast-check';
import { exposure } from '../../cli/commands/serve-reference.js';
import { InputError } from '../../io/input-error.js';
import { packagePath } from '../../io/package-path.js';
import { runPlan } from '../../simulator/run.js';
import { select } from '../../app/run/selection.js';
import { escCommand } from '../../dev/testing/esc.js';
import { planFrom } from '../../dev/testing/feature.js';
import { rehearse } from '../../dev/testing/rehearsal.js';
import { BLANK_DMI } from '../../core/trace/dmi.js';
import { serialiseTrace } from '../../logs/trace-file.js';
import { freeRunning, paced } from '../real-time.js';
import { createReference } from '../reference/index.js';
import { selectAdapter } from '../select.js';
import { splitCommand } from './command.js';
import { SCHEMA_PATH } from './schema.js';
import { Screen } from './screen.js';
import { listen, rpcFor, serve } from './server.js';
import { needsPython } from './testing/unruly.js';

const thrownBy = (promise) =>
  promise.then(
    () => expect.fail('Nothing was thrown.'),
    (error) => error,
  );

async function overTcp(create, work) {
  const server = await listen(create, '127.0.0.1', 0);
  const chosen = await selectAdapter(`tcp:127.0.0.1:${server.address().port}`);
  try {
    return await work(chosen.create);
  } finally {
    await chosen.dispose();
    server.close();
  }
}

async function expectSameTraces(adapter, jobs) {
  for (const { plan } of jobs) {
    const [own, remote] = [
      await runPlan(plan, { adapter: createReference }),
      await runPlan(plan, { adapter }),
    ];
    expect(serialiseTrace(remote.trace), plan.test).to.equal(serialiseTrace(own.trace));
    expect(remote.judgement.verdict).to.equal('passed');
  }
}

const levels = () => [
  ...select({ test: ['MEI_001', 'NTCL2_001'], line: 'MIBO' }).jobs,
  ...select({ test: ['SOM_007'], line: 'DONO' }).jobs,
];

test('tcp: gives the very traces of a run in this process, for ETCS and class B', async () => {
  const classB = select({ suite: 'class-b' }).jobs.filter((_, index) => index % 25 === 0);
  await overTcp(createReference, (adapter) => expectSameTraces(adapter, [...levels(), ...classB]));
});

test('so does exec: with esc serve-reference', async () => {
  const command = [process.execPath, ...escCommand, 'serve-reference', '--stdio'].map((word) => `"${word}"`);
  const chosen = await selectAdapter(`exec:${command.join(' ')}`);
  await expectSameTraces(chosen.create, levels()).finally(() => chosen.dispose());
});

test(
  'the Python example passes a start of mission, and sends the train data that the reference does',
  needsPython,
  async () => {
    const chosen = await selectAdapter(`exec:python3 "${packagePath('examples', 'python', 'adapter.py')}"`);
    // Packet 11 follows the header and a position report, whose last bits share the 24th byte with it.
    const trainData = ({ trace }) =>
      trace.events
        .find(({ hex }) => hex?.startsWith('81'))
        .hex.slice(46)
        .toUpperCase();
    for (const line of ['ROCAVE', 'LTCL']) {
      const run = await rehearse('SOM_013', line, { adapter: chosen.create });
      expect(run.judgement.verdict, run.judgement.reason).to.equal('passed');
      expect(run.trace.header.onBoard).to.deep.equal({
        name: 'Python example',
        version: '1',
        baseline: 'R2',
      });
      expect(trainData(run)).to.equal(trainData(await rehearse('SOM_013', line)));
    }
    await chosen.dispose();
  },
);

test('an on-board on a clock of its own passes a short test in real time', async () => {
  const plan = planFrom(
    `* step 1
     When the driver switches on
     And the driver opens the desk
     Then the DMI shows:
       | prompt | driver id |`,
    'NOPD',
    'Given the layout "l2-line"\nAnd the train stands 300 m before SV1',
  );
  const startMs = performance.now();
  const { judgement, trace } = await overTcp(
    () => freeRunning(createReference()),
    (adapter) => runPlan(plan, { adapter }),
  );
  expect(judgement.verdict, judgement.reason).to.equal('passed');
  expect((performance.now() - startMs) / 1000).to.be.at.least(trace.events.at(-1).t);
});

test('steps that fall behind real time are a fault', async () => {
  const adapter = paced({ ...createReference(), step: () => [] });
  expect((await thrownBy(adapter.step(-3, []))).message).to.include('behind real time');
});

test('the server answers bad calls with the errors of JSON-RPC, and goes on', async () => {
  const call = (id, method, params) => JSON.stringify({ jsonrpc: '2.0', id, method, params });
  const lines = [
    '{',
    '{"id":9}',
    call(1, 'fly'),
    call(2, 'open', {}),
    call(3, 'step', { timeS: 1, inputs: [] }),
    call(4, 'close'),
  ];
  const output = new PassThrough();
  await serve(
    rpcFor(createReference),
    Readable.from([Buffer.from(lines.join('\r\n'))], { objectMode: false }),
    output,
  );
  const answers = (await text(output.end()))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(answers.map(({ error }) => error?.code)).to.deep.equal([
    -32700,
    -32600,
    -32601,
    -32602,
    -32600,
    undefined,
  ]);
});

test('only an address beyond loopback is warned of', () => {
  expect(['127.0.0.1', '::1'].map(exposure)).to.deep.equal([undefined, undefined]);
  for (const address of ['0.0.0.0', '::', '192.0.2.127'])
    expect(exposure(address)).to.include('is not loopback');
});

test('the examples of docs/reference/protocol.md fit the schema, which leaves no value untyped', () => {
  const schema = readFileSync(SCHEMA_PATH, 'utf8');
  expect(schema).not.to.include('{}');
  const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(schema));
  const examples = readFileSync(packagePath('docs', 'reference', 'protocol.md'), 'utf8').match(
    /(?<=^[→←] )[^…\n]*$/gm,
  );
  expect(examples).to.have.length.above(5);
  for (const line of examples) expect(validate(JSON.parse(line)), line).to.equal(true);
});

const OPENED = { protocol: 1, name: 'x', shows: ['dmi'] };

test('unknown keys, repeated brake commands and what is not shown do not reach the bench', () => {
  const brake = { kind: 'brake', service: true, emergency: false, tractionCutOff: false };
  const screen = new Screen({ ...OPENED, fault: 'none' });
  const outputs = [{ ...brake, t: 99 }, { ...brake }, { kind: 'class-b', classB: { ntc: 11, state: 'DA' } }];
  expect(screen.identity).to.deep.equal({ name: 'x', shows: ['dmi'] });
  expect(screen.outputs({ outputs }, 0)).to.deep.equal([brake]);
});

test('an output that breaks the contract is refused with its place', () => {
  const cases = [
    [{ kind: 'dmi', dmi: { ...BLANK_DMI, mode: 'FX' } }, 'outputs.0.dmi.mode: unknown value "FX"'],
    [{ kind: 'dmi', dmi: { ...BLANK_DMI, requests: [{ kind: 'text' }] } }, 'requests.0: "text" is missing'],
    [{ kind: 'dmi', dmi: { ...BLANK_DMI, permittedKmh: Infinity } }, 'permittedKmh: must be number'],
    [{ kind: 'connect', connection: 1 }, '"peer" is missing'],
    [{ kind: 'raido' }, 'the nearest is "radio"'],
    [null, 'outputs.0: must be object'],
  ];
  for (const [output, cause] of cases)
    expect(() => new Screen({ ...OPENED }).outputs({ outputs: [output] }, 0)).to.throw(cause);
  expect(() => new Screen({ ...OPENED, name: 7 })).to.throw('name: must be string');
});

test('a lasting flood is stopped, and a full display in every step is none', () => {
  const steps = (count, characters) => () => {
    const screen = new Screen({ ...OPENED });
    const outputs = Array(count).fill({ kind: 'dmi', dmi: BLANK_DMI });
    for (let step = 0; step < 1000; step++) screen.outputs({ outputs }, characters);
  };
  expect(steps(3, 4000)).not.to.throw();
  expect(steps(20, 4000)).to.throw('floods');
  expect(steps(1, 40_000)).to.throw('floods');
});

test('a command is split at spaces and quotes, and nothing in it is expanded', () => {
  expect(splitCommand(String.raw` C:\evc\a.exe  --name="my evc" '' "it's" $HOME; *|x`)).to.deep.equal([
    ...[String.raw`C:\evc\a.exe`, '--name=my evc', '', "it's", '$HOME;', '*|x'],
  ]);
  const words = fc.array(fc.string().filter((word) => !word.includes('"')));
  const survives = (args) =>
    void expect(splitCommand(['a', ...args.map((word) => `"${word}"`)].join(' '))).to.deep.equal([
      'a',
      ...args,
    ]);
  fc.assert(fc.property(words, survives), { seed: 9 });
});

test('a --sut that cannot be meant is bad input', async () => {
  const cases = {
    refrence: 'is none of reference',
    'missing.ts': 'no such file',
    'exec: ': 'needs a command',
    'exec:a "b': 'quote is not closed',
    'exec:./no-such-program': 'cannot run ./no-such-program: no such file',
    'tcp:127.0.0.1': 'tcp:HOST:PORT',
    'tcp:127.0.0.1:70000': 'from 1 to 65535',
  };
  for (const [sut, cause] of Object.entries(cases)) {
    const error = await thrownBy(selectAdapter(sut));
    expect(error).to.be.instanceOf(InputError);
    expect(error.message).to.include(cause);
  }
});
