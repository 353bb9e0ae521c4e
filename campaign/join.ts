// Joins a witness record with the log of the same attempt, and with no other.
import { InputError } from '../io/input-error.js';
import { shortId } from '../matrix/index.js';
import { stated } from './declare.js';
import { isSameAttempt, shareEvidence } from './fingerprint.js';
import type { Campaign } from './index.js';
import { hasStarted, standingJoins } from './outcome.js';
import { entriesOf, type Declaration, type Entry, type StoredRun, type Watch } from './records.js';
import { differences } from './settings.js';
import { DAY_S, logTimeText, possibleTimesS } from './timing.js';

/** How far the log's clock may be from the terminal's. */
const CLOCK_TOLERANCE_S = 60;
/** An answer that is given after a longer pause says nothing about when the test ran. */
const PAUSE_S = 1800;

export type WitnessRecord = StoredRun & { watch: Watch };
type Join = Extract<Declaration, { kind: 'join' }>;

export const isWitnessRecord = (run: StoredRun): run is WitnessRecord => run.watch !== undefined;

const secondsOf = (iso: string): number => Date.parse(iso) / 1000;

function watchedS({ id, watch, recordedAt }: WitnessRecord, entries: readonly Entry[]): [number, number] {
  let endS = secondsOf(recordedAt);
  let isUnderWay = false;
  for (const answer of entriesOf(entries, 'answer').filter(({ run }) => run === id)) {
    if (isUnderWay && secondsOf(answer.recordedAt) - endS > PAUSE_S) break;
    endS = secondsOf(answer.recordedAt);
    isUnderWay ||= answer.step !== 'initial';
  }
  return [secondsOf(watch.startedAt), endS];
}

/** The time zone of the log's clock in which the run lies within the time of the witness record, if there is one. */
function fittingZone(record: WitnessRecord, run: StoredRun, entries: readonly Entry[]): string | undefined {
  const { heldAt } = run;
  if (!heldAt) return undefined;
  const [startS, endS] = watchedS(record, entries);
  const firstDay = Math.floor(startS / DAY_S);
  const days = heldAt.days.length > 0 ? heldAt.days : [firstDay - 1, firstDay, firstDay + 1];
  const fits = (offsetMin: number): boolean =>
    possibleTimesS({ ...heldAt, days })
      .map((seconds) => seconds - offsetMin * 60)
      .some((seconds) => seconds >= startS - CLOCK_TOLERANCE_S && seconds <= endS + CLOCK_TOLERANCE_S);
  return fits(record.watch.utcOffsetMin) ? 'local time' : fits(0) ? 'UTC' : undefined;
}

/** Why the record and the run cannot be the same attempt, even if a person says that they are. */
function mismatch(record: WitnessRecord, run: StoredRun): string | undefined {
  if (run.watch) return 'both are witness records';
  if (record.test !== run.test || record.line !== run.line)
    return `the record is of ${shortId(record.test)} on ${record.line}`;
  if (run.environment === 'simulated') return 'the log is of a simulated run';
  if (!hasStarted(run) && run.judgement.initial.verdict !== 'failed') return 'the log does not show the test';
  if (record.variant !== run.variant)
    return `the record is of variant "${record.variant}"; check the log with that --variant if it is too`;
  if (record.environment !== run.environment)
    return `the record is of a ${record.environment} run; check the log with --environment ${record.environment} if it is too`;
  const [difference] = record.subject && run.subject ? differences(record.subject, run.subject) : [];
  return difference && `the record was made with ${difference.text}`;
}

export function declaredJoin(
  record: WitnessRecord,
  run: StoredRun,
  says: { by?: string; text?: string },
): Join {
  const problem = mismatch(record, run);
  if (problem) throw new InputError(`${record.id} cannot be joined with ${run.id}: ${problem}.`);
  const [by, text] = [stated(says.by, 'The name'), says.text?.trim() ?? ''];
  const clock = run.heldAt
    ? `The log's clock reads ${logTimeText(run.heldAt)}.`
    : 'The log tells no time of day.';
  return {
    kind: 'join',
    run: run.id,
    record: record.id,
    basis: 'declared',
    by,
    text: `${text} ${clock}`.trim(),
  };
}

export function recordNamed(campaign: Campaign, id: string): WitnessRecord {
  const records = campaign.runs().filter(isWitnessRecord);
  const [only, ...others] = records.filter((record) => record.id.endsWith(id));
  if (only && others.length === 0) return only;
  const held =
    records.length > 0 ? `it holds ${records.map((record) => record.id).join(', ')}` : 'it holds none';
  throw new InputError(`${campaign.dir}: "${id}" does not name one witness record; ${held}.`);
}

export interface Joining {
  joins: Join[];
  /** Witness records of the same test and line that still have no log. A person may join the record with `run`. */
  waiting: { record: WitnessRecord; why: string; run?: StoredRun }[];
}

class Joiner {
  readonly result: Joining = { joins: [], waiting: [] };
  private readonly runs: StoredRun[];
  private readonly entries: Entry[];
  private readonly records: WitnessRecord[];

  constructor(
    private readonly campaign: Campaign,
    private readonly attempts: readonly StoredRun[],
  ) {
    this.entries = campaign.entries();
    this.runs = campaign
      .runs()
      .filter((run) => attempts.some((it) => it.test === run.test && it.line === run.line));
    this.records = this.runs.filter(isWitnessRecord);
  }

  private isSame(a: StoredRun, b: StoredRun): boolean {
    const known = (run: StoredRun) => ({ run, fingerprint: this.campaign.fingerprintOf(run) });
    return isSameAttempt(known(a), known(b));
  }

  private joinedWith({ id }: WitnessRecord): StoredRun[] {
    const joins = standingJoins(this.entries).filter(({ record }) => record === id);
    return this.runs.filter((run) => joins.some((join) => join.run === run.id));
  }

  private fits(record: WitnessRecord, run: StoredRun): string | undefined {
    // A log without dates may be that of another day.
    const isOlder = this.runs.some((it) => it.recordedAt < record.watch.startedAt && this.isSame(it, run));
    return isOlder || mismatch(record, run) ? undefined : fittingZone(record, run, this.entries);
  }

  /**
   * A log that is checked again, or a second log of the attempt, is joined with the same record, so that no denial is
   * lost.
   */
  private rejoin(record: WitnessRecord, joined: readonly StoredRun[]): void {
    for (const run of this.attempts.filter((it) => !mismatch(record, it))) {
      const isSame = (it: StoredRun): boolean =>
        this.isSame(it, run) || (this.fits(record, run) !== undefined && shareEvidence(it, run));
      const earlier = joined.find(isSame);
      const text = `It is the attempt of ${earlier?.id}.`;
      if (earlier)
        this.result.joins.push({
          kind: 'join',
          run: run.id,
          record: record.id,
          basis: 'same log',
          by: '',
          text,
        });
    }
  }

  private doubt(record: WitnessRecord, run: StoredRun): string | undefined {
    if (!run.heldAt) return 'the log tells no time of day';
    const reads = `the log's clock reads ${logTimeText(run.heldAt)}`;
    if (!this.fits(record, run)) return `${reads}, and the record began at ${record.watch.startedAt}`;
    const rivals = this.runs.filter(
      (it) => it.id !== run.id && !this.isSame(it, run) && this.fits(record, it),
    );
    if (rivals.length > 0) return 'several attempts lie within its time';
    return this.records.some((it) => it !== record && this.fits(it, run))
      ? `${reads}, which fits several records`
      : undefined;
  }

  private join(record: WitnessRecord, last: StoredRun): void {
    const possible = this.attempts.filter((it) => !mismatch(record, it));
    const run = possible.findLast((it) => this.fits(record, it)) ?? possible.at(-1);
    const why = run ? this.doubt(record, run) : mismatch(record, last);
    if (why !== undefined) this.result.waiting.push({ record, why, run });
    else if (run?.heldAt) {
      const text = `The log's clock reads ${logTimeText(run.heldAt)} (${this.fits(record, run)}), within the time of the record.`;
      this.result.joins.push({ kind: 'join', run: run.id, record: record.id, basis: 'clock', by: '', text });
    }
  }

  joinAll(): Joining {
    for (const record of this.records) {
      const joined = this.joinedWith(record);
      const last = this.attempts.at(-1);
      if (joined.length > 0) this.rejoin(record, joined);
      else if (last) this.join(record, last);
    }
    return this.result;
  }
}

/**
 * Joins the stored attempts at one test with their witness records. If the clocks leave a doubt, they are joined only
 * when the person `by` declares it, and only if just one record and one attempt are possible.
 */
export function joinRecords(campaign: Campaign, attempts: readonly StoredRun[], by?: string): Joining {
  const { joins, waiting } = new Joiner(campaign, attempts).joinAll();
  const left = waiting.filter(({ record, run }) => {
    if (by === undefined || !run || joins.some((join) => join.run === run.id)) return true;
    const isOnlyRecord = waiting.every((other) => other.record === record || other.run !== run);
    if (!isOnlyRecord || attempts.some((other) => other !== run && !mismatch(record, other))) return true;
    joins.push(declaredJoin(record, run, { by }));
    return false;
  });
  campaign.enterAll(joins);
  return { joins, waiting: left };
}
