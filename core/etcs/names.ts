import { VARIABLE_NAMES, type VariableName } from './variables.js';

/** The key of a variable's second occurrence within one object. */
const SECOND_KEYS = {
  M_LEVELTEXTDISPLAY_END: 'M_LEVELTEXTDISPLAY',
  M_MODETEXTDISPLAY_END: 'M_MODETEXTDISPLAY',
  M_NVKVINT_HIGH: 'M_NVKVINT',
  NID_C_MAIN: 'NID_C',
  NID_NTC_END: 'NID_NTC',
  T_TRAIN_REF: 'T_TRAIN',
} satisfies Record<string, VariableName>;

/** Names from Baseline 2 and from editions after 3.6.0. */
const ALIASES = {
  NID_STM: 'NID_NTC',
  Q_INTEGRITY: 'Q_LENGTH',
  Q_NVSRBKTRG: 'Q_NVSBTSMPERM',
  Q_STATUSLRBG: 'Q_STATUS',
  T_LOA: 'T_EMA',
  V_LOA: 'V_EMA',
} satisfies Record<string, VariableName>;

/** Packet 44's payload, which the standard leaves unnamed: a string of 0 and 1. */
export const OTHER_DATA = 'OTHER_DATA';

export type VariableKey = VariableName | keyof typeof SECOND_KEYS;

const NAMES = new Map<string, VariableName>([
  ...VARIABLE_NAMES.map((name) => [name, name] as const),
  ...Object.entries<VariableName>({ ...SECOND_KEYS, ...ALIASES }),
]);

/** The Subset-026 3.6.0 name for a name of any edition, or for a second key, in any letter case. */
export const canonicalName = (name: string): VariableName | undefined =>
  NAMES.get(name) ?? NAMES.get(name.toUpperCase());

export const variableOfKey = (key: VariableKey): VariableName => NAMES.get(key) as VariableName;
