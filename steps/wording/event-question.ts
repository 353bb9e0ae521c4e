// A question about something that happens or is done, where `questions.ts` asks what a display shows.
import { ownName } from '../../core/judge/words/places.js';
import { pick, type Wording } from '../../core/judge/words/wording.js';
import { rowIn } from './rows.js';
import { bodyText, rowText } from './sentences.js';

const SUBJECT =
  /^(the (?:driver|operator|train's rear|train|on-board|RBC|RIU|safe connection(?: with the RIU)?)|"[^"]+") (\w+) ?(.*)$/;

const infinitive = (verb: string): string =>
  verb === 'has' ? 'have' : verb.replace(/ies$/, 'y').replace(/(?<=ch|ss)es$|s$/, '');

/** `the driver stops the train` becomes `did the driver stop the train`. */
function inverted(statement: string, isPast: boolean): string {
  const [, subject, verb = '', rest = ''] = SUBJECT.exec(statement) ?? [];
  // After "did the RBC send no message?", nobody knows what a yes means.
  if (subject === undefined || /\bno (?!sooner)/.test(rest)) return `is it true that ${statement}`;
  const words =
    verb === 'is'
      ? [isPast ? 'was' : 'is', subject, rest]
      : [isPast ? 'did' : 'does', subject, infinitive(verb), rest];
  return words.filter(Boolean).join(' ');
}

/** `63.some NID_BG: balise group PI4` becomes "packet 63 names balise group PI4". */
function groupRowText(detail: string, w: Wording): string | undefined {
  const { item, value } = rowIn(detail);
  const [, packet] = /^(\d+)\.(?:some |every )?NID_BG$/.exec(item) ?? [];
  const [, not, name] = /^(not )?balise group (\S+)$/.exec(value) ?? [];
  if (packet === undefined || name === undefined) return undefined;
  return pick(
    w,
    `packet ${packet} ${not ? 'does not name' : 'names'} balise group ${ownName(name, w)}`,
    `il pacchetto ${packet} ${not ? 'non indica' : 'indica'} il PI ${ownName(name, w)}`,
  );
}

/** It begins with a small letter. `period` says how long it must last. */
export function eventQuestion(
  body: string,
  details: readonly string[],
  w: Wording,
  { period, isPast }: { period: string | undefined; isPast: boolean },
): string {
  // The speed and the place of an order to drive are our bench's. A driver who chose others must still answer yes.
  const asked = body.startsWith('the driver drives') ? 'the driver drives on' : body;
  const rows = details.map((detail) => groupRowText(detail, w) ?? rowText(body, detail, w)).join('; ');
  const statement = bodyText(asked, w).replaceAll('*', '…');
  const question = pick(
    w,
    inverted(statement, isPast).replace(/"(the [^"]+|PI [^"]+)"/g, '$1'),
    `è vero che ${statement}`,
  );
  return `${question}${rows && ` (${rows})`}${period ? `, ${period}` : ''}?`;
}
