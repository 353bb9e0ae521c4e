// What plain `cucumber-js` loads: each scenario runs on the reference on-board, on one line.
import { createReference } from '../../sut-adapters/reference/index.js';
import { defaultLineOf, planOf } from '../plans.js';
import { defineHooks, defineSentences } from './definitions.js';

defineHooks({
  options: { adapter: createReference },
  planFor: (scenario, line) => planOf(scenario, line?.toUpperCase() ?? defaultLineOf(scenario)),
});
defineSentences();
