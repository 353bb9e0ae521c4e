import { describe, it } from 'node:test';
import { expect } from 'chai';
import { runPlan } from '../../simulator/run.js';
import { planOf } from '../../steps/plans.js';
import { createReference } from '../../sut-adapters/reference/index.js';
import { esc } from '../../dev/testing/esc.js';
import { loadRequirements, resolveRequirement } from './catalogue.js';
import { checkRequirements } from './check.js';

const all = loadRequirements();
const named = (...ids) => ids.map((id) => resolveRequirement(id, all));

/** The reference, with each class B output passed through `change`. */
const showing = (shows, change) => () => {
  const reference = createReference();
  return {
    open: (setup) => ({ ...reference.open(setup), shows }),
    step: (timeS, inputs) =>
      reference
        .step(timeS, inputs)
        .flatMap((output) => (output.kind === 'class-b' ? change(output) : output)),
    close: () => reference.close(),
  };
};

describe('checking requirements', () => {
  const SAMPLE = ['NRD_SSB_SE_30', 'NRD_SSB_SE_B02_0002', 'UC15.145', 'Req.26', 'SyRS-0004', 'SyRS-0009'];

  it('leaves the steps unobserved where the adapter does not show class B', async () => {
    const adapter = showing(['dmi'], () => []);
    const standings = await checkRequirements(named(...SAMPLE), { adapter });
    expect(standings.map(({ status }) => status)).to.eql(SAMPLE.map(() => 'inconclusive'));
    const { judgement } = await runPlan(planOf(named('UC15.145')[0].scenarios[0], 'NOPD'), { adapter });
    expect(judgement.steps.map(({ verdict }) => verdict)).to.eql(Array(5).fill('unobserved'));
  });

  it('passes nothing where the adapter says that it shows class B, and stays silent', async () => {
    const standings = await checkRequirements(named(...SAMPLE), {
      adapter: showing(['dmi', 'class-b'], () => []),
    });
    expect(standings.flatMap(({ scenarios }) => scenarios)).to.eql([]);
    expect(standings.map(({ status }) => status)).not.to.include('checked');
  });

  it('fails a requirement if one of its scenarios fails, and says which', async () => {
    const adapter = showing(['dmi', 'class-b'], ({ kind, classB }) => ({
      kind,
      classB: { ...classB, records: classB.records?.map((line) => line.replace('AA0.02', 'AA0.01')) },
    }));
    const [standing] = await checkRequirements(named('Req.1'), { adapter });
    expect(standing).to.deep.include({ status: 'failed', scenarios: ['balise-in-trouble (silent/good)'] });
    expect(standing.reason).to.match(/^balise-in-trouble \(good\/silent\): Step 1: Expected/);
  });
});

describe('esc requirements', () => {
  it('prints the scenarios that passed, or the reason, as JSON', () => {
    const { status, stdout } = esc(['requirements', '--json', 'req.25', 'NRD_SSB_SE_B01_0011', 'V3A15.206']);
    const [checked, untestable, missing] = JSON.parse(stdout);
    expect(status).to.equal(0);
    expect(checked).to.deep.include({ id: 'Req.25', status: 'checked', scenarios: ['short-contact'] });
    expect(untestable)
      .to.include({ status: 'not-testable' })
      .and.have.property('reason')
      .that.includes('RAM');
    expect(missing)
      .to.include({ status: 'not-implemented' })
      .and.have.property('reason')
      .that.includes('E18');
  });

  it('refuses an unknown id', () => {
    const { status, stderr } = esc(['requirements', 'UC15.13']);
    expect(status).to.equal(2);
    expect(stderr).to.include('"UC15.13"');
  });
});
