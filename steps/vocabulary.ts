// Every sentence, and the words that may stand around any of them. See docs/vocabulary.md.
import { baliseSentences } from './balises.js';
import { classBSentences } from './class-b.js';
import { conditionSentences } from './conditions.js';
import { displaySentences } from './displays.js';
import { driverSentences } from './driver.js';
import { intervalSentences } from './intervals.js';
import { operatorSentences } from './operator.js';
import { radioSentences } from './radio.js';
import type { Sentence } from './sentence.js';
import { setupSentences } from './setup.js';
import { trainSentences } from './train.js';

export const SENTENCES: Sentence[] = [
  ...setupSentences,
  ...driverSentences,
  ...operatorSentences,
  ...radioSentences,
  ...conditionSentences,
  ...intervalSentences,
  ...baliseSentences,
  ...trainSentences,
  ...displaySentences,
  ...classBSentences,
];

export const LINES = '[A-Z][A-Z0-9_]+(?:, [A-Z][A-Z0-9_]+)*';

/** Groups: the lines, the causes, `within` or `for`, its seconds, and `since`. */
export const BEFORE = `(?:((?:not )?on ${LINES}), )?(?:after ("[^"]+"(?: and "[^"]+")*),? )?(?:(within|for) (\\d+(?:\\.\\d+)?) s,? |since "([^"]+)",? )?`;

/** Groups: the event that may serve again, and the name. */
export const AFTER = '(?:, which may be "([^"]+)")?(?:, "([^"]+)")?';

/** Groups: the number, and what qualifies it. */
export const STEP_MARKER = 'step (\\d+(?:bis\\d*)?)(?:, (.+))?';
