// Draws pages into a file. Each page is written out before the next is laid out, so memory does not grow with the pages.
import { writeFileSync } from 'node:fs';
import PDFDocument from 'pdfkit';
import { printable } from '../../io/markup.js';
import { Fonts, robotoPath, type FontFile } from './fonts.js';
import { BOTTOM, PAGE, paddingOf, type Page, type PlacedBox, type Shape } from './layout.js';
import { baselineOf, heightOf, linesOf, type Line, type Paragraph } from './text.js';

export interface Properties {
  title: string;
  author?: string | undefined;
  /** It stands uncompressed in the file. If it is ASCII, a search of the file's bytes finds it. */
  keywords?: string | undefined;
  language: string;
}

const RULE_COLOR = '#b8c0ca';
const PAGE_NUMBER_WIDTH = 100;

const short = (value: number): number => Math.round(value * 100) / 100;

const rgb = (color = '#000000'): string =>
  [1, 3, 5].map((at) => short(parseInt(color.slice(at, at + 2), 16) / 255)).join(' ');

const rectangle = ({ x, y, width, height }: PlacedBox): string =>
  `${short(x)} ${short(y)} ${short(width)} ${short(height)} re`;

export class PdfFile {
  readonly fonts: Fonts;
  private readonly document: PDFKit.PDFDocument;

  constructor(
    private readonly descriptor: number,
    { title, author, keywords, language }: Properties,
    fallbacks?: readonly FontFile[],
  ) {
    this.document = new PDFDocument({
      size: [PAGE.width, PAGE.height],
      autoFirstPage: false,
      font: robotoPath('Regular'),
      lang: language,
      info: {
        Title: title,
        Creator: 'esc-check',
        ...(author && { Author: printable(author) }),
        ...(keywords && { Keywords: keywords }),
      },
    });
    this.fonts = new Fonts(this.document, fallbacks);
  }

  add({ boxes, titles }: Page, footer: Paragraph, pageNumber: Paragraph): void {
    const { document } = this;
    document.addPage();
    for (const { bookmark, anchor } of titles) {
      if (bookmark) document.outline.addItem(printable(bookmark));
      if (anchor) document.addNamedDestination(anchor);
    }
    for (const { box, x, y, width, height } of boxes)
      if (box.link) document.goTo(x, y, width, height, box.link);
    const rules = boxes.filter(({ ruled }) => ruled).map(rectangle);
    const numbered = linesOf([pageNumber], PAGE_NUMBER_WIDTH, this.fonts);
    const right = PAGE.width - PAGE.margin;
    // pdfkit's own `text` takes many times as long as writing the operators of a whole page at once.
    const operators = [
      ...boxes.flatMap((it) => (it.box.ground ? `${rgb(it.box.ground)} rg ${rectangle(it)} f` : [])),
      ...(rules.length > 0 ? [`0.5 w ${rgb(RULE_COLOR)} RG ${rules.join('\n')} S`] : []),
      ...boxes.flatMap((it) => it.box.shapes?.(it.width).map((shape) => this.shape(shape, it)) ?? []),
      'BT',
      ...boxes.map(({ lines, ruled, x, y }) =>
        this.text(lines, x + paddingOf(ruled).x, y + paddingOf(ruled).y),
      ),
      this.text(
        linesOf([footer], right - PAGE.margin - PAGE_NUMBER_WIDTH, this.fonts),
        PAGE.margin,
        BOTTOM + 12,
      ),
      this.text(numbered, right - (numbered[0]?.width ?? 0), BOTTOM + 12),
      'ET',
    ];
    document.addContent(Buffer.from(operators.join('\n'), 'latin1'));
    this.flush();
  }

  end(): void {
    this.document.end();
    this.flush();
  }

  private shape(shape: Shape, { x, y }: PlacedBox): string {
    if ('span' in shape) {
      const lines = linesOf([[shape.span]], PAGE.width, this.fonts);
      const left = x + shape.x - (shape.isLeft ? 0 : (lines[0]?.width ?? 0) / 2);
      return `BT\n${this.text(lines, left, y + shape.y)}ET`;
    }
    const { points, stroke, fill, width = 0.7 } = shape;
    const path = points.map((value, at) =>
      at % 2 === 0 ? short(x + value) : `${short(y + value)} ${at === 1 ? 'm' : 'l'}`,
    );
    return `${width} w ${rgb(stroke)} RG ${rgb(fill)} rg ${path.join(' ')} ${fill ? (stroke ? 'B' : 'f') : 'S'}`;
  }

  private text(lines: readonly Line[], left: number, top: number): string {
    const used = this.document.page.fonts as Record<string, unknown>;
    let [operators, style, y] = ['', '', top];
    for (const line of lines) {
      for (const { x, face, size, color, codes } of line.pieces) {
        used[face.id] ??= face.ref();
        const wanted = `${face.id} ${size} ${color}`;
        if (wanted !== style) operators += `/${face.id} ${size} Tf ${rgb(color)} rg\n`;
        style = wanted;
        // pdfkit has turned the page so that y runs downward. The letters must be turned back.
        operators += `1 0 0 -1 ${short(left + x)} ${short(y + baselineOf(line))} Tm <${codes}> Tj\n`;
      }
      y += heightOf(line);
    }
    return operators;
  }

  private flush(): void {
    for (let bytes: unknown; (bytes = this.document.read()) instanceof Uint8Array;) {
      writeFileSync(this.descriptor, bytes);
    }
  }
}
