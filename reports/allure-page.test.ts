import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { expect } from 'chai';
import { esc, scratchFolder } from '../dev/testing/esc.js';
import { mixedCampaign, needsTool } from './testing/sample.js';

describe('the Allure page', needsTool('java'), () => {
  let page: string;
  /** The page holds each of its data files in base 64, after the file's name. */
  let files: Map<string, string>;
  const json = (name: string) => JSON.parse(Buffer.from(files.get(name) ?? '', 'base64').toString());
  const resultsOf = (test: string) =>
    [...files.keys()]
      .filter((name) => name.startsWith('data/test-cases/'))
      .map(json)
      .filter(({ name }) => name.includes(test));

  before(() => {
    const { dir } = mixedCampaign();
    // The folder has no node_modules, so Allure must come with esc itself.
    const { status, stderr } = esc(['report', dir, '--format', 'allure-page'], { cwd: scratchFolder() });
    expect(status, stderr).to.equal(0);
    page = readFileSync(join(dir, 'allure-report', 'index.html'), 'utf8');
    files = new Map(
      [...page.matchAll(/d\('([^']+\.json)','([^']*)'\)/g)].map(([, name, data]) => [name, data]),
    );
  });

  it('counts the verdicts of the campaign', () => {
    expect(json('widgets/summary.json').statistic).to.include({ passed: 3, failed: 1, broken: 3 });
  });

  it('shows a failed attempt as a retry of the later pass', () => {
    const latest = resultsOf('TEST_EOM_001').filter(({ retry }) => !retry);
    expect(latest).to.have.length(1);
    expect(latest[0]).to.include({ status: 'passed', retriesCount: 1 });
    expect(latest[0].parameters.map(({ name }) => name)).to.include('Log');
  });

  it('shows a failed test with its steps and their time stamps', () => {
    const [result] = resultsOf('TEST_SH_001');
    expect(result.status).to.equal('failed');
    expect(result.testStage.steps.map(({ name }) => name)).to.include('Step 2: Failed');
    expect(JSON.stringify(result.testStage.steps)).to.include('T_TRAIN 4711');
  });

  it("gives the report's answer", () => {
    expect(json('widgets/environment.json').flatMap(({ values }) => values)).to.include(
      'The campaign is not complete',
    );
  });

  it('loads no script from the network', () => {
    expect(page.match(/<script[^>]* src="(https?:)?\/\/[^"]*"/g)).to.equal(null);
  });
});
