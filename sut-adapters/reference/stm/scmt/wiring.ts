import {
  DEFAULT_SETTINGS,
  settingsProblem,
  type ClassBSettings,
} from '../../../../core/trace/class-b-settings.js';
import type { ClassBInput, Contact, Device, RscCode, Tool } from '../../../../core/trace/class-b.js';

/** What is around SCMT or in its permanent memory, and so outlasts a loss of power. */
export class Wiring {
  settings: Readonly<ClassBSettings> = DEFAULT_SETTINGS;
  readonly faults = new Set<Device>();
  readonly tools = new Set<Tool>();
  readonly contacts: Partial<Record<Contact, boolean>> = {};
  tachometerKmh: number | undefined;
  /** What the rails carry. */
  code: RscCode = 'AC';
  infill = false;

  take(input: ClassBInput): void {
    switch (input.input) {
      case 'settings':
        this.configure(input.settings);
        break;
      case 'tool':
        this.tools.add(input.tool);
        break;
      case 'fault':
        this.faults[input.present ? 'add' : 'delete'](input.device);
        break;
      case 'contact':
        this.contacts[input.contact] = input.closed;
        break;
      case 'tachometer':
        this.tachometerKmh = input.speedKmh;
        break;
      case 'code':
        ({ code: this.code, infill: this.infill } = input);
        break;
      default:
    }
  }

  configure(change: Partial<ClassBSettings>): void {
    const settings = { ...this.settings, ...change };
    const problem = settingsProblem(settings);
    if (problem !== undefined) throw new Error(`SCMT refuses its settings: ${problem}.`);
    this.settings = settings;
  }
}
