import { summaryOf } from '../../../core/judge/evidence.js';
import type { Seen } from '../../../core/judge/normalise/observation.js';

export const useSummary = () => (seen: Seen) => summaryOf(seen);
export const useTerm = () => (term: string) => term;
