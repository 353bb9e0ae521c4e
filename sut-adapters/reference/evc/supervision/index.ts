/**
 * Speed and distance monitoring (Subset-026 3.13), with no state but its own and no knowledge of packets or modes.
 *
 * Every location is in metres on one axis that rises in the direction in which the train faces; the caller
 * chooses its origin. Speeds are in km/h and never negative.
 *
 *     const monitor = new SpeedMonitor();
 *     // Whenever track data, train data, national values, the mode or the location reference change:
 *     const mrsp = mostRestrictiveSpeedProfile(restrictions, train, [{ speedKmh: 30, source: 'OS' }]);
 *     monitor.configure({ baseline, train, nationalValues, mrsp, gradients, authority: supervisedEnd(end) });
 *     // Every cycle:
 *     const { status, permittedKmh, emergencyBrake } = monitor.update(state);
 *     // In a mode without speed monitoring:
 *     monitor.reset();
 *
 * The inputs and the result are described in types.ts.
 */
export { OverlapTimer, supervisedEnd, type AuthorityEnd } from './authority.js';
export { ceilingMarginKmh, speedInaccuracyKmh } from './margins.js';
export { SpeedMonitor } from './monitor.js';
export { MovementProtection, type PermittedMovement } from './movement-protection.js';
export { lowestSpeedKmh, mostRestrictiveSpeedProfile } from './mrsp.js';
export { DEFAULT_SUPERVISION_VALUES, type SupervisionValues } from './national-values.js';
export { permittedBrakingDistanceKmh, type PermittedBrakingDistance } from './permitted-braking-distance.js';
export { canGrantShortening } from './targets.js';
export type * from './types.js';
