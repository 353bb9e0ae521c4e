import { describe, it } from 'node:test';
import { expect } from 'chai';
import { packetOf, type TrackPacket } from '../../../../core/etcs/index.js';
import {
  inFullSupervision,
  modeProfile,
  nationalValues,
  NOMINAL,
  plainText,
  radioAuthority,
  Rig,
} from '../../../../dev/testing/on-board-rig.js';

/** Where the displayed authority ends, counted from the group at 100 m. */
const endM = (rig: Rig) => (rig.dmi.planning?.at(-1)?.distanceM ?? NaN) + rig.atM + 5 - 100;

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
      { NID_PACKET: 63, Q_DIR: 2, baliseGroups: [{ Q_NEWCOUNTRY: 1, NID_C: 256, NID_BG: 1 }] },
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
