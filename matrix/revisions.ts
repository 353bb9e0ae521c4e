import { InputError } from '../io/input-error.js';
import { shortId } from './index.js';

/** The revisions of RFI's specification, oldest first. A `.0` is the draft that precedes its letter. */
export const REVISIONS = ['A', 'B', 'C', 'D.0', 'D', 'E.0', 'E', 'F', 'G.0', 'G', 'H'] as const;
export type Revision = (typeof REVISIONS)[number];

/** The one that the features encode. */
export const CURRENT_REVISION: Revision = 'H';

/** Every change that the revision history marks "(I)". */
const IMPACTING: readonly { revision: Revision; test: string; change: string }[] = [
  { revision: 'G.0', test: 'SH_001', change: 'changed its step 4' },
  { revision: 'G.0', test: 'SOM_009', change: 'added steps 27 to 29' },
  { revision: 'G.0', test: 'MEC_002', change: 'added the test' },
  { revision: 'G.0', test: 'MEC_003', change: 'added the test' },
  { revision: 'G.0', test: 'SR_003', change: 'added the test' },
];

const isBefore = (a: Revision, b: Revision): boolean => REVISIONS.indexOf(a) < REVISIONS.indexOf(b);

/** Why a result obtained under `revision` no longer stands, if it does not (§1.3). */
export function impactSince(revision: Revision, test: string): string | undefined {
  const impact = IMPACTING.find((it) => it.test === shortId(test) && isBefore(revision, it.revision));
  return (
    impact &&
    `obtained under revision ${revision}; revision ${impact.revision} ${impact.change}, marked "(I)"`
  );
}

/** The history classifies changes only from G.0 on, so those up to F are the applicant's to assess. */
export function hasUnclassifiedChanges(revision: Revision): boolean {
  return isBefore(revision, 'F');
}

export function resolveRevision(text: string = CURRENT_REVISION): Revision {
  const revision = REVISIONS.find((known) => known === text.trim().toUpperCase());
  if (!revision) throw new InputError(`unknown revision "${text}"; there are ${REVISIONS.join(', ')}.`);
  return revision;
}
