import { describe, it } from 'node:test';
import { expect } from 'chai';
import {
  baliseGroupId,
  compositionFaults,
  MODES,
  nidOperationalOf,
  packetOf,
  UNKNOWN_LRBG,
} from '../../../../core/etcs/index.js';
import {
  COUNTRY,
  inFullSupervision,
  modeProfile,
  nationalValues,
  radioAuthority,
  RBC,
  Rig,
  sessionOrder,
} from '../../../../dev/testing/on-board-rig.js';

function afterEndOfMission(): Rig {
  const rig = inFullSupervision().set({ cab: 'none' }).general(sessionOrder(0)).radio({ NID_MESSAGE: 39 });
  rig.take();
  return rig;
}

describe('start of mission', () => {
  it('asks for driver id, level and RBC when nothing is stored', () => {
    const rig = new Rig().step({ kind: 'power', on: true });
    expect(rig.dmi.mode).to.equal(undefined);
    expect(rig.set({ cab: 'A' }).dmi).to.include({ mode: 'SB', prompt: 'driver id' });
    expect(rig.do({ action: 'enter driver id', id: '1' }).dmi.prompt).to.equal('level');
    expect(rig.do({ action: 'select level', level: '2' }).dmi.prompt).to.equal('RBC contact');
    rig.do({ action: 'enter RBC contact', ...RBC }).openSession();
    expect(rig.last(157)).to.include({ Q_STATUS: 2 });
    expect(packetOf(rig.last(157), 0)).to.include({ NID_LRBG: UNKNOWN_LRBG, M_MODE: 6, M_LEVEL: 3 });
    expect(rig.takeIds()).to.eql([155, 159, 157]);
    expect(rig.dmi.buttons).to.eql([]);
  });

  for (const [version, baseline, packet] of [
    ['2.1', 'R2', 2],
    ['2.1', 'MR1', 3],
    ['2.0', 'R2', 3],
    ['1.0', 'R2', 3],
  ] as const) {
    it(`sends packet ${packet} in message 159 as ${baseline} to version ${version}`, () => {
      const rig = new Rig(version, { baseline }).begin({ level: '2' }).enterData();
      expect(rig.last(159).packets.map(({ NID_PACKET }) => NID_PACKET)).to.eql([packet]);
      expect(rig.sent.flatMap((message) => compositionFaults(message, version))).to.eql([]);
    });
  }

  it('puts the train number in packet 5, or in version 1 in packet 11', () => {
    const NID_OPERATIONAL = nidOperationalOf('9601');
    expect(packetOf(new Rig().begin({ level: '2' }).enterData().last(136), 5)).to.include({
      NID_OPERATIONAL,
    });
    const data = packetOf(new Rig('1.0').begin({ level: '2' }).enterData().last(129), 11);
    // Cant deficiency 150 mm, passenger train, 20 t
    expect(data).to.include({ NID_OPERATIONAL, NC_TRAIN: 0b1000_0001_0000, M_AXLELOAD: 40 });
  });

  it('offers Start only once the RBC has acknowledged the latest train data', () => {
    const rig = new Rig().begin({ level: '2' }).enterData();
    expect(rig.radio({ NID_MESSAGE: 8, T_TRAIN_REF: 1 }).dmi.buttons).not.to.include('start');
    expect(rig.acknowledgeTrainData().press('start').last(132)).to.include({ Q_MARQSTREASON: 1 });
  });

  it('keeps the position over an end of mission, and proposes OS before entering it', () => {
    const rig = afterEndOfMission()
      .set({ cab: 'A' })
      .do({ action: 'enter driver id', id: '1' })
      .openSession();
    expect(rig.last(157).Q_STATUS).to.equal(1);
    expect(packetOf(rig.last(157), 0)).to.include({ NID_LRBG: baliseGroupId(COUNTRY, 1), D_LRBG: 8 });
    rig
      .enterData()
      .acknowledgeTrainData()
      .press('start')
      .authorise(...radioAuthority(900), modeProfile('OS', 0, 200));
    expect(rig.dmi.mode).to.equal('SB');
    expect(rig.acknowledge({ kind: 'mode', mode: 'OS' }).dmi.mode).to.equal('OS');
  });

  it('trusts the position after a power cycle only if the train has not moved', () => {
    const restart = (moved?: boolean) =>
      afterEndOfMission()
        .step({ kind: 'power', on: false })
        .step({ kind: 'power', on: true, moved })
        .set({ cab: 'A' })
        .do({ action: 'enter driver id', id: '1' });
    expect(restart(false).openSession().last(157).Q_STATUS).to.equal(1);
    const rig = restart()
      .do({ action: 'select level', level: '2' })
      .do({ action: 'enter RBC contact', ...RBC });
    expect(rig.openSession().last(157).Q_STATUS).to.equal(0);
    rig.radio({ NID_MESSAGE: 41 }).enterData();
    expect(packetOf(rig.last(129), 0)?.NID_LRBG).to.equal(UNKNOWN_LRBG);
  });

  it('gives up after three refused calls, and then starts in SR', () => {
    const rig = new Rig().begin({ level: '1' }).do({ action: 'select level', level: '2' });
    rig.do({ action: 'enter RBC contact', ...RBC });
    for (let call = 0; call < 5; call++) rig.step({ kind: 'disconnected', connection: rig.connection });
    expect(rig.outputs.filter(({ kind }) => kind === 'connect')).to.have.length(3);
    expect(rig.dmi.symbols).to.eql(['radio lost']);
    expect(rig.enterData().press('start').dmi.requests).to.eql([{ kind: 'mode', mode: 'SR' }]);
  });

  it('ends the session with a trackside of an unknown version, or when the train is rejected', () => {
    const calling = () =>
      new Rig()
        .begin({ level: '1' })
        .do({ action: 'select level', level: '2' })
        .do({ action: 'enter RBC contact', ...RBC });
    const newer = calling()
      .step({ kind: 'connected', connection: 1 })
      .radio({ NID_MESSAGE: 32, M_VERSION: 0x30 });
    expect(newer.takeIds()).to.eql([155, 154, 156]);
    expect(newer.dmi.notices).to.eql(['trackside not compatible']);
    const rejected = calling().openSession().radio({ NID_MESSAGE: 40 });
    expect(rejected.takeIds()).to.eql([155, 159, 157, 156]);
    expect(rejected.dmi.notices).to.eql(['train rejected']);
  });
});

describe('sessions', () => {
  it('ends the mission, and the session when the RBC says so', () => {
    const rig = inFullSupervision().set({ cab: 'none' });
    expect(packetOf(rig.last(150), 0)?.M_MODE).to.equal(MODES.indexOf('SB'));
    expect(rig.general(sessionOrder(0)).radio({ NID_MESSAGE: 39 }).takeIds()).to.eql([150, 156]);
    expect(rig.outputs.at(-1)).to.eql({ kind: 'disconnect', connection: 1 });
  });

  it('repeats an unanswered end of mission three times, then terminates', () => {
    expect(inFullSupervision().set({ cab: 'none' }).wait(61).takeIds()).to.eql([150, 150, 150, 150, 156]);
  });

  it('acknowledges with the time stamp of the message, and stamps its own in rising order', () => {
    const rig = inFullSupervision();
    const T_TRAIN = Math.round(rig.timeS * 100);
    rig.radio({ NID_MESSAGE: 16, NID_EM: 1 }, { M_ACK: 1, T_TRAIN });
    expect(rig.last(146).T_TRAIN_REF).to.equal(T_TRAIN);
    expect(rig.sent.map((message) => message.T_TRAIN - rig.last(146).T_TRAIN)).to.eql([0, 1, 2]);
  });

  it('reports a message that is out of sequence or corrupt, and does not use it', () => {
    const rig = inFullSupervision().radio({ NID_MESSAGE: 3, packets: radioAuthority(500) }, { T_TRAIN: 5 });
    expect(packetOf(rig.last(136), 4)?.M_ERROR).to.equal(4);
    expect(rig.dmi.planning?.at(-1)?.distanceM).to.equal(1992);
    expect(packetOf(rig.step({ kind: 'radio', connection: 1, hex: '18FF' }).last(136), 4)?.M_ERROR).to.equal(
      3,
    );
  });

  it('calls again after a lost connection, and goes on without a new message 155', () => {
    const rig = inFullSupervision().step({ kind: 'disconnected', connection: 1 }).wait(46);
    expect(rig.dmi.symbols).to.eql(['radio lost']);
    expect(rig.step({ kind: 'connected', connection: 2 }).runTo(110).stop().takeIds()).to.eql([136]);
  });

  it('opens a new session when the connection has stayed away for five minutes', () => {
    const rig = inFullSupervision().step({ kind: 'disconnected', connection: 1 }).wait(301);
    expect(rig.openSession().takeIds()).to.eql([155, 159, 129, 136]);
  });

  it('brakes when T_NVCONTACT passes, and ends the authority at the stand', () => {
    const rig = inFullSupervision()
      .runTo(110)
      .general(nationalValues({ T_NVCONTACT: 7, M_NVCONTACT: 1 }));
    expect(rig.wait(6).brake.service).to.equal(false);
    expect(rig.wait(1.2).brake.service).to.equal(true);
    expect(rig.general().brake.service).to.equal(false);
    expect(packetOf(rig.last(136), 4)?.M_ERROR).to.equal(5);
    rig.wait(8).stop();
    expect(rig.dmi.planning?.at(-1)).to.eql({ distanceM: 0, speedKmh: 0 });
    expect(rig.last(132).Q_MARQSTREASON).to.equal(8);
  });

  it('trips when T_NVCONTACT passes, if the national values ask for it', () => {
    const rig = inFullSupervision()
      .general(nationalValues({ T_NVCONTACT: 7, M_NVCONTACT: 0 }))
      .wait(8);
    expect(rig.dmi).to.deep.include({ mode: 'TR', notices: ['communication error'] });
  });
});

describe('reports and requests', () => {
  const reporting = {
    NID_PACKET: 58,
    Q_DIR: 2,
    Q_SCALE: 1,
    T_CYCLOC: 255,
    D_CYCLOC: 32767,
    M_LOC: 2,
    locations: [],
  } as const;
  const reportedM = (rig: Rig) => rig.take().map((message) => packetOf(message, 0)?.D_LRBG);

  it('reports by time, by distance and at locations', () => {
    expect(
      inFullSupervision()
        .general({ ...reporting, locations: [], T_CYCLOC: 8 })
        .wait(25)
        .takeIds(),
    ).to.eql([136, 136, 136]);
    expect(
      reportedM(
        inFullSupervision()
          .general({ ...reporting, locations: [], D_CYCLOC: 100 })
          .runTo(320),
      ),
    ).to.eql([108, 208]);
    const locations = [
      { D_LOC: 100, Q_LGTLOC: 1 },
      { D_LOC: 0, Q_LGTLOC: 0 },
    ];
    expect(
      reportedM(
        inFullSupervision()
          .general({ ...reporting, locations })
          .runTo(400),
      ),
    ).to.eql([89, 213]);
  });

  it('reports each group unless told not to', () => {
    expect(inFullSupervision().group(2, 200).takeIds()).to.eql([136]);
    expect(
      inFullSupervision()
        .general({ ...reporting, locations: [] })
        .group(2, 200)
        .takeIds(),
    ).to.eql([]);
  });

  it('widens the confidence interval with the odometer error', () => {
    const rig = inFullSupervision();
    rig.odometerError = 0.02;
    const report = packetOf(rig.runTo(590).stop().last(136), 0);
    expect(report).to.include({
      D_LRBG: 495,
      L_DOUBTOVER: 22,
      L_DOUBTUNDER: 22,
      V_TRAIN: 0,
      Q_DIRLRBG: 1,
      Q_DLRBG: 1,
    });
  });

  it('asks for an authority ahead of the braking curve, and repeats until it is extended', () => {
    const rig = inFullSupervision(radioAuthority(4000));
    rig.general({ NID_PACKET: 57, Q_DIR: 2, T_MAR: 30, T_TIMEOUTRQST: 1023, T_CYCRQST: 8 }).runTo(1000);
    expect(rig.takeIds()).to.eql([]);
    rig.runTo(3000).take();
    expect(rig.wait(16).take()).to.have.length(2);
    expect(
      rig
        .authorise(...radioAuthority(9000))
        .wait(20)
        .takeIds(),
    ).to.eql([]);
  });

  it('reports from two groups after a single balise, until the RBC gives it a direction', () => {
    const rig = new Rig().startMission({ level: '2' }).group(1, 100).runTo(200).balise(2, [], { N_TOTAL: 0 });
    expect(packetOf(rig.last(136), 1)).to.include({ NID_PRVLRBG: baliseGroupId(COUNTRY, 1), Q_DIRLRBG: 1 });
    rig.radio({ NID_MESSAGE: 45, Q_ORIENTATION: 0 }).stop();
    expect(packetOf(rig.last(136), 0)).to.include({ Q_DIRLRBG: 0, Q_DLRBG: 0, Q_DIRTRAIN: 0 });
  });
});
