// Turns a decoder's printout, a flat list of named values, back into bits.
import { CodecError } from './codec-error.js';
import { encodeLoopMessage, encodeMessage, encodeTelegram } from './encode.js';
import { wireVariablesOf } from './flatten.js';
import {
  expectKind,
  HEADERS,
  L_MESSAGE,
  L_PACKET,
  lacks,
  messageGrammar,
  NID_MESSAGE,
  NID_PACKET,
  Q_DIR,
  trackGrammar,
  type Grammar,
  type Scope,
  type Step,
} from './grammar.js';
import { canonicalName, OTHER_DATA } from './names.js';
import { readSteps, type Source } from './read-steps.js';
import { COVER_MARKER, END_OF_INFORMATION } from './track-packets.js';
import type { Carrier, CarrierKind, LoopMessage, RadioMessage, Raw, Telegram } from './types.js';
import { nearestVersion, type SystemVersion } from './versions.js';

export type NamedValues = readonly (readonly [name: string, raw: Raw])[];

class ListSource implements Source {
  /** L_MESSAGE and each L_PACKET in wire order, where the list states them. */
  readonly statedLengths: (number | undefined)[] = [];
  private index = 0;
  private position = 0;

  constructor(private readonly list: NamedValues) {}

  get nextName(): string | undefined {
    const name = this.list[this.index]?.[0];
    return name && (canonicalName(name) ?? name.toUpperCase());
  }

  read(step: Step): number {
    const bitOffset = this.position;
    const raw = this.take(step.name, step.bits);
    if (/^\d+$/.test(String(raw)) && Number(raw) < 2 ** step.bits) return Number(raw);
    throw new CodecError(
      step.name,
      bitOffset,
      `${raw} is not a whole number from 0 to ${2 ** step.bits - 1}`,
    );
  }

  readLong(step: Step): string {
    const raw = this.take(step.name, step.bits);
    if (typeof raw === 'string' || Number.isSafeInteger(raw)) return String(raw);
    throw new CodecError(step.name, this.position - step.bits, `${raw} has lost digits: give it as a string`);
  }

  readRest(): string {
    const data = this.nextName === OTHER_DATA ? String(this.take(OTHER_DATA, 0)) : '';
    this.position += data.length;
    return data;
  }

  readLength(step: Step): void {
    const stated = this.nextName === step.name ? this.read(step) : undefined;
    if (stated === undefined) this.position += step.bits;
    this.statedLengths.push(stated);
  }

  error(variable: string, problem: string, bitsBack = 0): CodecError {
    return new CodecError(variable, this.position - bitsBack, problem);
  }

  private take(name: string, bits: number): Raw {
    const entry = this.list[this.index];
    if (!entry) throw this.error(name, 'the list ends before it');
    if (this.nextName !== name) throw this.error(name, `the list has ${entry[0]} in its place`);
    this.index++;
    this.position += bits;
    return entry[1];
  }
}

function readPackets(source: ListSource, grammar: Grammar, hasEndMark: boolean): Scope[] {
  const packets = [];
  while (source.nextName !== undefined) {
    const id = source.read(NID_PACKET);
    if (id === END_OF_INFORMATION && hasEndMark) {
      if (source.nextName !== undefined) throw source.error(source.nextName, 'it follows packet 255');
      break;
    }
    const steps = grammar.packets[id];
    if (!steps) throw source.error('NID_PACKET', lacks('packet', id, grammar), NID_PACKET.bits);
    const packet: Scope = { NID_PACKET: id };
    const fromTrack = grammar.direction === 'track-to-train';
    if (!fromTrack || id !== COVER_MARKER) {
      if (fromTrack) packet.Q_DIR = source.read(Q_DIR);
      source.readLength(L_PACKET);
    }
    packets.push(readSteps(source, steps, packet, packet));
  }
  return packets;
}

/** A stated length that is wrong shows a lost line or a faulty sender; computing it afresh would hide both. */
function checkLengths(source: ListSource, carrier: Carrier, version: SystemVersion): void {
  const stated = source.statedLengths.values();
  let bitOffset = 0;
  for (const { name, raw, bits } of wireVariablesOf(carrier, version)) {
    const given = name === 'L_MESSAGE' || name === 'L_PACKET' ? stated.next().value : undefined;
    if (given !== undefined && given !== raw)
      throw new CodecError(name, bitOffset, `the list says ${given}, but its variables make it ${raw}`);
    bitOffset += bits;
  }
}

function encodeRadio(source: ListSource, version: SystemVersion, kind: CarrierKind | 'radio'): string {
  const id = source.read(NID_MESSAGE);
  const grammar = messageGrammar(id, version);
  const steps = grammar.messages[id];
  if (!steps) throw new CodecError('NID_MESSAGE', 0, lacks('message', id, grammar));
  if (kind !== 'radio') expectKind(id, kind);
  source.readLength(L_MESSAGE);
  const message = readSteps(source, steps, { NID_MESSAGE: id }, {});
  message.packets = readPackets(source, grammar, false);
  checkLengths(source, message as RadioMessage, version);
  return encodeMessage(message as RadioMessage, version);
}

/**
 * The inverse of `variablesOf`. Names may be of any edition. L_MESSAGE, L_PACKET and packet 255 may be left out.
 * `version` serves radio messages; a telegram states its own.
 */
export function encodeVariables(
  list: NamedValues,
  version: SystemVersion,
  kind: CarrierKind | 'radio',
): string {
  const source = new ListSource(list);
  if (kind !== 'balise' && kind !== 'loop') return encodeRadio(source, version, kind);
  const carrier = readSteps(source, HEADERS[kind], {}, {});
  const ownVersion = nearestVersion(carrier.M_VERSION as number);
  carrier.packets = readPackets(source, trackGrammar(ownVersion), true);
  checkLengths(source, carrier as Carrier, ownVersion);
  return kind === 'loop' ? encodeLoopMessage(carrier as LoopMessage) : encodeTelegram(carrier as Telegram);
}
