// Bits written out from the standard's tables, for what the vectors lack, and the ways to fail.
import { test } from 'node:test';
import { expect } from 'chai';
import {
  baliseGroupId,
  CodecError,
  compositionFaults,
  decodeLoopMessage,
  decodeMessage,
  decodeTelegram,
  encodeLoopMessage,
  encodeMessage,
  encodeTelegram,
  encodeVariables,
  messageName,
  packetName,
  packetOf,
  packetsOf,
  SYSTEM_VERSIONS,
  telegramBits,
  UNKNOWN_LRBG,
  variablesOf,
  type LoopMessage,
  type Raw,
  type SystemVersion,
  type Telegram,
  type TrackMessage,
  type TrackPacket,
  type TrainMessage,
} from './index.js';

/** Packs `value:width` words, first bit first, and pads with zeros. */
function hex(...parts: string[]): string {
  const binary = parts
    .join(' ')
    .split(' ')
    .map((word) => word.split(':').map(Number))
    .map(([value, width]) => value.toString(2).padStart(width, '0'))
    .join('');
  return (binary.match(/.{1,8}/g) ?? [])
    .map((byte) => parseInt(byte.padEnd(8, '0'), 2).toString(16).padStart(2, '0'))
    .join('')
    .toUpperCase();
}

const general = (...packets: TrackPacket[]): TrackMessage<24> => ({
  NID_MESSAGE: 24,
  T_TRAIN: 1,
  M_ACK: 0,
  NID_LRBG: 2,
  packets,
});
const generalBits = (bytes: number) => `24:8 ${bytes}:10 1:32 0:1 2:24`;
const revocation: TrackPacket<66> = { NID_PACKET: 66, Q_DIR: 1, NID_TSR: 9 };
const REVOCATION = '66:8 1:2 31:13 9:8';
const telegram = (M_VERSION: number, ...packets: TrackPacket[]): Telegram => ({
  Q_UPDOWN: 1,
  M_VERSION,
  Q_MEDIA: 0,
  N_PIG: 0,
  N_TOTAL: 1,
  M_DUP: 0,
  M_MCOUNT: 255,
  NID_C: 256,
  NID_BG: 7,
  Q_LINK: 1,
  packets,
});

function expectBits(message: TrackMessage | TrainMessage, version: SystemVersion, bits: string) {
  expect(encodeMessage(message, version)).to.equal(bits);
  expect(decodeMessage(bits, version)).to.deep.equal({ message, findings: [] });
}

function expectError(act: () => unknown, variable: string, bitOffset: number, text = '') {
  expect(act).to.throw(CodecError, text).that.includes({ variable, bitOffset });
}

test('packet 13 in a loop message (Subset-026 7.4.2.3.1, 8.4.3.1)', () => {
  const references = [
    { Q_NEWCOUNTRY: 0, NID_BG: 11, D_SR: 500 },
    { Q_NEWCOUNTRY: 1, NID_C: 257, NID_BG: 12, D_SR: 32767 },
  ];
  const message: LoopMessage = {
    Q_UPDOWN: 1,
    M_VERSION: 32,
    Q_MEDIA: 1,
    NID_C: 256,
    NID_LOOP: 5,
    packets: [{ NID_PACKET: 13, Q_DIR: 1, Q_SCALE: 1, Q_NEWCOUNTRY: 1, NID_C: 300, NID_BG: 10, references }],
  };
  const bits = hex(
    '1:1 32:7 1:1 256:10 5:14',
    '13:8 1:2 125:13 1:2',
    '1:1 300:10 10:14',
    '0:1 11:14 500:15',
    '1:5 1:1 257:10 12:14 32767:15',
    '255:8',
  );
  expect(encodeLoopMessage(message)).to.equal(bits);
  expect(decodeLoopMessage(bits).message).to.deep.equal(message);
  expectError(() => decodeTelegram(bits), 'Q_MEDIA', 8);
});

test('packet 44 to the train names the NTC only where X = 2 (Subset-026 7.4.2.11, 6.5.1.5.9)', () => {
  const packet = { NID_PACKET: 44, Q_DIR: 2, NID_XUSER: 102 } as const;
  const bits = hex(generalBits(15), '44:8 2:2 45:13 102:9 11:8 5:5');
  expectBits(general({ ...packet, NID_NTC: 11, OTHER_DATA: '00101' }), '2.0', bits);
  expectBits(general({ ...packet, OTHER_DATA: '0000101100101' }), '1.0', bits);
  expectBits(
    general({ ...packet, NID_XUSER: 7, OTHER_DATA: '' }, revocation),
    '2.1',
    hex(generalBits(18), '44:8 2:2 32:13 7:9', REVOCATION),
  );
});

test('packet 44 from the train never names the NTC (Subset-026 7.4.3.6)', () => {
  const message: TrainMessage<136> = {
    NID_MESSAGE: 136,
    T_TRAIN: 1,
    NID_ENGINE: 2,
    packets: [{ NID_PACKET: 44, NID_XUSER: 102, OTHER_DATA: '0000000011' }],
  };
  expectBits(message, '2.1', hex('136:8 15:10 1:32 2:24', '44:8 40:13 102:9 3:10'));
});

test('the messages that come before a version is agreed are the same in all', () => {
  const unknown = { T_TRAIN: 0xffffffff, M_ACK: 0, NID_LRBG: UNKNOWN_LRBG, packets: [] };
  for (const version of SYSTEM_VERSIONS) {
    expectBits({ NID_MESSAGE: 38, ...unknown }, version, '2602BFFFFFFFDFFFFFE0');
    expectBits(
      { NID_MESSAGE: 32, ...unknown, M_VERSION: 48 },
      version,
      hex('32:8 11:10 4294967295:32 0:1 16777215:24 48:7'),
    );
    expectBits(
      { NID_MESSAGE: 155, T_TRAIN: 1, NID_ENGINE: 2, packets: [] },
      version,
      hex('155:8 10:10 1:32 2:24'),
    );
  }
});

test('an unknown packet is skipped by its length and reported', () => {
  const { message, findings } = decodeMessage(
    hex(generalBits(17), '99:8 1:2 30:13 127:7', REVOCATION),
    '2.1',
  );
  expect(message).to.deep.equal(general(revocation));
  expect(findings).to.have.length(1);
  expect(findings[0]).to.include({ kind: 'unknown-packet', raw: 99, bitOffset: 75 });
});

test('a spare value is reported by the rules of its version', () => {
  const modes = [{ D_MAMODE: 0, M_MAMODE: 2, V_MAMODE: 127, L_MAMODE: 1, L_ACKMAMODE: 1, Q_MAMODE: 0 }];
  const findings = (version: SystemVersion) =>
    decodeMessage(encodeMessage(general({ NID_PACKET: 80, Q_DIR: 1, Q_SCALE: 1, modes }), version), version)
      .findings;
  expect(findings('2.0')).to.be.empty;
  expect(findings('1.1')).to.deep.equal([
    {
      kind: 'spare-value',
      variable: 'M_MAMODE',
      raw: 2,
      bitOffset: 115,
      text: 'M_MAMODE = 2 is a spare value',
    },
  ]);
});

test('bad bits are named by variable and offset', () => {
  const decoding = (bits: string) => () => decodeMessage(bits, '2.1');
  expectError(decoding(''), 'NID_MESSAGE', 0);
  expectError(decoding('18 0G'), 'hex', 12, '"G"');
  expectError(decoding('180'), 'hex', 12);
  expectError(decoding('00'.repeat(1024)), 'L_MESSAGE', 8184);
  expectError(decoding(hex('99:8 10:10 0:57')), 'NID_MESSAGE', 0);
  expectError(decoding(hex(generalBits(11))), 'L_MESSAGE', 8, 'says 11 bytes');
  expectError(decoding(hex('24:8 8:10 1:32 0:14')), 'NID_LRBG', 51);
  expectError(decoding(hex(generalBits(11), '0:8')), 'NID_VBCMK', 83);
  expectError(decoding(hex(generalBits(14), '66:8 1:2 30:13 9:8')), 'NID_TSR', 98, 'L_PACKET ends packet 66');
  expectError(decoding(hex(generalBits(14), '66:8 1:2 32:13 9:8')), 'L_PACKET', 85, 'its variables take 31');
  expectError(decoding(hex(generalBits(14), '66:8 1:2 38:13 9:8')), 'L_PACKET', 85, 'only 37 are left');
  expectError(decoding(hex(generalBits(14), '99:8 1:2 0:13 9:8')), 'L_PACKET', 85, 'header alone');
});

test('a telegram needs packet 255, a supported X and at most 830 bits', () => {
  const bits = encodeTelegram(telegram(32, revocation));
  expect(telegramBits(telegram(32, revocation))).to.equal(50 + 31 + 8);
  expect(decodeTelegram(bits.slice(0, 24)).telegram).to.deep.equal(telegram(32, revocation));
  expectError(() => decodeTelegram(bits.slice(0, 22)), 'NID_PACKET', 81);
  expectError(() => decodeTelegram(bits.padEnd(210, 'F')), 'telegram', 830);
  expectError(() => decodeTelegram(encodeTelegram(telegram(48))), 'M_VERSION', 1, '3.0');
  expectError(() => decodeTelegram(encodeTelegram(telegram(1))), 'M_VERSION', 1, '0.1');
  expect(decodeTelegram(encodeTelegram(telegram(34)))).to.deep.include({ version: '2.1', findings: [] });
  expect(decodeTelegram(encodeTelegram(telegram(18))).findings[0]).to.include({ variable: 'M_VERSION' });
  expectError(
    () => encodeTelegram(telegram(32, ...Array<TrackPacket>(25).fill(revocation))),
    'packets',
    830,
    '833 bits',
  );
});

test('the encoder names what is missing, out of range or not of the version', () => {
  const encoding =
    (packet: object, version: SystemVersion = '2.1') =>
    () =>
      encodeMessage(general(packet as TrackPacket), version);
  for (const NID_TSR of [undefined, 256, -1, 1.5, NaN, '9'])
    expectError(encoding({ ...revocation, NID_TSR }), 'NID_TSR', 98, 'in packet 66');
  expectError(
    encoding({ NID_PACKET: 64, Q_DIR: 1 }, '1.1'),
    'NID_PACKET',
    75,
    '1.1 has no track-to-train packet 64',
  );
  expectError(encoding({ NID_PACKET: 46, Q_DIR: 1, levels: [] }), 'levels', 98);
  expectError(
    encoding({ NID_PACKET: 46, Q_DIR: 1, levels: [{ M_LEVELTR: 1 }] }),
    'NID_NTC',
    101,
    'levels[0]',
  );
  expectError(
    encoding({ NID_PACKET: 46, Q_DIR: 1, levels: Array(33).fill({ M_LEVELTR: 3 }) }),
    'N_ITER',
    101,
  );
  expectError(
    encoding({ NID_PACKET: 143, Q_DIR: 1, Q_RIU: 1, NID_C: 1, NID_RIU: 1, NID_RADIO: String(2n ** 64n) }),
    'NID_RADIO',
    123,
  );
  expectError(encoding({ NID_PACKET: 44, Q_DIR: 1, NID_XUSER: 1, OTHER_DATA: 'FF' }), 'OTHER_DATA', 107);
  expect(encoding({ NID_PACKET: 44, Q_DIR: 1, NID_XUSER: 1, OTHER_DATA: '1'.repeat(8100) })).to.throw(
    'L_MESSAGE',
  );
  expectError(
    () => encodeMessage({ NID_MESSAGE: 158, T_TRAIN: 1, NID_ENGINE: 1, NID_TEXTMESSAGE: 1 }, '1.0'),
    'NID_MESSAGE',
    0,
  );
});

test('a text is ISO 8859-1', () => {
  const text = (X_TEXT: string) =>
    general({
      NID_PACKET: 72,
      Q_DIR: 1,
      Q_SCALE: 1,
      Q_TEXTCLASS: 0,
      Q_TEXTDISPLAY: 0,
      D_TEXTDISPLAY: 0,
      M_MODETEXTDISPLAY: 15,
      M_LEVELTEXTDISPLAY: 5,
      L_TEXTDISPLAY: 1,
      T_TEXTDISPLAY: 1,
      M_MODETEXTDISPLAY_END: 0,
      M_LEVELTEXTDISPLAY_END: 3,
      Q_TEXTCONFIRM: 0,
      X_TEXT,
    });
  expect(variablesOf(text('tà'), '1.0').slice(-3)).to.deep.equal([
    ['L_TEXT', 2],
    ['X_TEXT', 0x74],
    ['X_TEXT', 0xe0],
  ]);
  expect(() => encodeMessage(text('5 €'), '1.0')).to.throw(CodecError, 'X_TEXT');
  expect(() => encodeMessage(text('a'.repeat(256)), '1.0')).to.throw(CodecError, 'L_TEXT');
});

test('keys that the version lacks are ignored', () => {
  const request = { NID_MESSAGE: 132, T_TRAIN: 1, NID_ENGINE: 2, Q_TRACKDEL: 1, Q_MARQSTREASON: 8 } as const;
  expect(encodeMessage(request, '1.0')).to.equal(hex('132:8 10:10 1:32 2:24 1:1'));
  expect(encodeMessage(request, '2.0')).to.equal(hex('132:8 10:10 1:32 2:24 8:5'));
});

test('a list of variables may omit lengths, but not misstate them or lose a line', () => {
  const list = variablesOf(general(revocation), '2.0');
  const without = (pattern: RegExp) => list.filter(([name]) => !pattern.test(name));
  const changed = (wanted: string, value: Raw) =>
    list.map(([name, raw]): [string, Raw] => [name, name === wanted ? value : raw]);
  expect(encodeVariables(without(/^L_/), '2.0', 'radio')).to.equal(hex(generalBits(14), REVOCATION));
  expectError(() => encodeVariables(without(/M_ACK/), '2.0', 'radio'), 'M_ACK', 50, 'NID_LRBG in its place');
  expectError(() => encodeVariables(without(/NID_TSR/), '2.0', 'radio'), 'NID_TSR', 98, 'ends');
  expectError(() => encodeVariables(list.slice(0, 5), '2.0', 'radio'), 'L_MESSAGE', 8, 'says 14');
  expectError(() => encodeVariables(changed('L_PACKET', 32), '2.0', 'radio'), 'L_PACKET', 85, 'says 32');
  expectError(() => encodeVariables(changed('M_ACK', 2), '2.0', 'radio'), 'M_ACK', 50);
  expectError(() => encodeVariables(list, '2.0', 'radio-train-to-track'), 'NID_MESSAGE', 0);
});

test('missing, misplaced and repeated packets are told', () => {
  const network = (Q_DIR: number): TrackPacket => ({ NID_PACKET: 45, Q_DIR, NID_MN: 0 });
  const shunting: TrackMessage<28> = { ...general(network(1)), NID_MESSAGE: 28, T_TRAIN_REF: 0 };
  expect(compositionFaults(general(revocation, revocation, network(0), network(1)), '2.0')).to.be.empty;
  expect(compositionFaults(general(network(2), network(1)), '2.0')).to.deep.equal([
    'message 24 repeats packet 45',
  ]);
  expect(compositionFaults(shunting, '1.0')).to.be.empty;
  expect(compositionFaults(shunting, '2.0')).to.deep.equal(['message 28 may not carry packet 45']);
  expect(
    compositionFaults({ NID_MESSAGE: 129, T_TRAIN: 1, NID_ENGINE: 1, packets: [] }, '2.0'),
  ).to.deep.equal(['message 129 lacks packet 0 or 1', 'message 129 lacks packet 11']);
});

test('packets are found and named by number', () => {
  const message = general(revocation, { ...revocation, NID_TSR: 10 });
  expect(packetsOf(message, 66).map(({ NID_TSR }) => NID_TSR)).to.deep.equal([9, 10]);
  expect(packetOf(message, 66)?.NID_TSR).to.equal(9);
  expect(packetOf(message, 15)?.V_EMA).to.be.undefined;
  expect([packetName(3, 'track-to-train'), packetName(3, 'train-to-track')]).to.deep.equal([
    'National values',
    'On-board telephone numbers',
  ]);
  expect([messageName(150), messageName(1)]).to.deep.equal(['End of mission', undefined]);
  expect(baliseGroupId(256, 1207)).to.equal(4195511);
});
