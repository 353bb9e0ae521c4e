// Which part of a log each row of a run sheet means. A row's times only point at the run: they cut nothing off.
import { runsOf, type EpisodeSpan } from '../episodes/episode.js';
import type { Candidate } from '../match/attempts.js';
import { LIMITS } from '../rulebook.js';
import { isAccusing, isRoutine, weightOf } from './explain.js';
import { select, type Selection } from './select.js';

/** A row of the sheet, with its times on the log's clock. */
export interface SheetRun {
  startS: number;
  endS?: number | undefined;
  /** Those for its test, in the episodes near its times. */
  candidates: Candidate[];
}

const TOLERANCE_S = LIMITS.sheet.s;

// What speaks against taking an episode for a row, counted as seconds of error in the sheet. Sharing costs more than an
// episode that lacks the test. So a row whose own run does not show its test never borrows its neighbour's preparation.
const COST = {
  onlyRoutine: TOLERANCE_S,
  nothing: 2 * TOLERANCE_S,
  sharedRun: 4 * TOLERANCE_S,
  sharedEpisode: 4.25 * TOLERANCE_S,
  noEpisode: 5.9 * TOLERANCE_S,
};
/** So many ways to place the rows are followed at once. */
const PATHS = 8;

const distanceS = (t: number, { fromS, toS }: EpisodeSpan): number => Math.max(fromS - t, t - toS, 0);

/** The time in which a row's attempts may lie. Without an end, it lasts until the next row starts. */
export function windowOf(
  { startS, endS }: Omit<SheetRun, 'candidates'>,
  nextStartS = Infinity,
): [number, number] {
  return [startS - TOLERANCE_S, (endS ?? nextStartS) + TOLERANCE_S];
}

function costOf(
  { startS, endS, candidates }: SheetRun,
  episode: EpisodeSpan,
  run: EpisodeSpan,
  isShared: boolean,
): number {
  const own = candidates.filter(
    (one) => one.episode.number === episode.number && !(isShared && one.otherwise),
  );
  const isShown = own.some(
    (one) => one.denied === undefined && (one.course === 'complete' || !isRoutine(one)),
  );
  const errorS =
    Math.min(distanceS(startS, run), 2 * TOLERANCE_S) + Math.min(distanceS(endS ?? startS, run), TOLERANCE_S);
  const lack = isShown ? 0 : own.length > 0 ? COST.onlyRoutine : COST.nothing;
  // The start may mean the preparation, so any episode of the run will do, and the nearest is only a little better.
  return errorS / 2 + Math.min(distanceS(startS, episode), 3600) / 30 + lack;
}

interface Path {
  cost: number;
  home: EpisodeSpan | undefined;
  /** The number of the latest episode that the path has used. */
  latest: number;
  before: Path | undefined;
}

class Locator {
  private readonly runNumbers: Map<number, number>;
  /** Each run as one span, by the number of its first episode. */
  private readonly runSpans = new Map<number | undefined, EpisodeSpan>();
  private readonly homes: (EpisodeSpan | undefined)[] = [];

  constructor(
    private readonly rows: readonly SheetRun[],
    private readonly episodes: readonly EpisodeSpan[],
  ) {
    this.runNumbers = runsOf(episodes);
    for (const episode of episodes) {
      const run = this.runNumbers.get(episode.number);
      this.runSpans.set(run, { ...(this.runSpans.get(run) ?? episode), toS: episode.toS });
    }
    let paths: Path[] = [{ cost: 0, home: undefined, latest: -1, before: undefined }];
    rows.forEach((row, index) => (paths = this.extended(paths, row, rows[index + 1]?.startS)));
    for (let path = paths[0]; path?.before; path = path.before) this.homes.unshift(path.home);
  }

  private runOf(episode: EpisodeSpan): EpisodeSpan {
    return this.runSpans.get(this.runNumbers.get(episode.number)) ?? episode;
  }

  /** The cheapest ways to give one more row an episode, in the order of the sheet. The cheapest of all is first. */
  private extended(paths: Path[], row: SheetRun, nextStartS = Infinity): Path[] {
    const [fromS, toS] = windowOf(row, nextStartS);
    const inWindow = this.episodes.filter((episode) => episode.toS >= fromS && episode.fromS <= toS);
    const near = inWindow.filter((episode) => distanceS(row.startS, this.runOf(episode)) <= TOLERANCE_S);
    // A log of the radio alone is silent while the train is prepared in another level.
    const late = inWindow.find((one) => !near.includes(one) && one.fromS <= (row.endS ?? nextStartS));
    const ways = paths.flatMap((before): Path[] => [
      { cost: before.cost + COST.noEpisode, home: undefined, latest: before.latest, before },
      ...[...near, ...(late ? [late] : [])]
        .filter(({ number }) => number >= before.latest)
        .map((home) => {
          const isSameRun = this.runNumbers.get(before.latest) === this.runNumbers.get(home.number);
          const sharing = before.latest === home.number ? COST.sharedEpisode : isSameRun ? COST.sharedRun : 0;
          const cost = before.cost + costOf(row, home, this.runOf(home), isSameRun) + sharing;
          return { cost, home, latest: home.number, before };
        }),
    ]);
    const cheapest = new Map(ways.sort((a, b) => b.cost - a.cost).map((path) => [path.latest, path]));
    return [...cheapest.values()].sort((a, b) => a.cost - b.cost).slice(0, PATHS);
  }

  locate(row: SheetRun, index: number): Located {
    const home = this.homes[index];
    if (!home) return { home, attempts: [], stands: undefined, questions: [], preparations: [] };
    const isInOwnRun = ({ episode }: Candidate): boolean => this.runOf(episode) === this.runOf(home);
    // In a run that another row names too, the sheet does not settle what a doubtful part is.
    const isShared = this.homes.some(
      (other, at) => other && at !== index && this.runOf(other) === this.runOf(home),
    );
    const isVouched = (one: Candidate): boolean =>
      isInOwnRun(one)
        ? !isShared || one.otherwise?.is === 'routine'
        : one.episode.fromS < (row.endS ?? -Infinity);
    const candidates = row.candidates.filter((one) => this.isWithin(one, row, index, home));
    const finished = candidates.filter(
      (one) => isInOwnRun(one) && (one.course === 'complete' || (one.course === 'failed' && !one.otherwise)),
    );
    // A later run that no row names may be a repeat, but not if it shows less of the test. An error counts in any case.
    const isRepeat = (one: Candidate): boolean =>
      finished.every((first) =>
        one.fit.beforeFailure.traffic === 'distinctive'
          ? weightOf(one) >= weightOf(first)
          : weightOf(one) > weightOf(first),
      );
    const isMeant = (one: Candidate): boolean =>
      isInOwnRun(one) ||
      (isAccusing(one) ? !one.otherwise || (isVouched(one) && finished.length === 0) : isRepeat(one));
    return { ...select(candidates.filter(isMeant), isVouched), home };
  }

  /** Whether the candidate lies between the row before and the row after. */
  private isWithin(candidate: Candidate, row: SheetRun, index: number, home: EpisodeSpan): boolean {
    const { homes, rows } = this;
    const { episode } = candidate;
    const before = homes.findLast((other, at) => other && at < index);
    const after = homes.find((other, at) => other && at > index);
    const [fromS, toS] = windowOf(row, rows[index + 1]?.startS);
    if (episode.number === home.number) {
      const isShared = before?.number === home.number || after?.number === home.number;
      return (
        !isShared || (candidate.toS >= fromS && candidate.fromS <= toS && this.isNearest(candidate, index))
      );
    }
    const run = this.runOf(home);
    const first = before && this.runOf(before) === run ? home : run;
    const next = after && (this.runOf(after) === run ? after : this.runOf(after));
    return (
      episode.number >= first.number && episode.number < (next?.number ?? Infinity) && episode.fromS <= toS
    );
  }

  /** Of several rows for one test in one episode, each attempt belongs to the row that starts nearest to it. */
  private isNearest({ plan, fromS, episode }: Candidate, index: number): boolean {
    const sharing = this.rows.filter(
      ({ candidates }, at) =>
        this.homes[at]?.number === episode.number && candidates.some((one) => one.plan === plan),
    );
    const offS = ({ startS }: SheetRun): number => Math.abs(startS - fromS);
    return sharing.toSorted((a, b) => offS(a) - offS(b))[0] === this.rows[index];
  }
}

export interface Located extends Selection {
  /** The episode in which the run starts. There is none where the log has nothing near the row's time. */
  home: EpisodeSpan | undefined;
}

/** `rows` are in order of their starts. */
export function locate(rows: readonly SheetRun[], episodes: readonly EpisodeSpan[]): Located[] {
  const locator = new Locator(rows, episodes);
  return rows.map((row, index) => locator.locate(row, index));
}
