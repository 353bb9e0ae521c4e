// A campaign folder as one zip file, and back.
import { createWriteStream, existsSync, lstatSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import yauzl from 'yauzl';
import { ZipFile } from 'yazl';
import { InputError, messageOf } from '../io/input-error.js';

const FOLDERS = ['runs', 'entries', 'ledger', 'logs', 'sources', 'mappings', 'surveys'];
const FILES = [
  'campaign.yaml',
  'language.txt',
  '.gitattributes',
  'results.json',
  'report.html',
  'report.pdf',
  'report.xlsx',
  'junit.xml',
];
export const UNPACKED_LIMITS = { bytes: 2e9, files: 100_000 };

const kindOf = (path: string) => (existsSync(path) ? lstatSync(path) : undefined);

/** The campaign's own files, and no others that may lie in its folder. It follows no link. */
export function zipCampaign(dir: string): { name: string; stream: Readable } {
  const name = basename(resolve(dir));
  const inFolders = FOLDERS.flatMap((folder) =>
    kindOf(join(dir, folder))?.isDirectory()
      ? readdirSync(join(dir, folder)).flatMap((file) => (file.startsWith('.') ? [] : `${folder}/${file}`))
      : [],
  );
  const zip = new ZipFile();
  const stream = zip.outputStream as Readable;
  zip.on('error', (error: Error) => stream.destroy(error));
  for (const path of [...FILES, ...inFolders])
    if (kindOf(join(dir, path))?.isFile()) zip.addFile(join(dir, path), `${name}/${path}`);
  zip.end();
  return { name: `${name}.zip`, stream };
}

/** What a comparison needs: the settings, the records, the traces and the sources, at any depth of the zip. */
const WANTED = /(?:^|\/)(campaign\.yaml|(?:runs|entries|ledger|logs|sources)\/\w[\w.-]*)$/;

export async function unzipCampaign(path: string, into: string): Promise<void> {
  const refuse = (cause: string): InputError => new InputError(`${basename(path)}: ${cause}.`);
  const zip = await yauzl.openPromise(path, { autoClose: false }).catch((error: unknown) => {
    throw refuse(`not a readable zip file (${messageOf(error)})`);
  });
  try {
    if (zip.entryCount > UNPACKED_LIMITS.files)
      throw refuse(`it has more than the limit of ${UNPACKED_LIMITS.files} files`);
    const wanted = new Map<string, yauzl.Entry>();
    for await (const entry of zip.eachEntry()) {
      const name = WANTED.exec(entry.fileName)?.[1];
      if (name !== undefined && wanted.has(name)) throw refuse('it holds more than one campaign');
      if (name !== undefined) wanted.set(name, entry);
    }
    if (![...wanted.keys()].some((name) => name.startsWith('runs/')))
      throw refuse('it holds no campaign with runs');
    // The zip reader stops at once if a file outgrows the size that it has declared.
    if (
      [...wanted.values()].reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0) >
      UNPACKED_LIMITS.bytes
    )
      throw refuse(`unpacked, it is larger than the limit of ${UNPACKED_LIMITS.bytes / 1e9} GB`);
    for (const [name, entry] of wanted) {
      mkdirSync(dirname(join(into, name)), { recursive: true });
      await pipeline(await zip.openReadStreamPromise(entry), createWriteStream(join(into, name)));
    }
  } catch (error) {
    throw error instanceof InputError ? error : refuse(`not a readable zip file (${messageOf(error)})`);
  } finally {
    zip.close();
  }
}
