// Where on the train's way each telegram of a log was read.
import { shiftM } from '../../../core/audit/follower.js';
import { metres } from '../../../core/audit/picture.js';
import {
  baliseGroupId,
  packetsOf,
  type Telegram,
  type TrackMessage,
  type TrackPacket,
} from '../../../core/etcs/index.js';
import type { EventOf, Survey } from '../../../core/trace/events.js';
import { STEP_S, type Moment, type Movement } from './movement.js';

export interface Read {
  event: EventOf<'balise'>;
  /** Undefined if it cannot be decoded. */
  telegram: Telegram | undefined;
}

/** For the first telegram of each passage, all that are given to the reference with it. */
export type Passages = Map<object, { hex: string; moment: Moment }[]>;

const idOf = ({ telegram }: Read): number | undefined =>
  telegram && baliseGroupId(telegram.NID_C, telegram.NID_BG);

function moved(moment: Moment, byM: number): Moment {
  return {
    ...moment,
    runM: moment.runM + Math.sign(moment.speedMs) * byM,
    travelledM: moment.travelledM + byM,
  };
}

/** Our bench writes a telegram at the end of the step in which it was passed, and its layout has the exact place. */
export function placeByLayout(
  reads: readonly Read[],
  movement: Movement,
  layout: Survey | undefined,
  antennaToFrontM: number,
): Passages {
  const passages: Passages = new Map();
  let before: { moment: Moment } | undefined;
  for (const read of reads) {
    const id = idOf(read);
    const isReference = read.telegram?.N_PIG === 0;
    let moment = movement.at(read.event.t - STEP_S / 2);
    const group = Object.values(layout?.baliseGroups ?? {}).find(
      ({ ids }) => id !== undefined && ids.includes(id),
    );
    const offM = (group?.atM ?? NaN) + antennaToFrontM - (movement.startM ?? NaN) - moment.runM;
    if (isReference && Math.abs(offM) < 10 + Math.abs(moment.speedMs) * STEP_S)
      moment = moved(moment, Math.sign(moment.speedMs) * offM);
    // The telegrams of a group keep their order along the track, even where the log gives them one time.
    const shortM = before ? before.moment.travelledM + 0.1 - moment.travelledM : 0;
    if (before && shortM > 0 && isReference) before.moment = moved(before.moment, -shortM);
    else if (shortM > 0) moment = moved(moment, shortM);
    const placed = { hex: read.event.hex, moment };
    passages.set(read.event, [placed]);
    before = placed;
  }
  return passages;
}

/** The distances between two groups that the linking has given. */
export class Linking {
  private readonly distancesM = new Map<string, number>();

  take(carrier: TrackMessage | Telegram): void {
    const isMessage = 'NID_MESSAGE' in carrier;
    const from = isMessage ? carrier.NID_LRBG : baliseGroupId(carrier.NID_C, carrier.NID_BG);
    // Infill linking counts from a group further on, which the first of its distances does not name.
    const isInfill = packetsOf(carrier, 136).length > 0;
    for (const packet of packetsOf(carrier, 5))
      this.takePacket(packet, from, isInfill ? NaN : isMessage ? shiftM(carrier, packet.Q_DIR) : 0);
  }

  between(from: number | undefined, to: number | undefined): number {
    return this.distancesM.get(`${from} ${to}`) ?? NaN;
  }

  private takePacket({ links, Q_SCALE }: TrackPacket<5>, from: number, startM: number): void {
    let [before, extraM] = [from, startM];
    for (const { NID_C = before >> 14, NID_BG, D_LINK } of links) {
      const id = baliseGroupId(NID_C, NID_BG);
      if (!Number.isNaN(extraM)) this.distancesM.set(`${before} ${id}`, extraM + metres(D_LINK, Q_SCALE));
      [before, extraM] = [id, 0];
    }
  }
}

/** The telegrams of one group lie so close in a log, even one with a clock of whole seconds. */
const GROUP_M = 25;
/** A sum of speeds may be this wrong. A greater difference from the linking is left for the reference to find. */
const CORRECTABLE = { share: 0.15, seconds: 5 };

/**
 * A recorder's times are too coarse to place a telegram within a group, and the sum of its speeds is too rough for
 * the windows of the linking. So a group is given at once, and the distance is corrected to that of the linking.
 */
export function placeByLinking(reads: readonly Read[], movement: Movement, linking: Linking): Passages {
  const groups: [Read, ...Read[]][] = [];
  for (const read of reads) {
    const group = groups.at(-1);
    const [from, to] = [movement.at(group?.at(-1)?.event.t ?? 0), movement.at(read.event.t)];
    const isNear = to.travelledM - from.travelledM < GROUP_M + Math.abs(to.speedMs) * 1.5;
    const goesOn = group?.every(
      (one) => idOf(one) === idOf(read) && one.telegram?.N_PIG !== read.telegram?.N_PIG,
    );
    if (group && goesOn && isNear) group.push(read);
    else groups.push([read]);
  }
  const linked = groups.map(([first]) => first).filter(({ telegram }) => telegram?.Q_LINK === 1);
  let anchor: Read | undefined;
  linked.forEach((to, index) => {
    // A group that the linking leaves out may lie between two that it has.
    const from = [linked[index - 1], anchor].find(
      (one) => one && !Number.isNaN(linking.between(idOf(one), idOf(to))),
    );
    if (!from) return void (anchor ??= to);
    anchor = to;
    const [start, end] = [movement.at(from.event.t), movement.at(to.event.t)];
    const linkedM = linking.between(idOf(from), idOf(to));
    const missingM = linkedM - (end.runM - start.runM);
    const limitM = CORRECTABLE.share * linkedM + CORRECTABLE.seconds * Math.max(start.speedMs, end.speedMs);
    if (Math.abs(missingM) <= limitM) movement.correct(from.event.t, to.event.t, missingM);
  });
  return new Map(
    groups.map((group) => {
      const moment = movement.at(group[0].event.t);
      return [
        group[0].event,
        group.map(({ event: { hex } }, index) => ({ hex, moment: moved(moment, index / 1000) })),
      ];
    }),
  );
}
