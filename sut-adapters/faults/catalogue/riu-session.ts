// Opening and ending the session with a radio infill unit.
import { packetOf, type Mode } from '../../../core/etcs/index.js';
import { withoutPackets, withPacket } from '../edits.js';
import type { Fault, Inside, Tampering } from '../fault.js';

/** Calls `hook` only while the latest connection is one with an RIU. */
function withRiu(hook: NonNullable<Tampering['says']>): Tampering {
  let isRiu = false;
  return {
    gives(output) {
      if (output.kind === 'connect') isRiu = output.peer.party === 'RIU';
      return undefined;
    },
    says: (message) => (isRiu ? hook(message) : undefined),
  };
}

/** The DMI follows the messages of its cycle, so each message 156 waits for the next. */
function keepsSessionIn(inside: Inside, ...modes: (Mode | undefined)[]): Tampering {
  const held: Parameters<Inside['say']>[0][] = [];
  return {
    ...withRiu((message) => (message.NID_MESSAGE === 156 && held.push(message) ? [] : undefined)),
    tick() {
      for (const message of held.splice(0)) if (!modes.includes(inside.dmi.mode)) inside.say(message);
    },
  };
}

export const faults: Fault[] = [
  {
    name: 'forgets-riu-order-for-later',
    defect: 'It does not store an order to call an RIU further on (Subset-026 3.9.3.5).',
    aims: { SOM_007: '13' },
    tamper: () => ({
      reads: (telegram) => (packetOf(telegram, 133)?.D_INFILL ? withoutPackets(telegram, 133) : undefined),
    }),
  },
  {
    name: 'calls-riu-at-once',
    defect: 'It calls the RIU at the group, whatever D_INFILL says (Subset-026 3.9.3.5).',
    aims: { SOM_007: '13' },
    tamper: () => ({ reads: (telegram) => withPacket(telegram, 133, () => ({ D_INFILL: 0 })) }),
  },
  {
    name: 'calls-wrong-riu',
    defect: 'It takes the identity of the next main group for that of the RIU (Subset-026 3.9.3.5 b).',
    aims: { LINEA_L1NTC_004: '4', LINEA_NTCL1_003: '6', NTCL1_001: '18', SOM_007: '13' },
    tamper: () => ({ reads: (telegram) => withPacket(telegram, 133, ({ NID_BG }) => ({ NID_RIU: NID_BG })) }),
  },
  {
    name: 'tells-riu-nothing-of-itself',
    defect: 'Its message 159 to an RIU has neither packet 2 nor packet 3 (Subset-026 3.5.3.7 d).',
    aims: { LINEA_L1NTC_004: '5', LINEA_NTCL1_003: '7', NTCL1_001: '20', SOM_007: '16' },
    tamper: () =>
      withRiu((message) => (message.NID_MESSAGE === 159 ? withoutPackets(message, 2, 3) : undefined)),
  },
  {
    name: 'reopens-riu-session-at-each-order',
    defect: 'It opens its session anew with each packet 133 for the same RIU (Subset-026 3.9.3.5 a).',
    aims: { MA_005: '1', TSR_004: '4' },
    tamper() {
      let requests = 0;
      return {
        says(message) {
          if (message.NID_MESSAGE !== 153 || message.Q_INFILL !== 0 || requests++ === 0) return undefined;
          return [
            message,
            { NID_MESSAGE: 155, T_TRAIN: message.T_TRAIN + 1, NID_ENGINE: message.NID_ENGINE, packets: [] },
          ];
        },
      };
    },
  },
  {
    name: 'keeps-riu-session-in-stand-by',
    defect: 'It does not end its session with the RIU when the desk is closed (Subset-026 5.5.3.1.2).',
    aims: { EOM_002: '2', LINEA_NTCL1_003: '10' },
    tamper: (inside) => keepsSessionIn(inside, 'SB', undefined),
  },
  {
    name: 'keeps-riu-session-in-shunting',
    defect: 'It does not end its session with the RIU on entering SH (Subset-026 5.5.2.3.1).',
    aims: { SH_004: '1' },
    tamper: (inside) => keepsSessionIn(inside, 'SH'),
  },
  {
    name: 'keeps-riu-session-outside-level-1',
    defect: 'It does not end its session with the RIU on leaving level 1 (Subset-026 3.9.3.16).',
    aims: { L1NTC_001: '9', LINEA_L1NTC_004: '13' },
    tamper: (inside) => keepsSessionIn(inside, 'SN'),
  },
  {
    name: 'holds-riu-connection',
    defect: 'It keeps the safe connection with an RIU after the session has ended (Subset-026 3.5.5.2 c).',
    aims: { EOM_002: '4' },
    tamper() {
      const rius = new Set<number>();
      return {
        gives(output) {
          if (output.kind === 'connect' && output.peer.party === 'RIU') rius.add(output.connection);
          return output.kind === 'disconnect' && rius.has(output.connection) ? [] : undefined;
        },
      };
    },
  },
];
