import { describe, it } from 'node:test';
import { expect } from 'chai';
import { BLANK_DMI, type DmiState } from '../../core/trace/dmi.js';
import type { Trace, TraceEvent } from '../../core/trace/events.js';
import { EXPORTS } from '../export.js';
import { refusal } from '../testing/files.js';
import { LRBG, read, talk, TELEGRAM } from '../testing/messages.js';

/** A record laid out bit by bit from Subset-027 4.2.2, without the writer. 2026-03-04, level 2. */
function record(id: number, second: number, content: string, { mode = 0, speedKmh = 80 } = {}): Buffer {
  const bits = (value: number, width: number) => value.toString(2).padStart(width, '0');
  const rest = [
    ...[bits(26, 7), bits(3, 4), bits(4, 5), bits(9, 5), bits(15, 6), bits(second, 6), bits(7, 5)],
    ...[bits(1, 2), bits(LRBG, 24), bits(310, 15), bits(0, 2), bits(0, 2), bits(5, 15), bits(5, 15)],
    ...[
      bits(speedKmh, 10),
      '00110001'.repeat(16),
      bits(70_431, 24),
      bits(32, 7),
      bits(3, 3),
      bits(mode, 4),
      content,
    ],
  ].join('');
  const bytes = Math.ceil((19 + rest.length) / 8);
  const all = (bits(id, 8) + bits(bytes, 11) + rest).padEnd(bytes * 8, '0');
  return Buffer.from((all.match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2)));
}
const binary = (hex: string) =>
  [...hex].map((digit) => parseInt(digit, 16).toString(2).padStart(4, '0')).join('');
const bitSet = (width: number, ...set: number[]) =>
  Array.from({ length: width }, (_, index) => Number(set.includes(width - index))).join('');
const layout = { name: 'track', places: {}, baliseGroups: { PI1: { atM: 1000, ids: [LRBG] } } };
const ofKind = (events: TraceEvent[], kind: string) => events.filter((event) => event.kind === kind);

describe("a supplier's recorder data", () => {
  const stop = talk().down(1, 16, { NID_EM: 1 });
  const tripped = { mode: 7 };
  const records = [
    record(1, 0, ''),
    record(9, 2, '0'.repeat(24) + binary(stop.hex), tripped),
    record(3, 2, '1', tripped),
    record(21, 2, bitSet(87, 4, 19, 20, 38), tripped),
    record(23, 2, bitSet(23, 17), tripped),
    record(22, 2, '001', tripped),
    record(11, 30, '00000010', { mode: 8, speedKmh: 1023 }),
  ];
  const bytes = Buffer.concat(records);
  const forms = {
    bytes,
    'a line of hex for each record': records.map((one) => one.toString('hex')).join('\r\n'),
    'hex in lines of 16 bytes': bytes.toString('hex').replace(/../g, '$& ').replace(/.{48}/g, '$&\n'),
  };
  for (const [name, content] of Object.entries(forms))
    it(`is read from ${name}`, async () => {
      const { events, header, log } = await read(content, { layout });
      expect(events[0]).to.include({
        kind: 'train',
        t: 0.35,
        speedKmh: 80,
        frontM: 1310,
        clock: '2026-03-04 09:15:00.35',
      });
      expect(ofKind(events, 'radio')[0]).to.include({ from: 'RBC', hex: stop.hex, t: 2.35 });
      expect(ofKind(events, 'brake')[0]).to.include({ emergency: true });
      expect(ofKind(events, 'dmi').findLast(({ t }) => t === 2.35))
        .to.have.property('dmi')
        .that.deep.includes({
          mode: 'TR',
          symbols: ['brake'],
          notices: ['emergency stop'],
          requests: [{ kind: 'mode', mode: 'TR' }],
        });
      expect(ofKind(events, 'driver')[0]).to.deep.include({
        action: 'acknowledge',
        request: { kind: 'mode', mode: 'TR' },
      });
      expect(ofKind(events, 'train').at(-1)).to.include({ speedKmh: 0 });
      expect(header).to.include({ environment: 'lab', systemVersion: '2.0' });
      expect(log.account.warnings().join()).to.include('record 22');
    });

  it('shows only what it has records for', async () => {
    const { header } = await read(bytes);
    expect(header.observes).to.deep.equal(['radio', 'dmi', 'brake', 'train', 'driver']);
    expect(header.dmiLacks)
      .to.include.members(['texts', 'permittedKmh', 'planning', 'buttons'])
      .and.not.include('symbols');
    const longer = await read(Buffer.concat([bytes, record(21, 31, bitSet(110, 38))]));
    expect(longer.header.dmiLacks).to.include('symbols');
  });

  it('is refused where it is cut or damaged', async () => {
    expect(await refusal(read(bytes.subarray(0, -3)))).to.include(':7: the last record is cut short');
    expect(await refusal(read(Buffer.concat([bytes, Buffer.alloc(100), bytes])))).to.include(
      'record 8 has no valid header',
    );
  });
});

describe('our export as recorder data', () => {
  it('is read back as what a recorder can hold', async () => {
    const dmi: DmiState = {
      ...BLANK_DMI,
      ...{
        mode: 'FS',
        level: { level: '2' },
        announcedLevel: { level: 'NTC' },
        monitoring: 'TSM',
        status: 'indication',
      },
      ...{ permittedKmh: 120, targetKmh: 0, targetDistanceM: 900, releaseKmh: 30, lssmaKmh: 60 },
      requests: [
        { kind: 'mode', mode: 'OS' },
        { kind: 'level', level: 'NTC' },
      ],
      symbols: ['override', 'radio up'],
      texts: ['Velocità ridotta'],
      notices: ['entering FS', 'crossing not protected'],
    };
    const trace: Trace = {
      header: {
        ...{
          kind: 'header',
          format: 1,
          line: 'NOPD',
          systemVersion: '2.1',
          environment: 'simulated',
          layout,
        },
        ...{
          onBoard: { name: 'Unit & co', baseline: 'R2' },
          observes: ['radio', 'balise', 'dmi', 'train', 'driver'],
        },
      },
      events: [
        { kind: 'balise', t: 1, hex: TELEGRAM },
        { kind: 'train', t: 2, speedKmh: 59.8, frontM: 1200 },
        { kind: 'dmi', t: 2, dmi },
        { kind: 'radio', from: 'SSB', to: 'RIU', ...talk().report(3) },
        { kind: 'driver', t: 4, action: 'acknowledge', request: { kind: 'text', text: 'Velocità ridotta' } },
      ],
    };
    const { events, header } = await read(EXPORTS.jru(trace), { layout });
    expect(header).to.deep.include({ line: 'NOPD', environment: 'simulated', onBoard: trace.header.onBoard });
    expect(ofKind(events, 'balise')[0]).to.have.property('hex').that.includes(TELEGRAM);
    expect(ofKind(events, 'train').at(-1)).to.include({ speedKmh: 60, frontM: 1200 });
    for (const event of trace.events.slice(2))
      expect(ofKind(events, event.kind).at(-1)).to.deep.include(event);
  });
});
