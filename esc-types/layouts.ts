import { parse } from 'node:path';
import { readDataFile, type DataFile } from '../io/data-file.js';
import { InputError, unknownName } from '../io/input-error.js';
import { packagePath } from '../io/package-path.js';
import { cached, dataFiles } from './data-folder.js';
import type { Layout, LayoutFile } from './layout-types.js';

export type { Layout } from './layout-types.js';

const SCHEMA = packagePath('esc-types', 'schemas', 'layout.schema.json');

const COVERING = ['levels', 'speeds', 'gradients', 'trackCircuits'] as const;
const AREAS = ['crossings', 'shuntingAreas', 'reversingAreas', 'phaseChanges'] as const;
const NAMED = ['signals', 'trackCircuits', 'baliseGroups', ...AREAS] as const;

function checkOrder(file: DataFile<LayoutFile>): void {
  for (const list of [...COVERING, 'signals', 'baliseGroups', ...AREAS] as const) {
    let lastM = -1;
    file.data[list]?.forEach((item, index) => {
      const [key, atM] = 'atM' in item ? ['atM', item.atM] : ['fromM', item.fromM];
      if (atM <= lastM) throw file.errorAt([list, index, key], `must lie beyond ${lastM}, the one before`);
      if (atM > file.data.endM) throw file.errorAt([list, index, key], 'lies beyond the end of the track');
      if ('toM' in item && item.toM <= atM) throw file.errorAt([list, index, 'toM'], 'must lie beyond fromM');
      lastM = atM;
    });
  }
  const late = COVERING.find((list) => file.data[list][0]?.fromM !== 0);
  if (late) throw file.errorAt([late, 0, 'fromM'], 'the first must start at 0');
}

function checkNames(file: DataFile<LayoutFile>): void {
  const names = new Set<string>();
  for (const list of NAMED) {
    file.data[list]?.forEach(({ name }, index) => {
      if (names.has(name)) throw file.errorAt([list, index, 'name'], `"${name}" is used twice`);
      names.add(name);
    });
  }
}

function checkBorders(file: DataFile<LayoutFile>): void {
  const { levels, signals } = file.data;
  levels.forEach(({ fromM, level, ntc }, index) => {
    if (level === 'NTC' && ntc === undefined) throw file.errorAt(['levels', index], '"ntc" is missing');
    const before = levels[index - 1];
    if (!before || (before.level === '2') === (level === '2')) return;
    const kind = level === '2' ? 'entry' : 'exit';
    if (!signals.some((signal) => signal.kind === kind && signal.atM === fromM)) {
      throw file.errorAt(['levels', index, 'fromM'], `a signal of kind ${kind} must stand at this border`);
    }
  });
}

export function layoutNames(folders: readonly string[] = []): string[] {
  return [...dataFiles('layouts', folders).keys()].sort();
}

function pathOf(nameOrPath: string, folders: readonly string[]): string {
  if (/[\\/]|\.(ya?ml|json)$/i.test(nameOrPath)) return nameOrPath;
  const path = dataFiles('layouts', folders).get(nameOrPath.toLowerCase());
  if (!path) throw new InputError(`${unknownName('layout', nameOrPath, layoutNames(folders))}.`);
  return path;
}

/** A layout by its name or by the path of its file. Users' own data folders are searched first. */
export const loadLayout = cached((nameOrPath, folders): Layout => {
  const file = readDataFile<LayoutFile>(pathOf(nameOrPath, folders), SCHEMA);
  checkOrder(file);
  checkNames(file);
  checkBorders(file);
  return { name: parse(file.path).name, ...file.data };
});
