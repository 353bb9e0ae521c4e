// Imports run one way. Each folder may import those listed for it, and nothing else of ours.
const MAY_IMPORT = {
  etcs: [],
  input: [],
  trace: ['etcs', 'input'],
  judge: ['etcs', 'trace'],
  'sut-adapters': ['etcs', 'input', 'trace'],
  'esc-types': ['etcs', 'input', 'trace', 'sut-adapters/train'],
  trackside: ['etcs', 'input/input-error', 'trace', 'esc-types/[a-z0-9-]+-types'],
  bench: ['etcs', 'input', 'trace', 'sut-adapters/(contract|train|seeded)', 'trackside/contract'],
  matrix: ['input', 'esc-types', 'logs/table'],
  steps: ['etcs', 'input', 'trace', 'judge', 'bench', 'esc-types', 'matrix'],
  runner: [
    'etcs',
    'input',
    'trace',
    'judge',
    'bench',
    'esc-types',
    'matrix',
    'steps',
    'sut-adapters',
    'trackside',
  ],
  requirements: ['input', 'judge/result', 'steps/plans', 'runner/run'],
  selfcheck: ['input', 'trace', 'judge', 'matrix', 'steps/plans', 'runner', 'sut-adapters'],
  logs: ['etcs', 'input', 'trace', 'judge', 'matrix', 'esc-types', 'reports/markup'],
  campaign: ['input', 'trace', 'judge/(result|words|choose/standing)', 'esc-types', 'matrix', 'logs/table'],
  reports: ['etcs', 'input', 'trace', 'judge', 'esc-types', 'matrix', 'campaign', 'logs/table'],
};

module.exports = {
  forbidden: [
    ...Object.entries(MAY_IMPORT).map(([folder, others]) => ({
      name: `${folder}-imports`,
      severity: 'error',
      from: { path: `^${folder}/` },
      to: { dependencyTypes: ['local'], pathNot: `^(${[folder, ...others].join('|')})[/.]` },
    })),
    {
      name: 'models-do-no-io',
      comment: 'The models take inputs and a time, and nothing else.',
      severity: 'error',
      from: { path: '^(trackside|sut-adapters/reference)/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'no-back-door',
      comment: 'The reference is reached through the adapter contract alone.',
      severity: 'error',
      from: { pathNot: '^(sut-adapters/reference|benchmarks)/' },
      to: { path: '^sut-adapters/reference/', pathNot: '^sut-adapters/reference/index' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^(dist|out|scripts|examples)/|(^|/)testing/|\\.test\\.ts$' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
