// Cucumber runs each scenario once. This plugin has it run the jobs instead, which name a scenario once for each line.
import { normalize } from 'node:path';
import type { Plugin } from '@cucumber/cucumber/api';

/** Tells one scenario from all others. */
export const keyOf = (uri: string, fileLine: number): string => `${normalize(uri)}:${fileLine}`;

export default {
  type: 'plugin',
  coordinator: ({ transform, options }) =>
    transform('pickles:order', (found) => {
      const byKey = new Map(found.map((one) => [keyOf(one.pickle.uri, one.location.line), one]));
      return options.keys.flatMap((key) => byKey.get(key) ?? []);
    }),
} satisfies Plugin<{ keys: string[] }>;
