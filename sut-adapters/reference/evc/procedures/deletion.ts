// What happens to stored information: Subset-026 4.10 and A.3.4.
import type { Functions } from '../functions.js';
import { Reason } from '../radio/authority-requests.js';
import { isRadioLevel, type Mode } from '../status.js';
import { deletedOnEntering, type StoredInformation } from '../tables/deletions.js';

const DELETIONS: Record<StoredInformation, (functions: Functions) => unknown> = {
  'pending national values': ({ values }) => values.clear(),
  linking: ({ linking }) => linking.clear(),
  'movement authority': ({ authority }) => authority.clear(),
  'track description': ({ description }) => description.clear(),
  'level transition order': ({ levels }) => levels.clear(),
  'balises for SH': ({ shunting }) => shunting.clear(),
  'MA request parameters': ({ requests }) => requests.clear(),
  'position report parameters': ({ reports }) => reports.clear(),
  'SR authority': ({ staffResponsible }) => staffResponsible.clear(),
  TSR: ({ restrictions }) => restrictions.clear(),
  'inhibition of TSR': ({ restrictions }) => (restrictions.inhibited = false),
  'route suitability': ({ suitability }) => suitability.clear(),
  adhesion: ({ adhesion }) => adhesion.clear(),
  texts: ({ texts }) => texts.clear(),
  'mode profile': ({ modeProfile }) => modeProfile.clear(),
  'radio infill area': ({ infill }) => infill.clear(),
  'track conditions': ({ conditions }) => conditions.clear(),
  'emergency stops': ({ emergencyStops }) => emergencyStops.clear(),
  'train data': ({ trainData }) => (trainData.valid = false),
  'train number': ({ trainData }) => (trainData.number = undefined),
  reversing: ({ reversing }) => reversing.clear(),
  'track ahead free request': ({ trackAheadFree }) => trackAheadFree.clear(),
  'level crossings': ({ crossings }) => crossings.clear(),
  'LSSMA order': ({ lssma }) => lssma.clear(),
};

export function deleteOnEntering(functions: Functions, mode: Mode, from: Mode): void {
  for (const kind of deletedOnEntering(mode, from)) DELETIONS[kind](functions);
}

/** Subset-026 A.3.4.1.3. Returns whether any track description went. */
export function deleteBeyond(functions: Functions, locationM: number): boolean {
  const { values, linking, suitability, texts, modeProfile, infill, conditions, reversing } = functions;
  for (const store of [values, linking, suitability, texts, modeProfile, infill, conditions, reversing]) {
    store.deleteBeyond(locationM);
  }
  if (functions.status.mode !== 'SH') functions.shunting.clear();
  functions.supervision.invalidate();
  return functions.description.deleteBeyond(locationM);
}

/** The on-board has shortened the authority by itself, and tells the RBC (Subset-026 3.8.2.7.3). */
export function shortenedOnBoard(functions: Functions, svlM: number): void {
  const deleted = deleteBeyond(functions, svlM);
  if (deleted && isRadioLevel(functions.status.level.level)) functions.requests.request(Reason.trackDeleted);
}
