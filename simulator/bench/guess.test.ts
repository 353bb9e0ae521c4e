import { test } from 'node:test';
import { expect } from 'chai';
import { createReference } from '../../sut-adapters/reference/index.js';
import { rehearse } from '../../dev/testing/rehearsal.js';

/** The reference with no DMI and no class B to show, less the outputs and inputs that are `lost`. */
const blind = (lost = () => false) => ({
  adapter() {
    const onBoard = createReference();
    const kept = (signal) => !lost(signal) && signal.kind !== 'dmi';
    return {
      ...onBoard,
      open: (setup) => ({ ...onBoard.open(setup), shows: [] }),
      step: (timeS, inputs) =>
        onBoard.step(timeS, inputs.filter(kept)).filter((one) => kept(one) && one.kind !== 'class-b'),
    };
  },
});

const TESTS = [
  ['MEI_001', 'NOPD'],
  ['SOM_002', 'MIBO'],
  ['SOM_013', 'ROCAVE'],
  ['NTCL2_001', 'MIBO'],
  ['SOM_007', 'DONO'],
];

for (const [id, line] of TESTS) {
  test(`with no DMI, ${id} is driven to its end and only what needs the DMI is unobserved`, async () => {
    const { judgement, trace } = await rehearse(id, line, blind());
    expect(judgement.verdict).to.equal('inconclusive');
    const verdicts = new Set(judgement.steps.map(({ verdict }) => verdict));
    verdicts.delete('not-applicable');
    expect([...verdicts]).to.have.members(['passed', 'unobserved']);
    expect(trace.events.map(({ kind }) => kind)).not.to.include('dmi');
  });
}

test('with no DMI, a missing answer still fails', async () => {
  const { judgement } = await rehearse(
    'MEI_001',
    'NOPD',
    blind(({ hex, kind }) => kind === 'radio' && hex.startsWith('93')),
  );
  expect(judgement.verdict).to.equal('failed');
  expect(judgement.reason).to.include('message 147');
});

test('with no DMI, an entry that may have come too early does not', async () => {
  const { judgement } = await rehearse(
    'SOM_013',
    'ROCAVE',
    blind(({ action }) => action === 'enter train data'),
  );
  expect(judgement.verdict).to.equal('inconclusive');
  expect(judgement.reason).to.include('The driver could not see the DMI');
});
