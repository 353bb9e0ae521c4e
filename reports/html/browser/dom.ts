import type { Words } from '../../words.js';

type Attributes = Record<string, string | number>;
/** `false` and `undefined` are left out, so that a child can stand behind a condition. */
type Child = Node | string | false | undefined;
type Children = (Child | Child[])[];

/** A part of the page that the report always writes. */
export function required<T>(part: T | null | undefined, name: string): T {
  if (part === null || part === undefined) throw new Error(`The page lacks ${name}.`);
  return part;
}

export const words = JSON.parse(required(document.body.dataset.words, 'its words')) as Words;

function filled<T extends Element>(element: T, attributes: Attributes, children: Children): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  // Strings become text nodes, so nothing from a log is ever read as markup.
  element.append(...children.flat().flatMap((child) => child || []));
  return element;
}

export const html = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes,
  ...children: Children
): HTMLElementTagNameMap[Tag] => filled(document.createElement(tag), attributes, children);

export const svg = (
  tag: keyof SVGElementTagNameMap,
  attributes: Attributes,
  ...children: Children
): SVGElement => filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
