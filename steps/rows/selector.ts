// Picks a variable out of a message or a telegram.
import {
  canonicalName,
  describeValue,
  interpret,
  VARIABLE_NAMES,
  type Interpretation,
  type ValueContext,
} from '../../core/etcs/index.js';
import { unknownName } from '../../io/input-error.js';
import type { Content, Part, Raw } from '../../core/judge/normalise/content.js';
import { WordingError } from '../sentence.js';
import { SPOT_ITEMS } from './spots.js';

/** A variable's value as it stands in a message. */
export interface Value extends Interpretation {
  text: string;
  /** The unit of a distance, by Q_SCALE. */
  stepM: number;
}

class ReadValue implements Value {
  readonly label: Value['label'];
  readonly quantity: Value['quantity'];

  constructor(
    private readonly name: string,
    readonly raw: Raw,
    private readonly context: ValueContext,
  ) {
    ({ label: this.label, quantity: this.quantity } = interpret(name, raw, context));
  }

  get stepM(): number {
    return 10 ** ((this.context.scale ?? 1) - 1);
  }

  get text(): string {
    return describeValue(this.name, this.raw, this.context);
  }
}

const valueIn = (content: Content, part: Part, name: string, raw: Raw): Value =>
  new ReadValue(name, raw, { version: content.version, scale: part.first('Q_SCALE') });

export interface Selector {
  name: string;
  which: 'first' | 'last' | 'every' | 'some';
  parts: (content: Content) => Part[];
  read: (content: Content) => Value[];
}

/** `M_ACK`, `15.V_EMA`, `88#2.NID_LX`, `5.every Q_LOCACC`. Without a packet, the first part that has the variable. */
export function selector(item: string): Selector {
  const [, packet, ordinal = '1', written, given = item] =
    /^(?:(\d+)(?:#(\d+))?\.)?(?:(last|every|some) )?(\w+)$/.exec(item) ?? [];
  const name = canonicalName(given);
  if (name === undefined)
    throw new WordingError(unknownName('variable', given, [...VARIABLE_NAMES, ...SPOT_ITEMS]));
  const second = /_(END|REF|MAIN|HIGH)$/i.test(given) && given.toUpperCase() !== name;
  const which = (written ?? (second ? 'last' : 'first')) as Selector['which'];

  const parts = (content: Content): Part[] => {
    const all =
      packet === undefined
        ? [content.head, ...content.packets]
        : content.packets.filter(({ id }) => id === Number(packet));
    if (which === 'every' || which === 'some') return all;
    const chosen =
      packet === undefined ? all.find((part) => part.first(name) !== undefined) : all[Number(ordinal) - 1];
    return chosen ? [chosen] : [];
  };
  const read = (content: Content): Value[] => {
    const values = parts(content).flatMap((part) =>
      part.all(name).map((raw) => valueIn(content, part, name, raw)),
    );
    return which === 'first' ? values.slice(0, 1) : which === 'last' ? values.slice(-1) : values;
  };
  return { name, which, parts, read };
}
