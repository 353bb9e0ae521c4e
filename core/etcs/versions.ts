// The system versions, and what differs between them. Code that depends on the version asks this table for the fact
// that it needs. The layouts of messages and packets differ too, and are given with each message and packet.
// All clauses are of Subset-026.

/** Oldest first (6.4). */
export const SYSTEM_VERSIONS = ['1.0', '1.1', '2.0', '2.1'] as const;
export type SystemVersion = (typeof SYSTEM_VERSIONS)[number];

/** The facts that all versions with the same X share. */
interface FactsOfX {
  /** The on-board translates what it receives (6.6.3.2) and what it sends (6.6.3.4.5). */
  readonly needsTranslation: boolean;
  /** D_VALIDNV has a special value for "now" (6.5.1.5.26). */
  readonly hasValidNow: boolean;
  /** The national values include V_NVLIMSUPERV and Q_NVLOCACC (6.5.1.5.4, 6.6.3.2.3 [1a]). */
  readonly hasAllNationalValues: boolean;
  /** Packet 88 exists (6.5.1.5.19). */
  readonly hasLevelCrossings: boolean;
  /** The train running number is sent in packet 5. Otherwise it is part of the train data (6.6.3.4.2). */
  readonly hasTrainNumberPacket: boolean;
  /** Message 132 has Q_MARQSTREASON. Otherwise it has Q_TRACKDEL (6.5.1.6.6.3). */
  readonly hasMaRequestReason: boolean;
  /** Message 158 exists (6.5.1.6.6.4). */
  readonly hasTextAcknowledgement: boolean;
  /** Message 15 has D_REF (6.5.1.6.7). */
  readonly hasShiftedEmergencyStop: boolean;
  /** The Q_EMERGENCYSTOP with which the on-board rejects a conditional emergency stop (7.5.1.107, 6.5.1.5.34.3). */
  readonly emergencyStopRejected: number;
  /** "Stop if in SR" does not trip the train at a balise group that is in the list for SR (6.6.2.2.2). */
  readonly passesListedGroupsInSr: boolean;
}

interface VersionFacts extends FactsOfX {
  /** Three bits of X, then four bits of Y (7.5.1.79). */
  readonly M_VERSION: number;
  /** Message 159 has packet 2, with the on-board's versions. Otherwise it has packet 3 (6.6.3.4.1.1, 6.6.4.1.2). */
  readonly reportsSupportedVersions: boolean;
}

const FACTS_OF_X1: FactsOfX = {
  needsTranslation: true,
  hasValidNow: false,
  hasAllNationalValues: false,
  hasLevelCrossings: false,
  hasTrainNumberPacket: false,
  hasMaRequestReason: false,
  hasTextAcknowledgement: false,
  hasShiftedEmergencyStop: false,
  emergencyStopRejected: 1,
  passesListedGroupsInSr: false,
};

const FACTS_OF_X2: FactsOfX = {
  needsTranslation: false,
  hasValidNow: true,
  hasAllNationalValues: true,
  hasLevelCrossings: true,
  hasTrainNumberPacket: true,
  hasMaRequestReason: true,
  hasTextAcknowledgement: true,
  hasShiftedEmergencyStop: true,
  emergencyStopRejected: 3,
  passesListedGroupsInSr: true,
};

const VERSIONS: Record<SystemVersion, VersionFacts> = {
  '1.0': { M_VERSION: 0x10, ...FACTS_OF_X1, reportsSupportedVersions: false },
  '1.1': { M_VERSION: 0x11, ...FACTS_OF_X1, reportsSupportedVersions: false },
  '2.0': { M_VERSION: 0x20, ...FACTS_OF_X2, reportsSupportedVersions: false },
  '2.1': { M_VERSION: 0x21, ...FACTS_OF_X2, reportsSupportedVersions: true },
};

/** The newest version that an on-board of each release of Baseline 3 supports. It supports all older ones too. */
export const NEWEST_VERSION = { MR1: '2.0', R2: '2.1' } as const satisfies Record<string, SystemVersion>;

export const factsOf = (version: SystemVersion): VersionFacts => VERSIONS[version];

/** For the version that the on-board operates, which has an X and no Y (3.17.2). */
export const factsOfX = (X: number): FactsOfX => factsOf(nearestVersion(X << 4));

export const mVersionOf = (version: SystemVersion): number => VERSIONS[version].M_VERSION;

export const versionOf = (M_VERSION: number): SystemVersion | undefined =>
  SYSTEM_VERSIONS.find((version) => mVersionOf(version) === M_VERSION);

export const versionXOf = (M_VERSION: number): number => M_VERSION >> 4;

/** `X.Y` for any M_VERSION, supported or not. */
export const versionText = (M_VERSION: number): string => `${versionXOf(M_VERSION)}.${M_VERSION & 15}`;

/** Whether the table has a version with the same X. Versions that differ only in Y are compatible (6.4.2). */
export const isCompatible = (M_VERSION: number): boolean => versionOf(M_VERSION & ~15) !== undefined;

/** Whether X is higher than any in the table. Subset-026 4.0.0 has version 3.0, and reserves all above it (7.5.1.79). */
export const isOfLaterBaseline = (M_VERSION: number): boolean =>
  SYSTEM_VERSIONS.every((version) => versionXOf(mVersionOf(version)) < versionXOf(M_VERSION));

/** The newest version that is no newer than M_VERSION. A higher Y only adds to it (3.17.3.11). */
export const nearestVersion = (M_VERSION: number): SystemVersion =>
  SYSTEM_VERSIONS.findLast((version) => mVersionOf(version) <= M_VERSION) ?? SYSTEM_VERSIONS[0];

export const isNewer = (a: SystemVersion, b: SystemVersion): boolean => mVersionOf(a) > mVersionOf(b);

const versionsWithX = (X: number): readonly SystemVersion[] =>
  SYSTEM_VERSIONS.filter((version) => versionXOf(mVersionOf(version)) === X);

export const X1 = versionsWithX(1);
export const X2 = versionsWithX(2);

/** Builds something once for each version. */
export function perVersion<T>(build: (version: SystemVersion) => T): (version: SystemVersion) => T {
  const built = new Map<SystemVersion, T>();
  return (version) => {
    let value = built.get(version);
    if (value === undefined) built.set(version, (value = build(version)));
    return value;
  };
}
