// Expected values are worked out on paper from Subset-026, for the train of fixtures.ts. 72 km/h is 20 m/s.
import { describe, test } from 'node:test';
import { expect } from 'chai';
import type { LambdaBraking } from '../../../train.js';
import { brakeModel } from './brake-model.js';
import { convert } from './conversion-model.js';
import { at, monitorFor, paperSetup, paperTrain, type PaperSetup } from './fixtures.js';
import {
  canGrantShortening,
  ceilingMarginKmh,
  DEFAULT_SUPERVISION_VALUES,
  lowestSpeedKmh,
  mostRestrictiveSpeedProfile,
  permittedBrakingDistanceKmh,
  speedInaccuracyKmh,
  type Authority,
  type SupervisedTrain,
  type TrainState,
} from './index.js';
import { supervisedTargets } from './targets.js';

const STOP: Authority = { kind: 'EOA', eoaM: 5000, svlM: 5000 };

/** The locations of the first target's limits. */
function limits(setup: PaperSetup, speedKmh: number, state: Partial<TrainState> & { errorM?: number } = {}) {
  const target = supervisedTargets(paperSetup(setup))[0] ?? expect.fail('no target');
  target.measure(at(0, speedKmh, state));
  const round = (distanceM: number) => Math.round(distanceM * 100) / 100;
  return {
    ebi: round(target.toEbiM),
    sbi: round(target.toSbiM),
    warning: round(target.toWarningM),
    permitted: round(target.toPermittedM),
    indication: round(target.toIndicationM),
  };
}

function lambdaTrain(brakePercentage: number, rest: Partial<SupervisedTrain> = {}): SupervisedTrain {
  const braking: LambdaBraking = { ...paperTrain().braking, model: 'lambda', brakePercentage };
  return { ...paperTrain(), braking, ...rest };
}

describe('the most restrictive speed profile', () => {
  test('takes the lowest speed, and holds a delayed restriction for a train length', () => {
    const mrsp = mostRestrictiveSpeedProfile(
      [
        { fromM: 0, toM: 1000, speedKmh: 100, source: 'SSP', trainLengthDelay: true },
        { fromM: 1000, toM: 4000, speedKmh: 250, source: 'SSP' },
        { fromM: 2000, toM: 2500, speedKmh: 60, source: 'TSR' },
        { fromM: 2400, toM: 2600, speedKmh: 80, source: 'ASP', trainLengthDelay: true },
      ],
      paperTrain(),
    );
    expect(mrsp.map(({ fromM, speedKmh, source }) => `${fromM} ${speedKmh} ${source}`)).to.deep.equal([
      '-Infinity 180 train',
      '0 100 SSP',
      '1200 180 train',
      '2000 60 TSR',
      '2500 80 ASP',
      '2800 180 train',
    ]);
    expect(lowestSpeedKmh(mrsp, 1199, 1300)).to.equal(100);
    expect(lowestSpeedKmh(mrsp, 1200, 1999)).to.equal(180);
    expect(lowestSpeedKmh(mrsp, 1200, 2000)).to.equal(60);
  });

  test("is capped by a mode's speed", () => {
    const restrictions = [{ fromM: 0, toM: 500, speedKmh: 60, source: 'SSP' }];
    expect(
      mostRestrictiveSpeedProfile(restrictions, paperTrain(), [{ speedKmh: 30, source: 'OS' }]),
    ).to.deep.equal([{ fromM: -Infinity, speedKmh: 30, source: 'OS' }]);
  });

  test('has margins that grow with the speed', () => {
    const margins = (speedKmh: number) =>
      (['warning', 'sbi', 'ebi'] as const).map((limit) => ceilingMarginKmh(limit, speedKmh));
    expect(margins(110)).to.deep.equal([4, 5.5, 7.5]);
    expect(margins(125)).to.deep.equal([4.5, 6.175, 8.625]);
    expect(margins(300)).to.deep.equal([5, 10, 15]);
    expect([0, 30, 265, 500].map(speedInaccuracyKmh)).to.deep.equal([2, 2, 7, 12]);
  });
});

describe('the limits of a stop', () => {
  test('Release 2 indicates T_driver earlier than MR1', () => {
    // EBI: 200 m of braking and 40 of build-up. SBI1: 250 and 60, in rear of SBI2 at 300.
    const shared = { ebi: 4760, sbi: 4690, warning: 4650, permitted: 4610 };
    expect(limits({ authority: STOP }, 72)).to.deep.equal({ ...shared, indication: 4430 });
    expect(limits({ authority: STOP, baseline: 'MR1' }, 72)).to.deep.equal({ ...shared, indication: 4510 });
  });

  test('odometry error counts for the SvL and not for the EOA', () => {
    expect(limits({ authority: STOP }, 72, { errorM: 50 })).to.include({ ebi: 4710, sbi: 4650 });
    const authority = { ...STOP, svlM: 5100 };
    expect(limits({ authority }, 72, { errorM: 50 })).to.include({ ebi: 4810, sbi: 4690 });
  });

  test('speed inaccuracy counts unless the national value inhibits it', () => {
    const state = { speedInaccuracyKmh: 7.2 };
    // 22 m/s: 242 + 44
    expect(limits({ authority: STOP, values: { Q_NVINHSMICPERM: false } }, 72, state).ebi).to.equal(4714);
    expect(limits({ authority: STOP }, 72, state).ebi).to.equal(4760);
  });

  test('acceleration counts in full under traction, up to 0.4 m/s² after, and never below zero', () => {
    const train = paperTrain({ tractionCutOffS: 1, tractionCutOffInterface: false });
    // 20.5 m in the first second, 21.2 in the next, then 21.4² / 2
    expect(limits({ authority: STOP, train }, 72, { accelerationMs2: 1 }).ebi).to.equal(4729.32);
    expect(limits({ authority: STOP, train }, 72, { accelerationMs2: -1 }).ebi).to.equal(4760);
    // Traction is cut at the warning, 5 s earlier: 40.8 m, then 20.8² / 2
    const cutEarly = paperTrain({ tractionCutOffS: 1 });
    expect(limits({ authority: STOP, train: cutEarly }, 72, { accelerationMs2: 1 }).ebi).to.equal(4742.88);
  });

  test('a service brake that may not be used takes no build-up time', () => {
    expect(limits({ authority: STOP, values: { Q_NVSBTSMPERM: false } }, 72).sbi).to.equal(4750);
  });

  test('a downhill counts until the rear end has left it', () => {
    // 9.81 * 20.4 / 1020 = 0.1962. The last 100 m take 200 m²/s², the other 200 need 124.41 m at 0.8038.
    const gradients = [{ fromM: 0, toM: 4700, permille: -20.4 }];
    expect(limits({ authority: STOP, gradients }, 72).ebi).to.equal(4735.59);
  });

  test('an uphill counts once the whole train is on it, and with the greater rotating mass', () => {
    // 9.81 * 23 / 1150 = 0.1962. The last 100 m take 239.24 m²/s², the other 160.76 need 80.38 m.
    const gradients = [{ fromM: 4700, toM: 6000, permille: 23 }];
    expect(limits({ authority: STOP, gradients }, 72).ebi).to.equal(4779.62);
  });

  test('reduced adhesion caps the emergency brake alone, by the kind of train', () => {
    const setup = {
      authority: { ...STOP, svlM: 5200 },
      reducedAdhesion: [{ fromM: -Infinity, toM: Infinity }],
    };
    const values = { A_NVMAXREDADH1: 0.8, A_NVMAXREDADH2: 0.625, A_NVMAXREDADH3: 0.5 };
    const ebiOf = (train: SupervisedTrain) => limits({ ...setup, values, train }, 72).ebi;
    expect(ebiOf(paperTrain({ adhesionIndependentBrake: true }))).to.equal(4910);
    expect(ebiOf(paperTrain())).to.equal(4840);
    expect(ebiOf({ ...paperTrain(), brakePosition: 'freight-G' })).to.equal(4760);
    expect(limits({ ...setup, values }, 72).sbi).to.equal(4690);
    // Slippery until the front is at 4900: 100 m at 1 m/s², 160 m at 0.625
    const reducedAdhesion = [{ fromM: 0, toM: 4700 }];
    expect(limits({ authority: STOP, values, reducedAdhesion }, 72).ebi).to.equal(4700);
  });
});

describe('the limits of a speed target', () => {
  const restrictions = [{ fromM: 3000, toM: 3500, speedKmh: 64.5, source: 'TSR' }];

  test("the EBD crosses the ceiling's EBI at the target", () => {
    // From 40 m/s to 64.5 + 7.5 km/h: 600 m, and 80 of build-up.
    const expected = { ebi: 2320, sbi: 2200, warning: 2120, permitted: 2040, indication: 1680 };
    expect(limits({ restrictions }, 144)).to.deep.equal(expected);
    expect(limits({ authority: { kind: 'LOA', locationM: 3000, speedKmh: 64.5 } }, 144)).to.deep.equal(
      expected,
    );
  });

  test('the default gradient serves a TSR, where no gradient is known', () => {
    const defaultTsrGradientPermille = -20.4;
    // 600 / 0.8038 = 746.45
    expect(limits({ restrictions, defaultTsrGradientPermille }, 144).ebi).to.equal(2173.55);
    const gradients = [{ fromM: 0, toM: 4000, permille: 0 }];
    expect(limits({ restrictions, defaultTsrGradientPermille, gradients }, 144).ebi).to.equal(2320);
    const other = restrictions.map((restriction) => ({ ...restriction, source: 'SSP' }));
    expect(limits({ restrictions: other, defaultTsrGradientPermille }, 144).ebi).to.equal(2320);
  });

  test('a lambda train needs kto times as long', () => {
    // 1000 * 0.826 * 0.7 * 0.9 = 520.38 mm/s²: (900 - 400) / 1.04076 = 480.42 m.
    // T_be = 1.1 * 1.2 * 5.02 = 6.6264 s and T_bs = 1.2 * 6.4 = 7.68 s, at 30 m/s.
    expect(limits({ restrictions, train: lambdaTrain(100) }, 108)).to.include({ ebi: 2320.79, sbi: 2090.39 });
  });
});

describe('the brake model', () => {
  test('corrects a gamma train for confidence level and adhesion', () => {
    const kDry = [1, 1, 1, 0.9, 0.8, 0.8, 0.8, 0.8, 0.8, 0.7];
    const train = paperTrain({ emergency: [{ fromKmh: 0, decelerationMs2: 1.2, kDry, kWet: 0.8 }] });
    const safeMs2 = (values: object) =>
      brakeModel(train, { ...DEFAULT_SUPERVISION_VALUES, ...values }).safe[0]?.value;
    expect(safeMs2({})).to.be.closeTo(0.672, 1e-9);
    expect(safeMs2({ M_NVEBCL: 3, M_NVAVADH: 0.5 })).to.be.closeTo(0.972, 1e-9);
  });

  test('interpolates Kv_int for a passenger train, and takes Kr_int by its length', () => {
    const steps = [
      { V_NVKVINT: 0, a: 1, b: 0.8 },
      { V_NVKVINT: 50, a: 0.6, b: 0.4 },
    ];
    const kr = [
      { L_NVKRINT: 0, M_NVKRINT: 1 },
      { L_NVKRINT: 200, M_NVKRINT: 0.5 },
    ];
    const values = {
      ...DEFAULT_SUPERVISION_VALUES,
      kr,
      kvPassenger: { A_NVP12: 0.726, A_NVP23: 1.126, steps },
    };
    const { safe } = brakeModel(lambdaTrain(100), values);
    expect(safe[0]?.value).to.be.closeTo(0.95 * 0.826, 1e-9);
    expect(safe[1]?.from).to.equal(50);
    expect(safe[1]?.value).to.be.closeTo(0.55 * 0.826, 1e-9);
    expect(brakeModel(lambdaTrain(100, { lengthM: 201 }), values).safe[0]?.value).to.be.closeTo(
      0.475 * 0.826,
      1e-9,
    );
  });

  test('converts weak brakes, and short and long trains', () => {
    const { emergency } = convert(50, 'freight-P', 300);
    expect(emergency.map(({ from }) => Math.round(from))).to.deep.equal([0, 90, 100, 120, 150, 180]);
    expect(emergency[1]?.value).to.be.closeTo(0.37605, 1e-9);
    expect(emergency[2]?.value).to.be.closeTo(0.409775, 1e-9);
    const times = (...train: [Parameters<typeof convert>[1], number]) => {
      const { emergencyBuildUpS, serviceBuildUpS } = convert(100, ...train);
      return `${emergencyBuildUpS.toFixed(2)} ${serviceBuildUpS.toFixed(2)}`;
    };
    expect(times('freight-P', 300)).to.equal('5.02 11.31');
    expect(times('freight-G', 300)).to.equal('12.45 14.08');
    expect(times('freight-G', 1000)).to.equal('18.60 31.70');
  });
});

describe('the release speed', () => {
  const authority: Authority = { kind: 'EOA', eoaM: 5000, svlM: 5100, releaseSpeed: 'calculated' };
  const releaseKmh = (setup: PaperSetup, state: Partial<TrainState> & { errorM?: number } = {}) =>
    monitorFor({ authority, ...setup }).update(at(4990, 5, state)).releaseKmh;
  const reference = { locationM: 4900, accuracyM: 5 };

  test('is calculated to stop at the SvL after a trip', () => {
    // The predicted error is 10 + 10 + 10 m, which leaves 70: v² / 2 + 2 v = 70 at 10 m/s.
    expect(releaseKmh({ reference })).to.be.closeTo(36, 0.02);
    // With the antenna 10 m back, 60 are left: v = sqrt(124) - 2.
    expect(releaseKmh({ reference, level1: true })).to.be.closeTo(32.89, 0.02);
  });

  test('falls when the odometry is worse than predicted', () => {
    expect(releaseKmh({ reference }, { errorM: 15 })).to.be.closeTo(36, 0.02);
    // 30 m are left: 6 m/s.
    expect(releaseKmh({ reference }, { errorM: 35 })).to.be.closeTo(21.6, 0.02);
    expect(releaseKmh({ reference }, { errorM: 60 })).to.equal(0);
    const values = { Q_NVINHSMICPERM: false };
    expect(releaseKmh({ reference, values })).to.be.closeTo(33.92, 0.02);
    expect(releaseKmh({ reference, values }, { speedInaccuracyKmh: 5 })).to.be.closeTo(31, 0.02);
  });

  test('respects a restriction between the trip location and the SvL', () => {
    // 10.5 + 7.5 km/h is 5 m/s, 17.5 m after the trip: (v² - 25) / 2 + 2 v = 17.5 at 6 m/s.
    const restrictions = [{ fromM: 5047.5, toM: 5200, speedKmh: 10.5, source: 'TSR' }];
    expect(releaseKmh({ reference, restrictions })).to.be.closeTo(21.6, 0.02);
  });

  test('is the national value on request, and never above the MRSP', () => {
    const national = { ...authority, releaseSpeed: 'national' } as const;
    expect(releaseKmh({ authority: national })).to.equal(40);
    const restriction = { fromM: 4800, toM: 4950, speedKmh: 20, source: 'TSR' };
    expect(releaseKmh({ authority: national, restrictions: [restriction] })).to.equal(20);
    expect(releaseKmh({ authority: national, restrictions: [{ ...restriction, toM: 4850 }] })).to.equal(40);
  });
});

test('a shorter authority is granted only in rear of its indication limit', () => {
  const proposed = paperSetup({ authority: STOP });
  expect(canGrantShortening(proposed, at(4429, 72))).to.equal(true);
  expect(canGrantShortening(proposed, at(4431, 72))).to.equal(false);
  expect(canGrantShortening(proposed, at(4431, 0))).to.equal(true);
  expect(canGrantShortening(proposed, at(4990, 0, { errorM: 20 }))).to.equal(false);
  expect(canGrantShortening({ ...proposed, baseline: 'MR1' }, at(4431, 72))).to.equal(true);
  const extraTargets = [{ kind: 'stop', source: 'OS', eoaM: 4900, svlM: 5000 }] as const;
  expect(canGrantShortening({ ...proposed, extraTargets }, at(4429, 72))).to.equal(false);
});

describe('the permitted braking distance', () => {
  const speedKmh = (
    distanceM: number,
    brake: 'emergency' | 'service',
    gradientPermille = 0,
    setup: PaperSetup = {},
  ) => {
    const { train, nationalValues } = paperSetup(setup);
    return permittedBrakingDistanceKmh({ distanceM, gradientPermille, brake }, train, nationalValues);
  };

  test('with the emergency brake', () => {
    // 100 + 7.5 km/h is 29.861 m/s: 10 + 3 v + v² / 2 = 545.4 m
    expect([speedKmh(546, 'emergency'), speedKmh(545, 'emergency')]).to.deep.equal([100, 95]);
    // v² / 1.6076 = 554.7 m downhill
    expect([speedKmh(655, 'emergency', -20.4), speedKmh(654, 'emergency', -20.4)]).to.deep.equal([100, 95]);
    // f41 adds 3.649 km/h: 30.875 m/s and 579.2 m
    const compensated = { values: { Q_NVINHSMICPERM: false } };
    expect([580, 579].map((distanceM) => speedKmh(distanceM, 'emergency', 0, compensated))).to.deep.equal([
      100, 95,
    ]);
    expect(speedKmh(20, 'emergency')).to.equal(0);
  });

  test('with the service brake, by the worse of the two curves', () => {
    // 100 + 5.5 km/h is 29.306 m/s. SBD: 10 + 4 v + v² / 1.6 = 664.0 m. EBD: 10 + 6 v + v² / 2 = 615.2 m.
    expect([speedKmh(665, 'service'), speedKmh(663, 'service')]).to.deep.equal([100, 95]);
    const strong = { train: paperTrain({ service: [{ fromKmh: 0, decelerationMs2: 1 }] }) };
    expect([speedKmh(616, 'service', 0, strong), speedKmh(615, 'service', 0, strong)]).to.deep.equal([
      100, 95,
    ]);
  });
});
