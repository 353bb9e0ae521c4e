// Subset-026 6.4
export const SYSTEM_VERSIONS = ['1.0', '1.1', '2.0', '2.1'] as const;
export type SystemVersion = (typeof SYSTEM_VERSIONS)[number];

export const X1: readonly SystemVersion[] = ['1.0', '1.1'];
export const X2: readonly SystemVersion[] = ['2.0', '2.1'];

// Subset-026 7.5.1.79: three bits of X, then four of Y.
const M_VERSIONS: Record<SystemVersion, number> = { '1.0': 0x10, '1.1': 0x11, '2.0': 0x20, '2.1': 0x21 };

export const mVersionOf = (version: SystemVersion): number => M_VERSIONS[version];

export const versionOf = (M_VERSION: number): SystemVersion | undefined =>
  SYSTEM_VERSIONS.find((version) => M_VERSIONS[version] === M_VERSION);

/** `X.Y` for any M_VERSION, supported or not. */
export const versionText = (M_VERSION: number): string => `${M_VERSION >> 4}.${M_VERSION & 15}`;

/** The newest version that is no newer than M_VERSION. A higher Y only adds to it (Subset-026 3.17.3.11). */
export const nearestVersion = (M_VERSION: number): SystemVersion =>
  SYSTEM_VERSIONS.findLast((version) => M_VERSIONS[version] <= M_VERSION) ?? '1.0';

/** Builds something once for each version. */
export function perVersion<T>(build: (version: SystemVersion) => T): (version: SystemVersion) => T {
  const built = new Map<SystemVersion, T>();
  return (version) => {
    let value = built.get(version);
    if (value === undefined) built.set(version, (value = build(version)));
    return value;
  };
}
