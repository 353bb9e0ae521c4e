// Does one long job in a process of its own, so that the server goes on answering and the job can be stopped at once.
import { renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { unzipCampaign } from '../../app/archive.js';
import { compareCampaigns, compareRuns } from '../../app/compare-campaigns.js';
import type { CompareRules } from '../../app/compare.js';
import { addToDay, inspectDay, tryMapping, viewDayLog } from '../../app/day/files.js';
import { Inbox } from '../../app/day/inbox.js';
import { previewDay, recordDay } from '../../app/day/preview.js';
import type { JobOptions, Progress } from '../../app/job.js';
import { labPack } from '../../app/lab-pack/index.js';
import { writeReport } from '../../app/report.js';
import { CampaignView } from '../../app/view.js';
import { InputError, messageOf } from '../../io/input-error.js';
import type { Mapping } from '../../logs/mapping.js';

interface Setting {
  inbox: Inbox;
  job: JobOptions;
}

/** The other campaign of a comparison, as it was last handed in. */
const otherOf = ({ root }: Inbox): string => join(root, 'other');

export const JOBS = {
  add: ({ path }: { path: string }, { inbox, job }: Setting) => addToDay(inbox, path, job),
  inspect: (_: object, { inbox, job }: Setting) => inspectDay(inbox, job),
  'try-mapping': async ({ name, mapping }: { name: string; mapping: Mapping }, { inbox, job }: Setting) => (
    await tryMapping(inbox, name, mapping, job),
    {}
  ),
  preview: (_: object, { inbox, job }: Setting) => previewDay(inbox, job),
  record: (_: object, { inbox, job }: Setting) => recordDay(inbox, job),
  log: ({ name }: { name?: string | undefined }, { inbox, job }: Setting) =>
    viewDayLog(inbox, name, new CampaignView(inbox.dir).language(), job),
  async report(_: object, { inbox, job }: Setting) {
    const written = await writeReport(inbox.dir, { formats: ['html', 'pdf', 'xlsx'], ...job });
    return { ...written, files: written.files.map((file) => basename(file)) };
  },
  async 'lab-pack'({ eventLog }: { eventLog?: boolean }, { inbox }: Setting) {
    // They are written in the inbox, so that a form which somebody has filled in is never replaced.
    const files = ['lab-pack.pdf', 'lab-pack.xlsx'];
    rmSync(join(inbox.root, 'out'), { recursive: true, force: true });
    for (const name of files) await labPack({ dir: inbox.dir, eventLog, out: join(inbox.root, 'out', name) });
    return { files };
  },
  'compare-runs': (
    { a, b, rules }: { a: string; b: string; rules: CompareRules },
    { inbox: { dir }, job }: Setting,
  ) => compareRuns({ dir, run: a }, { dir, run: b }, { ...rules, ...job }),
  async 'add-campaign'({ path }: { path: string }, { inbox }: Setting) {
    const unpacked = join(dirname(path), '.unpacked');
    await unzipCampaign(path, unpacked);
    rmSync(otherOf(inbox), { recursive: true, force: true });
    renameSync(unpacked, otherOf(inbox));
    return { name: basename(path) };
  },
  'compare-campaigns': ({ rules }: { rules: CompareRules }, { inbox, job }: Setting) =>
    compareCampaigns(otherOf(inbox), inbox.dir, { ...rules, ...job }),
};

export type Jobs = typeof JOBS;
export type JobName = keyof Jobs;
export type JobMessage = { progress: Progress } | { result: unknown } | { error: string };

const control = new AbortController();
const send = (message: JobMessage): Promise<unknown> =>
  new Promise((resolve) => (process.connected ? process.send?.(message, resolve) : resolve(undefined)));

let last = { stage: '', atMs: 0 };

function onProgress(progress: Progress): void {
  if (progress.stage === last.stage && Date.now() - last.atMs < 100) return;
  last = { stage: progress.stage, atMs: Date.now() };
  void send({ progress: { ...progress, file: progress.file && basename(progress.file) } });
}

async function work(name: JobName, dir: string, input: never): Promise<void> {
  try {
    await send({
      result: await JOBS[name](input, { inbox: new Inbox(dir), job: { onProgress, signal: control.signal } }),
    });
  } catch (error) {
    if (!(error instanceof InputError) && !control.signal.aborted) console.error(error);
    await send({ error: messageOf(error) });
  }
  process.exit();
}

process.once('disconnect', () => control.abort());
process.once(
  'message',
  ({ name, dir, input }: { name: JobName; dir: string; input: never }) => void work(name, dir, input),
);
