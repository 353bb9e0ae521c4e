import type { Bench } from '../simulator/bench/bench.js';
import { TRAIN_NUMBER } from '../simulator/bench/crew.js';
import type { OperatorCommand } from '../core/trace/actions.js';
import { layoutPlace } from './rows/places.js';
import type { Meaning } from '../simulator/script.js';
import { NUMBER, PLACE, WORD, type Sentence } from './sentence.js';

const ANOTHER_TRAIN_NUMBER = '77777';

/** A supplier's log does not use the names of our layouts, so a command is recognised by its kind alone. */
function order(command: OperatorCommand['command'], make: (bench: Bench) => OperatorCommand): Meaning {
  return {
    claim: {
      type: 'action',
      by: 'operator',
      is: ({ event }) => event.kind === 'operator' && event.command === command,
    },
    perform: (bench) => bench.operate(make(bench)),
  };
}

const give = (command: OperatorCommand): Meaning => order(command.command, () => command);

const sentence = (pattern: string, mean: Sentence['mean']): Sentence => ({
  pattern: `the operator ${pattern}`,
  column: 'action',
  mean,
});

const onSignal = (
  pattern: string,
  command: 'release route' | 'close signal' | 'open signal' | 'request tunnel stop' | 'fail encoder',
) => sentence(`${pattern} ${WORD}`, ([signal = '']) => give({ command, signal }));

const onTrackCircuit = (
  verb: string,
  command: 'occupy track circuit' | 'free track circuit' | 'override track circuit',
) => sentence(`${verb} track circuit ${WORD}`, ([trackCircuit = '']) => give({ command, trackCircuit }));

const onCrossing = (verb: string, command: 'fail crossing' | 'repair crossing' | 'override crossing') =>
  sentence(`${verb} crossing ${WORD}`, ([crossing = '']) => give({ command, crossing }));

export const operatorSentences: Sentence[] = [
  sentence(`sets the route from ${WORD}(?: to ${WORD})?`, ([signal = '', to]) =>
    give({ command: 'set route', signal, ...(to ? { to } : {}) }),
  ),
  onSignal('releases the route from', 'release route'),
  onSignal('closes signal', 'close signal'),
  onSignal('opens signal', 'open signal'),
  onSignal('requests a tunnel stop at', 'request tunnel stop'),
  onSignal('fails the encoder of', 'fail encoder'),
  onTrackCircuit('occupies', 'occupy track circuit'),
  onTrackCircuit('frees', 'free track circuit'),
  onTrackCircuit('overrides', 'override track circuit'),
  onCrossing('fails', 'fail crossing'),
  onCrossing('repairs', 'repair crossing'),
  onCrossing('overrides', 'override crossing'),
  sentence('orders an emergency stop', () => give({ command: 'emergency stop' })),
  sentence('revokes the emergency stop', () => give({ command: 'revoke emergency stop' })),
  sentence(
    `sets TSR ${WORD} of ${NUMBER} km/h from ${PLACE} to ${PLACE}`,
    ([name = '', speed, from = '', to = '']) =>
      order('set TSR', (bench) => ({
        command: 'set TSR',
        name,
        speedKmh: Number(speed),
        fromM: bench.locate(layoutPlace(from)),
        toM: bench.locate(layoutPlace(to)),
      })),
  ),
  sentence(`revokes TSR ${WORD}`, ([name = '']) => give({ command: 'revoke TSR', name })),
  sentence(`activates shunting area ${WORD}`, ([area = '']) =>
    give({ command: 'activate shunting area', area }),
  ),
  sentence(`expects (the|another) train at ${WORD}`, ([which, signal = '']) =>
    give({ command: 'expect train', signal, number: which === 'the' ? TRAIN_NUMBER : ANOTHER_TRAIN_NUMBER }),
  ),
];
