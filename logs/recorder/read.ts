// Turns juridical records (Subset-027) into events.
import { toMetres, UNKNOWN_LRBG, versionOf, type Mode } from '../../core/etcs/index.js';
import { isOfLaterBaseline } from '../../core/etcs/versions.js';
import type { DriverAction } from '../../core/trace/actions.js';
import { NO_BRAKE, type BrakeCommands, type DmiState } from '../../core/trace/dmi.js';
import type { Anchor, Party } from '../../core/trace/events.js';
import { RowError } from '../account.js';
import { messageNumberOf } from '../../core/etcs/peek.js';
import { Overlaps } from '../containers/overlaps.js';
import { type LogEvent, type Reading, shared } from '../log.js';
import { SIGNATURE, takeStatement } from '../marks.js';
import { Clock } from '../readers/clock.js';
import { airGapEvent } from '../readers/route.js';
import { noteUnsupportedVersion } from '../unsupported-version.js';
import { ACKNOWLEDGE_SN, DIRECTIONS, FIXED_TEXTS } from './codes.js';
import { namesOf } from './detect.js';
import { Display } from './display.js';
import { type Family, RECORD } from './editions.js';
import type { Values } from './layout.js';
import { type Entry, type RecordHeader, STANDSTILL, TICKS_PER_S } from './records.js';
import { TrainData } from './train-data.js';

export const RECORDER_FORM = 'juridical recorder data (Subset-027)';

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
const SILENCE_S = 20;
const MAX_KMH = 600;

const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, '0'));

interface Stamp {
  t: number;
  clock: string;
  at: string;
  train: number | undefined;
}

/** A place in the layout or, failing that, from the last balise group. */
interface Place {
  frontM?: number;
  front?: Anchor;
}

const isSamePlace = (one: Place, other: Place): boolean =>
  one.frontM === other.frontM &&
  one.front?.group === other.front?.group &&
  one.front?.offsetM === other.front?.offsetM;

/** Adds the stamp in one order and with no spread, which keeps a long log fast. */
function stamped<Body extends object>(
  body: Body,
  { t, clock, at, train }: Stamp,
): Body & Omit<Stamp, 'train'> {
  const event = body as Body & Stamp;
  event.t = t;
  event.clock = clock;
  event.at = at;
  if (train !== undefined) event.train = train;
  return event;
}

export class RecordReader {
  private events: LogEvent[] = [];
  private readonly clock: Clock;
  private readonly overlaps: Overlaps;
  private readonly display: Display;
  private readonly trainData: TrainData;
  private readonly groupsAtM = new Map<number, number>();
  /** For each edition that a record has singled out, the first such record. */
  private readonly signs = new Map<string, number>();
  private brake = NO_BRAKE;
  private dmi: DmiState | undefined;
  private lastTrain: ({ speedKmh: number } & Place) | undefined;
  private isReversing = false;
  private isDeskOpen: boolean | undefined;
  private last: Stamp | undefined;
  private lastMode: Mode | undefined;
  private isPeriodic = false;
  private date = { key: -1, text: '' };

  constructor(private readonly reading: Reading) {
    this.clock = shared(reading, Clock);
    this.overlaps = shared(reading, Overlaps);
    this.display = new Display(reading);
    this.trainData = new TrainData(reading);
    for (const { atM, ids } of Object.values(reading.options.layout?.baliseGroups ?? {}))
      for (const id of ids) this.groupsAtM.set(id, atM);
    if (this.groupsAtM.size > 0) reading.account.note("the train's places are the on-board's own estimates");
  }

  /** `hash` is of all that the record holds, to know it again where two downloads overlap. */
  take(entry: Entry, hash: number, line: number, family: Family): void {
    const stamp = this.stampOf(entry.header, line);
    if (this.overlaps.isCopy(stamp.t, hash, line)) return;
    this.noteEdition(entry, family);
    if (this.isPowerUp(entry, stamp.t)) this.startAfresh();
    this.last = stamp;
    const place = this.placeOf(entry.header);
    this.takeSpeed(entry, place, stamp);

    const event = this.display.take(entry, stamp.t, line) ? undefined : this.eventOf(entry, stamp, line);
    // The header gives the mode after an input has had its effect, and before an output.
    const isOutput = event?.kind === 'brake' || (event?.kind === 'radio' && event.from === 'SSB');
    if (event && !isOutput) this.events.push(event);
    const dmi = this.display.state(entry);
    if (dmi && dmi !== this.dmi) {
      const before = this.events.at(-1);
      if (before?.kind === 'dmi' && before.t === stamp.t) this.events.pop();
      this.dmi = dmi;
      this.events.push(stamped({ kind: 'dmi' as const, dmi, ...place }, stamp));
    }
    if (event && isOutput) this.events.push(event);
  }

  /** The events so far. A last state of the display is held back, since more records of that moment may follow. */
  drain(): LogEvent[] {
    return this.events.splice(0, this.events.length - (this.events.at(-1)?.kind === 'dmi' ? 1 : 0));
  }

  /** Call it at the end of each file. */
  finish(): LogEvent[] {
    if (this.reading.hasMoreParts || !this.last) return this.drain();
    return [...this.events.splice(0), stamped({ kind: 'mark', mark: 'end' } as const, this.last)];
  }

  private noteEdition({ edition, header: { NID_MESSAGE: id }, isTelling }: Entry, family: Family): void {
    const { facts, options } = this.reading;
    // Without a code for the acknowledgement of SN, the log lacks an action that the driver did take.
    if (!edition.driverActions[ACKNOWLEDGE_SN]) facts.header.incomplete ??= ['driver'];
    const later = id > family[0].lastRecord ? family.find(({ lastRecord }) => id <= lastRecord) : undefined;
    const shown = isTelling ? edition : later;
    if (shown && !this.signs.has(shown.name)) this.signs.set(shown.name, id);
    else if (facts.edition !== undefined) return;
    const signs = [...this.signs]
      .sort()
      .reverse()
      .map(([name, record]) => `${name} by its record ${record}`);
    facts.edition = options.recorderEdition
      ? `${options.recorderEdition} as given`
      : signs.join(', but ') || `${namesOf(family)} by its header`;
  }

  private takeSpeed({ header: { NID_MESSAGE, V_TRAIN }, edition }: Entry, place: Place, stamp: Stamp): void {
    const kmh = V_TRAIN === STANDSTILL ? 0 : (V_TRAIN ?? Infinity) * edition.kmhPerStep;
    if (kmh > MAX_KMH) return;
    const speedKmh = this.isReversing && kmh > 0 ? -kmh : kmh;
    const { lastTrain } = this;
    if (NID_MESSAGE !== RECORD.general && lastTrain?.speedKmh === speedKmh && isSamePlace(lastTrain, place))
      return;
    const body = { kind: 'train' as const, speedKmh, ...place };
    this.events.push(stamped((this.lastTrain = body), stamp));
  }

  /** A recorder writes at least every 5 s while it has power (Subset-027 4.3), and an on-board starts in SB. */
  private isPowerUp({ header: { NID_MESSAGE, M_MODE = -1 }, edition }: Entry, t: number): boolean {
    const { lastMode } = this;
    const pauseS = t - (this.last?.t ?? t);
    this.lastMode = edition.modes[M_MODE];
    // A download may have been filtered by record, and is then silent whenever nothing happens.
    this.isPeriodic ||= NID_MESSAGE === RECORD.general && pauseS >= 4 && pauseS < SILENCE_S;
    return pauseS >= SILENCE_S && this.lastMode === 'SB' && (this.isPeriodic || lastMode !== 'SB');
  }

  private startAfresh(): void {
    this.display.clear();
    this.brake = NO_BRAKE;
    this.dmi = this.isDeskOpen = this.lastTrain = undefined;
    this.isReversing = false;
  }

  private stampOf(
    { YEAR, MONTH, DAY, HOUR, MINUTES, SECONDS, TTS, NID_ENGINE }: RecordHeader,
    line: number,
  ): Stamp {
    if (HOUR > 23 || MINUTES > 59 || SECONDS > 59) throw new RowError('the record has no time');
    const key = (YEAR * 16 + MONTH) * 32 + DAY;
    if (key !== this.date.key) {
      const isKnown = YEAR < 100 && MONTH <= 12 && DAY > 0;
      this.date = { key, text: isKnown ? `${2000 + YEAR}-${TWO_DIGITS[MONTH]}-${TWO_DIGITS[DAY]}` : '' };
    }
    const { text: date } = this.date;
    const fraction = TTS < TICKS_PER_S ? TTS / TICKS_PER_S : 0;
    const time = `${TWO_DIGITS[HOUR]}:${TWO_DIGITS[MINUTES]}:${TWO_DIGITS[SECONDS]}.${TWO_DIGITS[Math.min(Math.round(fraction * 100), 99)]}`;
    return {
      // Subset-027 4.1.1.2: a recorder keeps UTC.
      t: this.clock.onDay(HOUR * 3600 + MINUTES * 60 + SECONDS + fraction, date, line, 0),
      clock: date === '' ? time : `${date} ${time}`,
      at: `${this.reading.account.path}:${line}`,
      // An on-board that does not know its identity yet writes 0. That does not mean another train.
      train: NID_ENGINE || undefined,
    };
  }

  private placeOf({
    NID_LRBG = UNKNOWN_LRBG,
    Q_SCALE = 3,
    D_LRBG = 32_767,
    Q_DIRLRBG = 2,
    Q_DLRBG = 2,
  }: RecordHeader): Place {
    if (NID_LRBG === UNKNOWN_LRBG || Q_SCALE > 2 || Q_DIRLRBG > 1 || Q_DLRBG > 1 || D_LRBG === 32_767)
      return {};
    const atM = this.groupsAtM.get(NID_LRBG);
    const offsetM = toMetres(D_LRBG, Q_SCALE) * (Q_DIRLRBG === Q_DLRBG ? 1 : -1);
    return atM === undefined ? { front: { group: NID_LRBG, offsetM } } : { frontM: atM + offsetM };
  }

  private eventOf(entry: Entry, stamp: Stamp, line: number): LogEvent | undefined {
    const { header, values, hex, text = '' } = entry;
    const { NID_MESSAGE: id, M_VERSION = 0 } = header;
    const { facts, account } = this.reading;
    const [route, command] = [RADIO[id], BRAKES[id]];
    if (id === RECORD.general) return undefined;
    if (hex !== undefined && isOfLaterBaseline(M_VERSION)) noteUnsupportedVersion(this.reading, M_VERSION);
    if (hex !== undefined && route) {
      // Until message 32 has had its effect, the operated version may still be that of the line before.
      if (route.to === 'SSB' && messageNumberOf(hex) !== 32)
        facts.header.systemVersion ??= versionOf(M_VERSION);
      return stamped(airGapEvent(hex, route, stamp.t, stamp.at), stamp);
    }
    if (hex !== undefined) return stamped({ kind: 'balise', hex } as const, stamp);
    if (values && command) {
      this.brake = {
        ...this.brake,
        [command]: (values.M_BRAKE_COMMAND_STATE ?? values.M_TCO_COMMAND_STATE) === 1,
      };
      return stamped({ kind: 'brake', ...this.brake } as const, stamp);
    }
    if (id === RECORD.proprietary && text.startsWith(SIGNATURE)) {
      const mark = takeStatement(text.slice(SIGNATURE.length), facts.header);
      return mark && stamped(mark, stamp);
    }
    const action = values && this.actionOf(entry, values);
    if (action?.action === 'enter train data' || (values && id === RECORD.trainData))
      return this.trainData.eventOf(stamped({}, stamp), action ? undefined : values);
    if (action) return stamped({ kind: 'driver', ...action } as const, stamp);
    // Baseline 2 has no record of what is sent to an RIU, and half a session would look like a silent on-board.
    if (id === RECORD.fromRiu) facts.partial = ['radio'];
    const why =
      id === RECORD.fromRiu
        ? 'shows radio infill in one direction only, so the radio is not judged'
        : 'holds nothing that a test asks about';
    account.skip(line, `record ${id} ${why}`);
    return undefined;
  }

  private actionOf(
    { header: { NID_MESSAGE: id }, edition }: Entry,
    values: Values,
  ): DriverAction | undefined {
    if (id === RECORD.setVbc) {
      const { NID_VBCMK = 0, NID_C = 0, T_VBC = 0 } = values;
      return { action: 'set VBC', NID_VBCMK, NID_C, T_VBC };
    }
    if (id === RECORD.direction) {
      const direction = DIRECTIONS[values.M_DIRECTION_CONTROLLER ?? -1];
      if (direction !== 'neutral') this.isReversing = direction === 'backward';
      return direction && { action: 'set direction', direction };
    }
    if (id === RECORD.cab) {
      const wasOpen = this.isDeskOpen;
      this.isDeskOpen = values.M_CAB_A_STATUS === 1 || values.M_CAB_B_STATUS === 1;
      // The record also comes at start-up, when nobody has touched the desk.
      return this.isDeskOpen === (wasOpen ?? false)
        ? undefined
        : { action: this.isDeskOpen ? 'open desk' : 'close desk' };
    }
    return id === RECORD.driver
      ? this.completed(edition.driverActions[values.M_DRIVERACTIONS ?? -1])
      : undefined;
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
