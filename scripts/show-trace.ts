// Prints a trace for a person: `npx tsx scripts/show-trace.ts FILE [--all]`. Without --all, samples are left out.
import { describeValue } from '../etcs/index.js';
import { evidenceOf } from '../judge/evidence.js';
import { Observation } from '../judge/observation.js';
import { readTraceFile } from '../trace/file.js';

const [path = '', all] = process.argv.slice(2);
const ROUTINE = ['NID_MESSAGE', 'L_MESSAGE', 'NID_ENGINE', 'NID_PACKET', 'L_PACKET', 'L_TEXT', 'X_TEXT'];

// A reader such as `head` may leave early.
process.stdout.on('error', () => process.exit());

let lastDisplay = '';
for (const seen of new Observation(readTraceFile(path)).seen) {
  const { event, content, situation } = seen;
  const { text, packets = [] } = evidenceOf(seen);
  const display = event.kind === 'dmi' ? text.replace(/permitted \d+/, '') : lastDisplay;
  const sample =
    (event.kind === 'train' && event.speedKmh !== 0) || (event.kind === 'dmi' && display === lastDisplay);
  lastDisplay = display;
  if (!all && (sample || (event.kind === 'balise' && !content))) continue;
  const train = situation.train?.event;
  const where =
    train?.kind === 'train' ? `${train.frontM?.toFixed(0)} m ${train.speedKmh.toFixed(0)} km/h` : '';
  console.log(
    `${String(seen.index + 2).padStart(5)} ${event.t.toFixed(1).padStart(7)} s ${where.padStart(17)}  ${text} ${packets.length > 0 ? `[${packets.join(' ')}]` : ''}`,
  );
  for (const part of all && content ? [content.head, ...content.packets] : []) {
    const context = { version: content?.version ?? '2.1', scale: part.first('Q_SCALE') };
    const values = part.variables.filter(([name]) => !ROUTINE.includes(name));
    const words = String.fromCharCode(...part.all('X_TEXT').map(Number));
    console.log(
      `${' '.repeat(36)}${part.id ?? ''}: ${values.map(([name, raw]) => `${name}=${describeValue(name, raw, context)}`).join(' ')} ${words}`,
    );
  }
}
