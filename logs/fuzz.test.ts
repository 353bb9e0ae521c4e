import { writeFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { InputError } from '../io/input-error.js';
import { parseTraceLines, serialiseTrace } from './trace-file.js';
import { EXPORTS } from './export.js';
import { Log } from './open.js';
import { saved, workbook } from './testing/files.js';
import { pcapng, TcpTalk, tsharkJson } from './testing/captures.js';
import { adapted, SAFETY, shaped } from './testing/frames.js';
import { csv, iso, isUp, read, talk, TELEGRAM, variables } from './testing/messages.js';
import { WRITERS } from './testing/writers.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 150);
const run = talk().endOfMission(10);
const trace = await read(csv(run), { line: 'NOPD' });
const book = workbook({ Log: [['time', 'hex'], ...run.map(({ t, hex }) => [{ serial: t / 86_400 }, hex])] });
const tcp = new TcpTalk();
const segments = run.flatMap((message) =>
  tcp.send(message.t, isUp(message), adapted(3, SAFETY.data(message.hex)), 20),
);
const SHEET = 'xl/worksheets/0.xml';
const pairs = (between: string) =>
  run
    .map(
      (m) =>
        `${iso(m.t)}${between}${variables(m)
          .map((pair) => pair.join('='))
          .join(between)}\n`,
    )
    .join('');

const seeds: Record<string, [content: string | Uint8Array, wrap?: (bytes: Buffer) => Uint8Array]> = {
  'a hex table': [csv(run)],
  'a quoted table': [csv(run).replace(/[^,\n]+/g, '"$&"')],
  'lists of variables': [`time,variables\n${pairs(',')}`],
  'a row for each variable': [
    `time=name=value\n${pairs('\n=')}`.replaceAll('Z\n=', 'Z=').replaceAll('=', ';'),
  ],
  'a dump': [pairs('\n')],
  gzip: [gzipSync(csv(run))],
  'a workbook': [book],
  "a workbook's sheet": [
    unzipSync(book)[SHEET] ?? '',
    (bytes) => zipSync({ ...unzipSync(book), [SHEET]: bytes }),
  ],
  'recorder data': [EXPORTS.jru(trace)],
  'recorder data as hex': [EXPORTS['jru-hex'](trace)],
  'a trace': [serialiseTrace(trace)],
  ...Object.fromEntries(
    [
      'recorder 4.0.0',
      'recorder 2.2.4',
      'recorder data in XML',
      'recorder data as text',
      'base64',
      'the safety layer',
      'JSON on one line',
      'XML',
      'our pcap',
      'overlapping exports',
      'a zip of rotated parts',
    ].map((name) => [name, [WRITERS[name].write(trace)]]),
  ),
  'pcapng with TCP': [pcapng(segments)],
  "tshark's JSON": [tsharkJson(segments)],
  'a shaped telegram': [`${csv(run)}${iso(20)},balise,SSB,${shaped(TELEGRAM)}\n`],
};

const awkward = fc.constantFrom(
  '"',
  '\n',
  '\r',
  ',',
  ';',
  '=',
  '<',
  '{',
  '[',
  '-',
  '1e999',
  '99999999999999999999',
  '\0',
  '__proto__',
  'NID_MESSAGE=',
);
const edit = fc.record({
  at: fc.nat(),
  cut: fc.oneof(fc.nat(2), fc.nat(300)),
  put: fc.oneof(
    fc.uint8Array({ maxLength: 2 }),
    awkward.map((text) => Buffer.from(text)),
  ),
  keepsLength: fc.boolean(),
});

/** Either an InputError, or events in order that make a valid trace. */
async function expectSound(path: string): Promise<void> {
  const log = new Log(path, { engine: 'any', line: 'NOPD', skipUnreadable: true });
  let events;
  try {
    events = await log.all(Infinity, '');
  } catch (error) {
    if (error instanceof InputError) return void expect(error.message).to.include(path);
    throw error;
  }
  expect(
    parseTraceLines(serialiseTrace({ header: log.header(), events }).split('\n'), path).events,
  ).to.have.length(events.length);
}

describe('a damaged log gives events or an error, and never a crash', () => {
  for (const [name, [content, wrap = (bytes: Buffer) => bytes]] of Object.entries(seeds))
    it(name, async () => {
      expect((await read(wrap(Buffer.from(content)))).messages.slice(0, run.length)).to.deep.equal(run);
      const path = saved('');
      const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
        const damaged = edits.reduce((bytes, { at, cut, put, keepsLength }) => {
          const start = at % (bytes.length + 1);
          return Buffer.concat([
            bytes.subarray(0, start),
            put,
            bytes.subarray(start + (keepsLength ? put.length : cut)),
          ]);
        }, Buffer.from(content));
        writeFileSync(path, wrap(damaged));
        return expectSound(path);
      });
      await fc.assert(property, { seed: Number(process.env.SEED ?? 27), numRuns: RUNS });
    });

  it('a very long line of one thing', async () => {
    for (const piece of [' ', '0', '"', ',', 'A_', '00 ', '1:', 'X_TEXT=', '(', '\r', '{"kind"'])
      for (const start of [
        '',
        '[{"time":',
        '<?xml?><a>',
        'NID_MESSAGE:1\nHOUR:1\nMINUTES:1\nSECONDS:1\nDAY:',
        csv(run),
        pairs('\n'),
        `${pairs('\n')}V_TRAIN=`,
      ])
        await expectSound(saved(`${start}${piece.repeat(200_000 / piece.length)}x\n`));
  });
});
