import { describe, it } from 'node:test';
import { expect } from 'chai';
import { layoutNames, loadLayout, type Layout } from '../../../esc-types/layouts.js';
import { lineNames, loadProfile } from '../../../esc-types/profiles.js';
import {
  compositionFaults,
  decodeMessage,
  decodeTelegram,
  encodeMessage,
  isTrackMessage,
  MODES,
  nidRadioOf,
  packetOf,
  type Draft,
  type Mode,
  type TrackMessage,
  type TrackPacket,
  type TrainMessage,
} from '../../../core/etcs/index.js';
import { InputError } from '../../../io/input-error.js';
import type { OperatorCommand } from '../../../core/trace/actions.js';
import type { Trackside, TracksideInput } from '../contract.js';
import { createTrackside } from '../index.js';

const LINES = lineNames().filter((line) => loadProfile(line).level1);
const LAYOUTS = layoutNames().filter((name) => name.startsWith('l1-'));

function obey(trackside: Trackside, ...orders: OperatorCommand[]): Trackside {
  trackside.step(
    0,
    orders.map((order) => ({ kind: 'operator', ...order })),
  );
  return trackside;
}

const site = (line: string, layout: string, ...orders: OperatorCommand[]): Trackside =>
  obey(createTrackside(loadProfile(line), loadLayout(layout)), ...orders);

const route = (signal: string): OperatorCommand => ({ command: 'set route', signal });
const occupy = (trackCircuit: string): OperatorCommand => ({ command: 'occupy track circuit', trackCircuit });
const idOf = ({ survey }: Trackside, name: string): number => survey.baliseGroups[name]?.ids[0] ?? NaN;

function group(trackside: Trackside, name: string): { packets: TrackPacket[] } {
  const first = trackside.balisesM.indexOf(trackside.survey.baliseGroups[name]?.atM ?? NaN);
  return {
    packets: [first, first + 1].flatMap(
      (at) => decodeTelegram(trackside.telegram(at) ?? '').telegram.packets,
    ),
  };
}

/** All signals as at first, all clear, and from there each way in which one of them can be degraded. */
function situations({ signals, trackCircuits, crossings = [] }: Layout): OperatorCommand[][] {
  const clear = signals.map(({ name }) => route(name));
  const faults: OperatorCommand[][] = [
    ...signals.map(({ name }): OperatorCommand[] => [{ command: 'close signal', signal: name }]),
    ...signals.map(({ name }): OperatorCommand[] => [{ command: 'fail encoder', signal: name }]),
    ...trackCircuits.map(({ name }): OperatorCommand[] => [
      occupy(name),
      { command: 'override track circuit', trackCircuit: name },
    ]),
    ...crossings.map(({ name }): OperatorCommand[] => [
      { command: 'fail crossing', crossing: name },
      { command: 'override crossing', crossing: name },
    ]),
  ];
  return [[], clear, ...faults.map((fault) => [...clear, ...fault])];
}

describe('level 1 telegrams', () => {
  for (const name of LAYOUTS) {
    it(`fit 830 bits and decode cleanly on ${name}, for every line and aspect`, () => {
      const all = LINES.flatMap((line) =>
        situations(loadLayout(name)).map((orders) => site(line, name, ...orders)),
      );
      const telegrams = new Set(all.flatMap((one) => one.balisesM.map((_, at) => one.telegram(at) ?? '')));
      for (const hex of telegrams) {
        expect(hex.length).to.be.at.most(Math.ceil(830 / 8) * 2);
        expect(decodeTelegram(hex).findings).to.deep.equal([]);
      }
    });
  }

  it('trip a train at a signal at stop', () => {
    const signal = group(site('DONO', 'l1-ri-station'), 'PI2');
    expect(packetOf(signal, 12)).to.include({ V_MAIN: 0, L_ENDSECTION: 5, V_RELEASEDP: 126 });
    expect(packetOf(signal, 137)?.Q_SRSTOP).to.equal(0);
  });

  it('give no release speed towards an occupied track circuit', () => {
    const distant = group(site('DONO', 'l1-ri-station', occupy('TC2')), 'PIA');
    expect(packetOf(distant, 12)).to.include({ L_ENDSECTION: 800, V_RELEASEDP: 0 });
  });

  it('look one clear signal ahead with radio infill, in a timed section', () => {
    const authority = packetOf(group(site('VIVO', 'l1-ri-line'), 'PI1'), 12);
    expect(authority?.sections).to.deep.equal([{ L_SECTION: 1005, Q_SECTIONTIMER: 0 }]);
    expect(authority).to.include({ L_ENDSECTION: 1000, Q_SECTIONTIMER: 1 });
  });

  it('do not count the signals of crossings, nor look past one that is not protected', () => {
    const trackside = site('DONO', 'l1-ri-crossings', route('S2'));
    expect(packetOf(group(trackside, 'PI2'), 12)?.sections).to.have.length(2);
    obey(
      trackside,
      { command: 'fail crossing', crossing: 'LX2' },
      { command: 'override crossing', crossing: 'LX2' },
    );
    expect(packetOf(group(trackside, 'PI2'), 12)?.sections).to.have.length(1);
    expect(packetOf(group(trackside, 'PIX2'), 88)).to.include({ Q_LXSTATUS: 1, Q_STOPLX: 1, D_LX: 105 });
  });

  it('end at the next signal in limited supervision, with a warning only before a stop', () => {
    const trackside = site('ISDO_CH', 'l1-ls-station', route('S2'));
    expect(packetOf(group(trackside, 'PI2'), 12)).to.include({ L_ENDSECTION: 805, V_EMA: 0, V_RELEASEDP: 3 });
    expect(packetOf(group(trackside, 'PI2'), 76)).to.include({ L_TEXTDISPLAY: 100, T_TEXTDISPLAY: 3 });
    obey(trackside, route('S3'));
    expect(packetOf(group(trackside, 'PI2'), 12)).to.include({ V_EMA: 18, Q_DANGERPOINT: 0 });
    expect(packetOf(group(trackside, 'PI2'), 76)).to.equal(undefined);
  });

  it('hide a repositioning group from the linking, and correct the end there', () => {
    const trackside = site('PTLU_CH', 'l1-ls-loop', route('S2'));
    expect(packetOf(group(trackside, 'PI2'), 5)?.links.map(({ NID_BG }) => NID_BG)).to.deep.equal([16383]);
    expect(packetOf(group(trackside, 'PI2'), 12)?.L_ENDSECTION).to.equal(605);
    const ids = group(trackside, 'PIR').packets.map(({ NID_PACKET }) => NID_PACKET);
    expect(ids).to.have.members([5, 16, 21, 27]);
    expect(packetOf(group(trackside, 'PIR'), 16)?.L_SECTION).to.equal(600);
  });

  it('announce a border 5 % and 5 m late, and order no exit at a signal at stop', () => {
    expect(packetOf(group(site('DONO', 'l1-ri-entry'), 'PIA'), 41)?.D_LEVELTR).to.equal(800 + 40 + 5);
    const closed = site('DONO', 'l1-ri-exit', { command: 'close signal', signal: 'S4' });
    expect(packetOf(group(closed, 'PI4'), 41)).to.equal(undefined);
  });

  it('refuse a task for a group that the layout lacks', () => {
    const layout: Layout = { ...loadLayout('l1-ri-line'), level1: { tasks: { PI9: ['line'] } } };
    expect(() => createTrackside(loadProfile('DONO'), layout)).to.throw(InputError, /PI9/);
  });

  it('refuse infill that would spill into a second balise', () => {
    const speeds = Array.from({ length: 16 }, (_, at) => ({ fromM: at && 1900 + at * 20, speedKmh: 90 }));
    const layout = { ...loadLayout('l1-ls-station'), speeds };
    const trackside = obey(createTrackside(loadProfile('ISDO_CH'), layout), route('S2'));
    expect(() => group(trackside, 'PIA')).to.throw(InputError, /does not fit one balise/);
  });
});

/** A train that has a session with the RIU of the line layout. */
class Caller {
  readonly trackside = site('VIVO', 'l1-ri-line');
  private timeS = 0;

  constructor() {
    const { NID_C, level1 } = loadProfile('VIVO');
    const { NID_RIU = 0, telephone = '' } = level1?.radioInfill ?? {};
    const id = NID_C * 2 ** 14 + NID_RIU;
    this.after(1, { kind: 'connect', connection: 1, party: 'RIU', id, number: nidRadioOf(telephone) });
    this.say({ NID_MESSAGE: 155, ...this.header });
    this.say({ NID_MESSAGE: 159, ...this.header });
  }

  private get header() {
    return { T_TRAIN: this.timeS * 100, NID_ENGINE: 1 };
  }

  after(seconds: number, ...inputs: TracksideInput[]): TrackMessage[] {
    return this.trackside
      .step((this.timeS += seconds), inputs)
      .flatMap((output) => (output.kind === 'radio' ? decodeMessage(output.hex, '2.1').message : []))
      .filter(isTrackMessage);
  }

  private say(message: Draft<TrainMessage>): TrackMessage[] {
    return this.after(1, { kind: 'radio', connection: 1, hex: encodeMessage(message, '2.1') });
  }

  ask(name: string, Q_INFILL: number, mode: Mode = 'FS'): TrackMessage[] {
    const id = idOf(this.trackside, name);
    const place = { Q_SCALE: 1, NID_LRBG: idOf(this.trackside, 'PI1'), D_LRBG: 10, Q_DIRLRBG: 1, Q_DLRBG: 1 };
    const doubt = { L_DOUBTOVER: 5, L_DOUBTUNDER: 5, Q_LENGTH: 0 };
    const state = { V_TRAIN: 5, Q_DIRTRAIN: 1, M_MODE: MODES.indexOf(mode), M_LEVEL: 2 };
    const request = { NID_C: Math.floor(id / 2 ** 14), NID_BG: id % 2 ** 14, Q_INFILL };
    return this.say({
      NID_MESSAGE: 153,
      ...this.header,
      ...request,
      packets: [{ NID_PACKET: 0, ...place, ...doubt, ...state }],
    });
  }
}

const kinds = (messages: TrackMessage[]): number[] => messages.map(({ NID_MESSAGE }) => NID_MESSAGE);
const mainSpeeds = (messages: TrackMessage[]) => messages.map((message) => packetOf(message, 12)?.V_MAIN);

describe('the radio infill unit', () => {
  it('repeats well-formed infill until the train has passed that very group', () => {
    const train = new Caller();
    const first = train.ask('PI2', 0);
    expect(first.map(({ NID_LRBG }) => NID_LRBG)).to.deep.equal([idOf(train.trackside, 'PI1')]);
    expect(first.flatMap((message) => compositionFaults(message, '2.1'))).to.deep.equal([]);
    expect(train.ask('PI1', 1)).to.deep.equal([]);
    expect(kinds(train.after(4))).to.deep.equal([37]);
    train.ask('PI2', 1);
    expect(train.after(10)).to.deep.equal([]);
  });

  it('sends a new aspect at once, and nothing for a change elsewhere', () => {
    const train = new Caller();
    expect(mainSpeeds(train.ask('PI2', 0))).to.deep.equal([18]);
    expect(train.after(1, { kind: 'operator', command: 'close signal', signal: 'S5' })).to.deep.equal([]);
    expect(
      mainSpeeds(train.after(1, { kind: 'operator', command: 'close signal', signal: 'S2' })),
    ).to.deep.equal([0]);
  });

  it('is silent in SR and OS, and for a group at no main signal', () => {
    expect(new Caller().ask('PI2', 0, 'SR')).to.deep.equal([]);
    expect(new Caller().ask('PI2', 0, 'OS')).to.deep.equal([]);
    expect(new Caller().ask('PIN4', 0)).to.deep.equal([]);
  });

  it('takes a failed encoder for a stop, and says so once', () => {
    const train = new Caller();
    train.ask('PI2', 0);
    const messages = train.after(1, { kind: 'operator', command: 'fail encoder', signal: 'S2' });
    expect(mainSpeeds(messages)).to.deep.equal([0, undefined]);
    expect(messages[1]).to.deep.include({
      NID_MESSAGE: 24,
      M_ACK: 1,
      packets: [{ NID_PACKET: 254, Q_DIR: 1 }],
    });
    expect(kinds(train.after(4))).to.deep.equal([37]);
  });
});
