import { toMetres, type TrackPacket } from '../../../core/etcs/index.js';
import { factsOfX } from '../../../core/etcs/versions.js';
import { reactionOf, type Reaction } from './location/linking.js';
import type { Source } from './status.js';
import { DEFAULT_SUPERVISION_VALUES, type SupervisionValues } from './supervision/index.js';
import { distanceOrInfinityM, periodS, SPECIAL_DISTANCE, speedKmh } from './values.js';

/** In km/h, metres and seconds. */
export interface Values extends SupervisionValues {
  readonly V_NVSHUNT: number;
  readonly V_NVSTFF: number;
  readonly V_NVONSIGHT: number;
  readonly V_NVLIMSUPERV: number;
  readonly V_NVUNFIT: number;
  readonly V_NVALLOWOVTRP: number;
  readonly V_NVSUPOVTRP: number;
  readonly D_NVOVTRP: number;
  readonly T_NVOVTRP: number;
  readonly D_NVPOTRP: number;
  readonly M_NVCONTACT: Reaction;
  readonly T_NVCONTACT: number;
  readonly D_NVSTFF: number;
  readonly Q_NVLOCACC: number;
}

// Subset-026 A.3.2
const DEFAULTS: Values = {
  ...DEFAULT_SUPERVISION_VALUES,
  V_NVSHUNT: 30,
  V_NVSTFF: 40,
  V_NVONSIGHT: 30,
  V_NVLIMSUPERV: 100,
  V_NVUNFIT: 100,
  V_NVALLOWOVTRP: 0,
  V_NVSUPOVTRP: 30,
  D_NVOVTRP: 200,
  T_NVOVTRP: 60,
  D_NVPOTRP: 200,
  M_NVCONTACT: 'none',
  T_NVCONTACT: Infinity,
  D_NVSTFF: Infinity,
  Q_NVLOCACC: 12,
};

const adhesionLimitMs2 = (raw = 0) => (raw > 60 ? Infinity : raw * 0.05);
const lengthStepM = (raw: number) => [0, 25, 50, 75, 100, 150][raw] ?? (raw - 4) * 100;

function correctionFactors({ kvSets = [], krSteps, M_NVKTINT }: TrackPacket<3>): Partial<Values> {
  if (!krSteps || M_NVKTINT === undefined) return {};
  const freight = kvSets.find((set) => set.Q_NVKVINTSET === 0);
  const passenger = kvSets.find((set) => set.Q_NVKVINTSET === 1);
  return {
    ...(freight && {
      kvFreight: freight.steps.map((s) => ({
        V_NVKVINT: speedKmh(s.V_NVKVINT),
        M_NVKVINT: s.M_NVKVINT * 0.02,
      })),
    }),
    ...(passenger && {
      kvPassenger: {
        A_NVP12: (passenger.A_NVP12 ?? 0) * 0.05,
        A_NVP23: (passenger.A_NVP23 ?? 0) * 0.05,
        steps: passenger.steps.map(({ V_NVKVINT, M_NVKVINT, M_NVKVINT_HIGH = M_NVKVINT }) => ({
          V_NVKVINT: speedKmh(V_NVKVINT),
          a: M_NVKVINT * 0.02,
          b: M_NVKVINT_HIGH * 0.02,
        })),
      },
    }),
    kr: krSteps.map((s) => ({ L_NVKRINT: lengthStepM(s.L_NVKRINT), M_NVKRINT: s.M_NVKRINT * 0.05 })),
    M_NVKTINT: M_NVKTINT * 0.05,
  };
}

/** A version 1 packet without packet 203 leaves these as they are (Subset-026 6.6.3.2.3 [2]). */
function brakingValues(packet: TrackPacket<3>): Partial<Values> {
  if (packet.M_NVEBCL === undefined) return {};
  return {
    Q_NVINHSMICPERM: packet.Q_NVINHSMICPERM === 1,
    A_NVMAXREDADH1: adhesionLimitMs2(packet.A_NVMAXREDADH1),
    A_NVMAXREDADH2: adhesionLimitMs2(packet.A_NVMAXREDADH2),
    A_NVMAXREDADH3: adhesionLimitMs2(packet.A_NVMAXREDADH3),
    M_NVAVADH: (packet.M_NVAVADH ?? 0) * 0.05,
    M_NVEBCL: packet.M_NVEBCL,
    ...correctionFactors(packet),
  };
}

/** `absent` gives the two values that version 1 does not have. */
function valuesOf(packet: TrackPacket<3>, before: Values, absent: Values): Values {
  const { Q_SCALE, V_NVLIMSUPERV } = packet;
  return {
    ...before,
    V_NVSHUNT: speedKmh(packet.V_NVSHUNT),
    V_NVSTFF: speedKmh(packet.V_NVSTFF),
    V_NVONSIGHT: speedKmh(packet.V_NVONSIGHT),
    V_NVLIMSUPERV: V_NVLIMSUPERV === undefined ? absent.V_NVLIMSUPERV : speedKmh(V_NVLIMSUPERV),
    V_NVUNFIT: speedKmh(packet.V_NVUNFIT),
    V_NVREL: speedKmh(packet.V_NVREL),
    D_NVROLL: distanceOrInfinityM(packet.D_NVROLL, Q_SCALE),
    Q_NVSBTSMPERM: packet.Q_NVSBTSMPERM === 1,
    Q_NVEMRRLS: packet.Q_NVEMRRLS === 1,
    V_NVALLOWOVTRP: speedKmh(packet.V_NVALLOWOVTRP),
    V_NVSUPOVTRP: speedKmh(packet.V_NVSUPOVTRP),
    D_NVOVTRP: toMetres(packet.D_NVOVTRP, Q_SCALE),
    T_NVOVTRP: packet.T_NVOVTRP,
    D_NVPOTRP: toMetres(packet.D_NVPOTRP, Q_SCALE),
    M_NVCONTACT: reactionOf(packet.M_NVCONTACT),
    T_NVCONTACT: periodS(packet.T_NVCONTACT),
    D_NVSTFF: distanceOrInfinityM(packet.D_NVSTFF, Q_SCALE),
    Q_NVLOCACC: packet.Q_NVLOCACC ?? absent.Q_NVLOCACC,
    ...brakingValues(packet),
  };
}

/** The national values (Subset-026 3.18.2) and the operated system version (3.17.2). */
export class NationalValues {
  current = DEFAULTS;
  /** The X of the version that balise groups have led to. An RBC's takes precedence in level 2. */
  baliseVersionX = 2;
  private countries: readonly number[] | undefined;
  private pending: { packet: TrackPacket<3>; fromM: number; versionX: number } | undefined;

  accept(packet: TrackPacket<3>, { originM }: Source, versionX: number): void {
    const now = packet.D_VALIDNV === SPECIAL_DISTANCE;
    this.pending = {
      packet,
      versionX,
      fromM: now ? -Infinity : originM + toMetres(packet.D_VALIDNV, packet.Q_SCALE),
    };
  }

  /** Whether other values have just become applicable. */
  update(frontM: number): boolean {
    if (!this.pending || frontM < this.pending.fromM) return false;
    const { packet, versionX } = this.pending;
    this.pending = undefined;
    const absent = factsOfX(versionX).hasAllNationalValues ? this.current : DEFAULTS;
    this.current = valuesOf(packet, this.current, absent);
    this.countries = packet.countries.map(({ NID_C }) => NID_C);
    return true;
  }

  /** Subset-026 3.18.2.5, 3.17.2.3 and 3.17.2.6 */
  passGroup(NID_C: number, versionX: number): void {
    const mismatch = this.countries !== undefined && !this.countries.includes(NID_C);
    this.baliseVersionX = mismatch ? versionX : Math.max(this.baliseVersionX, versionX);
    if (!mismatch) return;
    this.current = DEFAULTS;
    this.countries = undefined;
  }

  deleteBeyond(locationM: number): void {
    if (this.pending && this.pending.fromM > locationM) this.clear();
  }

  /** Only the values that are not applicable yet. */
  clear(): void {
    this.pending = undefined;
  }
}
