import { Parser } from 'htmlparser2';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { InputError, messageOf } from '../input-error.js';
import { LIMITS, unpackingProblem } from './limits.js';
import type { Source } from './source.js';

/** Names come without their namespace prefix. `close` gets the text since the last tag. */
export interface XmlHandler {
  open?(name: string, attributes: Record<string, string>): void;
  close?(name: string, text: string): void;
}

/** The XML parts of a workbook. */
export interface Parts {
  sizeOf(name: string): number | undefined;
  /** Feeds a part to the handler, and yields after each chunk so that its results can be taken away. */
  stream(name: string, handler: XmlHandler): AsyncGenerator<void>;
  /** Feeds a whole part to the handler, if the workbook has it. */
  read(name: string, handler: XmlHandler): Promise<void>;
  close(): void;
}

async function openZip(source: Source): Promise<ZipFile> {
  if (source.isOnDisk) return yauzl.openPromise(source.path, { autoClose: false });
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of source.chunks) {
    if ((bytes += chunk.length) > LIMITS.workbookMemoryBytes) throw new Error('unpack it first');
    chunks.push(chunk);
  }
  return yauzl.fromBufferPromise(Buffer.concat(chunks));
}

async function* parseXml(chunks: AsyncIterable<string>, handler: XmlHandler): AsyncGenerator<void> {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  let sinceTag = 0;
  let depth = 0;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > 100) throw new Error('its XML is nested too deeply');
        [text, sinceTag] = ['', 0];
        handler.open?.(local(name), attributes);
      },
      ontext: (more) => (text += more),
      onclosetag(name) {
        depth--;
        handler.close?.(local(name), text);
      },
    },
    { xmlMode: true },
  );
  for await (const chunk of chunks) {
    if ((sinceTag += chunk.length) > LIMITS.lineCharacters)
      throw new Error(`a cell is longer than the limit of ${LIMITS.lineCharacters} characters`);
    parser.write(chunk);
    yield;
  }
  if (depth > 0) throw new Error('its XML ends early');
}

export async function openParts(source: Source): Promise<Parts> {
  const refuse = (error: unknown): InputError =>
    error instanceof InputError
      ? error
      : new InputError(`${source.path}: not a readable xlsx workbook: ${messageOf(error)}.`);
  const entries = new Map<string, Entry>();
  let zip: ZipFile | undefined;
  try {
    zip = await openZip(source);
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
  } catch (error) {
    zip?.close();
    throw refuse(error);
  }
  const opened = zip;

  async function* stream(name: string, handler: XmlHandler): AsyncGenerator<void> {
    const entry = entries.get(name.toLowerCase());
    if (!entry) throw refuse(`it lacks ${name}`);
    // The zip reader stops at once if a part outgrows its declared size.
    const problem = unpackingProblem(entry.compressedSize, entry.uncompressedSize);
    if (problem) throw refuse(problem);
    try {
      yield* parseXml((await opened.openReadStreamPromise(entry)).setEncoding('utf8'), handler);
    } catch (error) {
      throw refuse(error);
    }
  }
  const sizeOf = (name: string): number | undefined => entries.get(name.toLowerCase())?.uncompressedSize;
  async function read(name: string, handler: XmlHandler): Promise<void> {
    const bytes = sizeOf(name);
    if (bytes === undefined) return;
    if (bytes > LIMITS.workbookMemoryBytes)
      throw refuse(
        `${name} is over the limit of ${LIMITS.workbookMemoryBytes >> 20} MB; save the sheet as CSV`,
      );
    const chunks = stream(name, handler);
    while (!(await chunks.next()).done);
  }
  return { sizeOf, stream, read, close: () => opened.close() };
}
