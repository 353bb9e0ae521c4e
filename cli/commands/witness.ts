import { Option, type Command } from 'commander';
import type { RunChoice } from '../../campaign/declare.js';
import { LANGUAGES, type Language } from '../../core/trace/language.js';
import { InputError } from '../../io/input-error.js';
import { aboutRun, collect } from '../campaign-options.js';

interface Options extends RunChoice {
  step?: string[];
  by?: string;
  text?: string;
  notSeen?: boolean;
  export?: string;
  import?: string;
  join?: string;
  language?: Language;
}

async function showQuestions(dir: string, options: Options): Promise<void> {
  const app = await import('../../app/witness.js');
  const { counted, say } = await import('../campaign-text.js');
  const { needLines, questionLines } = await import('../witness/questions-output.js');
  const { export: path } = options;
  const open =
    path === undefined
      ? app.witnessQuestions(dir, options)
      : await app.exportWitnessSheet(dir, path, options);
  if (open.questions.length === 0) return say(...needLines(open), 'No step waits for a witness.');
  if (path === undefined) return say(...needLines(open), ...questionLines(open));
  say(
    ...needLines(open),
    `Wrote ${path} with ${counted(open.questions.length, 'question')}.`,
    `Fill in Seen and By, then: esc witness ${dir} --import ${path}`,
  );
}

async function act(dir: string, options: Options): Promise<void> {
  const app = await import('../../app/declare.js');
  const { conclude, counted, say } = await import('../campaign-text.js');
  const { by, join: record, step: steps, notSeen } = options;
  if (options.import !== undefined) {
    const { importWitnessSheet } = await import('../../app/witness.js');
    const { recorded, known, blank, waiting, ...change } = await importWitnessSheet(dir, options.import, by);
    say(`Recorded ${counted(recorded, 'answer')}; ${known} on record already, ${blank} left blank.`);
    if (waiting > 0)
      say(
        `Not recorded, since the test has no run yet: ${counted(waiting, 'answer')}. Check its log, and import the sheet again.`,
      );
    return conclude(change);
  }
  if (record !== undefined) {
    if (by === undefined || options.run === undefined)
      throw new InputError('--join needs the run of the log with --run, and a name with --by.');
    return conclude(await app.joinWitnessRecord(dir, { ...options, record, by }));
  }
  if (steps) {
    if (by === undefined) throw new InputError('A witness needs a name: add --by NAME.');
    return conclude(await app.witnessSteps(dir, { ...options, steps, by, confirmed: !notSeen }));
  }
  if (by !== undefined || options.text !== undefined || notSeen)
    throw new InputError('Name what was witnessed with --step.');
  return showQuestions(dir, options);
}

export function register(program: Command): void {
  aboutRun(program.command('witness'))
    .description('vouch for steps that the log could not show; with no --step, list the questions')
    .option('--step <number>', 'a step, or "initial" for the initial conditions (repeatable)', collect)
    .option('--by <name>', 'who saw it; with --import, for the rows that name nobody')
    .option('--text <remark>', 'what was seen')
    .option('--not-seen', 'it went otherwise than the table says, which fails the step')
    .addOption(new Option('--language <code>', "of the questions, if not the campaign's").choices(LANGUAGES))
    .addOption(
      new Option('--export <file>', 'write the questions to a .xlsx or .csv sheet').conflicts([
        'step',
        'import',
      ]),
    )
    .addOption(
      new Option('--import <file>', 'record a filled-in sheet').conflicts([
        'step',
        'notSeen',
        'text',
        'test',
        'line',
        'variant',
        'run',
      ]),
    )
    .addOption(
      new Option(
        '--join <record>',
        'state that a record of "esc run --sut witness" is of the attempt named with --run',
      ).conflicts(['step', 'notSeen', 'export', 'import']),
    )
    .addHelpText(
      'after',
      `
Examples:
  esc witness campaign
  esc witness campaign --test MEI_001 --step 3,5 --by "Test engineer"
  esc witness campaign --export sheet.xlsx
  esc witness campaign --import sheet.xlsx
  esc witness campaign --join 3fa9c2d1 --run 77b01e54 --by "Test engineer"`,
    )
    .action(act);
}
