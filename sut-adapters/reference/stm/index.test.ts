import { describe, it } from 'node:test';
import { expect } from 'chai';
import { loadTrain } from '../../../esc-types/trains.js';
import { STM_STATES, type StmState } from '../../../core/trace/class-b.js';
import { planFrom } from '../../../dev/testing/feature.js';
import { runPlan } from '../../../simulator/run.js';
import { createReference } from '../index.js';
import type { Setup } from '../../contract.js';
import { StmControl, type EtcsStatus } from './index.js';
import { stateAfter } from './states.js';

const NTC = { level: 'NTC', ntc: 11 } as const;
const KVB = { level: 'NTC', ntc: 8 } as const;

function onBoard(classB: Setup['classB'] = 'working') {
  const control = new StmControl({ train: loadTrain('regional'), classB });
  const status: EtcsStatus = { mode: 'NP', cab: 'none', override: false, speedKmh: 0, distanceM: 0 };
  const states: Record<number, StmState[]> = { 8: [], 11: [] };
  let timeS = 0;
  const run = (change: Partial<EtcsStatus> = {}): void => {
    Object.assign(status, change);
    for (let cycle = 0; cycle < 10; cycle++) {
      for (const { ntc, state } of control.step((timeS += 0.1), status)) {
        if (states[ntc]?.at(-1) !== state) states[ntc]?.push(state);
      }
    }
  };
  const prepare = (level: EtcsStatus['level']): void => {
    run({ mode: 'SB', cab: 'A', level });
    control.takeTrainData();
    run();
  };
  return { control, states, run, prepare };
}

describe('the STM control function', () => {
  it('starts a mission in level NTC and lets the train run at its top speed', () => {
    const { control, states, run, prepare } = onBoard();
    prepare(NTC);
    run({ mode: 'SN', speedKmh: 160 });
    expect(states[11]).to.eql(['PO', 'CO', 'DE', 'CS', 'HS', 'DA']);
    expect(states[8]).to.eql(['PO', 'CO', 'CS']);
    expect(control.brake).to.eql({ service: false, emergency: false, tractionCutOff: false });
  });

  it('takes over and hands back at speed', () => {
    const { control, states, run, prepare } = onBoard();
    prepare({ level: '2' });
    run({ mode: 'FS', speedKmh: 150, announcedLevel: NTC });
    expect(control.maxSpeedKmh(11)).to.equal(undefined);
    run({ mode: 'SN', level: NTC, announcedLevel: KVB });
    run({ level: KVB, announcedLevel: undefined });
    run({ mode: 'FS', level: { level: '1' } });
    expect(states[11]?.slice(-4)).to.eql(['CS', 'HS', 'DA', 'CS']);
    expect(states[8]?.slice(-4)).to.eql(['CS', 'HS', 'DA', 'CS']);
    expect(control.brake.emergency).to.equal(false);
  });

  for (const classB of ['failed', 'absent'] as const) {
    it(`stops a train at the border when the system is ${classB}`, () => {
      const { control, run, prepare } = onBoard(classB);
      prepare({ level: '2' });
      run({ mode: 'FS', announcedLevel: NTC });
      expect([control.isAvailable(11), control.maxSpeedKmh(11), control.brake.emergency]).to.eql([
        false,
        0,
        false,
      ]);
      expect(control.maxSpeedKmh(20)).to.equal(undefined);
      run({ mode: 'SN', level: NTC, announcedLevel: undefined });
      expect(control.brake.emergency).to.equal(true);
      expect(control.notices).to.eql(['NTC failed', 'NTC not available']);
    });
  }

  it('tells of a missing system in mode NL only after 5 s (Subset-035 10.3.3.8)', () => {
    const { control, run, prepare } = onBoard('failed');
    prepare(NTC);
    const isTold = Array.from({ length: 6 }, () => {
      run({ mode: 'NL' });
      return control.notices.includes('NTC not available');
    });
    expect(isTold).to.eql([false, false, false, false, false, true]);
    run({ mode: 'SB' });
    expect(control.notices).to.eql(['NTC failed']);
  });

  it('releases the brake for a missing system once it is isolated (Subset-035 10.3.3.5, 10.3.3.6)', async () => {
    const background = `Given the layout "class-b-line"
And the train stands at km 1
And the class B system has failed
And the driver starts a mission in level NTC
And the train is in mode SN`;
    const steps = `* step 1
Then the DMI shows:
| notice | NTC not available |
| symbol | brake |
* step 2
When the isolation input of the class B system comes on
Then the DMI shows:
| no notice | NTC not available |
| no symbol | brake |
* step 3
When the isolation input of the class B system goes off
Then the on-board commands the emergency brake`;
    const { judgement } = await runPlan(planFrom(steps, 'NOPD', background), { adapter: createReference });
    expect(judgement.verdict, judgement.reason).to.equal('passed');
  });

  it('lets a sleeping unit run without train data', () => {
    const { control, states, run } = onBoard();
    run({ mode: 'SB' });
    run({ mode: 'SL', level: NTC, speedKmh: 100 });
    expect(states[11]?.at(-1)).to.equal('DA');
    expect(control.brake).to.eql({ service: false, emergency: false, tractionCutOff: false });
  });

  it('fails on an order that the table does not allow, until the power is cut', () => {
    const allowed = STM_STATES.filter((order) => stateAfter('DA', order) !== 'FA');
    expect(allowed).to.eql(['NP', 'CS']);
    const { control, states, run, prepare } = onBoard();
    prepare(NTC);
    control.take({ ntc: 11, input: 'order', state: 'CO' });
    run();
    run({ mode: 'NP' });
    run({ mode: 'SB' });
    expect(states[11]?.slice(-5)).to.eql(['HS', 'FA', 'NP', 'PO', 'CO']);
  });
});
