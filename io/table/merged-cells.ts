// A workbook keeps the text of a merged cell in its first row and column only. A person reads it in all of them.
import { LIMITS } from './limits.js';
import type { Row } from './row.js';

/** The first and last row number, and the first and last column index, of a merged cell. */
export interface Merge {
  lines: [number, number];
  columns: [number, number];
}

/**
 * Repeats the text of each merged cell in the rows that it covers, and with `isAcross` also in its columns. Without
 * `isAcross`, a title that is merged across a list stays one cell. `rows` are in order.
 */
export function spreadMerges(rows: readonly Row[], merges: readonly Merge[], isAcross: boolean): void {
  const indexOfLine = new Map(rows.map(({ line }, index) => [line, index]));
  for (const { lines, columns } of merges) {
    const first = indexOfLine.get(lines[0]) ?? rows.length;
    const text = rows[first]?.cells[columns[0]];
    if (!text) continue;
    const lastColumn = isAcross ? Math.min(columns[1], LIMITS.columns - 1) : columns[0];
    for (let index = first, row; (row = rows[index]) && row.line <= lines[1]; index++) {
      while (row.cells.length <= lastColumn) row.cells.push('');
      row.cells.fill(text, columns[0], lastColumn + 1);
    }
  }
}
