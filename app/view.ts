// A campaign as the data that a page shows. It follows the folder, whoever writes to it.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { doubtText } from '../campaign/doubts.js';
import { Campaign } from '../campaign/index.js';
import { languageOf } from '../campaign/language.js';
import { isOpen } from '../campaign/questions.js';
import { SETTINGS_FILE, type Settings } from '../campaign/settings.js';
import type { Paperwork } from '../campaign/status.js';
import { keptFiles } from '../campaign/verify.js';
import type { Language } from '../core/trace/language.js';
import { sayStored } from '../steps/wording/index.js';
import { allEscTypes, allLines } from '../esc-types/catalogue.js';
import { awaitsWitness } from '../campaign/witness-questions.js';
import { InputError } from '../io/input-error.js';
import { allTests, isLineTest, shortId } from '../matrix/index.js';
import { readTrace } from '../reports/html/traces.js';
import { buildReport, type Report } from '../reports/model.js';
import { homeOf, keptHome, type Home } from '../reports/view/home.js';
import { listsOf, type Lists } from '../reports/view/overview.js';
import { runData, type RunData } from '../reports/view/run.js';
import { draftAnalysis } from './audit/draft-analysis.js';

/** What a person can choose from. */
export interface Choices {
  escTypes: { id: string; eraId?: string | undefined; lines: string[] }[];
  lines: { id: string; name: string }[];
  tests: { id: string; title: string; lines: string[] }[];
}

export const choices = (): Choices => ({
  escTypes: allEscTypes().map(({ id, eraId, lines }) => ({ id, eraId, lines })),
  lines: allLines().map(({ id, name }) => ({ id, name })),
  tests: allTests().map(({ id, title, lines }) => ({ id: shortId(id), title, lines: [...lines.keys()] })),
});

export interface RunState {
  data: RunData;
  trace?: string | undefined;
  needs: Paperwork['needs'][];
  /** The numbers of its open questions. */
  questions: number[];
  doubts: string[];
  isWithdrawn: boolean;
  isRehearsal: boolean;
  awaitsWitness: boolean;
  mayBeAnalysed: boolean;
  /** What the log shows around each anomaly, for a person to complete. */
  draftAnalysis?: string | undefined;
  /** The other attempts at the same test on the same line. */
  others: { id: string; date: string; verdict: RunData['verdict'] }[];
}

const WATCHED = [SETTINGS_FILE, 'runs', 'entries', 'ledger', 'logs', 'sources'];
/** Up to this size, the content of every file is checked for each view. */
const CHECKED_BYTES = 100e6;

export class CampaignView {
  private last?: { version: string; report: Report; goodUntilMs: number };

  constructor(readonly dir: string) {}

  /** It changes whenever a record is added or deleted, or the settings change. */
  version(): string {
    return WATCHED.map((name) => {
      const path = join(this.dir, name);
      const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
      return `${stats?.mtimeNs}:${stats?.isDirectory() ? readdirSync(path).length : stats?.size}`;
    }).join();
  }

  settings(): Settings | undefined {
    return new Campaign(this.dir).settings;
  }

  language = (): Language => languageOf(new Campaign(this.dir));

  /** It has neither settings nor runs. */
  isEmpty(): boolean {
    return !existsSync(join(this.dir, SETTINGS_FILE)) && !existsSync(join(this.dir, 'runs'));
  }

  private report(): Report {
    const [version, startMs] = [this.version(), Date.now()];
    if (this.last?.version === version && startMs < this.last.goodUntilMs) return this.last.report;
    const campaign = new Campaign(this.dir);
    const isSmall = keptFiles(campaign.records()).reduce((sum, { bytes }) => sum + bytes, 0) < CHECKED_BYTES;
    let report = buildReport(campaign, { depth: isSmall ? 'content' : 'size' });
    if (!isSmall && report.status.complete) report = buildReport(campaign, { depth: 'content' });
    // The version does not show that a file was edited, so a report is used only for a while.
    this.last = { version, report, goodUntilMs: Date.now() + 20 * (Date.now() - startMs) };
    return report;
  }

  home = (): Home => homeOf(this.report());

  /** The first screen as it last was, if the campaign is so large that it has been kept. */
  keptHome = (): Home | undefined => keptHome(this.dir);

  lists = (): Lists => listsOf(this.report());

  async run(id: string): Promise<RunState> {
    const { runs, status, language } = this.report();
    const view = runs.find(({ run }) => run.id === id);
    if (!view) throw new InputError(`The campaign has no run "${id}".`);
    const { run, questions, doubts, withdrawal, deviates } = view;
    const needs = status.paperwork.flatMap((it) => (it.run.id === id ? it.needs : []));
    return {
      data: runData(view),
      trace: readTrace(this.dir, run)?.toString(),
      needs,
      questions: questions.filter(isOpen).map(({ number }) => number),
      doubts: doubts.map((doubt) => sayStored(doubtText(doubt), language)),
      isWithdrawn: withdrawal !== undefined,
      isRehearsal: run.environment === 'simulated',
      awaitsWitness:
        run.environment !== 'simulated' && status.outcomes.some((it) => it.run === run && awaitsWitness(it)),
      mayBeAnalysed:
        isLineTest(run.test) && (deviates || needs.includes('analysis') || view.analysis !== undefined),
      draftAnalysis:
        needs.includes('analysis') && view.damage.length === 0
          ? (await draftAnalysis(this.dir, { run: id })).join('\n')
          : undefined,
      others: runs
        .filter((it) => it !== view && it.run.test === run.test && it.run.line === run.line)
        .map(({ run: other, date, verdict }) => ({ id: other.id, date, verdict })),
    };
  }
}
