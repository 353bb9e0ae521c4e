// The files of a day that have been handed in and are not recorded yet, with what the user has decided about them.
// All of it lies in the campaign's folder `.inbox`, which may be deleted at any time.
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { checksumOf } from '../../campaign/files.js';
import { InputError } from '../../io/input-error.js';
import { writeWhole } from '../../io/safe-write.js';
import type { Inspection } from '../../logs/inspect.js';
import type { ReadOptions } from '../read.js';

export interface DayFile {
  name: string;
  /** `unmapped` is a table that may be a log, once somebody has said what its columns are. */
  role: 'log' | 'unmapped' | 'run sheet' | 'survey' | 'mapping';
  inspection?: Inspection;
  /** Of a run sheet. */
  rows?: number;
  /** Why it is not read as a log. */
  problem?: string;
}

/** A row of the day's run sheet, as text. */
export interface DayRow {
  test: string;
  variant: string;
  date: string;
  start: string;
  end: string;
  line: string;
  environment: string;
  remark: string;
  /** It is our proposal, and nobody has accepted it yet. */
  isGuess?: boolean;
}

export interface Day {
  /** The times of the rows are on the clock of the first log. */
  files: DayFile[];
  line?: string;
  environment?: 'lab' | 'line';
  /** The name of one of the campaign's mappings. */
  mapping?: string;
  reading: Pick<ReadOptions, 'engine' | 'dates' | 'sort' | 'skipUnreadable' | 'timeZone'>;
  /** They take the place of the run sheet, once a person has changed it or our proposal. */
  rows?: DayRow[];
}

/** A name that is harmless on every file system, and still the one that the user knows. */
export function fileName(given: string): string {
  const name = basename(given.replaceAll('\\', '/'))
    .replace(/[\p{Cc}\p{Cf}<>:"|?*]/gu, '_')
    .replace(/^[. ]+|[. ]+$/g, '');
  if (name === '') throw new InputError('The file has no name.');
  return [...name.replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, '$1_')].slice(-80).join('');
}

export class Inbox {
  readonly root: string;
  readonly folder: string;

  constructor(readonly dir: string) {
    this.root = resolve(dir, '.inbox');
    this.folder = join(this.root, 'day');
  }

  prepare(): void {
    mkdirSync(this.folder, { recursive: true });
    if (!existsSync(join(this.root, '.gitignore'))) writeWhole(join(this.root, '.gitignore'), '*\n');
  }

  /** The path of a file of the day. From within `folder` it is the plain name, which the results then show. */
  pathOf(name: string): string {
    return relative(process.cwd(), join(this.folder, fileName(name)));
  }

  /** A new place for a file that is still being received or looked at. */
  stagingPath(name: string): string {
    const path = join(this.root, 'new', randomUUID(), fileName(name));
    this.prepare();
    mkdirSync(dirname(path), { recursive: true });
    return path;
  }

  discard(stagedPath: string): void {
    rmSync(dirname(stagedPath), { recursive: true, force: true });
  }

  read(): Day {
    try {
      const day = JSON.parse(readFileSync(join(this.root, 'day.json'), 'utf8')) as Day;
      return { ...day, files: day.files.filter(({ name }) => existsSync(this.pathOf(name))) };
    } catch {
      return { files: [], reading: {} };
    }
  }

  update(changes: Partial<Day>): Day {
    const day = { ...this.read(), ...changes };
    this.prepare();
    writeWhole(join(this.root, 'day.json'), JSON.stringify(day), { durable: true });
    return day;
  }

  /** The parts of a log often have one name, in different folders. Only the same content takes a file's place. */
  private nameFor(stagedPath: string, { name, role }: DayFile, files: readonly DayFile[]): string {
    const isLog = role === 'log' || role === 'unmapped';
    const takesPlaceOf = (other: DayFile): boolean =>
      isLog ? checksumOf(stagedPath) === checksumOf(this.pathOf(other.name)) : other.role === role;
    for (let copy = 1; ; copy++) {
      const free = copy === 1 ? name : fileName(name.replace(/(\.[^.]*)?(\.gz)?$/i, ` (${copy})$&`));
      const other = files.find((one) => one.name.toLowerCase() === free.toLowerCase());
      if (!other || takesPlaceOf(other)) return other?.name ?? free;
    }
  }

  /** Takes a file in. A new run sheet or survey replaces the old one. */
  accept(stagedPath: string, given: DayFile): Day {
    const { files, rows } = this.read();
    const file = { ...given, name: this.nameFor(stagedPath, given, files) };
    const isOnlyOne = file.role === 'run sheet' || file.role === 'survey';
    const kept = files.filter(({ name, role }) => name !== file.name && !(isOnlyOne && role === file.role));
    renameSync(stagedPath, this.pathOf(file.name));
    // A run sheet is usually kept by the clock of the trackside, so a log of the radio alone comes first.
    const isRadio =
      file.inspection?.observes.includes('radio') && !file.inspection.observes.includes('train');
    const at = isRadio
      ? kept.findIndex(
          ({ inspection }) =>
            !inspection?.observes.includes('radio') || inspection.observes.includes('train'),
        )
      : -1;
    return this.update({
      files: kept.toSpliced(at < 0 ? kept.length : at, 0, file),
      rows: file.role === 'run sheet' ? undefined : rows,
    });
  }

  remove(name: string): Day {
    rmSync(this.pathOf(name), { force: true });
    return this.update({});
  }

  /** Makes room for the next day, which is probably from the same lab. That it was on the line must be said anew. */
  clear(): Day {
    rmSync(this.folder, { recursive: true, force: true });
    return this.update({ files: [], rows: undefined, environment: undefined });
  }
}
