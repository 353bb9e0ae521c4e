import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { saved } from '../../logs/testing/files.js';
import { csv, read, talk } from '../../logs/testing/messages.js';
import { esc } from '../../dev/testing/esc.js';

describe('esc export', () => {
  const run = talk().endOfMission(10);
  const log = saved(csv(run));

  it('writes a table that reads back the same', async () => {
    expect((await read(esc(['export', log, '--format', 'csv']).stdout)).messages).to.deep.equal(run);
  });

  it('writes a capture that reads back the same', async () => {
    const out = `${log}.pcap`;
    expect(esc(['export', log, '--format', 'pcap', '--out', out]).status).to.equal(0);
    expect((await read(readFileSync(out))).messages).to.deep.equal(run);
  });

  it('makes up no recorder data, and does not write over the log', () => {
    expect(esc(['export', log, '--format', 'jru']).stderr).to.include('which this log lacks');
    expect(esc(['export', log, '--format', 'csv', '--out', log]).stderr).to.include('this is the log itself');
  });
});
