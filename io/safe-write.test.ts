// The errors are those that Windows gives when a file is renamed over one that another program has open.
import fs, { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { dirname, join } from 'node:path';
import { afterEach, describe, it, mock } from 'node:test';
import { expect } from 'chai';
import { scratchFolder } from '../dev/testing/esc.js';
import { InputError } from './input-error.js';
import { writeWhole } from './safe-write.js';

function lockedReport(code: string, times = Infinity) {
  const path = join(scratchFolder(), 'report.xlsx');
  writeFileSync(path, 'old');
  const { renameSync } = fs;
  const rename = mock.method(fs, 'renameSync', (from: string, to: string) => {
    if (times-- > 0) throw Object.assign(new Error(code), { code });
    renameSync(from, to);
  });
  const wait = mock.method(Atomics, 'wait', () => 'timed-out');
  syncBuiltinESMExports();
  return { path, rename, waitedMs: () => wait.mock.calls.reduce((sum, call) => sum + call.arguments[3], 0) };
}

describe('replacing a file that another program has open', () => {
  afterEach(() => {
    mock.restoreAll();
    syncBuiltinESMExports();
  });

  for (const code of ['EPERM', 'EBUSY', 'EACCES']) {
    it(`is tried again after ${code}`, () => {
      const { path } = lockedReport(code, 3);
      writeWhole(path, 'new');
      expect([readFileSync(path, 'utf8'), readdirSync(dirname(path))]).to.deep.equal([
        'new',
        ['report.xlsx'],
      ]);
    });

    it(`is explained if ${code} lasts, and leaves the old file whole`, () => {
      const { path, waitedMs } = lockedReport(code);
      expect(() => writeWhole(path, 'new')).to.throw(
        InputError,
        /report\.xlsx: .*open in another program, such as Excel/,
      );
      expect([readFileSync(path, 'utf8'), readdirSync(dirname(path))]).to.deep.equal([
        'old',
        ['report.xlsx'],
      ]);
      expect(waitedMs()).to.be.within(2000, 5000);
    });
  }

  it('is not tried again after another error', () => {
    const { path, rename } = lockedReport('ENOSPC');
    expect(() => writeWhole(path, 'new')).to.throw('the disk is full');
    expect(rename.mock.callCount()).to.equal(1);
  });

  it('does not blame Excel for a folder that is in the way, or for a file that is not there', () => {
    const folder = join(dirname(lockedReport('EPERM').path), 'report.pdf');
    mkdirSync(folder);
    expect(() => writeWhole(folder, 'new')).to.throw('it is a folder');
    expect(() => writeWhole(`${folder}.new`, 'new')).to.throw('permission denied');
  });
});
