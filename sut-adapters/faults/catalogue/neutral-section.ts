import type { DmiSymbol } from '../../../core/trace/dmi.js';
import { ignoresPackets } from '../edits.js';
import type { Fault } from '../fault.js';

const INSIDE: DmiSymbol = 'neutral section';

export const faults: Fault[] = [
  {
    name: 'ignores-track-conditions',
    defect: 'It takes no notice of packet 68 (Subset-026 3.12.1).',
    aims: { PCF_001: '7' },
    tamper: () => ignoresPackets(68),
  },
  {
    name: 'announces-no-neutral-section',
    defect: 'It shows a neutral section only once the train is in it (Subset-026 5.18.3.2).',
    aims: { PCF_001: '7' },
    tamper: () => ({
      shows: (dmi) => ({ ...dmi, symbols: dmi.symbols.filter((one) => one !== 'neutral section announced') }),
    }),
  },
  {
    name: 'never-ends-neutral-section',
    defect: 'The symbol of a neutral section stays after its end (Subset-026 5.18.3.4).',
    aims: { PCF_001: '7' },
    tamper() {
      let entered = false;
      return {
        shows(dmi) {
          const shown = dmi.symbols.includes(INSIDE);
          entered ||= shown;
          return entered && !shown ? { ...dmi, symbols: [...dmi.symbols, INSIDE] } : undefined;
        },
      };
    },
  },
];
