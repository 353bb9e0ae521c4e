// How far a group lets a train go, given the aspects of the moment. Places are metres on the layout's axis.
import type { Level1StoppingPoint } from '../../../esc-types/level-1-types.js';
import type { Crossing, Group, Signal, TrackRange } from '../track.js';
import { isBufferStop, leadsToClassB, levelFrom, lineSpeedKmh, signalBeyond, signalOf } from './site.js';
import type { Level1Site } from './site.js';

export interface Authority {
  /** The group's own signal is at stop. */
  isStop?: boolean;
  /** The ends of the sections before the last. */
  jointsM: number[];
  endM: number;
  /** Above 0 at a limit of authority. */
  endSpeedKmh: number;
  stoppingPoint?: Level1StoppingPoint;
  onSight?: TrackRange & { speedKmh: number; ackM: number };
}

const isClear = ({ interlocking }: Level1Site, signal: Signal): boolean =>
  interlocking.aspectOf(signal) === 'clear';

const unprotectedCrossing = ({ track, interlocking }: Level1Site, signal: Signal): Crossing | undefined =>
  track.sectionOf(signal).crossings.findLast((one) => interlocking.crossingState(one) !== 'protected');

function stoppingPointAt(site: Level1Site, signal: Signal): Level1StoppingPoint {
  const { stoppingPoints } = site.rules.authority;
  const point =
    stoppingPoints[isBufferStop(site, signal) ? 'buffer stop' : signal.kind] ?? stoppingPoints.other;
  // A train that creeps past the signal must find the track beyond it free.
  const [covering] = site.track.sectionOf(signal).circuits;
  return covering && site.interlocking.isOccupied(covering) ? { ...point, release: 0 } : point;
}

const stopAt = (site: Level1Site, signal: Signal, endM = signal.atM): Authority => ({
  jointsM: [],
  endM,
  endSpeedKmh: 0,
  stoppingPoint: stoppingPointAt(site, signal),
});

function limitAt(site: Level1Site, signal: Signal): Authority {
  const { exit, authority } = site.rules;
  const endM = signal.atM + (leadsToClassB(site, signal) ? exit.beyondM : 0);
  return { jointsM: [], endM, endSpeedKmh: authority.openEndKmh ?? lineSpeedKmh(site, signal.atM) };
}

/** A signal may be passed on an earlier group's word only if its own group would add nothing to that. */
const isPlainlyClear = (site: Level1Site, signal: Signal): boolean =>
  isClear(site, signal) &&
  levelFrom(site, signal) === undefined &&
  site.plan.approximateEnds?.[signal.name] === undefined &&
  unprotectedCrossing(site, signal) === undefined;

/** Up to the next signal, and where the line looks ahead, up to the next beyond it that spaces trains. */
function authorityUpTo(site: Level1Site, next: Signal): Authority {
  const looksAhead = site.rules.authority.sectionTimerS !== undefined;
  if (isClear(site, next) && (!looksAhead || levelFrom(site, next))) return limitAt(site, next);
  const jointsM: number[] = [];
  let last = next;
  while (looksAhead && isPlainlyClear(site, last) && (last === next || last.kind === 'crossing')) {
    const further = signalBeyond(site, last.atM);
    if (!further) break;
    jointsM.push(last.atM);
    last = further;
  }
  return { ...stopAt(site, last), jointsM };
}

const stopAuthority = (site: Level1Site, signal: Signal): Authority => ({
  ...stopAt(site, signal),
  isStop: true,
});

export function signalAuthority(site: Level1Site, signal: Signal): Authority {
  const { rules, interlocking, plan, failedEncoders } = site;
  const aspect = interlocking.aspectOf(signal);
  const next = signalBeyond(site, signal.atM);
  if (aspect === 'stop' || !next || failedEncoders.has(signal)) return stopAuthority(site, signal);
  if (leadsToClassB(site, signal)) return limitAt(site, signal);
  const fromM = signal.atM;
  if (aspect === 'on sight')
    return { ...stopAt(site, next), onSight: { fromM, toM: next.atM, ...rules.onSight } };
  const crossing = unprotectedCrossing(site, signal);
  if (crossing) {
    const { speedKmh, stopM } = rules.crossings;
    return { ...stopAt(site, next), onSight: { fromM, toM: crossing.toM, speedKmh, ackM: stopM } };
  }
  const approximateM = plan.approximateEnds?.[signal.name];
  return approximateM === undefined ? authorityUpTo(site, next) : stopAt(site, next, approximateM);
}

/** Of a group at a signal, or of one between two signals. */
export function authorityOf(site: Level1Site, group: Group): Authority | undefined {
  const signal = signalOf(site, group);
  if (signal) return signalAuthority(site, signal);
  const next = signalBeyond(site, group.atM);
  return next && authorityUpTo(site, next);
}

export function bufferStopAuthority({ rules }: Level1Site, bufferStop: Signal): Authority {
  const { speedKmh, shortByM } = rules.bufferStop;
  return { jointsM: [], endM: bufferStop.atM - shortByM, endSpeedKmh: speedKmh };
}
