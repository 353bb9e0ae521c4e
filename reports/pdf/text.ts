// Breaks text into lines.
import type { Face, Fonts, Glyph } from './fonts.js';

export interface Style {
  size?: number;
  bold?: boolean;
  color?: string | undefined;
}

/** `\n` starts a new line. */
export interface Span extends Style {
  text: string;
}

export type Paragraph = readonly Span[];

/** Neighbouring glyphs of one font and style. */
export interface Piece {
  x: number;
  face: Face;
  size: number;
  color: string | undefined;
  codes: string;
}

export interface Line {
  pieces: Piece[];
  width: number;
  /** Of the largest letters. */
  size: number;
}

const SIZE = 8;
export const heightOf = ({ size }: Line): number => size * 1.172;
export const baselineOf = ({ size }: Line): number => size * 0.928;

const WORDS = /\r\n|[\n\r]| +|[^ \n\r]+/g;
/** A word that is wider than its column is broken after one of these signs, if it has any. */
const PARTS = /[^/\\_,-]+[/\\_,-]*|[/\\_,-]+/g;

class LineBreaker {
  readonly lines: Line[] = [];
  private line: Line = { pieces: [], width: 0, size: 0 };
  private spaces = '';

  constructor(
    private readonly fonts: Fonts,
    private readonly width: number,
  ) {}

  add(span: Span): void {
    for (const word of span.text.normalize('NFC').match(WORDS) ?? []) {
      if (word[0] === ' ') this.spaces += word;
      else if (word[0] === '\n' || word[0] === '\r') this.endLine(span);
      else this.addWord(word, span);
    }
  }

  endLine({ size = SIZE }: Style): void {
    this.line.size ||= size;
    this.lines.push(this.line);
    this.line = { pieces: [], width: 0, size: 0 };
    this.spaces = '';
  }

  private addWord(word: string, style: Style): void {
    const width = this.widthOf(word, style);
    if (width > this.width) {
      const parts = word.match(PARTS) ?? [];
      const smaller = parts.length > 1 ? parts : [...word];
      if (smaller.length > 1) return smaller.forEach((part) => this.addWord(part, style));
    }
    if (this.line.width + this.widthOf(this.spaces, style) + width > this.width) {
      if (this.line.pieces.length > 0) this.endLine(style);
      this.spaces = '';
    }
    for (const character of this.spaces + word) {
      for (const glyph of this.fonts.glyphsOf(character, style.bold === true)) this.put(glyph, style);
    }
    this.spaces = '';
  }

  private put({ face, code, width }: Glyph, style: Style): void {
    const { size = SIZE, color } = style;
    // Only the code of a character can still be too wide here, in a very narrow column.
    if (this.line.width > 0 && this.line.width + width * size > this.width + 0.01) this.endLine(style);
    const { line } = this;
    const last = line.pieces.at(-1);
    if (last?.face === face && last.size === size && last.color === color) last.codes += code;
    else line.pieces.push({ x: line.width, face, size, color, codes: code });
    line.width += width * size;
    line.size = Math.max(line.size, size);
  }

  private widthOf(text: string, { size = SIZE, bold = false }: Style): number {
    let sum = 0;
    for (const character of text)
      for (const glyph of this.fonts.glyphsOf(character, bold)) sum += glyph.width;
    return sum * size;
  }
}

/** No line is wider than `width`. A word is broken only if it is wider than that itself. */
export function linesOf(paragraphs: readonly Paragraph[], width: number, fonts: Fonts): Line[] {
  const breaker = new LineBreaker(fonts, width);
  for (const paragraph of paragraphs) {
    for (const span of paragraph) breaker.add(span);
    breaker.endLine(paragraph.at(-1) ?? {});
  }
  return breaker.lines;
}
