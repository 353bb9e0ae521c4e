// Puts tables on pages. A heading or a paragraph is a table too, with one cell and no rules.
//
// A row is kept on one page if a page can hold it. A taller row is continued line by line, so nothing is ever dropped.
import type { Fonts } from './fonts.js';
import { heightOf, linesOf, type Line, type Paragraph, type Span } from './text.js';

// A4, landscape, in points from the top left corner.
export const PAGE = { width: 841.89, height: 595.28, margin: 32 };
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin;
export const BOTTOM = PAGE.height - PAGE.margin - 6;
const TEXT_HEIGHT = BOTTOM - PAGE.margin;
/** A title needs this much room under it, or it goes to the next page with what it announces. */
const ROOM_UNDER_TITLE = 60;

export interface Box {
  paragraphs: readonly Paragraph[];
  /** How many columns it covers. */
  columns?: number;
  ground?: string;
  /** The `anchor` that a click leads to. */
  link?: string | undefined;
  minHeight?: number;
  /** A drawing in it, in points from its top left corner. */
  shapes?: (width: number) => Shape[];
  /** Its row is a heading of the next one, and is not left alone at the foot of a page. */
  keepsNext?: boolean;
}

/** A line through the points x, y, x, y, …, or a text whose top lies at `y` and whose middle lies at `x`. */
export type Shape =
  | { points: number[]; stroke?: string; fill?: string; width?: number }
  | { span: Span; x: number; y: number; isLeft?: boolean };

export interface Block {
  /** The relative widths of the columns. */
  shares: readonly number[];
  /** Rows that stand again at the top of each further page. */
  head?: readonly Box[][];
  rows: Iterable<Box[]>;
  ruled?: boolean;
  above?: number;
  below?: number;
  /** Makes it a title, with this entry in the outline. */
  bookmark?: string;
  anchor?: string | undefined;
}

export interface PlacedBox {
  box: Box;
  ruled: boolean;
  x: number;
  y: number;
  width: number;
  height: number;
  lines: Line[];
}

export interface Page {
  boxes: PlacedBox[];
  titles: Pick<Block, 'bookmark' | 'anchor'>[];
}

export const paddingOf = (ruled: boolean): { x: number; y: number } =>
  ruled ? { x: 4, y: 2.25 } : { x: 0, y: 0.5 };

type Row = Omit<PlacedBox, 'y' | 'height'>[];

function rowOf(boxes: readonly Box[], { shares, ruled = false }: Block, fonts: Fonts): Row {
  const sum = (some: readonly number[]): number => some.reduce((total, share) => total + share, 0);
  const edge = (column: number): number => (TEXT_WIDTH * sum(shares.slice(0, column))) / sum(shares);
  let column = 0;
  return boxes.map((box) => {
    const left = edge(column);
    const width = edge((column += box.columns ?? 1)) - left;
    // Without rules, a gap keeps a cell's text away from the next cell's.
    const room = width - (ruled ? 2 * paddingOf(ruled).x : column < shares.length ? 4 : 0);
    return { box, ruled, x: PAGE.margin + left, width, lines: linesOf(box.paragraphs, room, fonts) };
  });
}

function rowHeight(row: Row): number {
  const heights = row.map(({ box, ruled, lines }) =>
    Math.max(
      box.minHeight ?? 0,
      lines.reduce((sum, line) => sum + heightOf(line), 2 * paddingOf(ruled).y),
    ),
  );
  return Math.max(0, ...heights);
}

/** Takes from the row's cells the lines that fit into `room`, and at least one of each. */
function takeTop(row: Row, room: number): Row {
  return row.map((cell) => {
    let used = 2 * paddingOf(cell.ruled).y;
    const over = cell.lines.findIndex((line) => (used += heightOf(line)) > room);
    return { ...cell, lines: cell.lines.splice(0, over < 0 ? cell.lines.length : Math.max(1, over)) };
  });
}

class Pager {
  private page: Page = { boxes: [], titles: [] };
  private y = PAGE.margin;

  constructor(private readonly fonts: Fonts) {}

  turn(): Page {
    const full = this.page;
    this.page = { boxes: [], titles: [] };
    this.y = PAGE.margin;
    return full;
  }

  *add(block: Block): Generator<Page> {
    if (this.page.boxes.length > 0) this.y += block.above ?? 0;
    let head = (block.head ?? []).map((boxes) => rowOf(boxes, block, this.fonts));
    let headHeight = head.reduce((sum, row) => sum + rowHeight(row), 0);
    if (headHeight > TEXT_HEIGHT / 3) {
      // Such a head would leave little room for the rows, so it stands only once.
      yield* this.add({ ...block, head: [], rows: block.head ?? [], above: 0, below: 0 });
      [head, headHeight] = [[], 0];
    }
    let started = false;
    let headed = false;
    for (const boxes of block.rows) {
      const row = rowOf(boxes, block, this.fonts);
      const height = rowHeight(row);
      const whole = headHeight + height <= TEXT_HEIGHT;
      const needed = whole
        ? height + (block.bookmark || boxes[0]?.keepsNext ? ROOM_UNDER_TITLE : 0)
        : ROOM_UNDER_TITLE;
      if (this.page.boxes.length > 0 && this.y + (headed ? 0 : headHeight) + needed > BOTTOM) {
        yield this.turn();
        headed = false;
      }
      if (!started && block.bookmark) this.page.titles.push(block);
      if (!headed) for (const one of head) this.place(one);
      started = headed = true;
      while (!whole && this.y + rowHeight(row) > BOTTOM) {
        this.place(takeTop(row, BOTTOM - this.y));
        yield this.turn();
        for (const one of head) this.place(one);
      }
      this.place(row);
    }
    this.y += block.below ?? 0;
  }

  private place(row: Row): void {
    const height = rowHeight(row);
    for (const { box, ruled, x, width, lines } of row) {
      this.page.boxes.push({ box, ruled, x, y: this.y, width, height, lines });
    }
    this.y += height;
  }
}

/** The pages of a chapter, which starts on a new page. Each is made only when it is asked for. */
export function* pagesOf(chapter: readonly Block[], fonts: Fonts): Generator<Page> {
  const pager = new Pager(fonts);
  for (const block of chapter) yield* pager.add(block);
  const last = pager.turn();
  if (last.boxes.length > 0) yield last;
}
