// Radio messages, their answers, and the connection that carries them.
import { directionOf, messageName } from '../core/etcs/index.js';
import type { Content } from '../core/judge/normalise/content.js';
import { momentOf } from '../core/judge/evidence.js';
import type { Seen } from '../core/judge/normalise/observation.js';
import { findingsOf, type Context, type Occurrence, type Row } from '../core/judge/plan.js';
import { acceptedAs, LIMITS, messageRule } from '../core/judge/rulebook.js';
import { labelText } from '../core/judge/words/labels.js';
import type { Party, Side } from '../core/trace/events.js';
import { connectionTo } from './rows/implications.js';
import { messageRow, messageRows, packetRows, packetsAskedFor } from './rows/message.js';
import { findingOf } from './rows/words.js';
import type { Meaning } from '../simulator/script.js';
import { NAME, WordingError, type Scope, type Sentence } from './sentence.js';

const PARTY = 'the (on-board|RBC|RIU)';
const PEER = 'the (RBC|RIU)';
export const PACKETS = '(?: with packets? (\\d+(?:(?:, | or | and )\\d+)*))?';

const partyIt = (word = ''): string => (word === 'on-board' ? 'SSB' : word);
const toIt = (peer = ''): string => peer && ` al ${peer}`;

/** ` con i pacchetti 15, 21 e 5` */
export function packetsIt(list = ''): string {
  const numbers = list
    .replaceAll(' or ', ' o ')
    .replaceAll(' and ', ', ')
    .replace(/, (?=[^,]+$)/, ' e ');
  return list && ` con ${/,| and /.test(list) ? 'i pacchetti' : 'il pacchetto'} ${numbers}`;
}

const ANY = -1;
const ACKNOWLEDGEMENT = 146;
const REPEAT_WINDOW_S = LIMITS.reaction.s;

const partyOf = (word = ''): Party => (word === 'on-board' ? 'SSB' : (word as Party));
const sideOf = (party: Party): Side => (party === 'SSB' ? 'on-board' : 'trackside');

function messageId(text: string | undefined, from: Party): number {
  const id = Number(text);
  if (messageName(id) === undefined || (directionOf(id) === 'train-to-track') !== (from === 'SSB')) {
    throw new WordingError(`the ${from === 'SSB' ? 'on-board' : from} has no message ${id}`);
  }
  return id;
}

function isMessage({ event, content }: Seen, from: Party, to: Party, id: number): boolean {
  if (event.kind !== 'radio' || event.from !== from || event.to !== to) return false;
  return id === ANY || acceptedAs(id).includes(content?.id ?? ANY);
}

function route([sender, receiver]: (string | undefined)[]): [from: Party, to: Party] {
  const from = partyOf(sender);
  if (from !== 'SSB' && receiver) throw new WordingError(`the ${from} sends to the on-board only`);
  return [from, from === 'SSB' ? partyOf(receiver || 'RBC') : 'SSB'];
}

const withoutTime = ({ head, packets }: Content): string =>
  JSON.stringify([
    head.variables.filter((_, index) => index !== 2),
    packets.map(({ variables }) => variables),
  ]);

const repeats = (seen: Seen, original: Seen): boolean =>
  seen.content !== undefined &&
  seen.content.id === original.content?.id &&
  original.content !== undefined &&
  withoutTime(seen.content) === withoutTime(original.content);

const timeStamp = (seen: Seen | undefined): number | undefined => seen?.content?.head.first('T_TRAIN');
const quoted = (seen: Seen): unknown => seen.content?.head.all('T_TRAIN')[1];

/** The message that an answer refers to: by its time stamp, or for an emergency stop by its identity. */
function answeredMessage(answer: Seen, { seen }: Context): Seen | undefined {
  const { event, content, index } = answer;
  const stop = content?.head.first('NID_EM');
  for (let at = index - 1, other; (other = seen[at]); at--) {
    if (other.event.kind !== 'radio' || event.kind !== 'radio' || other.event.from !== event.to) continue;
    const isStop = other.content?.id === 15 || other.content?.id === 16;
    if (
      stop === undefined
        ? timeStamp(other) === quoted(answer)
        : isStop && other.content?.head.first('NID_EM') === stop
    ) {
      return other;
    }
  }
  return undefined;
}

const answersNothing = (answer: Seen, context: Context): boolean =>
  answeredMessage(answer, context) === undefined;

function refersTo(answer: Seen, asked: Seen | undefined, context: Context): boolean {
  if (!asked) return false;
  const stop = answer.content?.head.first('NID_EM');
  if (stop !== undefined) return stop === asked.content?.head.first('NID_EM');
  if (quoted(answer) === timeStamp(asked)) return true;
  // On a real link the first copy may have been lost, so the answer may quote a repeat. Our own link loses nothing.
  const copy = context.header.environment === 'simulated' ? undefined : answeredMessage(answer, context);
  return copy !== undefined && copy.index > asked.index && repeats(copy, asked);
}

function answer(from: Party, name: string, id: number, scope: Scope, packets = ''): Meaning {
  const family = messageRule(id).answers;
  if (!family)
    throw new WordingError(`message ${id} refers to no other message; write "sends message ${id}"`);
  const refers = (seen: Seen, context: Context): boolean => refersTo(seen, context.named(name), context);
  const rows: Row[] = [
    (seen, context) =>
      findingOf(refers(seen, context), () => {
        const [variable, value] =
          id === 147 ? ['NID_EM', seen.content?.head.first('NID_EM')] : ['T_TRAIN', quoted(seen)];
        return {
          is: 'quotes',
          name: variable,
          value: String(value),
          wanted: String(context.named(name)?.content?.head.first(variable)),
        };
      }),
    ({ content }) =>
      findingOf(content?.id === id, () => ({
        is: 'other-message',
        message: content?.id ?? ANY,
        isAnswer: true,
      })),
    ...packetRows(packets),
    ...messageRows(scope),
  ];
  const claim: Occurrence = {
    type: 'occurrence',
    channel: 'radio',
    side: sideOf(from),
    messages: { from, ids: [id] },
    answers: scope.known(name),
    is: ({ event, content }, context) => {
      const asked = context.named(name)?.event;
      const between =
        event.kind === 'radio' && asked?.kind === 'radio' && event.from === from && event.to === asked.from;
      return between && family.includes(content?.id ?? 0);
    },
    // An export may leave out the routine messages that others acknowledge, but no request or emergency stop.
    decisive: (seen, context) =>
      refers(seen, context) || (id !== ACKNOWLEDGEMENT && answersNothing(seen, context)),
    contradicts: answersNothing,
    isUnasked: (context) => id === ACKNOWLEDGEMENT && context.named(name)?.content?.head.first('M_ACK') === 0,
    rows,
  };
  return { claim };
}

function reception(party: Party): Row {
  return (sent, context) => {
    if (sent.event.kind !== 'radio' || sent.event.to !== party) return { wrong: { is: 'other-party' } };
    const asked = messageRule(sent.content?.id ?? 0).answers ? answeredMessage(sent, context) : undefined;
    // The same content with a new time stamp may be a refresh. For an emergency stop it is always a repeat.
    for (
      let at = sent.index + 1, seen;
      asked && (seen = context.seen[at]) && seen.t <= sent.t + REPEAT_WINDOW_S;
      at++
    ) {
      const isTrueRepeat =
        timeStamp(seen) === timeStamp(asked) || asked.content?.id === 15 || asked.content?.id === 16;
      if (seen.t > sent.t + LIMITS.crossing.s && isTrueRepeat && repeats(seen, asked)) {
        return { wrong: { is: 'sent-again', ...momentOf(seen) } };
      }
    }
    return undefined;
  };
}

function connection(
  state: 'requested' | 'confirmed' | 'released',
  peer: string | undefined,
  from: Party | undefined,
): Occurrence {
  return {
    type: 'occurrence',
    channel: 'connection',
    side: from ? sideOf(from) : 'on-board',
    ...(state === 'confirmed' && { limit: 'connection' }),
    leads: state !== 'released',
    impliedBy: state === 'released' ? undefined : [connectionTo(peer)],
    is: ({ event }) =>
      event.kind === 'connection' &&
      event.state === state &&
      (!from || event.from === from) &&
      (!peer || event.from === peer || event.to === peer),
    rows: [],
  };
}

/** The identity and number that the on-board dials must be those that the trackside gave it, if it gave any. */
const dialsAsOrdered: Row = ({ event, index }, { seen }) => {
  if (event.kind !== 'connection' || event.id === undefined) return undefined;
  const [packet, variable] = event.to === 'RBC' ? [42, 'NID_RBC'] : [133, 'NID_RIU'];
  const order = seen.findLast((one) => one.index < index && one.content?.packetIds.includes(packet));
  const part = order?.content?.packets.find(({ id }) => id === packet);
  const id = (part?.first('NID_C') ?? 0) * 2 ** 14 + (part?.first(variable) ?? 0);
  const ordered =
    part !== undefined && (part.first('Q_RBC') ?? part.first('Q_RIU')) === 1 && id % 2 ** 14 !== 16383;
  const called = event.id;
  return findingOf(!ordered || called === id, () => ({ is: 'calls', id: called, wanted: id }));
};

export const radioSentences: Sentence[] = [
  {
    pattern: `${PARTY} sends(?: ${PEER})? (?:message (\\d+)|a message(?= with))${PACKETS}`,
    it: ([party, peer, id, packets]) =>
      `il ${partyIt(party)} invia${toIt(peer)} ${id ? `il messaggio ${id}` : 'un messaggio'}${packetsIt(packets)}`,
    column: 'messages',
    table: 'optional',
    mean(args, scope) {
      const [from, to] = route(args);
      const id = args[2] ? messageId(args[2], from) : ANY;
      const wrongValues = id === ANY ? 'ignored' : messageRule(id).wrongValues;
      const claim: Occurrence = {
        type: 'occurrence',
        channel: 'radio',
        side: sideOf(from),
        messages: { from, ...(id !== ANY && { ids: acceptedAs(id) }) },
        packets: packetsAskedFor(args[3] ?? '', scope),
        leads: true,
        is: (seen) => isMessage(seen, from, to, id),
        decisive: () => wrongValues === 'decides',
        contradicts: () => wrongValues !== 'ignored',
        rows: [...packetRows(args[3] ?? ''), ...messageRows(scope)],
      };
      return { claim };
    },
  },
  {
    pattern: `${PARTY} sends(?: ${PEER})? no message (\\d+)${PACKETS}`,
    it: ([party, peer, id, packets]) =>
      `il ${partyIt(party)} non invia${toIt(peer)} alcun messaggio ${id}${packetsIt(packets)}`,
    column: 'messages',
    table: 'optional',
    mean(args, scope) {
      const [from, to] = route(args);
      const id = messageId(args[2], from);
      const rows = [...packetRows(args[3] ?? ''), ...messageRows(scope)];
      const is = (seen: Seen): boolean => isMessage(seen, from, to, id);
      return { claim: { type: 'absence', channel: 'radio', side: sideOf(from), is, rows } };
    },
  },
  {
    pattern: `the on-board acknowledges ${NAME}`,
    it: ([name = ''], w) => `il SSB conferma ${labelText(name, w)} con il messaggio 146`,
    column: 'messages',
    mean: ([name = ''], scope) => answer('SSB', name, ACKNOWLEDGEMENT, scope),
  },
  {
    pattern: `${PARTY} answers ${NAME} with message (\\d+)${PACKETS}`,
    it: ([party, name = '', id, packets], w) =>
      `il ${partyIt(party)} risponde a ${labelText(name, w)} con il messaggio ${id}${packetsIt(packets)}`,
    column: 'messages',
    table: 'optional',
    mean: ([party, name = '', id, packets], scope) =>
      answer(partyOf(party), name, messageId(id, partyOf(party)), scope, packets),
  },
  {
    pattern: `${PEER} receives ${NAME}`,
    it: ([party, name = ''], w) => `il ${party} riceve ${labelText(name, w)}`,
    column: 'SST',
    mean: ([party, name = ''], scope) => ({
      claim: { type: 'review', side: 'trackside', of: scope.known(name), rows: [reception(partyOf(party))] },
    }),
  },
  {
    pattern: `the on-board receives ${NAME}`,
    it: ([name = ''], w) => `il SSB riceve ${labelText(name, w)}`,
    column: 'SSB',
    mean: ([name = ''], scope) => ({
      claim: { type: 'review', side: 'trackside', of: scope.known(name), rows: [reception('SSB')] },
    }),
  },
  {
    pattern: `${NAME} (?:is message (\\d+)|is a (?:message|telegram)|has)${PACKETS}`,
    it: ([name = '', id, packets], w) =>
      `${labelText(name, w)} ${id ? `è il messaggio ${id}${packetsIt(packets)}` : `contiene${packetsIt(packets).replace(' con', '')}`}`,
    column: 'messages',
    table: 'optional',
    mean([name = '', id, packets = ''], scope) {
      const same: Row = ({ content }) =>
        findingOf(acceptedAs(Number(id)).includes(content?.id ?? ANY), () => ({
          is: 'other-message',
          message: content?.id ?? ANY,
        }));
      const rows = [...(id ? [same] : []), ...packetRows(packets), ...messageRows(scope)];
      if (rows.length === 0) throw new WordingError('the sentence checks nothing');
      return { claim: { type: 'review', of: scope.known(name), rows } };
    },
  },
  {
    pattern: `if ${NAME} has (\\w+(?: and \\w+)*) ([^,"]+), ${NAME} has`,
    it: ([other = '', items = '', value, name = ''], w) =>
      `se ${labelText(other, w)} ha ${items.replaceAll(' and ', ' e ')} ${value}, ${labelText(name, w)} contiene`,
    column: 'messages',
    table: 'required',
    mean([other = '', items = '', value = '', name = ''], scope) {
      const conditions = items.split(' and ').map((item) => messageRow(item, value, scope));
      scope.known(other);
      const rows = messageRows(scope).map((row): Row => (seen, context) => {
        const subject = context.named(other);
        if (!subject) return { unknown: { is: 'event-lacks', name: other } };
        return findingsOf(conditions, subject, context).wrong.length > 0 ? undefined : row(seen, context);
      });
      return { claim: { type: 'review', of: scope.known(name), rows } };
    },
  },
  {
    pattern: `the on-board asks ${PEER} for a safe connection`,
    it: 'il SSB chiede al $1 una connessione sicura',
    column: 'SSB',
    mean: ([peer]) => ({ claim: { ...connection('requested', peer, 'SSB'), rows: [dialsAsOrdered] } }),
  },
  {
    pattern: `${PEER} confirms the safe connection`,
    it: 'il $1 conferma la connessione sicura',
    column: 'SST',
    mean: ([peer]) => ({ claim: connection('confirmed', peer, partyOf(peer)) }),
  },
  {
    pattern: `the safe connection(?: with ${PEER})? is released`,
    it: ([peer]) => `la connessione sicura${peer ? ` con il ${peer}` : ''} viene rilasciata`,
    column: 'SST',
    mean: ([peer]) => ({ claim: connection('released', peer, undefined) }),
  },
];
