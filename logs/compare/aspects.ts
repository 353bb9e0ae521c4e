/** What a comparison ignores unless the user asks for it. */
export const ASPECTS = ['clocks', 'identities', 'positions', 'repeats'] as const;
export type Aspect = (typeof ASPECTS)[number];

/** What a comparison includes unless the user asks it not to. */
export const IGNORABLE = ['train-data', 'versions', 'speeds', 'traction', 'dmi'] as const;
export type Ignorable = (typeof IGNORABLE)[number];
