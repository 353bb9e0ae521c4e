// The judge works in memory. A log that is too long for that is cut into the stretches in which a test could lie.
import type { Plan } from '../judge/plan.js';
import type { TraceEvent } from '../trace/events.js';
import { bitsAt, messageNumberOf } from './hex.js';
import { detached, STATES } from './open.js';

/** A log of up to so many events is judged whole. */
export const STRETCH_EVENTS = 40_000;
const OVERLAP_EVENTS = 10_000;
/** Longer than the judge looks back for a test's initial conditions. */
const LEAD_S = 30 * 60;
/** The longest pause that a test can have in a long log. */
export const PAUSE_S = 60 * 60;

export interface Stretch {
  events: TraceEvent[];
  /** Stretches may overlap. An attempt belongs to the one in whose span it starts. */
  fromS: number;
  beforeS: number;
  isWhole?: boolean;
}

/** The hex digits of a message 24 with no packet. */
const KEEP_ALIVE_DIGITS = 20;
const ROUTINE = [132, 136, 146];
// Subset-026 7.4.3.1: where Q_LENGTH lies in a message 136 with packet 0, and M_MODE with M_LEVEL after it.
const Q_LENGTH_AT = 170;
const MODE_AT = 181;
const L_TRAININT_BITS = 15;

/** Tells the events without which the plans have nothing to find. */
function tellerFor(plans: readonly Plan[]): (event: TraceEvent) => boolean {
  const claims = plans.flatMap(({ steps }) =>
    steps.flatMap(({ statements }) => statements.flatMap(({ claim }) => claim ?? [])),
  );
  const sorts = claims.flatMap((claim) => (claim.type === 'occurrence' ? claim : []));
  const numbers = new Set(sorts.flatMap(({ sort }) => (sort.match(/\d+/g) ?? []).map(Number)));
  if (numbers.has(3)) numbers.add(33);
  for (const number of ROUTINE) numbers.delete(number);
  const needsTelegrams = sorts.some(({ channel }) => channel === 'balise');
  let reported: number | undefined;
  let shown: string | undefined;
  return (event) => {
    if (event.kind === 'radio') {
      const { hex } = event;
      const number = messageNumberOf(hex);
      if (number !== 136) return numbers.has(number) && (number !== 24 || hex.length > KEEP_ALIVE_DIGITS);
      const hasLength = bitsAt(hex, Q_LENGTH_AT, 2) % 3 !== 0;
      const before = reported;
      reported = bitsAt(hex, MODE_AT + (hasLength ? L_TRAININT_BITS : 0), 7);
      // Any packet but 0 in first place is out of the ordinary.
      return bitsAt(hex, 74, 8) !== 0 || reported !== before;
    }
    if (event.kind !== 'dmi') return event.kind === 'balise' ? needsTelegrams : event.kind !== 'train';
    const before = shown;
    shown = `${event.dmi.mode} ${event.dmi.level?.level}`;
    return shown !== before;
  };
}

class Cutter {
  private events: TraceEvent[] = [];
  private readonly states = new Map<string, TraceEvent>();
  private tellingS: number | undefined;
  private fromS = -Infinity;

  constructor(private readonly isTelling: (event: TraceEvent) => boolean) {}

  *take(batch: TraceEvent[]): Generator<Stretch> {
    for (const event of batch) {
      if (this.tellingS !== undefined && event.t > this.tellingS + PAUSE_S) {
        // The judge must know that the log went on, to see a deadline pass.
        yield this.close(Infinity, { kind: 'mark', mark: 'end', t: event.t, at: event.at });
        [this.tellingS, this.fromS] = [undefined, event.t];
      }
      if (this.isTelling(event)) {
        if (this.tellingS === undefined) this.forgetBefore(event.t - LEAD_S);
        this.tellingS = event.t;
      }
      // Few events in a batch mean that each may hold on to a chunk of the file by itself.
      this.events.push(this.tellingS === undefined && batch.length > 100 ? event : detached(event));
      if (this.tellingS !== undefined && this.events.length >= STRETCH_EVENTS) {
        const boundaryS = this.events.at(-OVERLAP_EVENTS / 2)?.t ?? event.t;
        yield this.close(boundaryS);
        this.fromS = boundaryS;
        this.forget(this.events.length - OVERLAP_EVENTS);
      }
    }
    if (this.tellingS !== undefined) return;
    this.forgetBefore((batch.at(-1)?.t ?? -Infinity) - LEAD_S);
  }

  *finish(): Generator<Stretch> {
    if (this.tellingS !== undefined) yield this.close(Infinity);
  }

  private close(beforeS: number, ...ending: TraceEvent[]): Stretch {
    const states = [...this.states.values()].sort((a, b) => a.t - b.t);
    return { events: [...states, ...this.events, ...ending], fromS: this.fromS, beforeS };
  }

  private forgetBefore(t: number): void {
    const stale = this.events.findIndex((event) => event.t >= t);
    this.forget(Math.max(stale < 0 ? this.events.length : stale, this.events.length - OVERLAP_EVENTS));
  }

  private forget(count: number): void {
    for (const event of this.events.splice(0, count))
      if (event.kind !== 'radio' && STATES.has(event.kind)) this.states.set(event.kind, event);
  }
}

/** The bench's own record of one test must stay whole, since a mark says where the test starts. */
export async function* stretchesOf(
  batches: AsyncIterable<TraceEvent[]> | Iterable<TraceEvent[]>,
  plans: readonly Plan[],
  mustStayWhole: () => boolean,
): AsyncGenerator<Stretch> {
  let held: TraceEvent[] = [];
  let cutter: Cutter | undefined;
  for await (const batch of batches) {
    if (cutter) yield* cutter.take(batch);
    else for (const event of batch) held.push(detached(event));
    if (cutter || held.length <= STRETCH_EVENTS || mustStayWhole()) continue;
    cutter = new Cutter(tellerFor(plans));
    yield* cutter.take(held);
    held = [];
  }
  yield* cutter ? cutter.finish() : [{ events: held, fromS: -Infinity, beforeS: Infinity, isWhole: true }];
}
