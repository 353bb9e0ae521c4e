import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import iconv from 'iconv-lite';
import { readText } from '../../io/text.js';
import type { Judgement } from '../../core/judge/result.js';
import { loadSuite } from '../../steps/suite.js';
import { needsShared, sharedPath } from '../../dev/testing/shared.js';
import { serialiseTrace } from '../../logs/trace-file.js';
import { judgeLogs, type JudgeOptions } from './judge-logs.js';
import { EXPORTS } from '../../logs/export.js';
import { LONG_EPISODE } from '../../core/judge/episodes/long-episode.js';
import { refusal, saved } from '../../logs/testing/files.js';
import { csv, iso, isUp, read, talk, TELEGRAM } from '../../logs/testing/messages.js';

interface Expected {
  file: string;
  test: string;
  line: string;
  failsAt: string | null;
  evidence: Record<string, { message: number; tTrain: number }>;
}

describe('the sample logs', needsShared, () => {
  const index = sharedPath('logs', 'expected.json');
  const samples = existsSync(index) ? (JSON.parse(readFileSync(index, 'utf8')) as Expected[]) : [];

  function expectAsStated({ steps }: Judgement, { failsAt, evidence }: Expected) {
    expect(steps.find(({ verdict }) => verdict === 'failed')?.step ?? null).to.equal(failsAt);
    for (const [number, wanted] of Object.entries(evidence)) {
      const found = steps.find(({ step }) => step === number)?.evidence ?? [];
      expect(
        found.map(({ message, tTrain }) => ({ message, tTrain })),
        `step ${number}`,
      ).to.deep.include(wanted);
    }
  }

  it('are there', () => expect(samples).to.have.length.of.at.least(4));

  for (const sample of samples) {
    const { file, test, line } = sample;
    const path = sharedPath('logs', file);

    it(`${file} gives what is expected, as it is and saved again`, async () => {
      const text = readText(path);
      const again = [
        gzipSync(text),
        iconv.encode(text.replaceAll('\n', '\r\n'), 'utf16le', { addBOM: true }),
        `\n\n${text.toLowerCase()}`,
      ];
      for (const log of [path, ...again.map((content) => saved(content))]) {
        const { runs: findings } = await judgeLogs([log], { tests: [test], line });
        expect(findings.map(({ attempts }) => attempts.length)).to.deep.equal([1]);
        for (const { stands } of findings) expectAsStated(stands.judgement, sample);
      }
    });

    it(`${file} is found to hold its test, and no other`, async () => {
      const { runs: findings } = await judgeLogs([path], { line });
      expect(findings.map((run) => run.test)).to.deep.equal([test]);
    });
  }
});

const train = talk();
const EOM = { tests: ['EOM_001'], line: 'NOPD' };
/** A radio log cannot show the last step, so the best that it gives is every step before it. */
const outcomeOf = ({ steps, verdict }: Judgement) =>
  steps.slice(0, -1).every((step) => step.verdict === 'passed') ? 'complete' : verdict;
const check = async (logs: (string | Uint8Array)[], options: JudgeOptions = {}) => {
  const { runs: findings, warnings } = await judgeLogs(logs.map((log) => saved(log)) as [string], {
    ...EOM,
    ...options,
  });
  const [found] = findings;
  if (!found) throw new Error('No test was judged.');
  return { ...found, warnings, verdicts: found.attempts.map(({ judgement }) => outcomeOf(judgement)) };
};
const good = (t: number) => train.endOfMission(t);
/** The on-board does not close the session when it is told to. */
const bad = (t: number) => [...good(t).slice(0, 3), train.report(t + 40, 'SB')];

describe('the attempts in a log', () => {
  it('are all listed, and a failed one stands though a later one did not fail', async () => {
    const { verdicts, stands } = await check([csv([...good(10), ...bad(100), ...good(200)])]);
    expect(verdicts).to.deep.equal(['complete', 'failed', 'complete']);
    expect(stands.fromS).to.equal(100);
  });

  it('include one that the next cuts short with nothing logged in between', async () => {
    const { verdicts } = await check([
      csv([...good(10).slice(0, 3), train.report(12, 'FS'), ...good(200).slice(1)]),
    ]);
    expect(verdicts).to.deep.equal(['failed', 'complete']);
  });

  it('can be narrowed by a window', async () => {
    expect((await check([csv([...bad(10), ...good(200)])], { from: '09:17' })).verdicts).to.deep.equal([
      'complete',
    ]);
  });

  it('may be none, which is no pass', async () => {
    const { attempts, stands } = await check([csv(train.idle(0, 100))]);
    expect(attempts).to.deep.equal([]);
    expect(stands.judgement).to.include({ verdict: 'inconclusive', course: 'not-found' });
  });

  it("fail on a train's silence, where the log goes on with other trains", async () => {
    const log = csv([...good(10).slice(0, 3), ...talk({ engine: 5, clockS: 0 }).idle(0, 100)]);
    expect((await check([log], { engine: 70_431 })).verdicts).to.deep.equal(['failed']);
  });

  it('are found in a log too long to hold, with the evidence that a short one gives', async () => {
    const [second, third] = [LONG_EPISODE.events * 3, LONG_EPISODE.events * 6];
    const log = csv([
      ...good(10),
      ...train.idle(100, second - 10),
      ...bad(second),
      ...train.idle(second + 100, third - 10),
      ...good(third),
    ]);
    const { verdicts, attempts } = await check([log]);
    expect(verdicts).to.deep.equal(['complete', 'failed', 'complete']);
    for (const { judgement, trace } of attempts) {
      const [evidence] = judgement.steps[0]?.evidence.filter(({ message }) => message === 150) ?? [];
      expect(trace.events[evidence?.event ?? -1]?.at)
        .to.equal(evidence?.at)
        .and.be.a('string');
      expect(trace.events.length).to.be.below(200);
    }
  });

  it("are found among any number of reports, whatever a suite's own scenario waits for", async () => {
    const feature =
      'Feature: Mine\nScenario: FAR\n* step 1\nThen the on-board sends message 136:\n| D_LRBG | 777 m |\n';
    const suite = await loadSuite(dirname(saved(feature, 'far.feature')));
    for (const count of [LONG_EPISODE.events - 1000, LONG_EPISODE.events + 1000]) {
      const reports = Array.from({ length: count }, (_, n) =>
        train.report(n, 'FS', n === 30_000 ? 777 : 310),
      );
      expect((await check([csv(reports)], { suite, tests: ['FAR'] })).stands.judgement.verdict).to.equal(
        'passed',
      );
    }
  });

  it('count once where the parts of a busy log overlap', async () => {
    const starts = Array.from({ length: 21 }, (_, n) => 10 + n * 2000);
    const chatter = (t: number) => Array.from({ length: 2495 }, (_, n) => train.report(t + 10 + n * 0.75));
    const { attempts } = await check([csv(starts.flatMap((t) => [...good(t), ...chatter(t)]))]);
    expect(attempts.map(({ fromS }) => fromS)).to.deep.equal(starts);
    expect(attempts.every(({ judgement }) => outcomeOf(judgement) === 'complete')).to.equal(true);
  });
});

describe('several logs of one run', () => {
  const run = [...train.idle(0, 80), ...good(100)];
  const onBoard = run.map((message) => ({ ...message, t: message.t + (isUp(message) ? 0 : 0.4) }));
  const rbc = run.map((message) => ({ ...message, t: message.t + 3700 + (isUp(message) ? 0.4 : 0) }));

  it('are aligned, count a message once, and fill in for each other', async () => {
    const { verdicts, stands } = await check([csv(onBoard.toSpliced(-3, 1)), csv(rbc.toSpliced(-2, 1))]);
    expect(verdicts).to.deep.equal(['complete']);
    expect(stands.trace.events.map(({ t }) => t)).to.deep.equal(run.map(({ t }) => t));
  });

  it('have one clock, and the stated shift is the true one', async () => {
    const { stands, warnings } = await check([csv(onBoard.toSpliced(-3, 1)), csv(rbc)]);
    expect(warnings.join()).to.include('moved by -3700 s');
    expect(stands.trace.events.map(({ clock }) => clock)).to.deep.equal(run.map(({ t }) => iso(t)));
  });

  it('keep a failure that lies after the end of the one with more channels', async () => {
    const early = await read(csv(train.idle(0, 80)), { line: 'NOPD' });
    const short = serialiseTrace({
      header: { ...early.header, observes: ['radio', 'brake'] },
      events: early.events,
    });
    expect((await check([csv([...train.idle(0, 80), ...bad(200)]), short])).verdicts).to.deep.equal([
      'failed',
    ]);
  });

  it('say which messages one of them lacks', async () => {
    const { warnings } = await check([csv(onBoard), csv(rbc.toSpliced(-2, 1))]);
    expect(warnings.join()).to.match(/it lacks 1 message of .*log\.csv:25\)/);
  });

  it('are refused if they share one message and differ in the rest', async () => {
    const other = [...run.slice(0, 1), ...talk({ clockS: 7 }).idle(1, 100)];
    expect(await refusal(check([csv(onBoard), csv(other)]))).to.include('not logs of one run');
  });

  it('are refused if they share only telegrams, which every run reads', async () => {
    const passing = (messages) => csv([...messages, { t: 50, hex: TELEGRAM }]);
    const logs = [passing(onBoard), passing(talk({ clockS: 7 }).idle(0, 80))];
    expect(await refusal(check(logs))).to.include('cannot be aligned');
  });

  it('are refused if they share no message', async () => {
    expect(await refusal(check([csv(onBoard), csv(talk({ clockS: 7 }).idle(0, 80))]))).to.include(
      'cannot be aligned',
    );
  });
});

describe('the environment', () => {
  const environmentOf = async (logs: (string | Uint8Array)[], options: JudgeOptions) =>
    (await check(logs, options)).stands.trace.header.environment;

  it("of a supplier's log is the lab, unless the user says the line", async () => {
    expect(await environmentOf([csv(good(10))], {})).to.equal('lab');
    expect(await environmentOf([csv(good(10))], { environment: 'line' })).to.equal('line');
  });

  it('of a simulated run stays so, in every export and in any company', async () => {
    const { header, events } = await read(csv(good(10)), { line: 'NOPD' });
    const trace = { header: { ...header, environment: 'simulated' as const }, events };
    for (const log of [serialiseTrace(trace), ...Object.values(EXPORTS).map((write) => write(trace))]) {
      expect(await environmentOf([log], { environment: 'line' })).to.equal('simulated');
      expect(await environmentOf([csv(good(10)), log], { environment: 'line' })).to.equal('simulated');
    }
  });
});
