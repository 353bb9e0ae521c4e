import { messageName } from '../etcs/index.js';
import type { TraceEvent } from '../trace/events.js';
import { MessageContent } from './content.js';
import type { Seen } from './observation.js';
import type { Evidence } from './result.js';

/** The values of an event or a part of it, in a row: `acknowledge mode OS`. */
function words(value: unknown): string {
  return typeof value === 'object' && value !== null
    ? Object.values(value).map(words).join(' ')
    : String(value);
}

function body(event: TraceEvent): string {
  const envelope = ['t', 'kind', 'at', 'clock'];
  return words(
    Object.entries(event).flatMap(([key, value]) => (envelope.includes(key) ? [] : [value as unknown])),
  );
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
    case 'dmi': {
      const { mode, level, symbols, notices, texts, requests, permittedKmh, targetKmh, releaseKmh } =
        event.dmi;
      const speeds = Object.entries({ permitted: permittedKmh, target: targetKmh, release: releaseKmh });
      const shown = [
        mode && `mode ${mode}`,
        level && `level ${words(level)}`,
        ...symbols,
        ...notices,
        ...texts.map((text) => `"${text}"`),
        ...requests.map((request) => `asks to acknowledge ${request.kind}`),
        ...speeds.map(([name, kmh]) => kmh !== undefined && `${name} ${kmh} km/h`),
      ];
      return `DMI: ${shown.filter(Boolean).join(', ') || 'blank'}`;
    }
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
      return `The ${event.mark} of the test`;
    case 'fault':
      return `Fault of the ${event.side}`;
  }
}

function describe(seen: Seen): string {
  const { event } = seen;
  if (event.kind === 'radio' || event.kind === 'connection')
    return `${event.from} → ${event.to} ${summaryOf(seen)}`;
  return event.kind === 'driver' ? `Driver: ${summaryOf(seen)}` : summaryOf(seen);
}

export function evidenceOf(seen: Seen): Evidence {
  const { event, content, index } = seen;
  return {
    time: event.t,
    kind: event.kind,
    ...(event.clock !== undefined && { clock: event.clock }),
    ...(content?.id !== undefined && { message: content.id }),
    ...(content && { packets: [...content.packetIds] }),
    ...(content instanceof MessageContent && { tTrain: content.message.T_TRAIN }),
    at: event.at ?? '',
    text: describe(seen),
    event: index,
  };
}

/** When an event came, for a reason: `at 26.5 s`. The evidence beside the reason has the file and line. */
export function timeOf({ event }: Seen): string {
  return `at ${event.clock ?? `${Number(event.t.toFixed(3))} s`}`;
}
