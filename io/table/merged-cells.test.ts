import { describe, it } from 'node:test';
import { expect } from 'chai';
import writeExcelFile from 'write-excel-file/node';
import { saved } from '../../logs/testing/files.js';
import { readTable } from './index.js';

async function cellsOf(rows, more = {}) {
  const data = [['Test', 'A', 'B'].map((value) => ({ value })), ...rows];
  const path = saved(await writeExcelFile(data).toBuffer(), 'sheet.xlsx');
  const table = await readTable(path, { isHeader: ([first]) => first === 'Test', expected: 'Test', ...more });
  return table.rows.map(({ cells }) => [0, 1, 2].map((index) => cells[index] ?? ''));
}

describe('a sheet that people have filled in', () => {
  const merged = [
    [{ value: 'first' }, { value: 'X', columnSpan: 2, rowSpan: 2 }, null],
    [{ value: 'second' }, null, null],
    [{ value: 'third' }, null, null],
  ];

  it('has a merged cell in all its rows, and in a grid in all its columns too', async () => {
    expect((await cellsOf(merged)).map((cells) => cells.slice(1).join())).to.deep.equal(['X,', 'X,', ',']);
    expect((await cellsOf(merged, { isGrid: true })).map((cells) => cells.slice(1).join())).to.deep.equal([
      'X,X',
      'X,X',
      ',',
    ]);
  });

  it('has a date as a date, even in a cell of text format', async () => {
    const date = { value: new Date(Date.UTC(2026, 2, 5)), type: Date, format: 'dd/mm/yyyy' };
    const pasted = { value: 46086, type: Number, format: '@' };
    const rows = [[date, pasted, { value: 46086, type: Number }]];
    expect(await cellsOf(rows)).to.deep.equal([['2026-03-05', '2026-03-05', '46086']]);
  });
});
