import { existingCampaign } from '../campaign/index.js';
import { groupBy } from '../campaign/records.js';
import { statusOf, type DueStatus, type Status } from '../campaign/status.js';
import { resolveEscType } from '../esc-types/catalogue.js';
import { InputError } from '../io/input-error.js';
import { fewestLines } from '../matrix/fewest-lines.js';
import { shortId } from '../matrix/index.js';
import { makePlan, type Due, type NotOwed, type PlanRequest, type Statement } from '../matrix/plan.js';
import { aligned, counted, say, statusLines } from './campaign-text.js';

export interface PlanOptions {
  escType?: string[];
  statement?: Statement;
  alsoSought?: string[];
  matrix?: string;
  json?: boolean;
}

type Left = Due & Partial<Pick<DueStatus, 'verdict' | 'reason'>>;

interface Answer extends PlanRequest {
  left: Left[];
  notOwed: NotOwed[];
  status?: Status;
}

const dueName = ({ test, form }: Due): string => shortId(test) + (form ?? '');
const unique = (names: readonly string[]): string[] => [...new Set(names)];
const ids = (names: string[] | undefined): string[] | undefined =>
  names && unique(names.map((name) => resolveEscType(name).id));

async function answerOf(dir: string | undefined, options: PlanOptions): Promise<Answer> {
  const imported =
    options.matrix === undefined
      ? undefined
      : await (await import('../matrix/import.js')).readOfficialMatrix(options.matrix);
  for (const warning of imported?.warnings ?? []) console.error(JSON.stringify(warning).slice(1, -1));
  const campaign = dir === undefined ? undefined : existingCampaign(dir);
  const request: PlanRequest = {
    escTypes: ids(options.escType) ?? campaign?.settings?.escTypes ?? [],
    statement: options.statement ?? campaign?.settings?.statement ?? 'ic',
    alsoSought: ids(options.alsoSought),
    official: imported?.matrix,
  };
  if (request.escTypes.length === 0) {
    throw new InputError(
      `Name an ESC Type with --esc-type${dir ? ' or in campaign.yaml' : ''}; "esc matrix types" lists them.`,
    );
  }
  if (!campaign) {
    const { dues, notOwed } = makePlan(request);
    return { ...request, left: dues, notOwed };
  }
  const status = statusOf(campaign, 'size', request);
  const left = status.dues.filter(({ settled }) => !settled);
  return { ...request, official: status.official, left, notOwed: status.notOwed, status };
}

function visitsOf({ left, escTypes }: Answer): ReturnType<typeof fewestLines> {
  // A failure is lifted only by a pass on the same line.
  const needs = left.map((due) => {
    const lines = due.escTypes.flatMap((id) => resolveEscType(id).lines);
    const failed = due.verdict === 'failed' ? (due as DueStatus).result : undefined;
    return failed && lines.includes(failed.line) ? { options: [failed] } : due;
  });
  return fewestLines(
    needs,
    escTypes.flatMap((id) => resolveEscType(id).lines),
  );
}

function jsonOf(answer: Answer): object {
  const { statement, escTypes, official, left, notOwed, status } = answer;
  const dueJson = ({ escTypes, lines, options, why, verdict, reason }: Left): object => ({
    ...{ escTypes, lines, why, verdict, reason },
    alternatives: options.filter(({ because }) => because),
  });
  return {
    ...{ statement, escTypes, matrix: official?.name ?? 'derived' },
    tests: [...groupBy(left, dueName).values()].map((dues) => ({
      test: dues[0]?.test,
      form: dues[0]?.form,
      lines: unique(dues.flatMap(({ lines }) => lines)),
      why: unique(dues.map(({ why }) => why)).join(' '),
      owed: dues.map(dueJson),
    })),
    notOwed,
    fewestLines: visitsOf(answer),
    ...(status && {
      complete: status.complete,
      settled: status.dues
        .filter(({ settled }) => settled)
        .map(({ test, escTypes, verdict, result, origin }) => ({
          test,
          escTypes,
          verdict,
          line: result?.line,
          origin,
        })),
      paperwork: status.paperwork.map(({ run, needs }) => ({ run: run.id, needs })),
    }),
  };
}

function textOf(answer: Answer, dir = ''): string[] {
  const { statement, official, left, notOwed, status } = answer;
  const visits = visitsOf(answer);
  const row = (due: Left): string[] => {
    const state = due.reason ? `${due.verdict === 'open' ? '' : `${due.verdict}: `}${due.reason}` : undefined;
    return [dueName(due), due.lines.join('|'), state ?? due.why];
  };
  return [
    `${statement === 'ic' ? 'ESC IC Statement' : 'ESC Statement'}, by ${official ? `the matrix of ${official.name}` : "our derived matrix, which is not RFI's Allegato 3"}.`,
    ...[...groupBy(left, ({ escTypes }) => escTypes.join(', '))].flatMap(([types, dues]) => [
      `\n${types}: ${counted(dues.length, 'test')} ${status ? 'left' : 'owed'}, each on any one of its lines`,
      ...aligned(dues.map(row)),
    ]),
    ...(notOwed.length > 0
      ? [
          '\nNot owed:',
          ...aligned(
            notOwed.map(({ test, escTypes, why }) => [test ? shortId(test) : escTypes.join(', '), why]),
          ),
        ]
      : []),
    ...(visits.length > 0
      ? [
          `\nThe fewest lines that will do (${visits.length}):`,
          ...aligned(visits.map(({ line, tests }) => [line, tests.map(shortId).join(' ')])),
        ]
      : ['\nNo test is left.']),
    ...(status ? ['', ...statusLines(status, dir)] : []),
  ];
}

export async function printPlan(dir: string | undefined, options: PlanOptions): Promise<void> {
  const answer = await answerOf(dir, options);
  if (options.json) console.log(JSON.stringify(jsonOf(answer), null, 2));
  else say(...textOf(answer, dir));
}
