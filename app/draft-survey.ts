// The job behind `esc inspect --draft-survey`: it works out from a log where the things of a site lie.
import type { Spot } from '../core/judge/normalise/geography.js';
import { Observation, type Seen } from '../core/judge/normalise/observation.js';
import type { Context } from '../core/judge/plan.js';
import { LIMITS } from '../core/judge/rulebook.js';
import { momentText } from '../core/judge/words.js';
import { groupText, indicationOf, isSignalKind, type SiteKind, type SiteThing } from '../core/trace/site.js';
import { printable } from '../io/markup.js';
import { thingText } from '../logs/survey.js';
import { spotIn, type SpotItem } from '../steps/rows/spots.js';
import { readLog, type LogPaths, type ReadOptions } from './read.js';

/** An authority may end a little short of its signal. */
const SAME_PLACE_M = 10;

interface Found {
  is: SiteKind;
  spot: Spot;
  lengthM?: number;
  name?: string;
  /** The first message that has it. */
  first: Seen;
  count: number;
}

/** What the name of an indication is the name of. */
const KINDS: Record<string, SiteKind> = {
  ...{ signal: 'signal', section: 'signal', route: 'signal' },
  ...{ 'track circuit': 'track circuit', crossing: 'crossing', 'shunting area': 'shunting area' },
};

/** The names that an event log has, with what each is. */
function namesIn(seen: readonly Seen[]): Map<string, SiteKind> {
  const names = new Map<string, SiteKind>();
  for (const { event } of seen) {
    const { kind = '', name } = event.kind === 'trackside' ? indicationOf(event.item) : {};
    if (name !== undefined && KINDS[kind]) names.set(name, KINDS[kind]);
  }
  return names;
}

/**
 * The signal that the operator's display names as the end of this authority. The event log's clock may be a little off,
 * so the display tells nothing if another authority is sent at about the same time.
 */
function signalShown(
  message: Seen,
  authorities: readonly Seen[],
  displays: readonly Seen[],
): string | undefined {
  const slackS = LIMITS.clocks.s;
  if (authorities.some((other) => other !== message && Math.abs(other.t - message.t) <= slackS))
    return undefined;
  const nextS = authorities.find(({ t }) => t > message.t)?.t ?? Infinity;
  const untilS = Math.min(nextS - slackS, message.t + LIMITS.reaction.s);
  const { event } = displays.findLast(({ t }) => t >= message.t - slackS && t <= untilS) ?? {};
  const shown = event?.kind === 'trackside' ? String(event.value) : 'none';
  return /^none$|[+-] ?[\d.]+ ?m$/.test(shown) ? undefined : shown;
}

const isAuthority = ({ content, isCopy }: Seen): boolean =>
  !isCopy && content?.packetIds.some((id) => id === 12 || id === 15) === true;

function thingsIn(context: Context): Found[] {
  const { seen, geography } = context;
  const found: Found[] = [];
  const authorities = seen.filter(isAuthority);
  const displays = seen.filter(({ event }) => event.kind === 'trackside' && event.item === 'MA');
  // Linking that comes later may join two chains of groups, so it is all read first.
  geography.group(0);
  for (const message of seen) {
    const { content, event } = message;
    if (!content || message.isCopy || (event.kind === 'radio' && event.from === 'SSB')) continue;
    const at = (item: SpotItem): Spot | undefined => spotIn(content, item, context);
    const add = (is: SiteKind, spot: Spot | undefined, more: Partial<Found>): void => {
      if (!spot) return;
      const isSame = (one: Found): boolean =>
        one.is === is && one.spot.frame === spot.frame && Math.abs(one.spot.atM - spot.atM) <= SAME_PLACE_M;
      const known = found.find(isSame);
      if (known) Object.assign(known, { count: known.count + 1, name: known.name ?? more.name });
      else found.push({ is, spot, first: message, count: 1, ...more });
    };
    // Message 9 only proposes an end.
    if (content.id !== 9 && isAuthority(message))
      add('signal', at('end of authority'), { name: signalShown(message, authorities, displays) });
    const [start, end] = content.packetIds.includes(88)
      ? [at('start of crossing'), at('end of crossing')]
      : [];
    add('crossing', start, start && end ? { lengthM: Math.round(end.atM - start.atM) } : {});
  }
  const frames = [...new Set(found.map(({ spot }) => spot.frame))];
  return found.sort(
    (a, b) => frames.indexOf(a.spot.frame) - frames.indexOf(b.spot.frame) || a.spot.atM - b.spot.atM,
  );
}

const OPENING = `# A survey of the site, drafted from a log. docs/guides/survey.md explains it. Give it to "esc check" with --layout.
# - Give each thing the name that it has on the site, and that the event log uses.
# - Delete a signal that is none: an authority may also end at a track circuit or at a border.
# - Write "home signal" or "starting signal" in place of "signal" where that is what it is.
# - A thing is measured from a balise group (NID_C/NID_BG), in the direction of travel.
`;

/** The text of a survey for a person to complete. It has the signals at which authorities end, and the crossings. */
export async function draftSurvey(logs: LogPaths, options: ReadOptions = {}): Promise<string> {
  const { trace } = await readLog(logs, { ...options, layout: undefined });
  const { header, geography, seen } = new Observation({
    ...trace,
    header: { ...trace.header, layout: undefined },
  });
  const unplaced = namesIn(seen);
  const used = new Set<string>();
  const lines = thingsIn({ header, geography, seen, named: () => undefined }).flatMap((one, index) => {
    const { is, spot, lengthM, first, count } = one;
    const at = geography.anchorOf(spot);
    if (!at) return [];
    const name =
      one.name !== undefined && !used.has(one.name.toLowerCase()) ? one.name : `${is} ${index + 1}`;
    used.add(name.toLowerCase());
    unplaced.delete(name);
    const thing: SiteThing = { name, is, group: groupText(at.group), offsetM: at.offsetM, lengthM };
    const what = isSignalKind(is) ? 'an authority ends here' : 'a message has it';
    const when = printable(momentText({ time: first.t, clock: first.event.clock })).replace(/\s+/g, ' ');
    return `  - ${thingText(thing)} # ${what} at ${when}${count > 1 ? ` (${count} messages)` : ''}`;
  });
  const named = [...unplaced].flatMap(([name, is]) =>
    used.has(name.toLowerCase()) ? [] : `  - ${thingText({ name, is })}`,
  );
  return [
    `${OPENING}site:`,
    ...lines,
    ...(named.length > 0
      ? [
          '  # The event log has these names too. Add "group" and "offsetM" to those that a test uses.',
          ...named,
        ]
      : []),
    '',
    "# If a test's name is tied to the wrong thing, or to none, say here what it stands for.",
    'tests:',
    '  # SR_002: { SV4: "PART 2" }',
    '',
  ].join('\n');
}
