// Which tests a log holds, where none is named. Many begin alike, so most attempts are only another test's first steps.
import type { Evidence } from '../judge/result.js';
import { byFit, evidenceOf, type Found, isBroken, overlap } from './attempts.js';

/** Any journey is full of these, so they show no particular test. */
const EVERYDAY = [3, 24, 33, 37, 132, 136, 146, 153];
/** These open and close any mission or session, or come along any route. */
const ORDINARY = [...EVERYDAY, 2, 8, 15, 32, 34, 39, 41, 129, 147, 149, 155, 156, 157, 159];

const isAirGap = ({ kind }: Evidence): boolean => kind === 'radio' || kind === 'balise';
const isRare = ({ message }: Evidence): boolean => message !== undefined && !EVERYDAY.includes(message);
const isSpecial = ({ message }: Evidence): boolean => message !== undefined && !ORDINARY.includes(message);
/** More than a position report or a keep-alive. */
const isTelling = (one: Evidence): boolean =>
  isRare(one) || one.kind === 'driver' || (one.packets ?? []).some((id) => id > 1);

/** The on-board owed a message, whichever test this was. Any other failure may only show that it was not this one. */
function lacksMessage({ plan, judgement }: Found): boolean {
  const failed = judgement.steps.flatMap(({ checks }) => checks).find(({ blame }) => blame === 'on-board');
  const { claim } =
    plan.steps.flatMap(({ statements }) => statements).find(({ text }) => text === failed?.text) ?? {};
  return claim?.type === 'occurrence' && claim.channel === 'radio' && !claim.cyclic;
}

export interface Sifted {
  held: Found[];
  /** They fail, if they are attempts at all. */
  doubtful: Found[];
  begun: Found[];
}

function placeOf(found: Found, held: Found[]): keyof Sifted {
  const { verdict, steps } = found.judgement;
  if (verdict === 'passed') return 'held';
  if (found.denied) return 'begun';
  const evidence = evidenceOf(found.judgement).filter(isAirGap);
  if (!isBroken(found) && !steps.some(({ checks }) => checks.some(({ nearest }) => nearest)))
    return evidenceOf(found.judgement).some(isTelling) ? 'held' : 'begun';
  const explained = held
    .filter((other) => other.plan.test !== found.plan.test && !isBroken(other) && overlap(other, found))
    .flatMap(({ judgement }) => evidenceOf(judgement).map(({ event }) => event));
  const rare = evidence.filter(isRare);
  const isOwn = !rare.some(({ event }) => explained.includes(event));
  if (isOwn && (rare.some(isSpecial) || (rare.length > 0 && lacksMessage(found)))) return 'held';
  return verdict === 'failed' ? 'doubtful' : 'begun';
}

export function sift(all: Found[]): Sifted {
  const sifted: Sifted = { held: [], doubtful: [], begun: [] };
  for (const found of all.toSorted(byFit)) sifted[placeOf(found, sifted.held)].push(found);
  return sifted;
}
