import type { Trace } from '../core/trace/events.js';
import { captureOf } from './capture/write.js';
import type { RecorderEdition } from './log.js';
import { wordsOfMark } from './marks.js';
import { recordsOf } from './recorder/write.js';

/**
 * Writes the air gap and the start of the test. Every row states the environment, so that even a part of the file is
 * recognised as a rehearsal.
 */
function csvOf({ header, events }: Trace): string {
  const rows = events.flatMap((event) => {
    const words = event.kind === 'mark' && wordsOfMark(event.mark, header);
    if (words) return `${event.t.toFixed(3)},,,,${header.environment},"${words.replaceAll('"', '""')}"`;
    if (event.kind !== 'radio' && event.kind !== 'balise') return [];
    const ends = event.kind === 'radio' ? [event.from, event.to] : ['balise', 'SSB'];
    // Spaces keep a spreadsheet from reading the hex as a number.
    return [event.t.toFixed(3), ...ends, event.hex.replace(/..(?!$)/g, '$& '), header.environment, ''].join(
      ',',
    );
  });
  return ['time (s),from,to,hex,environment,event', ...rows, ''].join('\n');
}

export const EXPORTS = {
  csv: csvOf,
  pcap: captureOf,
  jru: (trace: Trace, edition?: RecorderEdition): Buffer =>
    Buffer.concat(recordsOf(trace, undefined, edition)),
  'jru-hex': (trace: Trace, edition?: RecorderEdition): string =>
    recordsOf(trace, undefined, edition)
      .map((record) => `${record.toString('hex')}\n`)
      .join(''),
};
