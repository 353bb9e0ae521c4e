// Holds the messages of the log's on-board against those of the copies of the reference.
//
// The standard leaves the order of messages free, and when a cycle begins. So acknowledgements, cyclic reports and
// repeated requests are left to the rules, and every other message must have its like within a few seconds.
import { KMH } from '../../../core/audit/limits.js';
import { metres } from '../../../core/audit/picture.js';
import type { Occasion } from '../../../core/audit/referee.js';
import { UNKNOWN_LRBG, type TrainMessage, type TrainPacket } from '../../../core/etcs/index.js';
import type { Difference, Scope } from './compare-states.js';
import type { Script, Sent } from './script.js';
import type { Twin } from './twin.js';

export type Placed = Difference & { t: number; occasion?: Occasion };

/** These differ between two right on-boards. Packets 0 and 1 are compared apart. */
const FREE_VARIABLES = new Set([
  'T_TRAIN',
  'NID_ENGINE',
  'T_TRAIN_REF',
  'packets',
  'NID_MESSAGE',
  'NID_PACKET',
]);
/** These depend on an entry or a loss of power that a recorder may not show. */
const OF_THE_BENCH = ['NID_OPERATIONAL', 'Q_STATUS'];
const COMPARED_PACKETS = [2, 4, 5, 9, 11];
/** If one copy sends a message before the on-board and another after it, both within this time, it is in time. */
const BRACKET_S = 60;
const SERIES_S = 70;
const CYCLIC = ['132', '136', '146', '153'];
const INTEGRITY_LOST = 3;
/** An on-board finds the centre of a balise to within a metre, and our reference rounds to a metre. */
const STANDING_M = 2;

const positionOf = ({ packets }: TrainMessage): TrainPacket<0 | 1> | undefined =>
  packets.find((packet) => packet.NID_PACKET === 0 || packet.NID_PACKET === 1);

/** `129`, or `136 (4)` for a report that is there to carry a packet. */
function nameOf({ NID_MESSAGE, packets }: TrainMessage): string {
  const error = packets.some(({ NID_PACKET }) => NID_PACKET === 4);
  return NID_MESSAGE === 136 && error ? '136 (4)' : String(NID_MESSAGE);
}

function variablesOf(message: TrainMessage, { knowsBrakes, isMeasured, header }: Scope): Map<string, string> {
  // Only our bench says which train and which number the on-board was given.
  const isKnown = (id: number): boolean =>
    id === 11 ? knowsBrakes : id === 2 ? header.onBoard.baseline !== undefined : id !== 5 || isMeasured;
  const parts = [
    message,
    ...message.packets.filter(
      ({ NID_PACKET }) => COMPARED_PACKETS.includes(NID_PACKET) && isKnown(NID_PACKET),
    ),
  ];
  const entries = parts.flatMap((part) => Object.entries(part) as [string, unknown][]);
  const text = (value: unknown): string =>
    Array.isArray(value)
      ? value
          .map((one: object) => Object.values(one).join('/'))
          .sort()
          .join(', ')
      : String(value);
  const compared = entries.filter(
    ([name]) => !FREE_VARIABLES.has(name) && (isMeasured || !OF_THE_BENCH.includes(name)),
  );
  return new Map(compared.map(([name, value]) => [name, text(value)]));
}

export class MessageComparison {
  private readonly ours: Sent[][];
  private readonly theirs: (Sent & Occasion)[];

  /** `windowS` is how far apart two like messages may be. The first of `twins` is the nominal one. */
  constructor(
    private readonly script: Script,
    private readonly twins: readonly Twin[],
    private readonly scope: Scope,
    private readonly span: { fromS: number; toS: number; windowS: number },
  ) {
    this.ours = twins.map(({ radio }) => radio.sent);
    this.theirs = script.sent.filter(({ t }) => t >= span.fromS);
  }

  *differences(): Generator<Placed> {
    const { toS, windowS } = this.span;
    for (const sent of this.theirs) {
      if (sent.t > toS - windowS) break;
      const difference = this.ofTheirs(sent) ?? this.ofPosition(sent);
      if (difference) yield { ...difference, t: sent.t, occasion: sent };
    }
    if (this.scope.isMeasured) yield* this.surplus();
    const [nominal = []] = this.ours;
    for (const sent of nominal) {
      const likes = this.ours.map(
        (list) =>
          this.near(list, sent, BRACKET_S).sort((a, b) => Math.abs(a.t - sent.t) - Math.abs(b.t - sent.t))[0],
      );
      if (!this.isOwed(sent, nominal) || likes.some((like) => !like)) continue;
      const times = likes.map((like) => like?.t ?? sent.t);
      const [fromS, untilS] = [Math.min(...times) - windowS, Math.max(...times) + windowS];
      const name = nameOf(sent.message);
      const isLike = ({ message, to }: Sent): boolean =>
        to === sent.to && (name === '136' ? positionOf(message) !== undefined : nameOf(message) === name);
      if (untilS > toS || this.theirs.some((one) => one.t >= fromS && one.t <= untilS && isLike(one)))
        continue;
      yield { rule: 'replay-message-missing', kind: name, values: { message: name }, t: sent.t };
    }
  }

  /** Messages that come more often than from any copy, though each has its like nearby. */
  private *surplus(): Generator<Placed> {
    const theirs = this.theirs.filter(({ t }) => t <= this.span.toS - this.span.windowS);
    for (const name of new Set(theirs.map(({ message }) => nameOf(message)))) {
      const isNamed = ({ message }: Sent): boolean => nameOf(message) === name;
      const most = Math.max(...this.ours.map((list) => list.filter(isNamed).length));
      // Events that come together may share a report or a request, or have one each.
      const sent = theirs.filter(isNamed)[CYCLIC.includes(name) ? Math.ceil(1.3 * most) + 4 : most];
      if (sent && most > 0)
        yield {
          rule: 'replay-message-extra',
          kind: name,
          values: { message: name },
          t: sent.t,
          occasion: sent,
        };
    }
  }

  private near(list: readonly Sent[], { t, to, message }: Sent, withinS: number): Sent[] {
    const name = nameOf(message);
    return list.filter(
      (one) => Math.abs(one.t - t) <= withinS && one.to === to && nameOf(one.message) === name,
    );
  }

  /** Whether the other side must have sent its like at about that time. */
  private isOwed(sent: Sent, all: readonly Sent[]): boolean {
    const { message, t } = sent;
    const id = message.NID_MESSAGE;
    if (id === 146) return false;
    // Train data may wait for the train number, whose entry a recorder does not show.
    if (id === 129) return this.scope.isMeasured;
    if (id === 137 || id === 138) return this.scope.knowsBrakes;
    if (nameOf(message) === '136') {
      const isCyclic = (one: Sent): boolean =>
        [...this.script.cyclesS].some((cycleS) => Math.abs(Math.abs(one.t - t) - cycleS) < 0.3);
      return this.scope.isMeasured && !this.near(all, sent, 255).some(isCyclic);
    }
    if (id !== 132) return true;
    const isRepeat = this.near(all, sent, SERIES_S).some(
      (one) => one.t < t && !this.hasAnswerBetween(one.t, t),
    );
    // Our bench has given up, and it may have been waiting for this very repeat.
    const isLast = !this.theirs.some((one) => one.t > t - this.span.windowS && nameOf(one.message) === '132');
    if (isRepeat && isLast && this.script.stop) return this.scope.knowsBrakes;
    // When an MA is asked for depends on the braking model, unless the driver has selected Start.
    return !isRepeat && (this.scope.knowsBrakes || positionOf(message)?.M_MODE === 6);
  }

  private hasAnswerBetween(fromS: number, toS: number): boolean {
    return this.script.authoritiesS.some((t) => t >= fromS && t < toS - this.span.windowS);
  }

  private ofTheirs(sent: Sent): Difference | undefined {
    const name = nameOf(sent.message);
    if (name === '146' || name === '136') return undefined;
    const all = this.ours.flatMap((list) => this.near(list, sent, BRACKET_S));
    const close = all.filter(({ t }) => Math.abs(t - sent.t) <= this.span.windowS);
    const isBracketed =
      all.some(({ t }) => t < sent.t) &&
      all.some(({ t }) => t > sent.t) &&
      (name === '132' || this.ours.every((list) => this.near(list, sent, BRACKET_S).length > 0));
    if (close.length === 0 && !isBracketed)
      return this.isOwed(sent, this.theirs)
        ? { rule: 'replay-message-extra', kind: name, values: { message: name } }
        : undefined;
    if (name === '132' && !this.scope.knowsBrakes) return undefined;
    const seen = variablesOf(sent.message, this.scope);
    const likes = (close.length > 0 && name !== '132' ? close : all).map(({ message }) =>
      variablesOf(message, this.scope),
    );
    for (const variable of new Set([...seen.keys(), ...(likes[0]?.keys() ?? [])])) {
      // Packet 5 may go with any of several messages.
      if (
        likes.some((like) => like.get(variable) === seen.get(variable)) ||
        (variable === 'NID_OPERATIONAL' && !likes[0]?.has(variable))
      )
        continue;
      const values = {
        message: name,
        variable,
        seen: seen.get(variable) ?? 'nothing',
        reference: likes[0]?.get(variable) ?? 'nothing',
      };
      return { rule: 'replay-message-value', kind: `${name} ${variable}`, values };
    }
    return undefined;
  }

  /** Only on our bench is the odometry known that the on-board was given, and with it what each report must say. */
  private ofPosition({ t, to, message }: Sent): Difference | undefined {
    const seen = positionOf(message);
    const [twin] = this.twins;
    if (!seen || !twin || !this.scope.isMeasured || to !== 'RBC') return undefined;
    const differs = (variable: string, value: number, reference: number | string): Difference => ({
      rule: 'replay-message-value',
      kind: variable,
      values: { message: message.NID_MESSAGE, variable, seen: value, reference },
    });
    const reports = twin.radio.sent.flatMap((one) => {
      const packet = Math.abs(one.t - t) <= SERIES_S / 2 ? positionOf(one.message) : undefined;
      return packet ? [{ t: one.t, packet }] : [];
    });
    const around = [
      reports.findLast((one) => one.t <= t - 2),
      ...reports.filter((one) => one.t > t - 2 && one.t <= t + 1),
      reports.find((one) => one.t > t + 1),
    ];
    const likes = around.filter((one) => one?.packet.NID_LRBG === seen.NID_LRBG).flatMap((one) => one ?? []);
    const like = likes.sort((a, b) => Math.abs(a.t - t) - Math.abs(b.t - t))[0];
    if (!like)
      return around.every(Boolean) && new Set(around.map((one) => one?.packet.NID_LRBG)).size === 1
        ? differs('NID_LRBG', seen.NID_LRBG, around[0]?.packet.NID_LRBG ?? '?')
        : undefined;
    const odometryAt = (time: number) => twin.odometer.read(this.script.movement.at(time));
    // The position may be a second old, and the message may wait as long again (Subset-041 5.3.1.3).
    const [then, early, late] = [odometryAt(like.t), odometryAt(t - 2.2), odometryAt(t)];
    const speeds = [early, odometryAt(t - 1), late].map(({ speedKmh }) => Math.abs(speedKmh));
    const marginKmh = 7 + this.script.movement.at(t - 1).unsureMs / KMH;
    if (
      seen.V_TRAIN * 5 < Math.min(...speeds) - marginKmh ||
      seen.V_TRAIN * 5 > Math.max(...speeds) + marginKmh
    )
      return differs('V_TRAIN', seen.V_TRAIN, Math.round(Math.abs(late.speedKmh) / 5));
    const ours = like.packet;
    if (seen.Q_LENGTH === INTEGRITY_LOST) return differs('Q_LENGTH', seen.Q_LENGTH, ours.Q_LENGTH);
    if (
      seen.NID_NTC !== undefined &&
      ours.NID_NTC !== undefined &&
      !likes.some(({ packet }) => packet.NID_NTC === seen.NID_NTC)
    )
      return differs('NID_NTC', seen.NID_NTC, ours.NID_NTC);
    if (seen.NID_LRBG === UNKNOWN_LRBG) return undefined;
    if (
      seen.V_TRAIN > 0 &&
      ours.V_TRAIN > 0 &&
      !likes.some(({ packet }) => packet.Q_DIRTRAIN === seen.Q_DIRTRAIN)
    )
      return differs('Q_DIRTRAIN', seen.Q_DIRTRAIN, ours.Q_DIRTRAIN);
    if (seen.NID_PACKET !== ours.NID_PACKET) return differs('NID_PACKET', seen.NID_PACKET, ours.NID_PACKET);
    if (!likes.some(({ packet }) => packet.Q_DIRLRBG === seen.Q_DIRLRBG))
      return differs('Q_DIRLRBG', seen.Q_DIRLRBG, ours.Q_DIRLRBG);
    // A train that reverses over its LRBG finds its place anew.
    if (early.speedKmh < 0 && this.script.hasBaliseBetween(Math.min(like.t, t - 2.2), Math.max(like.t, t)))
      return undefined;
    const aheadM = ({ D_LRBG, Q_SCALE, Q_DIRLRBG, Q_DLRBG }: TrainPacket<0 | 1>): number =>
      metres(D_LRBG, Q_SCALE) * (Q_DIRLRBG === Q_DLRBG ? 1 : -1);
    const marginM = 5 + metres(1, seen.Q_SCALE) + metres(1, ours.Q_SCALE);
    const ends = [early, late].map(({ distanceM }) => aheadM(ours) + distanceM - then.distanceM);
    // The place of a standing train does not depend on the age of the report, nor on our guess between two samples.
    const isStanding = [then, early, late].every(({ speedKmh }) => speedKmh === 0);
    const offM = isStanding ? STANDING_M + metres(1, seen.Q_SCALE) : marginM;
    if (aheadM(seen) < Math.min(...ends) - offM || aheadM(seen) > Math.max(...ends) + offM)
      return differs('D_LRBG (m)', Math.round(aheadM(seen)), Math.round(ends[1] ?? 0));
    for (const name of ['L_DOUBTOVER', 'L_DOUBTUNDER'] as const) {
      const [lowM = 0, highM = 0] = [early, late].map(
        ({ overReadM }) => metres(ours[name], ours.Q_SCALE) + overReadM - then.overReadM,
      );
      const seenM = metres(seen[name], seen.Q_SCALE);
      if (seenM < lowM - 1 - metres(1, ours.Q_SCALE) || seenM > highM + marginM)
        return differs(`${name} (m)`, Math.round(seenM), Math.round(highM));
    }
    return undefined;
  }
}
