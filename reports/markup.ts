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

function render(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (part === false || part === undefined) return '';
  if (typeof part === 'object') return part.map(render).join('');
  return printable(String(part)).replace(/[&<>"']/g, (sign) => ENTITIES[sign] ?? sign);
}

/** A template of HTML or XML. Line breaks in the template itself, with their indentation, are dropped. */
export function markup(template: TemplateStringsArray, ...parts: Part[]): Markup {
  let text = '';
  template.forEach((piece, index) => (text += piece.replace(/\n\s*/g, '') + render(parts[index])));
  return new Markup(text);
}
