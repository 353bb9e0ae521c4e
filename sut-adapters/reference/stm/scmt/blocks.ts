import type { TrainDescription } from '../../../train.js';
import { Ssc } from '../ssc/ssc.js';
import { EmergencyBrake } from './brake.js';
import { CabSignal } from './cab-signal.js';
import { Desk } from './desk.js';
import { Keypad } from './keypad.js';
import { Logbook } from './logbook.js';
import type { Now } from './now.js';
import { PendingErrors } from './pending-errors.js';
import { Plans } from './plans.js';
import { SelfTests } from './self-tests.js';
import { SuperoRosso } from './supero-rosso.js';
import { TrainData } from './train-data.js';
import { Vigilance } from './vigilance.js';
import type { Wiring } from './wiring.js';

/** The function blocks that the control of the operating modes directs. Each owns its state, and knows no mode. */
export function createBlocks(now: Now, wiring: Wiring, train: TrainDescription) {
  const logbook = new Logbook(now);
  const data = new TrainData(now, train);
  return {
    now,
    wiring,
    logbook,
    data,
    desk: new Desk(now),
    tests: new SelfTests(now, wiring),
    keypad: new Keypad(now),
    errors: new PendingErrors(),
    brake: new EmergencyBrake(now, logbook),
    plans: new Plans(now, data),
    cabSignal: new CabSignal(now, logbook),
    superoRosso: new SuperoRosso(now, logbook),
    vigilance: new Vigilance(now),
    ssc: new Ssc(now, data, logbook),
  };
}

export type Blocks = Readonly<ReturnType<typeof createBlocks>>;
