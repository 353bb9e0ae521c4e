import type { Bench } from '../simulator/bench/bench.js';
import { TRAIN_NUMBER } from '../simulator/bench/crew.js';
import type { Action } from '../core/judge/plan.js';
import type { OperatorCommand } from '../core/trace/actions.js';
import { ownName, placeText } from '../core/judge/words/places.js';
import { joined } from '../core/judge/words/wording.js';
import { layoutPlace } from './rows/places.js';
import type { Meaning } from '../simulator/script.js';
import { NUMBER, PLACE, WORD, withSubject, type Italian, type Sentence } from './sentence.js';

const ANOTHER_TRAIN_NUMBER = '77777';

/**
 * A supplier's log does not use the names of our layouts, so a command is recognised by its kind alone. The name that
 * it has there is then tied to the one in `about`.
 */
function order(
  command: OperatorCommand['command'],
  about: Action['about'],
  make: (bench: Bench) => OperatorCommand,
): Meaning {
  return {
    claim: {
      type: 'action',
      by: 'operator',
      is: ({ event }) => event.kind === 'operator' && event.command === command,
      ...(about && { about }),
    },
    perform: (bench) => bench.operate(make(bench)),
  };
}

const NAME_KEYS = ['signal', 'trackCircuit', 'crossing', 'area', 'name'];

function give(command: OperatorCommand): Meaning {
  const [key, name] = Object.entries(command).find(([one]) => NAME_KEYS.includes(one)) ?? [];
  return order(command.command, key === undefined ? undefined : { key, name: String(name) }, () => command);
}

const sentence = (pattern: string, it: Italian, mean: Sentence['mean']): Sentence => ({
  pattern: `the operator ${pattern}`,
  it: withSubject("l'operatore", it),
  column: 'action',
  mean,
});

const onSignal = (
  pattern: string,
  it: string,
  command: 'release route' | 'close signal' | 'open signal' | 'request tunnel stop' | 'fail encoder',
) => sentence(`${pattern} ${WORD}`, `${it} $1`, ([signal = '']) => give({ command, signal }));

const onTrackCircuit = (
  verb: string,
  it: string,
  command: 'occupy track circuit' | 'free track circuit' | 'override track circuit',
) =>
  sentence(`${verb} track circuit ${WORD}`, `${it} CdB $1`, ([trackCircuit = '']) =>
    give({ command, trackCircuit }),
  );

const onCrossing = (
  verb: string,
  it: string,
  command: 'fail crossing' | 'repair crossing' | 'override crossing',
) => sentence(`${verb} crossing ${WORD}`, `${it} PL $1`, ([crossing = '']) => give({ command, crossing }));

export const operatorSentences: Sentence[] = [
  sentence(
    `sets the route from ${WORD}(?: to ${WORD})?`,
    ([signal = '', to], w) =>
      `forma l'itinerario da ${ownName(signal, w)}${to ? ` a ${ownName(to, w)}` : ''}`,
    ([signal = '', to]) => give({ command: 'set route', signal, ...(to ? { to } : {}) }),
  ),
  onSignal('releases the route from', "distrugge l'itinerario da", 'release route'),
  onSignal('closes signal', 'chiude il segnale', 'close signal'),
  onSignal('opens signal', 'apre il segnale', 'open signal'),
  onSignal('requests a tunnel stop at', "chiede l'arresto in galleria a", 'request tunnel stop'),
  onSignal('fails the encoder of', "mette fuori servizio l'encoder di", 'fail encoder'),
  onTrackCircuit('occupies', 'occupa il', 'occupy track circuit'),
  onTrackCircuit('frees', 'libera il', 'free track circuit'),
  onTrackCircuit('overrides', 'esegue il soccorso sul', 'override track circuit'),
  onCrossing('fails', 'provoca un guasto al', 'fail crossing'),
  onCrossing('repairs', 'ripristina il', 'repair crossing'),
  onCrossing('overrides', 'esegue il soccorso sul', 'override crossing'),
  sentence('orders an emergency stop', "comanda l'arresto di emergenza", () =>
    give({ command: 'emergency stop' }),
  ),
  sentence('revokes the emergency stop', "revoca l'arresto di emergenza", () =>
    give({ command: 'revoke emergency stop' }),
  ),
  sentence(
    `sets TSR ${WORD} of ${NUMBER} km/h from ${PLACE} to ${PLACE}`,
    ([name = '', speed, from = '', to = ''], w) =>
      `attiva la TSR ${ownName(name, w)} a ${speed} km/h ${joined('da', placeText(from, w))} ${joined('a', placeText(to, w))}`,
    ([name = '', speed, from = '', to = '']) =>
      order('set TSR', { key: 'name', name }, (bench) => ({
        command: 'set TSR',
        name,
        speedKmh: Number(speed),
        fromM: bench.locate(layoutPlace(from)),
        toM: bench.locate(layoutPlace(to)),
      })),
  ),
  sentence(`revokes TSR ${WORD}`, 'revoca la TSR $1', ([name = '']) => give({ command: 'revoke TSR', name })),
  sentence(`activates shunting area ${WORD}`, "attiva l'area di manovra $1", ([area = '']) =>
    give({ command: 'activate shunting area', area }),
  ),
  sentence(
    `expects (the|another) train at ${WORD}`,
    ([which, signal = ''], w) =>
      `imposta ${which === 'the' ? 'il numero del treno in prova' : 'il numero di un altro treno'} a monte di ${ownName(signal, w)}`,
    ([which, signal = '']) =>
      give({
        command: 'expect train',
        signal,
        number: which === 'the' ? TRAIN_NUMBER : ANOTHER_TRAIN_NUMBER,
      }),
  ),
];
