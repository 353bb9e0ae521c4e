import type { Verdict } from './tables.js';

interface Colours {
  ink: string;
  ground: string;
}

const GOOD = { ink: '#17703c', ground: '#e1f3e7' };
const BAD = { ink: '#b3261e', ground: '#fce8e6' };
const DOUBTFUL = { ink: '#8a5a00', ground: '#fdf1d4' };
export const NEUTRAL = { ink: '#5a6675', ground: '#eceff3' };

const COLOURS: Partial<Record<Verdict, Colours>> = {
  passed: GOOD,
  complete: GOOD,
  witnessed: { ink: '#12657a', ground: '#dff1f5' },
  failed: BAD,
  incomplete: BAD,
  inconclusive: DOUBTFUL,
  unobserved: DOUBTFUL,
};

export const coloursOf = (verdict: Verdict): Colours => COLOURS[verdict] ?? NEUTRAL;
