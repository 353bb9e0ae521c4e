import { InvalidArgumentError, Option } from 'commander';

/** For an option that may be given several times. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function timeout(text: string): number {
  if (!(Number(text) > 0 && Number(text) <= 86_400))
    throw new InvalidArgumentError('It must be a number of seconds, up to a day.');
  return Number(text);
}

export const timeoutOption = (): Option =>
  new Option('--timeout <seconds>', 'how long an adapter may take over one call (default: 20)').argParser(
    timeout,
  );

export const dataOption = (): Option =>
  new Option(
    '--data <folder>',
    'a folder with your own lines/, families/ and layouts/ (repeatable)',
  ).argParser(collect);

export const suiteOption = (): Option =>
  new Option('--suite <name>', 'class-b, or a folder of your own features, instead of the ESC tests');
