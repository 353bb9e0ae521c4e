import { openCampaign, type StoredRun } from '../../campaign/index.js';

/** A campaign of `size` runs, which repeat these under other variant names. Their traces are empty. */
export function campaignOf(dir: string, size: number, runs: readonly StoredRun[]): string {
  const campaign = openCampaign(dir);
  for (let count = 0; count < size;) {
    for (const { test, title, line, onBoard, judgement } of runs.slice(0, size - count)) {
      const header = {
        ...({ kind: 'header', format: 1, systemVersion: '2.1', environment: 'simulated' } as const),
        ...{ line, onBoard, observes: [], seed: ++count },
      };
      campaign.add({ test, title, line, variant: `copy ${count}`, judgement, trace: { header, events: [] } });
    }
  }
  return campaign.dir;
}
