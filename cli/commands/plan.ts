import { Option, type Command } from 'commander';
import type { PlanFlags } from '../plan-output.js';
import { collect } from '../campaign-options.js';

export function register(program: Command): void {
  program
    .command('plan')
    .description('say which tests are owed and why; for a campaign folder, what is left and where to run it')
    .argument('[dir]', 'a campaign folder')
    .option('--esc-type <id...>', "ESC Types, by RFI's or ERA's id", collect)
    .addOption(
      new Option('--statement <kind>', 'ic (the default) owes §6; vehicle owes §6 and §7').choices([
        'ic',
        'vehicle',
      ]),
    )
    .option('--also-sought <id>', 'an ESC Type sought for the same on-board in another campaign', collect)
    .option('--matrix <file>', "RFI's official matrix, as CSV or xlsx")
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      `
Examples:
  esc plan --esc-type RFI_B3_L2s_HR_01
  esc plan --esc-type RFI_B3_L2s_AF_01 RFI_B3_L1LS_NAZIONALE_01 --statement vehicle --json
  esc plan campaign`,
    )
    .action(async (dir: string | undefined, options: PlanFlags) => {
      await (await import('../plan-output.js')).printPlan(dir, options);
    });
}
