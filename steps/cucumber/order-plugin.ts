// Cucumber runs each scenario once. This plugin has it run the session's instead, a scenario once for each line.
import type { Plugin } from '@cucumber/cucumber/api';
import { current } from './session.js';

export default {
  type: 'plugin',
  coordinator: ({ transform }) =>
    transform('pickles:order', (found) => current.session?.order?.(found) ?? found),
} satisfies Plugin<unknown>;
