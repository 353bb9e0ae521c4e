// A train without an on-board, for the trackside's own tests. It says what a test tells it to, and keeps what it hears.
import { loadLayout } from '../../esc-types/layouts.js';
import { loadProfile } from '../../esc-types/profiles.js';
import {
  decodeMessage,
  decodeTelegram,
  encodeMessage,
  MODES,
  nidOperationalOf,
  packetOf,
  signedDRef,
  UNKNOWN_LRBG,
  type Mode,
  type TrackMessage,
} from '../../core/etcs/index.js';
import { factsOf } from '../../core/etcs/versions.js';
import type { OperatorCommand } from '../../core/trace/actions.js';
import { LEVELS, type Level } from '../../core/trace/dmi.js';
import type { Trackside, TracksideInput } from '../../simulator/trackside/contract.js';
import { createTrackside } from '../../simulator/trackside/index.js';

const STEP_S = 0.2;
const LENGTH_M = 100;
const DOUBT_M = 10;
export const CLOCK_OFFSET = 500_000;
export const TRAIN_NUMBER = '9512';

/** `3 [15 27]` for message 3 with packets 15 and 27. */
export const outline = ({ NID_MESSAGE, packets }: TrackMessage) =>
  `${NID_MESSAGE}${packets.length > 0 ? ` [${packets.map(({ NID_PACKET }) => NID_PACKET).join(' ')}]` : ''}`;

export class ProbeTrain {
  readonly trackside: Trackside;
  readonly shown: Record<string, string | number> = {};
  /** Every message, the empty ones too. */
  readonly log: { timeS: number; message: TrackMessage }[] = [];
  mode: Mode = 'SB';
  level: Level = '2';
  speedKmh = 0;
  frontM = 0;
  timeS = 0;
  connected = false;
  acknowledges = true;

  private readonly version;
  private lrbg = { id: UNKNOWN_LRBG, atM: 0 };
  private read = 0;
  private stamp = 0;

  constructor(line: string, layout: string) {
    const profile = loadProfile(line);
    this.version = profile.systemVersion;
    this.trackside = createTrackside(profile, loadLayout(layout));
    this.feed();
  }

  place(name: string, offsetM = 0) {
    const atM = this.trackside.survey.places[name];
    if (atM === undefined) throw new Error(`No place ${name}.`);
    return atM + offsetM;
  }

  feed(...inputs: TracksideInput[]) {
    this.timeS += STEP_S;
    const heard: TrackMessage[] = [];
    for (const output of this.trackside.step(this.timeS, inputs)) {
      if (output.kind === 'indication') this.shown[output.item] = output.value;
      else if (output.kind === 'radio')
        heard.push(decodeMessage(output.hex, this.version).message as TrackMessage);
      else this.connected = output.kind === 'connected';
    }
    this.log.push(...heard.map((message) => ({ timeS: this.timeS, message })));
    for (const { M_ACK, T_TRAIN } of heard) {
      if (M_ACK && this.acknowledges) this.say(146, { T_TRAIN_REF: T_TRAIN });
    }
    return this;
  }

  wait(seconds: number) {
    for (let step = 0; step < seconds / STEP_S; step++) this.feed();
    return this;
  }

  order(command: OperatorCommand) {
    return this.feed({ kind: 'operator', ...command });
  }

  /** What has come since the last call, but for the messages that only keep the link alive. */
  news() {
    const messages = this.log.slice(this.read).map(({ message }) => message);
    this.read = this.log.length;
    return messages.filter((message) => outline(message) !== '24');
  }

  /** The numbers of those messages. */
  heard() {
    return this.news().map(({ NID_MESSAGE }) => NID_MESSAGE);
  }

  last(...ids: number[]) {
    const entry = this.log.findLast(
      ({ message }) => ids.includes(message.NID_MESSAGE) && outline(message) !== '24',
    );
    if (!entry) throw new Error(`No message ${ids.join(' or ')} has come.`);
    return entry.message;
  }

  /** The place that a message's distances count from. */
  referenceOf(message: TrackMessage) {
    const group = Object.values(this.trackside.survey.baliseGroups).find(({ ids }) =>
      ids.includes(message.NID_LRBG),
    );
    return (group?.atM ?? NaN) + ('D_REF' in message ? signedDRef(message.D_REF ?? 0) : 0);
  }

  /** The last authority, with its places. */
  authority(message = this.last(3, 33)) {
    const packet = packetOf(message, 15);
    if (!packet) throw new Error('The message holds no authority.');
    const fromM = this.referenceOf(message);
    const endM = packet.sections.reduce((sum, { L_SECTION }) => sum + L_SECTION, fromM + packet.L_ENDSECTION);
    let atM = fromM;
    const onSight = (packetOf(message, 80)?.modes ?? []).map(({ D_MAMODE, L_MAMODE }) => {
      atM += D_MAMODE;
      return [atM, atM + L_MAMODE];
    });
    return { ...packet, message, endM, onSight };
  }

  say(NID_MESSAGE: number, fields: object = {}, ...packets: object[]) {
    this.stamp = Math.max(this.stamp + 1, CLOCK_OFFSET + Math.round(this.timeS * 100));
    const located = ![146, 155, 156, 159].includes(NID_MESSAGE);
    const message = {
      NID_MESSAGE,
      T_TRAIN: this.stamp,
      NID_ENGINE: 7,
      ...fields,
      packets: located ? [this.position(), ...packets] : packets,
    };
    return this.feed({ kind: 'radio', connection: 1, hex: encodeMessage(message as never, this.version) });
  }

  private position() {
    const known = this.lrbg.id !== UNKNOWN_LRBG;
    const offsetM = this.frontM - this.lrbg.atM;
    return {
      NID_PACKET: 0,
      Q_SCALE: 1,
      NID_LRBG: this.lrbg.id,
      D_LRBG: known ? Math.abs(offsetM) : 32767,
      Q_DIRLRBG: known ? 1 : 2,
      Q_DLRBG: known ? Number(offsetM >= 0) : 2,
      L_DOUBTOVER: DOUBT_M,
      L_DOUBTUNDER: DOUBT_M,
      Q_LENGTH: 0,
      V_TRAIN: this.speedKmh / 5,
      Q_DIRTRAIN: 1,
      M_MODE: MODES.indexOf(this.mode),
      M_LEVEL: LEVELS.indexOf(this.level),
      NID_NTC: 11,
    };
  }

  report(mode = this.mode) {
    this.mode = mode;
    return this.say(136);
  }

  request(reason = 2) {
    return this.say(132, { Q_MARQSTREASON: reason, Q_TRACKDEL: 0 });
  }

  telegrams(group: string) {
    const first = this.trackside.balisesM.indexOf(this.place(group));
    return [first, first + 1].map((balise) => decodeTelegram(this.trackside.telegram(balise) ?? '').telegram);
  }

  /** Makes a group the reference, as if the train had just read it. */
  reads(group: string) {
    const [{ NID_C, NID_BG }] = this.telegrams(group);
    this.lrbg = { id: NID_C * 2 ** 14 + NID_BG, atM: this.place(group) };
    return this;
  }

  /** Moves the train without a report. */
  at(name: string, offsetM = 0) {
    this.frontM = this.place(name, offsetM);
    return this.feed({ kind: 'train', rearM: this.frontM - LENGTH_M, frontM: this.frontM });
  }

  passes(group: string) {
    return this.at(group, 20).reads(group).report();
  }

  get call() {
    return {
      kind: 'connect',
      connection: 1,
      party: 'RBC',
      id: 0,
      number: '',
      ...this.trackside.rbcContact,
    } as const;
  }

  connect() {
    return this.feed(this.call).say(155).say(159);
  }

  sendData() {
    const NID_OPERATIONAL = nidOperationalOf(TRAIN_NUMBER);
    const zeros = [
      'NC_CDTRAIN',
      'NC_TRAIN',
      'M_LOADINGGAUGE',
      'M_AXLELOAD',
      'M_AXLELOADCAT',
      'M_AIRTIGHT',
      'N_AXLE',
    ];
    const data = { NID_PACKET: 11, NID_OPERATIONAL, L_TRAIN: LENGTH_M, V_MAXTRAIN: 32, tractions: [] };
    this.say(
      129,
      {},
      { ...data, nationalSystems: [], ...Object.fromEntries(zeros.map((name) => [name, 0])) },
    );
    return factsOf(this.version).hasTrainNumberPacket
      ? this.say(136, {}, { NID_PACKET: 5, NID_OPERATIONAL })
      : this;
  }

  /** A start of mission up to, but without, the driver's Start. */
  prepare() {
    this.mode = 'SB';
    return this.connect()
      .say(157, { Q_STATUS: this.lrbg.id === UNKNOWN_LRBG ? 2 : 1 })
      .sendData();
  }

  /** From an unknown place before a signal to FS just beyond it. Its conditional stop is turned down. */
  intoFullSupervision(signal: string) {
    const group = signal.replace('SV', 'PI');
    this.at(signal, -300).prepare().request(1).report('SR').passes(`${group}A`);
    if (this.heard().includes(34)) this.say(149).report('FS');
    else this.report('OS');
    this.passes(group).report('FS').at(signal, 70);
    if (this.heard().includes(15)) this.answerStop(factsOf(this.version).emergencyStopRejected);
    this.report().news();
    return this;
  }

  answerStop(Q_EMERGENCYSTOP: number) {
    const { NID_EM } = this.last(15, 16) as TrackMessage<15 | 16>;
    return this.say(147, { NID_EM, Q_EMERGENCYSTOP });
  }

  answerShortening(granted: boolean) {
    return this.say(granted ? 137 : 138, { T_TRAIN_REF: this.last(9).T_TRAIN });
  }
}
