import { describe, it } from 'node:test';
import { expect } from 'chai';
import { decodeMessage, encodeMessage } from '../../core/etcs/index.js';
import { BLANK_DMI, NO_BRAKE } from '../../core/trace/dmi.js';
import { withIdentities } from '../../dev/lab-day/identities.js';
import { asLabLog, rehearse } from '../../dev/testing/rehearsal.js';
import { createFaulty, faultNamed } from '../../sut-adapters/faults/index.js';
import { EXPORTS } from '../export.js';
import { csv, read, talk } from '../testing/messages.js';
import { compareTraces } from './index.js';

const compare = (a, b, options = {}) => compareTraces(a, b, { toleranceS: 2, ...options });
const found = (...args: Parameters<typeof compare>) =>
  compare(...args).lines.flatMap(({ kind, text, message }) =>
    kind === 'same' ? [] : `${kind} ${message ?? text}`,
  );
const traceOf = async (test: string, line: string, options = {}) =>
  (await rehearse(test, line, { train: 'regional', baseline: 'R2', ...options })).trace;
async function faulty(name: string, test: string, line: string) {
  const fault = await faultNamed(name);
  return traceOf(test, line, { adapter: () => createFaulty(fault) });
}

const stop = await traceOf('MEI_001', 'NOPD');
const changed = (trace, change) => ({
  ...trace,
  events: trace.events.flatMap((event) => change(event) ?? event).sort((a, b) => a.t - b.t),
});
const madeUp = (events, header = {}) => ({
  header: { ...stop.header, observes: ['dmi', 'brake', 'train'], ...header },
  events: [...events, { t: 100, kind: 'mark', mark: 'end' }],
});
const shows = (t: number, dmi = {}) => ({ t, kind: 'dmi', dmi: { ...BLANK_DMI, mode: 'FS', ...dmi } });

describe('the brakes, modes and DMI of two logs', () => {
  it('tell an emergency brake from a service brake', () => {
    const gentle = changed(stop, (it) => (it.emergency ? { ...it, emergency: false, service: true } : it));
    expect(found(stop, gentle)).to.include.members([
      'missing emergency brake: applied',
      'extra service brake: applied',
    ]);
  });

  it('show a brake that comes late, or is released before the train stands', () => {
    const late = changed(stop, (it) => (it.emergency ? { ...it, t: it.t + 4 } : it));
    expect(found(stop, late)).to.include('reaction emergency brake: applied');
    const releasedAt = (speedKmh: number) =>
      madeUp([
        { t: 1, kind: 'brake', ...NO_BRAKE, emergency: true },
        { t: 8, kind: 'train', speedKmh },
        { t: 9, kind: 'brake', ...NO_BRAKE },
      ]);
    expect(compare(releasedAt(0), releasedAt(60)).lines.at(-1)?.variables).to.deep.equal([
      { name: 'emergency brake', a: 'released', b: 'released while the train moves' },
    ]);
  });

  it('count a mode or a request however brief, but not a speed that passes by', () => {
    const plain = madeUp([shows(0, { permittedKmh: 90 })]);
    const briefly = (dmi: object) =>
      madeUp([
        shows(0, { permittedKmh: 90 }),
        shows(20, { permittedKmh: 90, ...dmi }),
        shows(21, { permittedKmh: 90 }),
      ]);
    expect(found(plain, briefly({ mode: 'TR' }))).to.deep.equal(['extra mode: TR', 'extra mode: FS']);
    expect(found(plain, briefly({ requests: [{ kind: 'brake' }] }))).to.have.length(2);
    expect(found(plain, briefly({ permittedKmh: 60 }))).to.deep.equal([]);
    expect(found(plain, madeUp([shows(0, { permittedKmh: 60 })]))).to.deep.equal(['changed ceiling speed']);
  });

  it('allow for the odometer in a release speed, but not for a step of the trackside', () => {
    const release = (releaseKmh: number) => madeUp([shows(0, { releaseKmh })]);
    expect(found(release(54), release(55))).to.deep.equal([]);
    expect(found(release(10), release(15))).to.deep.equal(['changed release speed']);
  });

  it('excuse the display just after the other log has ended, and never a brake', () => {
    const short = { ...madeUp([]), events: [shows(0), { t: 96, kind: 'mark', mark: 'end' }] };
    const text = (t: number) => madeUp([shows(0), shows(t, { texts: ['Go'] })]);
    expect(compare(short, text(98))).to.deep.include({ equivalent: true });
    expect(compare(short, text(98)).ignored.join()).to.include('after the end of the other log (1)');
    expect(found(short, text(80))).to.deep.equal(['extra text "Go": shown']);
    const braking = madeUp([shows(0), { t: 98, kind: 'brake', ...NO_BRAKE, emergency: true }]);
    expect(found(short, braking)).to.deep.equal(['extra emergency brake: applied']);
  });

  it('are left out, and named, where a log lacks them', () => {
    const { equivalent, compared, leftOut } = compare(stop, asLabLog([stop], ['radio']));
    expect([equivalent, compared]).to.deep.equal([true, ['messages']]);
    expect(leftOut[0]).to.match(/^telegrams, connections, brakes, modes, DMI.*, which only one log has$/);
    const partial = compare(
      madeUp([shows(0, { texts: ['Go'] })]),
      madeUp([shows(0)], { dmiLacks: ['texts', 'symbols'] }),
    );
    expect([partial.equivalent, partial.leftOut.join()]).to.satisfy(
      ([same, words]) => same && words.includes('(symbols, texts)'),
    );
    const apart = compare(madeUp([shows(0)], { observes: ['dmi'] }), madeUp([], { observes: ['brake'] }));
    expect(apart.equivalent).to.equal(false);
  });

  it('show a text that is missing from a whole recorder download, which then has no record of that kind', async () => {
    const right = await read(EXPORTS.jru(await traceOf('TSR_001', 'PVVOG')));
    const wrong = await read(EXPORTS.jru(await faulty('ignores-text-from-rbc', 'TSR_001', 'PVVOG')));
    expect(found(right, wrong).join()).to.include('missing text');
  });

  // No message shows any of these. `npm run compare-sweep` tries every fault.
  for (const [fault, test, line, difference] of [
    ['ignores-text-from-rbc', 'TSR_001', 'MIBO', /missing text/],
    ['reverses-unacknowledged', 'RV_001', 'BOFI', /missing request to acknowledge mode RV/],
    ['ends-tsr-with-front-end', 'TSR_004', 'DONO', /changed ceiling speed/],
    ['leaves-on-sight-with-rear-end', 'SOM_002', 'MIBO', /changed mode/],
    ['holds-riu-connection', 'EOM_002', 'DONO', /missing connection to the RIU: released/],
  ] as const)
    it(`show the fault ${fault}`, async () => {
      expect(found(await traceOf(test, line), await faulty(fault, test, line)).join()).to.match(difference);
    });
});

describe('two right runs', () => {
  for (const [test, line] of [
    ['DIT_001', 'MIBO'],
    ['DIT_003', 'MOCH'],
    ['SR_003', 'NOPD'],
    ['DEG_001', 'DONO'],
  ] as const)
    it(`of ${test} are equivalent with another seed, and as a recorder's export`, async () => {
      const [one, other] = [await traceOf(test, line), await traceOf(test, line, { seed: 1 })];
      expect(found(one, other)).to.deep.equal([]);
      const exported = await read(EXPORTS.jru(other));
      expect(found(other, exported)).to.deep.equal([]);
      expect(compare(other, exported).compared).to.include.members(['modes', 'DMI', 'brakes']);
    });

  it('may count one authority from two points, but not move its end', async () => {
    const authority = (D_REF: number, L_ENDSECTION: number) => {
      const { message } = decodeMessage(talk().authority(10, L_ENDSECTION)[0].hex, '2.1');
      const hex = encodeMessage({ ...message, NID_MESSAGE: 33, Q_SCALE: 1, D_REF }, '2.1');
      return read(csv([{ t: 10, hex }]));
    };
    const first = await authority(700, 1700);
    expect(found(first, await authority(760, 1640))).to.deep.equal([]);
    expect(found(first, await authority(760, 1640), { also: ['positions'] })).to.deep.equal(['changed 33']);
    expect(found(first, await authority(760, 1700))).to.deep.equal(['changed 33']);
    expect(found(first, await authority(760, 1650))).to.deep.equal(['changed 33']);
  });

  it('may have other train data, if that is ignored', async () => {
    const freight = await traceOf('MEI_001', 'NOPD', { train: 'freight' });
    expect(found(stop, freight)).to.include('changed 129');
    expect(found(stop, freight, { ignore: ['train-data'] })).not.to.include('changed 129');
  });

  it('may differ in a conditional stop that the train had passed, but not in one that it accepts', async () => {
    const { up, down, position, endOfMission } = talk();
    const conditional = (t: number, NID_EM: number, Q_EMERGENCYSTOP: number) => [
      down(t, 15, { NID_EM, Q_SCALE: 1, D_REF: 0, Q_DIR: 1, D_EMERGENCYSTOP: 50 }),
      up(t + 1, 147, { NID_EM, Q_EMERGENCYSTOP, ...position('FS', 80) }),
    ];
    const log = (...stops) => read(csv([...stops.flat(), ...endOfMission(90)]));
    const accepted = await log(conditional(30, 1, 0));
    expect(found(accepted, await log(conditional(10, 1, 3), conditional(30, 2, 0)))).to.deep.equal([]);
    expect(found(accepted, await log(conditional(30, 1, 3)))).to.deep.equal(['missing 15', 'missing 147']);
    const wrongAnswer = [conditional(30, 1, 0)[0], conditional(30, 2, 0)[1]];
    expect(found(accepted, await log(wrongAnswer))).to.deep.equal(['changed 147']);
  });
});

describe('the balise groups of two labs', () => {
  const shifted = (trace, groupShift: number) =>
    withIdentities(trace, { engine: 7, groupShift, clockShift: 0 });
  // With a shift of 1, most numbers of B are also numbers of A, but of other groups.
  const other = shifted(stop, 1);

  it('are paired only on request, and the pairs are listed', () => {
    expect(compare(stop, other).equivalent).to.equal(false);
    const { equivalent, groups } = compare(stop, other, { pairGroups: true });
    expect(equivalent).to.equal(true);
    expect(groups).to.deep.include({ a: '256/101', b: '256/102' });
  });

  it('still show a message that names the wrong group', () => {
    const index = stop.events.findLastIndex(({ kind, hex }) => kind === 'radio' && hex.startsWith('93'));
    const wrong = { ...other, events: other.events.with(index, shifted(stop, 2).events[index]) };
    expect(found(stop, wrong, { pairGroups: true })).to.deep.equal(['changed 147']);
  });
});
