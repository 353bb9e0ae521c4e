// Holds the log's clock against T_TRAIN, which the on-board counts steadily in steps of 10 ms (Subset-026 3.16.3.2).
//
// The difference between the two clocks stays the same from one message of a train to the next. It changes for a moment
// if the radio holds a message up, and for good if somebody sets a clock.
//
// - A lasting step of one hour is the change to or from summer time. It is taken out, and noted.
// - Any other lasting step could be in either clock. Nothing is corrected, but the log gets a fault at that place. An
//   attempt that runs across it is then inconclusive, since no time limit can be judged there.
// - A clock that stands still would meet every time limit, so that log is refused.
import { engineOf, messageNumberOf, T_TRAIN_UNKNOWN, tTrainOf } from '../../core/etcs/peek.js';
import { InputError } from '../../io/input-error.js';
import { type Batches, type LogEvent, OPEN_EVENTS, type Reading } from '../log.js';
import { HOUR_S } from './zone.js';

/** The radio's delay and a clock that writes whole seconds change the difference by less than this. */
const TOLERANCE_S = 5;
/** A step has lasted if it is still there after so much of the train's time. */
const LASTING_S = 30;
/** After a longer silence, the on-board may have been restarted with any T_TRAIN. */
const MAX_SILENCE_S = 300;
/** The radio may deliver its whole queue at once, but it does not hold messages up for so long. */
const MAX_STANDSTILL_S = 60;
const MAX_HELD = 20_000;
const MAX_TRAINS = 5000;
const INITIATION = 155;

/** A message of a train. `index` counts the events of the whole log. */
interface Stamp {
  index: number;
  t: number;
  ticks: number;
  /** It kept pace with the message before it. */
  isSteady: boolean;
}

const trainSecondsBetween = (a: Stamp, b: Stamp): number => ((b.ticks - a.ticks) | 0) / 100;
/** How much further the log's clock has gone than the train's. */
const stepBetween = (a: Stamp, b: Stamp): number => b.t - a.t - trainSecondsBetween(a, b);
const isHour = (stepS: number): boolean => Math.abs(Math.abs(stepS) - HOUR_S) <= TOLERANCE_S;

class JumpFinder {
  private held: LogEvent[] = [];
  /** The index of the first of `held`. */
  private first = 0;
  private shiftS = 0;
  private readonly lastOf = new Map<number, Stamp>();
  /** For each train, its last message, and how much of its time has passed since the log's clock last moved. */
  private readonly standstills = new Map<number, { t: number; ticks: number; forS: number }>();
  private step: { engine: number; before: Stamp; after: Stamp; latest: Stamp } | undefined;
  /** The faults to add, each after the event that it is listed under. */
  private readonly faults = new Map<LogEvent, LogEvent>();

  constructor(
    private readonly reading: Reading,
    private readonly mayCorrect: boolean,
  ) {}

  take(batch: LogEvent[]): LogEvent[] {
    for (const event of batch) {
      if (this.shiftS !== 0) moveBy(event, this.shiftS);
      this.held.push(event);
      if (event.kind === 'radio' && event.from === 'SSB') this.hear(event);
    }
    if (this.step && this.held.length > MAX_HELD) this.settle();
    return this.release(this.step ? 0 : this.held.length - OPEN_EVENTS);
  }

  finish(): LogEvent[] {
    this.settle();
    return this.release(this.held.length);
  }

  private release(count: number): LogEvent[] {
    const events = this.held.splice(0, Math.max(count, 0));
    this.first += events.length;
    if (this.faults.size === 0) return events;
    return events.flatMap((event) => {
      const fault = this.faults.get(event);
      return fault && this.faults.delete(event) ? [event, fault] : event;
    });
  }

  private hear(event: LogEvent & { hex: string }): void {
    const [engine, ticks] = [engineOf(event.hex), tTrainOf(event.hex)];
    const chosen = this.reading.options.engine;
    if (ticks === T_TRAIN_UNKNOWN || (typeof chosen === 'number' && engine !== chosen)) return;
    const now = { index: this.first + this.held.length - 1, t: event.t, ticks, isSteady: false };
    const opensSession = messageNumberOf(event.hex) === INITIATION;
    this.checkThatItRuns(engine, now, event);
    if (this.step) {
      if (this.step.engine === engine) this.follow(now, opensSession);
      if (this.step) return;
      now.t = event.t;
    }
    const before = this.lastOf.get(engine);
    if (before || this.lastOf.size < MAX_TRAINS) this.lastOf.set(engine, now);
    if (!before) return;
    const [silenceS, stepS] = [trainSecondsBetween(before, now), stepBetween(before, now)];
    now.isSteady = Math.abs(stepS) <= TOLERANCE_S;
    const isOneSession = before.isSteady && !opensSession && silenceS <= MAX_SILENCE_S;
    if (!now.isSteady && silenceS > 0 && (isOneSession || isHour(stepS)))
      this.step = { engine, before, after: now, latest: now };
  }

  private checkThatItRuns(engine: number, { t, ticks }: Stamp, event: LogEvent): void {
    const last = this.standstills.get(engine);
    if (!last) {
      if (this.standstills.size < MAX_TRAINS) this.standstills.set(engine, { t, ticks, forS: 0 });
      return;
    }
    // One step counts for no more than half, because a single message may have a wrong T_TRAIN.
    const passedS = Math.min(Math.max(((ticks - last.ticks) | 0) / 100, 0), MAX_STANDSTILL_S / 2);
    last.forS = t === last.t ? last.forS + passedS : 0;
    last.t = t;
    last.ticks = ticks;
    if (last.forS > MAX_STANDSTILL_S)
      throw new InputError(
        `${event.at}: the log's time stays at ${event.clock ?? `${t} s`} while T_TRAIN goes on by over a minute, so it is not the time of each message; a --mapping file can name the right column.`,
      );
  }

  /** Takes a further message of the train whose clock has shown the step. */
  private follow(now: Stamp, opensSession: boolean): void {
    const { step } = this;
    if (!step) return;
    if (Math.abs(stepBetween(step.before, now)) <= TOLERANCE_S) {
      // The message was only late.
      this.lastOf.set(step.engine, step.before);
      this.step = undefined;
    } else if (opensSession || trainSecondsBetween(step.latest, now) < 0) this.settle();
    else {
      step.latest = now;
      if (trainSecondsBetween(step.after, now) >= LASTING_S) this.settle();
    }
  }

  private settle(): void {
    const { step, reading } = this;
    if (!step) return;
    const { engine, before, after, latest } = step;
    const stepS = stepBetween(before, after);
    this.step = undefined;
    this.lastOf.clear();
    // A queue that empties, or a T_TRAIN that runs at a wrong speed, changes the difference with every message.
    if (Math.abs(stepBetween(after, latest)) > TOLERANCE_S)
      return reading.account.note(`T_TRAIN does not always keep pace with the log's clock`);
    const gaps = this.gapsFor(before, after, stepS);
    if (isHour(stepS) && this.mayCorrect) {
      const byS = Math.sign(stepS) * HOUR_S;
      this.takeOut(gaps[0] ?? 0, byS);
      latest.t -= byS;
    } else for (const gap of gaps) this.doubt(gap, stepS);
    this.lastOf.set(engine, { ...latest, isSteady: true });
  }

  /** The places in `held` before which the clock may have been set, the likeliest first. */
  private gapsFor(before: Stamp, after: Stamp, stepS: number): number[] {
    const { held, first } = this;
    const from = Math.max(before.index + 1 - first, 1);
    const places = Array.from({ length: after.index - first - from + 1 }, (_, index) => from + index);
    const sizeOf = (place: number): number =>
      Math.sign(stepS) * ((held[place]?.t ?? 0) - (held[place - 1]?.t ?? 0));
    places.sort((a, b) => sizeOf(b) - sizeOf(a));
    return places.filter((place, rank) => rank === 0 || sizeOf(place) >= Math.abs(stepS) - 1);
  }

  private takeOut(place: number, byS: number): void {
    const { account, facts } = this.reading;
    const moved = this.held.slice(place);
    for (const event of moved) moveBy(event, -byS);
    this.shiftS -= byS;
    if (facts.origin) (facts.origin.changes ??= []).push({ t: moved[0]?.t ?? 0, byS });
    account.note(
      `T_TRAIN shows that the log's clock is put ${byS > 0 ? 'forward' : 'back'} by an hour before ${moved[0]?.at}, as for summer time, so that hour is not counted`,
    );
  }

  private doubt(place: number, stepS: number): void {
    const [last, next] = [this.held[place - 1], this.held[place]];
    if (!last || !next) return;
    const jump = `jumps ${stepS > 0 ? 'forward' : 'back'} by ${Math.round(Math.abs(stepS))} s against T_TRAIN`;
    this.reading.account.note(
      `the log's clock ${jump} before ${next.at}, so no test can be judged across that place`,
    );
    const reason = `The log's clock ${jump}, so no time limit can be judged there.`;
    const { t, clock } = last;
    this.faults.set(last, { kind: 'fault', side: 'bench', reason, inLog: true, t, clock, at: next.at });
  }
}

function moveBy(event: LogEvent, seconds: number): void {
  event.t = Math.round((event.t + seconds) * 1000) / 1000;
}

/** `mayCorrect` is false for rows that were sorted, since the two sides of a step back are then mixed up. */
export async function* withJumpsFound(
  batches: Batches | LogEvent[][],
  reading: Reading,
  mayCorrect: boolean,
): Batches {
  const finder = new JumpFinder(reading, mayCorrect);
  for await (const batch of batches) yield finder.take(batch);
  yield finder.finish();
}
