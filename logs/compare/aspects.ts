/** What a comparison ignores unless the user asks for it. */
export const ASPECTS = ['clocks', 'identities', 'positions', 'repeats'] as const;
export type Aspect = (typeof ASPECTS)[number];
