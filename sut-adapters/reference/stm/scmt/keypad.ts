import type { ClassBButton } from '../../../../core/trace/class-b.js';
import { elapsedS, type Now } from './now.js';

export interface Press {
  button: ClassBButton;
  heldS: number;
}

/** Times the buttons, and finds the presses that are errors (UC15.17). */
export class Keypad {
  private readonly down = new Map<ClassBButton, number>();
  /** Nothing counts until every button is up again. */
  private spoiled = false;

  constructor(private readonly now: Now) {}

  get idle(): boolean {
    return this.down.size === 0;
  }

  /** The one button that is being held. */
  get held(): Press | undefined {
    const [entry] = this.down;
    return entry && !this.spoiled ? { button: entry[0], heldS: elapsedS(this.now, entry[1]) } : undefined;
  }

  press(button: ClassBButton): void {
    if (!this.down.has(button)) this.down.set(button, this.now.timeS);
  }

  release(button: ClassBButton): Press | undefined {
    const held = this.down.size === 1 ? this.held : undefined;
    this.down.delete(button);
    if (this.idle) this.spoiled = false;
    return held?.button === button ? held : undefined;
  }

  /** The press that is under way has had its effect. */
  spoil(): void {
    this.spoiled = !this.idle;
  }

  /** True once for two buttons at a time, or for one that is stuck. */
  findError(editingData: boolean): boolean {
    const { held } = this;
    if (!held || (this.down.size === 1 && held.heldS <= this.limitS(held.button, editingData))) return false;
    this.spoil();
    return true;
  }

  private limitS(button: ClassBButton, editingData: boolean): number {
    const { settings } = this.now;
    if (button === 'G' || button === 'N') return settings.T_press_max_tasti_giorno_notte;
    if (editingData && (button === 'SU' || button === 'GIU')) return settings.T_press_max_tasti_freccia;
    return settings.T_press_max;
  }
}
