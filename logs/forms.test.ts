// One run in the layouts of different loggers. Each must give the same messages at the same times.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { EXPORTS } from './export.js';
import { refusal } from './testing/files.js';
import { csv, iso, isUp, read, talk, type Timed, variables } from './testing/messages.js';

const train = talk();
const RUN = [...train.idle(0, 24), ...train.authority(25.05), ...train.endOfMission(36.5)];

const hms = ({ t }: Timed) => iso(t).slice(11, 23);
const route = (message: Timed) => (isUp(message) ? 'EVC -> RBC' : 'RBC -> EVC');
const spaced = (hex: string) => hex.replace(/..(?!$)/g, '$& ');
const numberOf = ({ hex }: Timed) => parseInt(hex.slice(0, 2), 16);
const pieces = (hex: string) => hex.match(/.{1,32}/g) ?? [];
/** All but NID_MESSAGE. */
const body = (message: Timed) => variables(message).slice(1);
const file = (top: string, rows: (message: Timed, index: number) => string | string[]) =>
  [top, ...RUN.flatMap(rows), ''].join('\n');
const wrapped = (message: Timed) => [`${hms(message)} ${route(message)}`, ...pieces(message.hex).map(spaced)];

const FORMS = {
  'a row number before a time with an unknown heading': file('N,Len,Zeit,Inhalt', (one, n) =>
    [n + 1, one.hex.length / 2, one.t, one.hex].join(),
  ),
  'milliseconds in a column of their own': file('Ora;ms;Hex', (one) =>
    [hms(one).slice(0, 8), Number(hms(one).slice(9)), one.hex].join(';'),
  ),
  'a total at the foot': `${file('time;hex', (one) => `${hms(one)};${one.hex}`)}Totale;${RUN.length}\n`,
  carets: file('t^hex', ({ t, hex }) => `${t}^${hex}`),
  'single spaces': file('', (one) => `${one.t} ${isUp(one) ? 'SSB RBC' : 'RBC SSB'} ${one.hex}`),
  'a column for each direction': file('Time,TX,RX', (one) =>
    [hms(one), ...(isUp(one) ? [one.hex, ''] : ['', one.hex])].join(),
  ),
  'ISO times without separators': file('time,hex', ({ t, hex }) => `${iso(t).replace(/[-:Z]/g, '')},${hex}`),
  'a narrow space before AM': file('time,hex', (one) => `${hms(one)}\u202fAM,${one.hex}`),
  "lists after the message's number": file('Ora;Messaggio;Variabili', (one) =>
    [
      hms(one),
      numberOf(one),
      body(one)
        .map((pair) => pair.join('='))
        .join(' '),
    ].join(';'),
  ),
  "a row for each variable, with the message's number in a column": file(
    'Time,NID_MESSAGE,Variable,Value',
    (one) => body(one).map((pair) => [hms(one), numberOf(one), ...pair].join()),
  ),
  'a dump that names message and packets in titles': file('', (one) => [
    `${hms(one)} ${route(one)} MSG ${numberOf(one)}`,
    ...body(one).map(([name, raw]) => (name === 'NID_PACKET' ? `Packet ${raw}` : `  ${name} = ${raw}`)),
  ]),
  'a dump with the time on every line': file('', (one) =>
    variables(one).map(([name, raw]) => `${hms(one)} DEC ${name} = ${raw}`),
  ),
  'a dump with the hex over several lines': file('', wrapped),
};

describe('a log', () => {
  for (const [name, content] of Object.entries(FORMS))
    it(`with ${name} reads like a plain one`, async () => {
      expect((await read(content)).messages).to.deep.equal((await read(csv(RUN))).messages);
    });

  it('that is cut within a message of a dump is refused', async () => {
    expect(await refusal(read(file('', (one) => wrapped(one).slice(0, 2))))).to.include('L_MESSAGE says 24');
    const bare = `${file('', wrapped)}09:16:00.000 EVC -> RBC MSG 146\n`;
    expect(await refusal(read(bare))).to.include('names message 146');
  });
});

describe('recorder data', async () => {
  const { header, events } = await read(csv(RUN), { line: 'NOPD' });
  const bytes = EXPORTS.jru({ header, events });
  const records = EXPORTS['jru-hex']({ header, events }).trim().split('\n');
  const forms = {
    'in a table': `N;Record\n${records.map((hex, n) => `${n + 1};${hex}`).join('\n')}`,
    'as a listing': pieces(bytes.toString('hex'))
      .map((hex, n) => `${(n * 16).toString(16).padStart(8, '0')}: ${spaced(hex)}  |text|`)
      .join('\n'),
    'before erased memory': Buffer.concat([bytes, Buffer.alloc(300, 255)]),
    'before zeros': Buffer.concat([bytes, Buffer.alloc(200_000)]),
  };
  for (const [name, content] of Object.entries(forms))
    it(`${name} reads like the bytes alone`, async () => {
      expect((await read(content)).messages).to.deep.equal((await read(bytes)).messages);
    });

  it('with a spoilt line of hex is refused', async () => {
    const spoilt = records.with(5, `${records[5]?.slice(0, -1)}?`).join('\n');
    expect(await refusal(read(spoilt))).to.match(/:6: the hex has other signs/);
  });
});

describe("an RBC's log of two trains with one clock and one LRBG", () => {
  const rows = [
    ...RUN.map((one) => ({ ...one, name: 9511 })),
    ...talk({ engine: 5 })
      .idle(1, 40)
      .map((one) => ({ ...one, name: 9613 })),
  ].sort((a, b) => a.t - b.t);
  const forms = {
    'a column of train numbers': ['time,Treno,hex', ...rows.map(({ t, name, hex }) => [t, name, hex].join())],
    "the on-board's name": [
      'time,from,to,hex',
      ...rows.map((one) =>
        [one.t, isUp(one) ? `SSB ${one.name},RBC` : `RBC,SSB ${one.name}`, one.hex].join(),
      ),
    ],
  };
  for (const [name, lines] of Object.entries(forms))
    it(`is told apart by ${name}`, async () => {
      const { messages } = await read(lines.join('\n'), { engine: 70_431 });
      expect(messages).to.deep.equal((await read(csv(RUN))).messages);
    });
});

describe('a mapping', () => {
  const table = 'time,hex,event\n1,,call\n2,,open\n3,,brake\n';
  const events = {
    call: 'connection requested RIU',
    open: 'connection confirmed RIU',
    brake: 'emergency brake on',
  };

  it('shows no channel for which it lacks a meaning, since silence would pass for an observation', async () => {
    const { header, log } = await read(table, { mapping: { events } });
    expect(header.observes).to.deep.equal([]);
    expect(log.account.warnings().join()).to.include('no words for service brake');
  });

  it('matches words however their accents are stored', async () => {
    const found = await read('time,hex,event\n1,,Modalita\u0300 FS\n', {
      mapping: { events: { 'Modalità *': 'mode\u00a0*' } },
    });
    expect(found.events[0]).to.have.nested.property('dmi.mode', 'FS');
  });

  it('can name the RIU as the party of a connection', async () => {
    const found = await read(table, { mapping: { events: { ...events, shut: 'connection released RIU' } } });
    expect(found.header.observes).to.deep.equal(['connection']);
    expect(found.events[1]).to.include({ state: 'confirmed', from: 'RIU', to: 'SSB' });
  });
});
