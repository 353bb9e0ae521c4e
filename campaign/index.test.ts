import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs, { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { InputError } from '../io/input-error.js';
import { packagePath } from '../io/package-path.js';
import { scratchFolder } from '../dev/testing/esc.js';
import { sha256 } from './files.js';
import { existingCampaign, openCampaign } from './index.js';
import { merge } from './merge.js';
import { addRun, newCampaign, passAll, sketchRun, statusNow } from './testing/runs.js';
import { findDamage, strayLogs } from './verify.js';

const WRITER = ['--import', import.meta.resolve('tsx'), packagePath('campaign', 'testing', 'writer.ts')];

const idsIn = (dir: string) =>
  existingCampaign(dir)
    .runs()
    .map(({ id }) => id);
const damageIn = (dir: string) => findDamage(existingCampaign(dir), 'content');

function sourceFile(name = 'lab log.csv', content = 'time,from,to,hex\n') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

function edit(path: string, from: string | RegExp, to: string) {
  writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
}

describe('a campaign folder', () => {
  it('keeps the earlier attempt when a test is repeated', () => {
    const campaign = openCampaign(join(scratchFolder(), 'new', 'folder'));
    const runs = [addRun(campaign, 'MEI_001', { steps: ['failed'] }), addRun(campaign, 'MEI_001')];
    expect(idsIn(campaign.dir)).to.deep.equal(runs.map(({ id }) => id));
    expect(
      existingCampaign(campaign.dir)
        .latest()
        .map(({ id }) => id),
    ).to.deep.equal([runs[1]?.id]);
    expect(readdirSync(join(campaign.dir, 'logs'))).to.have.length(2);
  });

  it('points evidence at its line of the stored trace', () => {
    const campaign = newCampaign();
    const { log, judgement } = addRun(campaign, 'MEI_001');
    const [file, line] = judgement.steps[0]?.evidence[0]?.at.split(':') ?? [];
    expect(file).to.equal(log);
    expect(readFileSync(join(campaign.dir, log), 'utf8').split('\n')[Number(line) - 1]).to.include('"radio"');
  });

  it('keeps one copy of a source, inside the folder whatever its name', () => {
    const campaign = newCampaign();
    const path = sourceFile('..<a>:b.csv');
    const [source] = addRun(campaign, 'MEI_001', { sources: [path], variant: '../../x' }).sources;
    addRun(campaign, 'EOM_001', { sources: [path] });
    expect(source?.sha256).to.equal(sha256(readFileSync(path)));
    expect(readdirSync(join(campaign.dir, 'sources'))).to.have.length(1);
    expect(readdirSync(join(campaign.dir, 'logs'))).to.have.length(2);
    expect(damageIn(campaign.dir)).to.deep.equal([]);
  });

  it('keeps both versions of a log that grew between two runs', () => {
    const campaign = newCampaign();
    const sources = [sourceFile()];
    addRun(campaign, 'MEI_001', { sources });
    appendFileSync(sources[0] ?? '', 'more\n');
    addRun(campaign, 'EOM_001', { sources });
    expect(readdirSync(join(campaign.dir, 'sources'))).to.have.length(2);
    expect(damageIn(campaign.dir)).to.deep.equal([]);
  });

  it('refuses a place that cannot be a folder, and a newer format', () => {
    expect(() => openCampaign(join(sourceFile(), 'out'))).to.throw(InputError, 'not a folder');
    const campaign = newCampaign();
    edit(join(campaign.dir, 'runs', `${addRun(campaign, 'MEI_001').id}.json`), '"format": 1', '"format": 2');
    expect(() => idsIn(campaign.dir)).to.throw(InputError, 'newer version');
  });

  it('names the line of a mistake in campaign.yaml', () => {
    for (const [from, to, message] of [
      ['software: "4.2"', 'software: 4.10', /campaign\.yaml:\d+: onBoard\.software: put it in quotes/],
      ['RFI_B3_L2p_MM_01', 'RFI_B3_L2p_MN_01', /campaign\.yaml:11: .*nearest is "RFI_B3_L2p_MM_01"/],
      ['\nlab:', '\nlabs:', /unknown key "labs"/],
    ] as const) {
      const { dir } = newCampaign();
      edit(join(dir, 'campaign.yaml'), from, to);
      expect(() => openCampaign(dir)).to.throw(InputError, message);
    }
  });
});

describe('verifying', () => {
  it('finds a source changed at the same size, a missing trace and an edited verdict', () => {
    const campaign = passAll(newCampaign());
    const run = addRun(campaign, 'MEI_001', { sources: [sourceFile()] });
    const failed = addRun(campaign, 'EOM_001', { steps: ['failed'] });
    edit(join(campaign.dir, run.sources[0]?.path ?? ''), 'time', 'tame');
    rmSync(join(campaign.dir, run.log));
    edit(join(campaign.dir, 'runs', `${failed.id}.json`), /"failed"/g, '"passed"');
    expect(damageIn(campaign.dir)).to.have.deep.members([
      { path: run.sources[0]?.path, problem: 'changed' },
      { path: run.log, problem: 'missing' },
      { path: `runs/${failed.id}.json`, problem: 'changed' },
    ]);
    expect(statusNow(existingCampaign(campaign.dir)).complete).to.equal(false);
  });

  it('shows the trace of a run whose record was deleted', () => {
    const campaign = newCampaign();
    const { id, log } = addRun(campaign, 'MEI_001');
    rmSync(join(campaign.dir, 'runs', `${id}.json`));
    expect(strayLogs(existingCampaign(campaign.dir))).to.deep.equal([log]);
  });

  it('refuses a record whose path leads out of the folder, even with the right checksum', () => {
    const campaign = newCampaign();
    const record = { ...addRun(campaign, 'MEI_001'), log: 'logs/../../elsewhere.jsonl' };
    const sealed = { format: 1, sha256: sha256(JSON.stringify(record)), record };
    writeFileSync(join(campaign.dir, 'runs', `${record.id}.json`), JSON.stringify(sealed));
    expect(idsIn(campaign.dir)).to.deep.equal([]);
    expect(damageIn(campaign.dir)[0]?.problem).to.include('not a valid record');
  });
});

describe('accidents', () => {
  it('loses no finished run to a kill', async () => {
    const dir = scratchFolder();
    const child = spawn(process.execPath, [...WRITER, dir, 'a', '100000']);
    let printed = '';
    child.stdout.on('data', (data) => {
      printed += data;
      if (printed.split('\n').length > 20) child.kill('SIGKILL');
    });
    const [, signal] = await once(child, 'close');
    expect(signal).to.equal('SIGKILL');
    expect(idsIn(dir)).to.include.members(printed.trim().split('\n'));
    expect(damageIn(dir)).to.deep.equal([]);
  });

  it(
    'loses no finished run when a real write is cut short',
    { skip: process.platform === 'win32' && 'needs ulimit' },
    () => {
      const dir = scratchFolder();
      const limited = ['-c', 'trap "" XFSZ; ulimit -f 512; exec "$@"', 'sh', process.execPath];
      const { status, stdout, stderr } = spawnSync('sh', [...limited, ...WRITER, dir, 'a', '50', '50000'], {
        encoding: 'utf8',
      });
      expect(status, stderr).to.equal(2);
      expect(idsIn(dir)).to.deep.equal(stdout.trim().split('\n')).and.have.length.above(2);
      expect(readdirSync(join(dir, 'logs'))).to.have.length(idsIn(dir).length);
      expect(damageIn(dir)).to.deep.equal([]);
    },
  );

  it('says that the disk is full, at whichever file it fills, and goes on afterwards', (context) => {
    const campaign = newCampaign();
    const first = addRun(campaign, 'EOM_001');
    const run = sketchRun('MEI_001');
    const write = fs.writeFileSync;
    // The source, the page of the ledger, the trace and the record.
    for (const failing of [0, 1, 2, 3]) {
      const sources = [sourceFile('log.csv', `attempt ${failing}`)];
      let calls = 0;
      const mock = context.mock.method(fs, 'writeFileSync', (file: number, data: string) => {
        write(file, calls === failing ? data.slice(0, 5) : data);
        if (calls++ === failing) throw Object.assign(new Error('full'), { code: 'ENOSPC' });
      });
      syncBuiltinESMExports();
      expect(() => campaign.add({ ...run, sources })).to.throw(InputError, 'the disk is full');
      mock.mock.restore();
      syncBuiltinESMExports();
      expect(idsIn(campaign.dir)).to.deep.equal([first.id]);
    }
    expect(damageIn(campaign.dir)).to.have.length(2);
    campaign.add(run);
    expect(idsIn(campaign.dir)).to.have.length(2);
    expect(damageIn(campaign.dir)).to.deep.equal([]);
  });

  it('lets two processes write at once, and reports the runs of both', async () => {
    const dir = scratchFolder();
    const children = ['a', 'b'].map((name) =>
      spawn(process.execPath, [...WRITER, dir, name, '60'], { stdio: 'ignore' }),
    );
    const exits = await Promise.all(children.map((child) => once(child, 'close')));
    expect(exits.map(([status]) => status)).to.deep.equal([0, 0]);
    expect(JSON.parse(readFileSync(join(dir, 'results.json'), 'utf8')).runs).to.have.length(120);
    expect(damageIn(dir)).to.deep.equal([]);
  });
});

describe('merging', () => {
  it('joins runs, sources and declarations, and adds nothing the second time', () => {
    const [a, b] = [passAll(newCampaign(), 'MEI_001'), openCampaign(scratchFolder())];
    const run = addRun(b, 'MEI_001', { steps: ['unobserved'], sources: [sourceFile()] });
    b.enter({ kind: 'witness', run: run.id, step: '1', confirmed: true, by: 'Test engineer', text: '' });
    const out = join(scratchFolder(), 'out');
    expect(merge([b.dir, a.dir], out)).to.include({ runs: a.runs().length + 1, entries: 1 });
    expect(merge([a.dir, b.dir, out], out)).to.include({ runs: 0, entries: 0 });
    expect(statusNow(existingCampaign(out)).complete).to.equal(true);
  });

  it('refuses another software version, and a folder with a changed log', () => {
    const [a, b] = [
      newCampaign(),
      newCampaign({ onBoard: { name: 'Acme EVC', software: '5', genericApplication: '' } }),
    ];
    expect(() => merge([a.dir, b.dir], scratchFolder())).to.throw(InputError, 'software "5", not "4.2"');
    appendFileSync(join(a.dir, addRun(a, 'MEI_001').log), '\n');
    expect(() => merge([a.dir], scratchFolder())).to.throw(InputError, 'changed');
  });
});
