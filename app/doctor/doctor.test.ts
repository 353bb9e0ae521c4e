import { describe, test } from 'node:test';
import { expect } from 'chai';
import { needsPython, unruly } from '../../sut-adapters/remote/testing/unruly.js';
import { createReference } from '../../sut-adapters/reference/index.js';
import { examine } from './index.js';
import { journeys } from './journeys.js';

async function complaints(sut) {
  const found = [];
  for await (const { state, text, fix } of examine(sut))
    if (state !== 'ok') found.push(`${state}: ${text} ${fix}`);
  return found;
}

test('the doctor finds nothing wrong with the reference', async () => {
  expect(await complaints('reference')).to.deep.equal([]);
});

describe('the doctor says what to fix', { ...needsPython, concurrency: 2 }, () => {
  const CASES = {
    rubbish: /^problem: .*Segmentation fault.*standard error/s,
    crash: /^problem: .*status 3.*Keep answering/s,
    silent: /^problem: .*does not ask for the driver id/,
    frames: /^problem: .*does not decode.*no Euroradio frame/,
    renumbers: /^problem: .*connection 1 and sends on 2/,
    remembers: /^problem: In a second run: It is active before it has power.*reset/,
    misspells: /^warning: .*"permitedKmh"; the nearest is "permittedKmh"/,
  };
  for (const [fault, advice] of Object.entries(CASES)) {
    test(fault, async () => {
      const found = await complaints(unruly(fault, 1).sut);
      // An adapter that gets through the opening is taken on the journeys, which this one cannot make.
      if (fault !== 'misspells') expect(found).to.have.length(1);
      expect(found.at(-1)).to.match(advice);
    });
  }
});

describe('the journeys find what a bridge drops', () => {
  /** The reference behind a bridge that passes on only what `passes` accepts, in either direction. */
  async function journeysWith(passes, declared = {}) {
    const adapter = () => {
      const inner = createReference();
      return {
        open: (setup) => ({ ...inner.open(setup), ...declared }),
        step: (timeS, inputs) => inner.step(timeS, inputs.filter(passes)).filter(passes),
        close: () => inner.close(),
      };
    };
    const found = [];
    for await (const { state, text } of journeys(adapter)) found.push(`${state}: ${text}`);
    return found;
  }

  const CASES = {
    'the train data': [({ action }) => action !== 'enter train data', /did not send the train data/],
    'the balises': [({ kind }) => kind !== 'balise', /did not report its position from a balise group/],
    'the brakes': [({ kind }) => kind !== 'brake', /did not command the emergency brake/],
    'the authority': [
      ({ kind, hex }) => kind !== 'radio' || !hex.startsWith('03'),
      /did not run on an authority from the RBC.*acknowledges "the authority"/,
    ],
  };
  for (const [what, [passes, first]] of Object.entries(CASES))
    test(what, async () => {
      const found = await journeysWith(passes);
      expect(found.find((line) => line.startsWith('problem'))).to.match(first);
    });

  test('and leave out what the on-board lacks', async () => {
    const found = await journeysWith(() => true, { lacks: { level2: true } });
    expect(found.filter((line) => !line.startsWith('ok'))).to.eql([]);
    expect(found.filter((line) => line.includes('was not asked'))).to.have.length(3);
  });
});
