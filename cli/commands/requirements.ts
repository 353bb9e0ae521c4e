import type { Command } from 'commander';
import type { RequirementsRequest } from '../check-requirements.js';

export function register(program: Command): void {
  program
    .command('requirements')
    .description('run the class B checks, and list how each requirement stands')
    .argument('[id...]', 'only these requirements, with the names of their scenarios')
    .option('--sut <sut>', 'the on-board under test, as for `esc run`', 'reference')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      `
Examples:
  esc requirements
  esc requirements NRD_SSB_SE_13 UC15.20 SyRS-0117
  esc requirements --json`,
    )
    .action(async (ids: string[], request: RequirementsRequest) => {
      const { listRequirements } = await import('../check-requirements.js');
      process.exitCode = await listRequirements(ids, request);
    });
}
