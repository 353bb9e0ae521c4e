// What the driver and the trackside's operator see.
import { dmiRow } from './rows/dmi.js';
import { implicationsOf } from './rows/implications.js';
import { latestIndication, tracksideRow } from './rows/trackside.js';
import { rowsOf } from './rows/words.js';
import type { Sentence } from './sentence.js';

export const SHOWS = '(shows|keeps showing)';
export const typeOf = (verb: string | undefined): 'state' | 'invariant' =>
  verb === 'shows' ? 'state' : 'invariant';

export const showsIt = (verb: string | undefined): string =>
  verb === 'shows' ? 'mostra' : 'continua a mostrare';

export const displaySentences: Sentence[] = [
  {
    pattern: `the DMI ${SHOWS}`,
    it: ([verb]) => `il DMI ${showsIt(verb)}`,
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
    it: ([verb]) => `il SST ${showsIt(verb)}`,
    column: 'SST',
    table: 'required',
    mean: ([verb], scope) => ({
      claim: {
        type: typeOf(verb),
        side: 'trackside',
        channels: ['trackside'],
        subject: (seen, _channel, context) => latestIndication(scope.rows, seen, context),
        impliedBy: implicationsOf(scope.rows),
        rows: rowsOf(scope.rows, (item, value) => tracksideRow(item, value, scope, verb !== 'shows')),
      },
    }),
  },
];
