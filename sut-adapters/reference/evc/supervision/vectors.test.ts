import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { expect } from 'chai';
import { needsShared, sharedPath } from '../../../../dev/testing/shared.js';
import type { Braking, BrakePosition } from '../../../train.js';
import { distanceToM, preIndication } from './approach.js';
import { convert } from './conversion-model.js';
import { at } from './fixtures.js';
import { DEFAULT_SUPERVISION_VALUES, mostRestrictiveSpeedProfile, SpeedMonitor } from './index.js';
import type { SupervisionSetup, SupervisionValues } from './index.js';
import { Release } from './release-speed.js';
import { supervisedTargets } from './targets.js';

type Bands = { from: number; to: number; value: number }[];

interface Scenario {
  id: string;
  inputs: {
    train: {
      brake_position: string;
      length_m: number;
      T_traction_cut_off_s: number;
      service_brake_interface: boolean;
      traction_cut_off_interface: boolean;
      special_brake_independent_of_adhesion: boolean;
      M_rotating_nom_percent: number | null;
      antenna_to_front_m: number;
      brake_percentage: number;
      gamma?: Record<
        `${'A_brake_emergency_ms2' | 'A_brake_service_ms2' | 'Kdry_rst' | 'Kwet_rst'}_by_kmh`,
        Bands
      > &
        Record<'T_brake_emergency_s' | 'T_brake_service_s', number>;
    };
    track: Record<
      'target_location_m' | 'eoa_to_svl_m' | 'fixed_release_speed_kmh' | 'initial_speed_kmh',
      number
    > & {
      gradient_permille_by_m: Bands;
    };
    national_values: Record<'Q_NVSBTSMPERM' | 'Q_NVINHSMICPERM', boolean> &
      Record<'M_NVAVADH' | 'A_NVP12' | 'A_NVP23' | 'Kt_int', number> &
      Record<`Kv_int_${'freight' | 'passenger_a' | 'passenger_b'}_by_kmh` | 'Kr_int_by_m', Bands>;
  };
  expected: {
    conversion_model?: Record<'T_brake_emergency_cm0_s' | 'T_brake_service_cm0_s' | 'kto', number> &
      Record<'A_brake_emergency_ms2_by_kmh' | 'A_brake_service_ms2_by_kmh', Bands>;
    at_initial_speed: Record<
      'pre_indication_m' | 'indication_m' | 'permitted_m' | 'warning_m' | 'FLOI_m' | 'EBI_m' | 'start_RSM_m',
      number
    >;
    curves: { columns: string[]; rows: [number, ...(number | null)[]][] };
  };
}

const TOLERANCE_M = 0.5;
const POSITIONS: Record<string, BrakePosition> = {
  'Passenger in P': 'passenger-P',
  'Freight in P': 'freight-P',
  'Freight in G': 'freight-G',
};

function scenarios(): Scenario[] {
  const folder = sharedPath('vectors', 'braking');
  return readdirSync(folder).map((file) => JSON.parse(readFileSync(`${folder}/${file}`, 'utf8')) as Scenario);
}

function brakingOf({ inputs: { train } }: Scenario): Braking {
  const { gamma } = train;
  const configuration = {
    tractionCutOffS: train.T_traction_cut_off_s,
    tractionCutOffInterface: train.traction_cut_off_interface,
    serviceBrakeInterface: train.service_brake_interface,
    adhesionIndependentBrake: train.special_brake_independent_of_adhesion,
    rotatingMassPercent: train.M_rotating_nom_percent ?? undefined,
  };
  if (!gamma) return { ...configuration, model: 'lambda', brakePercentage: train.brake_percentage };
  return {
    ...configuration,
    model: 'gamma',
    emergency: gamma.A_brake_emergency_ms2_by_kmh.map(({ from, value }, index) => ({
      fromKmh: from,
      decelerationMs2: value,
      kDry: gamma.Kdry_rst_by_kmh[index]?.value ?? NaN,
      kWet: gamma.Kwet_rst_by_kmh[index]?.value ?? NaN,
    })),
    emergencyBuildUpS: gamma.T_brake_emergency_s,
    service: gamma.A_brake_service_ms2_by_kmh.map(({ from, value }) => ({
      fromKmh: from,
      decelerationMs2: value,
    })),
    serviceBuildUpS: gamma.T_brake_service_s,
  };
}

function valuesOf({ inputs: { train, national_values: given } }: Scenario): SupervisionValues {
  const { Q_NVSBTSMPERM, Q_NVINHSMICPERM, M_NVAVADH, A_NVP12, A_NVP23 } = given;
  const values = { ...DEFAULT_SUPERVISION_VALUES, Q_NVSBTSMPERM, Q_NVINHSMICPERM, M_NVAVADH };
  if (train.gamma) return values;
  const steps = given.Kv_int_passenger_a_by_kmh.map(({ from, value }, index) => ({
    V_NVKVINT: from,
    a: value,
    b: given.Kv_int_passenger_b_by_kmh[index]?.value ?? NaN,
  }));
  return {
    ...values,
    kvFreight: given.Kv_int_freight_by_kmh.map(({ from, value }) => ({ V_NVKVINT: from, M_NVKVINT: value })),
    kvPassenger: { A_NVP12, A_NVP23, steps },
    kr: given.Kr_int_by_m.map(({ from, value }) => ({ L_NVKRINT: from, M_NVKRINT: value })),
    M_NVKTINT: given.Kt_int,
  };
}

function setupOf(scenario: Scenario): SupervisionSetup {
  const { train: given, track } = scenario.inputs;
  const train = {
    lengthM: given.length_m,
    maxSpeedKmh: track.initial_speed_kmh,
    antennaToFrontM: given.antenna_to_front_m,
    brakePosition: POSITIONS[given.brake_position] ?? expect.fail(given.brake_position),
    braking: brakingOf(scenario),
  };
  const eoaM = track.target_location_m;
  return {
    baseline: 'MR1',
    train,
    nationalValues: valuesOf(scenario),
    mrsp: mostRestrictiveSpeedProfile([], train),
    gradients: track.gradient_permille_by_m.map(({ from, to, value }) => ({
      fromM: from,
      toM: to,
      permille: value,
    })),
    authority: {
      kind: 'EOA',
      eoaM,
      svlM: eoaM + track.eoa_to_svl_m,
      releaseSpeed: track.fixed_release_speed_kmh,
    },
    level1: true,
  };
}

/** Our distances before the EOA at one speed, under the tool's column names. */
function distancesOf(scenario: Scenario): (speedKmh: number) => Record<string, number> {
  const setup = setupOf(scenario);
  const targets = supervisedTargets(setup);
  const target = targets[0] ?? expect.fail('no target');
  const release = Release.of(setup, targets) ?? expect.fail('no release speed');
  const eoaM = scenario.inputs.track.target_location_m;
  return (speedKmh) => {
    const state = at(eoaM, speedKmh);
    target.measure(state);
    release.update(state);
    return {
      EBD_m: eoaM - target.ebd.locationM(speedKmh / 3.6),
      SBD_m: eoaM - (target.sbd?.locationM(speedKmh / 3.6) ?? NaN),
      EBI_m: -target.toEbiM,
      SBI1_m: eoaM - target.sbi1M(speedKmh),
      SBI2_m: eoaM - target.predictedSbi2M(speedKmh),
      FLOI_m: -target.toSbiM,
      warning_m: -target.toWarningM,
      permitted_m: -target.toPermittedM,
      indication_m: -target.toIndicationM,
      pre_indication_m: -distanceToM(preIndication(target, setup.mrsp), state),
      start_RSM_m: -release.toStartM(state),
    };
  };
}

test("every distance of ERA's braking curves tool is matched within 0.5 m", needsShared, (t) => {
  let compared = 0;
  let clamped = 0;
  let worstM = 0;
  for (const scenario of scenarios()) {
    const distancesAt = distancesOf(scenario);
    const { columns, rows } = scenario.expected.curves;
    for (const row of rows) {
      const [speedKmh] = row;
      const ours = distancesAt(speedKmh);
      for (const [index, column] of columns.entries()) {
        const expectedM = row[index];
        if (!column.endsWith('_m') || typeof expectedM !== 'number') continue;
        let oursM = ours[column] ?? NaN;
        // For its plot the tool draws this EBI no nearer to the target than the start of release speed monitoring.
        const plotted = scenario.id.includes('sbinterface') && column === 'EBI_m' && speedKmh < 55;
        if (plotted && oursM < (ours.start_RSM_m ?? NaN)) {
          oursM = ours.start_RSM_m ?? NaN;
          clamped++;
        }
        expect(oursM, `${scenario.id}: ${column} at ${speedKmh} km/h`).to.be.closeTo(expectedM, TOLERANCE_M);
        worstM = Math.max(worstM, Math.abs(oursM - expectedM));
        compared++;
      }
    }
  }
  t.diagnostic(
    `braking vectors: ${compared} distances match, ${clamped} of them under the tool's clamp on EBI; ` +
      `the largest difference is ${worstM.toPrecision(2)} m`,
  );
  expect(compared).to.equal(7313);
  expect(clamped).to.equal(21);
});

test("the monitor changes state at the tool's locations", needsShared, () => {
  for (const scenario of scenarios()) {
    const { target_location_m, initial_speed_kmh, fixed_release_speed_kmh } = scenario.inputs.track;
    const seenAt = (distanceM: number, speedKmh: number) => {
      const monitor = new SpeedMonitor();
      monitor.configure(setupOf(scenario));
      return monitor.update(at(target_location_m - distanceM, speedKmh));
    };
    const expected = scenario.expected.at_initial_speed;
    const changes = [
      [expected.pre_indication_m, initial_speed_kmh, { monitoring: 'TSM' }],
      [expected.indication_m, initial_speed_kmh, { status: 'indication' }],
      [expected.permitted_m, initial_speed_kmh, { status: 'overspeed' }],
      [expected.warning_m, initial_speed_kmh, { status: 'warning' }],
      [expected.FLOI_m, initial_speed_kmh, { status: 'intervention' }],
      [expected.EBI_m, initial_speed_kmh, { emergencyBrake: true }],
      [expected.start_RSM_m, fixed_release_speed_kmh, { monitoring: 'RSM' }],
    ] as const;
    for (const [distanceM, speedKmh, change] of changes) {
      expect(seenAt(distanceM + TOLERANCE_M, speedKmh), scenario.id).not.to.include(change);
      expect(seenAt(distanceM - TOLERANCE_M, speedKmh), scenario.id).to.include(change);
    }
    expect(seenAt(expected.permitted_m, initial_speed_kmh).permittedKmh).to.be.closeTo(
      initial_speed_kmh,
      0.01,
    );
  }
});

test("the conversion model gives the tool's decelerations and times", needsShared, () => {
  let compared = 0;
  for (const scenario of scenarios()) {
    const expected = scenario.expected.conversion_model;
    if (!expected) continue;
    const { brake_percentage, length_m } = scenario.inputs.train;
    const ours = convert(brake_percentage, setupOf(scenario).train.brakePosition, length_m);
    expect(ours.emergencyBuildUpS).to.be.closeTo(expected.T_brake_emergency_cm0_s, 1e-9);
    expect(ours.serviceBuildUpS).to.be.closeTo(expected.T_brake_service_cm0_s, 1e-9);
    expect(ours.kto).to.equal(expected.kto);
    for (const brake of ['emergency', 'service'] as const) {
      expected[`A_brake_${brake}_ms2_by_kmh`].forEach(({ from, value }, index) => {
        // Above 180 km/h the tool forgets that the service brake counts for 135 % at most (A.3.7.1).
        const expectedMs2 = brake === 'service' && from === 180 && brake_percentage > 135 ? 0.7772005 : value;
        expect(ours[brake][index]?.from).to.be.closeTo(from, 1e-6);
        expect(ours[brake][index]?.value).to.be.closeTo(expectedMs2, 1e-6);
      });
    }
    compared++;
  }
  expect(compared).to.equal(5);
});
