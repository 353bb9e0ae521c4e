import type { Mode } from '../status.js';

const WITH_THE_MA = 'NP SB SH SR SL NL UN TR SN RV';

/**
 * Subset-026 4.10: the modes on whose entry each kind of stored information is deleted, reset or to be
 * revalidated. What is not named stays unchanged.
 */
const DELETED_ON_ENTERING = {
  'pending national values': 'NP',
  linking: WITH_THE_MA,
  'movement authority': WITH_THE_MA,
  'track description': WITH_THE_MA,
  'level transition order': 'NP SB SH SR SL NL UN SN RV',
  'balises for SH': 'NP SB SR SL NL UN TR SN RV',
  'MA request parameters': 'NP',
  'position report parameters': 'NP',
  'SR authority': 'NP SB SH FS LS OS SL NL UN TR SN RV',
  TSR: 'NP SB SH SL NL SN RV',
  'inhibition of TSR': 'NP SB SH SR SL NL UN SN RV',
  'route suitability': WITH_THE_MA,
  adhesion: 'NP SB SH SL NL SN',
  texts: 'NP SB SH SL NL SN',
  'mode profile': WITH_THE_MA,
  'radio infill area': 'NP SB SH SR OS SL NL UN TR SN RV',
  'track conditions': 'NP SB SH SR SL UN SN RV',
  'emergency stops': 'NP SB SH SR SL NL UN SN RV',
  'train data': 'NP SB SH',
  'train number': 'NP SB SL',
  reversing: 'NP SB SH SR SL NL UN TR SN',
  'track ahead free request': 'NP SB SH FS LS SL NL UN TR SN RV',
  'level crossings': WITH_THE_MA,
  'LSSMA order': 'NP SB SH FS SR OS SL NL UN TR SN RV',
} as const;

export type StoredInformation = keyof typeof DELETED_ON_ENTERING;

export function deletedOnEntering(mode: Mode, from: Mode): StoredInformation[] {
  const kinds = Object.keys(DELETED_ON_ENTERING) as StoredInformation[];
  // Exception [1]: an order stored while shunting is evaluated when shunting ends.
  const keepsOrder = from === 'SH' && (mode === 'SB' || mode === 'NL');
  return kinds.filter(
    (kind) => DELETED_ON_ENTERING[kind].includes(mode) && !(keepsOrder && kind === 'level transition order'),
  );
}
