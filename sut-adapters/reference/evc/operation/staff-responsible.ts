import type { Position } from '../location/position.js';
import type { NationalValues } from '../national-values.js';

/** How far the train may run in SR, and over which balise groups (Subset-026 4.4.11). */
export class StaffResponsible {
  /** Undefined while no list has been received. */
  groups: readonly number[] | undefined;
  /** Without `distanceM` the national value holds. */
  private allowed: { readonly fromM: number; readonly distanceM?: number } | undefined;

  constructor(
    private readonly position: Position,
    private readonly values: NationalValues,
  ) {}

  get endM(): number {
    const { allowed } = this;
    return allowed ? allowed.fromM + (allowed.distanceM ?? this.values.current.D_NVSTFF) : Infinity;
  }

  /** Message 2 (Subset-026 4.4.11.1.3.1 b and 4.4.11.1.6.6) */
  authorise(distanceM: number, groups: readonly number[] | undefined): void {
    this.allowed = { fromM: this.position.estimatedFrontM, distanceM };
    this.groups = groups;
  }

  /** Subset-026 4.4.11.1.6.2 */
  enter(): void {
    if (!this.allowed) this.useNationalDistance();
  }

  /** Subset-026 4.4.11.1.6.5 */
  useNationalDistance(): void {
    this.allowed = { fromM: this.position.estimatedFrontM };
  }

  clear(): void {
    this.allowed = this.groups = undefined;
  }
}
