import { describe, it } from 'node:test';
import { expect } from 'chai';
import { MODES, packetOf, type TrackPacket } from '../../../../core/etcs/index.js';
import {
  COUNTRY,
  inFullSupervision,
  infillArea,
  levelOrder,
  NOMINAL,
  NOW,
  plainText,
  RBC,
  Rig,
  sessionOrder,
  signalAuthority,
} from '../../../../dev/testing/on-board-rig.js';

const calls = (rig: Rig) => rig.outputs.filter(({ kind }) => kind === 'connect').length;
const reportedMode = (rig: Rig) => MODES[packetOf(rig.last(136), 0)?.M_MODE ?? -1];

function hangUp(rig: Rig): Rig {
  rig.general(sessionOrder(0)).radio({ NID_MESSAGE: 39 }).take();
  return rig;
}

describe('calls to report a mode', () => {
  const asleep = () => hangUp(inFullSupervision().set({ cab: 'none' })).set({ sleeping: true });

  it('calls on entering and on leaving SL, and hangs up whatever Q_SLEEPSESSION says', () => {
    const rig = asleep().openSession();
    expect([calls(rig), reportedMode(rig)]).to.eql([2, 'SL']);
    hangUp(rig).set({ sleeping: false }).openSession();
    expect([calls(rig), reportedMode(rig)]).to.eql([3, 'SB']);
  });

  it('reports no group in SL', () => {
    const rig = asleep().openSession();
    rig.take();
    expect(rig.group(2, 200).takeIds()).to.eql([]);
  });

  it('does not call in SL on a level that is not valid', () => {
    const rig = asleep().step({ kind: 'power', on: false });
    const before = calls(rig);
    expect(calls(rig.step({ kind: 'power', on: true }))).to.equal(before);
  });

  it('calls after shunting, and begins the start of mission when that session is over', () => {
    const rig = inFullSupervision().press('shunting');
    rig.radio({ NID_MESSAGE: 28, T_TRAIN_REF: rig.last(130).T_TRAIN });
    hangUp(rig).press('exit shunting').openSession();
    expect([reportedMode(rig), rig.dmi.prompt]).to.eql(['SB', undefined]);
    expect(hangUp(rig).dmi.prompt).to.equal('driver id');
  });

  it('calls the RBC that the driver enters in PT', () => {
    const rig = inFullSupervision().radio({ NID_MESSAGE: 16, NID_EM: 0 });
    rig.acknowledge({ kind: 'mode', mode: 'TR' }).do({ action: 'enter RBC contact', ...RBC, id: RBC.id + 1 });
    expect([rig.dmi.mode, calls(rig)]).to.eql(['PT', 2]);
  });
});

describe('radio holes', () => {
  const hole: TrackPacket = {
    NID_PACKET: 68,
    ...NOMINAL,
    Q_TRACKINIT: 0,
    conditions: [{ D_TRACKCOND: 100, L_TRACKCOND: 400, M_TRACKCOND: 4 }],
  };

  it('waits for the end of the hole to call again, and shows no loss', () => {
    const rig = inFullSupervision().general(hole).runTo(250).step({ kind: 'disconnected', connection: 1 });
    expect([calls(rig.runTo(590)), rig.dmi.symbols]).to.eql([1, []]);
    expect([calls(rig.runTo(600)), rig.dmi.symbols]).to.eql([2, []]);
    expect(rig.step({ kind: 'connected', connection: 2 }).stop().takeIds()).to.eql([136]);
  });

  it('gives up a call at the start of the hole', () => {
    const rig = inFullSupervision().general(hole).step({ kind: 'disconnected', connection: 1 }).runTo(250);
    expect(rig.outputs).to.deep.include({ kind: 'disconnect', connection: 2 });
    expect(calls(rig.runTo(600))).to.equal(3);
  });

  it('breaks off a session that is being opened, and opens one at the end of the hole', () => {
    const rig = hangUp(inFullSupervision().general(hole))
      .group(2, 150, [sessionOrder(1)])
      .runTo(250);
    expect(rig.outputs).to.deep.include({ kind: 'disconnect', connection: 2 });
    expect(rig.runTo(600).openSession().takeIds()).to.include(155);
  });
});

describe('reports to the RBC', () => {
  /** The metres from group 2 at which the train reports, once it has left level 2 there. */
  const reportsAfterBorder = (rig: Rig) => {
    rig.take();
    return rig
      .runTo(650)
      .take()
      .map((message) => packetOf(message, 0)?.D_LRBG);
  };
  const inLevel1 = (...packets: TrackPacket[]) =>
    inFullSupervision().group(2, 500, [...signalAuthority(900), levelOrder(2, NOW), ...packets]);

  it('reports when the rear end has passed the group that ordered the level', () => {
    expect(reportsAfterBorder(inLevel1())).to.eql([113]);
  });

  it('still reports the rear end after a second level transition', () => {
    expect(reportsAfterBorder(inLevel1().general(levelOrder(0, NOW)))).to.eql([113]);
  });

  it('reports the error of a balise group only in level 2', () => {
    const errors = (rig: Rig) =>
      rig
        .runTo(550)
        .balise(3, [], {})
        .runTo(580)
        .take()
        .flatMap((message) => packetOf(message, 4)?.M_ERROR ?? []);
    expect([errors(inFullSupervision()), errors(inLevel1())]).to.eql([[1], []]);
  });

  it('reports an acknowledged text only to the RBC that it names', () => {
    const confirm = {
      Q_TEXTCONFIRM: 1,
      Q_CONFTEXTDISPLAY: 0,
      Q_TEXTREPORT: 1,
      NID_TEXTMESSAGE: 4,
      NID_C: COUNTRY,
    };
    const sent = (NID_RBC: number) =>
      inFullSupervision()
        .general(plainText({ ...confirm, NID_RBC }))
        .acknowledge({ kind: 'text', text: 'A' })
        .takeIds();
    expect([sent(1), sent(2)]).to.eql([[158], []]);
  });
});

describe('sessions with an RIU', () => {
  const served = () =>
    new Rig()
      .startMission({ level: '1' })
      .group(1, 100, [...signalAuthority(2000), infillArea(2)])
      .openSession();

  it('reports a message that is out of sequence', () => {
    const rig = served().radio({ NID_MESSAGE: 24 }, { T_TRAIN: 5 });
    expect(packetOf(rig.last(136), 4)?.M_ERROR).to.equal(4);
  });

  it('keeps its only session when told to call a neighbour, also beyond the infill area', () => {
    const rig = served().group(2, 500);
    rig.general({ NID_PACKET: 143, Q_DIR: 2, Q_RIU: 1, NID_C: COUNTRY, NID_RIU: 6, NID_RADIO: RBC.number });
    expect([calls(rig), rig.takeIds().includes(156)]).to.eql([2, false]);
  });
});
