// What a national system shows to a bench.
import type { NationalData, Route, SscAspect } from './class-b-inputs.js';
import type { SscMode, StmState } from './class-b-names.js';

/** A speed to be reached. The distance counts from the point that set it. */
export interface ClassBTarget {
  speedKmh: number;
  distanceM: number;
}

/** What the driver sees and hears. */
export interface ClassBDisplay {
  /** The video mode: an operating mode or `OFF`. */
  screen?: string;
  /** The cabs whose display is lit. */
  cabs?: string[];
  /** A flashing lamp ends in ` flashing`. */
  lamps?: string[];
  icons?: string[];
  /** The sounds that go on until something stops them. */
  alarms?: string[];
  /** The buttons that have an effect. */
  buttons?: string[];
  /** The data that the driver is asked for. */
  asks?: string[];
  code?: string;
  /** `09:30` */
  clock?: string;
  /** The error page: code (CE), last point (CT), and metres from it (PC). */
  error?: { CE: string; CT: string; PC: number; origin?: string };
}

/** What the diagnostic port shows. */
export interface ClassBDiagnosis {
  functions?: string[];
  data?: NationalData;
  antenna?: string;
  pickUpMode?: string;
  superoRosso?: 'timing' | 'stabilised';
  trainTrip?: boolean;
  route?: Route;
  signalTarget?: ClassBTarget;
  lineKmh?: number;
  slowdownKmh?: number;
  vehicleKmh?: number;
  ssc?: {
    aspect?: SscAspect;
    route?: Route;
    target?: ClassBTarget;
    releaseKmh?: number;
    ceilingKmh?: number;
    /** D_OB and D_APP, from the point that set them. */
    objectiveM?: number;
    linkM?: number;
    nextKmh?: number;
    /** `free` lifts every restriction. */
    infillKmh?: number | 'free';
  };
}

/** What a national system shows, whenever any of it has changed. What is absent is not shown. */
export interface ClassBState extends ClassBDisplay, ClassBDiagnosis {
  ntc: number;
  state: StmState;
  mode?: string;
  sscMode?: SscMode;
  /** V_STMMAX */
  maxSpeedKmh?: number;
  brake?: 'service' | 'emergency';
  /** The wired and bus outputs that are on, such as `traction cut-off`. */
  outputs?: string[];
  /** The speed sent to the vehicle logic. */
  busSpeedKmh?: number;
  /** The last two hold only what has happened since the state before. */
  sounds?: string[];
  /** Lines for the recorder, the data logger and remote diagnostics. */
  records?: string[];
}
