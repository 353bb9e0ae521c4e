// Rules of Subset-040 and Subset-026 that bind the trackside. An on-board may do anything with data that break them.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { decodeMessage, decodeTelegram, packetOf, UNKNOWN_LRBG } from '../../core/etcs/index.js';
import { rehearse } from '../../dev/testing/rehearsal.js';
import { layoutNames, loadLayout } from '../../esc-types/layouts.js';
import { loadProfile } from '../../esc-types/profiles.js';
import { createTrackside } from './index.js';

const NONE = 32767;

/** How far the last balise of each level 1 group lies in rear of the next signal. */
function gapsM(layout) {
  const { survey, balisesM } = createTrackside(loadProfile('CHIASSO'), layout);
  return layout.baliseGroups
    .filter(({ role }) => role === 'level 1')
    .map(({ name, balises = 2 }) => {
      const { atM } = survey.baliseGroups[name];
      const signal = layout.signals.find((one) => one.atM >= atM);
      return (signal?.atM ?? Infinity) - balisesM[balisesM.indexOf(atM) + balises - 1];
    });
}

async function sentByRbc(test, line) {
  const { header, events } = (await rehearse(test, line)).trace;
  return events
    .filter(({ kind, from }) => kind === 'radio' && from === 'RBC')
    .map(({ hex }) => decodeMessage(hex, header.systemVersion).message);
}

describe('the trackside', () => {
  it('ends each level 1 group at least 1.3 m before its signal (Subset-040 4.1.1.4)', () => {
    for (const name of layoutNames().filter((one) => one.startsWith('l1-')))
      expect(Math.min(...gapsM(loadLayout(name))), name).to.be.at.least(1.3);
  });

  it("moves such a group back in a user's layout, where it still serves its signal", () => {
    const shipped = loadLayout('l1-ls-station');
    const baliseGroups = shipped.baliseGroups.map((group) =>
      group.name === 'PI2' ? { ...group, atM: 1897, balises: 4 } : group,
    );
    const layout = { ...shipped, baliseGroups };
    expect(Math.min(...gapsM(layout))).to.equal(2);
    const trackside = createTrackside(loadProfile('CHIASSO'), layout);
    const { telegram } = decodeTelegram(trackside.telegram(trackside.balisesM.indexOf(1889)));
    expect(packetOf(telegram, 12)).to.include({ V_MAIN: 0, L_ENDSECTION: 11 });
  });

  it('names the country in a list of groups while the LRBG is unknown (Subset-026 7.5.1.121)', async () => {
    const message = (await sentByRbc('PL_004', 'NOPD')).find((one) => packetOf(one, 63));
    expect(message.NID_LRBG).to.equal(UNKNOWN_LRBG);
    expect(packetOf(message, 63).baliseGroups[0]).to.include({ Q_NEWCOUNTRY: 1, NID_C: 256 });
  });

  it('gives a start location to a text with a length (Subset-040 4.2.4.10)', async () => {
    const texts = (await sentByRbc('SOM_009', 'NOPD')).flatMap((one) => packetOf(one, 72) ?? []);
    const limited = texts.filter(({ L_TEXTDISPLAY }) => L_TEXTDISPLAY !== NONE);
    expect(limited.map(({ D_TEXTDISPLAY }) => D_TEXTDISPLAY)).to.eql([0]);
  });

  it("gives each text a start event, but where RFI's footnotes give it none", async () => {
    const levelsIn = async (test, line) =>
      (await sentByRbc(test, line)).flatMap((one) => packetOf(one, 72)?.M_LEVELTEXTDISPLAY ?? []);
    expect(await levelsIn('SOM_013', 'LTCL'))
      .to.include(3)
      .and.not.include(5);
    expect((await levelsIn('SH_001', 'SRMOD')).at(-1)).to.equal(5);
  });
});
