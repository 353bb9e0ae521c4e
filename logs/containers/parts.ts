// Sorts the files that the user has given into logs. A logger that rotates its file leaves one log in several parts,
// which are read one after the other. Logs that were kept at the same time are different logs, and are joined later.
//
// Two files are parts of one log if they have the same form and the same headings, and the second begins where the
// first has ended, or repeats its last rows. Their names do not give the order, since `rbc.log.2` is older than
// `rbc.log.1` while `part2.csv` is newer than `part1.csv`.
import { InputError } from '../../io/input-error.js';
import { plural } from '../account.js';
import type { ReadOptions } from '../log.js';
import { DAY_S } from '../readers/dates.js';
import { TRACE_FORM } from '../readers/own-trace.js';
import { type Glance, glanceAt } from './glance.js';
import { type Member, membersOf } from './members.js';

/** The files of one log, in the order of time. */
export interface LogFiles {
  parts: [Member, ...Member[]];
  notes: string[];
  /** Signs that rows are missing. Like an unreadable row, each stops the reading unless the user chooses to go on. */
  doubts: string[];
}

/** No line has a cycle of position reports that is half as long. */
const MAX_PAUSE_S = 60;
const [INITIATION, TERMINATION] = [155, 156];
const NO_LOG = /\.(?:docx?|pptx?|od[tp]|pdf|png|jpe?g|gif|bmp|mp4|avi|mov|msg|eml|html?|ya?ml|md)$/i;

/** A file that was read to its end, with the opening messages of the other files that it has too. */
interface Span extends Glance {
  /** For the hex of each such message, its times. */
  known: Map<string, Set<number>>;
}

/** `rbc.log`, `rbc.log.1` and `rbc.log.2.gz` have one stem. */
const stemOf = ({ member }: Glance): string => member.path.toLowerCase().replace(/\.gz$|[\d\W_]+/g, '');

/** Whether the names differ in one small number, and by more than 1. */
function skipsNumber(a: Glance, b: Glance): boolean {
  const [first = [], second = []] = [a, b].map(({ member }) => (member.path.match(/\d+/g) ?? []).map(Number));
  const steps = first
    .map((number, index) => Math.abs(number - (second[index] ?? NaN)))
    .filter((step) => step !== 0);
  return stemOf(a) === stemOf(b) && steps.length === 1 && (steps[0] ?? 0) > 1 && (steps[0] ?? 0) < 5;
}

/** Whether the train's session goes on through a time that neither part has. */
function lacksPart(a: Glance, b: Glance): boolean {
  const [last, first] = [a.lastSpoken, b.firstSpoken];
  if (!last || !first || last.number === TERMINATION || first.number === INITIATION) return false;
  const keepsPace = Math.abs(((first.ticks - last.ticks) | 0) / 100 - (first.atS - last.atS)) < MAX_PAUSE_S;
  return keepsPace && b.fromS - a.toS > (skipsNumber(a, b) ? 0 : MAX_PAUSE_S);
}

/** `mayPause` allows for a pause between the parts, in which the logger was off. */
function goesOn(a: Span, b: Span, mayPause: boolean): boolean {
  if (a.headings !== b.headings && a.headings !== '' && b.headings !== '') return false;
  if (b.fromS < a.toS) {
    const early = b.opening.filter(({ atS }) => atS < a.toS);
    const isCopied = early.every(({ hex, atS }) => a.known.get(hex)?.has(atS));
    return isCopied && b.fromS > a.fromS && b.toS > a.toS && (early.length > 0 || stemOf(a) === stemOf(b));
  }
  // Two loggers at the two ends of the radio may have clocks that are further apart than the run is long.
  const isSameRun = b.opening.some(
    ({ hex, isRadio, atS }) => isRadio && a.known.get(hex)?.has(atS) === false,
  );
  if (isSameRun && !b.member.isFound && stemOf(a) !== stemOf(b)) return false;
  return mayPause || (b.fromS - a.toS <= MAX_PAUSE_S && !lacksPart(a, b));
}

/** Without dates, a part from just after midnight comes after one from just before. */
function inOrderOfTime(spans: Span[]): Span[] {
  spans.sort((a, b) => a.fromS - b.fromS);
  const pauses = spans.map(
    (span, index) => span.fromS - (spans[index - 1]?.toS ?? (spans.at(-1)?.toS ?? 0) - DAY_S),
  );
  const first = pauses.indexOf(Math.max(...pauses));
  if (spans[0]?.times !== 'of day' || first <= 0 || (pauses[0] ?? 0) > 3600) return spans;
  const nextDay = (span: Span): Span => ({
    ...span,
    ...{ fromS: span.fromS + DAY_S, toS: span.toS + DAY_S },
    opening: span.opening.map((one) => ({ ...one, atS: one.atS + DAY_S })),
  });
  return [...spans.slice(first), ...spans.slice(0, first).map(nextDay)];
}

async function chainsOf(alike: Glance[], mayPause: boolean, options: ReadOptions): Promise<Glance[][]> {
  if (alike.length === 1) return [alike];
  const wanted = new Set(alike.flatMap(({ opening }) => opening.map(({ hex }) => hex)));
  const spans: Span[] = [];
  for (const { member } of alike) {
    const known: Span['known'] = new Map();
    const glance = await glanceAt(member, options, (hex, atS) => {
      if (wanted.has(hex)) known.set(hex, (known.get(hex) ?? new Set<number>()).add(atS));
    });
    spans.push({ ...glance, known });
  }
  const chains: Span[][] = [];
  for (const span of inOrderOfTime(spans)) {
    const fitting = chains.filter((chain) => goesOn(chain.at(-1) ?? span, span, mayPause));
    const chain = fitting.find(([first = span]) => stemOf(first) === stemOf(span)) ?? fitting[0];
    if (!chain?.push(span)) chains.push([span]);
  }
  return chains;
}

function filesOf([first, ...rest]: Glance[]): LogFiles[] {
  if (!first) return [];
  const log: LogFiles = { parts: [first.member, ...rest.map(({ member }) => member)], notes: [], doubts: [] };
  if (rest.length > 0)
    log.notes.push(
      `it goes on in ${plural(rest.length, 'further part')}: ${listed(rest.map(({ member }) => member))}`,
    );
  rest.forEach((part, index) => {
    const before = rest[index - 1] ?? first;
    const between = `between ${before.member.path} and ${part.member.path}`;
    if (lacksPart(before, part))
      log.doubts.push(
        `a part seems to be missing ${between}, since the session goes on after ${Math.round(part.fromS - before.toS)} s with no row; add it, or check each file alone`,
      );
    else if (skipsNumber(before, part))
      log.notes.push(`a number is left out ${between}, so a part may be missing`);
  });
  return [log];
}

const listed = (members: Member[]): string =>
  members
    .slice(0, 10)
    .map(({ path }) => path)
    .join(', ') + (members.length > 10 ? ', …' : '');

/** The logs behind the paths. The first is the one whose clock counts. */
export async function logsIn(
  paths: readonly string[],
  options: ReadOptions,
): Promise<[LogFiles, ...LogFiles[]]> {
  const alone = (member: Member): LogFiles => ({ parts: [member], notes: [], doubts: [] });
  const listings: Member[][] = [];
  for (const path of paths) listings.push(await membersOf(path));
  const [only, other] = listings.flat();
  if (only && !other) return [alone(only)];

  const order: Member[] = [];
  const glances: Glance[] = [];
  const others: Member[] = [];
  const suspects: Member[] = [];
  for (const members of listings) {
    const recorders: Member[] = [];
    for (const member of members) {
      const isNamedOtherwise = member.isFound && NO_LOG.test(member.path);
      const glance = member.isPipe || isNamedOtherwise ? undefined : await glanceAt(member, options);
      const hasEvents = glance !== undefined && glance.fromS !== Infinity;
      if (member.isFound && !hasEvents && !glance?.hasFailed)
        (glance?.isSuspect ? suspects : others).push(member);
      // A run sheet has the times of the lab's clock, which the trackside's log is more likely to keep.
      else (glance?.showsOnBoard ? recorders : order).push(member);
      if (hasEvents && glance.form !== TRACE_FORM) glances.push(glance);
    }
    order.push(...recorders);
  }

  const kinds = new Map<string, Glance[]>();
  for (const glance of glances) {
    const kind = `${glance.form} ${glance.times}`;
    kinds.set(kind, [...(kinds.get(kind) ?? []), glance]);
  }
  const logs = order.filter((member) => glances.every((glance) => glance.member !== member)).map(alone);
  for (const alike of kinds.values()) {
    // Beside another log, a pause between two downloads of a recorder is a time in which the display is not known.
    const mayPause = alike.length === order.length || alike.every(({ showsOnBoard }) => !showsOnBoard);
    logs.push(...(await chainsOf(alike, mayPause, options)).flatMap(filesOf));
  }
  const rankOf = ({ parts }: LogFiles): number => Math.min(...parts.map((part) => order.indexOf(part)));
  const [first, ...rest] = logs.sort((a, b) => rankOf(a) - rankOf(b));
  const unread =
    suspects.length > 0 &&
    `messages in ${listed(suspects)} cannot be read; "esc inspect" on such a file says why`;
  if (!first) throw new InputError(`${paths.join(', ')}: ${unread || 'found no log in it'}.`);
  if (unread) first.doubts.push(unread);
  if (others.length > 0)
    first.notes.push(`no log was found in ${plural(others.length, 'other file')}: ${listed(others)}`);
  return [first, ...rest];
}
