import { nidOperationalOf, type TrainPacket } from '../../../core/etcs/index.js';
import type { TrainDescription } from '../../train.js';

// In the order of their variables' values (Subset-026 7.5.1).
const AXLE_LOADS = ['A', 'HS17', 'B1', 'B2', 'C2', 'C3', 'C4', 'D2', 'D3', 'D4', 'D4XL', 'E4', 'E5'];
const CANT_DEFICIENCIES_MM = [80, 100, 130, 150, 165, 180, 210, 225, 245, 275, 300];
const OTHER_CATEGORIES = ['freight-P', 'freight-G', 'passenger'];
const LOADING_GAUGES = ['other', 'G1', 'GA', 'GB', 'GC'];

/** The train data (Subset-026 3.18.3) and the train running number (3.18.4.5). */
export class TrainData {
  valid = false;
  /** NID_OPERATIONAL, while it is valid. */
  number: number | undefined;
  train: TrainDescription;
  /** The data as the RBC gets them and as track descriptions are compared with them. */
  readonly coded: Required<Omit<TrainPacket<11>, 'NID_OPERATIONAL' | 'M_AXLELOAD'>>;

  constructor(private readonly installed: TrainDescription) {
    this.train = installed;
    this.coded = {
      NID_PACKET: 11,
      NC_CDTRAIN: CANT_DEFICIENCIES_MM.indexOf(installed.cantDeficiencyMm),
      NC_TRAIN: installed.otherCategories.reduce(
        (bits, name) => bits | (1 << OTHER_CATEGORIES.indexOf(name)),
        0,
      ),
      L_TRAIN: Math.ceil(installed.lengthM),
      V_MAXTRAIN: Math.floor(installed.maxSpeedKmh / 5),
      M_LOADINGGAUGE: LOADING_GAUGES.indexOf(installed.loadingGauge),
      M_AXLELOADCAT: AXLE_LOADS.indexOf(installed.axleLoadCategory),
      M_AIRTIGHT: Number(installed.airtight),
      N_AXLE: installed.axles,
      tractions: installed.tractionSystems.map((system) => ({ ...system })),
      nationalSystems: installed.nationalSystems.map((NID_NTC) => ({ NID_NTC })),
    };
  }

  /** A brake percentage makes it a lambda train, whatever model the installation has. */
  validate(brakePercentage?: number): void {
    const { installed } = this;
    this.train =
      brakePercentage === undefined
        ? installed
        : { ...installed, braking: { ...installed.braking, model: 'lambda', brakePercentage } };
    this.valid = true;
  }

  /** Whether the entry is a train running number (Subset-026 A.3.11). */
  enterNumber(digits: string): boolean {
    if (!/^\d{1,8}$/.test(digits)) return false;
    this.number = nidOperationalOf(digits);
    return true;
  }
}
