// The national systems behind the STM interface.
import { SCMT } from '../trace/class-b.js';
import type { Row } from '../judge/plan.js';
import { SHOWS, typeOf } from './displays.js';
import { findingOf, oneOf, rowsOf, splitAt } from './rows/words.js';
import type { Sentence } from './sentence.js';

function classBRow(ntc: number, item: string, value: string): Row {
  const field = oneOf('class B item', item, ['state', 'mode']);
  const wanted = splitAt('or', value);
  return ({ situation }) => {
    const event = situation.classB[ntc]?.event;
    const shown = (event?.kind === 'class-b' && event.classB[field]) || 'none';
    return findingOf(wanted.includes(shown), () => `the ${item} is ${shown}`);
  };
}

export const classBSentences: Sentence[] = [
  {
    pattern: `the class B system(?: (\\d+))? ${SHOWS}`,
    column: 'SSB',
    table: 'required',
    mean([system, verb], scope) {
      const ntc = system ? Number(system) : SCMT;
      const rows = rowsOf(scope.rows, (item, value) => classBRow(ntc, item, value));
      return {
        claim: {
          type: typeOf(verb),
          side: 'on-board',
          channels: ['class-b'],
          subject: ({ situation }) => situation.classB[ntc],
          rows,
        },
      };
    },
  },
];
