// What every component may need to know about the page that it is in.
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Language, Words } from '../../../core/trace/language.js';
import { wordsIn } from '../../../reports/words.js';

export interface PageContext {
  language: Language;
  /** The link to a file of the campaign folder. */
  fileHref: (path: string) => string;
  /** The link to a view of the lines around a `file:line`, if the page has one. */
  sourceHref?: (place: string) => string;
  /** The text at a `file:line`, where the file is text. */
  sourceLine: (place: string) => Promise<string | undefined>;
}

export const Page = createContext<PageContext>({
  language: 'en',
  fileHref: (path) => path,
  sourceLine: () => Promise.resolve(undefined),
});

const REPORT_WORDS = { en: wordsIn('en'), it: wordsIn('it') };

/** The headings and verdicts of the Check Report. */
export const useReportWords = () => REPORT_WORDS[useContext(Page).language];

/** Makes the hook that gives a screen's own texts in the page's language. Each text is a pair of English and Italian. */
export function texts<Table extends Record<string, readonly [string, string]>>(
  table: Table,
): () => Record<keyof Table, string> {
  const column = (index: 0 | 1) =>
    Object.fromEntries(Object.entries(table).map(([key, pair]) => [key, pair[index]])) as Record<
      keyof Table,
      string
    >;
  const both: Words<Record<keyof Table, string>> = { en: column(0), it: column(1) };
  return () => both[useContext(Page).language];
}

/** Puts values into a text such as `{count} runs`. */
export const fill = (text: string, values: Record<string, string | number>): string =>
  text.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));
