import { messageName } from '../etcs/index.js';
import type { DmiState } from '../trace/dmi.js';
import type { TraceEvent } from '../trace/events.js';
import { MessageContent } from './normalise/content.js';
import type { Seen } from './normalise/observation.js';
import type { Moment } from './reasons.js';
import type { Evidence } from './result.js';

/** The values of an event, or of a part of it, as one text: `acknowledge mode OS`. */
function words(value: unknown): string {
  return typeof value === 'object' && value !== null
    ? Object.values(value).map(words).join(' ')
    : String(value);
}

/** The keys that any event may have. */
export const ENVELOPE = ['t', 'kind', 'at', 'clock'];

function body(event: TraceEvent): string {
  const keys = Object.keys(event).filter((key) => !ENVELOPE.includes(key));
  return words(keys.map((key) => event[key as keyof TraceEvent]));
}

const speedText = (name: string, kmh: number | undefined) => kmh !== undefined && `${name} ${kmh} km/h`;

function displayText(dmi: DmiState): string {
  const { mode, level, symbols, notices, texts, requests } = dmi;
  const shown = [
    mode && `mode ${mode}`,
    level && `level ${words(level)}`,
    symbols.join(', '),
    notices.join(', '),
    texts.map((text) => `"${text}"`).join(', '),
    requests.map((request) => `asks to acknowledge ${request.kind}`).join(', '),
    speedText('permitted', dmi.permittedKmh),
    speedText('target', dmi.targetKmh),
    speedText('release', dmi.releaseKmh),
  ];
  return shown.filter(Boolean).join(', ') || 'blank';
}

/** The event in a few words, without who sent it to whom. */
export function summaryOf({ event, content }: Seen): string {
  switch (event.kind) {
    case 'radio':
      return content?.id === undefined ? event.hex : `message ${content.id} (${messageName(content.id)})`;
    case 'balise':
      return content
        ? `Balise group ${content.head.first('NID_C')}/${content.head.first('NID_BG')}`
        : 'Telegram';
    case 'connection':
      return `safe connection ${event.state}`;
    case 'dmi':
      return `DMI: ${displayText(event.dmi)}`;
    case 'brake':
      return `Brake command: ${event.emergency ? 'emergency' : event.service ? 'service' : 'none'}`;
    case 'train':
      return `Train: ${event.speedKmh} km/h${event.frontM === undefined ? '' : ` at ${event.frontM} m`}`;
    case 'driver':
      return body(event);
    case 'operator':
      return `Operator: ${body(event)}`;
    case 'trackside':
      return `Trackside: ${event.item} = ${event.value}`;
    case 'class-b':
      return `Class B: NTC ${event.classB.ntc}, ${event.classB.state} ${event.classB.mode ?? ''}`.trim();
    case 'class-b-input':
      return `Class B input: ${body(event)}`;
    case 'mark':
      return event.mark === 'start' ? 'The start of the test' : 'The end of the recording';
    case 'fault':
      return `Fault of the ${event.side}`;
  }
}

export function describe(seen: Seen): string {
  const { event } = seen;
  if (event.kind === 'radio' || event.kind === 'connection')
    return `${event.from} → ${event.to} ${summaryOf(seen)}`;
  return event.kind === 'driver' ? `Driver: ${summaryOf(seen)}` : summaryOf(seen);
}

/** `stamp` is the moment at which the sentence holds, where that is later than the event. */
export function evidenceOf(seen: Seen, stamp = seen): Evidence {
  const { event, content, index } = seen;
  const { t, clock } = stamp.t > seen.t ? stamp.event : event;
  return {
    time: t,
    kind: event.kind,
    ...(clock !== undefined && { clock }),
    ...(content?.id !== undefined && { message: content.id }),
    ...(content && { packets: [...content.packetIds] }),
    ...(content instanceof MessageContent && { tTrain: content.message.T_TRAIN }),
    at: event.at ?? '',
    text: describe(seen),
    event: index,
  };
}

export const momentOf = ({ event: { t, clock } }: Seen): Moment => ({
  time: t,
  ...(clock !== undefined && { clock }),
});
