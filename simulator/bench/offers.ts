import type { DmiAction, DriverAction } from '../../core/trace/actions.js';
import type { Awaited } from '../../core/trace/bench-stop.js';
import type { Button, DmiState, Prompt } from '../../core/trace/dmi.js';

export interface Offer {
  what: string;
  awaited: Awaited;
  test: (dmi: DmiState) => boolean;
}

const offer = (action: DmiAction['action'], button?: Button, prompt?: Prompt): Offer => ({
  what: action === 'press' ? `select "${button}"` : action,
  awaited: { for: 'offer', action, ...(action === 'press' && { button }) },
  test: (dmi) =>
    (prompt !== undefined && dmi.prompt === prompt) || (button !== undefined && dmi.buttons.includes(button)),
});

/** What the DMI must show before the driver can do this. The desk needs nothing. */
export function offers(action: DriverAction): Offer | undefined {
  switch (action.action) {
    case 'enter driver id':
      return offer(action.action, undefined, 'driver id');
    case 'select level':
      return offer(action.action, 'level', 'level');
    case 'enter RBC contact':
      return offer(action.action, undefined, 'RBC contact');
    case 'enter train data':
      return offer(action.action, 'train data');
    case 'enter train number':
      return offer(action.action, 'train number');
    case 'set VBC':
      return offer(action.action, 'set VBC');
    case 'press':
      return offer(action.action, action.button);
    default:
      return undefined;
  }
}
