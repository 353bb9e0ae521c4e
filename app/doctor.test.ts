import { describe, test } from 'node:test';
import { expect } from 'chai';
import { needsPython, unruly } from '../sut-adapters/remote/testing/unruly.js';
import { examine } from './doctor.js';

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
      expect(found).to.have.length(1);
      expect(found[0]).to.match(advice);
    });
  }
});
