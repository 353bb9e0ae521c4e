import { versionText } from '../core/etcs/index.js';
import type { Reading } from './log.js';

/** Names a system version that the codec does not have. The judge then blames nobody for what it cannot decode. */
export function noteUnsupportedVersion({ facts, account }: Reading, M_VERSION: number): void {
  const version = versionText(M_VERSION);
  facts.unsupportedVersion ??= version;
  account.note(
    `it has system version ${version}, which esc-check cannot read, so a test in that version is inconclusive`,
  );
}
