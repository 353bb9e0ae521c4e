import type { ClassBButton, NationalData } from '../../../../core/trace/class-b.js';
import type { Blocks } from './blocks.js';
import type { ErrorHandling } from './error-handling.js';
import { CODE } from './errors.js';
import type { Press } from './keypad.js';
import { isToolState, MODES } from './modes.js';
import { inWindow } from './now.js';
import type { Operation } from './operation.js';
import type { RscChecks } from './rsc-check.js';
import { BUTTON_MOVES, modeAfterData, type ButtonMove } from './transitions.js';

/** Which buttons work now, and what they do. */
export class DriverControls {
  /** The procedure that changes the driving-module speed is open. */
  choosingVmc = false;
  /** In the data entry, one value is being changed. */
  editing = false;
  /** The driver has started Supero Rosso, and ETCS has not been told yet. */
  overrideToReport = false;

  constructor(
    private readonly blocks: Blocks,
    private readonly operation: Operation,
    private readonly handling: ErrorHandling,
    private readonly checks: RscChecks,
  ) {}

  get enabled(): ClassBButton[] {
    const { now, brake, desk } = this.blocks;
    if (!now.inCharge) return brake.applied ? ['RF'] : []; // the vigilance brake
    if (desk.cab === 'none') return [];
    return MODES[this.operation.mode].buttons.filter((button) => this.works(button));
  }

  /** The move that letting go now would make, which the display shows ahead. */
  get preview(): ButtonMove | undefined {
    const { held } = this.blocks.keypad;
    return held && this.enabled.includes(held.button) ? this.moveBy(held) : undefined;
  }

  press(button: ClassBButton): void {
    const { keypad, brake, now } = this.blocks;
    if (!now.inCharge && !this.enabled.includes(button)) return; // NRD_SSB_SE_36, NRD_SSB_SE_11
    keypad.press(button);
    if (button === 'RF' && !brake.rearmable && this.watchesRearm) brake.unaskedRearm = true;
  }

  release(button: ClassBButton): void {
    const { keypad, brake } = this.blocks;
    const press = keypad.release(button);
    const unasked = button === 'RF' && brake.unaskedRearm;
    if (unasked) brake.unaskedRearm = false;
    if (press && !unasked && this.enabled.includes(button)) this.obey(press);
  }

  step(): void {
    const { keypad, brake, now } = this.blocks;
    const enteringData = this.operation.mode === 'Introduzione dati';
    this.editing &&= enteringData;
    this.choosingVmc &&= this.enabled.includes('VMC');
    if (keypad.findError(this.editing)) this.handling.raise(CODE.button);
    const { held } = keypad;
    if (held?.button !== 'RF' || !this.watchesRearm) return;
    // UC7.113
    if (
      brake.unaskedRearm ? held.heldS < now.settings.t_err_pdc_rf : held.heldS <= now.settings.T_Funzione[1]
    )
      return;
    keypad.spoil();
    this.handling.raise(CODE.rearmButton);
  }

  chooseVmc(speedKmh: number): void {
    if (this.choosingVmc && this.blocks.data.chooseVmc(speedKmh, this.operation.mode))
      this.choosingVmc = false;
  }

  /** UC15.81, UC15.82 */
  finishDataEntry(entered: NationalData): void {
    const { operation } = this;
    const { data } = this.blocks;
    data.enter(entered);
    operation.enter(modeAfterData(operation.beforeData, operation.beforeShunting, data.values ?? {}));
  }

  /** Table 2-9, note 12. */
  private get watchesRearm(): boolean {
    const { mode } = this.operation;
    return (
      this.blocks.now.inCharge &&
      !isToolState(mode) &&
      !['Test', 'Attesa', 'Attesa calibrazione'].includes(mode)
    );
  }

  private works(button: ClassBButton): boolean {
    const { now, brake, desk, tests, errors } = this.blocks;
    const { mode, check } = this.operation;
    if (errors.first('fatal')) return false; // UC15.381
    if (desk.shuntingCab) return button === 'RF' || button === 'RIC'; // V3A15.15
    if (button === 'VMC') return now.settings.Attiva_VMC && now.standstill && !brake.applied;
    const moves = BUTTON_MOVES[mode]?.filter((move) => move.button === button) ?? [];
    // ETCS starts the data entry, and does the shunting (NRD_SSB_SE_B01_0026).
    if (now.integrated && (button === 'DATI' || button === 'MAN')) return false;
    if (moves.length === 0) return true;
    if (brake.applied || tests.testingVigilance) return false; // V3A15.139, V3A15.108
    if (check) return button === 'RSC'; // V3A15.101, V3A15.103
    return now.standstill || moves.some(({ standstill }) => !standstill);
  }

  private moveBy({ button, heldS }: Press): ButtonMove | undefined {
    const { settings, standstill } = this.blocks.now;
    if (this.operation.check) return undefined;
    return BUTTON_MOVES[this.operation.mode]?.find(
      (move) =>
        move.button === button && inWindow(heldS, settings[move.window]) && (standstill || !move.standstill),
    );
  }

  private obey(press: Press): void {
    const { now, logbook } = this.blocks;
    const move = this.moveBy(press);
    if (this.checks.isConfirmedBy(press)) {
      this.checks.confirm();
    } else if (move) {
      logbook.sound(move.sound);
      this.operation.enter(move.to);
    } else if (inWindow(press.heldS, now.settings.T_Funzione)) {
      this.use(press.button);
    }
  }

  private use(button: ClassBButton): void {
    const { brake, cabSignal, superoRosso, ssc } = this.blocks;
    switch (button) {
      case 'RF':
        if (!brake.rearmable) return;
        if (this.operation.tripped) ssc.barInfill(); // SyRS-0137
        cabSignal.acknowledge();
        return brake.rearm();
      case 'RIC':
        if (this.operation.mode !== 'Gestione errori') return cabSignal.acknowledge();
        return brake.applied ? undefined : this.handling.acknowledge();
      case 'PRE':
        return cabSignal.preAcknowledge();
      case 'SR':
        this.overrideToReport = true;
        return superoRosso.start(false);
      case 'VMC':
        this.choosingVmc = true;
        return;
      case 'OK':
        this.editing = !this.editing;
        return;
      default:
    }
  }
}
