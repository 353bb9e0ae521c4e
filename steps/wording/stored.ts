// English that is stored without a rule's id: the reasons in records of the first release, and the warnings of a check.
// It is shown in Italian where this table knows the sentence, and otherwise stays as it was stored.
import type { Language } from '../../core/trace/language.js';
import { STORED_SENTENCES } from './stored-sentences.js';
import { sentenceText } from './sentences.js';

/** `{1}` is copied, `{s1}` is a sentence of a feature, and `{t1}` is a text that this table may know too. */
const SLOT = /\{([st]?)(\d)\}/g;

let forms: { pattern: RegExp; slots: string[]; italian: string }[] | undefined;

const compiled = () =>
  (forms ??= STORED_SENTENCES.map(([english, italian]) => ({
    pattern: new RegExp(`^${english.replace(/[\\^$.*+?()[\]|]/g, '\\$&').replace(SLOT, '(.*?)')}$`, 's'),
    slots: [...english.matchAll(SLOT)].map(([slot]) => slot),
    italian,
  })));

/** Longer texts are not ours, and matching them could take long. */
const MAX_LENGTH = 2000;

export function sayStored(
  text: string,
  language: Language,
  saySentence = (sentence: string): string => sentenceText(sentence, { language }),
): string {
  if (language === 'en' || text.length > MAX_LENGTH) return text;
  for (const { pattern, slots, italian } of compiled()) {
    const values = pattern.exec(text)?.slice(1);
    if (!values) continue;
    return italian.replace(SLOT, (slot, kind: string) => {
      const value = values[slots.indexOf(slot)] ?? '';
      if (kind === 't') return value === text ? value : sayStored(value, language, saySentence);
      return kind === 's' ? saySentence(value) : value;
    });
  }
  return text;
}
