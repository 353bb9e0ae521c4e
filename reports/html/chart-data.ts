// What the page needs to draw one run: its message sequence and its speed over distance.
import { messageName, readHex, treeOf, wireVariablesOf } from '../../core/etcs/index.js';
import { MessageContent } from '../../core/judge/normalise/content.js';
import { ENVELOPE, summaryOf } from '../../core/judge/evidence.js';
import { wordsOf } from '../../core/judge/words.js';
import type { Observation, Seen } from '../../core/judge/normalise/observation.js';
import { stampOf } from '../run-view.js';
import { plotOf, type Plot } from './plot-data.js';

export type Lane = 'driver' | 'SSB' | 'balises' | 'RBC' | 'RIU' | 'operator';

export interface ChartRow {
  /** The index in the trace. */
  event: number;
  stamp: string;
  /** A row whose `from` and `to` are the same is a note on that lane. */
  from: Lane;
  to: Lane;
  label: string;
  /** The decoded variables, or the state. */
  detail: string;
}

export interface ChartData {
  rows: ChartRow[];
  /** Whether some of the log is left out. */
  cut: boolean;
  plot?: Plot;
}

/** A day's log would drown the page. Evidence is drawn in any case. */
const MAX_ROWS = 1500;
const ROWS_BEFORE_EVIDENCE = 100;

/** What has to differ from the state before for a state to get a row. */
function gist({ event }: Seen): string | undefined {
  if (event.kind === 'dmi') return `${event.dmi.mode} ${event.dmi.level?.level}`;
  if (event.kind === 'brake') return `${event.service} ${event.emergency}`;
  return event.kind === 'class-b' ? JSON.stringify(event.classB) : undefined;
}

function drawn(all: readonly Seen[], evidence: ReadonlySet<number>): Seen[] {
  const before = new Map<string, string>();
  return all.filter((seen) => {
    const { kind } = seen.event;
    const now = gist(seen);
    const unchanged = now !== undefined && before.get(kind) === now;
    if (now !== undefined) before.set(kind, now);
    const minor = kind === 'train' || kind === 'trackside' || (kind === 'balise' && !seen.content);
    return evidence.has(seen.index) || !(minor || unchanged);
  });
}

function lanesOf({ event }: Seen): [Lane, Lane] {
  switch (event.kind) {
    case 'radio':
    case 'connection':
      return [event.from, event.to];
    case 'balise':
    case 'class-b-input':
      return ['balises', 'SSB'];
    case 'driver':
      return ['driver', 'SSB'];
    case 'operator':
    case 'trackside':
      return ['operator', 'operator'];
    default:
      return ['SSB', 'SSB'];
  }
}

const telegramTree = (hex: string, { version }: NonNullable<Seen['content']>): string =>
  treeOf(readHex(hex, 'balise', version)).join('\n');

function fieldsText(fields: object): string {
  const lines: string[] = [];
  for (const key in fields) {
    const value: unknown = fields[key as keyof object];
    if (ENVELOPE.includes(key) || (Array.isArray(value) && value.length === 0)) continue;
    lines.push(`${key} = ${typeof value === 'string' ? value : JSON.stringify(value)}`);
  }
  return lines.join('\n');
}

function detailOf(seen: Seen, { seen: all, faults }: Observation): string {
  const { event, content, index } = seen;
  const fault = faults.find((it) => it.seen === seen);
  if (fault) return `${wordsOf(fault.why)}\n${'hex' in event ? event.hex : ''}`;
  if (event.kind === 'radio' && content instanceof MessageContent) {
    const { message, version } = content;
    const kind = event.from === 'SSB' ? 'radio-train-to-track' : 'radio-track-to-train';
    const variables = wireVariablesOf(message, version);
    return treeOf({ kind, version, variables, findings: [], compositionFaults: [] }).join('\n');
  }
  if (event.kind === 'balise' && content) {
    // The group's last telegram holds the content; those before it have none.
    const trees = [telegramTree(event.hex, content)];
    for (let at = index - 1, other; (other = all[at]); at--) {
      if (other.event.kind !== 'balise') continue;
      if (other.content || faults.some((it) => it.seen.index === at)) break;
      trees.unshift(telegramTree(other.event.hex, content));
    }
    return trees.join('\n');
  }
  return fieldsText(event.kind === 'dmi' ? event.dmi : event);
}

function rowOf(seen: Seen, observation: Observation): ChartRow {
  const { event, content, index } = seen;
  const [from, to] = lanesOf(seen);
  const what = content?.id === undefined ? summaryOf(seen) : `${content.id} ${messageName(content.id)}`;
  const label = content?.packetIds.length ? `${what} [${content.packetIds.join(', ')}]` : what;
  const stamp = stampOf({ clock: event.clock, time: event.t });
  return { event: index, stamp, from, to, label, detail: detailOf(seen, observation) };
}

/** `evidence` holds the indexes of the events that the steps point at. */
export function chartData(observation: Observation, evidence: ReadonlySet<number>): ChartData {
  const all = drawn(observation.seen, evidence);
  const firstEvidence = all.findIndex(({ index }) => evidence.has(index));
  const start = all.length > MAX_ROWS ? Math.max(0, firstEvidence - ROWS_BEFORE_EVIDENCE) : 0;
  const kept = all.filter(({ index }, at) => (at >= start && at < start + MAX_ROWS) || evidence.has(index));
  const cut = kept.length < all.length;
  const span = cut ? observation.seen.slice(kept[0]?.index, (kept.at(-1)?.index ?? 0) + 1) : observation.seen;
  return {
    rows: kept.map((seen) => rowOf(seen, observation)),
    cut,
    plot: plotOf(span, observation.header, evidence),
  };
}
