import { withoutPackets, withPacket } from '../edits.js';
import type { Fault } from '../fault.js';

export const faults: Fault[] = [
  {
    name: 'never-removes-text',
    defect: 'A plain text stays on the DMI after its end condition is met (Subset-026 3.12.3.4.3).',
    aims: { TSR_001: '17' },
    tamper() {
      const shown = new Set<string>();
      return {
        shows(dmi) {
          for (const text of dmi.texts) shown.add(text);
          return dmi.mode && { ...dmi, texts: [...shown] };
        },
      };
    },
  },
  {
    name: 'ignores-text-from-rbc',
    defect: 'It shows no plain text that comes by radio (Subset-026 3.12.3).',
    aims: { TSR_001: '17', TSR_010: '9' },
    tamper: () => ({ hears: (message) => withoutPackets(message, 72) }),
  },
  {
    name: 'asks-no-confirmation-of-text',
    defect:
      "It shows the RBC's text without asking for the confirmation that is due (Subset-026 3.12.3.4.3.2).",
    aims: { TSR_001: '19' },
    tamper: () => ({ hears: (message) => withPacket(message, 72, () => ({ Q_TEXTCONFIRM: 0 })) }),
  },
];
