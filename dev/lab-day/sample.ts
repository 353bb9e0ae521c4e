// The small day in examples/lab-day. `npm run sample-day` writes it again.
import { fileURLToPath } from 'node:url';
import { packagePath } from '../../io/package-path.js';
import { resolveTest } from '../../matrix/index.js';
import { makeLabDay, saveLabDay, type DayOptions } from './index.js';

export const SAMPLE_DAY: DayOptions = {
  line: 'NOPD',
  seed: 3,
  tests: ['MEI_001', 'DIT_002', 'SH_002', 'EOM_001'].map((test) => resolveTest(test)),
  abortShare: 0.25,
};

if (process.argv[1] === fileURLToPath(import.meta.url))
  saveLabDay(await makeLabDay(SAMPLE_DAY), packagePath('examples', 'lab-day'));
