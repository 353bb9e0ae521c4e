// The reference forgives the trackside nothing, so that our trackside cannot come to rely on it.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { baliseGroupId, packetOf, UNKNOWN_LRBG } from '../../../../core/etcs/index.js';
import {
  COUNTRY,
  inFullSupervision,
  nationalValues,
  plainText,
  Rig,
} from '../../../../dev/testing/on-board-rig.js';

const BOTH_WAYS = { Q_DIR: 2 };
const inSr = () => new Rig().startMission({ level: '2' });

describe('the reference', () => {
  it('finds no group in a list that names no country while the LRBG is unknown', () => {
    const list = { NID_PACKET: 63, ...BOTH_WAYS, baliseGroups: [{ Q_NEWCOUNTRY: 0, NID_BG: 1 }] };
    const rig = inSr().radio({ NID_MESSAGE: 2, Q_SCALE: 1, D_SR: 32767, packets: [list] });
    expect(rig.group(1, 50).dmi.mode).to.equal('TR');
  });

  it('counts the length of a text from its start location, and invents none', () => {
    const textsAfter = (D_TEXTDISPLAY) =>
      inFullSupervision()
        .general(plainText({ D_TEXTDISPLAY, L_TEXTDISPLAY: 30 }))
        .runTo(200).dmi.texts;
    expect([textsAfter(0), textsAfter(32767)]).to.eql([[], ['A']]);
  });

  it('uses nothing that names a place while the LRBG is unknown', () => {
    const rig = inSr().press('show speeds');
    rig.general(plainText({ ...BOTH_WAYS, D_TEXTDISPLAY: 0 }));
    rig.general(nationalValues({ ...BOTH_WAYS, V_NVSTFF: 5, D_VALIDNV: 10 })).runTo(50);
    expect(rig.dmi).to.deep.include({ texts: [], permittedKmh: 40 });
    expect(rig.general(plainText(BOTH_WAYS)).dmi.texts).to.eql(['A']);
  });

  it('takes only a group that it has reported as the reference, and "unknown" only until the RBC has used one', () => {
    const shown = (NID_LRBG) =>
      inFullSupervision().radio({ NID_MESSAGE: 24, packets: [plainText(BOTH_WAYS)] }, { NID_LRBG }).dmi.texts;
    expect([baliseGroupId(COUNTRY, 1), baliseGroupId(COUNTRY, 2), UNKNOWN_LRBG].map(shown)).to.eql([
      ['A'],
      [],
      [],
    ]);
  });

  it('reports a time stamp that is ahead of its own clock', () => {
    const rig = inFullSupervision();
    rig.radio({ NID_MESSAGE: 24, packets: [plainText({})] }, { T_TRAIN: Math.round(rig.timeS * 100) + 1000 });
    expect(rig.dmi.texts).to.eql([]);
    expect(packetOf(rig.last(136), 4)).to.include({ M_ERROR: 4 });
  });
});

describe('the habits of a DMI', () => {
  const withTwoTexts = (habits) =>
    new Rig('2.1', {}, habits)
      .startMission({ level: '2' })
      .general(
        plainText({ ...BOTH_WAYS, Q_TEXTCONFIRM: 1, Q_CONFTEXTDISPLAY: 0, Q_TEXTREPORT: 0, X_TEXT: 'A' }),
      )
      .general(
        plainText({ ...BOTH_WAYS, Q_TEXTCONFIRM: 1, Q_CONFTEXTDISPLAY: 0, Q_TEXTREPORT: 0, X_TEXT: 'B' }),
      );
  const [a, b] = ['A', 'B'].map((text) => ({ kind: 'text', text }));

  it('may lock the menus until all is acknowledged', () => {
    const rig = withTwoTexts({ locksMenus: true }).do({ action: 'press', button: 'override' });
    expect(rig.dmi).to.deep.include({ buttons: ['show speeds'], symbols: ['radio up'] });
    expect(rig.acknowledge(a).acknowledge(b).dmi.buttons).to.include('override');
  });

  it('may show one request at a time', () => {
    const rig = withTwoTexts({ queuesRequests: true }).wait(2).do({ action: 'acknowledge', request: b });
    expect(rig.dmi.requests).to.eql([a]);
    expect(rig.acknowledge(a).wait(2).dmi.requests).to.eql([b]);
  });

  it('may hold the train data back until it has the train number', () => {
    const rig = new Rig('2.1', {}, { asksNumberAfterData: true }).begin({ level: '2' });
    rig.take();
    expect(rig.do({ action: 'enter train data' }).takeIds()).to.eql([]);
    expect(rig.dmi.buttons).to.eql(['train number']);
    expect(rig.do({ action: 'enter train number', number: '1' }).takeIds()).to.eql([129, 136]);
  });
});
