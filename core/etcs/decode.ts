import { BitReader } from './bit-reader.js';
import { CodecError } from './codec-error.js';
import {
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
} from './grammar.js';
import { LONG_TELEGRAM_BITS } from './messages.js';
import { readSteps } from './read-steps.js';
import { COVER_MARKER, END_OF_INFORMATION } from './track-packets.js';
import type { Finding, LoopMessage, RadioMessage, Telegram } from './types.js';
import { isCompatible, nearestVersion, versionText, type SystemVersion } from './versions.js';

const reader = new BitReader();

/** Reads a radio message of either direction. Messages 32, 38, 39 and 154 to 156 read alike in every version. */
export function decodeMessage(
  input: string | Uint8Array,
  version: SystemVersion,
): { message: RadioMessage; findings: Finding[] } {
  const id = reader.load(input).read(NID_MESSAGE);
  const grammar = messageGrammar(id, version);
  const steps = grammar.messages[id];
  if (!steps) throw new CodecError('NID_MESSAGE', 0, lacks('message', id, grammar));
  // Subset-026 8.4.4.2.1
  const length = reader.read(L_MESSAGE);
  if (length * 8 !== reader.end)
    throw new CodecError(
      'L_MESSAGE',
      NID_MESSAGE.bits,
      `it says ${length} bytes, but the message has ${reader.end / 8}`,
    );
  const message: Scope = { NID_MESSAGE: id };
  readSteps(reader, steps, message, message);
  const packets: Scope[] = [];
  // Subset-026 8.4.4.5: less than a byte is padding.
  while (reader.end - reader.position >= 8) readPacket(reader.read(NID_PACKET), grammar, packets);
  message.packets = packets;
  return { message: message as RadioMessage, findings: reader.findings };
}

/** Reads a balise telegram's user bits, with or without the filling after packet 255. */
export function decodeTelegram(input: string | Uint8Array): {
  telegram: Telegram;
  version: SystemVersion;
  findings: Finding[];
} {
  if (reader.load(input).end >= LONG_TELEGRAM_BITS + 8)
    throw new CodecError(
      'telegram',
      LONG_TELEGRAM_BITS,
      `it has ${reader.end} bits; a long telegram has ${LONG_TELEGRAM_BITS}`,
    );
  reader.end = Math.min(reader.end, LONG_TELEGRAM_BITS);
  const telegram: Scope = {};
  const version = readTransmission('balise', telegram);
  return { telegram: telegram as Telegram, version, findings: reader.findings };
}

export function decodeLoopMessage(input: string | Uint8Array): {
  message: LoopMessage;
  version: SystemVersion;
  findings: Finding[];
} {
  reader.load(input);
  const message: Scope = {};
  const version = readTransmission('loop', message);
  return { message: message as LoopMessage, version, findings: reader.findings };
}

function readTransmission(medium: keyof typeof HEADERS, into: Scope): SystemVersion {
  const { M_VERSION, Q_MEDIA } = readSteps(reader, HEADERS[medium], into, into) as Telegram;
  if (!isCompatible(M_VERSION))
    throw new CodecError('M_VERSION', 1, `system version ${versionText(M_VERSION)} is not supported`);
  if (Q_MEDIA !== (medium === 'loop' ? 1 : 0))
    throw new CodecError('Q_MEDIA', 8, `${Q_MEDIA} does not mark a ${medium}`);
  const grammar = trackGrammar(nearestVersion(M_VERSION));
  const packets: Scope[] = [];
  for (let id; (id = reader.read(NID_PACKET)) !== END_OF_INFORMATION;) readPacket(id, grammar, packets);
  into.packets = packets;
  return grammar.version;
}

/** Reads what follows NID_PACKET. */
function readPacket(id: number, grammar: Grammar, packets: Scope[]): void {
  const start = reader.position - NID_PACKET.bits;
  const steps = grammar.packets[id];
  const packet: Scope = { NID_PACKET: id };
  if (grammar.direction === 'track-to-train') {
    if (id === COVER_MARKER && steps) {
      packets.push(readSteps(reader, steps, packet, packet));
      return;
    }
    packet.Q_DIR = reader.read(Q_DIR);
  }
  const { end, position: lengthAt } = reader;
  const length = reader.read(L_PACKET);
  if (start + length > end) throw wrongLength(id, lengthAt, length, `only ${end - start} are left`);
  if (start + length < reader.position)
    throw wrongLength(id, lengthAt, length, `its header alone has ${reader.position - start}`);
  if (!steps) {
    const text = `${lacks('packet', id, grammar)}: ${length} bits skipped`;
    reader.findings.push({ kind: 'unknown-packet', variable: 'NID_PACKET', raw: id, bitOffset: start, text });
    reader.position = start + length;
    return;
  }
  reader.end = start + length;
  reader.packet = id;
  packets.push(readSteps(reader, steps, packet, packet));
  if (reader.position !== reader.end)
    throw wrongLength(id, lengthAt, length, `its variables take ${reader.position - start}`);
  reader.end = end;
  reader.packet = -1;
}

const wrongLength = (id: number, bitOffset: number, length: number, truth: string) =>
  new CodecError('L_PACKET', bitOffset, `it gives packet ${id} ${length} bits, but ${truth}`);
