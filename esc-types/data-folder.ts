import { readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { fileError, InputError } from '../io/input-error.js';
import { packagePath } from '../io/package-path.js';

const KINDS = ['lines', 'families', 'layouts'] as const;
export type DataKind = (typeof KINDS)[number];

function listing(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOTDIR')
      throw new InputError(`${folder}: it is not a folder.`);
    throw fileError(folder, error);
  }
}

/**
 * The data files of one kind, by their name in lower case. A user's folder is laid out like esc-types/, and its
 * files hide ours of the same name.
 */
export function dataFiles(kind: DataKind, folders: readonly string[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const root of [...folders, packagePath('esc-types')]) {
    const folder = join(root, kind);
    const held = listing(root);
    // Our own data would be used in silence.
    if (!KINDS.some((one) => held.includes(one)))
      throw new InputError(`${root}: it has none of the folders lines, families and layouts.`);
    if (!held.includes(kind)) continue;
    for (const file of listing(folder)) {
      const { name, ext } = parse(file);
      if (/^\.(ya?ml|json)$/i.test(ext) && !files.has(name.toLowerCase())) {
        files.set(name.toLowerCase(), join(folder, file));
      }
    }
  }
  return files;
}

/** Loads each name once for each list of folders. */
export function cached<T>(
  load: (name: string, folders: readonly string[]) => T,
): (name: string, folders?: readonly string[]) => T {
  const loaded = new Map<string, T>();
  return (name, folders = []) => {
    const key = JSON.stringify([name, folders]);
    const value = loaded.get(key) ?? load(name, folders);
    loaded.set(key, value);
    return value;
  };
}
