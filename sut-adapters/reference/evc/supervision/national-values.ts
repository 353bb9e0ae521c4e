/** The national values that supervision needs, in physical units. */
export interface SupervisionValues {
  /** km/h */
  readonly V_NVREL: number;
  /** Metres; Infinity for no limit. */
  readonly D_NVROLL: number;
  /** The service brake may be commanded in target speed monitoring. */
  readonly Q_NVSBTSMPERM: boolean;
  /** True: the emergency brake is revoked at the permitted speed. False: only at standstill. */
  readonly Q_NVEMRRLS: boolean;
  /** True: the inaccuracy of the speed measurement is not compensated. */
  readonly Q_NVINHSMICPERM: boolean;
  /** m/s²; Infinity for the special values 61 to 63, which set no maximum. */
  readonly A_NVMAXREDADH1: number;
  readonly A_NVMAXREDADH2: number;
  readonly A_NVMAXREDADH3: number;
  /** From 0 (wet rail) to 1 (dry rail). */
  readonly M_NVAVADH: number;
  /** As transmitted: 0 (50 %) to 9 (99.9999999 %). */
  readonly M_NVEBCL: number;
  /** Kv_int of freight trains. Each factor holds above its speed in km/h, up to the next. */
  readonly kvFreight: readonly { readonly V_NVKVINT: number; readonly M_NVKVINT: number }[];
  /** Kv_int of passenger trains: `a` holds for decelerations up to A_NVP12, `b` from A_NVP23 (m/s²) on. */
  readonly kvPassenger: {
    readonly A_NVP12: number;
    readonly A_NVP23: number;
    readonly steps: readonly { readonly V_NVKVINT: number; readonly a: number; readonly b: number }[];
  };
  /** Kr_int. Each factor holds above its train length in metres, up to the next. */
  readonly kr: readonly { readonly L_NVKRINT: number; readonly M_NVKRINT: number }[];
  readonly M_NVKTINT: number;
}

// Subset-026 A.3.2
export const DEFAULT_SUPERVISION_VALUES: SupervisionValues = {
  V_NVREL: 40,
  D_NVROLL: 2,
  Q_NVSBTSMPERM: true,
  Q_NVEMRRLS: false,
  Q_NVINHSMICPERM: false,
  A_NVMAXREDADH1: 1,
  A_NVMAXREDADH2: 0.7,
  A_NVMAXREDADH3: 0.7,
  M_NVAVADH: 0,
  M_NVEBCL: 9,
  kvFreight: [{ V_NVKVINT: 0, M_NVKVINT: 0.7 }],
  kvPassenger: { A_NVP12: 0, A_NVP23: 0, steps: [{ V_NVKVINT: 0, a: 0.7, b: 0.7 }] },
  kr: [{ L_NVKRINT: 0, M_NVKRINT: 0.9 }],
  M_NVKTINT: 1.1,
};
