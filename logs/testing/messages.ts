import { decodeMessage, encodeTelegram, variablesOf } from '../../core/etcs/index.js';
import type { TraceEvent } from '../../core/trace/events.js';
import { Log, type LogOptions } from '../open.js';
import type { Timed } from '../../dev/sample-traffic.js';
import { saved } from './files.js';

export * from '../../dev/sample-traffic.js';

export const TELEGRAM = encodeTelegram({
  ...{ Q_UPDOWN: 1, M_VERSION: 33, Q_MEDIA: 0, N_PIG: 0, N_TOTAL: 0, M_DUP: 0, M_MCOUNT: 255 },
  ...{ NID_C: 256, NID_BG: 1207, Q_LINK: 1 },
});

export const variables = ({ hex }: Timed) => variablesOf(decodeMessage(hex, '2.1').message, '2.1');

export async function read(content: string | Uint8Array, options: LogOptions = {}) {
  const log = new Log(saved(content), options);
  const events = await log.all(Infinity, '');
  return { log, events, header: log.header(), messages: timed(events) };
}

const timed = (events: TraceEvent[]): Timed[] =>
  events.flatMap((event) => ('hex' in event ? { t: event.t, hex: event.hex } : []));
