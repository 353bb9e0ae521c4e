// Algorithms 2-59 and 2-60: a point has switched RSC on or off, and the driver must confirm it in time.
import type { Blocks } from './blocks.js';
import { CODE } from './errors.js';
import type { ErrorHandling } from './error-handling.js';
import type { Press } from './keypad.js';
import { elapsedS, inWindow } from './now.js';
import type { Operation, RscCheck } from './operation.js';
import { cmtSound } from './transitions.js';

export class RscChecks {
  constructor(
    private readonly blocks: Blocks,
    private readonly operation: Operation,
    private readonly handling: ErrorHandling,
  ) {}

  /** Asked for, and not suspended. */
  get running(): boolean {
    return this.operation.check?.sinceS !== undefined;
  }

  ask(kind: RscCheck['kind']): void {
    const { operation } = this;
    const { errors } = this.blocks;
    if (errors.has(CODE.rscNotInserted) || errors.has(CODE.rscNotRemoved)) return; // V3A15.140
    // Opposite orders cancel each other.
    operation.check = operation.check && operation.check.kind !== kind ? undefined : { kind };
  }

  isConfirmedBy(press: Press | undefined): boolean {
    return (
      this.running && press?.button === 'RSC' && inWindow(press.heldS, this.blocks.now.settings.T_Controllo)
    );
  }

  confirm(): void {
    const { operation } = this;
    const { logbook, now } = this.blocks;
    logbook.write(`${now.standingBy ? 'automatic' : 'confirmed'} RSC ${operation.check?.kind}`);
    logbook.sound(cmtSound(operation.video, operation.mode));
    operation.check = undefined;
  }

  step(): void {
    const { check, mode } = this.operation;
    const { now, brake, keypad } = this.blocks;
    if (!check) return;
    if (now.standingBy) return this.confirm(); // NRD_SSB_SE_23, V3A15.173, V3A15.174
    if (brake.applied || mode === 'Gestione errori') {
      check.sinceS = undefined; // V3A15.141
      return;
    }
    // Notes 9 and 12: a press that began before the point has started the timer.
    const { held } = keypad;
    check.sinceS ??= now.timeS - (held?.button === 'RSC' ? held.heldS : 0);
    if (elapsedS(now, check.sinceS) < now.settings.T_Controllo[1]) return;
    this.operation.check = undefined;
    keypad.spoil();
    this.handling.raise(check.kind === 'insertion' ? CODE.rscNotInserted : CODE.rscNotRemoved);
  }
}
