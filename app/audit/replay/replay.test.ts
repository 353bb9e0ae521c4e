import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { scratchFolder } from '../../../dev/testing/esc.js';
import { asLabLog, rehearse } from '../../../dev/testing/rehearsal.js';
import { loadTrain } from '../../../esc-types/trains.js';
import { EXPORTS } from '../../../logs/export.js';
import { misreadsPacket } from '../../../sut-adapters/faults/edits.js';
import { createFaulty, faultNamed } from '../../../sut-adapters/faults/index.js';
import { readLog } from '../../read.js';
import { replayTrace } from './index.js';
import { Movement } from './movement.js';

const traceWith = async (test, line, tamper) =>
  (
    await rehearse(test, line, {
      adapter: () => createFaulty({ name: 'ad-hoc', defect: '', aims: {}, tamper }),
    })
  ).trace;
const first = ({ departures }) => departures[0] && [departures[0].rule, departures[0].values];

async function recorded(trace) {
  const path = join(scratchFolder(), 'run.jru');
  writeFileSync(path, EXPORTS.jru(trace));
  return (await readLog(path)).trace;
}

describe('a replay of a right on-board', () => {
  const runs = [
    'MEI_001 NOPD',
    'RV_001 BOFI',
    'LINEA_NTCL2_001 NOPD',
    'MA_006 DONO',
    'PBD_001 CHIASSO',
    'SH_004 DONO',
  ];
  for (const [index, run] of runs.entries()) {
    it(`has no departure in ${run}, from our bench, a recorder or a lab's bench`, async () => {
      const { trace } = await rehearse(...run.split(' '), { seed: index + 1 });
      for (const result of [trace, await recorded(trace), asLabLog([trace])].map((log) => replayTrace(log))) {
        expect(result.departures).to.deep.equal([]);
        expect(result.comparedS).to.be.above(0.95 * result.totalS);
      }
    });
  }

  it('says why the reference brakes too, and what it had to assume of a recorder', async () => {
    const { trace } = await rehearse('MEI_001', 'NOPD');
    expect(replayTrace(trace).assumptions).to.deep.equal([]);
    const { brakes, assumptions } = replayTrace(await recorded(trace));
    expect(brakes.map(({ brake, cause }) => [brake, cause])).to.deep.equal([['emergency', 'emergency-stop']]);
    expect(assumptions).to.include.members(['odometry', 'train-reported']);
    expect(replayTrace(await recorded(trace), loadTrain('regional')).assumptions).to.not.include(
      'train-reported',
    );
  });

  it('joins a log that begins within a mission, at its next MA', async () => {
    const { header, events } = await recorded((await rehearse('DPOL_001', 'NOPD')).trace);
    const result = replayTrace({
      header,
      events: events.slice(events.findIndex(({ dmi }) => dmi?.mode === 'OS')),
    });
    expect(result.departures).to.deep.equal([]);
    expect(result.assumptions).to.include('joined');
    expect(result.comparedS).to.be.within(60, result.totalS - 20);
  });

  it('lets the train stand for an override that a log gives the same whole second as the start', () => {
    const events = [
      { t: 13, kind: 'train', speedKmh: 0 },
      { t: 15, kind: 'driver', action: 'press', button: 'override' },
      { t: 15, kind: 'train', speedKmh: 1 },
      { t: 21, kind: 'train', speedKmh: 5 },
    ];
    const movement = new Movement(events, false);
    expect(movement.at(15.2).speedMs).to.equal(0);
    expect(movement.at(16).speedMs).to.be.above(0);
  });

  it('says that a radio log holds too little', async () => {
    const { header, events } = (await rehearse('MEI_001', 'NOPD')).trace;
    const result = replayTrace({
      header: { ...header, observes: ['radio'] },
      events: events.filter(({ kind }) => kind === 'radio'),
    });
    expect(result).to.deep.include({
      lacks: ['balise', 'train', 'driver', 'dmi'],
      comparedS: 0,
      departures: [],
    });
  });
});

describe('a replay of a wrong on-board', () => {
  it('sees a gradient that is taken for steeper than it is', async () => {
    const steeper = ({ gradients }) => ({
      gradients: gradients.map((one) => (one.G_A === 255 ? one : { ...one, Q_GDIR: 0, G_A: 20 })),
    });
    const { departures } = replayTrace(
      await traceWith('DPOL_001', 'NOPD', () => misreadsPacket(21, steeper)),
    );
    expect(departures.map(({ values }) => values.what)).to.include('permittedKmh');
  });

  it('sees an MA that is taken for 40 m shorter', async () => {
    const trace = await traceWith('DPOL_001', 'NOPD', () =>
      misreadsPacket(15, ({ L_ENDSECTION }) => ({ L_ENDSECTION: L_ENDSECTION - 40 })),
    );
    expect(replayTrace(trace).departures.map(({ values }) => values.what)).to.include('endM');
  });

  it('sees that a standing train reports the place of its antenna', async () => {
    const trace = await traceWith('MA_002', 'NOPD', () => ({
      setup: (setup) => ({ ...setup, train: { ...setup.train, antennaToFrontM: 0 } }),
    }));
    expect(replayTrace(trace).departures.map(({ values }) => values.variable)).to.include('D_LRBG (m)');
  });

  it('sees a wrong value in a message, and a message that is missing', async () => {
    const replayOf = async (name) =>
      replayTrace(await traceWith('MEI_001', 'NOPD', (await faultNamed(name)).tamper));
    expect(first(await replayOf('sends-a-tenth-of-the-length'))).to.deep.equal([
      'replay-message-value',
      { message: '129', variable: 'L_TRAIN', seen: '10', reference: '100' },
    ]);
    expect(first(await replayOf('never-answers-a-stop'))).to.deep.equal([
      'replay-message-missing',
      { message: '147' },
    ]);
  });

  it('says that the reference does not brake where the on-board did', async () => {
    const trace = await traceWith(
      'LINEA_NTCL2_001',
      'NOPD',
      (await faultNamed('brakes-for-no-reason')).tamper,
    );
    for (const result of [replayTrace(trace), replayTrace(await recorded(trace))]) {
      expect(first(result)).to.deep.equal([
        'replay-brake',
        { brake: 'emergency', seen: 'on', reference: 'off' },
      ]);
      expect(result.brakes[0].referenceBrakes).to.equal(false);
    }
  });

  it('starts again after a departure in mode', async () => {
    const trace = await traceWith('DPOL_001', 'NOPD', (inside) => ({
      shows: (dmi) => (inside.nowS > 45 && inside.nowS < 52 ? { ...dmi, mode: 'SR' } : undefined),
    }));
    const result = replayTrace(trace);
    expect(result.departures.map(({ rule, values }) => [rule, values.seen])).to.deep.equal([
      ['replay-mode', 'SR'],
    ]);
    expect(result.restarts).to.equal(1);
    expect(result.comparedS).to.be.above(100);
  });
});
