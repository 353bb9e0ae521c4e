import { decodeMessage, encodeMessage, mVersionOf, SYSTEM_VERSIONS } from '../../../core/etcs/index.js';
import { factsOf } from '../../../core/etcs/versions.js';
import { withoutPackets } from '../edits.js';
import type { Fault } from '../fault.js';

const versions = SYSTEM_VERSIONS.map((version) => ({ M_VERSION: mVersionOf(version) }));

export const faults: Fault[] = [
  {
    name: 'sends-packet-2-to-baseline-2-rbc',
    defect:
      'Message 159 has packet 2 even for an RBC of system version 1, which knows only packet 3 (Subset-026 6.5.1.6.6.5).',
    aims: { SOM_001: '9', SOM_002: '1', SOM_005: '1', SOM_006: '1' },
    tamper: (inside) => ({
      // Version 1 cannot encode the packet, so this works on the bits.
      gives(output) {
        if (output.kind !== 'radio' || !factsOf(inside.version).needsTranslation) return undefined;
        const { message } = decodeMessage(output.hex, inside.version);
        if (message.NID_MESSAGE !== 159) return undefined;
        return {
          ...output,
          hex: encodeMessage({ ...message, packets: [{ NID_PACKET: 2, versions }] }, '2.1'),
        };
      },
    }),
  },
  {
    name: 'withholds-supported-versions',
    defect:
      'Although it is of Release 2, its message 159 has packet 3 in place of packet 2 (Subset-026 8.6.17).',
    aims: { SOM_009: '9', SOM_010: '9', SOM_011: '1', SOM_012: '1', SOM_013: '1', SOM_014: '1' },
    tamper: () => ({
      says: (message) =>
        message.packets.some(({ NID_PACKET }) => NID_PACKET === 2)
          ? { ...message, packets: [{ NID_PACKET: 3, numbers: [] }] }
          : undefined,
    }),
  },
  {
    name: 'omits-end-of-mission',
    defect: 'It ends a mission without message 150 (Subset-026 5.5.3.1.3).',
    aims: { EOM_001: '1', SH_002: '7' },
    tamper: () => ({ says: ({ NID_MESSAGE }) => (NID_MESSAGE === 150 ? [] : undefined) }),
  },
  {
    name: 'ignores-order-to-end-session',
    defect:
      'It takes no notice of packet 42 while in mode SB or SH, and keeps its session (Subset-026 3.5.5.1).',
    aims: { EOM_001: '3', SH_002: '7' },
    tamper: (inside) => ({
      hears: (message) =>
        ['SB', 'SH', undefined].includes(inside.dmi.mode) ? withoutPackets(message, 42) : undefined,
    }),
  },
  {
    name: 'hangs-up-without-terminating',
    defect:
      'Told to end the session, it releases the connection and sends no message 156 (Subset-026 3.5.5.2).',
    aims: { EOM_001: '3', SH_002: '7' },
    tamper: (inside) => ({
      gives(output) {
        if (output.kind !== 'radio') return undefined;
        if (decodeMessage(output.hex, inside.version).message.NID_MESSAGE !== 156) return undefined;
        inside.feed({ kind: 'disconnected', connection: output.connection });
        return { kind: 'disconnect', connection: output.connection };
      },
    }),
  },
];
