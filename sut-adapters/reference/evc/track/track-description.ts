import { packetOf, toMetres, type TrackPacket } from '../../../../core/etcs/index.js';
import type { Position } from '../location/position.js';
import type { Source } from '../status.js';
import {
  permittedBrakingDistanceKmh,
  type GradientSection,
  type PermittedBrakingDistance,
  type SpeedRestriction,
  type DistanceRange,
  type SupervisedTrain,
  type SupervisionValues,
} from '../supervision/index.js';
import type { TrainData } from '../train-data.js';
import { gradientPermille, speedKmh } from '../values.js';
import { continuous, covers, cutAt, located, replacedFromM } from './profiles.js';

interface BrakingStretch extends DistanceRange, PermittedBrakingDistance {
  calculated?: { train: SupervisedTrain; values: SupervisionValues; speedKmh: number };
}

const END_OF_SPEEDS = 127;
const END_OF_GRADIENTS = 255;
// Subset-026 A.3.1
const KEPT_IN_REAR_M = 300;

/** The speed that one element of the SSP gives this train (Subset-026 3.11.3.2.3 and 3.11.3.2.6). */
function staticSpeed({ V_STATIC, categories }: TrackPacket<27>['speeds'][number], train: TrainData['coded']) {
  const [cant] = categories
    .filter(({ NC_CDDIFF }) => NC_CDDIFF !== undefined && NC_CDDIFF <= train.NC_CDTRAIN)
    .sort((a, b) => (b.NC_CDDIFF ?? 0) - (a.NC_CDDIFF ?? 0));
  const others = categories.filter(({ NC_DIFF }) => NC_DIFF !== undefined && train.NC_TRAIN & (1 << NC_DIFF));
  const replaced = others.some(({ Q_DIFF }) => Q_DIFF === 1);
  return Math.min(replaced ? Infinity : (cant?.V_DIFF ?? V_STATIC), ...others.map(({ V_DIFF }) => V_DIFF));
}

/** The profiles that come with an authority: speeds, gradients, axle loads and braking distances. */
export class TrackDescription {
  gradients: readonly GradientSection[] = [];
  private speeds: readonly SpeedRestriction[] = [];
  private axleLoads: readonly SpeedRestriction[] = [];
  private brakingDistances: readonly BrakingStretch[] = [];

  constructor(
    private readonly position: Position,
    private readonly trainData: TrainData,
    private readonly brakingDistanceErrorKmh: number,
  ) {}

  /** Where SSP and gradient are both known from; infinite if one is missing. */
  get startM(): number {
    return Math.max(this.speeds[0]?.fromM ?? Infinity, this.gradients[0]?.fromM ?? Infinity);
  }

  /** Whether SSP and gradient, with those among `packets`, reach to a location (Subset-026 3.7.2.3). */
  wouldCover(toM: number, packets: readonly TrackPacket[], source: Source): boolean {
    const [speeds, gradients] = [packetOf({ packets }, 27), packetOf({ packets }, 21)];
    const fromM = Math.min(this.position.estimatedFrontM, toM);
    return (
      covers(speeds ? this.withSpeeds(speeds, source) : this.speeds, fromM, toM) &&
      covers(gradients ? this.withGradients(gradients, source) : this.gradients, fromM, toM)
    );
  }

  acceptSpeeds(packet: TrackPacket<27>, source: Source): void {
    this.speeds = this.withSpeeds(packet, source);
  }

  acceptGradients(packet: TrackPacket<21>, source: Source): void {
    this.gradients = this.withGradients(packet, source);
  }

  /** Subset-026 3.11.4 */
  acceptAxleLoads(packet: TrackPacket<51>, { originM }: Source): void {
    const elements = located(packet.restrictions ?? [], 'D_AXLELOAD', originM, packet.Q_SCALE);
    const fresh = elements.flatMap(([{ L_AXLELOAD, Q_FRONT, categories }, fromM]) =>
      categories
        .filter(({ M_AXLELOADCAT = 0 }) => M_AXLELOADCAT <= this.trainData.coded.M_AXLELOADCAT)
        .map(({ V_AXLELOAD }) => ({
          fromM,
          toM: fromM + toMetres(L_AXLELOAD, packet.Q_SCALE),
          speedKmh: speedKmh(V_AXLELOAD),
          trainLengthDelay: Q_FRONT === 0,
          source: 'axle load',
        })),
    );
    this.axleLoads = this.replace(this.axleLoads, fresh, replacedFromM(packet, elements, originM));
  }

  /** Subset-026 3.11.11 */
  acceptBrakingDistances(packet: TrackPacket<52>, { originM }: Source): void {
    const elements = located(packet.restrictions ?? [], 'D_PBDSR', originM, packet.Q_SCALE);
    const fresh = elements.map(([element, fromM]): BrakingStretch => ({
      fromM,
      toM: fromM + toMetres(element.L_PBDSR, packet.Q_SCALE),
      distanceM: toMetres(element.D_PBD, packet.Q_SCALE),
      gradientPermille: gradientPermille(element.Q_GDIR, element.G_PBDSR),
      brake: element.Q_PBDSR === 1 ? 'service' : 'emergency',
    }));
    this.brakingDistances = this.replace(
      this.brakingDistances,
      fresh,
      replacedFromM(packet, elements, originM),
    );
  }

  restrictions(values: SupervisionValues): SpeedRestriction[] {
    const { train } = this.trainData;
    const braking = this.brakingDistances.map((stretch) => {
      if (stretch.calculated?.train !== train || stretch.calculated.values !== values) {
        const speedKmh = permittedBrakingDistanceKmh(stretch, train, values, this.brakingDistanceErrorKmh);
        stretch.calculated = { train, values, speedKmh };
      }
      return { fromM: stretch.fromM, toM: stretch.toM, speedKmh: stretch.calculated.speedKmh, source: 'PBD' };
    });
    return [...this.speeds, ...this.axleLoads, ...braking];
  }

  /** Whether there was anything to delete. */
  deleteBeyond(locationM: number): boolean {
    const deletes = [...this.speeds, ...this.gradients].some(({ toM }) => toM > locationM);
    this.speeds = cutAt(this.speeds, locationM);
    this.gradients = cutAt(this.gradients, locationM);
    this.axleLoads = cutAt(this.axleLoads, locationM);
    this.brakingDistances = cutAt(this.brakingDistances, locationM);
    return deletes;
  }

  clear(): void {
    this.deleteBeyond(-Infinity);
  }

  private withSpeeds({ speeds, Q_SCALE }: TrackPacket<27>, { originM }: Source): SpeedRestriction[] {
    const elements = located(speeds, 'D_STATIC', originM, Q_SCALE);
    const fresh = continuous(elements, (element) =>
      element.V_STATIC === END_OF_SPEEDS
        ? undefined
        : {
            speedKmh: speedKmh(staticSpeed(element, this.trainData.coded)),
            trainLengthDelay: element.Q_FRONT === 0,
            source: 'SSP',
          },
    );
    return this.replace(this.speeds, fresh, elements[0]?.[1] ?? originM);
  }

  private withGradients({ gradients, Q_SCALE }: TrackPacket<21>, { originM }: Source): GradientSection[] {
    const elements = located(gradients, 'D_GRADIENT', originM, Q_SCALE);
    const fresh = continuous(elements, ({ Q_GDIR, G_A }) =>
      G_A === END_OF_GRADIENTS ? undefined : { permille: gradientPermille(Q_GDIR, G_A) },
    );
    return this.replace(this.gradients, fresh, elements[0]?.[1] ?? originM);
  }

  // Subset-026 3.7.3.1 and A.3.6
  private replace<T extends DistanceRange>(stored: readonly T[], fresh: readonly T[], fromM: number): T[] {
    const keptFromM = this.position.minSafeRearM - KEPT_IN_REAR_M;
    return [...cutAt(stored, fromM).filter(({ toM }) => toM > keptFromM), ...fresh];
  }
}
