// Drives the reference on-board through the adapter contract, for its own tests. The test plays the trackside.
import { expect } from 'chai';
import { loadTrain } from '../../esc-types/trains.js';
import {
  baliseGroupId,
  decodeMessage,
  encodeMessage,
  encodeTelegram,
  mVersionOf,
  nidRadioOf,
  UNKNOWN_LRBG,
  type Draft,
  type SystemVersion,
  type Telegram,
  type TrackMessage,
  type TrackPacket,
  type TrainMessage,
  type TrainMessageId,
} from '../../core/etcs/index.js';
import type { Input, Odometry, Output, Setup, TrainInputs } from '../../sut-adapters/contract.js';
import type { Habits } from '../../sut-adapters/reference/habits.js';
import { referenceWithHabits, type ReferenceAdapter } from '../../sut-adapters/reference/index.js';
import type { DmiAction } from '../../core/trace/actions.js';
import { BLANK_DMI, type Button, type LevelChoice, type Request } from '../../core/trace/dmi.js';

export const COUNTRY = 256;
export const RBC = { id: baliseGroupId(COUNTRY, 1), number: nidRadioOf('1234') };
const CYCLE_S = 0.2;
const BALISE_GAP_M = 3;

type Body<M> = M extends unknown ? Omit<M, 'T_TRAIN' | 'M_ACK' | 'NID_LRBG'> : never;
type Header = Partial<Pick<TrackMessage, 'T_TRAIN' | 'M_ACK' | 'NID_LRBG'>>;

export class Rig {
  timeS = 100;
  /** Of the antenna, which is 5 m behind the front end. */
  atM = 0;
  dmi = BLANK_DMI;
  brake = { service: false, emergency: false, tractionCutOff: false };
  outputs: Output[] = [];
  /** What the on-board has sent since `take` was last called. */
  sent: TrainMessage[] = [];
  lrbg = UNKNOWN_LRBG;
  connection = 0;
  /** The share of the distance run by which the odometer may be wrong. */
  odometerError = 0;
  private readonly adapter: ReferenceAdapter;
  private desk: TrainInputs = {
    cab: 'none',
    direction: 'forward',
    sleeping: false,
    passiveShunting: false,
    nonLeading: false,
  };
  private errorM = 0;
  private speedKmh = 0;

  constructor(
    readonly version: SystemVersion = '2.1',
    setup: Partial<Setup> = {},
    habits: Partial<Habits> = {},
  ) {
    this.adapter = referenceWithHabits(habits);
    this.adapter.open({ train: loadTrain(), seed: 0, classB: 'working', ...setup });
  }

  step(...inputs: Input[]): this {
    this.timeS += CYCLE_S;
    for (const output of this.adapter.step(this.timeS, inputs)) {
      this.outputs.push(output);
      if (output.kind === 'dmi') this.dmi = output.dmi;
      if (output.kind === 'brake') this.brake = output;
      if (output.kind === 'connect') this.connection = output.connection;
      if (output.kind === 'radio')
        this.sent.push(decodeMessage(output.hex, this.version).message as TrainMessage);
    }
    return this;
  }

  wait(seconds: number): this {
    for (let cycle = 0; cycle < Math.round(seconds / CYCLE_S); cycle++) this.step();
    return this;
  }

  /** The messages sent since the last call. */
  take(): TrainMessage[] {
    return this.sent.splice(0);
  }

  takeIds(): number[] {
    return this.take().map(({ NID_MESSAGE }) => NID_MESSAGE);
  }

  last<N extends TrainMessageId>(id: N): TrainMessage<N> {
    const message = this.sent.findLast(({ NID_MESSAGE }) => NID_MESSAGE === id);
    expect(message, `message ${id}`).to.exist;
    return message as TrainMessage<N>;
  }

  set(inputs: Partial<TrainInputs>): this {
    return this.step({ kind: 'train', ...(this.desk = { ...this.desk, ...inputs }) });
  }

  do(action: DmiAction): this {
    return this.step({ kind: 'driver', ...action });
  }

  press(button: Button): this {
    expect(this.dmi.buttons).to.include(button);
    return this.do({ action: 'press', button });
  }

  acknowledge(request: Request): this {
    expect(this.dmi.requests).to.deep.include(request);
    return this.do({ action: 'acknowledge', request });
  }

  radio(body: Body<Draft<TrackMessage>>, header: Header = {}): this {
    const message = {
      T_TRAIN: Math.round(this.timeS * 100),
      M_ACK: 0,
      NID_LRBG: this.lrbg,
      ...header,
      ...body,
    };
    return this.step({
      kind: 'radio',
      connection: this.connection,
      hex: encodeMessage(message, this.version),
    });
  }

  general(...packets: TrackPacket[]): this {
    return this.radio({ NID_MESSAGE: 24, packets });
  }

  authorise(...packets: TrackPacket[]): this {
    return this.radio({ NID_MESSAGE: 3, packets });
  }

  /** Runs at a constant speed, and is still running afterwards. */
  runTo(toM: number, speedKmh = 18): this {
    this.speedKmh = speedKmh;
    while (this.atM !== toM) {
      const stepM = (speedKmh / 3.6) * CYCLE_S;
      this.moveTo(Math.abs(toM - this.atM) <= stepM ? toM : this.atM + Math.sign(toM - this.atM) * stepM);
      this.step({ kind: 'odometry', ...this.odometry() });
    }
    return this;
  }

  stop(): this {
    this.speedKmh = 0;
    return this.step({ kind: 'odometry', ...this.odometry() });
  }

  /** Passes a group of two balises that lies in its nominal direction at `atM`, from whichever side. */
  group(NID_BG: number, atM: number, packets: TrackPacket[] = [], header: Partial<Telegram> = {}): this {
    const order = atM >= this.atM ? [0, 1] : [1, 0];
    for (const N_PIG of order) {
      this.runTo(atM + N_PIG * BALISE_GAP_M, this.speedKmh || undefined);
      this.balise(NID_BG, N_PIG === 0 ? packets : [], { N_PIG, ...header });
    }
    return this;
  }

  balise(NID_BG: number, packets: TrackPacket[], header: Partial<Telegram>): this {
    const telegram = {
      ...{ Q_UPDOWN: 1, M_VERSION: mVersionOf(this.version), Q_MEDIA: 0, N_PIG: 0, N_TOTAL: 1, M_DUP: 0 },
      ...{ M_MCOUNT: 255, NID_C: COUNTRY, NID_BG, Q_LINK: 1, packets, ...header },
    };
    if (telegram.Q_LINK === 1) this.lrbg = baliseGroupId(telegram.NID_C, NID_BG);
    return this.step({ kind: 'balise', hex: encodeTelegram(telegram), odometry: this.odometry() });
  }

  /** Answers the on-board's call up to message 159. */
  openSession(): this {
    this.step({ kind: 'connected', connection: this.connection });
    return this.radio({ NID_MESSAGE: 32, M_VERSION: mVersionOf(this.version) }, { NID_LRBG: UNKNOWN_LRBG });
  }

  acknowledgeTrainData(): this {
    return this.radio({ NID_MESSAGE: 8, T_TRAIN_REF: this.last(129).T_TRAIN });
  }

  /** From No Power up to the driver's choice of what to do. */
  begin(level: LevelChoice): this {
    this.step({ kind: 'power', on: true }).set({ cab: 'A' }).do({ action: 'enter driver id', id: '1' });
    this.do({ action: 'select level', ...level });
    if (level.level !== '2') return this;
    return this.do({ action: 'enter RBC contact', ...RBC })
      .openSession()
      .radio({ NID_MESSAGE: 41 });
  }

  enterData(): this {
    return this.do({ action: 'enter train number', number: '9601' }).do({ action: 'enter train data' });
  }

  /** From No Power to SR, or to SN in level NTC. */
  startMission(level: LevelChoice): this {
    this.begin(level).enterData();
    if (level.level === '2') this.acknowledgeTrainData();
    this.press('start');
    if (level.level === '2') this.radio({ NID_MESSAGE: 2, Q_SCALE: 1, D_SR: 32767 });
    this.acknowledge({ kind: 'mode', mode: level.level === 'NTC' ? 'SN' : 'SR' }).take();
    return this;
  }

  private moveTo(atM: number): void {
    this.errorM += Math.abs(atM - this.atM) * this.odometerError;
    this.atM = atM;
  }

  private odometry(): Odometry {
    const { atM, errorM, speedKmh } = this;
    return {
      distanceM: atM,
      overReadM: errorM,
      underReadM: errorM,
      speedKmh,
      speedErrorKmh: 0,
      accelerationMs2: 0,
    };
  }
}

export const NOMINAL = { Q_DIR: 1, Q_SCALE: 1 } as const;

const END = {
  V_EMA: 0,
  T_EMA: 1023,
  sections: [],
  Q_SECTIONTIMER: 0,
  Q_ENDTIMER: 0,
  Q_DANGERPOINT: 0,
  Q_OVERLAP: 0,
};

/** Level track at 100 km/h. */
const description = (lengthM: number): TrackPacket[] => [
  {
    NID_PACKET: 21,
    ...NOMINAL,
    gradients: [0, 255].map((G_A) => ({ D_GRADIENT: G_A && lengthM, Q_GDIR: 1, G_A })),
  },
  {
    NID_PACKET: 27,
    ...NOMINAL,
    speeds: [20, 127].map((V_STATIC, end) => ({
      D_STATIC: end * lengthM,
      V_STATIC,
      Q_FRONT: 1,
      categories: [],
    })),
  },
];

/** A level 2 authority, with a track description that reaches 300 m further. */
export const radioAuthority = (L_ENDSECTION: number, more: Partial<TrackPacket<15>> = {}): TrackPacket[] => [
  { NID_PACKET: 15, ...NOMINAL, ...END, L_ENDSECTION, ...more },
  ...description(L_ENDSECTION + 300 + (more.sections?.[0]?.L_SECTION ?? 0)),
];

export const signalAuthority = (L_ENDSECTION: number, more: Partial<TrackPacket<12>> = {}): TrackPacket[] => [
  { NID_PACKET: 12, ...NOMINAL, ...END, V_MAIN: 32, L_ENDSECTION, ...more },
  ...description(L_ENDSECTION + 300),
];

export const linking = (
  ...links: [NID_BG: number, D_LINK: number, Q_LINKREACTION?: number][]
): TrackPacket => ({
  NID_PACKET: 5,
  ...NOMINAL,
  links: links.map(([NID_BG, D_LINK, Q_LINKREACTION = 2]) => {
    return { D_LINK, Q_NEWCOUNTRY: 0, NID_BG, Q_LINKORIENTATION: 1, Q_LINKREACTION, Q_LOCACC: 5 };
  }),
});

export const modeProfile = (mode: 'OS' | 'SH' | 'LS', D_MAMODE: number, L_MAMODE: number): TrackPacket => ({
  NID_PACKET: 80,
  ...NOMINAL,
  modes: [
    {
      D_MAMODE,
      M_MAMODE: ['OS', 'SH', 'LS'].indexOf(mode),
      V_MAMODE: 127,
      L_MAMODE,
      L_ACKMAMODE: 100,
      Q_MAMODE: 1,
    },
  ],
});

export const nationalValues = (more: Partial<TrackPacket<3>>): TrackPacket => ({
  NID_PACKET: 3,
  ...{ Q_DIR: 2, Q_SCALE: 1, D_VALIDNV: 32767, countries: [{ NID_C: COUNTRY }], V_NVSHUNT: 6, V_NVSTFF: 6 },
  ...{
    V_NVONSIGHT: 6,
    V_NVLIMSUPERV: 20,
    V_NVUNFIT: 20,
    V_NVREL: 2,
    D_NVROLL: 2,
    Q_NVSBTSMPERM: 1,
    Q_NVEMRRLS: 1,
  },
  ...{
    Q_NVGUIPERM: 0,
    Q_NVSBFBPERM: 0,
    Q_NVINHSMICPERM: 0,
    V_NVALLOWOVTRP: 0,
    V_NVSUPOVTRP: 6,
    D_NVOVTRP: 200,
  },
  ...{ T_NVOVTRP: 60, D_NVPOTRP: 200, M_NVCONTACT: 2, T_NVCONTACT: 255, M_NVDERUN: 1, D_NVSTFF: 32767 },
  ...{ Q_NVDRIVER_ADHES: 0, A_NVMAXREDADH1: 20, A_NVMAXREDADH2: 14, A_NVMAXREDADH3: 14, Q_NVLOCACC: 12 },
  ...{ M_NVAVADH: 0, M_NVEBCL: 9, Q_NVKINT: 0, ...more },
});

export const NOW = 32767;

export const levelOrder = (M_LEVELTR: number, D_LEVELTR: number): TrackPacket => ({
  NID_PACKET: 41,
  ...NOMINAL,
  D_LEVELTR,
  levels: [{ M_LEVELTR, NID_NTC: 11, L_ACKLEVELTR: 200 }],
});

export const sessionOrder = (Q_RBC: 0 | 1): TrackPacket => ({
  NID_PACKET: 42,
  Q_DIR: 2,
  Q_RBC,
  NID_C: COUNTRY,
  NID_RBC: 1,
  NID_RADIO: RBC.number,
  Q_SLEEPSESSION: 0,
});

export const infillArea = (NID_BG: number, Q_RIU = 1): TrackPacket => ({
  NID_PACKET: 133,
  ...NOMINAL,
  Q_RIU,
  NID_C: COUNTRY,
  NID_RIU: 5,
  NID_RADIO: RBC.number,
  D_INFILL: 0,
  NID_C_MAIN: COUNTRY,
  NID_BG,
});

export const plainText = (more: Partial<TrackPacket<72>>): TrackPacket => ({
  NID_PACKET: 72,
  ...NOMINAL,
  Q_TEXTCLASS: 1,
  Q_TEXTDISPLAY: 1,
  D_TEXTDISPLAY: 32767,
  M_MODETEXTDISPLAY: 15,
  M_LEVELTEXTDISPLAY: 5,
  L_TEXTDISPLAY: 32767,
  T_TEXTDISPLAY: 1023,
  M_MODETEXTDISPLAY_END: 15,
  M_LEVELTEXTDISPLAY_END: 5,
  Q_TEXTCONFIRM: 0,
  X_TEXT: 'A',
  ...more,
});

/** A train in level 2 FS, standing with its antenna 3 m beyond group 1 at 100 m. Distances count from that group. */
export function inFullSupervision(packets = radioAuthority(2000), version?: SystemVersion): Rig {
  const rig = new Rig(version)
    .startMission({ level: '2' })
    .group(1, 100)
    .stop()
    .authorise(...packets);
  rig.take();
  return rig;
}
