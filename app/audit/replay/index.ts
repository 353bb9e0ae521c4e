// Feeds a log's inputs to our reference on-board, and reports where the log's on-board departs from it.
// See docs/reference/audit.md.
import { FindingList, type AuditFinding, type Cause, type Place } from '../../../core/audit/finding.js';
import { isBenchTrace, placeOf, wholeChannels } from '../../../core/audit/referee.js';
import { DEPARTURES } from '../../../core/audit/rules.js';
import { UNKNOWN_LRBG } from '../../../core/etcs/index.js';
import type { Notice } from '../../../core/trace/dmi.js';
import type { Channel, Trace, TraceEvent, TraceHeader } from '../../../core/trace/events.js';
import { loadTrain } from '../../../esc-types/trains.js';
import type { TrainDescription } from '../../../sut-adapters/train.js';
import type { Placed } from './compare-messages.js';
import { Passage, type BrakeView } from './passage.js';
import { Script } from './script.js';
import { setupFor, trainNamedIn, trainReportedIn } from './setting.js';
import { StretchCutter, type Stretch } from './stretches.js';
import type { State } from './twin.js';

export type Assumption =
  'odometry' | 'train-reported' | 'train-unknown' | 'baseline' | 'entries' | 'national-values' | 'joined';

export interface ReplayedBrake extends Place {
  brake: 'service' | 'emergency';
  /** Whether our reference brakes there too, and why. */
  referenceBrakes: boolean;
  cause?: Cause;
}

export interface ReplayResult {
  /** The channels that a replay needs and the log lacks. If there are any, nothing was replayed. */
  lacks: Channel[];
  /** The time that the log covers, and the part of it in which the two were compared. */
  totalS: number;
  comparedS: number;
  /** How often the replay started again after a departure in mode or level. */
  restarts: number;
  assumptions: Assumption[];
  departures: AuditFinding[];
  /** The first thousand. */
  brakes: ReplayedBrake[];
}

const NEEDS: Channel[] = ['balise', 'train', 'driver', 'dmi'];
/** The modes into which the reference can be brought on the move. It gets there by way of SR, SN or UN. */
const JOINABLE = ['FS', 'OS', 'LS', 'SR', 'SN', 'UN'];
const MAX_BRAKES = 1000;

const CAUSES: Partial<Record<Notice, Cause>> = {
  'emergency stop': 'emergency-stop',
  'unauthorised passing': 'end-of-authority',
  'SR stop order': 'stop-order',
  'SH stop order': 'stop-order',
  'SR distance exceeded': 'sr-distance',
  'no MA at level transition': 'no-authority',
  'no track description': 'no-description',
  'trackside not compatible': 'version',
  'balise read error': 'balise-error',
  'communication error': 'radio-silence',
  'runaway movement': 'movement',
  'PT distance exceeded': 'movement',
  'RV distance exceeded': 'movement',
};

function causeShownIn({ dmi: { status, notices, requests, mode } }: State): Cause {
  if (status === 'intervention') return 'overspeed';
  const stated = notices.map((notice) => CAUSES[notice]).find(Boolean);
  if (stated || mode === 'TR') return stated ?? 'trip';
  if (requests.some(({ kind }) => kind === 'mode' || kind === 'level')) return 'unacknowledged';
  return requests.some(({ kind }) => kind === 'text' || kind === 'notice') ? 'text' : 'national-system';
}

const replayedBrake = ({ occasion, brake, reference }: BrakeView): ReplayedBrake => ({
  ...placeOf(occasion),
  brake,
  referenceBrakes: reference !== undefined,
  ...(reference && { cause: causeShownIn(reference) }),
});

export class Replay {
  private readonly cutter = new StretchCutter();
  private readonly departures = new FindingList();
  private readonly assumptions = new Set<Assumption>();
  private readonly brakes: ReplayedBrake[] = [];
  private readonly sums = { totalS: 0, comparedS: 0, restarts: 0 };
  private reported: TrainDescription | undefined;

  /** `header` tells what is known of the log so far. `train` is the one that the user has described. */
  constructor(
    private readonly header: () => TraceHeader,
    private readonly train?: TrainDescription,
  ) {}

  push(events: readonly TraceEvent[]): void {
    for (const stretch of this.cutter.take(events, isBenchTrace(this.header()))) this.replay(stretch);
  }

  finish(): ReplayResult {
    this.replay(this.cutter.finish());
    const { brakes, sums } = this;
    return {
      lacks: this.lacks(),
      ...sums,
      assumptions: [...this.assumptions],
      departures: this.departures.all(),
      brakes,
    };
  }

  private lacks(): Channel[] {
    const [observes, { dmiLacks }] = [wholeChannels(this.header()), this.header()];
    return NEEDS.filter(
      (channel) => !observes.includes(channel) || (channel === 'dmi' && dmiLacks?.includes('mode')),
    );
  }

  private replay(stretch: Stretch): void {
    const { events } = stretch;
    this.sums.totalS += (events.at(-1)?.t ?? 0) - (events[0]?.t ?? 0);
    if (events.length === 0 || this.lacks().some((channel) => channel !== 'balise')) return;
    const header = this.header();
    const isMeasured = isBenchTrace(header);
    const known = this.train ?? trainNamedIn(header);
    const script = new Script(stretch, header, isMeasured, (known ?? loadTrain()).antennaToFrontM);
    if (script.balises.size === 0 && this.lacks().length > 0) return;
    if (!known) this.reported = trainReportedIn(script) ?? this.reported;
    const setup = setupFor(script, known ?? this.reported ?? loadTrain());
    const assume = (what: Assumption, isNeeded: boolean): void =>
      void (isNeeded && this.assumptions.add(what));
    assume(this.reported ? 'train-reported' : 'train-unknown', !known);
    assume('baseline', !header.onBoard.baseline);
    for (const what of ['odometry', 'entries', 'national-values'] as const) assume(what, !isMeasured);

    for (let from = this.startFrom(script, 0); from < events.length;) {
      const dmi = this.displayAt(script, from);
      const isWhole = (dmi?.mode ?? 'SB') === 'SB';
      const scope = {
        header,
        isWhole,
        isMeasured,
        knowsBrakes: known !== undefined,
        knowsValues: isMeasured,
        vagueTexts: script.vagueTexts,
        hasBrakingDistance: script.hasBrakingDistance,
        knowsTrain: (known ?? this.reported) !== undefined,
      };
      const { differences, brakes, comparedS, resumeAt } = new Passage(
        script,
        setup,
        scope,
        from,
        isWhole ? undefined : dmi,
      ).run();
      assume('joined', !isWhole && comparedS > 0);
      this.sums.comparedS += comparedS;
      for (const difference of differences.sort((a, b) => a.t - b.t)) this.note(script, difference);
      for (const view of brakes) if (this.brakes.length < MAX_BRAKES) this.brakes.push(replayedBrake(view));
      if (resumeAt === undefined) return;
      if (comparedS > 0) this.sums.restarts++;
      from = this.startFrom(script, resumeAt);
    }
  }

  /** The display that holds at an event. At the start of a stretch, that is the first to come. */
  private displayAt({ events }: Script, at: number) {
    const isDisplay = (event: TraceEvent): event is Extract<TraceEvent, { kind: 'dmi' }> =>
      event.kind === 'dmi';
    return (events.slice(0, at + 1).findLast(isDisplay) ?? events.find(isDisplay))?.dmi;
  }

  /** The first event from `at` on at which the reference can be started. */
  private startFrom(script: Script, at: number): number {
    const { events, sent, isMeasured } = script;
    let dmi = this.displayAt(script, at);
    for (let from = at, event; (event = events[from]); from++) {
      if (event.kind === 'dmi') dmi = event.dmi;
      if (dmi?.level && JOINABLE.includes(dmi.mode ?? '')) return from;
      const isStart =
        (from === 0 && (dmi?.mode ?? 'SB') === 'SB') ||
        (event.kind === 'driver' && event.action === 'open desk');
      if (!isStart) continue;
      // A fresh reference has no stored position, so it cannot follow a start of mission that relies on one.
      const { t } = event;
      const first = sent.find(
        (one) => one.t >= t && one.message.packets.some(({ NID_PACKET }) => NID_PACKET <= 1),
      );
      const position = first?.message.packets[0];
      const isStored =
        position && 'NID_LRBG' in position && position.NID_LRBG !== UNKNOWN_LRBG && position.M_MODE === 6;
      const isUnderWay =
        !isMeasured &&
        first?.message.NID_MESSAGE !== 157 &&
        position &&
        'M_MODE' in position &&
        position.M_MODE === 6;
      if (
        (isMeasured &&
          from === 0 &&
          events.some((one) => one.kind === 'driver' && one.action === 'power on')) ||
        !(isStored || isUnderWay)
      )
        return from;
    }
    return events.length;
  }

  private note(script: Script, { rule, kind, values, t, occasion }: Placed): void {
    const place = placeOf(
      occasion ??
        script.occasion(
          Math.max(
            script.events.findLastIndex((event) => event.t <= t),
            0,
          ),
        ),
    );
    this.departures.add(
      { rule, clause: DEPARTURES[rule], side: 'on-board', ...place, values, times: [place.time] },
      kind,
    );
  }
}

export function replayTrace({ header, events }: Trace, train?: TrainDescription): ReplayResult {
  const replay = new Replay(() => header, train);
  replay.push(events);
  return replay.finish();
}
