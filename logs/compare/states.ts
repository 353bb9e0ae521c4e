// The brakes, the modes and the displays of a log, as changes that can be aligned like messages.
//
// Each subject, such as the emergency brake or one text, has a lane of its own. So two logs must go through the same values
// of each subject, and things that change together may be recorded in either order.
import type { ClassBState } from '../../core/trace/class-b.js';
import type { DmiState, LevelChoice, Request } from '../../core/trace/dmi.js';
import type { EventOf, Trace, TraceEvent } from '../../core/trace/events.js';
import type { Scope } from './channels.js';
import type { ComparedChannel, Item, Numbering } from './item.js';
import { pairLane, type Pair } from './pairs.js';

export interface StateChange extends Item {
  subject: string;
  value: string;
  /** For how long the value held. The last value of a log holds for ever. */
  heldS: number;
  /** The value that the subject has before the log says anything. */
  initial: string | undefined;
  /** Another correct run may skip it, if it holds only briefly. */
  mayBeSkipped: boolean;
  /** The place on the survey that it is about. */
  placeM?: number | undefined;
}

const NOT_SHOWN = 'not shown';
const SHOWN = 'shown';
const RELEASED = 'released';
/** A log gives the speed only now and then, so its last value before a standstill may still be above 0. */
const MOVING_KMH = 10;
/** A value that a display shows for less than this may be skipped by another correct run. */
const BRIEF_S = 2;

/** These pass by as the train moves. All else that is shown counts, however briefly: a driver may acknowledge at once. */
const FLEETING = [
  'ceiling speed',
  'target speed',
  'release speed',
  'planned speeds',
  'notice "entering FS"',
  'notice "entering OS"',
];
/** How far odometry may move a place. For a place that was announced from afar, that is more. */
const NEAR_M = 30;
const FAR_M = 100;

const kmh = (speed: number | undefined): string =>
  speed === undefined ? NOT_SHOWN : `${Math.round(speed)} km/h`;

const endOf = (event: EventOf<'dmi'> | undefined): number =>
  (event?.frontM ?? NaN) + (event?.dmi.planning?.at(-1)?.distanceM ?? NaN);

/** A general message of this length has no packet. */
const EMPTY_MESSAGE_BYTES = 10;

const mayChangeAuthority = ({ from, hex }: EventOf<'radio'>): boolean =>
  from === 'RBC' && hex.length > 2 * EMPTY_MESSAGE_BYTES;

class StateReader {
  readonly changes: StateChange[] = [];
  private readonly latest = new Map<string, StateChange>();
  private readonly listed = new Map<string, string[]>();
  private speedKmh = 0;
  private before: EventOf<'dmi'> | undefined;
  private orderedS = -Infinity;

  constructor(
    private readonly scope: Scope,
    private readonly numbering: Numbering,
  ) {}

  take(event: TraceEvent): void {
    if (event.kind === 'train') this.speedKmh = Math.abs(event.speedKmh);
    else if (event.kind === 'radio' && mayChangeAuthority(event)) this.orderedS = event.t;
    else if (event.kind === 'brake') this.brakes(event);
    else if (event.kind === 'dmi') this.display(event);
    else if (event.kind === 'class-b') this.classB(event, event.classB);
    else if (event.kind === 'connection') {
      const peer = event.from === 'SSB' ? event.to : event.from;
      this.set(event, 'connections', `connection to the ${peer}`, event.state);
    }
  }

  /** Gives the change, if it is one. */
  private set(
    event: TraceEvent,
    channel: ComparedChannel,
    subject: string,
    value: string,
    initial?: string,
  ): StateChange | undefined {
    const before = this.latest.get(`${channel}: ${subject}`);
    return value === (before?.value ?? initial)
      ? undefined
      : this.add(event, channel, subject, value, initial);
  }

  private add(
    event: TraceEvent,
    channel: ComparedChannel,
    subject: string,
    value: string,
    initial?: string,
  ): StateChange | undefined {
    if (!this.scope.compared.includes(channel)) return undefined;
    const lane = `${channel}: ${subject}`;
    const before = this.latest.get(lane);
    this.end(lane, event);
    const change: StateChange = {
      event,
      channel,
      lane,
      subject,
      value,
      initial,
      meaning: this.numbering.of(`${lane}: ${value}`),
      // "Applied" is never a changed form of "released", but 80 km/h is one of 100 km/h.
      sort: Number(value === SHOWN || value === 'applied') - Number(value === NOT_SHOWN),
      isUnordered: false,
      heldS: Infinity,
      // A recorder's first records may be written before the on-board knows its mode and level.
      mayBeSkipped: FLEETING.includes(subject) || (channel === 'modes' && !before),
    };
    this.latest.set(lane, change);
    this.changes.push(change);
    return change;
  }

  private end(lane: string, { t }: TraceEvent): void {
    const change = this.latest.get(lane);
    if (change) change.heldS = Math.min(change.heldS, t - change.event.t);
  }

  /** The place of a change that the train's movement has brought about, and no message. */
  private placeOf({ t, frontM }: EventOf<'dmi'>): number | undefined {
    return this.scope.sharesSurvey && t - this.orderedS > BRIEF_S ? frontM : undefined;
  }

  /** Each of the `subjects` is shown, and whatever else the list has had is not. */
  private list(event: TraceEvent, channel: ComparedChannel, name: string, subjects: string[]): void {
    for (const subject of new Set([...(this.listed.get(name) ?? []), ...subjects]))
      this.set(event, channel, subject, subjects.includes(subject) ? SHOWN : NOT_SHOWN, NOT_SHOWN);
    this.listed.set(name, subjects);
  }

  private brakes(event: EventOf<'brake'>): void {
    const command = (subject: string, isOn: boolean, released = RELEASED): void => {
      const wasOn = this.latest.get(`brakes: ${subject}`)?.value === 'applied';
      if (isOn !== wasOn) this.set(event, 'brakes', subject, isOn ? 'applied' : released, RELEASED);
    };
    const isMoving = this.scope.showsSpeed && this.speedKmh > MOVING_KMH;
    command('emergency brake', event.emergency, isMoving ? 'released while the train moves' : RELEASED);
    command('service brake', event.service);
    if (this.scope.comparesTraction) command('traction cut-off', event.tractionCutOff);
  }

  private levelText({ level, ntc }: LevelChoice): string {
    return ntc !== undefined && this.scope.shows('ntc') ? `${level} ${ntc}` : level;
  }

  private requestText(request: Request): string {
    if (request.kind === 'mode') return `mode ${request.mode}`;
    if (request.kind === 'level') return `level ${this.levelText(request)}`;
    if (request.kind === 'text') return `text "${request.text}"`;
    return request.kind === 'notice' ? `notice "${request.notice}"` : request.kind;
  }

  private display(event: EventOf<'dmi'>): void {
    const { dmi } = event;
    const { shows } = this.scope;
    // A dark display says nothing about the mode and the level.
    const entered = dmi.mode && this.set(event, 'modes', 'mode', dmi.mode);
    const leavesProfile = dmi.mode === 'FS' && ['OS', 'LS'].includes(this.before?.dmi.mode ?? '');
    if (entered && leavesProfile) entered.placeM = this.placeOf(event);
    if (!dmi.level) this.end('modes: level', event);
    else if (shows('level')) this.set(event, 'modes', 'level', this.levelText(dmi.level));
    if (this.scope.compared.includes('DMI')) this.indications(event);
    this.before = event;
  }

  private indications(event: EventOf<'dmi'>): void {
    const { dmi } = event;
    const { shows } = this.scope;

    const field = (name: keyof DmiState, subject: string, value = NOT_SHOWN): void => {
      if (shows(name)) this.set(event, 'DMI', subject, value, NOT_SHOWN);
    };
    field('announcedLevel', 'announced level', dmi.announcedLevel && this.levelText(dmi.announcedLevel));
    field('prompt', 'data entry', dmi.prompt);
    if (shows('permittedKmh')) this.ceilingSpeed(event);
    if (shows('planning')) this.endOfAuthority(event);
    field('targetKmh', 'target speed', kmh(dmi.targetKmh));
    field('releaseKmh', 'release speed', kmh(dmi.releaseKmh));
    field('lssmaKmh', 'LSSMA', kmh(dmi.lssmaKmh));
    // Overspeed and warning follow from how the driver drives.
    field('status', 'intervention', dmi.status === 'intervention' ? SHOWN : NOT_SHOWN);
    field('planning', 'planned speeds', dmi.planning?.map(({ speedKmh }) => Math.round(speedKmh)).join(', '));

    const named = (name: string, noun: string, values: readonly string[]): string[] =>
      values.filter((value) => shows(`${name}:${value}`)).map((value) => `${noun} "${value}"`);
    const requests = dmi.requests.filter(({ kind }) => shows(`requests:${kind}`));
    this.list(event, 'DMI', 'DMI', [
      ...named('symbols', 'symbol', dmi.symbols),
      ...named('notices', 'notice', dmi.notices),
      ...named('texts', 'text', dmi.texts),
      ...requests.map((request) => `request to acknowledge ${this.requestText(request)}`),
    ]);
    for (const request of requests.filter(({ kind }) => kind === 'level')) {
      const change = this.latest.get(`DMI: request to acknowledge ${this.requestText(request)}`);
      if (change?.event === event) change.placeM = this.placeOf(event);
    }
    // Buttons come and go with every stop of the train. What counts is which of them a mode ever offers.
    for (const button of named('buttons', 'button', dmi.buttons)) {
      const change = this.set(
        event,
        'DMI',
        `${button}${dmi.mode ? ` in ${dmi.mode}` : ''}`,
        SHOWN,
        NOT_SHOWN,
      );
      if (change) change.isUnordered = true;
    }
  }

  private ceilingSpeed(event: EventOf<'dmi'>): void {
    const { monitoring = 'CSM', permittedKmh = NaN, mode } = event.dmi;
    // On a braking curve, the permitted speed is another in each sample.
    if (monitoring !== 'CSM') return;
    const change = this.set(event, 'DMI', 'ceiling speed', kmh(event.dmi.permittedKmh), NOT_SHOWN);
    // A speed that rises within one mode does so at the end of a restriction, which has its place.
    const { dmi: before } = this.before ?? {};
    const rises =
      before?.mode === mode && before?.monitoring === 'CSM' && permittedKmh > (before.permittedKmh ?? NaN);
    if (change && rises) change.placeM = this.placeOf(event);
  }

  /** A shorter authority has the same planned speeds as a longer one, so its end is a subject of its own. */
  private endOfAuthority(event: EventOf<'dmi'>): void {
    const [nowM, beforeM] = [endOf(event), endOf(this.before)];
    if (!this.scope.sharesSurvey || Number.isNaN(nowM) || Math.abs(nowM - beforeM) <= FAR_M) return;
    const value = nowM < beforeM ? 'moves nearer' : nowM > beforeM ? 'moves further' : SHOWN;
    const change = this.add(event, 'DMI', 'end of the planning', value);
    if (change) change.placeM = nowM;
  }

  private classB(event: TraceEvent, state: ClassBState): void {
    const fields = {
      state: state.state,
      mode: state.mode,
      'SSC mode': state.sscMode,
      brake: state.brake,
      screen: state.screen,
      code: state.code,
      error: state.error?.CE,
      'maximum speed': kmh(state.maxSpeedKmh),
    };
    for (const [name, value = NOT_SHOWN] of Object.entries(fields))
      this.set(event, 'class B', `NTC ${state.ntc} ${name}`, value, NOT_SHOWN);
    const lists = { lamp: state.lamps, icon: state.icons, alarm: state.alarms, output: state.outputs };
    const subjects = Object.entries(lists).flatMap(([noun, values = []]) =>
      values.map((value) => `NTC ${state.ntc} ${noun} "${value}"`),
    );
    this.list(event, 'class B', `NTC ${state.ntc}`, subjects);
  }
}

export function changesOf({ events }: Trace, scope: Scope, numbering: Numbering): StateChange[] {
  const reader = new StateReader(scope, numbering);
  for (const event of events) reader.take(event);
  return reader.changes;
}

export const areApart = (a: StateChange, b: StateChange): boolean =>
  Math.abs((a.placeM ?? NaN) - (b.placeM ?? NaN)) >
  (a.subject === 'mode' || a.subject === 'ceiling speed' ? NEAR_M : FAR_M);

function withoutBrief(changes: readonly StateChange[]): StateChange[] {
  const lasting = changes.filter(({ heldS, mayBeSkipped }) => !mayBeSkipped || heldS >= BRIEF_S);
  return lasting.filter(({ value, initial }, index) => value !== (lasting[index - 1]?.value ?? initial));
}

/** A release speed that is calculated on board depends on the odometer. One from the trackside goes in steps of 5 km/h. */
function equateNearSpeeds(a: readonly StateChange[], b: readonly StateChange[]): void {
  const meanings = new Map(a.map(({ value, meaning }) => [value, meaning]));
  for (const change of b) {
    const near = [0, -1, 1, -2, 2].map((off) => meanings.get(kmh(parseInt(change.value) + off)));
    change.meaning = near.find((meaning) => meaning !== undefined) ?? change.meaning;
  }
}

/** Pairs the changes of one subject. A brief value that may be skipped is left out if the logs agree better without it. */
export function pairChanges(a: StateChange[], b: StateChange[]): Pair<StateChange>[] {
  const differences = (pairs: Pair<StateChange>[]): number =>
    pairs.filter(([inA, inB]) => inA?.meaning !== inB?.meaning).length;
  if (a[0]?.subject === 'release speed') equateNearSpeeds(a, b);
  const all = pairLane(a, b);
  if (differences(all) === 0 || ![a[0], b[0]].some((change) => change?.mayBeSkipped)) return all;
  const lasting = pairLane(withoutBrief(a), withoutBrief(b));
  return differences(lasting) < differences(all) ? lasting : all;
}
