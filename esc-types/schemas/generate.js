// Writes the schemas of layouts and profiles from their TypeScript types. With --check it only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { createGenerator } from 'ts-json-schema-generator';

const folder = dirname(fileURLToPath(import.meta.url));
const TYPES = { 'layout.schema.json': 'LayoutFile', 'profile.schema.json': 'ProfileFile' };

const generator = createGenerator({
  path: join(folder, '..', '{layout,profile}-types.ts').replaceAll('\\', '/'),
  skipTypeCheck: true,
  topRef: false,
  sortProps: false,
});

for (const [file, type] of Object.entries(TYPES)) {
  const path = join(folder, file);
  const options = { ...(await resolveConfig(path)), parser: 'json' };
  const text = await format(JSON.stringify(generator.createSchema(type)), options);
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (readFileSync(path, 'utf8').replaceAll('\r\n', '\n') !== text) {
    console.error(`${file} is out of date: run node esc-types/schemas/generate.js`);
    process.exitCode = 1;
  }
}
