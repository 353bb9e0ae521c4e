// Pairs the balise groups of two labs that have built the same track with other numbers.
//
// The logs are first aligned with every group's number left out. Each pair of messages or telegrams then votes for the
// groups that stand in the same place in both. A group gets one partner only, so a message that names the wrong group is
// outvoted, and shows as changed.
import { UNKNOWN_LRBG, type WireVariable } from '../../core/etcs/index.js';
import type { Pair } from './pairs.js';

const GROUPS_A_COUNTRY = 2 ** 14;
const WITH_COUNTRY = ['NID_LRBG', 'NID_PRVLRBG', 'NID_LTRBG'];

export interface GroupPair {
  /** NID_C and NID_BG together, as in NID_LRBG. */
  a: number;
  b: number;
}

export const groupText = (id: number): string =>
  `${Math.floor(id / GROUPS_A_COUNTRY)}/${id % GROUPS_A_COUNTRY}`;

/** The group that each variable names. The NID_C that is a part of a group's number has `undefined`. */
export function groupsIn(wire: readonly WireVariable[]): Map<WireVariable, number | undefined> {
  const groups = new Map<WireVariable, number | undefined>();
  let [headerCountry, country] = [0, 0];
  wire.forEach((variable, index) => {
    const { name, path } = variable;
    const raw = Number(variable.raw);
    // A packet gives the country only where it changes (Subset-026 7.5.1.121).
    if (name === 'NID_PACKET') country = headerCountry;
    else if (name === 'NID_C' && wire[index + 1]?.name === 'NID_BG') {
      groups.set(variable, undefined);
      country = raw;
    } else if (name === 'NID_BG' && raw !== GROUPS_A_COUNTRY - 1) {
      groups.set(variable, country * GROUPS_A_COUNTRY + raw);
    } else if (WITH_COUNTRY.includes(name) && raw !== UNKNOWN_LRBG) {
      groups.set(variable, raw);
      country = Math.floor(raw / GROUPS_A_COUNTRY);
    }
    if (path.length === 0) headerCountry = country;
  });
  return groups;
}

export function pairGroups(pairs: readonly Pair<{ groups: number[] }>[]): GroupPair[] {
  const votes = new Map<string, GroupPair & { count: number }>();
  for (const [inA, inB] of pairs) {
    if (!inA || inA.groups.length !== inB?.groups.length) continue;
    inA.groups.forEach((a, index) => {
      const b = inB.groups[index] ?? a;
      const key = `${a} ${b}`;
      votes.set(key, { a, b, count: (votes.get(key)?.count ?? 0) + 1 });
    });
  }
  const [takenA, takenB] = [new Set<number>(), new Set<number>()];
  const chosen: GroupPair[] = [];
  for (const { a, b } of [...votes.values()].sort((one, other) => other.count - one.count)) {
    if (takenA.has(a) || takenB.has(b)) continue;
    takenA.add(a);
    takenB.add(b);
    chosen.push({ a, b });
  }
  return chosen.sort((one, other) => one.a - other.a);
}
