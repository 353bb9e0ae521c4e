// Starts a .bat or .cmd file on Windows.
//
// Only cmd.exe can run such a file, and it reads the whole command line as a script. So the line holds nothing but the
// words that the user gave after `exec:`, and a word is refused if quotes cannot keep cmd.exe from acting on it. All that
// comes from files, such as a test, a layout or a train, reaches the adapter over its standard input.
import { statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { InputError } from '../../io/input-error.js';

export interface Launch {
  program: string;
  args: string[];
  options: { windowsVerbatimArguments?: boolean; detached?: boolean };
}

const BATCH_FILE = /\.(bat|cmd)$/i;
/** In the order in which Windows tries them. */
const ENDINGS = ['.com', '.exe', '.bat', '.cmd'];
/** cmd.exe acts on these even between quotes. */
const UNSAFE_IN_PATH = /["%\p{Cc}]/u;
/** A batch file may take the quotes off its arguments, and then these act too. */
const UNSAFE_IN_ARGUMENT = /["%!&|<>^\p{Cc}]/u;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file that Windows would start. `npx`, for example, is `npx.cmd` in a folder of PATH. */
function find(program: string, env: NodeJS.ProcessEnv): string | undefined {
  const onPath = /[\\/]/.test(program) ? [] : (env.PATH ?? '').replaceAll('"', '').split(delimiter);
  const hasEnding = ENDINGS.some((ending) => program.toLowerCase().endsWith(ending));
  const names = hasEnding ? [program] : ENDINGS.map((ending) => program + ending);
  return ['.', ...onPath].flatMap((folder) => names.map((name) => resolve(folder, name))).find(isFile);
}

function refuseUnsafe(word: string, unsafe: RegExp): void {
  const [sign] = unsafe.exec(word) ?? [];
  if (sign === undefined) return;
  throw new InputError(
    `--sut: Windows would not pass ${JSON.stringify(sign)} in "${word}" to a batch file as it stands. Write the value into the batch file, or start the program itself.`,
  );
}

/** A backslash just before the closing quote would hide that quote from the program that the batch file starts. */
const quoted = (word: string): string =>
  /^[\w.:/\\+@-]+$/.test(word) ? word : `"${word.replace(/\\+$/, '$&$&')}"`;

/** How to start the program. Anything but a batch file on Windows is started as it is, with no shell. */
export function launchOf(
  program: string,
  args: string[],
  platform = process.platform,
  env = process.env,
): Launch {
  const path = platform === 'win32' ? find(program, env) : undefined;
  if (path === undefined && platform === 'win32' && BATCH_FILE.test(program))
    throw new InputError(`--sut: cannot run ${program}: no such file or folder.`);
  if (path === undefined || !BATCH_FILE.test(path)) return { program, args, options: {} };
  refuseUnsafe(path, UNSAFE_IN_PATH);
  for (const word of args) refuseUnsafe(word, UNSAFE_IN_ARGUMENT);
  return {
    program: join(env.SystemRoot ?? 'C:\\Windows', 'System32', 'cmd.exe'),
    // /d runs no start-up script, /v:off leaves "!" alone, and /s takes off just the outer pair of quotes.
    args: ['/d', '/v:off', '/s', '/c', `"${[`"${path}"`, ...args.map(quoted)].join(' ')}"`],
    // A detached cmd.exe has no console, and the program that it starts would get a new one in place of our pipes.
    options: { windowsVerbatimArguments: true, detached: false },
  };
}
