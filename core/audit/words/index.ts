// Makes sentences of the audit's data, in English or Italian. Nothing reads them back, so they may be reworded freely.
import type { Language, Words } from '../../trace/language.js';
import type { AuditFinding, Cause, Intervention, Obstacle, Place, Values } from '../finding.js';
import { FINDINGS } from './findings.js';
import { CAUSES, OBSTACLES, TERMS } from './terms.js';

/** `{name}` stands for a value, and `{name:term}` for a value that is itself a word, which `TERMS` translates. */
export function fill(wording: Words, values: Values, language: Language): string {
  return wording[language].replace(/\{(\w+)(:term)?\}/g, (_, name: string, isTerm: string | undefined) => {
    const value = values[name] ?? '?';
    if (typeof value === 'number') return language === 'it' ? String(value).replace('.', ',') : String(value);
    return (isTerm && Object.hasOwn(TERMS, value) && TERMS[value]?.[language]) || value;
  });
}

const REPEATS: Words = { en: 'This happened {count} times.', it: 'È accaduto {count} volte.' };
/** A record may have been written by a later release, which has more rules. */
const UNKNOWN: Words = { en: 'The rule {rule} is broken.', it: 'La regola {rule} è violata.' };

/** What was found, in whole sentences. The time, the side and the clause are not part of it. */
export function findingText(
  { rule, values, count }: Pick<AuditFinding, 'rule' | 'values' | 'count'>,
  language: Language = 'en',
): string {
  const text = Object.hasOwn(FINDINGS, rule)
    ? fill(FINDINGS[rule], values, language)
    : fill(UNKNOWN, { rule }, language);
  return count > 1 ? `${text} ${fill(REPEATS, { count }, language)}` : text;
}

/** `Subset-026 3.6.4.1` */
export const clauseText = (clause: string): string => (/^\d/.test(clause) ? `Subset-026 ${clause}` : clause);

/** `09:15:20.4` or `26.5 s` */
export const timeText = ({ time, clock }: Pick<Place, 'time' | 'clock'>): string =>
  clock ?? `${Number(time.toFixed(3))} s`;

export const obstacleText = (obstacle: Obstacle, language: Language = 'en'): string =>
  OBSTACLES[obstacle][language];

export const causeText = (cause: Cause, language: Language = 'en'): string => CAUSES[cause][language];

const INTERVENTION: Words = { en: '{kind:term}, because {cause}.', it: '{kind:term}, perché {cause}.' };
const UNEXPLAINED: Words = {
  en: '{kind:term}, for which the log shows no cause.',
  it: '{kind:term}, di cui il log non mostra la causa.',
};

/** `Emergency brake, because the train was tripped.` */
export function interventionText(
  { kind, cause }: Pick<Intervention, 'kind' | 'cause'>,
  language: Language = 'en',
): string {
  const text = fill(
    cause ? INTERVENTION : UNEXPLAINED,
    { kind, cause: cause ? causeText(cause, language) : '' },
    language,
  );
  return text.charAt(0).toUpperCase() + text.slice(1);
}
