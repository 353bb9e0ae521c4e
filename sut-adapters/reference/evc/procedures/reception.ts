import {
  packetOf,
  signedDRef,
  toMetres,
  type TrackMessage,
  type TrackPacket,
} from '../../../../core/etcs/index.js';
import type { Level } from '../../../../core/trace/dmi.js';
import type { Functions } from '../functions.js';
import { validFor } from '../location/group-checks.js';
import type { GroupMessage } from '../location/group-reader.js';
import { linksOf } from '../location/linking.js';
import type { Session } from '../radio/session.js';
import { MESSAGE_RULES, packetRule } from '../tables/acceptance.js';
import { countryOf, groupIds, SPECIAL_DISTANCE } from '../values.js';
import { verdict } from './acceptance.js';
import { takeMessage, takePacket, type Context } from './information.js';

/** The information of one message that has one location reference. */
interface Delivery {
  readonly context: Omit<Context, 'originM' | 'infill'>;
  /** The group that the distances count from, `shiftM` further on. Relocation may still move it. */
  readonly reference: { atM: number };
  readonly shiftM: number;
  /** Packet 136, for infill information, whose reference is the group that it names. */
  readonly infill?: TrackPacket<136>;
  readonly session?: Session;
  /** What is still to be evaluated. */
  readonly message?: TrackMessage;
  readonly pending: readonly TrackPacket[];
}

// Subset-026 4.8.5.1
const BUFFERED_SETS = 3;

/** A level order comes first (4.8.1.3); an authority before the track description, which it would cut (A.3.4). */
const EVALUATED_FIRST = [2, 41, 46, 3, 12, 15];
const rank = ({ NID_PACKET }: TrackPacket) =>
  EVALUATED_FIRST.indexOf(NID_PACKET) + 1 || EVALUATED_FIRST.length + 1;
const inOrder = (packets: readonly TrackPacket[]) => packets.toSorted((a, b) => rank(a) - rank(b));

/** What may be given as infill (Subset-026 8.4.4.4.1). */
const INFILL_PACKETS = [5, 12, 21, 27, 41, 49, 51, 52, 65, 66, 68, 70, 71, 80, 88, 138, 139];

const UNLOCATED_PACKETS = [42, 44, 57, 63, 49, 64, 66, 140, 143, 254];

/** Whether a packet names no place, and so can be used with an unknown reference group. */
function isUnlocated(packet: TrackPacket): boolean {
  switch (packet.NID_PACKET) {
    case 3:
      // System version 1 has no value for "now", and says it with a distance of 0.
      return packet.D_VALIDNV === SPECIAL_DISTANCE || packet.D_VALIDNV === 0;
    case 58:
      return packet.locations.length === 0;
    case 72:
    case 76:
      return packet.D_TEXTDISPLAY === SPECIAL_DISTANCE;
    default:
      return UNLOCATED_PACKETS.includes(packet.NID_PACKET);
  }
}

/** Packet 136 turns the rest of its telegram or message into infill information. */
function splitAtInfill(packets: readonly TrackPacket[]) {
  const infill = packetOf({ packets }, 136);
  const index = infill ? packets.indexOf(infill) : packets.length;
  const ahead = packets.slice(index + 1).filter(({ NID_PACKET }) => INFILL_PACKETS.includes(NID_PACKET));
  return { here: packets.slice(0, index), infill, ahead };
}

/** Filters what the trackside sends, and keeps the transition buffer (Subset-026 4.8). */
export class Reception {
  private buffer: { readonly level: Level; readonly delivery: Delivery }[] = [];

  constructor(private readonly on: Functions) {}

  fromGroup(group: GroupMessage): void {
    const { groupChecks, protections, values, covers, position, reports, infill, supervision } = this.on;
    if (protections.isReverseMovement(group.passedForward)) return;
    const lrbgBefore = position.lrbg;
    const found = groupChecks.check(group);
    if (!found) return;
    const country = countryOf(group.id);
    values.passGroup(country, group.versionX);
    covers.enterCountry(country);
    if (position.lrbg !== lrbgBefore) reports.passGroup();
    infill.passGroup(group.id);
    supervision.invalidate();
    const unlisted = this.checkAgainstLists(group.id);

    // Subset-026 3.6.3.1.3: when shunting or sleeping, it is the direction of passage that counts.
    const { mode } = this.on.status;
    const turned =
      (mode === 'SH' || mode === 'SL') && !group.passedForward && found.orientation !== 'unknown';
    const opposite = found.orientation === 'nominal' ? 'reverse' : 'nominal';
    const orientation = turned ? opposite : found.orientation;
    const telegrams = group.telegrams.map((packets) =>
      packets.filter(({ Q_DIR }) => validFor(orientation, Q_DIR)),
    );
    const { repositions, originM } = found;
    const context = {
      medium: 'balise',
      timeS: group.timeS,
      country,
      group: { id: group.id, repositions },
    } as const;
    this.deliver(telegrams, context, { reference: { atM: originM }, shiftM: 0 });
    // Subset-026 5.8.4.1 g)
    if (unlisted) this.on.override.end();
  }

  fromRadio(message: TrackMessage, session: Session): void {
    const { position, radio } = this.on;
    if (!session.references.accepts(message.NID_LRBG)) return;
    const group = position.group(message.NID_LRBG);
    const orientation = group?.orientation ?? 'unknown';
    const usable = (packet: TrackPacket) =>
      validFor(orientation, packet.Q_DIR) && (group !== undefined || isUnlocated(packet));
    const heeded = !('Q_DIR' in message) || (group !== undefined && validFor(orientation, message.Q_DIR));
    const shiftM = 'D_REF' in message ? toMetres(signedDRef(message.D_REF ?? 0), message.Q_SCALE) : 0;
    const timeS = radio.clock.timeOf(message.T_TRAIN);
    const country = group && countryOf(group.id);
    this.deliver(
      [message.packets.filter(usable)],
      { medium: session.peer.party, timeS, country },
      {
        reference: group ?? { atM: position.estimatedFrontM },
        shiftM: orientation === 'reverse' ? -shiftM : shiftM,
        session,
        message: heeded ? message : undefined,
      },
    );
  }

  /** Subset-026 4.8.5.5 */
  releaseBuffer(): void {
    const sets = this.buffer.filter(({ level }) => level === this.on.status.level.level);
    this.buffer = [];
    for (const { delivery } of sets) if (delivery.session?.live ?? true) this.evaluate(delivery);
  }

  /** Subset-026 4.8.5.4 a) */
  dropStaleSets(): void {
    if (this.buffer.length === 0) return;
    const announced = this.on.levels.announced?.level;
    if (this.buffer.some(({ level }) => level !== announced)) {
      this.buffer = this.buffer.filter(({ level }) => level === announced);
    }
  }

  /** Whether the group is missing from the mode's list (Subset-026 4.6.3 [36] and [52]). */
  private checkAgainstLists(id: number): boolean {
    const { status, staffResponsible, shunting, override, modes } = this.on;
    const list =
      status.mode === 'SR' ? staffResponsible.groups : status.mode === 'SH' ? shunting.groups : undefined;
    if (!list || list.includes(id)) return false;
    if (!override.active) modes.raise(status.mode === 'SR' ? 36 : 52);
    return true;
  }

  private deliver(
    parts: readonly (readonly TrackPacket[])[],
    origin: Omit<Delivery['context'], 'packets' | 'lsMarker'>,
    rest: Pick<Delivery, 'reference' | 'shiftM' | 'session' | 'message'>,
  ): void {
    const split = parts.map(splitAtInfill);
    const packets = split.flatMap(({ here }) => here);
    const lsMarker = packets.some(({ NID_PACKET }) => NID_PACKET === 181);
    // The authority in message 9 is only a proposal.
    const pending = rest.message?.NID_MESSAGE === 9 ? [] : inOrder(packets);
    this.evaluate(
      Object.assign({}, rest, { context: Object.assign({}, origin, { packets, lsMarker }), pending }),
    );
    // Subset-026 4.8.1.5
    const infill = split.find((part) => part.infill)?.infill;
    const ahead = split.flatMap((part) => part.ahead);
    const context = Object.assign({}, origin, { packets: ahead, lsMarker });
    if (infill)
      this.evaluate(
        Object.assign({}, rest, { message: undefined, context, infill, pending: inOrder(ahead) }),
      );
  }

  private evaluate(delivery: Delivery): void {
    const { on } = this;
    const context = this.locate(delivery);
    if (!context) return;
    const { message } = delivery;
    const outcome = message && verdict(on, MESSAGE_RULES.get(message.NID_MESSAGE), undefined, context);
    if (message && outcome === 'accept') takeMessage(on, message, context);
    const pending = delivery.pending.filter((packet) => {
      const result = verdict(on, packetRule(packet), packet, context);
      if (result === 'accept') takePacket(on, packet, context);
      return result === 'buffer';
    });
    if (outcome === 'buffer') this.keep({ ...delivery, pending });
    else if (pending.length > 0) this.keep({ ...delivery, message: undefined, pending });
  }

  /** Undefined for infill information that cannot be used now (Subset-026 3.8.4.6.4 and 4.8.4.1.1). */
  private locate(delivery: Delivery): Context | undefined {
    const { reference, shiftM, infill } = delivery;
    const context = Object.assign({}, delivery.context, {
      originM: reference.atM + shiftM,
      infill: infill !== undefined,
    });
    if (!infill) {
      reference.atM += this.relocationM(delivery, context);
      return { ...context, originM: reference.atM + shiftM };
    }
    const outcome = verdict(this.on, packetRule(infill), infill, context);
    if (outcome === 'buffer') this.keep(delivery);
    const [id = 0] = groupIds([infill], context.country);
    const link = outcome === 'accept' ? this.on.linking.find(id) : undefined;
    return link && { ...context, originM: link.atM, country: countryOf(id) };
  }

  /** Subset-026 3.6.4.3 a) and 4.8.1.6: linking that names the LRBG says how far in rear of it the reference is. */
  private relocationM({ pending, reference }: Delivery, context: Context): number {
    const { lrbg } = this.on.position;
    const packet = packetOf({ packets: pending }, 5);
    if (!packet || !lrbg || lrbg === reference || lrbg.id === context.group?.id) return 0;
    const link = linksOf(packet, context).find(({ id }) => id === lrbg.id);
    return link && verdict(this.on, packetRule(packet), packet, context) === 'accept'
      ? lrbg.atM - link.atM
      : 0;
  }

  private keep(delivery: Delivery): void {
    const level = this.on.levels.announced?.level;
    this.dropStaleSets();
    if (!level) return;
    const context = Object.assign({}, delivery.context, {
      buffered: { minSafeFrontM: this.on.position.minSafeFrontM },
    });
    this.buffer = [...this.buffer, { level, delivery: { ...delivery, context } }].slice(-BUFFERED_SETS);
  }
}
