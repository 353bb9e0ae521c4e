import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { writeReport } from '../../app/report.js';
import { addRun, newCampaign } from '../../campaign/testing/runs.js';
import { scratchFolder } from '../../dev/testing/esc.js';
import { buildReport, type Report } from '../model.js';
import { mixedCampaign, needsTool } from '../testing/sample.js';
import { PdfFile } from './file.js';
import type { FontFile } from './fonts.js';
import { writePdf } from './index.js';
import { BOTTOM, paddingOf, pagesOf } from './layout.js';
import { heightOf } from './text.js';

const POPPLER = needsTool('pdftotext');
const DEJA_VU = '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf';
const reportOf = (campaign = mixedCampaign()) => buildReport(campaign, { depth: 'size' });
const tool = (name: string, ...args: string[]) => spawnSync(name, args, { encoding: 'utf8' });

function printed(report: Report, fallbacks: FontFile[] = []) {
  const path = join(scratchFolder(), 'report.pdf');
  const warnings = writePdf(report, path, fallbacks);
  const { stdout, stderr } = tool('pdftotext', '-raw', path, '-');
  expect(stderr).to.equal('');
  return { path, warnings, pages: stdout.split('\f').slice(0, -1) };
}

function withFile<T>(use: (file: PdfFile) => T, keywords?: string) {
  const path = join(scratchFolder(), 'any.pdf');
  const descriptor = openSync(path, 'w');
  use(new PdfFile(descriptor, { title: 'A title', language: 'en', keywords }, []));
  closeSync(descriptor);
  return path;
}

describe('the layout of the PDF', () => {
  it('prints every letter of any table once, in order, inside its cell and its page', () => {
    const word = fc.oneof(fc.stringMatching(/^[a-z/_-]{1,12}$/), fc.stringMatching(/^[A-Z]{60,90}$/));
    const text = fc
      .tuple(fc.array(word, { maxLength: 5 }), fc.constantFrom(' ', '\n'), fc.constantFrom(1, 1, 3, 50))
      .map(([words, gap, times]) => (words.join(gap) + gap).repeat(times));
    const table = fc.array(fc.tuple(text, text), { minLength: 1, maxLength: 12 });
    withFile(({ fonts }) => {
      const codesOf = (letters: string) =>
        [...letters].map((letter) => fonts.glyphsOf(letter, false)[0]?.code).join('');
      const box = (text: string) => ({ paragraphs: [[{ text }]] });
      const property = fc.property(table, (texts) => {
        const head = [box('one'), box('two')];
        const rows = texts.map((row) => row.map(box));
        const pages = [...pagesOf([{ shares: [1, 6], head: [head], rows, ruled: true }], fonts)];
        for (const { boxes } of pages) {
          expect(boxes[0]?.box).to.equal(head[0]);
          for (const { y, width, height, lines } of boxes) {
            expect(y + height).to.be.at.most(BOTTOM + 0.01);
            expect(lines.reduce((sum, line) => sum + heightOf(line), 0)).to.be.below(height);
            expect(lines.every((line) => line.width <= width - 2 * paddingOf(true).x + 0.01)).to.equal(true);
          }
        }
        for (const cell of rows.flat()) {
          const lines = pages.flatMap(({ boxes }) =>
            boxes.flatMap((it) => (it.box === cell ? it.lines : [])),
          );
          const codes = lines.flatMap(({ pieces }) =>
            pieces.flatMap(({ codes }) => codes.match(/.{4}/g) ?? []),
          );
          const letters = cell.paragraphs[0]?.[0]?.text.replace(/\s/g, '') ?? '';
          expect(codes.filter((code) => code !== codesOf(' ')).join('')).to.equal(codesOf(letters));
        }
      });
      fc.assert(property, { seed: 17, numRuns: 25 });
    });
  });

  it('leaves the keywords readable in the bytes of the file', () => {
    const path = withFile((file) => {
      file.add({ boxes: [], titles: [] }, [], []);
      file.end();
    }, '0123abcd');
    expect(readFileSync(path, 'latin1')).to.include('/Keywords').and.include('(0123abcd)');
  });
});

describe('the PDF', POPPLER, () => {
  it('numbers its pages, repeats the headings, and has a bookmark and a link for each run', () => {
    const report = reportOf();
    const { path, pages } = printed(report);
    pages.forEach((page, index) => expect(page).to.include(`Page ${index + 1} / ${pages.length}`));
    const continued = pages.findLast((page) => page.includes('the very end'));
    expect(continued).to.match(/^SH_001 · TRRI · .*\nStep /);

    const xml = tool('pdftohtml', '-xml', '-stdout', '-i', path).stdout;
    for (const { name, label } of report.runs) {
      const starts = pages.flatMap((page, index) => (page.startsWith(name) ? index + 1 : []));
      const bookmarks = [...xml.matchAll(/<item page="(\d+)">(\w+)/g)].filter((it) => it[2] === name);
      expect(bookmarks.map((it) => Number(it[1]))).to.deep.equal(starts);
      const links = [...xml.matchAll(/<a href="[^"]*#(\d+)">([^<]+)/g)].filter((it) => it[2] === label);
      expect(starts, label).to.include.members(links.map((it) => Number(it[1])));
      expect(links, label).not.to.deep.equal([]);
    }
  });

  it('prints a place in a log whole, with its folder', () => {
    const report = reportOf();
    const places = ['sources/abc123-file.csv:12', `sources/abc123-${'a-long-name-'.repeat(9)}.csv:345`];
    const step = report.runs[0]?.steps[0];
    const [first] = step?.evidence ?? [];
    if (step && first) step.evidence = places.map((at) => ({ ...first, at }));
    const text = printed(report).pages.join();
    expect(text).to.include(places[0]);
    expect(text.replaceAll('\n', '')).to.include(places[1]);
  });

  it('prints Latin, Greek and Cyrillic names without a warning, however their accents are stored', () => {
    const applicant = 'Škoda Łódź Nicolo\u0300 Ελλάδα Жуков Nguyễn';
    const { pages, warnings } = printed(reportOf(newCampaign({ applicant })));
    expect(pages[0]).to.include(applicant.normalize('NFC'));
    expect(warnings).to.deep.equal([]);
  });

  it('prints the code of what no font has, and warns on page 1 even if it stands on a later page', () => {
    const campaign = newCampaign();
    const run = addRun(campaign, 'EOM_001');
    campaign.enter({ kind: 'note', run: run.id, by: '中车 𠮷', text: 'Seen.' });
    const broken = join(scratchFolder(), 'broken.ttf');
    writeFileSync(broken, 'no font');
    const { pages, warnings } = printed(reportOf(campaign), [[broken], ['missing.ttf']]);
    expect(warnings.join()).to.match(/cannot print.*: \[U\+4E2D\] \[U\+8F66\] \[U\+20BB7\]$/);
    expect(pages[0]?.replaceAll('\n', ' ')).to.include(warnings[0]);
    expect(pages.at(-1)).to.include('[U+4E2D][U+8F66] [U+20BB7]');
  });

  const skip = !existsSync(DEJA_VU) && 'DejaVu Sans is not installed';
  it('takes letters from a font of the system, but not those that run from right to left', { skip }, () => {
    const { pages, warnings } = printed(reportOf(newCampaign({ applicant: 'Արամ ნინო אב' })), [[DEJA_VU]]);
    expect(pages[0]).to.include('Արամ ნინო [U+05D0][U+05D1]');
    expect(warnings.join()).to.match(/: \[U\+05D0\] \[U\+05D1\]$/);
  });

  it('hands its warning to the caller, who prints it', async () => {
    const { dir } = newCampaign({ applicant: 'علي' });
    expect((await writeReport(dir, { formats: ['pdf'] })).cautions.join()).to.include('[U+0639]');
    expect((await writeReport(dir, { formats: ['junit'] })).cautions.join()).not.to.include('[U+');
  });
});
