import { decoderFor, decodeText, type TextEncoding } from '../encoding.js';
import { InputError } from '../input-error.js';
import { LIMITS } from './limits.js';
import type { Source } from './source.js';

/** Lines that follow one another. They come in batches, since a promise for each line costs more than its work. */
export interface Lines {
  /** The number of the first, from 1. */
  first: number;
  lines: string[];
}

export const ENCODING_NAMES: Record<TextEncoding, string> = {
  utf8: 'UTF-8',
  utf16le: 'UTF-16',
  utf16be: 'UTF-16',
  'windows-1252': 'Windows-1252',
};

/** The text of a file in any usual encoding, in pieces that may end anywhere. */
export async function* decodedChunks({ head, chunks }: Source): AsyncGenerator<string> {
  const decoder = decoderFor(head);
  for await (const chunk of chunks) yield decoder.write(chunk);
  yield decoder.end() ?? '';
}

const split = (text: string): string[] => text.split(text.includes('\r') ? /\r{0,2}\n|\r/ : '\n');

/** A line that was copied from a web page or a document may have spaces that do not break. */
export const withPlainSpaces = (line: string): string => line.trim().replace(/[\u00a0\u2007\u202f]/g, ' ');

const linesOfHead = new WeakMap<Buffer, string[]>();

/** The lines of the source's head, for telling what it holds. The last may be cut short. */
export function headLines({ head }: Source): readonly string[] {
  const lines = linesOfHead.get(head) ?? split(decodeText(head));
  linesOfHead.set(head, lines);
  return lines;
}

/** The lines of a text file in any usual encoding, with any line ends. */
export async function* readLines(source: Source): AsyncGenerator<Lines> {
  let first = 1;
  let rest = '';
  let lastFilled = 0;
  for await (const text of decodedChunks(source)) {
    const joined = rest + text;
    // A carriage return at the very end may be half of a line end.
    const held = joined.endsWith('\r') ? '\r' : '';
    const lines = split(held ? joined.slice(0, -1) : joined);
    rest = (lines.pop() ?? '') + held;
    if (Math.max(rest.length, lines[0]?.length ?? 0) > LIMITS.lineCharacters)
      throw new InputError(
        `${source.path}:${first}: the line is longer than the limit of ${LIMITS.lineCharacters} characters.`,
      );
    if (/[^\s,;]/.test(text)) lastFilled = first + lines.length;
    else if (first - lastFilled > LIMITS.emptyLines)
      throw new InputError(
        `${source.path}:${first}: more than the limit of ${LIMITS.emptyLines} lines in a row are empty.`,
      );
    source.lines.all += lines.length;
    if (lines.length > 0) yield { first, lines };
    first += lines.length;
  }
  // Old Windows tools end a file with Ctrl-Z.
  const last = rest.replace('\r', '').replace('\x1a', '');
  if (last === '') return;
  source.lines.all++;
  yield { first, lines: [last] };
}
