// The bench must not rely on any habit of the reference.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { auditTrace } from '../../core/audit/index.js';
import { tTrainOf } from '../../core/etcs/peek.js';
import { STAMP_RANGE } from '../../core/etcs/train-clock.js';
import { asLabLog, rehearse } from '../../dev/testing/rehearsal.js';
import { judge } from '../../core/judge/index.js';
import { habitsFor } from '../../sut-adapters/reference/habits.js';
import { createReference, referenceWithHabits } from '../../sut-adapters/reference/index.js';
import { leewayFor } from './leeway.js';

const withHabits = (habits) => ({ adapter: () => referenceWithHabits(habits) });
const presses = ({ events }) => events.flatMap((event) => (event.action === 'press' ? event.button : []));

async function passes(test, line, options) {
  const finished = await rehearse(test, line, options);
  expect(finished.judgement.verdict, finished.judgement.reason).to.equal('passed');
  return finished;
}

/** The reference, with something changed on its DMI. `change` may also swallow the driver's inputs. */
const behind = (change, takes = () => true) => ({
  adapter() {
    const inner = createReference();
    let dmi;
    return {
      ...inner,
      step(timeS, inputs) {
        const outputs = inner.step(
          timeS,
          inputs.filter((input) => takes(input, timeS)),
        );
        dmi = outputs.findLast(({ kind }) => kind === 'dmi')?.dmi ?? dmi;
        const rest = outputs.filter(({ kind }) => kind !== 'dmi');
        return dmi ? [...rest, { kind: 'dmi', dmi: change(dmi, timeS) }] : rest;
      },
    };
  },
});

describe('a right on-board passes', () => {
  for (const habit of ['locksMenus', 'queuesRequests']) {
    it(`SOM_010 on SRMOD, where a text comes that no step acknowledges, if it ${habit}`, () =>
      passes('SOM_010', 'SRMOD', withHabits({ [habit]: true })));
  }

  it('with a T_TRAIN that wraps during the test, and so does its radio log', async () => {
    const { plan, trace } = await passes('SOM_010', 'NOPD', withHabits({ firstStamp: STAMP_RANGE - 1200 }));
    const stamps = trace.events
      .filter(({ from, hex }) => from === 'RBC' && hex)
      .map(({ hex }) => tTrainOf(hex));
    expect(stamps[0]).to.be.above(stamps.at(-1));
    expect(judge(plan, asLabLog([trace])).verdict).to.equal('passed');
  });

  it('with a connection that takes over 30 s', async () => {
    expect(leewayFor(30).connectionSetUpS).to.be.within(30, 40);
    await passes('NTCL2_003', 'SRMOD', { seed: 30 });
    await passes('PL_002', 'DONO', { seed: 30 });
  });

  it('PBD_001 with the highest ceiling that Subset-026 3.11.11.6 allows', async () => {
    const { trace } = await passes('PBD_001', 'ISDO_CH', withHabits({ brakingDistanceErrorKmh: 1 }));
    expect(Math.max(...trace.events.map(({ speedKmh = 0 }) => speedKmh))).to.be.above(65);
  });

  it('DIT_004 with the late indication limit of MR1, the best brakes and a precise odometer', () =>
    passes('DIT_004', 'MOCH', { seed: 507, baseline: 'MR1', train: 'regional' }));

  it('with no finding, if it rounds up a speed that lay between two samples of the trace', async () => {
    const { trace } = await passes('TSR_002', 'LTCL', { seed: 603 });
    expect(auditTrace(trace).findings).to.eql([]);
  });

  it('NTCL2_001 on DD, where an MA request may bring the new level before the report does', () =>
    passes('NTCL2_001', 'DD', { seed: 101 }));
});

describe('the driver', () => {
  it('overrides an authorisation for no distance, whatever speed the DMI shows', async () => {
    const shown = behind((dmi) =>
      dmi.mode === 'SR' ? { ...dmi, permittedKmh: dmi.permittedKmh || 4 } : dmi,
    );
    const { trace } = await passes('EOM_001', 'NOPD', shown);
    expect(presses(trace)).to.eql(['start', 'override']);
  });

  it('waits for a button that is disabled while the hand is on its way', async () => {
    let offeredS = Infinity;
    const isDisabled = (timeS) => timeS > offeredS + 0.5 && timeS < offeredS + 5;
    const blinks = behind(
      (dmi, timeS) => {
        if (dmi.buttons.includes('start')) offeredS = Math.min(offeredS, timeS);
        return isDisabled(timeS) ? { ...dmi, buttons: [] } : dmi;
      },
      (input, timeS) => input.kind !== 'driver' || !isDisabled(timeS),
    );
    expect(presses((await passes('EOM_001', 'MOCH', blinks)).trace)).to.eql(['start', 'override']);
  });

  it('does not override when Start has no effect', async () => {
    const deaf = behind(
      (dmi) => dmi,
      ({ button }) => button !== 'start',
    );
    const { trace, judgement } = await rehearse('EOM_001', 'MOCH', deaf);
    expect([judgement.verdict, presses(trace)]).to.eql(['inconclusive', ['start']]);
  });

  it('does not wait for a request that was acknowledged just as its step began', async () => {
    const { trace } = await passes('LINEA_NTCL2_001', 'RMNA', { seed: 501 });
    expect(trace.events.filter(({ request }) => request?.level === '2')).to.have.length(1);
  });

  it('presses again if a text has locked the menus at the moment of the press', async () => {
    const { trace } = await passes('SH_002', 'SRMOD', { seed: 7 });
    expect(presses(trace).slice(0, 2)).to.eql(['start', 'start']);
  });
});

it('the first 20 seeds give every habit more than one value', () => {
  const all = Array.from({ length: 20 }, (_, index) => habitsFor(index + 1));
  for (const name of Object.keys(habitsFor(0)))
    expect(new Set(all.map((habits) => habits[name])).size, name).to.be.above(1);
});
