// Defects in position reports.
import { UNKNOWN_LRBG, packetOf, type TrainMessage } from '../../../core/etcs/index.js';
import { misreadsPacket } from '../edits.js';
import type { Tampering } from '../fault.js';
import { fault, reports, type AuditFault } from './fault.js';

const located = (edit: Parameters<typeof reports>[0]): Tampering =>
  reports((packet) => (packet.NID_LRBG === UNKNOWN_LRBG ? {} : edit(packet)));

/** It sends nothing with a position for some seconds after this variable has changed in the way that `matters`. */
function staysSilentAfter(
  read: (message: TrainMessage) => number | undefined,
  matters = (value: number) => value >= 0,
): Tampering {
  let before: number | undefined;
  let untilStamp = -Infinity;
  return {
    says(message) {
      const value = read(message);
      if (value === undefined) return undefined;
      if (before !== undefined && value !== before && matters(value)) untilStamp = message.T_TRAIN + 500;
      before = value;
      return [132, 136].includes(message.NID_MESSAGE) && message.T_TRAIN < untilStamp ? [] : undefined;
    },
  };
}

export const faults: AuditFault[] = [
  fault(
    'doubles-report-cycle',
    'report-cycle',
    'MEI_001 NOPD',
    'It reports at twice T_CYCLOC (Subset-026 3.6.5.1.5).',
    () => misreadsPacket(58, ({ T_CYCLOC }) => ({ T_CYCLOC: Math.min(2 * T_CYCLOC, 255) })),
  ),
  fault(
    'reports-no-groups',
    'report-at-group',
    'MEI_001 NOPD',
    'It reports late at a balise group (Subset-026 3.6.5.1.5).',
    () => staysSilentAfter((message) => packetOf(message, 0)?.NID_LRBG),
  ),
  fault(
    'reports-standstill-late',
    'report-at-standstill',
    'DPOL_001 NOPD',
    'It reports a standstill only with a later report (Subset-026 3.6.5.1.4).',
    () =>
      staysSilentAfter(
        (message) => packetOf(message, 0)?.V_TRAIN,
        (speed) => speed === 0,
      ),
  ),
  fault(
    'reports-mode-late',
    'report-of-mode',
    'MEI_001 NOPD',
    'It reports a new mode only with a later report (Subset-026 3.6.5.1.4).',
    () => staysSilentAfter((message) => packetOf(message, 0)?.M_MODE),
  ),
  fault(
    'reports-level-late',
    'report-of-level',
    'LINEA_NTCL2_001 NOPD',
    'It reports a new level only with a later report (Subset-026 3.6.5.1.4).',
    () => staysSilentAfter((message) => packetOf(message, 0)?.M_LEVEL),
  ),
  fault(
    'reports-unfitted-at-speed',
    'report-state mode-in-level',
    'DIT_001 NOPD',
    'Above 40 km/h its reports give mode UN for FS (Subset-026 3.6.5.1.8).',
    () => reports(({ M_MODE, V_TRAIN }) => (M_MODE === 0 && V_TRAIN > 8 ? { M_MODE: 4 } : {})),
  ),
  fault(
    'reports-half-the-speed',
    'report-speed',
    'MEI_001 NOPD',
    'V_TRAIN is half the speed (Subset-026 3.6.5.1.2).',
    () => reports(({ V_TRAIN }) => ({ V_TRAIN: Math.ceil(V_TRAIN / 2) })),
  ),
  fault(
    'reports-a-tenth-of-the-distance',
    'report-movement report-position',
    'MEI_001 NOPD',
    'D_LRBG is a tenth of the distance (Subset-026 3.6.5.1.2).',
    () => located(({ D_LRBG }) => ({ D_LRBG: Math.round(D_LRBG / 10) })),
  ),
  fault(
    'reverses-direction-of-movement',
    'report-direction',
    'MEI_001 NOPD',
    'Q_DIRTRAIN is the wrong way round (Subset-026 3.6.5.1.2).',
    () => located(({ Q_DIRTRAIN }) => ({ Q_DIRTRAIN: 1 - Q_DIRTRAIN })),
  ),
  fault(
    'reverses-orientation',
    'report-orientation',
    'MEI_001 NOPD',
    'Outside SR, it takes every group to face the other way in its reports (Subset-026 3.6.5.1.2).',
    () =>
      located(({ M_MODE, Q_DIRLRBG, Q_DLRBG, Q_DIRTRAIN }) =>
        M_MODE === 2 ? {} : { Q_DIRLRBG: 1 - Q_DIRLRBG, Q_DLRBG: 1 - Q_DLRBG, Q_DIRTRAIN: 1 - Q_DIRTRAIN },
      ),
  ),
  fault(
    'keeps-first-lrbg',
    'report-lrbg',
    'DIT_001 NOPD',
    'In FS its reports keep the identity of the first group (Subset-026 3.6.2.2.2).',
    () => {
      let first: number | undefined;
      return located(({ NID_LRBG, M_MODE }) => (M_MODE === 0 ? { NID_LRBG: (first ??= NID_LRBG) } : {}));
    },
  ),
  fault(
    'reports-no-doubt',
    'doubt-too-small',
    'MEI_001 NOPD',
    'L_DOUBTOVER and L_DOUBTUNDER are always 0 (Subset-026 3.6.4.2).',
    () => located(() => ({ L_DOUBTOVER: 0, L_DOUBTUNDER: 0 })),
  ),
  fault(
    'reports-too-much-doubt',
    'doubt-too-large',
    'MEI_001 NOPD',
    'L_DOUBTOVER is 100 m too large (Subset-041 5.3.1.1).',
    () => located(({ L_DOUBTOVER }) => ({ L_DOUBTOVER: L_DOUBTOVER + 100 })),
  ),
];
