// A sample of the made-up days. `npm run lab-days` scores all lines and all faults.
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { expect } from 'chai';
import { packagePath } from '../../io/package-path.js';
import { scratchFolder } from '../testing/esc.js';
import { faultsByLine } from './faults.js';
import { makeLabDay } from './index.js';
import { SAMPLE_DAY } from './sample.js';
import { scoreLabDay } from './score.js';

const SEED = 1;

for (const line of ['NOPD', 'BOFI', 'VIVO', 'ISDO_IT']) {
  it(`a right day on ${line} has no failure and no test that was not run`, async () => {
    const scores = await scoreLabDay(await makeLabDay({ line, seed: SEED }), line, scratchFolder());
    for (const { source, naming, errors, missed } of scores) {
      expect(errors, source).to.deep.equal([]);
      if (naming === 'sheet' && source !== 'radio') expect(missed, source).to.deep.equal([]);
    }
  });
}

for (const line of ['NOPD', 'MOCH']) {
  it(`no fault passes inside a day on ${line}`, async () => {
    const faults = (await faultsByLine(SEED)).get(line);
    const day = await makeLabDay({
      line,
      seed: SEED,
      faults,
      tests: [...new Set(faults.map(({ test }) => test))],
    });
    const scores = await scoreLabDay(day, line, scratchFolder());
    expect(scores.flatMap(({ errors }) => errors)).to.deep.equal([]);
    expect(scores[0].failed).to.be.above(0);
  });
}

it('the sample day that the project ships is what the generator makes', async () => {
  const day = await makeLabDay(SAMPLE_DAY);
  const shipped = (name) => readFileSync(packagePath('examples', 'lab-day', name));
  expect(shipped('rbc.csv').toString()).to.equal(day.radioLog);
  expect(shipped('run-sheet.csv').toString()).to.equal(day.sheet());
  expect(shipped('recorder.jru').equals(day.recorder), 'run "npm run sample-day"').to.equal(true);
});
