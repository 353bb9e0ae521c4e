import type { DmiState } from '../core/trace/dmi.js';

const FIELDS: Record<keyof DmiState, true> = {
  mode: true,
  level: true,
  announcedLevel: true,
  prompt: true,
  buttons: true,
  requests: true,
  symbols: true,
  texts: true,
  notices: true,
  permittedKmh: true,
  targetKmh: true,
  targetDistanceM: true,
  releaseKmh: true,
  lssmaKmh: true,
  monitoring: true,
  status: true,
  planning: true,
};

/** The DMI fields that a log lacks, which are all those that it is not known to show. */
export const fieldsOtherThan = (shown: ReadonlySet<keyof DmiState | undefined>): (keyof DmiState)[] =>
  (Object.keys(FIELDS) as (keyof DmiState)[]).filter((field) => !shown.has(field));
