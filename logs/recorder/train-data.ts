// Puts the train data record on the trace. A trace has the train's length in its header, and the brake percentage on
// the driver's entry of the data. The other variables go on that event as `trainData`.
import type { EventOf } from '../../core/trace/events.js';
import type { LogEvent, Reading } from '../log.js';
import type { Values } from './layout.js';

/** Those that the record has once. */
const KEPT = [
  ...[
    'V_MAXTRAIN',
    'NC_CDTRAIN',
    'NC_TRAIN',
    'L_TRAIN',
    'T_TRACTION_CUT_OFF',
    'M_BRAKE_POSITION',
    'M_NOM_ROT_MASS',
  ],
  ...['Q_BRAKE_CAPT_TYPE', 'M_BRAKE_PERCENTAGE', 'M_LOADINGGAUGE', 'N_AXLE', 'M_AXLELOADCAT', 'M_AIRTIGHT'],
];
export const RECORDED_TRAIN = 'as recorded';
/** The record of the validation and the record of the data come so close together, in either order. */
const SAME_ENTRY_S = 5;

type DataEntry = Extract<EventOf<'driver'>, { action: 'enter train data' }>;

export class TrainData {
  private last: { event: DataEntry; isValidation: boolean } | undefined;
  private readonly lengthsM = new Set<number>();

  constructor(private readonly reading: Reading) {}

  /** The event of a train data record, or of the driver's validation if there are no `values`. The two make one event. */
  eventOf(stamp: Pick<LogEvent, 't' | 'at' | 'clock' | 'train'>, values?: Values): LogEvent | undefined {
    const isValidation = values === undefined;
    const { last } = this;
    const twin =
      last && last.isValidation !== isValidation && stamp.t - last.event.t <= SAME_ENTRY_S
        ? last.event
        : undefined;
    const event: DataEntry = twin ?? { kind: 'driver', action: 'enter train data', ...stamp };
    this.last = twin ? undefined : { event, isValidation };
    if (values) {
      event.trainData = Object.fromEntries(Object.entries(values).filter(([name]) => KEPT.includes(name)));
      if (values.M_BRAKE_PERCENTAGE !== undefined) event.brakePercentage = values.M_BRAKE_PERCENTAGE;
      if (values.L_TRAIN !== undefined) this.takeLength(values.L_TRAIN);
    }
    return twin ? undefined : event;
  }

  /** The header is of the whole log, so it has a length only while all records agree on it. */
  private takeLength(lengthM: number): void {
    const { header } = this.reading.facts;
    if (this.lengthsM.add(lengthM).size === 1) header.train = { name: RECORDED_TRAIN, lengthM };
    else delete header.train;
  }
}
