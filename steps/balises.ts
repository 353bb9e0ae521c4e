import type { Occurrence, Row } from '../core/judge/plan.js';
import { ownName } from '../core/judge/words/places.js';
import { PACKETS, packetsIt } from './radio.js';
import { messageRows, packetRows, packetsAskedFor } from './rows/message.js';
import { WORD, type Sentence } from './sentence.js';

export const baliseSentences: Sentence[] = [
  {
    pattern: `the train reads (?:a balise group|balise group ${WORD})${PACKETS}`,
    it: ([name = '', packets], w) =>
      `il treno capta ${name ? `il PI ${ownName(name, w)}` : 'un PI'}${packetsIt(packets)}`,
    column: 'messages',
    table: 'optional',
    mean([name = '', packets = ''], scope) {
      const idsIn: (context: Parameters<Row>[1]) => number[] | undefined = ({ geography }) =>
        name === '' ? undefined : geography.idsOf(name);
      const identified: Row = (_seen, context) =>
        name === '' || idsIn(context) ? undefined : { unknown: { is: 'group-unknown', group: name } };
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
