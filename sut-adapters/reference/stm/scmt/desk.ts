import { elapsedS, type Now } from './now.js';

export type Cab = 'A' | 'B' | 'none';

/** Which cab is enabled: Tables 2-8 and 2-8bis. */
export class Desk {
  private enabled: Cab = 'none';
  private openSinceS: number | undefined;
  private wrong = false;

  constructor(private readonly now: Now) {}

  /** The shunting cab is always wired as cab B. */
  get shuntingCab(): boolean {
    return this.enabled === 'B' && this.now.settings.Cabina_manovra && !this.now.integrated;
  }

  /** The cab whose display and antenna serve (V3A15.8). */
  get cab(): Cab {
    return this.shuntingCab ? 'A' : this.enabled;
  }

  get waiting(): boolean {
    return this.openSinceS !== undefined;
  }

  read(a: boolean, b: boolean, shunting: boolean): 'changed' | 'error' | undefined {
    const wasWrong = this.wrong;
    this.wrong = a && b;
    if (this.wrong) return wasWrong ? undefined : 'error';
    let next: Cab = 'none';
    if (a || b) next = a ? 'A' : 'B';
    if (shunting && this.now.settings.Tipo_Manovra === 'Mezzo_di_Manovra' && this.keeps(next))
      return undefined;
    this.openSinceS = undefined;
    const before = this.enabled;
    this.enabled = next;
    if (next === before) return undefined;
    return next === 'none' || before === 'none' ? 'changed' : 'error'; // V3A15.17
  }

  /** A shunter with two desks in one cab may change desk (V3A15.BLE_010, V3A15.BLE_012). */
  private keeps(next: Cab): boolean {
    const { now } = this;
    this.openSinceS = next === 'none' ? (this.openSinceS ?? now.timeS) : undefined;
    return (
      this.openSinceS === undefined ||
      elapsedS(now, this.openSinceS) < now.settings.T_wait_abilitazione_banco_MAN
    );
  }
}
