// The jobs on a campaign folder as a whole: starting one, reading it, verifying it, and joining or extending others.
import { join } from 'node:path';
import { allOutcomes, chooseRun, type RunChoice } from '../campaign/declare.js';
import { extend, propose, type Proposal } from '../campaign/extend.js';
import * as folders from '../campaign/index.js';
import { merge, undamagedCampaign } from '../campaign/merge.js';
import type { Outcome } from '../campaign/outcome.js';
import type { Damage } from '../campaign/record-store.js';
import {
  BLANK_SETTINGS,
  createSettings,
  unfilled,
  updateSettings,
  type Settings,
} from '../campaign/settings.js';
import { protectLineEnds } from '../campaign/git-attributes.js';
import { staleReports } from '../campaign/report-stamps.js';
import { findDamage, keptFiles, mendLineEnds, strayLogs, straySources } from '../campaign/verify.js';
import type { Judgement, TestVerdict } from '../core/judge/result.js';
import type { Environment, Trace } from '../core/trace/events.js';
import { resolveEscType } from '../esc-types/catalogue.js';
import { InputError, unknownName } from '../io/input-error.js';
import { readTraceFile } from '../logs/trace-file.js';
import { CHANGES, type Change } from '../matrix/extension-cases.js';
import { resolveTest } from '../matrix/index.js';
import { resolveRevision } from '../matrix/revisions.js';
import { statusOf } from '../campaign/status.js';
import { afterChange, type CampaignChange } from './report.js';

/** One stored attempt at a test. */
export interface CampaignRun {
  id: string;
  test: string;
  line: string;
  variant?: string | undefined;
  environment: Environment;
  recordedAt: string;
  /** With what witnesses and other people have stated. `judgement` has what the log alone shows. */
  verdict: TestVerdict;
  reason?: string | undefined;
  judgement: Judgement;
}

export interface CampaignStatus {
  complete: boolean;
  /** Each test that the campaign's ESC Types ask for. Its verdict is `open` while no run counts for it. */
  tests: {
    test: string;
    escTypes: string[];
    verdict: TestVerdict | 'open';
    settled: boolean;
    reason?: string | undefined;
  }[];
}

/** A campaign folder. Each call reads what the folder holds at that moment. */
export interface CampaignFolder {
  readonly dir: string;
  /** Every attempt, oldest first. */
  runs(): CampaignRun[];
  status(): CampaignStatus;
  /** The events that a run's evidence points into. */
  traceOf(runId: string): Trace;
}

/** Opens a folder that is a campaign already. It writes nothing. */
export function openCampaign(dir: string): CampaignFolder {
  const campaign = folders.existingCampaign(dir);
  return {
    dir,
    runs: () =>
      allOutcomes(campaign).map(({ run, verdict, reason }) => {
        const { id, test, line, variant, environment, recordedAt, judgement } = run;
        return { id, test, line, variant, environment, recordedAt, verdict, reason, judgement };
      }),
    status() {
      const { complete, dues } = statusOf(folders.existingCampaign(dir), 'size');
      const tests = dues.map(({ test, escTypes, verdict, settled, reason }) => ({
        test,
        escTypes,
        verdict,
        settled,
        reason,
      }));
      return { complete, tests };
    },
    traceOf: (runId) => readTraceFile(join(dir, chooseRun(campaign, { run: runId }).run.log)),
  };
}

/** The run that the choice names. A campaign with a single run needs no choice. */
export function findRun(dir: string, choice: RunChoice): Outcome {
  const campaign = folders.existingCampaign(dir);
  const [only, other] = choice.test === undefined && !choice.run ? allOutcomes(campaign) : [];
  return only && !other ? only : chooseRun(campaign, choice);
}

export interface InitOptions extends Pick<
  Settings,
  'applicant' | 'statement' | 'vehicle' | 'lab' | 'language'
> {
  escType?: string[];
  alsoSought?: string[];
  onBoard: string;
  software: string;
  genericApplication: string;
  revision?: string;
}

/** Writes the settings of a new campaign. `unfilled` are the keys that somebody must still fill in. */
export function initCampaign(
  dir: string,
  options: InitOptions,
): { settingsPath: string; unfilled: string[] } {
  const { escType = [], alsoSought = [], onBoard, software, genericApplication, revision, ...rest } = options;
  const ids = (names: string[]): string[] => [...new Set(names.map((name) => resolveEscType(name).id))];
  const settings: Settings = {
    ...rest,
    escTypes: ids(escType),
    alsoSought: ids(alsoSought),
    onBoard: { name: onBoard, software, genericApplication },
    revision: resolveRevision(revision),
  };
  folders.openCampaign(dir);
  const settingsPath = createSettings(dir, settings);
  protectLineEnds(dir);
  return { settingsPath, unfilled: unfilled(settings) };
}

/** Starts the campaign, or changes the settings that it has. */
export async function saveSettings(
  dir: string,
  settings: Omit<Settings, 'revision' | 'alsoSought'>,
): Promise<CampaignChange> {
  const given = {
    ...settings,
    escTypes: [...new Set(settings.escTypes.map((name) => resolveEscType(name).id))],
  };
  if (folders.openCampaign(dir).settings) updateSettings(dir, given);
  else createSettings(dir, { ...BLANK_SETTINGS, ...given });
  protectLineEnds(dir);
  return afterChange(folders.existingCampaign(dir));
}

export interface Verification {
  /** Nothing is changed or missing, and no report that is out of date could be taken for a current one. */
  isSound: boolean;
  records: number;
  files: number;
  damage: Damage[];
  /** Traces that no run names. */
  strayLogs: string[];
  /** Copies of logs and attachments that no record names. */
  straySources: string[];
  /** The reports that were made from other records than the folder holds. */
  staleReports: string[];
  /** The files whose line ends were restored. */
  restored: string[];
  /** What a current report states as its records. */
  recordsId: string;
}

export function verifyCampaign(dir: string, options: { restoreLineEnds?: boolean } = {}): Verification {
  const campaign = folders.existingCampaign(dir);
  const restored = options.restoreLineEnds ? mendLineEnds(campaign) : [];
  const records = campaign.records();
  const damage = findDamage(campaign, 'content', records);
  const stale = staleReports(campaign, () => statusOf(campaign, 'size').complete);
  return {
    isSound: damage.length === 0 && !stale.some(({ misleads }) => misleads),
    damage,
    records: records.runs.length + records.entries.length,
    files: keptFiles(records).length,
    staleReports: stale.map(({ name }) => name),
    ...{ strayLogs: strayLogs(campaign), straySources: straySources(campaign) },
    ...{ restored, recordsId: campaign.idOf(records) },
  };
}

export async function mergeCampaigns(
  dirs: string[],
  out: string,
): Promise<CampaignChange & { runs: number; entries: number }> {
  const { campaign, runs, entries } = merge(dirs, out);
  return { ...(await afterChange(campaign)), runs, entries };
}

export interface ExtendOptions {
  /** The folder of the earlier campaign. */
  from: string;
  changed?: string[];
  repeat?: string[];
  across?: string[];
  by?: string;
  /** Without it, the results are only proposed, and nothing is recorded. */
  justification?: string;
  attach?: string[];
}

function changeNamed(name: string): Change {
  const change = CHANGES.find((known) => known === name.toLowerCase());
  if (!change) throw new InputError(`${unknownName('change', name, CHANGES)}.`);
  return change;
}

/** Carries results over from an earlier campaign (§4.4). */
export async function extendCampaign(
  dir: string,
  options: ExtendOptions,
): Promise<{ proposal: Proposal; change?: CampaignChange }> {
  const {
    changed = [],
    repeat = [],
    across = [],
    by,
    justification: text,
    attach: attachments = [],
  } = options;
  const proposal = propose(folders.existingCampaign(dir), undamagedCampaign(options.from), {
    changed: changed.map(changeNamed),
    repeat: repeat.map(resolveTest),
    across: across.includes('all') ? 'all' : across.map(resolveTest),
  });
  if (text === undefined) return { proposal };
  extend(proposal, { by, text, attachments });
  return { proposal, change: await afterChange(proposal.campaign) };
}
