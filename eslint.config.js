import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const untyped = [
  '**/*.test.ts',
  '**/testing/**',
  'examples/**',
  'dev/scripts/**',
  'features/editor-steps.ts',
  '**/*.js',
  '**/*.cjs',
];

export default defineConfig(
  { ignores: ['dist', 'out'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { process: 'readonly', console: 'readonly', module: 'writable' } } },
  {
    files: ['**/*.ts', '**/*.tsx'],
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
  {
    // The page shares its data types with code for Node, so the compiler knows Node's globals here as well.
    files: ['web/browser/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'global', 'require', 'setImmediate'] },
  },
  { files: untyped, rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
