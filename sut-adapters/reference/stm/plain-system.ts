import type { StmState } from '../../../core/trace/class-b.js';
import { NO_BRAKE } from '../../../core/trace/dmi.js';
import type { EtcsStatus, NationalSystem, NationalView } from './national-system.js';

/** An STM that goes through the states and needs no data of its own. It stands for a system whose rules we lack. */
export class PlainSystem implements NationalSystem {
  readonly brake = NO_BRAKE;
  readonly maxSpeedKmh = undefined;
  readonly tripped = false;
  request: StmState | undefined;
  private state: StmState = 'NP';
  private hasTrainData = false;

  constructor(private readonly broken: boolean) {}

  enter(state: StmState): void {
    this.state = state;
    this.request = undefined;
    if (state === 'NP') this.hasTrainData = false;
  }

  takeTrainData(): void {
    this.hasTrainData = true;
  }

  takeUserData(): void {}

  take(): void {}

  step(_timeS: number, { mode }: EtcsStatus): boolean {
    if (this.state === 'PO') this.request = this.broken ? 'FA' : 'CO';
    // Subset-035 8.3.1
    if (this.state === 'CO' && (this.hasTrainData || mode === 'SL' || mode === 'NL')) this.request = 'CS';
    return false;
  }

  takeOverrideReport(): boolean {
    return false;
  }

  takeView(): NationalView {
    return {};
  }
}
