// Tries an adapter, and says what to fix. It judges no ESC test. First comes the opening of a start of mission, twice and
// input by input. An adapter that gets through that is taken on whole journeys.
import { isDeepStrictEqual } from 'node:util';
import { DRIVER_ID } from '../../simulator/bench/crew.js';
import { loadTrain } from '../../esc-types/trains.js';
import { baliseGroupId, CodecError, decodeMessage, nidRadioOf } from '../../core/etcs/index.js';
import { messageOf } from '../../io/input-error.js';
import type { Identity, Input, OnBoardAdapter, Output } from '../../sut-adapters/contract.js';
import { AT_REST } from '../../sut-adapters/odometry.js';
import { paced } from '../../sut-adapters/real-time.js';
import { selectAdapter } from '../../sut-adapters/select.js';
import type { DmiAction } from '../../core/trace/actions.js';
import { BLANK_DMI, type Prompt } from '../../core/trace/dmi.js';
import { ok, problem, warning, type Diagnosis } from './diagnosis.js';
import { journeys } from './journeys.js';

const STEPS_PER_S = 5;
/** As long as the bench's driver waits, with and without a DMI to look at. */
const PATIENCE_S = 60;
const BLIND_PAUSE_S = 4;
const REACTION_S = 15;
const INITIATION = 155;
const RBC = { id: baliseGroupId(256, 1), number: nidRadioOf('1234') };
const DESK = {
  cab: 'A',
  direction: 'neutral',
  sleeping: false,
  passiveShunting: false,
  nonLeading: false,
} as const;

class Probe {
  readonly outputs: Output[] = [];
  private steps = 0;

  constructor(
    private readonly adapter: OnBoardAdapter,
    readonly identity: Identity,
  ) {}

  last<Kind extends Output['kind']>(kind: Kind) {
    return this.outputs.findLast((output): output is Extract<Output, { kind: Kind }> => output.kind === kind);
  }

  /** Gives the inputs, then steps until `done` or for `limitS`. Says which. */
  async give(inputs: Input[], limitS: number, done: () => unknown = () => false): Promise<boolean> {
    for (let step = 0; step < limitS * STEPS_PER_S; step++) {
      this.outputs.push(...(await this.adapter.step(++this.steps / STEPS_PER_S, step === 0 ? inputs : [])));
      if (done()) return true;
    }
    return false;
  }

  /** Says whether the DMI then asks for the entry, as far as one can see. */
  async giveFor(prompt: Prompt, ...inputs: Input[]): Promise<boolean> {
    if (this.identity.shows.includes('dmi'))
      return this.give(inputs, PATIENCE_S, () => this.last('dmi')?.dmi.prompt === prompt);
    await this.give(inputs, BLIND_PAUSE_S);
    return true;
  }
}

const driver = (action: DmiAction): Input => ({ kind: 'driver', ...action });

function* introduction({
  name,
  version,
  baseline,
  shows,
  clock = 'virtual',
}: Identity): Generator<Diagnosis> {
  yield ok(`It opens as "${[name, version].join(' ').trim()}", on the ${clock} clock.`);
  if (!baseline)
    yield warning(
      'It states no baseline, so the checks that depend on one are passed over.',
      'Answer "open" with a "baseline": MR1, R2 or B4.',
    );
  if (!shows.includes('dmi'))
    yield warning(
      'It shows no DMI, so most tests will be inconclusive.',
      'Send "dmi" outputs, and list "dmi" in "shows".',
    );
  if (!shows.includes('class-b'))
    yield ok('It shows no class B system, so the steps about one will be unobserved.');
}

function firstMessage(hex: string): Diagnosis {
  try {
    const { NID_MESSAGE } = decodeMessage(hex, '2.1').message;
    if (NID_MESSAGE === INITIATION) return ok(`Its first radio message decodes as message ${INITIATION}.`);
    return problem(
      `Its first radio message is ${NID_MESSAGE}, not ${INITIATION}.`,
      'Let "open" forget every earlier session.',
    );
  } catch (error) {
    if (!(error instanceof CodecError)) throw error;
    const fix = `Send the ETCS message alone, from NID_MESSAGE on, with no Euroradio frame. Try \`esc decode ${hex.slice(0, 80)}\`.`;
    return problem(`Its first radio message does not decode: ${error.message}`, fix);
  }
}

async function* call(probe: Probe): AsyncGenerator<Diagnosis, void, void> {
  await probe.give([driver({ action: 'enter RBC contact', ...RBC })], PATIENCE_S, () =>
    probe.last('connect'),
  );
  const asked = probe.last('connect');
  if (!asked)
    return yield problem(
      'It does not call the RBC that the driver has entered.',
      'Pass the "driver" inputs on, and send a "connect" output.',
    );
  if (!isDeepStrictEqual(asked.peer, { party: 'RBC', ...RBC }))
    yield problem(
      `It calls ${JSON.stringify(asked.peer)}, and the driver entered ${JSON.stringify(RBC)}.`,
      '"id" is NID_C × 16384 + NID_RBC, and "number" is NID_RADIO in decimal.',
    );
  await probe.give([], 1);
  if (probe.last('radio'))
    return yield problem(
      'It sends before its connection is confirmed, and such a message is lost.',
      'Wait for the "connected" input.',
    );
  await probe.give([{ kind: 'connected', connection: asked.connection }], REACTION_S, () =>
    probe.last('radio'),
  );
  const sent = probe.outputs.find((output) => output.kind === 'radio');
  if (!sent)
    return yield problem(
      `It sends nothing within ${REACTION_S} s of being connected.`,
      'Pass the "connected" input on, and send each message as a "radio" output.',
    );
  if (sent.connection !== asked.connection)
    yield problem(
      `It asks for connection ${asked.connection} and sends on ${sent.connection}.`,
      'Use the number of the "connect" output.',
    );
  yield firstMessage(sent.hex);
}

async function* mission(probe: Probe): AsyncGenerator<Diagnosis, void, void> {
  await probe.give([{ kind: 'odometry', ...AT_REST }], 1);
  const { mode, prompt } = probe.last('dmi')?.dmi ?? BLANK_DMI;
  if (probe.last('connect') ?? probe.last('radio') ?? prompt ?? mode)
    return yield problem(
      'It is active before it has power.',
      'Let "open" leave the on-board unpowered, with nothing stored.',
    );
  if (!(await probe.giveFor('driver id', { kind: 'power', on: true }, { kind: 'train', ...DESK })))
    return yield problem(
      'With power and an open desk, the DMI does not ask for the driver id.',
      'Pass the "power" and "train" inputs on, and send a "dmi" output with "prompt": "driver id".',
    );
  if (!(await probe.giveFor('level', driver({ action: 'enter driver id', id: DRIVER_ID }))))
    return yield problem(
      'After the driver id, the DMI does not ask for the level.',
      'Pass the "driver" inputs on, and let "open" erase the stored level.',
    );
  if (probe.identity.shows.includes('class-b') && !probe.last('class-b'))
    yield warning(
      '"shows" lists "class-b", and no such output has come.',
      'Send the state of the national system whenever it changes.',
    );
  if (probe.identity.lacks?.level2) return yield ok(`It takes power, the desk and the driver's entries.`);
  if (!(await probe.giveFor('RBC contact', driver({ action: 'select level', level: '2' }))))
    return yield warning(
      'In level 2 the DMI does not ask for an RBC, so the radio was not tried.',
      'Send "prompt": "RBC contact". If the on-board has no level 2, say so in "lacks".',
    );
  yield ok(`It takes power, the desk and the driver's entries.`);
  yield* call(probe);
}

async function opened(adapter: OnBoardAdapter, more: object = {}): Promise<Probe> {
  const identity = await adapter.open({ train: loadTrain(), seed: 0, classB: 'working', ...more });
  return new Probe(identity.clock === 'real' ? paced(adapter) : adapter, identity);
}

async function* twice(adapter: OnBoardAdapter): AsyncGenerator<Diagnosis, void, void> {
  const first = await opened(adapter);
  yield* introduction(first.identity);
  let isSound = true;
  for await (const diagnosis of mission(first)) {
    isSound &&= diagnosis.state !== 'problem';
    yield diagnosis;
  }
  await adapter.close();
  if (!isSound) return;

  const second = await opened(adapter, { keyOfALaterRelease: true });
  for await (const { state, text } of mission(second)) {
    if (state === 'problem')
      return yield problem(
        `In a second run: ${text}`,
        'One process serves many runs: let "open" reset everything.',
      );
  }
  await adapter.close();
  yield ok('A second run starts afresh, and a key that it does not know does no harm.');
  if (first.identity.clock !== 'real' && !isDeepStrictEqual(first.outputs, second.outputs))
    yield warning(
      'The same inputs gave other outputs the second time, so a run cannot be repeated exactly.',
      'Take the time from "timeS" alone, or declare "clock": "real".',
    );
  if (first.identity.clock === 'real')
    yield ok('The journeys that follow take about 15 minutes on the real clock.');
  yield* journeys(() => adapter);
}

const FIXES: [cause: RegExp, fix: string][] = [
  [
    /^no answer/,
    'Answer each call with one line, and flush it. If the adapter is only slow, raise --timeout.',
  ],
  [
    /^it wrote a line/,
    'Write only answers, each with "jsonrpc": "2.0", to the standard output. Print all else to the standard error.',
  ],
  [/^it answered a call/, 'Answer each call once, with its own "id".'],
  [/^port /, 'Start the adapter first, and check the address that it listens on.'],
  [/^its process|^it closed|^the connection/, 'Keep answering calls until the input ends.'],
  [/^it floods/, 'Send an output only when something has changed.'],
  [/^the steps are/, 'Answer "step" at once, with whatever has come out so far.'],
  [
    /^it reported/,
    'Mend the cause of that error. Note that an adapter must ignore the keys that it does not know.',
  ],
  [/^/, 'Hold the answer against docs/reference/protocol.md and its schema.'],
];

export async function* examine(sut: string, timeoutS?: number): AsyncGenerator<Diagnosis, void, void> {
  const remarks = new Set<string>();
  const chosen = await selectAdapter(sut, { timeoutS, remark: (text) => remarks.add(text) });
  try {
    yield* twice(await chosen.create());
  } catch (error) {
    const text = messageOf(error);
    yield problem(
      text.charAt(0).toUpperCase() + text.slice(1),
      FIXES.find(([cause]) => cause.test(text))?.[1] ?? '',
    );
  } finally {
    await chosen.dispose();
  }
  for (const text of [...remarks].slice(0, 20))
    yield warning(text, 'The bench drops it: correct it, or leave it out.');
}
