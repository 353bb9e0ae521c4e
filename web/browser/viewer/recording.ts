// A trace, decoded once for all the panes of the viewer.
import { readHex, treeOf, wireVariablesOf } from '../../../core/etcs/index.js';
import { ENVELOPE } from '../../../core/judge/evidence.js';
import { MessageContent } from '../../../core/judge/normalise/content.js';
import { Observation, type Seen } from '../../../core/judge/normalise/observation.js';
import type { Trace, TraceEvent, TraceHeader } from '../../../core/trace/events.js';

export function parseTrace(text: string): Trace {
  const [header, ...events] = text
    .split('\n')
    .flatMap((line) => (line.trim() ? (JSON.parse(line) as object) : []));
  return { header: header as TraceHeader, events: events as TraceEvent[] };
}

/** The index of the last value that is at most `limit`, or 0. `valueAt` never falls. */
export function lastAtMost(count: number, valueAt: (index: number) => number, limit: number): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (valueAt(middle) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** What must differ from the state before, for a state to be worth a row. */
function gist({ event }: Seen): string | undefined {
  if (event.kind === 'brake') return `${event.service} ${event.emergency}`;
  if (event.kind === 'class-b') return JSON.stringify(event.classB);
  if (event.kind !== 'dmi') return undefined;
  const { mode, level, requests, symbols, notices, texts } = event.dmi;
  return JSON.stringify([mode, level, requests, symbols, notices, texts]);
}

function fieldsText(fields: object): string {
  return Object.entries(fields)
    .filter(([key, value]) => !ENVELOPE.includes(key) && !(Array.isArray(value) && value.length === 0))
    .map(([key, value]) => `${key} = ${typeof value === 'string' ? value : JSON.stringify(value)}`)
    .join('\n');
}

export class Recording {
  readonly seen: readonly Seen[];
  readonly header: TraceHeader;
  private readonly faults: Map<Seen, Observation['faults'][number]>;

  constructor(trace: Trace) {
    const observation = new Observation(trace);
    this.seen = observation.seen;
    this.header = trace.header;
    this.faults = new Map(observation.faults.map((fault) => [fault.seen, fault]));
  }

  indexAt(t: number): number {
    return lastAtMost(this.seen.length, (index) => this.seen[index]?.t ?? 0, t);
  }

  faultOf(seen: Seen) {
    return this.faults.get(seen);
  }

  /** The events without the samples of speed, the unchanged states and the single telegrams of a group. */
  notable(cited: ReadonlySet<number>): Seen[] {
    const before = new Map<string, string>();
    return this.seen.filter((seen) => {
      const { kind } = seen.event;
      const now = gist(seen);
      const isUnchanged = now !== undefined && before.get(kind) === now;
      if (now !== undefined) before.set(kind, now);
      const isMinor = kind === 'train' || kind === 'trackside' || (kind === 'balise' && !seen.content);
      return cited.has(seen.index) || this.faults.has(seen) || !(isMinor || isUnchanged);
    });
  }

  /** The decoded variables of a message or a balise group, or the fields of any other event. */
  variablesOf(seen: Seen): string {
    const { event, content, index } = seen;
    if (event.kind === 'radio' && content instanceof MessageContent) {
      const { message, version } = content;
      const kind = event.from === 'SSB' ? 'radio-train-to-track' : 'radio-track-to-train';
      const variables = wireVariablesOf(message, version);
      return treeOf({ kind, version, variables, findings: [], compositionFaults: [] }).join('\n');
    }
    if (event.kind !== 'balise' || !content) return fieldsText(event.kind === 'dmi' ? event.dmi : event);
    // The group's last telegram holds the content, and those before it have none.
    const telegrams = [event.hex];
    for (let at = index - 1, other; (other = this.seen[at]); at--) {
      if (other.event.kind !== 'balise' || other.isCopy) continue;
      if (other.content ?? this.faults.has(other)) break;
      telegrams.unshift(other.event.hex);
    }
    return telegrams.flatMap((hex) => treeOf(readHex(hex, 'balise', content.version))).join('\n');
  }
}

/** `09:15:20.4`, or `26.5 s` for a log without a time of day. */
export function stampText({ t, event }: Seen): string {
  return (
    /\d\d?[:.]\d\d[:.]\d\d([.,]\d)?(?!\d*[./-]\d)/.exec(
      event.clock?.replace(/^\S+[ T](?=\d)/, '') ?? '',
    )?.[0] ?? `${t.toFixed(1)} s`
  );
}
