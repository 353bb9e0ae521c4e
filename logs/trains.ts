// Picks one train out of an RBC's log. Only the train's own messages carry NID_ENGINE. Those of the RBC are stamped
// with that train's clock (Subset-026 3.16.3.2), which is what tells them apart where the log does not.
import { InputError } from '../io/input-error.js';
import { type ReadingNotes, RowError } from './account.js';
import { bitsAt, engineOf, lrbgOf, messageNumberOf, T_TRAIN_UNKNOWN, tTrainOf } from '../core/etcs/peek.js';
import { clockGapS } from '../core/etcs/train-clock.js';
import type { LogEvent } from './log.js';
import { errorAt, lineOf } from './order.js';

interface Train {
  engine: number;
  /** T_TRAIN minus the log's time, in seconds, at the train's last message. */
  offsetS: number;
  lastS: number;
  lrbg?: number;
  messages: number;
}

/** An RBC may repeat a message, or stamp it with the last T_TRAIN that it had, for this long. */
const CLOCK_TOLERANCE_S = 120;
const SILENT_AFTER_S = 600;
const MAX_TRAINS = 5000;
const MAX_UNCLAIMED = 1000;
/** Subset-026 8.6.3: in message 136, after the header, NID_PACKET, L_PACKET and Q_SCALE. */
const LRBG_OF_REPORT_AT = 97;

export class TrainPicker {
  readonly trains = new Map<number, Train>();
  private readonly names = new Map<string, number | undefined>();
  /** The trains that have sent a message recently. */
  private active: Train[] = [];
  /** The trackside's messages from before the first message of the chosen train. */
  private unclaimed: LogEvent[] = [];

  /** With `any` all trains pass and are only counted. With no engine, a second train is an error. */
  constructor(
    private readonly account: ReadingNotes,
    private readonly engine: number | 'any' | undefined,
  ) {}

  pick(batch: LogEvent[]): LogEvent[] {
    const picked: LogEvent[] = [];
    for (const event of batch) {
      const isUp = event.kind === 'radio' && event.from === 'SSB';
      const isNamed = event.train !== undefined;
      const stated = this.ownerOf(event, isUp ? engineOf(event.hex) : undefined);
      if (isUp) this.hear(event, stated ?? 0, picked);
      if (typeof this.engine !== 'number') picked.push(event);
      else if (stated === undefined && event.kind === 'radio') this.attribute(event, picked);
      else this.keep(event, stated ?? (isNamed ? NaN : this.engine), picked);
    }
    return picked;
  }

  finish(): void {
    for (const event of this.unclaimed.splice(0)) this.keep(event, undefined, []);
    if (typeof this.engine === 'number' && !this.trains.has(this.engine) && this.trains.size > 0)
      throw new InputError(
        `${this.account.path}: no message comes from NID_ENGINE ${this.engine}; the log has ${this.list()}.`,
      );
  }

  /** A log's name for a train means the NID_ENGINE that sends under it, unless several do. */
  private ownerOf(event: LogEvent, sender: number | undefined): number | undefined {
    const { train } = event;
    if (train === undefined) return sender;
    delete event.train;
    if (typeof train === 'number') return train;
    if (sender === undefined)
      return this.names.has(train)
        ? this.names.get(train)
        : Number(train) === this.engine
          ? this.engine
          : undefined;
    if (this.names.has(train) || this.names.size < MAX_TRAINS)
      this.names.set(train, !this.names.has(train) || this.names.get(train) === sender ? sender : undefined);
    return sender;
  }

  private list(): string {
    const engines = [...this.trains.keys()];
    return engines.slice(0, 20).join(', ') + (engines.length > 20 ? ', …' : '');
  }

  private keep(event: LogEvent, owner: number | undefined, picked: LogEvent[]): void {
    if (owner === this.engine) picked.push(event);
    else
      this.account.skip(
        undefined,
        owner === undefined ? "T_TRAIN fits no known train's clock" : 'of other trains',
      );
  }

  private hear(event: LogEvent & { hex: string }, engine: number, picked: LogEvent[]): void {
    const { hex, t } = event;
    let train = this.trains.get(engine);
    const isNew = !train;
    if (!train) this.trains.set(engine, (train = { engine, offsetS: 0, lastS: -Infinity, messages: 0 }));
    if (isNew && this.trains.size > (this.engine === undefined ? 1 : MAX_TRAINS))
      throw errorAt(
        event,
        this.engine === undefined
          ? `the log holds more than one train (NID_ENGINE ${this.list()} so far); choose one with --engine`
          : `more than the limit of ${MAX_TRAINS} trains`,
      );
    train.messages++;
    if (typeof this.engine !== 'number') return;
    if (!this.active.includes(train))
      this.active = [...this.active.filter(({ lastS }) => t - lastS < SILENT_AFTER_S), train];
    train.offsetS = tTrainOf(hex) / 100 - t;
    train.lastS = t;
    if (messageNumberOf(hex) === 136) train.lrbg = bitsAt(hex, LRBG_OF_REPORT_AT, 24);
    if (isNew && engine === this.engine)
      for (const early of this.unclaimed.splice(0)) this.attribute(early, picked);
  }

  private attribute(event: LogEvent, picked: LogEvent[]): void {
    if (event.kind !== 'radio') return;
    const tTrain = tTrainOf(event.hex);
    const offsetS = tTrain / 100 - event.t;
    const chosen = typeof this.engine === 'number' ? this.trains.get(this.engine) : undefined;
    const isNear = (train: Train): boolean =>
      tTrain === T_TRAIN_UNKNOWN || clockGapS(train.offsetS, offsetS) < CLOCK_TOLERANCE_S;
    let fitting = this.active.filter(isNear);
    if (chosen && isNear(chosen) && !fitting.includes(chosen)) fitting.push(chosen);
    if (!chosen && fitting.length === 0) {
      const oldest = this.unclaimed.push(event) > MAX_UNCLAIMED ? this.unclaimed.shift() : undefined;
      return oldest && this.keep(oldest, undefined, picked);
    }
    if (chosen && fitting.length > 1 && fitting.includes(chosen)) {
      fitting = narrowed(fitting, ({ lrbg }) => lrbg === lrbgOf(event.hex));
      if (tTrain !== T_TRAIN_UNKNOWN)
        fitting = narrowed(fitting, (train) => clockGapS(train.offsetS, offsetS) < 2);
      if (fitting.length > 1 && fitting.includes(chosen)) {
        const engines = fitting.map(({ engine }) => engine).join(' or ');
        const cause = `this message could be for train ${engines}; export the log with a column NID_ENGINE`;
        return this.account.unreadable(lineOf(event), new RowError(cause));
      }
    }
    this.keep(event, fitting[0]?.engine, picked);
  }
}

/** The trains for which `test` is true, or all of them if it is true for none. */
function narrowed(trains: Train[], test: (train: Train) => boolean): Train[] {
  return trains.some(test) ? trains.filter(test) : trains;
}
