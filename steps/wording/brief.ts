// A sentence as a line of a printed procedure, without the words that only the judge needs.
import type { Statement } from '../../core/judge/plan.js';
import { labelText } from '../../core/judge/words/labels.js';
import { capitalised, type Wording } from '../../core/judge/words/wording.js';
import { askedRows, shownText } from './questions.js';
import { bodyText, displayOf, partsOf, periodText, rowText } from './sentences.js';

interface Brevity {
  /** The values of a message are left to the judge. */
  isTerse: boolean;
  /** It begins with who acts. Under a heading that says so already, it does not. */
  hasActor: boolean;
  /** It ends with the name by which later lines speak of its event. */
  hasName: boolean;
}

const ACTOR = /^(the driver|the operator|l'AdC|l'operatore) /;

export function briefText(statement: Statement, w: Wording, { isTerse, hasActor, hasName }: Brevity): string {
  const { body, name } = partsOf(statement.text);
  const details = askedRows(statement).flatMap((index) => statement.details?.[index] ?? []);
  const isAction = statement.column === 'action';
  const rows = displayOf(body)
    ? ` ${shownText(body, details, w)}`
    : details.length > 0 && (!isTerse || isAction)
      ? ` (${details.map((detail) => rowText(body, detail, w)).join('; ')})`
      : '';
  const period = periodText(statement.text, w);
  const label = name !== undefined && hasName ? ` (${labelText(name, w)})` : '';
  const text = bodyText(body, w).replaceAll('*', '…') + rows + (period ? `, ${period}` : '') + label;
  return `${capitalised(hasActor ? text : text.replace(ACTOR, ''))}.`;
}
