import { describe, it } from 'node:test';
import { expect } from 'chai';
import { refusal } from '../testing/files.js';
import { base64 } from '../testing/frames.js';
import { iso, isUp, read, talk, type Timed, variables } from '../testing/messages.js';

const train = talk();
const RUN = [...train.idle(0, 16), ...train.authority(17), ...train.endOfMission(26.5)];
const way = (message: Timed) => (isUp(message) ? 'SSB->RBC' : 'RBC->SSB');
const plain = RUN.map((message) => ({ time: iso(message.t), direction: way(message), hex: message.hex }));
/** Each record has its keys in another order. */
const turned = plain.map((record, index) => {
  const entries = Object.entries(record);
  return Object.fromEntries([...entries.slice(index % 3), ...entries.slice(0, index % 3)]);
});
const indented = (value: unknown) => JSON.stringify(value, undefined, 1);
const xml = (row: (message: Timed) => string, between = '\n') =>
  `<log tool="x">${between}${RUN.map(row).join(between)}${between}</log>`;

describe('JSON and XML', () => {
  const forms = {
    'JSON with its keys in any order': indented(turned),
    'JSON under a title, in a code fence': `Export of the RBC\n// 2026-03-04\n\`\`\`json\n${indented(turned)}\n\`\`\`\n`,
    'JSON under a title with a date and a time': `Export of 04/03/2026 18:00:00, RBC 2\n${indented(turned)}`,
    'JSON with Unix time under an unknown name': indented({
      exported: iso(999),
      messages: RUN.map(({ t, hex }) => ({ hex, receivedMs: Date.parse(iso(t)) })),
    }),
    'JSON with bytes as numbers, with or without a sign': JSON.stringify(
      RUN.map(({ t, hex }, index) => ({
        data: [...(index % 2 ? Int8Array : Uint8Array).from(Buffer.from(hex, 'hex'))],
        time: iso(t),
      })),
    ),
    'JSON on one line': JSON.stringify(turned),
    'JSON Lines': turned.map((record) => JSON.stringify({ kind: 'msg', ...record })).join('\r\n'),
    'JSON with a time of its own around the records': indented({
      messages: turned,
      exported: iso(999),
      about: { date: iso(1000) },
    }),
    'JSON in sessions': indented({
      sessions: [
        { start: iso(0), list: turned.slice(0, 4) },
        { list: turned.slice(4), start: iso(17) },
      ],
    }),
    'JSON with nested records': indented(
      RUN.map(({ t, hex }) => ({ body: { payload: hex }, head: { timestamp: iso(t) } })),
    ),
    'JSON by the number of the record': indented(
      Object.fromEntries(turned.map((record, index) => [`m${index}`, record])),
    ),
    'JSON with milliseconds and base64': indented(
      RUN.map(({ t, hex }) => ({ data: base64(hex), ts: Date.parse(iso(t)) })),
    ),
    'JSON with nanoseconds': indented(RUN.map(({ t, hex }) => ({ hex, time_ns: Date.parse(iso(t)) * 1e6 }))),
    'JSON with rows as arrays': JSON.stringify(RUN.map(({ t, hex }) => [iso(t), hex])),
    'JSON with decoded variables': indented(
      RUN.map((message) => ({
        fields: variables(message).map(([name, value]) => ({ value, name })),
        time: iso(message.t),
      })),
    ),
    'XML with attributes': xml(
      (m) => `<msg hex="${m.hex}" dir="${way(m).replace('>', '&gt;')}" time="${iso(m.t)}"/>`,
    ),
    'XML with elements, on one line': xml(
      (m) => `<e:Msg><e:Data><![CDATA[${m.hex}]]></e:Data><e:Time>${iso(m.t)}</e:Time></e:Msg>`,
      '',
    ),
    'XML with the hex as its text': xml(
      (m) => `<!-- next --><${isUp(m) ? 'up' : 'down'} t="${m.t}">\n ${m.hex}\n</${isUp(m) ? 'up' : 'down'}>`,
    ),
    'XML with named fields': xml(
      (m) => `<row><field name="hex">${m.hex}</field><field name="time">${iso(m.t)}</field></row>`,
    ),
    'XML with decoded variables': xml(
      (m) =>
        `<m time="${iso(m.t)}">${variables(m)
          .map(([name, raw]) => `<${name}>${raw}</${name}>`)
          .join('')}</m>`,
    ),
  };
  for (const [name, content] of Object.entries(forms))
    it(`${name} gives each message its own time`, async () => {
      expect((await read(content)).messages).to.deep.equal(RUN);
    });

  it('cite the line of a record, or its number where all are on one line', async () => {
    const placeOf = async (content: string) => (await read(content)).events[2].at.split(':').at(-1);
    expect(await placeOf(indented(turned))).to.equal('12');
    expect(await placeOf(JSON.stringify(turned))).to.equal('3');
    expect(await placeOf(forms['XML with attributes'])).to.equal('4');
  });

  it('give several messages under one time an event each', async () => {
    const [a, b] = RUN.map(({ hex }) => hex);
    for (const list of [
      [a, b],
      [{ hex: a }, { hex: b }],
    ])
      expect((await read(indented([{ hex: list, time: iso(1) }]))).messages).to.deep.equal(
        [a, b].map((hex) => ({ t: 1, hex })),
      );
  });

  const refused = {
    ':12: the row has no time': indented(turned.with(2, { hex: RUN[2].hex })),
    'as when a table is saved column by column': JSON.stringify({
      time: [...RUN, ...RUN].map(({ t }) => iso(t)),
      hex: [...RUN, ...RUN].map(({ hex }) => hex),
    }),
    'while T_TRAIN goes on by over a minute': indented({
      exported: iso(999),
      messages: train.idle(0, 120).map(({ t, hex }) => ({ hex, tick: t })),
    }),
    // The beginning of this file is lost, so it looks like a text with a time under each message.
    ':1: these bytes have no heading with a time': RUN.map(
      ({ t, hex }) => `"hex": "${hex}",\n"time": "${iso(t)}"\n}, {\n`,
    ).join(''),
    'the time seems to stand below each message': `exported: ${iso(0)}\n${RUN.map(
      ({ t, hex }) => `- hex: ${hex}\n  time: ${iso(t)}\n`,
    ).join('')}`,
    'the row has a second message, in column "up"': indented([
      { time: iso(1), down: RUN[1].hex, up: RUN[0].hex },
    ]),
    'the JSON is cut short': indented(turned).slice(0, -30),
    'the XML is cut short': forms['XML with attributes'].slice(0, -40),
    ':3: the JSON cannot be read': indented(turned).replace('"time":', '"time"'),
    'nested deeper than the limit of 100': `{"a":${'['.repeat(200)}`,
    'XML cannot be read: it is nested deeper': `<?xml version="1.0"?>${'<a>'.repeat(200)}`,
    'a value is longer than the limit': `{"a":"${'x'.repeat(3 << 20)}`,
    'Q_SECTIONTIMER stands in a packet and in its list': indented([
      {
        time: iso(1),
        NID_MESSAGE: 3,
        packets: [
          { L_PACKET: 1, NID_PACKET: 15, Q_SECTIONTIMER: 0, sections: [{ L_SECTION: 1, Q_SECTIONTIMER: 1 }] },
        ],
      },
    ]),
  };
  for (const [cause, content] of Object.entries(refused))
    it(`are refused with "${cause}"`, async () => {
      expect(await refusal(read(content))).to.include(cause);
    });
});
