import type { Channel, TraceHeader } from '../trace/events.js';
import type { Absence, Occurrence, State } from './plan.js';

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
