// What the page may send. Every body is held against its schema before anything acts on it.
import type { SchemaObject } from 'ajv';
import type { Request } from 'express';
import { schemaProblem } from '../../io/data-file.js';
import { InputError } from '../../io/input-error.js';

export const text = { type: 'string', maxLength: 100_000 };
export const flag = { type: 'boolean' };
export const listOf = (items: object): object => ({ type: 'array', items, maxItems: 5000 });
export const among = (...values: unknown[]): object => ({ enum: values });
export const object = (
  required: Record<string, object>,
  optional: Record<string, object> = {},
): SchemaObject => ({
  type: 'object',
  additionalProperties: false,
  required: Object.keys(required),
  properties: { ...required, ...optional },
});

export function checked<T>(schema: SchemaObject, value: unknown): T & object {
  const problem = schemaProblem(schema, value);
  if (problem) throw new InputError(`The request is not valid: ${problem.at.join('.')} ${problem.cause}.`);
  return value as T & object;
}

export const queryText = ({ query }: Request, name: string): string => {
  const value = query[name];
  return typeof value === 'string' ? value : '';
};
