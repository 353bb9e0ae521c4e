// Any log as a decoded timeline, split into the episodes that the judge sees.
import { describeValue } from '../core/etcs/index.js';
import type { EpisodeSpan } from '../core/judge/episodes/episode.js';
import { EpisodeSplitter } from '../core/judge/episodes/split.js';
import { evidenceOf } from '../core/judge/evidence.js';
import type { Content, Part } from '../core/judge/normalise/content.js';
import type { Observation, Seen } from '../core/judge/normalise/observation.js';
import type { Evidence } from '../core/judge/result.js';
import { wordsOf } from '../core/judge/words.js';
import { detached } from '../logs/open.js';
import { openLogs } from '../logs/stream.js';
import type { TraceEvent } from '../core/trace/events.js';
import { logOptionsOf, type ReadOptions } from './read.js';

export interface TimelineEntry extends Omit<Evidence, 'event'> {
  /** It only repeats a state with new figures, as a recorder does every few seconds. */
  isSample: boolean;
  /** The few values that tell one message from the next: `mode FS, level 2, 40 km/h`. */
  gist?: string;
  /** The variables of a message or telegram, a line for each packet. */
  variables(): string[];
}

export interface TimelineEpisode extends EpisodeSpan {
  entries: TimelineEntry[];
}

/** These say nothing that the entry's text does not. */
const FRAMING = ['NID_MESSAGE', 'L_MESSAGE', 'NID_PACKET', 'L_PACKET', 'L_TEXT', 'X_TEXT'];
const GIST = ['Q_STATUS', 'Q_EMERGENCYSTOP', 'M_MODE', 'M_LEVEL', 'V_TRAIN'];

function valuesIn(part: Part, { version }: Content, isWanted: (name: string) => boolean): string[] {
  const context = { version, scale: part.first('Q_SCALE') };
  return part.variables
    .filter(([name]) => isWanted(name))
    .map(([name, raw]) => `${name} = ${describeValue(name, raw, context)}`);
}

function variablesOf(content: Content | undefined): string[] {
  if (!content) return [];
  return [content.head, ...content.packets].map((part) => {
    const text = String.fromCharCode(...part.all('X_TEXT').map(Number));
    const values = [
      ...valuesIn(part, content, (name) => !FRAMING.includes(name)),
      ...(text ? [`"${text}"`] : []),
    ];
    return `${part.id === undefined ? 'header' : `packet ${part.id}`}: ${values.join(', ')}`;
  });
}

function gistOf({ content, event }: Seen): string {
  if (!content || event.kind !== 'radio' || event.from !== 'SSB') return '';
  const parts = [content.head, ...content.packets.slice(0, 1)];
  return parts.flatMap((part) => valuesIn(part, content, (name) => GIST.includes(name))).join(', ');
}

/** What is left of a state without the figures that change as the train moves. */
function stateOf(event: TraceEvent, text: string): string | undefined {
  if (event.kind === 'train') return String(Math.sign(event.speedKmh));
  return event.kind === 'dmi' || event.kind === 'brake' ? text.replace(/permitted \d+/, '') : undefined;
}

function entriesOf(
  { seen, faults }: Observation,
  from: number,
  beforeS: number,
  fromS: number,
): TimelineEntry[] {
  const states = new Map<string, string>();
  return seen.slice(from).flatMap((one) => {
    const { event, content } = one;
    const fault = faults.find((other) => other.seen === one);
    // The last telegram of a group stands for all of them.
    if ((event.kind === 'balise' && !content && !fault) || one.t < fromS || one.t >= beforeS) return [];
    const evidence = evidenceOf(one);
    const state = stateOf(event, evidence.text);
    const isSample = state !== undefined && states.get(event.kind) === state;
    if (state !== undefined) states.set(event.kind, state);
    const gist = fault ? wordsOf(fault.why) : gistOf(one);
    return { ...evidence, isSample, ...(gist && { gist }), variables: () => variablesOf(content) };
  });
}

/** The episodes of one log, or of several that are joined, as they are read. The last value is the remarks about the files. */
export async function* timelineOf(
  paths: readonly [string, ...string[]],
  options: ReadOptions,
): AsyncGenerator<TimelineEpisode | { warnings: string[] }> {
  const stream = await openLogs(paths, logOptionsOf(options));
  const splitter = new EpisodeSplitter({
    header: () => stream.header(),
    isRelevant: () => true,
    keep: detached,
  });
  function* decoded(episodes: ReturnType<EpisodeSplitter['take']>): Generator<TimelineEpisode> {
    for (const episode of episodes) {
      const { number, begins, fromS, toS, carried, owns } = episode.parts;
      const entries = entriesOf(
        episode.observation(),
        carried,
        owns?.beforeS ?? Infinity,
        owns?.fromS ?? -Infinity,
      );
      yield { number, begins, fromS, toS, entries };
    }
  }
  for await (const batch of stream.batches) yield* decoded(splitter.take(batch));
  yield* decoded(splitter.finish());
  yield { warnings: stream.warnings() };
}
