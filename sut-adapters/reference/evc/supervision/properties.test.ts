import { test } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { loadTrain, trainNames } from '../../../../esc-types/trains.js';
import { brakeModel } from './brake-model.js';
import { at, monitorFor, paperSetup } from './fixtures.js';
import { ceilingMarginKmh, DEFAULT_SUPERVISION_VALUES } from './index.js';
import type { Supervision } from './index.js';
import { valueAt, type Step } from './steps.js';
import { supervisedTargets } from './targets.js';
import { gradientMs2 } from './zones.js';

const RUNS = { seed: 26, numRuns: 200 };
const CYCLE_S = 0.1;
const trains = trainNames().map((name) => loadTrain(name));

const journeys = fc
  .record({
    train: fc.constantFrom(...trains),
    baseline: fc.constantFrom('MR1', 'R2'),
    eoaM: fc.integer({ min: 500, max: 9000 }),
    overlapM: fc.integer({ min: 0, max: 300 }),
    releaseSpeed: fc.constantFrom(undefined, 'calculated'),
    slopes: fc.array(fc.integer({ min: -12, max: 12 }), { minLength: 14, maxLength: 14 }),
    slowings: fc.array(fc.tuple(fc.integer({ min: 300, max: 9000 }), fc.integer({ min: 4, max: 40 })), {
      maxLength: 5,
    }),
    errorM: fc.integer({ min: 0, max: 40 }),
    level1: fc.boolean(),
    Q_NVSBTSMPERM: fc.boolean(),
  })
  .map(
    ({ train, baseline, eoaM, overlapM, releaseSpeed, slopes, slowings, errorM, level1, Q_NVSBTSMPERM }) => ({
      train,
      errorM,
      eoaM,
      svlM: eoaM + overlapM,
      setup: paperSetup({
        train,
        baseline,
        level1,
        values: { Q_NVSBTSMPERM },
        authority: { kind: 'EOA', eoaM, svlM: eoaM + overlapM, releaseSpeed },
        gradients: slopes.map((permille, index) => ({
          fromM: index * 700,
          toM: (index + 1) * 700,
          permille,
        })),
        restrictions: slowings.map(([fromM, steps]) => ({
          fromM,
          toM: fromM + 400,
          speedKmh: 5 * steps,
          source: 'TSR',
        })),
      }),
    }),
  );

type Journey = typeof journeys extends fc.Arbitrary<infer T> ? T : never;

/** The least that the safe model promises at this speed, on the worst gradient under the train. */
function worstBrakeMs2(
  { train, setup }: Journey,
  safe: readonly Step[],
  frontM: number,
  speedKmh: number,
): number {
  const under =
    setup.gradients?.filter(({ fromM, toM }) => fromM <= frontM && toM > frontM - train.lengthM) ?? [];
  const permille = Math.min(
    ...under.map((section) => section.permille),
    frontM < train.lengthM ? 0 : Infinity,
  );
  return valueAt(safe, speedKmh) + gradientMs2(permille, train);
}

/**
 * Drives from a standstill to the next, with the true position at the max safe front end and no better brakes than
 * promised. `driver` gives the acceleration until the emergency brake is commanded or the train is tripped.
 */
function run(
  journey: Journey,
  driver: (seen: Supervision, speedKmh: number) => number,
  watch?: (seen: Supervision) => void,
): number {
  const { train, setup, errorM } = journey;
  const { safe, emergencyBuildUpS } = brakeModel(train, setup.nationalValues);
  const monitor = monitorFor(setup);
  let [frontM, speedMs, accelerationMs2, cyclesToBrake] = [0, 0, 0, Infinity];
  do {
    const speedKmh = speedMs * 3.6;
    const seen = monitor.update(at(frontM - errorM, speedKmh, { errorM, accelerationMs2 }));
    watch?.(seen);
    // The build-up time includes the cycle that it took to notice.
    const commanded = seen.emergencyBrake || seen.authorityPassed;
    cyclesToBrake =
      Math.min(cyclesToBrake, commanded ? Math.floor(emergencyBuildUpS / CYCLE_S) : Infinity) - 1;
    if (cyclesToBrake === Infinity) accelerationMs2 = driver(seen, speedKmh);
    else accelerationMs2 = cyclesToBrake > 0 ? 0 : -worstBrakeMs2(journey, safe, frontM, speedKmh);
    speedMs = Math.max(speedMs + accelerationMs2 * CYCLE_S, 0);
    frontM += speedMs * CYCLE_S;
  } while (speedMs > 0);
  return frontM;
}

test('a train that obeys nothing but the emergency brake stops before the SvL', () => {
  fc.assert(
    fc.property(journeys, fc.integer({ min: 15, max: 320 }), (journey, cruiseKmh) => {
      const driver = (_: Supervision, speedKmh: number) =>
        speedKmh < cruiseKmh ? journey.train.dynamics.accelerationMs2 : 0;
      expect(run(journey, driver)).to.be.at.most(journey.svlM);
    }),
    { ...RUNS, numRuns: 500 },
  );
});

test('a driver who keeps below the permitted speed is never braked, and comes near the end', () => {
  fc.assert(
    fc.property(journeys, (journey) => {
      const { accelerationMs2, serviceBrakeMs2 } = journey.train.dynamics;
      // Gently, since acceleration itself lowers the permitted speed (Subset-026 3.13.9.3.5.7).
      const driver = ({ permittedKmh }: Supervision, speedKmh: number) =>
        speedKmh > permittedKmh - 3
          ? -serviceBrakeMs2
          : Math.min(accelerationMs2, (permittedKmh - 3 - speedKmh) / 100);
      const stoppedM = run(journey, driver, ({ status }) =>
        expect(status).to.be.oneOf(['normal', 'indication']),
      );
      expect(stoppedM - journey.errorM).to.be.within(journey.eoaM - 100, journey.eoaM);
    }),
    { ...RUNS, numRuns: 40 },
  );
});

test('a curve falls towards its target, and its two readings agree', () => {
  fc.assert(
    fc.property(journeys, fc.integer({ min: 1, max: 40 }), (journey, aboveKmh) => {
      for (const { ebd, place } of supervisedTargets(journey.setup)) {
        const speedMs = (place.speedKmh + aboveKmh) / 3.6;
        expect(ebd.speedMs(ebd.locationM(speedMs))).to.be.closeTo(speedMs, 1e-6);
        expect(ebd.locationM(speedMs + 0.1)).to.be.below(ebd.locationM(speedMs));
        const crossingKmh =
          place.kind === 'stop' ? 0 : place.speedKmh + ceilingMarginKmh('ebi', place.speedKmh);
        expect(ebd.locationM(crossingKmh / 3.6)).to.be.closeTo(place.locationM, 1e-6);
      }
    }),
    RUNS,
  );
});

test('configuring the same setup again changes nothing', () => {
  fc.assert(
    fc.property(
      journeys,
      fc.array(fc.integer({ min: 0, max: 120 }), { minLength: 40 }),
      ({ setup, eoaM }, speedsKmh) => {
        const [steady, repeated] = [monitorFor(setup), monitorFor(setup)];
        speedsKmh.forEach((speedKmh, index) => {
          const state = at((eoaM * index) / speedsKmh.length, speedKmh);
          repeated.configure(setup);
          expect(repeated.update(state)).to.deep.equal(steady.update(state));
        });
      },
    ),
    RUNS,
  );
});

test('the shipped trains brake at least as well as their models promise', () => {
  const generous = { ...DEFAULT_SUPERVISION_VALUES, M_NVEBCL: 0, M_NVAVADH: 1, M_NVKTINT: 1 };
  const uncorrected = { kr: [{ L_NVKRINT: 0, M_NVKRINT: 1 }], kvFreight: [{ V_NVKVINT: 0, M_NVKVINT: 1 }] };
  for (const train of trains) {
    const { safe, service, emergencyBuildUpS, serviceBuildUpS } = brakeModel(train, {
      ...generous,
      ...uncorrected,
    });
    expect(train.dynamics.emergencyBrakeMs2).to.be.at.least(Math.max(...safe.map(({ value }) => value)));
    expect(train.dynamics.serviceBrakeMs2).to.be.at.least(Math.max(...service.map(({ value }) => value)));
    expect(train.dynamics.brakeDelayS).to.be.at.most(Math.min(emergencyBuildUpS, serviceBuildUpS));
  }
});
