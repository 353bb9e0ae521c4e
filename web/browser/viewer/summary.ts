// Events and the DMI's terms in the page's language.
import { useContext } from 'preact/hooks';
import { summaryOf } from '../../../core/judge/evidence.js';
import type { Seen } from '../../../core/judge/normalise/observation.js';
import { eventText } from '../../../core/judge/words/events.js';
import { termText } from '../../../core/judge/words/terms.js';
import { Page } from '../common/context.js';

export function useSummary(): (seen: Seen) => string {
  const { language } = useContext(Page);
  return (seen) => eventText(summaryOf(seen), { language });
}

export function useTerm(): (term: string) => string {
  const { language } = useContext(Page);
  return (term) => termText(term, { language });
}
