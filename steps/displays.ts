// What the driver and the trackside's operator see.
import type { Seen } from '../core/judge/normalise/observation.js';
import type { Row } from '../core/judge/plan.js';
import { dmiRow } from './rows/dmi.js';
import { placeCheck } from './rows/places.js';
import { findingOf, rowsOf, splitAt } from './rows/words.js';
import type { Scope, Sentence } from './sentence.js';

export const SHOWS = '(shows|keeps showing)';
export const typeOf = (verb: string | undefined): 'state' | 'invariant' =>
  verb === 'shows' ? 'state' : 'invariant';

function tracksideRow(item: string, value: string, scope: Scope): Row {
  const check = /^(at|before|beyond|between) /.test(value)
    ? placeCheck(item, value, scope, 'end of authority')
    : undefined;
  const negated = value.startsWith('!= ');
  const wanted = splitAt('or', value.replace(/^!= /, '')).map((one) => one.toLowerCase());
  return (seen, context) => {
    const event = seen.situation.item(item)?.event;
    if (event?.kind !== 'trackside') return { wrong: `it has shown no "${item}"` };
    const shown = event.value;
    if (check && typeof shown === 'number') return check({ frame: 'survey', atM: shown }, seen, context);
    return findingOf(wanted.includes(String(shown).toLowerCase()) !== negated, () => `"${item}" is ${shown}`);
  };
}

const latest = (events: (Seen | undefined)[]): Seen | undefined =>
  events.reduce((a, b) => ((b?.index ?? -1) > (a?.index ?? -1) ? b : a), undefined);

export const displaySentences: Sentence[] = [
  {
    pattern: `the DMI ${SHOWS}`,
    column: 'SSB',
    table: 'required',
    mean: ([verb], scope) => ({
      claim: {
        type: typeOf(verb),
        side: 'on-board',
        channels: ['dmi'],
        subject: ({ situation }) => situation.dmi,
        rows: rowsOf(scope.rows, (item, value) => dmiRow(item, value, scope)),
      },
    }),
  },
  {
    pattern: `the trackside ${SHOWS}`,
    column: 'SST',
    table: 'required',
    mean: ([verb], scope) => ({
      claim: {
        type: typeOf(verb),
        side: 'trackside',
        channels: ['trackside'],
        subject: ({ situation }) => latest(scope.rows.map(({ item }) => situation.item(item))),
        rows: rowsOf(scope.rows, (item, value) => tracksideRow(item, value, scope)),
      },
    }),
  },
];
