// A made-up day on one site, whose names and balise groups are not those of our layouts.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, it } from 'node:test';
import { expect } from 'chai';
import { checkLogs, type CheckOutcome } from '../../app/check/index.js';
import { draftSurvey } from '../../app/draft-survey.js';
import { readSurvey } from '../../logs/survey.js';
import { resolveTest, shortId } from '../../matrix/index.js';
import { scratchFolder } from '../testing/esc.js';
import { faultsByLine } from './faults.js';
import { makeLabDay, saveLabDay, saveSite, type DayOptions } from './index.js';

const line = 'NOPD';

async function saved(options: Partial<DayOptions>) {
  const day = await makeLabDay({ line, seed: 4, abortShare: 0, site: {}, ...options });
  const { site } = day;
  if (!site) throw new Error('The day has no site.');
  const folder = scratchFolder();
  const files = { ...saveLabDay(day, folder), ...saveSite(site, folder) };
  const { radio, recorder, eventLog, mapping, survey, sheet } = files;
  const check = (logs = [radio, recorder, eventLog]) =>
    checkLogs(logs, { line, mapping, layout: survey, runSheet: sheet });
  return { day, site, folder, files, check };
}

const unpassed = ({ runs }: CheckOutcome): string[] =>
  runs.flatMap(({ test, stands }) => (stands.judgement.verdict === 'passed' ? [] : shortId(test)));

let whole: Awaited<ReturnType<typeof saved>>;
before(async () => void (whole = await saved({ site: { clockAheadS: 95 } })));

it('with an event log and a survey, only what no recorder holds needs a witness', async () => {
  const checked = await whole.check();
  // docs/guides/witnessing.md names these, with what RFI asks of each.
  expect(unpassed(checked)).to.have.members(['L2NTC_002', 'MA_002', 'PL_004', 'TSR_002']);
  expect(checked.runs.map(({ stands }) => stands.judgement.course)).to.deep.equal(Array(26).fill('complete'));
  expect(checked.warnings.join()).to.match(/events\.csv: its times are moved by -9[4-6]/);
  const run = checked.runs.find(({ test }) => shortId(test) === 'DIT_001');
  expect(run?.stands.judgement.steps[0]?.checks[1]?.names?.SV3).to.match(/^[A-Z]-103$/);
});

it("a drafted survey has the site's own names, at the places that the site has", async () => {
  const { radio, eventLog, mapping, survey } = whole.files;
  const path = join(whole.folder, 'draft.yaml');
  writeFileSync(path, await draftSurvey([eventLog, radio], { line, mapping }));
  const truth = readSurvey(survey).site ?? [];
  const named = (readSurvey(path).site ?? []).filter(({ name, group }) => group && /^[A-Z]-/.test(name));
  expect(named.length).to.be.above(7);
  for (const { name, group, offsetM } of named)
    expect(truth.find((one) => one.name === name)).to.include({ group, offsetM });
});

it('a wrong indication in the event log keeps the run from passing, and does not fail the on-board', async () => {
  const { site, files, check } = await saved({ tests: [resolveTest('DIT_002')] });
  expect(unpassed(await check())).to.deep.equal([]);
  writeFileSync(files.eventLog, site.eventLog.replace(/(RELEASE_CONSENT \S+): ACCEPTED/, '$1: REFUSED'));
  const [run] = (await check()).runs;
  expect(run?.stands.judgement).to.include({ verdict: 'inconclusive' });
  expect(run?.stands.judgement.course).not.to.equal('complete');
});

it('an event log of another day, or on a clock that nothing corrects, is refused', async () => {
  const { site, files, check } = await saved({ tests: [resolveTest('DIT_002')], site: { clockAheadS: 40 } });
  const refusal = () => check().then(() => '', String);
  expect(await refusal()).to.include('its sessions start at other times');
  writeFileSync(files.mapping, `clockAheadS: 40\n${site.mapping}`);
  expect(unpassed(await check())).to.deep.equal([]);
  writeFileSync(files.eventLog, site.eventLog.replaceAll('16/03/', '19/03/'));
  expect(await refusal()).to.include('it is of another time');
});

it('no fault passes on such a day', async () => {
  const faults = ((await faultsByLine(1)).get(line) ?? []).slice(0, 8);
  const { day, check } = await saved({ faults, tests: [...new Set(faults.map(({ test }) => test))] });
  expect(day.runs).to.not.be.empty;
  const { runs } = await check();
  expect(runs.filter(({ stands }) => stands.judgement.verdict === 'passed')).to.have.length(0);
});
