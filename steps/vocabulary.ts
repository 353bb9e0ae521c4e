// Every sentence, and the words that may stand around any of them. See docs/reference/vocabulary.md.
import { nearestName } from '../io/input-error.js';
import { baliseSentences } from './balises.js';
import { classBSentences } from './class-b.js';
import { conditionSentences } from './conditions.js';
import { displaySentences } from './displays.js';
import { driverSentences } from './driver.js';
import { intervalSentences } from './intervals.js';
import { operatorSentences } from './operator.js';
import { radioSentences } from './radio.js';
import { WordingError, type Sentence } from './sentence.js';
import { setupSentences } from './setup.js';
import { trainSentences } from './train.js';

export const SENTENCES: readonly Sentence[] = [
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

export interface SentenceMatch {
  sentence: Sentence;
  args: string[];
}

/** The sentences that a feature may use: ours, and those that a user's suite defines. */
export class Vocabulary {
  private readonly patterns: Map<Sentence, RegExp>;
  /** A feature is compiled for each of its lines, so each sentence is looked up many times. */
  private readonly matches = new Map<string, SentenceMatch>();

  constructor(private readonly own: readonly Sentence[] = []) {
    this.patterns = new Map([...SENTENCES, ...own].map((one) => [one, new RegExp(`^(?:${one.pattern})$`)]));
  }

  /** `body` is a step without the words that may stand around any sentence. */
  match(body: string): SentenceMatch {
    const match = this.matches.get(body) ?? this.search(body);
    this.matches.set(body, match);
    return match;
  }

  /** Like `match`, for a stored sentence that may be a user's own, or one that a later release has. */
  find(body: string): SentenceMatch | undefined {
    const isKnown =
      this.matches.has(body) || [...this.patterns.values()].some((pattern) => pattern.test(body));
    return isKnown ? this.match(body) : undefined;
  }

  private search(body: string): SentenceMatch {
    for (const [sentence, pattern] of this.patterns) {
      const groups: (string | undefined)[] | undefined = pattern.exec(body)?.slice(1);
      if (!groups) continue;
      const rival = this.own.find((one) => one !== sentence && this.patterns.get(one)?.test(body));
      if (rival) throw new WordingError(`"${body}" fits both /${sentence.pattern}/ and /${rival.pattern}/`);
      return { sentence, args: groups.map((group) => group ?? '') };
    }
    const known = [...this.patterns.keys()].map(({ pattern }) => pattern);
    throw new WordingError(
      `"${body}" is not in the vocabulary; the nearest is /${nearestName(body, known)}/`,
    );
  }
}

export const BUILT_IN = new Vocabulary();

export const LINES = '[A-Z][A-Z0-9_]+(?:, [A-Z][A-Z0-9_]+)*';

/** Before a sentence, or in the third column of a row, these words say that RFI's table does not ask for it. */
export const ADDITION = 'in addition';

/** Groups: the lines, the causes, `within` or `for`, its seconds, and `since`. */
export const BEFORE = `(?:${ADDITION}, )?(?:((?:not )?on ${LINES}), )?(?:after ("[^"]+"(?: and "[^"]+")*),? )?(?:(within|for) (\\d+(?:\\.\\d+)?) s,? |since "([^"]+)",? )?`;

/** Groups: the event that may serve again, and the name. */
export const AFTER = '(?:, which may be "([^"]+)")?(?:, "([^"]+)")?';

/** Groups: the number, and what qualifies it. */
export const STEP_MARKER = 'step (\\d+(?:bis\\d*)?)(?:, (.+))?';
