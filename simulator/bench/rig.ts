// The physical side of the bench: one step of the virtual clock moves the train and carries every signal.
import type { Input, OnBoardAdapter, Output } from '../../sut-adapters/contract.js';
import { BLANK_DMI, NO_BRAKE, type DmiState } from '../../core/trace/dmi.js';
import type { Road, Trackside, TracksideInput } from '../trackside/contract.js';
import type { Driver } from './driver.js';
import type { Motion } from './motion.js';
import type { RadioLink } from './radio-link.js';
import type { Recorder } from './recorder.js';

/** An EVC's own cycle is about this long. At 300 km/h it is 17 m; balises are placed exactly all the same. */
const STEPS_PER_S = 5;

/** The adapter threw, or gave something that is no list of outputs. */
export class AdapterFailure extends Error {}

interface Parts {
  adapter: OnBoardAdapter;
  trackside: Trackside;
  motion: Motion;
  driver: Driver;
  link: RadioLink;
  recorder: Recorder;
}

export class Rig {
  nowS = 0;
  dmi: DmiState = BLANK_DMI;
  road: Road;
  /** What the next step will deliver. */
  forOnBoard: Input[];
  forTrackside: TracksideInput[];
  private steps = 0;
  private brakes = NO_BRAKE;
  /** The balises on either side of the antenna. */
  private gap = { rearM: Infinity, aheadM: -Infinity };

  constructor(private readonly parts: Parts) {
    const { motion, trackside, recorder } = parts;
    this.road = trackside.road(motion.rearM, motion.frontM);
    this.forOnBoard = [motion.odometryInput()];
    this.forTrackside = [{ kind: 'train', rearM: motion.rearM, frontM: motion.frontM }];
    recorder.sampleTrain(true);
    this.stepTrackside();
  }

  /** Returns a promise only if the adapter does, which keeps an on-board in this process fast. */
  step(): Promise<void> | undefined {
    const { adapter, link, recorder } = this.parts;
    recorder.nowS = this.nowS = ++this.steps / STEPS_PER_S;
    this.move();
    const inputs = this.forOnBoard;
    this.forOnBoard = [];
    link.toOnBoard.deliver(this.nowS, inputs);
    const failed = (cause: unknown): never => {
      throw new AdapterFailure('', { cause });
    };
    let outputs;
    try {
      outputs = adapter.step(this.nowS, inputs);
    } catch (error) {
      return failed(error);
    }
    if (!Array.isArray(outputs)) return Promise.resolve(outputs).then((late) => this.take(late), failed);
    this.take(outputs);
    return undefined;
  }

  private move(): void {
    const { motion, driver, trackside, link, recorder } = this.parts;
    driver.isWaitingForRadio = link.isSlow(this.nowS);
    const { antennaM: fromM, speedMs: beforeMs } = motion;
    if (driver.driving || beforeMs !== 0) this.road = trackside.road(motion.rearM, motion.frontM);
    motion.advance(
      1 / STEPS_PER_S,
      driver.controls(motion, this.dmi, this.road),
      this.brakes,
      this.road.gradientPerMille,
    );
    if (motion.speedMs === 0 && beforeMs === 0) return;

    const { antennaM: toM, rearM, frontM } = motion;
    if (toM < this.gap.rearM || toM >= this.gap.aheadM) this.passBalises(fromM, toM);
    for (const classB of trackside.classBInputs?.(fromM, toM) ?? []) {
      recorder.record({ kind: 'class-b-input', classB });
      this.forOnBoard.push({ kind: 'class-b', classB });
    }
    this.forOnBoard.push(motion.odometryInput());
    this.forTrackside.push({ kind: 'train', rearM, frontM });
    recorder.sampleTrain();
  }

  private passBalises(fromM: number, toM: number): void {
    const { motion, trackside, recorder } = this.parts;
    const { balisesM } = trackside;
    this.gap = {
      rearM: Math.max(...balisesM.filter((atM) => atM <= toM)),
      aheadM: Math.min(...balisesM.filter((atM) => atM > toM)),
    };
    const passed: number[] = [];
    balisesM.forEach((atM, index) => {
      if (fromM < atM !== toM < atM) passed.push(index);
    });
    for (const index of toM > fromM ? passed : passed.reverse()) {
      const hex = trackside.telegram(index);
      if (hex === undefined) continue;
      recorder.record({ kind: 'balise', hex });
      this.forOnBoard.push({
        kind: 'balise',
        hex,
        odometry: motion.odometry(toM - (balisesM[index] ?? toM)),
      });
    }
  }

  private take(outputs: Output[]): void {
    const { link, recorder } = this.parts;
    if (!Array.isArray(outputs)) throw new AdapterFailure('', { cause: 'step gave no list of outputs' });
    for (const output of outputs) {
      if (output.kind === 'dmi') {
        this.dmi = output.dmi;
        recorder.show(output.dmi);
      } else if (output.kind === 'brake') {
        this.brakes = output;
        recorder.sampleTrain(true);
        recorder.record(output);
      } else if (output.kind === 'class-b') {
        recorder.record(output);
      } else {
        link.fromOnBoard(this.nowS, output);
      }
    }
    recorder.sampleDmi();
    this.stepTrackside();
  }

  private stepTrackside(): void {
    const { link, trackside, recorder } = this.parts;
    const inputs = this.forTrackside;
    this.forTrackside = [];
    link.toTrackside.deliver(this.nowS, inputs);
    for (const output of trackside.step(this.nowS, inputs)) {
      if (output.kind === 'indication')
        recorder.record({ kind: 'trackside', item: output.item, value: output.value });
      else link.fromTrackside(this.nowS, output);
    }
  }
}
