// Joined logs seldom begin and end together. While a channel was not being recorded, a missing event proves nothing.
import type { Channel, Coverage } from '../../trace/events.js';
import { Episode, type EpisodeData } from './episode.js';

function withoutChannels(parts: EpisodeData, channels: readonly Channel[]): EpisodeData {
  const { header, events } = parts.trace;
  const observes = header.observes.filter((channel) => !channels.includes(channel));
  return channels.length === 0 ? parts : { ...parts, trace: { header: { ...header, observes }, events } };
}

/**
 * The episode, with only the channels that were recorded during it. If a channel was recorded for only a part of the
 * time, the episode is cut to that part. Its `fallback` then has the whole time, without that channel.
 */
export function episodeWithinCoverage(parts: EpisodeData, coverage: Coverage): Episode {
  const absent: Channel[] = [];
  const partial: Channel[] = [];
  let { fromS, toS } = parts;
  for (const channel of parts.trace.header.observes) {
    const sharedS = ([from, to]: [number, number]): number =>
      Math.min(to, parts.toS) - Math.max(from, parts.fromS);
    const [span] = (coverage[channel] ?? []).toSorted((a, b) => sharedS(b) - sharedS(a));
    if (!span || sharedS(span) < 0) absent.push(channel);
    else if (span[0] > parts.fromS || span[1] < parts.toS) {
      partial.push(channel);
      [fromS, toS] = [Math.max(fromS, span[0]), Math.min(toS, span[1])];
    }
  }
  const recorded = withoutChannels(parts, absent);
  if (partial.length === 0) return new Episode(recorded);

  const { header, events } = recorded.trace;
  const isKept = (event: { t: number } | undefined): boolean =>
    event !== undefined && event.t >= fromS && event.t <= toS;
  const episode = new Episode({
    ...recorded,
    trace: { header, events: events.filter((event, index) => index < parts.carried || isKept(event)) },
    missionEnd: isKept(parts.missionEnd) ? parts.missionEnd : undefined,
    lastSignOfLife: isKept(parts.lastSignOfLife) ? parts.lastSignOfLife : undefined,
  });
  episode.fallback = new Episode(withoutChannels(recorded, partial));
  return episode;
}
