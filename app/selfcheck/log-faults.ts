// Faults that are put into the trace of a right run, as a log would show them.
//
// A fault of the catalogue wraps the on-board, so it cannot make the trackside err. Nor can it make the trackside or
// the driver do what no test asks for, such as fall silent or run too fast. The rules about those are proved here.
import {
  decodeMessage,
  decodeTelegram,
  encodeMessage,
  encodeTelegram,
  isTrackMessage,
  packetOf,
  type Telegram,
  type TrackMessage,
  type TrackPacket,
} from '../../core/etcs/index.js';
import { messageNumberOf } from '../../core/etcs/peek.js';
import { BLANK_DMI, type DmiState } from '../../core/trace/dmi.js';
import type { Trace, TraceEvent } from '../../core/trace/events.js';
import { emptied, withoutPackets, withPacket } from '../../sut-adapters/faults/edits.js';

type Edit = (trace: Trace) => TraceEvent[];

export interface LogFault {
  name: string;
  defect: string;
  shows: { rules: string[]; test: string; line: string };
  edit: Edit;
}

function fault(name: string, rule: string, run: string, defect: string, edit: Edit): LogFault {
  const [test = '', line = ''] = run.split(' ');
  return { name, defect, shows: { rules: [rule], test, line }, edit };
}

const events =
  (edit: (event: TraceEvent, trace: Trace) => TraceEvent | TraceEvent[]): Edit =>
  (trace) =>
    trace.events.flatMap((event) => edit(event, trace));

/** Changes the trackside's messages. Undefined leaves one as it is. */
const messages = (edit: (message: TrackMessage) => TrackMessage | TrackMessage[] | undefined): Edit =>
  events((event, { header: { systemVersion } }) => {
    if (event.kind !== 'radio') return event;
    const { message } = decodeMessage(event.hex, systemVersion);
    const changed = isTrackMessage(message) ? edit(message) : undefined;
    return changed
      ? [changed].flat().map((one) => ({ ...event, hex: encodeMessage(one, systemVersion) }))
      : event;
  });

const telegrams = (edit: (telegram: Telegram) => Telegram): Edit =>
  events((event) =>
    event.kind === 'balise'
      ? { ...event, hex: encodeTelegram(edit(decodeTelegram(event.hex).telegram)) }
      : event,
  );

const cutShort = (id: number): Edit =>
  events((event) =>
    event.kind === 'radio' && messageNumberOf(event.hex) === id
      ? { ...event, hex: event.hex.slice(0, -2) }
      : event,
  );

const both =
  (first: Edit, second: Edit): Edit =>
  (trace) =>
    second({ ...trace, events: first(trace) });

/** Adds events at the moment when the train first runs above 50 km/h. `dmi` is the display at that moment. */
const atSpeed =
  (add: (t: number, dmi: DmiState) => TraceEvent[]): Edit =>
  ({ events: all }) => {
    const at = all.findIndex((event) => event.kind === 'train' && event.speedKmh > 50);
    const shown = all.slice(0, at).findLast((event) => event.kind === 'dmi');
    return all.toSpliced(at + 1, 0, ...add(all[at]?.t ?? 0, shown?.dmi ?? BLANK_DMI));
  };

const firstS = ({ events: all }: Trace, test: (event: TraceEvent) => boolean): number =>
  all.find(test)?.t ?? Infinity;
const isFullSupervision = (event: TraceEvent): boolean => event.kind === 'dmi' && event.dmi.mode === 'FS';
const times = <T>(count: number, item: T): T[] => Array.from({ length: count }, () => item);
const MEI = 'MEI_001 NOPD';

/** The tests end soon after an intervention. Here the train slows down under that brake for 15 s more. */
const withBrakeHeld: Edit = ({ events: all }) => {
  const at = all.findIndex((event) => event.kind === 'dmi' && event.dmi.status === 'intervention');
  const last = all.slice(0, at).findLast((event) => event.kind === 'train');
  const slowing = times(15, last?.speedKmh ?? 0).map((speedKmh, n): TraceEvent => ({
    kind: 'train',
    t: (all[at]?.t ?? 0) + n + 1,
    speedKmh: speedKmh - 3 * n,
  }));
  return [...all.slice(0, at + 1), ...slowing];
};

export const LOG_FAULTS: LogFault[] = [
  fault(
    'holds-intervention-to-standstill',
    'intervention-ends',
    'ALP_001 VIVO',
    'The service brake of an intervention stays on below the permitted speed.',
    withBrakeHeld,
  ),
  fault(
    'rbc-sends-spare-value',
    'track-spare-value',
    MEI,
    'Packet 58 has a spare value in M_LOC.',
    messages((message) => withPacket(message, 58, () => ({ M_LOC: 7 }))),
  ),
  fault(
    'rbc-omits-authority',
    'track-packets',
    MEI,
    'Message 3 has no packet 15.',
    messages((message) => withoutPackets(message, 15)),
  ),
  fault(
    'rbc-clock-stands',
    'track-t-train-increases',
    MEI,
    'Every message 24 has the same T_TRAIN.',
    messages((message) => (message.NID_MESSAGE === 24 ? { ...message, T_TRAIN: 1 } : undefined)),
  ),
  fault(
    'rbc-clock-is-ahead',
    'track-t-train-ahead',
    MEI,
    "The RBC's stamps are a minute ahead of the train's clock.",
    messages((message) => ({ ...message, T_TRAIN: message.T_TRAIN + 6000 })),
  ),
  fault(
    'rbc-ignores-train-data',
    'track-answer',
    MEI,
    'The RBC sends no message 8.',
    messages((message) => (message.NID_MESSAGE === 8 ? emptied(message) : undefined)),
  ),
  fault(
    'rbc-quotes-wrong-stamp',
    'track-quotes',
    MEI,
    'Message 8 quotes a T_TRAIN that no message 129 had.',
    messages((message) => (message.NID_MESSAGE === 8 ? { ...message, T_TRAIN_REF: 7 } : undefined)),
  ),
  fault(
    'rbc-talks-after-39',
    'track-after-termination',
    'EOM_001 NOPD',
    'The RBC sends a message 24 after message 39.',
    messages((message) =>
      message.NID_MESSAGE === 39
        ? [message, { ...message, NID_MESSAGE: 24, T_TRAIN: message.T_TRAIN + 1 }]
        : undefined,
    ),
  ),
  fault(
    'rbc-invents-lrbg',
    'track-lrbg',
    MEI,
    'Message 24 refers to a group that the train has not reported.',
    messages((message) => (message.NID_MESSAGE === 24 ? { ...message, NID_LRBG: 77 } : undefined)),
  ),
  fault(
    'rbc-describes-too-little',
    'authority-described',
    MEI,
    'The gradient profile ends before the MA does.',
    messages((message) =>
      withPacket(message, 21, ({ gradients }) => ({
        gradients: gradients.map((one) => ({ ...one, D_GRADIENT: Math.floor(one.D_GRADIENT / 2) })),
      })),
    ),
  ),
  fault(
    'balises-disagree',
    'group-consistent',
    MEI,
    'The balises of a group have different message counters.',
    telegrams((telegram) => ({ ...telegram, M_MCOUNT: telegram.N_PIG })),
  ),
  fault(
    'balises-are-unlinked',
    'unlinked-announced',
    MEI,
    'The groups that linking announces are marked as unlinked.',
    telegrams((telegram) => ({ ...telegram, Q_LINK: 0 })),
  ),
  fault(
    'rbc-sends-long-message',
    'message-length',
    MEI,
    'Message 24 has more than 500 bytes.',
    messages((message) => {
      const restriction = {
        NID_PACKET: 65,
        Q_DIR: 1,
        Q_SCALE: 1,
        NID_TSR: 255,
        D_TSR: 0,
        L_TSR: 1,
        Q_FRONT: 1,
        V_TSR: 60,
      } as const;
      return message.NID_MESSAGE === 24 ? { ...message, packets: times(60, restriction) } : undefined;
    }),
  ),
  fault(
    'rbc-sends-many-sections',
    'list-length',
    MEI,
    'An MA has six sections before its end section.',
    messages((message) =>
      withPacket(message, 15, () => ({ sections: times(6, { L_SECTION: 0, Q_SECTIONTIMER: 0 }) })),
    ),
  ),
  fault(
    'rbc-overlaps-mode-profiles',
    'mode-profile',
    MEI,
    'Two areas of a mode profile overlap.',
    messages((message) =>
      withPacket(message, 80, ({ modes }) => ({
        modes: [...modes, ...modes.map((one) => ({ ...one, D_MAMODE: 1 }))],
      })),
    ),
  ),
  fault(
    'ignores-distance-cycle',
    'report-distance',
    MEI,
    'The RBC asks for a report every 20 m, and the on-board sends none.',
    messages((message) => withPacket(message, 58, () => ({ D_CYCLOC: 20, Q_SCALE: 1 }))),
  ),
  fault(
    'passes-end-of-authority',
    'end-of-authority-trips',
    MEI,
    'Every MA is 50 m long, and the on-board runs on.',
    messages((message) =>
      packetOf(message, 15) ? withPacket(message, 15, () => ({ sections: [], L_ENDSECTION: 50 })) : undefined,
    ),
  ),
  fault(
    'ignores-radio-silence',
    'contact-reaction',
    'DPOL_001 NOPD',
    'The RBC falls silent, and the on-board runs on.',
    (trace) => {
      const fromS = firstS(trace, isFullSupervision);
      return trace.events.filter(
        (event) => event.kind !== 'radio' || event.from === 'SSB' || event.t < fromS,
      );
    },
  ),
  fault(
    'overrides-on-the-move',
    'override-speed',
    MEI,
    'The driver selects the override at speed, and the on-board takes it.',
    atSpeed((t, dmi) => [
      { kind: 'driver', t, action: 'press', button: 'override' },
      { kind: 'dmi', t, dmi: { ...dmi, symbols: [...dmi.symbols, 'override'] } },
    ]),
  ),
  fault(
    'rolls-back-unbraked',
    'movement-brake',
    MEI,
    'The train runs backwards with an MA, and the on-board does not brake.',
    events((event) =>
      event.kind === 'train' ? { ...event, speedKmh: -event.speedKmh, frontM: -(event.frontM ?? 0) } : event,
    ),
  ),
  fault(
    'releases-emergency-brake-early',
    'emergency-release',
    'DIT_001 NOPD',
    'An emergency brake for overspeed is released at speed, though Q_NVEMRRLS is 0.',
    both(
      messages((message) => withPacket(message, 3, () => ({ Q_NVEMRRLS: 0 }))),
      atSpeed((t, dmi) => [
        { kind: 'dmi', t, dmi: { ...dmi, status: 'intervention' } },
        ...[
          { service: true, emergency: false },
          { service: true, emergency: true },
          { service: false, emergency: false },
        ].map((brake) => ({ kind: 'brake' as const, t, tractionCutOff: false, ...brake })),
        { kind: 'dmi', t, dmi },
      ]),
    ),
  ),
  fault('cuts-reports-short', 'train-unreadable', MEI, 'Message 136 lacks its last byte.', cutShort(136)),
  fault(
    'never-brakes-for-a-request',
    'acknowledgement-brake',
    MEI,
    'The driver leaves a new level unacknowledged, and the on-board does not brake.',
    events((event) =>
      isFullSupervision(event) && event.kind === 'dmi'
        ? { ...event, dmi: { ...event.dmi, requests: [{ kind: 'level', level: '2' }] } }
        : event,
    ),
  ),
  fault('rbc-cuts-message-short', 'track-unreadable', MEI, 'Message 8 lacks its last byte.', cutShort(8)),
  fault(
    'ignores-immediate-level-order',
    'balise-display-time',
    MEI,
    'A balise group orders level 1 at once, and the on-board stays in level 2.',
    telegrams((telegram) => {
      const order: TrackPacket<41> = {
        NID_PACKET: 41,
        Q_DIR: 2,
        Q_SCALE: 1,
        D_LEVELTR: 32767,
        levels: [{ M_LEVELTR: 2, L_ACKLEVELTR: 0 }],
      };
      return telegram.N_PIG === 0 ? { ...telegram, packets: [order] } : telegram;
    }),
  ),
];
