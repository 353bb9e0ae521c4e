import { Option, type Command } from 'commander';

interface Options {
  test: string;
  line?: string;
  as: 'not-executed' | 'not-applicable' | 'owed';
  by: string;
  reason: string;
}

async function waive(dir: string, { as: verdict, reason: text, ...rest }: Options): Promise<void> {
  const { addWaiver } = await import('../../app/declare.js');
  const { resolveTest } = await import('../../matrix/index.js');
  const { conclude, say } = await import('../campaign-text.js');
  const change = await addWaiver(dir, { ...rest, verdict, text });
  const { dues, types } = change.status;
  const touched = dues.filter(({ test }) => test === resolveTest(rest.test));
  say(
    types.length > 0 && touched.length === 0
      ? 'Recorded, but this campaign does not owe that test.'
      : 'Recorded.',
    ...touched.map((due) => `For ${due.escTypes.join(', ')} the test is now ${due.verdict}.`),
  );
  conclude(change);
}

export function register(program: Command): void {
  program
    .command('waive')
    .description('say why a test was not run')
    .argument('<dir>', 'the campaign folder')
    .requiredOption('--test <id>', 'the test')
    .option('--line <case>', 'only on this line')
    .addOption(
      new Option(
        '--as <verdict>',
        'not-executed stays owed; not-applicable settles it; owed withdraws either',
      )
        .choices(['not-executed', 'not-applicable', 'owed'])
        .makeOptionMandatory(),
    )
    .requiredOption('--by <name>', 'who answers for it')
    .requiredOption('--reason <text>', 'the reason, for the report')
    .addHelpText(
      'after',
      '\nExample:\n  esc waive campaign --test NTR_001 --as not-applicable --by "Project lead" --reason "SCMT cannot be failed on its own."',
    )
    .action(waive);
}
