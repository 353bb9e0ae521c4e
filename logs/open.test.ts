import { describe, it } from 'node:test';
import { expect } from 'chai';
import { decodeTelegram, describeValue, variablesOf } from '../core/etcs/index.js';
import { readMapping } from './mapping.js';
import { refusal, saved, workbook } from './testing/files.js';
import { csv, iso, isUp, read, talk, TELEGRAM, type Timed, variables } from './testing/messages.js';

const train = talk();
const run = [...train.endOfMission(26.5), train.ack(30.25, 27.5)];
const lines = (heading: string, row: (message: Timed, index: number) => string, messages = run) =>
  [heading, ...messages.map(row), ''].join('\n');
const clock = (t: number) => iso(t).slice(11, 23);
const arrow = (message: Timed) => (isUp(message) ? 'EVC -> RBC' : 'EVC <- RBC');
const list = (message: Timed, between: string) =>
  variables(message)
    .map(([name, raw]) => `${name}=${raw}`)
    .join(between);
const worded = ([name, raw]: [string, string | number]) =>
  describeValue(name, raw, { version: '2.1', scale: 1 });

describe('a log in any form', () => {
  const columns = [
    ...new Set(run.flatMap((message) => variables(message).map(([name]) => name))),
    'T_TRAIN_2',
  ].sort();
  const wide = (message: Timed) =>
    columns.map(
      (column) =>
        variables(message).filter(([name]) => column.replace('_2', '') === name)[
          Number(column.endsWith('_2'))
        ]?.[1] ?? '',
    );
  const forms: Record<string, string | Uint8Array> = {
    'a hex table': csv(run),
    'Italian headings, day first, decimal commas': lines(
      'Prova;;\n\nData;Ora;Verso;Dati',
      (m) =>
        `04/03/2026;${clock(m.t).replace('.', ',')};${isUp(m) ? 'bordo->terra' : 'terra->bordo'};${m.hex.toUpperCase().replace(/../g, '$& ')}`,
    ),
    '"data" for the bytes, and TX and RX': lines(
      'Timestamp\tDir\tData',
      (m) => `${iso(m.t)}\t${isUp(m) ? 'TX' : 'RX'}\t0x${m.hex}`,
    ),
    'unknown headings': lines('Zeit;Richtung;Inhalt', (m) => `${clock(m.t)};${arrow(m)};${m.hex}`),
    'no headings': run.map((m) => `${clock(m.t)},${m.hex}`).join('\n'),
    'plain seconds': lines('t;hex', (m) => `${String(m.t).replace('.', ',')};${m.hex}`),
    'milliseconds with no unit': lines('time,hex', (m) => `${m.t * 1000},${m.hex}`),
    'milliseconds since 1970': lines('time,hex', (m) => `${Date.parse(iso(m.t))},${m.hex}`),
    "a spreadsheet's serial numbers": lines(
      'time,hex',
      (m) => `${46_085 + (33_300 + m.t) / 86_400},${m.hex}`,
    ),
    "a spreadsheet's minutes and seconds": lines('time,hex', (m) => `${clock(m.t).slice(3)},${m.hex}`),
    'AM and a named month': lines('time;hex', (m) => `4-Mar-26 ${clock(m.t).slice(1)} AM;${m.hex}`),
    'the newest row first': lines('time,hex', (m) => `${iso(m.t)},${m.hex}`, run.toReversed()),
    'rows a little out of order': lines(
      'time,hex',
      (m) => `${iso(m.t)},${m.hex}`,
      [0, 2, 1, 3, 4, 5].map((index) => run[index] as Timed),
    ),
    'a workbook': workbook({
      Log: [['Ora', 'Messaggio'], ...run.map((m) => [{ serial: (33_300 + m.t) / 86_400 }, m.hex])],
    }),
    'lists of variables': lines('time;message', (m) => `${iso(m.t)};${list(m, ', ')}`),
    'lists that nobody quoted': lines('time,variables', (m) => `${iso(m.t)},${list(m, ',')}`),
    'a row for each variable': lines('time,variable,value', (m) =>
      variables(m)
        .map(([name, raw], index) => `${index === 0 ? iso(m.t) : ''},${name},${raw}`)
        .join('\n'),
    ),
    'a column for each variable, in the order of the alphabet': lines(
      `time,${columns}`,
      (m) => `${iso(m.t)},${wide(m)}`,
    ),
    'a dump with units and labels': lines('Decoder 4.2\n=====', (m) =>
      [
        `[${iso(m.t)}] ${arrow(m)}`,
        ...variables(m).map((variable) => `  ${variable[0].toLowerCase()} : ${worded(variable)}`),
      ].join('\n'),
    ),
    'a dump in columns with no lengths': lines('', (m) =>
      [
        `${clock(m.t)} ${arrow(m)}`,
        ...variables(m)
          .filter(([name]) => !/^L_(MES|PAC)/.test(name))
          .map((v) => v.join('\t')),
      ].join('\n'),
    ),
    'lines of text with hex': lines(
      '',
      (m) => `${iso(m.t).replace('T', ' ')} INFO ${arrow(m)} ${m.hex.replace(/../g, '$& ')}`,
    ),
  };
  for (const [name, content] of Object.entries(forms))
    it(`gives the same messages from ${name}`, async () => {
      const { messages, events, header } = await read(content);
      expect(messages).to.deep.equal(run);
      expect(events.map((event) => 'from' in event && event.from)).to.deep.equal(
        run.map((m) => (isUp(m) ? 'SSB' : 'RBC')),
      );
      expect(header).to.deep.include({ observes: ['radio'], environment: 'lab' });
    });

  it('cites the line, and the time as written', async () => {
    const { events } = await read(forms['Italian headings, day first, decimal commas'] ?? '');
    expect(events[1]?.at).to.match(/log\.csv:5$/);
    expect(events[1]?.clock).to.equal('04/03/2026 09:15:26,500');
  });

  it('takes values by their meaning alone', async () => {
    const dump = lines('', (m) => `${iso(m.t)}\n${list(m, '\n')}`, [train.report(1, 'SB')])
      .replace('D_LRBG=310', 'D_LRBG = 310,0 m')
      .replace('M_MODE=6', 'M_MODE = SB (6)')
      .replace('M_LEVEL=3', 'M_LEVEL = Level 2');
    expect((await read(dump)).messages).to.deep.equal([train.report(1, 'SB')]);
  });

  it('reads telegrams, as hex and decoded, and takes their version only where nothing else says', async () => {
    const decoded = variablesOf(decodeTelegram(TELEGRAM).telegram, '2.1').map((pair) => pair.join(' = '));
    for (const content of [`time,hex\n1,${TELEGRAM}\n`, ['00:00:01.0 balise', ...decoded].join('\n')]) {
      const { messages, header, log } = await read(content);
      expect([messages, header.observes, log.version.source]).to.deep.equal([
        [{ t: 1, hex: TELEGRAM }],
        ['balise'],
        'a telegram',
      ]);
    }
  });

  it("puts message 32 before the line's system version", async () => {
    const announced = [train.up(1, 155), train.down(2, 32, { M_VERSION: 16 })];
    expect((await read(csv(announced), { version: '2.1' })).header.systemVersion).to.equal('1.0');
    expect((await read(csv(run), { version: '2.0' })).header.systemVersion).to.equal('2.0');
  });
});

describe('the times of a log', () => {
  const at = (...times: string[]) =>
    lines('time;hex', (m, index) => `${times[index]};${m.hex}`, run.slice(0, times.length));
  const timesOf = async (content: string, options = {}) =>
    (await read(content, options)).messages.map(({ t }) => t);

  it('cross midnight, with or without a date', async () => {
    expect(await timesOf(at('23:59:58.5', '00:00:01'))).to.deep.equal([58.5, 61]);
    expect(await timesOf(at('03/04/2026 23:59:58', '04/04/2026 00:00:01'))).to.deep.equal([58, 61]);
    expect(await timesOf(at('03/04/2026 23:59:58', '03/05/2026 00:00:01'))).to.deep.equal([58, 61]);
  });

  it('follow a change of time zone', async () => {
    expect(await timesOf(at('2026-03-29T01:59:58+01:00', '2026-03-29T03:00:01+02:00'))).to.deep.equal([
      58, 61,
    ]);
  });

  it('need --dates only where the order of day and month matters', async () => {
    const twoDays = at('03/04/2026 09:00:00', '04/04/2026 09:00:00');
    expect(await refusal(read(twoDays))).to.match(/:3: .*--dates day-first/);
    expect(await timesOf(twoDays, { dates: 'day-first' })).to.deep.equal([0, 86_400]);
    expect(await timesOf(twoDays, { dates: 'month-first' })).to.deep.equal([0, 31 * 86_400]);
  });

  it('need --sort where they jump back', async () => {
    const jumbled = at('09:01:00', '09:02:00', '09:00:10', '09:03:00');
    expect(await refusal(read(jumbled))).to.match(/:4: the time goes back by 110 s; give --sort/);
    expect(await timesOf(jumbled, { sort: true })).to.deep.equal([10, 60, 120, 180]);
  });

  it('are cut by seconds, by a time of day or by a date and time', async () => {
    for (const [from, to] of [
      ['27', '29'],
      ['09:15:27', '09:15:29'],
      ['2026-03-04T09:15:27', '2026-03-04 09:15:29'],
    ]) {
      const { messages, events } = await read(csv(run), { from, to });
      expect(messages).to.deep.equal(run.slice(2, 4));
      expect(events.at(-1)).to.include({ kind: 'mark', t: 29 });
    }
    expect(await refusal(read(csv(run), { from: '10:00' }))).to.include(
      'no event lies between --from and --to',
    );
    expect(await refusal(read(at('03/04/2026 09:00:00'), { from: '2026-04-03T08:00' }))).to.include(
      '--dates',
    );
  });
});

describe('a row that cannot be read', () => {
  const hex = run[1]?.hex ?? '';
  const withRow = (row: string) => csv(run).replace(/.*,96.*/, row);
  const cases = {
    'a spreadsheet has turned the hex into the number "1.8E+21"': withRow(`${iso(26.5)},SSB,RBC,1.8E+21`),
    'has 20 bytes, but its L_MESSAGE says 24': withRow(`${iso(26.5)},SSB,RBC,${hex.slice(0, 40)}`),
    'is not hex': withRow(`${iso(26.5)},SSB,RBC,${hex.replace('0', 'O')}`),
    'has a direction, but no message': withRow(`${iso(26.5)},SSB,RBC,`),
    'but the row says the opposite': withRow(`${iso(26.5)},RBC,SSB,${hex}`),
    '"soon" is no time': withRow(`soon,SSB,RBC,${hex}`),
    'packet 0 of message 150 lacks M_MODE': lines(
      'time;message',
      (m) => `${iso(m.t)};${list(m, ' ').replace('M_MODE=6', '')}`,
    ),
    '"7 km/h" is no value of V_TRAIN': lines(
      'time;message',
      (m, i) => `${iso(m.t)};${list(m, ' ').replace(i === 1 ? 'V_TRAIN=0' : '~', 'V_TRAIN=7 km/h')}`,
    ),
  };
  for (const [cause, content] of Object.entries(cases))
    it(`stops the reading with "${cause}", or is accounted for`, async () => {
      expect(await refusal(read(content)))
        .to.include('log.csv:3: ')
        .and.include(cause)
        .and.include('--skip-unreadable');
      const { messages, log } = await read(content, { skipUnreadable: true });
      expect(messages).to.deep.equal(run.toSpliced(1, 1));
      expect(log.account.warnings().join()).to.include('1 row skipped (line 3)');
    });

  it('is told from a remark, which is only counted', async () => {
    const { messages, log } = await read(`Test 4\n${csv(run)}Total: 6 rows\n`);
    expect(messages).to.deep.equal(run);
    expect(log.account.skipped.map(({ lines }) => lines)).to.deep.equal([[1], [9]]);
  });
});

describe("an RBC's log of several trains", () => {
  const other = talk({ engine: 5, clockS: 900 });
  const both = csv([...run, train.down(0, 24), ...other.idle(1, 60)]);

  it('asks which train, and says which there are', async () => {
    expect(await refusal(read(both))).to.match(/5, 70431 so far.*--engine/);
    expect(await refusal(read(both, { engine: 6 }))).to.include('the log has 5, 70431');
  });

  it("gives the RBC's messages to the train whose clock they carry", async () => {
    expect((await read(both, { engine: 70_431 })).messages).to.deep.equal([train.down(0, 24), ...run]);
    expect((await read(both, { engine: 5 })).messages).to.deep.equal(other.idle(1, 60));
  });

  it('follows a clock that wraps round between a message of the train and the answer', async () => {
    const wrapping = talk({ engine: 7, clockS: (2 ** 32 - 1) / 100 - 10.5 });
    const own = [...wrapping.idle(1, 10), wrapping.down(11, 24)];
    expect((await read(csv([...own, ...other.idle(1, 60)]), { engine: 7 })).messages).to.deep.equal(own);
  });

  it('goes by the balise group where the clocks agree, and else needs a column', async () => {
    const elsewhere = talk({ engine: 5, lrbg: 77 }).idle(1, 60);
    expect((await read(csv([...run, ...elsewhere]), { engine: 70_431 })).messages).to.deep.equal(run);
    const twin = talk({ engine: 5 }).idle(1, 60);
    expect(await refusal(read(csv([...run, ...twin]), { engine: 70_431 }))).to.include('a column NID_ENGINE');
    const rows = [...run, ...twin].sort((a, b) => a.t - b.t);
    const filed = lines(
      'time,NID_ENGINE,hex',
      (m) => `${iso(m.t)},${run.includes(m) ? 70_431 : 5},${m.hex}`,
      rows,
    );
    expect((await read(filed, { engine: 70_431 })).messages).to.deep.equal(run);
  });
});

describe('a mapping', () => {
  const mapping = (text: string) => readMapping(saved(text, 'mapping.yaml'));
  const supplier = () =>
    mapping(`
columns: { time: Quando, direction: Chi, hex: Corpo, event: Cosa }
timeUnit: milliseconds
directions: { Giu: RIU->SSB, Diag: ignore }
events:
  Modo *: mode *
  Freno ON: [emergency brake on, show symbol brake]
  Freno OFF: [emergency brake off, hide symbol brake]
  Servizio *: service brake *
  Tasto Start: driver selects start
  Ping: ignore`);
  const table = `Quando|Chi|Corpo|Cosa\n1000|||Modo TR\n1500|||FRENO  on\n2000|Giu|${run[2]?.hex}|\n2100|Diag|00ff00ff00ff00ff|\n2200|||Ping\n3000|||Tasto Start\n`;

  it("turns a supplier's words into events, and declares what they cannot show", async () => {
    const { events, header } = await read(table, { mapping: supplier() });
    expect(events.map(({ t, kind }) => `${t} ${kind}`)).to.deep.equal([
      '1 dmi',
      '1.5 brake',
      '1.5 dmi',
      '2 radio',
      '3 driver',
    ]);
    expect(events[2])
      .to.have.property('dmi')
      .that.deep.includes({ mode: 'TR', symbols: ['brake'] });
    expect(events[3]).to.include({ from: 'RIU' });
    expect(header.observes).to.deep.equal(['radio', 'dmi', 'brake', 'driver']);
    expect(header.dmiLacks).to.include.members(['texts', 'level', 'notices']).and.not.include('mode');
    expect(header.dmiLacksValues).to.include('symbols:radio up').and.not.include('symbols:brake');
  });

  it('lets no event pass that it does not know', async () => {
    expect(await refusal(read(`${table}4000|||Livello 2\n`, { mapping: supplier() }))).to.include(
      ':8: the mapping has no event "Livello 2"',
    );
  });

  it('is refused at its line, with the nearest valid name', () => {
    expect(() => mapping('columns:\n  tiem: A')).to.throw(/mapping.yaml:2: .*the nearest is "time"/);
    expect(() => mapping('events:\n  A: ignore\n  B: show symbol brakes')).to.throw(
      /:3: .*the nearest is "brake"/,
    );
  });
});
