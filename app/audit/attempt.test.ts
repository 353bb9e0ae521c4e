import { it } from 'node:test';
import { expect } from 'chai';
import { rehearse } from '../../dev/testing/rehearsal.js';
import { judge } from '../../core/judge/index.js';
import { messageNumberOf } from '../../core/etcs/peek.js';
import { wordsOf } from '../../core/judge/words.js';
import { withPacket } from '../../sut-adapters/faults/edits.js';
import { createFaulty } from '../../sut-adapters/faults/index.js';
import { auditAttempt } from './attempt.js';

/** EOM_001, in which the RBC never acknowledges the end of the session. The on-board sends what `says` makes of each message. */
async function failedStepWith(says) {
  const adapter = () => createFaulty({ name: 'ad-hoc', defect: '', aims: {}, tamper: () => ({ says }) });
  const { plan, trace } = await rehearse('EOM_001', 'NOPD', { adapter });
  const isKept = ({ kind, hex, mark }) => mark !== 'end' && (kind !== 'radio' || messageNumberOf(hex) !== 39);
  const cut = {
    ...trace,
    events: [...trace.events.filter(isKept), { kind: 'mark', mark: 'end', t: trace.events.at(-1).t + 10 }],
  };
  const before = judge(plan, cut);
  const { judgement } = auditAttempt(cut, before);
  expect(judgement.steps.map(({ verdict }) => verdict)).to.deep.equal(
    before.steps.map(({ verdict }) => verdict),
  );
  expect(judgement.verdict).to.equal('inconclusive');
  return judgement.steps.find(({ verdict }) => verdict === 'failed');
}

it('blames the trackside where the on-board has done nothing wrong', async () => {
  expect((await failedStepWith(() => undefined)).blame).to.equal('trackside');
});

it('blames nobody after the on-board has broken a rule, and says so in each language', async () => {
  const { blame, why, reason } = await failedStepWith((message) =>
    withPacket(message, 11, () => ({ L_TRAIN: 7 })),
  );
  expect([blame, why.afterBreach.rule]).to.deep.equal([undefined, 'train-length']);
  expect(reason).to.include('(train-length), so the trackside is not blamed.');
  expect(wordsOf(why, undefined, { language: 'it' })).to.include('non è attribuito al SST');
});

it('blames nobody after a departure that only the replay sees', async () => {
  const { blame, why } = await failedStepWith((message) => withPacket(message, 11, () => ({ N_AXLE: 7 })));
  expect([blame, why.afterBreach.rule]).to.deep.equal([undefined, 'replay-message-value']);
});
