import { BUTTONS, NOTICES, SYMBOLS } from '../../core/trace/dmi.js';
import type { Channel, EventBody } from '../../core/trace/events.js';
import { indicationOf } from '../../core/trace/site.js';
import { quote, RowError } from '../account.js';
import { fieldsOtherThan } from '../dmi-fields.js';
import type { Reading } from '../log.js';
import { markIn } from '../marks.js';
import { blankCab, meaningOf, REQUEST_KINDS } from './meanings.js';
import { valuesOf } from './trackside-meanings.js';

const MAX_UNKNOWN_WORDS = 200;

/**
 * A channel counts as shown only if the mapping has all these meanings. Otherwise a missing event could be one that the
 * log has no word for.
 */
const WHOLE_CHANNELS = {
  connection: ['connection requested', 'connection confirmed', 'connection released'],
  brake: ['emergency brake', 'service brake'],
};

/** Without all of these, the log may lack an action of the driver that did happen. */
const DRIVER_MEANINGS = ['driver selects', 'driver selects level', 'driver acknowledges'];

/** The words for a released connection do not say who released it. */
function incompleteChannels(names: string[]): Channel[] {
  const lacksActions =
    names.some((name) => name.startsWith('driver')) && !DRIVER_MEANINGS.every((name) => names.includes(name));
  return [
    ...(lacksActions ? (['driver'] as const) : []),
    ...(names.includes('connection released') ? (['connection'] as const) : []),
  ];
}

const spaced = (text: string): string => text.normalize().trim().replace(/\s+/g, ' ');

/** What stands for the `*` of `words` in `text`: empty if they have none, undefined if they do not match. */
function captured(words: string, text: string): string | undefined {
  const [start = '', end] = words.split('*');
  const lowered = text.toLowerCase();
  if (end === undefined) return lowered === start ? '' : undefined;
  const matches =
    lowered.length >= start.length + end.length && lowered.startsWith(start) && lowered.endsWith(end);
  return matches ? text.slice(start.length, text.length - end.length).trim() : undefined;
}

/** The items that the mapping cannot both show and hide. Their absence from the display would prove nothing. */
function lackedValues(sentences: string[]): string[] {
  const meanings = sentences.map(meaningOf);
  const can = (name: string, item: string): boolean =>
    meanings.some(
      (meaning) =>
        meaning.name === name &&
        (meaning.value === '*' || [item, `${item} *`].includes(meaning.value.toLowerCase())),
    );
  const lacked = (noun: string, items: readonly string[]): string[] =>
    items
      .filter((item) => !can(`show ${noun}`, item.toLowerCase()) || !can(`hide ${noun}`, item.toLowerCase()))
      .map((item) => `${noun}s:${item}`);
  const lists = { symbol: SYMBOLS, notice: NOTICES, button: BUTTONS, request: REQUEST_KINDS };
  const hasNtc = meanings.some(({ field, value }) => field === 'level' && /^NTC \S/i.test(value));
  return [
    ...Object.entries(lists).flatMap(([noun, items]) => lacked(noun, items)),
    ...(hasNtc ? [] : ['ntc']),
    ...(meanings.some(({ name }) => name === 'status') && !can('status', 'overspeed')
      ? ['status:overspeed']
      : []),
  ];
}

/** Turns a supplier's words for the DMI, the driver, the train and the trackside into events, by the mapping. */
export class EventWords {
  private readonly cab = blankCab();
  private readonly entries: [words: string, sentences: string[]][];

  constructor(private readonly reading: Reading) {
    this.entries = Object.entries(reading.options.mapping?.events ?? {}).map(([words, sentences]) => [
      spaced(words).toLowerCase(),
      [sentences].flat(),
    ]);
    const sentences = this.entries.flatMap(([, list]) => list);
    const fields = new Set(sentences.map((sentence) => meaningOf(sentence).field));
    if (!sentences.includes('show text *') || !sentences.includes('hide text *')) fields.delete('texts');
    const names = sentences.map((sentence) => meaningOf(sentence).name);
    for (const [channel, needed] of Object.entries(WHOLE_CHANNELS) as [Channel, string[]][]) {
      const lacking = needed.filter((name) => !names.includes(name));
      if (lacking.length === 0 || lacking.length === needed.length) continue;
      (reading.facts.partial ??= []).push(channel);
      reading.account.note(
        `the mapping has no words for ${lacking.join(' or ')}, so the ${channel} is not judged`,
      );
    }
    const incomplete = incompleteChannels(names);
    if (incomplete.length > 0) reading.facts.header.incomplete = incomplete;
    if (sentences.length > 0)
      Object.assign(reading.facts.header, {
        dmiLacks: fieldsOtherThan(fields),
        dmiLacksValues: lackedValues(sentences),
      });
  }

  /** The events of one row. If the row changes the display several times, only the final state is an event. */
  eventsOf(written: string, line: number): EventBody[] {
    const text = spaced(written);
    const mark = markIn(text, this.reading.facts.header);
    if (mark) return [mark];
    for (const [words, sentences] of this.entries) {
      const value = captured(words, text);
      if (value === undefined) continue;
      const events = sentences.flatMap((sentence) => {
        const meaning = meaningOf(sentence);
        return meaning.event(meaning.value.split('*').join(value), this.cab) ?? [];
      });
      for (const event of events) if (event.kind === 'trackside') this.declare(event.item);
      if (events.length === 0) this.reading.account.skip(line, 'the mapping says to ignore them');
      return events.filter((event, index) => event.kind !== 'dmi' || events[index + 1]?.kind !== 'dmi');
    }
    this.unknown(text, line);
    return [];
  }

  /** One mapping serves several logs, so a kind of indication counts as logged only once this log has had it. */
  private declare(item: string): void {
    const { kind } = indicationOf(item);
    const indications = (this.reading.facts.header.indications ??= {});
    indications[kind] ??= valuesOf(
      kind,
      this.entries
        .flatMap(([, list]) => list.map(meaningOf))
        .flatMap(({ name, value }) => (name === 'trackside' ? value : [])),
    );
  }

  private unknown(text: string, line: number): void {
    const { facts, account } = this.reading;
    if (facts.unknownEvents.size < MAX_UNKNOWN_WORDS) facts.unknownEvents.add(text.slice(0, 200));
    // If a change of the display were skipped, all later states of the display would be wrong.
    if (this.entries.length > 0)
      throw new RowError(`the mapping has no event ${quote(text)}; give it a meaning, or "ignore"`);
    account.skip(line, 'no message; a --mapping file can say what such events mean');
  }
}
