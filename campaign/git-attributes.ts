// With `core.autocrlf`, git changes the line ends of text files, and the checksums of a campaign no longer fit.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '../io/safe-write.js';
import { readText } from '../io/text.js';

const RULES = ['runs', 'entries', 'ledger', 'logs', 'sources'].map((folder) => `/${folder}/** -text`);

/** Tells git to keep the campaign's files byte for byte. Rules that the user has written stay. */
export function protectLineEnds(dir: string): void {
  const path = join(dir, '.gitattributes');
  const written = existsSync(path) ? readText(path) : '';
  const lacking = RULES.filter((rule) => !written.includes(rule));
  if (lacking.length === 0) return;
  const heading = '# esc checks these files by their SHA-256, so git must not change their line ends.';
  writeWhole(path, `${[written.trimEnd(), heading, ...lacking].filter(Boolean).join('\n')}\n`);
}
