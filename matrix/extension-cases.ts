/** What may differ from one Statement to the next (§4.4). */
export const CHANGES = ['vehicle', 'application', 'constituent', 'esc-type'] as const;
export type Change = (typeof CHANGES)[number];

type Pair = [withApplication: string, withConstituent: string];

// Tables 5 and 6. The first of a pair is for an authorised generic application.
const CASES: Record<'same' | 'new', Record<'vehicle' | 'onBoard' | 'both', Pair>> = {
  same: { vehicle: ['I', 'II'], onBoard: ['III', 'IV'], both: ['XI', 'XII'] },
  new: { vehicle: ['VII', 'VIII'], onBoard: ['V', 'VI'], both: ['IX', 'X'] },
};

/** The case I to XII. The tables have none where vehicle and on-board both stay the same. */
export function caseOf(changed: readonly Change[], hasGenericApplication: boolean): string | undefined {
  const vehicle = changed.includes('vehicle');
  // A modified application takes its constituents with it (case III).
  const onBoard = changed.includes('application') || changed.includes('constituent');
  if (!vehicle && !onBoard) return undefined;
  const pair =
    CASES[changed.includes('esc-type') ? 'new' : 'same'][
      vehicle ? (onBoard ? 'both' : 'vehicle') : 'onBoard'
    ];
  return pair[(onBoard ? changed.includes('application') : hasGenericApplication) ? 0 : 1];
}

/** Only cases I to IV foresee a Statement with no further check. */
export function expectsFurtherChecks(name: string | undefined): boolean {
  return name !== undefined && !['I', 'II', 'III', 'IV'].includes(name);
}
