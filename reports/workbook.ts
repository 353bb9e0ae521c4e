import writeExcelFile, { type Cell as SheetCell } from 'write-excel-file/node';
import { coloursOf, NEUTRAL } from './colours.js';
import { printable } from '../io/markup.js';
import { textOf, type Cell, type Table } from './tables.js';

const MAX_CELL_LENGTH = 32767;
const MAX_SHEET_NAME_LENGTH = 31;

// Every cell is typed and formatted as text, so that nothing becomes a formula, a number or a date.
function sheetCell(cell: Cell, bold = false): SheetCell {
  const colours = typeof cell !== 'string' && cell.verdict && coloursOf(cell.verdict);
  const value = printable(textOf(cell).slice(0, MAX_CELL_LENGTH));
  return {
    ...{ value, type: String, wrap: true, alignVertical: 'top' },
    // Older versions of Excel show a long cell of text format as hashes.
    ...(value.length < 256 && { format: '@' }),
    ...(bold && { fontWeight: 'bold', backgroundColor: NEUTRAL.ground }),
    ...(colours && { textColor: colours.ink, backgroundColor: colours.ground }),
  };
}

/** A sheet for each table. The widths of its columns count characters. */
export function workbookOf(tables: readonly Table[]): Promise<Buffer> {
  const sheets = tables.map(({ heading, columns, rows }) => ({
    sheet: heading.slice(0, MAX_SHEET_NAME_LENGTH),
    columns: columns.map(({ width }) => ({ width: width * 1.25 })),
    stickyRowsCount: 1,
    orientation: 'landscape' as const,
    data: [
      columns.map(({ label }) => sheetCell(label, true)),
      ...rows.map((row) => row.map((cell) => sheetCell(cell))),
    ],
  }));
  return writeExcelFile(sheets, { fontFamily: 'Calibri', fontSize: 10 }).toBuffer();
}
