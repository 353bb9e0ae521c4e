import { type Command, Option } from 'commander';
import type { RunChoice } from '../../campaign/declare.js';
import { aboutRun, questionNumbers } from '../campaign-options.js';

interface Options extends RunChoice {
  question?: number[];
  attempt: 'yes' | 'no';
  by: string;
  text: string;
}

async function answer(dir: string, { question, attempt, ...options }: Options): Promise<void> {
  const { answerQuestions } = await import('../../app/declare.js');
  const { conclude } = await import('../campaign-text.js');
  conclude(await answerQuestions(dir, { ...options, questions: question, wasAttempt: attempt === 'yes' }));
}

export function register(program: Command): void {
  aboutRun(program.command('answer'))
    .description('say whether a doubtful part of a log was an attempt at the test')
    .option(
      '--question <number>',
      'the question, if the run has several (repeatable, or 1,2,3)',
      questionNumbers,
    )
    .addOption(
      new Option('--attempt <answer>', 'yes: it was an attempt, and its failure counts')
        .choices(['yes', 'no'])
        .makeOptionMandatory(),
    )
    .requiredOption('--by <name>', 'who answers')
    .requiredOption('--text <reason>', 'what was really done at that time')
    .addHelpText(
      'after',
      '\nExample:\n  esc answer campaign --test DIT_001 --attempt no --by "Test engineer" --text "This was DIT_002."',
    )
    .action(answer);
}
