// What users made with an earlier release must keep working. Each folder here was written by the release of its name.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { packagePath } from '../../io/package-path.js';
import { esc, scratchFolder } from '../testing/esc.js';

/** Everything in `old` is in `now` too. A later release may only add. */
function expectKept(now, old, path = '') {
  if (typeof old !== 'object' || old === null) return void expect(now, path).to.equal(old);
  if (Array.isArray(old)) expect(now, path).to.have.lengthOf(old.length);
  for (const [key, value] of Object.entries(old)) expectKept(now?.[key], value, `${path}.${key}`);
}

const releases = readdirSync(packagePath('dev', 'released'), { withFileTypes: true }).filter((one) =>
  one.isDirectory(),
);

for (const { name } of releases) {
  describe(`release ${name}`, () => {
    const kept = (file) => packagePath('dev', 'released', name, file);

    it('its program prints the same', () => {
      const { stdout, stderr } = spawnSync(
        process.execPath,
        [kept('program.mjs'), join(scratchFolder(), 'trace.jsonl')],
        { encoding: 'utf8' },
      );
      expect(stdout, stderr).to.equal(readFileSync(kept('program.out'), 'utf8'));
    });

    it('its campaign folder is whole, gives the same results, and can be added to', () => {
      const dir = scratchFolder();
      cpSync(kept('campaign'), dir, { recursive: true });
      expect(esc(['verify', dir]).status).to.equal(0);
      expect(esc(['report', dir, '--format', 'html,pdf,xlsx']).status).to.equal(0);
      const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
      expectKept(read(join(dir, 'results.json')), read(kept('results.json')));
      const absent = esc(['witness', dir, '--test', 'SH_002', '--step', '1', '--by', 'Test engineer']);
      expect(absent.stderr).to.match(/cannot be witnessed|only an unobserved step can be witnessed/);
      expect(esc(['run', '--test', 'EOM_001', '--line', 'TRRI', '--out', dir]).status).to.equal(0);
      expect(esc(['verify', dir]).status).to.equal(0);
    });
  });
}
