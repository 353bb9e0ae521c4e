// Turns decoded variables, in whatever order and wording a decoder printed them, back into bits.
import {
  canonicalName,
  CodecError,
  encodeVariables,
  OTHER_DATA,
  type Raw,
  rawFromText,
  SYSTEM_VERSIONS,
  type SystemVersion,
  versionOf,
  versionText,
} from '../../core/etcs/index.js';
import { type Grammar, HEADERS, messageGrammar, type Step, trackGrammar } from '../../core/etcs/grammar.js';
import { readSteps, type Source } from '../../core/etcs/read-steps.js';
import { COVER_MARKER, END_OF_INFORMATION } from '../../core/etcs/track-packets.js';
import { nearestVersion } from '../../core/etcs/versions.js';
import { quote, RowError } from '../account.js';
import { messageNumberOf, mVersionOf32 } from '../../core/etcs/peek.js';
import type { Reading } from '../log.js';

export type Variables = [name: string, text: string][];

/** The standard's name in `nid_c(k)`, `15.V_EMA`, `T_TRAIN_2`, `T_TRAIN.1` or `V_TRAIN [km/h]`. */
export function variableNamed(text: string): string | undefined {
  const exact = canonicalName(text);
  if (exact || text.length > 80) return exact;
  const name = /[a-z]+(?:_[a-z][a-z\d]*)+/gi;
  const found =
    (text.replace(/[([].*$/, '').match(name) ?? text.match(name) ?? []).at(-1)?.toUpperCase() ?? '';
  return found === OTHER_DATA ? found : (canonicalName(found) ?? canonicalName(found.replace(/\d+$/, '')));
}

export const opensCarrier = (name: string | undefined): boolean =>
  name === 'NID_MESSAGE' || name === 'Q_UPDOWN';

const PAIR =
  /(?<![\w.])([a-z\d.]{1,20}_[\w.]{1,40}(?: ?[([][\w ,+]{1,12}[)\]])?)"?\s{0,40}[=:]\s*("[^"]*")?/gi;

/** The `NAME=value` pairs of a text, whatever stands between them. Names are left as written. */
export function pairsIn(text: string): Variables {
  const matches = [...text.matchAll(PAIR)];
  return matches.map((match, index) => {
    let end = matches[index + 1]?.index ?? text.length;
    const start = match.index + match[0].length;
    while (end > start && ' \t\n,;|"{}'.includes(text.charAt(end - 1))) end--;
    return [match[1] ?? '', match[2] ?? text.slice(start, end)];
  });
}

/** Rewrites a value in the form that the codec reads. Decoders also write `6 [SB]`, `6 - SB`, `SB (6)` or `1,5 m`. */
function usualWording(text: string): string {
  return text
    .replace(/^"(.*)"$/, '$1')
    .replace(/^(\d+|0x[\da-f]+) *(?:\[(.*)]|(?:-|=|:|->|=>) +(.*))$/i, '$1 ($2$3)')
    .replace(/^(?!(?:\d+|0x[\da-f]+) *\()(.*\S) *[([](\d+|0x[\da-f]+)[)\]]$/i, '$2 ($1)')
    .replace(/^(\d+)[.,]0+$/, '$1')
    .replace(/(\d),(\d)/, '$1.$2');
}

/** Hands the codec each variable that its layout asks for, taking those of one name in their order. */
class ByName implements Source {
  readonly wire: [string, Raw][] = [];
  private readonly queues = new Map<string, string[]>();
  private scale: number | undefined;
  private place = 'the message';

  constructor(
    variables: Variables,
    private version: SystemVersion,
  ) {
    for (const [name, text] of variables) {
      const whole =
        name === 'X_TEXT' && !/^(\d|0x)/.test(text) ? text.replace(/^(["'])(.*)\1$/, '$2') : undefined;
      const queue = this.queues.get(name) ?? [];
      for (const value of whole === undefined ? [text] : [...whole].map((sign) => String(sign.charCodeAt(0))))
        queue.push(value);
      this.queues.set(name, queue);
    }
  }

  read({ name }: Pick<Step, 'name'>): number {
    const text = this.take(name);
    const context = { version: this.version, scale: this.scale };
    const raw = /^\d+$/.test(text)
      ? Number(text)
      : (rawFromText(name, text, context) ?? rawFromText(name, usualWording(text), context));
    if (raw === undefined) throw new RowError(`${quote(text)} is no value of ${name} in ${this.place}`);
    if (name === 'Q_SCALE') this.scale = raw;
    this.wire.push([name, raw]);
    return raw;
  }

  readLong({ name }: Step): string {
    const text = this.take(name);
    const [, number, digits] = /^(?:(\d+|0x[\da-f]+)|(\d*f+))(?: *[([].*)?$/i.exec(text) ?? [];
    if (!number && !digits)
      throw new RowError(
        `${quote(text)} is no value of ${name}; a spreadsheet keeps its digits only as text`,
      );
    const raw = String(BigInt(number ?? `0x${digits}`));
    this.wire.push([name, raw]);
    return raw;
  }

  readRest(): string {
    const bits = this.has(OTHER_DATA) ? this.take(OTHER_DATA) : '';
    if (bits) this.wire.push([OTHER_DATA, bits]);
    return bits;
  }

  message(): void {
    const id = this.read({ name: 'NID_MESSAGE' });
    const grammar = messageGrammar(id, this.version);
    const steps = grammar.messages[id];
    if (!steps) throw new RowError(`system version ${this.version} has no message ${id}`);
    this.place = `message ${id}`;
    this.readIfGiven('L_MESSAGE');
    readSteps(this, steps, {}, {});
    this.packets(grammar);
  }

  telegram(): void {
    this.place = 'the telegram';
    this.version = nearestVersion(readSteps(this, HEADERS.balise, {}, {}).M_VERSION as number);
    this.packets(trackGrammar(this.version));
  }

  private packets(grammar: Grammar): void {
    const carrier = this.place;
    const fromTrack = grammar.direction === 'track-to-train';
    while (this.has('NID_PACKET')) {
      const id = this.read({ name: 'NID_PACKET' });
      if (id === END_OF_INFORMATION) continue;
      const steps = grammar.packets[id];
      if (!steps) throw new RowError(`system version ${this.version} has no packet ${id} for ${carrier}`);
      this.place = `packet ${id} of ${carrier}`;
      if (!fromTrack || id !== COVER_MARKER) {
        if (fromTrack) this.read({ name: 'Q_DIR' });
        this.readIfGiven('L_PACKET');
      }
      const packet = {};
      readSteps(this, steps, packet, packet);
    }
    // A table may name the train in every row, and count what other columns list.
    const spare = [...this.queues.keys()].filter((name) => this.has(name) && name !== 'NID_ENGINE');
    if (spare.length > 0)
      throw new RowError(
        `${carrier} has no place for ${spare.slice(0, 5).join(', ')}; a NID_PACKET may be missing`,
      );
  }

  private has = (name: string): boolean => (this.queues.get(name)?.length ?? 0) > 0;

  private readIfGiven(name: string): void {
    if (this.has(name)) this.read({ name });
  }

  private take(name: string): string {
    const text = this.queues.get(name)?.shift();
    if (text === undefined)
      throw new RowError(
        `${this.place} lacks ${name}; it takes every variable, or the hex, to rebuild its bits`,
      );
    if (text.length > 1000) throw new RowError(`${quote(text)} is no value of ${name}`);
    return text;
  }
}

function encodeAs(variables: Variables, version: SystemVersion): string {
  const source = new ByName(variables, version);
  const isMessage = variables.some(([name]) => name === 'NID_MESSAGE');
  if (isMessage) source.message();
  else if (variables.some(([name]) => name === 'Q_UPDOWN')) source.telegram();
  else
    throw new RowError(
      'these variables have neither the NID_MESSAGE of a message nor the Q_UPDOWN of a telegram',
    );
  try {
    return encodeVariables(source.wire, version, isMessage ? 'radio' : 'balise');
  } catch (error) {
    throw error instanceof CodecError ? new RowError(`${error.variable}: ${error.problem}`) : error;
  }
}

/** More than the 8184 bits of the longest message could hold. */
export const MAX_VARIABLES = 8200;

/** Rebuilds the messages of one log, following its system version. */
export class MessageRebuilder {
  private version: SystemVersion;
  private isAnnounced = false;
  /** The version of the last message 32, if the codec does not have it. */
  private unsupported: string | undefined;

  constructor(private readonly reading: Reading) {
    this.version = reading.options.version ?? '2.1';
  }

  /** The variables among a text's pairs. Other names, such as a checksum's, are noted. */
  known(pairs: Variables): Variables {
    return pairs.flatMap(([written, text]): Variables => {
      const name = variableNamed(written);
      if (!name) this.reading.account.note(`${quote(written)} is no ETCS variable, and is left out`);
      return name ? [[name, text]] : [];
    });
  }

  /** `number` is the message's, where the log gives it apart from the variables. */
  hexOf(given: Variables, number = ''): string {
    const isOpened = number === '' || given.some(([name]) => opensCarrier(name));
    const variables: Variables = isOpened ? given : [['NID_MESSAGE', number], ...given];
    if (variables.length > MAX_VARIABLES)
      throw new RowError(`no message has over ${MAX_VARIABLES} variables`);
    const hex = this.inAnyVersion(variables);
    if (messageNumberOf(hex) !== 32) return hex;
    const announced = versionOf(mVersionOf32(hex));
    if (announced) [this.version, this.isAnnounced] = [announced, true];
    this.unsupported = announced ? undefined : versionText(mVersionOf32(hex));
    return hex;
  }

  /** If neither the line nor a message 32 gives the system version, it is found from the variables themselves. */
  private inAnyVersion(variables: Variables): string {
    const isOpen = !this.isAnnounced && !this.reading.options.version;
    let firstError: unknown;
    for (const version of [this.version, ...(isOpen ? SYSTEM_VERSIONS.toReversed() : [])]) {
      try {
        const hex = encodeAs(variables, version);
        if (version !== this.version) this.reading.facts.header.systemVersion = this.version = version;
        return hex;
      } catch (error) {
        if (!(error instanceof RowError)) throw error;
        firstError ??= error;
      }
    }
    if (this.unsupported === undefined) throw firstError;
    throw new RowError(`the log is in system version ${this.unsupported}, which esc-check cannot read`);
  }
}
