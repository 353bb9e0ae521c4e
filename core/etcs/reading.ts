// Hex of any kind, read for a person: what it is, its variables as a tree, and what is wrong with it.
import { BitReader } from './bit-reader.js';
import { messageName, packetName } from './carriers.js';
import { compositionFaults } from './composition.js';
import { decodeLoopMessage, decodeMessage, decodeTelegram } from './decode.js';
import { wireVariablesOf, type WireVariable } from './flatten.js';
import { directionOf, expectKind, HEADERS, L_MESSAGE, NID_MESSAGE } from './grammar.js';
import { describeValue, type ValueContext } from './interpret.js';
import type { CarrierKind, Finding, Raw } from './types.js';
import type { SystemVersion } from './versions.js';

export interface Reading {
  kind: CarrierKind;
  version: SystemVersion;
  /** Those of an unknown packet are left out. */
  variables: WireVariable[];
  findings: Finding[];
  compositionFaults: string[];
}

const reader = new BitReader();

/** An up-link telegram of a known version starts with 144, 145, 160 or 161, and no message has such a number. */
export function detectKind(hex: string): CarrierKind {
  const first = reader.load(hex).read(NID_MESSAGE);
  if (first < 144 || messageName(first) !== undefined) return `radio-${directionOf(first)}`;
  reader.load(hex);
  const [, , Q_MEDIA] = HEADERS.loop.slice(0, 3).map((step) => reader.read(step));
  return Q_MEDIA === 1 ? 'loop' : 'balise';
}

/** `version` serves radio messages; a telegram states its own. */
export function readHex(
  hex: string,
  kind: CarrierKind,
  version: SystemVersion,
  checksComposition = true,
): Reading {
  if (kind === 'balise' || kind === 'loop') {
    const read = kind === 'loop' ? decodeLoopMessage(hex) : decodeTelegram(hex);
    const variables = wireVariablesOf('telegram' in read ? read.telegram : read.message, read.version);
    return { kind, version: read.version, variables, findings: read.findings, compositionFaults: [] };
  }
  expectKind(reader.load(hex).read(NID_MESSAGE), kind);
  const { message, findings } = decodeMessage(hex, version);
  // The length that was sent, which also counts the packets that were skipped.
  const sent = reader.read(L_MESSAGE);
  const variables = wireVariablesOf(message, version);
  const [, length] = variables;
  if (length) length.raw = sent;
  const faults = checksComposition ? compositionFaults(message, version) : [];
  return { kind, version, variables, findings, compositionFaults: faults };
}

/** Quotes a text so that its control characters cannot act on a terminal. */
const quoted = (text: string) =>
  JSON.stringify(text).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);

interface Written extends ValueContext {
  raw: Raw;
  depth: number;
  line: string;
}

/** By name. In a log most variables have the value that they had in the message before. */
const written = new Map<string, Written>();

function lineOf(name: string, raw: Raw, depth: number, context: ValueContext): string {
  const { version, scale } = context;
  const last = written.get(name);
  if (last?.raw === raw && last.depth === depth && last.version === version && last.scale === scale)
    return last.line;
  const line = `${'  '.repeat(depth + 1)}${name} = ${describeValue(name, raw, context)}`;
  written.set(name, { raw, depth, version, scale, line });
  return line;
}

/** One line for each variable, indented under its packet and list element. */
export function treeOf({ kind, version, variables }: Reading): string[] {
  const direction = kind === 'radio-train-to-track' ? 'train-to-track' : 'track-to-train';
  const id = Number(variables[0]?.raw);
  const lines = [
    kind === 'balise'
      ? 'Balise telegram'
      : kind === 'loop'
        ? 'Loop message'
        : `Message ${id}: ${messageName(id)} (${direction})`,
  ];
  const context: ValueContext = { version, scale: undefined };
  const add = (depth: number, line: string) => lines.push('  '.repeat(depth + 1) + line);
  let open: readonly string[] = [];
  variables.forEach(({ name, raw, path }, index) => {
    if (name === 'NID_PACKET') add(0, `Packet ${raw}: ${packetName(Number(raw), direction)}`);
    else if (path !== open) path.forEach((part, depth) => part !== open[depth] && add(depth, part));
    open = path;
    if (name === 'Q_SCALE') context.scale = Number(raw);
    if (name !== 'X_TEXT') lines.push(lineOf(name, raw, path.length, context));
    if (name === 'L_TEXT') {
      const codes = variables
        .slice(index + 1, index + 1 + Number(raw))
        .map((character) => Number(character.raw));
      add(path.length, `X_TEXT = ${quoted(String.fromCharCode(...codes))}`);
    }
  });
  return lines;
}
