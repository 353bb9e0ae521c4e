// Brakes and trips that come without a cause, too late or not at all.
import { NO_BRAKE } from '../../../core/trace/dmi.js';
import { misreadsPacket } from '../edits.js';
import { brakesLate, fault, type AuditFault } from './fault.js';

export const faults: AuditFault[] = [
  fault(
    'brakes-for-no-reason',
    'brake-cause',
    'LINEA_NTCL2_001 NOPD',
    'After 20 s in mode FS it commands the emergency brake for 3 s (Subset-026 3.14.1).',
    (inside) => {
      let sinceS: number | undefined;
      return {
        brakes(commands) {
          if (inside.dmi.mode === 'FS') sinceS ??= inside.nowS;
          const forS = inside.nowS - (sinceS ?? Infinity);
          return forS > 20 && forS < 23 ? { ...commands, emergency: true } : undefined;
        },
      };
    },
  ),
  fault(
    'trips-for-a-conditional-stop',
    'trip-cause',
    'DPOL_001 NOPD',
    'It takes a conditional emergency stop for an unconditional one (Subset-026 3.10.2.2).',
    () => ({
      hears(message) {
        if (message.NID_MESSAGE !== 15) return undefined;
        const { T_TRAIN, M_ACK, NID_LRBG, NID_EM } = message;
        return { NID_MESSAGE: 16, T_TRAIN, M_ACK, NID_LRBG, NID_EM, packets: [] };
      },
    }),
  ),
  fault(
    'releases-trip-brake-on-the-move',
    'trip-brake',
    'MEI_001 NOPD',
    'In mode TR it releases the emergency brake below 20 km/h (Subset-026 4.4.13.1.2).',
    (inside) => ({
      brakes: () =>
        inside.dmi.mode === 'TR' && inside.odometry.speedKmh < 20
          ? { ...NO_BRAKE, service: true }
          : undefined,
    }),
  ),
  fault(
    'never-brakes-for-overspeed',
    'overspeed-brake',
    'PBD_001 ISDO_CH',
    'It shows an intervention and commands no brake (Subset-026 3.13.10.3).',
    (inside) => ({
      brakes: () => (inside.dmi.status === 'intervention' ? NO_BRAKE : undefined),
    }),
  ),
  fault(
    'brakes-12-s-late',
    'stop-brake-time',
    'MEI_001 NOPD',
    'Every brake command is 12 s late (Subset-041 5.2.1.6).',
    (inside) => brakesLate(inside, 12),
  ),
  fault(
    'brakes-3-s-late',
    'balise-brake-time',
    'SH_004 DONO',
    'Every brake command is 3 s late (Subset-041 5.2.1.1).',
    (inside) => brakesLate(inside, 3),
  ),
  fault(
    'allows-10-more-on-sight',
    'overspeed-shown',
    'DPOL_005 ROCAVE',
    'It takes V_NVONSIGHT for 10 km/h higher than it is (Subset-026 3.11.7.1).',
    () => misreadsPacket(3, ({ V_NVONSIGHT }) => ({ V_NVONSIGHT: V_NVONSIGHT + 2 })),
  ),
];
