// Lays an object out as the variables that go on the air, checking each value.
import { CodecError } from './codec-error.js';
import {
  HEADERS,
  isMet,
  L_MESSAGE,
  L_PACKET,
  L_TEXT,
  lacks,
  messageGrammar,
  N_ITER,
  NID_MESSAGE,
  NID_PACKET,
  Q_DIR,
  trackGrammar,
  type Grammar,
  type Scope,
  type Step,
} from './grammar.js';
import { COVER_MARKER, END_OF_INFORMATION } from './track-packets.js';
import type { Carrier, Raw } from './types.js';
import type { SystemVersion } from './versions.js';

export interface WireVariable {
  /** The standard's name. */
  name: string;
  /** The key in the object, which differs from `name` for a second occurrence such as T_TRAIN_REF. */
  key: string;
  raw: Raw;
  bits: number;
  /** The packet and the list elements around the variable, outermost first: `['packet 15', 'sections[0]']`. */
  path: readonly string[];
}

/** By the number of bits. A table, since `**` is slow. */
const LIMITS = Array.from({ length: 65 }, (_, bits) => 2 ** bits);

class Flattener {
  readonly variables: WireVariable[] = [];
  private position = 0;
  private path: readonly string[] = [];

  message(message: Scope, version: SystemVersion): void {
    const id = this.number(NID_MESSAGE, message.NID_MESSAGE).raw as number;
    const grammar = messageGrammar(id, version);
    const steps = grammar.messages[id];
    if (!steps) throw new CodecError('NID_MESSAGE', 0, lacks('message', id, grammar));
    const length = this.number(L_MESSAGE, 0);
    this.steps(steps, message, message);
    this.packets(message, grammar);
    length.raw = this.checked(L_MESSAGE, Math.ceil(this.position / 8));
  }

  transmission(carrier: Scope, version: SystemVersion): void {
    this.steps('NID_LOOP' in carrier ? HEADERS.loop : HEADERS.balise, carrier, carrier);
    this.packets(carrier, trackGrammar(version));
    this.within(`packet ${END_OF_INFORMATION}`, () => this.number(NID_PACKET, END_OF_INFORMATION));
  }

  private packets(carrier: Scope, grammar: Grammar): void {
    for (const packet of (carrier.packets ?? []) as Scope[]) {
      const id = this.checked(NID_PACKET, packet.NID_PACKET);
      const steps = grammar.packets[id];
      if (!steps) throw this.error('NID_PACKET', lacks('packet', id, grammar));
      this.within(`packet ${id}`, () => this.packet(packet, steps, grammar.direction === 'track-to-train'));
    }
  }

  private packet(packet: Scope, steps: readonly Step[], fromTrack: boolean): void {
    const start = this.position;
    this.number(NID_PACKET, packet.NID_PACKET);
    if (fromTrack && packet.NID_PACKET === COVER_MARKER) return this.steps(steps, packet, packet);
    if (fromTrack) this.number(Q_DIR, packet.Q_DIR);
    const length = this.number(L_PACKET, 0);
    this.steps(steps, packet, packet);
    length.raw = this.checked(L_PACKET, this.position - start);
  }

  private steps(steps: readonly Step[], scope: Scope, outer: Scope): void {
    for (const step of steps) {
      const value = scope[step.key];
      switch (step.kind) {
        case 'number':
          this.number(step, value);
          break;
        case 'condition':
          if (isMet(step, scope, outer)) this.steps(step.steps, scope, outer);
          break;
        case 'list':
        case 'one-or-more':
          this.list(step, value, scope);
          break;
        case 'radio-number':
          if (typeof value !== 'string' || !/^\d{1,20}$/.test(value) || BigInt(value) >> 64n)
            throw this.wrong(step, value, 'a 64-bit number written as a decimal string');
          this.add(step, value, step.bits);
          break;
        case 'text':
          this.text(step, value);
          break;
        case 'other-data':
          if (typeof value !== 'string' || /[^01]/.test(value))
            throw this.wrong(step, value, 'a string of 0 and 1');
          this.add(step, value, value.length);
      }
    }
  }

  private list(step: Step, elements: unknown, outer: Scope): void {
    const uncounted = step.kind === 'one-or-more' ? 1 : 0;
    if (!Array.isArray(elements) || elements.length < uncounted)
      throw this.wrong(step, elements, uncounted ? 'a list of one element or more' : 'a list');
    const write = (index: number) =>
      this.within(`${step.key}[${index}]`, () => this.steps(step.steps, elements[index] as Scope, outer));
    if (uncounted) write(0);
    this.number(N_ITER, elements.length - uncounted);
    for (let index = uncounted; index < elements.length; index++) write(index);
  }

  private text(step: Step, text: unknown): void {
    if (typeof text !== 'string' || /[\u0100-\uffff]/.test(text))
      throw this.wrong(step, text, 'an ISO 8859-1 text');
    this.number(L_TEXT, text.length);
    for (const character of text) this.number(step, character.charCodeAt(0));
  }

  private number(step: Step, value: unknown): WireVariable {
    return this.add(step, this.checked(step, value), step.bits);
  }

  private checked(step: Step, value: unknown): number {
    if (
      typeof value === 'number' &&
      Number.isInteger(value) &&
      value >= 0 &&
      value < (LIMITS[step.bits] ?? 0)
    )
      return value;
    throw this.wrong(step, value, `a whole number from 0 to ${2 ** step.bits - 1}`);
  }

  private add({ name, key }: Step, raw: Raw, bits: number): WireVariable {
    const variable = { name, key, raw, bits, path: this.path };
    this.variables.push(variable);
    this.position += bits;
    return variable;
  }

  private within(part: string, write: () => unknown): void {
    const { path } = this;
    this.path = [...path, part];
    write();
    this.path = path;
  }

  private wrong({ key }: Step, value: unknown, wanted: string): CodecError {
    if (value === undefined) return this.error(key, 'the value is missing');
    const shown =
      typeof value === 'number' || typeof value === 'bigint' ? String(value) : JSON.stringify(value);
    return this.error(key, `${shown} is not ${wanted}`);
  }

  private error(variable: string, problem: string): CodecError {
    const place = this.path.length > 0 ? ` (in ${this.path.join(', ')})` : '';
    return new CodecError(variable, this.position, problem + place);
  }
}

/** Every variable in wire order, computed ones too, with its width and its place. */
export function wireVariablesOf(carrier: Carrier, version: SystemVersion): WireVariable[] {
  const flattener = new Flattener();
  if ('NID_MESSAGE' in carrier) flattener.message(carrier, version);
  else flattener.transmission(carrier, version);
  return flattener.variables;
}

/** Every variable in wire order under the standard's name. A text is one X_TEXT for each character. */
export const variablesOf = (carrier: Carrier, version: SystemVersion): [name: string, raw: Raw][] =>
  wireVariablesOf(carrier, version).map(({ name, raw }) => [name, raw]);
