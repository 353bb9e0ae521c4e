import { describe, it } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { allEscTypes, allLines } from '../esc-types/catalogue.js';
import { fewestLines, smallestCover } from './fewest-lines.js';
import { shortId, allTests } from './index.js';
import { makePlan, type PlanRequest } from './plan.js';

const owed = (escTypes: string[], more: Partial<PlanRequest> = {}) =>
  makePlan({ escTypes, statement: 'vehicle', ...more }).dues.map(
    ({ test, form }) => shortId(test) + (form ?? ''),
  );
const onLine = (escTypes: string[]) => owed(escTypes).filter((test) => test.startsWith('LINEA'));

const ALL = allEscTypes().map(({ id }) => id);

describe('the plan', () => {
  it('owes §7 only for a vehicle, and §6 once for each ESC Type', () => {
    const types = ['RFI_B3_L2s_HR_01', 'RFI_B3_L2s_AF_01'];
    expect(owed(types, { statement: 'ic' })).to.deep.equal(owed(types).slice(0, -2));
    expect(owed([...types, 'ESC-IT-26']).filter((test) => test === 'EOM_001')).to.have.length(2);
  });

  it('owes two line tests for each kind of line, in their forms', () => {
    expect(onLine(ALL)).to.deep.equal([
      ...['A', 'B', 'C'].flatMap((form) => [`LINEA_NTCL2_001${form}`, `LINEA_L2NTC_002${form}`]),
      ...['LINEA_NTCL1_003', 'LINEA_L1NTC_004', 'LINEA_NTCL1_005', 'LINEA_L1NTC_006'],
    ]);
    expect(onLine(['RFI_2.1_L1_Cs_VENTIMIGLIA_FR_01'])).to.deep.equal(['LINEA_NTCL1_007', 'LINEA_L1NTC_008']);
  });

  it('owes the border tests once, and only when both sides are sought', () => {
    const border = (types: string[], alsoSought: string[] = []) =>
      owed(types, { alsoSought }).filter((test) => /^(L1L2|L2L1)/.test(test));
    expect(border(['RFI_B3_L2s_AF_01'])).to.deep.equal([]);
    expect(border(['RFI_2.0_L1_Cs_CHIASSO_01', 'RFI_B3_L1LS_NAZIONALE_01'])).to.deep.equal([]);
    expect(border(['RFI_B3_L2s_AF_01', 'RFI_B3_L1LS_NAZIONALE_01'])).to.deep.equal(['L1L2_001', 'L2L1_001']);
    expect(border(['RFI_2.0_L1_Cs_CHIASSO_01'], ['RFI_B3_L2s_AF_01'])).to.deep.equal([
      'L1L2_001',
      'L2L1_001',
    ]);
  });

  it('leaves no test out of the whole catalogue, and says why for each', () => {
    const { dues } = makePlan({ escTypes: ALL, statement: 'vehicle' });
    expect([...new Set(dues.flatMap(({ options }) => options.map(({ test }) => test)))]).to.have.members(
      allTests().map(({ id }) => id),
    );
    for (const { why } of dues) expect(why).to.match(/^§[67]\.\d+: (its text names \w|inferred \(\w)/);
    expect(dues.find(({ test }) => test.endsWith('NTR_001'))?.why).to.include('not applicable');
  });
});

describe('the fewest lines', () => {
  it('are BOFI alone for its ESC Type, as the revision history says', () => {
    const { dues } = makePlan({ escTypes: ['RFI_B2_L2AV_AF_01'], statement: 'vehicle' });
    expect(fewestLines(dues, ['RMNA', 'BOFI']).map(({ line }) => line)).to.deep.equal(['BOFI']);
  });

  it('settle every due of the whole catalogue', () => {
    const { dues } = makePlan({ escTypes: ALL, statement: 'vehicle' });
    const visits = fewestLines(
      dues,
      allLines().map(({ id }) => id),
    );
    const runs = visits.flatMap(({ line, tests }) => tests.map((test) => `${test} ${line}`));
    for (const { test, options } of dues)
      expect(
        options.some((it) => runs.includes(`${it.test} ${it.line}`)),
        test,
      ).to.equal(true);
  });

  it('are as few as trying every subset finds', () => {
    const names = [...'abcdefg'];
    const subsets = Array.from({ length: 128 }, (_, bits) => names.filter((_, index) => bits & (1 << index)));
    const property = fc.property(
      fc.array(fc.subarray(names, { minLength: 1, maxLength: 3 }), { maxLength: 12, size: 'max' }),
      (needs) => {
        const covers = (chosen: string[]) =>
          needs.every((need) => need.some((name) => chosen.includes(name)));
        const found = smallestCover(needs);
        return (
          covers(found) && found.length === Math.min(...subsets.filter(covers).map(({ length }) => length))
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
