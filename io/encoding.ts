// Bytes to text, for every file that users bring.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

export type TextEncoding = 'utf8' | 'utf16le' | 'utf16be' | 'windows-1252';

function utf16Of([first, second]: Uint8Array): TextEncoding | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf16be';
  return undefined;
}

/** Tells the encoding from a file's first bytes. They may end in the middle of a character. */
export function detectEncoding(head: Uint8Array): TextEncoding {
  const utf16 = utf16Of(head);
  if (utf16) return utf16;
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: true });
    return 'utf8';
  } catch {
    return 'windows-1252';
  }
}

export interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

const [LF, CR] = [10, 13];
/** Of a line that has not ended yet. */
const MAX_HELD_BYTES = 1 << 20;

function decodeLines(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(/[\x80-\xff][^\r\n]*/g, (fromAccent) => {
    const line = Buffer.from(fromAccent, 'latin1');
    return isUtf8(line) ? line.toString() : iconv.decode(line, 'windows-1252');
  });
}

/** Where the last UTF-8 character starts, which may lack some of its bytes. */
function lastCharacter(bytes: Buffer): number {
  let at = bytes.length - 1;
  while (at > bytes.length - 4 && ((bytes[at] ?? 0) & 0xc0) === 0x80) at--;
  return at;
}

/** Each line is UTF-8 if it can be, and else Windows-1252: files are joined, and edited with other tools. */
class LineDecoder implements Decoder {
  private held = Buffer.alloc(0);
  private started = false;

  write(chunk: Buffer): string {
    const bytes = Buffer.concat([this.held, chunk]);
    const lineEnd = Math.max(bytes.lastIndexOf(LF), bytes.lastIndexOf(CR)) + 1;
    const cut = bytes.length - lineEnd > MAX_HELD_BYTES ? lastCharacter(bytes) : lineEnd;
    this.held = bytes.subarray(cut);
    return this.decode(bytes.subarray(0, cut));
  }

  end(): string {
    return this.decode(this.held);
  }

  private decode(bytes: Buffer): string {
    const marked = !this.started && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    this.started ||= bytes.length > 0;
    return decodeLines(marked ? bytes.subarray(3) : bytes);
  }
}

/** For a file that starts with `head`, which must be written too. It drops a byte-order mark. */
export function decoderFor(head: Uint8Array): Decoder {
  const utf16 = utf16Of(head);
  return utf16 ? iconv.getDecoder(utf16) : new LineDecoder();
}

export function decodeText(bytes: Buffer): string {
  const decoder = decoderFor(bytes);
  return decoder.write(bytes) + (decoder.end() ?? '');
}
