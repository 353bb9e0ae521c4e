// Foresees, before a run, which logs a test needs and what they will leave to a witness.
import { subjectOf } from '../../core/judge/match/look.js';
import type { Claim, Row, Statement } from '../../core/judge/plan.js';
import type { Look } from '../../core/judge/result.js';
import type { Channel } from '../../core/trace/events.js';
import { UNRECORDED_VALUES } from '../../logs/recorder/codes.js';
import { RECORDED_FIELDS } from '../../logs/recorder/display.js';
import { LOG_KINDS, type LogKind } from '../../reports/lab-pack/model.js';
import { askedRows } from '../../steps/wording/questions.js';

const OF_RECORDER: Channel[] = ['balise', 'dmi', 'brake', 'train', 'driver'];
const OF_EVENT_LOG: Channel[] = ['connection', 'operator', 'trackside'];

const channelsOf = (claim: Claim): Channel[] => ('channels' in claim ? claim.channels : [subjectOf(claim)]);

const isUnrecorded = ({ needs: [field, ...values] = [] }: Row): boolean =>
  field !== undefined &&
  (!RECORDED_FIELDS.includes(field) || values.some((one) => UNRECORDED_VALUES.includes(one)));

const isOwed = ({ claim, excluded, isAddition }: Statement): boolean =>
  claim !== undefined && excluded === undefined && !isAddition;

/** What a witness must look at in the sentence, if anything. `later` are the sentences that follow it. */
export function foreseenLook(
  statement: Statement,
  later: readonly Statement[],
  hasEventLog: boolean,
): Pick<Look, 'at' | 'rows'> | undefined {
  const { claim } = statement;
  if (!claim || !isOwed(statement) || claim.type === 'review') return undefined;
  const logged: Channel[] = ['radio', ...OF_RECORDER, ...(hasEventLog ? OF_EVENT_LOG : [])];
  const at = subjectOf(claim);
  if (claim.type === 'action') {
    // An action is shown by what follows from it.
    const isShown = later.some(
      (one) => isOwed(one) && one.claim?.type !== 'action' && !foreseenLook(one, [], hasEventLog),
    );
    const isLogged = claim.isAlwaysRecorded ?? claim.isShownBy ?? (at === 'operator' && hasEventLog);
    return isShown || isLogged ? undefined : { at };
  }
  const channel = channelsOf(claim).find((one) => logged.includes(one));
  if (channel === undefined) return 'impliedBy' in claim && claim.impliedBy?.length ? undefined : { at };
  const rows = askedRows(statement).filter((index) => {
    const row = claim.rows[index];
    // A download without any record of a text cannot show that a text was absent, since it may have been filtered.
    return row && (isUnrecorded(row) || /^no (text|notice): /.test(statement.details?.[index] ?? ''));
  });
  return channel === 'dmi' && rows.length > 0 ? { at, rows } : undefined;
}

export function logsFor(statements: readonly Statement[]): LogKind[] {
  const owed = statements.filter(isOwed);
  const firsts = owed.flatMap(({ claim }) =>
    claim && claim.type !== 'action' ? channelsOf(claim).slice(0, 1) : [],
  );
  const speaksOf = (party: string): boolean =>
    owed.some(({ text, column }) => column !== 'action' && text.includes(party));
  const hasRadio = owed.some(({ claim }) => claim && claim.type !== 'review' && subjectOf(claim) === 'radio');
  const needs: Record<LogKind, boolean> = {
    RBC: speaksOf('RBC') || (hasRadio && !speaksOf('RIU')),
    RIU: speaksOf('RIU'),
    // The recorder has the messages too, and is what the audit reads.
    recorder: true,
    'event log': owed.some((one) => OF_EVENT_LOG.some((at) => foreseenLook(one, owed, false)?.at === at)),
    'DMI video': firsts.includes('dmi') && owed.some((one) => foreseenLook(one, owed, true)?.at === 'dmi'),
  };
  return LOG_KINDS.filter((kind) => needs[kind]);
}
