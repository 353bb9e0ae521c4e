// A display lags behind its on-board. So a driver may press a button just as the on-board disables it, for example
// because a text has come. A person sees that nothing has happened, and presses again when the button is back.
import { messageNumberOf } from '../../core/etcs/peek.js';
import type { Button, DmiState } from '../../core/trace/dmi.js';
import type { TraceEvent } from '../../core/trace/events.js';

/** Subset-041 allows a display to be 1.5 s late. */
const DISPLAY_LAG_S = 1.5;

/** The buttons whose effect the driver can tell, each with the request that it causes in level 2. */
const REQUESTS: Partial<Record<Button, number[]>> = { start: [132], shunting: [130], override: [] };

export class LostPress {
  private readonly mode: DmiState['mode'];
  private read: number;
  private wasDisabled = false;
  private backSinceS = Infinity;

  private constructor(
    readonly button: Button,
    private readonly pressedS: number,
    dmi: DmiState,
    private readonly events: readonly TraceEvent[],
  ) {
    this.mode = dmi.mode;
    this.read = events.length;
  }

  static watch(
    button: Button,
    nowS: number,
    dmi: DmiState,
    events: readonly TraceEvent[],
  ): LostPress | undefined {
    return REQUESTS[button] && new LostPress(button, nowS, dmi, events);
  }

  /** `lost` once the button has been back for `reactionS`. `settled` if there is nothing more to watch. */
  look(dmi: DmiState, nowS: number, reactionS: number): 'lost' | 'settled' | undefined {
    if (this.hasWorked(dmi)) return 'settled';
    const isEnabled = dmi.buttons.includes(this.button);
    // The button also goes when the press has worked. Only a request to acknowledge explains that it went too early.
    this.wasDisabled ||= !isEnabled && dmi.requests.length > 0;
    if (!this.wasDisabled) return nowS - this.pressedS > DISPLAY_LAG_S ? 'settled' : undefined;
    this.backSinceS = isEnabled ? Math.min(this.backSinceS, nowS) : Infinity;
    return nowS - this.backSinceS >= reactionS ? 'lost' : undefined;
  }

  private hasWorked({ mode, requests, symbols }: DmiState): boolean {
    const fresh = this.events.slice(this.read);
    this.read = this.events.length;
    return (
      mode !== this.mode ||
      requests.some(({ kind }) => kind === 'mode') ||
      (this.button === 'override' && symbols.includes('override')) ||
      fresh.some(
        (event) => event.kind === 'radio' && REQUESTS[this.button]?.includes(messageNumberOf(event.hex)),
      )
    );
  }
}
