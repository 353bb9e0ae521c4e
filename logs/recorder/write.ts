// Writes what the recorder of the on-board in a trace would hold (Subset-027 4.3).
import { mVersionOf } from '../../core/etcs/index.js';
import type { DriverAction } from '../../core/trace/actions.js';
import { BLANK_DMI, type BrakeCommands, type DmiState, LEVELS } from '../../core/trace/dmi.js';
import type { EventOf, Trace, TraceEvent, TraceHeader } from '../../core/trace/events.js';
import { bitsAt, engineOf } from '../../core/etcs/peek.js';
import type { RecorderEdition } from '../log.js';
import { SIGNATURE, statementOf, wordsOfMark } from '../marks.js';
import { DAY_S } from '../readers/dates.js';
import {
  ANNOUNCEMENT_BITS,
  DIRECTIONS,
  FIXED_TEXTS,
  LEVEL_BITS,
  MODE_BITS,
  MODE_REQUEST_BITS,
  NO_DISTANCE,
  NO_SPEED,
  STATUSES,
  SYMBOL_BITS,
  TRACK_AHEAD_FREE_BIT,
} from './codes.js';
import { type Edition, EDITIONS, RECORD } from './editions.js';
import { bitSetOf, bytesField, fieldsOf } from './layout.js';
import { encodeRecord, STANDSTILL, TICKS_PER_S } from './records.js';

type Content = Record<string, number | bigint | undefined>;

const GENERAL_EVERY_S = 5;
const MAX_STATED_BYTES = 2000;
const UNKNOWN_DATE = { YEAR: 127, MONTH: 15, DAY: 0 };
const UNKNOWN_POSITION = { Q_SCALE: 1, NID_LRBG: 2 ** 24 - 1, D_LRBG: NO_DISTANCE, Q_DIRLRBG: 2, Q_DLRBG: 2 };

function dateOf(epochS: number): typeof UNKNOWN_DATE {
  const date = new Date(epochS * 1000);
  return { YEAR: date.getUTCFullYear() - 2000, MONTH: date.getUTCMonth() + 1, DAY: date.getUTCDate() };
}

function symbolBitsOf({ mode, level, announcedLevel, requests, symbols }: DmiState): number[] {
  const requested = requests.map((request) => {
    if (request.kind === 'mode') return MODE_REQUEST_BITS[request.mode];
    if (request.kind === 'level') return (ANNOUNCEMENT_BITS[request.level] ?? 0) + 1;
    return request.kind === 'track ahead free' ? TRACK_AHEAD_FREE_BIT : undefined;
  });
  const shown = [
    mode && MODE_BITS[mode],
    level && LEVEL_BITS[level.level],
    announcedLevel && ANNOUNCEMENT_BITS[announcedLevel.level],
  ];
  return [...shown, ...requested, ...symbols.map((symbol) => SYMBOL_BITS[symbol][0])].filter(
    (bit) => bit !== undefined,
  );
}

const speed = (kmh: number | undefined): number => (kmh === undefined ? NO_SPEED : Math.round(kmh));

/** The contents of the records that restate a part of the display whenever it changes. */
function displayRecords(dmi: DmiState, edition: Edition): [id: number, content: Content][] {
  const distanceM =
    dmi.targetDistanceM === undefined
      ? NO_DISTANCE
      : Math.min(Math.round(dmi.targetDistanceM), NO_DISTANCE - 1);
  const monitoring = {
    M_SDMTYPE: edition.monitorings.indexOf(dmi.monitoring ?? 'CSM'),
    M_SDMSUPSTAT: STATUSES.indexOf(dmi.status ?? 'normal'),
    ...{ V_PERM: speed(dmi.permittedKmh), V_SBI: NO_SPEED, V_TARGET: speed(dmi.targetKmh) },
    ...{ D_TARGET: distanceM, V_RELEASE: speed(dmi.releaseKmh) },
  };
  const symbolBits = symbolBitsOf(dmi).filter((bit) => !edition.otherSymbolBits.includes(bit));
  const statusBits = dmi.notices.map((notice) => edition.statusMessages.indexOf(notice) + 1).filter(Boolean);
  return [
    [RECORD.symbols, { DMI_SYMB_STATUS: bitSetOf(symbolBits) }],
    [RECORD.status, { SYSTEM_STATUS_MESSAGE: bitSetOf(statusBits) }],
    [RECORD.monitoring, monitoring],
    [RECORD.lssma, { V_LSSMA: speed(dmi.lssmaKmh) }],
  ];
}

/** Actions that differ only in what the record leaves out have one code. */
function actionKey(action: DriverAction): string {
  if (action.action === 'press') return action.button;
  if (action.action === 'select level') return `select ${action.level}`;
  if (action.action !== 'acknowledge') return action.action;
  const { request } = action;
  return `acknowledge ${request.kind} ${request.kind === 'mode' ? request.mode : request.kind === 'level' ? request.level : ''}`;
}

class Recorder {
  readonly records: Buffer[] = [];
  private t = 0;
  private generalAtS = 0;
  private speedKmh = 0;
  private writtenKmh = 0;
  private frontM: number | undefined;
  private lrbg: { id: number; atM: number | undefined; isNominal: boolean } | undefined;
  private dmi: DmiState = BLANK_DMI;
  private level = 0;
  private brake: Partial<BrakeCommands> = {};
  private peer = 0;
  private readonly written = new Map<number, string>();

  constructor(
    private readonly header: TraceHeader,
    private readonly engine: number,
    firstS: number,
    private readonly firstDay: number | undefined,
    private readonly edition: Edition,
  ) {
    this.t = this.generalAtS = firstS;
    this.state(statementOf(header));
    if (header.observes.includes('brake'))
      this.commands({ service: false, emergency: false, tractionCutOff: false });
  }

  take(event: TraceEvent): void {
    // A recorder is silent while it is off, so a long pause in the trace is not filled.
    if (event.t - this.t > 3600) this.generalAtS = event.t;
    while (this.generalAtS + GENERAL_EVERY_S < event.t) {
      this.t = this.generalAtS += GENERAL_EVERY_S;
      this.write(RECORD.general);
    }
    // A short stop between two general records would be lost, and many tests begin with one.
    if (event.kind === 'train' && event.speedKmh !== 0 && this.speedKmh === 0 && this.writtenKmh > 0)
      this.write(RECORD.general);
    this.t = event.t;
    if (event.kind === 'train' || event.kind === 'dmi') this.frontM = event.frontM ?? this.frontM;
    if (event.kind === 'train') this.speedKmh = Math.abs(event.speedKmh);
    else if (event.kind === 'dmi') this.display(event.dmi);
    else if (event.kind === 'radio') this.message(event);
    else if (event.kind === 'balise') this.telegram(event.hex);
    else if (event.kind === 'brake') this.commands(event);
    else if (event.kind === 'driver') this.action(event);
    else if (event.kind === 'mark' && event.mark === 'start')
      this.state(wordsOfMark(event.mark, this.header));
    else if (event.kind === 'connection') this.peer = event.id ?? this.peer;
  }

  /** `rest` is the message, the telegram or the text. A record that the edition lacks is left out. */
  write(id: number, content: Content = {}, rest?: Buffer): void {
    const { edition, speedKmh } = this;
    const layout = edition.records[id];
    if (!layout && id !== RECORD.proprietary) return;
    this.writtenKmh = speedKmh;
    const ticks = Math.floor(this.t * TICKS_PER_S + 1e-6);
    const seconds = Math.floor(ticks / TICKS_PER_S);
    const time = {
      HOUR: Math.floor(seconds / 3600) % 24,
      MINUTES: Math.floor(seconds / 60) % 60,
      SECONDS: seconds % 60,
      TTS: ticks % TICKS_PER_S,
    };
    const header = {
      NID_MESSAGE: id,
      ...(this.firstDay === undefined ? UNKNOWN_DATE : dateOf(this.firstDay * DAY_S + seconds)),
      ...time,
      ...this.position(),
      ...{ L_DOUBTOVER: NO_DISTANCE, L_DOUBTUNDER: NO_DISTANCE },
      Q_LRBG: Number(this.lrbg !== undefined),
      V_TRAIN:
        speedKmh > 0
          ? Math.max(1, Math.round(speedKmh / edition.kmhPerStep))
          : edition.kmhPerStep === 1
            ? STANDSTILL
            : 0,
      NID_ENGINE: this.engine,
      M_VERSION: mVersionOf(this.header.systemVersion),
      M_LEVEL: this.level,
      M_MODE: edition.modes.indexOf(this.dmi.mode ?? 'SB'),
    };
    this.records.push(
      encodeRecord(edition, header, [
        ...fieldsOf(layout ?? [], content),
        ...(rest ? [bytesField(rest)] : []),
      ]),
    );
  }

  /** Writes a proprietary record, for a fact that has no standard record. */
  private state(text: string | undefined): void {
    if (text) this.write(RECORD.proprietary, {}, Buffer.from(SIGNATURE + text).subarray(0, MAX_STATED_BYTES));
  }

  private position(): typeof UNKNOWN_POSITION {
    const { lrbg, frontM } = this;
    if (lrbg?.atM === undefined || frontM === undefined)
      return { ...UNKNOWN_POSITION, ...(lrbg && { NID_LRBG: lrbg.id }) };
    const distanceM = Math.abs(frontM - lrbg.atM);
    const isFar = distanceM >= NO_DISTANCE - 1;
    return {
      Q_SCALE: isFar ? 2 : 1,
      NID_LRBG: lrbg.id,
      D_LRBG: Math.round(distanceM / (isFar ? 10 : 1)),
      Q_DIRLRBG: Number(lrbg.isNominal),
      Q_DLRBG: Number(lrbg.isNominal === frontM >= lrbg.atM),
    };
  }

  private message({ from, to, hex }: EventOf<'radio'>): void {
    const id =
      from === 'SSB'
        ? to === 'RIU'
          ? RECORD.toRiu
          : RECORD.toRbc
        : from === 'RIU'
          ? RECORD.fromRiu
          : RECORD.fromRbc;
    const [NID_C, number] = [this.peer >> 14, this.peer % 2 ** 14];
    this.write(id, { NID_C, NID_RBC: number, NID_RIU: number }, Buffer.from(hex, 'hex'));
  }

  private telegram(hex: string): void {
    // Subset-026 8.4.2.1: N_PIG, then NID_C with NID_BG, then Q_LINK.
    const [position, id, isLinked] = [bitsAt(hex, 9, 3), bitsAt(hex, 25, 24), bitsAt(hex, 49, 1) === 1];
    if (isLinked && id !== this.lrbg?.id) {
      const group = Object.values(this.header.layout?.baliseGroups ?? {}).find(({ ids }) => ids.includes(id));
      this.lrbg = { id, atM: group?.atM, isNominal: position === 0 };
    }
    this.write(RECORD.telegram, {}, Buffer.from(hex, 'hex'));
  }

  private commands(now: BrakeCommands): void {
    const ids = {
      emergency: RECORD.emergencyBrake,
      service: RECORD.serviceBrake,
      tractionCutOff: RECORD.tractionCutOff,
    };
    for (const command of Object.keys(ids) as (keyof BrakeCommands)[])
      if (now[command] !== this.brake[command])
        this.write(ids[command], {
          M_BRAKE_COMMAND_STATE: Number(now[command]),
          M_TCO_COMMAND_STATE: Number(now[command]),
        });
    this.brake = now;
  }

  private display(dmi: DmiState): void {
    const before = this.dmi;
    this.dmi = dmi;
    if (dmi.level) this.level = LEVELS.indexOf(dmi.level.level);
    if (dmi.mode !== before.mode || dmi.level?.level !== before.level?.level) this.write(RECORD.general);
    if (dmi.level?.ntc !== undefined && dmi.level.ntc !== before.level?.ntc)
      this.write(RECORD.ntc, { NID_NTC: dmi.level.ntc });
    for (const [id, content] of displayRecords(dmi, this.edition)) {
      const key = Object.values(content).join();
      if (this.written.get(id) !== key) this.write(id, content);
      this.written.set(id, key);
    }
    const changes = [
      [before, dmi, RECORD.hideText, RECORD.hideFixedText],
      [dmi, before, RECORD.showText, RECORD.showFixedText],
    ] as const;
    for (const [one, other, plain, fixed] of changes) {
      for (const text of one.texts.filter((shown) => !other.texts.includes(shown)))
        this.write(plain, { L_TEXT: Math.min(text.length, 255) }, Buffer.from(text.slice(0, 255), 'latin1'));
      for (const [code, notice] of FIXED_TEXTS.entries())
        if (one.notices.includes(notice) && !other.notices.includes(notice))
          this.write(fixed, { Q_TEXT: code });
    }
  }

  private action(action: DriverAction): void {
    const code = Object.entries(this.edition.driverActions).find(
      ([, known]) => known && actionKey(known) === actionKey(action),
    )?.[0];
    if (code !== undefined) this.write(RECORD.driver, { M_DRIVERACTIONS: Number(code) });
    else if (action.action === 'set VBC')
      this.write(RECORD.setVbc, { NID_VBCMK: action.NID_VBCMK, NID_C: action.NID_C, T_VBC: action.T_VBC });
    else if (action.action === 'set direction')
      this.write(RECORD.direction, { M_DIRECTION_CONTROLLER: DIRECTIONS.indexOf(action.direction) });
    else if (action.action === 'open desk' || action.action === 'close desk')
      this.write(RECORD.cab, { M_CAB_A_STATUS: Number(action.action === 'open desk') });
  }
}

/** The records in order. The trace's time 0 is midnight. Without `firstDay`, in days since 1970, they have no date. */
export function recordsOf(
  { header, events }: Trace,
  firstDay?: number,
  edition: RecorderEdition = '3.1.0',
): Buffer[] {
  const spoken = events.find((event) => event.kind === 'radio' && event.from === 'SSB');
  const recorder = new Recorder(
    header,
    spoken?.kind === 'radio' ? engineOf(spoken.hex) : 0,
    events[0]?.t ?? 0,
    firstDay,
    EDITIONS[edition],
  );
  for (const event of events) recorder.take(event);
  recorder.write(RECORD.general);
  return recorder.records;
}
