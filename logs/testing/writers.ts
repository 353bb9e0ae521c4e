// A run as each form of log would hold it.
import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { decodeMessage, decodeTelegram, variablesOf, versionOf } from '../../core/etcs/index.js';
import { engineOf, mVersionOf32 } from '../../core/etcs/peek.js';
import { bitsOfHex, hexOfBits } from '../../core/etcs/shaping.js';
import type { Channel, Trace } from '../../core/trace/events.js';
import { EXPORTS } from '../export.js';
import { EDITIONS, RECORD } from '../recorder/editions.js';
import { leastBitsOf, RecordBits } from '../recorder/layout.js';
import { entryOf, headerIn } from '../recorder/records.js';
import { recordsOf } from '../recorder/write.js';
import { pcapng, type Sent, TcpTalk, tsharkJson } from './captures.js';
import { adapted, base64, requestTo, responseOf, SAFETY, shaped } from './frames.js';
import { iso } from './messages.js';

interface Row {
  t: number;
  from: string;
  to: string;
  hex: string;
}

const rowsOf = ({ events }: Trace): Row[] =>
  events.flatMap((event) => ('hex' in event ? { from: 'balise', to: 'SSB', ...event } : []));
/** A log goes on after its last message, which a row of its own says. */
const END = 'end of recording';
const endOf = ({ events }: Trace) => events.at(-1).t;
const lines = (trace: Trace, rows: Row[], time = iso) => [
  ...rows.map(({ t, from, to, hex }) => `${time(t)};${from};${to};${hex};\n`),
  `${time(endOf(trace))};;;;${END}\n`,
];
const HEADINGS = 'time;from;to;data;event\n';
const table = (trace: Trace, rows: Row[], time = iso) => HEADINGS + lines(trace, rows, time).join('');
const engineIn = (trace: Trace) => engineOf(rowsOf(trace).find(({ from }) => from === 'SSB')?.hex ?? '');

/** Italian time, with the change to or from summer time in the middle of the run. */
function overChange(trace: Trace, changeMs: number, hours: [number, number], names = ['', '']) {
  const middleS = Math.round(endOf(trace) * 0.7);
  return table(trace, rowsOf(trace), (t) => {
    const side = Number(t >= middleS);
    const shown = new Date(changeMs + Math.round((t - middleS) * 1000) + hours[side] * 3_600_000);
    return `${shown.toISOString().slice(0, -1).replace('T', ' ')} ${names[side]}`;
  });
}

function withSafetyLayer(trace: Trace): Row[] {
  return trace.events.flatMap((event): Row[] => {
    if (event.kind === 'balise') return [{ from: 'balise', to: 'SSB', ...event }];
    if (event.kind === 'radio') return [{ ...event, hex: SAFETY.data(event.hex) }];
    if (event.kind !== 'connection') return [];
    const { t, from, to, state } = event;
    if (state === 'requested') return [{ t, from, to, hex: SAFETY.AU1(engineIn(trace)) }];
    if (state === 'released') return [{ t, from, to, hex: SAFETY.DI(from === 'SSB') }];
    return [
      { t, from, to, hex: SAFETY.AU2(from, 1) },
      { t, from: to, to: from, hex: SAFETY.AU3 },
      { t, from, to, hex: SAFETY.AR },
    ];
  });
}

/** Euroradio over TCP in small segments, some of them sent twice or swapped, and the telegrams over UDP. */
export function overTcp(trace: Trace): Sent[] {
  const open: Record<string, { talk: TcpTalk; id: number }> = {};
  let port = 40_000;
  const statement = (t: number, words: string) => ({
    t,
    from: '10.0.0.9:9',
    to: '10.0.0.1:9',
    payload: Buffer.from(`esc-check ${words}`),
  });
  const all = trace.events.flatMap((event, index): Sent[] => {
    const { t } = event;
    if (event.kind === 'balise')
      return [{ t, from: '10.0.0.3:3000', to: '10.0.0.1:3001', payload: Buffer.from(event.hex, 'hex') }];
    if (event.kind !== 'radio' && event.kind !== 'connection') return [];
    const isUp = event.from === 'SSB';
    const peer = isUp ? event.to : event.from;
    if (event.kind === 'connection' && event.state === 'requested') {
      const { talk, id } = (open[peer] = { talk: new TcpTalk(`10.0.0.1:${port++}`), id: event.id ?? 1 });
      return [...talk.open(t), ...talk.send(t, true, requestTo(engineIn(trace), peer, id))];
    }
    const { talk, id } = open[peer];
    if (event.kind === 'radio') {
      const [first, ...rest] = talk.send(t, isUp, adapted(3, SAFETY.data(event.hex)), 17);
      return [
        [first, ...rest],
        [...rest, first],
        [first, first, ...rest],
      ][index % 3];
    }
    if (event.state === 'released')
      return [...talk.send(t, isUp, adapted(4, SAFETY.DI(isUp))), ...talk.close(t, isUp)];
    return [responseOf(peer, id), adapted(3, SAFETY.AU3), adapted(3, SAFETY.AR)].flatMap((bytes, turn) =>
      talk.send(t, turn === 1, bytes),
    );
  });
  return [...all, statement(endOf(trace), END)];
}

const FIRST_DAY = Date.UTC(2026, 2, 4) / 86_400_000;
/** A trace of a whole day lists its `runs`, because a recorder is silent between them. */
const records = ({ runs, ...trace }: Trace & { runs?: Trace[] }, edition) =>
  runs
    ? runs.flatMap((run) => recordsOf(run, FIRST_DAY, edition)).filter(([id]) => id !== RECORD.proprietary)
    : recordsOf(trace, FIRST_DAY, edition);

export function recorderXml(all: Buffer[]): string {
  const slot = (record: Buffer) =>
    Buffer.concat([record], Math.max(record.length, 120))
      .toString('hex')
      .replace(/..(?!$)/g, '$& ');
  return `<?xml version="1.0"?>\n<records>\n${all.map((record) => `<record><binary>${slot(record)}</binary></record>\n`).join('')}</records>\n`;
}

/** Edition 3.3.0, if its sets of symbols and of status messages should prove to have so many more bits. */
function withWiderSets(trace: Trace, moreBits: number): Buffer[] {
  const headerBits = leastBitsOf(EDITIONS['3.3.0'].header);
  return records(trace, '3.3.0').map((record) => {
    if (record[0] !== RECORD.symbols && record[0] !== RECORD.status) return record;
    const bits = bitsOfHex(record.toString('hex'));
    const wider = bits.slice(0, headerBits) + '0'.repeat(moreBits) + bits.slice(headerBits, -moreBits);
    return Buffer.from(hexOfBits(wider), 'hex');
  });
}

/** As a download tool prints the records of edition 3.3.0. */
export function recorderText(trace: Trace): string {
  const edition = EDITIONS['3.3.0'];
  let version = trace.header.systemVersion;
  const blocks = records(trace, '3.3.0').map((record, index) => {
    const bits = new RecordBits(record);
    const { header, values, hex, text, bitSet } = entryOf(bits, headerIn(bits, edition), [edition]);
    const { NID_MESSAGE, YEAR, MONTH, DAY, HOUR, MINUTES, SECONDS, TTS, NID_LRBG, V_TRAIN, NID_ENGINE } =
      header;
    const group = (name: string, fields: object) =>
      Object.entries(fields).map(([key, value]) => [name + key, value]);
    const set = bitSet?.bits.reduce((sum, bit) => sum | (1n << BigInt(bit - 1)), 0n);
    if (hex?.startsWith('20') && NID_MESSAGE !== RECORD.telegram) version = versionOf(mVersionOf32(hex));
    const carried = !hex
      ? []
      : NID_MESSAGE === RECORD.telegram
        ? variablesOf(decodeTelegram(hex).telegram, decodeTelegram(hex).version)
        : variablesOf(decodeMessage(hex, version).message, version);
    const pairs = [
      ['NID_MESSAGE', NID_MESSAGE],
      ...group('DATE.', { YEAR, MONTH, DAY }),
      ...group('TIME.', { HOUR, MINUTES, SECONDS, MILLISECONDS: TTS * 50 }),
      ...group('TRAIN_POSITION.', {
        Q_SCALE: header.Q_SCALE,
        NID_C: NID_LRBG >> 14,
        NID_BG: NID_LRBG % 2 ** 14,
      }),
      ...group('TRAIN_POSITION.', {
        D_LRBG: header.D_LRBG,
        Q_DIRLRBG: header.Q_DIRLRBG,
        Q_DLRBG: header.Q_DLRBG,
      }),
      ...group('', {
        V_TRAIN,
        NID_ENGINE,
        SYSTEM_VERSION: header.M_VERSION,
        M_LEVEL: header.M_LEVEL,
        M_MODE: header.M_MODE,
      }),
      ...(bitSet
        ? [
            [
              NID_MESSAGE === RECORD.status ? 'SYSTEM_STATUS_MESSAGE' : 'DMI_SYMB_STATUS',
              `0x${set.toString(16)}`,
            ],
          ]
        : group('', values)),
      ...(text !== undefined && NID_MESSAGE !== RECORD.proprietary ? [['X_TEXT(L_TEXT)', text]] : []),
      ...carried.map(([name, raw]) => [name === 'NID_MESSAGE' ? 'NID_MESSAGE(SUBSET)' : name, raw]),
    ];
    return `Msg ${index + 1}\nJRU (\n${pairs.map(([name, value]) => ` ${name} : ${value}\n`).join('')})\n`;
  });
  return blocks.join('');
}

/** Three parts, of which the first two overlap. The oldest has the highest number, and is packed. */
function rotated(trace: Trace): Uint8Array {
  const all = lines(trace, rowsOf(trace));
  const third = Math.ceil(all.length / 3);
  const part = (from: number, to?: number) => strToU8(HEADINGS + all.slice(from, to).join(''));
  return zipSync({
    'rbc.log': part(2 * third),
    'rbc.log.1': part(Math.max(third - 2, 1), 2 * third),
    'rbc.log.2.gz': gzipSync(part(0, third)),
  });
}

function pasted(trace: Trace): string {
  const all = lines(trace, rowsOf(trace));
  return [
    HEADINGS,
    ...all.slice(0, Math.ceil(all.length * 0.8)),
    HEADINGS,
    ...all.slice(Math.floor(all.length * 0.3)),
  ].join('');
}

const recordsAsObjects = (trace: Trace) => [
  ...rowsOf(trace).map(({ t, from, to, hex }) => ({ data: { hex }, from, stamp: { time: iso(t) }, to })),
  { event: END, stamp: { time: iso(endOf(trace)) } },
];

export interface Writer {
  write(trace: Trace): string | Uint8Array;
  /** The channels that the form has whole. A recorder has none listed, since it shows only a part of the display. */
  channels?: Channel[];
  options?: object;
  /** It may leave more steps unobserved than other forms of its kind. */
  showsLess?: boolean;
}

const AIR_GAP: Channel[] = ['radio', 'balise'];
const WITH_CONNECTION: Channel[] = [...AIR_GAP, 'connection'];
const onAirGap = (write: Writer['write'], options = {}): Writer => ({ write, channels: AIR_GAP, options });
const withHex = (change: (row: Row) => string) =>
  onAirGap((trace) =>
    table(
      trace,
      rowsOf(trace).map((row) => ({ ...row, hex: change(row) })),
    ),
  );
const [SPRING, AUTUMN] = [Date.UTC(2026, 2, 29, 1), Date.UTC(2026, 9, 25, 1)];

export const WRITERS: Record<string, Writer> = {
  'shaped telegrams': withHex(({ from, hex }) => (from === 'balise' ? shaped(hex) : hex)),
  'telegrams of 53 digits': withHex(({ from, hex }) =>
    from === 'balise' && hex.length === 54 ? hex.slice(0, 53) : hex,
  ),
  base64: withHex(({ hex }) => base64(hex)),
  'the safety layer': { write: (trace) => table(trace, withSafetyLayer(trace)), channels: WITH_CONNECTION },
  'JSON on one line': onAirGap((trace) =>
    JSON.stringify({ log: { entries: recordsAsObjects(trace) }, tool: 'x' }),
  ),
  XML: onAirGap((trace) => {
    const rows = rowsOf(trace).map(
      ({ t, from, to, hex }) =>
        `<m to="${to}" from="${from}">\n<hex>${hex}</hex><time>${iso(t)}</time></m>\n`,
    );
    return `<log>\n${rows.join('')}<note time="${iso(endOf(trace))}" event="${END}"/></log>`;
  }),
  'a zip of rotated parts': onAirGap(rotated),
  'overlapping exports': onAirGap(pasted),
  'summer time with zone names': onAirGap((trace) => overChange(trace, SPRING, [1, 2], ['CET', 'CEST'])),
  'winter time with --time-zone': onAirGap((trace) => overChange(trace, AUTUMN, [2, 1]), {
    timeZone: 'Europe/Rome',
  }),
  'our pcap': onAirGap(EXPORTS.pcap),
  'pcapng with TCP': { write: (trace) => pcapng(overTcp(trace)), channels: WITH_CONNECTION },
  "tshark's JSON": { write: (trace) => tsharkJson(overTcp(trace)), channels: WITH_CONNECTION },
  ...Object.fromEntries(
    Object.keys(EDITIONS).map((name) => [
      `recorder ${name}`,
      { write: (trace) => Buffer.concat(records(trace, name)) },
    ]),
  ),
  ...Object.fromEntries(
    [1, 2, 3, 4, 5].map((bits) => [
      `recorder with sets ${bits} bits wider`,
      { write: (trace) => Buffer.concat(withWiderSets(trace, bits)), showsLess: true },
    ]),
  ),
  'recorder data in XML': { write: (trace) => recorderXml(records(trace, '3.3.0')) },
  'recorder data as text': { write: recorderText },
};
