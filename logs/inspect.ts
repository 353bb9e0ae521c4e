import { stringify } from 'yaml';
import { CodecError, decodeMessage, decodeTelegram, messageName, versionOf } from '../core/etcs/index.js';
import { InputError } from '../io/input-error.js';
import type { Channel, TraceEvent } from '../core/trace/events.js';
import { visibleLine } from '../io/visible.js';
import { describeSkipped, plural, type Skipped } from './account.js';
import { messageNumberOf, mVersionOf32 } from '../core/etcs/peek.js';
import { membersOf } from './containers/members.js';
import { type LogFiles, logsIn } from './containers/parts.js';
import type { LogOptions } from './open.js';
import { logOf } from './stream.js';
import { hasTime } from './readers/columns.js';
import { openTable } from '../io/table/index.js';

const MAX_EXAMPLES = 5;

export interface Inspection {
  path: string;
  form: string;
  saved: string;
  /** Of recorder data: the edition of Subset-027, and how it is known. */
  edition?: string;
  /** Of a text file: what has become of each line. `read` counts the headings too, and `continued` the rest of a cell. */
  lines?: Record<'all' | 'read' | 'skipped' | 'empty' | 'continued', number>;
  columns?: Record<string, string>;
  environment: string;
  systemVersion: { version: string; source: string };
  /** The first and the last time, as the log writes them. */
  first: string;
  last: string;
  /** The channels that a test can be judged on. */
  observes: Channel[];
  dmiLacks?: string[];
  events: Record<string, number>;
  messages: Record<number, number>;
  trains: { engine: number; messages: number }[];
  undecodable: { count: number; examples: string[] };
  unknownEvents: string[];
  skipped: Skipped[];
  notes: string[];
  /** The further logs of a folder or a zip. */
  others?: Inspection[];
}

const when = (event: TraceEvent | undefined): string => event?.clock ?? `${event?.t} s`;

/** Reads a whole log and says what it found. A row that cannot be read is listed, and stops nothing. */
export async function inspectLog(path: string, options: LogOptions): Promise<Inspection> {
  const [files, ...further] = await logsIn([path], options);
  const found = await inspectFiles(files, options);
  for (const other of further) (found.others ??= []).push(await inspectFiles(other, options));
  return found;
}

async function inspectFiles(files: LogFiles, options: LogOptions): Promise<Inspection> {
  const log = logOf(files, {
    ...options,
    engine: options.engine ?? 'any',
    skipUnreadable: true,
    mayBeEmpty: true,
  });
  const events: Inspection['events'] = {};
  const messages: Inspection['messages'] = {};
  const undecodable: Inspection['undecodable'] = { count: 0, examples: [] };
  let [first, last]: (TraceEvent | undefined)[] = [];
  let announced;
  for await (const batch of log.batches()) {
    const { version } = log.version;
    for (const event of batch) {
      if (event.kind === 'mark') continue;
      [first, last] = [first ?? event, event];
      events[event.kind] = (events[event.kind] ?? 0) + 1;
      try {
        if (event.kind === 'balise') decodeTelegram(event.hex);
        if (event.kind !== 'radio') continue;
        const number = messageNumberOf(event.hex);
        messages[number] = (messages[number] ?? 0) + 1;
        if (number === 32) announced = versionOf(mVersionOf32(event.hex));
        decodeMessage(event.hex, announced ?? version);
      } catch (error) {
        if (!(error instanceof CodecError)) throw error;
        if (undecodable.count++ < MAX_EXAMPLES) undecodable.examples.push(`${event.at}: ${error.message}`);
      }
    }
  }
  const { form, saved, edition, lines, columns, unknownEvents, unsupportedVersion } = log.facts;
  const { path, account } = log;
  const skipped = account.skippedLines;
  const { observes, dmiLacks, environment } = log.header();
  return {
    ...{ path, form, saved, columns, environment, systemVersion: log.version },
    ...(edition !== undefined && { edition }),
    ...(lines && { lines: { ...lines, skipped, read: lines.all - lines.empty - lines.continued - skipped } }),
    ...(unsupportedVersion && {
      systemVersion: { version: unsupportedVersion, source: 'the log itself; esc-check cannot read it' },
    }),
    ...{
      first: first ? when(first) : 'none',
      last: last ? when(last) : 'none',
      observes,
      events,
      messages,
      undecodable,
    },
    ...(observes.includes('dmi') && { dmiLacks }),
    trains: [...log.picker.trains.values()].map(({ engine, messages: count }) => ({
      engine,
      messages: count,
    })),
    unknownEvents: [...unknownEvents],
    skipped: log.account.skipped,
    notes: [...account.notes].filter((note) => edition === undefined || !note.endsWith(edition)),
  };
}

function describeLines({ all, read, skipped, empty, continued }: NonNullable<Inspection['lines']>): string {
  const counts = Object.entries({ read, skipped, empty, 'within a quoted cell': continued }).filter(
    ([, count]) => count > 0,
  );
  return `${all} in all: ${counts.map(([what, count]) => `${count} ${what}`).join(', ')}`;
}

export function describeInspection(found: Inspection): string {
  const { systemVersion, undecodable } = found;
  const sections: Record<string, string[]> = {
    File: [found.path],
    Form: [`${found.form}; ${found.saved}`],
    Edition: found.edition ? [`Subset-027 ${found.edition}`] : [],
    Lines: found.lines ? [describeLines(found.lines)] : [],
    Columns: Object.entries(found.columns ?? {}).map(([role, heading]) => `${role}: ${heading}`),
    Time: [`${found.first} to ${found.last}`],
    Environment: [found.environment],
    'System version': [`${systemVersion.version}, from ${systemVersion.source}`],
    Shows: [
      Object.entries(found.events)
        .map(([kind, count]) => `${kind} (${count})`)
        .join(', ') || 'nothing',
    ],
    'DMI lacks': found.dmiLacks?.length ? [found.dmiLacks.join(', ')] : [],
    Trains: found.trains.map(
      ({ engine, messages }) => `NID_ENGINE ${engine}: ${plural(messages, 'message')}`,
    ),
    Messages: Object.entries(found.messages).map(
      ([number, count]) => `${number.padStart(3)} ${messageName(Number(number)) ?? 'unknown'}: ${count}`,
    ),
    Undecodable: undecodable.count > 0 ? [String(undecodable.count), ...undecodable.examples] : [],
    Skipped: found.skipped.length > 0 ? found.skipped.map(describeSkipped) : ['nothing'],
    Notes: found.notes,
  };
  const lines = Object.entries(sections).flatMap(([title, values]) =>
    values.map((value, index) => (index === 0 ? title : '').padEnd(16) + value),
  );
  return [lines.map(visibleLine).join('\n'), ...(found.others ?? []).map(describeInspection)].join('\n\n');
}

/** The headings of a table in which nothing was recognised: its first row of several words. */
async function anyHeadings(path: string, { sheet }: LogOptions): Promise<string[] | undefined> {
  const [member, other] = await membersOf(path);
  if (!member || other) return undefined;
  const source = await member.open();
  try {
    const isHeader = (cells: string[]): boolean => cells.filter(Boolean).length > 1 && !hasTime(cells);
    return (await openTable(source, { isHeader, sheet }))?.header.cells;
  } finally {
    await source.close();
  }
}

const comment = (text: string): string => `# ${text.replace(/\p{Cc}|[\u2028\u2029]/gu, ' ')}\n`;

/** A mapping file with what was detected, and the supplier's words that still need a meaning. */
export async function draftMapping(path: string, options: LogOptions): Promise<string> {
  const opening = comment(`A mapping for ${path}. docs/reference/logs.md lists the keys and the meanings.`);
  let found: Inspection;
  try {
    found = await inspectLog(path, options);
  } catch (error) {
    const headings = error instanceof InputError ? await anyHeadings(path, options) : undefined;
    if (!headings) throw error;
    const hint = comment((error as InputError).message) + comment(`Choose among: ${headings.join(', ')}`);
    return opening + hint + stringify({ columns: { time: headings[0], hex: headings.at(-1) } });
  }
  const { mapping = {}, dates, timeUnit, sheet } = options;
  const columns = Object.entries(found.columns ?? {}).map(([role, heading]) => [
    role,
    /^\d+$/.test(heading) ? Number(heading) : heading,
  ]);
  const known = {
    ...mapping,
    ...(dates && { dates }),
    ...(timeUnit && { timeUnit }),
    ...(sheet && { sheet }),
    events: undefined,
  };
  const events = {
    ...mapping.events,
    ...Object.fromEntries(found.unknownEvents.map((words) => [words.replace(/\*.*/, '*'), 'ignore'])),
  };
  const hint = comment(
    'Replace "ignore" with a meaning, such as "mode FS", "show symbol brake" or "driver selects start".',
  );
  return (
    opening +
    stringify({ ...known, columns: Object.fromEntries(columns) as unknown }) +
    (Object.keys(events).length > 0 ? hint + stringify({ events }) : '')
  );
}
