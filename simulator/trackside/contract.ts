// What the bench sees of a simulated trackside. One train runs on one axis, in metres that grow in its direction.
import type { OperatorCommand } from '../../core/trace/actions.js';
import type { ClassBInput } from '../../core/trace/class-b.js';
import type { LevelChoice } from '../../core/trace/dmi.js';
import type { Survey } from '../../core/trace/events.js';

export type TracksideInput =
  /** The train's true extent, for track circuits and treadles. In each step in which it has changed. */
  | { kind: 'train'; rearM: number; frontM: number }
  | ({ kind: 'operator' } & OperatorCommand)
  /** `id` is NID_C × 2^14 + NID_RBC or NID_RIU; `number` is NID_RADIO in decimal. */
  | { kind: 'connect'; connection: number; party: 'RBC' | 'RIU'; id: number; number: string }
  | { kind: 'disconnect'; connection: number }
  | { kind: 'radio'; connection: number; hex: string };

export type TracksideOutput =
  | { kind: 'connected'; connection: number }
  /** Refuses or releases. */
  | { kind: 'disconnected'; connection: number }
  | { kind: 'radio'; connection: number; hex: string }
  /** An item of the trackside's state, at the start and on each change: the tables' SST column. */
  | { kind: 'indication'; item: string; value: string | number };

/** What a driver knows of the road from the route book and sees from the cab. */
export interface Road {
  /** The speed that the route allows between the train's rear and its front. */
  speedKmh: number;
  /** The lower speeds ahead; 0 at a lineside signal at stop and at the end of the track. */
  ahead: readonly { atM: number; speedKmh: number }[];
  /** Uphill is positive. */
  gradientPerMille: number;
  level: LevelChoice;
}

export interface Trackside {
  readonly survey: Survey;
  /** The place of each single balise, in rising order. */
  readonly balisesM: readonly number[];
  /** What a driver enters to call this line's RBC. */
  readonly rbcContact?: { id: number; number: string };
  /** The telegram that a balise sends now, as hex. Absent if the route set does not lead over it. */
  telegram(balise: number): string | undefined;
  /** What the national system's own equipment tells a train whose antenna has just run over this stretch. */
  classBInputs?(fromM: number, toM: number): ClassBInput[];
  road(rearM: number, frontM: number): Road;
  /** Throws an InputError on a command that names something the layout lacks. */
  step(timeS: number, inputs: readonly TracksideInput[]): TracksideOutput[];
}
