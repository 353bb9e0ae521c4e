// The expectations on a national system.
import type { Seen } from '../core/judge/normalise/observation.js';
import type { Context, Occurrence, Row } from '../core/judge/plan.js';
import { SCMT, type ClassBState } from '../core/trace/class-b.js';
import { entriesOf } from './class-b-fields.js';
import { readOut } from './class-b-procedures.js';
import { checkOf, entryCheck, entryText, type Check } from './class-b-rows.js';
import { SHOWS, showsIt, typeOf } from './displays.js';
import { rowsOf } from './rows/words.js';
import { WordingError, type Sentence } from './sentence.js';

const stateIn = (seen: Seen | undefined): ClassBState | undefined =>
  seen?.event.kind === 'class-b' ? seen.event.classB : undefined;

const isReadout = ({ event }: Seen): boolean =>
  event.kind === 'class-b-input' && event.classB.input === 'readout';

/** SCMT's state at a readout, with all the sounds and records since the readout before. */
function stateAtReadout(readout: Seen, { seen }: Context): ClassBState | undefined {
  const before = seen.slice(0, readout.index);
  const states = before.slice(before.findLastIndex(isReadout) + 1).flatMap((one) => stateIn(one) ?? []);
  const own = states.filter(({ ntc }) => ntc === SCMT);
  const state = stateIn(readout.situation.classB[SCMT]);
  const [sounds, records] = (['sounds', 'records'] as const).map((name) =>
    own.flatMap((one) => one[name] ?? []),
  );
  return state && { ...state, sounds, records };
}

function rowOf(check: Check, stateAt: (seen: Seen, context: Context) => ClassBState | undefined): Row {
  return (seen, context) => {
    const state = stateAt(seen, context);
    const wrong = state ? check(state) : ({ is: 'class-b-silent' } as const);
    return wrong === undefined ? undefined : { wrong };
  };
}

/** The expected state often holds before the input too, so it is judged only at the moment of the readout. */
function readout(rows: Row[]): Occurrence {
  if (rows.length === 0) throw new WordingError('the sentence checks nothing');
  const look = { is: isReadout, decisive: () => true, slow: true, leads: true };
  return { type: 'occurrence', channel: 'class-b', side: 'on-board', rows, ...look };
}

export const modeReadout = (mode: string): Occurrence =>
  readout([rowOf(checkOf('mode', mode), stateAtReadout)]);

export const expectations: Sentence[] = [
  {
    pattern: `the class B system(?: (\\d+))? ${SHOWS}`,
    it: ([system, verb]) => `il sistema di classe B${system ? ` ${system}` : ''} ${showsIt(verb)}`,
    column: 'SSB',
    table: 'required',
    mean([system, verb], scope) {
      const subject = ({ situation }: Seen): Seen | undefined =>
        situation.classB[system ? Number(system) : SCMT];
      const rows = rowsOf(scope.rows, (item, value) =>
        rowOf(checkOf(item, value), (seen) => stateIn(subject(seen))),
      );
      return { claim: { type: typeOf(verb), side: 'on-board', channels: ['class-b'], subject, rows } };
    },
  },
  {
    pattern: 'the readout shows(?: (.+))?',
    it: ([list = ''], w) =>
      `la lettura dello stato mostra ${entriesOf(list)
        .map((entry) => entryText(entry, w))
        .join(', ')}`.trim(),
    column: 'SSB',
    table: 'optional',
    mean: ([list = ''], scope) => ({
      claim: readout([
        ...entriesOf(list).map((entry) => rowOf(entryCheck(entry), stateAtReadout)),
        ...rowsOf(scope.rows, (item, value) => rowOf(checkOf(item, value), stateAtReadout)),
      ]),
      perform: readOut,
    }),
  },
];
