import type { ProtectedPoint } from '../../../esc-types/profile-types.js';
import type { Circuit, Signal } from '../track.js';
import type { RbcSite } from './site.js';

export interface Protection {
  atM: number;
  release: ProtectedPoint['release'];
}

export interface EndProtection {
  dangerPoint?: Protection;
  overlap?: Protection & { timer?: { startM: number; timeS: number } };
}

function placeOf({ at, shortByM = 0 }: ProtectedPoint, circuit: Circuit): number {
  const places = {
    joint: circuit.fromM,
    'end of circuit': circuit.toM,
    points: circuit.pointsM ?? circuit.fromM,
  };
  return places[at] - shortByM;
}

/** The danger point and overlap of a signal at stop. Neither reaches into an occupied track circuit. */
export function protectionAt({ rules, track, interlocking }: RbcSite, signal: Signal): EndProtection {
  const { stoppingPoints } = rules.authority;
  const rule = (signal.escapePoint ? stoppingPoints.escape : undefined) ?? stoppingPoints[signal.kind];
  const [circuit] = track.sectionOf(signal).circuits;
  if (!rule || !circuit) return {};
  const free = !interlocking.isOccupied(circuit);
  const protect = (point: ProtectedPoint): Protection => ({
    atM: Math.max(signal.atM, Math.min(placeOf(point, circuit), free ? Infinity : circuit.fromM)),
    release: point.release,
  });
  return {
    dangerPoint: rule.dangerPoint && protect(rule.dangerPoint),
    overlap:
      rule.overlap && free
        ? Object.assign({}, protect(rule.overlap), { timer: rule.overlap.timer })
        : undefined,
  };
}
