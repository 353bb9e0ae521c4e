// Defects in modes, levels, acknowledgements and the display.
import type { Mode } from '../../../core/etcs/index.js';
import type { DmiState } from '../../../core/trace/dmi.js';
import { acknowledgesItself, misreadsPacket } from '../edits.js';
import type { Tampering } from '../fault.js';
import { fault, showsLate, type AuditFault } from './fault.js';

const showsFor = (mode: Mode, shown: Mode): Tampering => ({
  shows: (dmi) => (dmi.mode === mode ? { ...dmi, mode: shown } : undefined),
});
const isMoving = (dmi: DmiState): boolean => dmi.mode === 'TR' && dmi.requests.length === 0;

export const faults: AuditFault[] = [
  fault(
    'shows-post-trip-for-trip',
    'mode-transition',
    'MEI_001 NOPD',
    'It shows mode PT as soon as it is tripped (Subset-026 4.6.2).',
    () => showsFor('TR', 'PT'),
  ),
  fault(
    'acknowledges-sr-itself',
    'mode-condition',
    'MEI_001 NOPD',
    "It enters SR without the driver's acknowledgement (Subset-026 4.6.3 [8]).",
    (inside) => acknowledgesItself(inside, 'SR'),
  ),
  fault(
    'leaves-trip-on-the-move',
    'mode-at-standstill',
    'MEI_001 NOPD',
    'It shows mode PT when the tripped train has slowed to 30 km/h (Subset-026 4.6.3 [7]).',
    (inside) => ({
      shows: (dmi) =>
        dmi.mode === 'TR' && inside.odometry.speedKmh < 30 ? { ...dmi, mode: 'PT' } : undefined,
    }),
  ),
  fault(
    'shows-level-3-in-fs',
    'level-condition',
    'MEI_001 NOPD',
    'In mode FS it shows level 3, which nobody has ordered (Subset-026 5.10.1).',
    () => ({
      shows: (dmi) => (dmi.mode === 'FS' ? { ...dmi, level: { level: '3' } } : undefined),
    }),
  ),
  fault(
    'enters-os-unacknowledged',
    'mode-acknowledgement',
    'MEI_001 NOPD',
    'It asks for no acknowledgement of OS (Subset-026 5.9.3.7).',
    (inside) => acknowledgesItself(inside, 'OS'),
  ),
  fault(
    'changes-level-unacknowledged',
    'level-acknowledgement',
    'LINEA_NTCL2_001 NOPD',
    'It asks for no acknowledgement of a new level (Subset-026 5.10.4.4).',
    (inside) => ({
      shows(dmi) {
        const request = dmi.requests.find(({ kind }) => kind === 'level');
        if (request) inside.feed({ kind: 'driver', action: 'acknowledge', request });
        return request && { ...dmi, requests: dmi.requests.filter((one) => one !== request) };
      },
    }),
  ),
  fault(
    'offers-trip-acknowledgement-early',
    'trip-acknowledgement',
    'MEI_001 NOPD',
    'It asks to acknowledge the trip while the train still moves (Subset-026 4.4.13.1.4).',
    () => ({
      shows: (dmi) => (isMoving(dmi) ? { ...dmi, requests: [{ kind: 'mode', mode: 'TR' }] } : undefined),
    }),
  ),
  fault(
    'hides-trip-reason',
    'trip-reason',
    'MEI_001 NOPD',
    'It does not say why it has tripped the train (Subset-026 4.4.13.1.3).',
    () => ({
      shows: (dmi) => (dmi.mode === 'TR' ? { ...dmi, notices: [] } : undefined),
    }),
  ),
  fault(
    'never-ends-override',
    'override-ends',
    'OV_001 NOPD',
    'Once the override is shown, it stays (Subset-026 5.8.4.1).',
    () => {
      let isShown = false;
      return {
        shows(dmi) {
          isShown ||= dmi.symbols.includes('override');
          return isShown && !dmi.symbols.includes('override')
            ? { ...dmi, symbols: [...dmi.symbols, 'override'] }
            : undefined;
        },
      };
    },
  ),
  fault(
    'doubles-on-sight-speed',
    'mode-speed',
    'MA_002 NOPD',
    'It permits twice V_NVONSIGHT (Subset-026 3.11.7.1).',
    () => ({
      ...misreadsPacket(3, ({ V_NVONSIGHT }) => ({ V_NVONSIGHT: 2 * V_NVONSIGHT })),
      shows: (dmi) =>
        dmi.mode === 'OS' && dmi.permittedKmh === undefined ? { ...dmi, permittedKmh: 60 } : undefined,
    }),
  ),
  fault(
    'shows-false-balise-error',
    'balise-error-cause',
    'NTCL1_001 DONO',
    'In level NTC it takes every balise group for an error (Subset-026 3.16.2).',
    (inside) => {
      let readS = -Infinity;
      return {
        reads: () => void (readS = inside.nowS),
        shows: (dmi) =>
          dmi.mode === 'SN' && inside.nowS - readS < 5
            ? { ...dmi, notices: ['balise read error'] }
            : undefined,
      };
    },
  ),
  fault(
    'hides-brake-symbol',
    'brake-shown',
    'MEI_001 NOPD',
    'It does not show that it brakes (Subset-026 4.7.2).',
    () => ({
      shows: (dmi) => ({ ...dmi, symbols: dmi.symbols.filter((symbol) => symbol !== 'brake') }),
    }),
  ),
  fault(
    'shows-trip-late',
    'stop-display-time',
    'MEI_001 NOPD',
    'It shows a trip 5 s late (Subset-041 5.2.1.6).',
    (inside) => showsLate(inside, ({ mode }) => mode === 'TR'),
  ),
  fault(
    'shows-authority-late',
    'authority-display-time',
    'DPOL_002 RMNA',
    'It shows mode FS 5 s late (Subset-041 5.2.1.4).',
    (inside) => showsLate(inside, ({ mode }) => mode === 'FS'),
  ),
  fault(
    'wakes-up-late',
    'desk-display-time',
    'MA_018 BZTN',
    "It asks for the driver's identity 5 s late (Subset-041 5.2.1.11).",
    (inside) => showsLate(inside, ({ prompt }) => prompt === 'driver id'),
  ),
];
