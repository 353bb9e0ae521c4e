// Finds the records in a JSON or XML log, whatever its nesting and whatever the order of its keys.
//
// A record is a node that has a time, by itself or through its children. The fields of its children count as its own,
// so `{"head": {"time": …}, "body": {"hex": …}}` is one record. A node with several children that have times is a list
// of records instead. A record never takes a field from another record, or from the list around it.
import { looksLikeHex } from '../frames/hex.js';
import type { Mapping } from '../mapping.js';
import { plainWord } from '../../io/table/row.js';
import { isClockTime } from '../readers/clock.js';
import { isHeaded, isList } from '../readers/columns.js';
import { MAX_VARIABLES, opensCarrier, variableNamed } from '../readers/variables.js';
import type { TreeHandler } from './tree.js';

export interface Field {
  name: string;
  text: string;
  /** The standard's name, if the field is an ETCS variable. */
  variable?: string | undefined;
  isTime?: boolean;
}

export interface DocumentRecord {
  line: number;
  fields: Field[];
  /** A variable that stands both in a packet and in its list, where the document does not show which comes first. */
  unordered?: string | undefined;
}

interface Node extends DocumentRecord {
  name: string;
  isItem: boolean;
  hasTime: boolean;
  hasMessage: boolean;
  isList: boolean;
  /** The children that have a time or a message, and that may still prove to be records. */
  children: Node[];
  /** The variables that are its own, and not those of a child. */
  own: Field[];
  hasAttributes: boolean;
  /** It has a child node that is more than one value. */
  isNested: boolean;
}

const MAX_FIELDS = 4 * MAX_VARIABLES;
const MAX_NAMES = 5000;
const NAME_KEY = /^(?:name|nome|key|id|variable|variabile)$/i;
const VALUE_KEY = /^(?:|value|valore|val|raw)$/i;

/** Unix time between 2017 and 2039, in seconds or in a smaller unit. */
const UNIX_TIME = /^(?:1[5-9]|2[01])\d{8}(?:\d{3}){0,3}(?:\.\d+)?$/;
const MIN_MESSAGE_BYTES = 7;

/** `"data": [136, 6, 0, …]` is one field with those bytes. Java writes them from -128 to 127. */
function joinBytes(fields: Field[]): void {
  for (
    let start = 0, end: number;
    start + MIN_MESSAGE_BYTES <= fields.length;
    start = Math.max(end, start + 1)
  ) {
    const name = fields[start]?.name ?? '';
    const bytes: number[] = [];
    for (end = start; fields[end]?.name === name && /^-?\d{1,3}$/.test(fields[end]?.text ?? ''); end++)
      bytes.push(Number(fields[end]?.text));
    if (bytes.length < MIN_MESSAGE_BYTES || variableNamed(name)) continue;
    if (bytes.some((byte) => byte < -128 || byte > 255)) continue;
    fields.splice(start, bytes.length, { name, text: Buffer.from(bytes).toString('hex') });
    end = start + 1;
  }
}

export class RecordFinder implements TreeHandler {
  readonly records: DocumentRecord[] = [];
  private readonly stack: Node[] = [];
  private readonly names = new Map<string, { variable: string | undefined; isTime: boolean }>();

  constructor(
    private readonly mapping: Mapping | undefined,
    private readonly onLeftOver: (line: number) => void,
  ) {}

  open(name: string, line: number, isItem: boolean): void {
    this.stack.push({
      ...{ name, line, isItem, fields: [], children: [], own: [] },
      ...{ hasTime: false, hasMessage: false, isList: false, hasAttributes: false, isNested: false },
    });
  }

  value(name: string, text: string, line: number, place: 'field' | 'item' | 'attribute'): void {
    const node = this.stack.at(-1);
    // Each item of `"hex": ["8806…", "1802…"]` is a message of its own.
    if (!node || (place === 'item' && name !== node.name && looksLikeHex(text))) {
      this.open(name, line, true);
      this.value(name, text, line, 'field');
      return this.close();
    }
    node.hasAttributes ||= place === 'attribute';
    if (node.fields.push({ name, text }) > MAX_FIELDS)
      throw new Error(`a record has over ${MAX_FIELDS} fields`);
  }

  close(): void {
    const node = this.stack.pop();
    if (!node) return;
    const parent = this.stack.at(-1);
    this.name(node);
    if (node.isList) {
      if (node.fields.length > 0) this.leave(node);
      return parent && this.makeList(parent);
    }
    const records = this.merged(node);
    const [record = node] = records;
    if (!parent || (record.hasTime && (record.isItem || records.length > 1))) {
      if (parent) this.makeList(parent);
      for (const one of records) this.leave(one);
    } else for (const one of records) this.give(one, parent);
  }

  /** Gives the node's fields their final names, and finds out what they hold. */
  private name(node: Node): void {
    const { fields } = node;
    joinBytes(fields);
    // `<var name="T_TRAIN" value="940"/>` is the field T_TRAIN.
    const [key, value] = [NAME_KEY, VALUE_KEY].map((pattern) =>
      fields.find(({ name }) => pattern.test(name)),
    );
    if (
      key &&
      value &&
      !node.isNested &&
      (this.about(key.text).variable || (fields.length === 2 && !/^id$/i.test(key.name)))
    )
      fields.splice(0, fields.length, { name: key.text, text: value.text });
    for (const field of fields) {
      if ('variable' in field) continue;
      field.name ||= node.name;
      const { variable, isTime } = this.about(field.name);
      field.variable = variable;
      if (variable) node.own.push(field);
      field.isTime =
        !variable &&
        (isTime || (field.text.length < 70 && (isClockTime(field.text) || UNIX_TIME.test(field.text))));
      node.hasTime ||= field.isTime;
      node.hasMessage ||= variable ? opensCarrier(variable) : looksLikeHex(field.text) || isList(field.text);
    }
  }

  private about(name: string): { variable: string | undefined; isTime: boolean } {
    let known = this.names.get(name);
    if (!known) {
      const isMapped =
        plainWord(String(this.mapping?.columns?.time ?? '?')) === plainWord(name) && name !== '';
      known = { variable: variableNamed(name), isTime: isMapped || isHeaded('time', name) };
      if (this.names.size < MAX_NAMES) this.names.set(name, known);
    }
    return known;
  }

  /** The node with the fields of its children. Several messages under one time give a record each. */
  private merged(node: Node): Node[] {
    const { children, own } = node;
    const names = own.map(({ variable }) => variable);
    // The variables of a message's header come before its packets, wherever the document has them.
    if (names.some(opensCarrier))
      node.fields = [...own, ...node.fields.filter((field) => !own.includes(field))];
    else if (node.isNested && (node.hasAttributes || names.indexOf('NID_PACKET') > 0))
      node.unordered ??= node.fields.find(
        (field) => names.includes(field.variable) && field.variable && !own.includes(field),
      )?.variable;
    if (children.length === 0) return [node];
    const messages = children.filter(({ hasMessage }) => hasMessage);
    const isSeveral = messages.length > 1 && messages.every(({ name }) => name === messages[0]?.name);
    const shared = children.filter(({ hasMessage }) => !hasMessage);
    return (isSeveral ? messages.map((one) => [one]) : [messages]).map((carriers) => {
      const all = [...carriers, node, ...shared];
      return {
        ...node,
        ...{ line: carriers[0]?.hasTime || isSeveral ? (carriers[0]?.line ?? 0) : node.line, children: [] },
        fields: all.flatMap(({ fields }) => fields),
        hasTime: all.some(({ hasTime }) => hasTime),
        hasMessage: all.some(({ hasMessage }) => hasMessage),
        unordered: all.find(({ unordered }) => unordered)?.unordered,
        isNested: true,
      };
    });
  }

  private give(node: Node, parent: Node): void {
    // `<time>09:15:20</time>` is a field of its parent, like a key of JSON.
    const isField = node.fields.length === 1 && !node.isNested;
    if (
      !parent.isList &&
      (isField ? !node.hasMessage || node.own.length > 0 : !node.hasTime && !node.hasMessage)
    ) {
      if (isField) parent.own.push(...node.own);
      parent.isNested ||= !isField;
      parent.hasTime ||= node.hasTime;
      parent.hasMessage ||= node.hasMessage;
      parent.unordered ??= node.unordered;
      for (const field of node.fields) parent.fields.push(field);
    } else if (parent.isList) this.leave(node);
    else {
      const isSecond = (other: Node): boolean =>
        other.hasTime && (other.name === node.name || other.hasMessage || node.hasMessage);
      const hasPeer = node.hasTime && parent.children.some(isSecond);
      parent.children.push(node);
      if (hasPeer) this.makeList(parent);
    }
    if (parent.fields.length + parent.children.length > MAX_FIELDS)
      throw new Error(
        `over ${MAX_FIELDS} fields have no time; a --mapping file can name the field of the time`,
      );
  }

  private makeList(node: Node): void {
    node.isList = true;
    for (const child of node.children.splice(0)) this.leave(child);
  }

  /** A message with no time is handed on too, so that it is refused and not lost. */
  private leave({ line, fields, unordered, hasTime, hasMessage, isList }: Node): void {
    if (hasMessage || (hasTime && !isList)) this.records.push({ line, fields, unordered });
    else if (fields.length > 0) this.onLeftOver(line);
  }
}
