// The linking and the track description that go with a level 1 authority.
import type { TrackPacket } from '../../../core/etcs/index.js';
import { gradientProfile, linking, speedProfile } from '../packets/track-description.js';
import { chained, distance, NOMINAL_IN_METRES, rawSpeed } from '../packets/values.js';
import { overlaps, stepAt, type Group, type TrackRange } from '../track.js';
import { groupsBeyond, signalBeyond, signalOf, tasksOf, type Level1Site } from './site.js';

/** Beyond the end of authority, to cover any danger point. */
const MARGIN_M = 300;
const UNKNOWN_GROUP = 16383;
const TRACTION_SYSTEM = 2;
const EMERGENCY_BRAKE = 0;
const TRAIN_TRIP = 0;

/** At least up to the next signal, which a train may reach by repositioning or by override. */
function reachM(site: Level1Site, group: Group, endM: number): number {
  const next = signalBeyond(site, signalOf(site, group)?.atM ?? group.atM);
  return Math.max(endM, next?.atM ?? endM);
}

export const spanOf = (site: Level1Site, group: Group, endM = group.atM): TrackRange => ({
  fromM: group.atM,
  toM: reachM(site, group, endM) + MARGIN_M,
});

export const isLinked = (site: Level1Site, group: Group): boolean =>
  !tasksOf(site, group).some((task) => task === 'covered' || task === 'foreign values');

/** Subset-026 3.8.5.3.5.3: a repositioning group is announced without its identity, and nothing beyond it. */
function links(site: Level1Site, group: Group, endM: number): TrackPacket<5>[] {
  const toM = reachM(site, group, endM);
  const ahead = groupsBeyond(site, group).filter((other) => other.atM <= toM && isLinked(site, other));
  const unknown = ahead.find((other) => tasksOf(site, other).includes('repositioning'));
  const announced = unknown
    ? [...ahead.slice(0, ahead.indexOf(unknown)), { atM: unknown.atM, NID_BG: UNKNOWN_GROUP }]
    : ahead;
  return linking(group.atM, announced, site.rules.authority.linking);
}

/** No group lies at the buffer stop, so a train that gets there is tripped for having missed it. */
export function linkToBufferStop({ rules }: Level1Site, group: Group, atM: number): TrackPacket<5>[] {
  const quality = { ...rules.authority.linking, Q_LINKREACTION: TRAIN_TRIP };
  return linking(group.atM, [{ atM, NID_BG: group.NID_BG + 1 }], quality);
}

export function brakingDistance({ rules, track }: Level1Site, span: TrackRange): TrackPacket<52> {
  const { gradients } = track.layout;
  const steps = [
    stepAt(gradients, span.fromM),
    ...gradients.filter(({ fromM }) => fromM > span.fromM && fromM < span.toM),
  ];
  const worst = Math.floor(Math.min(...steps.map(({ perMille }) => perMille)));
  const restriction = {
    D_PBD: rules.brakingDistanceM,
    Q_GDIR: worst >= 0 ? 1 : 0,
    G_PBDSR: Math.abs(worst),
    Q_PBDSR: EMERGENCY_BRAKE,
    D_PBDSR: 0,
    L_PBDSR: distance(span.fromM, span.toM),
  };
  return { NID_PACKET: 52, ...NOMINAL_IN_METRES, Q_TRACKINIT: 0, restrictions: [restriction] };
}

function axleLoadLimits({ plan }: Level1Site, span: TrackRange): TrackPacket<51>[] {
  const areas = plan.axleLoadLimits?.filter((area) => overlaps(area, span)) ?? [];
  const restrictions = chained(span.fromM, areas, ({ fromM }) => fromM).map(([D_AXLELOAD, area]) => ({
    D_AXLELOAD,
    L_AXLELOAD: distance(Math.max(area.fromM, span.fromM), area.toM),
    Q_FRONT: 0,
    categories: [{ M_AXLELOADCAT: area.M_AXLELOADCAT, V_AXLELOAD: rawSpeed(area.speedKmh) }],
  }));
  return areas.length > 0 ? [{ NID_PACKET: 51, ...NOMINAL_IN_METRES, Q_TRACKINIT: 0, restrictions }] : [];
}

function routeSuitability({ plan }: Level1Site, span: TrackRange): TrackPacket<70>[] {
  const changes = plan.tractionChanges?.filter(({ atM }) => atM >= span.fromM && atM < span.toM) ?? [];
  const suitabilities = chained(span.fromM, changes, ({ atM }) => atM).map(
    ([D_SUITABILITY, { M_VOLTAGE, NID_CTRACTION }]) => ({
      D_SUITABILITY,
      Q_SUITABILITY: TRACTION_SYSTEM,
      M_VOLTAGE,
      NID_CTRACTION,
    }),
  );
  return changes.length > 0 ? [{ NID_PACKET: 70, ...NOMINAL_IN_METRES, Q_TRACKINIT: 0, suitabilities }] : [];
}

function crossings({ track, interlocking, rules }: Level1Site, span: TrackRange): TrackPacket<88>[] {
  return (track.layout.crossings ?? []).flatMap((crossing, index): TrackPacket<88>[] => {
    if (crossing.fromM < span.fromM || crossing.fromM >= span.toM) return [];
    const status =
      interlocking.crossingState(crossing) === 'protected'
        ? { Q_LXSTATUS: 0 }
        : {
            Q_LXSTATUS: 1,
            V_LX: rawSpeed(rules.crossings.speedKmh),
            Q_STOPLX: 1,
            L_STOPLX: rules.crossings.stopM,
          };
    const place = {
      D_LX: distance(span.fromM, crossing.fromM),
      L_LX: distance(crossing.fromM, crossing.toM),
    };
    return [{ NID_PACKET: 88, ...NOMINAL_IN_METRES, NID_LX: index + 1, ...place, ...status }];
  });
}

export function trackDescription(site: Level1Site, group: Group, endM = group.atM): TrackPacket[] {
  const { speeds, gradients } = site.track.layout;
  const span = spanOf(site, group, endM);
  return [
    ...links(site, group, endM),
    gradientProfile(gradients, span),
    speedProfile(speeds, span),
    ...axleLoadLimits(site, span),
    ...routeSuitability(site, span),
    ...crossings(site, { fromM: group.atM, toM: endM }),
  ];
}
