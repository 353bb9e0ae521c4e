import { readDataFile, schemaProblem, schemaText, type DataFile, type DataPath } from '../io/data-file.js';
import { InputError, unknownName } from '../io/input-error.js';
import { packagePath } from '../io/package-path.js';
import { prepared } from '../io/prepared.js';
import { findLine } from './catalogue.js';
import { cached, dataFiles } from './data-folder.js';
import type { LineProfile, ProfileFile } from './profile-types.js';

type Fields = Record<string, unknown>;
type Source = DataFile<Fields & { extends?: string }>;

const SCHEMA = packagePath('esc-types', 'schemas', 'profile.schema.json');
// One file alone is incomplete, so the full schema is applied after joining it with its families.
const PARTIAL = { type: 'object', properties: { extends: { type: 'string' } } };

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Maps are joined key by key, anything else is replaced, and null takes an inherited value away. */
function joined(base: unknown, own: Fields): Fields {
  const fields = new Map(Object.entries(isFields(base) ? base : {}));
  for (const [key, value] of Object.entries(own)) {
    if (value === null) fields.delete(key);
    else fields.set(key, isFields(value) ? joined(fields.get(key), value) : value);
  }
  return Object.fromEntries(fields);
}

/** Many lines share a family. */
const familyAt = cached((path): Source => readDataFile(path, PARTIAL));

/** The file and the families that it extends, nearest first. */
function ancestry(path: string, families: Map<string, string>, seen: string[] = []): Source[] {
  const file: Source = seen.length > 0 ? familyAt(path) : readDataFile(path, PARTIAL);
  const family = file.data.extends;
  if (family === undefined) return [file];
  const parent = families.get(family.toLowerCase());
  if (!parent) throw file.errorAt(['extends'], unknownName('family', family, [...families.keys()]));
  if (seen.includes(parent)) throw file.errorAt(['extends'], `the family "${family}" extends itself`);
  return [file, ...ancestry(parent, families, [...seen, parent])];
}

function states(data: unknown, [key, ...rest]: DataPath): boolean {
  if (key === undefined) return data !== undefined;
  return typeof data === 'object' && data !== null && states((data as Fields)[key], rest);
}

/** The lines that have a profile, in upper case. */
export function lineNames(folders: readonly string[] = []): string[] {
  return [...dataFiles('lines', folders).keys()].map((name) => name.toUpperCase()).sort();
}

function problemOf(profile: Fields, folders: readonly string[]): ReturnType<typeof schemaProblem> | null {
  const validate = () => schemaProblem(SCHEMA, profile) ?? null;
  // A user's YAML may hold what JSON cannot, such as a list that contains itself.
  if (folders.length > 0) return validate();
  return prepared.answer([JSON.stringify(profile), schemaText(SCHEMA)], validate);
}

function readProfile(line: string, folders: readonly string[]): ProfileFile {
  const lines = dataFiles('lines', folders);
  const path = lines.get(line.toLowerCase());
  if (!path) throw new InputError(`${unknownName('line', line, lineNames(folders))}.`);
  const files = ancestry(path, dataFiles('families', folders));
  const fields = files.reduceRight<Fields>((base, { data }) => joined(base, data), {});
  const profile = joined(fields, { extends: null, line: line.toUpperCase() });
  const { neighbour } = profile;
  const problem =
    typeof neighbour === 'string' && !lines.has(neighbour.toLowerCase())
      ? { at: ['neighbour'], cause: unknownName('line', neighbour, lineNames(folders)) }
      : problemOf(profile, folders);
  const blamed = problem && (files.find(({ data }) => states(data, problem.at)) ?? files[0]);
  if (blamed) throw blamed.errorAt(problem.at, problem.cause);
  return profile as unknown as ProfileFile;
}

/** The profile of a line, named in any letter case. Users' own data folders are searched first. */
export const loadProfile = cached((line, folders): LineProfile => {
  const profile = readProfile(line, folders);
  const { neighbour } = profile;
  return neighbour === undefined
    ? profile
    : { ...profile, neighbourProfile: readProfile(neighbour, folders) };
});

/** As `loadProfile`, but RFI's lines may also be spelt as its documents do. */
export const profileNamed = (text: string, folders?: readonly string[]): LineProfile =>
  loadProfile(findLine(text)?.id ?? text, folders);
