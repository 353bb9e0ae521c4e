import { it } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { compositionFaults, type TrackPacket } from '../../../../core/etcs/index.js';
import {
  inFullSupervision,
  linking,
  modeProfile,
  NOMINAL,
  radioAuthority,
  signalAuthority,
  type Rig,
} from '../../../../dev/testing/on-board-rig.js';
import { BUTTONS } from '../../../../core/trace/dmi.js';
import { AT_REST } from '../../../odometry.js';

const lengthM = fc.integer({ min: 0, max: 600 });
const packets = fc
  .array(
    fc.oneof(
      lengthM.map((m) => radioAuthority(m)),
      lengthM.map((m) => signalAuthority(m, { V_MAIN: m % 4 })),
      fc.tuple(fc.constantFrom('OS', 'SH', 'LS'), lengthM, lengthM).map((area) => [modeProfile(...area)]),
      lengthM.map((m) => [linking([m % 4, m, m % 3])]),
      fc
        .tuple(fc.nat(3), lengthM)
        .map(([M_LEVELTR, D_LEVELTR]): TrackPacket[] => [
          { NID_PACKET: 41, ...NOMINAL, D_LEVELTR, levels: [{ M_LEVELTR, NID_NTC: 11, L_ACKLEVELTR: 50 }] },
        ]),
    ),
    { maxLength: 2 },
  )
  .map((lists) => lists.flat());
const bits = fc.uint8Array({ maxLength: 40 }).map((bytes) => Buffer.from(bytes).toString('hex'));

const event = fc.oneof<fc.Arbitrary<(rig: Rig) => unknown>[]>(
  fc.integer({ min: -20, max: 150 }).map((m) => (rig) => rig.runTo(rig.atM + m, 72)),
  fc.constant((rig) => rig.stop().wait(6)),
  packets.map((list) => (rig) => rig.authorise(...list)),
  fc.tuple(fc.nat(3), packets).map(
    ([id, list]) =>
      (rig) =>
        rig.group(id, rig.atM + 10, list),
  ),
  fc.constantFrom(...BUTTONS).map((button) => (rig) => rig.do({ action: 'press', button })),
  fc.constant((rig) => rig.dmi.requests.map((request) => rig.do({ action: 'acknowledge', request }))),
  fc
    .constantFrom(6, 16, 18, 39)
    .map((NID_MESSAGE) => (rig) => rig.radio({ NID_MESSAGE, NID_EM: 1 }, { M_ACK: 1 })),
  fc.constantFrom('A', 'none').map((cab) => (rig) => rig.set({ cab })),
  fc
    .constantFrom('connected', 'disconnected')
    .map((kind) => (rig) => rig.step({ kind, connection: rig.connection })),
  bits.map((hex) => (rig) => rig.step({ kind: 'radio', connection: rig.connection, hex })),
  bits.map((hex) => (rig) => rig.step({ kind: 'balise', hex, odometry: { ...AT_REST, distanceM: rig.atM } })),
);

it('keeps its invariants through any sequence of events, corrupt bits among them', () => {
  const property = fc.property(fc.array(event, { maxLength: 40, size: 'max' }), (events) => {
    const rig = inFullSupervision();
    for (const happen of events) {
      happen(rig);
      const { mode, level, permittedKmh } = rig.dmi;
      if (mode === 'TR') expect(rig.brake.emergency).to.equal(true);
      if (mode === 'FS') expect(permittedKmh).to.be.within(0, 160);
      if (mode === 'SN' || mode === 'UN') expect(level?.level).to.equal(mode === 'SN' ? 'NTC' : '0');
      if (mode === 'FS' || mode === 'SR') expect(level?.level).to.be.oneOf(['1', '2']);
    }
    const stamps = rig.sent.map(({ T_TRAIN }) => T_TRAIN);
    expect(stamps).to.eql([...new Set(stamps)].sort((a, b) => a - b));
    expect(rig.sent.flatMap((message) => compositionFaults(message, rig.version))).to.eql([]);
    expect(JSON.parse(JSON.stringify(rig.outputs))).to.eql(rig.outputs);
  });
  fc.assert(property, { seed: 26, numRuns: 300 });
});
