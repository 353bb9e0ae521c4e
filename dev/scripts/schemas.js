// Writes the JSON Schemas that come from TypeScript types. With --check it only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import * as generator from 'ts-json-schema-generator';

const root = join(dirname(fileURLToPath(import.meta.url)), '..', '..');

/** The class B settings take their type from their default values, which the generator cannot follow. */
const settingsParser = {
  supportsNode: (node) => node.pos >= 0 && /^(Partial<)?ClassBSettings\b/.test(node.getText()),
  createType: (node) =>
    node.indexType ? new generator.StringType() : new generator.ObjectType('settings', [], [], true),
};

function generatorFor(sources, options) {
  const path = join(root, sources).replaceAll('\\', '/');
  const config = {
    ...generator.DEFAULT_CONFIG,
    path,
    skipTypeCheck: true,
    topRef: false,
    sortProps: false,
    ...options,
  };
  const program = generator.createProgram(config);
  const parser = generator.createParser(program, config, (chain) => chain.addNodeParser(settingsParser));
  return new generator.SchemaGenerator(program, parser, generator.createFormatter(config), config);
}

const data = generatorFor('esc-types/{layout,profile}-types.ts');
// Unknown keys are let through, so that the protocol can grow.
const protocol = generatorFor('sut-adapters/remote/protocol.ts', { additionalProperties: true });

const SCHEMAS = {
  'esc-types/schemas/layout.schema.json': data.createSchema('LayoutFile'),
  'esc-types/schemas/profile.schema.json': data.createSchema('ProfileFile'),
  'sut-adapters/remote/protocol.schema.json': protocol.createSchema('Message'),
};

for (const [file, schema] of Object.entries(SCHEMAS)) {
  const path = join(root, file);
  const options = { ...(await resolveConfig(path)), parser: 'json' };
  const text = await format(JSON.stringify(schema), options);
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (readFileSync(path, 'utf8').replaceAll('\r\n', '\n') !== text) {
    console.error(`${file} is out of date: run node dev/scripts/schemas.js`);
    process.exitCode = 1;
  }
}
