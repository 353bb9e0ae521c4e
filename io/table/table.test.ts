import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import iconv from 'iconv-lite';
import { refusal, saved, workbook } from '../../logs/testing/files.js';
import { plainWord, readTable } from './index.js';

const options = { isHeader: (cells: string[]) => cells.map(plainWord).includes('citta'), expected: 'Città' };
const read = (content: string | Uint8Array, more = {}) => readTable(saved(content), { ...options, ...more });
const cellsOf = async (content: string | Uint8Array) => (await read(content)).rows.map(({ cells }) => cells);

describe('a table', () => {
  const text = 'Città,km\nForlì,12\nRho,7\n';
  const forms = {
    'a byte-order mark': `\ufeff${text}`,
    'UTF-16': iconv.encode(text, 'utf16le', { addBOM: true }),
    'big-endian UTF-16 with no mark': iconv.encode(text, 'utf16be'),
    'Windows-1252': iconv.encode(text, 'windows-1252'),
    gzip: gzipSync(text),
    'mixed line ends': 'Città,km\r\nForlì,12\rRho,7',
    'titles, empty rows and semicolons': 'sep=;\nStops, by line;\n;\nCITTA;km\n\nForlì; 12 \nRho;7\n;\n',
    'tabs and quotes': '"Città"\t"km"\n"Forlì"\t"12"\nRho\t="7"\n',
    'lined-up columns': 'Città   km\nForlì   12\nRho      7\n',
    xlsx: workbook({ Notes: [['none']], Stops: [['Title'], [], ['Città', 'km'], ['Forlì', 12], ['Rho', 7]] }),
  };
  for (const [name, content] of Object.entries(forms))
    it(`reads the same with ${name}`, async () => {
      expect(await cellsOf(content)).to.deep.equal([
        ['Forlì', '12'],
        ['Rho', '7'],
      ]);
    });

  it('numbers rows by their line, past cells that span lines', async () => {
    const { rows } = await read('Città,note\nRho,"a ""b"",\nc"\n\nPisa,5" disk\n');
    expect(rows).to.deep.equal([
      { line: 2, cells: ['Rho', 'a "b",\nc'] },
      { line: 5, cells: ['Pisa', '5" disk'] },
    ]);
  });

  it('takes a ditto mark for text, wherever it stands', async () => {
    const rows = [
      ['Rho', 'a', 'b'],
      ['Pisa', '"', 'b'],
      ['Bari', 'a', '"'],
      ['Enna', '"', '"'],
      ['Lodi', 'a', 'b'],
      ['Asti', 'a', '"'],
    ];
    for (const between of [';', ',', '\t'])
      expect(
        await cellsOf([['Città', 'x', 'y'], ...rows].map((cells) => cells.join(between)).join('\r\n')),
      ).to.deep.equal(rows);
  });

  it('lets a quoted cell begin with a line break, or hold separators', async () => {
    expect(await cellsOf('Città,t,note\nRho,9:15,"\nlate"\nPisa,9:16,"A=1, B=2,\nC=3, D=4"\n')).to.deep.equal(
      [
        ['Rho', '9:15', 'late'],
        ['Pisa', '9:16', 'A=1, B=2,\nC=3, D=4'],
      ],
    );
  });

  it('finds a Windows accent far down, and line ends that fall across chunks', async () => {
    const { rows } = await read(
      iconv.encode(`Citta,n\r\n${'Rho,1\r\n'.repeat(70_000)}Forlì,2\r\n`, 'windows-1252'),
    );
    expect(rows.at(-1)).to.deep.equal({ line: 70_002, cells: ['Forlì', '2'] });
  });

  it('gives the dates of a workbook to the millisecond, and shows where digits were lost', async () => {
    const time = (9 * 3600 + 15 * 60 + 0.13) / 86_400;
    const row = [{ serial: 46_085 }, { serial: time }, '', { serial: 46_085 + time }, 1802800123456789000];
    expect(await cellsOf(workbook({ A: [['Città'], row] }))).to.deep.equal([
      ['2026-03-04', '09:15:00.130', '', '2026-03-04 09:15:00.130', '1.802800123456789E+18'],
    ]);
  });

  it('names the sheets that it leaves, and takes the one asked for', async () => {
    const book = workbook({ A: [['Città'], ['Rho']], B: [['Città'], ['Pisa']] });
    expect((await read(book)).otherSheets).to.deep.equal(['B']);
    expect((await read(book, { sheet: 'B' })).rows[0]?.cells).to.deep.equal(['Pisa']);
  });

  const refused = {
    'found no row of headings with Città': 'a,b\n1,2\n',
    ':2: a quote opens here': 'Città,n\n"Rho,1\nPisa,2\n',
    ':2: a quote opens here and would take in line 3':
      'Città,t,note\nRho,9:15,"late\nPisa,9:16,\nBari,9:17,2"\n',
    ':3: a quote opens here and would take in line 4':
      '"Città","t","note"\n"Rho","9:15",""\n"Pisa","9:16","""\n"Bari","9:17",""\n',
    ':2: the line is longer than the limit': `Città,n\n${'x'.repeat(2 << 20)}`,
    'damaged or cut short': gzipSync(text).subarray(0, 20),
    'times its size': gzipSync(`Città,n\n${`${' '.repeat(1 << 19)}\n`.repeat(100)}`),
    'not a readable xlsx workbook': workbook({ A: [['Città']] }).subarray(0, 200),
  };
  for (const [message, content] of Object.entries(refused))
    it(`is refused with "${message}"`, async () => {
      expect(await refusal(read(content))).to.include(message);
    });
});
