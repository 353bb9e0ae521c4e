import { describe, it } from 'node:test';
import { expect } from 'chai';
import { MODES, packetOf, type TrackPacket } from '../../../../core/etcs/index.js';
import {
  inFullSupervision,
  linking,
  NOMINAL,
  radioAuthority,
  Rig,
} from '../../../../dev/testing/on-board-rig.js';

/** Where the displayed authority ends, counted from the group at 100 m. */
const endM = (rig: Rig) => (rig.dmi.planning?.at(-1)?.distanceM ?? NaN) + rig.atM + 5 - 100;
const speeds = (rig: Rig) => rig.dmi.planning?.map(({ speedKmh }) => speedKmh);
const tsr = (NID_TSR: number): TrackPacket => ({
  NID_PACKET: 65,
  ...NOMINAL,
  NID_TSR,
  D_TSR: 500,
  L_TSR: 100,
  Q_FRONT: 0,
  V_TSR: 6,
});

describe('movement authority', () => {
  it('shows the speeds and the end of authority, and the entry until the rear is covered', () => {
    const rig = inFullSupervision();
    expect(rig.dmi).to.deep.include({ mode: 'FS', permittedKmh: 100, notices: ['entering FS'] });
    expect(endM(rig)).to.equal(2000);
    expect(rig.runTo(210).dmi.notices).to.eql([]);
  });

  it('rejects an authority that the track description does not cover up to its SvL', () => {
    const rig = inFullSupervision(radioAuthority(2000, { Q_DANGERPOINT: 1, D_DP: 301, V_RELEASEDP: 0 }));
    expect(rig.dmi.mode).to.equal('SR');
  });

  it('deletes the description beyond a shortened authority', () => {
    const [long] = radioAuthority(2000);
    const [short] = radioAuthority(900);
    expect(
      endM(
        inFullSupervision()
          .authorise(short as TrackPacket)
          .authorise(long as TrackPacket),
      ),
    ).to.equal(900);
  });

  it('counts from a shifted reference, and ignores what is meant for the other direction', () => {
    const rig = inFullSupervision().radio({
      NID_MESSAGE: 33,
      Q_SCALE: 1,
      D_REF: 0x10000 - 300,
      packets: radioAuthority(1500),
    });
    expect(endM(rig)).to.equal(1200);
    expect(endM(rig.authorise(...radioAuthority(700, { Q_DIR: 0 })))).to.equal(1200);
  });

  it('withdraws to the start of a section whose timer runs out', () => {
    const timed = {
      sections: [{ L_SECTION: 600, Q_SECTIONTIMER: 0 }],
      Q_SECTIONTIMER: 1,
      T_SECTIONTIMER: 20,
      D_SECTIONTIMERSTOPLOC: 50,
    };
    const rig = inFullSupervision(radioAuthority(900, timed));
    expect(endM(rig.wait(19))).to.equal(1500);
    expect(endM(rig.wait(2))).to.equal(600);
    expect(
      endM(
        inFullSupervision(radioAuthority(900, { ...timed, T_SECTIONTIMER: 200 }))
          .runTo(800)
          .wait(200),
      ),
    ).to.equal(1500);
  });

  it('drops the overlap and its release speed at a stand', () => {
    const overlap = { Q_OVERLAP: 1, D_STARTOL: 300, T_OL: 100, D_OL: 100, V_RELEASEOL: 6 };
    const rig = inFullSupervision(
      radioAuthority(500, { ...overlap, Q_DANGERPOINT: 1, D_DP: 20, V_RELEASEDP: 2 }),
    );
    expect(rig.runTo(588).dmi.releaseKmh).to.equal(30);
    expect(rig.stop().dmi.releaseKmh).to.equal(10);
  });

  it('trips when the min safe front end passes the end', () => {
    const rig = inFullSupervision(radioAuthority(300)).runTo(406);
    expect(rig.dmi.mode).to.equal('FS');
    expect(rig.runTo(408).dmi).to.deep.include({ mode: 'TR', notices: ['unauthorised passing'] });
  });

  it('supervises a TSR with the train length until it is revoked', () => {
    const rig = inFullSupervision().general(tsr(130));
    expect(rig.dmi.planning?.slice(1, 3)).to.eql([
      { distanceM: 492, speedKmh: 30 },
      { distanceM: 692, speedKmh: 100 },
    ]);
    expect(speeds(rig.general({ NID_PACKET: 66, Q_DIR: 1, NID_TSR: 130 }))).to.eql([100, 0]);
    expect(speeds(rig.general(tsr(255)).general({ NID_PACKET: 66, Q_DIR: 1, NID_TSR: 255 }))).to.eql([
      100, 30, 100, 0,
    ]);
  });

  it("takes the speed of the train's category, in either version", () => {
    const ssp = (categories: TrackPacket<27>['speeds'][number]['categories']): TrackPacket => ({
      NID_PACKET: 27,
      ...NOMINAL,
      speeds: [{ D_STATIC: 0, V_STATIC: 20, Q_FRONT: 1, categories }],
    });
    const cants = [
      { Q_DIFF: 0, NC_CDDIFF: 2, V_DIFF: 24 },
      { Q_DIFF: 0, NC_CDDIFF: 4, V_DIFF: 30 },
    ];
    expect(inFullSupervision().general(ssp(cants)).dmi.permittedKmh).to.equal(120);
    expect(
      inFullSupervision().general(ssp([...cants, { Q_DIFF: 1, NC_DIFF: 2, V_DIFF: 28 }])).dmi.permittedKmh,
    ).to.equal(140);
    expect(
      inFullSupervision(undefined, '1.0').general(ssp([{ NC_DIFF: 4, V_DIFF: 26 }])).dmi.permittedKmh,
    ).to.equal(130);
  });

  it('grants a shortening only if the train can still stop', () => {
    const request = { NID_MESSAGE: 9, packets: radioAuthority(900).slice(0, 1) } as const;
    const far = inFullSupervision().radio(request);
    expect([far.takeIds(), endM(far)]).to.eql([[137], 900]);
    const near = inFullSupervision().runTo(700, 100).radio(request);
    expect([near.takeIds(), endM(near)]).to.eql([[138], 2000]);
  });
});

describe('emergency stops', () => {
  const conditional = (D_EMERGENCYSTOP: number) =>
    ({ NID_MESSAGE: 15, NID_EM: 3, ...NOMINAL, D_REF: 0, D_EMERGENCYSTOP }) as const;

  it('answers a conditional stop by where it lies, in the values of the version', () => {
    const answers = (version: '1.0' | '2.1') =>
      [900, 2500, 50].map(
        (atM) =>
          inFullSupervision(undefined, version).runTo(200).radio(conditional(atM)).last(147).Q_EMERGENCYSTOP,
      );
    expect(answers('2.1')).to.eql([0, 1, 3]);
    expect(answers('1.0')).to.eql([0, 0, 1]);
  });

  it('takes no new authority until the stop is revoked', () => {
    const rig = inFullSupervision()
      .radio(conditional(900))
      .authorise(...radioAuthority(2000));
    expect(endM(rig)).to.equal(900);
    expect(rig.dmi.notices).to.include('emergency stop');
    expect(endM(rig.radio({ NID_MESSAGE: 18, NID_EM: 3 }).authorise(...radioAuthority(2000)))).to.equal(2000);
  });

  it('trips, and offers Start after the recognition and the revocation', () => {
    const rig = inFullSupervision().runTo(200).radio({ NID_MESSAGE: 16, NID_EM: 0 });
    expect(rig.last(147).Q_EMERGENCYSTOP).to.equal(2);
    expect(packetOf(rig.last(136), 0)?.M_MODE).to.equal(MODES.indexOf('TR'));
    expect([rig.brake.emergency, rig.dmi.requests]).to.eql([true, []]);
    rig.stop().acknowledge({ kind: 'mode', mode: 'TR' }).radio({ NID_MESSAGE: 18, NID_EM: 0 });
    expect([rig.dmi.mode, rig.brake.emergency]).to.eql(['PT', false]);
    expect(rig.radio({ NID_MESSAGE: 6 }).dmi.buttons).not.to.include('start');
    rig
      .radio({ NID_MESSAGE: 18, NID_EM: 0 })
      .press('start')
      .authorise(...radioAuthority(2000));
    expect(rig.dmi.mode).to.equal('FS');
  });
});

describe('linking', () => {
  const linked = (reaction: number) =>
    inFullSupervision([...radioAuthority(2000), linking([2, 400, reaction], [3, 400], [4, 400])]);

  it('corrects the position at a linked group', () => {
    const rig = linked(2).group(2, 510).stop();
    expect(rig.dmi.planning?.at(-1)?.distanceM).to.equal(1592);
    expect(packetOf(rig.last(136), 0)).to.include({ D_LRBG: 8, L_DOUBTOVER: 5 });
  });

  it('ignores a linked group that is not announced', () => {
    expect(
      linked(0)
        .group(9, 300, [tsr(1)])
        .takeIds(),
    ).to.eql([]);
    expect(speeds(linked(0).group(9, 300, [tsr(1)], { Q_LINK: 0 }))).to.include(30);
  });

  it('reacts as told to a group that is missed or too early', () => {
    expect(linked(0).runTo(516).dmi.mode).to.equal('FS');
    expect(linked(0).runTo(518).dmi).to.deep.include({ mode: 'TR', notices: ['balise read error'] });
    expect(linked(0).group(2, 400).dmi.mode).to.equal('TR');
    const braked = linked(1).runTo(520);
    expect([braked.brake.service, packetOf(braked.last(136), 4)?.M_ERROR]).to.eql([true, 0]);
    expect([braked.stop().brake.service, endM(braked)]).to.eql([false, 425]);
  });

  it('brakes after two groups missed in a row, whatever their reaction', () => {
    const rig = linked(2).runTo(600);
    expect(rig.brake.service).to.equal(false);
    expect(rig.runTo(1000).brake.service).to.equal(true);
  });

  it('trips on a group that is passed the wrong way round', () => {
    const rig = linked(2).runTo(497).balise(2, [], { N_PIG: 1 }).runTo(500).balise(2, [], { N_PIG: 0 });
    expect(rig.dmi.mode).to.equal('TR');
  });

  it('places an authority that refers to an earlier group by its linking', () => {
    const rig = inFullSupervision();
    const NID_LRBG = rig.lrbg;
    rig
      .group(2, 510)
      .radio({ NID_MESSAGE: 3, packets: [...radioAuthority(1000), linking([2, 400])] }, { NID_LRBG });
    expect(rig.dmi.planning?.at(-1)?.distanceM).to.equal(592);
  });

  it('brakes for a group with a balise missing, unless packet 145 or a duplicate excuses it', () => {
    const half = (packets: TrackPacket[], M_DUP = 0) =>
      inFullSupervision().runTo(200).balise(2, packets, { M_DUP }).runTo(220).brake.service;
    expect([half([]), half([{ NID_PACKET: 145, Q_DIR: 2 }]), half([], 1)]).to.eql([true, false, false]);
  });
});
