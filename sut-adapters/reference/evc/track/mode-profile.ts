import { toMetres, type TrackPacket } from '../../../../core/etcs/index.js';
import type { Position } from '../location/position.js';
import type { NationalValues } from '../national-values.js';
import type { Source, Status } from '../status.js';
import type { SpeedRestriction, DistanceRange } from '../supervision/index.js';
import { distanceOrInfinityM, speedKmh } from '../values.js';
import { cutAt, located } from './profiles.js';

const PROFILE_MODES = ['OS', 'SH', 'LS'] as const;
export type ProfileMode = (typeof PROFILE_MODES)[number];

export interface ModeArea extends DistanceRange {
  readonly mode: ProfileMode;
  /** Undefined for the national value. */
  readonly speedKmh: number | undefined;
  readonly acknowledgeFromM: number;
  /** Q_MAMODE */
  readonly startIsSvl: boolean;
}

const NATIONAL_SPEED = 127;
const NATIONAL_SPEEDS = { OS: 'V_NVONSIGHT', SH: 'V_NVSHUNT', LS: 'V_NVLIMSUPERV' } as const;

export function areasOf(packet: TrackPacket<80> | undefined, { originM }: Source): ModeArea[] {
  if (!packet) return [];
  return located(packet.modes, 'D_MAMODE', originM, packet.Q_SCALE).map(([element, fromM]) => {
    const mode = PROFILE_MODES[element.M_MAMODE] ?? 'OS';
    return {
      mode,
      fromM,
      // Subset-026 3.12.4.2
      toM: mode === 'SH' ? Infinity : fromM + distanceOrInfinityM(element.L_MAMODE, packet.Q_SCALE),
      speedKmh: element.V_MAMODE === NATIONAL_SPEED ? undefined : speedKmh(element.V_MAMODE),
      acknowledgeFromM: fromM - toMetres(element.L_ACKMAMODE, packet.Q_SCALE),
      startIsSvl: element.Q_MAMODE === 1,
    };
  });
}

/** The areas where the authority asks for OS, LS or SH (Subset-026 3.12.4, 5.7, 5.9 and 5.19). */
export class ModeProfile {
  areas: readonly ModeArea[] = [];
  /** The area whose mode the train must be in now. */
  required: ModeArea | undefined;
  /** The mode of an area ahead, which the driver may enter by acknowledging. */
  offered: ProfileMode | undefined;
  private ahead: ModeArea | undefined;

  constructor(
    private readonly status: Status,
    private readonly position: Position,
    private readonly values: NationalValues,
  ) {}

  /** Subset-026 3.12.4.3 */
  accept(areas: readonly ModeArea[], { infill, originM }: Source): void {
    this.areas = [...(infill ? cutAt(this.areas, originM) : []), ...areas];
  }

  /** The first area ahead that asks for another mode. Its start is a temporary EOA. */
  nextIn(areas: readonly ModeArea[]): ModeArea | undefined {
    for (const area of areas) {
      if (area.fromM > this.position.maxSafeFrontM && area.mode !== this.status.mode) return area;
    }
    return undefined;
  }

  limitKmh({ mode, speedKmh }: Pick<ModeArea, 'mode' | 'speedKmh'>): number {
    return speedKmh ?? this.values.current[NATIONAL_SPEEDS[mode]];
  }

  /** The speeds of the areas of the present mode. That of the required one holds from its acknowledgement. */
  restrictions(): SpeedRestriction[] {
    return this.areas
      .filter(({ mode }) => mode === this.status.mode)
      .map((area) => ({
        fromM: area === this.required ? -Infinity : area.fromM,
        toM: area.toM,
        speedKmh: this.limitKmh(area),
        source: area.mode,
      }));
  }

  /** Whether the required area or the next one has changed. */
  update(): boolean {
    const { required, ahead } = this;
    this.required = this.findRequired();
    const next = (this.ahead = this.nextIn(this.areas));
    // Subset-026 5.9.3.2 and 5.9.3.4
    const inWindow = next && this.position.estimatedFrontM > next.acknowledgeFromM;
    const offers = inWindow && (this.offered === next.mode || this.position.speedKmh < this.limitKmh(next));
    this.offered = offers ? next.mode : undefined;
    return required !== this.required || ahead !== next;
  }

  deleteBeyond(locationM: number): void {
    // An area that reaches the end of the authority holds until the train has left it.
    this.areas = this.areas.filter(({ fromM }) => fromM <= locationM);
  }

  clear(): void {
    this.areas = [];
  }

  // Subset-026 3.12.4.5 and 3.12.4.6. A mode entered in the acknowledgement window holds from there ([73], [74]).
  private findRequired(): ModeArea | undefined {
    const { estimatedFrontM, minSafeFrontM, maxSafeFrontM } = this.position;
    let found: ModeArea | undefined;
    for (const area of this.areas) {
      if (minSafeFrontM > area.toM) continue;
      const acknowledged =
        area.mode === this.status.mode &&
        found?.mode !== area.mode &&
        estimatedFrontM > area.acknowledgeFromM;
      if (maxSafeFrontM >= area.fromM || acknowledged) found = area;
    }
    return found;
  }
}
