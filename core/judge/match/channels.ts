import type { Channel, TraceHeader } from '../../trace/events.js';
import type { Seen } from '../normalise/observation.js';
import type { Absence, Context, Occurrence, State } from '../plan.js';
import type { Reason } from '../reasons.js';
import { LIMITS } from '../rulebook.js';

const channelsOf = (claim: Occurrence | State | Absence): Channel[] =>
  'channels' in claim ? claim.channels : [claim.channel];

/** The channel through which this source shows the claim, if it can. */
export function channelFor(claim: Occurrence | State | Absence, header: TraceHeader): Channel | undefined {
  return channelsOf(claim).find((channel) => header.observes.includes(channel));
}

export const channelMissing = (claim: Occurrence | State | Absence): Reason => ({
  rule: 'channel-missing',
  channels: channelsOf(claim),
});

/**
 * Whether the position report is too old to show the state at `at`. The on-board must report a stop, or a change of
 * mode or level, only while it has a session with the RBC (Subset-026 3.6.5.1.4).
 */
export function isStale(report: Seen, at: Seen, { seen }: Context): boolean {
  const nowS = at.event.kind === 'mark' ? at.t : (seen[at.index + 1] ?? at).t;
  const last = at.situation.session;
  const isInSession = last?.event.kind === 'radio' && ![39, 156].includes(last.content?.id ?? 0);
  const isToRbc = report.event.kind === 'radio' && report.event.to === 'RBC';
  return nowS - report.t > LIMITS.freshReport.s && !(isInSession && isToRbc);
}
