import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as ajvLibrary from 'ajv';
import type { ErrorObject, SchemaObject, ValidateFunction } from 'ajv';
import type * as yamlLibrary from 'yaml';
import { InputError, messageOf, unknownName } from './input-error.js';
import { prepared } from './prepared.js';
import { readText } from './text.js';

export type DataPath = readonly (string | number)[];

/** A YAML or JSON file that has passed its schema. */
export interface DataFile<T> {
  readonly path: string;
  readonly data: T;
  /** An error that points at the line of one value, for the checks that a schema cannot make. */
  errorAt(at: DataPath, cause: string): InputError;
}

// The two libraries are loaded on first use: the data that we ship needs neither.
const require = createRequire(import.meta.url);

const AJV_OPTIONS = {
  verbose: true,
  allErrors: true,
  allowUnionTypes: true,
  validateSchema: false,
  meta: false,
  code: { optimize: false },
};
let ajv: ajvLibrary.Ajv | undefined;
const validators = new Map<string | SchemaObject, ValidateFunction>();

export const schemaText = (schema: string | SchemaObject): string =>
  typeof schema === 'string' ? readFileSync(schema, 'utf8') : JSON.stringify(schema);

/** Compiles a JSON Schema, given as an object or as the path of its file, on first use. */
export function validatorFor(schema: string | SchemaObject): ValidateFunction {
  let validate = validators.get(schema);
  if (!validate) {
    const source = typeof schema === 'string' ? (JSON.parse(schemaText(schema)) as SchemaObject) : schema;
    ajv ??= new (require('ajv') as typeof ajvLibrary).Ajv(AJV_OPTIONS);
    validate = ajv.compile(source);
    validators.set(schema, validate);
  }
  return validate;
}

function explain(error: ErrorObject): { at: DataPath; cause: string } {
  const at = error.instancePath.split('/').slice(1);
  const params = error.params as Record<string, unknown>;
  if (error.keyword === 'additionalProperties') {
    const key = String(params.additionalProperty);
    const valid = Object.keys((error.parentSchema?.properties ?? {}) as object);
    return { at: [...at, key], cause: unknownName('key', key, valid) };
  }
  if (error.keyword === 'enum') {
    const valid = (params.allowedValues as unknown[]).map(String);
    const given = String(error.data);
    if (!valid.includes(given)) return { at, cause: unknownName('value', given, valid) };
    const quoted = typeof error.data === 'string';
    return { at, cause: quoted ? `write it without quotes, ${given}` : `write it as text, "${given}"` };
  }
  if (error.keyword === 'required') return { at, cause: `"${String(params.missingProperty)}" is missing` };
  return { at, cause: error.message ?? 'is not valid' };
}

/** What is wrong with `data`, if anything. A misspelt key goes first, since it also causes a missing one. */
export function schemaProblem(
  schema: string | SchemaObject,
  data: unknown,
): { at: DataPath; cause: string } | undefined {
  const validate = validatorFor(schema);
  if (validate(data)) return undefined;
  const errors = validate.errors ?? [];
  const error = errors.find(({ keyword }) => keyword === 'additionalProperties') ?? errors[0];
  return error ? explain(error) : { at: [], cause: 'is not valid' };
}

function parseData<T>(text: string, path: string, schema: string | SchemaObject): DataFile<T> {
  const { isMap, isNode, isScalar, LineCounter, parseDocument } = require('yaml') as typeof yamlLibrary;
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const place = (offset: number): string => `${path}:${lineCounter.linePos(offset).line}`;

  const [syntax] = document.errors;
  if (syntax) throw new InputError(`${place(syntax.pos[0])}: not valid YAML or JSON: ${syntax.message}.`);

  const offsetOf = (at: DataPath): number => {
    if (at.length === 0) return 0;
    const parent: unknown = document.getIn(at.slice(0, -1), true);
    const node: unknown = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === String(at.at(-1)))?.key
      : document.getIn(at, true);
    return isNode(node) && node.range ? node.range[0] : offsetOf(at.slice(0, -1));
  };
  const errorAt = (at: DataPath, cause: string): InputError =>
    new InputError(`${place(offsetOf(at))}: ${at.length > 0 ? `${at.join('.')}: ` : ''}${cause}.`);

  let data: unknown;
  try {
    data = document.toJS();
  } catch (error) {
    throw errorAt([], `not valid YAML or JSON: ${messageOf(error)}`);
  }
  const problem = schemaProblem(schema, data);
  if (problem) throw errorAt(problem.at, problem.cause);
  return { path, data: data as T, errorAt };
}

/** Reads a YAML or JSON file and holds it against a JSON Schema. */
export function readDataFile<T>(path: string, schema: string | SchemaObject): DataFile<T> {
  const text = readText(path);
  let file: DataFile<T> | undefined;
  const parsed = (): DataFile<T> => (file ??= parseData(text, path, schema));
  const data = prepared.answer([text, schemaText(schema)], () => parsed().data);
  return { path, data, errorAt: (at, cause) => parsed().errorAt(at, cause) };
}
