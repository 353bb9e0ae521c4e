import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { saved } from '../../logs/testing/files.js';
import { csv, talk } from '../../logs/testing/messages.js';
import { esc, scratchFolder } from '../../dev/testing/esc.js';

describe('esc compare', () => {
  const run = talk().endOfMission(10);
  const a = saved(csv(run));

  it('exits 0 for logs that mean the same', () => {
    const { status, stdout } = esc([
      'compare',
      a,
      saved(csv(talk({ engine: 5, clockS: 0 }).endOfMission(99))),
    ]);
    expect(status).to.equal(0);
    expect(stdout).to.include('Equivalent: 5 same');
  });

  it('takes a folder that is no campaign for a log', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'rbc.csv'), csv(run));
    expect(esc(['compare', folder, a]).status).to.equal(0);
  });

  it('exits 1 for logs that differ, and says where as JSON and on a page', () => {
    const page = join(scratchFolder(), 'page.html');
    const { status, stdout } = esc(['compare', a, saved(csv(run.slice(0, -1))), '--json', '--html', page]);
    const { equivalent, differences } = JSON.parse(stdout);
    expect([status, equivalent, differences.length]).to.deep.equal([1, false, 1]);
    expect(differences[0]).to.nested.include({ kind: 'missing', message: 39, 'a.at': `${a}:6` });
    expect(readFileSync(page, 'utf8')).to.include('message 39');
  });
});
