import { describe, it } from 'node:test';
import { expect } from 'chai';
import { nidOperationalOf, packetOf, type TrackPacket } from '../../../../core/etcs/index.js';
import {
  inFullSupervision,
  levelOrder,
  modeProfile,
  NOMINAL,
  NOW,
  radioAuthority,
  Rig,
  sessionOrder,
  signalAuthority,
} from '../../../../dev/testing/on-board-rig.js';

const conditionalStop = (D_EMERGENCYSTOP: number) =>
  ({ NID_MESSAGE: 15, NID_EM: 3, ...NOMINAL, D_REF: 0, D_EMERGENCYSTOP }) as const;
const marker: TrackPacket = { NID_PACKET: 181, Q_DIR: 1 };
const toggleOn = (T_LSSMA: number): TrackPacket => ({ NID_PACKET: 180, Q_DIR: 1, Q_LSSMA: 1, T_LSSMA });

describe('the transition buffer', () => {
  it('judges a conditional stop by where the train was when it came', () => {
    const rig = new Rig()
      .startMission({ level: '1' })
      .group(1, 100, [...signalAuthority(2000), sessionOrder(1), levelOrder(3, 500)])
      .openSession()
      .radio(conditionalStop(300))
      .runTo(600);
    expect([rig.last(147).Q_EMERGENCYSTOP, rig.dmi.mode]).to.eql([0, 'TR']);
  });

  it('starts the delay of the LSSMA at the level transition', () => {
    const packets = [...signalAuthority(900), modeProfile('LS', 0, 32767), marker, toggleOn(4)];
    const rig = new Rig()
      .startMission({ level: '2' })
      .group(1, 100, [...packets, levelOrder(2, 200)])
      .runTo(296);
    expect([rig.dmi.mode, rig.dmi.lssmaKmh, rig.wait(4.2).dmi.lssmaKmh]).to.eql(['LS', undefined, 0]);
  });
});

describe('acceptance', () => {
  it('takes the order to hide the LSSMA during an emergency stop', () => {
    const rig = new Rig()
      .startMission({ level: '2' })
      .group(1, 100, [marker])
      .authorise(...radioAuthority(2000), modeProfile('LS', 0, 32767), toggleOn(0))
      .radio(conditionalStop(900));
    expect(rig.dmi.lssmaKmh).to.equal(0);
    expect(rig.general({ NID_PACKET: 180, Q_DIR: 1, Q_LSSMA: 0 }).dmi.lssmaKmh).to.equal(undefined);
  });

  it('heeds danger for shunting in level 0 only with a level order in the same message', () => {
    const danger: TrackPacket = { NID_PACKET: 132, Q_DIR: 1, Q_ASPECT: 0 };
    const shunting = () => new Rig().begin({ level: '0' }).press('shunting');
    expect(shunting().group(1, 100, [levelOrder(2, NOW), danger]).dmi.mode).to.equal('TR');
    expect(
      shunting()
        .group(1, 100, [levelOrder(2, NOW)])
        .group(2, 200, [danger]).dmi.mode,
    ).to.equal('SH');
  });

  it('does not shunt on an authorisation that finds the train moving', () => {
    const rig = inFullSupervision().press('shunting').runTo(110);
    expect(rig.radio({ NID_MESSAGE: 28, T_TRAIN_REF: rig.last(130).T_TRAIN }).dmi.mode).to.equal('FS');
  });

  it('loses the list of groups for shunting when the authority is shortened', () => {
    const noGroup: TrackPacket = { NID_PACKET: 49, Q_DIR: 1, baliseGroups: [] };
    const ahead = () => inFullSupervision([...radioAuthority(2000), modeProfile('SH', 100, 0), noGroup]);
    expect(ahead().group(2, 210).dmi.mode).to.equal('TR');
    expect(ahead().radio(conditionalStop(900)).group(2, 210).dmi.mode).to.equal('SH');
  });

  it('moves the fillers of a version 1 train number to its end', () => {
    const numberAfter = (NID_OPERATIONAL: number) => {
      const rig = inFullSupervision(undefined, '1.0').general({ NID_PACKET: 140, Q_DIR: 1, NID_OPERATIONAL });
      return packetOf(rig.do({ action: 'enter train data' }).last(129), 11)?.NID_OPERATIONAL;
    };
    expect([0xfff0_f123, 0xffff_ffff].map(numberAfter)).to.eql(['0123', '9601'].map(nidOperationalOf));
  });
});
