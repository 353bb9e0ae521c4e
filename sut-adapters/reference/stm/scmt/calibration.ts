import type { Report } from '../../../../core/trace/class-b.js';
import type { Blocks } from './blocks.js';
import type { Operation } from './operation.js';

/** The three modes of the wheel diameter check (sections 2.9 to 2.11). The measuring itself is another block's. */
export class Calibration {
  private measured = false;
  private firstPointRead = false;
  private interrupted = true;

  constructor(
    private readonly blocks: Blocks,
    private readonly operation: Operation,
  ) {}

  passPoint(): void {
    this.firstPointRead = this.operation.mode === 'Misura diametri';
  }

  take(report: Report): void {
    const { mode } = this.operation;
    const { wiring, desk } = this.blocks;
    const changing = mode === 'Modifica diametri';
    if (report === 'Fine_calibrazione' && changing) {
      wiring.configure({ Flag_Calibrazione: false });
      this.measure(); // UC15C.8
    }
    if (
      report === 'Nuova_misura_diametri' &&
      (changing || (mode === 'Attesa calibrazione' && desk.cab !== 'none'))
    ) {
      this.measure(); // UC15C.7
    }
    if (mode !== 'Misura diametri') return;
    if (report === 'Fine_misura_diametri') this.measured = true;
    if (report === 'changed conditions' && this.firstPointRead && !this.measured) this.reset(); // UC15C.14
  }

  step(): void {
    const { now, brake, errors } = this.blocks;
    if (this.operation.mode !== 'Misura diametri') return;
    const interrupted = now.standstill || brake.applied;
    if (interrupted && !this.interrupted && !this.measured) this.reset(); // UC15C.12, UC15C.13
    this.interrupted = interrupted;
    if (this.measured && now.standstill && !errors.any) this.operation.enter('Modifica diametri'); // UC15C.6
  }

  reset(): void {
    this.measured = this.firstPointRead = false;
    this.blocks.logbook.write('Reset_calibrazione');
  }

  private measure(): void {
    this.measured = this.firstPointRead = false;
    this.operation.enter('Misura diametri');
  }
}
