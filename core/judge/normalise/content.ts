// Messages and balise groups as flat lists of variables, which is how RFI's tables speak of them.
import {
  baliseGroupId,
  canonicalName,
  decodeMessage,
  signedDRef,
  toMetres,
  UNKNOWN_LRBG,
  wireVariablesOf,
  type RadioMessage,
  type SystemVersion,
  type Telegram,
} from '../../etcs/index.js';

export type Raw = number | string;

/** A packet, or the variables before the first packet. */
export class Part {
  private readonly names: string[] = [];
  private readonly raws: Raw[] = [];
  /** The place from which its distances are measured. It is absent if the message's LRBG is unknown. */
  reference: { group: number; shiftM: number } | undefined;

  constructor(readonly id?: number) {}

  get variables(): [name: string, raw: Raw][] {
    return this.raws.map((raw, index) => [this.names[index] ?? '', raw]);
  }

  add(name: string, raw: Raw): void {
    this.names.push(name);
    this.raws.push(raw);
  }

  all(name: string): Raw[] {
    return this.raws.filter((_, index) => this.names[index] === name);
  }

  first(name: string): number | undefined {
    const index = this.names.indexOf(name);
    return index < 0 ? undefined : Number(this.raws[index]);
  }

  metres(raw: number): number {
    const scale = this.first('Q_SCALE') ?? 1;
    // A spare value of Q_SCALE gives no distance, so every comparison with it fails.
    return scale > 2 ? NaN : toMetres(raw, scale);
  }
}

export interface Content {
  /** NID_MESSAGE; absent for a balise group. */
  readonly id?: number;
  readonly version: SystemVersion;
  readonly packetIds: readonly number[];
  readonly head: Part;
  readonly packets: readonly Part[];
  /** A balise group's own identity, or a message's LRBG. */
  readonly group: number | undefined;
}

const NO_PACKETS: readonly number[] = [];
const REVERSE = 0;
const INFILL_REFERENCE = 136;
const END_OF_INFORMATION = 255;

function split(carrier: RadioMessage | Telegram, version: SystemVersion): { head: Part; packets: Part[] } {
  const head = new Part();
  const packets: Part[] = [];
  let part = head;
  for (const { name, raw } of wireVariablesOf(carrier, version)) {
    if (name === 'NID_PACKET') packets.push((part = new Part(Number(raw))));
    part.add(canonicalName(name) ?? name, raw);
  }
  return { head, packets: packets.filter(({ id }) => id !== END_OF_INFORMATION) };
}

// Subset-026 3.6.2.3.1: what follows an infill location reference counts from the group that it names.
function setReferences(packets: Part[], own: Part['reference']): void {
  let reference = own;
  for (const packet of packets) {
    if (packet.id === INFILL_REFERENCE) {
      const country = packet.first('NID_C') ?? Math.floor((own?.group ?? 0) / 2 ** 14);
      reference = { group: baliseGroupId(country, packet.first('NID_BG') ?? 0), shiftM: 0 };
    }
    packet.reference = reference;
  }
}

const known = (group: number | undefined): Part['reference'] =>
  group === undefined || group === UNKNOWN_LRBG ? undefined : { group, shiftM: 0 };

export class MessageContent implements Content {
  readonly id: number;
  readonly packetIds: readonly number[];
  private parts: { head: Part; packets: Part[] } | undefined;
  private kept: RadioMessage | undefined;

  /** It throws if the bits do not decode. */
  constructor(
    private readonly hex: string,
    readonly version: SystemVersion,
  ) {
    const { NID_MESSAGE, packets = [] } = decodeMessage(hex, version).message;
    this.id = NID_MESSAGE;
    this.packetIds = packets.length === 0 ? NO_PACKETS : packets.map(({ NID_PACKET }) => NID_PACKET);
  }

  /** Few messages of a long log are ever looked into, and decoding those again costs less than keeping them all. */
  get message(): RadioMessage {
    return (this.kept ??= decodeMessage(this.hex, this.version).message);
  }

  get head(): Part {
    return (this.parts ??= this.flatten()).head;
  }

  get packets(): Part[] {
    return (this.parts ??= this.flatten()).packets;
  }

  get group(): number | undefined {
    return this.head.first('NID_LRBG') ?? this.packets[0]?.first('NID_LRBG');
  }

  private flatten(): { head: Part; packets: Part[] } {
    const { head, packets } = split(this.message, this.version);
    head.reference = known(head.first('NID_LRBG'));
    const shift = head.first('D_REF');
    // Subset-026 7.5.1.22: D_REF counts in the group's nominal direction, and all else in the one that Q_DIR gives.
    const sign = (head.first('Q_DIR') ?? packets[0]?.first('Q_DIR')) === REVERSE ? -1 : 1;
    if (head.reference && shift !== undefined) head.reference.shiftM = sign * head.metres(signedDRef(shift));
    if (head.reference) setReferences(packets, head.reference);
    else for (const packet of packets) packet.reference = known(packet.first('NID_LRBG'));
    return { head, packets };
  }
}

/** The telegrams of one passage over a balise group, without the packets that are valid for the other direction. */
export class GroupContent implements Content {
  readonly group: number;
  readonly head: Part;
  readonly packets: Part[] = [];
  readonly packetIds: number[];

  constructor(
    readonly telegrams: readonly [Telegram, ...Telegram[]],
    readonly version: SystemVersion,
  ) {
    const [first, second] = telegrams;
    this.group = baliseGroupId(first.NID_C, first.NID_BG);
    const ignoredDirection = second && Number(second.N_PIG < first.N_PIG);
    const heads = telegrams.map((telegram) => {
      const { head, packets } = split(telegram, version);
      setReferences(packets, known(this.group));
      this.packets.push(...packets.filter((packet) => !second || packet.first('Q_DIR') !== ignoredDirection));
      return head;
    });
    this.head = heads[0] ?? new Part();
    this.head.reference = known(this.group);
    this.packetIds = this.packets.flatMap(({ id }) => id ?? []);
  }

  get complete(): boolean {
    return this.telegrams.length > this.telegrams[0].N_TOTAL;
  }

  goesOnWith({ NID_C, NID_BG, N_PIG }: Telegram): boolean {
    return (
      baliseGroupId(NID_C, NID_BG) === this.group && this.telegrams.every((read) => read.N_PIG !== N_PIG)
    );
  }
}
