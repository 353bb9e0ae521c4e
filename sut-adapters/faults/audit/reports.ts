// Defects in position reports.
import { UNKNOWN_LRBG, packetOf, type TrainMessage } from '../../../core/etcs/index.js';
import { misreadsPacket, withPacket } from '../edits.js';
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
  fault(
    'confirms-integrity-of-half-the-train',
    'report-integrity',
    'MEI_001 NOPD',
    'Its reports confirm the integrity of the train with a safe length of 50 m (Subset-026 3.6.5.2.4).',
    () => reports(() => ({ Q_LENGTH: 1, L_TRAININT: 50 })),
  ),
  fault(
    'reports-another-national-system',
    'report-ntc',
    'LINEA_NTCL2_001 NOPD',
    'In level NTC its reports name another national system than the active one (Subset-026 3.6.5.1.2).',
    () => reports(({ NID_NTC }) => (NID_NTC === undefined ? {} : { NID_NTC: NID_NTC + 1 })),
  ),
  fault(
    'reports-rear-end-late',
    'report-of-rear',
    'L2NTC_001 BOFI',
    'It takes the train for 200 m longer when it reports that the rear end has left level 2 (Subset-026 3.6.5.1.4).',
    () => ({
      setup: (setup) => ({ ...setup, train: { ...setup.train, lengthM: setup.train.lengthM + 200 } }),
      says: (message) => withPacket(message, 11, ({ L_TRAIN }) => ({ L_TRAIN: L_TRAIN - 200 })),
    }),
  ),
  fault(
    'opens-session-without-report',
    'report-of-session',
    'LINEA_NTCL2_001 NOPD',
    'It sends nothing with a position in the first 10 s of a session (Subset-026 3.6.5.1.4).',
    (inside) => {
      let untilS = -Infinity;
      return {
        says(message) {
          if (message.NID_MESSAGE === 159) untilS = inside.nowS + 10;
          return inside.nowS < untilS && packetOf(message, 0) ? [] : undefined;
        },
      };
    },
  ),
];
