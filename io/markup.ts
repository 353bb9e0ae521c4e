/** Text that is markup already. Everything else that goes into a page or an XML file is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Part = Markup | string | number | false | undefined | readonly Part[];

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Replaces what XML forbids even as an entity: control characters, lone surrogates, non-characters. */
export function printable(text: string): string {
  return text.replace(/[^\t\n\r\x20-\x7e\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}

const PLAIN = /^[\w .,:/()+=-]*$/;

function render(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (part === false || part === undefined) return '';
  if (typeof part === 'object') return part.reduce<string>((text, one) => text + render(one), '');
  const text = String(part);
  return PLAIN.test(text) ? text : printable(text).replace(/[&<>"']/g, (sign) => ENTITIES[sign] ?? sign);
}

const unfolded = new WeakMap<TemplateStringsArray, string[]>();

/** A template of HTML or XML. Line breaks in the template itself, with their indentation, are dropped. */
export function markup(template: TemplateStringsArray, ...parts: Part[]): Markup {
  let pieces = unfolded.get(template);
  if (!pieces) unfolded.set(template, (pieces = template.map((piece) => piece.replace(/\n\s*/g, ''))));
  return new Markup(pieces.reduce((text, piece, index) => text + piece + render(parts[index]), ''));
}
