import { planStatement, type PlanOptions, type StatementPlan, type TestLeft } from '../app/plan.js';
import { groupBy } from '../campaign/records.js';
import { shortId } from '../matrix/index.js';
import type { Due } from '../matrix/plan.js';
import { aligned, counted, say, statusLines } from './campaign-text.js';

export type PlanFlags = PlanOptions & { json?: boolean };

const dueName = ({ test, form }: Due): string => shortId(test) + (form ?? '');
const unique = (names: readonly string[]): string[] => [...new Set(names)];

function jsonOf(answer: StatementPlan): object {
  const { statement, escTypes, official, left, notOwed, status } = answer;
  const dueJson = ({ escTypes, lines, options, why, verdict, reason }: TestLeft): object => ({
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
    fewestLines: answer.visits,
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

function textOf(answer: StatementPlan, dir = ''): string[] {
  const { statement, official, left, notOwed, status } = answer;
  const visits = answer.visits;
  const row = (due: TestLeft): string[] => {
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

export async function printPlan(dir: string | undefined, options: PlanFlags): Promise<void> {
  const answer = await planStatement(dir, options);
  for (const warning of answer.warnings) console.error(JSON.stringify(warning).slice(1, -1));
  if (options.json) console.log(JSON.stringify(jsonOf(answer), null, 2));
  else say(...textOf(answer, dir));
}
