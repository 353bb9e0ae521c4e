import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { openCampaign } from '../../campaign/index.js';
import { addRun, SMALL_TYPE, traceOf } from '../../campaign/testing/runs.js';
import { encodeMessage, encodeTelegram, type Mode } from '../../core/etcs/index.js';
import { InputError } from '../../io/input-error.js';
import { esc, scratchFolder } from '../../dev/testing/esc.js';
import { rehearse } from '../../dev/testing/rehearsal.js';
import { BLANK_DMI } from '../../core/trace/dmi.js';
import type { EventBody } from '../../core/trace/events.js';
import { exercisedIn } from './exercised.js';
import { coverageOf } from './index.js';

const ids = (items: { id: string }[]) => items.map(({ id }) => id);
const shown = (mode?: Mode, level: '1' | '2' = '2'): EventBody => ({
  kind: 'dmi',
  dmi: { ...BLANK_DMI, mode, level: { level } },
});

function telegram(packet: object): EventBody {
  const header = {
    Q_UPDOWN: 1,
    M_VERSION: 33,
    Q_MEDIA: 0,
    N_PIG: 0,
    N_TOTAL: 0,
    M_DUP: 0,
    M_MCOUNT: 1,
    NID_C: 1,
    NID_BG: 1,
    Q_LINK: 1,
  };
  return {
    kind: 'balise',
    hex: encodeTelegram({ ...header, packets: [{ Q_DIR: 2, Q_SCALE: 1, ...packet }] } as never, '2.1'),
  };
}

function report(values: object): EventBody {
  const position = {
    NID_PACKET: 0,
    Q_SCALE: 1,
    NID_LRBG: 5,
    D_LRBG: 0,
    Q_DIRLRBG: 1,
    Q_DLRBG: 1,
    L_DOUBTOVER: 0,
    L_DOUBTUNDER: 0,
    Q_LENGTH: 0,
    V_TRAIN: 0,
    Q_DIRTRAIN: 1,
    M_MODE: 0,
    M_LEVEL: 3,
  };
  const message = { NID_MESSAGE: 136, T_TRAIN: 1, NID_ENGINE: 1, packets: [{ ...position, ...values }] };
  return { kind: 'radio', from: 'SSB', to: 'RBC', hex: encodeMessage(message as never, '2.1') };
}

function proceduresIn(...bodies: EventBody[]) {
  const trace = { ...traceOf('TRRI', 'lab'), events: bodies.map((body, t) => ({ ...body, t })) };
  return [...exercisedIn(trace, [0, bodies.length]).procedures].sort();
}

describe('a procedure', () => {
  it('is recognised by a change of mode or level, and not by a mode that merely lasts', () => {
    const changes: [Mode, Mode, string[]][] = [
      ['SB', 'SR', ['5.4']],
      ['FS', 'SB', ['5.5']],
      ['FS', 'SR', ['5.8']],
      ['PT', 'SR', []],
      ['FS', 'OS', ['5.9']],
      ['OS', 'OS', []],
      ['FS', 'TR', ['5.11']],
      ['FS', 'RV', ['5.13']],
      ['SR', 'LS', ['5.19']],
    ];
    for (const [from, to, expected] of changes)
      expect(proceduresIn(shown(from), shown(to)), from + to).to.deep.equal(expected);
    expect(proceduresIn(shown('FS', '1'), shown('FS', '2'))).to.deep.equal(['5.10']);
    expect(proceduresIn(shown('SB', '1'), shown('SB', '2'))).to.deep.equal([]);
    expect(proceduresIn(shown('FS'), shown(), shown('SB'))).to.deep.equal([]);
  });

  it('is recognised from position reports, but not from one that lags behind the display', () => {
    expect(proceduresIn(report({}), report({ M_MODE: 7 }))).to.deep.equal(['5.11']);
    expect(proceduresIn(shown('SR'), shown('FS'), report({ M_MODE: 2 }))).to.deep.equal([]);
    expect(proceduresIn(report({}), report({ Q_DIRLRBG: 0 }))).to.deep.equal(['5.12']);
    expect(proceduresIn(report({}), report({ Q_DIRLRBG: 0, NID_LRBG: 6 }))).to.deep.equal([]);
  });

  it('is told by what a packet says', () => {
    const crossing = { NID_PACKET: 88, NID_LX: 1, D_LX: 9, L_LX: 9 };
    expect(proceduresIn(telegram({ ...crossing, Q_LXSTATUS: 0 }))).to.deep.equal([]);
    expect(proceduresIn(telegram({ ...crossing, Q_LXSTATUS: 1, V_LX: 2, Q_STOPLX: 0 }))).to.deep.equal([
      '5.16',
    ]);
    const handover = { NID_PACKET: 131, D_RBCTR: 9, NID_C: 1, NID_RBC: 2, NID_RADIO: '1', Q_SLEEPSESSION: 0 };
    expect(proceduresIn(telegram(handover))).to.deep.equal(['5.15']);
    const area = { D_MAMODE: 0, M_MAMODE: 1, V_MAMODE: 6, L_MAMODE: 9, L_ACKMAMODE: 9, Q_MAMODE: 0 };
    const order = [shown('FS'), telegram({ NID_PACKET: 80, modes: [area] })];
    expect(proceduresIn(...order, shown('SH'))).to.deep.equal(['5.5', '5.7']);
    expect(
      proceduresIn(...order, { kind: 'driver', action: 'press', button: 'shunting' }, shown('SH')),
    ).to.deep.equal(['5.5', '5.6']);
  });
});

describe('the coverage of a campaign', () => {
  it('is read from the traces, whatever the test is called, and leaves out the preparation', async () => {
    const campaign = openCampaign(scratchFolder());
    const { trace, judgement } = await rehearse('MEI_001', 'TRRI');
    addRun(campaign, 'EOM_001', { trace, judgement });
    const { escTypes, unexercised } = JSON.parse(esc(['coverage', campaign.dir, '--json']).stdout);
    expect(escTypes).to.have.length(1);
    expect(escTypes[0]).to.include({ escType: SMALL_TYPE, simulated: true, runs: 1 });
    expect(escTypes[0].procedures).to.deep.equal([{ id: '5.11', name: 'Train trip', tests: ['EOM_001'] }]);
    expect(ids(escTypes[0].modes)).to.deep.equal(['FS', 'TR', 'PT']);
    expect(ids(escTypes[0].messages)).to.include.members(['6', '16', '18', '147']);
    expect(ids(unexercised.messages)).to.include.members(['155', '157']);
    expect(esc(['coverage', campaign.dir]).stdout).to.match(/\| 5\.11 Train trip \| 1 +\|/);

    addRun(campaign, 'MEI_001');
    const [real] = coverageOf(campaign).escTypes;
    expect([real.simulated, ids(real.messages), ids(real.modes)]).to.deep.equal([false, ['16'], ['FS']]);
  });

  it('takes no run with an injected fault, and no changed trace', () => {
    const campaign = openCampaign(scratchFolder());
    const trace = traceOf('TRRI', 'simulated');
    trace.header.onBoard.fault = 'deaf-to-stops';
    addRun(campaign, 'MEI_001', { trace });
    expect(() => coverageOf(campaign)).to.throw(InputError, 'no run');
    appendFileSync(join(campaign.dir, addRun(campaign, 'MEI_001').log), '\n');
    expect(() => coverageOf(campaign)).to.throw(InputError, 'changed');
  });
});
