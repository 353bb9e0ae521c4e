import { test } from 'node:test';
import { expect } from 'chai';
import {
  canonicalName,
  describeValue,
  interpret,
  nidMnOf,
  nidOperationalOf,
  nidRadioOf,
  rawFromText,
  SHORT_NUMBER,
  toMetres,
  treeOf,
  VARIABLE_NAMES,
  type Raw,
  type ValueContext,
} from './index.js';
import { variableIn } from './variables.js';

const v1: ValueContext = { version: '1.0', scale: 1 };
const v2: ValueContext = { version: '2.1', scale: 0 };

test('a value that comes again is read by the scale, version and place that it has this time', () => {
  const lastLine = (version, Q_SCALE, name, raw, path = []) => {
    const variables = [
      ['Q_SCALE', Q_SCALE],
      [name, raw],
    ].map(([name, raw]) => ({ name, raw, path }));
    return treeOf({ kind: 'balise', version, variables }).at(-1);
  };
  expect(lastLine('2.1', 1, 'D_LINK', 3)).to.equal('  D_LINK = 3 (3 m)');
  expect(lastLine('2.1', 2, 'D_LINK', 3)).to.equal('  D_LINK = 3 (30 m)');
  expect(lastLine('2.1', 2, 'D_LINK', 3, ['links[0]'])).to.equal('    D_LINK = 3 (30 m)');
  expect(lastLine('2.1', 1, 'M_MODE', 15)).to.equal('  M_MODE = 15 (PS)');
  expect(lastLine('1.0', 1, 'M_MODE', 15)).to.equal('  M_MODE = 15 (spare)');
});

test('values read as the standard defines them', () => {
  const cases: [string, Raw, ValueContext, string][] = [
    ['V_NVSTFF', 6, v1, '30 km/h'],
    ['V_LOA', 121, v1, 'spare'],
    ['V_RELEASEDP', 126, v2, 'calculated on board'],
    ['M_MODE', 7, v2, 'TR'],
    ['M_MODE', 15, v2, 'PS'],
    ['M_MODE', 15, v1, 'spare'],
    ['M_LEVEL', 3, v1, 'level 2'],
    ['M_MODETEXTDISPLAY_END', 12, v2, 'LS'],
    ['M_MODETEXTDISPLAY', 3, v2, 'spare'],
    ['D_VALIDNV', 32767, v2, 'now'],
    ['D_VALIDNV', 32767, v1, '32767 m'],
    ['D_LINK', 3, v2, '0.3 m'],
    ['D_REF', 65535, v1, '-1 m'],
    ['L_TRAININT', 200, v2, '200 m'],
    ['L_NVKRINT', 5, v2, '150 m'],
    ['L_NVKRINT', 31, v2, '2700 m'],
    ['T_TRAIN', 4182650, v1, '41826.5 s'],
    ['A_NVP12', 3, v2, '0.15 m/s²'],
    ['M_NVKVINT', 35, v2, '0.7'],
    ['M_NVEBCL', 4, v2, '99.99 %'],
    ['M_AXLELOAD', 45, v1, '22.5 t'],
    ['M_VERSION', 33, v1, '2.1'],
    ['Q_EMERGENCYSTOP', 1, v1, 'rejected'],
    ['Q_EMERGENCYSTOP', 3, v2, 'rejected'],
    ['Q_MARQSTREASON', 9, v2, 'start + track description deleted'],
    ['NC_TRAIN', 0x800, v1, 'passenger'],
    ['NC_TRAIN', 0x800, v2, 'spare'],
    ['NID_LRBG', 4195511, v1, 'NID_C 256, NID_BG 1207'],
    ['NID_OPERATIONAL', 0x9512ffff, v2, 'number 9512'],
    ['NID_OPERATIONAL', 0xffffffff, v1, 'unknown'],
    ['NID_OPERATIONAL', 0xffffffff, v2, 'spare'],
    ['NID_RADIO', nidRadioOf('0039313'), v1, 'number 0039313'],
    ['NID_RADIO', SHORT_NUMBER, v1, 'short number'],
  ];
  for (const [name, raw, context, meaning] of cases)
    expect(describeValue(name, raw, context), name).to.equal(`${raw} (${meaning})`);
});

test('a special value has no quantity, nor has a distance without a scale', () => {
  expect(interpret('D_SR', 32767, v1)).to.deep.equal({ raw: 32767, label: 'infinite' });
  expect(interpret('D_SR', 7, { version: '2.0', scale: 2 })).to.deep.equal({
    raw: 7,
    quantity: { value: 70, unit: 'm' },
  });
  expect(interpret('D_SR', 7, { version: '2.0' })).to.deep.equal({ raw: 7 });
  expect(interpret('D_SR', 7, { version: '2.0', scale: 3 })).to.deep.equal({ raw: 7 });
  expect(() => toMetres(7, 3)).to.throw(RangeError);
});

test('every description and every meaning reads back', () => {
  for (const context of [v1, v2])
    for (const name of VARIABLE_NAMES.filter((name) => name !== 'NID_RADIO')) {
      const count = 2 ** variableIn(context.version, name).bits;
      const raws =
        count <= 256
          ? Array.from({ length: count }, (_, raw) => raw)
          : [0, 1, 7, count / 2 - 1, count / 2, count - 2, count - 1];
      for (const raw of raws) {
        const text = describeValue(name, raw, context);
        expect(rawFromText(name, text, context), `${name} = ${text}`).to.equal(raw);
        // A bare whole number is always raw, and several codings of digits spell the same number.
        const meaning = /\((?!spare|\d+\)|(?:no )?number)(.*)\)/.exec(text)?.[1];
        if (meaning) expect(rawFromText(name, meaning, context), `${name} = ${meaning}`).to.equal(raw);
      }
    }
});

test('other spellings are read, and what is no value is refused', () => {
  expect(
    ['30km/h', ' 0x06 ', '6 (thirty)', '30 KM/H'].map((text) => rawFromText('v_nvstff', text, v1)),
  ).to.deep.equal([6, 6, 6, 6]);
  expect(rawFromText('M_MODE', 'tr', v1)).to.equal(7);
  expect(rawFromText('NID_OPERATIONAL', 'number 9512', v2)).to.equal(0x9512ffff);
  for (const text of ['', '32 km/h', '605 km/h', '30 m', '128', '-1', '1.5', '7 (30 km/h)', 'spare', 'TR'])
    expect(rawFromText('V_NVSTFF', text, v1), text).to.be.undefined;
  expect(rawFromText('D_SR', '32767 m', v1)).to.be.undefined;
  expect(rawFromText('D_SR', '5 m', { version: '1.0' })).to.be.undefined;
  expect(rawFromText('NID_LRBG', 'NID_C 1, NID_BG 16384', v1)).to.be.undefined;
  expect(rawFromText('V_NONE', '1', v1)).to.be.undefined;
});

test('names of other editions and second keys lead to the 3.6.0 name', () => {
  expect(
    ['v_loa', 'NID_STM', 'Q_INTEGRITY', 'Q_LENGTH', 'Q_NVSRBKTRG', 'T_TRAIN_REF', 'constructor'].map(
      canonicalName,
    ),
  ).to.deep.equal(['V_EMA', 'NID_NTC', 'Q_LENGTH', 'Q_LENGTH', 'Q_NVSBTSMPERM', 'T_TRAIN', undefined]);
});

test('numbers are coded digit by digit from the left', () => {
  expect([nidOperationalOf('9512'), nidMnOf('22230')]).to.deep.equal([0x9512ffff, 0x22230f]);
  expect(() => nidOperationalOf('123456789')).to.throw(RangeError);
});
