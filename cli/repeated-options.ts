import type { Command } from 'commander';

/** Of an option that takes one value, only the last counts. `--line A --line B` must not seem to have run both. */
export function warnOfRepeatedOptions(command: Command): void {
  for (const option of command.options.filter(({ required }) => required)) {
    let count = 0;
    command.on(`option:${option.name()}`, () => {
      const isList = Array.isArray(command.getOptionValue(option.attributeName()));
      if (++count === 2 && !isList)
        console.error(`Warning: ${option.long} is given more than once, and only its last value is used.`);
    });
  }
  command.commands.forEach(warnOfRepeatedOptions);
}
