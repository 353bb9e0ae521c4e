// Table 1 of the integration document: the signalling's share of the STM max speed (NRD_SSB_SE_17, NRD_SSB_SE_18).
import type { PgosRow } from '../../../../core/trace/class-b-settings.js';
import type { InformationPoint, RscCode } from '../../../../core/trace/class-b.js';

type Column = Exclude<keyof PgosRow, 'maxGrade' | 'minBrakePercentage' | 'maxKmh'>;

const BY_CODE: Partial<Record<RscCode, Column>> = {
  '270**': 'V0',
  '270*': 'V1',
  '270': 'V2',
  '180*': 'V150',
  '180': 'Vr',
  '120**': 'V130',
  '120*': 'V100',
  '120': 'V60',
};

/** Without a code, by V_OBIETTIVO. Any other target speed stands for itself. */
const BY_TARGET: Record<number, Column> = {
  250: 'V0',
  230: 'V1',
  180: 'V2',
  150: 'V150',
  130: 'V130',
  115: 'Vr',
  100: 'V100',
  60: 'V100',
  30: 'V100',
  0: 'Vr',
};

export interface Signalling {
  /** The signal's point in rear of the border. */
  point: InformationPoint | undefined;
  /** AC also while RSC is not inserted. */
  code: RscCode;
  infill: boolean;
  staffResponsible: boolean;
  releaseKmh: number;
}

export function signallingKmh(
  { point, code, infill, staffResponsible, ...rest }: Signalling,
  pgos: PgosRow,
): number {
  const { V_OBIETTIVO = Infinity, V_INFILL, V_RILASCIO = rest.releaseKmh } = point ?? {};
  if (infill && (code === '120' || code === 'AC') && V_INFILL !== undefined && V_INFILL > V_OBIETTIVO)
    return V_INFILL;
  if (code === '75' || (code === 'AC' && staffResponsible)) return V_RILASCIO;
  const column = BY_CODE[code] ?? BY_TARGET[V_OBIETTIVO];
  return column ? pgos[column] : V_OBIETTIVO;
}
