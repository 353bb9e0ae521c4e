// Each level 1 feature must catch an on-board that ignores the very information that its test is about.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import {
  decodeMessage,
  decodeTelegram,
  encodeMessage,
  encodeTelegram,
  isTrackMessage,
  type TrackPacket,
} from '../etcs/index.js';
import { runPlan } from '../runner/run.js';
import { plansFor } from '../steps/plans.js';
import type { AdapterFactory, Input } from '../sut-adapters/contract.js';
import { createReference } from '../sut-adapters/reference/index.js';
import { rehearse } from '../testing/rehearsal.js';

const INFILL = 136;

/** Without packet 136, all that follows it is lost too. */
function without(id: number, packets: TrackPacket[]): TrackPacket[] {
  const at = packets.findIndex(({ NID_PACKET }) => NID_PACKET === id);
  return id === INFILL && at >= 0
    ? packets.slice(0, at)
    : packets.filter(({ NID_PACKET }) => NID_PACKET !== id);
}

function heard(id: number, input: Input): Input[] {
  if (input.kind === 'balise') {
    const { telegram } = decodeTelegram(input.hex);
    return [{ ...input, hex: encodeTelegram({ ...telegram, packets: without(id, telegram.packets) }) }];
  }
  if (input.kind !== 'radio') return [input];
  const { message } = decodeMessage(input.hex, '2.1');
  if (!isTrackMessage(message)) return [input];
  if (id === INFILL && message.NID_MESSAGE === 37) return [];
  return [{ ...input, hex: encodeMessage({ ...message, packets: without(id, message.packets) }, '2.1') }];
}

const deafTo =
  (id: number): AdapterFactory =>
  () => {
    const reference = createReference();
    return {
      open: (setup) => reference.open(setup),
      step: (timeS, inputs) =>
        reference.step(
          timeS,
          inputs.flatMap((input) => heard(id, input)),
        ),
      close: () => reference.close(),
    };
  };

const CASES: [test: string, line: string, packet: number][] = [
  ['ACK_001', 'ISDO_CH', 76],
  ['ACK_001', 'ISDO_CH', 180],
  ['ALP_001', 'DONO', 51],
  ['CLTO_001', 'DONO', 46],
  ['DEG_001', 'DONO', 254],
  ['DEG_001', 'DONO', INFILL],
  ['DPOL_003', 'VIVO', INFILL],
  ['L1L1_002', 'ISDO_CH', 3],
  ['L1L2_001', 'MOCH', 42],
  ['L1NTC_001', 'VIVO', 41],
  ['L1NTC_003', 'CHIASSO', 41],
  ['L2L1_001', 'CHIASSO', 80],
  ['MA_005', 'DONO', INFILL],
  ['MA_006', 'DONO', 80],
  ['MA_008', 'CHIASSO', 80],
  ['MA_014', 'PTLU_CH', INFILL],
  ['MA_021', 'DONO', 16],
  ['MA_022', 'CHIASSO', 16],
  ['NTCL1_001', 'VIVO', 133],
  ['NTCL1_002', 'PTLU_IT', 80],
  ['OV_002', 'DONO', INFILL],
  ['OV_003', 'CHIASSO', 3],
  ['PBD_001', 'CHIASSO', 52],
  ['PL_002', 'DONO', 88],
  ['RSD_001', 'DONO', 70],
  ['SH_004', 'DONO', 132],
  ['SH_005', 'CHIASSO', 132],
  ['SOM_007', 'VIVO', 133],
  ['TSR_004', 'DONO', 65],
  ['TSR_004', 'DONO', 72],
  ['VBC_001', 'CHIASSO', 6],
  ['VBC_001', 'VENTIMIGLIA_IT', 6],
];

/** It takes its class B system to be sound, whatever the truth. */
const trusting: AdapterFactory = () => {
  const reference = createReference();
  return {
    open: (setup) => reference.open({ ...setup, classB: 'working' }),
    step: (timeS, inputs) => reference.step(timeS, inputs),
    close: () => reference.close(),
  };
};

async function expectFailure(test: string, line: string, adapter: AdapterFactory): Promise<void> {
  const runs = await Promise.all(
    plansFor(`RFI_ESC_TEST_${test}`, line).map((plan) => runPlan(plan, { adapter })),
  );
  const verdicts = runs.map(({ judgement }) => judgement.verdict);
  expect(verdicts, runs.map(({ judgement }) => judgement.reason).join(' ')).to.include('failed');
}

describe('the level 1 features', () => {
  // With this seed the odometer reads short, so the DMI puts a signal further off than it is.
  for (const test of ['DPOL_003', 'EOM_002']) {
    it(`${test} passes an on-board whose odometer errs within Subset-041`, async () => {
      const { judgement } = await rehearse(test, 'DONO', { seed: 8 });
      expect(judgement.verdict, judgement.reason).to.equal('passed');
    });
  }

  for (const [test, line, packet] of CASES) {
    it(`${test} on ${line} fails an on-board that ignores packet ${packet}`, () =>
      expectFailure(test, line, deafTo(packet)));
  }

  for (const line of ['NOPD', 'DONO', 'CHIASSO']) {
    it(`NTR_001 on ${line} fails an on-board that sets no target at the border`, () =>
      expectFailure('NTR_001', line, trusting));
  }
});
