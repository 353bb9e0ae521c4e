import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { scratchFolder } from '../../dev/testing/esc.js';

/** Writes a scratch file and gives its path. */
export function saved(content: string | Uint8Array, name = 'log.csv'): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

export type Cell = string | number | { serial: number };

/** A workbook laid out as Excel does it: shared texts, and dates as numbers with a style. */
export function workbook(sheets: Record<string, Cell[][]>): Uint8Array {
  const texts: string[] = [];
  const cell = (value: Cell, column: number, row: number): string => {
    const r = `r="${String.fromCharCode(65 + column)}${row}"`;
    if (value === '') return '';
    if (typeof value === 'string') return `<c ${r} t="s"><v>${texts.push(value) - 1}</v></c>`;
    return typeof value === 'number'
      ? `<c ${r}><v>${value}</v></c>`
      : `<c ${r} s="1"><v>${value.serial}</v></c>`;
  };
  const row = (cells: Cell[], index: number): string =>
    `<row r="${index + 1}">${cells.map((value, column) => cell(value, column, index + 1)).join('')}</row>`;
  const names = Object.keys(sheets);
  const each = (write: (name: string, index: number) => string): string => names.map(write).join('');
  const parts: Record<string, string> = {
    'xl/workbook.xml': `<workbook><sheets>${each((name, i) => `<sheet name="${name}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, i) => `<Relationship Id="r${i}" Target="worksheets/${i}.xml"/>`)}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="hh:mm:ss.000"/></numFmts>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>',
  };
  Object.values(sheets).forEach((rows, i) => {
    parts[`xl/worksheets/${i}.xml`] =
      `<worksheet><sheetData>${rows.map(row).join('')}</sheetData></worksheet>`;
  });
  const escaped = texts.map((text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;'));
  parts['xl/sharedStrings.xml'] = `<sst>${escaped.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

/** The message of the InputError that the work ends in. Any other outcome is an error of its own. */
export async function refusal(work: Promise<unknown>): Promise<string> {
  try {
    await work;
  } catch (error) {
    if (error instanceof Error && error.name === 'InputError') return error.message;
    throw error;
  }
  throw new Error('The input was accepted.');
}
