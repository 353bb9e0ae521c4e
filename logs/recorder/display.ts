import { type Mode, MODES } from '../../core/etcs/index.js';
import {
  BLANK_DMI,
  type DmiState,
  type DmiSymbol,
  type Level,
  LEVELS,
  type Notice,
  NOTICES,
  type Request,
} from '../../core/trace/dmi.js';
import { fieldsOtherThan } from '../dmi-fields.js';
import type { Reading } from '../log.js';
import {
  ANNOUNCEMENT_BITS,
  FIXED_TEXTS,
  LEVEL_BITS,
  MODE_BITS,
  MODE_REQUEST_BITS,
  NO_DISTANCE,
  NO_SPEED,
  STATUSES,
  SYMBOL_BITS,
  TRACK_AHEAD_FREE_BIT,
  UNRECORDED_VALUES,
} from './codes.js';
import { type Edition, RECORD } from './editions.js';
import type { Values } from './layout.js';
import type { Entry } from './records.js';
import { WidthCheck } from './widths.js';

type DmiField = keyof DmiState;

/** For each record about the display, the fields that it tells. */
const DISPLAY_RECORDS: Record<number, DmiField[]> = {
  [RECORD.symbols]: ['symbols', 'requests', 'announcedLevel'],
  [RECORD.status]: ['notices'],
  [RECORD.monitoring]: ['monitoring', 'status', 'permittedKmh', 'targetKmh', 'targetDistanceM', 'releaseKmh'],
  [RECORD.lssma]: ['lssmaKmh'],
  [RECORD.showText]: ['texts'],
  [RECORD.hideText]: [],
  [RECORD.showFixedText]: ['notices'],
  [RECORD.hideFixedText]: [],
  [RECORD.ntc]: [],
};
/** The fields of the DMI that a whole download has. */
export const RECORDED_FIELDS: readonly string[] = ['mode', 'level', ...Object.values(DISPLAY_RECORDS).flat()];
/** The modes in which the desk may be closed and the display dark. */
const DARK_MODES: (Mode | undefined)[] = ['SB', 'SL', 'PS', 'IS'];
const MAX_TEXTS = 100;

const unless = (none: number, value = none): number | undefined => (value === none ? undefined : value);

/** Follows the DMI through a recorder's records. */
export class Display {
  private rest: DmiState = BLANK_DMI;
  private symbolBits: number[] | undefined;
  private statusNotices: Notice[] = [];
  private fixedNotices: Notice[] = [];
  private ntc: number | undefined;
  private readonly widths = new WidthCheck();
  private readonly recordsSeen = new Set<number>();
  /** The kinds of record whose layout is in doubt. Nothing is concluded from them. */
  private readonly foreignRecords = new Set<number>();
  private edition: Edition | undefined;
  /** The last state. `key` is the mode and the level for which it holds, and is absent once a record has changed it. */
  private shown: { key: number | undefined; dmi: DmiState; text: string } | undefined;

  constructor(private readonly reading: Reading) {
    this.declare();
  }

  /** Call it with every record. It says whether the record is about the display. */
  take(entry: Entry, t: number, line: number): boolean {
    const { header, values, edition } = entry;
    const id = header.NID_MESSAGE;
    const doubt = this.widths.doubtAbout(entry, t);
    if (!DISPLAY_RECORDS[id] || !(values || entry.isForeign)) return false;
    const { account } = this.reading;
    if (doubt && !this.foreignRecords.has(id))
      account.note(
        `record ${id} may have another width than in Subset-027 ${edition.name}: at ${account.path}:${line} ${doubt}; what such records show is not judged${edition.name === '4.0.0' ? '' : ', unless --recorder-edition 3.1.0 settles the width'}`,
      );
    const seen = doubt || !values ? this.foreignRecords : this.recordsSeen;
    this.edition = edition;
    if ((!seen.has(id) && seen.add(id)) || id === RECORD.status) this.declare();
    if (!values) account.skip(line, `record ${id} has another layout than in Subset-027 ${edition.name}`);
    else if (entry.bitSet && this.foreignRecords.has(id))
      account.skip(line, `the width of record ${id} is in doubt`);
    else this.apply(entry, values);
    if (id === RECORD.symbols && this.foreignRecords.has(id)) this.symbolBits = undefined;
    if (id === RECORD.status && this.foreignRecords.has(id)) this.statusNotices = [];
    if (this.shown) this.shown.key = undefined;
    return true;
  }

  /** The on-board has had no power, and shows nothing of what it showed before. */
  clear(): void {
    this.rest = BLANK_DMI;
    this.symbolBits = this.ntc = this.shown = undefined;
    this.statusNotices = [];
    this.fixedNotices = [];
  }

  /** It is the same object for as long as the display stays the same. A header with no mode gives none. */
  state({ header: { M_MODE, M_LEVEL }, edition }: Entry): DmiState | undefined {
    if (M_MODE === undefined || M_LEVEL === undefined) return undefined;
    const key = M_MODE * 8 + M_LEVEL;
    if (this.shown?.key !== key) {
      const dmi = this.stateIn(edition.modes[M_MODE], LEVELS[M_LEVEL]);
      const text = JSON.stringify(dmi);
      this.shown = { key, text, dmi: this.shown?.text === text ? this.shown.dmi : dmi };
    }
    return this.shown.dmi;
  }

  private stateIn(mode: Mode | undefined, level: Level | undefined): DmiState {
    const has = (bit: number | undefined): boolean => this.symbolBits?.includes(bit ?? 0) ?? false;
    const isHidden = (bit: number | undefined): boolean =>
      this.symbolBits !== undefined && DARK_MODES.includes(mode) && !has(bit);
    const toAcknowledge = LEVELS.filter((name) => has((ANNOUNCEMENT_BITS[name] ?? 0) + 1));
    const announced =
      LEVELS.find((name) => has(ANNOUNCEMENT_BITS[name])) ?? toAcknowledge.find((name) => name !== level);
    const requests: Request[] = [
      ...MODES.filter((name) => has(MODE_REQUEST_BITS[name])).map((name) => ({
        kind: 'mode' as const,
        mode: name,
      })),
      ...toAcknowledge.map((name) => ({ kind: 'level' as const, level: name })),
      ...(has(TRACK_AHEAD_FREE_BIT) ? [{ kind: 'track ahead free' as const }] : []),
    ];
    return {
      ...this.rest,
      ...(mode && !isHidden(MODE_BITS[mode]) && { mode }),
      ...(level &&
        !isHidden(LEVEL_BITS[level]) && { level: { level, ...(level === 'NTC' && { ntc: this.ntc }) } }),
      ...(announced && { announcedLevel: { level: announced } }),
      requests,
      symbols: (Object.keys(SYMBOL_BITS) as DmiSymbol[]).filter((symbol) => SYMBOL_BITS[symbol].some(has)),
      notices: [...new Set([...this.statusNotices, ...this.fixedNotices])],
    };
  }

  private apply({ header: { NID_MESSAGE: id }, edition, bitSet, text = '' }: Entry, values: Values): void {
    const bits = bitSet?.bits ?? [];
    if (id === RECORD.symbols) this.symbolBits = bits.filter((bit) => !edition.otherSymbolBits.includes(bit));
    else if (id === RECORD.status)
      this.statusNotices = bits.flatMap((bit) => edition.statusMessages[bit - 1] ?? []);
    else if (id === RECORD.monitoring)
      this.rest = Object.assign({}, this.rest, monitoringIn(values, edition));
    else if (id === RECORD.lssma) this.rest = { ...this.rest, lssmaKmh: unless(NO_SPEED, values.V_LSSMA) };
    else if (id === RECORD.ntc) this.ntc = values.NID_NTC;
    else if (id === RECORD.showText || id === RECORD.hideText) {
      const others = this.rest.texts.filter((shown) => shown !== text).slice(-MAX_TEXTS);
      this.rest = { ...this.rest, texts: id === RECORD.showText ? [...others, text] : others };
    } else {
      const notice = FIXED_TEXTS[values.Q_TEXT ?? -1];
      this.fixedNotices = this.fixedNotices.filter((shown) => shown !== notice);
      if (notice && id === RECORD.showFixedText) this.fixedNotices.push(notice);
    }
  }

  /**
   * Downloads are often filtered by kind of record. If a kind never comes, its fields count as not shown by the log.
   */
  private declare(): void {
    const usable = [...this.recordsSeen].filter((id) => !this.foreignRecords.has(id));
    const fields = usable.flatMap((id) => DISPLAY_RECORDS[id] ?? []);
    const unseenNotices = NOTICES.filter((notice) =>
      FIXED_TEXTS.includes(notice)
        ? !usable.includes(RECORD.showFixedText)
        : !usable.includes(RECORD.status) || !this.edition?.statusMessages.includes(notice),
    );
    const unaskedLevels = LEVELS.filter((level) =>
      this.edition?.otherSymbolBits.includes((ANNOUNCEMENT_BITS[level] ?? 0) + 1),
    );
    Object.assign(this.reading.facts.header, {
      dmiLacks: fieldsOtherThan(new Set(['mode', 'level', ...fields])),
      dmiLacksValues: [
        ...new Set([
          ...UNRECORDED_VALUES,
          ...[...unseenNotices, ...this.widths.possibleNotices].map((notice) => `notices:${notice}`),
          ...unaskedLevels.map((level) => `requests:level ${level}`),
        ]),
      ],
    });
  }
}

function monitoringIn(values: Values, { monitorings }: Edition): Partial<DmiState> {
  return {
    monitoring: monitorings[values.M_SDMTYPE ?? -1],
    status: STATUSES[values.M_SDMSUPSTAT ?? -1],
    permittedKmh: unless(NO_SPEED, values.V_PERM),
    targetKmh: unless(NO_SPEED, values.V_TARGET),
    targetDistanceM: unless(NO_DISTANCE, values.D_TARGET),
    releaseKmh: unless(NO_SPEED, values.V_RELEASE),
  };
}
