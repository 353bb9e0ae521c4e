import { type Mode, MODES } from '../../core/etcs/index.js';
import {
  BLANK_DMI,
  type DmiState,
  type DmiSymbol,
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
  MONITORING_BITS,
  MONITORINGS,
  NO_DISTANCE,
  NO_SPEED,
  STATUS_MESSAGES,
  STATUSES,
  SYMBOL_BITS,
  SYMBOL_SET_BITS,
  TRACK_AHEAD_FREE_BIT,
  UNRECORDED_VALUES,
} from './codes.js';
import { bytesOfRecord, type RecordContent, type RecordHeader, RECORD } from './records.js';

type DmiField = keyof DmiState;

/** For each record about the display: the fields that it tells, and its length where that is fixed. */
const DISPLAY_RECORDS: Record<number, { fields: DmiField[]; bits?: number }> = {
  [RECORD.symbols]: { fields: ['symbols', 'requests', 'announcedLevel'], bits: SYMBOL_SET_BITS },
  [RECORD.status]: { fields: ['notices'], bits: STATUS_MESSAGES.length },
  [RECORD.monitoring]: {
    fields: ['monitoring', 'status', 'permittedKmh', 'targetKmh', 'targetDistanceM', 'releaseKmh'],
    bits: MONITORING_BITS,
  },
  [RECORD.lssma]: { fields: ['lssmaKmh'] },
  [RECORD.showText]: { fields: ['texts'] },
  [RECORD.hideText]: { fields: [] },
  [RECORD.showFixedText]: { fields: ['notices'] },
  [RECORD.hideFixedText]: { fields: [] },
  [RECORD.ntc]: { fields: [] },
};
/** The modes in which the desk may be closed and the display dark. */
const DARK_MODES: (Mode | undefined)[] = ['SB', 'SL', 'PS', 'IS'];
const MAX_TEXTS = 100;

const unless = (none: number, value: number): number | undefined => (value === none ? undefined : value);

/** Follows the DMI through a recorder's records. */
export class Display {
  private rest: DmiState = BLANK_DMI;
  private symbolBits: number[] | undefined;
  private statusNotices: Notice[] = [];
  private fixedNotices: Notice[] = [];
  private ntc: number | undefined;
  private readonly recordsSeen = new Set<number>();
  private readonly foreignRecords = new Set<number>();

  constructor(private readonly reading: Reading) {
    this.declare();
  }

  /** Whether the record is about the display. */
  take({ NID_MESSAGE: id, L_MESSAGE }: RecordHeader, content: RecordContent, line: number): boolean {
    const tells = DISPLAY_RECORDS[id];
    if (!tells) return false;
    const isForeign = tells.bits !== undefined && L_MESSAGE !== bytesOfRecord(tells.bits);
    if (isForeign)
      this.reading.account.skip(line, `record ${id} has another length than in Subset-027 3.1.0`);
    else this.apply(id, content);
    const seen = isForeign ? this.foreignRecords : this.recordsSeen;
    if (!seen.has(id) && seen.add(id)) this.declare();
    return true;
  }

  /** The on-board has had no power, and shows nothing of what it showed before. */
  clear(): void {
    this.rest = BLANK_DMI;
    this.symbolBits = this.ntc = undefined;
    this.statusNotices = [];
    this.fixedNotices = [];
  }

  state({ M_MODE, M_LEVEL }: RecordHeader): DmiState {
    const has = (bit: number | undefined): boolean => this.symbolBits?.includes(bit ?? 0) ?? false;
    const mode = MODES[M_MODE];
    const level = LEVELS[M_LEVEL];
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

  private apply(id: number, content: RecordContent): void {
    if (id === RECORD.symbols) this.symbolBits = content.bitSet(SYMBOL_SET_BITS);
    else if (id === RECORD.status)
      this.statusNotices = content
        .bitSet(STATUS_MESSAGES.length)
        .flatMap((bit) => STATUS_MESSAGES[bit - 1] ?? []);
    else if (id === RECORD.monitoring) this.rest = { ...this.rest, ...monitoringIn(content) };
    else if (id === RECORD.lssma) this.rest = { ...this.rest, lssmaKmh: unless(NO_SPEED, content.read(10)) };
    else if (id === RECORD.ntc) this.ntc = content.read(8);
    else if (id === RECORD.showText || id === RECORD.hideText) {
      const text = content.bytes(content.read(8)).toString('latin1');
      const others = this.rest.texts.filter((shown) => shown !== text).slice(-MAX_TEXTS);
      this.rest = { ...this.rest, texts: id === RECORD.showText ? [...others, text] : others };
    } else {
      const notice = FIXED_TEXTS[content.read(8)];
      this.fixedNotices = this.fixedNotices.filter((shown) => shown !== notice);
      if (notice && id === RECORD.showFixedText) this.fixedNotices.push(notice);
    }
  }

  /**
   * Downloads are often filtered by kind of record. If a kind never comes, its fields count as not shown by the log.
   */
  private declare(): void {
    const usable = [...this.recordsSeen].filter((id) => !this.foreignRecords.has(id));
    const fields = usable.flatMap((id) => DISPLAY_RECORDS[id]?.fields ?? []);
    const unseenNotices = NOTICES.filter(
      (notice) => !usable.includes(FIXED_TEXTS.includes(notice) ? RECORD.showFixedText : RECORD.status),
    );
    Object.assign(this.reading.facts.header, {
      dmiLacks: fieldsOtherThan(new Set(['mode', 'level', ...fields])),
      dmiLacksValues: [
        ...new Set([...UNRECORDED_VALUES, ...unseenNotices.map((notice) => `notices:${notice}`)]),
      ],
    });
  }
}

function monitoringIn(content: RecordContent): Partial<DmiState> {
  const [type, status, permitted, , target, distance, release] = [2, 3, 10, 10, 10, 15, 10].map((bits) =>
    content.read(bits),
  );
  return {
    monitoring: MONITORINGS[type ?? 0],
    status: STATUSES[status ?? 0],
    permittedKmh: unless(NO_SPEED, permitted ?? NO_SPEED),
    targetKmh: unless(NO_SPEED, target ?? NO_SPEED),
    targetDistanceM: unless(NO_DISTANCE, distance ?? NO_DISTANCE),
    releaseKmh: unless(NO_SPEED, release ?? NO_SPEED),
  };
}
