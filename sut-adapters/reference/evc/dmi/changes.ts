import type { DmiState, LevelChoice, PlannedSpeed, Request } from '../../../../core/trace/dmi.js';

function sameList<T>(
  a: readonly T[] | undefined,
  b: readonly T[] | undefined,
  same: (a: T, b: T) => boolean,
): boolean {
  if (!a || !b) return a === b;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!same(a[index] as T, b[index] as T)) return false;
  return true;
}

const sameWord = (a: string, b: string) => a === b;
const sameChoice = (a?: LevelChoice, b?: LevelChoice) => a?.level === b?.level && a?.ntc === b?.ntc;
const sameSpeed = (a: PlannedSpeed, b: PlannedSpeed) =>
  a.distanceM === b.distanceM && a.speedKmh === b.speedKmh;
const sameRequest = (a: Request, b: Request) => a === b || JSON.stringify(a) === JSON.stringify(b);

export function sameDisplay(a: DmiState, b: DmiState): boolean {
  return (
    a.targetDistanceM === b.targetDistanceM &&
    sameList(a.planning, b.planning, sameSpeed) &&
    a.permittedKmh === b.permittedKmh &&
    a.targetKmh === b.targetKmh &&
    a.releaseKmh === b.releaseKmh &&
    a.lssmaKmh === b.lssmaKmh &&
    a.monitoring === b.monitoring &&
    a.status === b.status &&
    a.mode === b.mode &&
    a.prompt === b.prompt &&
    sameChoice(a.level, b.level) &&
    sameChoice(a.announcedLevel, b.announcedLevel) &&
    sameList(a.buttons, b.buttons, sameWord) &&
    sameList(a.symbols, b.symbols, sameWord) &&
    sameList(a.texts, b.texts, sameWord) &&
    sameList(a.notices, b.notices, sameWord) &&
    sameList(a.requests, b.requests, sameRequest)
  );
}

/** The display as plain JSON, without the values that are not shown. */
export function shownValues(dmi: DmiState): DmiState {
  const { buttons, requests, symbols, texts, notices } = dmi;
  const shown: DmiState = { buttons, requests, symbols, texts, notices };
  if (dmi.mode) shown.mode = dmi.mode;
  if (dmi.level) shown.level = dmi.level;
  if (dmi.announcedLevel) shown.announcedLevel = dmi.announcedLevel;
  if (dmi.prompt) shown.prompt = dmi.prompt;
  if (dmi.permittedKmh !== undefined) shown.permittedKmh = dmi.permittedKmh;
  if (dmi.targetKmh !== undefined) shown.targetKmh = dmi.targetKmh;
  if (dmi.targetDistanceM !== undefined) shown.targetDistanceM = dmi.targetDistanceM;
  if (dmi.releaseKmh !== undefined) shown.releaseKmh = dmi.releaseKmh;
  if (dmi.lssmaKmh !== undefined) shown.lssmaKmh = dmi.lssmaKmh;
  if (dmi.monitoring) shown.monitoring = dmi.monitoring;
  if (dmi.status) shown.status = dmi.status;
  if (dmi.planning) shown.planning = dmi.planning;
  return shown;
}
