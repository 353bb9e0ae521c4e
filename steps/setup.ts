// Sentences for the bench alone. The judge passes over them.
import { whereText } from '../core/judge/words/places.js';
import { termText } from '../core/judge/words/terms.js';
import { layoutPlace } from './rows/places.js';
import { NAME, NUMBER, PLACE, type Italian, type Sentence } from './sentence.js';

export const CLUES = 'a log shows these places';

const sentence = (pattern: string, it: Italian, mean: Sentence['mean']): Sentence => ({
  pattern,
  it,
  column: 'action',
  mean,
});

export const setupSentences: Sentence[] = [
  // The compiler reads its table, since the rows speak of events that only later sentences name.
  {
    ...sentence(CLUES, 'un log mostra questi punti', () => ({ configure: () => undefined })),
    table: 'required',
  },
  sentence(`the layout ${NAME}`, 'il tracciato è "$1"', ([layout = '']) => ({
    configure: (setup) => void (setup.layout = layout),
  })),
  sentence(
    `the train ${NAME}`,
    ([train = ''], w) => `il treno è di tipo ${termText(train, w)}`,
    ([train = '']) => ({ configure: (setup) => void (setup.train = train) }),
  ),
  sentence(
    'the class B system (has failed|is absent)',
    ([state]) => `il sistema di classe B è ${state === 'is absent' ? 'assente' : 'guasto'}`,
    ([state]) => ({
      configure: (setup) => void (setup.classB = state === 'is absent' ? 'absent' : 'failed'),
    }),
  ),
  sentence(
    `the train stands (?:at )?${PLACE}`,
    ([place], w) => `il treno è fermo ${whereText(`at ${place}`, w)}`,
    ([place = '']) => ({
      configure: (setup) => void (setup.front = layoutPlace(place)),
    }),
  ),
  sentence(
    'the driver acknowledges (whatever is asked|only what the steps say)',
    ([rule]) =>
      `l'AdC riconosce ${rule === 'whatever is asked' ? 'ogni richiesta del DMI' : 'solo ciò che gli step indicano'}`,
    ([rule]) => ({
      perform: (bench) => bench.acknowledgeFreely(rule === 'whatever is asked'),
    }),
  ),
  sentence(`${NUMBER} s pass`, 'trascorrono $1 s', ([seconds]) => ({
    perform: (bench) => bench.wait(Number(seconds)),
  })),
];
