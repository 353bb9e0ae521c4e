// A right lab day has no finding, whatever the form of its log. `npm run audit-forms -- SEED` tries a whole day of every
// line in every form. The ordinary tests take two runs of one line.
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { findingText, timeText } from '../../core/audit/index.js';
import { makeLabDay, saveLabDay, saveSite } from '../../dev/lab-day/index.js';
import { scratchFolder } from '../../dev/testing/esc.js';
import { allLines } from '../../esc-types/catalogue.js';
import { saved } from '../../logs/testing/files.js';
import { WRITERS } from '../../logs/testing/writers.js';
import { resolveTest } from '../../matrix/index.js';
import { auditLogs } from './index.js';

const ALL_AT = process.argv.indexOf('--all');
const seed = Number((ALL_AT >= 0 && process.argv[ALL_AT + 1]) || 1);
const lines = ALL_AT < 0 ? ['RMNA'] : (process.env.LINES?.split(',') ?? allLines().map(({ id }) => id));
const tests = ALL_AT < 0 ? ['EOM_001', 'SOM_005'].map(resolveTest) : undefined;

/** The day as one recording, which does not say that it is a rehearsal, nor where a test starts. */
function recordingOf({ runs }) {
  const { line, systemVersion, observes } = runs[0].trace.header;
  const events = runs.flatMap(({ trace }) =>
    trace.events.filter(({ kind }) => kind !== 'mark' && kind !== 'fault'),
  );
  const header = { kind: 'header', format: 1, environment: 'lab', onBoard: { name: 'theirs' } };
  return {
    header: { ...header, line, systemVersion, observes },
    events,
    runs: runs.map(({ trace }) => trace),
  };
}

describe('a right lab day', () => {
  for (const line of lines) {
    it(`on ${line} has no finding in any form`, async (t) => {
      const day = await makeLabDay({ line, seed, tests, site: {} });
      const recording = recordingOf(day);
      const hasRadio = recording.events.some(({ kind }) => kind === 'radio');
      const problems = [];
      let count = 0;
      async function audit(name, logs, options) {
        count++;
        try {
          const { findings, rules } = await auditLogs(logs, { line, ...options });
          for (const one of findings)
            problems.push(`${name}: ${timeText(one)} ${one.rule}: ${findingText(one)}`);
          if (!rules.some(({ judged }) => judged > 0)) problems.push(`${name}: no rule was exercised`);
        } catch (error) {
          problems.push(`${name}: ${error.message}`);
        }
      }
      for (const [name, { write, options }] of Object.entries(WRITERS)) {
        // An on-board of Baseline 2 cannot run on a line of version 2.
        if (name.startsWith('recorder 2') && !recording.header.systemVersion.startsWith('1')) continue;
        await audit(name, saved(write(recording)), options);
      }
      const folder = scratchFolder();
      const { radio, recorder, eventLog, mapping } = {
        ...saveLabDay(day, folder),
        ...saveSite(day.site, folder),
      };
      if (hasRadio) await audit('three logs together', [radio, recorder, eventLog], { mapping });
      t.diagnostic(`${count} logs`);
      expect(problems, problems.join('\n')).to.have.length(0);
    });
  }
});
