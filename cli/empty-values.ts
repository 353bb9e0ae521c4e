import type { Command } from 'commander';
import { InputError } from '../io/input-error.js';

const hasEmpty = (value: unknown): boolean => [value].flat().includes('');

/** An empty value is mostly a shell variable that was never set. As a path, it would mean the current folder. */
export function refuseEmptyValues(command: Command): void {
  const option = command.options.find(
    (one) => one.defaultValue !== '' && hasEmpty(command.getOptionValue(one.attributeName())),
  );
  if (option) throw new InputError(`The value of ${option.long} is empty.`);
  const argument = command.registeredArguments.find((_, index) => hasEmpty(command.processedArgs[index]));
  if (argument) throw new InputError(`The argument <${argument.name()}> is empty.`);
}
