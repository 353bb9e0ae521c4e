// What every part of the wording shares.
import type { Language } from '../../trace/language.js';
import type { Figure } from '../result.js';

/** How to put a result into words. */
export interface Wording {
  language: Language;
  /** The site's own name for each name of the feature. */
  names?: Readonly<Record<string, string>> | undefined;
  /** What each reference of the feature, such as `that of "the MA"`, came to in the run. */
  figures?: Readonly<Record<string, Figure>> | undefined;
  /** Puts a sentence of the vocabulary into the language. Without it, a sentence stays as the feature has it. */
  sentence?: (text: string) => string;
}

export const pick = ({ language }: Pick<Wording, 'language'>, en: string, it: string): string =>
  language === 'it' ? it : en;

/** Splits at a word such as `or`, except within quotes. */
export const splitAt = (word: string, text: string): string[] =>
  text.split(new RegExp(` ${word} (?=(?:[^"]*"[^"]*")*[^"]*$)`));

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `a, b and c` */
export function listText(items: readonly string[], wording: Pick<Wording, 'language'>): string {
  const last = items.at(-1) ?? '';
  return items.length < 2 ? last : `${items.slice(0, -1).join(', ')} ${pick(wording, 'and', 'e')} ${last}`;
}

const STEMS = { di: 'de', a: 'a', da: 'da' };
const ENDINGS: Record<string, string> = { 'il ': 'l ', 'lo ': 'llo ', 'la ': 'lla ', "l'": "ll'" };

/** An Italian preposition joined with the article that follows it: `di` and `la fine` give `della fine`. */
export function joined(preposition: keyof typeof STEMS, phrase: string): string {
  const [, article, noun = ''] = /^(il |lo |la |l')(.+)$/.exec(phrase) ?? [];
  return article === undefined ? `${preposition} ${phrase}` : STEMS[preposition] + ENDINGS[article] + noun;
}

export const withoutArticle = (phrase: string): string => phrase.replace(/^(il |lo |la |l'|the )/, '');

/** Reads a table that has one entry on each line, written as `English = Italian`. */
export const glossary = (lines: string): ReadonlyMap<string, string> =>
  new Map(
    lines
      .trim()
      .split('\n')
      .map((line) => line.split(' = ') as [string, string]),
  );
