// Defects in messages, sessions, requests and answers.

import type { TrainMessage } from '../../../core/etcs/index.js';
import { messageNumberOf } from '../../../core/etcs/peek.js';
import { ignoresMessages, misreadsPacket, withoutPackets, withPacket } from '../edits.js';
import { fault, neverSays, type AuditFault } from './fault.js';

export const faults: AuditFault[] = [
  fault(
    'sends-spare-airtight-value',
    'train-spare-value',
    'SOM_009 NOPD',
    'Its train data have the spare value 3 in M_AIRTIGHT (Subset-026 7.5.1.61).',
    () => ({
      says: (message) => withPacket(message, 11, () => ({ M_AIRTIGHT: 3 })),
    }),
  ),
  fault(
    'adds-packet-5-to-train-data',
    'train-packets',
    'MEI_001 NOPD',
    'Its message 129 carries packet 5 (Subset-026 8.6.1).',
    () => ({
      says: (message) =>
        message.NID_MESSAGE === 129
          ? { ...message, packets: [...message.packets, { NID_PACKET: 5, NID_OPERATIONAL: 0x9601ffff }] }
          : undefined,
    }),
  ),
  fault(
    'stamps-whole-seconds',
    't-train-increases',
    'MEI_001 NOPD',
    'Its reports and answers have T_TRAIN in whole seconds, so two may share one (Subset-026 3.16.3.3.2).',
    () => ({
      says: (message) =>
        [136, 146, 147].includes(message.NID_MESSAGE)
          ? { ...message, T_TRAIN: message.T_TRAIN - (message.T_TRAIN % 100) }
          : undefined,
    }),
  ),
  fault(
    'clock-runs-slow',
    't-train-rate',
    'MEI_001 NOPD',
    'Its T_TRAIN counts at half the speed (Subset-026 7.5.1.154).',
    () => ({
      says: (message) => ({ ...message, T_TRAIN: Math.floor(message.T_TRAIN / 2) }),
    }),
  ),
  fault(
    'changes-engine-identity',
    'engine-identity',
    'MEI_001 NOPD',
    'Its acknowledgements have another NID_ENGINE (Subset-026 8.4.4.7.1).',
    () => ({
      says: (message) => (message.NID_MESSAGE === 146 ? { ...message, NID_ENGINE: 1 } : undefined),
    }),
  ),
  fault(
    'omits-session-established',
    'session-established talks-before-session',
    'SOM_009 NOPD',
    'It sends no message 159, and goes on as if it had (Subset-026 3.5.3.7).',
    () => neverSays(159),
  ),
  fault(
    'never-calls-for-a-balise',
    'session-ordered',
    'LINEA_NTCL2_001 NOPD',
    'It takes no notice of packet 42 in a telegram (Subset-026 3.5.3.4).',
    () => ({ reads: (telegram) => withoutPackets(telegram, 42) }),
  ),
  fault(
    'keeps-every-session',
    'termination-ordered',
    'EOM_001 NOPD',
    'It takes no notice of packet 42 from the RBC (Subset-026 3.5.5.1).',
    () => ({ hears: (message) => withoutPackets(message, 42) }),
  ),
  fault(
    'reports-after-termination',
    'talks-after-termination',
    'EOM_001 NOPD',
    'It sends one more position report after message 156 (Subset-026 3.5.5.3).',
    () => {
      let last: TrainMessage | undefined;
      return {
        says(message) {
          if (message.NID_MESSAGE === 136) last = message;
          return message.NID_MESSAGE === 156 && last
            ? [message, { ...last, T_TRAIN: message.T_TRAIN + 1 }]
            : undefined;
        },
      };
    },
  ),
  fault(
    'never-acknowledges',
    'ack-missing',
    'MEI_001 NOPD',
    'It sends no message 146 (Subset-026 3.16.3.5.1).',
    () => neverSays(146),
  ),
  fault(
    'acknowledges-everything',
    'ack-unrequested',
    'MEI_001 NOPD',
    'It acknowledges every message 24, asked or not (Subset-026 3.16.3.5.1).',
    () => ({
      hears: (message) => (message.NID_MESSAGE === 24 ? { ...message, M_ACK: 1 } : undefined),
    }),
  ),
  fault(
    'calls-unknown-position-invalid',
    'start-of-mission-status',
    'MEI_001 NOPD',
    'With no position, its message 157 says "invalid" (Subset-026 5.4.3.2).',
    () => ({
      says: (message) =>
        message.NID_MESSAGE === 157 && message.Q_STATUS === 2 ? { ...message, Q_STATUS: 0 } : undefined,
    }),
  ),
  fault(
    'keeps-end-of-mission-to-itself',
    'end-of-mission',
    'EOM_001 NOPD',
    'It sends a plain report in place of message 150 (Subset-026 5.5.3.1.3).',
    () => ({
      says: (message) => (message.NID_MESSAGE === 150 ? { ...message, NID_MESSAGE: 136 } : undefined),
    }),
  ),
  fault(
    'never-asks-for-authority',
    'request-on-start',
    'SOM_009 NOPD',
    'It sends no message 132 (Subset-026 3.8.2.7).',
    () => neverSays(132),
  ),
  fault(
    'never-repeats-request',
    'request-repeated',
    'DPOL_001 NOPD',
    'It takes T_CYCRQST to mean "no repetition" (Subset-026 3.8.2.4).',
    () => misreadsPacket(57, () => ({ T_CYCRQST: 255 })),
  ),
  fault(
    'repeats-request-too-soon',
    'request-too-soon',
    'DPOL_001 NOPD',
    'It repeats an MA request every 2 s, whatever T_CYCRQST is (Subset-026 3.8.2.4).',
    () => misreadsPacket(57, () => ({ T_CYCRQST: 2 })),
  ),
  fault(
    'always-gives-start-as-reason',
    'request-reason',
    'DPOL_001 NOPD',
    'Every MA request says that the driver has selected Start (Subset-026 3.8.2.8).',
    () => ({
      says: (message) =>
        message.NID_MESSAGE === 132 && message.Q_MARQSTREASON !== undefined
          ? { ...message, Q_MARQSTREASON: 1 }
          : undefined,
    }),
  ),
  fault(
    'keeps-train-data-to-itself',
    'train-data-sent',
    'SOM_009 NOPD',
    'It sends no message 129 (Subset-026 3.18.3.4).',
    () => neverSays(129),
  ),
  fault(
    'sends-a-tenth-of-the-length',
    'train-length',
    'MEI_001 NOPD',
    'L_TRAIN is a tenth of the length (Subset-026 7.5.1.56).',
    () => ({
      says: (message) => withPacket(message, 11, ({ L_TRAIN }) => ({ L_TRAIN: Math.round(L_TRAIN / 10) })),
    }),
  ),
  fault(
    'puts-zeros-before-train-number',
    'train-number',
    'MEI_001 NOPD',
    'It puts zeros before the train number, and not F after it (Subset-026 7.5.1.92).',
    () => ({
      says: (message) =>
        withPacket(message, 5, ({ NID_OPERATIONAL }) => ({
          NID_OPERATIONAL: parseInt(NID_OPERATIONAL.toString(16).replaceAll('f', ''), 16),
        })),
    }),
  ),
  fault(
    'keeps-shunting-request-to-itself',
    'driver-reported',
    'SH_002 NOPD',
    'It sends no message 130 when the driver selects shunting (Subset-026 5.6.2.2).',
    () => neverSays(130),
  ),
  fault(
    'never-answers-a-stop',
    'stop-acknowledged',
    'MEI_001 NOPD',
    'It sends no message 147 (Subset-026 3.10.1.4).',
    () => neverSays(147),
  ),
  fault(
    'accepts-a-stop-behind-it',
    'stop-answer',
    'DPOL_001 NOPD',
    'It reports a conditional stop that it has passed as accepted (Subset-026 3.10.2.2).',
    () => ({
      says: (message) =>
        message.NID_MESSAGE === 147 && message.Q_EMERGENCYSTOP === 3
          ? { ...message, Q_EMERGENCYSTOP: 1 }
          : undefined,
    }),
  ),
  fault(
    'runs-on-after-a-stop',
    'stop-trips',
    'MEI_001 NOPD',
    'It takes no notice of message 16 (Subset-026 3.10.2.3).',
    () => ignoresMessages(16),
  ),
  fault(
    'never-answers-a-shortening',
    'shortening-answered',
    'DIT_001 NOPD',
    'It sends neither message 137 nor 138 (Subset-026 3.8.6.1).',
    () => neverSays(137, 138),
  ),
  fault(
    'answers-for-another-stop',
    'answer-unasked',
    'MEI_001 NOPD',
    'Its message 147 has the NID_EM of no stop (Subset-026 3.10.1.4).',
    () => ({
      says: (message) =>
        message.NID_MESSAGE === 147 ? { ...message, NID_EM: (message.NID_EM + 8) % 16 } : undefined,
    }),
  ),
  fault(
    'hangs-up-after-termination',
    'release-too-soon',
    'EOM_001 NOPD',
    'It releases the connection straight after message 156 (Subset-026 3.5.5.2).',
    () => ({
      gives: (output) =>
        output.kind === 'radio' && messageNumberOf(output.hex) === 156
          ? [output, { kind: 'disconnect', connection: output.connection }]
          : undefined,
    }),
  ),
  fault(
    'validates-train-data-itself',
    'train-data-validated',
    'SOM_011 TRRI',
    'In a second mission it uses the train data of the first, without the driver (Subset-026 4.10).',
    (inside) => {
      let hasRun = false;
      return {
        tick() {
          const { mode, buttons } = inside.dmi;
          if (mode && mode !== 'SB') hasRun = true;
          if (!hasRun || mode !== 'SB' || !buttons.includes('train data')) return;
          hasRun = false;
          inside.feed({ kind: 'driver', action: 'enter train data' });
        },
      };
    },
  ),
];
