// Records 21 and 23 are sets of bits that are numbered from their last bit. If a recorder's set is one bit wider than we
// think, the record keeps its length in bytes, and every bit takes the meaning of its neighbour: "emergency stop" is
// read as "SR stop order". So where the width is not settled, each reading is held against what the log shows besides.
//
// If another width explains a record better, nothing is concluded from that kind of record. We do not take the other
// width either, because an on-board that shows the wrong text would write just the same bits.
//
// If another width explains it equally well, the text that it would give may have been shown. After a trip in SR, the bit
// of "SR distance exceeded" is that of "SR stop order" in a set that is two bits wider. The log then cannot show that
// "SR stop order" was missing, unless another record rules that width out.
import { CodecError, decodeTelegram, type Mode, packetOf } from '../../core/etcs/index.js';
import { messageNumberOf } from '../../core/etcs/peek.js';
import { LEVELS, type Notice } from '../../core/trace/dmi.js';
import { LEVEL_BITS, MODE_BITS } from './codes.js';
import { RECORD } from './editions.js';
import { type Entry, RADIO_RECORDS } from './records.js';

/** The cause of a text lies at most so far back. */
const LATELY_S = 15;
const DEFAULT_TELEGRAM = 254;
const [IMPOSSIBLE, POSSIBLE, DUE] = [0, 1, 2];

/** What the records have shown up to now. */
class Circumstances {
  t = 0;
  mode: Mode | undefined;
  /** The last mode other than TR and PT. */
  missionMode: Mode | undefined;
  level: number | undefined;
  telegrams: string[] = [];
  /** When each last came: `mode`, `level`, `record 12`, `message 16`. */
  readonly lastS = new Map<string | number, number>();

  isRecent = (what: string | number, withinS = LATELY_S): boolean =>
    this.t - (this.lastS.get(what) ?? -Infinity) <= withinS;
  isTripped = (from?: Mode): boolean =>
    (this.mode === 'TR' || this.mode === 'PT') && (!from || (this.missionMode ?? from) === from);
}

function isDefaultTelegram(hex: string): boolean {
  try {
    return packetOf(decodeTelegram(hex).telegram, DEFAULT_TELEGRAM) !== undefined;
  } catch (error) {
    if (error instanceof CodecError) return false;
    throw error;
  }
}

type Test = (now: Circumstances) => boolean;
const entering = (mode: Mode): { isPossible: Test; isDue: Test } => ({
  isPossible: (now) => now.mode === mode,
  isDue: (now) => now.mode === mode && now.isRecent('mode', 5),
});

/** When a text can appear at all, and when its cause is in the log. One that is not listed can always appear. */
const CAUSES: Partial<Record<Notice, { isPossible?: Test; isDue?: Test }>> = {
  'balise read error': { isDue: (now) => now.isRecent(RECORD.baliseError) },
  'trackside malfunction': {
    isDue: (now) => now.isRecent(RECORD.telegram) && now.telegrams.some(isDefaultTelegram),
  },
  // The shortest T_NVCONTACT of RFI's lines is 7 s.
  'communication error': {
    isDue: (now) =>
      now.isRecent(RECORD.radioError) ||
      (now.isRecent(RECORD.fromRbc, 300) && !now.isRecent(RECORD.fromRbc, 7)),
  },
  'entering FS': entering('FS'),
  'entering OS': entering('OS'),
  'SH refused': { isDue: (now) => now.isRecent('message 27') },
  'SH request failed': {
    isDue: (now) => now.isRecent('message 130', 120) && !now.isRecent('message 27', 120),
  },
  'train rejected': { isPossible: (now) => now.mode === 'SB', isDue: (now) => now.isRecent('message 40') },
  'unauthorised passing': { isPossible: (now) => now.isTripped() },
  'no MA at level transition': { isPossible: (now) => now.isTripped() && now.isRecent('level') },
  'SR distance exceeded': { isPossible: (now) => now.isTripped('SR') },
  'SH stop order': { isPossible: (now) => now.isTripped('SH') },
  'SR stop order': { isPossible: (now) => now.isTripped('SR') },
  'emergency stop': {
    isPossible: (now) => now.isTripped() || now.isRecent('message 15', 600),
    isDue: (now) => now.isRecent('message 15') || now.isRecent('message 16'),
  },
  'RV distance exceeded': { isPossible: (now) => now.mode === 'RV' },
  'PT distance exceeded': { isPossible: (now) => now.mode === 'PT' },
  'no track description': { isPossible: (now) => now.isTripped() },
};

export class WidthCheck {
  private readonly now = new Circumstances();
  private statusBits: number[] = [];
  /** For each other width that no record has ruled out, the texts that it would give. */
  private readonly rivals = new Map<number, Set<Notice>>();
  private readonly ruledOut = new Set<number>();

  /** The texts that may have been shown, although the records seem to have others in their place. */
  get possibleNotices(): Notice[] {
    return [...this.rivals].flatMap(([by, notices]) => (this.ruledOut.has(by) ? [] : [...notices]));
  }

  /** Call it with every record. It says why the record's width is in doubt, if it is. */
  doubtAbout(entry: Entry, t: number): string | undefined {
    this.follow(entry, t);
    const { bitSet, header } = entry;
    if (!bitSet || bitSet.wider.length === 0) return undefined;
    if (bitSet.hasMoreBits) return 'it has bits set beyond its last';
    return header.NID_MESSAGE === RECORD.status
      ? this.doubtAboutStatus(entry, bitSet)
      : this.doubtAboutSymbols(bitSet);
  }

  private follow({ edition, header: { NID_MESSAGE: id, M_MODE, M_LEVEL }, hex }: Entry, t: number): void {
    const { now } = this;
    const mode = edition.modes[M_MODE ?? -1];
    if (mode !== now.mode) now.lastS.set('mode', t);
    if (M_LEVEL !== now.level) now.lastS.set('level', t);
    if (mode !== 'TR' && mode !== 'PT') now.missionMode = mode;
    now.t = t;
    now.mode = mode;
    now.level = M_LEVEL;
    now.lastS.set(id, t);
    if (hex === undefined) return;
    if (RADIO_RECORDS.includes(id)) now.lastS.set(`message ${messageNumberOf(hex)}`, t);
    else now.telegrams = [hex, ...now.telegrams.slice(0, 7)];
  }

  private doubtAboutStatus(
    { edition }: Entry,
    { bits, wider }: NonNullable<Entry['bitSet']>,
  ): string | undefined {
    const appeared = bits.filter((bit) => !this.statusBits.includes(bit));
    this.statusBits = bits;
    const likelihoodOf = (notice: Notice | undefined): number => {
      const { isPossible, isDue } = (notice && CAUSES[notice]) ?? {};
      return isDue?.(this.now) ? DUE : (isPossible?.(this.now) ?? true) ? POSSIBLE : IMPOSSIBLE;
    };
    for (const bit of appeared) {
      const read = edition.statusMessages[bit - 1];
      const others = wider.flatMap((by) => edition.statusMessages[bit + by - 1] ?? []);
      const [better] = others.filter((other) => likelihoodOf(other) > likelihoodOf(read));
      if (better)
        return `it reads as ${read ? `"${read}"` : `bit ${bit}`}, where "${better}" would fit the log`;
      for (const by of wider) {
        const other = edition.statusMessages[bit + by - 1];
        if (likelihoodOf(read) === DUE && likelihoodOf(other) < DUE) this.ruledOut.add(by);
        else if (other && other !== read && likelihoodOf(other) === likelihoodOf(read))
          this.rivals.set(by, (this.rivals.get(by) ?? new Set<Notice>()).add(other));
      }
    }
    return undefined;
  }

  /** The symbols of the mode and of the level must agree with the record's own header. */
  private doubtAboutSymbols({ bits, wider }: NonNullable<Entry['bitSet']>): string | undefined {
    const { mode, level = -1 } = this.now;
    const expected = [mode && MODE_BITS[mode], LEVEL_BITS[LEVELS[level] ?? '']];
    const agreement = (by: number): number =>
      expected.filter((bit) => bit !== undefined && (bits.includes(bit - by) || (by > 0 && bit <= by)))
        .length;
    const isShifted = bits.length > 0 && agreement(0) === 0 && wider.some((by) => agreement(by) === 2);
    return isShifted ? 'its symbols of the mode and the level are not those of its header' : undefined;
  }
}
