// The files behind a path that the user gives: a file, a folder, a zip, or a file within a zip. Nothing is unpacked to
// the disk. A member of a zip is named like a file in a folder, as in `day.zip/rbc.csv`.
import { existsSync, readdirSync, type Stats, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { fileError, InputError, messageOf } from '../../io/input-error.js';
import { LIMITS, unpackingProblem } from '../../io/table/limits.js';
import { openSource, type Progress, type Source, sourceOf } from '../../io/table/source.js';

export const ARCHIVE_LIMITS = {
  files: 1000,
  folderDepth: 8,
  /** A zip in a zip in a zip. */
  zipDepth: 3,
  /** A zip within another must be held in memory. This is for all of them together. */
  innerZipBytes: LIMITS.workbookMemoryBytes,
};

export interface Member {
  /** The name in evidence and in messages. */
  path: string;
  /** The file on the disk that holds it. */
  file: string;
  /** It was found in a folder or a zip, so nobody has said that it is a log. */
  isFound: boolean;
  /** It can be read only once. */
  isPipe?: boolean;
  open(progress?: Progress): Promise<Source>;
}

/** What operating systems and editors leave in a folder. */
const LITTER = /(?:^|\/)(?:\.[^/]|__MACOSX\/|~\$|(?:thumbs\.db|desktop\.ini)$)/i;
/** A workbook or a text document is a zip too. */
const OF_OFFICE_FILE = /^(?:\[content_types]\.xml|xl\/workbook\.xml|mimetype)$/i;
/** Stored as it is, and Deflate. */
const PACKING_METHODS = [0, 8];
const NAMED_AS_ZIP = /\.zip(?:\.gz)?$/i;

const isZip = ({ head }: Source): boolean => ['504b0304', '504b0506'].includes(head.toString('hex', 0, 4));

export const isCampaignFolder = (path: string): boolean =>
  ['campaign.yaml', 'results.json'].some((name) => existsSync(join(path, name))) ||
  ['runs', 'logs'].every((name) => existsSync(join(path, name)));

function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw fileError(path, error);
  }
}

/** The zip on the disk for a path such as `day.zip/rbc.csv`. Any other path stays as it is. */
function onDisk(path: string): string {
  for (let above = path; above !== dirname(above); above = dirname(above))
    if (existsSync(above)) return above === path || statOf(above).isFile() ? above : path;
  return path;
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

function filesIn(top: string): string[] {
  const files: string[] = [];
  const walk = (folder: string, depth: number): void => {
    if (depth > ARCHIVE_LIMITS.folderDepth)
      throw new InputError(
        `${folder}: it lies deeper than the limit of ${ARCHIVE_LIMITS.folderDepth} folders.`,
      );
    let names: string[];
    try {
      names = readdirSync(folder).filter((name) => !LITTER.test(name) && name !== '__MACOSX');
    } catch (error) {
      throw fileError(folder, error);
    }
    for (const path of names.sort(byName).map((name) => join(folder, name))) {
      const stats = statOf(path);
      // The campaign may lie in the folder of the logs, and has copies of them.
      if (stats.isDirectory() && !isCampaignFolder(path)) walk(path, depth + 1);
      else if (stats.isFile() && files.push(path) > ARCHIVE_LIMITS.files) throw tooMany(top);
    }
  };
  if (isCampaignFolder(top))
    throw new InputError(
      `${top}: it is a campaign folder; name the logs, or keep them in a folder of their own.`,
    );
  walk(top, 0);
  return files;
}

const tooMany = (path: string): InputError =>
  new InputError(`${path}: it holds more than the limit of ${ARCHIVE_LIMITS.files} files.`);

/** Whether the path is a folder, or names something within a zip. */
export const isContainer = (path: string): boolean => onDisk(path) !== path || statOf(path).isDirectory();

/** The files on the disk that these paths stand for, which a campaign keeps copies of. A pipe leaves none. */
export function filesBehind(paths: readonly string[]): string[] {
  const files = paths.map(onDisk).flatMap((path) => {
    const stats = statOf(path);
    return stats.isDirectory() ? filesIn(path) : stats.isFile() ? [path] : [];
  });
  return [...new Set(files)];
}

const damaged = (path: string, error: unknown): InputError =>
  error instanceof InputError
    ? error
    : new InputError(`${path}: the zip data is damaged or cut short (${messageOf(error)}).`);

/** Lists what one path of the user holds, within the limits. */
class Lister {
  readonly members: Member[] = [];
  private heldBytes = 0;
  private unpackedBytes = 0;
  private packedBytes = 0;
  private entries = 0;

  constructor(private readonly top: string) {}

  async add(member: Member, depth: number): Promise<void> {
    // Opening every member of a zip to look at it would be slow, so there the name must say that it is a zip.
    const openZip = depth === 0 || NAMED_AS_ZIP.test(member.path) ? await this.zipOf(member) : undefined;
    const entries = openZip && (await this.entriesOf(member, openZip));
    if (!entries) {
      if (this.members.push(member) > ARCHIVE_LIMITS.files) throw tooMany(this.top);
      return;
    }
    if (depth >= ARCHIVE_LIMITS.zipDepth)
      throw new InputError(
        `${member.path}: it lies deeper than the limit of ${ARCHIVE_LIMITS.zipDepth} zips in one another.`,
      );
    if (depth === 0) this.packedBytes += statOf(member.file).size;
    for (const entry of entries) this.unpackedBytes += entry.uncompressedSize;
    const problem = unpackingProblem(this.packedBytes, this.unpackedBytes);
    if (problem) throw new InputError(`${member.path}: ${problem}.`);
    for (const entry of entries) await this.add(memberOf(member, entry, openZip), depth + 1);
  }

  /** How to open the member as a zip, if it is one. */
  private async zipOf(member: Member): Promise<(() => Promise<ZipFile>) | undefined> {
    const source = await member.open();
    try {
      if (!isZip(source)) return undefined;
      const { default: yauzl } = await import('yauzl');
      if (source.isOnDisk) return () => yauzl.openPromise(member.path, { autoClose: false });
      const chunks: Buffer[] = [];
      for await (const chunk of source.chunks) {
        if ((this.heldBytes += chunk.length) > ARCHIVE_LIMITS.innerZipBytes)
          throw new InputError(
            `${member.path}: zips within an archive have a limit of ${ARCHIVE_LIMITS.innerZipBytes >> 20} MB; unpack the outer one first.`,
          );
        chunks.push(chunk);
      }
      const bytes = Buffer.concat(chunks);
      return () => yauzl.fromBufferPromise(bytes);
    } finally {
      await source.close();
    }
  }

  /** The files of a zip in the order of their names. A workbook has none, since it is one file to its user. */
  private async entriesOf({ path }: Member, openZip: () => Promise<ZipFile>): Promise<Entry[] | undefined> {
    const entries: Entry[] = [];
    let zip: ZipFile | undefined;
    try {
      zip = await openZip();
      // Folders and litter have entries too, so the list may be somewhat longer than the limit.
      if ((this.entries += zip.entryCount) > 20 * ARCHIVE_LIMITS.files) throw tooMany(this.top);
      for await (const entry of zip.eachEntry()) entries.push(entry);
    } catch (error) {
      // The reader of workbooks has its own words for a damaged one.
      if (/\.xls[xm](?:\.gz)?$/i.test(path)) return undefined;
      throw damaged(path, error);
    } finally {
      zip?.close();
    }
    if (entries.some(({ fileName }) => OF_OFFICE_FILE.test(fileName))) return undefined;
    return entries
      .filter(({ fileName }) => !fileName.endsWith('/') && !LITTER.test(fileName.replace(/^\.\//, '')))
      .sort((a, b) => byName(a.fileName, b.fileName));
  }
}

function memberOf(archive: Member, entry: Entry, openZip: () => Promise<ZipFile>): Member {
  const path = `${archive.path}/${entry.fileName.replace(/^\.\//, '')}`;
  if (entry.isEncrypted())
    throw new InputError(`${path}: it has a password; unpack the zip, and give the folder.`);
  if (!PACKING_METHODS.includes(entry.compressionMethod))
    throw new InputError(
      `${path}: it is packed by a method other than Deflate; unpack the zip, and give the folder.`,
    );
  const problem = unpackingProblem(entry.compressedSize, entry.uncompressedSize);
  if (problem) throw new InputError(`${path}: ${problem}.`);

  async function* chunks(progress: Progress | undefined): AsyncGenerator<Buffer> {
    let zip: ZipFile | undefined;
    try {
      zip = await openZip();
      let [sum, bytes] = [0, 0];
      // The zip reader stops at once if a member outgrows its declared size, but it does not look at the checksum.
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        sum = crc32(chunk, sum);
        bytes += chunk.length;
        progress?.(
          entry.relativeOffsetOfLocalHeader +
            Math.floor((bytes / entry.uncompressedSize) * entry.compressedSize),
        );
        yield chunk;
      }
      if (sum !== entry.crc32) throw new Error('its checksum is wrong');
    } catch (error) {
      throw damaged(path, error);
    } finally {
      zip?.close();
    }
  }
  return {
    path,
    file: archive.file,
    isFound: true,
    open: (progress) => sourceOf(path, chunks(progress), entry.compressedSize),
  };
}

export async function membersOf(path: string): Promise<Member[]> {
  const top = onDisk(path);
  const stats = statOf(top);
  const fileAt = (file: string): Member => ({
    path: file,
    file,
    isFound: file !== top,
    open: (progress) => openSource(file, progress),
  });
  if (!stats.isFile() && !stats.isDirectory()) return [{ ...fileAt(path), isPipe: true }];
  const lister = new Lister(top);
  for (const file of stats.isFile() ? [top] : filesIn(top)) await lister.add(fileAt(file), 0);
  if (top === path) return lister.members;

  const wanted = top + path.slice(top.length).replaceAll('\\', '/');
  const chosen = lister.members.filter((member) => `${member.path}/`.startsWith(wanted.replace(/\/?$/, '/')));
  if (chosen.length === 0) throw new InputError(`${path}: no such file or folder.`);
  return chosen.map((member) => ({ ...member, isFound: member.path !== wanted }));
}
