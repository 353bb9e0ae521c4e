// Sentences for the bench alone. The judge passes over them.
import { layoutPlace } from './rows/places.js';
import { NAME, NUMBER, PLACE, type Sentence } from './sentence.js';

const sentence = (pattern: string, mean: Sentence['mean']): Sentence => ({ pattern, column: 'action', mean });

export const setupSentences: Sentence[] = [
  sentence(`the layout ${NAME}`, ([layout = '']) => ({ configure: (setup) => void (setup.layout = layout) })),
  sentence(`the train ${NAME}`, ([train = '']) => ({ configure: (setup) => void (setup.train = train) })),
  sentence('the class B system (has failed|is absent)', ([state]) => ({
    configure: (setup) => void (setup.classB = state === 'is absent' ? 'absent' : 'failed'),
  })),
  sentence(`the train stands (?:at )?${PLACE}`, ([place = '']) => ({
    configure: (setup) => void (setup.front = layoutPlace(place)),
  })),
  sentence('the driver acknowledges (whatever is asked|only what the steps say)', ([rule]) => ({
    perform: (bench) => bench.acknowledgeFreely(rule === 'whatever is asked'),
  })),
  sentence(`${NUMBER} s pass`, ([seconds]) => ({ perform: (bench) => bench.wait(Number(seconds)) })),
];
