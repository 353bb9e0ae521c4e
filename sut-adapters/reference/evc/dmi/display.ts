// What the driver sees, by mode: Subset-026 4.7.2, output information.
import { BLANK_DMI, type DmiState, type PlannedSpeed } from '../../../../core/trace/dmi.js';
import type { Rounding } from '../../habits.js';
import type { Functions } from '../functions.js';
import { hasAuthority } from '../status.js';
import { lowestSpeedKmh, type Mrsp } from '../supervision/index.js';
import type { Controls } from './controls.js';

/** A figure that is whole but for the error of its arithmetic must not be rounded away from its value. */
const FINEST = 1e6;

function rounded(value: number | undefined, how: Rounding, step = 1): number | undefined {
  if (value === undefined) return undefined;
  return Math.max(Math[how](Math.round((value / step) * FINEST) / FINEST) * step, 0);
}

// Subset-026 3.15.10
function planning(
  { position, supervision }: Functions,
  mrsp: Mrsp,
  ceilingKmh: number,
): PlannedSpeed[] | undefined {
  const { end } = supervision;
  if (!end) return undefined;
  const frontM = position.estimatedFrontM;
  const speeds = [{ distanceM: 0, speedKmh: ceilingKmh }];
  let lastKmh = ceilingKmh;
  for (const { fromM, speedKmh } of mrsp) {
    if (fromM >= end.locationM) break;
    // A decrease counts from the max safe front end, an increase from the min safe one.
    if (
      fromM <= (speedKmh > lastKmh ? position.minSafeFrontM : position.maxSafeFrontM) ||
      speedKmh === lastKmh
    )
      continue;
    speeds.push({ distanceM: Math.max(Math.round(fromM - frontM), 0), speedKmh: (lastKmh = speedKmh) });
    if (speedKmh === 0) return speeds;
  }
  speeds.push({ distanceM: Math.max(Math.round(end.locationM - frontM), 0), speedKmh: end.speedKmh });
  return speeds;
}

// Subset-026 4.4.19.1.4
function lssmaKmh(on: Functions, mrsp: Mrsp): number | undefined {
  const { position, supervision, modeProfile, trainData, lssma } = on;
  const { end } = supervision;
  if (!end || !modeProfile.required) return undefined;
  const speedKmh = Math.min(lowestSpeedKmh(mrsp, position.minSafeFrontM, end.locationM), end.speedKmh);
  const modeLimit = modeProfile.limitKmh(modeProfile.required);
  const shown = lssma.shows({
    lssma: speedKmh,
    target: end.speedKmh,
    modeLimit,
    train: trainData.train.maxSpeedKmh,
  });
  return shown ? speedKmh : undefined;
}

function addSpeeds(dmi: DmiState, on: Functions, requested: boolean): void {
  const { mode, habits } = on.status;
  const whole = (value: number | undefined, step?: number) => rounded(value, habits.displayRounding, step);
  const { result, setup } = on.supervision;
  if (!result || !setup) return;
  dmi.monitoring = result.monitoring;
  dmi.status = result.status;
  if (mode === 'LS') {
    dmi.releaseKmh = whole(result.releaseKmh);
    dmi.lssmaKmh = lssmaKmh(on, setup.mrsp);
  } else if (mode === 'RV') {
    dmi.permittedKmh = whole(result.permittedKmh);
    if (on.reversing.remainingM < Infinity)
      dmi.targetDistanceM = whole(on.reversing.remainingM, habits.targetStepM);
  } else if (mode === 'FS' || requested) {
    dmi.permittedKmh = whole(result.permittedKmh);
    dmi.targetKmh = whole(result.targetKmh);
    dmi.targetDistanceM = whole(result.targetDistanceM, habits.targetStepM);
    dmi.releaseKmh = whole(result.releaseKmh);
    dmi.planning = planning(on, setup.mrsp, result.ceilingKmh);
  }
}

function addSymbols({ symbols }: DmiState, on: Functions, braking: boolean): void {
  const { mode } = on.status;
  const radio = on.radio.symbol ?? (on.mission.failed ? 'radio lost' : undefined);
  if (braking) symbols.push('brake');
  if (radio) symbols.push(radio);
  if (on.override.shown) symbols.push('override');
  if (on.reversing.permitted) symbols.push('reversing permitted');
  if (hasAuthority(mode) && on.crossings.shown) symbols.push('crossing not protected');
  if (hasAuthority(mode) || mode === 'TR' || mode === 'PT' || mode === 'NL')
    on.conditions.addSymbolsTo(symbols);
}

function addNotices(dmi: DmiState, on: Functions): void {
  const { status, position, modes, protections, description } = on;
  const { notices } = dmi;
  if (modes.tripReason) notices.push(modes.tripReason);
  if (on.emergencyStops.pending) notices.push('emergency stop');
  if (on.groupChecks.braking) notices.push('balise read error');
  if (on.contact.braking) notices.push('communication error');
  if (protections.notice) notices.push(protections.notice);
  if (hasAuthority(status.mode) && on.suitability.closestM < Infinity) notices.push('route unsuitable');
  // Subset-026 4.4.9.1.4 and 4.4.12.1.7
  if ((status.mode === 'FS' || status.mode === 'OS') && position.minSafeRearM < description.startM) {
    notices.push(`entering ${status.mode}`);
  }
  on.notices.addTo(notices);
  for (const notice of on.stm.notices) notices.push(notice);
  if (notices.length > 1) dmi.notices = [...new Set(notices)];
}

function addRequests(
  { requests }: DmiState,
  { modes, levels, protections, trackAheadFree }: Functions,
): void {
  const { unacknowledged, proposed } = modes;
  if (levels.request) requests.push({ kind: 'level', ...levels.request });
  if (unacknowledged) requests.push({ kind: 'mode', mode: unacknowledged.mode });
  if (proposed) requests.push({ kind: 'mode', mode: proposed });
  if (protections.awaitsAcknowledgement) requests.push({ kind: 'brake' });
  if (trackAheadFree.requested) requests.push({ kind: 'track ahead free' });
}

/** A value that is not displayed is undefined. */
export function display(on: Functions, controls: Controls, braking: boolean): DmiState {
  const { status, levels, mission } = on;
  const buttons = controls.buttons();
  if (!status.deskOpen || status.mode === 'NP') {
    controls.requests.update([]);
    return BLANK_DMI;
  }
  const dmi: DmiState = {
    mode: status.mode,
    level: levels.validity === 'valid' ? status.level : undefined,
    announcedLevel: levels.announced,
    prompt: mission.prompt,
    buttons,
    requests: [],
    symbols: [],
    texts: [],
    notices: [],
    permittedKmh: undefined,
    targetKmh: undefined,
    targetDistanceM: undefined,
    releaseKmh: undefined,
    lssmaKmh: undefined,
    monitoring: undefined,
    status: undefined,
    planning: undefined,
  };
  addSpeeds(dmi, on, controls.showsSpeeds);
  addSymbols(dmi, on, braking);
  addRequests(dmi, on);
  on.texts.addTo(dmi);
  addNotices(dmi, on);
  const { requests } = controls;
  const wasLocked = requests.locksMenus;
  dmi.requests = requests.update(dmi.requests);
  if (requests.locksMenus !== wasLocked) dmi.buttons = controls.buttons();
  return dmi;
}
