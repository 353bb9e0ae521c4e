// A look into a file, to tell whether it is a log and where it lies in time. Nothing that is read here is judged.
import { messageNumberOf, tTrainOf } from '../../core/etcs/peek.js';
import { InputError } from '../../io/input-error.js';
import { headLines } from '../../io/table/lines.js';
import { ReadingNotes } from '../account.js';
import { readForm } from '../forms.js';
import { looksLikeHex } from '../frames/hex.js';
import { blankFacts, type LogEvent, type Reading, type ReadOptions, shared } from '../log.js';
import { Clock } from '../readers/clock.js';
import { DAY_S } from '../readers/dates.js';
import { zoneNamed } from '../time/zone.js';
import type { Member } from './members.js';

const OPENING_MESSAGES = 20;
const OPENING_EVENTS = 2000;

/** A message of the train. */
export interface Spoken {
  atS: number;
  number: number;
  ticks: number;
}

export interface Glance {
  member: Member;
  /** Empty if no form has recognised the file. */
  form: string;
  headings: string;
  /** Only files whose times are of one kind can be put in a row. */
  times: 'dated' | 'of day' | 'plain';
  /** It has events other than messages, telegrams and marks. */
  showsOnBoard: boolean;
  /** It gave no event, and yet it has something that looks like a message, or that could not be read. */
  isSuspect: boolean;
  /** The reading failed. It will fail again when the log is read, and the user is told then. */
  hasFailed?: boolean;
  /** In seconds since 1970, or since midnight, or as the log counts. They are infinite if the file has no event. */
  fromS: number;
  toS: number;
  /** Its first messages and telegrams. */
  opening: { atS: number; hex: string; isRadio: boolean }[];
  firstSpoken?: Spoken;
  lastSpoken?: Spoken;
}

/** Reads the beginning of a file. With `onMessage` it reads all of it, so that the end of its time is known too. */
export async function glanceAt(
  member: Member,
  options: ReadOptions,
  onMessage?: (hex: string, atS: number) => void,
): Promise<Glance> {
  const glance: Glance = {
    ...{ member, form: '', headings: '', times: 'plain', showsOnBoard: false, isSuspect: false },
    ...{ fromS: Infinity, toS: -Infinity, opening: [] },
  };
  const zone = options.timeZone === undefined ? undefined : zoneNamed(options.timeZone);
  const reading: Reading = {
    options,
    zone,
    account: new ReadingNotes(member.path, true),
    facts: blankFacts(),
  };
  const source = await member.open(onMessage && options.progress?.(member.file));
  const take = (event: LogEvent, atS: number): void => {
    glance.fromS = Math.min(glance.fromS, atS);
    glance.toS = Math.max(glance.toS, atS);
    if (!('hex' in event))
      return void (glance.showsOnBoard ||= event.kind !== 'mark' && event.kind !== 'connection');
    if (glance.opening.length < OPENING_MESSAGES)
      glance.opening.push({ atS, hex: event.hex, isRadio: event.kind === 'radio' });
    onMessage?.(event.hex, atS);
    if (event.kind !== 'radio' || event.from !== 'SSB') return;
    const spoken = { atS, number: messageNumberOf(event.hex), ticks: tTrainOf(event.hex) };
    if (atS < (glance.firstSpoken?.atS ?? Infinity)) glance.firstSpoken = spoken;
    if (atS >= (glance.lastSpoken?.atS ?? -Infinity)) glance.lastSpoken = spoken;
  };
  try {
    let count = 0;
    for await (const batch of (await readForm(source, reading))?.batches ?? []) {
      const { secondOfDay = 0, days = [] } = reading.facts.origin ?? {};
      const originS = (days[0] ?? 0) * DAY_S + secondOfDay - shared(reading, Clock).firstOffsetS;
      for (const event of batch) take(event, Math.round((originS + event.t) * 1000) / 1000);
      if (
        !onMessage &&
        (glance.opening.length >= OPENING_MESSAGES || (count += batch.length) > OPENING_EVENTS)
      )
        break;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    glance.hasFailed = true;
  } finally {
    await source.close();
  }
  const { form, headings = [], origin } = reading.facts;
  const hasMessage = (line: string): boolean =>
    /\bT_TRAIN\b/.test(line) ||
    (line.match(/(?:[\da-f]{2} ?){10,1100}/gi) ?? []).some((run) => looksLikeHex(run));
  return Object.assign(glance, {
    ...{ form, headings: headings.join().toLowerCase() },
    times: !origin ? 'plain' : origin.days.length > 0 ? 'dated' : 'of day',
    isSuspect:
      glance.fromS === Infinity &&
      (reading.account.skipped.some(({ unreadable }) => unreadable) || headLines(source).some(hasMessage)),
  });
}
