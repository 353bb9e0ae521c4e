// The meanings for the event log of an RBC or an interlocking: `trackside signal * stop`, `operator sets route *`.
import type { OperatorCommand } from '../../core/trace/actions.js';
import type { EventBody } from '../../core/trace/events.js';
import { INDICATION_VALUES, NAMED_INDICATIONS } from '../../core/trace/site.js';
import { unknownName } from '../../io/input-error.js';
import { RowError } from '../account.js';

/** Of two kinds that begin alike, the longer is tried first. */
const KINDS = Object.keys(INDICATION_VALUES).sort((a, b) => b.length - a.length);

const startsWith = (text: string, words: string): boolean =>
  `${text} `.toLowerCase().startsWith(`${words.toLowerCase()} `);

/** `signal PROT NO stop` is of the kind `signal`, with the name `PROT NO` and the value `stop`. */
export function indicationIn(text: string): { kind: string; name?: string; value: string } {
  const kind = KINDS.find((one) => startsWith(text, one));
  if (!kind) throw new RowError(unknownName('indication', text.slice(0, 60), KINDS));
  const rest = text.slice(kind.length).trim();
  const values = INDICATION_VALUES[kind] ?? [];
  const isNamed = (NAMED_INDICATIONS as readonly string[]).includes(kind);
  const isValue = (one: string): boolean =>
    isNamed ? rest.toLowerCase().endsWith(` ${one.toLowerCase()}`) : rest.toLowerCase() === one.toLowerCase();
  const value = values.find(isValue);
  if (value !== undefined)
    return { kind, value, ...(isNamed && { name: rest.slice(0, -value.length).trim() }) };
  if (rest.endsWith('*') || (rest !== '' && values.includes('*'))) return { kind, value: rest };
  const form = isNamed ? 'a name, and then ' : '';
  throw new RowError(
    `"${kind}" needs ${form}one of these values: ${values.join(', ').replace('*', 'any other')}`,
  );
}

function indicationEvent(text: string): EventBody {
  const { kind, name, value } = indicationIn(text);
  return { kind: 'trackside', item: name === undefined ? kind : `${kind} ${name}`, value };
}

/** The words of each command, and the key that gets the name which follows them. */
export const COMMANDS: Record<string, [OperatorCommand['command'], key?: string]> = {
  'sets route': ['set route', 'signal'],
  'releases route': ['release route', 'signal'],
  'closes signal': ['close signal', 'signal'],
  'opens signal': ['open signal', 'signal'],
  'requests tunnel stop': ['request tunnel stop', 'signal'],
  'fails encoder': ['fail encoder', 'signal'],
  'expects train': ['expect train', 'signal'],
  'occupies track circuit': ['occupy track circuit', 'trackCircuit'],
  'frees track circuit': ['free track circuit', 'trackCircuit'],
  'overrides track circuit': ['override track circuit', 'trackCircuit'],
  'fails crossing': ['fail crossing', 'crossing'],
  'repairs crossing': ['repair crossing', 'crossing'],
  'overrides crossing': ['override crossing', 'crossing'],
  'orders emergency stop': ['emergency stop'],
  'revokes emergency stop': ['revoke emergency stop'],
  'sets TSR': ['set TSR', 'name'],
  'revokes TSR': ['revoke TSR', 'name'],
  'activates shunting area': ['activate shunting area', 'area'],
};

export const TRACKSIDE_MEANINGS: Record<string, { event(value: string): EventBody }> = {
  trackside: { event: indicationEvent },
  ...Object.fromEntries(
    Object.entries(COMMANDS).map(([words, [command, key]]) => [
      `operator ${words}`,
      // The judge reads only the command and its name, which is all that a log need tell.
      { event: (name: string) => ({ kind: 'operator', command, ...(key && { [key]: name }) }) as EventBody },
    ]),
  ),
};

/** The values of one kind that these meanings can give. `*` stands for any. */
export function valuesOf(kind: string, indications: readonly string[]): string[] {
  const values = indications.map(indicationIn).flatMap((one) => (one.kind === kind ? one.value : []));
  return [...new Set(values.map((value) => (INDICATION_VALUES[kind]?.includes(value) ? value : '*')))];
}
