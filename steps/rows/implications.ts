// What the RBC's own messages prove about its state. They never prove what it shows to its operator.
import { UNKNOWN_LRBG } from '../../core/etcs/index.js';
import type { Seen } from '../../core/judge/normalise/observation.js';
import type { Implication } from '../../core/judge/plan.js';
import type { TableRow } from '../sentence.js';
import { spotIn } from './spots.js';

/** Message 155 is the first that travels over a new safe connection (Subset-026 3.5.3.7). */
export const connectionTo =
  (peer: string | undefined): Implication =>
  ({ event, content }) =>
    (content?.id === 155 && event.kind === 'radio' && event.to === peer) || undefined;

const fromRbc = ({ event, content }: Seen): number | undefined =>
  event.kind === 'radio' && event.from === 'RBC' ? content?.id : undefined;

const byMessage =
  (yes: number[], no: number[]): Implication =>
  (seen) => {
    const id = fromRbc(seen) ?? -1;
    return yes.includes(id) || (no.includes(id) ? false : undefined);
  };

/** These may be sent before the RBC has looked at the train's position. */
const WITHOUT_POSITION = [8, 24, 32];

/** An RBC refers to a balise group only when it has a valid position of the train (Subset-026 3.6.2.2.2). */
const isLocated: Implication = (seen) => {
  const id = fromRbc(seen);
  if (id === undefined) return undefined;
  // Messages 40 and 41 answer a position that the RBC has not validated (Subset-026 5.4.3.2).
  if ([39, 40, 41].includes(id)) return false;
  return seen.content?.group !== UNKNOWN_LRBG || (WITHOUT_POSITION.includes(id) ? undefined : false);
};

/** The RBC has taken the report, and the report says on which side of the train its reference group lies. */
const groupLies =
  (isAhead: boolean): Implication =>
  (seen, context) => {
    const [located, report] = [isLocated(seen, context), seen.situation.report?.content];
    if (!located || !report) return located && undefined;
    const [front, group] = [
      spotIn(report, 'min safe front end', context),
      spotIn(report, 'reference group', context),
    ];
    return front && group && group.atM > front.atM === isAhead;
  };

const IMPLICATIONS: Record<string, Implication> = {
  // Apart from message 32, an RBC sends nothing before it holds the session for established (Subset-026 3.5.3.7).
  'session: established': (seen) => {
    const id = fromRbc(seen);
    return id === undefined || id === 32 ? undefined : id !== 39;
  },
  'train position: valid': isLocated,
  'train position: unknown': (seen, context) => {
    const located = isLocated(seen, context);
    return located === undefined ? undefined : !located && fromRbc(seen) !== 39;
  },
  'reference group: ahead': groupLies(true),
  'reference group: in rear': groupLies(false),
  'MA: none': byMessage([2], [3, 33]),
  'shunting: granted': byMessage([28], [27]),
  'shunting: refused': byMessage([27], [28]),
};

/** It is undefined unless messages can prove every row that RFI asks for. */
export function implicationsOf(rows: readonly TableRow[]): Implication[] | undefined {
  const all = rows
    .filter(({ isAddition }) => !isAddition)
    .map(({ item, value }) => IMPLICATIONS[`${item}: ${value}`]);
  return all.every((one) => one !== undefined) ? all : undefined;
}
