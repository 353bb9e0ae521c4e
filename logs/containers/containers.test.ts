import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { strToU8, zipSync } from 'fflate';
import { checkLogs } from '../../app/check/index.js';
import { inspectLog, readLog } from '../../app/read.js';
import { rehearse } from '../../dev/testing/rehearsal.js';
import { scratchFolder } from '../../dev/testing/esc.js';
import { recordsOf } from '../recorder/write.js';
import { pcap, TcpTalk } from '../testing/captures.js';
import { refusal, saved, workbook } from '../testing/files.js';
import { adapted, SAFETY } from '../testing/frames.js';
import { csv, iso, isUp, read, talk } from '../testing/messages.js';

const train = talk();
const RUN = [...train.idle(0, 200), ...train.endOfMission(206.5)];
const part = (from: number, to?: number) => csv(RUN.slice(from, to));
type Files = Record<string, string | Uint8Array>;

function folder(files: Files): string {
  const top = join(scratchFolder(), 'day');
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(top, name)), { recursive: true });
    writeFileSync(join(top, name), content);
  }
  return top;
}
const zipped = (files: Files, level: 0 | 6 = 6) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [
        name,
        typeof content === 'string' ? strToU8(content) : content,
      ]),
    ),
    { level },
  );
const zip = (files: Files) => saved(zipped(files), 'day.zip');
const messagesIn = async (paths: string | string[], options = {}) =>
  (await readLog(paths, options)).trace.events.flatMap(({ t, hex }) => (hex ? { t, hex } : []));

describe('a folder or a zip', () => {
  const book = workbook({ Log: [['time', 'hex'], ...RUN.map(({ t, hex }) => [iso(t), hex])] });
  const tcp = new TcpTalk();
  const segments = RUN.flatMap((message) =>
    tcp.send(message.t, isUp(message), adapted(3, SAFETY.data(message.hex)), 20),
  );
  const contents: Record<string, Files> = {
    'one log among other files': {
      'logs/rbc.csv': part(0),
      'read me.txt': 'Logs of 4 March',
      'photo.jpg': 'x',
      '.DS_Store': '',
      'sheet.csv': 'test;time;note\nEOM_001;09:18;fine\n',
    },
    'a workbook': { 'rbc.xlsx': book },
    'a zip': { 'inner.zip': zipped({ 'rbc.csv.gz': gzipSync(part(0)) }) },
    'parts, the oldest last': {
      'rbc.log': part(40),
      'rbc.log.1': part(20, 40),
      'rbc.log.2.gz': gzipSync(part(0, 20)),
    },
    'parts of which only the first has headings': {
      'part1.csv': part(0, 20),
      'part2.csv': part(20).replace(/.*\n/, ''),
    },
    'exports that overlap': { 'morning.csv': part(0, 35), 'later.csv': part(10) },
    'the same log twice': { 'rbc.csv': part(0), 'rbc (copy).csv': part(0) },
    'a capture that was rotated within a frame': {
      'b.pcap': pcap(segments.slice(0, 31)),
      'c.pcap': pcap(segments.slice(31)),
    },
  };
  for (const [name, files] of Object.entries(contents))
    it(`with ${name} reads like the one log`, async () => {
      for (const path of [folder(files), zip(files)]) expect(await messagesIn(path)).to.deep.equal(RUN);
    });

  it('gives parts their order over midnight, with no dates', async () => {
    const late = (text: string) =>
      text.replace(
        /2026-03-04T09:(\d\d)(.*)Z/g,
        (_, minute, rest) => (minute < 17 ? `23:${+minute + 43}` : `00:0${minute - 17}`) + rest,
      );
    expect(await messagesIn([saved(late(part(30))), saved(late(part(0, 30)))])).to.deep.equal(RUN);
  });

  it('names the member and its line, and the files that are no logs', async () => {
    const path = zip({ ...contents['parts, the oldest last'], 'notes.txt': 'rain' });
    const { trace, warnings } = await readLog(path);
    expect(trace.events[21].at).to.equal(`${path}/rbc.log.1:3`);
    expect(warnings.join())
      .to.include('goes on in 2 further parts')
      .and.include(`1 other file: ${path}/notes.txt`);
    expect(await messagesIn(`${path}/rbc.log.2.gz`)).to.deep.equal(RUN.slice(0, 20));
  });

  it('is kept in the campaign, and the evidence names the copy', async () => {
    const files = { 'part1.csv': part(0, 40), 'sub/part2.csv': part(40) };
    for (const [path, cited, copies] of [
      [zip(files), /^sources\/\w+-day\.zip\/sub\/part2\.csv:13$/, 1],
      [folder(files), /^sources\/\w+-part2\.csv:13$/, 2],
    ] as const) {
      const out = join(dirname(path), 'out');
      await checkLogs(path, { tests: ['EOM_001'], line: 'NOPD', out });
      const [run] = JSON.parse(readFileSync(join(out, 'results.json'), 'utf8')).runs;
      const { at, copy = at } = run.steps
        .flatMap(({ evidence }) => evidence)
        .find(({ message }) => message === 150);
      expect(at).to.equal(`${path}/sub/part2.csv:13`);
      expect(copy).to.match(cited);
      expect(readdirSync(join(out, 'sources'))).to.have.length(copies);
      expect(readdirSync(dirname(path))).to.have.length(2);
    }
  });

  it('leaves out a campaign that lies in it', async () => {
    const path = folder({ 'rbc.csv': part(0) });
    for (let turn = 0; turn < 2; turn++)
      await checkLogs(path, { tests: ['EOM_001'], line: 'NOPD', out: join(path, 'out') });
    expect(readdirSync(join(path, 'out', 'sources'))).to.have.length(1);
    expect(await refusal(readLog(join(path, 'out')))).to.include('it is a campaign folder');
  });

  it('joins the logs of one time, and a recorder keeps its display from part to part', async () => {
    const { trace } = await rehearse('MEI_001', 'NOPD');
    const records = recordsOf(trace);
    const shown = async (path: string) =>
      (await readLog(path)).trace.events.filter(({ kind }) => kind === 'dmi').map(({ t, dmi }) => [t, dmi]);
    const whole = await shown(saved(Buffer.concat(records)));
    for (const overlap of [0, 25])
      expect(
        await shown(
          zip({
            'a.jru': Buffer.concat(records.slice(0, 90)),
            'b.jru': Buffer.concat(records.slice(90 - overlap)),
          }),
        ),
      ).to.deep.equal(whole);
    expect(await shown(saved(Buffer.concat([...records.slice(0, 90), ...records.slice(40)])))).to.deep.equal(
      whole,
    );

    const both = zip({
      'evc.jru': Buffer.concat(records),
      'rbc.csv': csv(trace.events.filter(({ kind }) => kind === 'radio')),
    });
    expect((await readLog(both)).warnings.join()).to.match(
      /evc\.jru: its times are moved by .* onto those of .*rbc\.csv/,
    );
    expect((await inspectLog(both)).others[0].edition).to.equal('3.1.0 by its record 20');
  });

  const stored = Buffer.from(zipped({ 'rbc.csv': part(0) }, 0));
  const inZips = (depth: number) =>
    depth === 0 ? strToU8(part(0)) : zipped({ [depth === 1 ? 'rbc.csv' : 'in.zip']: inZips(depth - 1) });
  const refused: Record<string, () => string | string[]> = {
    'a part seems to be missing': () => zip({ 'part1.csv': part(0, 20), 'part3.csv': part(24) }),
    'the session goes on after 84 s': () => [saved(part(0, 20), 'a.csv'), saved(part(40), 'b.csv')],
    'odd.txt cannot be read': () => folder({ 'rbc.csv': part(0), 'odd.txt': RUN[0].hex }),
    'found no log in it': () => zip({ 'a.txt': 'a', 'b.txt': 'b' }),
    'day.zip/b.csv:3: ': () =>
      zip({ 'a.csv': part(0, 20), 'b.csv': part(20).replace(RUN[21].hex, '1.8E+21') }),
    'its checksum is wrong': () =>
      saved(Buffer.from(stored.toString('latin1').replace('09:15:04', '09:15:05'), 'latin1'), 'day.zip'),
    'damaged or cut short': () => saved(stored.subarray(0, -30), 'day.zip'),
    'it has a password': () =>
      saved(
        Buffer.from(
          Buffer.from(zipped({ 'rbc.csv': part(0) }))
            .toString('latin1')
            .replace(new RegExp(`(${'PK\x01\x02'}.{4}).`, 's'), '$1\x01'),
          'latin1',
        ),
      ),
    'invalid relative path': () => zip({ '../rbc.csv': part(0) }),
    'limit of 3 zips in one another': () => saved(inZips(4), 'day.zip'),
    'limit of 8 folders': () => folder({ [`${'a/'.repeat(9)}rbc.csv`]: part(0) }),
    'limit of 1000 files': () =>
      zip(Object.fromEntries(Array.from({ length: 1001 }, (_, index) => [`${index}.csv`, '']))),
    'limit of 600 times its size': () => zip({ 'rbc.csv': Buffer.alloc(9 << 20, 10) }),
    'lines in a row are empty': () => saved(gzipSync(part(0) + '\n'.repeat(2 << 20))),
    'it is a tar archive': () =>
      saved(gzipSync(`${'rbc.csv'.padEnd(257, '\0')}${'ustar'.padEnd(255, '\0')}${part(0)}`)),
    'no such file or folder': () => `${zip({ 'rbc.csv': part(0) })}/evc.csv`,
  };
  for (const [cause, make] of Object.entries(refused))
    it(`is refused with "${cause}"`, async () => {
      const paths = make();
      expect(await refusal(readLog(paths))).to.include(cause);
      expect(existsSync(join(dirname([paths].flat()[0]), '..', 'rbc.csv'))).to.equal(false);
    });
});

describe('exports that were pasted together', () => {
  it('count each row once, and say so', async () => {
    for (const second of [part(10), part(10).replace(/.*\n/, ''), `\ufeff${part(10)}`]) {
      const { messages, log } = await read(part(0, 35) + second);
      expect(messages).to.deep.equal(RUN);
      expect(log.account.warnings().join()).to.match(/25 rows skipped .*from an export that overlaps/);
    }
    expect((await read(part(0, 35) + part(34))).messages).to.deep.equal(RUN);
  });

  it('are refused if they differ where they overlap', async () => {
    const other = csv([train.report(40.5, 'TR'), ...RUN.slice(12)]);
    expect(await refusal(read(part(0, 35) + other))).to.include('the time goes back');
  });

  it('keep equal rows of one second, and put no old state back', async () => {
    const mapping = { events: { 'EB *': 'emergency brake *', 'SB *': 'service brake *' } };
    const rows = ['1,EB on', '1,EB off', '1,EB on', '2,SB on', '30,EB off', '31,SB off'];
    const brakes = async (all: string[]) =>
      (await read(`time,event\n${all.join('\n')}`, { mapping })).events.map(
        ({ t, emergency, service }) => `${t} ${+emergency}${+service}`,
      );
    const once = ['1 10', '1 00', '1 10', '2 11', '30 01', '31 00'];
    expect(await brakes(rows)).to.deep.equal(once);
    expect(await brakes([...rows.slice(0, 5), ...rows])).to.deep.equal(once);
  });
});
