// The jobs about what is owed: the tests of a line, the plan for a Statement, and the official matrix.
import { existingCampaign } from '../campaign/index.js';
import { statusOf, type DueStatus, type Status } from '../campaign/status.js';
import { findLine, resolveEscType } from '../esc-types/catalogue.js';
import { lineNames, profileNamed } from '../esc-types/profiles.js';
import { InputError } from '../io/input-error.js';
import type { OfficialMatrix } from '../matrix/applicability.js';
import { fewestLines } from '../matrix/fewest-lines.js';
import { allTests } from '../matrix/index.js';
import { makePlan, type Due, type NotOwed, type PlanRequest, type Statement } from '../matrix/plan.js';
import type { CampaignChange } from './report.js';

export interface ListOptions {
  line?: string;
  escType?: string;
  data?: string[];
}

/** RFI's tests with their lines, and the user's own lines, on which the matrix asks for none. */
export function listTests({ line, escType, data }: ListOptions) {
  const ofType = escType === undefined ? undefined : resolveEscType(escType).lines;
  const chosen = line === undefined ? ofType : [profileNamed(line, data).line];
  const isChosen = (name: string): boolean => chosen?.includes(name) ?? true;
  const tests = allTests()
    .map(({ id, section, title, lines }) => ({
      test: id,
      section,
      title,
      lines: [...lines.keys()].filter(isChosen),
    }))
    .filter(({ lines }) => lines.length > 0);
  return { tests, ownLines: lineNames(data).filter((name) => !findLine(name) && isChosen(name)) };
}

export interface PlanOptions {
  escType?: string[];
  statement?: Statement;
  alsoSought?: string[];
  /** The path of the official matrix. */
  matrix?: string;
}

export type TestLeft = Due & Partial<Pick<DueStatus, 'verdict' | 'reason' | 'result'>>;

export interface StatementPlan extends PlanRequest {
  left: TestLeft[];
  notOwed: NotOwed[];
  /** The fewest lines on which all that is left can be run. */
  visits: ReturnType<typeof fewestLines>;
  /** Of the campaign, if one was given. */
  status?: Status;
  /** About the matrix file. */
  warnings: string[];
}

const idsOf = (names: string[] | undefined): string[] | undefined =>
  names && [...new Set(names.map((name) => resolveEscType(name).id))];

function visitsFor(left: TestLeft[], escTypes: readonly string[]): StatementPlan['visits'] {
  const linesOf = (ids: readonly string[]): string[] => ids.flatMap((id) => resolveEscType(id).lines);
  // A failure is lifted only by a pass on the same line.
  const needs = left.map((due) => {
    const failed = due.verdict === 'failed' ? due.result : undefined;
    return failed && linesOf(due.escTypes).includes(failed.line) ? { options: [failed] } : due;
  });
  return fewestLines(needs, linesOf(escTypes));
}

/** What a Statement needs. With a campaign folder, it is what the campaign still lacks. */
export async function planStatement(dir: string | undefined, options: PlanOptions): Promise<StatementPlan> {
  const imported =
    options.matrix === undefined
      ? undefined
      : await (await import('../matrix/import.js')).readOfficialMatrix(options.matrix);
  const campaign = dir === undefined ? undefined : existingCampaign(dir);
  const request: PlanRequest = {
    escTypes: idsOf(options.escType) ?? campaign?.settings?.escTypes ?? [],
    statement: options.statement ?? campaign?.settings?.statement ?? 'ic',
    alsoSought: idsOf(options.alsoSought),
    official: imported?.matrix,
  };
  if (request.escTypes.length === 0) {
    throw new InputError(
      `Name an ESC Type with --esc-type${dir ? ' or in campaign.yaml' : ''}; "esc matrix types" lists them.`,
    );
  }
  const status = campaign && statusOf(campaign, 'size', request);
  const { dues, notOwed } = status ?? makePlan(request);
  const left = status ? status.dues.filter(({ settled }) => !settled) : dues;
  return {
    ...{
      ...request,
      left,
      notOwed,
      visits: visitsFor(left, request.escTypes),
      warnings: imported?.warnings ?? [],
    },
    ...(status && { status, official: status.official }),
  };
}

export interface MatrixOptions {
  /** The campaign that is to follow the matrix. Without it, nothing is kept. */
  out?: string;
  sheet?: string;
  mark?: string[];
  code?: string[];
}

export async function importMatrix(
  file: string,
  { out, sheet, mark, code }: MatrixOptions,
): Promise<{ matrix: OfficialMatrix; warnings: string[]; change?: CampaignChange }> {
  const { readOfficialMatrix } = await import('../matrix/import.js');
  const campaign = out === undefined ? undefined : existingCampaign(out);
  const { matrix, warnings } = await readOfficialMatrix(file, { sheet, marks: mark, codes: code });
  if (!campaign) return { matrix, warnings };
  campaign.enter({ kind: 'matrix', matrix }, [file]);
  return { matrix, warnings, change: await (await import('./report.js')).afterChange(campaign) };
}
