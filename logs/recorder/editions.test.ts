// Records that are laid out bit by bit from the sources, without the tables of the editions.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { readLog } from '../../app/read.js';
import { bitsOfHex, hexOfBits } from '../../core/etcs/shaping.js';
import { refusal, saved } from '../testing/files.js';
import { base64 } from '../testing/frames.js';
import { LRBG, read, talk, TELEGRAM, variables } from '../testing/messages.js';
import { recorderXml } from '../testing/writers.js';

const train = talk();
const bits = (...fields: [value: number, width: number][]) =>
  fields.map(([value, width]) => value.toString(2).padStart(width, '0')).join('');
const bitSet = (width: number, ...set: number[]) =>
  Array.from({ length: width }, (_, index) => Number(set.includes(width - index))).join('');
const position = (group: number, distanceM: number) =>
  bits([1, 2], [group, 24], [distanceM, 15], [1, 2], [1, 2], [5, 15], [5, 15]);
const driver = (width: number) => '00110001'.repeat(width / 8);
const [FS, SR, TR] = [0, 2, 7];

/** What follows the time in the header, at 80 km/h in level 2. */
const HEADERS = {
  3: (mode: number) =>
    position(LRBG, 310) + bits([80, 10]) + driver(128) + bits([70_431, 24], [33, 7], [3, 3], [mode, 4]),
  4: (mode: number) =>
    position(77, 900) +
    '10' +
    position(LRBG, 310) +
    bits([80, 10]) +
    driver(128) +
    bits([70_431, 24], [33, 7], [3, 3], [mode, 5]),
  '2.2.4': (mode: number) =>
    position(LRBG, 310) + bits([16, 7]) + driver(64) + bits([70_431, 24], [3, 3], [mode, 4]),
  '2.0.0': (mode: number) =>
    position(LRBG, 310) + bits([16, 7]) + driver(32) + bits([0x9511ffff, 32], [3, 3], [mode, 4]),
  unknown: (mode: number) =>
    position(LRBG, 310) + bits([80, 10]) + driver(384) + bits([70_431, 24], [3, 3], [mode, 4]),
};
type Record = [id: number, content: string, mode?: number];

const recordsOf = (header: keyof typeof HEADERS, ...records: Record[]) =>
  records.map(([id, content, mode = FS], second) => {
    const lengthBits = header === '2.0.0' ? 10 : 11;
    const rest =
      bits([26, 7], [3, 4], [4, 5], [9, 5], [15, 6], [second, 6], [0, 5]) + HEADERS[header](mode) + content;
    return Buffer.from(
      hexOfBits(bits([id, 8], [Math.ceil((8 + lengthBits + rest.length) / 8), lengthBits]) + rest),
      'hex',
    );
  });
const fileOf = (...args: Parameters<typeof recordsOf>) => Buffer.concat(recordsOf(...args));

const layout = { name: 'track', places: {}, baliseGroups: { PI1: { atM: 1000, ids: [LRBG] } } };
const [report, stop] = [train.report(1), train.down(2, 16, { NID_EM: 1 })];
const traffic = (peer = '0'.repeat(24)): Record[] => [
  [1, ''],
  [10, peer + bitsOfHex(report.hex)],
  [9, peer + bitsOfHex(stop.hex)],
  [6, bitsOfHex(TELEGRAM).slice(0, 210)],
];
const monitoring = (type: number, rest = '') =>
  bits([type, 2], [1, 3], [120, 10], [1023, 10], [0, 10], [900, 15], [1023, 10]) + rest;
const lastDmi = ({ events }) => events.findLast(({ kind }) => kind === 'dmi').dmi;

describe('the edition of a recorder', () => {
  const editions: [string, Buffer][] = [
    ['3.1.0 or 3.3.0 by its header', fileOf(3, ...traffic())],
    ['3.1.0 by its record 20', fileOf(3, ...traffic(), [20, monitoring(2)])],
    ['3.3.0 by its record 20', fileOf(3, ...traffic(), [20, monitoring(1, '0011')])],
    ['3.3.0 by its record 47', fileOf(3, [47, '0'.repeat(12)], ...traffic().slice(1))],
    ['3.1.0 or 3.3.0 by its header', fileOf(3, [200, '1'], ...traffic().slice(1))],
    ['4.0.0 by its header', fileOf(4, ...traffic(), [20, monitoring(1, '0011')], [54, '0'])],
    ['2.2.4 by its header', fileOf('2.2.4', ...traffic(''), [20, bits([24, 7])])],
    ['2.0.0 by its header', fileOf('2.0.0', [0, '1'], ...traffic('').slice(1))],
  ];
  for (const [name, content] of editions)
    it(`is found to be ${name}`, async () => {
      const found = await read(content, { layout });
      expect(found.log.facts.edition).to.equal(name);
      expect(found.log.account.warnings().join()).to.include(`it is read as Subset-027 ${name}`);
      expect(found.messages.slice(0, 2)).to.deep.equal([report, stop]);
      expect(found.messages[2].hex).to.include(TELEGRAM.slice(0, 52));
      expect(found.events[0]).to.include({ kind: 'train', speedKmh: 80, frontM: 1310 });
      expect(lastDmi(found)).to.deep.include({ mode: 'FS', level: { level: '2' } });
      if (/20|4\.0/.test(name))
        expect(lastDmi(found)).to.include({ monitoring: 'TSM', permittedKmh: 120, targetDistanceM: 900 });
      else expect(found.header.dmiLacks).to.include('permittedKmh');
    });

  it('can be given, and a record of another edition is then not guessed', async () => {
    const { header, log } = await read(editions[2][1], { recorderEdition: '3.1.0' });
    expect(log.facts.edition).to.equal('3.1.0 as given');
    expect(header.dmiLacks).to.include('monitoring');
    expect(await refusal(read(editions[2][1], { recorderEdition: '4.0.0' }))).to.include(
      'but that of 3.1.0 or 3.3.0',
    );
  });

  it('is refused by name if it cannot be read', async () => {
    expect(await refusal(read(fileOf('unknown', ...traffic(''))))).to.match(/cannot read, such as 2\.3\.0/);
    expect(await refusal(readLog(saved(editions[0][1]), { recorderEdition: '2.3.0' }))).to.include(
      'cannot read edition 2.3.0',
    );
  });

  it('4.0.0 has its own codes', async () => {
    const found = await read(
      fileOf(4, ...traffic(), [11, bits([7, 8])], [21, bitSet(110, 4, 15, 38)], [23, bitSet(31, 25), 8]),
    );
    expect(found.header.observes).to.not.include('driver');
    expect(lastDmi(found)).to.deep.include({
      mode: 'PT',
      symbols: ['brake'],
      requests: [],
      notices: ['PT distance exceeded'],
    });
  });
});

describe('a set of bits whose width is not settled', () => {
  const showsStatus = ({ header }) => !header.dmiLacksValues.includes('notices:emergency stop');
  const tripped = (status: string, from = FS) =>
    fileOf(3, ...traffic().map(([id, content]): Record => [id, content, from]), [23, status, TR]);

  it('is read where it fits the log', async () => {
    const found = await read(tripped(bitSet(23, 17)));
    expect([lastDmi(found).notices, showsStatus(found)]).to.deep.equal([['emergency stop'], true]);
    expect(showsStatus(await read(tripped(`${bitSet(23, 17)}11111`)))).to.equal(true);
  });

  it('is not judged where another width would fit better', async () => {
    for (let width = 24; width <= 28; width++)
      for (const from of [FS, SR]) {
        const found = await read(tripped(bitSet(width, 17), from));
        expect([lastDmi(found).notices, showsStatus(found)], `${width} bits`).to.deep.equal([[], false]);
        expect(found.log.account.warnings().join()).to.include('record 23 may have another width');
      }
    expect(showsStatus(await read(fileOf(3, [1, '', SR], [1, ''], [23, bitSet(24, 4)])))).to.equal(false);
    expect(showsStatus(await read(fileOf(3, ...traffic(), [23, bitSet(24, 1)])))).to.equal(false);
    expect((await read(fileOf(3, ...traffic(), [21, bitSet(88, 4, 26)]))).header.dmiLacks).to.include(
      'symbols',
    );
  });

  it('cannot show that a text was missing where another width would give that text', async () => {
    const trip: Record[] = [
      [1, '', SR],
      [23, bitSet(25, 16), TR],
    ];
    const lacking = async (...records: Record[]) => (await read(fileOf(3, ...records))).header.dmiLacksValues;
    expect(await lacking([1, '', SR], ...trip)).to.include('notices:SR stop order');
    // "Entering FS" at the right moment rules the other widths out.
    expect(await lacking([1, '', SR], [23, bitSet(23, 4)], ...trip)).to.not.include('notices:SR stop order');
  });

  it('is settled by --recorder-edition 3.1.0, so that a wrong text is seen', async () => {
    const found = await read(tripped(bitSet(23, 16)), { recorderEdition: '3.1.0' });
    expect([lastDmi(found).notices, showsStatus(found)]).to.deep.equal([['SR stop order'], true]);
  });
});

describe('the train data record', () => {
  const opening = (lengthM = 202) =>
    bits([32, 7], [3, 4], [4, 15], [lengthM, 12], [100, 12], [0, 2], [16, 5]);
  const lambda = (times: number) => bits([0, 1], [135, 8], [0, 4], [0, 3]) + bits([80, 12]).repeat(times);
  const section = bits([0, 10], [90, 8]);
  const gamma =
    bits([1, 1], [0, 4], [0, 4], [20, 12], [60, 12], [1, 3]) +
    section +
    bits([20, 5]).repeat(11) +
    bits([20, 12], [60, 12], [1, 3]) +
    section;
  const closing = bits([2, 8], [16, 10], [4, 7], [1, 5], [3, 4], [45, 10], [1, 5], [11, 8], [1, 2]);
  const entries = ({ events }) => events.filter(({ action }) => action === 'enter train data');
  const VALIDATED: Record = [11, bits([21, 8])];

  const records = {
    '3.1.0': [3, opening() + '01000000110' + lambda(1) + closing, 135],
    '3.3.0': [3, opening() + lambda(1) + closing, 135],
    '4.0.0': [4, opening() + lambda(3) + closing, 135],
    '4.0.0, of a train with known decelerations,': [4, opening() + gamma + closing, undefined],
  } as const;
  for (const [name, [header, content, percentage]] of Object.entries(records))
    it(`of ${name} goes on the driver's entry, and its length into the header`, async () => {
      for (const order of [
        [VALIDATED, [2, content]],
        [[2, content], VALIDATED],
      ] as Record[][]) {
        const found = await read(fileOf(header, ...traffic(), ...order));
        expect(entries(found).map(({ brakePercentage }) => brakePercentage)).to.deep.equal([percentage]);
        expect(entries(found)[0].trainData).to.include({
          V_MAXTRAIN: 32,
          L_TRAIN: 202,
          N_AXLE: 16,
          M_AXLELOADCAT: 4,
          M_AIRTIGHT: 1,
        });
        expect(found.header.train.lengthM).to.equal(202);
      }
    });

  it('gives only its first variables if the rest fits no layout, and no length if two records differ', async () => {
    const found = await read(
      fileOf(3, ...traffic(), [2, opening() + '0'.repeat(300)], [2, opening(400) + lambda(1) + closing]),
    );
    expect(entries(found)[0].trainData)
      .to.include({ L_TRAIN: 202 })
      .and.not.have.property('M_BRAKE_PERCENTAGE');
    expect(found.header).to.not.have.property('train');
  });
});

describe('recorder data as tools export it', () => {
  const records = recordsOf(3, ...traffic(), [3, '1', TR]);
  const hex = records.map((record) => record.toString('hex'));
  const forms = {
    'XML with slots of one size': recorderXml(records),
    'XML on one line, in attributes': `<d>${hex.map((one, index) => `<r raw="${one}" n="${index}"/>`).join('')}</d>`,
    'JSON with base64': JSON.stringify({ records: hex.map(base64) }),
    'lines of one size': hex.map((one) => one.padEnd(300, '0')).join('\n'),
    'a table with base64': `n;record\n${hex.map((one, index) => `${index};"${base64(one)}"`).join('\n')}`,
  };
  const eventsIn = async (content) => (await read(content)).events.map((event) => ({ ...event, at: '' }));
  for (const [name, content] of Object.entries(forms))
    it(`in ${name} reads like the bytes`, async () => {
      expect(await eventsIn(content)).to.deep.equal(await eventsIn(Buffer.concat(records)));
    });

  const block = (id: number, second: number, ...rest: string[]) =>
    [
      'YEAR = 2026',
      'MONTH = 3',
      'DAY = 4',
      'HOUR = 9',
      'MINUTE = 15',
      `SECOND = ${second}`,
      `NID_MESSAGE = ${id} (a record)`,
      ...rest,
      '',
    ].join('\n');
  const tripped = ['V_TRAIN = Standstill', 'M_LEVEL = 3 (Level 2)', 'M_MODE = TR'];
  const text = [
    'Tool = 4.2\n====\nMsg 1\n',
    block(10, 1, ...variables(report).map((pair) => pair.join(' = '))),
    block(9, 2, `DATA = ${stop.hex}`),
    block(23, 3, ...tripped, `SYSTEM_STATUS_MESSAGE = ${bitSet(24, 17)}`),
    'Msg 4\nDRU ETCS (\nNID_MESSAGE : 9\nTIME.HOUR : 3\n)\nMsg 5\n',
    block(3, 4, ...tripped, 'M_BRAKE_COMMAND_STATE = 1 (Commanded)'),
  ].join('');

  it('as text may have the time first, no titles, and values in words', async () => {
    const found = await read(text);
    expect(found.messages).to.deep.equal([report, stop]);
    expect(lastDmi(found)).to.deep.include({ mode: 'TR', notices: ['emergency stop'] });
    expect(found.events.at(-2)).to.include({
      kind: 'brake',
      emergency: true,
      clock: '2026-03-04 09:15:04.00',
    });
  });

  it('as text is refused where a variable is missing', async () => {
    expect(await refusal(read(text.replace('M_MODE = 0\n', '')))).to.include(
      ':4: packet 0 of message 136 lacks M_MODE',
    );
    expect(await refusal(read(text.replace('SECOND = 2\n', '')))).to.include('the record lacks SECONDS');
    expect(await refusal(read(text + block(6, 5, 'Q_UPDOWN = 1')))).to.include('without its packets');
  });
});
