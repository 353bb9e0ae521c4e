// How the PDF grows with the campaign. The runs are those of the whole catalogue, repeated under other variant names.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { existingCampaign } from '../../campaign/index.js';
import { packagePath } from '../../io/package-path.js';
import { campaignOf } from './copies.js';
import { measure, type Measured } from './measure.js';

const SIZES = [500, 5000];
const MAX_MB = 500;
/** A run of the large campaign may cost this many times as much as a run of the small one. */
const MAX_GROWTH = 1.25;

const root = mkdtempSync(join(tmpdir(), 'esc-pdf-'));

function esc(...args: string[]): Measured {
  const result = measure([packagePath('dist', 'cli', 'esc.js'), ...args], root);
  if (result.status !== 0) throw new Error(`esc ${args.join(' ')} failed. ${result.stderr}`);
  return result;
}

try {
  esc('run', '--all', '--out', 'catalogue');
  const runs = existingCampaign(join(root, 'catalogue')).runs();
  const [small, large] = SIZES.map((size) => {
    const dir = campaignOf(join(root, String(size)), size, runs);
    const { cpuS, peakMb } = esc('report', dir, '--format', 'pdf');
    const other = esc('report', dir, '--format', 'junit');
    const fileMb = statSync(join(dir, 'report.pdf')).size / 1e6;
    console.log(
      `${size} runs: ${cpuS.toFixed(1)} s of processor time, ${peakMb.toFixed(0)} MB, a file of ${fileMb.toFixed(1)} MB` +
        ` (JUnit: ${other.cpuS.toFixed(1)} s, ${other.peakMb.toFixed(0)} MB)`,
    );
    return { perRunS: cpuS / size, peakMb };
  });
  const growth = (large?.perRunS ?? NaN) / (small?.perRunS ?? NaN);
  console.log(
    `A run costs ${growth.toFixed(2)} times as much in the large campaign (at most ${MAX_GROWTH}).`,
  );
  if (!(growth <= MAX_GROWTH && small && small.peakMb < MAX_MB)) process.exitCode = 1;
} finally {
  rmSync(root, { recursive: true, force: true });
}
