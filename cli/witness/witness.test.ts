import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { allOutcomes } from '../../campaign/declare.js';
import { openCampaign } from '../../campaign/index.js';
import { entriesOf } from '../../campaign/records.js';
import { sentencesOf } from '../../campaign/testimony.js';
import { InputError } from '../../io/input-error.js';
import { judge } from '../../core/judge/index.js';
import { allTests } from '../../matrix/index.js';
import { plansFor } from '../../steps/plans.js';
import { traceOf } from '../../campaign/testing/runs.js';
import { esc, escCommand, scratchFolder } from '../../dev/testing/esc.js';
import { needsShared, sharedPath } from '../../dev/testing/shared.js';
import { watchTests } from './index.js';
import { scriptOf } from './script.js';
import { replyIn, Terminal } from './terminal.js';

const MEI = ['--test', 'MEI_001', '--line', 'MOCH'];
const QUESTIONS = scriptOf(plansFor('RFI_ESC_TEST_MEI_001', 'MOCH')[0]).questions;
const DMI = QUESTIONS.findIndex(({ sentence }) => sentence.includes('the DMI shows'));
const yes = (count = QUESTIONS.length) => 'y\n'.repeat(count);

async function watch(out: string, typed: string, request = {}, isTTY = false) {
  const output = new PassThrough();
  const terminal = new Terminal(Object.assign(Readable.from([typed]), { isTTY }), output);
  const status = await watchTests(
    { test: ['MEI_001'], line: 'MOCH', by: 'Test engineer', out, ...request },
    terminal,
  );
  return { status, text: String(output.read()) };
}

const answers = (dir: string) => entriesOf(openCampaign(dir).entries(), 'answer');
const outcomes = (dir: string) => allOutcomes(openCampaign(dir));

describe("an operator's reply", () => {
  it('is read as people type it, and never guessed', () => {
    const typed = [
      'Y',
      'sì',
      'No, blank',
      'not seen',
      'non visto',
      'note: rain',
      'nothing',
      'yesterday',
      'n/a',
      'note',
      'not sure',
    ];
    expect(typed.map((line) => replyIn(line)?.word ?? '-')).to.deep.equal([
      'yes',
      'yes',
      'no',
      'not seen',
      'not seen',
      'note',
      '-',
      '-',
      '-',
      '-',
      '-',
    ]);
    expect(replyIn('No, blank')?.text).to.equal('blank');
  });
});

describe('the questions', () => {
  it('name sentences as the judge does, in every test, and ask for no message or telegram', () => {
    for (const { id, lines } of allTests()) {
      for (const plan of plansFor(id, [...lines.keys()][0])) {
        const { initial, steps } = judge(plan, { ...traceOf(plan.line, 'lab'), events: [] });
        for (const { step, sentence } of scriptOf(plan).questions) {
          const checks = [initial, ...steps].find((it) => it.step === step)?.checks ?? [];
          expect(sentencesOf(checks), `${id} ${step}`).to.include(sentence);
          expect(sentence).not.to.match(/sends (the RIU )?message|reads (a )?balise/);
        }
      }
    }
  });
});

describe('esc run --sut witness', () => {
  it('records each answer under a name, and passes nothing without a log', async () => {
    const dir = scratchFolder();
    const { status, text } = await watch(dir, `\ufeffTest engineer\r\n\r\n${yes()}note all quiet\ny`, {
      by: undefined,
    });
    expect(status).to.equal(3);
    expect(text).to.include('notice: emergency stop').and.include('esc check LOG --test MEI_001');
    expect(answers(dir).map(({ by, answer }) => [by, answer])).to.deep.equal(
      QUESTIONS.map(() => ['Test engineer', 'yes']),
    );
    const [run] = JSON.parse(readFileSync(join(dir, 'results.json'), 'utf8')).runs;
    expect(run).to.include({ verdict: 'inconclusive', environment: 'lab' });
    expect(run.answers.at(-1)).to.include({ kind: 'remark', text: 'all quiet' });
  });

  it('leaves nothing behind if nothing was answered', async () => {
    const dir = scratchFolder();
    expect(await watch(dir, '')).to.include({ status: 3 });
    expect(outcomes(dir)).to.deep.equal([]);
  });

  it('goes on where it was left, but only if it is the same attempt', async () => {
    const dir = scratchFolder();
    await watch(dir, yes(2));
    await watch(dir, `yes\n${yes(1)}quit\n${yes()}`);
    await watch(dir, yes(1), { resume: true, by: 'Project lead' });
    expect(answers(dir).map(({ sentence }) => sentence)).to.deep.equal(
      QUESTIONS.slice(0, 4).map((it) => it.sentence),
    );
    expect(answers(dir).at(-1)?.by).to.equal('Project lead');
    await watch(dir, 'no\ny\nstop radio down\n');
    expect((await watch(dir, yes(), { resume: true })).text).to.include('finished record');
    expect(outcomes(dir).map(({ entries }) => entries.length)).to.deep.equal([4, 2]);
  });

  it('fails on a no about the on-board, and blames the bench for one about the set-up', async () => {
    const dir = scratchFolder();
    expect(await watch(dir, `${yes(DMI)}no\n`)).to.include({ status: 1 });
    expect(await watch(dir, 'no\nno still in SR\n')).to.include({ status: 3 });
    expect(outcomes(dir)[1].initial).to.include({ verdict: 'failed', blame: 'bench' });
  });

  it('keeps a no that is taken back, and wants a note on it', async () => {
    const dir = scratchFolder();
    await watch(dir, `${yes(DMI)}n\nback\n${yes(QUESTIONS.length - DMI)}`);
    expect(outcomes(dir)[0]).to.include({ verdict: 'inconclusive', lacksNote: true });
    expect(readFileSync(join(dir, 'report.html'), 'utf8')).to.include('answer: no (Test engineer');
  });

  it('asks a person again, but stops a pipe at its first bad line', async () => {
    const dir = scratchFolder();
    const error = await watch(dir, 'y\nmaybe\ny\n').catch((thrown) => thrown);
    expect(error).to.be.instanceOf(InputError).and.property('message').to.include('standard input:2');
    expect(answers(dir)).to.have.length(1);
    await watch(dir, 'maybe\n\nn\nno signaller\n', { resume: true }, true);
    expect(outcomes(dir)[0].entries.map(({ kind, text }) => [kind, text])).to.deep.equal([
      ['answer', ''],
      ['answer', ''],
      ['remark', 'no signaller'],
    ]);
    expect(await watch(scratchFolder(), yes(), { by: undefined }).catch(String)).to.include('your name');
  });

  it('refuses options that belong to the bench, and the other way round', () => {
    const out = ['--out', scratchFolder()];
    expect(esc(['run', '--sut', 'witness', ...MEI, '--seed', '1', ...out]).stderr).to.include(
      '--seed does not go',
    );
    expect(esc(['run', ...MEI, '--environment', 'lab', ...out])).to.include({ status: 2 });
  });

  for (const signal of ['SIGINT', 'SIGKILL'] as const) {
    it(`loses no answer to ${signal}`, async () => {
      const dir = scratchFolder();
      const child = spawn(process.execPath, [
        ...escCommand,
        'run',
        '--sut',
        'witness',
        ...MEI,
        '--by',
        'Test engineer',
        '--out',
        dir,
      ]);
      child.stdin.write(`${yes(DMI)}no blank\n`);
      let text = '';
      child.stdout.on('data', (chunk) => {
        if (!child.killed && (text += chunk).includes(`[${DMI + 2}/`)) child.kill(signal);
      });
      const [status] = await once(child, 'close');
      expect(status).to.equal(signal === 'SIGINT' ? 1 : null);
      expect(outcomes(dir)[0].reason).to.include('blank');
      expect((await watch(dir, yes(), { resume: true })).text).not.to.include(`[${DMI + 1}/`);
    });
  }
});

describe('esc check after a witness record', needsShared, () => {
  const sample = sharedPath('logs', 'mei-001-moch.csv');

  /** The sample, as if it had been recorded just now. */
  function freshLog() {
    const path = join(scratchFolder(), 'now.csv');
    const shiftMs = Date.now() - Date.parse('2026-03-05T14:02:53Z');
    const moved = readFileSync(sample, 'latin1').replace(/05\/03\/2026;([\d:]+),(\d+)/g, (_, time, ms) =>
      new Date(Date.parse(`2026-03-05T${time}.${ms}Z`) + shiftMs)
        .toISOString()
        .replace('T', ';')
        .slice(0, -1),
    );
    writeFileSync(path, moved, 'latin1');
    return path;
  }

  it('gives one verdict where the clocks agree', async () => {
    const dir = scratchFolder();
    await watch(dir, yes());
    const { status, stdout } = esc(['check', freshLog(), ...MEI, '--out', dir]);
    expect(status, stdout).to.equal(0);
    const { runs } = JSON.parse(readFileSync(join(dir, 'results.json'), 'utf8'));
    expect(runs).to.have.length(1);
    expect(runs[0]).to.include({ verdict: 'passed', measured: 'inconclusive', attempts: 1 });
    expect(runs[0].steps[2])
      .to.include({ verdict: 'witnessed' })
      .and.nested.include({ 'witness.by': 'Test engineer' });
  });

  it("joins the log of another day only on a person's word", async () => {
    const dir = scratchFolder();
    await watch(dir, yes());
    const { status, stdout } = esc(['check', sample, ...MEI, '--out', dir]);
    expect(status).to.equal(3);
    const args = /--join \w+ --run \w+/.exec(stdout)?.[0].split(' ') ?? [];
    expect(esc(['witness', dir, ...args, '--by', 'Project lead']).stdout).to.include(
      'passed (measured: inconclusive)',
    );
  });
});
