// A log that cannot hold something is not evidence that it did not happen.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { rehearse } from '../../dev/testing/rehearsal.js';
import { saved } from '../../logs/testing/files.js';
import { WRITERS } from '../../logs/testing/writers.js';
import { auditLogs } from './index.js';

describe("a table of events, in which SR begins without the driver's acknowledgement", () => {
  const table = 'time,event\n1.1,desk\n2.3,mode SB\n10.2,mode SR\n14.1,mode SB\n';
  const some = { desk: 'driver opens the desk', 'mode *': 'mode *' };
  const all = {
    ...some,
    'ack *': 'driver acknowledges *',
    'key *': 'driver selects *',
    'L *': 'driver selects level *',
  };
  const broken = async (events) =>
    (
      await auditLogs(saved(table), {
        line: 'NOPD',
        mapping: saved(JSON.stringify({ events }), 'mapping.yaml'),
      })
    ).findings.map(({ rule }) => rule);

  it('has a finding if the mapping has words for all that the driver does', async () => {
    expect(await broken(all)).to.deep.equal(['mode-condition']);
  });

  it('has none if the mapping has no words for an acknowledgement', async () => {
    expect(await broken(some)).to.deep.equal([]);
  });
});

for (const [form, run, lacks] of [
  ['recorder 2.2.4', 'NTCL2_001 RMNA', 'the acknowledgement of SN'],
  ['recorder 4.0.0', 'NTCL2_001 RMNA', 'the acknowledgement of level 2'],
  ['recorder 2.0.0', 'RV_001 BOFI', 'the direction'],
]) {
  it(`a right run has no finding in a ${form}, which lacks ${lacks}`, async () => {
    const [test, line] = run.split(' ');
    const { trace } = await rehearse(test, line);
    const { findings } = await auditLogs(saved(WRITERS[form].write(trace)), { line });
    expect(findings).to.deep.equal([]);
  });
}
