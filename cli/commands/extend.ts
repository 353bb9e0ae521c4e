import type { Command } from 'commander';
import type { ExtendOptions } from '../../app/campaign.js';
import { CHANGES, expectsFurtherChecks } from '../../matrix/extension-cases.js';
import { collect, collectPaths } from '../campaign-options.js';

async function extendResults(dir: string, options: ExtendOptions): Promise<void> {
  const { extendCampaign } = await import('../../app/campaign.js');
  const { shortId } = await import('../../matrix/index.js');
  const { aligned, conclude, counted, say } = await import('../campaign-text.js');
  const { proposal, change } = await extendCampaign(dir, options);
  const { carried, again } = proposal;
  say(
    `Changed: ${proposal.changed.join(', ') || 'nothing that §4.4 names'}.`,
    proposal.case
      ? `This is case ${proposal.case} of §4.4.`
      : 'Tables 5 and 6 have no such case; the general rule of §4.4 holds.',
    expectsFurtherChecks(proposal.case) &&
      'In this case the specification expects some of the checks to be run.',
    `\n${counted(carried.length, 'result')} ${!change ? 'can be' : carried.length === 1 ? 'is' : 'are'} carried over:`,
    ...aligned(
      carried.map(({ due, result }) => [
        shortId(result.test),
        `passed on ${result.line}`,
        `for ${due.escTypes.join(', ')}`,
      ]),
    ),
    again.length > 0 && '\nOwed again:',
    ...aligned(again.map(({ due, why }) => [shortId(due.test), why])),
    '',
  );
  if (!change)
    say("Nothing was recorded. Results carry over only with the applicant's --justification and --by.");
  else conclude(change);
}

export function register(program: Command): void {
  program
    .command('extend')
    .description('carry the results of an earlier campaign over to this one (§4.4)')
    .argument('<dir>', 'the new campaign folder')
    .requiredOption('--from <dir>', 'the earlier campaign folder')
    .option(
      '--changed <what>',
      `what changed beyond what the two campaign.yaml show: ${CHANGES.join(',')}`,
      collect,
    )
    .option('--repeat <test>', 'a test that the impact analysis wants run again (repeatable)', collect)
    .option('--across <test>', 'a test whose pass on another ESC Type the analysis covers, or "all"', collect)
    .option(
      '--justification <text>',
      "the applicant's impact and non-regression analysis; without it, a preview",
    )
    .option('--by <name>', 'who answers for it')
    .option('--attach <file>', 'the analysis as a document (repeatable)', collectPaths)
    .addHelpText(
      'after',
      `
Examples:
  esc extend campaign-4.3 --from campaign-4.2
  esc extend campaign-4.3 --from campaign-4.2 --repeat MEI_001 --by "Project lead" --justification "Analysis IA-17" --attach ia-17.pdf`,
    )
    .action(extendResults);
}
