import type { Occurrence, Row } from '../core/judge/plan.js';
import { PACKETS } from './radio.js';
import { messageRows, packetRows, packetsAskedFor } from './rows/message.js';
import { groupUnknown } from './rows/values.js';
import { WORD, type Sentence } from './sentence.js';

export const baliseSentences: Sentence[] = [
  {
    pattern: `the train reads (?:a balise group|balise group ${WORD})${PACKETS}`,
    column: 'messages',
    table: 'optional',
    mean([name = '', packets = ''], scope) {
      const idsIn: (context: Parameters<Row>[1]) => number[] | undefined = ({ geography }) =>
        geography.survey?.baliseGroups[name]?.ids;
      const identified: Row = (_seen, context) =>
        name === '' || idsIn(context) ? undefined : { unknown: groupUnknown(name, context.geography.survey) };
      const claim: Occurrence = {
        type: 'occurrence',
        channel: 'balise',
        side: 'trackside',
        packets: packetsAskedFor(packets, scope),
        leads: true,
        slow: true,
        is: ({ event, content }, context) =>
          event.kind === 'balise' &&
          content?.group !== undefined &&
          (idsIn(context)?.includes(content.group) ?? true),
        isUnidentified: (context) => name !== '' && idsIn(context) === undefined,
        decisive: (_seen, context) => idsIn(context) !== undefined,
        rows: [identified, ...packetRows(packets), ...messageRows(scope)],
      };
      return { claim };
    },
  },
];
