import type { Channel, TraceHeader } from '../trace/events.js';
import type { Seen } from './observation.js';
import type { Absence, Context, Occurrence, State } from './plan.js';

const WHAT: Record<Channel, string> = {
  radio: 'radio messages',
  balise: 'balise telegrams',
  connection: 'the safe connection',
  dmi: 'the DMI',
  brake: 'the brake commands',
  train: "the train's movement",
  driver: "the driver's actions",
  operator: "the operator's commands",
  trackside: "the trackside's state and displays",
  'class-b': 'the class B system',
};

const channelsOf = (claim: Occurrence | State | Absence): Channel[] =>
  'channels' in claim ? claim.channels : [claim.channel];

/** The channel through which this source shows the claim, if it can. */
export function channelFor(claim: Occurrence | State | Absence, header: TraceHeader): Channel | undefined {
  return channelsOf(claim).find((channel) => header.observes.includes(channel));
}

export function unseenBy(claim: Occurrence | State | Absence): string {
  const missing = channelsOf(claim).map((channel) => WHAT[channel]);
  return `The source does not show ${missing.join(' or ')}.`;
}

/** How long a position report speaks for the train, where no further one is owed. */
const FRESH_S = 10;

/** Only in a session with the RBC must a change of mode or level, or a stop, be reported (Subset-026 3.6.5.1.4). */
export function isStale(report: Seen, at: Seen, { seen }: Context): boolean {
  const nowS = at.event.kind === 'mark' ? at.t : (seen[at.index + 1] ?? at).t;
  const last = at.situation.session;
  const isInSession = last?.event.kind === 'radio' && ![39, 156].includes(last.content?.id ?? 0);
  return (
    nowS - report.t > FRESH_S && !(isInSession && report.event.kind === 'radio' && report.event.to === 'RBC')
  );
}
