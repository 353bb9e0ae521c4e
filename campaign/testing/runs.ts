// Campaigns with made-up judgements, so that the rules of a campaign are tested apart from the judge.
import { encodeMessage } from '../../core/etcs/index.js';
import { testVerdict, type StepResult, type StepVerdict } from '../../core/judge/result.js';
import { resolveTest } from '../../matrix/index.js';
import { scratchFolder } from '../../dev/testing/esc.js';
import { BLANK_DMI } from '../../core/trace/dmi.js';
import type { Environment, Trace } from '../../core/trace/events.js';
import { openCampaign, type Campaign, type NewRun } from '../index.js';
import { BLANK_SETTINGS, createSettings, type Settings } from '../settings.js';
import { statusOf } from '../status.js';

/** The ESC Type with the fewest tests that has one line, TRRI. */
export const SMALL_TYPE = 'RFI_B3_L2p_MM_01';

export function newCampaign(settings: Partial<Settings> = {}): Campaign {
  const dir = scratchFolder();
  createSettings(dir, {
    ...BLANK_SETTINGS,
    applicant: 'Acme Rail',
    escTypes: [SMALL_TYPE],
    onBoard: { name: 'Acme EVC', software: '4.2', genericApplication: '' },
    vehicle: 'E.999',
    ...settings,
  });
  return openCampaign(dir);
}

export function traceOf(line: string, environment: Environment, tTrain = 4711): Trace {
  const stop = { NID_MESSAGE: 16, T_TRAIN: tTrain, M_ACK: 0, NID_LRBG: 16777215, NID_EM: 3 } as const;
  return {
    header: {
      kind: 'header',
      format: 1,
      line,
      systemVersion: '2.1',
      onBoard: { name: 'Acme EVC' },
      environment,
      observes: ['radio'],
      seed: 1,
    },
    events: [
      { t: 0, kind: 'train', speedKmh: 60, frontM: 100 },
      { t: 0, kind: 'dmi', dmi: { ...BLANK_DMI, mode: 'FS', permittedKmh: 100 }, frontM: 100 },
      { t: 2.5, kind: 'radio', from: 'RBC', to: 'SSB', hex: encodeMessage(stop, '2.1') },
      { t: 3, kind: 'dmi', dmi: { ...BLANK_DMI, mode: 'TR' }, frontM: 150 },
      { t: 20, kind: 'train', speedKmh: 0, frontM: 300 },
    ],
  };
}

function stepOf(step: string, verdict: StepVerdict): StepResult {
  const evidence =
    verdict === 'passed'
      ? [
          {
            time: 2.5,
            kind: 'radio' as const,
            message: 16,
            packets: [],
            tTrain: 4711,
            at: '',
            text: 'RBC → SSB message 16',
            event: 2,
          },
        ]
      : [];
  const outcome = {
    verdict,
    evidence,
    ...(verdict !== 'passed' && { reason: `It is ${verdict}.` }),
    ...(verdict === 'failed' && { blame: 'on-board' as const }),
  };
  return {
    step,
    ...outcome,
    checks: [{ text: 'the DMI shows', details: ['mode = TR'], column: 'SSB', ...outcome }],
  };
}

export interface RunSketch extends Partial<NewRun> {
  environment?: Environment;
  initial?: StepVerdict;
  steps?: StepVerdict[];
}

let sketched = 0;

/** Each is another attempt, ten minutes after the one before, unless two have the same `sources`. */
export function sketchRun(test: string, sketch: RunSketch = {}): NewRun {
  const {
    line = 'TRRI',
    environment = 'lab',
    initial: first = 'passed',
    steps: verdicts = ['passed'],
    ...rest
  } = sketch;
  const initial = stepOf('initial', first);
  const steps = verdicts.map((verdict, index) => stepOf(String(index + 1), verdict));
  const judgement = { ...testVerdict([initial, ...steps]), initial, steps };
  return {
    test: resolveTest(test),
    title: 'A test',
    line,
    trace: traceOf(line, environment, 4711 + sketched),
    heldAt: { secondOfDay: (sketched % 144) * 600, days: [20_000 + Math.floor(sketched++ / 144)] },
    judgement,
    ...rest,
  };
}

export const addRun = (campaign: Campaign, test: string, sketch?: RunSketch) =>
  campaign.add(sketchRun(test, sketch));

export const statusNow = (campaign: Campaign) => statusOf(campaign, 'content');

export function dueOf(campaign: Campaign, test: string, escType?: string) {
  const due = statusNow(campaign).dues.find(
    (it) => it.test === resolveTest(test) && it.escTypes.includes(escType ?? it.escTypes[0] ?? ''),
  );
  if (!due) throw new Error(`${test} is not owed.`);
  return due;
}

/** Passes all that is owed, but for the tests named. */
export function passAll(campaign: Campaign, ...but: string[]): Campaign {
  for (const { test, lines } of statusNow(campaign).dues) {
    if (!but.map(resolveTest).includes(test)) addRun(campaign, test, { line: lines[0], environment: 'line' });
  }
  return campaign;
}
