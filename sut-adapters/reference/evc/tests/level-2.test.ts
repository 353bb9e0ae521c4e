import { describe, it } from 'node:test';
import { expect } from 'chai';
import { MODES, packetOf, type TrackPacket } from '../../../../etcs/index.js';
import {
  inFullSupervision,
  linking,
  modeProfile,
  nationalValues,
  NOMINAL,
  plainText,
  radioAuthority,
  Rig,
} from '../../../../testing/on-board-rig.js';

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

describe('modes', () => {
  const onSightAhead = () => inFullSupervision([...radioAuthority(2000), modeProfile('OS', 500, 200)]);

  it('ends the authority at an OS area until the driver acknowledges, and leaves OS at its end', () => {
    const rig = onSightAhead().runTo(490);
    expect([endM(rig), rig.dmi.requests]).to.eql([500, []]);
    rig.runTo(500).acknowledge({ kind: 'mode', mode: 'OS' });
    expect(rig.dmi).to.include({ mode: 'OS' }).and.not.to.have.property('permittedKmh');
    expect(rig.press('show speeds').dmi.permittedKmh).to.equal(30);
    expect(rig.authorise(...radioAuthority(2000), modeProfile('OS', 500, 200)).runTo(806).dmi.mode).to.equal(
      'OS',
    );
    expect(rig.runTo(808).dmi.mode).to.equal('FS');
  });

  it('brakes when a mode entered unasked is not acknowledged in 5 s', () => {
    const rig = inFullSupervision([...radioAuthority(2000), modeProfile('OS', 0, 200)]);
    expect([rig.dmi.mode, rig.wait(4.8).brake.service, rig.wait(0.4).brake.service]).to.eql([
      'OS',
      false,
      true,
    ]);
    expect(rig.acknowledge({ kind: 'mode', mode: 'OS' }).brake.service).to.equal(false);
  });

  it('passes the end of authority under override, once', () => {
    const stopIfInSr: TrackPacket[] = [{ NID_PACKET: 137, Q_DIR: 1, Q_SRSTOP: 0 }];
    const rig = inFullSupervision(radioAuthority(100)).press('override');
    expect(rig.dmi).to.deep.include({ mode: 'SR', symbols: ['radio up', 'override'] });
    expect(rig.group(2, 198, stopIfInSr).runTo(250).dmi).to.deep.include({
      mode: 'SR',
      symbols: ['radio up'],
    });
    expect(rig.group(3, 300, stopIfInSr).dmi).to.deep.include({ mode: 'TR', notices: ['SR stop order'] });
  });

  it('trips at the former end of authority when the override has run out', () => {
    expect(inFullSupervision(radioAuthority(100)).press('override').wait(61).runTo(220).dmi.mode).to.equal(
      'TR',
    );
  });

  it('keeps SR to its distance and its list of groups', () => {
    const inSr = (D_SR: number, packets: TrackPacket[] = []) =>
      new Rig().startMission({ level: '2' }).radio({ NID_MESSAGE: 2, Q_SCALE: 1, D_SR, packets });
    expect(inSr(0).press('show speeds').dmi.permittedKmh).to.equal(0);
    expect(inSr(50).runTo(51).dmi).to.deep.include({ mode: 'TR', notices: ['SR distance exceeded'] });
    const listed = inSr(32767, [
      { NID_PACKET: 63, Q_DIR: 2, baliseGroups: [{ Q_NEWCOUNTRY: 0, NID_BG: 1 }] },
    ]);
    expect([listed.group(1, 50).dmi.mode, listed.group(2, 90).dmi.mode]).to.eql(['SR', 'TR']);
  });

  it('applies national values from their location, and drops them abroad', () => {
    const rig = new Rig().startMission({ level: '1' }).press('show speeds');
    rig.group(1, 100, [nationalValues({ V_NVSTFF: 5, D_VALIDNV: 100 })]);
    const abroad = () => rig.group(2, 300, [], { NID_C: 453 });
    expect([rig.dmi.permittedKmh, rig.runTo(200).dmi.permittedKmh, abroad().dmi.permittedKmh]).to.eql([
      40, 25, 40,
    ]);
  });

  it('shunts only with the consent of the RBC, which ends the mission', () => {
    const rig = inFullSupervision().press('shunting');
    rig.radio({ NID_MESSAGE: 27, T_TRAIN_REF: rig.last(130).T_TRAIN });
    expect(rig.dmi.notices).to.include('SH refused');
    rig.press('shunting').radio({ NID_MESSAGE: 28, T_TRAIN_REF: rig.last(130).T_TRAIN });
    expect([rig.dmi.mode, rig.takeIds()]).to.eql(['SH', [130, 130, 150]]);
    expect(rig.group(2, 200, [{ NID_PACKET: 132, Q_DIR: 1, Q_ASPECT: 0 }]).dmi.notices).to.include(
      'SH stop order',
    );
  });

  it('asks for track ahead free within its window', () => {
    const rig = new Rig().startMission({ level: '2' }).group(1, 100);
    rig.radio({ NID_MESSAGE: 34, ...NOMINAL, D_REF: 0, D_TAFDISPLAY: 100, L_TAFDISPLAY: 50 }).take();
    expect(rig.dmi.requests).to.eql([]);
    expect(rig.runTo(200).acknowledge({ kind: 'track ahead free' }).takeIds()).to.eql([149]);
  });

  it('reverses within the area, and shows the distance that remains', () => {
    const rig = inFullSupervision([
      ...radioAuthority(2000),
      { NID_PACKET: 138, ...NOMINAL, D_STARTREVERSE: 300, L_REVERSEAREA: 200 },
      { NID_PACKET: 139, ...NOMINAL, D_REVERSE: 400, V_REVERSE: 8 },
    ]);
    expect(rig.dmi.symbols).not.to.include('reversing permitted');
    rig.runTo(495).stop().set({ direction: 'backward' }).acknowledge({ kind: 'mode', mode: 'RV' });
    expect(rig.runTo(395).dmi).to.include({ mode: 'RV', permittedKmh: 40, targetDistanceM: 200 });
    expect(rig.runTo(194).brake.emergency).to.equal(true);
    expect(rig.stop().acknowledge({ kind: 'brake' }).brake.emergency).to.equal(false);
  });

  it('reads groups while reversing in PT, up to the national distance', () => {
    const rig = inFullSupervision().group(2, 400).runTo(450).radio({ NID_MESSAGE: 16, NID_EM: 0 }).stop();
    rig.acknowledge({ kind: 'mode', mode: 'TR' }).set({ direction: 'backward' }).group(2, 400).runTo(300);
    expect([rig.brake.service, rig.runTo(249).brake.service]).to.eql([false, true]);
    rig.stop().set({ cab: 'none' });
    expect(packetOf(rig.last(150), 0)).to.include({ D_LRBG: 146, Q_DIRLRBG: 1, Q_DLRBG: 0, Q_DIRTRAIN: 0 });
  });

  it('stops a train that rolls against the direction controller', () => {
    const rig = inFullSupervision().set({ direction: 'neutral' }).runTo(106);
    expect([rig.brake.service, rig.dmi.notices.includes('runaway movement')]).to.eql([true, true]);
    expect(rig.stop().acknowledge({ kind: 'brake' }).brake.service).to.equal(false);
  });

  it('trips when the front end is in rear of the track description', () => {
    const rig = new Rig()
      .startMission({ level: '2' })
      .group(1, 100)
      .authorise(...radioAuthority(900));
    expect(rig.runTo(90).dmi).to.include({ mode: 'TR' });
  });
});

describe('along the line', () => {
  const crossing = (Q_STOPLX: number): TrackPacket => ({
    NID_PACKET: 88,
    ...NOMINAL,
    NID_LX: 7,
    D_LX: 500,
    L_LX: 20,
    Q_LXSTATUS: 1,
    V_LX: 4,
    Q_STOPLX,
    L_STOPLX: 100,
  });

  it('stops at a crossing that is not protected, then passes it at its speed', () => {
    const rig = inFullSupervision().general(crossing(1)).runTo(530, 30);
    expect([endM(rig), rig.dmi.symbols.includes('crossing not protected')]).to.eql([500, true]);
    expect([endM(rig.stop()), rig.dmi.permittedKmh]).to.eql([2000, 20]);
    expect(rig.general(crossing(1)).runTo(630).dmi).to.deep.include({
      permittedKmh: 100,
      symbols: ['radio up'],
    });
  });

  it('only slows for a crossing that needs no stop', () => {
    const rig = inFullSupervision().general(crossing(0)).runTo(595);
    expect([rig.dmi.permittedKmh, rig.brake.service]).to.eql([20, false]);
  });

  it('shows a neutral section from its announcement to its end', () => {
    const conditions = [{ D_TRACKCOND: 500, L_TRACKCOND: 100, M_TRACKCOND: 9 }];
    const rig = inFullSupervision().general({ NID_PACKET: 68, ...NOMINAL, Q_TRACKINIT: 0, conditions });
    const shown = [400, 560, 600, 720, 850].map((atM) => rig.runTo(atM).dmi.symbols[1]);
    expect(shown).to.eql([
      undefined,
      'neutral section announced',
      'neutral section',
      'neutral section ended',
      undefined,
    ]);
  });

  it('shows a text from its location for its time, or until the mode is left', () => {
    const rig = inFullSupervision().general(plainText({ D_TEXTDISPLAY: 100, T_TEXTDISPLAY: 30 }));
    expect([rig.dmi.texts, rig.runTo(195).wait(29).dmi.texts, rig.wait(2).dmi.texts]).to.eql([[], ['A'], []]);
    rig.stop().general(plainText({ M_MODETEXTDISPLAY_END: 0 }));
    expect([rig.dmi.texts, rig.press('override').dmi.texts]).to.eql([['A'], []]);
  });

  it('brakes when all end events pass unacknowledged, and reports the acknowledgement', () => {
    const confirm = {
      Q_TEXTCONFIRM: 2,
      Q_CONFTEXTDISPLAY: 0,
      Q_TEXTREPORT: 1,
      NID_TEXTMESSAGE: 4,
      NID_C: 256,
      NID_RBC: 1,
    };
    const rig = inFullSupervision().general(
      plainText({ ...confirm, D_TEXTDISPLAY: 0, L_TEXTDISPLAY: 100, T_TEXTDISPLAY: 3 }),
    );
    expect([rig.wait(5).brake.service, rig.runTo(200).brake.service]).to.eql([false, true]);
    rig.acknowledge({ kind: 'text', text: 'A' });
    expect([rig.brake.service, rig.dmi.texts, rig.last(158).NID_TEXTMESSAGE]).to.eql([false, [], 4]);
  });
});
