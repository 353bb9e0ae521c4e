// Part of the schemas' source: run `node esc-types/schemas/generate.js` after a change.

export type Level1Layout = Record<string, unknown>;

export type Level1Rules = Record<string, unknown>;
