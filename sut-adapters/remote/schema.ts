// Holds messages against protocol.schema.json.
import { readFileSync } from 'node:fs';
import type { SchemaObject } from 'ajv';
import { schemaProblem, validatorFor } from '../../io/data-file.js';
import { packagePath } from '../../io/package-path.js';
import type { OpenParams, OpenResult, StepParams, StepResult } from './protocol.js';

interface Shapes {
  OpenParams: OpenParams;
  OpenResult: OpenResult;
  StepParams: StepParams;
  StepResult: StepResult;
}

export const SCHEMA_PATH = packagePath('sut-adapters', 'remote', 'protocol.schema.json');

type Branch = { properties?: { kind?: { const?: string } } };

/**
 * The published schema lets unknown keys through. This one finds them, so that they can be dropped, and chooses
 * among alternatives by `kind`, so that an error is about the alternative that was meant.
 */
function closed(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const { type, properties, anyOf = [] } = value as { type?: unknown; properties?: object; anyOf?: Branch[] };
  if (type === 'object' && properties) return { ...value, additionalProperties: false };
  const kinds = anyOf.map((branch) => branch.properties?.kind?.const);
  if (kinds.length === 0 || kinds.includes(undefined) || new Set(kinds).size < kinds.length) return value;
  return {
    type: 'object',
    required: ['kind'],
    properties: { kind: { enum: kinds } },
    allOf: anyOf.map((then, index) => ({
      if: { required: ['kind'], properties: { kind: { const: kinds[index] } } },
      then,
    })),
  };
}

const schemas = new Map<keyof Shapes, SchemaObject>();

function schemaOf(shape: keyof Shapes): SchemaObject {
  let schema = schemas.get(shape);
  if (!schema) {
    const text = readFileSync(SCHEMA_PATH, 'utf8');
    const { definitions } = JSON.parse(text, shape.endsWith('Result') ? closed : undefined) as SchemaObject;
    schema = { definitions: definitions as object, $ref: `#/definitions/${shape}` };
    schemas.set(shape, schema);
  }
  return schema;
}

/** `data` as the shape, or an error that says where it differs. A result loses the keys that the shape lacks. */
export function conform<Shape extends keyof Shapes>(
  shape: Shape,
  data: unknown,
  dropped?: (key: string, known: string[]) => void,
): Shapes[Shape] {
  const schema = schemaOf(shape);
  const validate = validatorFor(schema);
  if (validate(data)) return data as Shapes[Shape];
  for (const { keyword, params, data: owner, parentSchema } of validate.errors ?? []) {
    if (keyword !== 'additionalProperties') continue;
    const key = String(params.additionalProperty);
    Reflect.deleteProperty(owner as object, key);
    dropped?.(key, Object.keys(parentSchema?.properties as object));
  }
  const problem = schemaProblem(schema, data);
  if (!problem) return data;
  throw new Error([problem.at.join('.'), problem.cause].filter(Boolean).join(': '));
}
