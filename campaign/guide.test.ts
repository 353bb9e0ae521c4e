import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  copyFileSync,
  cpSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { packagePath } from '../io/package-path.js';
import { needsTool } from '../reports/testing/sample.js';
import { esc, scratchFolder } from '../dev/testing/esc.js';
import { needsShared, sharedPath } from '../dev/testing/shared.js';
import { refreshReports } from '../reports/index.js';
import { openCampaign } from './index.js';
import { passAll } from './testing/runs.js';

/** The commands of the guide's shell blocks, with the exit status that each one's comment promises. */
function guideCommands() {
  const blocks = readFileSync(packagePath('docs', 'guides', 'campaign.md'), 'utf8').matchAll(
    /```sh\n(.*?)\n```/gs,
  );
  return [...blocks]
    .flatMap(([, block = '']) => block.split('\n'))
    .map((line) => {
      const [command = '', status = '0'] = line.split('# exits');
      const args = [...command.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word).slice(1);
      return { line, args, status: Number(status) };
    });
}

describe('the guide in docs/guides/campaign.md', needsShared, () => {
  const cwd = scratchFolder();
  const dir = join(cwd, 'campaign');

  it('leads from esc init to a complete report', async () => {
    copyFileSync(sharedPath('logs', 'mei-001-moch-wrong-answer.csv'), join(cwd, 'mei-first.csv'));
    const repeat = readFileSync(sharedPath('logs', 'mei-001-moch.csv'), 'latin1');
    writeFileSync(join(cwd, 'mei-repeat.csv'), repeat.replaceAll('05/03/2026', '06/03/2026'), 'latin1');
    for (const { line, args, status } of guideCommands()) {
      if (args.includes('--import')) {
        const sheet = join(cwd, 'sheet.csv');
        writeFileSync(sheet, readFileSync(sheet, 'utf8').replaceAll('"","",""', '"yes","Test engineer",""'));
      }
      // "Repeat steps 2 to 4": made-up passes stand for the logs of the other tests.
      if (args[0] === 'verify') await refreshReports(passAll(openCampaign(dir), 'MEI_001', 'NTR_001'));
      const result = esc(args, { cwd });
      expect(result.status, `${line}\n${result.stdout}${result.stderr}`).to.equal(status);
    }
    const { complete, runs } = JSON.parse(readFileSync(join(dir, 'results.json'), 'utf8'));
    expect(complete).to.equal(true);
    expect(runs.find(({ test }: { test: string }) => test.endsWith('MEI_001'))).to.include({
      verdict: 'passed',
      measured: 'inconclusive',
      attempts: 2,
    });
  });

  it('ends in a PDF with the answer, the evidence and every declaration', needsTool('pdftotext'), () => {
    const { stdout } = spawnSync('pdftotext', ['-raw', join(dir, 'report.pdf'), '-'], { encoding: 'utf8' });
    const text = stdout.replace(/\s+/g, ' ');
    for (const part of [
      'The campaign is complete',
      'T_TRAIN 4182580',
      'Test engineer',
      'wrong parameter file',
      'SCMT cannot be failed',
      'Earlier attempt',
    ]) {
      expect(text.includes(part), part).to.equal(true);
    }
  });

  it('leaves a folder that can be read elsewhere, and that shows a changed log', () => {
    const moved = join(scratchFolder(), 'copy of it');
    cpSync(dir, moved, { recursive: true });
    rmSync(cwd, { recursive: true });
    expect(JSON.parse(esc(['plan', moved, '--json']).stdout)).to.deep.include({ complete: true, tests: [] });
    const source = readdirSync(join(moved, 'sources')).find((name) => name.endsWith('mei-first.csv'));
    appendFileSync(join(moved, 'sources', source ?? ''), ' ');
    expect(esc(['verify', moved]))
      .to.include({ status: 1 })
      .and.property('stdout')
      .to.include('mei-first.csv: changed');
  });
});
