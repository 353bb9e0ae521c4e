import { readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { fileError } from '../input/input-error.js';
import { packagePath } from '../input/package-path.js';

export type DataKind = 'lines' | 'families' | 'layouts';

function listing(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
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
    if (!listing(root).includes(kind)) continue;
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
