// JSON and XML as one stream of named values, so that every form that comes in either is read from both.
import { decodeText } from '../../io/encoding.js';
import { InputError, messageOf } from '../../io/input-error.js';
import { LIMITS } from '../../io/table/limits.js';
import { decodedChunks } from '../../io/table/lines.js';
import type { Source } from '../../io/table/source.js';
import { type ReadingNotes, RowError } from '../account.js';

export const MAX_NESTING = 100;

/** An object of JSON or an element of XML is a node. The items of a JSON array have the name of the array. */
export interface TreeHandler {
  open(name: string, line: number, isItem: boolean): void;
  /** The text of an element has the empty name. An attribute has no order among the children of its element. */
  value(name: string, text: string, line: number, place: 'field' | 'item' | 'attribute'): void;
  close(): void;
}

export type Syntax = 'JSON' | 'XML';

interface TreeParser {
  write(text: string, line: number): void;
  /** How many nodes and arrays are open. */
  depth(): number;
}

/** Comments or a short title above a document. Taken for a text log, its rows would get the times of their neighbours. */
const TITLES = /^(?:[ \t]*(?:(?:\/\/|#|```).*|[^\s\d[{<"][^\d\r\n]*)?(?:\r\n|\r(?!\n)|\n)){0,10}/;
/** A title may have a date or a time too, if a whole document follows. One object after a time is an entry of a text log. */
const ANY_TITLES =
  /^(?:[ \t]*(?:[^\s[{<"].*)?(?:\r\n|\r(?!\n)|\n)){1,10}(?=\s*(?:\[\s*\{\s*"|<\?xml|\{[^[{}]*\[\s*\{\s*"))/;
const REMARK = /^[ \t]*(?:\/\/|```)/;

export function syntaxOf({ head }: Source): Syntax | undefined {
  const top = decodeText(head.subarray(0, 4096));
  const text = top.replace(ANY_TITLES.test(top) ? ANY_TITLES : TITLES, '');
  if (/^[\s[]*\{\s*["}]/.test(text) || /^\s*\[\s*\[\s*["\d]/.test(text)) return 'JSON';
  return /^\s*<(?:\?xml|!--|!doctype)/i.test(text) || (/^\s*<[a-z_]/i.test(text) && /<\/|\/>/.test(text))
    ? 'XML'
    : undefined;
}

async function jsonParser(handler: TreeHandler): Promise<TreeParser> {
  const { Tokenizer, TokenType } = await import('@streamparser/json');
  /** A number keeps its digits. NID_RADIO and a time in nanoseconds have more than a JavaScript number can hold. */
  class KeepingDigits extends Tokenizer {
    protected override parseNumber(digits: string): number {
      return digits as unknown as number;
    }
  }
  // With an empty separator it takes one document after another, as in JSON Lines.
  const tokenizer = new KeepingDigits({ separator: '' });
  const open: { isArray: boolean; name: string }[] = [];
  let key: string | undefined;
  let hasColon = false;
  let line = 1;
  tokenizer.onToken = ({ token, value }) => {
    const within = open.at(-1);
    const isInObject = within?.isArray === false;
    const unexpected = (): Error => new Error(`"${String(value).slice(0, 20)}" is out of place`);
    if (token === TokenType.SEPARATOR) return;
    if (token === TokenType.COLON) {
      if (key === undefined || hasColon) throw unexpected();
      hasColon = true;
    } else if (token === TokenType.COMMA) {
      if (key !== undefined) throw unexpected();
    } else if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) {
      if (key !== undefined || open.pop()?.isArray !== (token === TokenType.RIGHT_BRACKET))
        throw unexpected();
      if (isInObject || open.at(-1)?.isArray) handler.close();
    } else if (isInObject && !hasColon) {
      if (key !== undefined || token !== TokenType.STRING) throw unexpected();
      key = String(value);
    } else {
      const name = key ?? within?.name ?? '';
      [key, hasColon] = [undefined, false];
      const isArray = token === TokenType.LEFT_BRACKET;
      if (isArray || token === TokenType.LEFT_BRACE) {
        open.push({ isArray, name });
        // An array within an array is a row.
        if (!isArray || within?.isArray) handler.open(name, line, !isInObject);
      } else if (value !== null) handler.value(name, String(value), line, isInObject ? 'field' : 'item');
      if (open.length > MAX_NESTING) throw new Error(`it is nested deeper than the limit of ${MAX_NESTING}`);
    }
  };
  return {
    write(text, at) {
      line = at;
      tokenizer.write(text);
    },
    depth: () => open.length,
  };
}

async function xmlParser(handler: TreeHandler): Promise<TreeParser> {
  const { Parser } = await import('htmlparser2');
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let [text, depth, line, tagLine] = ['', 0, 1, 1];
  const endText = (): void => {
    if (depth > 0 && text.trim() !== '') handler.value('', text.trim(), tagLine, 'field');
    text = '';
  };
  // This parser expands no entity that a document defines, and opens no other file.
  const parser = new Parser(
    {
      onopentagname() {
        endText();
        tagLine = line;
      },
      onopentag(name, attributes) {
        if (++depth > MAX_NESTING) throw new Error(`it is nested deeper than the limit of ${MAX_NESTING}`);
        handler.open(local(name), tagLine, false);
        for (const [key, value] of Object.entries(attributes))
          if (!/^(?:xmlns|xsi:)/.test(key)) handler.value(local(key), value.trim(), tagLine, 'attribute');
      },
      ontext: (more) => (text += more),
      onclosetag() {
        endText();
        depth--;
        handler.close();
      },
    },
    { xmlMode: true },
  );
  return {
    write(piece, at) {
      line = at;
      parser.write(piece);
    },
    depth: () => depth,
  };
}

/** A file on one line is fed in pieces, so that the limit on a value is noticed in time. */
const PIECE = 65_536;

/** Feeds text to a parser line by line, so that each value has its line. */
class Feeder {
  line = 1;
  private sinceValue = 0;
  private wasReturn = false;
  private hasBegun = false;
  private isAtLineStart = true;
  private parser: TreeParser | undefined;

  constructor(private readonly syntax: Syntax) {}

  async start(handler: TreeHandler): Promise<void> {
    this.parser = await (this.syntax === 'JSON' ? jsonParser : xmlParser)({
      open: (name, line, isItem) => ((this.sinceValue = 0), handler.open(name, line, isItem)),
      value: (name, text, line, place) => ((this.sinceValue = 0), handler.value(name, text, line, place)),
      close: () => handler.close(),
    });
  }

  get isOpen(): boolean {
    return (this.parser?.depth() ?? 0) > 0;
  }

  write(chunk: string): void {
    const text = (this.wasReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk).replace(
      /\r{1,2}\n|\r/g,
      '\n',
    );
    if (chunk !== '') this.wasReturn = chunk.endsWith('\r');
    for (let start = 0, lineEnd = 0; start < text.length;) {
      if (lineEnd <= start) lineEnd = text.indexOf('\n', start) + 1 || text.length;
      const end = Math.min(lineEnd, start + PIECE);
      if ((this.sinceValue += end - start) > LIMITS.lineCharacters + PIECE)
        throw new Error(`a value is longer than the limit of ${LIMITS.lineCharacters} characters`);
      // Old Windows tools end a file with Ctrl-Z, and files that were put together have a byte-order mark inside.
      const piece = text
        .slice(start, end)
        .replace(/^\ufeff/, '')
        .replace('\x1a', '');
      this.hasBegun ||= /^\s*[[{<]/.test(piece);
      const isRemark = this.isAtLineStart && !this.isOpen && REMARK.test(piece);
      if (this.hasBegun && !isRemark) this.parser?.write(piece, this.line);
      this.isAtLineStart = piece.endsWith('\n');
      if (this.isAtLineStart) this.line++;
      start = end;
    }
  }
}

/** Feeds the head of the file to the handler, as far as it is well formed. */
export async function readTreeHead(source: Source, syntax: Syntax, handler: TreeHandler): Promise<void> {
  const feeder = new Feeder(syntax);
  await feeder.start(handler);
  try {
    feeder.write(decodeText(source.head));
  } catch {
    // The form that reads the file reports the error, with its line.
  }
}

/**
 * Feeds the whole file to the handler, and yields after each chunk so that its results can be taken away. If the file
 * ends within a node, `onCut` is told so.
 */
export async function* readTree(
  source: Source,
  syntax: Syntax,
  handler: TreeHandler,
  onCut: (line: number, error: RowError) => void,
): AsyncGenerator<void> {
  const feeder = new Feeder(syntax);
  await feeder.start(handler);
  for await (const chunk of decodedChunks(source)) {
    try {
      feeder.write(chunk);
    } catch (error) {
      if (error instanceof InputError || error instanceof RangeError) throw error;
      const cause = messageOf(error)
        .replace(/ at (?:chunk )?position.*/s, '')
        .replace(/\p{Cc}/gu, ' ');
      throw new InputError(`${source.path}:${feeder.line}: the ${syntax} cannot be read: ${cause}.`);
    }
    yield;
  }
  if (feeder.isOpen) onCut(feeder.line, new RowError(`the ${syntax} is cut short`));
  yield;
}

/** Gives each record of a document the place that evidence cites: its line, or its number if they share one line. */
export class Places {
  private count = 0;
  private isByNumber: boolean | undefined;

  constructor(private readonly account: ReadingNotes) {}

  /** `lines` are those on which the next records begin. The first call must have two, if the document has. */
  of(lines: number[]): number[] {
    this.isByNumber ??= lines.length > 0 ? lines[0] === lines[1] : undefined;
    if (!this.isByNumber) return lines;
    this.account.note('its records share one line, so the number of a record stands for its line');
    return lines.map(() => ++this.count);
  }
}
