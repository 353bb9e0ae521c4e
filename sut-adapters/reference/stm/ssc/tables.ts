// Tables 1 and 2 of RFI TC.PATC SR AP 03 M05: what each signal aspect asks for, and how an RSC code changes it.
import {
  RSC_CODES,
  type Route,
  type RscCode,
  type SscAspect,
  type SscTelegram,
} from '../../../../core/trace/class-b.js';

interface AspectRow {
  /** V_Obiettivo_Fissi_SSC. One above 0 is also V_next. */
  targetKmh?: number;
  /** The stop lies beyond the next signal. */
  beyond?: true;
}

const ASPECTS: Record<SscAspect, AspectRow> = {
  R: {},
  G: { targetKmh: 0 },
  Gx: { targetKmh: 0, beyond: true },
  V: {},
  'R/G': { targetKmh: 0 },
  'R/Gx': { targetKmh: 0, beyond: true },
  'R/V': {},
  'G/V': { targetKmh: 30 },
  'G/Vx': { targetKmh: 60 },
  'G/Vxx': { targetKmh: 100 },
  'G/G': { targetKmh: 0 },
  'R/G/V': { targetKmh: 30 },
  'R/G/Vx': { targetKmh: 60 },
  'R/G/Vxx': { targetKmh: 100 },
  'R/G/G': { targetKmh: 0 },
};

const CAUTION_KMH = 30;
/** Note 15 */
const LINKS_BY_DRALL = [
  'Protezione',
  'Partenza CT',
  'Partenza DV',
  'Partenza CT BACC',
  'Partenza DV BACC',
  'PVPL',
];

/** Distances count from the point. */
export interface SignalPlan {
  objectiveM?: number | undefined;
  linkM?: number | undefined;
  route?: Route | undefined;
  /** `forM` is where the front end leaves it; with `whole`, the rear must leave it too. */
  ceiling?: { speedKmh: number; forM: number; whole: boolean } | undefined;
}

/** Note 2 */
export const leavesDiverging = ({ TIP }: SscTelegram): boolean => TIP.startsWith('Partenza DV');
export const hasRedOnTop = (aspect: SscAspect): boolean => aspect.startsWith('R/');

export function linkOf({ TIP, DRALL }: SscTelegram, objectiveM: number | undefined): number | undefined {
  return LINKS_BY_DRALL.includes(TIP) && DRALL ? DRALL : objectiveM;
}

export function nextKmhOf(aspect: SscAspect): number | undefined {
  const { targetKmh } = ASPECTS[aspect];
  return targetKmh === 0 ? undefined : targetKmh;
}

/** Notes 7, 12 and 13. */
export function targetOf(aspect: SscAspect, { TIP }: SscTelegram, { objectiveM, linkM }: SignalPlan) {
  const { targetKmh, beyond } = ASPECTS[aspect];
  if (targetKmh === undefined || objectiveM === undefined || linkM === undefined) return undefined;
  const furtherM = TIP.endsWith('BACC') ? 900 : 600;
  return { speedKmh: targetKmh, distanceM: objectiveM + (beyond ? furtherM : 0) };
}

function planAtDanger(telegram: SscTelegram): SignalPlan {
  const { TIP, DECT = 0, DDEV = 0, DLDEV, DRALL } = telegram;
  const objectiveM = Math.max(DECT, DDEV) || undefined;
  const linkM = linkOf(telegram, objectiveM);
  let forM: number | undefined;
  if (['Protezione', 'Protezione BACC', 'Partenza CT BACC', 'Partenza DV BACC'].includes(TIP))
    forM = Infinity;
  if (TIP === 'Partenza CT' || TIP === 'Partenza DV')
    forM = DLDEV && DRALL ? Math.min(DLDEV, DRALL) : DLDEV || linkM;
  return {
    objectiveM,
    linkM,
    route: linkM === objectiveM && DECT > DDEV ? 'straight' : undefined,
    ceiling: forM ? { speedKmh: CAUTION_KMH, forM, whole: false } : undefined,
  };
}

/** `announcedKmh` is the V_next that the signal before has left. */
export function planOf(
  aspect: SscAspect,
  telegram: SscTelegram,
  announcedKmh: number | undefined,
): SignalPlan {
  if (aspect === 'R') return planAtDanger(telegram);
  const { TIP, DECT, DDEV, DLDEV = 0, VDEV } = telegram;
  const diverging = hasRedOnTop(aspect) || leavesDiverging(telegram);
  const objectiveM = diverging ? DDEV : DECT;
  const leaving = TIP.startsWith('Partenza') && aspect !== 'R/G/G'; // notes 3 and 4
  const enteringKmh = aspect === 'R/G/G' ? CAUTION_KMH : (announcedKmh ?? VDEV);
  const speedKmh = leaving ? VDEV : enteringKmh;
  return {
    objectiveM,
    linkM: linkOf(telegram, objectiveM),
    route: diverging ? 'diverging' : 'straight',
    ceiling: diverging && speedKmh ? { speedKmh, forM: leaving ? DLDEV : Infinity, whole: true } : undefined,
  };
}

/** `PI`: the aspect of the last point holds. `-`: nothing changes. */
type Cell = SscAspect | 'PI' | '-';

// prettier-ignore
const AFTER_CODE: Record<RscCode | 'inserted', readonly Cell[]> = {
  // to:       270** 270*  270   180*  180   120**    120*     120    75    AC
  'inserted': ['V',  'V',  'V',  'V',  'Gx', 'G/Vxx', 'G/Vxx', 'PI',  'G',  '-'],
  '270**':    ['PI', 'V',  'V',  'V',  'Gx', 'G/Vxx', 'G/Vxx', 'G/V', 'G',  '-'],
  '270*':     ['V',  'PI', 'V',  'V',  'Gx', 'G/Vxx', 'G/Vxx', 'G/V', 'G',  '-'],
  '270':      ['V',  'V',  'PI', 'V',  'Gx', 'G/Vxx', 'G/Vxx', 'G/V', 'G',  '-'],
  '180*':     ['V',  'V',  'V',  'PI', 'Gx', 'G/Vxx', 'G/Vxx', 'G/V', 'G',  '-'],
  '180':      ['V',  'V',  'V',  'V',  'PI', 'G/Vxx', 'G/Vxx', 'PI',  'G',  'PI'],
  '120**':    ['V',  'V',  'V',  'V',  'Gx', 'PI',    'G/Vxx', 'G/V', 'G',  '-'],
  '120*':     ['V',  'V',  'V',  'V',  'Gx', 'G/Vxx', 'PI',    'G/V', 'G',  '-'],
  '120':      ['V',  'V',  'V',  'V',  'Gx', 'G/Vxx', 'G/Vxx', 'PI',  'G',  '-'],
  '75':       ['V',  'V',  'V',  'V',  'Gx', 'G/Vxx', 'G/Vxx', 'G/V', 'PI', '-'],
  'AC':       ['V',  'V',  'V',  'V',  'Gx', 'G/Vxx', 'G/Vxx', 'PI',  'G',  'PI'],
};

export function cellAfterCode(from: RscCode | undefined, to: RscCode): Cell {
  return AFTER_CODE[from ?? 'inserted'][RSC_CODES.indexOf(to)] ?? '-';
}
