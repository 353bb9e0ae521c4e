import { InputError } from '../../io/input-error.js';

/**
 * Splits at spaces, except between quotes. Nothing else is special: a backslash is a part of a Windows path, and
 * `$`, `;`, `|` and `*` reach the program as they stand.
 */
export function splitCommand(command: string): [program: string, ...args: string[]] {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(command.replace(quoted, '')))
    throw new InputError(`--sut: a quote is not closed in: ${command}`);
  const words = command.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  const [program, ...args] = words.map((word) => word.replace(quoted, '$1$2'));
  if (!program) throw new InputError('--sut: exec: needs a command, such as "exec:python3 adapter.py".');
  return [program, ...args];
}
