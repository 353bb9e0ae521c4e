// The paper train at 72 km/h meets the limits of a stop at 5000 m at 4430 (indication), 4610 (permitted),
// 4650 (warning), 4690 (SBI) and 4760 (EBI): see limits.test.ts.
import { describe, test } from 'node:test';
import { expect } from 'chai';
import { at, monitorFor, paperSetup, paperTrain } from './fixtures.js';
import { SpeedMonitor, type Authority } from './index.js';

const STOP: Authority = { kind: 'EOA', eoaM: 5000, svlM: 5000 };
const RELEASED: Authority = { kind: 'EOA', eoaM: 5000, svlM: 5100, releaseSpeed: 36 };
const LINE_100 = [{ fromM: 0, toM: Infinity, speedKmh: 100, source: 'SSP' }];

/** Runs through `[front, speed, expected]`, where the last is the type of monitoring, the status and the commands. */
function drive(monitor: SpeedMonitor, steps: readonly (readonly [number, number, string])[]): void {
  for (const [frontM, speedKmh, expected] of steps) {
    const { monitoring, status, tractionCutOff, serviceBrake, emergencyBrake } = monitor.update(
      at(frontM, speedKmh),
    );
    const seen = [monitoring, status, tractionCutOff && 'TCO', serviceBrake && 'SB', emergencyBrake && 'EB'];
    expect(seen.filter(Boolean).join(' '), `${speedKmh} km/h at ${frontM} m`).to.equal(expected);
  }
}

describe('ceiling speed monitoring', () => {
  test('rises through the statuses, and holds each down to the permitted speed', () => {
    drive(monitorFor({ restrictions: LINE_100 }), [
      [10, 100, 'CSM normal'],
      [20, 104, 'CSM overspeed'],
      [30, 104.1, 'CSM warning'],
      [40, 100.1, 'CSM warning'],
      [50, 105.6, 'CSM intervention SB'],
      [60, 100.1, 'CSM intervention SB'],
      [70, 100, 'CSM normal'],
      [80, 107.6, 'CSM intervention SB EB'],
      [90, 1, 'CSM intervention EB'],
      [91, 0, 'CSM normal'],
    ]);
  });

  test('revokes the emergency brake at the permitted speed where Q_NVEMRRLS allows', () => {
    drive(monitorFor({ restrictions: LINE_100, values: { Q_NVEMRRLS: true } }), [
      [10, 108, 'CSM intervention SB EB'],
      [20, 101, 'CSM intervention SB EB'],
      [30, 100, 'CSM normal'],
    ]);
  });

  test('uses the emergency brake like a service brake on a train that has none', () => {
    drive(monitorFor({ restrictions: LINE_100, train: paperTrain({ serviceBrakeInterface: false }) }), [
      [10, 106, 'CSM intervention EB'],
      [20, 100, 'CSM normal'],
      [30, 108, 'CSM intervention EB'],
      [40, 100, 'CSM intervention EB'],
    ]);
  });

  test('keeps a restriction until the min safe front end has left it', () => {
    const monitor = monitorFor({ restrictions: [{ fromM: 0, toM: 500, speedKmh: 60, source: 'TSR' }] });
    expect(monitor.update(at(519, 50, { errorM: 20 }))).to.include({
      permittedKmh: 60,
      interventionKmh: 65.5,
    });
    expect(monitor.update(at(521, 50, { errorM: 20 }))).to.include({
      permittedKmh: 180,
      targetKmh: undefined,
    });
  });

  test('tells how far the first indication is', () => {
    expect(monitorFor({ authority: STOP }).update(at(4000, 72)).indicationDistanceM).to.equal(430);
    expect(monitorFor({}).update(at(4000, 72)).indicationDistanceM).to.equal(undefined);
  });
});

describe('target speed monitoring', () => {
  test('of a stop, with every command and its revocation', () => {
    drive(monitorFor({ authority: STOP }), [
      [4429, 72, 'CSM normal'],
      [4431, 72, 'TSM indication'],
      [4611, 72, 'TSM overspeed'],
      [4651, 72, 'TSM warning TCO'],
      [4691, 72, 'TSM intervention TCO SB'],
      // At 15 m/s the permitted limit is at 5000 - 140.6 - 105.
      [4755, 54, 'TSM intervention TCO SB'],
      [4756, 50, 'TSM indication'],
      [4761, 72, 'TSM intervention TCO SB EB'],
      [4800, 10, 'TSM intervention EB'],
      [4801, 0, 'TSM indication'],
    ]);
  });

  test('commands the emergency brake where the service brake is forbidden, and no cut-off without an interface', () => {
    const train = paperTrain({ tractionCutOffInterface: false });
    drive(monitorFor({ authority: STOP, train, values: { Q_NVSBTSMPERM: false } }), [
      [4749, 72, 'TSM warning'],
      [4751, 72, 'TSM intervention EB'],
      [4760, 40, 'TSM indication'],
    ]);
  });

  test('shows speeds and distance', () => {
    const seen = monitorFor({ authority: STOP }).update(at(4610, 72));
    expect(seen).to.include({
      targetKmh: 0,
      targetDistanceM: 390,
      targetSource: 'EOA',
      releaseKmh: undefined,
    });
    expect(seen.permittedKmh).to.be.closeTo(72, 1e-9);
    // The SBD 60 m further on: sqrt(1.6 * 330)
    expect(seen.interventionKmh).to.be.closeTo(82.72, 0.01);
    expect(monitorFor({ authority: STOP }).update(at(4610, 72, { errorM: 30 })).targetDistanceM).to.equal(
      360,
    );
  });

  test('of a restriction, which ends when the max safe front end enters it', () => {
    const monitor = monitorFor({ restrictions: [{ fromM: 3000, toM: 3500, speedKmh: 64.5, source: 'TSR' }] });
    drive(monitor, [
      [1679, 144, 'CSM normal'],
      [1681, 144, 'TSM indication'],
    ]);
    // The foot is at 3039.50, and 9 s at 17.917 m/s in rear of it is the permitted limit for the target speed.
    expect(monitor.update(at(2000, 100)).targetDistanceM).to.be.closeTo(878.25, 0.01);
    expect(monitor.update(at(2900, 60))).to.include({
      targetKmh: 64.5,
      permittedKmh: 64.5,
      targetDistanceM: 0,
    });
    drive(monitor, [
      [2990, 68.5, 'TSM overspeed'],
      [2991, 70, 'TSM warning TCO'],
      [2992, 72, 'TSM intervention TCO SB'],
      [3000, 66, 'CSM intervention SB'],
      [3010, 64, 'CSM normal'],
    ]);
  });

  test('of an LOA, which trips the train once passed', () => {
    const monitor = monitorFor({ authority: { kind: 'LOA', locationM: 3000, speedKmh: 60 } });
    expect(monitor.update(at(2990, 60))).to.include({
      targetSource: 'LOA',
      permittedKmh: 60,
      status: 'indication',
    });
    expect(monitor.update(at(3010, 60, { errorM: 11 }))).to.include({
      monitoring: 'TSM',
      authorityPassed: false,
    });
    expect(monitor.update(at(3012, 60, { errorM: 11 })).authorityPassed).to.equal(true);
    const level1 = monitorFor({ authority: STOP, level1: true });
    expect([5009, 5011].map((frontM) => level1.update(at(frontM, 0)).authorityPassed)).to.deep.equal([
      false,
      true,
    ]);
  });

  test('of the distance in SR, from the EBD alone', () => {
    drive(monitorFor({ extraTargets: [{ kind: 'stop', source: 'SR', svlM: 5000 }] }), [
      [4699, 72, 'TSM warning TCO'],
      [4701, 72, 'TSM intervention TCO SB'],
    ]);
  });

  test('still supervises the ceiling', () => {
    drive(monitorFor({ authority: STOP, restrictions: LINE_100, baseline: 'MR1' }), [
      [4100, 50, 'TSM normal'],
      [4101, 108, 'TSM intervention TCO SB EB'],
    ]);
  });

  test('shows the nearer of two targets first, unless it would mask a lower one', () => {
    const restrictions = [{ fromM: 3000, toM: 3500, speedKmh: 64.5, source: 'TSR' }];
    const sourcesAt = (eoaM: number, baseline: 'MR1' | 'R2') => {
      const monitor = monitorFor({ baseline, restrictions, authority: { kind: 'EOA', eoaM, svlM: eoaM } });
      return [at(2220, 108), at(2400, 108), at(2500, 90)].map((state) => monitor.update(state).targetSource);
    };
    // At 64.5 km/h the EOA's indication comes 487.3 m before it; the TSR is reached at 2878.25.
    expect(sourcesAt(3360, 'R2')).to.deep.equal(['TSR', 'EOA', 'EOA']);
    expect(sourcesAt(3370, 'R2')).to.deep.equal(['TSR', 'TSR', 'TSR']);
    expect(sourcesAt(3360, 'MR1')).to.deep.equal(['TSR', 'TSR', 'TSR']);
  });

  test('survives a repeated or relocated authority, and ends with a longer one', () => {
    const monitor = monitorFor({ authority: STOP });
    monitor.update(at(4500, 72, { errorM: 20 }));
    monitor.configure(paperSetup({ authority: { kind: 'EOA', eoaM: 5015, svlM: 5015 } }));
    drive(monitor, [
      [4510, 20, 'TSM indication'],
      [4710, 72, 'TSM intervention TCO SB'],
    ]);
    monitor.configure(paperSetup({ authority: { kind: 'EOA', eoaM: 9000, svlM: 9000 } }));
    drive(monitor, [[4711, 72, 'CSM normal']]);
  });

  test('in MR1 starts at the pre-indication, whatever the speed', () => {
    // At 50 m/s: 1562.5 m of SBD and 3 + 4 + 5 + 7 s.
    drive(monitorFor({ authority: STOP, baseline: 'MR1' }), [
      [2487, 72, 'CSM normal'],
      [2488, 72, 'TSM normal'],
      [4511, 72, 'TSM indication'],
      [4520, 30, 'TSM indication'],
    ]);
    // The line speed rises within the braking distance: 7 s at 10 m/s before it does.
    const restrictions = [{ fromM: 0, toM: 4000, speedKmh: 36, source: 'SSP' }];
    drive(monitorFor({ authority: STOP, baseline: 'MR1', restrictions }), [
      [3929, 30, 'CSM normal'],
      [3931, 30, 'TSM normal'],
    ]);
  });
});

describe('release speed monitoring', () => {
  test('starts at the SBI for the release speed, and has the emergency brake alone', () => {
    // SBI1 at 10 m/s: 62.5 + 30 m
    const monitor = monitorFor({ authority: RELEASED, values: { Q_NVEMRRLS: true } });
    drive(monitor, [
      [4907, 35, 'CSM normal'],
      [4908, 36, 'RSM indication'],
      [4990, 36, 'RSM indication'],
      [4991, 36.1, 'RSM intervention EB'],
      [4995, 5, 'RSM intervention EB'],
      [4996, 0, 'RSM indication'],
    ]);
    expect(monitor.update(at(4996, 0))).to.include({
      releaseKmh: 36,
      targetDistanceM: 4,
      interventionKmh: 36,
    });
  });

  test('drops the service brake on entry, and ends with a new authority', () => {
    const monitor = monitorFor({ authority: RELEASED });
    drive(monitor, [
      [4900, 40, 'TSM intervention TCO SB'],
      [4908, 38, 'RSM intervention EB'],
    ]);
    monitor.reset();
    drive(monitor, [[4909, 30, 'RSM indication']]);
    monitor.configure(paperSetup({ authority: { kind: 'EOA', eoaM: 5100, svlM: 5100 } }));
    drive(monitor, [[4910, 36, 'TSM indication']]);
  });

  test('is suspended by a temporary EOA', () => {
    const extraTargets = [{ kind: 'stop', source: 'OS', eoaM: 4980, svlM: 5100 }] as const;
    const seen = monitorFor({ authority: RELEASED, extraTargets }).update(at(4950, 30));
    expect(seen).to.include({
      monitoring: 'TSM',
      targetSource: 'OS',
      releaseKmh: undefined,
      serviceBrake: true,
    });
  });
});

test('a new authority is asked for T_MAR before the perturbation location', () => {
  const dueAt = (baseline: 'MR1' | 'R2', frontsM: number[]) =>
    frontsM.map((frontM) => monitorFor({ authority: STOP, baseline }).authorityRequestDue(at(frontM, 0), 18));
  // At 50 m/s: 1562.5 m of SBD and 3 + 4 + 9 s, then 18 s at 185 km/h.
  expect(dueAt('R2', [1712, 1713])).to.deep.equal([false, true]);
  expect(dueAt('MR1', [1562, 1563])).to.deep.equal([false, true]);
  expect(monitorFor({}).authorityRequestDue(at(0, 0), 18)).to.equal(false);
});

test("a level crossing's speed takes over at the permitted limit for that speed", () => {
  const monitor = monitorFor({ extraTargets: [{ kind: 'stop', source: 'LX', eoaM: 5000, svlM: 5000 }] });
  const passed = [4609, 4611].map((frontM) => monitor.permittedLimitPassed('LX', 72, at(frontM, 10)));
  expect(passed).to.deep.equal([false, true]);
});

test('a monitor without a setup refuses to run', () => {
  expect(() => new SpeedMonitor().update(at(0, 0))).to.throw('not been configured');
});
