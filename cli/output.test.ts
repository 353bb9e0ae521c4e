import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import fc from 'fast-check';
import { addRun, newCampaign } from '../campaign/testing/runs.js';
import { esc, scratchFolder } from '../dev/testing/esc.js';
import { packagePath } from '../io/package-path.js';
import { visible } from '../io/visible.js';

const ODD = 'a\x1b[2J\x9b\r\u202eb';
const SHOWN = 'a\\x1b[2J\\u009b\\x0d\\u202eb';
const RAW = /(?![\n\t])[\p{Cc}\u202e]/u;

function saved(name: string, content: string) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

describe('control characters', () => {
  const campaign = newCampaign({ onBoard: { name: ODD, software: '1', genericApplication: '' } });
  addRun(campaign, 'EOM_001', { title: ODD, warnings: [ODD] });
  const trace = saved(
    'trace.jsonl',
    `${JSON.stringify({ kind: 'header', format: 1, [ODD]: 1 })}\n${JSON.stringify({ kind: ODD })}\n`,
  );
  const cases = {
    "a file's name": ['inspect', `${ODD}.csv`],
    'an unknown option': ['list', `--${ODD}`],
    'a key of a mapping': [
      'inspect',
      trace,
      '--mapping',
      saved('mapping.json', JSON.stringify({ [ODD]: 1 })),
    ],
    'a stored run': ['show', campaign.dir, '--test', 'EOM_001'],
    "a campaign's settings": ['compare', campaign.dir, campaign.dir],
  };
  for (const [where, args] of Object.entries(cases))
    it(`in ${where} are printed as their codes`, () => {
      const { stdout, stderr } = esc(args);
      expect(stdout + stderr)
        .to.include(SHOWN)
        .and.not.match(RAW);
    });

  it('keep their meaning in JSON', () => {
    const { stdout } = esc(['compare', campaign.dir, campaign.dir, '--json']);
    expect(stdout).not.to.match(RAW);
    expect(JSON.parse(stdout).tests[0].title).to.equal(ODD);
    const text = fc.string({ unit: fc.constantFrom(...'\\"u0\n\x00\x1b\x7f\x85\u061c\u2028\u2066à') });
    fc.assert(
      fc.property(text, (one) => JSON.parse(visible(JSON.stringify(one))) === one),
      { seed: 17 },
    );
  });

  it('pass in a piped file and from a progress bar, but not in a line above the bar', () => {
    const url = (name: string) => JSON.stringify(pathToFileURL(packagePath('dist', 'cli', name)).href);
    const program = `
      const { guardOutput, printFile } = await import(${url('output.js')});
      const { progress } = await import(${url('progress.js')});
      guardOutput();
      printFile(${JSON.stringify(ODD)});
      const bar = progress(50, Object.assign(process.stderr, { isTTY: true }));
      bar.advance(${JSON.stringify(ODD)});
      bar.stop();`;
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
      encoding: 'utf8',
    });
    expect(stdout).to.equal(ODD);
    expect(stderr).to.include(`\r\x1b[K${SHOWN}\n`).and.include('0/50');
    expect(stderr.replace(SHOWN, '')).not.to.include('\\x1b');
  });
});
