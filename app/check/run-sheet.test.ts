// A lab's day with its run sheet, from the command line, and the sheet in the forms in which people type it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import iconv from 'iconv-lite';
import { makeLabDay, saveLabDay } from '../../dev/lab-day/index.js';
import { timeOfDayText } from '../../logs/joined-clock.js';
import { refusal, saved, workbook } from '../../logs/testing/files.js';
import { resolveTest, shortId } from '../../matrix/index.js';
import { esc, scratchFolder } from '../../dev/testing/esc.js';
import { judgeLogs } from './judge-logs.js';

const TESTS = ['MEI_001', 'DIT_002', 'NTR_001', 'DIT_001'];
const day = await makeLabDay({
  line: 'NOPD',
  seed: 7,
  tests: TESTS.map((test) => resolveTest(test)),
  abortShare: 0,
});
const { radio, recorder, sheet } = saveLabDay(day, scratchFolder());
const [mei, dit2, ntr, , dit1] = day.runs.map(({ fromS }) => timeOfDayText(fromS).slice(0, 5));

const check = (content, options = {}) =>
  judgeLogs([radio, recorder], { line: 'NOPD', runSheet: saved(content, 'sheet'), ...options });
const courses = ({ runs }) => runs.map(({ test, stands }) => `${shortId(test)} ${stands.judgement.course}`);
const serial = (time) => ({ serial: (Number(time.slice(0, 2)) * 60 + Number(time.slice(3))) / 1440 });
const dotted = (time) => time.replace(':', '.');

describe('a run sheet', () => {
  const sheets = {
    'in English': `test,start\nMEI_001,${mei}\nDIT_001,${dit1}\n`,
    'in Italian, with titles, in Windows-1252': iconv.encode(
      `Foglio prove;;\r\n;;\r\nN°;Prova;Ora inizio (hh.mm);Note\r\n1;RFI_ESC_TEST_MEI_001;${dotted(mei)};velocità\r\n2;dit 1;ore ${dotted(dit1)};\r\n`,
      'win1252',
    ),
    'in UTF-16 with tabs, sorted by test': iconv.encode(
      `Test ID\tFrom\tTo\nDIT-001\t${dit1}\t-\nMEI001\t${mei}:00\t\n`,
      'utf16le',
      { addBOM: true },
    ),
    'with dates, given once': `Data;Prova;Inizio\n16/03/2026;MEI_001;${mei}\n;DIT_001;${dit1}\n`,
    'with the date in the start': `test,start\nMEI_001 emergency stop,2026-03-16 ${mei}\nDIT_001,16.03.26 ${dit1}\n`,
    'with both times in one cell': `test,time\nMEI_001,${mei} - ${dit2}\nDIT_001,${dit1}\n`,
    'as a workbook with times': workbook({
      Notes: [['Nothing here']],
      Runs: [
        ['Test', 'Start'],
        ['MEI_001', serial(mei)],
        ['DIT_001', serial(dit1)],
      ],
    }),
    'as a workbook that took 8.30 for a number': workbook({
      Runs: [
        ['Prova', 'Inizio'],
        ['MEI_001', Number(dotted(mei))],
        ['DIT_001', Number(dit1.replace(':', ''))],
      ],
    }),
  };
  for (const [form, content] of Object.entries(sheets))
    it(`is read ${form}`, async () => {
      const checked = await check(content);
      expect(checked.missingRows).to.deep.equal([]);
      expect(courses(checked)).to.deep.equal(['MEI_001 complete', 'DIT_001 complete']);
    });

  it('gives each run its variant, line, environment and remark', async () => {
    const { runs } = await check(
      `prova;variante;inizio;linea;ambiente;note\nNTR_001;classe B assente;${ntr};pvvog;in linea;=1+1\n`,
      { line: undefined },
    );
    expect(runs[0]).to.include({ variant: 'class B absent', line: 'PVVOG' });
    expect(runs[0].stands.trace.header).to.include({ environment: 'line', line: 'PVVOG' });
    expect(runs[0].row).to.include({ remark: '=1+1', start: ntr });
  });

  it('says why a row gives no run, and the other rows still do', async () => {
    const rows = [
      `MEI_01O,${mei}`,
      `DIT_002,${dit2}`,
      'EOM_001,23:50',
      'OV_001,soon',
      `SH_002,${dit1}`,
      `TSR_007?,${ntr}`,
      'MA_002,',
    ];
    const checked = await check(['test,start', ...rows].join('\n'));
    expect(courses(checked)).to.deep.equal(['DIT_002 complete']);
    const whys = checked.missingRows.map(({ at, why }) =>
      [at.split(':').at(-1), why.problem ?? why.looksLike?.test ?? why.is].join(' '),
    );
    expect(whys).to.have.lengthOf(6);
    [
      /^2 .*nearest is "MEI_001"/,
      /^4 outside-log/,
      /^5 "soon" is no time/,
      /^6 .*DIT_001/,
      /^7 .*question mark/,
      /^8 .*no start/,
    ].forEach((pattern, index) => expect(whys[index]).to.match(pattern));
  });

  it('settles what is a question without it: the row makes the sibling a failed attempt', async () => {
    const named = await judgeLogs([radio, recorder], { line: 'NOPD', tests: ['DIT_001'] });
    expect(named.runs[0].stands.judgement.questions).to.have.lengthOf(1);
    expect(courses(await check(`test,start\nDIT_001,${dit2}\nNTR_001,${ntr}\n`))[0]).to.equal(
      'DIT_001 failed',
    );
    expect((await check(`test,start\nDIT_001,${dit1}\n`)).runs[0].stands.judgement.questions).to.equal(
      undefined,
    );
  });

  it('is refused if it has no headings or no rows, or comes with --test', async () => {
    expect(await refusal(check('a,b\n1,2\n'))).to.match(
      /sheet: found no row of headings with "test" and "start"/,
    );
    expect(await refusal(check('test,start\n'))).to.include('no row below its headings');
    expect(await refusal(check(sheets['in English'], { tests: ['MEI_001'] }))).to.include(
      'does not go with --test',
    );
  });
});

describe('esc check on a day', () => {
  const run = (out, ...flags) => esc(['check', radio, recorder, '--line', 'NOPD', '--out', out, ...flags]);
  const results = (out) => JSON.parse(readFileSync(join(out, 'results.json'), 'utf8')).runs;

  it('records one run for each row, keeps the sheet, and prints a line for each run and each remark once', () => {
    const out = scratchFolder();
    const { status, stdout } = run(out, '--run-sheet', sheet);
    expect(status).to.equal(3);
    expect(readdirSync(join(out, 'runs'))).to.have.lengthOf(5);
    for (const { sources, sheetRow } of results(out)) {
      expect(readFileSync(join(out, sources.at(-1).path), 'utf8')).to.equal(day.sheet());
      expect(sheetRow.at).to.include('run-sheet.csv:');
    }
    expect(stdout.match(/steps? passed, \d+ awaiting a witness, 0 not reached$/gm)).to.have.lengthOf(5);
    expect(stdout.match(/its times are moved/g)).to.have.lengthOf(1);
    expect(stdout).to.include('None of them must be repeated.');

    const shown = esc(['show', out, '--test', 'MEI_001']).stdout;
    expect(shown).to.match(/Step 1: passed[^]*RBC → SSB message 16 .*T_TRAIN \d+/);
  });

  it('says that a run must be repeated if the log is cut off in it', () => {
    const cutAt = timeOfDayText(day.runs[0].toS - 12);
    const { stdout } = run(
      scratchFolder(),
      '--run-sheet',
      saved(`test,start\nMEI_001,${mei}\n`),
      '--to',
      cutAt,
      '--dry-run',
    );
    expect(stdout)
      .to.match(/MEI_001 .* [1-9] not reached\. REPEAT: it was aborted/)
      .and.include('To repeat: MEI_001.');
  });

  for (const name of ['draft.csv', 'draft.xlsx'])
    it(`stores nothing in a dry run, and reads back its own ${name}`, () => {
      const out = join(scratchFolder(), 'campaign');
      const draft = join(scratchFolder(), name);
      run(out, '--dry-run', '--draft-run-sheet', draft);
      expect(existsSync(out)).to.equal(false);
      expect(run(out, '--draft-run-sheet', draft)).to.include({ status: 2 });
      const { stdout } = run(out, '--run-sheet', draft);
      expect(results(out).map(({ test }) => shortId(test))).to.have.members([
        'MEI_001',
        'DIT_001',
        'DIT_002',
      ]);
      expect(stdout.match(/NTR_001\? .*question mark/g)).to.have.lengthOf(2);
    });

  it('keeps a test unsettled until its question is answered', () => {
    const out = scratchFolder();
    run(out, '--test', 'DIT_001');
    const answer = (attempt) =>
      esc([
        'answer',
        out,
        '--test',
        'DIT_001',
        '--attempt',
        attempt,
        '--by',
        'Test engineer',
        '--text',
        'By my notes.',
      ]);
    expect(results(out)[0].questions[0].otherwise.test).to.equal(resolveTest('DIT_002'));
    answer('yes');
    expect(results(out)[0].verdict).to.equal('failed');
    answer('no');
    expect(results(out)[0].verdict).to.equal('inconclusive');
    expect(results(out)[0].questions[0].decision).to.include({ wasAttempt: false, by: 'Test engineer' });
  });

  it('shows any log as a timeline with its episodes', () => {
    const { stdout } = esc(['show', radio, recorder, '--to', dit2]);
    expect(stdout)
      .to.match(/^--- Episode 1: the log begins/)
      .and.match(/message 147 .*Q_EMERGENCYSTOP = 2/);
    expect(esc(['show', radio]).stdout.match(/^--- Episode/gm)).to.have.lengthOf(5);
    expect(esc(['show', radio, '--variables', '--to', dit2]).stdout).to.match(/packet 15: .*L_ENDSECTION/);
  });
});
