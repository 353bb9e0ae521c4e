import { InputError, unknownName } from '../io/input-error.js';

/** In the order of writing: the Allure page goes last, since it alone needs outside tools. */
export const FORMATS = ['html', 'pdf', 'xlsx', 'junit', 'allure', 'allure-page'] as const;
export type Format = (typeof FORMATS)[number];

/** Reads `html,pdf`. */
export function parseFormats(text: string): Format[] {
  const names = text.split(',').map((name) => name.trim().toLowerCase());
  const unknown = names.find((name) => !FORMATS.includes(name as Format));
  if (unknown !== undefined) throw new InputError(`${unknownName('format', unknown, FORMATS)}.`);
  return FORMATS.filter((format) => names.includes(format));
}
