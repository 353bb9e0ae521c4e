// What goes with a first authority from stand-by: train number, track ahead free, and the text of the extension.
import { nidOperationalOf } from '../../../core/etcs/index.js';
import type { Request } from '../../../core/trace/dmi.js';
import { ignoresMessages, withPacket } from '../edits.js';
import type { Fault } from '../fault.js';

const NO_TIME_LIMIT = 1023;

const isTrackAheadFree = ({ kind }: Request): boolean => kind === 'track ahead free';

export const faults: Fault[] = [
  {
    name: 'pads-train-number-with-zeros',
    defect: 'In packet 5 it fills the unused digits of the train number with 0, not F (Subset-026 7.5.1.92).',
    aims: { MA_018: '3', SOM_012: '8' },
    tamper: () => ({
      says: (message) =>
        withPacket(message, 5, ({ NID_OPERATIONAL }) => ({
          NID_OPERATIONAL: nidOperationalOf(
            NID_OPERATIONAL.toString(16).padStart(8, '0').replaceAll('f', '0'),
          ),
        })),
    }),
  },
  {
    name: 'ignores-track-ahead-free-request',
    defect: 'It does not put the request of message 34 to the driver (Subset-026 3.15.5.1).',
    aims: { MA_003: '3' },
    tamper: () => ignoresMessages(34),
  },
  {
    name: 'grants-track-ahead-free-itself',
    defect: 'It sends message 149 without asking the driver (Subset-026 3.15.5.4).',
    aims: { MA_003: '3' },
    tamper: (inside) => ({
      tick() {
        const request = inside.dmi.requests.find(isTrackAheadFree);
        if (request) inside.feed({ kind: 'driver', action: 'acknowledge', request });
      },
      shows: (dmi) => ({ ...dmi, requests: dmi.requests.filter((one) => !isTrackAheadFree(one)) }),
    }),
  },
  {
    name: 'keeps-radio-text-past-its-time',
    defect: 'A text from the RBC stays when its time is up (Subset-026 3.12.3.4.3).',
    aims: { MA_018: '8' },
    tamper: () => ({ hears: (message) => withPacket(message, 72, () => ({ T_TEXTDISPLAY: NO_TIME_LIMIT })) }),
  },
];
