// What the recorder's codes stand for in Subset-027 3.1.0, 4.2.4. `editions.ts` says where another edition differs. The
// symbols are those of ERA_ERTMS_015560.
import type { Mode } from '../../core/etcs/index.js';
import type { Direction, DmiAction } from '../../core/trace/actions.js';
import {
  type Button,
  type DmiState,
  type DmiSymbol,
  LEVELS,
  type Notice,
  type Request,
} from '../../core/trace/dmi.js';

const acknowledge = (request: Request): DmiAction => ({ action: 'acknowledge', request });
const acknowledgeMode = (mode: Mode): DmiAction => acknowledge({ kind: 'mode', mode });
const press = (button: Button): DmiAction => ({ action: 'press', button });
const forLevels = (
  first: number,
  levels: readonly (typeof LEVELS)[number][],
  action: (level: (typeof LEVELS)[number]) => DmiAction,
) => Object.fromEntries(levels.map((level, index) => [first + index, action(level)]));
const BY_NUMBER = ['0', '1', '2', '3', 'NTC'] as const;

export const levelSelections = (first: number): Record<number, DmiAction> =>
  forLevels(first, BY_NUMBER, (level) => ({ action: 'select level', level }));

export const ACKNOWLEDGE_SN = 28;

/** M_DRIVER_ACTION, 4.2.4.11. The record does not say which text or which national system. */
export const DRIVER_ACTIONS: Record<number, DmiAction> = {
  0: acknowledgeMode('OS'),
  1: acknowledgeMode('SH'),
  2: acknowledgeMode('TR'),
  3: acknowledgeMode('SR'),
  4: acknowledgeMode('UN'),
  5: acknowledgeMode('RV'),
  ...forLevels(6, BY_NUMBER, (level) => acknowledge({ kind: 'level', level })),
  11: press('shunting'),
  12: press('non-leading'),
  13: acknowledgeMode('LS'),
  14: press('override'),
  16: acknowledge({ kind: 'brake' }),
  17: press('exit shunting'),
  19: press('start'),
  20: press('train data'),
  21: { action: 'enter train data' },
  22: acknowledge({ kind: 'track ahead free' }),
  23: acknowledge({ kind: 'text', text: '' }),
  24: acknowledge({ kind: 'notice', notice: 'acknowledgement' }),
  27: press('show speeds'),
  [ACKNOWLEDGE_SN]: acknowledgeMode('SN'),
  ...levelSelections(34),
};

/** M_DIRECTION_CONTROLLER, 4.2.4.39 */
export const DIRECTIONS: Direction[] = ['neutral', 'backward', 'forward'];
/** Q_TEXT, Subset-026 7.5.1.136 */
export const FIXED_TEXTS: Notice[] = ['crossing not protected', 'acknowledgement'];

/** M_SDMSUPSTAT, 4.2.4.20 */
export const STATUSES: DmiState['status'][] = [
  'normal',
  'indication',
  'overspeed',
  'warning',
  'intervention',
];
export const NO_SPEED = 1023;
export const NO_DISTANCE = 32_767;

/** DMI_SYMB_STATUS, 4.2.4.21: the bit of each symbol, from 1. */
const LE = 0;
const MO = 15;
const ST = 37;
const TC = 43;
const DR = 80;
const LX = 85;

export const LEVEL_BITS = Object.fromEntries(LEVELS.map((level, index) => [level, LE + 1 + index]));
/** The bit after each is its acknowledgement. */
export const ANNOUNCEMENT_BITS = Object.fromEntries(
  LEVELS.map((level, index) => [level, LE + 6 + 2 * index]),
);
export const MODE_BITS: Partial<Record<Mode, number>> = {
  SH: MO + 1,
  TR: MO + 4,
  PT: MO + 6,
  OS: MO + 7,
  SR: MO + 9,
  FS: MO + 11,
  NL: MO + 12,
  SB: MO + 13,
  RV: MO + 14,
  UN: MO + 16,
  SF: MO + 18,
  SN: MO + 19,
  LS: MO + 21,
};
export const MODE_REQUEST_BITS: Partial<Record<Mode, number>> = {
  SH: MO + 2,
  TR: MO + 5,
  OS: MO + 8,
  SR: MO + 10,
  RV: MO + 15,
  UN: MO + 17,
  SN: MO + 20,
  LS: MO + 22,
};
export const TRACK_AHEAD_FREE_BIT = DR + 2;
/** The bits of each symbol. If a symbol has several, our export writes the first. */
export const SYMBOL_BITS: Record<DmiSymbol, number[]> = {
  override: [MO + 3],
  brake: [ST + 1],
  'radio up': [ST + 3],
  'radio lost': [ST + 4],
  'reversing permitted': [ST + 6],
  'neutral section announced': [TC + 7],
  'neutral section': [TC + 6],
  'neutral section ended': [TC + 8, TC + 9],
  'crossing not protected': [LX + 1],
};

/** SYSTEM_STATUS_MESSAGE, 4.2.4.23, from bit 1. */
export const STATUS_MESSAGES: (Notice | undefined)[] = [
  'balise read error',
  'trackside malfunction',
  'communication error',
  'entering FS',
  'entering OS',
  'runaway movement',
  'SH refused',
  'SH request failed',
  'trackside not compatible',
  undefined,
  'train rejected',
  'unauthorised passing',
  'no MA at level transition',
  'SR distance exceeded',
  'SH stop order',
  'SR stop order',
  'emergency stop',
  'RV distance exceeded',
  'no track description',
  'route unsuitable',
  'route unsuitable',
  'route unsuitable',
  undefined,
];

/** What the display can show and a recorder cannot. TC06 stands both for a neutral section and for its announcement. */
export const UNRECORDED_VALUES = [
  'ntc',
  'requests:text',
  'requests:notice',
  'requests:brake',
  'symbols:neutral section',
  'symbols:neutral section announced',
];
