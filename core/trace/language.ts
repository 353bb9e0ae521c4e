// The languages in which results are put into words. Results themselves are data, and have no language.
export const LANGUAGES = ['en', 'it'] as const;
export type Language = (typeof LANGUAGES)[number];

/** One thing in every language, so that the compiler refuses a text that lacks one. Read it as `words[language]`. */
export type Words<T = string> = Readonly<Record<Language, T>>;

/** `2,350` in English and `2.350` in Italian, with at most one decimal. */
export function numberText(value: number, language: Language): string {
  const [whole = '', fraction] = String(Math.round(value * 10) / 10).split('.');
  const [thousands, point] = language === 'it' ? ['.', ','] : [',', '.'];
  return whole.replace(/\B(?=(\d{3})+$)/g, thousands) + (fraction === undefined ? '' : point + fraction);
}
