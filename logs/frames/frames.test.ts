import { describe, it } from 'node:test';
import { expect } from 'chai';
import { decodeTelegram, encodeTelegram } from '../../core/etcs/index.js';
import { bitsOfHex, deshapeTelegram, hexOfBits, WORDS } from '../../core/etcs/shaping.js';
import { refusal } from '../testing/files.js';
import { base64, SAFETY, shaped } from '../testing/frames.js';
import { csv, iso, read, talk, TELEGRAM } from '../testing/messages.js';

const train = talk();
const RUN = train.endOfMission(10);
const LONG = `${TELEGRAM.slice(0, 52)}${'F'.repeat(155)}C`;
const withTelegram = (text: string, from = '') => `${csv(RUN)}${iso(20)},${from},,${text}\n`;
const flipped = (hex: string, bit: number) =>
  hexOfBits(bitsOfHex(hex).replace(new RegExp(`(?<=^.{${bit}}).`), (one) => String(1 - Number(one))));

describe('a telegram', () => {
  it('has the valid words that the sums of Subset-036 annex B2 give', () => {
    const sum = (words: number[]) => words.reduce((total, word) => total + word);
    expect([WORDS.length, sum(WORDS.slice(0, 512)), sum(WORDS)]).to.deep.equal([1024, 267_528, 1_048_064]);
  });

  const air = bitsOfHex(shaped(TELEGRAM)).slice(0, 341);
  const forms = {
    'in 53 digits': [TELEGRAM.slice(0, 53)],
    'as one number of 53 digits': [(BigInt(`0x${TELEGRAM}`) >> 6n).toString(16)],
    'as 210 bits': [bitsOfHex(TELEGRAM).slice(0, 210)],
    'in base64': [base64(TELEGRAM)],
    shaped: [shaped(TELEGRAM)],
    'shaped and long': [shaped(LONG), LONG],
    'shaped, in base64': [base64(shaped(TELEGRAM))],
    'shaped, as 341 bits': [air],
    'shaped, with the spare bits in front': [hexOfBits(`000${air}`)],
    'shaped, and recorded from its 100th bit on': [hexOfBits(air.slice(100) + air.slice(0, 100))],
  };
  for (const [name, [text, plain = TELEGRAM]] of Object.entries(forms))
    it(`is read ${name}`, async () => {
      for (const from of ['', 'balise'])
        expect((await read(withTelegram(text, from))).events.at(-1)).to.include({
          kind: 'balise',
          hex: plain,
        });
    });

  it('fails its check whichever bit is wrong', () => {
    for (let bit = 0; bit < 341; bit++)
      expect(() => deshapeTelegram(flipped(shaped(TELEGRAM), bit))).to.throw('check bits');
  });

  const damaged = {
    'does not agree with its check bits': flipped(shaped(LONG), 500),
    'must have 86 or 256': shaped(LONG).slice(0, 200),
    'its inversion bit is set': shaped(TELEGRAM, '110'),
    'an unknown format': shaped(TELEGRAM, '011'),
  };
  for (const [cause, hex] of Object.entries(damaged))
    it(`is an unreadable row, and no event, if "${cause}"`, async () => {
      for (const from of ['', 'balise']) {
        expect(await refusal(read(withTelegram(hex, from))))
          .to.include(':7: the shaped telegram is damaged')
          .and.include(cause);
        expect((await read(withTelegram(hex, from), { skipUnreadable: true })).messages).to.deep.equal(RUN);
      }
    });

  it('that is not shaped may have the length of one that is', async () => {
    const hex = LONG.slice(0, 86);
    expect((await read(withTelegram(hex))).messages.at(-1).hex).to.equal(hex);
  });

  it('of version 3.0 names its version', async () => {
    const { header, log } = await read(
      withTelegram(`B0${encodeTelegram(decodeTelegram(TELEGRAM).telegram).slice(2)}`),
    );
    expect(header.unsupportedVersion).to.equal('3.0');
    expect(log.account.warnings().join()).to.include('system version 3.0');
  });
});

it('hex in lines of text may have spaces that do not break', async () => {
  const lines = RUN.map(({ t, hex }) => `${iso(t)} sent ${hex.replace(/..(?!$)/g, '$& ')}\n`);
  expect((await read(lines.join('').replaceAll(' ', '\u00a0'))).messages).to.deep.equal(RUN);
});

describe('base64', () => {
  const table = csv(RUN).replace(/[\dA-F]{20,}/g, base64);

  it('is read in a table and in lines of text', async () => {
    expect((await read(table)).messages).to.deep.equal(RUN);
    expect(
      (await read(RUN.map(({ t, hex }) => `${iso(t)} sent ${base64(hex)}\n`).join(''))).messages,
    ).to.deep.equal(RUN);
  });

  it('that is damaged is no remark', async () => {
    const cell = base64(RUN[1].hex);
    expect(await refusal(read(table.replace(cell, cell.replace(/.{4}$/, ''))))).to.include(
      ':3: message 150 has 21 bytes',
    );
    expect(await refusal(read(table.replace(cell, `?${cell}`)))).to.include('is not base64');
  });
});

describe('the safety layer in a column of hex', () => {
  const frames = (peer: string) => [
    ...[SAFETY.AU1(70_431), SAFETY.AU2(peer, 9), SAFETY.AU3, SAFETY.AR],
    ...[train.up(5, 155), train.down(6, 39)].map(({ hex }) => SAFETY.data(hex)),
    SAFETY.DI(false),
  ];
  const table = (all: string[]) =>
    `time,hex\n${all.map((hex, index) => `${iso(index + 1)},${hex}\n`).join('')}`;

  for (const peer of ['RBC', 'RIU'])
    it(`gives the connection with an ${peer}, and says that the MAC is not verified`, async () => {
      const { events, header, log } = await read(table(frames(peer)));
      expect(
        events.map(({ t, state, hex, from, to }) => `${t} ${state ?? hex.slice(0, 2)} ${from} ${to}`),
      ).to.deep.equal([
        ...[`1 requested SSB ${peer}`, `4 confirmed ${peer} SSB`, `5 9B SSB ${peer}`],
        ...[`6 27 ${peer} SSB`, `7 released ${peer} SSB`],
      ]);
      expect(header.observes).to.deep.equal(['radio', 'connection']);
      expect(log.account.warnings().join()).to.include('its MAC is not verified');
    });

  it('shows no connection where the set-ups were filtered out', async () => {
    const filtered = frames('RBC').slice(4);
    expect((await read(table([...filtered, ...filtered]))).header.observes).to.deep.equal(['radio']);
  });

  it('takes no message that was cut short for a release', async () => {
    const stop = train.down(2, 16, { NID_EM: 1 }).hex;
    expect(await refusal(read(table([RUN[0].hex, stop.slice(0, 6)])))).to.include('message 16 has 3 bytes');
  });
});
