import { type Command, InvalidArgumentError } from 'commander';

/** For an option that may be repeated, or hold several values between commas. */
export const collect = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(',').map((part) => part.trim()),
];

export const collectPaths = (path: string, earlier: string[] = []): string[] => [...earlier, path];

/** The arguments that pick one run of a campaign. */
export function aboutRun(command: Command): Command {
  return command
    .argument('<dir>', 'the campaign folder')
    .option('--test <id>', 'the test')
    .option('--line <case>', 'the line, if the test was run on several')
    .option('--variant <name>', 'the variant, if it has several')
    .option('--run <id>', 'one attempt, by its id or the end of its id');
}

export function questionNumbers(text: string, earlier: number[] = []): number[] {
  const given = collect(text);
  if (!given.every((one) => /^\d+$/.test(one)))
    throw new InvalidArgumentError('A question is named by its number.');
  return [...earlier, ...given.map(Number)];
}
