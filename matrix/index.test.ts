import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { allEscTypes, allLines, resolveEscType } from '../esc-types/catalogue.js';
import { InputError } from '../io/input-error.js';
import { needsShared, sharedPath } from '../dev/testing/shared.js';
import { formOf, linesOf, resolveLine, resolveTest, shortId, testsOn, allTests } from './index.js';
import { impactSince } from './revisions.js';

const shared = (name: string) => readFileSync(sharedPath('spec', name), 'utf8');

describe('the derived matrix', () => {
  it("has the inventory's tests, and calls named just the lines that their text names", needsShared, () => {
    const inventory: { id: string; section: string; family: string; linesNamed: string[] }[] = JSON.parse(
      shared('inventory.json'),
    );
    const ours = allTests().map(({ id, section, family, lines }) => [
      id,
      section,
      family,
      [...lines].flatMap(([line, basis]) => (basis === 'named' ? line : [])).sort(),
    ]);
    expect(ours).to.deep.equal(
      inventory.map(({ id, section, family, linesNamed }) => [id, section, family, linesNamed.sort()]),
    );
  });

  it('gives every test a line of its own level, and every inference a reason', () => {
    const kinds = { L2: /L2/, L1RI: /L1 RI/, L1LS: /L1 LS/, mixed: /./ };
    for (const { id, family, lines, whyInferred } of allTests()) {
      expect(lines.size, id).to.be.above(0);
      for (const line of allLines().filter((it) => lines.has(it.id)))
        expect(line.kind, id).to.match(kinds[family]);
      expect(whyInferred !== '', id).to.equal([...lines.values()].includes('inferred'));
    }
  });

  it('takes names in any case, with prefix and form, and offers the nearest', () => {
    for (const name of [
      'linea_ntcl2_001',
      'RFI_ESC_TEST_LINEA_NTCL2_001B',
      'rfi_esc_test_linea_ntcl2_001 c',
    ]) {
      expect(resolveTest(name)).to.equal('RFI_ESC_TEST_LINEA_NTCL2_001');
    }
    expect(() => resolveTest('MEI_001A')).to.throw(InputError, 'the nearest is "MEI_001"');
    expect(resolveLine('isdo_ch')).to.equal('ISDO_CH');
    expect(() => resolveLine('NOPX')).to.throw(InputError, 'the nearest is "NOPD"');
    expect(linesOf('RV_001')).to.deep.equal(['BOFI']);
    expect(testsOn('BOFI')).to.include('RFI_ESC_TEST_RV_001');
    expect(['DD', 'MOCH', 'TRRI'].map((line) => formOf('LINEA_L2NTC_002', line))).to.deep.equal([
      'A',
      'B',
      'C',
    ]);
    expect(formOf('MEI_001', 'DD')).to.equal(undefined);
  });

  it('knows just the changes that the revision history marks "(I)"', needsShared, () => {
    const marked = shared('esc-checks.txt')
      .replaceAll('\\_', '_')
      .matchAll(/\(I\) [^(;]*?RFI_ESC_TEST_(\w+)/g);
    const ours = allTests()
      .filter(({ id }) => impactSince('A', id))
      .map(({ id }) => shortId(id));
    expect(ours).to.have.members([...marked].map(([, test]) => test));
  });
});

describe('the ESC Types', () => {
  it('are those of Table 4, each with its lines', needsShared, () => {
    const rows = shared('esc-checks.txt')
      .replaceAll('\\_', '_')
      .matchAll(/^Caso (\w+)\t.*ESC Type (.*)$/gm);
    const pairs = [...rows].flatMap(([, line, types = '']) =>
      types
        .trim()
        .split(' e ')
        .map((type) => `${resolveEscType(type).id} ${line}`),
    );
    expect(allEscTypes().flatMap(({ id, lines }) => lines.map((line) => `${id} ${line}`))).to.have.members(
      pairs,
    );
  });

  it("carry ERA's id wherever ERA has one", needsShared, () => {
    const rows = shared('era-esc-type-ids.csv').trim().split('\n');
    for (const { id, eraId, rinfCode } of allEscTypes()) {
      expect(eraId && `${eraId},${rinfCode}`, id).to.equal(
        rows.find((row) => row.includes(`${id.slice(4)},`))?.trim(),
      );
    }
  });

  it('are found under every spelling', () => {
    for (const name of ['RFI_2.0_L1-Cs_CHIASSO_01', 'esc-it-09', 'ESC-IT-09-RFI-2.0_L1_Cs_CHIASSO_01']) {
      expect(resolveEscType(name).id).to.equal('RFI_2.0_L1_Cs_CHIASSO_01');
    }
    expect(() => resolveEscType('NOPD')).to.throw(InputError, 'its ESC Type is RFI_B3_L2s_HR_01');
  });
});
