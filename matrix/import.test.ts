import { describe, it } from 'node:test';
import { expect } from 'chai';
import iconv from 'iconv-lite';
import { refusal, saved, workbook } from '../logs/testing/files.js';
import { differencesFromDerived } from './applicability.js';
import { readOfficialMatrix } from './import.js';
import { shortId, allTests } from './index.js';
import { packagePath } from '../io/package-path.js';
import { makePlan } from './plan.js';

const ROWS = [
  ['Allegato 3: applicabilità'],
  ['N°', 'ESC Check', 'RFI_B3_L2s_HR_01', 'RFI_2.0_L1-Cs_CHIASSO_01', 'Caso BOFI', 'RFI_1.0_L2_AVp_RMNA_01'],
  ['1', 'RFI_ESC_TEST_EOM_001', 'E1', '', 'X (e1)', 'X'],
  ['2', 'RFI_ESC_TEST_MEI_001', '-', 'N/A', 'Sì', ''],
  ['3', 'rfi_esc_test_rv_001', 'X (2)', '', 'Lab o linea', ''],
  ['4', 'RFI_ESC_TEST_LINEA_NTCL2_001 (A-B-C)', 'x*', 'no', 'x', ''],
  ['5', 'RFI_ESC_TEST_HO_001', 'X', '', '', ''],
];
const csv = (rows: string[][]) => rows.map((row) => row.join(';')).join('\r\n');
const marksIn = async (text: string, marks?: string[]) =>
  (await readOfficialMatrix(saved(text), { marks })).matrix.marks.map(({ test, column, code }) =>
    [shortId(test), column, code ?? 'mark'].join(' '),
  );

describe('importing the official matrix', () => {
  const forms = {
    'Windows-1252': saved(iconv.encode(csv(ROWS), 'windows-1252')),
    'UTF-16 with tabs': saved(iconv.encode(csv(ROWS).replaceAll(';', '\t'), 'utf16le', { addBOM: true })),
    xlsx: saved(workbook({ Copertina: [['RFI']], Matrice: ROWS }), 'matrix.xlsx'),
  };
  for (const [form, path] of Object.entries(forms)) {
    it(`reads ${form}, and says what differs and what it left out`, async () => {
      const { matrix, warnings } = await readOfficialMatrix(path);
      expect(matrix.marks.flatMap(({ code }) => code ?? [])).to.deep.equal(['E1', 'E1']);
      expect(
        differencesFromDerived(matrix).map(
          ({ test, column, onlyIn }) => `${shortId(test)} ${column} ${onlyIn}`,
        ),
      ).to.deep.equal(['MEI_001 RFI_B3_L2s_HR_01 derived', 'RV_001 RFI_B3_L2s_HR_01 official']);
      expect(warnings.join()).to.include('HO_001').and.include('RFI_1.0_L2_AVp_RMNA_01');
    });
  }

  it('decides the plan where it speaks, and only there', async () => {
    const { matrix: official } = await readOfficialMatrix(forms.xlsx);
    const owed = makePlan({ escTypes: ['RFI_B3_L2s_HR_01'], statement: 'ic', official }).dues.map(
      ({ test }) => shortId(test),
    );
    expect(owed).to.include('RV_001').and.include('SOM_009').and.not.include('MEI_001');
  });

  it('finds no difference and no code in our own file', async () => {
    const { matrix } = await readOfficialMatrix(packagePath('matrix', 'applicability.csv'));
    expect(matrix.tests).to.have.length(allTests().length);
    expect(differencesFromDerived(matrix)).to.deep.equal([]);
    expect(matrix.marks.filter(({ code }) => code)).to.deep.equal([]);
  });

  it('takes no mark for a code', async () => {
    expect(await marksIn('test,NOPD,MOCH\nEOM_001,1,1\nMEI_001,0,✓')).to.deep.equal([
      'EOM_001 NOPD mark',
      'EOM_001 MOCH mark',
      'MEI_001 MOCH mark',
    ]);
    expect(await marksIn('test,NOPD,MOCH\nEOM_001,1,2')).to.deep.equal(['EOM_001 NOPD 1', 'EOM_001 MOCH 2']);
    expect(await marksIn('test,NOPD,MOCH\nEOM_001,L/C,L/C', ['l/c'])).to.deep.equal([
      'EOM_001 NOPD mark',
      'EOM_001 MOCH mark',
    ]);
  });

  it('takes no unknown sign for a blank, and no word for a code', async () => {
    for (const cell of ['○', '*', '?', 'previsto', 'TBD'])
      expect(await refusal(marksIn(`test,NOPD,MOCH\nEOM_001,X,${cell}`))).to.include('neither a mark nor');
    const { matrix } = await readOfficialMatrix(saved('test,NOPD,MOCH\nEOM-001,alfa,–'), { codes: ['Alfa'] });
    expect(matrix.marks).to.deep.equal([{ test: 'RFI_ESC_TEST_EOM_001', column: 'NOPD', code: 'ALFA' }]);
  });

  it('names a marked row that it cannot place, and the tests that the file frees from', async () => {
    const { warnings } = await readOfficialMatrix(saved('test,NOPD\nEOM_001,X\nEmergency stop,X'));
    expect(warnings.join()).to.include('Emergency stop');
    const { matrix: official } = await readOfficialMatrix(forms.xlsx);
    const { notOwed } = makePlan({ escTypes: ['RFI_B3_L2s_HR_01'], statement: 'ic', official });
    expect(notOwed.map(({ test }) => test)).to.deep.equal(['RFI_ESC_TEST_MEI_001']);
  });

  it('reads a second row of headings', async () => {
    expect(await marksIn(',RFI_B3_L2s_HR_01,\ntest,NOPD,PVVOG\nEOM_001,,x')).to.deep.equal([
      'EOM_001 PVVOG mark',
    ]);
  });

  it('refuses what it cannot understand, with the place', async () => {
    expect(await refusal(marksIn('test,NOPD\nEOM_001,vedi la nota sotto'))).to.match(
      /:2: .*neither a mark nor/,
    );
    expect(await refusal(marksIn('test,NOPD\nEOM_001,E1\nEOM_001,E2'))).to.match(/:3: .*two codes/);
    expect(await refusal(marksIn('test,NOPD\nsomething,x'))).to.include('names a test');
    expect(await refusal(marksIn('test,NOPD\nEOM_001,'))).to.include('no cell');
    expect(await refusal(marksIn('a,b\n1,2'))).to.include('an ESC Type or a line');
  });
});
