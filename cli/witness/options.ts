import { Option, type Command } from 'commander';
import { InputError } from '../../io/input-error.js';

const OWN = ['by', 'environment', 'variant'];
const SHARED = ['sut', 'test', 'line', 'resume', 'out'];

export const witnessOptions = (): Option[] => [
  new Option('--by <name>', 'with --sut witness: who watches (default: asked)'),
  new Option('--environment <where>', 'with --sut witness: where the run takes place (default: lab)').choices(
    ['lab', 'line'],
  ),
  new Option('--variant <name>', 'with --sut witness: one variant (default: each in turn)'),
];

/** Whether `esc run` is to lead a person. Refuses the options that would otherwise be ignored. */
export function isWitnessed(command: Command): boolean {
  const witnessed = command.getOptionValue('sut') === 'witness';
  const stranger = command.options.find((option) => {
    const name = option.attributeName();
    const fits = witnessed ? [...OWN, ...SHARED].includes(name) : !OWN.includes(name);
    return !fits && command.getOptionValueSource(name) === 'cli';
  });
  if (stranger)
    throw new InputError(`${stranger.long} ${witnessed ? 'does not go' : 'goes only'} with --sut witness.`);
  return witnessed;
}
