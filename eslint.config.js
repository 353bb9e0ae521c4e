import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const untyped = ['**/*.test.ts', '**/testing/**', 'examples/**', 'dev/scripts/**', '**/*.js', '**/*.cjs'];

export default defineConfig(
  { ignores: ['dist', 'out'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { process: 'readonly', console: 'readonly', module: 'writable' } } },
  {
    files: ['**/*.ts'],
    ignores: untyped,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    // The models take inputs and a time, and nothing else.
    files: ['simulator/trackside/**/*.ts', 'sut-adapters/reference/**/*.ts'],
    ignores: untyped,
    rules: {
      'no-restricted-globals': [
        'error',
        'Date',
        'performance',
        'process',
        'setTimeout',
        'setInterval',
        'console',
      ],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  { files: untyped, rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
