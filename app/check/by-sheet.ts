// `esc check --run-sheet`: the logs are read once, and each row of the sheet gives one run.
import { InputError } from '../../io/input-error.js';
import { recognise } from '../../core/judge/choose/recognise.js';
import { locate, windowOf, type Located, type SheetRun } from '../../core/judge/choose/rows.js';
import type { Episode, EpisodeSpan } from '../../core/judge/episodes/episode.js';
import { EpisodeJudge } from '../../core/judge/index.js';
import { canStartIn } from '../../core/judge/match/starts.js';
import { notFound } from '../../core/judge/match/steps.js';
import type { Plan } from '../../core/judge/plan.js';
import { LIMITS } from '../../core/judge/rulebook.js';
import { momentText } from '../../core/judge/words.js';
import { RowError } from '../../logs/account.js';
import { DAY_S } from '../../logs/readers/dates.js';
import type { RunSheet, SheetRow } from '../../logs/run-sheet/read.js';
import { secondsOf } from '../../logs/run-sheet/times.js';
import type { TraceEvent } from '../../core/trace/events.js';
import { askAbout, failuresAmong, failuresIn, type Failure } from './left-out.js';
import { detachedCandidate, type LogSearch } from './search.js';
import { plansOfRow } from './sheet-rows.js';
import type { CheckedRun, Findings, MissingRow } from './types.js';

interface Row extends SheetRun {
  row: SheetRow;
  /** Empty where the row names no known test. It then still marks a time that belongs to no other row. */
  plans: Plan[];
}

/** So many events are kept, to say which test a row that was not found looks like. */
const MAX_KEPT_EVENTS = 200_000;

const missing = ({ at, test, start }: SheetRow, why: MissingRow['why']): MissingRow => ({
  ...{ at, test, start: start?.text, why },
});

class SheetCheck {
  private readonly problems = new Map<SheetRow, string>();
  private readonly plans = new Map<SheetRow, Plan[]>();
  private readonly spans: EpisodeSpan[] = [];
  private readonly kept = new Map<number, Episode>();
  /** Those that no row accounts for become open questions. */
  private readonly failures: Failure[] = [];
  private keptEvents = 0;
  private ends: [first: TraceEvent | undefined, last: TraceEvent | undefined] = [undefined, undefined];

  constructor(
    private readonly search: LogSearch,
    private readonly sheet: RunSheet,
    folders: string[] | undefined,
  ) {
    for (const row of sheet.rows) {
      if (row.problem !== undefined) this.problems.set(row, row.problem);
      else
        this.guarded(row, () => this.plans.set(row, plansOfRow(row, search.line, search.catalogue, folders)));
    }
  }

  async run(): Promise<Findings> {
    let rows: Row[] | undefined;
    for await (const episode of this.search.episodes([...this.plans.values()].flat()))
      this.take(episode, (rows ??= this.timedRows()));
    rows ??= this.timedRows();
    const runs: CheckedRun[] = [];
    const notFoundRows = new Map<SheetRow, MissingRow['why']>();
    locate(rows, this.spans).forEach((located, index) => {
      const { row, plans } = rows[index] ?? {};
      const plan = plans?.[0];
      if (!row || !plan) return;
      if (located.stands ?? located.questions[0]) runs.push(this.runOf(row, plan, located));
      else notFoundRows.set(row, this.whyNot(row, plan, located));
    });
    const missingRows = this.sheet.rows.flatMap((row) => {
      const problem = this.problems.get(row);
      const why = problem === undefined ? notFoundRows.get(row) : ({ is: 'unreadable', problem } as const);
      return why ? missing(row, why) : [];
    });
    askAbout(this.failures, runs);
    return { runs, missingRows, proposals: [] };
  }

  private guarded(row: SheetRow, work: () => unknown): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RowError)) throw error;
      this.problems.set(row, error.message.replace(/\.$/, ''));
    }
  }

  /** The log's clock is known only once its first row has been read. */
  private timedRows(): Row[] {
    const origin = this.search.stream.origin();
    const firstDays = this.sheet.rows.find(({ start }) => start?.days.length)?.start?.days ?? [];
    const rows: Row[] = [];
    for (const row of this.sheet.rows) {
      const { start, end } = row;
      if (!start) continue;
      this.guarded(row, () => {
        const startS = secondsOf(start, origin, firstDays);
        let endS = end && secondsOf(end, origin, firstDays);
        if (endS !== undefined && endS < startS - DAY_S / 2) endS += DAY_S;
        if (endS !== undefined && endS < startS - 300) throw new RowError('the row ends before it starts');
        rows.push({
          row,
          plans: this.plans.get(row) ?? [],
          startS,
          endS: endS && Math.max(endS, startS),
          candidates: [],
        });
      });
    }
    return rows.sort((a, b) => a.startS - b.startS);
  }

  private take(episode: Episode, rows: Row[]): void {
    const { number, begins, fromS, toS, trace, carried } = episode.parts;
    const last = this.spans.at(-1);
    if (last?.number === number) last.toS = toS;
    else this.spans.push({ number, begins, fromS, toS });
    this.ends = [this.ends[0] ?? trace.events[carried], trace.events.at(-1)];
    if ((this.keptEvents += trace.events.length) <= MAX_KEPT_EVENTS) this.kept.set(number, episode);

    const judge = new EpisodeJudge(episode);
    const isNamed = ({ startS, endS = startS + LIMITS.sheet.s }: Row): boolean =>
      startS <= toS && fromS <= endS;
    let isAccountedFor = false as boolean;
    rows.forEach((one, index) => {
      const [earliestS, latestS] = windowOf(one, rows[index + 1]?.startS);
      const [plan] = one.plans;
      if (!plan || toS < earliestS || fromS > latestS) return;
      const rivals = this.search.rivalsOn(plan.line, one.row.environment && one.row.environment === 'line');
      const candidates = judge.candidatesFor(one.plans, rivals);
      one.candidates.push(...candidates.map(detachedCandidate));
      if (!isNamed(one)) return;
      const failures = failuresAmong(candidates);
      this.failures.push(...failures);
      isAccountedFor ||= failures.length > 0 || candidates.some(({ course }) => course === 'complete');
    });
    // Any other episode may hold a failed attempt that nobody wrote down, or whose row names the wrong test.
    if (isAccountedFor) return;
    const tests = new Map(rows.map(({ plans }) => [`${plans[0]?.test} ${plans[0]?.line}`, plans]));
    this.failures.push(...failuresIn(judge, [...tests.values()], this.search));
  }

  private runOf(row: SheetRow, plan: Plan, located: Located): CheckedRun {
    const run = this.search.runOf(plan, located, (this.plans.get(row)?.length ?? 0) > 1);
    for (const { trace } of [...run.attempts, run.stands]) {
      const { environment } = trace.header;
      const where = environment === 'simulated' ? environment : (row.environment ?? environment);
      trace.header = { ...trace.header, line: run.line, environment: where };
    }
    const { at, start, end, remark } = row;
    return {
      ...run,
      row: { at, start: start?.text ?? '', ...(end && { end: end.text }), ...(remark && { remark }) },
    };
  }

  private whyNot(row: SheetRow, plan: Plan, { home }: Located): MissingRow['why'] {
    if (!canStartIn(plan, this.search.stream.header())) return { is: 'channel-missing' };
    if (!home) {
      const [logFrom = '', logTo = ''] = this.ends.map((event) =>
        momentText({ time: event?.t ?? 0, clock: event?.clock }),
      );
      return { is: 'outside-log', logFrom, logTo };
    }
    const episode = this.kept.get(home.number);
    const rivals = this.search.rivalsOn(plan.line, row.environment && row.environment === 'line');
    const { best, doubt } =
      (episode && recognise(new EpisodeJudge(episode).allFor(rivals().flat()), episode)) ?? {};
    const looksLike = best && !doubt && { test: best.plan.test, variant: best.plan.variant };
    return { is: 'not-started', reason: notFound(plan).reason ?? '', ...(looksLike && { looksLike }) };
  }
}

/** `folders` hold the user's own line profiles. */
export const checkBySheet = (search: LogSearch, sheet: RunSheet, folders?: string[]): Promise<Findings> =>
  new SheetCheck(search, sheet, folders).run();
