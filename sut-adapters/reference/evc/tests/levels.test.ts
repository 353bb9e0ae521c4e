import { describe, it } from 'node:test';
import { expect } from 'chai';
import { MODES, packetOf, type TrackPacket } from '../../../../core/etcs/index.js';
import {
  COUNTRY,
  inFullSupervision,
  infillArea,
  levelOrder,
  linking,
  modeProfile,
  NOMINAL,
  NOW,
  radioAuthority,
  Rig,
  sessionOrder,
  signalAuthority,
} from '../../../../dev/testing/on-board-rig.js';

const SCMT = { level: 'NTC', ntc: 11 } as const;
const endM = (rig: Rig) => (rig.dmi.planning?.at(-1)?.distanceM ?? NaN) + rig.atM + 5;
const inLevel1 = (...packets: TrackPacket[]) => new Rig().startMission({ level: '1' }).group(1, 100, packets);

describe('level transitions', () => {
  const approaching = () =>
    new Rig()
      .startMission(SCMT)
      .group(1, 100, [sessionOrder(1)])
      .openSession()
      .acknowledgeTrainData();

  it('calls the RBC, buffers its authority and enters level 2 at the border', () => {
    const rig = approaching();
    expect(rig.takeIds()).to.eql([155, 159, 129, 136]);
    rig.authorise(...radioAuthority(2000), levelOrder(3, 1000), linking([2, 990]));
    expect(rig.runTo(850).dmi).to.deep.include({ mode: 'SN', announcedLevel: { level: '2' }, requests: [] });
    rig
      .runTo(900)
      .acknowledge({ kind: 'level', level: '2' })
      .group(2, 1085, [levelOrder(3, NOW)]);
    expect(rig.dmi).to.deep.include({ mode: 'FS', level: { level: '2' }, requests: [] });
    expect(packetOf(rig.last(136), 0)).to.include({ M_MODE: 0, M_LEVEL: 3 });
    expect(endM(rig)).to.equal(2095);
  });

  it('trips at the border with an authority that came before any announcement', () => {
    const rig = approaching()
      .authorise(...radioAuthority(2000))
      .group(2, 500, [levelOrder(3, NOW)]);
    expect(rig.dmi).to.deep.include({ mode: 'TR', notices: ['no MA at level transition'] });
  });

  it('leaves level 2 by odometry, brakes without an acknowledgement, and reports the rear end', () => {
    const rig = inFullSupervision([...radioAuthority(1050, { V_EMA: 12 }), levelOrder(1, 1000)]).runTo(1096);
    expect(rig.dmi).to.deep.include({ mode: 'SN', level: SCMT });
    expect(packetOf(rig.last(136), 0)).to.include({ M_MODE: MODES.indexOf('SN'), NID_NTC: 11 });
    expect(rig.wait(5.2).brake.service).to.equal(true);
    rig.acknowledge({ kind: 'level', ...SCMT }).take();
    expect([rig.runTo(1206).takeIds(), rig.runTo(1208).takeIds()]).to.eql([[], [136]]);
  });

  it('drops an announcement on an order for the present level', () => {
    const rig = inFullSupervision([...radioAuthority(2000), levelOrder(1, 1000)])
      .general(levelOrder(3, NOW))
      .runTo(1200);
    expect(rig.dmi).to.include({ mode: 'FS' }).and.not.to.have.property('announcedLevel');
  });

  for (const classB of ['failed', 'absent'] as const) {
    it(`aims at a stop at the border when class B is ${classB}`, () => {
      const rig = new Rig('2.1', { classB })
        .startMission({ level: '1' })
        .group(1, 100, [...signalAuthority(2000), levelOrder(1, 1000)]);
      expect(rig.runTo(900, 60).dmi).to.include({ targetKmh: 0 });
      expect(endM(rig)).to.equal(1100);
    });
  }

  it('takes the authority that comes with a conditional order, and heeds the order only from another level', () => {
    const conditional: TrackPacket = { NID_PACKET: 46, Q_DIR: 1, levels: [{ M_LEVELTR: 2 }] };
    const rig = new Rig().startMission({ level: '2' }).group(1, 100, [...signalAuthority(900), conditional]);
    expect(rig.dmi).to.deep.include({ mode: 'FS', level: { level: '1' } });
    const listed = { ...conditional, levels: [{ M_LEVELTR: 2 }, { M_LEVELTR: 3 }] };
    expect(inFullSupervision().group(2, 200, [listed]).dmi.level).to.eql({ level: '2' });
  });

  it('keeps to an announcement when the border group moves the train past it and has a conditional order', () => {
    const both: TrackPacket = {
      NID_PACKET: 46,
      Q_DIR: 1,
      levels: [{ M_LEVELTR: 1, NID_NTC: 11 }, { M_LEVELTR: 3 }],
    };
    const rig = inFullSupervision([
      ...radioAuthority(1050, { V_EMA: 12 }),
      levelOrder(1, 1000),
      linking([2, 1000]),
    ]);
    expect(rig.group(2, 1089, [both]).dmi).to.deep.include({ mode: 'SN', level: SCMT });
  });

  it('keeps an order that it meets while shunting until shunting ends', () => {
    const rig = new Rig()
      .begin({ level: '1' })
      .press('shunting')
      .group(1, 100, [levelOrder(1, NOW)])
      .stop();
    expect([rig.dmi.level, rig.press('exit shunting').dmi.level]).to.eql([{ level: '1' }, SCMT]);
  });
});

describe('level 1', () => {
  it('keeps to the speed of the signal, and trips at one that shows stop', () => {
    const rig = inLevel1(...signalAuthority(900, { V_MAIN: 12 }));
    expect(rig.dmi).to.include({ mode: 'FS', permittedKmh: 60 });
    expect(rig.group(2, 500, signalAuthority(5, { V_MAIN: 0 })).dmi.mode).to.equal('TR');
  });

  it('stays in SR past a signal at stop under override', () => {
    const rig = inLevel1(...signalAuthority(100))
      .stop()
      .press('override')
      .group(2, 195, signalAuthority(5, { V_MAIN: 0 }));
    expect(rig.runTo(300).dmi).to.deep.include({ mode: 'SR', symbols: [] });
  });

  const infillFor = (NID_BG: number): TrackPacket => ({ NID_PACKET: 136, Q_DIR: 1, Q_NEWCOUNTRY: 0, NID_BG });

  it('extends the authority by infill only for a group that linking has announced', () => {
    const passing = (NID_BG: number) =>
      inLevel1(...signalAuthority(905), linking([2, 400], [3, 500])).group(2, 500, [
        infillFor(NID_BG),
        ...signalAuthority(700),
      ]);
    expect([endM(passing(3)), endM(passing(4))]).to.eql([1700, 1005]);
  });

  it('asks the RIU for infill from signal to signal, and hangs up at the end of mission', () => {
    const rig = inLevel1(...signalAuthority(905), linking([2, 900]), infillArea(2)).openSession();
    expect(rig.last(153)).to.include({ NID_BG: 2, Q_INFILL: 0 });
    expect(endM(rig.radio({ NID_MESSAGE: 37, packets: [infillFor(2), ...signalAuthority(700)] }))).to.equal(
      1700,
    );
    rig.take();
    rig.group(2, 1000, [...signalAuthority(700), infillArea(3)]);
    expect(rig.take().map((m) => m.NID_MESSAGE === 153 && [m.NID_BG, m.Q_INFILL])).to.eql([
      [2, 1],
      [3, 0],
    ]);
    expect(rig.radio({ NID_MESSAGE: 24, packets: [{ NID_PACKET: 254, Q_DIR: 2 }] }).dmi.notices).to.eql([
      'trackside malfunction',
    ]);
    expect(rig.stop().set({ cab: 'none' }).takeIds()).to.eql([156]);
  });

  it('moves the end of the section at the repositioning group that linking announced', () => {
    const repositioning: TrackPacket[] = [{ NID_PACKET: 16, ...NOMINAL, L_SECTION: 700 }];
    expect(
      endM(inLevel1(...signalAuthority(800), linking([16383, 400])).group(7, 350, repositioning)),
    ).to.equal(1050);
    expect(endM(inLevel1(...signalAuthority(800), linking([7, 250])).group(7, 350, repositioning))).to.equal(
      900,
    );
  });

  it('brakes for a second repositioning group in the same window', () => {
    const repositioning: TrackPacket[] = [{ NID_PACKET: 16, ...NOMINAL, L_SECTION: 700 }];
    const secondAt = (atM: number) =>
      inLevel1(...signalAuthority(800), linking([16383, 400]))
        .group(7, 350, repositioning)
        .group(8, atM, repositioning).brake.service;
    expect([secondAt(450), secondAt(550)]).to.eql([true, false]);
  });

  it('shows in LS no speed but the release speed and, on order, the LSSMA', () => {
    const authority = [
      ...signalAuthority(600, { Q_DANGERPOINT: 1, D_DP: 50, V_RELEASEDP: 3 }),
      modeProfile('LS', 0, 32767),
    ];
    const rig = inLevel1(
      ...authority,
      { NID_PACKET: 181, Q_DIR: 1 },
      { NID_PACKET: 180, Q_DIR: 1, Q_LSSMA: 1, T_LSSMA: 4 },
    );
    expect(rig.acknowledge({ kind: 'mode', mode: 'LS' }).dmi).not.to.have.any.keys(
      'lssmaKmh',
      'permittedKmh',
      'planning',
    );
    expect(rig.runTo(660).dmi).to.include({ mode: 'LS', lssmaKmh: 0, releaseKmh: 15 });
    expect(inLevel1(...authority).dmi.lssmaKmh).to.equal(0);
  });

  it('applies an axle load restriction only to trains of that category or above', () => {
    const restricted = (M_AXLELOADCAT: number) => {
      const restrictions = [
        { D_AXLELOAD: 0, L_AXLELOAD: 500, Q_FRONT: 1, categories: [{ M_AXLELOADCAT, V_AXLELOAD: 10 }] },
      ];
      return inLevel1(...signalAuthority(2000), { NID_PACKET: 51, ...NOMINAL, Q_TRACKINIT: 0, restrictions })
        .dmi.permittedKmh;
    };
    expect([restricted(4), restricted(5)]).to.eql([50, 100]);
  });

  it('lowers the speed for a permitted braking distance when the brakes are weaker', () => {
    const restrictions = [{ D_PBD: 600, Q_GDIR: 1, G_PBDSR: 0, Q_PBDSR: 0, D_PBDSR: 0, L_PBDSR: 2000 }];
    const [weak, strong] = [60, 120].map((brakePercentage) => {
      const rig = new Rig().startMission({ level: '1' }).do({ action: 'enter train data', brakePercentage });
      return rig.group(1, 100, [
        ...signalAuthority(3000),
        { NID_PACKET: 52, ...NOMINAL, Q_TRACKINIT: 0, restrictions },
      ]).dmi.permittedKmh;
    });
    expect(weak)
      .to.be.above(0)
      .and.below(strong ?? 0);
    expect(strong).to.be.below(100);
  });

  it('ends the authority where the route does not suit the train', () => {
    const under = (M_VOLTAGE: number) => {
      const suitabilities = [{ D_SUITABILITY: 400, Q_SUITABILITY: 2, M_VOLTAGE, NID_CTRACTION: 10 }];
      return inLevel1(...signalAuthority(2000), {
        NID_PACKET: 70,
        ...NOMINAL,
        Q_TRACKINIT: 0,
        suitabilities,
      });
    };
    expect([endM(under(3)), endM(under(2))]).to.eql([2100, 500]);
    expect(under(2).dmi.notices).to.include('route unsuitable');
    expect(under(2).runTo(520).dmi.mode).to.equal('TR');
  });

  it('ignores covered balises, whether a balise or the driver set the cover', () => {
    const covered = (rig: Rig, NID_VBCMK: number) =>
      rig.runTo(300).balise(
        5,
        [
          { NID_PACKET: 0, NID_VBCMK },
          { NID_PACKET: 137, Q_DIR: 2, Q_SRSTOP: 0 },
        ],
        { N_TOTAL: 0 },
      ).dmi.mode;
    const cover = { NID_VBCMK: 9, NID_C: COUNTRY, T_VBC: 1 };
    const byBalise = () => inLevel1({ NID_PACKET: 6, Q_DIR: 2, Q_VBCO: 1, ...cover });
    const byDriver = new Rig()
      .begin({ level: '1' })
      .do({ action: 'set VBC', ...cover })
      .enterData()
      .press('start');
    byDriver.acknowledge({ kind: 'mode', mode: 'SR' });
    expect([covered(byBalise(), 9), covered(byBalise(), 8), covered(byDriver, 9)]).to.eql(['SR', 'TR', 'SR']);
  });

  it('trips on a balise of a later system version', () => {
    expect(inLevel1().group(2, 200, [], { M_VERSION: 0x30 }).dmi.notices).to.eql([
      'trackside not compatible',
    ]);
  });
});
