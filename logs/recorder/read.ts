// Turns juridical records (Subset-027 3.1.0) into events.
import { MODES, toMetres, UNKNOWN_LRBG, versionOf, type Mode } from '../../core/etcs/index.js';
import type { DriverAction } from '../../core/trace/actions.js';
import { NO_BRAKE, type BrakeCommands, type DmiState } from '../../core/trace/dmi.js';
import type { Anchor, EventBody, Party, TraceHeader } from '../../core/trace/events.js';
import { RowError } from '../account.js';
import { bitsAt, messageNumberOf } from '../../core/etcs/peek.js';
import type { LogEvent, Reading } from '../log.js';
import { markIn } from '../marks.js';
import { Clock } from '../readers/clock.js';
import { airGapEvent } from '../readers/route.js';
import { DIRECTIONS, DRIVER_ACTIONS, FIXED_TEXTS, SIGNATURE } from './codes.js';
import { Display } from './display.js';
import { RecordContent, type RecordHeader, headerOf, RECORD, STANDSTILL, TICKS_PER_S } from './records.js';

const RADIO: Record<number, { from: Party; to: Party }> = {
  [RECORD.toRbc]: { from: 'SSB', to: 'RBC' },
  [RECORD.fromRbc]: { from: 'RBC', to: 'SSB' },
  [RECORD.toRiu]: { from: 'SSB', to: 'RIU' },
  [RECORD.fromRiu]: { from: 'RIU', to: 'SSB' },
};
const BRAKES: Record<number, keyof BrakeCommands> = {
  [RECORD.emergencyBrake]: 'emergency',
  [RECORD.serviceBrake]: 'service',
  [RECORD.tractionCutOff]: 'tractionCutOff',
};
const MAX_TELEGRAM_BYTES = 104;
const SILENCE_S = 20;

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** The header fields that our own export states. They can mark a run as a rehearsal, but never as a run on the line. */
function ownFacts(text: string): Partial<TraceHeader> {
  const stated = new URLSearchParams(text);
  const [name, version, baseline, line] = ['name', 'version', 'baseline', 'line'].map(
    (key) => stated.get(key) ?? undefined,
  );
  const edition = baseline === 'MR1' || baseline === 'R2' ? baseline : undefined;
  return {
    ...(stated.get('environment') === 'simulated' && { environment: 'simulated' }),
    ...(name && { onBoard: { name, ...(version && { version }), ...(edition && { baseline: edition }) } }),
    ...(line && { line }),
  };
}

export class RecordReader {
  private events: LogEvent[] = [];
  private readonly clock: Clock;
  private readonly display: Display;
  private readonly groupsAtM = new Map<number, number>();
  private brake = NO_BRAKE;
  private dmi: DmiState | undefined;
  private lastTrain = '';
  private isReversing = false;
  private isDeskOpen: boolean | undefined;
  private last: LogEvent | undefined;
  private before: { t: number; mode: Mode | undefined } | undefined;
  private isPeriodic = false;

  constructor(private readonly reading: Reading) {
    this.clock = new Clock(reading);
    this.display = new Display(reading);
    for (const { atM, ids } of Object.values(reading.options.layout?.baliseGroups ?? {}))
      for (const id of ids) this.groupsAtM.set(id, atM);
    if (this.groupsAtM.size > 0) reading.account.note("the train's places are the on-board's own estimates");
  }

  record(hex: string, line: number): void {
    try {
      this.take(headerOf(hex), new RecordContent(hex), line);
    } catch (error) {
      this.reading.account.unreadable(line, error);
    }
  }

  /** The events so far. A last state of the display is held back, since more records of that moment may follow. */
  drain(): LogEvent[] {
    return this.events.splice(0, this.events.length - (this.events.at(-1)?.kind === 'dmi' ? 1 : 0));
  }

  finish(): LogEvent[] {
    return this.last ? [...this.events, this.last] : this.events;
  }

  private take(header: RecordHeader, content: RecordContent, line: number): void {
    const stamp = {
      ...this.timeOf(header, line),
      at: `${this.reading.account.path}:${line}`,
      // An on-board that does not know its identity yet writes 0. That does not mean another train.
      ...(header.NID_ENGINE !== 0 && { train: header.NID_ENGINE }),
    };
    if (this.isPowerUp(header, stamp.t)) this.startAfresh();
    const place = this.placeOf(header);
    const speedKmh = header.V_TRAIN === STANDSTILL ? 0 : header.V_TRAIN * (this.isReversing ? -1 : 1);
    const train = `${speedKmh} ${place.frontM} ${place.front?.group} ${place.front?.offsetM}`;
    if (train !== this.lastTrain || header.NID_MESSAGE === RECORD.general)
      this.events.push({ kind: 'train', speedKmh, ...place, ...stamp });
    this.lastTrain = train;
    this.last = { kind: 'mark', mark: 'end', ...stamp };

    const body = this.display.take(header, content, line) ? undefined : this.bodyOf(header, content, line);
    // The header gives the mode after an input has had its effect, and before an output.
    const isOutput = body?.kind === 'brake' || (body?.kind === 'radio' && body.from === 'SSB');
    if (body && !isOutput) this.events.push({ ...body, ...stamp });
    const dmi = this.display.state(header);
    if (JSON.stringify(dmi) !== JSON.stringify(this.dmi)) {
      const before = this.events.at(-1);
      if (before?.kind === 'dmi' && before.t === stamp.t) this.events.pop();
      this.events.push({ kind: 'dmi', dmi: (this.dmi = dmi), ...place, ...stamp });
    }
    if (body && isOutput) this.events.push({ ...body, ...stamp });
  }

  /** A recorder writes at least every 5 s while it has power (Subset-027 4.3), and an on-board starts in SB. */
  private isPowerUp({ NID_MESSAGE, M_MODE }: RecordHeader, t: number): boolean {
    const { before } = this;
    const pauseS = t - (before?.t ?? t);
    const mode = MODES[M_MODE];
    // A download may have been filtered by record, and is then silent whenever nothing happens.
    this.isPeriodic ||= NID_MESSAGE === RECORD.general && pauseS >= 4 && pauseS < SILENCE_S;
    this.before = { t, mode };
    return pauseS >= SILENCE_S && mode === 'SB' && (this.isPeriodic || before?.mode !== 'SB');
  }

  private startAfresh(): void {
    this.display.clear();
    this.brake = NO_BRAKE;
    this.dmi = this.isDeskOpen = undefined;
    this.lastTrain = '';
    this.isReversing = false;
  }

  private timeOf(
    { YEAR, MONTH, DAY, HOUR, MINUTES, SECONDS, TTS }: RecordHeader,
    line: number,
  ): { t: number; clock: string } {
    if (HOUR > 23 || MINUTES > 59 || SECONDS > 59) throw new RowError('the record has no time');
    const fraction = TTS < TICKS_PER_S ? TTS / TICKS_PER_S : 0;
    const date =
      YEAR < 100 && MONTH <= 12 && DAY > 0 ? `${2000 + YEAR}-${twoDigits(MONTH)}-${twoDigits(DAY)}` : '';
    const t = this.clock.onDay(HOUR * 3600 + MINUTES * 60 + SECONDS + fraction, date, line);
    return {
      t,
      clock:
        `${date} ${[HOUR, MINUTES, SECONDS].map(twoDigits).join(':')}${fraction.toFixed(2).slice(1)}`.trim(),
    };
  }

  private placeOf({ NID_LRBG, Q_SCALE, D_LRBG, Q_DIRLRBG, Q_DLRBG }: RecordHeader): {
    frontM?: number;
    front?: Anchor;
  } {
    if (NID_LRBG === UNKNOWN_LRBG || Q_SCALE > 2 || Q_DIRLRBG > 1 || Q_DLRBG > 1 || D_LRBG === 32_767)
      return {};
    const atM = this.groupsAtM.get(NID_LRBG);
    const offsetM = toMetres(D_LRBG, Q_SCALE) * (Q_DIRLRBG === Q_DLRBG ? 1 : -1);
    return atM === undefined ? { front: { group: NID_LRBG, offsetM } } : { frontM: atM + offsetM };
  }

  private bodyOf(header: RecordHeader, content: RecordContent, line: number): EventBody | undefined {
    const { NID_MESSAGE: id } = header;
    const [route, command] = [RADIO[id], BRAKES[id]];
    if (route) return this.messageOf(header, content, route);
    if (command)
      return { kind: 'brake', ...(this.brake = { ...this.brake, [command]: content.read(1) === 1 }) };
    if (id === RECORD.telegram)
      return { kind: 'balise', hex: content.rest().toString('hex', 0, MAX_TELEGRAM_BYTES).toUpperCase() };
    if (id === RECORD.general) return undefined;
    const text = id === RECORD.proprietary ? content.bytes(content.leftBits >> 3).toString() : '';
    if (text.startsWith(SIGNATURE)) {
      const [words, { header: stated }] = [text.slice(SIGNATURE.length), this.reading.facts];
      return markIn(words, stated) ?? void Object.assign(stated, ownFacts(words));
    }
    const action = this.actionOf(id, content);
    if (!action) this.reading.account.skip(line, `record ${id} holds nothing that a test asks about`);
    return action && { kind: 'driver', ...action };
  }

  private messageOf(
    { M_VERSION }: RecordHeader,
    content: RecordContent,
    route: { from: Party; to: Party },
  ): EventBody {
    // NID_C, and NID_RBC or NID_RIU
    content.read(24);
    const hex = content
      .bytes(content.leftBits >> 3)
      .toString('hex')
      .toUpperCase();
    // Until message 32 has had its effect, the operated version may still be that of the line before.
    if (route.to === 'SSB' && messageNumberOf(hex) !== 32)
      this.reading.facts.header.systemVersion ??= versionOf(M_VERSION);
    return airGapEvent(hex.slice(0, 2 * Math.max(bitsAt(hex, 8, 10), 1)), route, 0, '');
  }

  private actionOf(id: number, content: RecordContent): DriverAction | undefined {
    if (id === RECORD.setVbc)
      return {
        action: 'set VBC',
        NID_VBCMK: content.read(6),
        NID_C: content.read(10),
        T_VBC: content.read(8),
      };
    if (id === RECORD.direction) {
      const direction = DIRECTIONS[content.read(2)];
      if (direction !== 'neutral') this.isReversing = direction === 'backward';
      return direction && { action: 'set direction', direction };
    }
    if (id === RECORD.cab) {
      const [cabA, hasCabB] = [content.read(1), content.read(1)];
      const wasOpen = this.isDeskOpen;
      this.isDeskOpen = cabA === 1 || (hasCabB === 1 && content.read(1) === 1);
      // The record also comes at start-up, when nobody has touched the desk.
      return this.isDeskOpen === (wasOpen ?? false)
        ? undefined
        : { action: this.isDeskOpen ? 'open desk' : 'close desk' };
    }
    return id === RECORD.driver ? this.completed(DRIVER_ACTIONS[content.read(8)]) : undefined;
  }

  /** An acknowledged text is the last one shown. */
  private completed(action: DriverAction | undefined): DriverAction | undefined {
    if (action?.action !== 'acknowledge') return action;
    const { request } = action;
    if (request.kind === 'text')
      return { ...action, request: { ...request, text: this.dmi?.texts.at(-1) ?? '' } };
    const notice = this.dmi?.notices.findLast((shown) => FIXED_TEXTS.includes(shown));
    return request.kind === 'notice' && notice ? { ...action, request: { ...request, notice } } : action;
  }
}
