import { it } from 'node:test';
import { expect } from 'chai';
import { rehearse } from '../../dev/testing/rehearsal.js';
import { judge } from '../../core/judge/index.js';
import { messageNumberOf } from '../../core/etcs/peek.js';
import { withPacket } from '../../sut-adapters/faults/edits.js';
import { createFaulty, faultNamed } from '../../sut-adapters/faults/index.js';
import { sayReason } from '../../steps/wording/index.js';
import * as library from '../library.js';
import { auditAttempt } from './attempt.js';

/** EOM_001, in which the RBC never acknowledges the end of the session and the connection stays up. The on-board sends what `says` makes of each message. */
async function failedStepWith(says) {
  const adapter = () => createFaulty({ name: 'ad-hoc', defect: '', aims: {}, tamper: () => ({ says }) });
  const { plan, trace } = await rehearse('EOM_001', 'NOPD', { adapter });
  const isKept = ({ kind, hex, mark, state }) =>
    mark !== 'end' && state !== 'released' && (kind !== 'radio' || messageNumberOf(hex) !== 39);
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
  expect(sayReason({ why, reason }, 'it').match(/non è attribuito al SST/g)).to.have.length(1);
});

it('blames nobody after a departure that only the replay sees', async () => {
  const { blame, why } = await failedStepWith((message) => withPacket(message, 11, () => ({ N_AXLE: 7 })));
  expect([blame, why.afterBreach.rule]).to.deep.equal([undefined, 'replay-message-value']);
});

it('does not blame the bench if the DMI withholds a button that its driver needs', async () => {
  const shows = (dmi) => ({ ...dmi, buttons: dmi.buttons.filter((button) => button !== 'train data') });
  const adapter = () => createFaulty({ name: 'ad-hoc', defect: '', aims: {}, tamper: () => ({ shows }) });
  const { trace, judgement: before } = await rehearse('MEI_001', 'NOPD', { adapter });
  const { verdict, reason, initial } = auditAttempt(trace, before).judgement;
  expect([before.initial.blame, initial.blame]).to.deep.equal(['bench', undefined]);
  expect([verdict, initial.verdict]).to.deep.equal(['inconclusive', 'failed']);
  expect(reason).to.include('(replay-display), so the bench is not blamed.');
});

it('gives a program the same blame as the commands', async () => {
  const fault = await faultNamed('hangs-up-after-termination');
  const [plan] = library.plansFor('EOM_001', 'NOPD');
  const { trace, judgement } = await library.runPlan(plan, { adapter: () => createFaulty(fault) });
  const [attempt] = library.judgeAttempts(plan, trace);
  for (const { steps } of [judgement, library.judge(plan, trace), attempt.judgement]) {
    const { blame, why } = steps.find(({ verdict }) => verdict === 'failed');
    expect([blame, why.afterBreach.rule]).to.deep.equal([undefined, 'release-too-soon']);
  }
});
