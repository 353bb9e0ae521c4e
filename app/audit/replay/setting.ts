// What a replay must know and a log may not say: the train, its odometer, and the state of the national systems.
import { packetOf } from '../../../core/etcs/index.js';
import type { TraceHeader } from '../../../core/trace/events.js';
import { loadTrain, trainNames } from '../../../esc-types/trains.js';
import { leewayFor } from '../../../simulator/bench/leeway.js';
import type { Setup } from '../../../sut-adapters/contract.js';
import type {
  AxleLoadCategory,
  CantDeficiencyMm,
  LoadingGauge,
  OtherTrainCategory,
  TrainDescription,
} from '../../../sut-adapters/train.js';
import type { Script } from './script.js';
import type { TwinHabit } from './twin.js';

// In the order of their variables' values (Subset-026 7.5.1).
const AXLE_LOADS: AxleLoadCategory[] = [
  'A',
  'HS17',
  'B1',
  'B2',
  'C2',
  'C3',
  'C4',
  'D2',
  'D3',
  'D4',
  'D4XL',
  'E4',
  'E5',
];
const CANTS: CantDeficiencyMm[] = [80, 100, 130, 150, 165, 180, 210, 225, 245, 275, 300];
const CATEGORIES: OtherTrainCategory[] = ['freight-P', 'freight-G', 'passenger'];
const GAUGES: LoadingGauge[] = ['other', 'G1', 'GA', 'GB', 'GC'];

/** The train that a trace of our bench names, if it is one of ours. */
export function trainNamedIn({ train }: TraceHeader): TrainDescription | undefined {
  const own = train && trainNames().includes(train.name) ? loadTrain(train.name) : undefined;
  return own?.lengthM === train?.lengthM ? own : undefined;
}

/** The train of the log's message 129, with the brakes of the likest of our trains. Undefined if there is no such message. */
export function trainReportedIn({ sent }: Script): TrainDescription | undefined {
  const data = sent.map(({ message }) => packetOf(message, 11)).find(Boolean);
  if (!data) return undefined;
  const {
    L_TRAIN,
    V_MAXTRAIN,
    NC_TRAIN,
    NC_CDTRAIN,
    M_AXLELOADCAT,
    M_LOADINGGAUGE,
    nationalSystems,
    tractions,
  } = data;
  const unlikeness = ({ lengthM, maxSpeedKmh }: TrainDescription): number =>
    Math.abs(lengthM - L_TRAIN) + 5 * Math.abs(maxSpeedKmh - V_MAXTRAIN * 5);
  const base = trainNames()
    .map((name) => loadTrain(name))
    .reduce((best, one) => (unlikeness(one) < unlikeness(best) ? one : best));
  const train = {
    ...base,
    lengthM: L_TRAIN || base.lengthM,
    maxSpeedKmh: V_MAXTRAIN * 5 || base.maxSpeedKmh,
    nationalSystems: nationalSystems.map(({ NID_NTC }) => NID_NTC),
  };
  // System version 1 codes the categories in another way.
  if (NC_CDTRAIN === undefined) return train;
  return {
    ...train,
    cantDeficiencyMm: CANTS[NC_CDTRAIN] ?? base.cantDeficiencyMm,
    otherCategories: CATEGORIES.filter((_, bit) => NC_TRAIN & (1 << bit)),
    axleLoadCategory: AXLE_LOADS[M_AXLELOADCAT ?? -1] ?? base.axleLoadCategory,
    loadingGauge: GAUGES[M_LOADINGGAUGE] ?? base.loadingGauge,
    tractionSystems: tractions.map(({ M_VOLTAGE = 0, NID_CTRACTION = 0 }) => ({ M_VOLTAGE, NID_CTRACTION })),
  };
}

export function setupFor({ events, header }: Script, train: TrainDescription): Setup {
  const states = events.flatMap((event) => (event.kind === 'class-b' ? event.classB.state : []));
  const isAtFault =
    !states.some((state) => state === 'CS' || state === 'HS' || state === 'DA') &&
    events.some(
      (event) => event.kind === 'dmi' && event.dmi.notices.some((notice) => notice.startsWith('NTC')),
    );
  const classB = !isAtFault ? 'working' : states.length > 0 ? 'failed' : 'absent';
  return { train, seed: 0, classB, baseline: header.onBoard.baseline === 'MR1' ? 'MR1' : 'R2' };
}

/**
 * Three copies are run: a nominal one, one that takes everything early and one that takes it late. What lies between
 * them is what the standard and the log leave free. On our bench the seed tells which odometry the on-board was given.
 */
export function habitsFor({ isMeasured, header }: Script): TwinHabit[] {
  if (isMeasured) {
    const { scale, error } = leewayFor(header.seed ?? 0).odometer;
    const odometer = { scale, over: error, under: error, speedMarginMs: 0.1 };
    return [
      { ...odometer, lean: 0, radioDelayS: 0.4, patienceS: 3 },
      { ...odometer, lean: 1, radioDelayS: 0.9, patienceS: 3 },
      { ...odometer, lean: -1, radioDelayS: 0.1, patienceS: 8 },
    ];
  }
  // Subset-041 5.3.1.1 allows an odometer 5 %.
  const common = { speedMarginMs: 0.5, patienceS: 30 };
  return [
    { ...common, scale: 1, over: 0.03, under: 0.03, lean: 0, radioDelayS: 0 },
    { ...common, scale: 1.045, over: 0.05, under: 0.055, lean: 1, radioDelayS: 0.8 },
    { ...common, scale: 0.955, over: 0.055, under: 0.05, lean: -1, radioDelayS: 0 },
  ];
}
