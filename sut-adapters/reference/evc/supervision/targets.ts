import { brakeModel, serviceBrakeUsable, type BrakeModel } from './brake-model.js';
import { brakingEndM, Curve } from './curve.js';
import { DRIVER_S, limitsAbove, WARNING_S } from './margins.js';
import { Target, type Delays, type TargetPlace } from './target.js';
import type { Authority, ExtraTarget, SupervisionSetup, TrainState } from './types.js';
import { trackZones, type Zone } from './zones.js';

// Curves reach this far above the train's maximum speed, well beyond the ceiling's emergency intervention.
const CURVE_HEADROOM_KMH = 60;

function delaysFor(setup: SupervisionSetup, brakes: BrakeModel, targetKmh: number): Delays {
  const { train, nationalValues, baseline } = setup;
  const { tractionCutOffS, tractionCutOffInterface } = train.braking;
  const kto = targetKmh > 0 ? brakes.kto : 1;
  // Subset-026 3.13.9.3.3.3 and 3.13.9.3.3.5
  const serviceS = serviceBrakeUsable(train, nationalValues) ? kto * brakes.serviceBuildUpS : 0;
  // Subset-026 3.13.9.3.2.3
  const tractionS = Math.max(tractionCutOffS - (tractionCutOffInterface ? WARNING_S + serviceS : 0), 0);
  return {
    tractionS,
    remainingS: Math.max(kto * brakes.emergencyBuildUpS - tractionS, 0),
    serviceS,
    // Subset-026 3.13.9.3.6.2
    indicationS: Math.max(0.8 * kto * brakes.serviceBuildUpS, 5) + (baseline === 'R2' ? DRIVER_S : 0),
    compensatesSpeed: !nationalValues.Q_NVINHSMICPERM,
  };
}

// Subset-026 3.13.8.3 and 3.13.8.4
function targetAt(place: TargetPlace, setup: SupervisionSetup, brakes: BrakeModel, zones: Zone[]): Target {
  const { kind, locationM, eoaM, speedKmh } = place;
  const topKmh = setup.train.maxSpeedKmh + CURVE_HEADROOM_KMH;
  const safe = { brake: brakes.safe, zones, limitedByAdhesion: true };
  const expected = { brake: brakes.service, zones, limitedByAdhesion: false };
  const footM =
    kind === 'stop' ? locationM : brakingEndM(safe, locationM, limitsAbove(speedKmh).ebiKmh, speedKmh);
  const sbd = eoaM === undefined ? undefined : new Curve(expected, eoaM, 0, topKmh);
  return new Target(place, new Curve(safe, footM, speedKmh, topKmh), sbd, delaysFor(setup, brakes, speedKmh));
}

function placeOf(target: Authority | ExtraTarget): TargetPlace {
  const source = 'source' in target ? target.source : target.kind;
  return target.kind === 'EOA' || target.kind === 'stop'
    ? { kind: 'stop', source, locationM: target.svlM, eoaM: target.eoaM, speedKmh: 0 }
    : { kind: target.kind, source, locationM: target.locationM, eoaM: undefined, speedKmh: target.speedKmh };
}

function speedDecreases({ mrsp, authority }: SupervisionSetup): ExtraTarget[] {
  const lastM = authority?.kind === 'EOA' ? authority.svlM : Infinity;
  return mrsp
    .filter(({ fromM, speedKmh }, index) => fromM <= lastM && speedKmh < (mrsp[index - 1]?.speedKmh ?? 0))
    .map(({ fromM, speedKmh, source }) => ({ kind: 'speed', source, locationM: fromM, speedKmh }));
}

/** Subset-026 3.13.8.2.1. The end of the authority, if there is one, comes first. */
export function supervisedTargets(setup: SupervisionSetup): Target[] {
  const { authority, extraTargets = [], defaultTsrGradientPermille } = setup;
  const places = [...(authority ? [authority] : []), ...extraTargets, ...speedDecreases(setup)].map(placeOf);
  if (places.length === 0) return [];
  const brakes = brakeModel(setup.train, setup.nationalValues);
  const zones = trackZones(setup, 0);
  const tsrZones = defaultTsrGradientPermille ? trackZones(setup, defaultTsrGradientPermille) : zones;
  return places.map((place) => targetAt(place, setup, brakes, place.source === 'TSR' ? tsrZones : zones));
}

/**
 * Whether a request to shorten the authority can be granted (Subset-026 3.8.6.1 b): the train is in rear of the
 * indication limit of every stop in `proposed`, the setup as it would be with the new authority and mode profile.
 */
export function canGrantShortening(proposed: SupervisionSetup, state: TrainState): boolean {
  return supervisedTargets(proposed).every((target) => {
    target.measure(state);
    return target.place.kind !== 'stop' || target.toIndicationM >= 0;
  });
}
